"""Rows of a table that would pass for lives, and are not: a summary, or the readings of a repaired machine's meter."""

import re
from collections import defaultdict
from itertools import groupby, pairwise

import numpy as np

from relxl._cells.columns import Column, counts_up, numeric
from relxl._cells.summaries import is_only_a_label, labels_a_summary, mentions_a_summary, summary_labels, sums_up
from relxl._cells.tables import Table
from relxl._cells.values import Cell, Grid, is_blank
from relxl._core.problems import InputError, warn
from relxl._core.wording import shown
from relxl._functions.life.reading.roles import is_date_column
from relxl._functions.life.reading.senses import MEASURES, NAMES, Sense, says, says_only
from relxl._functions.life.status import letter_of

_MOST_AT_THE_FOOT = 8
_FEWEST_ABOVE = 4
_A_STATISTIC = re.compile(r"\D*|[BLbl] ?\d\d?\b.*|.*\d ?%.*")
_AN_ID = re.compile(r".*\d.*|\w\w?")
_NO_NAME = Sense.REMARK | Sense.FAILED | Sense.DATE
_TESTED = re.compile(
    r"(?:(?:units|number) (?:on test|tested)|sample size)[ :=]+(\d+)$|^(\d{1,3}) \w+ (?:on test|(?:were )?tested)",
    re.IGNORECASE,
)
_MORE_SURVIVED = re.compile(
    r"\b[1-9]\d* (\w+ ){0,3}(surviv|still |suspended|censored|unfailed|did not fail|не отказал|не відмовил)",
    re.IGNORECASE,
)
_TO_FAILURE = re.compile(r"to fail|до отказа|до відмови", re.IGNORECASE)


def drop_empty_rows(table: Table) -> None:
    """Those with nothing to read. One that names a unit may be a survivor whose age was left out."""
    read = [column for role, column in table.found.items() if role not in ("mode", "group", "stress")]
    if any(column.filled == len(table) for column in read):
        return
    kept = [item for item in range(len(table)) if any(column.items.cells[item] in column.tally for column in read)]
    if not kept:
        raise InputError(f"{table.name}: has a header but no times; include the rows under it")
    for column in (column for column in table.others if column.pick(kept).filled == len(kept)):
        rows = range(kept[-1] if counts_up(column) or numeric(column) else len(table))
        for item in sorted(set(rows).difference(kept)):
            if (cell := column.items.cells[item]) in column.tally and (item < kept[-1] or _is_an_id(cell)):
                warn(
                    f"{column.items.place(item)}: {shown(cell)} has no age, and was left out; "
                    "if it is still working, give its age with + after it"
                )
                break
    table.keep(kept)


def refuse_summaries(table: Table) -> None:
    """The sure ones are out already. These have a label that is not like the others', and no status."""
    status = table.found.get("status")
    foot = range(max(1, len(table) - _MOST_AT_THE_FOOT), len(table))
    ages = table.with_roles("time", "failures")[:1]
    last = len(table) - 1
    if status and last >= _FEWEST_ABOVE and status.filled == last and sums_up(ages, last, range(last)):
        raise InputError(f"{ages[0].items.place(last)}: has no status, and looks like a summary; leave that row out")
    for column in [*table.others, *table.with_roles("mode", "group")]:
        cells = column.items.cells
        are_remarks = says(column, Sense.REMARK) or _MOST_AT_THE_FOOT < column.filled >= 2 * len(column.tally)
        labels = is_only_a_label if are_remarks else labels_a_summary
        odd = len(cells) if are_remarks else _odd_foot(column)
        for item in foot if are_remarks else sorted({*foot, *_labelled(column)}):
            if status and status.items.cells[item] in status.tally:
                continue
            is_labelled = (labels(cells[item]) and column.tally[cells[item]] == 1) or (
                mentions_a_summary(cells[item]) and sums_up(ages, item, range(item))
            )
            is_odd = item >= odd and (
                (cells[item] in column.tally and _A_STATISTIC.fullmatch(str(cells[item])))
                or sums_up(ages, item, range(odd))
            )
            if is_labelled or is_odd:
                label = (
                    f"{shown(cells[item])} labels" if cells[item] in column.tally else "has no label, and looks like"
                )
                raise InputError(
                    f"{column.items.place(item)}: {label} a summary, not a unit; leave that row out, "
                    f'or if it is a unit, give LIFE_DATA the setting "ignore", {table.setting_for(column)}'
                )


def _labelled(column: Column) -> list[int]:
    labels = summary_labels(column)
    return [item for item, cell in enumerate(column.items.cells) if cell in labels] if labels else []


