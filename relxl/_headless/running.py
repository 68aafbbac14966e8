"""Running totals, such as ``SUM($A$1:A9)`` filled down, in one pass."""

import math
from collections.abc import Iterator
from typing import Any

from relxl._cells.values import Cell, CellError, Grid

_CANCELLED = 1e-9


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


def _so_far(function: str, grid: Grid, *, first_error: bool) -> Iterator[Cell]:
    total = count = filled = 0.0
    least, most = math.inf, -math.inf
    error = None
    for row in grid:
        for cell in row:
            filled += cell is not None
            if type(cell) is float:
                total, count, least, most = total + cell, count + 1, min(least, cell), max(most, cell)
            elif type(cell) is CellError and not (error and first_error):
                error = cell
        if function in ("COUNT", "COUNTA"):
            yield count if function == "COUNT" else filled
        elif error or not count:
            yield error or (CellError.DIV0 if function == "AVERAGE" else 0.0)
        elif function in ("MIN", "MAX"):
            yield least if function == "MIN" else most
        elif not math.isfinite(total) or 0 < abs(total) < _CANCELLED * max(most, -least):
            yield None
        else:
            yield total if function == "SUM" else total / count
