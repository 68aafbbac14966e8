"""The papers' layout of a tree's shares: each assembly, its children, and a check that is worked back up from them."""

import numpy as np

from relxl._cells.values import EMPTY, Grid
from relxl._core.allocation.ranking import Shares
from relxl._core.allocation.tree import exponents
from relxl._core.numerics import Floats
from relxl._core.structure.groups import combine
from relxl._core.structure.tree import Tree
from relxl._core.wording import shown
from relxl._functions.allocation.id_spelling import id_order
from relxl._functions.allocation.links import link_name
from relxl._functions.results import finite_cells

_HEADER = ("item", "link", "cost", "1/cost", "weight", "exponent", "F", "P")


def level_by_level(tree: Tree, costs: Floats, shares: Shares) -> Grid:
    """In the order of the ids. A row's figures are for one unit of it, and the check counts them all."""
    inverse = np.where(shares.weights > 0, 1 / costs, 0)
    additive = np.column_stack([costs, inverse, shares.weights, shares.exponents])
    heads, checks = np.zeros((2, len(tree), 6))
    links: dict[int, str] = {}
    for group in tree.groups:
        size, log_share = group.children.shape[1], shares.log_reliability[group.parents]
        links |= dict.fromkeys(group.parents.tolist(), link_name(group.needed, size))
        if group.needed < size:
            additive[group.children, 1] = 0
        heads[group.parents, 0] = costs[group.parents]
        heads[group.parents, 3] = exponents(log_share, in_series=group.needed == size)
        heads[group.parents, 4:] = _chances(log_share)
        checks[group.parents, :4] = (additive[group.children] * tree.counts[group.children, None]).sum(axis=1)
        together = combine(group.needed, shares.log_reliability[group.children] * tree.counts[group.children])
        checks[group.parents, 4:] = _chances(together)
    rows = np.column_stack([additive, _chances(shares.log_reliability)])
    for table, unused in ((heads, 3), (rows, 2), (checks, 2)):  # a cost, 1/cost or weight that does not apply
        table[:, :unused][table[:, :unused] == 0] = np.nan

    def in_order(nodes: set[int]) -> list[int]:
        return sorted(nodes, key=lambda node: (node != tree.root, id_order(tree.ids[node]), node))

    grid: Grid = [list(_HEADER)]
    for parent in in_order(set(links)):
        grid.append(
            ["system" if parent == tree.root else tree.ids[parent], links[parent], *finite_cells(heads[parent])]
        )
        for child in in_order(set(tree.members(parent).tolist())):
            times = "" if tree.quantities[child] == 1 else f" × {shown(float(tree.quantities[child]))}"
            grid.append([tree.ids[child] + times, EMPTY, *finite_cells(rows[child])])
        grid.append(["check", EMPTY, *finite_cells(checks[parent])])
    return grid


def _chances(log_reliability: Floats) -> Floats:
    """Columns of F and P."""
    return np.column_stack([-np.expm1(log_reliability), np.exp(log_reliability)])
