"""A machine's target shared by renewal cost down every level of its structure."""

import math

import numpy as np
from numpy.typing import NDArray

from relxl._core.allocation.ranking import Shares, rank_groups, with_free_items
from relxl._core.numerics import Floats, log_complement
from relxl._core.problems import NumberError, warn
from relxl._core.structure.groups import combine
from relxl._core.structure.tree import Groups, Tree

_ROUNDING = 1e-15


def settle_fixed(tree: Tree, log_fixed: Floats) -> Floats:
    """Each fixed ln P, or NaN. An assembly of nothing but fixed parts is itself fixed, at what they give."""
    log_fixed = log_fixed.copy()
    for group in _if_any_fixed(tree, log_fixed)[::-1]:
        settled = ~np.isnan(log_fixed[group.children]).any(axis=1) & np.isnan(log_fixed[group.parents])
        if settled.any():
            children = group.children[settled]
            log_fixed[group.parents[settled]] = combine(group.needed, log_fixed[children] * tree.counts[children])
    return log_fixed


def renewal_costs(tree: Tree, costs: Floats, log_fixed: Floats) -> Floats:
    """Every node's cost: a blank (NaN) assembly costs the sum of its children. A fixed part needs no cost."""
    unpriced = np.isnan(costs) & tree.is_part
    fixed = ~np.isnan(log_fixed)
    if (unpriced & ~fixed).any():
        part = int((unpriced & ~fixed).argmax())
        raise NumberError(f"{tree.name(part)} has no cost, and no children to add up; give its cost", item=part)
    understated = np.isnan(tree.summed_where_blank(costs)) & ~fixed & (tree.levels > 0)
    if understated.any():
        assembly = int(np.where(understated, tree.levels, 0).argmax())
        warn(
            f"costs: the blank cost of {tree.name(assembly)} is a sum that leaves out a fixed part with no cost; "
            "give the cost of either"
        )
    costs = tree.summed_where_blank(np.where(unpriced, 0, costs))
    if np.isinf(costs).any():
        raise OverflowError
    return costs


def rank_tree(tree: Tree, log_target: float, costs: Floats, log_fixed: Floats) -> tuple[Shares, list[int]]:
    """The share of one unit of each node, and the assemblies whose fixed parts use up theirs.

    `log_fixed` is from `settle_fixed`. A cost is infinite where it is not known, and a share that needs it is NaN.
    """
    log_p, weights, counts = log_fixed.copy(), np.zeros(len(tree)), tree.counts
    weights[tree.root], log_p[tree.root] = 1, log_target
    lg = exponents(log_p, in_series=tree.is_in_series)
    # n units in series take n shares, as one unit would that cost an nth as much
    costs, together, is_free = costs / counts, log_fixed * counts, np.isnan(log_fixed)
    is_unpriced = is_free & ~np.isfinite(costs)
    used_up: list[int] = []
    for group in tree.groups:
        log_targets, fixed = log_p[group.parents], together[group.children]
        rows = ~np.isnan(log_targets) & ~is_unpriced[group.children].any(axis=1)
        if not (free := is_free[group.children]).all():
            ceiling, any_free = with_free_items(group.needed, fixed, 0), free.any(axis=1)
            reached = (ceiling <= log_targets + _ROUNDING) & (ceiling < 0)
            short = np.where(any_free, reached, ceiling < log_targets - _ROUNDING)
            used_up += group.parents[short].tolist()
            rows &= any_free & ~short
        children = group.children[rows]
        ranked = rank_groups(group.needed, log_targets[rows], costs[children], fixed[rows])
        weights[children], lg[children] = ranked.weights, ranked.exponents / counts[children]
        log_p[children] = ranked.log_reliability / counts[children]
    return Shares(np.where(np.isnan(log_p), np.nan, weights / counts), log_p, lg), used_up


def exponents(log_reliability: Floats, *, in_series: NDArray[np.bool_] | bool) -> Floats:
    """The ranking parameter that goes with an assembly's link: lg P in series, or else lg F."""
    return np.where(in_series, log_reliability, log_complement(log_reliability)) / math.log(10)


def check_fixed(tree: Tree, log_shares: Floats, log_fixed: Floats, used_up: list[int]) -> None:
    """Refuse fixed parts that use up a share, and warn of those that leave no need."""
    for assembly in used_up:
        members = tree.members(assembly)
        ceiling = float(with_free_items(tree.needed[assembly] or len(members), log_fixed[members], 0))
        raise NumberError(
            f"the fixed parts of {tree.name(assembly)} use up its target of {_figure(log_shares[assembly])}, "
            f"since they allow at best {_figure(ceiling)}; choose better parts or lower the target",
            item=int(members[np.nanargmin(log_fixed[members])]),
        )
    for group in _if_any_fixed(tree, log_fixed):
        log_targets, fixed = log_shares[group.parents], log_fixed[group.children]
        floor, any_free = with_free_items(group.needed, fixed, -np.inf), np.asarray(np.isnan(fixed).any(axis=1))
        for row in np.flatnonzero((floor >= log_targets + np.where(any_free, 0, _ROUNDING)) & np.isfinite(floor)):
            rest = "so its other children need no reliability and get 0"
            warn(
                f"fixed: the fixed parts of {tree.name(group.parents[row])} give {_figure(floor[row])} by themselves, "
                f"which meets its target of {_figure(log_targets[row])}, "
                + (rest if any_free[row] else "and nothing is left to share")
            )


def _if_any_fixed(tree: Tree, log_fixed: Floats) -> list[Groups]:
    return [] if np.isnan(log_fixed).all() else tree.groups


def _figure(log_reliability: float) -> str:
    return f"{math.exp(log_reliability):.12g}"
