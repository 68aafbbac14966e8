"""What a cell can hold."""

from enum import Enum
from functools import reduce
from operator import iadd


class CellError(Enum):
    """A spreadsheet's error value."""

    NULL = "#NULL!"
    DIV0 = "#DIV/0!"
    VALUE = "#VALUE!"
    REF = "#REF!"
    NAME = "#NAME?"
    NUM = "#NUM!"
    NA = "#N/A"
    GETTING_DATA = "#GETTING_DATA"
    SPILL = "#SPILL!"
    CALC = "#CALC!"

    def __str__(self) -> str:
        return self.value


Cell = float | str | bool | CellError | None
"""Every number is a float, a date is its serial number, and a blank cell is None."""

Grid = list[list[Cell]]
"""A rectangle of at least one cell, as a list of rows."""

EMPTY = ""
"""The result beside a header or a blank row. Excel would show a true blank as 0."""


_HEAD = 60
"""The rows at the top of a table, below which most of its columns hold one type."""


class Scanned(list[list[Cell]]):
    """A grid that knows its cells and their types, so that a call walks a long range once. It must not be changed."""

    __slots__ = ("cells", "kinds", "parts")

    def __init__(self, rows: Grid) -> None:
        """Raises ValueError where the rows differ in width."""
        super().__init__(rows)
        width = len(rows[0])
        if width == 1:
            cells = [cell for (cell,) in rows]
        elif len(set(map(len, rows))) == 1:
            cells = reduce(iadd, rows, [])
        else:
            raise ValueError("the rows of a grid must have one width")
        head, is_long = _HEAD * width, width > 1 and len(rows) > _HEAD
        parts = [cells[:head], *(cells[head + index :: width] for index in range(width))] if is_long else [cells]
        self.cells = cells
        self.parts = [(part, set(map(type, part))) for part in parts]
        """Each with its types: all the cells; or a long table's head, and then each column below that."""
        self.kinds: set[type] = set().union(*(kinds for _, kinds in self.parts))

    def down(self, index: int, rows: range) -> tuple[list[Cell], set[type]]:
        """Some rows of one column, and their types."""
        width = len(self[0])
        if len(self.parts) > 1 and rows.start <= _HEAD and rows.stop == len(self):
            top, (rest, kinds) = self.cells[rows.start * width + index : _HEAD * width : width], self.parts[1 + index]
            return top + rest, kinds.union(map(type, top))
        cells = self.cells[rows.start * width + index : rows.stop * width : width]
        return cells, set(map(type, cells))


def scanned(grid: Grid) -> Scanned:
    return grid if isinstance(grid, Scanned) else Scanned(grid)


def is_blank(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def column(*cells: Cell) -> Grid:
    return [[cell] for cell in cells]
