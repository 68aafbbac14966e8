"""Which parts of a formula change as it is filled down, and in what way each can be calculated for all rows at once."""

from enum import Enum, auto

from relxl._functions.registry import declared
from relxl._headless.formula import nodes
from relxl._headless.formula.intersection import Wants, argument_wants
from relxl._headless.formula.nodes import Cells, Node, Operation, Variable
from relxl._headless.formula.syntax import SKIPPED, Constant

# Given arrays, the engine gives for each cell just what it gives for that cell alone. The tests try every one.
_CELL_BY_CELL = """ABS ACOS ASIN ATAN ATAN2 BETA.DIST BETA.INV BETAINV BINOM.DIST CEILING CHIINV CHISQ.INV CHISQ.INV.RT
    CHOOSE COMBIN CONCATENATE COS DATE DAY DEGREES EVEN EXACT EXP EXPON.DIST FACT FIND FLOOR GAMMA GAMMA.DIST GAMMALN
    IF IFERROR IFNA IFS INT ISBLANK ISERR ISERROR ISLOGICAL ISNA ISNUMBER ISTEXT LEFT LEN LN LOG LOG10
    LOGNORM.DIST LOGNORM.INV LOWER MID MOD MONTH MROUND NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NORMDIST NORMINV
    NORMSDIST NORMSINV NOT ODD POISSON.DIST POWER PROPER QUOTIENT RADIANS REPLACE REPT RIGHT ROUND ROUNDDOWN ROUNDUP
    SEARCH SIGN SIN SQRT SUBSTITUTE SWITCH T.INV TAN TEXT TRIM TRUNC UPPER VALUE WEEKDAY WEIBULL WEIBULL.DIST
    YEAR"""
CELL_BY_CELL = frozenset(_CELL_BY_CELL.split())
_SEARCHES = """AVERAGEIF AVERAGEIFS COUNTIF COUNTIFS HLOOKUP LOOKUP MATCH MAXIFS MINIFS SUMIF SUMIFS VLOOKUP XLOOKUP
    XMATCH"""
_RUNNING = "AVERAGE COUNT COUNTA MAX MIN PRODUCT SUM"
_TOTALS = f"{_RUNNING} AND CONCAT COUNTBLANK MEDIAN OR STDEV STDEV.S SUMPRODUCT SUMSQ TEXTJOIN"
_FEW_CELLS = 50
_OF_THEIR_OWN_CELL = frozenset(("CELL", "INDIRECT", "RAND", "RANDARRAY", "RANDBETWEEN", "SINGLE", nodes.IMPLICIT))


class Way(Enum):
    BY_ENGINE = auto()
    PASSED_ON = auto()
    BRANCHES = auto()
    LET = auto()
    CALLS = auto()
    CALLS_WITH_LISTS = auto()
    TOTAL = auto()
    SEARCH = auto()
    INDEX = auto()
    BY_ORDER = auto()
    POSITION = auto()
    RUNNING = auto()
    ROW_BY_ROW = auto()
    ACROSS = auto()


_OVER_A_LIST = {"INDEX": Way.INDEX} | dict.fromkeys(("LARGE", "RANK", "RANK.EQ", "SMALL"), Way.BY_ORDER)


def moves(node: Cells) -> bool:
    return node.extent.top_moves or node.extent.bottom_moves or node.only_from is not None


def varies(node: Node) -> bool:
    """Whether it may differ from row to row."""
    if not isinstance(node, Operation):
        return node.varies if isinstance(node, Variable) else isinstance(node, Cells) and moves(node)
    if node.name in ("COLUMN", "COLUMNS") and all(isinstance(operand, Cells) for operand in node.operands):
        return False
    is_own_row = node.name == "ROW" and not node.operands
    return is_own_row or node.name in _OF_THEIR_OWN_CELL or any(map(varies, node.operands))


def suits(node: Node) -> bool:
    """Whether it can be calculated for all rows at once, if what does not vary proves to be single values."""
    if not varies(node):
        return True
    if isinstance(node, Operation):
        return way_of(node) is not None and all(suits(node.operands[place]) for place in varying_places(node))
    return not isinstance(node, Cells) or (node.extent.is_one_cell and node.last_sheet is None)


