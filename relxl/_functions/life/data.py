"""Life data read from cells, and the arguments that carry it."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from relxl._cells.columns import Column
from relxl._cells.headings import HEADER_WITHIN
from relxl._cells.lists import Items
from relxl._cells.scalars import TIME, Domain
from relxl._cells.values import Cell, Grid
from relxl._core.life.data import LifeData, Status
from relxl._core.numerics import Floats
from relxl._core.problems import InputError, NumberError, warn
from relxl._core.wording import shown
from relxl._functions.arguments import cells, items
from relxl._functions.life.reading.accounting import warn_of_pooling
from relxl._functions.life.reading.ages import could_all_be_dates, read_ages, read_ends
from relxl._functions.life.reading.columns import Columns
from relxl._functions.life.reading.intervals import fill_open_starts, read_conventions, settle_intervals, split_ranges
from relxl._functions.life.reading.layouts import find_columns
from relxl._functions.life.reading.modes import modes_of_failures
from relxl._functions.life.reading.rows import warn_of_survivors_in_title
from relxl._functions.life.reading.senses import NONE, senses
from relxl._functions.life.status import UNSTATED, Codes

Data = Annotated[Grid, cells("A table of life data with its header, as LIFE_DATA reads it")]
Times = Annotated[
    Grid, cells("Each unit's life so far, in any one unit; or a table headed time, status, count and end time")
]
Statuses = Annotated[
    Items | None,
    items("Beside each time: F failed (the default), S suspended, L failed before, I failed between", block=True),
]
Counts = Annotated[Items | None, items("How many units each row stands for; 1 if blank", block=True)]
EndTimes = Annotated[Items | None, items("Beside each I: when the unit was found failed", block=True)]

_COUNT = Domain("a count of units", at_least=0, at_most=1e15)
_FEWEST_SUMMED = 5


@dataclass(frozen=True)
class Lives:
    """Life data, and the cells that it came from."""

    data: LifeData
    items: Items
    """The times' cells, one for each row of `data`: ``with lives.items.naming_rows():`` places an error."""
    heading: Cell
    """What stands above the times, with their unit if it is given."""
    mode: Column | None = None
    """These three have a cell for each row of `data`, as typed. A survivor has no mode."""
    group: Column | None = None
    stress: Column | None = None


def read_lives(
    times: Grid,
    status: Items | None = None,
    counts: Items | None = None,
    end_times: Items | None = None,
    *,
    name: str = "times",
    uses: Collection[str] = (),
) -> Lives:
    """Life data in any of its forms. Unless the caller `uses` the stress, pooling several gets a warning."""
    lives = lives_in(find_columns(name, times, status, counts, end_times))
    check_title(name, times, lives)
    if "stress" not in uses and lives.stress and len(lives.stress.tally) > 1:
        warn_of_pooling(name, [str(lives.stress)])
    return lives


