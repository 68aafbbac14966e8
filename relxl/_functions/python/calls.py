"""`relxl.call`, and each worksheet function under its name in lower case."""

import warnings
from collections.abc import Callable, Mapping, Sequence, Sized
from inspect import Parameter, Signature
from typing import Any, TypeGuard

from relxl._cells.memory import collector_paused
from relxl._cells.values import EMPTY, Cell, Grid, scanned
from relxl._core.problems import RelxlWarning, collecting_warnings
from relxl._functions.calling import run
from relxl._functions.python.arguments import as_grids, bind, takes_pairs
from relxl._functions.python.table import Table, as_array
from relxl._functions.registry import Function, find_function


def call(function: str | None = None, /, *arguments: object, name: object = None, **keywords: object) -> Cell | Grid:
    """Call a worksheet function by its name, and get a value or a list of rows.

    An argument is a value, a list of rows, a flat list (a column), a dict (rows of name and value), a DataFrame, a dict
    of columns, or None to skip it. Bad input raises `InputError`, a ValueError. A warning is a `RelxlWarning`.
    """
    if function is None:
        function = str(name)
    elif name is not None:  # some functions have an argument of that name
        keywords["name"] = name
    grid = _grid(find_function(function), arguments, keywords)
    return grid[0][0] if len(grid) == len(grid[0]) == 1 else grid


def python_function(function: Function) -> Callable[..., Any]:
    def face(*arguments: object, **keywords: object) -> Any:
        grid = _grid(function, arguments, keywords)
        values = [*arguments, *keywords.values()]
        if any(_is_a_frame(value) and len(value) == len(grid) - 1 for value in values) and grid[0] == [EMPTY]:
            return python_result(grid[1:], of_a_list=True)  # in line with a frame's rows, which have no header
        return python_result(grid, of_a_list=_gives_a_list_of_one(function, values))

    arguments = (f"{argument.name}: {argument.help}." for argument in function.arguments)
    face.__doc__ = "\n\n".join(filter(None, [function.summary, function.details, "\n".join(arguments)]))
    face.__module__, face.__name__, face.__qualname__ = "relxl", function.name.lower(), function.name.lower()
    face.__annotations__ = {}
    vars(face).update(__signature__=_signature(function), __test__=False)  # pytest would collect test_units
    return face


def python_result(grid: Grid, *, of_a_list: bool = False) -> Any:
    """A value; an array of a list or a block of numbers; or a `Table`."""
    cells = scanned(grid).cells
    if len(cells) == 1 and not of_a_list:
        return cells[0]
    is_list = len(grid[0]) == 1
    if not is_list and any(isinstance(cell, str) and cell != EMPTY for cell in cells):
        return Table(grid)
    return as_array(cells) if is_list or len(grid) == 1 else as_array(cells).reshape(len(grid), -1)


def _grid(function: Function, arguments: Sequence[object], keywords: Mapping[str, object]) -> Grid:
    with collector_paused():
        with collecting_warnings() as sentences:
            grids, headed = as_grids(bind(function, arguments, keywords))
        outcome = run(function.name, grids)
        del grids  # or the collector would search them as soon as it runs again
    for sentence in (*sentences, *outcome.warnings):
        warnings.warn(sentence, RelxlWarning, stacklevel=3)
    grid = outcome.grid
    return grid[1:] if headed and set(grid[0]) == {EMPTY} else grid


def _is_a_frame(value: object) -> TypeGuard[Sized]:
    return hasattr(value, "columns") and not isinstance(value, Table)


def _gives_a_list_of_one(function: Function, values: Sequence[Any]) -> bool:
    """So that a script gets an array from a list, however short the list happens to be."""
    gives_lists = function.elementwise or isinstance(function.example.gives, list)
    return gives_lists and any(
        (isinstance(value, list | tuple) or getattr(value, "ndim", 0) == 1) and len(value) == 1 for value in values
    )


def _signature(function: Function) -> Signature:
    parameters = [
        Parameter(argument.name, Parameter.VAR_POSITIONAL)
        if argument.repeats
        else Parameter(
            argument.name,
            Parameter.POSITIONAL_OR_KEYWORD,
            default=argument.default if argument.optional else Parameter.empty,
        )
        for argument in function.arguments
    ]
    return Signature(parameters + [Parameter("pairs", Parameter.VAR_KEYWORD)] * takes_pairs(function))
