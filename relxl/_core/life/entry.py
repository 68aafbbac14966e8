"""The maximum where units came under watch late.

The likelihood is then not concave. If no unit was watched from new it also has one more way to rise for ever: the law
can slide off to early ages, leaving under watch only a tail whose hazard is constant along the law's axis.
"""

import math
from contextlib import suppress

import numpy as np
import scipy

from relxl._core.life.bounds import normal_deviate
from relxl._core.life.laws import SMALLEST_EXTREME_VALUE
from relxl._core.life.likelihood import Points, Sample, Slopes
from relxl._core.life.linear import find_linear_peak
from relxl._core.life.starting import first_guess
from relxl._core.numerics import Floats, dot, log_complement
from relxl._core.problems import NumberError, warn

_WAY_OUT = "add units that were watched from new, or give WEIBULL_FIT a known shape"
_DOUBT = "no unit was watched from new, and the data allow nearly all to have failed before they came under watch"


def find_maximum(sample: Sample, known_sigma: float | None) -> tuple[float, float, Slopes]:
    """mu, sigma and the slopes there, or a refusal."""
    is_known, starts = known_sigma is not None, []
    with suppress(NumberError):
        starts.append(first_guess(sample, known_sigma, with_entry=True))
    has_one_peak = sample.law.standard is SMALLEST_EXTREME_VALUE and not len(sample.widths) + len(sample.below.y)
    if not has_one_peak:
        starts.append(first_guess(sample, known_sigma))
    elif starts:
        slopes = sample.slopes(*starts[0])
        if _is_maximum(slopes, is_sigma_known=is_known) and (is_known or slopes.value > _tail_loglik(sample)):
            return *starts[0], slopes
    rows = 1 + max(points.items.max(initial=0) for points in (sample.exact, sample.above, sample.below, sample.between))
    peak = find_linear_peak(sample, np.ones((1, rows)), np.array(starts), is_sigma_known=is_known) if starts else None
    if peak is None or (not is_known and peak.loglik <= _tail_loglik(sample)):
        raise NumberError(
            f"with these late entries the {sample.law.name} likelihood has no maximum, so no estimate exists; "
            f"check that entry and time are both ages, {_WAY_OUT}"
        )
    mu = float(peak.coefficients[0])
    return mu, peak.sigma, sample.slopes(mu, peak.sigma)


def _is_maximum(slopes: Slopes, *, is_sigma_known: bool) -> bool:
    """Whether it curves down, and Newton's step from there is nothing."""
    _, a, b, aa, ab, bb = slopes
    if is_sigma_known:
        return abs(a) < -1e-9 * aa
    return aa < 0 and abs(bb * a - ab * b) + abs(aa * b - ab * a) < 1e-9 * (aa * bb - ab * ab)


def check_bounds(sample: Sample, loglik: float, confidence: float, kind: str) -> None:
    """Where the data do not reject the bare tail, they allow any share of the units to have failed unseen."""
    if not len(sample.entered.y) or _tail_loglik(sample) < loglik - normal_deviate(confidence) ** 2 / 2:
        return
    if kind == "likelihood":
        raise NumberError(f"{_DOUBT}, so life has no lower bound; {_WAY_OUT}")
    warn(f"{_DOUBT}, so the lower bounds on life are too high; {_WAY_OUT}")


def check_line(sample: Sample, x: Floats, loglik: float, confidence: float) -> None:
    """The same where mu is a line in x, which runs from -1 to 1. The logarithm of the tail's hazard is one too."""
    if not len(sample.entered.y) or _tail_loglik(sample) == -math.inf:
        return
    best = -scipy.optimize.minimize_scalar(lambda tilt: -_tail_loglik(sample, tilt * x), bounds=(-20, 20)).fun
    if loglik <= best:
        raise NumberError(f"{_DOUBT}, so no estimate exists; check that entry and time are both ages, or add new units")
    if loglik - normal_deviate(confidence) ** 2 / 2 <= best:
        warn(f"{_DOUBT}, so the lower bounds on life are too high; add units that were watched from new")


def _tail_loglik(sample: Sample, log_factors: Floats | None = None) -> float:
    """The best that a constant hazard along the axis can do; minus infinity if any unit was seen working from new.

    Each row's hazard may have a factor of its own.
    """
    working, entered = (sample.exact, sample.above, sample.between), sample.entered
    if sum(len(points.y) for points in working) > len(entered.y):
        return -math.inf

    def factors(points: Points) -> Floats:
        return np.ones(len(points.y)) if log_factors is None else np.exp(log_factors[points.items])

    exposure = sum(dot(points.y * factors(points), points.counts) for points in working)
    exposure -= dot(entered.y * factors(entered), entered.counts)
    counts, widths = sample.between.counts, sample.widths * factors(sample.between)
    failures = sample.exact_count + float(counts.sum())
    if not failures or exposure <= 0:
        return math.inf

    def loglik(log_hazard: float) -> float:
        hazard = math.exp(log_hazard)
        return sample.exact_count * log_hazard - hazard * exposure + dot(counts, log_complement(-hazard * widths))

    least, most = math.log(failures / (exposure + dot(counts, widths))), math.log(failures / exposure)
    if least < most:
        most = scipy.optimize.minimize_scalar(lambda x: -loglik(x), bounds=(least, most), options={"xatol": 1e-9}).x
    return loglik(most) + dot(sample.exact.counts, np.log(factors(sample.exact))) + sample.log_jacobian
