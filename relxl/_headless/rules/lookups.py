"""MATCH, VLOOKUP and their kin.

The engine's wildcards heed case outside ASCII, it takes few arrays, and it goes through every cell each time.
Here a look-up depends only on the cells that it searches and the one that it finds, so the table's other columns may
depend on it. A search of sorted cells is still the engine's.
"""

from collections.abc import Callable
from itertools import chain
from math import copysign
from typing import Any

from relxl._cells.values import Cell, CellError, Grid
from relxl._headless import limits
from relxl._headless.addresses import Area
from relxl._headless.columns import key_of
from relxl._headless.evaluation import Evaluation, Operand, Rule, only_cell
from relxl._headless.formula import nodes
from relxl._headless.formula.nodes import Cells, Operation
from relxl._headless.formula.syntax import SKIPPED, Constant
from relxl._headless.rules.references import ArrayGivenError
from relxl._headless.rules.searching import (
    Block,
    Searched,
    block,
    failure,
    filled_shape,
    for_each,
    has_wildcards,
    part,
    shape,
    unread,
    values,
    wildcard_test,
)

_WILDCARDS = 2


def _numbers(run: Evaluation, node: Operation, position: int, default: float, *, as_truth: bool = False) -> Grid:
    """An argument's cells as numbers or error values."""
    if position >= len(node.operands):
        return [[default]]
    grid = values(run, node.operands[position])
    if str in map(type, chain.from_iterable(grid)):
        grid = run.grid(f"IF({run.text(grid)},1,0)" if as_truth else f"0+{run.text(grid)}")
    return [[cell if isinstance(cell, CellError) else float(cell or 0) for cell in row] for row in grid]


def _ready(run: Evaluation, line: Block) -> tuple[int, int]:
    """Read a row or column, and give the size of its filled part."""
    if isinstance(line, Area):
        run.read(line)
        run.settle()
    return filled_shape(run, [line])


def _exact(run: Evaluation, keys: Grid, line: Block, *, wild: bool, modern: bool, backwards: bool = False) -> Grid:
    """Where each key is, from 1. To the `modern` functions an empty key finds an empty cell, and ß is ss."""
    searched = Searched(run, line, *_ready(run, line))
    size = max(shape(line))

    def position(cell: Cell) -> Cell:
        if type(cell) is CellError:
            return cell
        if (key := key_of(cell)) is None:
            if not modern:
                return CellError.NA
            place = searched.first(lambda key: key is None, backwards=backwards)
            if size > searched.size and (backwards or place is None):
                place = size - 1 if backwards else searched.size
        elif wild and has_wildcards(key):
            place = searched.first(wildcard_test(key), backwards=backwards)
        elif modern and type(key) is str and "ss" in key.casefold():
            places = [searched.find(each, backwards=backwards) for each in searched.spellings(run, key)]
            place = (max if backwards else min)((at for at in places if at is not None), default=None)
        else:
            place = searched.find(key, backwards=backwards)
        return CellError.NA if place is None else place + 1.0

    return for_each([keys], position)


def _for_engine(run: Evaluation, function: str, keys: Operand, line: Block, *settings: float) -> str:
    if function == "MATCH":  # it skips empty cells, and is slow with a great many
        line = part(line, 0, 0, *_ready(run, line))
    cells = run.text(line) if isinstance(line, Area) else run.held(line)
    return f"{function}({run.text(keys)},{cells},{','.join(map(repr, settings))})"


def _positions(run: Evaluation, keys: Grid, line: Block, kinds: Grid) -> Grid:
    """As MATCH gives them."""
    found: dict[Cell, Grid] = {}
    for kind in dict.fromkeys(chain.from_iterable(kinds)):
        if not isinstance(kind, float):
            found[kind] = [[kind]]
        else:
            exact = not int(kind)
            found[kind] = _exact(run, keys, line, wild=True, modern=False) if exact else _sorted(run, keys, line, kind)
    if shape(kinds) == (1, 1):
        return found[kinds[0][0]]
    order = list(found)
    return for_each([kinds, *found.values()], lambda kind, *each: each[order.index(kind)] if kind in found else kind)


def _sorted(run: Evaluation, keys: Grid, line: Block, kind: float = 1.0) -> Grid:
    return run.grid(_for_engine(run, "MATCH", keys, line, copysign(1, kind)))


