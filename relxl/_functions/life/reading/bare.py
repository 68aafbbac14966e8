"""Life data in a block that has no header we know."""

import numpy as np

from relxl._cells.columns import FEWEST_TO_JUDGE, Column, counts_up, cut_columns
from relxl._cells.lists import Items
from relxl._cells.values import Grid
from relxl._core.problems import InputError, warn
from relxl._functions.life.reading.ages import is_age, read_ages
from relxl._functions.life.reading.columns import NAME_THE_COLUMNS, Columns
from relxl._functions.life.reading.not_lives import warn_of_another_quantity
from relxl._functions.life.status import is_status, read_status

_MOST_ROLES = 4


def in_bare_block(name: str, grid: Grid) -> Columns:
    """A block with no header that we know: all of it times, or times beside status words."""
    first = next((index for index, row in enumerate(grid) if any(map(is_age, row))), 0)
    columns = [column for column in cut_columns(name, grid, first - 1 if first else None) if column.filled]
    for column in columns:
        warn_of_another_quantity(name, column.heading)
    worded = [column for column in columns if column.holds(is_status)]
    if len(columns) == 2 and len(worded) == 1 and not any(is_status(column.heading) for column in columns):
        (time,), status = (column for column in columns if column not in worded), worded[0].items
        return Columns(time.items, time.heading or None, read_status(status, None), status)
    if worded:
        raise InputError(f"{name}: has statuses but no header to say what each column is; {NAME_THE_COLUMNS}")
    times = Items.of(name, grid, block=True).below_header()
    if len(columns) > 1:
        _check_all_are_times(name, columns, is_headed=sum(bool(column.heading) for column in columns) > 1)
    return Columns(times)


def _check_all_are_times(name: str, columns: list[Column], *, is_headed: bool) -> None:
    """A whole range pasted with its serial numbers, counts or 1 and 0 would give a fit that looks right."""
    values = [read_ages(column.items.filled())[0] for column in columns]
    typical = max(float(np.median(numbers)) for numbers in values)
    is_doubtful = is_headed or len(columns) <= _MOST_ROLES < max(map(len, values))
    for column, numbers in zip(columns, values, strict=True):
        is_whole = (numbers == np.floor(numbers)).all()
        is_small = bool(is_whole and np.median(numbers) * 10 < typical)
        is_doubtful |= is_small
        if len(numbers) < FEWEST_TO_JUDGE or not is_whole:
            continue
        if ((numbers == 0) | (numbers == 1)).all():
            raise InputError(f"{column.items.name}: holds only 1 and 0, as a status does; {NAME_THE_COLUMNS}")
        if counts_up(column) and (numbers[0] <= 1 or len(numbers) > 2 * FEWEST_TO_JUDGE):
            raise InputError(f"{column.items.name}: counts up by 1, as serial numbers do; {NAME_THE_COLUMNS}")
        if is_small and len(set(numbers)) < len(numbers) and len(columns) <= _MOST_ROLES:
            raise InputError(f"{column.items.name}: looks like counts, not times; {NAME_THE_COLUMNS}")
    if is_doubtful:
        warn(f"{name}: all {len(columns)} columns were read as times of failure; if they are not, {NAME_THE_COLUMNS}")
