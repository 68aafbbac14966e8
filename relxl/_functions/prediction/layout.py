"""A model's `inputs...` sorted into entries: pairs, forms with a name a row, and tables with a part a row."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import chain, islice, pairwise

import numpy as np

from relxl._cells.columns import Column, columns_from, is_a_rule
from relxl._cells.headings import HEADER_WITHIN, header_row, heads_serials, split_unit
from relxl._cells.lists import Items, is_heading
from relxl._cells.tables import Role, Schema, Table, says_ignore
from relxl._cells.values import Cell, Grid, is_blank
from relxl._core.numerics import Indices
from relxl._core.prediction.inputs import Input, Quantity
from relxl._core.prediction.model import Model
from relxl._core.prediction.trace import Rows
from relxl._core.problems import InputError, warn
from relxl._core.wording import nearest, shown, word_key
from relxl._functions.arguments import is_omitted
from relxl._functions.prediction.headings import (
    form_header,
    heads_form,
    heads_labels,
    is_total,
    names_no_part,
    one_unit,
    unknown_name,
)
from relxl._functions.prediction.values import could_be_value, is_unit

_NAME_AND_VALUE = re.compile(r"([^=:]*?)(?: ?[=:] ?\S| [0-9])")


@dataclass(frozen=True)
class Entry:
    items: Items
    """The filled cells, under the input's name."""
    unit: str = ""
    """For the cells that state none themselves."""

    @classmethod
    def single(cls, name: str, cell: Cell, unit: str) -> "Entry":
        cells = [] if is_blank(cell) else [cell]
        return cls(Items(name, cells, range(len(cells)), (1, 1)), unit)

    @property
    def name(self) -> str:
        return self.items.name

    @property
    def is_single(self) -> bool:
        """One cell serves all the parts."""
        return self.items.shape == (1, 1)

    @cached_property
    def filled(self) -> Rows:
        """For each row of the table or list, its header included."""
        filled, at = np.zeros(max(self.items.shape), dtype=np.bool_), self.items.positions
        filled[slice(at.start, at.stop) if isinstance(at, range) else list(at)] = True
        return filled

    def in_row(self, row: int) -> "Entry":
        cell = self.items.cells[self.items.positions.index(row)] if self.filled[row] else None
        return Entry.single(self.name, cell, self.unit)


@cache
def _schema(model: Model) -> Schema:
    return Schema(*map(Role, dict.fromkeys([*model.inputs, "material", "library", "units"])))


