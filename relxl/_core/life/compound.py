"""Lives made of several laws: failure modes that compete, and two populations mixed. With Wald bounds on both."""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from relxl._core.life.bounds import Band, Limits, Range, normal_deviate
from relxl._core.life.laws import Distribution, Life
from relxl._core.numerics import Floats, gauss_rule

_LOG_HAZARDS = np.append(np.arange(-36, -6, 2), np.arange(-6, 6.6, 0.5))
"""Each law's cumulative hazards, as logarithms, between which one rule of quadrature serves."""
_NODES = 10


class Compound(Life):
    """Its parameters are each part's mu and sigma in turn, and then any share."""

    def __init__(self, parts: list[Distribution]) -> None:
        self.parts, self.law, self.threshold = parts, parts[0].law, 0.0
        self._standard = self.law.standard
        self._mu, self._sigma = np.array([[part.mu, part.sigma] for part in parts]).T[..., np.newaxis]

    @abstractmethod
    def _combined(self, log_survivals: Floats) -> tuple[Floats, Floats]:
        """The log-survival from those of the parts, and the logarithm of its derivative in each of them."""

    def _moved_parts(self, change: Floats) -> list[Distribution]:
        return [part.moved(np.append(change[2 * at : 2 * at + 2], 0)) for at, part in enumerate(self.parts)]

    def _along(self, y: Floats) -> tuple[Floats, Floats, Floats]:
        """At places on the axis: the log-survival, and each part's z and share of the hazard per unit of y."""
        z = (y - self._mu) / self._sigma
        log_survival, log_weights = self._combined(self._standard.log_survival(z))
        return log_survival, z, np.exp(log_weights + self._standard.log_hazard(z)) / self._sigma

    def log_survival(self, t: ArrayLike) -> Floats:
        z = (self.law.axis(t).ravel() - self._mu) / self._sigma
        return self._combined(self._standard.log_survival(z))[0].reshape(np.shape(t))

    def log_hazard(self, t: ArrayLike) -> Floats:
        _, log_weights = self._combined(np.array([part.log_survival(np.ravel(t)) for part in self.parts]))
        log_hazards = log_weights + [part.log_hazard(np.ravel(t)) for part in self.parts]
        return np.asarray(np.logaddexp.reduce(log_hazards).reshape(np.shape(t)))

    def z(self, t: ArrayLike) -> Floats:
        return self._standard.quantile(self.log_survival(t))

    def time_at(self, z: ArrayLike) -> Floats:
        """Newton's method on the paper, kept between ages that the parts' own quantiles set."""
        wanted = np.ravel(np.asarray(z, dtype=np.float64))
        early = self._standard.quantile(self._standard.log_survival(wanted) / len(self.parts))
        low, high = (self._mu + self._sigma * early).min(axis=0), (self._mu + self._sigma * wanted).max(axis=0)
        y, close = (self._mu + self._sigma * wanted).min(axis=0), 1e-11 * self._sigma.min()
        for _ in range(200):
            log_survival, _, hazards = self._along(y)
            here = self._standard.quantile(log_survival)
            step = (wanted - here) * np.exp(self._standard.log_hazard(here)) / hazards.sum(axis=0)
            is_settled = (np.abs(step) <= close) | (high - low <= close + 4 * np.spacing(np.abs(y)))
            if is_settled.all():
                break
            low, high = np.where(here < wanted, y, low), np.where(here < wanted, high, y)
            y = np.where(is_settled, y, np.where((low < y + step) & (y + step < high), y + step, (low + high) / 2))
        return self.law.time(y).reshape(np.shape(z))

    @property
    def mean(self) -> float:
        return float(self.law.time(self._knots[0]) + self._mean_and_slopes[0])

    def limited_mean(self, age: ArrayLike) -> Floats:
        lived = self._integral(lambda y: np.exp(self._along(y)[0]) * self._stretch(y), self.law.axis(age).ravel())
        return np.asarray(np.minimum(age, self.law.time(self._knots[0])) + lived.reshape(np.shape(age)))

    def slopes(self, y: Floats) -> tuple[Floats, Floats, Floats]:
        """The log-survival, the hazard per unit of y, and the log-survival's derivative in each parameter."""
        log_survival, z, hazards = self._along(y)
        return log_survival, hazards.sum(axis=0), np.stack([hazards, hazards * z], axis=1).reshape(-1, len(y))

    @property
    def mean_slopes(self) -> Floats:
        return self._mean_and_slopes[1:]

    @cached_property
    def _mean_and_slopes(self) -> Floats:
        def lived(y: Floats) -> Floats:
            log_survival, _, slopes = self.slopes(y)
            weights = np.exp(log_survival) * self._stretch(y)
            return np.vstack([weights, np.where(weights > 0, slopes * weights, 0.0)])

        return np.asarray(_gauss(lived, self._knots[:-1], self._knots[1:]).sum(axis=-1))

    def _stretch(self, y: Floats) -> Floats:
        """Time per unit of y."""
        return np.exp(y) if self.law.logarithmic else np.ones_like(y)

    @cached_property
    def _knots(self) -> Floats:
        """From where nothing has failed to where nothing is left."""
        knots = np.unique(self._mu + self._sigma * self._standard.quantile(-np.exp(_LOG_HAZARDS)))
        return np.asarray(knots[self._along(knots)[0] > -700])

    def _integral(self, function: Callable[[Floats], Floats], ends: Floats) -> Floats:
        """Along the axis, up to each end."""
        knots, ends = self._knots, ends.clip(self._knots[0], self._knots[-1])
        passed = knots.searchsorted(ends, side="right") - 1
        to_knots = _gauss(function, np.append(knots[0], knots[:-1]), knots).cumsum(axis=-1)
        return np.asarray(to_knots[..., passed] + _gauss(function, knots[passed], ends))


