"""A row or column of cells read as a list, which remembers where each item came from."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count
from operator import itemgetter
from struct import Struct
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from relxl._cells.headings import units_in
from relxl._cells.scalars import Domain, read_number
from relxl._cells.text import number_readings
from relxl._cells.values import EMPTY, Cell, Grid, is_blank, scanned
from relxl._core.numerics import Floats, Indices
from relxl._core.problems import InputError, warn
from relxl._core.wording import shown, word_key

T = TypeVar("T")

_MOST_HEADER_ROWS = 3
_STARTS_LIKE_A_NUMBER = re.compile(r"[\s#~≈<>≤≥=+\-−.,('$€£¥₽₴]*\d")
_HEDGED_NUMBER = re.compile(
    r"\s*(about|approx|approximately|around|ca|circa|over|under|usd|eur|rub|uah|около|ок|примерно|более|близько|понад)"
    r"\.?\s*\d",
    re.IGNORECASE,
)
_STANDS_FOR_A_VALUE = {
    *("", "?", "??", "???", "n/a", "n.a.", "na", "nan", "none", "null", "tbd", "tbc", "tba", "unknown"),
    *("missing", "inf", "#n/a", "#value!", "#ref!", "#div/0!", "#num!", "#name?", "н/д", "нет", "немає"),
}


@dataclass(frozen=True)
class Items:
    """Some or all of an argument's cells, in reading order."""

    name: str
    cells: Sequence[Cell]
    positions: Sequence[int]
    """Where each cell lies in the whole argument, counted row by row from 0."""
    shape: tuple[int, int]
    """The rows and columns of the whole argument."""

    @classmethod
    def of(cls, name: str, grid: Grid, *, block: bool = False) -> "Items":
        """All the cells of a row or a column; or, with `block`, of any rectangle."""
        rows, columns = len(grid), len(grid[0])
        if rows > 1 and columns > 1 and not block:
            raise InputError(f"{name}: is a block of {rows} rows by {columns} columns; give one row or one column")
        grid = scanned(grid)
        return cls(name, grid.cells, range(rows * columns), (rows, columns)).of_kinds(grid.kinds)

    def of_kinds(self, kinds: set[type]) -> "Items":
        """For a maker that knows them already."""
        vars(self)["kinds"] = kinds
        return self

    @cached_property
    def kinds(self) -> set[type]:
        """The types of the cells."""
        return set(map(type, self.cells))

    @cached_property
    def distinct(self) -> tuple[list[Cell], Indices]:
        """The different cells from the top, and which of them each item is. A long column mostly has few."""
        numbers: dict[Any, int] = defaultdict(count().__next__)
        which = itemgetter(*self.cells)(numbers) if len(self) > 1 else [numbers[cell] for cell in self.cells]
        return list(numbers), _array("n", which).view(np.intp)

    def __len__(self) -> int:
        return len(self.cells)

    def called(self, name: str) -> "Items":
        """The same cells, under another name in messages."""
        items = Items(name, self.cells, self.positions, self.shape)
        vars(items).update(vars(self), name=name)  # with all that is known of them already
        return items

    def position(self, item: int) -> str:
        """``row 3``, counted within the argument."""
        rows, columns = self.shape
        row, column = divmod(self.positions[item], columns)
        if rows > 1 and columns > 1:
            return f"row {row + 1}, column {column + 1}"
        return f"column {column + 1}" if columns > 1 else f"row {row + 1}"

    def place(self, item: int) -> str:
        """``costs, row 3``."""
        return self.name if self.shape == (1, 1) else f"{self.name}, {self.position(item)}"

    @contextmanager
    def naming_rows(self, otherwise: str = "") -> Iterator[None]:
        """Give its place to any error in the block that is about one of these items, and `otherwise` to the rest."""
        try:
            yield
        except InputError as error:
            if place := otherwise if error.item is None else self.place(error.item):
                raise error.at(place) from None
            raise

    def pick(self, items: Sequence[int]) -> "Items":
        if len(items) == len(self):
            return self
        if isinstance(items, range) and items.step == 1:
            run = slice(items.start, items.stop)
            return Items(self.name, self.cells[run], self.positions[run], self.shape)
        return self.take(items)

    def take(self, items: Sequence[int]) -> "Items":
        """These items in this order, in which one may come twice."""
        return replace(self, cells=[self.cells[i] for i in items], positions=[self.positions[i] for i in items])

    def filled(self) -> "Items":
        """Without the blanks."""
        if self.kinds == {float} or (self.kinds == {str} and all(map(str.strip, cast(Sequence[str], self.cells)))):
            return self
        return self.pick([i for i, c in enumerate(self.cells) if (c.strip() if type(c) is str else c is not None)])

    def below_header(self, is_header: Callable[[Cell], bool] | None = None) -> "Items":
        """Without the blanks, and without the title and header that stand before the first value."""
        is_header = is_header or is_heading
        start = next((i for i, cell in enumerate(self.cells) if not (is_blank(cell) or is_header(cell))), None)
        if start is None:
            filled = self.filled()
            found = f"only text, such as {shown(filled.cells[-1])}" if filled else "no values"
            raise InputError(f"{self.name}: holds {found}; give at least one number")
        top = self.pick(range(start + 1)).filled()
        top._check_header(len(top) - 1)
        stop = next(i for i in range(len(self), 0, -1) if self.cells[i - 1] is not None)
        return self.pick(range(start, stop)).filled()  # trimmed first, as a run of numbers alone is quick to check

    def _check_header(self, start: int) -> None:
        """Text that may have been meant as a value is never skipped in silence."""
        if not start:
            return
        rows, columns = self.shape
        width = columns if rows > 1 else 1
        last, first_value = self.positions[start - 1], self.positions[start]
        if last // width == first_value // width:
            raise InputError(f"{self.place(start - 1)}: {shown(self.cells[start - 1])} is text beside numbers; move it")
        header_rows = len({position // width for position in self.positions[:start]})
        if header_rows > _MOST_HEADER_ROWS or _STARTS_LIKE_A_NUMBER.match(str(self.cells[start - 1])):
            warn(f"{self.place(start - 1)}: the text down to {shown(self.cells[start - 1])} was skipped as a header")

    def headings_over(self, key: "Items") -> list[str]:
        """For each column of this whole argument, what stands above the first row that `key` kept, with its unit."""
        width = self.shape[1] if self.shape[0] > 1 else 1
        above = self.cells[: key.positions[0] // width * width] if len(key) else []
        texts = (["", "", *(str(cell) for cell in above[index::width] if not is_blank(cell))] for index in range(width))
        return [f"{name} [{unit[0]}]" if name and (unit := units_in([last])) else last for *_, name, last in texts]

    def beside(self, key: "Items", *, repeat: bool = False) -> "Items":
        """This whole argument's cells on the rows that `key` kept. With `repeat`, one cell serves every row."""
        if repeat and self.shape == (1, 1):
            return replace(self, cells=[self.cells[0]] * len(key), positions=[0] * len(key))
        size = key.shape[0] * key.shape[1]
        if len(self) != size or (self.shape != key.shape and min(self.shape) + min(key.shape) > 2):
            raise InputError(
                f"{self.name}: has {_extent(self.shape)} but {key.name} has {_extent(key.shape)}; "
                "give ranges of the same size"
            )
        if len(key) < size:
            for item in sorted(set(range(size)).difference(key.positions)):
                cell = self.cells[item]
                if not is_blank(cell) and not (key.positions and item < key.positions[0] and is_heading(cell)):
                    raise InputError(
                        f"{self.place(item)}: {shown(cell)} has no value beside it in {key.name}; "
                        "fill that in, or clear the row"
                    )
        return self.pick(key.positions)

    def read(self, read_cell: Callable[[Cell], T]) -> list[T]:
        """Each cell through `read_cell`, whose refusal is given its place."""
        values: list[T] = []
        try:
            for cell in self.cells:
                values.append(read_cell(cell))
        except InputError as error:
            raise error.at(self.place(len(values))) from None
        return values

    def numbers(self, domain: Domain, *, blank: float | None = None) -> Floats:
        """Each cell as a number in `domain`. A blank is refused, or stands for `blank` (which may be NaN)."""
        if self.kinds == {float}:
            values = _array("d", self.cells).view(np.float64)
            allowed = domain.allows_each(values)
        elif blank is not None and self.kinds <= {float, type(None)}:
            values = np.array([blank if cell is None else cell for cell in self.cells], dtype=np.float64)
            allowed = domain.allows_each(values) | np.array([cell is None for cell in self.cells], dtype=np.bool_)
        else:
            values = np.array(
                self.read(lambda cell: blank if blank is not None and is_blank(cell) else read_number(cell))
            )
            allowed = domain.allows_each(values) | np.array([is_blank(cell) for cell in self.cells], dtype=np.bool_)
        if not allowed.all():
            item = int(allowed.argmin())
            raise domain.refusal(float(values[item]), "it" if self.shape == (1, 1) else "each").at(self.place(item))
        return values

    def lay_out(self, results: Iterable[Cell] | Floats) -> Grid:
        """One result per item, in the argument's own shape, so that it lines up beside it."""
        rows, columns = self.shape
        if isinstance(results, np.ndarray) and len(self) == rows * columns:
            return list(results.reshape(self.shape).tolist())
        cells: list[Cell] = [EMPTY] * (rows * columns)
        values = results.tolist() if isinstance(results, np.ndarray) else results
        for position, value in zip(self.positions, values, strict=True):
            cells[position] = value
        return [cells[start : start + columns] for start in range(0, len(cells), columns)]

    def lay_out_rows(self, results: Grid) -> Grid:
        """Several results per item: beside a column's items, or under a row's."""
        rows, columns = self.shape
        lines: Grid = [[EMPTY] * len(results[0]) for _ in range(rows * columns)]
        for position, result in zip(self.positions, results, strict=True):
            lines[position] = result
        return lines if columns == 1 else [list(line) for line in zip(*lines, strict=True)]


@dataclass(frozen=True)
class Numbers:
    """A list's numbers, and the cells that they came from."""

    values: Floats
    items: Items


def items_by(keys: Iterable[T]) -> dict[T, list[int]]:
    """The items that have each key, counted from 0."""
    items = defaultdict(list)
    for item, key in enumerate(keys):
        items[key].append(item)
    return dict(items)


def is_heading(cell: Cell) -> bool:
    """Whether this could be a title or a header. ``5OOO``, ``12 kg`` and ``n/a`` are bad values instead."""
    if not isinstance(cell, str) or word_key(cell) in _STANDS_FOR_A_VALUE or number_readings(cell):
        return False
    if _STARTS_LIKE_A_NUMBER.match(cell):
        return sum(word[0].isalpha() for word in cell.split()) > 1
    return not _HEDGED_NUMBER.match(cell)


def _array(code: str, numbers: Sequence[object]) -> NDArray[np.uint8]:
    """The bytes of numbers of one type, three times as fast as numpy makes them."""
    layout = Struct(f"{len(numbers)}{code}")
    return np.frombuffer(bytearray(layout.pack(*numbers)), np.uint8)


def _extent(shape: tuple[int, int]) -> str:
    rows, columns = shape
    if min(shape) > 1:
        return f"{rows} rows by {columns} columns"
    return "1 cell" if rows == columns else f"{rows} rows" if rows > 1 else f"{columns} columns"
