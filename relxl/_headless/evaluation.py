"""One formula's value: relxl's functions are called here, and all that lies between them is text for the engine."""

import pickle
from collections.abc import Callable, Iterator, Mapping, Sequence
from hashlib import blake2b
from itertools import chain, groupby
from operator import itemgetter

from relxl._cells.values import Cell, CellError, Grid
from relxl._functions.calling import Outcome, evaluate
from relxl._headless import limits
from relxl._headless.addresses import LAST_COLUMN, LAST_ROW, Address, Area
from relxl._headless.binding import Bound
from relxl._headless.engine import NO_ARRAY, Engine, can_read, reference
from relxl._headless.formula import nodes
from relxl._headless.formula.nodes import Cells, Missing, Node, Operation, Variable
from relxl._headless.formula.syntax import SKIPPED, Constant
from relxl._headless.regions import CellSet
from relxl._headless.state import Report, State

Operand = Area | Grid | str
"""Cells that have not been read yet, values, or text that the engine has not calculated yet."""

Rule = Callable[["Evaluation", Operation, bool], Operand | None]
"""Our own handling of one of Excel's functions. None leaves it to the engine."""

GAP = CellError.GETTING_DATA
"""Stands in for the #N/A of NA() while a formula runs, to tell that from the #N/A of a failed look-up."""

_TESTS_FOR_NA = frozenset(("ARRAYTOTEXT", "COUNTIF", "COUNTIFS", "ERROR.TYPE", "IFNA", "ISERR", "ISNA", "VALUETOTEXT"))
_NOT_PLAIN = {CellError, type(None)}


class UnreadyError(Exception):
    """The formula reads cells that are out of date. It must be tried again after them."""

    def __init__(self, areas: list[Area]) -> None:
        self.areas = areas


class FaultError(Exception):
    """The cell cannot be calculated."""

    def __init__(self, value: CellError, sentence: str) -> None:
        super().__init__(sentence)
        self.value = value


class OnlyExcelError(FaultError):
    """The cell calls a macro, or something else that Excel can calculate and we cannot."""


