"""One group's target shared by renewal cost."""

import math
from dataclasses import replace
from typing import Annotated

import numpy as np

from relxl._cells.lists import Numbers
from relxl._cells.scalars import COST, TARGET, Domain, Words
from relxl._cells.values import EMPTY, Grid, column
from relxl._core.allocation.ranking import Shares, rank_group
from relxl._core.numerics import Floats
from relxl._core.problems import placed_at
from relxl._core.structure.groups import check_group, combine
from relxl._functions.arguments import choice, number, numbers
from relxl._functions.registry import Category, Example, worksheet_function

ITEM_COUNT = Domain("a number of items", at_least=1, whole=True)
FIXED = Domain("a bought part's reliability", above=0, at_most=1)

Target = Annotated[float, number(TARGET, "The reliability required of the whole, as a fraction")]
Costs = Annotated[Numbers, numbers(COST, "Each item's cost of renewal, in any one unit")]
Needed = Annotated[float, number(ITEM_COUNT, "How many items must work")]
What = Annotated[str, choice(Words("P", "F", "weight", "exponent", "table"), "What to give")]

_PAPER_COSTS = column(5000, 3000, 2000)


@worksheet_function(Category.ALLOCATION, Example((0.9, _PAPER_COSTS), gives=column(0.979814, 0.966584, 0.950297)))
def rank_series(P: Target, costs: Costs, what: What = "P") -> Grid:
    """Each item's share of a reliability target when all must work: the dearer to renew, the more reliable.

    `weight` is (1/cost) / Σ(1/cost) and `exponent` is lg P of the item. `table` is the papers' layout:
    a header, the system, the items, and a row of check sums.
    """
    shares = rank_group(len(costs.values), math.log(P), costs.values)
    if what != "table":
        return costs.items.lay_out(share_columns(shares)[what])
    inverse = 1 / costs.values
    return [
        ["item", "cost", "1/cost", "weight", "exponent", "P"],
        ["system", EMPTY, EMPTY, EMPTY, math.log10(P), P],
        *_numbered(costs.values, inverse, shares.weights, shares.exponents, shares.reliability),
        ["check", costs.values.sum(), inverse.sum(), *_sums(shares), shares.reliability.prod()],
    ]


@worksheet_function(Category.ALLOCATION, Example((0.9, _PAPER_COSTS), gives=column(0.683772, 0.498813, 0.369043)))
def rank_parallel(P: Target, costs: Costs, what: What = "P") -> Grid:
    """Each item's share of a reliability target when any one suffices: the dearer to renew, the more reliable.

    `weight` is cost / Σcost and `exponent` is lg F of the item, where F = 1 - P. `table` is the papers' layout.
    """
    return _rank_redundant(P, 1, costs, what)


@worksheet_function(Category.ALLOCATION, Example((0.972, 2, column(40, 40, 40)), gives=column(0.9, 0.9, 0.9)))
def rank_kofn(P: Target, k: Needed, costs: Costs, what: What = "P") -> Grid:
    """Each item's share of a reliability target when any k suffice: the dearer to renew, the more reliable.

    Each item's lg F is in proportion to its cost, as in RANK_PARALLEL, and scaled so that the group meets P.
    With k equal to the number of items this is RANK_SERIES. Otherwise a group may have up to 5,000 items.
    """
    needed = read_needed(k, len(costs.values))
    return rank_series(P, costs, what) if needed == len(costs.values) else _rank_redundant(P, needed, costs, what)


def read_needed(k: float, size: int) -> int:
    with placed_at("k"):
        check_group(int(k), size)
    return int(k)


def share_columns(shares: Shares) -> dict[str, Floats]:
    return {"P": shares.reliability, "F": shares.failure, "weight": shares.weights, "exponent": shares.exponents}


def _rank_redundant(P: float, needed: int, costs: Numbers, what: str) -> Grid:
    shares = rank_group(needed, math.log(P), costs.values)
    if len(costs.values) == 1:  # a lone item was ranked as if in series
        shares = replace(shares, exponents=np.log10(shares.failure))
    if what != "table":
        return costs.items.lay_out(share_columns(shares)[what])
    log_reached = float(combine(needed, shares.log_reliability))
    return [
        ["item", "cost", "weight", "exponent", "F", "P"],
        ["system", EMPTY, EMPTY, math.log1p(-P) / math.log(10), 1 - P, P],
        *_numbered(costs.values, shares.weights, shares.exponents, shares.failure, shares.reliability),
        ["check", costs.values.sum(), *_sums(shares), -math.expm1(log_reached), math.exp(log_reached)],
    ]


def _numbered(*columns: Floats) -> Grid:
    rows: Grid = np.column_stack([np.arange(1, len(columns[0]) + 1), *columns]).tolist()
    return rows


def _sums(shares: Shares) -> tuple[float, float]:
    return shares.weights.sum(), shares.exponents.sum()
