"""Running totals, such as ``SUM($A$1:A9)`` filled down, in one pass; and ranks, from one sorting."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import Any

from relxl._cells.values import Cell, CellError, Grid

_CANCELLED = 1e-9
_TINY = 1e-290


def totals(function: str, grid: Grid, *, downwards: bool) -> list[Cell]:
    """For each row, the total from the top to there, or else from there to the bottom.

    None where the numbers all but cancel, since the engine may then round to 0.
    """
    if downwards:
        return list(_so_far(function, grid, first_error=True))
    return list(_so_far(function, [row[::-1] for row in reversed(grid)], first_error=False))[::-1]


def total(function: str, cells: list[Any]) -> Cell:
    """Of a few cells."""
    if function in ("MIN", "MAX") and set(map(type, cells)) == {float}:  # the commonest, by the shortest way
        return float(min(cells) if function == "MIN" else max(cells))
    return next(_so_far(function, [cells], first_error=True))


def by_order(function: str, ascending: list[float], value: Cell, upwards: Cell = 0.0) -> Cell:
    """RANK, SMALL or LARGE, where it has a plain answer."""
    if type(value) is not float or type(upwards) is not float:
        return None
    if function in ("SMALL", "LARGE"):
        is_place = value.is_integer() and 1 <= value <= len(ascending)
        return ascending[int(value) - 1 if function == "SMALL" else -int(value)] if is_place else None
    below, above = bisect_left(ascending, value), len(ascending) - bisect_right(ascending, value)
    return (below if upwards else above) + 1.0 if below + above < len(ascending) else None


def _so_far(function: str, grid: Grid, *, first_error: bool) -> Iterator[Cell]:
    total = count = filled = 0.0
    least, most, product = math.inf, -math.inf, 1.0
    error = None
    for row in grid:
        for cell in row:
            filled += cell is not None
            if type(cell) is float:
                total, count, least, most = total + cell, count + 1, min(least, cell), max(most, cell)
                product *= cell
            elif type(cell) is CellError and not (error and first_error):
                error = cell
        if function in ("COUNT", "COUNTA"):
            yield count if function == "COUNT" else filled
        elif error or not count:
            yield error or (CellError.DIV0 if function == "AVERAGE" else 0.0)
        elif function in ("MIN", "MAX"):
            yield least if function == "MIN" else most
        elif function == "PRODUCT":
            yield product + 0.0 if math.isfinite(product) and (first_error or abs(product) > _TINY) else None
        elif not math.isfinite(total) or 0 < abs(total) < _CANCELLED * max(most, -least):
            yield None
        else:
            yield total if function == "SUM" else total / count
