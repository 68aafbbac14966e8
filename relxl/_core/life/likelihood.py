"""The one likelihood, for every law and every kind of row, with its first and second derivatives.

Derivatives are taken in a and b, where a trial law has z' = b z - a and z belongs to the law in hand. In those
two the log-likelihood is concave, unless units came under watch late, and neither the unit of time nor the size of the
shape can upset the arithmetic.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from relxl._core.life.data import LifeData, Status
from relxl._core.life.laws import Distribution, Law, Standard
from relxl._core.numerics import Floats, Indices, dot, log_complement

_ALMOST_ZERO = 1e-200
_NARROW = 2e-5


class Points(NamedTuple):
    y: Floats
    counts: Floats
    items: Indices
    """Their rows in the data."""


class Slopes(NamedTuple):
    """The log-likelihood and its derivatives."""

    value: float
    a: float = 0.0
    b: float = 0.0
    aa: float = 0.0
    ab: float = 0.0
    bb: float = 0.0


_NO_POINTS = Points(np.empty(0), np.empty(0), np.empty(0, dtype=np.intp))


@dataclass(frozen=True)
class Sample:
    """Life data on a law's axis. Both y and mu are counted from `origin`, so that close times keep their digits."""

    law: Law
    origin: float
    exact: Points
    above: Points
    below: Points
    between: Points
    widths: Floats
    """Of the intervals that start at the points `between`."""
    entered: Points
    """Where rows came under watch late. Each takes the logarithm of surviving so far off the likelihood."""
    exact_count: float
    log_jacobian: float
    """What turns the density of y into that of t."""

    @classmethod
    def of(cls, law: Law, data: LifeData, gap: float | None = None) -> "Sample":
        """With a `gap`, ages are counted from a threshold that lies so far before the first failure."""
        reference = data.first_failure if 0 < data.first_failure < math.inf else data.last_working
        unit = reference if gap is None else gap

        def axis(t: Floats) -> Floats:
            if gap is not None:
                return np.log1p(np.maximum((t - reference) / gap, -1.0))
            return np.log(t / reference) if law.logarithmic else t - reference

        def points(times: Floats, rows: Indices) -> Points:
            return Points(axis(times[rows]), data.counts[rows], rows)

        # Only the exponential and normal laws admit a failure at 0, and their densities are continuous there.
        times = data.times if data.first_failure else data.times + _ALMOST_ZERO * reference
        exact = points(times, data.rows(Status.FAILED))
        above = _finite(points(data.times, data.rows(Status.SUSPENDED)))
        below, between, widths, entered = _NO_POINTS, _NO_POINTS, _NO_POINTS.y, _NO_POINTS
        if data.entries is not None:
            entered = _finite(points(data.entries, (data.entries > 0).nonzero()[0]))
        if data.inspected:
            is_before = data.status == int(Status.BEFORE)
            opens = np.where(is_before, 0 if data.entries is None else data.entries, data.times)
            starts = np.where(is_before & (opens == 0), -np.inf, axis(opens))
            is_inspected = is_before | (data.status == int(Status.BETWEEN))
            open_rows, closed = (np.flatnonzero(is_inspected & test(starts)) for test in (np.isinf, np.isfinite))
            below = points(data.end_times, open_rows)
            between = Points(starts[closed], data.counts[closed], closed)
            widths = (data.end_times - opens)[closed]
            widths = np.log1p(widths / (unit * np.exp(between.y))) if law.logarithmic else widths
        origin = math.log(unit) if law.logarithmic else reference
        exact_count = float(exact.counts.sum())
        log_jacobian = -dot(exact.y, exact.counts) - exact_count * origin if law.logarithmic else 0.0
        return cls(law, origin, exact, above, below, between, widths, entered, exact_count, log_jacobian)

    def distribution(self, mu: float, sigma: float) -> Distribution:
        return Distribution(self.law, self.origin + mu, sigma)

    def slopes(self, mu: float, sigma: float) -> Slopes:
        """The log-likelihood, with the density in the data's own unit and no combinatorial constant."""
        standard, n = self.law.standard, self.exact_count
        if sigma <= 0 and (n or len(self.widths)):
            return Slopes(-math.inf)
        parts = []
        if n:
            z = (self.exact.y - mu) / sigma
            parts.append(Slopes(self.log_jacobian - n * math.log(sigma), b=n, bb=-n))
            parts.append(_summed(z, self.exact.counts, *standard.density_terms(z)))
        if len(self.above.y):
            z = (self.above.y - mu) / sigma
            parts.append(_summed(z, self.above.counts, *standard.survival_terms(z)))
        if len(self.entered.y):
            z = (self.entered.y - mu) / sigma
            parts.append(_summed(z, -self.entered.counts, *standard.survival_terms(z)))
        if len(self.below.y):
            z = (self.below.y - mu) / sigma
            parts.append(_summed(z, self.below.counts, *failure_terms(standard, z)))
        if len(self.widths):
            terms = interval_terms(standard, (self.between.y - mu) / sigma, self.widths / sigma)
            parts.append(Slopes(*(dot(self.between.counts, term) for term in terms)))
        return Slopes(*map(sum, zip(*parts, strict=True)))


