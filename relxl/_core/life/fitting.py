"""Fitting a law to life data: the choice of method and bounds, and what the user should know of the result."""

import math
from dataclasses import dataclass, replace

import numpy as np

from relxl._core.life import existence
from relxl._core.life.bounds import Bounds, Span, Wald, normal_deviate
from relxl._core.life.cautions import warn_of_extrapolation, warn_of_mass_below_zero, warn_of_narrow_bounds
from relxl._core.life.contour import Contour, likelihood_span
from relxl._core.life.data import LifeData
from relxl._core.life.laws import EXPONENTIAL, WEIBULL, WEIBULL3, Distribution, Law
from relxl._core.life.likelihood import Sample, Slopes
from relxl._core.life.maximum import Peak, find_peak
from relxl._core.life.regression import covariance_at, regress
from relxl._core.life.threshold import Slices, ThresholdPeak, find_threshold_peak
from relxl._core.numerics import Floats, dot
from relxl._core.problems import warn
from relxl._core.wording import shown


@dataclass(frozen=True)
class Fit:
    distribution: Distribution
    loglik: float
    method: str
    """mle, weibayes, rrx or rry."""
    bounds_name: str = "none"
    """wald, likelihood, chi-square or none."""
    bounds: Bounds | None = None
    covariance: Floats | None = None
    """Of mu, sigma and the threshold."""
    r2: float | None = None


def fit_law(
    law: Law,
    data: LifeData,
    method: str = "mle",
    bounds: str = "wald",
    confidence: float = 0.95,
    shape: float | None = None,
    ranks: str = "benard",
) -> Fit:
    """The fit, or a `NumberError` that says why no estimate exists. A known `shape` is for the Weibull law."""
    known_sigma = None if shape is None else 1 / shape
    if method != "mle":
        fit = _by_regression(law, data, method, confidence, known_sigma, ranks)
    elif known_sigma is not None and not data.failures:
        return _without_failures(data, known_sigma, confidence)
    else:
        peak = find_threshold_peak(data) if law is WEIBULL3 else find_peak(law, data, known_sigma)
        if isinstance(peak, Peak):
            peak.check_bounds(confidence, bounds)
        distribution, covariance = peak.distribution, peak.covariance
        limits = (
            Wald(distribution, covariance, confidence) if bounds == "wald" else _likelihood_bounds(peak, confidence)
        )
        fit = Fit(distribution, peak.loglik, "mle" if shape is None else "weibayes", bounds, limits, covariance)
    warn_of_mass_below_zero(fit.distribution)
    warn_of_extrapolation(fit.distribution, data)
    _warn_of_few_failures(fit, data.failures, is_scatter_fitted=shape is None and law is not EXPONENTIAL)
    if law is WEIBULL3 and fit.bounds is not None:
        _warn_of_threshold(fit.distribution, fit.bounds, data.first_failure)
    return fit


def _by_regression(
    law: Law, data: LifeData, method: str, confidence: float, known_sigma: float | None, ranks: str
) -> Fit:
    """With exact ranks it has the bounds that Weibull++ gives: Wald's, from the information at the line itself."""
    line, r2 = regress(law, data, known_sigma, ranks, on_time=method == "rrx")
    slopes = _slopes(line, data)
    fit = Fit(line, slopes.value, method, r2=r2)
    if ranks == "benard":
        return fit
    covariance = None if law is WEIBULL3 else covariance_at(line, slopes, is_sigma_known=known_sigma is not None)
    if covariance is None:
        reason = "has a threshold" if law is WEIBULL3 else "lies too far from the maximum of the likelihood"
        warn(f"this line {reason}, so it has no bounds; for bounds use the method mle")
        return fit
    warn(
        "these bounds take the line to be as precise as the method mle, so they can be too narrow: 95% bounds on a "
        "Weibull shape hold about 86% of the time; use them to match a report, and mle to decide"
    )
    return replace(fit, bounds_name="wald", bounds=Wald(line, covariance, confidence), covariance=covariance)


def _warn_of_few_failures(fit: Fit, failures: float, *, is_scatter_fitted: bool) -> None:
    if not is_scatter_fitted:
        if failures == 1:
            warn("with only one failure the estimate is little more than a guess; go by the lower bound, or add data")
    elif failures < 3:
        warn("with fewer than 3 failures the scatter is little more than a guess; add data, or give a known shape")
    elif failures < 5 and fit.bounds_name == "wald":
        warn_of_narrow_bounds(failures, has_likelihood=fit.method == "mle")


def _warn_of_threshold(estimate: Distribution, bounds: Bounds, first_failure: float) -> None:
    if isinstance(bounds, Wald) and bounds.inner()[2][1] > first_failure:
        warn(
            f"the threshold's upper bound passes the first failure, at {shown(first_failure)}, its true limit; "
            "the bounds named likelihood keep to it"
        )
    if isinstance(bounds, Slices) and bounds.thresholds[1] == first_failure:
        warn(
            "the data allow a threshold right at the first failure, where the likelihood breaks down; bounds are rough"
        )
    elif estimate.sigma > 1 / 2:
        warn("with a threshold and a shape below 2 the theory behind the bounds does not hold; take them as rough")


def _likelihood_bounds(peak: Peak | ThresholdPeak, confidence: float) -> Bounds:
    deviate = normal_deviate(confidence)
    if isinstance(peak, ThresholdPeak):
        return Slices.trace(peak, deviate)
    if peak.is_sigma_known:
        return likelihood_span(peak, deviate)
    contour = Contour.trace(peak, deviate)
    if not contour.survives_thinning:
        warn("the data say so little that later formulas can give these bounds only roughly; lower the confidence")
    return contour


def _without_failures(data: LifeData, sigma: float, confidence: float) -> Fit:
    """Weibayes. No failure comes with probability exp(-Σ (t / scale)^shape), which bounds the scale from below.

    The likelihood has no maximum. By custom the estimate takes a failure to be imminent, making that sum 1.
    """
    existence.check_times(WEIBULL, data)
    exposure = dot(data.counts, (data.times / data.last_working) ** (1 / sigma))
    if data.entries is not None:
        exposure -= dot(data.counts, (data.entries / data.last_working) ** (1 / sigma))
    estimate = Distribution(WEIBULL, math.log(data.last_working) + sigma * math.log(exposure), sigma)
    tail = (1 - confidence) / 2
    warn(
        "with no failures the estimate is itself a 63.2% lower bound, as if a failure were imminent; "
        f"lower is a one-sided {100 * (1 - tail):.6g}% bound, and there is no upper one"
    )
    warn_of_extrapolation(estimate, data)
    span = Span.of(estimate, estimate.mu - sigma * math.log(-math.log(tail)), math.inf)
    return Fit(estimate, _slopes(estimate, data).value, "weibayes", "chi-square", span)


def _slopes(distribution: Distribution, data: LifeData) -> Slopes:
    ages = np.maximum(data.times - distribution.threshold, 0.0)
    sample = Sample.of(distribution.law, replace(data, times=ages, end_times=ages))
    return sample.slopes(distribution.mu - sample.origin, distribution.sigma)
