"""The units that a failure rate comes in: per million hours, FIT, per hour or an MTBF."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

from relxl._cells.headings import split_unit
from relxl._cells.periods import is_ten_to_the, period_named, tens_in
from relxl._cells.values import Cell, is_blank
from relxl._core.problems import InputError, NumberError, warn
from relxl._core.wording import shown

MILLION = 1e6
RATE_UNITS = ("per 10^6 h", "FIT", "per hour", "MTBF", "MTBF years")
"""The usual spellings, for a drop-down or a message."""

_NOT_IN_TIME = re.compile(
    r"\bmt[bt]f\b.{0,20}?\b(?:k?cycles?|km|mi|miles|revs?|op(?:eration)?s|starts)\b", re.IGNORECASE
)
_SIGN_OF_A_RATE = re.compile(r"per[\s_]|[/⁻]|-\s?1|\bfits?\b|fpmh|mt[bt]f|наработка|\s(?:в|на|за)\s", re.IGNORECASE)
_MTBF = re.compile(r"(.{0,20}?)\W*\b(?:mtbf|mttf|наработка)\b[ ,]*(?:in )?(.{0,20})", re.IGNORECASE)
_BEFORE_THE_UNIT = re.compile(r"\b(?:rates?|failures|lambda|λ)\b", re.IGNORECASE)
_WITHIN = re.compile(rf"[\[(]([^\[(]+?)[\])]|{_BEFORE_THE_UNIT.pattern} (per [^\[\](),=]+)", re.IGNORECASE)
_FROM_MTBF = re.compile(r"(?<!/)(?<!/ )\bMTBF\b.+")
_NAMED = re.compile(r"(?<!/)(?<!/ )\b(?:FIT|MTBF)\b")
"""1/MTBF is a rate."""
_PERIOD_UNITS = {"thousands of hours": "10^3 h"}


@dataclass(frozen=True)
class RateUnit:
    scale: float
    """To failures per million hours; or for an MTBF, to hours."""
    is_mtbf: bool = False
    is_bare: bool = field(default=False, compare=False)
    """An MTBF with no unit of time, which is taken to be in hours."""

    def per_million_hours(self, value: float) -> float:
        if not self.is_mtbf:
            return value * self.scale
        if not value:
            raise NumberError("0 is not an MTBF; it must be above 0")
        return MILLION / (value * self.scale)


@lru_cache(maxsize=256)
def read_rate_unit(cell: Cell) -> RateUnit | None:
    """None for a blank."""
    if is_blank(cell):
        return None
    if isinstance(cell, str):
        # An allocation starts quicker without the tables of units.
        from relxl._core.prediction.units import FAILURE_RATE, HOUR
        from relxl._core.prediction.units.typed import conversion

        with suppress(InputError):
            if mtbf := _MTBF.fullmatch(cell.strip()):
                period = f"{mtbf[1]} {mtbf[2]}".strip(" ()[]")
                return RateUnit(conversion(period or "h", HOUR).scale, is_mtbf=True, is_bare=not period)
            return RateUnit(conversion(cell.replace("_", " "), FAILURE_RATE).scale)
    raise InputError(f"{shown(cell)} is not a unit for a rate; use per 10^6 h, FIT, per hour, MTBF or MTBF years")


def joined_units(in_heading: str, in_row: Cell) -> Cell:
    """Years under the heading MTBF are an MTBF in years. Two units that differ are both kept, and so refused."""
    if is_blank(in_row):
        return in_heading
    with suppress(InputError):
        if not in_heading or read_rate_unit(in_row) == read_rate_unit(in_heading):
            return in_row
    return f"{in_heading}, {in_row}" if in_heading else in_row


def rate_unit_in(heading: str, *, checked: bool = True) -> str:
    """The words of a heading such as ``rate [FIT]`` or ``MTBF, h`` that give its unit; empty if none do.

    If `checked`, the rest of the heading may not change that unit in a way that is not understood.
    """
    text = heading.strip()
    if _NOT_IN_TIME.search(text):
        raise InputError(f"the heading {shown(text)} is not in a unit of time; give the MTBF in hours, or a rate")
    unit, *others = _units_in(text) or [""]
    if checked and others:
        warn(f"the heading {shown(text)} gives two units, and {shown(unit)} was taken; leave one in it")
    if others or not checked:
        return unit
    if unit == "MTBF" != text:
        if period := period_named(text.partition(unit)[2].strip(" ,:*[]()").removeprefix("in ")):
            return f"MTBF {_PERIOD_UNITS.get(period, period)}"
        if text.endswith("]") and split_unit(text)[1] not in ("-", unit):
            raise InputError(f"the heading {shown(text)} has no unit of time that relxl knows; write MTBF [h]")
    if unit and (read := read_rate_unit(unit)):
        refuse_multiple(text, read, beside=unit)
    return unit


@lru_cache(maxsize=256)
def _units_in(text: str) -> list[str]:
    """The best spelling of each different unit, from the left."""
    tails = (split_unit(text)[1], text.rpartition(" in ")[2], _BEFORE_THE_UNIT.split(text)[-1])
    stated = list(filter(is_rate_unit, (text, *tails, *map("".join, _WITHIN.findall(text)))))
    mentioned = list(filter(is_rate_unit, (*_FROM_MTBF.findall(text), *_NAMED.findall(text))))
    if not stated and _BEFORE_THE_UNIT.search(text):  # a rate from an MTBF is a rate
        mentioned = [words for words in mentioned if "MTBF" not in words]
    different: dict[str, str] = {}
    for words in (*stated, *mentioned):
        if unit := read_rate_unit(words):
            different.setdefault("MTBF" if unit.is_mtbf else f"{unit.scale:.3g}", words.strip())
    return sorted(different.values(), key=text.find)


def refuse_multiple(heading: str, unit: RateUnit, *, beside: str = "") -> None:
    """As in ``FIT (x1000)``, where it may multiply or divide. That of ``FIT (10^-9)`` only says the unit again."""
    tens = tens_in(heading.replace(beside, ""))
    if tens and not is_ten_to_the(tens, unit.scale if unit.is_mtbf else unit.scale / MILLION):
        raise InputError(
            f"the heading {shown(heading)} has a multiple apart from the unit; "
            "make them one unit, such as per 10^6 h or MTBF [1000 h]"
        )


def is_rate_unit(cell: Cell) -> bool:
    """Ordinary words are ruled out first, since looking one up as a unit loads a slow library."""
    with suppress(InputError):
        return isinstance(cell, str) and bool(_SIGN_OF_A_RATE.search(cell) and read_rate_unit(cell))
    return False
