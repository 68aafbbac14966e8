"""The columns that a table of life data can have, and the heading and cells that give a column each role."""

import re
from collections.abc import Callable

from relxl._cells.columns import Column, counts_up, numeric
from relxl._cells.dates import could_be_date, is_date_text
from relxl._cells.headings import split_unit
from relxl._cells.scalars import Words, is_number
from relxl._cells.tables import IGNORE, Role, Schema
from relxl._cells.values import Cell
from relxl._functions.life.reading.ages import is_age, is_missing, is_open, split_range
from relxl._functions.life.reading.senses import FATE, Sense, fate, gives_a_unit, of_note, says, says_only
from relxl._functions.life.status import answer, is_status, letter_of
from relxl._functions.life.words import HEADINGS, STILL_RUNNING

BY_SENSE = {"entry": Sense.ENTRY | Sense.INSTALLED | Sense.START | Sense.LOWER, "end time": Sense.UPPER | Sense.END}
"""The role that a heading with such a word may have, if nothing gives it for sure."""
_BOUND = Sense.LOWER | Sense.UPPER | Sense.START | Sense.END
_AN_AGE = Sense.AGE | Sense.LIFE | Sense.PERIOD
_NOT_THE_AGE = Sense.DATE | Sense.OTHER | Sense.ENTRY | Sense.INSTALLED | Sense.UPPER | Sense.END
_VAGUE_STATUS = Words("type", "тип", "code", "category", "kind", "label", "mark", "признак", "ознака")
_A_QUANTITY = re.compile(r"\s*[-+−]?\d[\d.,]* ?[^\d\s]{1,8}\s*")


def holds_ages(column: Column) -> bool:
    return column.items.kinds == {float} or column.mostly(
        lambda cell: is_age(cell) or is_open(cell) or is_missing(cell)
    )


def holds_ranges(column: Column) -> bool:
    """Such as 0-100 and 100-200, where one starts at the end of another."""
    ranges = list(filter(None, map(split_range, list(column.tally)[:50])))
    starts = {digits for start, _ in ranges for digits in (start, start.isdecimal() and str(int(start) - 1))}
    return 2 * len(ranges) >= min(len(column.tally), 50) and any(end in starts for _, end in ranges)


def holds_flags(column: Column) -> bool:
    """1 and 0, or yes and no."""
    return column.mostly(lambda cell: answer(cell) is not None) and not column.has(
        lambda cell: answer(cell) is None and is_number(cell)
    )


def holds_statuses(column: Column) -> bool:
    return str in column.items.kinds and column.mostly(is_status)


def reads_as_statuses(column: Column) -> bool:
    """With no help from its heading. S, L and R are sizes and sides too, and F beside R is the front."""
    letters = {str(cell).strip().upper(): letter_of(cell) for cell in column.tally} if holds_statuses(column) else {}
    return "F" in letters.values() and "R" not in letters


def holds_dates(column: Column) -> bool:
    """Serial numbers count only under a heading that gives no unit of life, and unless all are round, as ages are."""
    dated = [cell for cell in column.tally if not is_undated(cell)]
    if any(map(is_date_text, dated[:50])):
        return column.mostly(lambda cell: could_be_date(cell) or is_undated(cell))
    if not all(map(could_be_date, dated)):
        return False
    if says(column, Sense.DATE):
        return True
    are_round = dated and all(type(cell) is float and cell % 50 == 0 for cell in dated)
    return not gives_a_unit(column.heading) and (says(column, Sense.INSTALLED | Sense.REMOVED) or not are_round)


def is_date_column(column: Column) -> bool:
    """Beyond doubt: by its text, or by a heading that speaks of a date or of what happens on one."""
    dated = Sense.DATE | Sense.INSTALLED | Sense.REMOVED
    return (says(column, dated) or any(map(is_date_text, list(column.tally)[:50]))) and (
        column.has(could_be_date) and holds_dates(column)
    )


def is_undated(cell: Cell) -> bool:
    """What people write in place of a date that has not come."""
    if isinstance(cell, str):
        return is_missing(cell) or is_open(cell) or STILL_RUNNING.fullmatch(cell.strip()) is not None
    return cell is None


def _is_time(column: Column) -> bool:
    note = of_note(column.unit)
    return holds_ages(column) and not note & _NOT_THE_AGE and note & FATE != Sense.SURVIVED


def _is_like_time(column: Column) -> bool:
    if says_only(column, Sense.LOWER | Sense.START, _AN_AGE | Sense.INSPECTED | Sense.METER):
        return holds_ages(column)
    other = _NOT_THE_AGE | _BOUND | Sense.MEASURED | Sense.SERIAL | Sense.STRESS
    return says(column, Sense.AGE, but=other) and fate(column) != Sense.SURVIVED and holds_ages(column)


