"""Two Weibull populations mixed, by maximum likelihood.

The likelihood has no highest point, as one population can collapse onto one failure time. The estimate is the best of
the true maxima that a fixed set of starts reaches, so the same data always give the same answer.
"""

import math
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from numpy.typing import NDArray

from relxl._core.life.ascent import Ends, Surface, climb
from relxl._core.life.cautions import warn_of_extrapolation
from relxl._core.life.comparison import aicc
from relxl._core.life.compound import Mixture
from relxl._core.life.data import LifeData
from relxl._core.life.laws import WEIBULL
from relxl._core.life.likelihood import Points, Sample
from relxl._core.life.maximum import Peak, find_peak
from relxl._core.life.terms import Terms
from relxl._core.numerics import Floats, sums_by
from relxl._core.problems import NumberError, warn

_PARAMETERS = 5
_SPLITS = (0.03, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.92)
_STEEPEST_SHAPE = 20
"""A steeper population is taken for a chance cluster, unless it holds 10 failures and a tenth of them all."""
_FEW_FAILURES = 10
_CHANCE_RATIO = 11
"""Twice the gain in log-likelihood, which 2 to 3% of simulated samples from one Weibull law pass."""
_SEARCH_POINTS = 150
_MOST_POLISHED = 3


@dataclass(frozen=True)
class MixtureFit:
    life: Mixture
    """The population with the smaller scale comes first."""
    loglik: float
    covariance: Floats
    aicc_gain: float
    """One Weibull law's AICc, less the mixture's."""


def fit_mixture(data: LifeData) -> MixtureFit:
    single = find_peak(WEIBULL, data)
    units = data.failures + data.suspensions
    if data.failures <= _PARAMETERS or units <= _PARAMETERS + 1:
        raise NumberError("a mixture has 5 parameters, and needs at least 7 units, 6 of them failed; use weibull")
    surface, rough = _Mixed(Terms.of(single.sample), single), _Mixed(Terms.of(_coarse(single.sample)), single)
    searched = climb(rough, rough.starts(), most_steps=60)
    best = rough.best_of(searched)[:_MOST_POLISHED]
    is_close = searched.heights[best] > searched.heights[best].max(initial=-np.inf) - 3 - 1e-4 * data.failures
    ends = climb(surface, searched.points[best[is_close]])
    best = surface.best_of(ends)
    if not len(best) or (loglik := float(ends.heights[best[0]]) + single.sample.log_jacobian) <= single.loglik:
        raise NumberError(
            "the likelihood of a mixture has no maximum with two distinct populations that both fail, so no estimate "
            "exists; use weibull, and check it against LIFE_SURVIVAL"
        )
    point = ends.points[best[0]]
    life, covariance = _in_order(single.sample, point, ends.bends[best[0]])
    gain = aicc(single.loglik, 2, units) - aicc(loglik, _PARAMETERS, units)
    if gain <= 0:
        warn("one Weibull law fits these data as well by AICc, so they do not show two populations; use weibull")
    elif 2 * (loglik - single.loglik) < _CHANCE_RATIO:
        warn(
            "the mixture fits only a little better than one Weibull law, as it often does by chance, so these data do "
            "not prove two populations; look at the failed units for two causes, or use weibull"
        )
    if (fewest := float(surface.failures(point[np.newaxis]).min())) < _FEW_FAILURES - 0.5:
        warn(
            f"one population rests on about {fewest:.0f} failures, which may be a chance cluster, and its bounds are "
            "too narrow; look at those units for a cause"
        )
    if (searched.heights[rough.never_fails(searched.points)] > searched.heights[rough.best_of(searched)[0]]).any():
        warn("the data agree better still with a second population that never fails; rely only on the ages observed")
    warn_of_extrapolation(life, data)
    return MixtureFit(life, loglik, covariance, gain)


