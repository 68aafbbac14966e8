"""Each row's share of the target, and notes on the costs that it lacks."""

import math

import numpy as np

from relxl._core.allocation.ranking import Shares
from relxl._core.allocation.tree import rank_tree, settle_fixed
from relxl._core.numerics import Floats
from relxl._core.structure.tree import Tree
from relxl._functions.parts.listing import PartsList


def share_out(parts: PartsList, machine: Tree, target: float, fixed: Floats) -> tuple[Floats, Shares]:
    """The cost of one of each node, and its share; NaN where a cost that the share depends on is missing."""
    tree, notes = parts.tree, parts.notes
    costs = parts.costs()
    if not np.isnan(fixed[tree.root]) and fixed[tree.root] != target:
        parts.error(tree.root, "share", "is on the machine, which has P; clear it", "fixed")
    unpriced = np.isnan(costs) & tree.is_part & parts.fitted & ~notes.failed(["share"])
    sums_children = np.isnan(costs[tree.parents]) & (tree.parents != tree.root)
    for node in np.flatnonzero(unpriced).tolist():
        if np.isnan(fixed[node]):
            parts.error(node, "share", "is blank; give the cost of renewing one, which the shares go by", "cost")
        elif sums_children[node]:
            parts.warning(node, "share", "is blank, so its assembly's cost leaves it out; give either cost", "cost")
    costs[unpriced] = 0
    misplaced = notes.failed(["list"])  # a bad link leaves its children's shares unknown too
    costs[notes.failed(["share"]) | misplaced | misplaced[tree.parents]] = np.inf
    costs = machine.summed_where_blank(costs)
    shares, used_up = rank_tree(machine, math.log(target), costs, settle_fixed(machine, np.log(fixed)))
    for node in used_up:
        sentence = f"its fixed parts use up its share of {math.exp(shares.log_reliability[node]):.6g}"
        parts.error(node, "share", f"{sentence}; choose better parts or lower the target")
    return costs, shares
