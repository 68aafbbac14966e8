"""What a heading says, and which row of a block is its header."""

import re
from collections.abc import Callable
from functools import lru_cache

from relxl._cells.scalars import is_number
from relxl._cells.values import Cell, Grid, is_blank
from relxl._core.wording import shown, word_key

HEADER_WITHIN = 50

_END_MARKS = " :*="
_UNIT_IN_HEADING = re.compile(r"([^\[(,]+)(?:\[(.*)\]|\((.*)\)|,(.+))", re.DOTALL)
_SERIAL = re.compile(r"#|(№|номер\b|serial\b).*|(.*[ _])?(no|nr|id|s/?n|№|#|номер)\.?|\w*nummer", re.IGNORECASE)
_SYMBOL = (
    r"(?:h|hrs?|hours?|s|sec|min|minutes|d|days?|weeks?|months?|yrs?|years?|[kcmµμ]?m|mi|miles|in|ft|k?cycles|revs?|rpm"
    r"|k?hz|%|°[cf]?|deg ?[cf]?|k|[kmg]?pa|bar|k?psi|[km]?n|k?nm|k?g|t|lbf?|[km]?[vwj]|m?l|cst|cp|fit|fpmh|pcs|ea"
    r"|[$€£₽₴]|usd|eur|gbp|rub|uah|ч|час|мото-ч|[км]?м|год|мото-год|сут|шт|руб|грн|[мк]па|к?н|кг|об|мин|std|stk|tage)"
    r"(?:\^?-?[1-4]|[²³])?"
)
_MULTIPLE = r"(?:(?:10\^?[3-9]|1e[3-9]|1000|thousand|million|тыс\.?|тис\.?|млн\.?) ?)?"
_PER = r"(?:1|10\^?-[3-9]|1e-0?[3-9]|10⁻[³⁶⁹]) ?1?/ ?|per "
_UNIT = rf"(?:{_PER})?{_MULTIPLE}{_SYMBOL}(?: ?[/·*. ] ?{_MULTIPLE}{_SYMBOL}){{0,3}}"
"""Compiled when first used, as every call loads this module."""
_HEADS_UNITS = re.compile(r"[\[(]?(?:units?|uom|ед\.? ?изм\.?|единицы|одиниці|einheit)[\])]?:?", re.IGNORECASE)
_NO_UNIT = re.compile(rf"[\[(]?[-–—]*[\])]?|{_HEADS_UNITS.pattern}", re.IGNORECASE)
_BRACKETED = re.compile(r"\[\D.*\]|\(\D.*\)")


@lru_cache(maxsize=4096)
def split_unit(heading: str) -> tuple[str, str]:
    """The name and the unit in ``time [h]``, ``time (h):`` or ``time, h``."""
    heading = heading.strip().rstrip(_END_MARKS)
    parts = _UNIT_IN_HEADING.fullmatch(heading)
    if not parts:
        return heading.strip(), ""
    return parts[1].strip().rstrip(_END_MARKS), (parts[2] or parts[3] or parts[4] or "").strip()


@lru_cache(maxsize=4096, typed=True)
def heading_key(heading: Cell) -> str:
    """One spelling for a heading or a label, with or without its unit."""
    return word_key(split_unit(heading)[0] if isinstance(heading, str) else shown(heading))


def heads_serials(heading: Cell) -> bool:
    """Whether it is like ``No.``, ``Engine ID`` or ``№ двигателя``, which only tell the rows apart."""
    return isinstance(heading, str) and _SERIAL.fullmatch(heading.strip()) is not None


def header_row(grid: Grid, names: Callable[[Cell], object], is_value: Callable[[Cell], bool] = is_number) -> int | None:
    """The row that has the most headings for which `names` gives something; None if no row has any."""
    best: int | None = None
    named: dict[object, int] = {}
    for index, row in enumerate(grid[:HEADER_WITHIN]):
        if any(is_value(row[column]) for column in named.values()):
            break
        here = {name: column for column, cell in enumerate(row) if (name := names(cell))}
        if len(here) < 2 and any(map(is_value, row)):  # a word beside a number is a value, or labels one
            continue
        was_a_title = best is not None and filled_in(grid[best]) == 1 < filled_in(row)
        if len(here) > len(named) or (len(here) == len(named) and was_a_title):
            best, named = index, here
    return best


def row_above_numbers(grid: Grid, is_value: Callable[[Cell], bool] = is_number) -> int | None:
    """The header of a table whose headings are all unknown: the last full row of text that has values under it."""
    rows = grid[:HEADER_WITHIN]
    if not any(is_value(cell) for row in rows for cell in row):
        return rows.index(max(rows, key=filled_in))
    best, most = None, 0
    for index, row in enumerate(rows):
        if any(map(is_value, row)):
            if filled_in(row) <= most + 1 and most > 1:
                break
        elif filled_in(row) >= max(most, 1) and not (most > 1 and units_in(row)):
            best, most = index, filled_in(row)
    return best


def units_in(row: list[Cell]) -> list[str] | None:
    """Each column's unit, if the row holds units and nothing else."""
    texts = [cell.strip() for cell in row if isinstance(cell, str)]
    if len(texts) + row.count(None) < len(row):
        return None
    is_labelled = _HEADS_UNITS.fullmatch(next(filter(None, texts), "")) and not any(map(is_number, texts))
    units = ["" if _NO_UNIT.fullmatch(text := str(cell or "").strip()) else text for cell in row]
    are_units = (not text or _BRACKETED.fullmatch(text) or is_unit(text.strip("[]()")) for text in units)
    if any(units) and (is_labelled or all(are_units)):
        return [text.strip(" .[]()") for text in units]
    return None


def is_unit(text: str) -> bool:
    return re.fullmatch(_UNIT, text.strip(" ."), re.IGNORECASE) is not None


def filled_in(row: list[Cell]) -> int:
    return len(row) - sum(map(is_blank, row))
