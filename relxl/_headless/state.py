"""The values of all cells in one scenario."""

import copy
import datetime
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import chain, product, takewhile

from relxl._cells.values import Cell, CellError, Grid
from relxl._functions.calling import Outcome
from relxl._headless import limits
from relxl._headless.addresses import Address, Area
from relxl._headless.columns import Column
from relxl._headless.engine import Engine
from relxl._headless.limits import LimitError
from relxl._headless.program import Formula, Program


@dataclass(slots=True)
class Report:
    """What happened in a formula's last calculation, beside its value."""

    reads: list[Area] = field(default_factory=list)
    outcomes: list[tuple[str, Outcome]] = field(default_factory=list)
    """The calls of relxl's functions that failed or warned."""
    fault: str | None = None
    """Why the cell could not be calculated at all."""
    missing: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    error: CellError | None = None
    """The first error value in its result that it did not ask for."""
    gaps: bool = False
    """Its result holds #N/A on purpose."""
    used_arrays: bool = False
    """Excel must be told that it is an array formula, even if its result is one cell."""

    def messages(self) -> list[str]:
        """What the calls have to say. One that only passes on the failure of a call inside it adds nothing."""
        failures = [outcome for _, outcome in self.outcomes if outcome.error]
        return [outcome.message for _, outcome in self.outcomes if not outcome.error or outcome is failures[0]]

    @property
    def is_notable(self) -> bool:
        return bool(self.error or self.gaps or self.used_arrays or self.outcomes or self.missing or self.warnings)


