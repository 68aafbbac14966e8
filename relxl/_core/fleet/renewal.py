"""The failures at each position of a fleet: first of the unit that is there, then of its new replacements."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from relxl._core.fleet.counts import moments
from relxl._core.numerics import Floats, Indices, gauss_rule, sums_by
from relxl._core.problems import NumberError, warn

LogSurvival = Callable[[Floats], Floats]

MOST_RENEWALS = 500
_COARSEST, _FINEST = 32, 16_384
_TOLERANCE, _ROUGH, _TOO_ROUGH = 1e-5, 1e-3, 3e-3
_WEIGHT_OF_VARIANCE = 0.02  # its error moves the spares far less than the mean's does
_MOST_APART, _LEVELS = 300, 100
_WORTH_SORTING = 4
_MOST_WITHOUT_FFT = 256
_VALUES_AT_ONCE = 250_000
_NEGLIGIBLE = 1e-13


@dataclass(frozen=True)
class Fleet:
    ages: Floats
    windows: Floats
    """For how much longer failures count at each row's positions."""
    positions: Floats
    failing: Floats
    """The chance that the present unit fails within its window."""

    @classmethod
    def of(cls, log_survival: LogSurvival, ages: Floats, windows: Floats, positions: Floats) -> "Fleet":
        """Many rows are joined into fewer, of nearly like units. That keeps the mean of the first failures exactly,
        and moves the other figures by a few parts in 100,000."""
        failing = first_failure(log_survival, ages, windows)
        if len(ages) <= _MOST_APART:
            return cls(ages, windows, positions, failing)
        rows = _alike((ages, _LEVELS), (windows, _LEVELS // 2), (failing, _LEVELS), (np.sign(windows), 1))
        units = sums_by(rows, positions)
        ages, windows, failing = (sums_by(rows, positions * v) / units.clip(1) for v in (ages, windows, failing))
        return cls(ages, windows, units, failing)

    def under(self, log_survival: LogSurvival) -> "Fleet":
        """The same rows, under another law."""
        return replace(self, failing=first_failure(log_survival, self.ages, self.windows))


def _alike(*measures: tuple[Floats, int]) -> Indices:
    """A group for each row, shared by those on the same step of every measure. Each has so many steps up from 0."""
    keys = np.zeros(len(measures[0][0]), dtype=np.intp)
    for values, steps in measures:
        if values.min() < (most := values.max()):
            keys = keys * (steps + 1) + np.rint(values * (steps / most)).astype(np.intp)
    if keys.max() > _WORTH_SORTING * len(keys):
        return np.unique(keys, return_inverse=True)[1]
    return np.asarray((np.bincount(keys) > 0).cumsum()[keys] - 1)


def first_failure(log_survival: LogSurvival, ages: Floats, windows: Floats) -> Floats:
    """For each row, 1 - R(age + window) / R(age)."""
    return -np.expm1(log_survival(ages + windows) - log_survival(ages))


def failures_at_least(log_survival: LogSurvival, fleet: Fleet, *, roughly: bool = False) -> Floats:
    """For each row, the chances of at least 1, 2, ... failures, on a grid that is halved until the moments settle."""
    if not (longest := fleet.windows.max()):
        return np.zeros((len(fleet.ages), 1))
    cells, coarse, previous = _COARSEST, None, np.full(2, np.inf)
    while cells < _FINEST and np.subtract(*log_survival(np.array([longest / cells, 0]))) < -0.5:
        cells *= 2
    while True:
        edges = np.arange(cells + 1) * (longest / cells)
        chances = fine = _chances(log_survival, fleet, edges, _renewals(log_survival, edges))
        if coarse is not None:  # an error falls four times with each halving, so most of it can be taken off
            most = min(fine.shape[1], coarse.shape[1])
            chances = fine[:, :most] + (fine[:, :most] - coarse[:, :most]) / 3
        found = np.array(moments(chances, fleet.positions))
        error = (np.abs(found - previous) * [1, _WEIGHT_OF_VARIANCE]).max() / max(found[0], 1e-300)
        if error <= (_ROUGH if roughly else _TOLERANCE) or cells == _FINEST:
            break
        cells, coarse, previous = 2 * cells, fine, found
    if error > _TOO_ROUGH:
        warn(f"horizon: renewal_failures and spares are good to only about {error:.1%} under this law")
    return chances


def _renewals(log_survival: LogSurvival, edges: Floats) -> Floats:
    """For each cell of time, the mean chance that 1, 2, ... new units in a row have all failed by then."""
    nodes, weights = gauss_rule(4)
    step, cells = edges[1], len(edges) - 1
    # The first cell is cut finer towards age 0, where a density may be infinite.
    finer = np.concatenate([[0], step * 0.5 ** np.arange(30, 0, -1), edges[1:]])
    widths = finer[1:] - finer[:-1]
    ages = finer[:-1, None] + widths[:, None] * nodes
    areas = -np.expm1(log_survival(ages) - log_survival(edges[:1])) @ weights * widths / step
    failed = np.concatenate([[areas[: -cells + 1].sum()], areas[-cells + 1 :]])
    # Each life is shared between the two nearest edges so that its mean is kept.
    one_more = _convolving(np.concatenate([failed[:1], failed[1:] - failed[:-1]]))
    rows = [failed]
    while rows[-1][-1] > _NEGLIGIBLE:
        if len(rows) == MOST_RENEWALS:
            raise NumberError(
                f"horizon: a position could fail more than {MOST_RENEWALS} times in it; "
                "check that it is in the unit of the fit's times, or shorten it"
            )
        rows.append(one_more(rows[-1])[:cells])
    return np.array(rows).T


def _convolving(life: Floats) -> Callable[[Floats], Floats]:
    if len(life) <= _MOST_WITHOUT_FFT:
        return partial(np.convolve, life)
    transform = np.fft.rfft(life, 2 * len(life))
    return lambda failed: np.fft.irfft(np.fft.rfft(failed, 2 * len(life)) * transform).clip(0, 1)


def _chances(log_survival: LogSurvival, fleet: Fleet, edges: Floats, renewals: Floats) -> Floats:
    """Sums over the time that is left when the present unit fails."""
    step, blocks = max(_VALUES_AT_ONCE // len(edges), 1), []
    for start in range(0, len(fleet.ages), step):
        ages, windows = fleet.ages[start : start + step, None], fleet.windows[start : start + step, None]
        logs = log_survival(ages + np.maximum(windows - edges, 0))
        failed = -np.expm1(logs - logs[:, -1:])
        blocks.append(np.concatenate([failed[:, :1], (failed[:, :-1] - failed[:, 1:]) @ renewals], axis=1))
    chances = np.concatenate(blocks)
    return np.asarray(chances * (fleet.failing / np.maximum(chances[:, 0], 1e-300))[:, None])
