"""IF, LET and their kin, so that a call in a branch that is not taken neither runs nor warns."""

from relxl._cells.values import Cell, CellError, Grid
from relxl._headless.evaluation import Evaluation, Operand, Rule, only_cell
from relxl._headless.formula import nodes
from relxl._headless.formula.nodes import Node, Operation, Variable
from relxl._headless.formula.syntax import SKIPPED


def _lazily(rule: Rule) -> Rule:
    """Use a rule only where it matters which branch is taken. Elsewhere the engine is quicker."""
    return lambda run, node, exact: rule(run, node, exact) if exact or node.needs_python else None


def _branch(run: Evaluation, node: Node, exact: bool) -> Operand:
    if node is SKIPPED:
        return [[0.0]] if exact else "IF(FALSE,0,)"  # which is 0 in a cell, but adds nothing to a text
    operand = run.operand(node, exact)
    return f"({operand})" if isinstance(operand, str) else operand


def _first(run: Evaluation, node: Node) -> tuple[Operand, Cell | Grid]:
    """An operand that decides, and its value; or for an array, a list."""
    operand: Operand = [[None]] if node is SKIPPED else run.if_single(_branch(run, node, exact=False))
    return operand, only_cell(operand) if type(operand) is list else []


def _truth(cell: Cell | Grid) -> bool | None:
    """None for an array, text or an error, which are left to the engine."""
    return bool(cell) if cell is None or isinstance(cell, float | bool) else None


def _if(run: Evaluation, node: Operation, exact: bool) -> Operand | None:
    if len(node.operands) != 3:
        return None
    condition, cell = _first(run, node.operands[0])
    if isinstance(cell, CellError):
        return condition
    if (truth := _truth(cell)) is None:
        return run.rest(node, condition)
    return _branch(run, node.operands[1 if truth else 2], exact)


def _ifs(run: Evaluation, node: Operation, exact: bool) -> Operand | None:
    passed: list[Operand] = []
    for test, result in zip(node.operands[::2], node.operands[1::2], strict=False):
        condition, cell = _first(run, test)
        if (truth := _truth(cell)) is None:
            return run.rest(node, *passed, condition)
        if truth:
            return _branch(run, result, exact)
        passed += ["FALSE", "0"]
    return [[CellError.NA]]


def _choose(run: Evaluation, node: Operation, exact: bool) -> Operand | None:
    if len(node.operands) < 2:
        return None
    first, index = _first(run, node.operands[0])
    if isinstance(index, float) and 1 <= index < len(node.operands):
        return _branch(run, node.operands[int(index)], exact)
    return run.rest(node, first)


def _switch(run: Evaluation, node: Operation, exact: bool) -> Operand | None:
    """The engine picks the branch, from the same call with each branch replaced by its position."""
    if (last := len(node.operands) - 1) < 2:
        return None
    branches = {*range(2, last, 2), last}
    texts = [str(i) if i in branches else run.text(run.operand(operand)) for i, operand in enumerate(node.operands)]
    chosen = run.grid(node.template.format(*texts))
    if isinstance(position := only_cell(chosen), float):
        return _branch(run, node.operands[int(position)], exact)
    if isinstance(position, CellError):
        return chosen
    return run.rest(node, *[run.operand(node.operands[i]) if i in branches else text for i, text in enumerate(texts)])


def _if_error(run: Evaluation, node: Operation, exact: bool) -> Operand | None:
    if len(node.operands) != 2 or not (run.careful or nodes.needs_python(node.operands[1])):
        return None
    first, cell = _first(run, node.operands[0])
    if cell is CellError.NA or (isinstance(cell, CellError) and node.name == "IFERROR"):
        return _branch(run, node.operands[1], exact)
    return run.rest(node, first) if isinstance(cell, list) else first


def _let(run: Evaluation, node: Operation, exact: bool) -> Operand:
    *pairs, result = node.operands
    for variable, value in zip(pairs[::2], pairs[1::2], strict=True):
        assert isinstance(variable, Variable)
        is_function = isinstance(value, Operation) and value.name == "LAMBDA"
        operand = run.operand(value, exact=not is_function)
        run.variables[variable.name] = operand if is_function else run.inner(value, operand)
    return _branch(run, result, exact)


RULES: dict[str, Rule] = {
    "IF": _lazily(_if),
    "IFS": _lazily(_ifs),
    "CHOOSE": _lazily(_choose),
    "SWITCH": _lazily(_switch),
    "IFERROR": _if_error,
    "IFNA": _if_error,
    "LET": _lazily(_let),
    "NA": lambda run, _node, _exact: [[run.gap()]],
    nodes.BRACKETS: lambda run, node, exact: _branch(run, node.operands[0], exact),
}
