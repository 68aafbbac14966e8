"""Columns and units of a stages table that say something other than what would be calculated."""

import pytest

from tests.support import outcome

HEADER = ["end", "law", "scale", "shape"]
STAGES = [[1000, "weibull", 9000, 0.5], [None, "weibull", 20000, 3]]


def mean_life(header, extra=None):
    rows = STAGES if extra is None else [[*row, cell] for row, cell in zip(STAGES, extra, strict=True)]
    return outcome("LIFECYCLE_MEAN", 0, [header, *rows])


def test_ends_and_scales_in_different_units():
    assert "use one unit" in mean_life(["end [years]", "law", "scale [h]", "shape"]).error
    assert mean_life(["end [hours]", "law", "scale [h]", "shape"]).grid == mean_life(HEADER).grid


def test_a_unit_for_each_stage():
    assert '"days" and "h"' in mean_life([*HEADER, "unit"], ["days", "h"]).error


@pytest.mark.parametrize("start", [0, 2000])
def test_a_start_that_is_not_the_last_end(start):
    assert f"row 3: {start} is not 1000" in mean_life([*HEADER, "start"], [0, start]).error


@pytest.mark.parametrize("starts", [[0, 1000], [1, 1001], [None, 1000]])
def test_starts_that_agree(starts):
    assert mean_life([*HEADER, "start"], starts).grid == mean_life(HEADER).grid


@pytest.mark.parametrize("unit", ["d", "y", "a", "yr", "s", "wk", "kh", "1000 h", "тыс. ч", "x1000", "km", "Jahre"])
def test_a_scale_in_any_other_unit(unit):
    assert "use one unit" in mean_life(["end [h]", "law", f"scale [{unit}]", "shape"]).error


@pytest.mark.parametrize(("end", "scale"), [("h", "Std"), ("d", "days"), ("kh", "1000 h"), ("km", "км"), ("h", "η")])
def test_one_unit_in_two_spellings(end, scale):
    assert mean_life([f"end [{end}]", "law", f"scale [{scale}]", "shape"]).grid == mean_life(HEADER).grid


def test_a_column_of_units_against_a_heading():
    assert '"h" and "d"' in mean_life(["end [h]", *HEADER[1:], "unit"], ["d", "d"]).error
    assert mean_life([*HEADER, "class"], ["A", "D"]).grid == mean_life(HEADER).grid


@pytest.mark.parametrize("heading", ["rate [FIT]", "λ [1e-6/h]", "rate, per 10^6 h", "rate [1/year]"])
def test_a_rate_that_is_not_per_unit_of_time(heading):
    table = [["end [h]", "law", "alpha", "beta", heading], [None, "weibull", 0, 1, 10]]
    assert "not converted" in outcome("LIFECYCLE_MEAN", None, table).error


def one_stage(alpha_heading, alpha):
    return outcome("LIFECYCLE_MEAN", 0, [["end [h]", "law", alpha_heading, "beta"], [None, "weibull", alpha, 1]])


def test_what_an_alpha_is():
    assert one_stage("alpha [1/h]", 0.002).grid == [[pytest.approx(500)]]
    assert "not converted" in one_stage("alpha, ×10^-3", 2).error
    assert "head it scale" in one_stage("alpha (scale)", 500).error
    assert "if it is a life" in one_stage("alpha", 500).warnings[0]


def test_times_in_another_unit_than_the_stages():
    in_days = [["end [d]", *HEADER[1:]], *STAGES]
    assert "use one unit" in outcome("LIFECYCLE_RELIABILITY", ["t [h]", 50], 0, in_days).error
    assert "use one unit" in outcome("LIFECYCLE_FIT", 0, in_days, ["Hours", 50, 80]).error
    assert outcome("LIFECYCLE_HAZARD", ["Days", 1000], 0, in_days).grid[1] == [pytest.approx(0.5 / 3000)]
    in_hours = [["end [h]", *HEADER[1:]], *STAGES]
    assert "use one unit" in outcome("LIFECYCLE_CORRECT", [-1, -1], 1, in_days, in_hours).error


def test_a_spread_whose_percent_sign_is_in_its_heading():
    assert "not read as a percentage" in mean_life([*HEADER, "spread [%]"], [30, 30]).message
    assert mean_life([*HEADER, "spread [%]"], [0.3, 0.3]).message == "OK"
