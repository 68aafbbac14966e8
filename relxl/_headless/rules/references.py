"""Functions and operators that give a reference. Working it out here shows which cells a formula really reads."""

import re

from relxl._cells.values import CellError, Grid
from relxl._headless.addresses import Area, column_name, new_area
from relxl._headless.binding import bind
from relxl._headless.engine import reference
from relxl._headless.evaluation import Evaluation, FaultError, Operand, Rule, only_cell
from relxl._headless.formula import nodes, syntax
from relxl._headless.formula.intersection import Wants
from relxl._headless.formula.nodes import Node, Operation
from relxl._headless.formula.tokens import tokenize
from relxl._headless.limits import LimitError
from relxl._headless.program import Layout
from relxl._headless.rules.searching import failure

_R1C1 = re.compile(r"(?:(R)(?:([0-9]{1,7})|\[(-?[0-9]{1,7})\])?)?(?:(C)(?:([0-9]{1,5})|\[(-?[0-9]{1,5})\])?)?", re.I)


class ArrayGivenError(FaultError):
    def __init__(self, function: str) -> None:
        super().__init__(CellError.VALUE, f"{function} is given an array, which only Excel calculates; use one value")


def locate(run: Evaluation, node: Node) -> Area | Grid:
    """The cells that a node refers to, or else an error value."""
    operand = run.operand(node, exact=True)
    if isinstance(operand, Area):
        return operand
    if isinstance(operand, str):
        if area := run.engine().area(operand):
            return area
        operand = run.grid(operand)
    return [[first if isinstance(first := operand[0][0], CellError) else CellError.VALUE]]


def whole_number(run: Evaluation, node: Node, function: str, default: int = 0) -> int | CellError:
    if node is syntax.SKIPPED:
        return default
    cell = only_cell(run.grid(run.operand(node, exact=True)))
    if isinstance(cell, str):
        cell = only_cell(run.grid(f"0+{run.held([[cell]])}"))
    if isinstance(cell, list):
        raise ArrayGivenError(function)
    return cell if isinstance(cell, CellError) else int(cell or 0)


def _join(run: Evaluation, node: Operation, exact: bool) -> Operand:
    joined: Area | None = None
    for operand in node.operands:
        if not isinstance(area := locate(run, operand), Area):
            return area
        if joined and joined.sheet != area.sheet:
            return [[CellError.VALUE]]
        joined = area if not joined else area.spanning(joined) if node.name == nodes.SPAN else area.overlap(joined)
        if joined is None:
            break
    return joined or [[CellError.NULL]]


def _single(run: Evaluation, node: Operation, exact: bool) -> Operand | None:
    if len(node.operands) != 1:
        return None
    operand = run.operand(node.operands[0], exact)
    if not isinstance(operand, Area):
        return run.rest(node, operand) if isinstance(operand, str) else [operand[0][:1]]
    if node.name == nodes.IMPLICIT and operand.size > 1:
        run.intersected = operand
    _, row, column = run.address
    cell = (
        operand.sheet,
        row if len(operand.rows) > 1 else operand.top,
        column if len(operand.columns) > 1 else operand.left,
    )
    return Area.at(cell) if operand.holds(cell) else [[CellError.VALUE]]


def _spill(run: Evaluation, node: Operation, exact: bool) -> Operand | None:
    if len(node.operands) != 1:
        return None
    if not isinstance(area := locate(run, node.operands[0]), Area):
        return area
    run.read(Area.at(area.corner))
    run.settle()
    if run.state.formula(area.corner):
        return run.state.extent(area.corner)
    place = run.state.program.book.place(area.corner)
    run.report.missing.append(f"{place} holds no formula, so nothing spills from it; point at a formula's own cell")
    return [[CellError.REF]]


def _index(run: Evaluation, node: Operation, exact: bool) -> Operand | None:
    if len(node.operands) not in (2, 3):
        return None
    area = run.operand(node.operands[0], exact)
    if isinstance(area, list) and isinstance(only_cell(area), CellError):
        return area  # the engine would turn #VALUE! into #REF!, and so lose a failed call's sentence
    if not isinstance(area, Area) or not (exact or nodes.is_vast(node.operands[0])):
        return run.rest(node, area)
    given = [run.grid(run.operand(operand, exact=True)) for operand in node.operands[1:]]
    singles = [only_cell(grid) for grid in given]
    numbers = [int(cell or 0) for cell in singles if cell is None or (type(cell) is float and cell >= 0)]
    if len(numbers) < len(given) and list not in map(type, singles) and (failed := failure(*given)):
        return failed  # a MATCH that found nothing picks no cell, so none is read
    sheet, top, left, bottom, right = area
    if len(numbers) < len(given) or (len(given) == 1 and top < bottom and left < right):
        return run.rest(node, area, *given)
    row, column = numbers if len(numbers) == 2 else (0, *numbers) if top == bottom else (*numbers, 0)
    if row:
        top = bottom = top + row - 1
    if column:
        left = right = left + column - 1
    return (
        new_area((sheet, top, left, bottom, right)) if top <= area.bottom and left <= area.right else [[CellError.REF]]
    )


