"""SUMIFS, DSUM and their kin.

The engine's wildcards heed case outside ASCII, "#N/A" matches no error there, and it goes through every cell each
time. Here a total can also depend on only the cells that it adds up, so that a parts list can roll itself up.
"""

import math
from collections.abc import Callable, Sequence
from functools import cache, reduce
from operator import add

import numpy as np

from relxl._cells.values import Cell, CellError, Grid
from relxl._core.numerics import Floats
from relxl._core.wording import shown
from relxl._headless.addresses import LAST_COLUMN, LAST_ROW, Area
from relxl._headless.columns import key_of
from relxl._headless.evaluation import Evaluation, FaultError, Operand, Rule, only_cell
from relxl._headless.formula.nodes import Node, Operation
from relxl._headless.formula.syntax import SKIPPED
from relxl._headless.rules.criteria import Criterion, criterion, database_criterion, meeting_all, within_bounds
from relxl._headless.rules.searching import Block, Searched, block, failure, filled_shape, for_each, part, shape, values

_TOTALS: dict[str, Callable[[list[float]], Cell]] = {
    "SUM": lambda numbers: reduce(add, numbers, 0.0),
    "AVERAGE": lambda numbers: reduce(add, numbers) / len(numbers) if numbers else CellError.DIV0,
    "MAX": lambda numbers: max(numbers, default=0.0),
    "MIN": lambda numbers: min(numbers, default=0.0),
}
_WORTH_AN_ARRAY = 200
_OF_A_DATABASE = "AVERAGE COUNT COUNTA GET MAX MIN PRODUCT STDEV STDEVP SUM VAR VARP"


def _count_ifs(run: Evaluation, node: Operation, exact: bool) -> Operand:
    return _conditional(run, node, node.operands, None)


def _total_ifs(run: Evaluation, node: Operation, exact: bool) -> Operand | None:
    return _conditional(run, node, node.operands[1:], block(run, node.operands[0])) if node.operands else None


def _total_if(run: Evaluation, node: Operation, exact: bool) -> Operand:
    """The range to add up gives only a corner: it takes the size of the range that is tested."""
    if len(node.operands) not in (2, 3):
        return [[CellError.VALUE]]
    tested = added = block(run, node.operands[0])
    if node.operands[2:] and node.operands[2] is not SKIPPED:
        added = block(run, node.operands[2])
    if isinstance(added, Area):
        height, width = shape(tested)
        size = min(height, LAST_ROW + 1 - added.top), min(width, LAST_COLUMN + 1 - added.left)
        tested, added = part(tested, 0, 0, *size), part(added, 0, 0, *size)
    return _over(run, node, [tested], node.operands[1:2], added)


def _conditional(run: Evaluation, node: Operation, pairs: Sequence[Node], added: Block | None) -> Grid:
    if not pairs or len(pairs) % 2:
        return [[CellError.VALUE]]
    return _over(run, node, [block(run, operand) for operand in pairs[::2]], pairs[1::2], added)


def _over(run: Evaluation, node: Operation, tested: list[Block], criteria: Sequence[Node], added: Block | None) -> Grid:
    blocks = tested if added is None else [*tested, added]
    if failed := failure(*blocks):
        return failed
    if len(set(map(shape, blocks))) > 1:
        return [[CellError.VALUE]]
    given = [values(run, operand) for operand in criteria]
    sparing = isinstance(added, Area) and (run.careful or added.holds(run.address))
    for cells in tested if sparing else blocks:
        if isinstance(cells, Area):
            run.read(cells)
    run.settle()
    height, width = filled_shape(run, blocks)
    searched = [Searched(run, cells, height, width) for cells in tested]
    unsearched = math.prod(shape(tested[0])) - height * width
    kind, is_long = node.name.partition("IF")[0], height * width > _WORTH_AN_ARRAY
    results: dict[tuple[object, ...], Cell] = {}

    @cache
    def numbers_added() -> Floats | None:
        """Unless an error value is among them."""
        cells = added and Searched(run, added, height, width)
        return cells.numbers() if cells and all(cells.find(error) is None for error in CellError) else None

    def result(*cells: Cell) -> Cell:
        if (key := tuple(map(key_of, cells))) not in results:
            criteria = [criterion(run, *pair) for pair in zip(searched, cells, strict=True)]
            met = within_bounds(criteria) if is_long else None
            if added is None:
                results[key] = _count(criteria, unsearched) if met is None else float(np.count_nonzero(met))
            elif met is not None and not sparing and (numbers := numbers_added()) is not None:
                results[key] = _total_of_many(kind, numbers[met])
            else:
                results[key] = _total(kind, _picked(run, added, meeting_all(criteria), width, read=sparing))
        return results[key]

    return for_each(given, result)