def _in_order(sample: Sample, point: Floats, bends: Floats) -> tuple[Mixture, Floats]:
    mu_1, sigma_1, mu_2, sigma_2, log_odds = point.tolist()
    parts = [sample.distribution(mu_1, sigma_1), sample.distribution(mu_2, sigma_2)]
    share = 1 / (1 + math.exp(-log_odds))
    scales = np.array([sigma_1, -sigma_1, sigma_2, -sigma_2, share * (1 - share) * (1 if mu_1 <= mu_2 else -1)])
    covariance = np.linalg.inv(-bends) * np.outer(scales, scales)
    if mu_1 <= mu_2:
        return Mixture(parts, share), covariance
    swapped = [2, 3, 0, 1, 4]
    return Mixture(parts[::-1], 1 - share), covariance[np.ix_(swapped, swapped)]


class _Mixed(Surface):
    """A point is mu and sigma of each population, and the log-odds of the first. Steps are in a and b."""

    longest_step = np.array([3, 0.7, 3, 0.7, 2])

    def __init__(self, terms: Terms, single: Peak) -> None:
        self._terms, self._single = terms, single
        self._failed = terms.counts[: terms.failing]

    def _populations(self, points: Floats) -> tuple[Floats, Floats, Floats]:
        """The terms of both, each point's log-likelihood, and the chance that it belongs to each."""
        terms = self._terms.at(points.T[0:4:2, :, np.newaxis], points.T[1:4:2, :, np.newaxis])
        logs = terms[0] - np.logaddexp(0, np.multiply.outer([-1, 1], points[:, 4:]))
        logs[np.isnan(logs)] = -np.inf  # an interval so far out that both its ends have a reliability of 0
        both = np.logaddexp(*logs)
        return terms, both, np.exp(logs - both)

    def slopes(self, points: Floats) -> tuple[Floats, Floats, Floats]:
        counts, share = self._terms.counts, 1 / (1 + np.exp(-points[:, 4]))
        terms, both, chances = self._populations(points)
        np.copyto(terms, 0.0, where=chances == 0)
        _, a, b, aa, ab, bb = np.einsum("kjsn,jsn->kjs", terms, chances * counts)
        gradients = np.column_stack([a[0], b[0], a[1], b[1], chances[0] @ counts - share * counts.sum()])
        # Doubt about each point's population takes information away, along the difference of the two gradients.
        apart = np.stack([terms[1, 0], terms[2, 0], -terms[1, 1], -terms[2, 1], np.ones_like(both)], axis=1)
        bends = np.einsum("spn,sqn->spq", apart * (chances[0] * chances[1] * counts)[:, np.newaxis], apart)
        for first, own in zip((0, 2), np.array([[aa, ab], [ab, bb]]).transpose(2, 3, 0, 1), strict=True):
            bends[:, first : first + 2, first : first + 2] += own
        bends[:, 4, 4] -= share * (1 - share) * counts.sum()
        return np.einsum("sn,n->s", both, counts), gradients, bends

    def moved(self, points: Floats, steps: Floats) -> Floats:
        moved = points + steps
        moved[:, 1:4:2] = points[:, 1:4:2] / (1 + steps[:, 1:4:2])
        moved[:, 0:4:2] = points[:, 0:4:2] + moved[:, 1:4:2] * steps[:, 0:4:2]
        return moved

    def is_lost(self, points: Floats) -> NDArray[np.bool_]:
        """A population has collapsed, vanished, stopped failing or merged with the other."""
        mu, sigma = points[:, 0:4:2], points[:, 1:4:2]
        has_collapsed = sigma.min(axis=1) < min(0.5 / _STEEPEST_SHAPE, self._single.sigma / 300)
        has_merged = np.abs(mu[:, 0] - mu[:, 1]) + np.abs(sigma[:, 0] - sigma[:, 1]) < 0.01 * sigma[:, 0]
        has_vanished = np.abs(points[:, 4]) > 4 + math.log(np.abs(self._terms.counts).sum())
        return np.asarray(has_collapsed | has_merged | has_vanished | self.never_fails(points))

    def never_fails(self, points: Floats) -> NDArray[np.bool_]:
        last_z = (self._terms.y.max() - points[:, 0:4:2]) / points[:, 1:4:2]
        return np.asarray(last_z.min(axis=1) < -5 - math.log(np.abs(self._terms.counts).sum()))

    def failures(self, points: Floats) -> Floats:
        """How many of the failures each population accounts for."""
        return np.asarray(np.einsum("jsn,n->sj", self._populations(points)[2][..., : len(self._failed)], self._failed))

    def best_of(self, ends: Ends) -> NDArray[np.intp]:
        """The distinct maxima that count, highest first."""
        (found,) = ends.is_maximum.nonzero()
        is_large = self.failures(ends.points[found]) >= max(_FEW_FAILURES, self._failed.sum() / 10)
        found = found[(is_large | (ends.points[found, 1:4:2] >= 1 / _STEEPEST_SHAPE)).all(axis=1)]
        found = found[np.argsort(-ends.heights[found])]
        return found[np.diff(ends.heights[found], prepend=np.inf) < -1e-6]

    def starts(self) -> Floats:
        """The failures cut in two at several places, and a narrow population laid over the single law at each."""
        sample, single = self._terms.sample, self._single
        y = np.concatenate([sample.exact.y, sample.below.y, sample.between.y + sample.widths / 2])
        order = y.argsort()
        y, reached = y[order], self._failed[order].cumsum()
        failed_share = reached[-1] / self._terms.counts.sum(where=self._terms.counts > 0)

        def law_of(first: float, last: float) -> tuple[float, float]:
            low, high = y[reached.searchsorted(reached[-1] * (first + (last - first) * np.array([0.15, 0.65])))]
            return high, max((high - low) / 1.9, single.sigma / 30)

        def log_odds(share: float) -> float:
            return -math.log(1 / (share * failed_share) - 1)

        starts = []
        for split, is_rest_whole in product(_SPLITS, (False, True)):
            rest = (single.mu, single.sigma) if is_rest_whole else law_of(split, 1)
            starts.append([*law_of(0, split), *rest, log_odds(split)])
        for split, reach in product(_SPLITS[1:], (0.07, 0.25)):
            first, last = max(split - reach, 0), min(split + reach, 1)
            starts.append([*law_of(first, last), single.mu, single.sigma, log_odds((last - first) / 2)])
        return np.array(starts)


