"""What the data say with no law assumed: the points of a probability plot, and a law's distance from the data."""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from relxl._core.life.data import LifeData, Status
from relxl._core.life.laws import Distribution, Life
from relxl._core.life.ranks import Ranks
from relxl._core.life.survival import RiskSets
from relxl._core.numerics import Floats, Indices, dot, sums_by
from relxl._core.problems import InputError, warn
from relxl._core.wording import shown

MOST_TIED_POINTS = 2000
_MOST_ROUNDS = 500


@dataclass(frozen=True)
class Steps:
    """The estimate of the fraction failed: Kaplan and Meier's, or Turnbull's where there are L or I rows.

    It rises from `before` to `after` somewhere between each start and end, and is level elsewhere.
    """

    starts: Floats
    ends: Floats
    after: Floats

    @property
    def before(self) -> Floats:
        return np.append(0.0, self.after[:-1])

    @classmethod
    def of(cls, data: LifeData) -> "Steps":
        if data.inspected:
            return _turnbull(data)
        risks = RiskSets.of(data)
        return cls(risks.ages, risks.ages, -np.expm1(risks.log_survival))


def turnbull_reliability(data: LifeData, ages: Floats | None) -> Floats:
    """Rows of ages and reliability, with NaN where it is not known. By default, at the end of each fall."""
    steps = _turnbull(data)
    falls = steps.after - steps.before > 1e-9 * steps.after
    starts, ends, after = steps.starts[falls], steps.ends[falls], np.append(0.0, steps.after[falls])
    ages = ends if ages is None else ages
    passed = ends.searchsorted(ages, side="right")
    last_known = math.inf if after[-1] > 1 - 1e-9 else max(data.last_working, ends.max(initial=0))
    is_unknown = ages > np.append(starts, last_known)[passed]
    if is_unknown.any():
        warn(
            f"the inspections do not show how many had failed by {shown(ages[is_unknown.argmax()])}, so such ages are "
            "left empty; for them fit a law"
        )
    return np.array([ages, np.where(is_unknown, np.nan, 1 - after[passed])])


def plot_points(data: LifeData, life: Life, rule: str) -> tuple[Floats, Floats]:
    """Times and fractions failed. Each failed unit has a point, unless counts make thousands more than rows."""
    if data.inspected:
        steps = Steps.of(data)
        fractions = np.where(steps.starts == steps.ends, (steps.before + steps.after) / 2, steps.after)
        kept = (fractions < 1) & (steps.after - steps.before > 1e-9 * steps.after)
        return steps.ends[kept], fractions[kept]
    if data.entries is not None:
        # The data say nothing of the ages before the first entry, so the law supplies the fraction that failed there.
        steps = Steps.of(data)
        RiskSets.of(data).warn_of_thin_watch(data)
        fractions = -np.expm1(np.log1p(-(steps.before + steps.after) / 2) + _log_reaching_watch(life, data))
        return steps.ends[fractions < 1], fractions[fractions < 1]
    ranks = Ranks.of(data, rule)
    if rule == "grouped":
        return ranks.group_positions()
    is_many = data.failures > len(ranks.times) + MOST_TIED_POINTS
    return ranks.position(ranks.counts.cumsum() if is_many else np.arange(1, data.failures + 1))


def evenly_spread(heights: Floats, most: int) -> Indices:
    """At most so many of the points, which are in order. The tails, where points lie far apart, keep all of theirs."""
    if len(heights) <= most:
        return np.arange(len(heights))
    ranks = np.linspace(0, 1, len(heights))
    along = (heights - heights[0]) / (heights[-1] - heights[0] or 1) + ranks
    return np.unique(along.searchsorted(np.linspace(0, along[-1], most)))


def kolmogorov_distance(distribution: Distribution, steps: Steps, data: LifeData) -> float:
    """The greatest gap between the law and the estimate, over the times where the estimate is known."""
    times = np.concatenate([steps.starts, steps.ends, [max(data.last_working, steps.ends[-1])]])
    estimate = np.concatenate([steps.before, steps.after, steps.after[-1:]])
    failed = -np.expm1(distribution.log_survival(times) - _log_reaching_watch(distribution, data))
    return float(np.abs(failed - estimate).max())


