"""Cold standby: one item works, spares do not age and switching is perfect, so the lives add.

With h = t / 2, at most one of two lives that add up to t can exceed h. So, summing over which is the shorter,

    F(t) = Σ ∫₀ʰ F_other(t - u) dF(u) - F₁(h) F₂(h)        R(t) = Σ ∫₀ʰ R_other(t - u) dF(u) + R₁(h) R₂(h)

Neither integrand meets age 0 of the other life, where a density may be infinite. F and R each keep their own digits.
"""

import math
from collections import Counter
from collections.abc import Iterable
from functools import partial, reduce

import numpy as np

from relxl._core.numerics import Floats, gauss_rule, sums_by
from relxl._core.systems.curves import HIGHEST, LOWEST, Curve, Spline

# A panel ends wherever either law, or the age itself, has changed by enough to matter.
_LATE_LEVELS = np.log([1, 2, 3.5, 5.5, 8, 11, 15, 20, 26, 33, 41, 50, 60, 75])
_STEPS_BACK = np.array([0.7, 1.5, 2.5, 4, 6, 8.5, 11.5, 15, 19, 25])
_HALVINGS = math.log(2) * np.array([0, 1, 2, 3, 5, 7, 10, 14])
_NODES = 5


def in_standby(items: Iterable[Curve]) -> Curve:
    return reduce(_added, (_repeated(item, count) for item, count in Counter(items).items()))


def _repeated(item: Curve, count: int) -> Curve:
    if count == 1:
        return item
    half = _repeated(item, count // 2)
    return _added(_added(half, half), item) if count % 2 else _added(half, half)


def _added(one: Curve, other: Curve) -> Curve:
    first = max(one.x_near(LOWEST), other.x_near(LOWEST))
    last = np.logaddexp(one.x_near(HIGHEST), other.x_near(HIGHEST))
    return Spline(partial(_y_of_sum, one, other), float(first), float(last))


def _y_of_sum(one: Curve, other: Curve, x: Floats) -> Floats:
    half = x - math.log(2)
    shorter = _when_shorter(one, other, x)
    failed, surviving = shorter + (shorter if one == other else _when_shorter(other, one, x))
    (failed_one, surviving_one), (failed_other, surviving_other) = _chances(one, half), _chances(other, half)
    failed, surviving = failed - failed_one * failed_other, surviving + surviving_one * surviving_other
    hazard = np.where(failed < 0.5, -np.log1p(-np.minimum(failed, 0.5)), -np.log(np.maximum(surviving, 1e-300)))
    return np.asarray(np.log(np.maximum(hazard, 1e-300)))


def _when_shorter(short: Curve, long: Curve, x: Floats) -> Floats:
    """The two integrals over the shorter life, of the longer one's F and of its R."""
    edges = _panel_edges(short, long, x)
    failed, surviving = _chances(short, edges)
    masses = np.where(failed[:, 1:] < 0.5, np.diff(failed), -np.diff(surviving))
    age, panel = np.nonzero(masses > 0)
    nodes, weights = gauss_rule(_NODES)
    left, right = edges[age, panel, None], edges[age, panel + 1, None]
    u = left + (right - left) * nodes
    y = short.y(u)
    log_density = y - np.exp(y)
    density = weights * short.slope(u) * np.exp(log_density - log_density.max(axis=1, keepdims=True))
    shares = masses[age, panel, None] * density / density.sum(axis=1, keepdims=True)  # each panel's mass is exact
    integrals = (shares * _chances(long, _less(x[age, None], u))).sum(axis=2)
    before_the_panels = failed[:, 0] * _chances(long, _less(x, edges[:, 0]))
    return np.asarray(before_the_panels + [sums_by(age, integral, len(x)) for integral in integrals])


def _panel_edges(short: Curve, long: Curve, x: Floats) -> Floats:
    x = x[:, None]
    half = x - math.log(2)
    mirrored = _less(x, _marks(long, x).clip(half, x - 1e-12))
    return np.sort(np.minimum(np.hstack([_marks(short, half), mirrored, half - _HALVINGS]), half))


def _marks(curve: Curve, up_to: Floats) -> Floats:
    early = np.minimum(curve.y(up_to), 0) - _STEPS_BACK
    return curve.x_near(np.hstack([early, np.broadcast_to(_LATE_LEVELS, (len(up_to), len(_LATE_LEVELS)))]))


def _less(x: Floats, u: Floats) -> Floats:
    """The logarithm of the difference of two ages."""
    return np.asarray(x + np.log(-np.expm1(u - x)))


def _chances(curve: Curve, x: Floats) -> Floats:
    """F and R."""
    hazard = np.exp(curve.y(x))
    return np.stack([-np.expm1(-hazard), np.exp(-hazard)])
