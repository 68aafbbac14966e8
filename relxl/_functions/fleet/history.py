"""A repair history read from cells."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from relxl._cells.dates import is_date_text
from relxl._cells.lists import Items
from relxl._cells.scalars import TIME, Domain, is_number
from relxl._cells.values import Grid
from relxl._core.numerics import Floats, Indices
from relxl._core.problems import InputError, NumberError, warn
from relxl._core.repairs.history import History
from relxl._core.wording import shown, word_key, word_keys
from relxl._functions.fleet.events import marks_a_survivor, read_failed
from relxl._functions.fleet.history_table import AGES, AGES_FOR_DATES, history_columns
from relxl._functions.life.reading.several import stands_for_several

_COUNT = Domain("a number of failures", at_least=0, at_most=1e9, whole=True)
_FEWEST_TO_JUDGE, _LATEST_LIKELY_START = 3, 0.7


def read_history(name: str, grid: Grid) -> History:
    columns = history_columns(name, grid)
    times = columns["time"].items
    ages = _ages(times)
    if "entry" in columns and columns["entry"].items.numbers(TIME, blank=0).any():
        raise InputError(f"{name}: has machines that were not watched from new; give ages since watching began")
    machines = _machines(columns["machine"].items) if "machine" in columns else np.zeros(len(ages), dtype=np.intp)
    failed = read_failed(columns["status"], ages, machines) if "status" in columns else np.ones(len(ages), np.bool_)
    counts = _counts(columns["count"].items, failed, machines) if "count" in columns else failed.astype(np.float64)
    kept = counts > 0
    with times.naming_rows():
        ends, failure_ended = _ends(ages, machines, failed, kept)
    _warn_of_doubts(times, ages, machines, kept, failure_ended)
    if not ends.all():  # a machine that has not run yet tells nothing
        machines, failure_ended, ends = np.cumsum(ends > 0)[machines] - 1, failure_ended[ends > 0], ends[ends > 0]
    if not len(ends):
        raise NumberError(f"{name}: no machine has run yet; {AGES}")
    return History(ages[kept], machines[kept], counts[kept], ends, failure_ended)


def _ages(times: Items) -> Floats:
    for item, cell in enumerate(times.cells if str in times.kinds else ()):
        if is_date_text(cell) and not is_number(cell):
            raise InputError(f"{times.place(item)}: {shown(cell)} is a date; {AGES_FOR_DATES}")
        if marks_a_survivor(cell):
            raise InputError(f"{times.place(item)}: write {shown(cell)} as a number, with S under the heading status")
    return times.numbers(TIME)


def _machines(items: Items) -> Indices:
    cells, which = items.distinct
    keys = word_keys([cell if type(cell) is str else shown(cell) for cell in cells])
    if None in cells or "" in keys:
        row = next(item for item, cell in enumerate(items.cells) if cell is None or not word_key(str(cell)))
        raise InputError(f"{items.place(row)}: is blank; name the machine on each of its rows")
    for machine in (np.bincount(which) == 1).nonzero()[0].tolist():  # machines that are lumped have not failed
        if stands_for_several(cell := cells[machine]):
            place = items.place(items.cells.index(cell))
            warn(f"{place}: {shown(cell)} was read as one machine; if it stands for several, give each its own S row")
    return which if len(set(keys)) == len(keys) else replace(items, cells=keys).distinct[1][which]


def _counts(column: Items, failed: NDArray[np.bool_], machines: Indices) -> Floats:
    counts = column.numbers(_COUNT, blank=1)
    if (several := ~failed & (counts > 1)).any():
        raise InputError(f"{column.place(int(several.argmax()))}: an S row ends one machine; give each its own rows")
    rows, steps = _steps(counts, machines, failed)
    if (steps >= 0).all() and np.count_nonzero(steps) >= _FEWEST_TO_JUDGE:
        warn(
            f"{column.place(int(rows[steps > 0][0]))}: the counts only ever rise; "
            "if they are running totals, or number the failures, give each row's own failures instead"
        )
    return np.where(failed, counts, 0)


def _steps(values: Floats, machines: Indices, among: NDArray[np.bool_]) -> tuple[Indices, Floats]:
    """The rows that follow another of their machine, and the change from that one."""
    (rows,) = among.nonzero()
    rows = rows[machines[rows].argsort(kind="stable")]
    (follows,) = (machines[rows[1:]] == machines[rows[:-1]]).nonzero()
    return rows[follows + 1], values[rows[follows + 1]] - values[rows[follows]]


def _ends(
    ages: Floats, machines: Indices, failed: NDArray[np.bool_], counted: NDArray[np.bool_]
) -> tuple[Floats, NDArray[np.bool_]]:
    """Where each machine's record ends, and whether at a failure: with no S row, nor a last row that counts none."""
    if (at_once := counted & (ages == 0)).any():
        raise NumberError(f"a failure at age 0 fits no law; {AGES}", item=int(at_once.argmax()))
    ends = np.zeros(machines.max() + 1)
    np.maximum.at(ends, machines, ages)
    (stops,) = (~failed).nonzero()
    stated = np.bincount(machines[stops], minlength=len(ends))
    if len(twice := stops[stated[machines[stops]] > 1]):
        raise InputError(
            "this machine has more than one S row; give one, for its age now, and name each row's machine",
            item=int(twice[0]),
        )
    if len(early := stops[ages[stops] < ends[machines[stops]]]):
        row = int(early[0])
        raise NumberError(
            f"watching ends at {shown(ages[row])}, before a failure at {shown(ends[machines[row]])}; {AGES}", item=row
        )
    last = counted & (ages == ends[machines])
    return ends, (stated == 0) & (np.bincount(machines[last], minlength=len(ends)) > 0)


def _warn_of_doubts(
    times: Items, ages: Floats, machines: Indices, failed: NDArray[np.bool_], failure_ended: NDArray[np.bool_]
) -> None:
    rows, steps = _steps(ages, machines, failed)
    if (steps < 0).any() and (steps > 0).any():
        row = int(rows[steps < 0].min())
        warn(
            f"{times.place(row)}: {shown(ages[row])} is below the age before it; if these are times between failures, "
            f"{AGES}, and if not, sort them"
        )
    if np.count_nonzero(failed) >= _FEWEST_TO_JUDGE and ages[failed].min() > _LATEST_LIKELY_START * ages.max():
        warn(
            f"{times.name}: the first failure comes at {shown(ages[failed].min())}, near the end of the record; "
            "if these are dates, or the record starts in mid-life, give the time since watching began"
        )
    if len(failure_ended) > 1 and failure_ended.any():
        row = int(np.argmax(failure_ended[machines]))
        warn(
            f"{times.place(row)}: this machine has no S row, so its record ends at its last failure, which makes "
            "failures seem more frequent; add an S row with its age now"
        )
