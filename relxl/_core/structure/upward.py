"""From the parts' reliabilities up to the machine's. A NaN is not known, and spreads to what needs it."""

import numpy as np

from relxl._core.numerics import Floats, Indices
from relxl._core.structure import groups
from relxl._core.structure.tree import Tree

MOST_MEMBERS = 500
"""Of a redundant group in which some row has a quantity, since each such row takes a pass over the group."""


def evaluate_tree(tree: Tree, log_reliability: Floats, *, with_own: bool = False) -> Floats:
    """Every node's ln P, along the last axis. What an assembly held before counts only `with_own`, as in series."""
    log_p = log_reliability.copy() if with_own else np.where(tree.is_part, log_reliability, 0)
    by_node, counts = log_p.T, tree.counts
    for group in reversed(tree.groups):
        members = log_p.take(group.children, axis=-1) * counts[group.children]
        by_node[group.parents] += groups.combine(group.needed, members).T
    return log_p


def log_importance(tree: Tree, log_p: Floats) -> Floats:
    """ln of each node's Birnbaum importance, dP(machine) / dP(node), from the result of `evaluate_tree`."""
    importance = _log_importance_within(tree, log_p)
    for group in tree.groups:
        importance[group.children] += importance[group.parents][:, None]
    return importance


def gains(tree: Tree, log_p: Floats, nodes: Indices, raised: Floats) -> Floats:
    """What the machine gains if every unit of one node has the ln P `raised`: for each of `nodes` by itself."""
    within = np.exp(_log_importance_within(tree, log_p))
    nodes, raised = nodes.copy(), raised.copy()
    while len(rising := np.flatnonzero(nodes != tree.root)):
        node, new = nodes[rising], raised[rising]
        parent, old, quantity = tree.parents[node], log_p[node], tree.quantities[node]
        failing = -np.expm1(log_p[parent]) - within[node] * _rise(old, new)
        redundant = ~tree.is_in_series[node]
        above = np.where(redundant, np.log1p(-np.maximum(failing, 0)), log_p[parent] + quantity * (new - old))
        for at in np.flatnonzero(redundant & (quantity > 1)):  # the group is not linear in several units at once
            members = tree.members(parent[at])
            changed = np.where(members == node[at], new[at], log_p[members])
            above[at] = groups.combine(int(tree.needed[parent[at]]), changed)
        nodes[rising], raised[rising] = parent, above
    return _rise(log_p[tree.root], raised)


def _log_importance_within(tree: Tree, log_p: Floats) -> Floats:
    together, within = log_p * tree.counts, np.zeros(len(tree))
    for group in tree.groups:
        within[group.children] = groups.log_importance(group.needed, together[group.children])
    its_twins = np.multiply(log_p, tree.counts - 1, out=np.zeros(len(tree)), where=tree.counts != 1)
    return np.asarray(within + its_twins)


def _rise(log_old: Floats, log_new: Floats) -> Floats:
    rise: Floats = np.exp(log_new) * -np.expm1(log_old - log_new)
    return rise