def _log_reaching_watch(life: Life, data: LifeData) -> float:
    return float(life.log_survival(data.first_entry)) if data.first_entry else 0.0


def anderson_darling(distribution: Distribution, steps: Steps, data: LifeData) -> float:
    """n ∫ (estimate - F)² / (F (1 - F)) dF up to the last time: with no suspensions, the usual A²."""
    z = distribution.z(np.append(steps.ends, data.last_working if steps.after[-1] < 1 else np.inf))
    log_failure, log_survival = distribution.law.standard.log_failure(z), distribution.law.standard.log_survival(z)
    below = dot(steps.after**2, np.diff(log_failure))
    left = np.append(1.0, 1 - steps.after)
    above = dot(left[left > 0] ** 2, np.diff(log_survival, prepend=0.0)[left > 0])
    return float(data.counts.sum() * (below - above - np.exp(log_failure[-1])))


def _turnbull(data: LifeData) -> Steps:
    """All the probability lies where one row's opening is followed at once by a row's close."""
    if data.entries is not None:
        raise InputError(
            "has both late entry and failures found at inspections (L or I), for which there is no curve without "
            "a law; fit a law, and read it with LIFE_RELIABILITY"
        )
    is_exact = data.status == int(Status.FAILED)
    opens = np.where(data.status == int(Status.BEFORE), -np.inf, data.times)
    closes = np.where(data.status == int(Status.SUSPENDED), np.inf, data.end_times)
    times, rows = np.append(opens, closes), len(opens)
    # At one time, an exact failure opens, then rows close, and only then do intervals and suspensions open.
    order = np.lexsort((np.append(np.where(is_exact, 0, 2), np.ones(rows)), times))
    (gaps,) = ((order[:-1] < rows) & (order[1:] >= rows)).nonzero()
    gaps_passed = np.searchsorted(gaps, order.argsort())
    after = _most_likely_fractions(gaps_passed[:rows], gaps_passed[rows:], data.counts / data.counts.sum(), len(gaps))
    starts, ends = times[order[gaps]], times[order[gaps + 1]]
    finite = np.isfinite(ends)
    return Steps(starts[finite], ends[finite], after[1:][finite])


def _most_likely_fractions(first: Indices, last: Indices, shares: Floats, gaps: int) -> Floats:
    """The rising F, from 0 to 1, that maximises Σ share · ln(F[last] - F[first]).

    Self-consistency steps crawl on inspection data, so each is followed by a Newton step that is kept rising
    by isotonic regression (the iterative convex minorant).
    """

    def at_ends(values: Floats, sign: int) -> Floats:
        return sums_by(last, values, gaps + 1) + sign * sums_by(first, values, gaps + 1)

    def loglik(fractions: Floats) -> float:
        return dot(shares, np.log(fractions[last] - fractions[first]))

    fractions = np.linspace(0, 1, gaps + 1)
    for _ in range(_MOST_ROUNDS if gaps > 1 else 0):
        previous = fractions
        masses = np.diff(fractions) * -at_ends(shares / (fractions[last] - fractions[first]), -1).cumsum()[:-1]
        fractions = np.append(0.0, np.maximum(masses, 0.0).cumsum())
        fractions /= fractions[-1]
        probabilities = fractions[last] - fractions[first]
        slope, weights = at_ends(shares / probabilities, -1)[1:-1], at_ends(shares / probabilities**2, 1)[1:-1]
        rising = scipy.optimize.isotonic_regression(fractions[1:-1] + slope / weights, weights=weights).x
        step, height = np.concatenate([[0], rising.clip(0, 1), [1]]) - fractions, loglik(fractions)
        trials = (fractions + step / 2**halvings for halvings in range(8))
        fractions = next((trial for trial in trials if loglik(trial) >= height), fractions)
        if (np.abs(fractions - previous) <= 1e-9 * fractions).all():
            break
    return fractions
