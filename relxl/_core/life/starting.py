"""Where the search for a maximum starts."""

import math

import numpy as np

from relxl._core.life.likelihood import Sample
from relxl._core.numerics import Floats, dot
from relxl._core.problems import NumberError

TOO_FLAT = "the likelihood is too flat for its maximum to be found; check the times, or add failures"
_MOST_STEPS = 300


def first_guess(sample: Sample, known_sigma: float | None, *, with_entry: bool = False) -> tuple[float, float]:
    """The Weibull estimate with each failure at the middle of its interval: for exact times, the answer itself."""
    exact, above, below, between = sample.exact, sample.above, sample.below, sample.between
    y = np.concatenate([exact.y, below.y, between.y + sample.widths / 2, above.y])
    counts = np.concatenate([exact.counts, below.counts, between.counts, above.counts])
    latest, failing = float(y.max()), len(y) - len(above.y)
    if with_entry:
        y, counts = np.append(y, sample.entered.y), np.append(counts, -sample.entered.counts)
    y -= latest
    failures = float(counts[:failing].sum())
    if known_sigma is None and failing == len(exact.y):
        slope, log_exposure = _solve_weibull_profile(y, counts, failing, failures)
        return latest + (log_exposure - math.log(failures)) / slope, 1 / slope
    # A law that is too wide leaves no interval out in a tail, where the likelihood is flat.
    sigma = known_sigma or -float(y.min())
    return latest + sigma * float(np.log(dot(counts, np.exp(y / sigma)) / failures)), sigma


def _solve_weibull_profile(y: Floats, counts: Floats, failing: int, failures: float) -> tuple[float, float]:
    """The shape k at which the mean of y, weighted by exp(k y), exceeds the failures' mean by 1 / k.

    With it comes the logarithm of the sum of those weights. The failures come first, and no y is above 0.
    Late entries come last, with counts below 0; the equation still has at most one root.
    """
    weights = np.empty_like(y)  # the one array for all the work, as fresh memory costs more than the arithmetic
    moment = np.multiply(counts[:failing], y[:failing], out=weights[:failing])
    mean_failure = float(moment.sum()) / failures
    scatter = dot(moment, y[:failing]) / failures - mean_failure**2
    low, high = -1 / mean_failure, math.inf
    shape = max(low, min(4 * low, 1.28 / math.sqrt(scatter))) if scatter > 0 else low
    if counts[-1] < 0:
        low *= 1e-9
    for _ in range(_MOST_STEPS):
        np.exp(np.multiply(shape, y, out=weights), out=weights)
        total = dot(counts, weights)
        if total <= 0:
            break
        mean = dot(counts, np.multiply(weights, y, out=weights)) / total
        variance = dot(counts, np.multiply(weights, y, out=weights)) / total - mean * mean
        step = (mean_failure + 1 / shape - mean) / max(variance + 1 / shape**2, 1e-9 / shape**2)
        if abs(step) < 1e-5 * shape:
            return shape + step, math.log(total) + step * (mean + step * variance / 2)
        low, high = (shape, high) if step > 0 else (low, shape)
        shape = shape + step if low < shape + step < high else max(math.sqrt(low * high), high / 10)
    raise NumberError(TOO_FLAT)
