"""Giving the columns of a table of life data their roles."""

import numpy as np

from relxl._cells.columns import FEWEST_TO_JUDGE, Column, counts_up, numeric
from relxl._cells.headings import split_unit
from relxl._cells.scalars import Words
from relxl._cells.settings import Settings, values_of
from relxl._cells.tables import AGREED, IGNORE, Table
from relxl._core.problems import InputError, warn
from relxl._functions.life.reading.finding_ages import (
    check_time,
    give_dates,
    give_failures_and_suspensions,
    give_time,
    pair_times_with_suspensions,
)
from relxl._functions.life.reading.other_numbers import FEW_UNITS, MOST_CODES
from relxl._functions.life.reading.roles import LIFE_TABLE, holds_statuses, is_date_column
from relxl._functions.life.reading.senses import FATE, Sense, fate, says, says_only
from relxl._functions.life.status import letter_of, mark_key, said_marks
from relxl._functions.life.words import SURELY_SURVIVED

_COUNT_OR_SERIAL = Words("n", "number", "units", "num", "samples", "specimens", "items", "parts")
_COUNT_OR_HERTZ = Words("frequency", "freq", "частота")
_FEWEST_SERIALS = 5


def assign_roles(table: Table, settings: Settings) -> None:
    """From the surest signs to the weakest. What is left over is for `account_for_others` to judge."""
    empty = [column for column in table.others if column.is_empty]
    table.others = [column for column in table.others if not column.is_empty]
    give_dates(table, is_dated=bool(values_of(settings, "as of")))
    give_failures_and_suspensions(table)
    LIFE_TABLE.give_by_heading(table)
    LIFE_TABLE.give_by_likeness(table, ["entry", "end time", "status", "mode", "count", "group", "stress"])
    if "installed" not in table.found:
        give_time(table, empty)
    if "time" in table.found and not table.was_said("time"):
        check_time(table, table.found["time"])
    pair_times_with_suspensions(table)
    _give_counts_of_failures(table)
    _give_status(table, settings)
    if "count" in table.found and not table.was_said("count"):
        _check_count(table, table.found["count"])


def _give_counts_of_failures(table: Table) -> None:
    if table.found.keys() & {"count", "failures", "suspensions"}:
        return
    counts = [c for c in LIFE_TABLE.alike(table, "failures") if says(c, Sense.COUNT, but=Sense.AGE)]
    if len(counts) == 1:
        table.give("count", counts[0], AGREED)


def _give_status(table: Table, settings: Settings) -> None:
    """Where no heading and cells agreed. Cells alone give the role only if they can mean nothing else."""
    if table.found.keys() & {"status", "failures", "suspensions"}:
        return
    headed = [c for c in table.others if says_only(c, Sense.STATUS | FATE, Sense.SERIAL) and not is_date_column(c)]
    if said := said_marks(settings):
        marks = set(map(mark_key, said[1]))
        loose = [*table.others, *table.with_roles("mode", "group")]
        columns = [column for column in loose if marks <= set(map(mark_key, column.tally))]
        if len(columns := headed if len(headed) == 1 else columns) != 1:
            raise InputError(
                f'settings, {said[0]}: it is unclear which column holds that mark; add the setting "status"'
            )
        why = f"it holds the mark of the units that {said[0]}"
    elif columns := [column for column in table.others if _spells_out_statuses(column)]:
        why = "its cells can only be statuses"
    else:  # so that its first bad cell is named
        columns, why = [c for c in headed if "mode" not in table.found and not _counts_units(c)], "its heading"
    if len(columns) == 1:
        for role in [role for role, column in table.found.items() if column is columns[0]]:
            table.take_back(role)
        table.give("status", columns[0], why)


def _counts_units(column: Column) -> bool:
    are_too_many_codes = fate(column) == Sense.FAILED and len(column.tally) > MOST_CODES
    return numeric(column) and (fate(column) == Sense.SURVIVED or are_too_many_codes)


def _spells_out_statuses(column: Column) -> bool:
    if not holds_statuses(column):
        return False
    words = [cell.strip() for cell in column.tally if isinstance(cell, str)]
    failures, survivors = ([word for word in words if letter_of(word) == letter] for letter in "FS")
    if not failures and column.heading:  # remarks that are made of survivors alone
        is_sparse = says(column, Sense.REMARK) and column.filled < len(column.items)
        return is_sparse and all(map(SURELY_SURVIVED.fullmatch, words))
    is_spelt = any(len(word) > 1 for word in failures) and column.holds(letter_of) and not says(column, Sense.MODE)
    return not column.heading or any(is_spelt or SURELY_SURVIVED.fullmatch(word) for word in survivors)


def _check_count(table: Table, counts: Column) -> None:
    """`N` also heads serial numbers and cycles, and `Frequency` the hertz of a fatigue test."""
    heading, values = split_unit(counts.heading)[0], counts.numbers
    if "end time" in table.found or not len(values):
        return
    machines = (c for c in table.others if says(c, Sense.MACHINE, but=Sense.GROUP) and len(c.tally) == len(table))
    if says(counts, Sense.FAILED) and values.max() > 1 and (machine := next(machines, None)):
        raise InputError(
            f"{table.name}: {counts} counts the repairs of each {machine}, which are not lives; "
            "give each failure a row with the machine and its age then, and use REPAIR_FIT"
        )
    if _COUNT_OR_HERTZ.find(heading) and values.min() >= 5 and 2 * len(counts.tally) <= len(values):
        raise LIFE_TABLE.refusal(table, counts, "count")
    could_be_serial = _COUNT_OR_SERIAL.find(heading) or heading.casefold().endswith(" number")
    if could_be_serial and len(counts.tally) == len(values) >= FEWEST_TO_JUDGE:
        if len(values) >= _FEWEST_SERIALS and counts_up(counts):
            table.give(IGNORE, table.take_back("count"), "it numbers the rows")
        elif values.min() > FEW_UNITS or (np.diff(values) > 0).all() or np.ptp(values) < len(values):
            raise LIFE_TABLE.refusal(table, counts, "count")
        else:
            warn(f"{table.name}: {counts} was read as numbers of units; head it count, or id for serial numbers")
