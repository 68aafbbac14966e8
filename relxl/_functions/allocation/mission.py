"""Required hours, reliability classes and the exponential relations."""

from dataclasses import replace
from typing import Annotated

from relxl._cells.rates import MILLION, RateUnit, read_rate_unit
from relxl._cells.scalars import DURATION, PROBABILITY, RATE, TARGET, TIME, Domain, Goal
from relxl._core.allocation import mission
from relxl._core.problems import warn
from relxl._core.wording import shown
from relxl._functions.arguments import number, single
from relxl._functions.headed_units import in_period, unit_of_rate
from relxl._functions.registry import Category, Example, worksheet_function

_SHARE_OF_TIME = Domain("a share of the time", above=0, at_most=1)
_POSSIBLE = Goal("a reliability that any rate gives", above=0, at_most=1)
# With no unit, a rate beyond this, or one that brings more failures than this, was more likely per million hours.
_MOST_LIKELY_RATE, _MOST_LIKELY_FAILURES = 0.05, 3

_UNIT = single(read_rate_unit, "The rate's unit: per hour (if blank), per 10^6 h, FIT, MTBF or MTBF years")

Unit = Annotated[RateUnit | None, _UNIT]
Hours = Annotated[float, in_period("hours", "hours", number(DURATION, "The hours that it must last"))]


@worksheet_function(Category.ALLOCATION, Example((5, 0.4, 0.5), gives=8760), elementwise=True)
def operating_hours(
    years: Annotated[float, in_period("years", "years", number(DURATION, "The calendar life, in years"))],
    year_use: Annotated[float, number(_SHARE_OF_TIME, "The share of the year's days on which it works")] = 1,
    day_use: Annotated[float, number(_SHARE_OF_TIME, "The share of such a day for which it works")] = 1,
    duty: Annotated[float, number(_SHARE_OF_TIME, "The share of a work cycle for which it is on")] = 1,
) -> float:
    """The hours of work in a calendar life: years × 365 × year_use × 24 × day_use × duty."""
    return mission.operating_hours(years, year_use, day_use, duty)


@worksheet_function(Category.ALLOCATION, Example((0.995,), gives=2), elementwise=True)
def rel_class(P: Annotated[float, number(PROBABILITY, "A reliability")]) -> int:
    """The reliability class: 0 below 0.9; 1, 2, 3 and 4 from 0.9, 0.99, 0.999 and 0.9999; 5 at exactly 1."""
    return mission.reliability_class(P)


@worksheet_function(Category.ALLOCATION, Example((0.9, 20), gives=0.00526803), elementwise=True)
def exp_rate(
    P: Annotated[float, number(_POSSIBLE, "The reliability required")], hours: Hours, unit: Unit = None
) -> float:
    """The constant failure rate that gives reliability P after these hours: -ln(P) / hours, or that in another unit."""
    per_hour = mission.constant_rate(P, hours)
    if unit is None:
        return per_hour
    return (1 / per_hour if unit.is_mtbf else per_hour * MILLION) / unit.scale


@worksheet_function(Category.ALLOCATION, Example((0.9, 20), gives=189.824), elementwise=True)
def exp_mtbf(P: Annotated[float, number(TARGET, "The reliability required")], hours: Hours) -> float:
    """The mean time between failures, in hours, that gives reliability P after these hours: -hours / ln(P)."""
    return 1 / mission.constant_rate(P, hours)


@worksheet_function(Category.ALLOCATION, Example((0.005, 20), gives=0.904837), elementwise=True)
def exp_reliability(
    rate: Annotated[float, number(RATE, "The failure rate, per hour unless a unit is given")],
    hours: Annotated[float, number(TIME, "The hours of work")],
    unit: Annotated[RateUnit | None, replace(_UNIT, under_headings=unit_of_rate)] = None,
) -> float:
    """The reliability after these hours at a constant failure rate: exp(-rate × hours).

    A predicted rate is per million hours: `=EXP_RELIABILITY(NSWC_SEAL(A2:C14), 2160, "per 10^6 h")`.
    A list's heading may give its unit, as `FIT` or `Mission [days]` does.
    """
    if unit is not None:
        rate = unit.per_million_hours(rate) / MILLION
    elif rate > _MOST_LIKELY_RATE or rate * hours > _MOST_LIKELY_FAILURES:
        warn(
            f"rate: {shown(rate)} was read as failures per hour, one every {1 / rate:.3g} hours; "
            'give the unit: "per 10^6 h" for a predicted rate, or "per hour" to confirm it'
        )
    return mission.exponential_reliability(rate, hours)
