"""Where failures lie on probability paper: Johnson's adjusted ranks, and the median rank of each."""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from relxl._core.life.data import LifeData, Status
from relxl._core.numerics import Floats

_RUNG = 0.01
"""Tied units are taken together only while their ranks differ by less than this share."""
_FAR_FROM_THE_ENDS = 5000


@dataclass(frozen=True)
class Ranks:
    """The rows of failures in order of time, where a failure comes before a suspension at the same time."""

    times: Floats
    counts: Floats
    last_ranks: Floats
    """The adjusted rank of each row's last unit. Within a row, ranks rise by equal steps."""
    units: float
    rule: str
    """benard, exact, or grouped: exact, with one point for all the failures at a time, at their highest rank."""

    @classmethod
    def of(cls, data: LifeData, rule: str) -> "Ranks":
        """For exact failures and suspensions. A unit suspended at time 0 was never on test."""
        order = np.lexsort((data.status, data.times))
        order = order[(data.times[order] > 0) | (data.status[order] == int(Status.FAILED))]
        counts, failed = data.counts[order], data.status[order] == int(Status.FAILED)
        at_risk = counts[::-1].cumsum()[::-1]
        units = float(counts.sum())
        counts, at_risk = counts[failed], at_risk[failed]
        last_ranks = -(units + 1) * np.expm1(np.log1p(-counts / (at_risk + 1)).cumsum())
        return cls(data.times[order][failed], counts, last_ranks, units, rule)

    def position(self, nth: Floats) -> tuple[Floats, Floats]:
        """The time and the median rank of the nth failed unit, counted from 1."""
        failed = self.counts.cumsum()
        rank = np.interp(nth, np.append(0, failed), np.append(0, self.last_ranks))
        median = (rank - 0.3) / (self.units + 0.4) if self.rule == "benard" else _exact_median(rank, self.units)
        return self.times[np.searchsorted(failed, np.round(nth))], median

    def group_positions(self) -> tuple[Floats, Floats]:
        """Of the last unit to fail at each time."""
        return self.position(self.counts.cumsum()[np.diff(self.times, append=np.inf) > 0])

    def weighted_positions(self) -> tuple[Floats, Floats, Floats]:
        """Times, median ranks and weights that sum as one point for each failed unit would.

        Each row is cut into runs, which are single units where the paper's scale is steep. Two points at a run's
        mean, plus and minus its standard deviation, stand for it: Gauss's rule, which leaves about 1e-10.
        """
        if self.rule == "grouped":
            times, fractions = self.group_positions()
            return times, fractions, np.ones(len(times))
        failed = np.append(0, self.counts.cumsum())
        ladder = np.exp(np.arange(0, math.log(self.units + 1), _RUNG))
        rungs = np.interp(np.append(ladder, self.units + 1 - ladder), np.append(0, self.last_ranks), failed)
        cuts = np.union1d(failed, np.round(rungs))
        sizes = np.diff(cuts)
        middles, deviations = cuts[:-1] + (sizes + 1) / 2, np.sqrt((sizes * sizes - 1) / 12)
        return *self.position(np.append(middles - deviations, middles + deviations)), np.tile(sizes / 2, 2)


def _exact_median(rank: Floats, units: float) -> Floats:
    """Of the beta law of that rank. Far from both ends the closed form is right to nine digits, and much quicker."""
    median = (rank - 1 / 3) / (units + 1 / 3)
    near = np.minimum(rank, units - rank) < _FAR_FROM_THE_ENDS
    median[near] = scipy.special.betaincinv(rank[near], units + 1 - rank[near], 0.5)
    return median
