"""Age replacement: renew a part at a set age, or when it fails if that is sooner."""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from relxl._core.life.laws import Life
from relxl._core.numerics import Floats

_LEAST_SAVING = 1e-9
_LOG_HAZARDS = np.concatenate([np.linspace(-700, -20, 69), np.linspace(-19.9, 3.5, 235)])
"""The cumulative hazards at which to look, as logarithms: up to where no unit is left to replace."""


@dataclass(frozen=True)
class Policy:
    age: float | None
    """None where it is cheapest to run every part to failure."""
    cost_rate: float
    run_to_failure_rate: float

    @property
    def saving(self) -> float:
        return 1 - self.cost_rate / self.run_to_failure_rate


def best_replacement(life: Life, planned_cost: float, failure_cost: float) -> Policy:
    """The age T with the least long-run cost per unit of time, (planned R(T) + failure F(T)) / ∫ R from 0 to T."""

    below_zero = float(life.limited_mean(0.0))  # whatever the law puts there fails at once

    def cost_rate(age: Floats) -> Floats:
        time_in_use = life.limited_mean(age) - below_zero
        return (planned_cost + (failure_cost - planned_cost) * life.failed_fraction(age)) / time_in_use

    def excess(age: Floats) -> Floats:
        """Has the sign of the cost rate's slope."""
        return (failure_cost - planned_cost) * life.hazard(age) - cost_rate(age)

    ages = life.time_at(life.law.standard.quantile(-np.exp(_LOG_HAZARDS)))
    ages = np.unique(np.append(ages, life.time_at(0) * np.logspace(-12, 0, 13)))
    ages = ages[(ages > max(life.threshold, 0)) & np.isfinite(ages)]
    slopes = excess(ages)
    (turns,) = ((slopes[:-1] < 0) & (slopes[1:] >= 0)).nonzero()
    candidates = [scipy.optimize.brentq(excess, ages[turn], ages[turn + 1], xtol=1e-300, rtol=1e-13) for turn in turns]
    if life.threshold > 0:  # the hazard may jump there
        candidates.append(life.threshold)
    to_failure = failure_cost / (life.mean - below_zero)
    rate, age = min(((float(cost_rate(np.asarray(age))), age) for age in candidates), default=(math.inf, None))
    if rate < to_failure * (1 - _LEAST_SAVING):
        return Policy(age, rate, to_failure)
    return Policy(None, to_failure, to_failure)