def _coarse(sample: Sample) -> Sample:
    """Few enough points to try every start on."""
    between, widths = _merged(sample.between, sample.widths)
    exact, above, below, entered = (_merged(p)[0] for p in (sample.exact, sample.above, sample.below, sample.entered))
    return replace(sample, exact=exact, above=above, below=below, between=between, widths=widths, entered=entered)


def _merged(points: Points, widths: Floats | None = None) -> tuple[Points, Floats]:
    """Neighbours become one point at their mean. A run is short both in rank and along the axis."""
    widths = np.zeros_like(points.y) if widths is None else widths
    if len(points.y) <= _SEARCH_POINTS:
        return points, widths
    cells = np.zeros(len(points.y))
    for values in (points.y, points.y + widths) if widths.any() else (points.y,):
        side = int(math.sqrt(4 * _SEARCH_POINTS)) if widths.any() else _SEARCH_POINTS
        by_rank = np.sort(values)[:: 1 + 2 * len(values) // side]
        edges = np.union1d(by_rank, np.linspace(values.min(), values.max(), side // 2))
        cells = cells * 2 * side + edges.searchsorted(values)
    _, items, run = np.unique(cells, return_index=True, return_inverse=True)
    counts = sums_by(run, points.counts)
    y, widths = (sums_by(run, points.counts * values) / counts for values in (points.y, widths))
    return Points(y, counts, points.items[items]), widths
