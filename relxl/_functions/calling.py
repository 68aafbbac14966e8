"""Calling a worksheet function: the rules that hold for all of them, in every host."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

import numpy as np

from relxl._cells.convert import to_cell, to_grid
from relxl._cells.lists import Items, is_heading
from relxl._cells.memory import collector_paused
from relxl._cells.values import EMPTY, Cell, CellError, Grid, is_blank, scanned
from relxl._core.problems import InputError, NotFoundError, NumberError, collecting_warnings, warn
from relxl._functions.arguments import is_omitted
from relxl._functions.registry import Argument, Function, find_function

_MOST_WARNINGS = 8
_OUT_OF_REACH = "the result is too large or too small to calculate; check the inputs and their units"

_Bound = list[tuple[Argument, Grid | None]]


@dataclass(frozen=True)
class Outcome:
    """What a call puts in its cells, and what it has to say."""

    grid: Grid
    """Finite numbers, text, booleans and error values; never None. One error value if the call failed."""
    error: str | None = None
    warnings: tuple[str, ...] = ()
    passed_on: bool = False
    """The error value came in an argument, so its cause lies elsewhere."""
    of: str = ""
    """The function that has this to say, if the call was made for it by another."""

    @property
    def message(self) -> str:
        """What RELXL_CHECK and RELXL_WHY show."""
        if self.error:
            return self.error
        sentences = (sentence if sentence.endswith((".", "?")) else f"{sentence}." for sentence in self.warnings)
        return " ".join(f"Warning: {sentence}" for sentence in sentences) or "OK"


class _PassedOnError(InputError):
    """An argument holds an error value, which becomes the result."""

    def __init__(self, place: str, value: CellError) -> None:
        super().__init__(f"{place}: holds {value}; mend that cell first")
        self.value = value


def evaluate(name: str, arguments: Sequence[Grid | None]) -> Outcome:
    """Call a function for a host. None is a skipped argument. Never raises: a failure is an error value."""
    try:
        return run(name, arguments)
    except InputError as error:
        return Outcome([[_error_value(error)]], str(error), passed_on=isinstance(error, _PassedOnError))
    except Exception as fault:
        return Outcome([[CellError.VALUE]], f"{name}: a fault in relxl ({fault!r}); please report it with the inputs")


@collector_paused()  # until the call's own lists are gone
def run(name: str, grids: Sequence[Grid | None]) -> Outcome:
    """The same, but bad input raises `InputError`."""
    function = find_function(name)
    bound = _bind(function, [None if grid is None else scanned(grid) for grid in grids])
    if not function.takes_errors:
        _pass_on_errors(bound)
    with collecting_warnings() as sentences, np.errstate(all="ignore"):
        result = _down_lists(function, bound) if function.elementwise else _apply(function, bound)
        if isinstance(result, Outcome):  # of a function that makes another's call
            return result
        grid = _result_grid(result)
    distinct = list(dict.fromkeys(sentences))
    if len(distinct) > _MOST_WARNINGS + 1:
        distinct[_MOST_WARNINGS:] = [f"{len(distinct) - _MOST_WARNINGS} more warnings are not shown"]
    return Outcome(grid, warnings=tuple(distinct))


def evaluate_each(name: str, columns: Sequence[Sequence[Cell] | None], rows: Iterable[int]) -> list[Cell]:
    """A call of single values for each of some rows, far quicker than `evaluate` makes them.

    Where a call has more to give than one plain result, such as an error or a warning, there is None.
    """
    function = find_function(name)
    try:
        bound = _bind(function, [None if cells is None else [[None]] for cells in columns])
    except InputError:
        return [None for _ in rows]
    given = [(argument, columns[place] if grid else None) for place, (argument, grid) in enumerate(bound)]

    def read(argument: Argument, cell: Cell) -> object:
        if type(cell) is float:
            return argument.kind.read(argument.name, [[cell]])
        if type(cell) is CellError:
            raise _PassedOnError(argument.name, cell)
        return _read(argument, [[cell]])

    results: list[Cell] = []
    with collecting_warnings() as sentences, np.errstate(all="ignore"):
        for row in rows:
            try:
                values = [read(each, cells[row]) if cells else _read(each, None) for each, cells in given]
                cell = _result_cell(function.body(*values))
            except Exception:
                cell = None
            results.append(None if sentences or type(cell) is CellError else cell)
            sentences.clear()
    return results


def _bind(function: Function, grids: Sequence[Grid | None]) -> _Bound:
    """Each declared argument with its cells. Hosts pad a call with skipped arguments, so those at the end go."""
    given = list(grids)
    while given and given[-1] is None:
        given.pop()
    fixed = [argument for argument in function.arguments if not argument.repeats]
    bound: _Bound = list(zip_longest(fixed, given[: len(fixed)]))
    rest = given[len(fixed) :]
    if rest and len(fixed) == len(function.arguments):
        raise InputError(f"{function.name}: has {len(given)} arguments, too many; write {function.signature}")
    return bound + [(function.arguments[-1], grid) for grid in rest]


def _pass_on_errors(bound: _Bound) -> None:
    for argument, grid in bound:
        if grid is not None and CellError in scanned(grid).kinds:
            items = Items.of(argument.name, grid, block=True)
            item, value = next((i, cell) for i, cell in enumerate(items.cells) if isinstance(cell, CellError))
            raise _PassedOnError(items.place(item), value)


def _apply(function: Function, bound: _Bound) -> object:
    values = [_read(argument, grid) for argument, grid in bound]
    try:
        return function.body(*values)
    except ArithmeticError:
        raise NumberError(f"{function.name}: {_OUT_OF_REACH}") from None


def _read(argument: Argument, grid: Grid | None) -> object:
    is_kept = argument.repeats or (argument.kind.keeps_blanks and grid is not None and len(grid) * len(grid[0]) > 1)
    if grid is not None and (is_kept or not is_omitted(grid)):
        return argument.kind.read(argument.name, grid)
    if argument.optional or argument.kind.may_be_blank:
        return argument.default
    wanted = argument.kind.help
    raise InputError(f"{argument.name}: is empty; give {wanted[0].lower()}{wanted[1:]}")


def _down_lists(function: Function, bound: _Bound) -> Grid:
    """Run a function of single values once for each item of the arguments that are lists."""
    lists = {
        index: Items.of(argument.name, grid, block=True)
        for index, (argument, grid) in enumerate(bound)
        if grid is not None and len(grid) * len(grid[0]) > 1 and not is_omitted(grid)
    }
    if not lists:
        return _result_grid(_apply(function, bound))
    numeric = {index: items for index, items in lists.items() if bound[index][0].kind.numeric}
    # An optional list cannot say which rows count, since a blank there is a default.
    lead = min(lists, key=lambda index: (bound[index][0].optional, index not in numeric, index))
    key = lists[lead].below_header() if lead in numeric else _words_below_header(lists[lead], numeric.values())
    headings = {bound[index][0].name: items.headings_over(key) for index, items in lists.items()}
    by_headings = {
        index: adapt
        for index, (argument, _) in enumerate(bound)
        if (adapt := argument.kind.under_headings) and any(map(any, headings.values()))
    }
    lists = {index: key if index == lead else items.beside(key) for index, items in lists.items()}
    values = [None if index in lists else _read(*pair) for index, pair in enumerate(bound)]
    results = []
    for item in range(len(key)):
        for index, items in lists.items():
            values[index] = _read_item(bound[index][0], items, item)
        adapted = values.copy()
        for index, adapt in by_headings.items():
            above = {name: each[key.positions[item] % len(each)] for name, each in headings.items()}
            adapted[index] = adapt(values[index], above)
        results.append(_item_result(function, adapted, key.position(item)))
    return key.lay_out(results)


def _words_below_header(words: Items, numbers: Iterable[Items]) -> Items:
    """A header over words shows only by the text beside it, in a list of numbers."""
    header = {item for items in numbers for item, cell in enumerate(items.cells) if is_heading(cell)}
    return words.pick([item for item, cell in enumerate(words.cells) if item not in header and not is_blank(cell)])


def _read_item(argument: Argument, items: Items, item: int) -> object:
    cell = items.cells[item]
    if is_blank(cell) and argument.optional:
        return argument.default
    return argument.kind.read(items.place(item), [[cell]])


def _item_result(function: Function, values: list[object], position: str) -> Cell:
    try:
        with collecting_warnings() as sentences:
            result = _result_cell(function.body(*values))
    except InputError as error:
        raise error.at(position) from None
    except ArithmeticError:
        raise NumberError(f"{position}: {_OUT_OF_REACH}") from None
    for sentence in sentences:
        warn(f"{position}: {sentence}")
    return result


def _result_grid(result: object) -> Grid:
    if type(result) is float:
        return [[_result_cell(result)]]
    grid = scanned(to_grid(result))
    cells: list[Any] = grid.cells
    if grid.kinds == {float} and all(cells) and math.isfinite(sum(cells)):
        return list(grid)  # nothing to mend, which spares a long column a call for each cell
    return [
        [c if type(c) is str or (type(c) is float and 0 < c < math.inf) else _result_cell(c) for c in row]
        for row in grid
    ]


def _result_cell(value: object) -> Cell:
    cell = value if type(value) is float or type(value) is str else to_cell(value)
    if type(cell) is float:
        if not math.isfinite(cell):
            raise NumberError(_OUT_OF_REACH)
        return cell + 0.0  # no spreadsheet has a negative zero
    return EMPTY if cell is None else cell


def _error_value(error: InputError) -> CellError:
    if isinstance(error, _PassedOnError):
        return error.value
    if isinstance(error, NotFoundError):
        return CellError.NA
    return CellError.NUM if isinstance(error, NumberError) else CellError.VALUE
