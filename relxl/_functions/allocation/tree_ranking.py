"""A machine's target shared by renewal cost down a whole parts list."""

import math
from typing import Annotated

import numpy as np

from relxl._cells.lists import Items
from relxl._cells.scalars import COST
from relxl._cells.values import Grid, column
from relxl._core.allocation import tree as allocation
from relxl._core.problems import InputError
from relxl._core.wording import shown
from relxl._functions.allocation.ids import Ids
from relxl._functions.allocation.level_table import level_by_level
from relxl._functions.allocation.links import Links, linked_tree
from relxl._functions.allocation.ranking import FIXED, Target, What, share_columns
from relxl._functions.arguments import items
from relxl._functions.registry import Category, Example, worksheet_function
from relxl._functions.results import finite_cells


@worksheet_function(
    Category.ALLOCATION,
    Example(
        (
            0.95,
            column("1", "2", "3", "3.1", "3.2", "3.3", "3.4"),
            column(5000, 8000, 12000, 3000, 4000, 5000, 6000),
            column("", "", "parallel", "", "", "", ""),
        ),
        gives=column(0.975190, 0.984421, 0.989587, 0.532697, 0.637369, 0.718595, 0.781628),
    ),
)
def rank_tree(
    P: Target,
    ids: Ids,
    costs: Annotated[Items, items("Each row's cost of renewal; a blank assembly costs the sum of its children")],
    links: Links = None,
    fixed: Annotated[Items | None, items("The known reliability of each bought part; blank on other rows")] = None,
    what: What = "P",
) -> Grid:
    """Each row's share of a machine's reliability target, level by level: the dearer to renew, the more reliable.

    Each assembly shares its own target among its children, as RANK_SERIES, RANK_PARALLEL or RANK_KOFN does.
    A `fixed` row keeps its reliability, needs no cost and has weight 0; its siblings share what is left, and its
    children share its own value. An assembly of nothing but fixed parts is fixed at what they give.

    `exponent` is lg P of a row in series, and lg F of a redundant one. `table` is the papers' layout: for each
    assembly its own row, its children, and a check row that is worked back up from them.
    """
    tree = linked_tree(ids, links)
    typed = ids.numbers(fixed, FIXED)
    if not np.isnan(typed[tree.root]) and typed[tree.root] != P:
        raise InputError(
            f"{ids.rows_of('fixed').place(tree.root)}: {shown(typed[tree.root])} is on the machine, "
            "whose target is P; clear that cell"
        )
    log_fixed = allocation.settle_fixed(tree, np.log(typed))
    with ids.rows_of("costs").naming_rows():
        renewal = allocation.renewal_costs(tree, ids.numbers(costs, COST), log_fixed)
    shares, used_up = allocation.rank_tree(tree, math.log(P), renewal, log_fixed)
    with ids.rows_of("fixed").naming_rows():
        allocation.check_fixed(tree, shares.log_reliability, log_fixed, used_up)
    if what == "table":
        return level_by_level(tree, renewal, shares)
    if what == "P":
        typed[tree.root] = P
        return ids.lay_out(np.where(np.isnan(typed), shares.reliability, typed))
    return ids.lay_out(finite_cells(share_columns(shares)[what]))