def _odd_foot(column: Column) -> int:
    """The item from which a column of ids stops holding them, if that is near its end; or else its length."""
    cells = column.items.cells
    start = len(cells)
    while start > len(cells) - _MOST_AT_THE_FOOT and start > 0 and _A_STATISTIC.fullmatch(str(cells[start - 1])):
        start -= 1
    if not _FEWEST_ABOVE <= start < len(cells) or is_date_column(column):
        return len(cells)
    holds_ids = not says(column, MEASURES) and len(set(cells[:start])) == start
    return start if holds_ids and not any(_A_STATISTIC.fullmatch(str(cell)) for cell in cells[:start]) else len(cells)


def warn_of_survivors_in_title(name: str, rows: Grid, units: float) -> None:
    """For lives that all failed: the rows above them may tell of more units."""
    for number, row in enumerate(rows, 1):
        line = " ".join(cell if isinstance(cell, str) else shown(cell) for cell in row if not is_blank(cell))[:200]
        tested = _TESTED.search(line)
        if (tested and int(tested[1] or tested[2]) > units) or _MORE_SURVIVED.search(line):
            warn(f"{name}, row {number}: {shown(line)} tells of survivors, but none was read; give them rows, marked S")


def refuse_repair_history(table: Table) -> None:
    """A machine that comes again and again, each time with more on its meter, was repaired and not replaced."""
    time = table.found.get("time")
    if time is None or table.found.keys() & {"end time", "entry", "failures"} or says(time, Sense.LIFE):
        return
    for column in table.others:
        if len(column.tally) < column.filled and _is_history(table, time, column):
            cell = max(column.tally, key=column.tally.__getitem__)
            raise InputError(
                f"{table.name}: {shown(cell)} comes {column.tally[cell]} times under {column}, so {time} looks like "
                "the meter of a repaired machine, not like lives; use REPAIR_FIT, or if each row is the life of a part "
                f'from new, give LIFE_DATA the setting "ignore", {table.setting_for(column)}'
            )
    names_units = any(len(c.tally) == len(table) and says(c, NAMES, but=_NO_NAME) for c in table.others)
    is_a_log = says(time, Sense.METER) and table.others and not names_units and not table.was_said("time")
    if is_a_log and len(table) >= _FEWEST_ABOVE and (np.diff(time.values) > 0).all():
        warn(
            f"{table.name}: {time} rises from row to row, and each was read as a life from new; for one machine's "
            f'meter use REPAIR_FIT, or if they are lives, give LIFE_DATA the setting "time", {table.setting_for(time)}'
        )


def _is_history(table: Table, time: Column, column: Column) -> bool:
    is_machine = says(column, Sense.MACHINE, but=Sense.GROUP | MEASURES)
    is_machine |= says_only(column, Sense.SERIAL, Sense.UNKNOWN)
    is_varied = len(column.tally) > (1 if says(time, Sense.METER) and not says(column, Sense.LABEL) else 2)
    could_be_one = is_varied and not says(column, ~(Sense.UNKNOWN | Sense.LABEL | Sense.SERIAL))
    if not (is_machine or (could_be_one and column.holds(_is_an_id))):
        return False
    if len(column.tally) == 1 and column.filled == len(table) and not says(column, Sense.SERIAL):
        return False
    rows: dict[Cell, list[int]] = defaultdict(list)
    machine: Cell = None
    for item, cell in enumerate(column.items.cells):
        rows[machine := machine if is_blank(cell) else cell].append(item)
    ages = time.values.tolist()
    steps = np.array([ages[b] - ages[a] for items in rows.values() for a, b in pairwise(items)])
    rises, falls = int((steps > 0).sum()), int((steps < 0).sum())
    if says(time, Sense.METER) or (is_machine and _each_ends_in_a_suspension(table, rows, ages)):
        return True
    is_doubtful = is_machine and not _TO_FAILURE.search(time.heading)
    is_sorted = len(set(np.sign(np.diff(ages)).tolist()) - {0}) <= 1
    if (rises and falls) or (is_sorted and not column.holds(_is_an_id)):
        if is_doubtful and len(list(groupby(column.items.cells))) > len(rows):
            warn(f"{table.name}: {column} repeats, and each row was read as a life from new; for meters use REPAIR_FIT")
        return False
    if is_doubtful:
        return bool(rises or falls)
    return rises + falls >= _FEWEST_ABOVE and not is_sorted and (is_machine or not says(column, Sense.LABEL))


def _is_an_id(cell: Cell) -> bool:
    return _AN_ID.fullmatch(str(cell)) is not None


def _each_ends_in_a_suspension(table: Table, rows: dict[Cell, list[int]], ages: list[float]) -> bool:
    if "status" not in table.found:
        return False
    cells = table.found["status"].items.cells
    return all(
        [ages[item] for item in items if letter_of(cells[item]) == "S"] == [max(ages[item] for item in items)]
        for items in rows.values()
    )
