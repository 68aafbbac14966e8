"""The tree of a formula once its names, tables, sheets and functions are looked up."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from relxl._cells.values import CellError
from relxl._headless.addresses import LAST_COLUMN, LAST_ROW
from relxl._headless.formula.syntax import Constant
from relxl._headless.formula.tokens import Range


@dataclass(frozen=True, slots=True)
class Cells:
    sheet: int
    extent: Range
    last_sheet: int | None = None
    """Of a reference through several sheets."""
    only_from: range | None = None
    """The rows from which a table's ``[#This Row]`` has a meaning."""


@dataclass(frozen=True, slots=True)
class Variable:
    """Of LET or LAMBDA. No two in a formula share a name."""

    name: str
    free: bool
    may_refer: bool = True
    """It may stand for cells, and not only for values."""
    varies: bool = False
    """It may differ from row to row, where its formula is filled down."""


@dataclass(frozen=True, slots=True)
class Missing:
    """A name, sheet or column that does not exist: an error value, as in Excel, and a sentence."""

    value: CellError
    sentence: str


@dataclass(frozen=True, slots=True)
class Refused:
    """Something that Excel might calculate and we cannot. It fails the whole cell, so that IFERROR cannot hide it."""

    value: CellError
    sentence: str
    arguments: "tuple[Node, ...] | None" = None
    """Of a function that only Excel has, such as a macro's. Its stored result holds until these change."""


@dataclass(frozen=True, slots=True)
class Operation:
    """A function or operators, with operands."""

    name: str
    """The function, or one of the kinds below."""
    operands: tuple["Node", ...]
    template: str
    """Its text for the engine, with ``{}`` for each operand."""
    needs_python: bool
    """Something in it is more than text for the engine, so a branch that is not taken should be left alone."""
    free: bool
    """It uses a LAMBDA's parameter, so only the engine can give it a value."""
    ours: bool = False
    flat: "Flat | None" = None


class Flat(NamedTuple):
    """A whole tree as one text, where it holds nothing but cells, constants and what the engine does alone."""

    template: str
    cells: tuple[Cells, ...]


Node = Constant | Cells | Variable | Missing | Refused | Operation

ARITHMETIC = "+"
BRACKETS = "()"
APPLICATION = "f()"
SPAN = ":"
INTERSECTION = " "
UNION = ","
IMPLICIT = "@"
OVERSIZED = "!"
"""Round an expression that may be too large for the engine, where its error value would be hidden."""
AS_GIVEN = "&"
"""Round an argument of which it matters whether it is a reference or a value."""
REWRITTEN = "~"
"""What a correction has put in a call's place."""

GENERATING = {"SEQUENCE": (0, 1), "RANDARRAY": (0, 1), "MAKEARRAY": (0, 1), "EXPAND": (1, 2), "MUNIT": (0, 0)}
"""Functions that make an array, with the positions of its height and its width."""

_VAST = 500_000

# Functions that the engine can calculate, but whose operands are not simply read, or whose result is looked at.
_NEVER_FLAT = frozenset((IMPLICIT, "SINGLE", "NA", "ROW", "ROWS", "COLUMN", "COLUMNS", "AREAS", "ISREF")).union(
    ("UNIQUE",), GENERATING
)


def operation(name: str, operands: Sequence[Node], template: str = "", *, in_python: bool = False) -> Operation:
    template = template or f"{name}({','.join(['{}'] * len(operands))})"
    in_python = in_python or any(map(needs_python, operands))
    flat = None if in_python or name in _NEVER_FLAT else _flattened(template, operands)
    return Operation(name, tuple(operands), template, in_python, any(map(is_free, operands)), flat=flat)


def _flattened(template: str, operands: Sequence[Node]) -> Flat | None:
    texts: list[str] = []
    cells: list[Cells] = []
    for operand in operands:
        if isinstance(operand, Constant):
            texts.append(operand.text.replace("{", "{{").replace("}", "}}"))
        elif isinstance(operand, Cells) and operand == Cells(operand.sheet, operand.extent) and not is_vast(operand):
            texts.append("{}")
            cells.append(operand)
        elif isinstance(operand, Operation) and operand.flat:
            texts.append(operand.flat.template)
            cells += operand.flat.cells
        else:
            return None
    return Flat(template.format(*texts), tuple(cells))


def is_vast(node: Node) -> bool:
    """A range such as B2:B1048576, which is mostly empty. The engine is quick only with whole columns and rows."""
    if not isinstance(node, Cells):
        return False
    top, left, bottom, right = node.extent[:4]
    whole = bottom - top == LAST_ROW or right - left == LAST_COLUMN
    return not whole and node.extent.size > _VAST


def is_free(node: Node) -> bool:
    return isinstance(node, Operation | Variable) and node.free


def needs_python(node: Node) -> bool:
    return node.needs_python if isinstance(node, Operation) else isinstance(node, Missing | Refused)
