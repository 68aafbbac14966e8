"""The law of a fleet's total failures, which is the sum of independent counts, one for each position."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from relxl._core.numerics import Floats, dot

_ROUNDING = 1e-9
_NEGLIGIBLE = 1e-14
_FREQUENCIES_AT_ONCE = 64
_ROWS_AT_ONCE = 8192


@dataclass(frozen=True)
class Total:
    mean: float
    first: int
    cumulative: Floats
    """The chance of at most `first`, `first` + 1, ... failures."""

    def quantile(self, chance: float) -> int:
        slack = min(_ROUNDING, min(chance, 1 - chance) / 1000)
        return self.first + int((self.cumulative >= min(chance - slack, self.cumulative.max())).argmax())


def moments(at_least: Floats, positions: Floats) -> tuple[float, float]:
    """The total's mean and variance."""
    means = at_least.sum(axis=1)
    return dot(positions, means), dot(positions, at_least @ np.arange(1, 2 * at_least.shape[1], 2) - means**2)


def total_of(at_least: Floats, positions: Floats) -> Total:
    """From a row for each kind of position: its chances of at least 1, 2, ... failures.

    The sum is exact. Its characteristic function is inverted on a window that holds all of its mass, and that function
    dies away within a few dozen frequencies however large the fleet, so the cost is linear in the rows.
    """
    mean, variance = moments(at_least, positions)
    reach = math.ceil(9 * math.sqrt(max(variance, 0))) + 15 + at_least.shape[1]
    first, width = max(round(mean) - reach, 0), 2 * reach
    angles = np.arange(reach + 1) * (2 * np.pi / width)
    angles = angles[_log_bound(at_least, positions, angles) > math.log(_NEGLIGIBLE)]
    transform = np.zeros(len(angles), dtype=np.complex128)
    for start in range(0, len(angles), _FREQUENCIES_AT_ONCE):
        block = slice(start, start + _FREQUENCIES_AT_ONCE)
        transform[block] = _transform(at_least, positions, angles[block]) * np.exp(1j * first * angles[block])
        if np.abs(transform[block][-_FREQUENCIES_AT_ONCE // 2 :]).max() < _NEGLIGIBLE:
            break
    return Total(mean, first, np.fft.irfft(transform, width).cumsum())


def _log_bound(at_least: Floats, positions: Floats, angles: Floats) -> Floats:
    """On the transform's size. A position's is at most exp(-2 P(0) P(1) sin²(angle / 2)), whatever else it can have."""
    just_one = at_least[:, 0] - at_least[:, 1:2].sum(axis=1)
    return np.asarray(-2 * dot(positions, (1 - at_least[:, 0]) * just_one) * np.sin(angles / 2) ** 2)


def _transform(at_least: Floats, positions: Floats, angles: Floats) -> NDArray[np.complex128]:
    """Each position's is 1 + Σ P(at least k) (z^k - z^(k - 1)), taken from the 1 so that rare failures keep digits."""
    steps = np.expm1(-1j * angles) * np.exp(-1j * angles * np.arange(at_least.shape[1])[:, None])
    total = np.ones(len(angles), dtype=np.complex128)
    for start in range(0, len(positions), _ROWS_AT_ONCE):
        rows = slice(start, start + _ROWS_AT_ONCE)
        changes, powers = (at_least[rows] @ steps.view(np.float64)).view(np.complex128), positions[rows]
        if (powers == 1).all():  # only a power makes much of a lost digit
            total *= (1 + changes).prod(axis=0)
        else:
            real, imaginary = changes.real, changes.imag
            log_size = np.log1p(np.maximum(real * (2 + real) + imaginary**2, -1 + 1e-16)) / 2
            total *= np.exp(powers @ log_size + 1j * (powers @ np.arctan2(imaginary, 1 + real)))
    return total
