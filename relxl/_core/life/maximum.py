"""Finding the likelihood's one peak, by Newton's method."""

import math
from dataclasses import dataclass

import numpy as np

from relxl._core.life import entry, existence
from relxl._core.life.data import LifeData
from relxl._core.life.laws import EXPONENTIAL, Distribution, Law
from relxl._core.life.likelihood import Sample, Slopes
from relxl._core.life.starting import TOO_FLAT, first_guess
from relxl._core.numerics import Floats
from relxl._core.problems import NumberError

_MOST_STEPS = 300


@dataclass(frozen=True)
class Peak:
    """The maximum of a likelihood over mu and sigma, or over mu alone."""

    sample: Sample
    mu: float
    sigma: float
    slopes: Slopes
    is_sigma_known: bool

    @property
    def loglik(self) -> float:
        return self.slopes.value

    @property
    def distribution(self) -> Distribution:
        return self.sample.distribution(self.mu, self.sigma)

    @property
    def covariance(self) -> Floats:
        """Of mu, sigma and the threshold: the inverse of the observed information, and 0 for what is known."""
        _, _, _, aa, ab, bb = self.slopes
        square = self.sigma * self.sigma
        if self.is_sigma_known:
            return np.diag([-square / aa, 0, 0])
        factor = -square / (aa * bb - ab * ab)
        return np.array([[factor * bb, factor * ab, 0], [factor * ab, factor * aa, 0], [0, 0, 0]])

    def check_bounds(self, confidence: float, kind: str = "wald") -> None:
        if not self.is_sigma_known:
            entry.check_bounds(self.sample, self.loglik, confidence, kind)


def find_peak(law: Law, data: LifeData, known_sigma: float | None = None, gap: float | None = None) -> Peak:
    """The maximum-likelihood estimate, with any threshold fixed `gap` before the first failure; or a refusal."""
    existence.check_failures(data)
    existence.check_times(law, data)
    sample = Sample.of(law, data, gap)
    known_sigma = 1.0 if law is EXPONENTIAL else known_sigma
    is_known = known_sigma is not None
    if not is_known:
        existence.check_spread(data, sample)
    if len(sample.entered.y):
        return Peak(sample, *entry.find_maximum(sample, known_sigma), is_known)
    mu, sigma = first_guess(sample, known_sigma)
    here = sample.slopes(mu, sigma)
    last_gain = math.inf
    for _ in range(_MOST_STEPS):
        a, b = _newton_step(here, is_known)
        gain = here.a * a + here.b * b
        is_rounding_noise = last_gain <= gain < 1e-9 * max(1, abs(here.value))
        if gain < -1e-17 * here.aa or is_rounding_noise:
            if not (here.aa < 0 and (is_known or here.aa * here.bb > here.ab**2)):
                break
            return Peak(sample, mu + sigma * a / (1 + b), sigma / (1 + b), here, is_known)
        mu, sigma, here = _climb(sample, mu, sigma, here, a, b)
        last_gain = gain
    raise NumberError(TOO_FLAT)


def _newton_step(here: Slopes, is_sigma_known: bool) -> tuple[float, float]:
    """The change in a and b. Far out in a tail rounding can hide the curvature, so a little is always assumed."""
    least = 1e-13 * (abs(here.aa) + abs(here.a)) + 1e-300
    aa = max(-here.aa, least)
    if is_sigma_known:
        return here.a / aa, 0.0
    lean = here.ab / aa
    b = (here.b + lean * here.a) / max(-here.bb - lean * here.ab, 1e-13 * (abs(here.bb) + abs(here.b)) + 1e-300)
    return here.a / aa + lean * b, b


def _climb(sample: Sample, mu: float, sigma: float, here: Slopes, a: float, b: float) -> tuple[float, float, Slopes]:
    """As much of the step as goes uphill."""
    share = 1 / max(1, -b / 0.9, b / 10, abs(a) / 1000)
    for _ in range(60):
        stretch = 1 + share * b
        trial = mu + sigma * share * a / stretch, sigma / stretch
        there = sample.slopes(*trial)
        if math.isfinite(sum(there)) and there.value >= here.value - 1e-10 * (1 + abs(here.value)):
            return *trial, there
        share /= 2
    raise NumberError(TOO_FLAT)
