"""A tree of independent Weibull parts, with no repair, followed through time."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from relxl._core.allocation.roots import bracketed_roots
from relxl._core.numerics import Floats, Indices, gauss_rule
from relxl._core.problems import NumberError
from relxl._core.structure.groups import combine
from relxl._core.structure.tree import Tree
from relxl._core.structure.upward import log_importance
from relxl._core.systems.curves import HIGHEST, LOWEST, Curve, Line, Spline
from relxl._core.systems.standby import in_standby

MOST_IN_STANDBY = 1000
_VALUES_AT_ONCE = 1_000_000
_NODES = 10
_PANEL_LEVELS = np.array([-25, -12, -5, -2, 0, 1.2, 2.2, 3, 3.7])
_TOLERANCE = 1e-10
_MOST_HALVINGS = 30


@dataclass(frozen=True)
class Machine:
    """The lives are those of the tree's parts. A standby group counts as one part, whose life is in `curves`."""

    tree: Tree
    shapes: Floats
    log_scales: Floats
    curves: Mapping[int, Curve]
    nodes: Indices
    """Where each node lies in the tree that the machine was made from."""

    @np.errstate(divide="ignore")
    def log_reliability(self, ages: Floats) -> Floats:
        return self._log_reliability(np.log(ages))

    @np.errstate(divide="ignore")
    def importance(self, age: float) -> Floats:
        """Birnbaum's, of each of `nodes`."""
        return np.exp(log_importance(self.tree, self._of_all_nodes(np.log([age]))[0]))

    def life(self, failed_fraction: float) -> float:
        return float(np.exp(self._reaching(np.log(-np.log1p([-failed_fraction])), 1e-13)[0]))

    def mean(self) -> float:
        """∫R dt, by Gauss and Legendre's rule in ln t, on panels that are halved until it makes no difference."""
        x, y = self._outline
        edges = np.unique([x[0], *np.interp(_PANEL_LEVELS, y, x), x[-1]])
        unit = float(x[np.argmax(x - np.exp(y))])  # where the integrand peaks
        left, right = edges[:-1], edges[1:]
        areas, settled = self._areas(left, right, unit), math.exp(x[0] - unit)
        for _ in range(_MOST_HALVINGS):
            middle = (left + right) / 2
            left, right = np.stack([left, middle]), np.stack([middle, right])
            halves = self._areas(left, right, unit)
            rough = np.abs(halves.sum(axis=0) - areas) > _TOLERANCE * (settled + halves.sum())
            settled += halves[:, ~rough].sum()
            if not rough.any():
                return float(settled * np.exp(unit))
            left, right, areas = left[:, rough].ravel(), right[:, rough].ravel(), halves[:, rough].ravel()
        raise FloatingPointError("the mean life did not settle")

    def curve(self) -> Curve:
        if len(self.tree) == 1:
            return self.curves.get(0) or Line(float(self.shapes[0]), float(self.log_scales[0]))
        return Spline(self._y, *self._reaching(np.array([LOWEST, HIGHEST]), 1e-3))

    def _areas(self, left: Floats, right: Floats, unit: float) -> Floats:
        nodes, weights = gauss_rule(_NODES)
        width = (right - left)[..., None]
        x = left[..., None] + width * nodes
        heights = np.exp(x - unit + self._log_reliability(x.ravel()).reshape(x.shape))
        return np.asarray((width * weights * heights).sum(axis=-1))

    def _reaching(self, levels: Floats, tolerance: float) -> Floats:
        x, y = self._outline
        after = np.searchsorted(y, levels).clip(1, len(x) - 1)
        return bracketed_roots(lambda trial: self._y(trial) - levels, x[after - 1], x[after], tolerance)

    @cached_property
    def _outline(self) -> tuple[Floats, Floats]:
        """Points on the machine's curve, from before any part can fail until no part is left."""
        shapes, log_scales = self.shapes[self._weibulls], self.log_scales[self._weibulls]
        spare = math.log(len(self.tree)) + 1
        levels = np.array([LOWEST - spare, math.log(100 + spare)])
        ends = [*(log_scales + levels[:, None] / shapes).ravel()]
        ends += [end for curve in self.curves.values() for end in curve.x_near(levels)]
        x = np.array([min(ends), max(ends)])
        for _ in range(2):  # the machine's own span may be a small part of that
            x = np.linspace(x[0], x[-1], 24)
            y = self._y(x)
            kept = slice(max(np.searchsorted(y, LOWEST) - 1, 0), np.searchsorted(y, math.log(100)) + 1)
            x, y = x[kept], y[kept]
        return x, y

    @cached_property
    def _weibulls(self) -> Indices:
        return np.flatnonzero(self.tree.is_part & ~np.isin(np.arange(len(self.tree)), list(self.curves)))

    def _y(self, x: Floats) -> Floats:
        return np.asarray(np.log((-self._log_reliability(x)).clip(1e-300, 1e300)))

    def _log_reliability(self, x: Floats) -> Floats:
        step = max(_VALUES_AT_ONCE // len(self.tree), 1)
        return np.concatenate([self._of_all_nodes(x[i : i + step])[:, self.tree.root] for i in range(0, len(x), step)])

    @np.errstate(over="ignore")
    def _of_all_nodes(self, x: Floats) -> Floats:
        """ln R, with a row for each ln t. In memory each node's ages lie together, as nodes are gathered by group."""
        log_reliability, parts = np.empty((len(self.tree), len(x))), self._weibulls
        log_reliability[parts] = -np.exp(self.shapes[parts, None] * (x - self.log_scales[parts, None]))
        for node, curve in self.curves.items():
            log_reliability[node] = -np.exp(curve.y(x))
        for group in reversed(self.tree.groups):
            children = log_reliability.take(group.children.T, axis=0)
            log_reliability[group.parents] = combine(group.needed, children.T).T
        return log_reliability.T


def machine_of(tree: Tree, shapes: Floats, scales: Floats, standby: NDArray[np.bool_]) -> Machine:
    """From a shape and a scale on each part's node, and the assemblies whose children stand by for one another."""
    log_scales = np.log(scales)
    if not standby.any():
        return Machine(tree, shapes, log_scales, {}, np.arange(len(tree)))
    if tree.child_counts[standby].sum() > MOST_IN_STANDBY:
        raise NumberError(f"links: more than {MOST_IN_STANDBY:,} items are in standby, which is the limit")
    lives: dict[int, Curve] = {}
    alike: dict[tuple[Curve, ...], Curve] = {}

    def down_from(top: int) -> Machine:
        nodes, parents = [top], [0]
        for index, node in enumerate(nodes):
            below = [] if node in lives else tree.members(node).tolist()
            nodes += below
            parents += [index] * len(below)
        part = Tree([tree.ids[node] for node in nodes], np.array(parents), tree.needed[nodes], tree.quantities[nodes])
        curves = {index: lives[node] for index, node in enumerate(nodes) if node in lives}
        return Machine(part, shapes[nodes], log_scales[nodes], curves, np.array(nodes))

    for group in sorted(np.flatnonzero(standby).tolist(), key=lambda node: -tree.levels[node]):
        items = tuple(down_from(child).curve() for child in tree.members(group).tolist())
        lives[group] = alike[items] = alike.get(items) or in_standby(items)
    return down_from(tree.root)