def _count(criteria: list[Criterion], unsearched: int) -> float:
    if len(criteria) == 1 and criteria[0].only is not None:
        return float(criteria[0].most())
    return float(len(meeting_all(criteria)) + unsearched * all(each.test(None) for each in criteria))


def _picked(run: Evaluation, cells: Block, places: list[int], width: int, *, read: bool) -> list[Cell]:
    if not isinstance(cells, Area):
        return [cells[place // width][place % width] for place in places]
    sheet, top, left = cells.corner
    addresses = [(sheet, top + place // width, left + place % width) for place in places]
    if read:
        for address in addresses:
            run.read(Area.at(address))
        run.settle()
    return list(map(run.state.values.get, addresses))


def _total(kind: str, cells: list[Cell]) -> Cell:
    if CellError in map(type, cells):
        return next(cell for cell in cells if isinstance(cell, CellError))
    total = _TOTALS[kind]([cell for cell in cells if type(cell) is float])
    return CellError.NUM if type(total) is float and not math.isfinite(total) else total


def _total_of_many(kind: str, numbers: Floats) -> Cell:
    """The same, where NaN is no number. A cumulative sum adds them in their order, as Excel does."""
    if not (numbers := numbers[~np.isnan(numbers)]).size:
        return _total(kind, [])
    with np.errstate(all="ignore"):
        total = numbers.max() if kind == "MAX" else numbers.min() if kind == "MIN" else numbers.cumsum()[-1]
    return _total(kind, [float(total) / (numbers.size if kind == "AVERAGE" else 1)])


def _database(run: Evaluation, node: Operation, exact: bool) -> Operand:
    if len(node.operands) != 3:
        return [[CellError.VALUE]]
    table, field, conditions = (
        run.grid(cells) for cells in run.clipped([run.value(o) for o in node.operands]) if cells
    )
    if failed := failure(table, field, conditions):
        return failed
    if len(table) < 2 or len(conditions) < 2:
        return [[CellError.VALUE]]
    headings, name = list(map(key_of, table[0])), only_cell(field)
    records = [table[1 + place] for place in _records(run, table, conditions)]
    if name is None and node.name in ("DCOUNT", "DCOUNTA"):
        return [[float(len(records))]]
    if isinstance(name, str) and key_of(name) in headings:
        name = headings.index(key_of(name)) + 1.0
    if not isinstance(name, float) or not 1 <= name < len(headings) + 1:
        return [[CellError.VALUE]]
    picked = [[record[int(name) - 1]] for record in records]
    if node.name == "DGET":
        return picked if len(picked) == 1 else [[CellError.NUM if picked else CellError.VALUE]]
    return f"{node.name[1:]}({run.held(picked or [[None]])})"


def _records(run: Evaluation, table: Grid, conditions: Grid) -> list[int]:
    """Those that meet all the criteria in any one row."""
    headings, found = list(map(key_of, table[0])), set[int]()
    for row in conditions[1:]:
        criteria = []
        for heading, cell in zip(conditions[0], row, strict=True):
            if cell is None or cell == "":
                continue
            if heading is None or key_of(heading) not in headings:
                sentence = f"the criterion {shown(cell)} is under none of the table's headings; put it under one"
                raise FaultError(CellError.VALUE, f"{sentence}, as only Excel applies a formula to each record")
            column = headings.index(key_of(heading))
            cells = [record[column : column + 1] for record in table[1:]]
            criteria.append(database_criterion(run, Searched(run, cells, len(cells), 1), cell))
        found.update(meeting_all(criteria) if criteria else range(len(table) - 1))
    return sorted(found)


RULES: dict[str, Rule] = {
    **dict.fromkeys(("COUNTIF", "COUNTIFS"), _count_ifs),
    **dict.fromkeys(("SUMIF", "AVERAGEIF"), _total_if),
    **{f"{kind}IFS": _total_ifs for kind in _TOTALS},
    **{f"D{kind}": _database for kind in _OF_A_DATABASE.split()},
}
