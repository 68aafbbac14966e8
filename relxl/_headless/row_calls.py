"""A filled-down call of one of relxl's functions that take lists or tables, such as ``REL_SERIES(B2:D2)``.

Each argument comes as its cells in each row. A result of None leaves that row to be calculated alone.
"""

from collections.abc import Sequence

from relxl._cells.values import Cell, CellError, Grid
from relxl._headless.evaluation import Evaluation

_Arguments = Sequence[Sequence[Grid | None]]
_MOST_IN_VAIN = 10


def one_by_one(run: Evaluation, name: str, arguments: _Arguments) -> list[Cell]:
    """It gives up where many rows fail, warn or spill, since their calls are made again."""
    results: list[Cell] = []
    in_vain = 0
    for grids in zip(*arguments, strict=True):
        if in_vain > _MOST_IN_VAIN + len(results) // 8:
            break
        outcome = run.outcome_for(name, grids)
        cell = outcome.grid[0][0]
        is_plain = outcome.grid == [[cell]] and not outcome.warnings and type(cell) is not CellError
        results.append(cell if is_plain else None)
        in_vain += not is_plain
    return results + [None] * (len(arguments[0]) - len(results))


def as_one(run: Evaluation, name: str, arguments: _Arguments) -> list[Cell] | None:
    """One call, with the numbers of the second argument as a list. None if that has anything to say."""
    fits, items = arguments
    numbers = {row: grid[0] for row, grid in enumerate(items) if grid and _is_number(grid)}
    outcome = run.outcome_for(name, [fits[0], list(numbers.values())]) if numbers else None
    if not outcome or outcome.error or outcome.warnings or len(outcome.grid) != len(numbers):
        return None
    results = {row: grid[0] for row, grid in zip(numbers, outcome.grid, strict=True) if _is_number([grid])}
    return list(map(results.get, range(len(items))))


def _is_number(grid: Grid) -> bool:
    return len(grid) == 1 == len(grid[0]) and type(grid[0][0]) is float
