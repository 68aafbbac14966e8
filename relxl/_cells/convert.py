"""Python's and numpy's values as cells."""

import datetime
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from relxl._cells.values import Cell, CellError, Grid, Scanned
from relxl._core.problems import InputError

_CELL_TYPES = {float, str, bool, CellError, type(None)}
DAY = datetime.timedelta(days=1)
DAY_ZERO = datetime.datetime(1899, 12, 30)


def to_cell(value: object) -> Cell:
    if isinstance(value, np.generic):
        value = _from_numpy(value)
    if value is None or isinstance(value, bool | CellError):
        return value
    if isinstance(value, str):
        return str(value)
    if isinstance(value, float | int | Real | Decimal):  # the first two only as they are quick to test
        try:
            return float(value)
        except OverflowError:
            return CellError.NUM
    if isinstance(value, datetime.datetime):
        return (value.replace(tzinfo=None) - DAY_ZERO) / DAY
    if isinstance(value, datetime.date):
        return (value - DAY_ZERO.date()) / DAY
    if isinstance(value, datetime.timedelta):
        return value / DAY
    raise InputError(f"a cell cannot hold a {type(value).__name__}; give a number, text, or a list of rows")


def to_grid(value: Any, as_cell: Callable[[object], Cell] = to_cell) -> Grid:
    """A value is one cell, a flat list a column, and a dict rows of name and value. Short rows end in blanks."""
    if hasattr(value, "__array__"):
        value = _from_numpy(value)
    if isinstance(value, Mapping):
        value = list(value.items())
    if isinstance(value, str | bytes) or not isinstance(value, Sequence):
        return [[as_cell(value)]]
    if value and type(value[0]) is list:
        is_rows = len(value[0]) == 1 or set(map(type, value)) == {list}
        if is_rows and (grid := _if_already_cells(value)):
            return grid
    elif value and type(value[0]) in _CELL_TYPES and (grid := _if_already_cells([[cell] for cell in value])):
        return grid
    rows = list(map(_as_row, value))
    if grid := _if_already_cells(rows):
        return grid
    width = max({*map(len, rows), 1})

    def converted(cell: object) -> Cell:
        return as_cell(_from_numpy(cell) if isinstance(cell, np.generic) else cell)

    return [
        [cell if type(cell) in _CELL_TYPES else converted(cell) for cell in row] + [None] * (width - len(row))
        for row in rows
    ] or [[None]]


def _from_numpy(value: Any) -> Any:
    """As Python's own values. Left to itself, numpy gives dates and their differences as counts of nanoseconds."""
    array = np.asanyarray(value)  # which keeps a mask
    if array.dtype.kind in "mM":
        return array.astype(f"{array.dtype.kind}8[us]").tolist()
    return (array.astype(np.float64) if array.dtype.kind in "iu" else array).tolist()


def _if_already_cells(rows: Any) -> Grid | None:
    try:
        grid = Scanned(rows)
    except (IndexError, TypeError, ValueError):  # empty or ragged
        return None
    return grid if grid.cells and grid.kinds <= _CELL_TYPES else None


def _as_row(row: object) -> list[Any]:
    if type(row) is list:
        return row
    return list(row) if isinstance(row, list | tuple | np.ndarray) else [row]
