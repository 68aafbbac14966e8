"""A filled-down call of one of relxl's functions that take lists or tables, such as ``REL_SERIES(B2:D2)``.

Each argument comes as its cells in each row. A result of None leaves that row to be calculated alone.
"""

import math
from collections.abc import Sequence
from itertools import chain
from typing import Any

import numpy as np

from relxl._cells.values import Cell, CellError, Grid
from relxl._core.structure.groups import combine
from relxl._headless.evaluation import Evaluation

_Arguments = Sequence[Sequence[Grid | None]]
_Found = dict[int, Cell]
_MOST_IN_VAIN = 10
_WIDEST_GROUP = 100


def results(run: Evaluation, name: str, arguments: _Arguments) -> list[Cell]:
    """It gives up where many rows fail, warn or spill, since their calls are made again."""
    found: _Found = {}
    if name in ("LIFE_HAZARD", "LIFE_QUANTILE", "LIFE_RELIABILITY") and len(arguments) == 2:
        found = _from_one_fit(run, name, *arguments)
    elif name in ("REL_SERIES", "REL_PARALLEL"):
        found = _of_groups(arguments, None if name == "REL_SERIES" else 1)
    elif name == "REL_KOFN" and len(arguments) == 2 and _is_fixed(arguments[0]) and (k := _number(arguments[0][0])):
        found = _of_groups(arguments[1:], k)
    in_vain = 0
    for row, grids in enumerate(zip(*arguments, strict=True)):
        if row not in found and in_vain <= _MOST_IN_VAIN + row // 8:
            outcome = run.outcome_for(name, grids)
            if outcome.grid == [[cell := outcome.grid[0][0]]] and not outcome.warnings and type(cell) is not CellError:
                found[row] = cell
            else:
                in_vain += 1
    return list(map(found.get, range(len(arguments[0]))))


def _from_one_fit(run: Evaluation, name: str, fits: Sequence[Grid | None], ages: Sequence[Grid | None]) -> _Found:
    """One call, with a list of all the numbers, if that has nothing to say."""
    rows = [row for row, grid in enumerate(ages) if _number(grid) is not None]
    if not rows or not _is_fixed(fits):
        return {}
    outcome = run.outcome_for(name, [fits[0], [[_number(ages[row])] for row in rows]])
    if outcome.error or outcome.warnings:
        return {}
    return {row: _number([cells]) for row, cells in zip(rows, outcome.grid, strict=True)}


def _of_groups(arguments: _Arguments, needed: float | None) -> _Found:
    """The rows whose items are all plain reliabilities. None needs them all."""
    size = sum(len(grid) * len(grid[0]) if (grid := grids[0]) else _WIDEST_GROUP for grids in arguments)
    if size >= _WIDEST_GROUP or (needed or size) not in range(1, size + 1):
        return {}
    rows: Any = zip(*arguments, strict=True)
    groups = (list(chain.from_iterable(chain.from_iterable(grids))) for grids in rows)
    plain = {row: items for row, items in enumerate(groups) if all(type(p) is float and 0 < p <= 1 for p in items)}
    with np.errstate(all="ignore"):
        logs = combine(int(needed or size), np.log(np.array(list(plain.values())).reshape(-1, size)))
    return dict(zip(plain, map(math.exp, logs.tolist()), strict=True))


def _is_fixed(grids: Sequence[Grid | None]) -> bool:
    return all(grid is grids[0] for grid in grids)


def _number(grid: Grid | None) -> float | None:
    return cell if grid and len(grid) == 1 == len(grid[0]) and type(cell := grid[0][0]) is float else None