class Evaluation:
    """`exact` asks that references be worked out to the cell, and branches be chosen, before anything is read.

    That takes more calls of the engine, so it is done for the arguments of our functions, which need to tell
    blanks from zeros, and for the whole of a formula that seems to be part of a cycle.
    """

    def __init__(
        self,
        state: State,
        address: Address,
        rules: Mapping[str, Rule],
        pending: CellSet,
        *,
        careful: bool = False,
        calls: frozenset[str] = frozenset(),
    ) -> None:
        self.state, self.address, self.careful = state, address, careful
        self.report = Report()
        self.variables: dict[str, Operand] = {}
        self.intersected: Area | None = None
        """A range of which only one cell was used."""
        self._rules, self._pending = rules, pending
        self._waiting: list[Area] = []
        self._cited: list[Area] = []
        self._held: dict[int, tuple[Grid, str]] = {}
        self._calls = calls
        self._means_na = False

    def result(self, bound: Bound, enough: tuple[int, int] | None = None) -> Grid:
        """A whole formula's value, with a note in the report of any error value in it.

        Rows and columns beyond a height and width that are `enough` may be left out.
        """
        root = self.operand(bound.root)
        grid = self._evaluated(root, enough) if isinstance(root, str) else self.grid(root)
        if "LINEST" in bound.calls or "LOGEST" in bound.calls:
            grid = _with_unused_corner(grid)
        if not _NOT_PLAIN.isdisjoint(_kinds(grid)):
            meant = (GAP, CellError.NA) if self._means_na or CellError.NA.value in bound.calls else (GAP,)
            errors = [cell for row in grid for cell in row if type(cell) is CellError]
            self.report.error = next((error for error in errors if error not in meant), None)
            self.report.gaps = any(error in meant for error in errors)
            grid = [[0.0 if cell is None else cell for cell in row] for row in without_gaps(grid)]
        return grid

    def gap(self) -> CellError:
        """An #N/A that is meant. A formula that tests for #N/A needs the real one."""
        if _TESTS_FOR_NA.isdisjoint(self._calls):
            return GAP
        self._means_na = True
        return CellError.NA

    def operand(self, node: Node, exact: bool = False) -> Operand:
        if type(node) is Cells:
            return self._cells(node)
        if type(node) is Constant:
            return node.grid if exact else node.text
        if type(node) is Operation:
            return self._operation(node, exact or self.careful)
        if type(node) is Variable:
            return self.variables.get(node.name, node.name)
        if type(node) is Missing:
            self.report.missing.append(node.sentence)
            return [[node.value]]
        assert type(node) is nodes.Refused
        raise (FaultError if node.arguments is None else OnlyExcelError)(node.value, node.sentence)

    def text(self, operand: Operand) -> str:
        if isinstance(operand, str):
            return operand
        if isinstance(operand, Area):
            return self._cite(operand)
        if len(operand) == len(operand[0]) == 1:
            cell = operand[0][0]
            return str(cell).upper() if isinstance(cell, bool | CellError) else self.held(operand)
        if len(operand) > limits.TALL and (head := above_equal_rows(operand)) < len(operand) // 2:
            parts = self.text(operand[: head + 1]), self.text(operand[-1:])
            return f"IF(SEQUENCE({len(operand)})<={head},{parts[0]},{parts[1]})"
        return f"VSTACK({self.held(operand)})"

    def rest(self, node: Operation, *first: Operand) -> str:
        """A whole call as text, without working out its first operands again."""
        others = [self.operand(operand) for operand in node.operands[len(first) :]]
        return node.template.format(*[self.text(operand) for operand in (*first, *others)])

    def held(self, grid: Grid) -> str:
        """Values as a range that the engine can read."""
        engine = self.state.engine()
        if not self._held:
            engine.release()
        if id(grid) not in self._held:
            self._held[id(grid)] = grid, engine.hold(grid)
        return self._held[id(grid)][1]

    def if_single(self, operand: Operand) -> Operand:
        """One cell's value, as a grid. An array stays as it is, since the engine would only be given it back."""
        if isinstance(operand, str):
            return self._evaluated(operand, NO_ARRAY) or operand
        return operand if isinstance(operand, Area) and operand.size > 1 else self.grid(operand)

    def grid(self, operand: Operand) -> Grid:
        if isinstance(operand, list):
            return operand
        if isinstance(operand, str):
            return self._evaluated(operand)
        self.read(operand)
        self.settle()
        sheet, top, left, bottom, right = operand
        if top == bottom and left == right:
            return [[self.state.values.get((sheet, top, left))]]
        if operand.size > limits.CELLS:
            raise FaultError(CellError.NUM, f"it reads a range of more than {limits.CELLS:,} cells; give a smaller one")
        return self.state.grid(operand)

    def engine(self) -> Engine:
        """The engine, ready to calculate any text made so far."""
        self.settle()
        cited, self._cited = self._cited, []
        return self.state.engine(cited)

    def value(self, node: Node) -> Area | Grid:
        """A node's cells, or else its values with their blanks."""
        operand = self.operand(node, exact=True)
        return self.with_blanks(node, operand) if isinstance(operand, str) else operand

    def inner(self, node: Node, operand: Operand) -> Area | Grid:
        """The same for a part of a formula, in which a last subtraction that nearly cancels is not rounded to 0."""
        return self.with_blanks(node, f"({operand})") if isinstance(operand, str) else operand

    def with_blanks(self, node: Node, operand: str) -> Grid:
        """The values of a node's text."""
        grid = self.grid(operand)
        if isinstance(node, Operation) and node.name != nodes.ARITHMETIC and 0 in chain.from_iterable(grid):
            blanks = self.grid(f"ISBLANK({operand})")  # the engine gives 0 for a blank that FILTER, say, passes on
            if (len(blanks), len(blanks[0])) == (len(grid), len(grid[0])):
                pairs = map(zip, grid, blanks)
                return [[None if blank is True and cell == 0 else cell for cell, blank in row] for row in pairs]
        return grid

    def read(self, area: Area) -> None:
        """Note that the result depends on these cells."""
        self.report.reads.append(area)
        self.wait_for(area)

    def wait_for(self, area: Area) -> None:
        if self._pending.first_in(area):
            self._waiting.append(area)

    def settle(self) -> None:
        """Go on only if all that was read is up to date."""
        if self._waiting:
            raise UnreadyError(self._waiting)

    def outcome(self, name: str, operands: Sequence[Node]) -> Outcome:
        """Call one of relxl's functions. Where RELXL_CHECK may repeat a call, it is made only once."""
        values = [None if operand is SKIPPED else self.value(operand) for operand in operands]
        arguments: list[Grid | None] = []
        for value, operand in zip(self.clipped(values), operands, strict=True):
            if type(value) is list and type(operand) is not Constant:
                self.report.used_arrays |= len(value) * len(value[0]) > 1
                value = without_gaps(value)
            arguments.append(None if value is None else self.grid(value))
        return self.outcome_for(name, arguments)

    def outcome_for(self, name: str, arguments: Sequence[Grid | None]) -> Outcome:
        if not self.state.program.checks_calls:
            return evaluate(name, arguments)
        key = name, blake2b(pickle.dumps([grid and list(grid) for grid in arguments])).digest()
        if key not in self.state.outcomes:
            self.state.outcomes[key] = evaluate(name, arguments)
        return self.state.outcomes[key]

    def call(self, node: Operation) -> Grid:
        outcome = self.outcome(node.name, node.operands)
        grid = outcome.grid
        if outcome.error or outcome.warnings:
            self.report.outcomes.append((outcome.of or node.name, outcome))
        if len(grid) > 1 or len(grid[0]) > 1:
            self.report.used_arrays = True
            if CellError in _kinds(grid):  # the function did not fail, so it means them
                return [[self.gap() if cell is CellError.NA else cell for cell in row] for row in grid]
        return grid

    def clipped(self, values: Sequence[Area | Grid | None]) -> Sequence[Area | Grid | None]:
        """Whole columns and rows cut to what is used, all those of one sheet alike."""
        endless = [area for area in values if type(area) is Area and (area[3] == LAST_ROW or area[4] == LAST_COLUMN)]
        if not endless:
            return values
        used = self.used(endless)
        return [
            _cut(value, used[value.sheet]) if type(value) is Area and value in endless else value for value in values
        ]

    def used(self, areas: Sequence[Area]) -> dict[int, Area]:
        """For each sheet of these areas, the part from A1 outside which they are all empty."""
        for area in areas:
            self.read(area)
        self.settle()
        used = {area.sheet: self.state.program.used[area.sheet] for area in areas}
        for filled in chain(self.state.extents.values(), map(Area.at, self.state.inputs)):
            for area in areas:
                if common := area.overlap(filled):
                    used[area.sheet] = used[area.sheet].spanning(common)
        return used

    def _evaluated(self, text: str, enough: tuple[int, int] | None = None) -> Grid:
        _, row, column = self.address if "SINGLE(" in text else (0, 0, 0)
        return self.engine().evaluate(text, row, column, enough)

    def _operation(self, node: Operation, exact: bool) -> Operand:
        if node.flat and not exact:
            _, row, column = self.address
            areas = [cells.extent.area(cells.sheet, row, column) for cells in node.flat.cells]
            return node.flat.template.format(*map(self._cite, areas))
        if not node.free:
            rule = self._rules.get(node.name)
            if rule and (result := rule(self, node, exact)) is not None:
                return result
            if node.ours:
                return self.call(node)
        return self.rest(node)

    def _cite(self, area: Area) -> str:
        """Cells for the engine to read."""
        self.read(area)
        return self.sent(area)

    def sent(self, area: Area) -> str:
        """The same, for one who has seen to the reading."""
        self._cited.append(area)
        if area.top != area.bottom and not can_read(area, self.state.program.used[area.sheet]):
            raise FaultError(CellError.NUM, f"{area.a1} is too large a range for the engine; give a smaller one")
        return reference(area)

    def _cells(self, node: Cells) -> Operand:
        _, row, column = self.address
        if node.only_from is not None and row not in node.only_from:
            return [[CellError.VALUE]]
        area = node.extent.area(node.sheet, row, column)
        if node.last_sheet is None:
            return area
        for sheet in range(node.sheet, node.last_sheet + 1):
            self._cite(area._replace(sheet=sheet))
        return reference(area, node.last_sheet)


