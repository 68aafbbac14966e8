"""Failures and suspensions in two columns: their ages, or in a life table their numbers at each age."""

import re
from dataclasses import replace

import numpy as np

from relxl._cells.columns import FEWEST_TO_JUDGE, Column, counts_up, numeric
from relxl._cells.lists import Items
from relxl._cells.tables import Table
from relxl._core.life.data import Status
from relxl._core.problems import InputError
from relxl._functions.life.reading.ages import is_missing
from relxl._functions.life.reading.columns import Columns, check_same_unit
from relxl._functions.life.reading.other_numbers import FEW_UNITS
from relxl._functions.life.reading.roles import LIFE_TABLE
from relxl._functions.life.reading.senses import Sense, says
from relxl._functions.life.status import UNSTATED

_TAKEN_OUT = re.compile(r"susp|cens|remov|withdr|приост|призуп|ценз|снят|знят|zens", re.IGNORECASE)


def stack(table: Table, columns: Columns) -> Columns:
    """The failures' rows, and then the suspensions'."""
    pair: dict[str, Column] = {role: table.found[role] for role in ("failures", "suspensions") if role in table.found}
    is_life_table = bool(table.found.keys() & {"time", "installed"})
    for role in table.found.keys() & {"status", "count" if is_life_table else "end time"}:
        raise InputError(
            f"{table.name}: {table.found[role]} cannot go with {next(iter(pair.values()))}; "
            "give a row to each age and status, under time, status and count"
        )
    filled = {
        role: [item for item, cell in enumerate(column.items.cells) if type(cell) is float or not is_missing(cell)]
        for role, column in pair.items()
    }
    if is_life_table:
        _check_counts(table, pair)
    else:
        _check_ages(table, pair, filled)
    rows = [item for items in filled.values() for item in items]
    stacked = replace(
        columns.times.take(rows), name=table.name, cells=[pair[r].items.cells[i] for r in pair for i in filled[r]]
    )
    failed = UNSTATED if columns.end_times else Status.FAILED
    codes = np.repeat(
        [failed if role == "failures" else Status.SUSPENDED for role in pair], [*map(len, filled.values())]
    )
    columns = _take(replace(columns, codes=codes.astype(np.int8), status=None), rows)
    if not is_life_table:
        return replace(columns, times=stacked, time_heading=next(iter(pair.values())).heading)
    return replace(_suspended_at_the_end(columns), counts=stacked)


def _take(columns: Columns, rows: list[int]) -> Columns:
    def taken(cells: Items | Column) -> Items | Column:
        return cells.take(rows) if isinstance(cells, Items) else replace(cells, items=cells.items.take(rows))

    fields = {name: taken(cells) for name, cells in vars(columns).items() if isinstance(cells, Items | Column)}
    return replace(columns, **fields)  # type: ignore[arg-type]


def _suspended_at_the_end(columns: Columns) -> Columns:
    """Units are taken off test at the inspection that ends an interval."""
    if columns.end_times is None or columns.codes is None:
        return columns
    rows = zip(columns.times.cells, columns.end_times.cells, columns.codes.tolist(), strict=True)
    cells = [end if code == Status.SUSPENDED and type(end) is float and end > 0 else start for start, end, code in rows]
    return replace(columns, times=replace(columns.times, cells=cells))


def _check_ages(table: Table, pair: dict[str, Column], filled: dict[str, list[int]]) -> None:
    check_same_unit(table.name, *(column.heading for column in pair.values()))
    if not any(says(column, Sense.AGE) or table.was_said(role) for role, column in pair.items()):
        for column in (column for column in table.others if _could_be_ages_of_counts(column, pair)):
            raise LIFE_TABLE.refusal(table, column, "time")
    if len(pair) < 2 or not (both := set(filled["failures"]) & set(filled["suspensions"])):
        return
    names = Sense.SERIAL | Sense.MACHINE
    per_row = [column for role, column in table.found.items() if role in ("count", "entry")]
    for column in per_row or [c for c in table.others if says(c, names) and not counts_up(c)]:
        raise InputError(
            f"{column.items.place(min(both))}: {column} makes each row one case, but this has both a failure and a "
            "suspension; keep the one that came first, or give each a row"
        )


def _could_be_ages_of_counts(column: Column, pair: dict[str, Column]) -> bool:
    """Whatever its heading, a column that tells the rows apart makes a life table of two columns of small numbers."""
    values = next(iter(pair.values())).numbers
    could_be_ages = numeric(column) or sum(each.filled for each in pair.values()) > len(column.items)
    are_counts = could_be_ages and len(values) and not (values % 1).any() and np.median(values) <= FEW_UNITS
    return says(column, Sense.PERIOD | Sense.DATE) or bool(are_counts and len(column.tally) == len(column.items))


def _check_counts(table: Table, pair: dict[str, Column]) -> None:
    for role, column in pair.items():
        if says(column, Sense.AGE) and not table.was_said(role):
            raise LIFE_TABLE.refusal(table, column, role)
    if len(pair) < 2 or table.was_said("suspensions") or _TAKEN_OUT.search(pair["suspensions"].heading):
        return
    failed, left = (np.nan_to_num(column.values) for column in pair.values())
    if len(left) >= FEWEST_TO_JUDGE - 1 and left[:-1].all() and (-np.diff(left) >= failed[1:]).all():
        raise InputError(
            f"{table.name}: {pair['suspensions']} falls from row to row, as the number still on test does; "
            "under the heading suspensions, give each survivor once, at the last age that it reached"
        )
