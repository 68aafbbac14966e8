"""Units and marks in the headings of the control loop's tables."""

import math

import pytest

from tests.support import outcome

STAGES = [["stage", "end", "law", "scale", "shape"], ["early", 1000, "weibull", 1e4, 1]]
CONTROLS = [["name", "min", "max", "cost"], ["burn-in", 0, 3, 4], ["derate", 0, 2, 20]]
EFFECTS = [["stage", "derate", "burn-in"], ["early", -0.1, -0.7]]
# Burn-in is the cheaper, and must bring the hazard of 0.1 down to -ln 0.95.
BURN_IN = pytest.approx(math.log(0.1 / -math.log(0.95)) / 0.7)


def plan(effects=EFFECTS, controls=CONTROLS):
    return outcome("LIFECYCLE_CONTROL", 0, STAGES, 0.95, effects, controls)


def burn_in(result):
    assert result.message == "OK"
    return next(row[1] for row in result.grid if row[0] == "burn-in")


@pytest.mark.parametrize("units", [[None, "[1/h]"], ["1/%", "1/h"], ["per step", "per step"], ["[-]", "[-]"]])
def test_a_row_of_units_does_not_hide_the_controls_names(units):
    assert burn_in(plan([EFFECTS[0], [None, *units], EFFECTS[1]])) == BURN_IN


def test_controls_under_a_title_that_has_a_number():
    header = [["Budget", 5000, None, None], ["Control", "Min.", "Max.", "Cost [€]"]]
    assert burn_in(plan(controls=[*header, *CONTROLS[1:]])) == BURN_IN


def test_headings_that_say_something_else():
    assert "use one unit" in plan(controls=[["name", "min [h]", "max [d]", "cost"], *CONTROLS[1:]]).error
    assert "a unit of setting" in plan(controls=[["name", "min", "max", "cost (total)"], *CONTROLS[1:]]).message
    assert "not read as a percentage" in plan([["stage", "derate [%]", "burn-in [%]"], ["early", -10, -70]]).message


def test_lists_of_hazards_share_one_unit():
    def corrected(design, observed):
        return outcome("LIFECYCLE_CORRECT", -0.5, 2, design, observed)

    assert corrected(["FIT", 2000], ["rate [1e-9/h]", 1000]).grid == [[pytest.approx(-math.log(2) / 2)]]
    assert "use one unit" in corrected(["FIT", 2000], ["rate", "[per 10^6 h]", 1]).error
    assert "1 / MTBF" in corrected(["MTBF [h]", 2000], ["MTBF [h]", 4000]).error