def _kinds(grid: Grid) -> Iterator[type]:
    """The types of its cells, but for those of a row that repeats the one above, as a block's spare rows do."""
    return map(type, chain.from_iterable(grid if len(grid) == 1 else map(itemgetter(0), groupby(grid))))


def _cut(area: Area, used: Area) -> Area:
    bottom = max(area.top, used.bottom) if area.bottom == LAST_ROW else area.bottom
    right = max(area.left, used.right) if area.right == LAST_COLUMN else area.right
    return area._replace(bottom=bottom, right=right)


def above_equal_rows(grid: Grid) -> int:
    """What is made from a whole column ends in a million equal rows. How many come before those."""
    last = grid[-1]
    head = len(grid) - next((count for count, row in enumerate(reversed(grid)) if row != last), len(grid))
    kinds = set(map(type, chain.from_iterable(grid[head:])))
    return len(grid) if {bool, float} <= kinds else head  # to Python, 1 is also TRUE


def _with_unused_corner(grid: Grid) -> Grid:
    """With several x columns, LINEST's statistics leave a corner unused, where #N/A is no error."""
    corner = [cell for row in grid[2:] for cell in row[2:]]
    if set(corner) != {CellError.NA}:
        return grid
    return grid[:2] + [row[:2] + [GAP] * len(row[2:]) for row in grid[2:]]


def without_gaps(grid: Grid) -> Grid:
    return [[CellError.NA if cell is GAP else cell for cell in row] for row in grid]


def only_cell(grid: Grid) -> Cell | Grid:
    """A grid of one cell as that cell."""
    return grid[0][0] if len(grid) == len(grid[0]) == 1 else grid
