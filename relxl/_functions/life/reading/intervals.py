"""Failures between two inspections, as each program writes them, brought to one form."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from relxl._cells.lists import Items
from relxl._core.life.data import Status
from relxl._core.numerics import Floats
from relxl._core.problems import InputError, warn
from relxl._core.wording import shown
from relxl._functions.life.reading.ages import could_all_be_years, is_missing, is_open, split_mark, split_range
from relxl._functions.life.reading.columns import Columns
from relxl._functions.life.reading.senses import Sense
from relxl._functions.life.status import UNSTATED, Codes

_FEWEST_TO_JUDGE = 4
_WHAT_ARE_THEY = (
    'give LIFE_DATA these two columns as "installed" and "removed" if they are dates or the readings of a meter, '
    'or as "entry" and "time" if they are the ages at which watching began and ended; '
    "if the unit failed between them, head them lower and upper"
)


def split_ranges(columns: Columns) -> Columns:
    """Ages such as ``100-200`` as a start and an end."""
    times = columns.times
    if columns.end_times is not None or str not in times.kinds or not any(map(split_range, set(times.cells))):
        return columns
    starts, ends = zip(*(split_range(cell) or (cell, None) for cell in times.cells), strict=True)
    codes = np.full(len(times), Status.FAILED, dtype=np.int8) if columns.codes is None else columns.codes
    codes[np.array([end is not None for end in ends]) & (codes == Status.FAILED)] = Status.BETWEEN
    if columns.codes is None:
        codes[[split_mark(cell)[1] is not None for cell in starts]] = UNSTATED
    return replace(columns, times=replace(times, cells=starts), end_times=replace(times, cells=ends), codes=codes)


def fill_open_starts(times: Items, ends: Floats, codes: Codes, style: Sense) -> Items:
    """A row with an end and no start is a unit that was found failed. `style` is what the starts' heading says."""
    if times.kinds == {float} and -1 not in times.cells:
        return times
    may_be_blank = bool(style & (Sense.LOWER | Sense.START))
    cells = list(times.cells)
    for item, cell in enumerate(cells):
        is_unknown = is_open(cell) or (may_be_blank and is_missing(cell) and codes[item] != Status.FAILED)
        if is_unknown and np.isfinite(ends[item]):
            cells[item] = float(ends[item])
            codes[item] = Status.SUSPENDED if codes[item] == Status.SUSPENDED else Status.BEFORE
    return replace(times, cells=cells)


def read_conventions(times: Items, starts: Floats, ends: Floats, codes: Codes, style: Sense) -> tuple[Floats, Floats]:
    """The starts and ends as relxl writes them, with `codes` changed to suit."""
    is_bound, is_unstated = bool(style & (Sense.LOWER | Sense.START)), codes == UNSTATED
    spans, survived = np.isfinite(ends) & (ends > starts), codes == Status.SUSPENDED
    if style & Sense.START and not style & Sense.LOWER:
        _refuse_what_is_no_inspection(times, starts, ends, codes, spans)
    unending = np.isinf(ends) | (np.isnan(ends) & is_unstated & is_bound)
    codes[unending & (is_unstated | (codes == Status.BETWEEN))] = Status.SUSPENDED
    if is_bound:
        codes[spans & (codes == Status.FAILED)] = Status.BETWEEN
    at_the_end = spans & (((codes == Status.BEFORE) & (starts == 0)) | (survived & bool(style & Sense.INSPECTED)))
    starts = np.where(at_the_end, ends, starts)
    if is_bound and (early := spans & survived & ~at_the_end).any():
        item = int(early.argmax())
        warn(f"{times.place(item)}: that unit was suspended at {shown(starts[item])}, not at {shown(ends[item])}")
    return starts, np.where(unending | (survived & is_bound & (spans | (ends == 0))), np.nan, ends)


def settle_intervals(times: Items, starts: Floats, codes: Codes, ends: Floats | None) -> Floats:
    """Each row's end time. An interval of no length is a failure at that time."""
    between = codes == int(Status.BETWEEN)
    if ends is None and not between.any():
        return starts
    ends = np.full_like(starts, np.nan) if ends is None else ends
    for fault, sentence in (
        (between & np.isnan(ends), "has the status I but no end time; give the time when it was found failed"),
        (between & (ends < starts), "is after its end time, {end}; give the earlier time first"),
        (
            ~between & ~np.isnan(ends) & (ends != starts),
            "has the end time {end}; make the status I if it failed between them, or else keep only the unit's age",
        ),
    ):
        if fault.any():
            item = int(fault.argmax())
            raise InputError(f"{times.place(item)}: {shown(starts[item])} {sentence.format(end=shown(ends[item]))}")
    codes[between & (ends == starts)] = Status.FAILED
    return np.where(between, ends, starts)


def _refuse_what_is_no_inspection(
    times: Items, starts: Floats, ends: Floats, codes: Codes, spans: NDArray[np.bool_]
) -> None:
    """`Start` and `End` also head meter readings, and late entries. Inspections show by the ages that they share."""
    if np.isinf(ends).any() or np.isin(codes, (Status.BEFORE, Status.BETWEEN)).any():
        return
    rows = int(spans.sum())
    is_chain = rows > 1 and (starts[spans][1:] == ends[spans][:-1]).all()
    is_ragged = not is_chain and all(4 * len(set(each[spans].tolist())) > 3 * rows for each in (ends, ends - starts))
    has_status = (codes[spans] != UNSTATED).any()
    is_other = (spans & (codes == Status.SUSPENDED)).any() or (rows and could_all_be_years(np.append(starts, ends)))
    if is_other or (is_ragged and (has_status or rows >= _FEWEST_TO_JUDGE)):
        item = int(spans.argmax())
        raise InputError(
            f"{times.place(item)}: {shown(starts[item])} to {shown(ends[item])} does not look like the time between "
            f"two inspections; {_WHAT_ARE_THEY}"
        )
