"""A unit in the heading of a list of rates or times."""

import math

import pandas as pd
import pytest

import relxl
from tests.support import flat, outcome

ONE_PERCENT = pytest.approx(math.exp(-0.01))


@pytest.mark.parametrize(
    "rates",
    [
        ["failures per million hours", 10],
        ["Predicted failures per million hours", 10],
        ["FIT", 10_000],
        ["lambda per 1000 h", 0.01],
        ["Pump MTBF (h)", 100_000],
        ["MTBF study", "λ", 1e-5],
        ["Rate (1/MTBF)", 1e-5],
        ["Failure rate", "[FIT]", 10_000],
        ["Failure rate (per 10^6 h) at 40 °C", 10],
        ["Rate at 8 h per day", 1e-5],
        ["Mean time between failures (MTBF)", 100_000],
    ],
)
def test_a_rate_has_the_unit_of_its_heading(rates):
    assert flat("EXP_RELIABILITY", rates, 1000)[-1] == ONE_PERCENT
    assert flat("EXP_RELIABILITY", [rates], 1000)[-1] == ONE_PERCENT


@pytest.mark.parametrize(
    ("rates", "times", "unit"),
    [
        (["Failures per year", 0.005], ["Years", 2], None),
        (["Failures per year", 0.005], ["Hours in 2 years", 17_520], None),
        (["Pump MTBF (years)", 100], ["Mission [days]", 365], None),
        (["FIT", 1000], ["Time, 1000 h", 10], None),
        (["Rate per km", 1e-5], ["Distance", 1000], None),
        (1e-5, ["Use per year", 1000], None),
        (["FIT", 10_000], ["First year", 1000], None),
        (1e-4, ["Flight (min)", 6000], "per hour"),
        (["MTBF (years)", 200], ["Years", 2], "MTBF"),
        (["MTBF (h)", 2400], ["Days", 1], "MTBF"),
        (2400, ["Days", 1], "MTBF h"),
    ],
)
def test_rates_and_times_in_their_own_units(rates, times, unit):
    assert flat("EXP_RELIABILITY", rates, times, unit)[-1] == ONE_PERCENT


def test_each_column_has_its_own_unit():
    assert relxl.call("EXP_RELIABILITY", [["FIT", "MTBF"], [10_000, 100_000]], 1000)[1] == [ONE_PERCENT] * 2


def test_the_name_of_a_series_is_its_heading():
    assert relxl.exp_reliability(pd.Series([10_000, 10_000], name="FIT"), 1000).tolist() == [ONE_PERCENT] * 2


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (("EXP_RELIABILITY", ["Failures per year", 0.005], 2), "hours: was read as years"),
        (("EXP_RELIABILITY", 0.005, ["Years", 2]), 'in the unit of "Years"'),
        (("EXP_RELIABILITY", ["MTBF", 200], ["Years", 2], "MTBF"), 'MTBF was taken to be in the unit of "Years"'),
        (("EXP_RELIABILITY", ["MTBF", 2400], ["Days", 1]), "MTBF was taken to be in hours"),
        (("EXP_RELIABILITY", ["FIT", 1e-5], 1000, "per hour"), "is not that of the heading"),
        (("EXP_RELIABILITY", ["λ ×10⁻⁶", 1e-5], 1000), "were read as failures per hour"),
        (("EXP_RELIABILITY", ["MTBF (cycles)", 100_000], 1000, "MTBF"), "nothing was converted"),
        (("EXP_RELIABILITY", ["Rate from MTBF data", 1e-5], 1000), "were read as failures per hour"),
        (("EXP_RELIABILITY", ["Rate (1/h) from MTBF", 1e-5], 1000), "gives two units"),
        (("EXP_RELIABILITY", ["Failures per hour (FIT/1e9)", 1e-5], 1000), "gives two units"),
        (("EXP_RELIABILITY", ["FIT", 10_000], ["Running over five years", 1000]), "were read as hours"),
        (("EXP_RELIABILITY", ["FIT", 10_000], ["Наработка за пять лет", 1000]), "were read as hours"),
    ],
)
def test_a_unit_in_doubt_leaves_the_numbers_as_they_are(call, words):
    result = outcome(*call)
    assert result.grid[-1] == [ONE_PERCENT]
    assert words in result.message


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (("EXP_RATE", 0.9, ["Life, years", 5, 6]), "were read as hours"),
        (("EXP_MTBF", 0.9, ["Days", 5, 6]), "were read as hours"),
        (("BEARING_RATING", 0.9, ["Days", 500, 600], 300, 2), "were read as hours"),
        (("OPERATING_HOURS", ["Months", 5, 6]), "were read as years"),
        (("CALENDAR_RATE", ["per 10^6 h", 9, 8], ["FIT", 5, 6], 0.5), "were read in one unit"),
        (("CALENDAR_RATE", ["MTBF", 900, 800], 0, 0.5), "were read as rates"),
    ],
)
def test_a_heading_in_a_unit_that_the_function_does_not_take(call, words):
    (warning,) = outcome(*call).warnings
    assert words in warning
