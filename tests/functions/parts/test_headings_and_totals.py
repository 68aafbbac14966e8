"""Headings that change what a column's numbers mean, and totals by other names."""

import pytest

from tests.support import outcome

NAMES, COUNTS, FITS = ["Pump", "Valve", "Sensor"], [2, 4, 1], [1000, 250, 500]
ROWS = [list(row) for row in zip(NAMES, COUNTS, FITS, strict=True)]
HEADER = ["Description", "Qty", "FIT"]
RATE = pytest.approx(3.5)


def predicted(*rows):
    """The machine's rate, and all that is said of it."""
    result = outcome("PARTS_PREDICT", list(rows), 1000, None, None, None, None, None, "summary")
    return next((row[1] for row in result.grid if "rate" in str(row[0])), None), result.message


def under(heading, value):
    return predicted([*HEADER[:2], heading], *([name, count, value(fit)] for name, count, fit in ROWS))


@pytest.mark.parametrize(
    ("heading", "hours"),
    [
        ("MTBF [1000 h]", 1000),
        ("MTBF [Jahre]", 8760),
        ("MTBF, років", 8760),
        ("MTBF (Tage)", 24),
        ("MTBF (vendor)", 1),
        ("MTBF (A)", 1),
    ],
)
def test_the_unit_of_an_mtbf(heading, hours):
    assert under(heading, lambda fit: 1e9 / fit / hours) == (RATE, "OK")


@pytest.mark.parametrize("heading", ["FIT (10^-9)", "FIT (60% CL)", "Rate, per 10^9 h (FIT)"])
def test_a_note_that_leaves_the_unit_as_it_is(heading):
    assert outcome("PARTS_ROLLUP", ["id", 1], [heading, 1000]).grid[1][0] == pytest.approx(1)


@pytest.mark.parametrize("heading", ["MTBF (x1000)", "MTBF (millions)", "FIT (×10³)", "MTBF [a]", "λ, 1/h·10^-6"])
def test_a_unit_that_is_not_understood_gives_no_number(heading):
    rate, message = under(heading, float)
    assert not isinstance(rate, float)
    assert "unit" in message


def test_a_multiple_in_the_heading_and_a_unit_in_each_row():
    def with_unit(unit):
        return predicted([*HEADER[:2], "Rate (x1e-9)", "Unit"], *([*row, unit] for row in ROWS))

    assert with_unit("FIT") == (RATE, "OK")
    assert "has a multiple" in with_unit("per hour")[1]


@pytest.mark.parametrize("unit", ["10^-9/h", "[1E-9/h]", "10⁻⁹ 1/ч"])
def test_a_power_of_ten_in_a_row_of_units(unit):
    assert predicted([*HEADER[:2], "λ"], ["-", "pcs", unit], *ROWS) == (RATE, "OK")


def test_a_column_that_may_have_been_multiplied_already():
    assert "multiplied by the quantity" in under("FIT (total)", float)[1]
    assert predicted([*HEADER[:2], "FIT (total)"], ["Pump", 1, 3500]) == (RATE, "OK")


@pytest.mark.parametrize("label", ["Zwischensumme", "Gesamtsumme", "Total so far"])
def test_a_total_is_left_out_though_its_numbers_are_text(label):
    assert predicted(HEADER, *ROWS[:2], [label, None, "3000"], ROWS[2]) == (RATE, "OK")


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([*ROWS, ["Skid", None, "3500"]], "is the sum"),
        ([*ROWS, ["Skid", None, 3500.4]], "is the sum"),
        ([*ROWS[:2], ["Skid", None, 3000]], "is the sum"),
        ([*ROWS[:2], ["Hydraulics", None, 3000], ROWS[2]], "is the sum"),
        ([*ROWS, ["MTBF", None, 285_714]], "counted as a part"),
        ([*ROWS, ["Overall", 1, 4000]], "counted as a part"),
    ],
)
def test_a_total_by_another_name_draws_a_warning(rows, words):
    assert words in predicted(HEADER, *rows)[1]


def test_costs_in_two_currencies():
    def shared(*rows):
        return outcome("RANK_TABLE", 0.9, 1000, list(rows)).message

    assert "one currency" in shared(["part", "cost", "currency"], ["Pump", 100, "USD"], ["Valve", 4000, "JPY"])
    assert "one currency" in shared(["part", "cost [€]"], ["Pump", 100], ["Valve", "$40"])
    assert shared(["part", "cost [USD]", "currency"], ["Pump", 100, "usd"], ["Valve", "$40", None]) == "OK"


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (("PARTS_ROLLUP", ["id", 1], ["λ × 10^9", 1000]), "were read as per million hours"),
        (("PARTS_ROLLUP", ["id", 1], ["Ausfälle pro Jahr", 0.01]), "were read as per million hours"),
        (("PARTS_ROLLUP", ["id", 1, 1.1], ["FIT", None, 250], ["Total qty", 2, 8]), "were multiplied"),
        (("RANK_TREE", 0.9, ["Pump", "Valve", "Overall"], [100, 40, 140]), "counted as a part"),
        (("REL_TREE", ["Pump", "Valve", "System"], [0.9, 0.8, 0.72]), "counted as a part"),
        (("REL_TREE", ["id", 1, 2], ["Probability of failure", 0.1, 0.2]), "were read as reliabilities"),
    ],
)
def test_separate_columns_draw_the_same_warnings(call, words):
    (warning,) = outcome(*call).warnings
    assert words in warning


@pytest.mark.parametrize(
    "call",
    [
        ("PARTS_ROLLUP", ["id", 1], ["λ × 10^6", 2]),
        ("REL_TREE", ["System", "System.Pump", "System.Valve"], [None, 0.9, 0.8]),
        ("REL_TREE", ["id", 1], ["Probability of failure-free work", 0.9]),
    ],
)
def test_lookalikes_draw_none(call):
    assert outcome(*call).message == "OK"
