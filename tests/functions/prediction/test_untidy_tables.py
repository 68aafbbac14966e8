"""A model's table of parts with totals, notes and marks gives what the bare one gives."""

import pytest

from tests.support import outcome

HEADER = ["Tag", "Rated temperature [°C]", "Operating temperature [°C]"]
ROWS = [["H1", 100, 90], ["H2", 120, 60]]


def rates(*rows, shared=()):
    width = max(map(len, rows))
    result = outcome("NSWC_HOSE", *shared, [[*row, *[None] * (width - len(row))] for row in rows])
    return [row[0] for row in result.grid if row[0] != ""], result.message


@pytest.mark.parametrize(
    "rows",
    [
        [HEADER, *ROWS, ["Total"]],
        [HEADER, *ROWS, ["Total", "220", "150"]],
        [HEADER, *ROWS, [], ["Note: measured in July"]],
        [HEADER, ["---"] * 3, *ROWS],
        [["Tag", "Rated temperature", "Operating temperature"], [], [None, "°C", "°C"], *ROWS],
        [["Designator:", *HEADER[1:], "ignore: mass"], *([*row, 3] for row in ROWS), [None, None, None, 6]],
    ],
)
def test_the_same_rates(rows):
    assert rates(*rows) == rates(HEADER, *ROWS)


def test_a_footnote_is_no_part_though_every_input_has_a_value():
    shared = ("rated_temperature", "100 °C", "operating_temperature", "90 °C")
    assert len(rates(HEADER, *ROWS, ["Note: at full load"], ["H3"], shared=shared)[0]) == 3


def test_a_total_of_numbers_with_units_draws_a_warning():
    rows = [["H1", "100 °C", "50 °C"], ["H2", "100 °C", "50 °C"], ["Total", "200 °C", "100 °C"]]
    assert "was rated as a part" in rates(HEADER, *rows)[1]


def test_a_form_whose_header_has_marks():
    form = [["rated temperature", "°C", 100], ["operating temperature", "°C", 90]]
    assert rates(["Parameter:", "Unit:", "Value:"], *form) == rates(HEADER, ROWS[0])


def test_lists_under_a_unit_that_is_not_taken():
    count = outcome("MIL217_COUNT", ["Part", "32-bit microcontroller"], "GF", None, ["Made for [months]", 6])
    assert "were read as years" in count.message
    assert "shares of the time" in outcome("CALENDAR_RATE", 2, 0.1, ["Duty [h/day]", 0.5]).message
