"""Rank regression: a straight line through the failures on probability paper."""

import math

import numpy as np

from relxl._core.life import existence
from relxl._core.life.data import LifeData
from relxl._core.life.laws import EXPONENTIAL, WEIBULL3, Distribution, Law
from relxl._core.life.likelihood import Slopes
from relxl._core.life.ranks import Ranks
from relxl._core.life.threshold import Profile
from relxl._core.numerics import Floats, dot
from relxl._core.problems import InputError, NumberError


def regress(
    law: Law, data: LifeData, known_sigma: float | None, ranks: str, *, on_time: bool
) -> tuple[Distribution, float | None]:
    """The law, and the points' squared correlation where they have one.

    With `on_time` the errors in time are least (regression on X); otherwise those in rank (on Y).
    """
    existence.check_failures(data)
    if data.inspected:
        raise InputError("rank regression needs each failure's own time, and some are L or I; use the method mle")
    if data.entries is not None:
        raise InputError("median ranks need every unit watched from new, and some entered late; use the method mle")
    existence.check_times(law, data)
    times, fractions, weights = Ranks.of(data, ranks).weighted_positions()
    weights = weights / weights.sum()
    z = law.standard.quantile(np.log1p(-fractions))
    distinct = len(np.unique(times))
    needed = 1 if known_sigma else len(law.parameters)
    if distinct < needed or (law is EXPONENTIAL and not times.any()):
        raise NumberError(
            f"rank regression needs failures at {needed} or more different times above 0; add failures, or use mle"
        )
    if law is EXPONENTIAL:
        return _through_origin(times, np.exp(z), weights, on_time)
    threshold, ages = 0.0, times
    if law is WEIBULL3:
        profile = Profile(LifeData.of(times))
        since_first = times - data.first_failure
        s = profile.best(lambda s: -_misfit(np.log1p(since_first / math.exp(s)), z, weights), "correlation")
        threshold, ages = profile.threshold(s), since_first + math.exp(s)
    y = law.axis(ages)
    yy, yz, zz = _moments(y, z, weights)
    sigma = known_sigma or (yz / zz if on_time else yy / yz)
    line = Distribution(law, dot(weights, y) - sigma * dot(weights, z), sigma, threshold)
    return line, yz * yz / (yy * zz) if distinct > 1 else None


def covariance_at(line: Distribution, slopes: Slopes, *, is_sigma_known: bool) -> Floats | None:
    """Of mu, sigma and the threshold, or None where the likelihood does not curve down at the line.

    Off the maximum the curvature depends on the parameters that it is taken in. These are the table's.
    """
    _, a, b, aa, ab, bb = slopes
    bends = np.array([[aa, -ab - a], [-ab - a, bb + 2 * b]]) / line.sigma**2
    if "scale" in line.law.parameters:
        bends -= np.diag([a / line.sigma, 2 * b / line.sigma**2])
    elif line.law is EXPONENTIAL:
        bends[0, 0] += a
    free = 1 if is_sigma_known or line.law is EXPONENTIAL else 2
    information = -bends[:free, :free]
    if not np.isfinite(information).all() or np.linalg.eigvalsh(information).min() <= 0:
        return None
    return np.pad(np.linalg.inv(information), (0, 3 - free))


def _through_origin(
    times: Floats, hazards: Floats, weights: Floats, on_time: bool
) -> tuple[Distribution, float | None]:
    """Exponential paper has time against cumulative hazard."""
    cross = dot(weights, times * hazards)
    mean = cross / dot(weights, hazards * hazards) if on_time else dot(weights, times * times) / cross
    r2 = 1 - _misfit(times, hazards, weights) if np.ptp(times) else None
    return Distribution.of(EXPONENTIAL, {"rate": 1 / mean}), r2


def _moments(y: Floats, z: Floats, weights: Floats) -> tuple[float, float, float]:
    y, z = y - dot(weights, y), z - dot(weights, z)
    return dot(weights, y * y), dot(weights, y * z), dot(weights, z * z)


def _misfit(y: Floats, z: Floats, weights: Floats) -> float:
    """1 - r², from the residuals, so that it keeps its digits near 0."""
    yy, yz, zz = _moments(y, z, weights)
    residuals = y - yz / zz * z
    return dot(weights, (residuals - dot(weights, residuals)) ** 2) / yy
