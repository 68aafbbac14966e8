"""Python's values, pandas' among them, as a call's arguments."""

from collections.abc import Iterator, Mapping, Sequence, ValuesView
from itertools import zip_longest
from numbers import Real
from typing import Any

from relxl._cells.convert import to_cell
from relxl._cells.values import Cell, Grid, scanned
from relxl._core.wording import listed, nearest
from relxl._functions.python.frames import check_order, columns_of, index_columns, is_series, length
from relxl._functions.python.table import Table
from relxl._functions.python.values import Values
from relxl._functions.registry import Argument, Function

_TAKE_PAIRS = ("inputs", "settings")
_HEADING_MATTERS = ("status", "rate", "hours", "rates", "scales", "repair_times", "data")
"""Lists whose heading says what their numbers mean: ``censored``, or ``MTBF``."""

Given = list[tuple[Argument, Any]]


def takes_pairs(function: Function) -> bool:
    """Whether a keyword that names no argument is a name and its value."""
    return any(argument.repeats and argument.name in _TAKE_PAIRS for argument in function.arguments)


def bind(function: Function, arguments: Sequence[object], keywords: Mapping[str, object]) -> Given:
    """Each value with the argument that it is for, in the order of a formula."""
    fixed = [argument.name for argument in function.arguments if not argument.repeats]
    values = [*arguments, *[None] * (len(fixed) - len(arguments))]
    for keyword, value in keywords.items():
        if keyword in fixed[: len(arguments)]:
            raise TypeError(f"{function.name}: {keyword} is given twice")
        if keyword in fixed:
            values[fixed.index(keyword)] = value
        elif not takes_pairs(function):
            close = nearest(keyword, fixed)
            way_out = f"did you mean {close}?" if close else f"it takes {listed(fixed or ['none'], 'and')}"
            raise TypeError(f"{function.name}: has no argument {keyword}; {way_out}")
        elif keyword in _TAKE_PAIRS:
            values.append(value)
        elif value is not None:
            values += [keyword, value]
    while values and values[-1] is None:
        values.pop()
    values = [list(value) if isinstance(value, Iterator | ValuesView) else value for value in values]
    # One too many is refused where the call is made, so any argument will do for it.
    return list(zip_longest(function.arguments[: len(values)], values, fillvalue=function.arguments[-1]))


def as_grids(given: Given) -> tuple[list[Grid | None], bool]:
    """Each value as cells, and whether lists were given a heading that the result must then lose."""
    check_order((argument.name, value) for argument, value in given)
    lists, values = {length(value) for argument, value in given if argument.kind.plain}, Values()
    grids = [None if value is None else _grid(argument, value, lists, values) for argument, value in given]
    headings = [_heading(argument, value, grid) for (argument, value), grid in zip(given, grids, strict=True)]
    if not any(headings):
        return grids, False
    return [
        [[heading], *grid] if grid and len(grid) > 1 and len(grid[0]) == 1 else grid
        for grid, heading in zip(grids, headings, strict=True)
    ], True


def _heading(argument: Argument, value: object, grid: Grid | None) -> Cell:
    name = getattr(value, "name", None) if argument.name in _HEADING_MATTERS else None
    return name if grid and isinstance(name, str) and len(grid) > 1 and str not in scanned(grid).kinds else None


def _grid(argument: Argument, value: Any, lists: set[int | None], values: Values) -> Grid:
    """A table keeps its headings, unless it stands where a plain list does, or in line with one."""
    name = argument.name
    if type(value) is float or type(value) is str:
        return [[value]]
    if isinstance(value, Table):
        return value.rows
    if name in _TAKE_PAIRS and is_series(value) and all(isinstance(label, str) for label in value.index):
        return values.cells(name, dict(value.dropna()))  # one row of a data frame
    columns = columns_of(name, value)
    if columns is None:
        return values.cells(name, value, getattr(value, "name", None))
    height = max((len(column) for _, column in columns), default=0)
    is_plain = argument.kind.plain or ((len(columns) == 1 or name == "returns") and height in lists)
    if not is_plain:
        columns = index_columns(name, value) + columns
    cells = [scanned(values.cells(name, column, heading)).cells if len(column) else [] for heading, column in columns]
    rows = list(map(list, zip_longest(*cells)))
    header = [] if is_plain else [_header_cell(heading) for heading, _ in columns]
    return ([header] if str in map(type, header) else []) + rows or [[None]]


def _header_cell(heading: object) -> Cell:
    if isinstance(heading, tuple):
        return " ".join(map(str, heading))
    return to_cell(heading) if heading is None or isinstance(heading, Real) else str(heading)
