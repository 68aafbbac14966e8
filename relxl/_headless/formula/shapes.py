"""What a tree shows of its result's size, before it is calculated."""

from relxl._headless.engine import is_of_excel
from relxl._headless.formula import nodes
from relxl._headless.formula.intersection import Wants, argument_wants
from relxl._headless.formula.nodes import Cells, Node, Operation, Variable
from relxl._headless.formula.syntax import Constant

_MAKE_ARRAYS = frozenset((*nodes.GENERATING, nodes.SPAN, "ANCHORARRAY", "INDIRECT", "OFFSET", "TEXTSPLIT"))
_REFERRING = frozenset((nodes.SPAN, nodes.INTERSECTION, "INDEX", "INDIRECT", "OFFSET", "SINGLE", "XLOOKUP"))


def is_array(node: Node) -> bool:
    """Whether it is a range, or goes cell by cell through one."""
    if isinstance(node, Operation):
        return node.name in (nodes.SPAN, "ANCHORARRAY") or any(map(is_array, taken_cell_by_cell(node)))
    return isinstance(node, Cells) and not node.extent.is_one_cell


def may_be_array(node: Node) -> bool:
    """False only for what must be one value. A LAMBDA's parameter counts as one."""
    if isinstance(node, Operation):
        makes_one = node.ours or node.name in _MAKE_ARRAYS
        return makes_one or (node.name != nodes.IMPLICIT and any(map(may_be_array, node.operands)))
    if isinstance(node, Constant):
        return len(node.grid) * len(node.grid[0]) > 1
    return not node.free if isinstance(node, Variable) else is_array(node)


def may_refer(node: Node) -> bool:
    """Whether it may give a reference."""
    if not isinstance(node, Operation):
        return isinstance(node, Cells) or (isinstance(node, Variable) and node.may_refer)
    if node.name in (nodes.BRACKETS, "CHOOSE", "IF", "IFS", "LET", "SWITCH"):
        return any(map(may_refer, node.operands))
    return node.name in _REFERRING


def taken_cell_by_cell(node: Operation) -> list[Node]:
    if node.name not in (nodes.ARITHMETIC, nodes.BRACKETS) and not is_of_excel(node.name):
        return []
    return [o for at, o in enumerate(node.operands) if argument_wants(node.name, at, Wants.VALUE) is Wants.VALUE]
