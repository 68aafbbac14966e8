"""The laws of life.

Each is a standard law of z = (y - mu) / sigma, where y is the time or its logarithm. All is built on the
logarithms of survival and hazard, which keep their digits in the tails.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy
from numpy.typing import ArrayLike

from relxl._core.numerics import Floats, log_complement

_LOG_ROOT_TWO_PI = math.log(2 * math.pi) / 2


class Standard(ABC):
    """A law of z with no parameters. Its density is log-concave, so a likelihood made from it has one peak."""

    @abstractmethod
    def log_survival(self, z: Floats) -> Floats: ...

    @abstractmethod
    def log_failure(self, z: Floats) -> Floats: ...

    @abstractmethod
    def log_hazard(self, z: Floats) -> Floats: ...

    @abstractmethod
    def density_terms(self, z: Floats) -> tuple[Floats, Floats, Floats]:
        """The log-density, and its first and second derivatives."""

    @abstractmethod
    def survival_terms(self, z: Floats) -> tuple[Floats, Floats, Floats]:
        """The log-survival, and its first and second derivatives."""

    @abstractmethod
    def quantile(self, log_survival: Floats) -> Floats: ...

    @abstractmethod
    def log_mean_exp(self, sigma: ArrayLike) -> tuple[Floats, Floats]:
        """ln E exp(sigma z), and its derivative in sigma."""


class _SmallestExtremeValue(Standard):
    """The law of the logarithm of a Weibull life."""

    def log_survival(self, z: Floats) -> Floats:
        return -np.exp(z)

    def log_failure(self, z: Floats) -> Floats:
        return np.where(z < -40, z, log_complement(-np.exp(z)))

    def log_hazard(self, z: Floats) -> Floats:
        return z

    def density_terms(self, z: Floats) -> tuple[Floats, Floats, Floats]:
        curvature = -np.exp(z)
        return z + curvature, 1 + curvature, curvature

    def survival_terms(self, z: Floats) -> tuple[Floats, Floats, Floats]:
        each = -np.exp(z)
        return each, each, each

    def quantile(self, log_survival: Floats) -> Floats:
        return np.log(-log_survival)

    def log_mean_exp(self, sigma: ArrayLike) -> tuple[Floats, Floats]:
        if isinstance(sigma, float) and 0 <= sigma < 1e300:  # a plain fit then need not wait for scipy.special to load
            return np.asarray(math.lgamma(sigma + 1)), np.asarray(_digamma(sigma + 1))
        order = np.add(sigma, 1)
        return scipy.special.gammaln(order), scipy.special.digamma(order)


def _digamma(x: float) -> float:
    """For x of 1 or more: the asymptotic series, 20 steps up. It is right to 1e-15."""
    far = x + 20
    u = 1 / (far * far)
    series = u * (1 / 12 - u * (1 / 120 - u * (1 / 252 - u / 240)))
    return math.log(far) - 0.5 / far - series - sum([1 / (x + step) for step in range(20)])


class _Gaussian(Standard):
    def log_survival(self, z: Floats) -> Floats:
        return self.log_failure(-z)

    def log_failure(self, z: Floats) -> Floats:
        return np.asarray(scipy.special.log_ndtr(z))

    def log_hazard(self, z: Floats) -> Floats:
        # Far to the right, density and survival both vanish; erfcx holds their ratio.
        right = math.log(2) - _LOG_ROOT_TWO_PI - np.log(scipy.special.erfcx(np.maximum(z, 0) / math.sqrt(2)))
        return np.where(z > 0, right, self.log_density(z) - self.log_survival(z))

    def log_density(self, z: Floats) -> Floats:
        return -0.5 * z * z - _LOG_ROOT_TWO_PI

    def density_terms(self, z: Floats) -> tuple[Floats, Floats, Floats]:
        return self.log_density(z), -z, np.full_like(z, -1.0)

    def survival_terms(self, z: Floats) -> tuple[Floats, Floats, Floats]:
        hazard = np.exp(self.log_hazard(z))
        return self.log_survival(z), -hazard, hazard * (z - hazard)

    def quantile(self, log_survival: Floats) -> Floats:
        return -np.asarray(scipy.special.ndtri_exp(log_survival))

    def log_mean_exp(self, sigma: ArrayLike) -> tuple[Floats, Floats]:
        sigma = np.asarray(sigma, dtype=np.float64)
        return sigma * sigma / 2, sigma


SMALLEST_EXTREME_VALUE = _SmallestExtremeValue()
GAUSSIAN = _Gaussian()


@dataclass(frozen=True)
class Parameter:
    """A parameter that users know, as a function of mu, sigma or the threshold."""

    index: int
    """Which of those three."""
    value: Callable[[float], float] = float
    slope: Callable[[float], float] = lambda _value: 1.0
    """Its derivative, from its value."""


PARAMETERS = {
    "mu": Parameter(0),
    "scale": Parameter(0, lambda mu: float(np.exp(mu)), lambda scale: scale),
    "rate": Parameter(0, lambda mu: float(np.exp(-mu)), lambda rate: -rate),
    "sigma": Parameter(1),
    "shape": Parameter(1, lambda sigma: float(np.reciprocal(sigma)), lambda shape: -shape * shape),
    "threshold": Parameter(2),
}


@dataclass(frozen=True)
class Law:
    """A family of distributions, such as the Weibull."""

    name: str
    standard: Standard
    parameters: tuple[str, ...]
    logarithmic: bool = True
    """Whether y is ln t, not t."""

    def axis(self, t: ArrayLike) -> Floats:
        """y at each time. On a logarithmic axis, times up to 0 lie at minus infinity."""
        t = np.asarray(t, dtype=np.float64)
        if not self.logarithmic:
            return t
        with np.errstate(divide="ignore"):
            return np.asarray(np.log(np.maximum(t, 0)))

    def time(self, y: Floats) -> Floats:
        return np.exp(y) if self.logarithmic else y


WEIBULL = Law("weibull", SMALLEST_EXTREME_VALUE, ("shape", "scale"))
WEIBULL3 = Law("weibull3", SMALLEST_EXTREME_VALUE, ("shape", "scale", "threshold"))
LOGNORMAL = Law("lognormal", GAUSSIAN, ("mu", "sigma"))
NORMAL = Law("normal", GAUSSIAN, ("mu", "sigma"), logarithmic=False)
EXPONENTIAL = Law("exponential", SMALLEST_EXTREME_VALUE, ("rate",))
LAWS = {law.name: law for law in (WEIBULL, WEIBULL3, LOGNORMAL, NORMAL, EXPONENTIAL)}


class Life(ABC):
    """How long units last: by one law, or by several that compete or are mixed."""

    law: Law
    """Whose probability paper it is drawn on."""
    threshold: float

    @abstractmethod
    def log_survival(self, t: ArrayLike) -> Floats:
        """Minus the cumulative hazard. The normal law is not truncated, so this is below 0 even at t = 0."""

    @abstractmethod
    def log_hazard(self, t: ArrayLike) -> Floats:
        """Minus infinity before the threshold, and the limit from above at it."""

    @abstractmethod
    def z(self, t: ArrayLike) -> Floats:
        """The height on the paper."""

    @abstractmethod
    def time_at(self, z: ArrayLike) -> Floats: ...

    @property
    @abstractmethod
    def mean(self) -> float: ...

    @abstractmethod
    def limited_mean(self, age: ArrayLike) -> Floats:
        """The mean of the lesser of the life and the age."""

    @abstractmethod
    def moved(self, change: Floats) -> "Life":
        """With the parameters changed, in the order of the covariance. Sigma and a share stay within their limits."""

    def reliability(self, t: ArrayLike) -> Floats:
        return np.exp(self.log_survival(t))

    def failed_fraction(self, t: ArrayLike) -> Floats:
        return -np.expm1(self.log_survival(t))

    def hazard(self, t: ArrayLike) -> Floats:
        return np.exp(self.log_hazard(t))

    def quantile(self, failed_fraction: ArrayLike) -> Floats:
        return self.time_at(self.law.standard.quantile(np.log1p(np.negative(failed_fraction))))

    @cached_property
    def b10(self) -> float:
        return float(self.quantile(0.1))


@dataclass(frozen=True)
class Distribution(Life):
    """A law with its parameters. A Weibull law has mu = ln scale and sigma = 1 / shape; an exponential, sigma = 1."""

    law: Law
    mu: float
    sigma: float
    threshold: float = 0.0

    @classmethod
    def weibull(cls, shape: float, scale: float) -> "Distribution":
        return cls(WEIBULL, math.log(scale), 1 / shape)

    @classmethod
    def of(cls, law: Law, parameters: Mapping[str, float]) -> "Distribution":
        if "rate" in law.parameters:
            return cls(law, -math.log(parameters["rate"]), 1.0)
        if "shape" in law.parameters:
            return cls(law, math.log(parameters["scale"]), 1 / parameters["shape"], parameters.get("threshold", 0.0))
        return cls(law, parameters["mu"], parameters["sigma"])

    @property
    def parameters(self) -> dict[str, float]:
        inner = self.mu, self.sigma, self.threshold
        return {name: PARAMETERS[name].value(inner[PARAMETERS[name].index]) for name in self.law.parameters}

    def moved(self, change: Floats) -> "Distribution":
        mu, sigma, threshold = change.tolist()
        return Distribution(
            self.law, self.mu + mu, self.sigma * math.exp(sigma / self.sigma), self.threshold + threshold
        )

    def z(self, t: ArrayLike) -> Floats:
        return (self.law.axis(np.subtract(t, self.threshold)) - self.mu) / self.sigma

    def log_survival(self, t: ArrayLike) -> Floats:
        return self.law.standard.log_survival(self.z(t))

    def log_hazard(self, t: ArrayLike) -> Floats:
        with np.errstate(divide="ignore", invalid="ignore"):
            per_y = self.law.standard.log_hazard(self.z(t)) - math.log(self.sigma)
            if not self.law.logarithmic:
                return per_y
            age = np.subtract(t, self.threshold)
            return np.where(age > 0, per_y - np.log(age), np.where(age < 0, -np.inf, self._first_log_hazard()))

    def _first_log_hazard(self) -> float:
        if self.law.standard is GAUSSIAN or self.sigma < 1:
            return -math.inf
        return -self.mu if self.sigma == 1 else math.inf

    def time_at(self, z: ArrayLike) -> Floats:
        return self.threshold + self.law.time(self.mu + self.sigma * np.asarray(z, dtype=np.float64))

    @cached_property
    def mean(self) -> float:
        if not self.law.logarithmic:
            return self.mu
        return self.threshold + float(np.exp(self.mu + self.law.standard.log_mean_exp(self.sigma)[0]))

    def limited_mean(self, age: ArrayLike) -> Floats:
        z = self.z(age)
        if not self.law.logarithmic:
            of_failed = self.mu * self.failed_fraction(age) - self.sigma * np.exp(GAUSSIAN.log_density(z))
        elif self.law.standard is GAUSSIAN:
            of_failed = np.exp(self.mu + self.sigma**2 / 2 + GAUSSIAN.log_failure(z - self.sigma))
        else:
            share = scipy.special.gammainc(1 + self.sigma, np.exp(z))
            of_failed = self.threshold * self.failed_fraction(age) + (self.mean - self.threshold) * share
        return np.asarray(of_failed + np.multiply(age, self.reliability(age)))
