"""A block of cells cut into columns under its header, and what each column holds."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress, islice, pairwise

import numpy as np

from relxl._cells.headings import heads_serials, split_unit, units_in
from relxl._cells.lists import Items
from relxl._cells.scalars import is_number
from relxl._cells.text import number_readings
from relxl._cells.values import Cell, Grid, is_blank, scanned
from relxl._core.numerics import Floats
from relxl._core.wording import shown

FEWEST_TO_JUDGE = 3
_ENOUGH_TO_JUDGE = 1000
"""Different cells, from the top."""


@dataclass(frozen=True, eq=False)
class Column:
    index: int
    """Where it lies in the block."""
    heading: str
    """As typed, and with the unit from a row of units. Empty if there is none."""
    items: Items

    def __str__(self) -> str:
        return shown(self.heading) if self.heading else f"column {self.index + 1}"

    @property
    def unit(self) -> str:
        return split_unit(self.heading)[1]

    @cached_property
    def tally(self) -> dict[Cell, int]:
        """How often each filled cell occurs, so that a test runs once for each different one."""
        cells, which = self.items.distinct
        pairs = zip(cells, np.bincount(which).tolist(), strict=True)
        return {cell: times for cell, times in pairs if (cell.strip() if type(cell) is str else cell is not None)}

    @cached_property
    def filled(self) -> int:
        return len(self.items) if self.items.kinds == {float} else sum(self.tally.values())

    @cached_property
    def is_empty(self) -> bool:
        """Much quicker to learn than how many are filled."""
        return all(map(is_blank, self.items.cells))

    def holds(self, test: Callable[[Cell], object]) -> bool:
        """Whether every filled cell passes."""
        return all(map(test, self.tally))

    def has(self, test: Callable[[Cell], object]) -> bool:
        return any(map(test, self.tally))

    def mostly(self, test: Callable[[Cell], object]) -> bool:
        """Half will do, so that a mistyped cell is refused by its row and does not hide what the column is."""
        sample = list(islice(self.tally.items(), _ENOUGH_TO_JUDGE))
        return sum(times if test(cell) else -times for cell, times in sample) >= 0

    @cached_property
    def values(self) -> Floats:
        """Its numbers, with NaN for any other cell: for judging what it is, not for reading it."""
        if self.items.kinds == {float}:
            return np.array(self.items.cells, dtype=np.float64)
        numbers: dict[Cell, float] = {
            cell: min(number_readings(cell).values(), default=np.nan) for cell in self.tally if type(cell) is str
        }
        return np.array([cell if type(cell) is float else numbers.get(cell, np.nan) for cell in self.items.cells])

    @cached_property
    def numbers(self) -> Floats:
        """The same without the gaps."""
        return self.values[~np.isnan(self.values)]

    def called(self, name: str) -> "Column":
        """The same column, under another name in messages."""
        column = Column(self.index, self.heading, self.items)
        vars(column).update(vars(self), items=self.items.called(name))  # with all that is known of it already
        return column

    def pick(self, rows: Sequence[int]) -> "Column":
        return self if len(rows) == len(self.items) else replace(self, items=self.items.pick(rows))


def anything(_column: Column) -> bool:
    return True


def numeric(column: Column) -> bool:
    return column.items.kinds == {float} or column.mostly(is_number)


def counts_up(column: Column) -> bool:
    """Whether each number is one more than the last, as the rows' own numbers are."""
    cells = column.items.filled().cells
    return len(cells) >= FEWEST_TO_JUDGE and all(
        type(a) is float and type(b) is float and b - a == 1 for a, b in pairwise(cells)
    )


def numbers_the_rows(column: Column) -> bool:
    return heads_serials(column.heading) or counts_up(column)


def cut_columns(name: str, grid: Grid, top: int | None) -> list[Column]:
    """The columns under row `top`, or of the whole block. A row of units joins the headings."""
    start = 0 if top is None else top + 1
    if top is not None and start < len(grid) - 1 and all(map(is_a_rule, grid[start])):
        start += 1
    if top is not None and start < len(grid) - 1 and (units := units_in(grid[start])):
        columns = columns_from(name, grid, top, start + 1)
        if any(units[column.index] and column.has(is_number) for column in columns):
            return [replace(column, heading=_with_unit(column.heading, units[column.index])) for column in columns]
    return columns_from(name, grid, top, start)


def columns_from(name: str, grid: Grid, top: int | None, start: int) -> list[Column]:
    """From row `start` down, without empty rows, empty columns that have no heading, or a repeated header."""
    grid, width = scanned(grid), len(grid[0])
    header = [None] * width if top is None else grid[top]
    headings = ["" if is_blank(cell) else cell if isinstance(cell, str) else shown(cell) for cell in header]
    # Without the spare rows under it, a table seldom needs the search for empty rows that follows.
    end = next((row for row in range(len(grid), start, -1) if not all(map(is_blank, grid[row - 1]))), start)
    rows, shape = range(start, end), (len(grid), 1)
    down = (grid.down(index, rows) for index in range(width))
    columns = [
        Column(index, heading, Items(f"{name}, column {index + 1}", cells, rows, shape).of_kinds(kinds))
        for index, (heading, (cells, kinds)) in enumerate(zip(headings, down, strict=True))
    ]
    columns = [column for column in columns if column.heading or column.filled]
    numbers_first = sorted(columns, key=lambda column: str in column.items.kinds)
    if not columns or any(_has_no_gaps(column.items, header[column.index]) for column in numbers_first):
        return columns
    used = np.zeros(len(rows), dtype=np.bool_)
    for column in (column for column in columns if column.filled):
        used |= np.fromiter(map(column.tally.__contains__, column.items.cells), np.bool_, len(rows))
    kept = [item for item in compress(range(len(rows)), used.tolist()) if grid[start + item] != header]
    return [column.pick(kept) for column in columns]


def _has_no_gaps(items: Items, heading: Cell) -> bool:
    """Numbers alone, or texts of which none is blank or repeats the heading."""
    return items.kinds == {float} or (items.kinds == {str} and heading not in items.cells and items.filled() is items)


def is_a_rule(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip(" -–—=:"))


def _with_unit(heading: str, unit: str) -> str:
    """Two units that differ are both kept, so that whoever reads the unit refuses it."""
    name, own = split_unit(heading)
    if not unit or not heading or own == unit:
        return heading
    return f"{name} [{own}, {unit}]" if own else f"{heading} [{unit}]"