class Layout:
    def __init__(self, model: Model, arguments: Sequence[Grid | None]) -> None:
        self.model, self._find = model, _schema(model).role_of
        self.entries: list[Entry] = []
        """A later one overrides an earlier one."""
        self.library: Grid | None = None
        self.shape = (1, 1)
        """Of the tables and lists, and so of the result."""
        self.labelled: set[int] = set()
        """Rows of a table that name a part, whether or not they hold inputs."""
        remaining = iter(arguments)
        for grid in remaining:
            if grid is None or is_omitted(grid):
                continue
            if len(grid) == len(grid[0]) == 1:
                self._add_pair(grid[0][0], remaining)
            else:
                self._add_block(self._pairs_in_line(grid) or grid)

    def add_list(self, name: str, unit: str, grid: Grid, item: Input | None) -> None:
        """A value for each part, perhaps under a header."""
        items = Items.of(name, grid).filled()
        first = next(iter(items.cells), None)
        titled = isinstance(item, Quantity) and is_heading(first) and not could_be_value(item, first)
        if items.shape != (1, 1) and (titled or self._find(first) == name):
            items, unit = items.pick(range(1, len(items))), one_unit(name, unit, split_unit(str(first))[1])
        self._add_column(Entry(items, unit))

    def part_positions(self) -> Indices:
        """The rows of the tables and lists that describe a part."""
        if self.shape == (1, 1):
            return np.zeros(1, dtype=np.intp)
        used = np.logical_or.reduce([entry.filled for entry in self.entries if not entry.is_single])
        used[list(self.labelled)] = True
        if not used.any():
            raise InputError("inputs: the list holds a header and no values; include the values under it")
        return np.flatnonzero(used)

    def keep_one_part(self) -> None:
        """Turn a table of one row into single values, and refuse a longer one."""
        row, *others = self.part_positions()
        if others:
            raise InputError(f"inputs: describe {len(others) + 1} parts; give one part, or a header and one row")
        self.entries = [entry if entry.is_single else entry.in_row(row) for entry in self.entries]
        self.shape, self.labelled = (1, 1), set()

    def _add_column(self, entry: Entry) -> None:
        shape = entry.items.shape
        if self.shape == (1, 1):
            self.shape = shape
        elif max(shape) not in (1, max(self.shape)):
            raise InputError(
                f"{entry.name}: has {max(shape)} cells but the inputs before it have {max(self.shape)}; "
                "give ranges of the same size, headers included"
            )
        self.entries.append(entry)

    def _add_pair(self, heading: Cell, remaining: Iterator[Grid | None]) -> None:
        name, unit = self._name(heading, "inputs")
        try:
            grid = next(remaining) or [[None]]
        except StopIteration:
            raise InputError(f"{name}: has no value after it; give each name and then its value") from None
        if name == "library":
            self.library = None if is_omitted(grid) else grid
        elif is_omitted(grid):
            return
        elif (len(grid), len(grid[0])) == (1, 2) and is_unit(self.model.inputs.get(name), grid[0][1]):
            self.entries.append(Entry.single(name, grid[0][0], one_unit(name, unit, grid[0][1])))
        else:
            self.add_list(name, unit, grid, self.model.inputs.get(name))

    def _pairs_in_line(self, grid: Grid) -> Grid:
        """As a form's rows, if one row or column holds name, value, name, value, perhaps with units between."""
        if min(len(grid), len(grid[0])) > 1:
            return []
        cells = list(chain.from_iterable(grid))
        if not self._find(cells[0]) or self._find(cells[1]):
            return []
        starts = [at for at, cell in enumerate(cells) if self._find(cell)]
        if len(starts) == 1:
            return []
        rows = [[*cells[start:end], None, None] for start, end in pairwise([*starts, len(cells)])]
        for heading, _, unit, *rest in rows:
            item = self.model.inputs.get(self._find(heading) or "")
            for cell in rest if is_unit(item, unit) else [unit, *rest]:
                if not is_blank(cell):
                    self._name(cell, "inputs")
        return [row[:3] for row in rows]

    def _add_block(self, grid: Grid) -> None:
        """A form has more names down a column than along any row, and a table the reverse."""
        spots = [(r, c) for r, row in enumerate(grid[:HEADER_WITHIN]) for c, cell in enumerate(row) if self._find(cell)]
        if not spots:
            self._refuse_misspelt_names(grid)
            self._add_form(grid, 0)
            return
        top = header_row(grid, self._find)
        along = sum(r == top for r, _ in spots)
        ((left, down),) = Counter(c for _, c in spots).most_common(1)
        if down > along and left + 1 == len(grid[0]):
            raise InputError("inputs: the names have no values to their right; widen the range to include them")
        if top is None or down > along or (down == along and self._has_value_beside(grid, *spots[0])):
            self._add_form(grid, left)
        elif self._row_of_units(grid, top, top + 2) and is_omitted([*grid[:top], *grid[top + 3 :]]):
            self._add_form([list(row) for row in zip(*grid[top : top + 3], strict=True)], 0)  # names, values, units
        else:
            self._add_table(grid, top)

    def _refuse_misspelt_names(self, grid: Grid) -> None:
        """With no known name to show the layout, look for one that is nearly known."""
        for cell in islice(chain.from_iterable(grid), HEADER_WITHIN):
            labels = heads_form(cell) or heads_labels(cell)
            if isinstance(cell, str) and not labels and nearest(split_unit(cell)[0], self.model.inputs):
                self._name(cell, "inputs")

    def _has_value_beside(self, grid: Grid, row: int, column: int) -> bool:
        item = self.model.inputs.get(self._find(grid[row][column]) or "")
        if column + 1 == len(grid[row]) or heads_labels(grid[row][column + 1]):
            return False
        below = grid[row + 1][column] if row + 1 < len(grid) else None
        return could_be_value(item, grid[row][column + 1]) or not could_be_value(item, below)

    def _add_form(self, grid: Grid, left: int) -> None:
        """Columns before the names are labels, and those after the unit are notes, unless a header says otherwise."""
        header: tuple[int, int] | None = None
        seen: dict[str, int] = {}
        self._warn_of_values_before_the_names(grid, left)
        for number, row in enumerate(grid, start=1):
            place = f"inputs, row {number}"
            if not self._find(row[left]) and (found := form_header(row, left)):
                header = found
                continue
            self._refuse_second_form(row, left, place)
            if not header:
                self._warn_of_values_after_the_unit(row[left], row[left + 3 :], place)
            value, beside = (row[c] if c < len(row) else None for c in header or (left + 1, left + 2))
            if is_blank(value) and self._holds_nothing(row[left], beside):
                continue
            if isinstance(value, str) and self._heads_labels(row[left]):
                continue
            name, unit = self._name(row[left], place)
            if self._is_value(name, beside):
                raise InputError(f"{name}: {shown(beside)} stands where its unit should; a table has its names on top")
            self.entries.append(Entry.single(name, value, one_unit(name, unit, beside)))
            if seen.setdefault(name, number) != number:
                warn(f"{name} is in rows {seen[name]} and {number} of one range; the later value was taken")
        if not header and not any(self._find(row[left]) for row in grid):
            self._name(next(cell for cell in chain.from_iterable(grid) if not is_blank(cell)), "inputs")

    def _refuse_second_form(self, row: list[Cell], left: int, place: str) -> None:
        """Its inputs would pass for labels or notes."""
        for column, (heading, cell) in enumerate(pairwise(row)):
            name = self._find(heading)
            if column != left and name and self._is_value(name, cell) and not self._find(cell):
                raise InputError(
                    f"{place}: {name} stands outside the column of names; give each form as an argument of its own"
                )

    def _warn_of_values_before_the_names(self, grid: Grid, left: int) -> None:
        """If a row has both such a cell and its value, they are the rows' numbers."""
        if left and self._is_numbered(grid, left):
            return
        unread = []
        for number, row in enumerate(grid, start=1):
            if left and (name := self._find(row[left])) and self._is_value(name, row[left - 1]):
                if any(self._is_value(name, cell) for cell in row[left + 1 : left + 3]):
                    return
                unread.append(f"row {number}: {shown(row[left - 1])} went unread; put a value to the right of {name}")
        if unread:
            warn(f"inputs, {unread[0]}")

    def _is_numbered(self, grid: Grid, left: int) -> bool:
        """Whether the cells before the names run 1, 2, 3, or stand under a heading such as No."""
        cells = [row[left - 1] for row in grid if not is_blank(row[left - 1])]
        numbers = [cell for cell in cells if type(cell) is float]
        return any(map(heads_serials, cells)) or (len(numbers) > 1 and numbers == list(range(1, len(numbers) + 1)))

    def _warn_of_values_after_the_unit(self, heading: Cell, after: list[Cell], place: str) -> None:
        """Text counts in the first cell only, since a pasted form has its defaults further on."""
        if (name := self._find(heading)) and after and (float in map(type, after) or self._is_value(name, after[0])):
            warn(f"{place}: values after the unit went unread; a table has its names along the top")

    def _heads_labels(self, heading: Cell) -> bool:
        is_the_part = isinstance(heading, str) and word_key(heading) == self.model.name
        return not self._find(heading) and (is_the_part or heads_labels(heading))

    def _holds_nothing(self, heading: Cell, beside: Cell) -> bool:
        """Whether a form's row with no value is a blank input or a title, and not an input in the wrong cells."""
        if name := self._find(heading):
            return not self._is_value(name, beside)
        run_together = isinstance(heading, str) and (parts := _NAME_AND_VALUE.match(heading)) and self._find(parts[1])
        return not (run_together or isinstance(heading, float) or isinstance(beside, float))

    def _is_value(self, name: str, cell: Cell) -> bool:
        item = self.model.inputs.get(name)
        return item is not None and could_be_value(item, cell) and not is_unit(item, cell)

    def _add_table(self, grid: Grid, top: int) -> None:
        for number, row in enumerate(grid[:top], start=1):
            beside_title = [cell for cell in row if not is_blank(cell)][1:]
            if any(map(self._find, row)) or any(
                self._is_value(name, cell) for name in self.model.inputs for cell in beside_title
            ):
                raise InputError(
                    f"inputs, row {number}: holds an input above the table's header; give it as an argument of its own"
                )
        start = next((row for row in range(top + 1, len(grid)) if not all(map(is_a_rule, grid[row]))), len(grid))
        units = self._row_of_units(grid, top, start)
        start += units is not None
        if is_omitted(grid[start:]):
            raise InputError("inputs: the table has a header but no rows; include the parts under it")
        seen: set[str] = set()
        table = Table("inputs", others=columns_from("inputs", grid, top, start))
        _schema(self.model).leave_out_summaries(table)
        for column in table.all:
            index, heading, items = column.index, grid[top][column.index], column.items.filled()
            if self._heads_labels(heading):
                self._add_labels(column, table)
                continue
            name, unit = self._name(
                heading, f"inputs, column {index + 1}", " (head a column of labels part, id or note)"
            )
            if name in seen:
                warn(f"{name} heads two columns of one table; where both are filled, the later was taken")
            seen.add(name)
            unit = one_unit(name, unit, units[index] if units else None)
            self._add_column(Entry(items.called(name), unit))

    def _add_labels(self, column: Column, table: Table) -> None:
        """A total whose numbers could not show it, as where each has a unit, is rated with a warning."""
        if says_ignore(column.heading):
            return
        labels = column.items
        others = {label for label in column.tally if names_no_part(label)}
        for item, label in enumerate(labels.cells):
            if label in others:
                if is_total(label) and any(self._find(c.heading) and c.items.cells[item] for c in table.others):
                    warn(f"inputs, {labels.position(item)}: {shown(label)} was rated as a part; leave out any total")
            elif label in column.tally:
                self.labelled.add(labels.positions[item])

    def _row_of_units(self, grid: Grid, top: int, below: int) -> list[Cell] | None:
        """A row below the header, if it holds units and no values."""
        row = grid[below] if below < len(grid) else []
        under = [(name, cell) for heading, cell in zip(grid[top], row, strict=False) if (name := self._find(heading))]
        if any(self._is_value(name, cell) for name, cell in under):
            return None
        return row if any(is_unit(self.model.inputs.get(name), cell) for name, cell in under) else None

    def _name(self, cell: Cell, place: str, hint: str = "") -> tuple[str, str]:
        """The input that a cell names, and the unit that it gives."""
        if name := self._find(cell):
            if name == "library" and place != "inputs":
                raise InputError(f'{place}: the library is a table of its own; give it as the pair "library", range')
            return name, split_unit(str(cell))[1]
        if is_blank(cell) or not isinstance(cell, str):
            raise InputError(
                f"{place}: {shown(cell)} stands where a name should; give each value its input's name{hint}"
            )
        raise unknown_name(self.model, cell, _schema(self.model).names, hint).at(place)
