"""Results that only Excel can make, which hold while the cells behind them are as the file has them."""

import math
from collections.abc import Iterator

from relxl._cells.values import CellError, Grid
from relxl._files.stored import stored_form
from relxl._headless.addresses import Address, Area
from relxl._headless.binding import bind
from relxl._headless.evaluation import Evaluation, FaultError, OnlyExcelError
from relxl._headless.formula import nodes
from relxl._headless.formula.intersection import Wants
from relxl._headless.formula.nodes import Cells, Node, Operation, Refused
from relxl._headless.formula.tokens import tokenize
from relxl._headless.lookup import value_of
from relxl._headless.program import VOLATILE, Formula, Program
from relxl._headless.state import State

_POINT_ELSEWHERE = frozenset(("ANCHORARRAY", "INDIRECT", "OFFSET", nodes.SPAN))


def kept_result(run: Evaluation, formula: Formula, fault: OnlyExcelError) -> Grid:
    """The stored result of a formula that calls a macro or the like, with a warning. Or else raises the fault."""
    book = run.state.program.book
    block = formula.block or Area.at(formula.address)
    stored = book.sheets[block.sheet].values
    grid = [[stored.get((block.sheet, row, column), "") for column in block.columns] for row in block.rows]
    first = stored.get(formula.address)
    if first is None or isinstance(first, CellError) or (book.awaits_calculation and first == 0):
        raise fault
    areas = list(_areas(run, formula.bound.root, fault))
    for area in areas:
        run.read(area)
    run.settle()
    what = str(fault).partition(";")[0]
    changes = [f"{name}() has changed" for name in sorted(VOLATILE & formula.bound.calls)]
    for area in areas:
        if changed := first_change(run.state, area):
            changes.append(f"{book.place(changed)} has changed")
    if changes:
        sentence = f"{what}, and its stored result no longer holds, since {changes[0]}"
        raise FaultError(fault.value, f"{sentence}; calculate it in Excel")
    run.report.outcomes.clear()
    run.report.warnings.append(f"keeps its stored result, which relxl cannot check: {what}")
    return grid


def _areas(run: Evaluation, node: Node, fault: FaultError) -> Iterator[Area]:
    """All that a tree refers to, whichever branches are taken."""
    if isinstance(node, Cells):
        for sheet in range(node.sheet, (node.last_sheet or node.sheet) + 1):
            yield node.extent.area(sheet, *run.address[1:])
    elif isinstance(node, Operation | Refused):
        for operand in node.operands if isinstance(node, Operation) else node.arguments or ():
            yield from _areas(run, operand, fault)
    if isinstance(node, Operation) and node.name in _POINT_ELSEWHERE:
        if not isinstance(area := run.operand(node, exact=True), Area):
            raise fault
        yield area


def stale_pivots(state: State) -> Iterator[tuple[Address, str]]:
    """The corner of each pivot table whose data are no longer those in the file, and what to say."""
    for corner, sources in state.program.pivots:
        if doubt := next(filter(None, (_doubt(state, source, (corner[0], 0, 0)) for source in sources)), None):
            yield corner, f"this pivot table {doubt}; refresh it"


def _doubt(state: State, source: str, home: Address) -> str | None:
    book = state.program.book
    root = bind(book, tokenize(source), home, Wants.ARRAY).root
    cells = value_of(state, root, home)
    if isinstance(cells, Area) and (changed := first_change(state, cells)):
        if changed in state.program.formulas and changed not in book.sheets[cells.sheet].values:
            return f"may be out of date, since the file has no value for {book.place(changed)} to compare with"
        return f"is out of date, since {book.place(changed)} has changed"
    if isinstance(root, Operation):
        known = state.program.pivot_data
        if (source, home) not in known:
            known[source, home] = value_of(_as_stored(state.program), root, home)
        if isinstance(before := known[source, home], Area) and before != cells:
            return f"is out of date, since its data are no longer {book.place(before)}"
    return None


def _as_stored(program: Program) -> State:
    """To learn what a name such as ``OFFSET(A1,0,0,COUNTA(A:A))`` stood for in the file."""
    state = State(program)
    for sheet in program.book.sheets:
        state.values |= sheet.values
    for address, formula in program.formulas.items():
        if formula.block:
            state.extents[address] = formula.block
            state.reach[address[0]] = state.reach[address[0]].spanning(formula.block)
    return state


def first_change(state: State, area: Area) -> Address | None:
    """A cell whose value is not the one in the file. The area must be up to date."""
    if area in state.unchanged:
        return None
    stored, reached = state.program.book.sheets[area.sheet].values, area.overlap(state.reach[area.sheet])
    for address in reached.addresses() if reached else ():
        old, new = stored.get(address), stored_form(state.values.get(address))
        if (old != new or type(old) is not type(new)) and not _is_close(old, new):
            return address
    state.unchanged.add(area)
    return None


def _is_close(old: object, new: object) -> bool:
    """Excel's last digits may differ from ours, and some programs store no empty text."""
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=1e-12)
    return (old, new) == (None, "")
