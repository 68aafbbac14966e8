"""Failure modes that compete: each is fitted by itself, with the failures of the others as suspensions."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from relxl._core.life.cautions import warn_of_extrapolation, warn_of_mass_below_zero
from relxl._core.life.compound import Competing
from relxl._core.life.data import LifeData, Status
from relxl._core.life.laws import Law
from relxl._core.life.maximum import Peak, find_peak
from relxl._core.numerics import Floats
from relxl._core.problems import InputError, NumberError, warn
from relxl._core.wording import listed, shown

_FEW_FAILURES = 5


@dataclass(frozen=True)
class ModesFit:
    life: Competing
    loglik: float
    covariance: Floats
    failures: list[float]


def fit_modes(
    law: Law, data: LifeData, modes: Mapping[str, NDArray[np.bool_]], shapes: Mapping[str, float], confidence: float
) -> ModesFit:
    """`modes` marks the rows that failed by each. A failure that none marks is a suspension for them all."""
    if data.inspected:
        raise InputError(
            "was found failed at an inspection, so it is not known how long it stood the other modes; failure modes "
            "need each failure's own time, while LIFE_FIT takes all modes together",
            item=int((data.status >= int(Status.BEFORE)).argmax()),
        )
    peaks = [_fit_mode(law, data, name, is_mine, shapes.get(name)) for name, is_mine in modes.items()]
    failures = [peak.sample.exact_count for peak in peaks]
    covariance = np.zeros((2 * len(peaks), 2 * len(peaks)))
    for first, peak in zip(range(0, len(covariance), 2), peaks, strict=True):
        covariance[first : first + 2, first : first + 2] = peak.covariance[:2, :2]
        peak.check_bounds(confidence)
    fewest = [2 if peak.is_sigma_known else _FEW_FAILURES for peak in peaks]
    if few := [
        f"{shown(name)} ({shown(n)})" for name, n, least in zip(modes, failures, fewest, strict=True) if n < least
    ]:
        warn(
            f"too few failures by {listed(few, 'and')} for more than a guess, and the bounds are too narrow; "
            "add data, give a known shape, or give like modes one name"
        )
    life = Competing([peak.distribution for peak in peaks])
    warn_of_mass_below_zero(life)
    warn_of_extrapolation(life, data)
    return ModesFit(life, sum(peak.loglik for peak in peaks), covariance, failures)


def _fit_mode(law: Law, data: LifeData, name: str, is_mine: NDArray[np.bool_], shape: float | None) -> Peak:
    status = np.array([Status.SUSPENDED, Status.FAILED], np.int8).take(is_mine)
    try:
        return find_peak(law, replace(data, status=status), None if shape is None else 1 / shape)
    except NumberError as refusal:
        if refusal.item is not None:
            raise
        raise NumberError(
            f"for the mode {shown(name)}, {str(refusal).partition(';')[0]}; give that mode a known Weibull shape in "
            "shapes, or give it and a like mode one name"
        ) from None