def _finite(points: Points) -> Points:
    """On a logarithmic axis, a suspension at 0 says nothing."""
    kept = points.y > -np.inf
    return points if kept.all() else Points(points.y[kept], points.counts[kept], points.items[kept])


def _summed(z: Floats, counts: Floats, value: Floats, first: Floats, second: Floats) -> Slopes:
    """From each row's term and its derivatives in z."""
    weighted = counts * z
    b, ab = dot(weighted, first), -dot(weighted, second)
    weighted *= z
    return Slopes(dot(counts, value), -dot(counts, first), b, dot(counts, second), ab, dot(weighted, second))


def failure_terms(standard: Standard, z: Floats) -> tuple[Floats, Floats, Floats]:
    """The logarithm of the fraction failed, and its two derivatives in z."""
    log_failure = standard.log_failure(z)
    first, second = _density_over(standard, z, log_failure)
    return log_failure, first, second - first * first


def _density_over(standard: Standard, z: Floats, log_probability: Floats) -> tuple[Floats, Floats]:
    """The density and its derivative, each over a probability."""
    log_density, slope, _ = standard.density_terms(z)
    ratio = np.exp(log_density - log_probability)
    return ratio, np.where(ratio > 0, ratio * slope, 0.0)


def point_terms(z: Floats, value: Floats, first: Floats, second: Floats, *, is_density: bool = False) -> Floats:
    """The six of `Slopes` for each point, from its term and that term's derivatives in z."""
    bend = z * second
    return np.array([value, -first, z * first + is_density, second, -bend, z * bend - is_density])


def interval_terms(standard: Standard, start: Floats, width: Floats) -> Floats:
    """The probability of a narrow interval is lost in the difference of two others, so there it is density x width."""
    middle = start + width / 2
    log_density, first, second = standard.density_terms(middle)
    is_narrow = width * (1 + np.abs(first)) < _NARROW
    wide = _wide_interval_terms(standard, start, start + width)
    if not is_narrow.any():
        return wide
    narrow = point_terms(middle, log_density + np.log(width), first, second, is_density=True)
    return np.where(is_narrow, narrow, wide)


def _wide_interval_terms(standard: Standard, start: Floats, end: Floats) -> Floats:
    survived, failed = standard.log_survival(start), standard.log_failure(end)
    log_probability = np.where(
        start > 0,
        survived + log_complement(standard.log_survival(end) - survived),
        failed + log_complement(standard.log_failure(start) - failed),
    )
    at_start, bend_at_start = _density_over(standard, start, log_probability)
    at_end, bend_at_end = _density_over(standard, end, log_probability)
    a, b = at_start - at_end, at_end * end - at_start * start
    aa = bend_at_end - bend_at_start - a * a
    ab = bend_at_start * start - bend_at_end * end - a * b
    bb = bend_at_end * end * end - bend_at_start * start * start - b * b
    return np.array([log_probability, a, b, aa, ab, bb])
