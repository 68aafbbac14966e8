"""One group's target shared among the rows of a table: by renewal cost, or by each method side by side."""

import math
from collections.abc import Callable, Sequence
from typing import Annotated

import numpy as np

from relxl._cells.lists import Items
from relxl._cells.scalars import COST, TARGET, Domain
from relxl._cells.tables import Role, Schema, Table
from relxl._cells.values import EMPTY, Cell, CellError, Grid, is_blank
from relxl._core.allocation.ranking import rank_group
from relxl._core.problems import InputError, placed_at, warn
from relxl._functions.allocation.links import read_link
from relxl._functions.allocation.ranking import Target
from relxl._functions.arguments import cells, single
from relxl._functions.calling import evaluate
from relxl._functions.registry import Category, Example, worksheet_function

_ANY = Domain("a number")
_ITEM = Role("item", "name, part, id, component, subsystem", any_one=True)
_COST_HEADINGS = "price, renewal cost, cost of renewal"
_RATINGS = ("intricacy", "novelty", "time in use", "harshness")
_QUANTITY = Role("quantity", "qty, count, pcs", listed=False)
_RANKED = Schema(_ITEM, _QUANTITY, Role("cost", _COST_HEADINGS, needed=True))
_COMPARED = Schema(
    _ITEM,
    _QUANTITY,
    Role("cost", _COST_HEADINGS),
    Role("present", "present p, present reliability"),
    Role("best", "best p, best reliability"),
    Role("ease", "feasibility, ease of improving"),
    *map(Role, ("elements", *_RATINGS)),
)
_THREE_ITEMS: Grid = [["item", "cost"], ["Gearbox", 5000], ["Motor", 3000], ["Pump", 2000]]

_Method = tuple[Sequence[str], Callable[..., list[Cell]]]
"""The columns that it needs, and what gives each row's share from P and those columns."""


@worksheet_function(
    Category.ALLOCATION,
    Example((0.9, _THREE_ITEMS), gives=[["item", "P"], ["Gearbox", 0.979814], ["Motor", 0.966584], ["Pump", 0.950297]]),
)
def rank_items(
    P: Target,
    items: Annotated[Grid, cells("A table with its header, and a row for each item: its name and its cost")],
    link: Annotated[Cell, single(lambda cell: cell, "How the items combine: series, parallel or 2 of 3")] = "series",
) -> Grid:
    """RANK_SERIES, RANK_PARALLEL or RANK_KOFN for a table of items, with all the papers' columns beside its rows.

    It gives a header, and then for each row the item, `P`, `F`, the cost, 1/cost, the weight and the exponent.
    """
    table = _read(_RANKED, items)
    costs = table.columns["cost"].numbers(COST)
    with placed_at("link"):
        needed = read_link(link, len(costs))
    shares = rank_group(needed, math.log(P), costs)
    figures = {"P": shares.reliability, "F": shares.failure, "cost": costs, "1/cost": 1 / costs}
    figures |= {"weight": shares.weights, "exponent": shares.exponents}
    return _lay_out(table, {heading: values.tolist() for heading, values in figures.items()})


@worksheet_function(
    Category.ALLOCATION,
    Example((0.9, _THREE_ITEMS), gives=[["item", "renewal cost", "equal"], ["Gearbox", 0.979814, 0.965489]]),
)
def alloc_compare(
    P: Target,
    items: Annotated[
        Grid,
        cells(
            "A table with its header, an item a row: its name, and any of cost, present, best, ease, elements, "
            "intricacy, novelty, time in use and harshness"
        ),
    ],
) -> Grid:
    """Each item's reliability in series by seven methods, side by side.

    It gives a header and a row for each of the table's. `renewal cost` reads the cost, and `equal` nothing; `ARINC`
    and `minimum effort` the present reliability; `AGREE` the elements; `feasibility` the four ratings; and
    `cost-optimal` the present and best reliabilities and the ease. A method whose columns are empty stays empty.
    One that fails has errors in its own column, and a warning that says why.
    """
    table = _read(_COMPARED, items)
    return _lay_out(table, {name: _by_method(name, P, table) for name in _METHODS})


def _read(schema: Schema, grid: Grid) -> Table:
    table = schema.read("items", grid)
    if "quantity" in table.found and (table.columns["quantity"].numbers(_ANY, blank=1) != 1).any():
        raise InputError(
            "items: has quantities, which would change the shares; give each unit a row, or use RANK_TABLE"
        )
    return table


def _lay_out(table: Table, columns: dict[str, list[Cell]]) -> Grid:
    rows = table.all[0].items
    result = rows.lay_out_rows([list(row) for row in zip(table.cells("item"), *columns.values(), strict=True)])
    result[table.top] = ["item", *columns]
    return result


def _by_method(name: str, P: float, table: Table) -> list[Cell]:
    roles, share = _METHODS[name]
    given = {role: table.columns[role] for role in roles if role in table.found and table.found[role].filled}
    if len(given) < len(roles):
        if given.keys() - {"present"}:  # which other methods read too
            warn(f"{name}: is left empty, as it needs all of {', '.join(roles)}")
        return [EMPTY] * len(table)
    try:
        for column in given.values():
            column.read(_refuse_blank)
        return share(P, *(given.values() or [table.all[0].items]))
    except InputError as error:
        warn(f"{name}: {error}")
        return [CellError.VALUE] * len(table)


def _refuse_blank(cell: Cell) -> None:
    """The methods' own functions would take the row for an empty one."""
    if is_blank(cell):
        raise InputError("is blank; fill it in, or clear the whole column")


def _shares(function: str, P: float, rows: Items, *arguments: Grid) -> list[Cell]:
    outcome = evaluate(function, [[[P]], *arguments])
    if outcome.error:
        raise InputError(outcome.error)
    for sentence in outcome.warnings:
        warn(sentence)
    return [outcome.grid[position][0] for position in rows.positions]


def _in_place(*columns: Items) -> Grid:
    """As numbers, since a word at the top would pass for a header."""
    values = np.column_stack([column.numbers(_ANY) for column in columns])
    return columns[0].lay_out_rows(values.tolist())


def _calling(function: str, *more: Grid) -> Callable[..., list[Cell]]:
    return lambda P, *columns: _shares(function, P, columns[0], *map(_in_place, columns), *more)


def _arinc(P: float, present: Items) -> list[Cell]:
    return _shares("ALLOC_ARINC", P, present, present.lay_out(-np.log(present.numbers(TARGET))))


_METHODS: dict[str, _Method] = {
    "renewal cost": (["cost"], _calling("RANK_SERIES")),
    "equal": ([], lambda P, rows: [P ** (1 / len(rows))] * len(rows)),
    "ARINC": (["present"], _arinc),
    "AGREE": (["elements"], _calling("ALLOC_AGREE", [[1.0]], [[1.0]])),
    "feasibility": (_RATINGS, lambda P, *ratings: _shares("ALLOC_FEASIBILITY", P, ratings[0], _in_place(*ratings))),
    "minimum effort": (["present"], _calling("ALLOC_MIN_EFFORT")),
    "cost-optimal": (["present", "best", "ease"], _calling("ALLOC_OPTIMAL")),
}
