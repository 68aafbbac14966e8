"""The unit in the heading of a list of times or rates, for the functions that run down lists."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from relxl._cells.headings import split_unit
from relxl._cells.periods import hours_in, period_in, period_named
from relxl._cells.rates import RateUnit, rate_unit_in, read_rate_unit
from relxl._core.problems import InputError, warn
from relxl._core.wording import shown
from relxl._functions.arguments import Kind

Headings = Mapping[str, str]

_NO_UNIT = re.compile(
    r"(\b(?!1000\b)(?<!\^)\d+[ -]|\bper |/)[^\W\d]+|(?<![\[(])(?<!, )\b(year|month|week|day|jahr|monat|woche|tag)\b",
    re.IGNORECASE,
)
"""Over a list of times: `Life over 5 years`, `Use per year` and `Day shift`."""
_TIME_IN_A_TIME = r"\b(?:h|hrs?|hours|ч) ?(?:/|per |a |в )(?:d|day|week|year|сут\w*)\b"
_BESIDE_THE_UNIT = re.compile(r"^(?:mission|operating|service|calendar|time|life) | (?:in|of|to) .*", re.IGNORECASE)
_MAY_NOT_BE_PER_HOUR = re.compile(
    r"[mb]illion|thousand|\b10 ?[\^⁻³⁶⁹-]|\de[-+]?\d|\b1,?000|ppm|%|млн|тыс|(?<!1/)\bmtbf", re.IGNORECASE
)


def in_period(name: str, period: str, kind: Kind) -> Kind:
    """The kind of the argument `name`, with a warning under a heading that gives another unit of time."""

    def check(value: object, headings: Headings) -> object:
        if _period_of_times(heading := headings.get(name, "")) not in (None, period):
            warn(f"{name}: those under {shown(heading)} were read as {period}; give them in {period}")
        return value

    return replace(kind, under_headings=check)


def as_a_share(name: str, kind: Kind) -> Kind:
    """The same for a share of the time, under a heading such as `h/day`."""

    def check(value: object, headings: Headings) -> object:
        if re.search(_TIME_IN_A_TIME, heading := headings.get(name, ""), re.IGNORECASE):
            warn(f"{name}: those under {shown(heading)} were read as shares of the time; give 8 hours a day as =8/24")
        return value

    return replace(kind, under_headings=check)


def in_one_rate_unit(kind: Kind) -> Kind:
    """For the rate of a function whose result has the unit of its rates, whatever that is."""

    def check(value: object, headings: Headings) -> object:
        units = {name: unit for name, heading in headings.items() if "rate" in name and (unit := _rate_unit(heading))}
        for name in (name for name, unit in units.items() if unit.is_mtbf):
            warn(f"{name}: those under {shown(headings[name])} were read as rates; give 1 / MTBF")
        if len(set(units.values())) > 1:
            both = " and ".join(shown(headings[name]) for name in units)
            warn(f"rate: those under {both} were read in one unit; give them in the same one")
        return value

    return replace(kind, under_headings=check)


def unit_of_rate(given: RateUnit | None, headings: Headings) -> RateUnit | None:
    """The unit that makes the rate times the `hours` a number of failures, whatever period heads those."""
    of_rates, of_times = headings.get("rate", ""), headings.get("hours", "")
    headed, period = _rate_unit(of_rates), _period_of_times(of_times)
    if period and given and given.is_bare and headed and headed.is_mtbf and not headed.is_bare:
        given = headed
    if given and headed and (given.is_mtbf != headed.is_mtbf or not 0.999 < given.scale / headed.scale < 1.001):
        warn(f"unit: is not that of the heading {shown(of_rates)}, and was used in its place; correct one of them")
    if (unit := given or headed) is None:
        if _MAY_NOT_BE_PER_HOUR.search(of_rates):
            warn(f"rate: those under {shown(of_rates)} were read as failures per hour; give the unit")
        elif period not in (None, "hours"):
            warn(f"rate: was taken to be in the unit of {shown(of_times)}; give the rate's own unit")
        return None
    if not (given or period) and (own := period_in(of_rates)) in ("years", "months", "weeks", "days"):
        warn(f"hours: was read as {own}, to go with {shown(of_rates)}; if it is hours, give the rate's unit")
        period = own
    elif period and period != "hours" and not _is_plainly(of_times, period):
        warn(f"hours: those under {shown(of_times)} were read as hours; if they are {period}, write Time [{period}]")
        period = "hours"
    elif period and period != "hours" and unit.is_bare and not period_in(of_rates):
        period = "hours" if given else period  # the unit MTBF has always served for any one unit of time
        taken = f"the unit of {shown(of_times)}" if given else "hours"
        warn(f"rate: the MTBF was taken to be in {taken}; give its unit, such as MTBF h or MTBF years")
    hours = hours_in(period or "hours")
    return replace(unit, scale=unit.scale / hours if unit.is_mtbf else unit.scale * hours)


def _rate_unit(heading: str) -> RateUnit | None:
    try:
        return read_rate_unit(rate_unit_in(heading))
    except InputError:  # such as an MTBF in cycles, which is right beside times in cycles
        warn(f"the unit in the heading {shown(heading)} is not known, so nothing was converted; check the units")
        return None


@lru_cache(maxsize=256)
def _is_plainly(heading: str, period: str) -> bool:
    """Whether the period is its unit, and not just one of its words, as in `Running over five years`."""
    name, unit = split_unit(heading)
    words = (unit, name.rpartition(" in ")[2], _BESIDE_THE_UNIT.sub("", name))
    return period in map(period_named, words)


@lru_cache(maxsize=256)
def _period_of_times(heading: str) -> str | None:
    return period_in(_NO_UNIT.sub("", heading))
