"""Fitting a result to the fixed block of an array formula, since Calc does not spill."""

from __future__ import annotations

import re
from enum import Enum, auto
from typing import Any, NamedTuple

from relxl._functions.hosting.findings import size_needed, too_large
from relxl._functions.hosting.tokenizer import Call, split

from .cells import VALUE_ERROR, Area
from .formulas import constant

_CELL_BY_CELL_NAMES = """ABS ACOS ASIN ATAN CEILING CEILING.MATH CHOOSE CONCATENATE CONVERT COS DEGREES DOLLAR ERF ERFC
    EXP EXPON.DIST EXPONDIST FIXED FLOOR FLOOR.MATH GAMMA GAMMALN IF IFNA IFS INT LEFT LEN LN LOG LOG10 LOGNORM.DIST
    LOGNORM.INV LOWER MID MOD MROUND N NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NORMDIST NORMINV NORMSDIST NORMSINV NOT
    POWER PROPER QUOTIENT RADIANS REPT RIGHT ROUND ROUNDDOWN ROUNDSIG ROUNDUP SIGN SIN SQRT SUBSTITUTE SWITCH TAN TEXT
    TRIM TRUNC UPPER VALUE WEIBULL WEIBULL.DIST"""
_CELL_BY_CELL = frozenset(_CELL_BY_CELL_NAMES.split())
_HIDE_ERRORS = frozenset(("IFERROR", "ISBLANK", "ISERR", "ISERROR", "ISNA", "ISNONTEXT", "ISNUMBER", "ISTEXT", "T"))
_ANY_NUMBER = 1 << 30
_ONE_VALUE = re.compile(r'[-+*/^&=<>%;()\s]+|".*"|[0-9.]+(E[-+]?[0-9]+)?|\$?[A-Z]{1,3}\$?[0-9]+', re.DOTALL)
_SHORTEST_WITH_GAP = 3  # Calc repeats a result of one row or column across its block


class Mark(Enum):
    """How a block can show that it is cut."""

    ERRORS = auto()
    GAP = auto()
    """IFERROR or the like hides errors, but not the #N/A that Calc puts where the result falls short of the block."""
    NONE = auto()


class Block(NamedTuple):
    """How much of a call's result an array formula has room for."""

    rows: int
    columns: int
    is_bare: bool
    """The call is the whole formula."""
    mark: Mark

    def cuts(self, grid: list[list[Any]]) -> bool:
        rows, columns = size_needed(grid)
        return rows > self.rows or columns > self.columns


def block_for(call: Call, every_call: list[Call], expression: str, area: Area) -> Block | None:
    """None where the array formula does not show the result cell by cell, as with SUM. A call may be repeated."""
    rooms, hiders = [], []
    for place in (other.span for other in every_call if other.text == call.text):
        around = [outer for outer in every_call if place.start in outer.span and outer.span != place]
        hiders += [outer for outer in around if outer.name in _HIDE_ERRORS]
        rooms.append(_room(call, around[::-1], area.rows, area.columns))
    room = next(filter(None, rooms), None)
    keeps_gap = all(rooms) and all(_has_no_other_array(hider, call) for hider in hiders)
    mark = Mark.ERRORS if not hiders else Mark.GAP if keeps_gap else Mark.NONE
    return room and Block(*room, call.text == expression, mark)


def _has_no_other_array(hider: Call, call: Call) -> bool:
    """A longer one would make the gap an error inside the IFERROR, which would then pass for a result."""
    known = {*_CELL_BY_CELL, *_HIDE_ERRORS, "INDEX", "NA", "TRANSPOSE"}
    return all(token in known or _ONE_VALUE.fullmatch(token) for token in split(hider.text.replace(call.text, "0")))


def _room(call: Call, around: list[Call], rows: int, columns: int) -> tuple[int, int] | None:
    """`around` starts with the outermost."""
    for outer in around:
        picked = [constant(text or "0") for text in outer.arguments[1:]]
        is_whole_line = outer.name == "INDEX" and len(picked) == 2 and call.text in outer.arguments[0]
        if outer.name == "TRANSPOSE":
            rows, columns = columns, rows
        elif is_whole_line and 0 in picked:
            rows, columns = rows if picked[0] == 0 else _ANY_NUMBER, columns if picked[1] == 0 else _ANY_NUMBER
        elif outer.name not in _CELL_BY_CELL and outer.name not in _HIDE_ERRORS:
            return None
    return rows, columns


def how_to_enlarge(grid: list[list[Any]]) -> str:
    by_hand = "select that many from its first cell and press F2, Space and Ctrl+Shift+Enter"
    return f"{too_large(grid)}; choose relxl > Repair, or {by_hand}"


def fitted(grid: list[list[Any]], block: Block) -> list[list[Any]]:
    """A block that cuts the result short shows errors in its last row or column. A bare one's spare cells are empty."""
    if block.mark is not Mark.ERRORS:
        return _with_gap(grid, block) if block.mark is Mark.GAP else grid
    rows_needed, columns_needed = size_needed(grid)
    rows, columns = (block.rows, block.columns) if block.is_bare else (0, 0)
    width = max(columns, len(grid[0]))
    cells = [row + [""] * (width - len(row)) for row in grid] + [[""] * width for _ in range(rows - len(grid))]
    if rows_needed > block.rows:
        cells[block.rows - 1] = [VALUE_ERROR] * width
    if columns_needed > block.columns:
        for row in cells:
            row[block.columns - 1] = VALUE_ERROR
    return cells


def _with_gap(grid: list[list[Any]], block: Block) -> list[list[Any]]:
    rows_needed, columns_needed = size_needed(grid)
    if rows_needed > block.rows >= _SHORTEST_WITH_GAP:
        grid = grid[: block.rows - 1]
    if columns_needed > block.columns >= _SHORTEST_WITH_GAP:
        grid = [row[: block.columns - 1] for row in grid]
    return grid
