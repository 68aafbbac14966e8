"""What look-ups and criteria share: the cells that they search, wildcards, and arrays of things to search for."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import chain

from relxl._cells.values import Cell, CellError, Grid
from relxl._core.numerics import Floats
from relxl._headless import limits
from relxl._headless.addresses import Area
from relxl._headless.columns import Column, Key
from relxl._headless.evaluation import Evaluation, FaultError, Operand, above_equal_rows, without_gaps
from relxl._headless.formula.nodes import Node, Operation
from relxl._headless.formula.syntax import SKIPPED

Block = Area | Grid

_WORTH_AN_INDEX = 24
_DIGIT = re.compile(r"\d")
_PATTERN_PART = re.compile(r"~(.)|([*?])|(.)", re.DOTALL)
_MAY_GIVE_RANGE = frozenset(("DROP", "INDEX", "TAKE", "TRIMRANGE", "_TRO_ALL", "_TRO_LEADING", "_TRO_TRAILING"))


def block(run: Evaluation, node: Node) -> Block:
    """The cells that a node refers to, not yet read; or else its values."""
    operand = unread(run, node)
    return run.with_blanks(node, operand) if isinstance(operand, str) else operand


def unread(run: Evaluation, node: Node) -> Operand:
    """The same, but an array that the engine would calculate stays text."""
    operand = run.operand(node, exact=True)
    if isinstance(operand, str) and isinstance(node, Operation) and node.name in _MAY_GIVE_RANGE:
        return run.engine().area(operand) or operand
    return operand


def values(run: Evaluation, node: Node) -> Grid:
    return [[None]] if node is SKIPPED else run.grid(run.value(node))


def shape(cells: Block) -> tuple[int, int]:
    if isinstance(cells, Area):
        return cells.bottom - cells.top + 1, cells.right - cells.left + 1
    return len(cells), len(cells[0])


def failure(*blocks: Operand) -> Grid | None:
    """An error value that stands where cells should."""
    for cells in blocks:
        if type(cells) is list and type(cells[0][0]) is CellError and shape(cells) == (1, 1):
            return cells
    return None


def part(cells: Block, top: int, left: int, height: int, width: int) -> Block:
    if isinstance(cells, Area):
        return Area.at((cells.sheet, cells.top + top, cells.left + left), height, width)
    return [row[left : left + width] for row in cells[top : top + height]]


def filled_shape(run: Evaluation, blocks: Sequence[Block]) -> tuple[int, int]:
    """The height and width beyond which blocks of one size are all empty. They must be up to date."""
    height, width = shape(blocks[0])
    areas = [cells for cells in blocks if isinstance(cells, Area)]
    if height * width <= _WORTH_AN_INDEX or len(areas) < len(blocks):
        return height, width
    reaches = [(area, run.state.reach[area.sheet]) for area in areas]
    rows = max(1, *[reach.bottom - area.top + 1 for area, reach in reaches])
    columns = max(1, *[reach.right - area.left + 1 for area, reach in reaches])
    return min(height, rows), min(width, columns)


class Searched:
    """The cells of a block, which must be up to date, as far as a height and width. Places count row by row from 0."""

    def __init__(self, run: Evaluation, cells: Block, height: int, width: int) -> None:
        self.size = height * width
        self.cells = cells if shape(cells) == (height, width) else part(cells, 0, 0, height, width)
        if isinstance(cells, Area) and width == 1 and height > _WORTH_AN_INDEX:
            self.column, self._top = run.state.column(cells.sheet, cells.left), cells.top
            return
        if self.size > limits.CELLS:
            raise FaultError(CellError.NUM, f"it searches more than {limits.CELLS:,} cells; give a smaller range")
        grid = run.state.grid(self.cells) if isinstance(self.cells, Area) else without_gaps(self.cells)
        self.column, self._top = Column(chain.from_iterable(grid)), 0

    def keys(self, places: Sequence[int] | None = None) -> list[Key]:
        keys, top = self.column.keys, self._top
        keys += [None] * (top + self.size - len(keys))
        return keys[top : top + self.size] if places is None else [keys[top + place] for place in places]

    def numbers(self) -> Floats:
        """NaN where a cell is no number."""
        return self.column.numbers(self._top + self.size)[self._top : self._top + self.size]

    def spellings(self, run: Evaluation, key: Key) -> set[Key]:
        """With the texts that may pass for it: "7.0" for 7, and "maße" for "masse"."""
        plain = key.casefold() if isinstance(key, str) else key
        return {key, plain, *self.column.aliases(plain, lambda texts: as_numbers(run, texts))}

    def span(self, key: Key) -> tuple[list[int], int, int]:
        """The column's rows that hold a key, and where ours start and end among them."""
        rows = self.column.rows(key)
        return rows, bisect_left(rows, self._top), bisect_left(rows, self._top + self.size)

    def holding(self, key: Key) -> list[int]:
        rows, start, end = self.span(key)
        return [row - self._top for row in rows[start:end]]

    def find(self, key: Key, *, backwards: bool = False) -> int | None:
        rows, start, end = self.span(key)
        return rows[end - 1 if backwards else start] - self._top if start < end else None

    def first(self, test: Callable[[Key], object], *, backwards: bool = False) -> int | None:
        keys = self.keys()
        return next((place for place in range(self.size)[:: -1 if backwards else 1] if test(keys[place])), None)


