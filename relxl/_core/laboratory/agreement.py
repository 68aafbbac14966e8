"""How well a law agrees with the lives (step 8)."""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from relxl._core.laboratory.series import Series
from relxl._core.life.laws import Distribution
from relxl._core.numerics import Floats

LEAST_COUNT = 5
LEAST_INTERVALS = 4


@dataclass(frozen=True)
class Pearson:
    """One law against a merged series."""

    observed: Floats
    expected: Floats

    @property
    def terms(self) -> Floats:
        """Infinite where the law leaves no chance for lives that were seen."""
        return (self.observed - self.expected) ** 2 / self.expected

    @property
    def chi2(self) -> float:
        """Eq. 20."""
        return float(self.terms.sum())

    @property
    def p(self) -> float:
        """The total and two fitted parameters each take a degree of freedom; the shift is not counted."""
        return float(scipy.special.chdtrc(len(self.observed) - 3, self.chi2))


def merge_sparse(series: Series) -> Series:
    """Join neighbours, from the low end, until each holds 5 lives. What is left over joins the last."""
    cuts, held = [0], 0.0
    for index, count in enumerate(series.counts.tolist(), start=1):
        held += count
        if held >= LEAST_COUNT:
            cuts.append(index)
            held = 0.0
    starts = cuts[:-1] or [0]
    edges = series.edges[[*starts, -1]]
    return Series(edges, np.add.reduceat(series.counts, starts), float(edges[1] - edges[0]))


def pearson(merged: Series, law: Distribution) -> Pearson:
    """Eq. 21, with the outer intervals open so that the expected counts sum to N."""
    log_survival = np.concatenate([[0], law.log_survival(merged.edges[1:-1]), [-math.inf]])
    chances = np.exp(log_survival[:-1]) * -np.expm1(np.diff(log_survival))
    return Pearson(merged.counts, merged.n * np.abs(np.nan_to_num(chances)))


def kolmogorov_distance(lives: Series | Floats, law: Distribution) -> float:
    """The widest gap between F(t) and the cumulative curve of a series, or the steps of rising times."""
    if isinstance(lives, Series):
        return float(np.abs(law.failed_fraction(lives.edges[1:-1]) - lives.cumulative[:-1]).max())
    step_middles = (np.arange(len(lives)) + 0.5) / len(lives)
    return float(np.abs(law.failed_fraction(lives) - step_middles).max()) + 0.5 / len(lives)
