"""A fleet's failures within a horizon, and its spares: with the law taken as known, or allowing for its fit.

The allowance rests on Wald's bounds on the mean. Their distance from the mean is added to that of the count's own
bounds as independent errors are, in squares.
"""

import math
from collections.abc import Callable, Sequence
from statistics import NormalDist

import numpy as np

from relxl._core.fleet.counts import total_of
from relxl._core.fleet.renewal import Fleet, LogSurvival, failures_at_least
from relxl._core.life.bounds import normal_deviate
from relxl._core.life.laws import Life
from relxl._core.numerics import Floats, dot

Count = tuple[float, float, float]
"""The mean, and two-sided bounds on the count itself."""
Nearby = Sequence[tuple[Life, Life]]

_STEP = 0.25
_NEARLY_ALL = 1 - 1e-16


def first_failures(fleet: Fleet, confidence: float) -> Count:
    total = total_of(fleet.failing[:, None], fleet.positions)
    return total.mean, total.quantile((1 - confidence) / 2), total.quantile((1 + confidence) / 2)


def spares(law: LogSurvival, fleet: Fleet, confidence: float) -> tuple[float, float]:
    """The mean of all failures, the replacements' too, and the least stock that covers them."""
    total = total_of(failures_at_least(law, fleet), fleet.positions)
    return total.mean, total.quantile(confidence)


def nearby_laws(estimate: Life, covariance: Floats) -> Nearby:
    """The law moved both ways by `_STEP` standard errors, in each direction in which it varies independently."""
    errors = np.sqrt(covariance.diagonal())
    errors[errors == 0] = 1
    variances, axes = np.linalg.eigh(covariance / np.outer(errors, errors))
    steps = _STEP * (errors[:, None] * axes * np.sqrt(variances.clip(0))).T[variances > 1e-12]
    return [(estimate.moved(step), estimate.moved(-step)) for step in steps]


def first_with_fit(known: Count, nearby: Nearby, fleet: Fleet, confidence: float) -> Count:
    units, (mean, lower, upper) = float(fleet.positions.sum()), known
    if not mean:
        return known

    def hazard(failures: float) -> float:
        return -math.log1p(-min(failures / units, _NEARLY_ALL))

    error = _error_of_log(lambda law: hazard(dot(fleet.positions, fleet.under(law).failing)), nearby)
    margin = normal_deviate(confidence) * error
    least, most = units * -np.expm1(-hazard(mean) * np.exp([-margin, margin]))
    below, above = math.hypot(mean - lower, mean - least), math.hypot(upper - mean, most - mean)
    return mean, min(max(round(mean - below), 0), lower), max(min(round(mean + above), units), upper)


def spares_with_fit(mean: float, known: float, nearby: Nearby, fleet: Fleet, confidence: float) -> float:
    if not mean:
        return known

    def failures(law: LogSurvival) -> float:
        return dot(fleet.positions, failures_at_least(law, fleet.under(law), roughly=True).sum(axis=1))

    more = mean * np.expm1(NormalDist().inv_cdf(confidence) * _error_of_log(failures, nearby))
    return float(np.round(mean + math.hypot(max(known - mean, 0), max(more, 0))))


def _error_of_log(measure: Callable[[LogSurvival], float], nearby: Nearby) -> float:
    logs = np.log([[max(measure(life.log_survival), 1e-300) for life in pair] for pair in nearby])
    return math.hypot(*(logs[:, 0] - logs[:, 1])) / (2 * _STEP)