def as_numbers(run: Evaluation, texts: Sequence[str]) -> list[float | None]:
    """The engine knows which texts are numbers, dates or percentages."""
    known = run.state.numerals
    if new := [text for text in texts if text not in known and _DIGIT.search(text)]:
        for text, (number,) in zip(new, run.grid(f"0+{run.held([[text] for text in new])}"), strict=True):
            known[text] = number if type(number) is float else None
    return list(map(known.get, texts))


def has_wildcards(key: object) -> bool:
    return type(key) is str and ("*" in key or "?" in key or "~" in key)


@lru_cache(maxsize=256)
def wildcard_test(pattern: str) -> Callable[[Key], object]:
    """Each run between two stars is taken where it first fits, so that no pattern can take long."""
    runs = [""]
    for escaped, wild, plain in _PATTERN_PART.findall(pattern):
        if wild == "*":
            runs.append("")
        else:
            runs[-1] += "." if wild else re.escape(escaped or plain)
    middle = "".join(f"(?>.*?{run})" for run in runs[1:-1])
    matches = re.compile(runs[0] + middle + f".*{runs[-1]}" * (len(runs) > 1), re.DOTALL).fullmatch
    return lambda key: type(key) is str and matches(key)


def for_each(grids: Sequence[Grid], result: Callable[..., Cell]) -> Grid:
    """A result for each place in some arrays. A single row or column is repeated, and a missing cell is #N/A."""
    height, width = max(map(len, grids)), max(len(grid[0]) for grid in grids)
    if height == width == 1:
        return [[result(*[grid[0][0] for grid in grids])]]
    if height > limits.TALL and all(len(grid) in (1, height) for grid in grids):
        head = max(map(above_equal_rows, grids)) + 1
        if head < height:
            rows = for_each([grid[:head] for grid in grids], result)
            return rows + rows[-1:] * (height - head)
    cells = map(result, *[_stretched(grid, height, width) for grid in grids])
    return list(map(list, zip(*[cells] * width, strict=True)))


def _stretched(grid: Grid, height: int, width: int) -> Iterator[Cell]:
    if len(grid[0]) < width:
        grid = [row * width if len(row) == 1 else row + [CellError.NA] * (width - len(row)) for row in grid]
    rows = grid * height if len(grid) == 1 else grid + [[CellError.NA] * width] * (height - len(grid))
    return chain.from_iterable(rows)