def reader(run: Evaluation, cells: Block, *, many: bool) -> Callable[[int, int], Cell]:
    """The cell in a row and column of a block. Of many, each column is read whole, unless that might make a cycle."""
    if not isinstance(cells, Area):
        return lambda row, column: cells[row][column]
    sheet, top, left, bottom, _ = cells
    whole, get = many and not run.careful, run.state.values.get
    columns: set[int] = set()

    def cell(row: int, column: int) -> Cell:
        address = sheet, top + row, left + column
        if column not in columns:
            run.read(Area(sheet, top, left + column, bottom, left + column) if whole else Area.at(address))
            columns.update([column] * whole)
        return get(address)

    return cell


def _settled(run: Evaluation, grid: Grid) -> Grid:
    """What `reader` gave holds only if the cells were up to date."""
    run.settle()
    return grid


def _match(run: Evaluation, node: Operation, exact: bool) -> Operand | None:
    if len(node.operands) not in (2, 3):
        return None
    keys, kinds = values(run, node.operands[0]), _numbers(run, node, 2, 1.0)
    if isinstance(line := _searched(run, node, keys, kinds), str):
        return run.rest(node, keys, line)
    if failed := failure(keys, line):
        return failed
    if 1 not in shape(line):
        return [[CellError.NA]]
    key, kind = node.operands[0], only_cell(kinds)
    if isinstance(key, Constant) and key is not SKIPPED and isinstance(kind, float) and int(kind):
        return _for_engine(run, "MATCH", key.text, line, copysign(1, kind))  # to go with the rest of its formula
    return _positions(run, keys, line, kinds)


def _searched(run: Evaluation, node: Operation, keys: Grid, *settings: Grid) -> Operand:
    """A calculated array may be a whole column long, so it stays text wherever the engine's search of it is right.

    Besides its wildcards, the engine takes an empty cell and 0 for each other.
    """
    operand = unread(run, searched := node.operands[1])
    if not isinstance(operand, str):
        return operand
    has_blanks = not isinstance(searched, Operation) or searched.name != nodes.ARITHMETIC
    is_hard = any(has_wildcards(key) or key is None or (has_blanks and key == 0) for key in chain(*keys))
    is_hard |= any(shape(setting) != (1, 1) for setting in settings)
    return run.with_blanks(searched, operand) if is_hard else operand


def _table_lookup(run: Evaluation, node: Operation, exact: bool) -> Operand | None:
    if len(node.operands) not in (3, 4):
        return None
    keys = values(run, node.operands[0])
    numbers, kinds = _numbers(run, node, 2, 0.0), _numbers(run, node, 3, 1.0, as_truth=True)
    if isinstance(table := _searched(run, node, keys, numbers, kinds), str):
        return run.rest(node, keys, table)
    if failed := failure(keys, table):
        return failed
    if isinstance(node.operands[1], Constant) and node.operands[1].text.startswith('"'):
        return [[CellError.VALUE]]
    down, (height, width) = node.name == "VLOOKUP", shape(table)
    line = part(table, 0, 0, height, 1) if down else part(table, 0, 0, 1, width)
    kinds = [[float(bool(kind)) if isinstance(kind, float) else kind for kind in row] for row in kinds]
    cell = reader(run, table, many=shape(keys) != (1, 1))

    def result(key: Cell, position: Any, number: Any) -> Cell:
        if type(key) is CellError or type(number) is CellError:
            return key if type(key) is CellError else number
        if not 1 <= number < (width if down else height) + 1:
            return CellError.VALUE if number < 1 else CellError.REF
        if type(position) is CellError:
            return position
        return cell(int(position) - 1, int(number) - 1) if down else cell(int(number) - 1, int(position) - 1)

    return _settled(run, for_each([keys, _positions(run, keys, line, kinds), numbers], result))


def _lookup(run: Evaluation, node: Operation, exact: bool) -> Operand | None:
    if len(node.operands) not in (2, 3):
        return None
    keys = values(run, node.operands[0])
    if isinstance(table := _searched(run, node, keys, keys), str):
        return run.rest(node, keys, table)
    height, width = shape(table)
    down = height >= width
    line = part(table, 0, 0, height, 1) if down else part(table, 0, 0, 1, width)
    if len(node.operands) == 3 and node.operands[2] is not SKIPPED:
        results = block(run, node.operands[2])
    else:
        results = part(table, 0, width - 1, height, 1) if down else part(table, height - 1, 0, 1, width)
    return failure(keys, table, results) or _picked(run, _sorted(run, keys, line), results, shape(results)[0] > 1)


