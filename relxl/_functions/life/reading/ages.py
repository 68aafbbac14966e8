"""Ages with their marks: `1200+` for a survivor, and `*` or -1 for the open end of an interval."""

import re
from dataclasses import replace

import numpy as np

from relxl._cells.dates import is_date_text
from relxl._cells.lists import Items
from relxl._cells.scalars import TIME, Words, is_number, read_number
from relxl._cells.values import Cell, is_blank
from relxl._core.life.data import Status
from relxl._core.numerics import Floats
from relxl._core.problems import InputError, NumberError
from relxl._core.wording import shown
from relxl._functions.life.reading.senses import gives_a_unit

_MARKED = re.compile(r"\s*(?:(?P<after>[>≥]=?|\+)|(?P<before>[<≤]=?))?\s*([\d.,][^+*]*?)\s*(?P<plus>[+*])?\s*")
_LONGEST = 100
_OPEN = Words("*", "inf", "infinity", "+inf", "∞")
_MISSING = Words("", "na", "n/a", "nan", ".", "null", "none")
"""The first is any dash."""
_RANGE = re.compile(r"\s*(\d[\d.,]*)\s*(?:[-–—…]|\.\.\.?|to)\s*(\d[\d.,]*)\s*")
_THIS_CENTURY = (36_526, 51_136)
"""The serial numbers of the dates from 2000 to 2039."""
_YEARS = (1950, 2059)
_FEWEST_DATES = 5
_HOW = "type the age alone, with + after it if the unit was still working"


def split_mark(cell: Cell) -> tuple[Cell, Status | None]:
    """The number, and what its mark says of the unit."""
    parts = _MARKED.fullmatch(cell) if isinstance(cell, str) and len(cell) <= _LONGEST else None
    if not parts or not is_number(parts[3]) or (parts["before"] and parts["plus"]):
        return cell, None
    return parts[3], Status.BEFORE if parts["before"] else Status.SUSPENDED if parts["after"] or parts["plus"] else None


def is_age(cell: Cell) -> bool:
    return type(cell) is float or is_number(split_mark(cell)[0])


def is_age_or_date(cell: Cell) -> bool:
    return is_age(cell) or is_date_text(cell)


def split_range(cell: Cell) -> tuple[str, str] | None:
    """The two ends of ``100-200``."""
    parts = _RANGE.fullmatch(cell) if isinstance(cell, str) and len(cell) <= _LONGEST else None
    return (parts[1], parts[2]) if parts else None


def could_all_be_dates(times: Floats, heading: Cell) -> bool:
    """A date is a number like any other, but ages seldom all lie in so narrow a range, unless they are round."""
    first, last = _THIS_CENTURY
    if len(times) < _FEWEST_DATES or not (first <= times[0] <= last and times.min() >= first and times.max() <= last):
        return False
    return not (isinstance(heading, str) and gives_a_unit(heading)) and bool((times % 50).any())


def could_all_be_years(values: Floats) -> bool:
    values = values[np.isfinite(values)]
    return bool(len(values) and values.min() >= _YEARS[0] and values.max() <= _YEARS[1] and not (values % 1).any())


def is_open(cell: Cell) -> bool:
    """Whether it says that an interval has no end on this side."""
    return cell in (-1, "-1") or _OPEN.find(cell) is not None


def is_missing(cell: Cell) -> bool:
    return cell is None or _MISSING.find(cell) is not None


def read_ages(column: Items) -> tuple[Floats, dict[int, Status]]:
    """The ages, and the items whose marks give their status."""
    marks = {}
    if column.kinds != {float}:
        split = {cell: split_mark(cell) for cell in set(column.cells)}
        marks = {item: mark for item, cell in enumerate(column.cells) if (mark := split[cell][1])}
        column = replace(column, cells=column.read(lambda cell: _number(cell, split[cell][0])))
    try:
        return column.numbers(TIME), marks
    except NumberError as error:  # some programs write a suspension as a negative time
        raise NumberError(f"{error}, with + after it if the unit was still working") from None


def read_ends(column: Items) -> Floats:
    """The end times: NaN where there is none, and infinity where it is written as open."""
    marks = {cell: is_open(cell) for cell in set(column.cells) if is_open(cell) or is_missing(cell)}
    ends = replace(column, cells=[None if cell in marks else cell for cell in column.cells]).numbers(TIME, blank=np.nan)
    return np.where([marks.get(cell, False) for cell in column.cells], np.inf, ends)


def _number(cell: Cell, unmarked: Cell) -> float:
    if is_blank(cell) or not is_number(unmarked):
        raise InputError(f"{shown(cell)} is not a number; {_HOW}")
    return read_number(unmarked)