class State:
    def __init__(self, program: Program) -> None:
        self.program = program
        self.values: dict[Address, Cell] = dict(program.constants)
        self.inputs: dict[Address, Cell] = {}
        self.extents: dict[Address, Area] = {}
        """The cells that a formula fills, where they are more than its own."""
        self.owners: dict[Address, Address] = {}
        """The formula that fills each of those other cells."""
        self.reports: dict[Address, Report] = {}
        """Only the notable ones."""
        self.outcomes: dict[tuple[str, bytes], Outcome] = {}
        """Of the calls made in this scenario, by function and a digest of the arguments."""
        self.numerals: dict[str, float | None] = {}
        """Texts that have been tried as numbers."""
        self.unchanged: set[Area] = set()
        """Areas that were up to date, and found to hold what the file has."""
        self.reach = list(program.used)
        """For each sheet, an area from A1 that holds every value. It never shrinks."""
        self.now = datetime.datetime.now()
        self._grids: dict[Address, Grid] = {}
        """What each formula last filled its extent with."""
        self._columns: dict[tuple[int, int], Column] = {}
        self._engine: Engine | None = None
        self._unsent: defaultdict[tuple[int, int], set[int]] = defaultdict(set)
        """By sheet and column, the rows whose values the engine lacks."""

    def successor(self) -> "State":
        """A copy to change, which takes over the engine and the indexes. This one makes others if it needs them."""
        later = copy.copy(self)
        later.values, later.extents, later.owners = self.values.copy(), self.extents.copy(), self.owners.copy()
        later.reports, later.now = self.reports.copy(), datetime.datetime.now()
        later.unchanged, self._columns, self._grids = set(), {}, {}
        self.outcomes.clear()
        if len(self.numerals) > limits.CELLS:
            self.numerals.clear()
        self.drop_engine()
        if later._engine:
            later._engine.set_clock(later.now)
        return later

    def formula(self, address: Address) -> Formula | None:
        """The formula in a cell, unless an input has replaced it."""
        return None if address in self.inputs else self.program.formulas.get(address)

    def extent(self, address: Address) -> Area:
        return self.extents.get(address) or Area.at(address)

    def grid(self, area: Area) -> Grid:
        cells, width = map(self.values.get, area.addresses()), area.right - area.left + 1
        return [[cell] for cell in cells] if width == 1 else list(map(list, zip(*[cells] * width, strict=True)))

    def put(self, address: Address, value: Cell) -> None:
        if value is None:
            self.values.pop(address, None)
        else:
            self.values[address] = value
        sheet, row, column = address
        self._unsent[sheet, column].add(row)
        if index := self._columns.get((sheet, column)):
            index.changed.add(row)
        if row > self.reach[sheet].bottom or column > self.reach[sheet].right:
            self.reach[sheet] = self.reach[sheet].spanning(Area.at(address))

    def column(self, sheet: int, column: int) -> Column:
        """A whole column's index, with its present values."""
        get = self.values.get
        if (index := self._columns.get((sheet, column))) is None:
            cells = map(get, product((sheet,), self.reach[sheet].rows, (column,)))
            index = self._columns[sheet, column] = Column(cells)
        elif index.changed:
            index.refresh(lambda row: get((sheet, row, column)))
        return index

    def claim(self, anchor: Address, extent: Area) -> None:
        """Give a formula these cells, and empty those that it no longer fills."""
        if len(self.owners) + extent.size - self.extent(anchor).size > limits.CELLS:
            raise LimitError("the workbook's spills fill", limits.CELLS, "cells")
        self.unchanged.clear()
        self._grids.pop(anchor, None)
        for address in self.extents.pop(anchor).addresses() if anchor in self.extents else ():
            if not extent.holds(address):
                del self.owners[address]
                self.put(address, None)
        if extent.size > 1:
            self.extents[anchor] = extent
            self.owners.update(dict.fromkeys(extent.addresses(), anchor))
            del self.owners[anchor]

    def fill(self, anchor: Address, extent: Area, grid: Grid) -> None:
        """Store a formula's result."""
        if extent != self.extent(anchor):
            self.claim(anchor, extent)
        before = self._grids.get(anchor)
        if extent.size > 1:
            self._grids[anchor] = grid
        if before is None:
            return self.put_all(extent, chain.from_iterable(grid))
        # A block with room to grow is mostly the same in every scenario. To Python, 1 is also TRUE and 0 FALSE.
        spare = 0 if 1 in grid[-1] or 0 in grid[-1] else min(_equal_at_end(each, grid[-1]) for each in (grid, before))
        if height := len(grid) - spare:
            self.put_all(extent._replace(bottom=extent.top + height - 1), chain.from_iterable(grid[:height]))
        return None

    def put_all(self, area: Area, cells: Iterable[Cell]) -> None:
        """Row by row. None of them is empty."""
        self.values.update(zip(area.addresses(), cells, strict=True))
        self.reach[area.sheet] = self.reach[area.sheet].spanning(area)
        for column in area.columns:
            self._unsent[area.sheet, column].update(area.rows)
            if index := self._columns.get((area.sheet, column)):
                index.changed.update(area.rows)

    def engine(self, areas: Iterable[Area] = ()) -> Engine:
        """The engine, with the present values of these cells. It is started only when something needs it."""
        if self._engine is None:
            book = self.program.book
            self._engine = Engine(len(book.sheets), date1904=book.date1904)
            self._engine.set_clock(self.now)
            self._unsent = defaultdict(set)
            for sheet, row, column in self.values:
                self._unsent[sheet, column].add(row)
        for area in areas:
            self._send(self._engine, area)
        return self._engine

    def _send(self, engine: Engine, area: Area) -> None:
        """A tall area's columns go whole, since what reads part of one is likely to read the rest."""
        (sheet, top, left, bottom, right), unsent = area, self._unsent
        if top == bottom and left == right:
            if top in unsent.get((sheet, left), ()):
                unsent[sheet, left].remove(top)
                engine.put(area[:3], self.values.get(area[:3]))
            return
        many = right - left >= len(unsent)
        for column in [c for s, c in unsent if s == sheet and left <= c <= right] if many else area.columns:
            if rows := sorted(unsent.pop((sheet, column), ())):
                engine.put_column(sheet, column, rows, list(map(self.values.get, product((sheet,), rows, (column,)))))

    def drop_engine(self) -> None:
        self._engine = None
        self._unsent = defaultdict(set)


def _equal_at_end(grid: Grid, row: list[Cell]) -> int:
    """How many of its last rows are the same as this one."""
    return len(list(takewhile(row.__eq__, reversed(grid))))