def _is_like_end(column: Column) -> bool:
    beside = _AN_AGE | Sense.INSPECTED | Sense.METER | Sense.STATUS
    return says_only(column, Sense.UPPER | Sense.END, beside) and holds_ages(column) and not holds_flags(column)


def _is_status(column: Column) -> bool:
    if _VAGUE_STATUS.find(split_unit(column.heading)[0]):
        return reads_as_statuses(column)
    return holds_statuses(column) or holds_flags(column)


def _is_like_status(column: Column) -> bool:
    if _VAGUE_STATUS.find(column.heading):
        return reads_as_statuses(column) and column.holds(is_status)
    about = Sense.STATUS | FATE
    return says(column, about, but=Sense.COUNT | Sense.AGE | Sense.MODE | Sense.INSPECTED) and _is_status(column)


def _is_count(column: Column) -> bool:
    return numeric(column) and not of_note(column.unit) & (Sense.AGE | Sense.MEASURED | Sense.OTHER)


def _is_like_count(column: Column) -> bool:
    return says_only(column, Sense.COUNT, Sense.STATUS) and numeric(column)


def _of_those(which: Sense) -> Callable[[Column], bool]:
    """The numbers, or the ages, of the units that failed or of those that survived."""
    beside = FATE | _AN_AGE | Sense.COUNT | Sense.REMOVED

    def test(column: Column) -> bool:
        was_removed = which == Sense.SURVIVED and says(column, Sense.REMOVED) and says(column, Sense.COUNT)
        is_theirs = fate(column) == which or (was_removed and not fate(column))
        return is_theirs and says_only(column, FATE | Sense.REMOVED, beside) and holds_ages(column)

    return test


def _is_like_installed(column: Column) -> bool:
    return says(column, Sense.INSTALLED | Sense.START, but=Sense.OTHER | Sense.REMOVED) and holds_dates(column)


def _is_like_removed(column: Column) -> bool:
    is_an_end = says(column, Sense.REMOVED | Sense.END | Sense.FAILED, but=Sense.OTHER | Sense.SURVIVED | Sense.MODE)
    return is_an_end and holds_dates(column) and (column.has(could_be_date) or not column.filled)


def _is_entry(column: Column) -> bool:
    return numeric(column) and not (counts_up(column) and min(map(str, column.tally)) == "1.0")


def _is_like_entry(column: Column) -> bool:
    return says_only(column, Sense.ENTRY, _AN_AGE | Sense.LOWER) and _is_entry(column)


def is_stress(column: Column) -> bool:
    if not says(column, Sense.STRESS, but=Sense.AGE | Sense.COUNT | Sense.SERIAL | FATE):
        return False
    if holds_flags(column):
        return says_only(column, Sense.STRESS, Sense.MEASURED)
    return numeric(column) or column.mostly(lambda cell: is_number(cell) or _A_QUANTITY.fullmatch(str(cell)))


def _is_like_group(column: Column) -> bool:
    return says_only(column, Sense.GROUP, Sense.SERIAL | Sense.MACHINE | Sense.LABEL) and (
        1 < len(column.tally) < column.filled
    )


def _is_like_mode(column: Column) -> bool:
    return says_only(column, Sense.MODE, Sense.FAILED | Sense.REMOVED) and bool(column.filled)


LIFE_TABLE = Schema(
    Role("time", HEADINGS.spellings("time"), _is_time, like=_is_like_time),
    Role("status", HEADINGS.spellings("status"), _is_status, like=_is_like_status),
    Role("count", HEADINGS.spellings("count"), _is_count, like=_is_like_count),
    Role("end time", HEADINGS.spellings("end time"), holds_ages, like=_is_like_end),
    Role("entry", kind=_is_entry, like=_is_like_entry),
    Role("mode", like=_is_like_mode),
    Role("group", like=_is_like_group),
    Role("stress", like=lambda column: is_stress(column) and len(column.tally) > 1),
    Role("installed", kind=_is_like_installed, like=_is_like_installed),
    Role("removed", kind=_is_like_removed, like=_is_like_removed),
    Role("failures", kind=lambda _: False, like=_of_those(Sense.FAILED)),
    Role("suspensions", kind=lambda _: False, like=_of_those(Sense.SURVIVED)),
    settings_in="LIFE_DATA",
)
SETTINGS = Words(*LIFE_TABLE.names, IGNORE, "failed", "survived", "as of", "dates", "show")