def varying_places(node: Operation) -> list[int]:
    """The positions of the operands that are calculated as columns."""
    way, places = way_of(node), range(len(node.operands))
    if way in (Way.POSITION, Way.RUNNING, Way.ROW_BY_ROW):
        return []
    if way in (Way.CALLS_WITH_LISTS, Way.TOTAL):
        return [place for place in places if not _is_window(node.operands[place])]
    return [place for place in places if way not in (Way.SEARCH, Way.INDEX, Way.BY_ORDER) or _takes_one(node, place)]


def cells_above(node: Node, sheet: int) -> list[Cells]:
    """The earlier rows of its own column that a formula reads, if the engine can calculate all of it alone."""
    if not isinstance(node, Operation) or not node.flat:
        return []
    moving = [cells for cells in node.flat.cells if cells.sheet == sheet and all(cells.extent[4:])]
    return [cells for cells in moving if (at := cells.extent).left == 0 == at.right and max(at.top, at.bottom) < 0]


def _is_window(node: Node) -> bool:
    """A few cells that keep their shape from row to row."""
    if not isinstance(node, Cells) or node.last_sheet is not None:
        return False
    return node.extent.top_moves == node.extent.bottom_moves and node.extent.size <= _FEW_CELLS


def _is_single(node: Node) -> bool:
    """Whether it is likely to give one value, where it is not simply cells."""
    if not isinstance(node, Operation):
        return isinstance(node, Constant) and len(node.grid) == len(node.grid[0]) == 1 and node is not SKIPPED
    return not node.flat or all(cells.extent.is_one_cell for cells in node.flat.cells)


def _takes_one(node: Operation, place: int) -> bool:
    return argument_wants(node.name, place, Wants.VALUE) is Wants.VALUE or (node.name, place) == ("XLOOKUP", 3)


def way_of(node: Operation) -> Way | None:
    name, operands = node.name, node.operands
    if node.ours:
        function = declared(name)
        if not function or function.takes_errors or name.startswith("RELXL_") or not operands:
            return None
        return Way.CALLS if function.elementwise else Way.CALLS_WITH_LISTS
    if name == "IF" and node.needs_python:
        return Way.BRANCHES if len(operands) == 3 and operands[0] is not SKIPPED else None
    if name == "LET":
        return Way.LET
    if name in CELL_BY_CELL or name == nodes.ARITHMETIC:
        return Way.BY_ENGINE
    if name in (nodes.BRACKETS, nodes.IMPLICIT, nodes.AS_GIVEN):
        return Way.PASSED_ON
    if name in _OVER_A_LIST or name in _SEARCHES.split():
        counts = (2, 3) if name in _OVER_A_LIST else range(3 if name == "XLOOKUP" else 2, 256)
        if len(operands) not in counts or any(varies(o) for at, o in enumerate(operands) if not _takes_one(node, at)):
            return None
        return _OVER_A_LIST.get(name, Way.SEARCH)
    return _way_over_cells(node)


def _way_over_cells(node: Operation) -> Way | None:
    match node.name, node.operands:
        case "ROW", ():
            return Way.POSITION
        case "ROW" | "ROWS", (Cells(_, extent, None),) if node.name == "ROWS" or extent.is_one_cell:
            return Way.POSITION
        case name, (Cells(_, extent, None),) if name in _RUNNING.split() and extent.top_moves != extent.bottom_moves:
            return Way.RUNNING
        case name, (_, *_) if name in _RUNNING.split() and all(_is_window(o) or _is_single(o) for o in node.operands):
            return Way.TOTAL
        case "AND" | "OR", (_, *_) if not node.flat:
            return Way.ACROSS
    is_plain = node.flat and not any(name in node.flat.template for name in ("RAND", "SINGLE"))
    return Way.ROW_BY_ROW if is_plain and node.name in _TOTALS.split() else None
