"""The rows that every fit table writes in the same way."""

import math
from collections.abc import Iterable

import numpy as np

from relxl._core.life.bounds import Bounds, Limits
from relxl._core.life.data import LifeData
from relxl._core.life.laws import Distribution, Life
from relxl._core.numerics import Floats
from relxl._functions.life.table.base import CovarianceRow
from relxl._functions.results import Figures


def parameter_figures(estimate: Distribution, bounds: Bounds | None, shape: float | None, suffix: str = "") -> Figures:
    """A known `shape` has no bounds."""
    ranges = {} if bounds is None else bounds.parameters(estimate.law.parameters)
    figures: Figures = {
        name + suffix: (value, *ranges[name]) if ranges else value for name, value in estimate.parameters.items()
    }
    return figures if shape is None else figures | {f"shape{suffix}": shape}


def life_figures(life: Life, bounds: Limits | None) -> Figures:
    b10, mean = life.b10, life.mean
    if bounds is None:
        return {"b10": b10, "mean": mean}
    lower, upper = bounds.time_at(life.law.standard.quantile(np.asarray(math.log(0.9))))
    return {"b10": (b10, float(lower), float(upper)), "mean": (mean, *bounds.mean())}


def summary_figures(
    data: LifeData, loglik: float, confidence: float, method: str = "mle", bounds: str = "wald"
) -> Figures:
    return {
        "loglik": loglik,
        "failures": data.failures,
        "suspensions": data.suspensions,
        "method": method,
        "bounds": bounds,
        "confidence": None if bounds == "none" else confidence,
    }


def covariance_figures(covariance: Floats, rows: Iterable[CovarianceRow]) -> Figures:
    return {label: float(covariance[place] * factor) for label, place, factor in rows}