def _offset(run: Evaluation, node: Operation, exact: bool) -> Operand:
    if not 3 <= len(node.operands) <= 5:
        return [[CellError.VALUE]]
    if not isinstance(area := locate(run, node.operands[0]), Area):
        return area
    numbers = [0, 0, len(area.rows), len(area.columns)]
    for position, operand in enumerate(node.operands[1:]):
        if isinstance(number := whole_number(run, operand, node.name, numbers[position]), CellError):
            return [[number]]
        numbers[position] = number
    down, across, height, width = numbers
    top, left = area.top + down + min(0, height + 1), area.left + across + min(0, width + 1)
    moved = Area.at((area.sheet, top, left), abs(height), abs(width))
    return moved if moved.on_sheet else [[CellError.REF]]


def _indirect(run: Evaluation, node: Operation, exact: bool) -> Operand:
    if len(node.operands) not in (1, 2):
        return [[CellError.VALUE]]
    text = only_cell(run.grid(run.operand(node.operands[0], exact=True)))
    is_a1 = whole_number(run, node.operands[1], node.name) if len(node.operands) == 2 else 1
    if isinstance(text, list):
        raise ArrayGivenError(node.name)
    if not isinstance(text, str) or isinstance(is_a1, CellError):
        return [[next(cell for cell in (text, is_a1, CellError.REF) if isinstance(cell, CellError))]]
    _, row, column = run.address
    try:
        tokens = tokenize(text if is_a1 else _as_a1(text, row, column), row, column)
        if isinstance(syntax.parse(tokens), syntax.Reference | syntax.Name | syntax.TablePart):
            target = bind(run.state.program.book, tokens, run.address, Wants.ARRAY)
            if not isinstance(target.root, nodes.Missing) and "INDIRECT" not in target.calls:
                return area if isinstance(area := locate(run, target.root), Area) else [[CellError.REF]]
    except (syntax.FormulaSyntaxError, LimitError):
        pass
    return [[CellError.REF]]


def _as_a1(text: str, row: int, column: int) -> str:
    sheet, mark, cells = text.rpartition("!")
    corners = []
    for corner in cells.split(":"):
        if not (found := _R1C1.fullmatch(corner)):
            return text if "$" not in corner and not corner[-1:].isdigit() else ""  # a name, and not an A1 reference
        has_row, fixed_row, down, has_column, fixed_column, across = found.groups()
        number = int(fixed_row) if fixed_row else row + 1 + int(down or 0)
        index = int(fixed_column) - 1 if fixed_column else column + int(across or 0)
        if number < 1 or index < 0:
            return ""
        corners.append(column_name(index) * bool(has_column) + str(number) * bool(has_row))
    return f"{sheet}{mark}{corners[0]}:{corners[-1]}"


def _position(run: Evaluation, node: Operation, exact: bool) -> Operand | None:
    """ROW and its kin ask where cells are, and do not depend on what they hold."""
    if not node.operands:
        formula = run.state.formula(run.address)
        block = formula.block if formula and formula.layout is Layout.BLOCK else None
        return f"{node.name}({reference(block or Area.at(run.address))})" if node.name in ("ROW", "COLUMN") else None
    operand = run.operand(node.operands[0], exact)
    if node.name == "ISREF" and isinstance(operand, list):
        return [[False]]  # the engine would be given the value in a cell
    return run.rest(node, reference(operand) if isinstance(operand, Area) else operand)


def _as_given(run: Evaluation, node: Operation, exact: bool) -> Operand:
    """A value reaches the engine in a cell, so a plus sign must tell it from a reference."""
    operand = run.operand(node.operands[0], exact=True)
    is_one_value = isinstance(operand, list) and len(operand) == len(operand[0]) == 1
    return f"+{run.text(operand)}" if is_one_value else operand


RULES: dict[str, Rule] = {
    nodes.SPAN: _join,
    nodes.INTERSECTION: _join,
    nodes.IMPLICIT: _single,
    "SINGLE": _single,
    "ANCHORARRAY": _spill,
    "INDEX": _index,
    "OFFSET": _offset,
    "INDIRECT": _indirect,
    nodes.AS_GIVEN: _as_given,
    **dict.fromkeys(("ROW", "ROWS", "COLUMN", "COLUMNS", "AREAS", "ISREF"), _position),
}