def check_title(name: str, grid: Grid, lives: Lives) -> None:
    above = grid[: min(lives.items.positions[0] // lives.items.shape[1], HEADER_WITHIN)]
    if above and not lives.data.suspensions:
        warn_of_survivors_in_title(name, above, lives.data.counts.sum())


def lives_in(columns: Columns) -> Lives:
    """Rows with a count of 0 are left out."""
    columns = split_ranges(columns)
    times, heading = columns.times, columns.time_heading
    codes = np.full(len(times), UNSTATED, dtype=np.int8) if columns.codes is None else columns.codes
    ends = None if columns.end_times is None else read_ends(columns.end_times)
    style = senses(heading) if isinstance(heading, str) and ends is not None else NONE
    starts, marks = read_ages(times if ends is None else fill_open_starts(times, ends, codes, style))
    _warn_of_total(starts, times)
    _warn_of_dates(starts, times, heading)
    _apply_marks(marks, codes, times, is_all=columns.codes is None and ends is None)
    if ends is not None:
        starts, ends = read_conventions(times, starts, ends, codes, style)
    _settle_blanks(codes, ends, columns.status or times)
    ends = settle_intervals(times, starts, codes, ends)
    if columns.status and str not in columns.status.kinds:
        _warn_of_swapped_flags(starts, codes, columns.status)
    entries = None if columns.entries is None else _read_entries(columns.entries, starts, codes)
    labels = columns.mode and modes_of_failures(columns.mode, codes), columns.group, columns.stress
    if columns.counts is None:
        return Lives(LifeData.of(starts, codes, None, ends, entries), times, heading, *labels)
    units = _read_counts(columns.counts, codes)
    (kept,) = units.nonzero()
    data = LifeData.of(starts[kept], codes[kept], units[kept], ends[kept], None if entries is None else entries[kept])
    rows = kept.tolist()
    return Lives(data, times.pick(rows), heading, *(label and label.pick(rows) for label in labels))


def _warn_of_total(times: Floats, column: Items) -> None:
    """A sum or a mean at the foot of the column, with no label, would pass for one more life."""
    if len(times) <= _FEWEST_SUMMED or not (last := float(times[-1])):
        return
    others, foot = times[:-1], len(times) - 1
    if math.isclose(last, total := others.sum()):
        warn(f"{column.place(foot)}: {shown(last)} is the sum of the other times; leave out a total")
    elif last % 10 and (off := abs(last - total / len(others))) <= 0.5 and 500 * off < others.std():
        warn(f"{column.place(foot)}: {shown(last)} is the mean of the other times; leave it out, unless it is a unit's")


def _warn_of_swapped_flags(times: Floats, codes: Codes, status: Items) -> None:
    """A test ends with its survivors at one age. Failures there instead suggest that 1 and 0 were swapped."""
    last = codes[times == times.max()]
    if len(last) > 2 and (last == Status.FAILED).all() and (codes == Status.FAILED).sum() == len(last) < len(codes):
        warn(f"{status.name}: puts every failure at the last age, and the survivors before it; check what 1 means")


def _warn_of_dates(times: Floats, column: Items, heading: Cell) -> None:
    if could_all_be_dates(times, heading):
        warn(f"{column.name}: were read as ages, but could all be dates; if they are ages, head them with their unit")


def _apply_marks(marks: dict[int, Status], codes: Codes, times: Items, *, is_all: bool) -> None:
    """Where the marks are all that gives a status, an age without one is a failure."""
    if is_all:
        codes.fill(Status.FAILED)
    for item, mark in marks.items():
        if not is_all and codes[item] not in (UNSTATED, mark):
            raise InputError(f"{times.place(item)}: {shown(times.cells[item])} and its status disagree; correct one")
        codes[item] = mark


def _settle_blanks(codes: Codes, ends: Floats | None, column: Items) -> None:
    """A blank status is I beside an end time. Otherwise it is F, unless the other rows suggest that it means S."""
    blank = codes == UNSTATED
    if not blank.any():
        return
    if ends is not None:
        codes[blank & ~np.isnan(ends)] = Status.BETWEEN
        blank = codes == UNSTATED
    if blank.any() and not blank.all():
        place = column.place(int(blank.argmax()))
        if Status.SUSPENDED not in codes:
            raise InputError(f"{place}: has no status, and could be a failure or a suspension; give it F or S")
        if Status.FAILED in codes:
            warn(f"{place}: has no status and was read as a failure; give it F or S")
    codes[blank] = Status.FAILED


def _read_entries(column: Items, times: Floats, codes: Codes) -> Floats:
    entries = column.numbers(TIME, blank=0.0)
    had_failed = (codes == int(Status.FAILED)) | (codes == int(Status.BEFORE))
    if (late := (entries > times) | ((entries == times) & (entries > 0) & had_failed)).any():
        item = int(late.argmax())
        raise NumberError(
            f"{column.place(item)}: {shown(entries[item])} is not before the time, {shown(times[item])}; "
            "both are ages, counted from new"
        )
    return entries


def _read_counts(column: Items, codes: Codes) -> Floats:
    counts = column.numbers(_COUNT, blank=1.0)
    # A statistical series counts a value on a boundary as a half in each interval.
    whole = np.where(codes == int(Status.BETWEEN), 2 * counts, counts) % 1 == 0
    if not whole.all():
        item = int(whole.argmin())
        raise NumberError(f"{column.place(item)}: {shown(counts[item])} is not a count of units; give a whole number")
    if not counts.any():
        raise NumberError(f"{column.name}: all are 0, so there are no units; give at least one")
    if len(counts) > 4 and (counts == np.arange(1, len(counts) + 1)).all():
        warn(f"{column.name}: run 1, 2, 3 and so on, and were read as numbers of units; leave out serial numbers")
    return counts
