"""Calculating each formula after the cells that it reads, and again only when those change."""

from collections.abc import Container, Mapping, Sequence
from functools import cached_property
from itertools import chain

from relxl._cells.values import Cell, CellError, Grid
from relxl._headless import cycles, spills
from relxl._headless.addresses import Address, Area
from relxl._headless.agenda import Agenda
from relxl._headless.binding import Bound
from relxl._headless.data_tables import tabulated
from relxl._headless.engine import EngineError
from relxl._headless.evaluation import Evaluation, FaultError, OnlyExcelError, UnreadyError
from relxl._headless.filled_down import FilledDown, UnsuitableError
from relxl._headless.formula.nodes import Node
from relxl._headless.limits import LimitError
from relxl._headless.program import FEWEST_TOGETHER, DataTable, Formula, Layout, Program
from relxl._headless.regions import Copies
from relxl._headless.rules import RULES
from relxl._headless.sources import Sources, are_worth_finding
from relxl._headless.state import State
from relxl._headless.stored import kept_result

_MOST_RESIZES = 100


class Calculation:
    """Which cells a formula reads is learned by running it, as OFFSET, INDIRECT and spills require."""

    def __init__(self, program: Program, *, for_data_table: bool = False) -> None:
        self.program = program
        self._agenda = Agenda(program)
        self._for_data_table = for_data_table
        self._what_if: Calculation | None = None
        self._careful: set[Address] = set()
        self._careful_trees: set[int] = set()
        """By their ids. Where one cell of a filled-down column seems to be in a cycle, so will the others."""

    @property
    def state(self) -> State:
        return self._agenda.state

    def run(self, inputs: Mapping[Address, Cell]) -> State:
        """The workbook with these inputs, and no earlier ones. The states of earlier runs stay as they were."""
        self._agenda.prepare(inputs)
        self._agenda.line_up()
        self._drain()
        iterated: set[Address] = set()
        while (settings := self.program.book.iteration) and self._agenda.guessed - iterated:
            iterated = cycles.iterate(self._agenda, settings, self._settle)
            self._drain()
        return self.state

    def _drain(self) -> None:
        while self._agenda.queue:
            if (address := self._agenda.queue.popleft()) in self._agenda.stale:
                self._settle(address)

    def run_for(self, inputs: Mapping[Address, Cell], wanted: Sequence[tuple[Node, Address]]) -> Container[Address]:
        """As `run`, but perhaps only as far as the wanted references need. Gives the formulas that are up to date."""
        if not self._goes_by_sources or None in inputs.values():
            self.run(inputs)
            return self.program.formulas
        self._agenda.prepare(inputs)
        while True:
            resizes, runs = self._agenda.resizes.total(), [self._try(*reference) for reference in wanted]
            needed = self._settle_behind([area for run, _ in runs for area in run.report.reads])
            is_still = needed.isdisjoint(self._agenda.stale) and resizes == self._agenda.resizes.total()
            if is_still and all(ready for _, ready in runs):
                return needed

    def _try(self, node: Node, address: Address) -> tuple[Evaluation, bool]:
        """Find what a reference reads, and whether that was all of it."""
        run = Evaluation(self.state, address, RULES, self._agenda.pending)
        try:
            if isinstance(cells := run.value(node), Area):
                run.report.reads.append(cells)
        except UnreadyError:
            return run, False
        except FaultError:
            pass
        except EngineError:
            self.state.drop_engine()
        return run, True

    def _settle_behind(self, areas: list[Area]) -> set[Address]:
        """Calculate whatever could bear on these areas, and say what that is."""
        needed: set[Address] = set()
        while areas:
            for address in self._sources.of(areas.pop()):
                if address not in needed and self.state.formula(address):
                    needed.add(address)
                    if address in self._agenda.stale:
                        self._settle(address)
                    areas += [*self._agenda.readers.read_by(address), self.state.extent(address)]
        return needed

    @cached_property
    def _goes_by_sources(self) -> bool:
        return not self.program.book.iteration and not self.program.pivots and are_worth_finding(self.program)

    @cached_property
    def _sources(self) -> Sources:
        return Sources(self.program)

    def _settle(self, first: Address) -> None:
        """Calculate a formula after its precedents. The stack is our own, so a chain may have any length."""
        stack: dict[Address, list[Area]] = {first: []}
        columns: dict[Address, Copies] = {}  # of the formulas that wait for all that their column reads
        while stack:
            address = next(reversed(stack))
            waiting = stack[address]
            while waiting and not (cell := self._agenda.pending.first_in(waiting[-1])):
                waiting.pop()
            if not waiting:
                try:
                    self._calculate_with_column(address, columns)
                    stack.popitem()
                except UnreadyError as unready:
                    stack[address] = unready.areas
                continue
            assert cell is not None
            precedent = self.state.owners.get(cell, cell)
            if precedent not in stack:
                stack[precedent] = []
                continue
            cycle = [stack.popitem()[0]]
            while cycle[-1] != precedent:
                cycle.append(stack.popitem()[0])
            if tangled := [columns.pop(address) for address in cycle if address in columns]:
                self._agenda.alone.update(chain.from_iterable(column.addresses for column in tangled))
            else:
                self._break(cycle[::-1])
            if not stack and first in self._agenda.stale:
                stack[first] = []

    def _calculate_with_column(self, address: Address, waiting: dict[Address, Copies]) -> None:
        formula = self.program.formulas[address]
        if waiting:
            waiting.pop(address, None)
        if id(formula.bound) in self.program.repeated and address not in self._agenda.alone:
            alike = (column for at, column in waiting.items() if self.program.formulas[at].bound is formula.bound)
            column = next((column for column in alike if column.span.holds(address)), None)
            if column is None:  # or else the column depends on itself
                column = waiting[address] = self._agenda.column_of(formula)
                if len(column.addresses) >= FEWEST_TOGETHER:
                    self._calculate_column(formula.bound, column)
                del waiting[address]
            self._agenda.alone.update(self._agenda.stale.intersection(column.addresses))
        if address in self._agenda.stale:
            self._calculate(formula)

    def _calculate_column(self, bound: Bound, column: Copies) -> None:
        """Finish those of its cells that have nothing to report."""
        run = Evaluation(self.state, column.span.corner, RULES, self._agenda.pending, calls=bound.calls)
        together = FilledDown(run, column)
        try:
            results = together.results(bound.root)
        except (UnsuitableError, FaultError):
            return
        except (EngineError, LimitError):
            self.state.drop_engine()
            return
        for part in column.parts:
            self._agenda.readers.note(part, run.report.reads, together.sliding)
        self._agenda.store_column(column.span, results)

    def _break(self, cycle: list[Address]) -> None:
        """Look again at a cycle: one through a branch not taken, or a cell that INDEX does not pick, is none."""
        if not self._careful.issuperset(cycle):
            for address in cycle:
                formula = self.program.formulas[address]
                if address not in self._careful and formula.layout is Layout.SPILL:
                    self._agenda.withdraw(address)
                self._careful.add(address)
                self._careful_trees.add(id(formula.bound))
        elif self.program.book.iteration:
            cycles.guess(self._agenda, min(cycle))
        else:
            for start, address in enumerate(cycle):
                self._agenda.abandon(
                    address, FaultError(CellError.REF, cycles.circular(self.program.book, cycle, start))
                )

    def _calculate(self, formula: Formula) -> None:
        address = formula.address
        if self._agenda.resizes.get(address, 0) > _MOST_RESIZES:
            sentence = "its spill keeps changing size, because that changes what it reads; move it"
            return self._agenda.abandon(address, FaultError(CellError.SPILL, sentence))
        careful = id(formula.bound) in self._careful_trees
        run = Evaluation(self.state, address, RULES, self._agenda.pending, careful=careful, calls=formula.bound.calls)
        try:
            grid = self._result(run, formula)
        except FaultError as fault:
            return self._agenda.fail(formula, fault, run.report.reads)
        except EngineError as error:
            self.state.drop_engine()
            sentence = f"cannot be calculated, because {error}; make it simpler"
            return self._agenda.fail(formula, FaultError(CellError.NUM, sentence), run.report.reads)
        except LimitError as error:
            raise error.at(self.program.book.place(address)) from None
        return self._agenda.store(formula, spills.fitted(formula, grid, run), run.report)

    def _result(self, run: Evaluation, formula: Formula) -> Grid:
        if formula.data_table:
            return self._tabulate(run, formula, formula.data_table)
        try:
            return run.result(formula.bound, spills.enough(formula, self.program))
        except OnlyExcelError as fault:
            return kept_result(run, formula, fault)

    def _tabulate(self, run: Evaluation, formula: Formula, table: DataTable) -> Grid:
        if self._for_data_table or not formula.block:
            raise FaultError(CellError.NA, "a data table that reads a data table is not calculated without Excel")
        self._what_if = self._what_if or Calculation(self.program, for_data_table=True)
        return tabulated(run, table, formula.block, self._what_if.run)
