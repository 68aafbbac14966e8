"""Which formulas are still to be calculated, as inputs change and results come in."""

from collections import Counter, deque
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, groupby

from relxl._cells.values import Cell, CellError, Grid
from relxl._headless import spills
from relxl._headless.addresses import Address, Area
from relxl._headless.evaluation import FaultError
from relxl._headless.program import Formula, Layout, Program
from relxl._headless.regions import CellSet, Copies, Readers
from relxl._headless.state import Report, State

_FEW_FORMULAS = 200
_LONGEST_BREAK = 10
"""The rows between a formula's copies are calculated with them, in vain."""


class Agenda:
    def __init__(self, program: Program) -> None:
        self.program = program
        self.state = State(program)
        self.stale: set[Address] = set()
        """The formulas to calculate. `queue` has their order, and `pending` all the cells that they fill."""
        self.queue: deque[Address] = deque()
        self.pending = CellSet()
        self.readers = Readers()
        self.abandoned: set[Address] = set()
        self.guessed: set[Address] = set()
        """The formulas at which cycles are cut, to iterate. Their cells are never pending."""
        self.alone: set[Address] = set()
        """The formulas that are not to be calculated with their column in this run."""
        self.resizes: Counter[Address] = Counter()
        self._runs = 0

    def prepare(self, inputs: Mapping[Address, Cell]) -> None:
        """Set the inputs, and mark what they put in doubt."""
        self._runs += 1
        if self._runs == 1:
            self._start(inputs)
            return
        self.state = self.state.successor()
        retried = sorted({*self.abandoned, *self.guessed})
        self.abandoned, self.guessed = set(), set()
        self.resizes.clear()
        self.queue.clear()
        self.alone.clear()
        self._set_inputs(inputs)
        self.invalidate(map(self.mark, [*retried, *self.program.volatile]))

    def line_up(self) -> None:
        """Queue the stale formulas in the order that they took before, which spares most of them a second try."""
        if self._runs > 1:
            order = self.readers.order
            self.queue = deque(sorted(self.stale, key=lambda address: (order.get(address, 0), address)))

    def _start(self, inputs: Mapping[Address, Cell]) -> None:
        state = self.state
        state.inputs = dict(inputs)
        for address, value in inputs.items():
            state.put(address, value)
        formulas = [formula for address, formula in self.program.formulas.items() if address not in state.inputs]
        for formula in formulas:
            # Where a spill was is the best guess at where it will be, and spares its readers a second run.
            block, address = formula.block, formula.address
            if block and not spills.blocker(state, formula, block) and not spills.rivals(state, address, block):
                state.claim(address, block)
        addresses = [formula.address for formula in formulas]
        self.stale, self.queue = set(addresses), deque(addresses)
        self.pending = CellSet(chain(addresses, state.owners))

    def _set_inputs(self, inputs: Mapping[Address, Cell]) -> None:
        state = self.state
        before = state.inputs
        changed = [address for address in before if address not in inputs]
        changed += [at for at, cell in inputs.items() if at not in before or repr(before[at]) != repr(cell)]
        for address in changed:
            filler = state.owners.get(address, address)
            if filler in state.extents:
                self.withdraw(filler)
        state.inputs = dict(inputs)
        for address in changed:
            if address in self.stale:
                self.stale.remove(address)
                self.pending.remove(Area.at(address))
            state.put(address, inputs.get(address, self.program.constants.get(address)))
            state.reports.pop(address, None)
            self.mark(address)
        self.invalidate(map(Area.at, changed))

    def mark(self, address: Address) -> Area | None:
        """Put a formula on the list to calculate. Gives the cells that this puts in doubt."""
        if address in self.stale or address in self.abandoned or address in self.guessed:
            return None
        if not self.state.formula(address):
            return None
        self.stale.add(address)
        self.queue.append(address)
        self.pending.add(extent := self.state.extent(address))
        return extent

    def invalidate(self, areas: Iterable[Area | None]) -> None:
        """Mark whatever reads these cells, and whatever reads those."""
        changed = deque(area for area in areas if area)
        while changed:
            for readers in self.readers.of(changed.popleft(), many=len(self.stale) > _FEW_FORMULAS):
                if readers.top != readers.bottom:
                    changed += self._mark_column(readers)
                elif extent := self.mark(readers[:3]):
                    changed.append(extent)

    def _mark_column(self, column: Area) -> list[Area]:
        """As `_mark`, for each of its cells."""
        addresses, state = dict.fromkeys(column.addresses()), self.state
        others = self.stale, self.abandoned, self.guessed, state.inputs.keys(), state.extents.keys()
        if not all(addresses.keys().isdisjoint(other) for other in others):
            return [extent for address in addresses if (extent := self.mark(address))]
        self.stale.update(addresses)
        self.queue.extend(addresses)
        self.pending.add(column)
        return [column]

    def withdraw(self, address: Address) -> None:
        """Take back a formula's spill, and calculate it afresh."""
        self.mark(address)
        extent = self.state.extent(address)
        if address in self.stale:
            self.pending.remove(extent)
            self.pending.add(Area.at(address))
        self.state.claim(address, Area.at(address))
        self.invalidate([extent])

    def column_of(self, formula: Formula) -> Copies:
        """The cells above and below that hold the same formula, and are waiting to be calculated."""
        sheet, row, column = formula.address
        formulas, stale, extents = self.program.formulas, self.stale, self.state.extents

        def belongs(row: int) -> bool:
            if (at := (sheet, row, column)) not in stale or at in self.alone or at in extents or at in self.guessed:
                return False
            other = formulas[at]
            return other.bound is formula.bound and not (other.block and other.block.size > 1)

        def onwards(step: int) -> Iterator[int]:
            last = other = row
            while abs((other := other + step) - last) <= _LONGEST_BREAK + 1:
                if belongs(other):
                    yield (last := other)

        return Copies(sheet, column, sorted([*onwards(-1), row, *onwards(1)]) if belongs(row) else [row])

    def store(self, formula: Formula, grid: Grid, report: Report) -> None:
        """Put a result in its cells."""
        state, address = self.state, formula.address
        if formula.block and formula.layout is Layout.BLOCK:
            grid = spills.padded(grid, formula.block)
        if len(grid) == 1 == len(grid[0]) and address not in state.extents:
            state.put(address, grid[0][0])
            self._finish(address, Area.at(address), report)
            return
        before, after = state.extent(address), Area.at(address, len(grid), len(grid[0]))
        if after.size > 1 and after != before:
            if obstacle := spills.blocker(state, formula, after):
                # Reading the cells it wants makes it try again when they change.
                report = Report([*report.reads, spills.on_sheet(after)], fault=obstacle, error=CellError.SPILL)
                grid, after = [[CellError.SPILL]], Area.at(address)
            for other in spills.rivals(state, address, after):
                self.withdraw(other)
        state.fill(address, after, grid)
        self._finish(address, before, report)
        if after != before:
            self.resizes[address] += 1
            self.invalidate([*spills.outside(after, before), *spills.outside(before, after)])

    def store_column(self, column: Area, results: list[Cell]) -> None:
        """Put plain results in a column's cells. Those whose result is None are still to be calculated."""
        top, reports = column.top, self.state.reports
        for is_done, group in groupby(results, lambda result: result is not None):
            cells = list(group)
            area, top = column._replace(top=top, bottom=top + len(cells) - 1), top + len(cells)
            if is_done:
                self.state.put_all(area, cells)
                self.pending.remove(area)
                self.stale.difference_update(area.addresses())
                for address in reports.keys() & area.addresses() if reports else ():
                    del reports[address]

    def fail(self, formula: Formula, fault: FaultError, reads: list[Area]) -> None:
        self.store(formula, [[fault.value]], Report(reads, fault=str(fault), error=fault.value))

    def abandon(self, address: Address, fault: FaultError) -> None:
        """Fail a formula for the rest of this run."""
        self.abandoned.add(address)
        self.fail(self.program.formulas[address], fault, [])

    def _finish(self, address: Address, pending: Area, report: Report) -> None:
        self.stale.remove(address)
        if address not in self.guessed:
            self.pending.remove(pending)
        self.readers.note(Area.at(address), report.reads)
        if report.is_notable:
            self.state.reports[address] = report
        else:
            self.state.reports.pop(address, None)
