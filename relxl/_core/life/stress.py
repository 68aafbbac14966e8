"""Life against stress: the logarithm of life is a straight line in a function of the stress, with one scatter."""

import math
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from relxl._core.life import entry, existence
from relxl._core.life.cautions import times_as_long, warn_of_narrow_bounds
from relxl._core.life.data import LifeData, Status
from relxl._core.life.groups import MOST_GROUPS, Test, fit_one_shape, split
from relxl._core.life.laws import EXPONENTIAL, Distribution, Law
from relxl._core.life.likelihood import Sample
from relxl._core.life.linear import LinearPeak, find_linear_peak
from relxl._core.life.maximum import Peak, find_peak
from relxl._core.life.starting import first_guess
from relxl._core.numerics import Floats, Indices
from relxl._core.problems import NumberError, warn
from relxl._core.wording import shown

_BOLTZMANN = 8.617333262e-5
"""In eV/K."""
_FEW_FAILURES = 10
_FAR_B10 = 100
_REJECTED = 0.01


def stress_axis(relation: str, stress: Floats) -> Floats:
    """The x of the line. For arrhenius the stress is in kelvin, and the slope is an activation energy in eV."""
    return 1 / (_BOLTZMANN * stress) if relation == "arrhenius" else -np.log(stress)


@dataclass(frozen=True)
class StressFit:
    distribution: Distribution
    """At the use stress."""
    covariance: Floats
    """Of its mu, sigma and threshold."""
    loglik: float
    slope: float
    slope_error: float
    beyond: float
    """How far x at the use stress lies outside the tested range; below 0 on the harsh side."""
    same_shape: Test
    straight_line: Test


def fit_stress(law: Law, data: LifeData, x: Floats, x_use: float, confidence: float) -> StressFit:
    levels, level_of = np.unique(x, return_inverse=True)
    _check_slope_exists(law, data, x, len(levels))
    middle, reach = float(levels[-1] + levels[0]) / 2, float(levels[-1] - levels[0]) / 2
    columns = np.array([np.ones(len(x)), (x - middle) / reach])
    peak = _find_line(law, data, columns)
    if data.entries is not None and law is not EXPONENTIAL:
        entry.check_line(Sample.of(law, data), columns[1], peak.loglik, confidence)
    along = (x_use - middle) / reach
    to_use = np.array([[1, along, 0], [0, 0, 1], [0, 0, 0]])
    tests = _check_levels(law, data, columns, level_of, peak) if len(levels) <= MOST_GROUPS else (Test(), Test())
    fit = StressFit(
        Distribution(law, peak.origin + float(peak.coefficients @ [1, along]), peak.sigma),
        to_use @ peak.covariance @ to_use.T,
        peak.loglik,
        float(peak.coefficients[1]) / reach,
        math.sqrt(peak.covariance[1, 1]) / reach,
        x_use - min(max(x_use, float(levels[0])), float(levels[-1])),
        *tests,
    )
    _warn_of_fit(fit, data, x, along)
    return fit


def _check_slope_exists(law: Law, data: LifeData, x: Floats, levels: int) -> None:
    """The line can turn without end about a stress that has all failing to one side and all working to the other."""
    if levels < 2:
        raise NumberError("all units ran at one stress, so no slope exists; add units at another stress")
    if not data.failures:
        raise NumberError("there are no failures, so no estimate exists; test longer, or at higher stresses")
    existence.check_times(law, data)
    failed = x[data.has_failed]
    worked = x[(data.status != int(Status.BEFORE)) & (data.times > (0 if data.entries is None else data.entries))]
    if failed.max() <= worked.min(initial=np.inf) or worked.max() <= failed.min():
        fault = (
            "units failed at only one stress"
            if np.ptp(failed) == 0
            else "no two stresses each show how long units last"
        )
        raise NumberError(
            f"{fault}, which sets no limit to the slope, so no estimate exists; "
            "it needs failure times at two or more stresses"
        )


def _find_line(law: Law, data: LifeData, columns: Floats) -> LinearPeak:
    sample = Sample.of(law, data)
    mu, sigma = first_guess(sample, 1.0 if law is EXPONENTIAL or data.last_working <= data.first_failure else None)
    peak = find_linear_peak(sample, columns, np.array([[mu, 0, sigma]]), is_sigma_known=law is EXPONENTIAL)
    if peak is None:
        raise NumberError(
            "the likelihood has no maximum, as the data do not fix the scatter about the line, so no estimate exists; "
            f"add failures{' of units that were watched from new' if data.first_entry else ''}"
        )
    return peak


def _check_levels(law: Law, data: LifeData, columns: Floats, level_of: Indices, line: LinearPeak) -> tuple[Test, Test]:
    """The tests of one shape and of the straight line, on the levels that can be fitted by themselves."""
    groups = split(data, level_of, int(level_of.max()) + 1)
    fitted: dict[int, Peak] = {}
    for level, group in enumerate(groups):
        with suppress(NumberError):
            fitted[level] = find_peak(law, group)
    if len(fitted) < 2:
        return Test(), Test()
    if len(fitted) < len(groups):
        (kept,) = np.isin(level_of, list(fitted)).nonzero()
        data, columns, level_of = data.pick(kept), columns[:, kept], np.searchsorted(list(fitted), level_of[kept])
        line = _find_line(law, data, columns) if len(fitted) > 2 else line
    one_shape = fit_one_shape(law, data, level_of, [groups[level] for level in fitted], list(fitted.values()))
    if one_shape is None:
        return Test(), Test()
    apart = sum(peak.loglik for peak in fitted.values())
    return (
        Test.of(one_shape.loglik, apart, 0 if law is EXPONENTIAL else len(fitted) - 1),
        Test.of(line.loglik, one_shape.loglik, len(fitted) - 2),
    )


def _warn_of_fit(fit: StressFit, data: LifeData, x: Floats, along: float) -> None:
    """`along` is the use stress, where the harshest tested is -1 and the mildest 1."""
    if fit.slope < 0:
        warn("life rises with the stress in these data; check that the stress column is the right one")
    if np.ptp(x[data.has_failed]) == 0:
        warn("units failed at only one stress, so the slope is little more than a guess; add failures at another")
    elif data.failures < _FEW_FAILURES:
        warn_of_narrow_bounds(data.failures, has_likelihood=False)
    if fit.same_shape.p < _REJECTED:
        warn("the scatter differs between the stresses, so they may fail in different ways; look at the failed units")
    if fit.straight_line.p < _REJECTED:
        warn("the stresses do not lie on this relation's line; look at the failed units, or try the other relation")
    longest = float(data.end_times.max())
    if (b10 := fit.distribution.b10) > _FAR_B10 * longest:
        warn(
            f"b10 is {times_as_long(b10 / longest)} the longest life observed, {shown(longest)}; it holds only if "
            "units fail in the same way at the use stress, and in no other way first"
        )
    elif abs(along) > 5:
        warn("the use stress lies more than twice the tested range outside it; check its value and its unit")
    elif along < -2:
        warn("the use stress is far harsher than any tested, so units may fail in new ways; check its value and unit")