def _gauss(function: Callable[[Floats], Floats], starts: Floats, ends: Floats) -> Floats:
    (nodes, weights), widths = gauss_rule(_NODES), ends - starts
    values = function((starts[:, np.newaxis] + widths[:, np.newaxis] * nodes).ravel())
    return np.asarray(np.einsum("...n,n", values.reshape(*values.shape[:-1], -1, _NODES), weights) * widths)


class Competing(Compound):
    """Every unit is open to every mode, independently, and fails by the first to come."""

    def _combined(self, log_survivals: Floats) -> tuple[Floats, Floats]:
        return log_survivals.sum(axis=0), np.zeros((len(log_survivals), 1))

    def moved(self, change: Floats) -> "Competing":
        return Competing(self._moved_parts(change))

    def incidence(self, t: Floats) -> Floats:
        """For each mode, the share of all units that it has failed by each age."""

        def density(y: Floats) -> Floats:
            log_survival, _, hazards = self._along(y)
            return hazards * np.exp(log_survival)

        return self._integral(density, self.law.axis(t))


class Mixture(Compound):
    """Each unit belongs to one of two populations."""

    def __init__(self, parts: list[Distribution], first_share: float) -> None:
        super().__init__(parts)
        self.first_share = first_share
        self._shares = np.array([[first_share], [1 - first_share]])

    def _combined(self, log_survivals: Floats) -> tuple[Floats, Floats]:
        logs = np.log(self._shares) + np.maximum(log_survivals, -1e300)
        failed = -(self._shares * np.expm1(log_survivals)).sum(axis=0)
        log_survival = np.where(failed < 0.5, np.log1p(-failed), np.logaddexp(*logs))
        return log_survival, -np.logaddexp(0, logs[::-1] - logs)

    def moved(self, change: Floats) -> "Mixture":
        first, second = self._shares.ravel()
        odds = first / second * np.exp(change[-1] / (first * second))
        return Mixture(self._moved_parts(change), float(odds / (1 + odds)))

    def slopes(self, y: Floats) -> tuple[Floats, Floats, Floats]:
        log_survival, hazard, slopes = super().slopes(y)
        first, second = self._standard.log_survival((y - self._mu) / self._sigma) - log_survival
        return log_survival, hazard, np.vstack([np.nan_to_num(slopes), np.expm1(first) - np.expm1(second)])


@dataclass(frozen=True)
class CompoundWald(Limits):
    """The delta method, symmetric in z and in the logarithm of a life."""

    estimate: Compound
    covariance: Floats
    confidence: float

    def _margin(self, slopes: Floats) -> Floats:
        variance = (np.einsum("pq,q...->p...", self.covariance, slopes) * slopes).sum(axis=0)
        return np.asarray(normal_deviate(self.confidence) * np.sqrt(np.abs(variance)))

    def mean(self) -> Range:
        law, mean = self.estimate.law, self.estimate.mean
        margin = self._margin(self.estimate.mean_slopes / (mean if law.logarithmic else 1))
        return float(law.time(law.axis(mean) - margin)), float(law.time(law.axis(mean) + margin))

    def time_at(self, z: Floats) -> Band:
        law = self.estimate.law
        y = law.axis(self.estimate.time_at(z))
        _, hazard, slopes = self.estimate.slopes(y.ravel())
        margin = self._margin(slopes / hazard).reshape(y.shape)
        return law.time(y - margin), law.time(y + margin)

    def z_at(self, t: Floats) -> Band:
        law = self.estimate.law
        log_survival, _, slopes = self.estimate.slopes(law.axis(t))
        z = law.standard.quantile(log_survival)
        margin = np.where(np.isfinite(z), self._margin(slopes / np.exp(law.standard.log_hazard(z))), 0.0)
        return z - margin, z + margin