def _picked(run: Evaluation, positions: Grid, results: Block, down: bool) -> Grid:
    cell, size = reader(run, results, many=shape(positions) != (1, 1)), shape(results)[not down]

    def result(position: Cell) -> Cell:
        if not isinstance(position, float) or position > size:
            return CellError.NA if isinstance(position, float) else position
        return cell(int(position) - 1, 0) if down else cell(0, int(position) - 1)

    return _settled(run, for_each([positions], result))


def _x_positions(run: Evaluation, node: Operation, keys: Grid, line: Operand, first_setting: int) -> Grid:
    """As XMATCH gives them."""
    mode, way = (only_cell(_numbers(run, node, first_setting + step, 0.0)) for step in range(2))
    if isinstance(mode, list) or isinstance(way, list):
        raise ArrayGivenError(f"the mode of {node.name}")
    if not isinstance(mode, float) or not isinstance(way, float):
        return [[next((cell for cell in (mode, way) if isinstance(cell, CellError)), CellError.VALUE)]]
    if first_setting + 1 >= len(node.operands) or node.operands[first_setting + 1] is SKIPPED:
        way = 1.0
    if isinstance(line, str):
        return run.grid(f"XMATCH({run.text(keys)},{line},{mode},{way})")
    if 1 not in shape(line):
        return [[CellError.VALUE]]
    if mode in (0, _WILDCARDS) and way in (1, -1):
        return _exact(run, keys, line, wild=mode == _WILDCARDS, modern=True, backwards=way < 0)
    return run.grid(_for_engine(run, "XMATCH", keys, line, mode, way))


def _xmatch(run: Evaluation, node: Operation, exact: bool) -> Operand | None:
    if not 2 <= len(node.operands) <= 4:
        return None
    line = _searched(run, node, keys := values(run, node.operands[0]))
    return failure(keys, line) or _x_positions(run, node, keys, line, 2)


def _xlookup(run: Evaluation, node: Operation, exact: bool) -> Operand | None:
    if not 3 <= len(node.operands) <= 6:
        return None
    line, results = _searched(run, node, keys := values(run, node.operands[0])), block(run, node.operands[2])
    if failed := failure(keys, line):
        return failed
    height, width = shape(results)
    size = tuple(run.grid(f"HSTACK(ROWS({line}),COLUMNS({line}))")[0]) if isinstance(line, str) else shape(line)
    down = size == (height, 1)
    if not down and size != (1, width):
        return run.rest(node, keys, line, results) if isinstance(line, str) else failure(results) or [[CellError.VALUE]]
    positions = _x_positions(run, node, keys, line, 4)
    otherwise = node.operands[3] if len(node.operands) > 3 else SKIPPED
    if isinstance(position := only_cell(positions), float):
        index = int(position) - 1
        return part(results, index, 0, 1, width) if down else part(results, 0, index, height, 1)
    found = _picked(run, positions, results, down)
    if otherwise is SKIPPED or CellError.NA not in chain.from_iterable(positions):
        return found
    if position is CellError.NA:
        return f"({operand})" if isinstance(operand := run.operand(otherwise, exact), str) else operand

    def result(key: Cell, position: Cell, cell: Cell, stand_in: Cell) -> Cell:
        return stand_in if position is CellError.NA and key is not CellError.NA else cell

    return for_each([keys, positions, found, values(run, otherwise)], result)


def _unless_for_whole_columns(rule: Rule) -> Rule:
    """The engine is far quicker to look up a million empty keys, and can be left to if no key is a pattern."""

    def chosen(run: Evaluation, node: Operation, exact: bool) -> Operand | None:
        if node.operands and isinstance(keys := node.operands[0], Cells) and keys.extent.size > limits.TALL:
            [filled] = run.clipped([run.value(keys)])
            if filled and not any(map(has_wildcards, chain(*run.grid(filled)))):
                return None
        return rule(run, node, exact)

    return chosen


RULES: dict[str, Rule] = {
    "MATCH": _unless_for_whole_columns(_match),
    "XMATCH": _unless_for_whole_columns(_xmatch),
    "VLOOKUP": _table_lookup,
    "HLOOKUP": _table_lookup,
    "LOOKUP": _lookup,
    "XLOOKUP": _xlookup,
}
