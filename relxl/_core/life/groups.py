"""Whether groups of units differ: likelihood-ratio tests under a law, and the log-rank test under none."""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from relxl._core.life import existence
from relxl._core.life.cautions import warn_of_extrapolation, warn_of_mass_below_zero
from relxl._core.life.data import LifeData, Status
from relxl._core.life.laws import EXPONENTIAL, Law
from relxl._core.life.likelihood import Sample
from relxl._core.life.linear import LinearPeak, find_linear_peak
from relxl._core.life.maximum import Peak, find_peak
from relxl._core.life.starting import first_guess
from relxl._core.life.survival import log_rank
from relxl._core.numerics import Indices
from relxl._core.problems import NumberError, collecting_warnings, warn
from relxl._core.wording import shown

MOST_GROUPS = 50
_FEW_FAILURES = 5
_SIGNIFICANT = 0.05


@dataclass(frozen=True)
class Test:
    chi2: float = math.nan
    """NaN where the test cannot be made."""
    degrees: int = 0

    @classmethod
    def of(cls, narrow: float, wide: float, degrees: int) -> "Test":
        """From the log-likelihoods of a model and of one with so many more parameters."""
        return cls(max(2 * (wide - narrow), 0.0), degrees) if degrees > 0 and math.isfinite(wide - narrow) else cls()

    @property
    def p(self) -> float:
        return float(scipy.special.chdtrc(self.degrees, self.chi2))


@dataclass(frozen=True)
class GroupsComparison:
    tests: dict[str, Test]
    groups: list[LifeData]
    own_laws: list[Peak | None]
    one_shape: LinearPeak | None
    """Its coefficients are the groups' mu."""


def compare_groups(
    law: Law, data: LifeData, group_of: Indices, names: list[str], confidence: float
) -> GroupsComparison:
    """What has no estimate is left out, with a warning. Refused only where no test can be made."""
    existence.check_failures(data)
    existence.check_times(law, data)
    groups, others = split(data, group_of, len(names)), len(names) - 1
    own_laws = [_own_law(law, group, f"the group {shown(name)}") for group, name in zip(groups, names, strict=True)]
    one_shape = fit_one_shape(law, data, group_of, groups, own_laws)
    pooled = _own_law(law, data, "all groups together")
    together = math.nan if pooled is None else pooled.loglik
    alike = math.nan if one_shape is None else one_shape.loglik
    apart = sum(math.nan if peak is None else peak.loglik for peak in own_laws)
    shapes = 0 if law is EXPONENTIAL else others
    chi2, degrees = (0.0, 0) if data.inspected else log_rank(data, groups)
    tests = {
        "same_law": Test.of(together, apart, others + shapes),
        "same_shape": Test.of(alike, apart, shapes),
        "same_scale": Test.of(together, alike, others),
        "logrank": Test(chi2, degrees) if degrees else Test(),
    }
    if not any(test.degrees for test in tests.values()):
        raise NumberError("the groups have too few failures for any test of a difference; add data")
    if not degrees:
        need = "each failure's own time" if data.inspected else "groups that were at risk at the same ages"
        warn(f"the log-rank test needs {need}, and is left empty")
    if tests["same_shape"].p < _SIGNIFICANT:
        warn("the groups differ in scatter, so no one life_ratio holds at all ages; compare their own B10 lives")
    if min(group.failures for group in groups) < _FEW_FAILURES:
        warn(f"with fewer than {_FEW_FAILURES} failures in a group the p-values are rough, and often too small")
    for name, group, peak in zip(names, groups, own_laws, strict=True):
        if peak is not None:
            _warn_of_own_law(name, group, peak, confidence)
    return GroupsComparison(tests, groups, own_laws, one_shape)


def split(data: LifeData, group_of: Indices, count: int) -> list[LifeData]:
    return [data.pick(np.flatnonzero(group_of == group)) for group in range(count)]


def fit_one_shape(
    law: Law, data: LifeData, group_of: Indices, groups: list[LifeData], own_laws: list[Peak | None]
) -> LinearPeak | None:
    """A mu for each group and one sigma, or None where that has no maximum."""
    if not all(group.failures and (group.status != int(Status.BEFORE)).any() for group in groups):
        return None
    sample = Sample.of(law, data)
    known = [peak for peak in own_laws if peak is not None]
    if len(known) == len(groups):
        start = [*(peak.distribution.mu - sample.origin for peak in known), max(peak.sigma for peak in known)]
    elif data.last_working > data.first_failure:
        mu, sigma = first_guess(sample, 1.0 if law is EXPONENTIAL else None)
        start = [*[mu] * len(groups), sigma]
    else:
        return None
    columns = np.equal.outer(np.arange(len(groups)), group_of).astype(np.float64)
    return find_linear_peak(sample, columns, np.array([start]), is_sigma_known=law is EXPONENTIAL)


def _own_law(law: Law, data: LifeData, subject: str) -> Peak | None:
    try:
        return find_peak(law, data)
    except NumberError as refusal:
        warn(f"for {subject}, {str(refusal).partition(';')[0]}; the figures that need it are left empty")
        return None


def _warn_of_own_law(name: str, group: LifeData, peak: Peak, confidence: float) -> None:
    """The first thing that a fit to this group alone would warn of."""
    with collecting_warnings() as sentences:
        peak.check_bounds(confidence)
        warn_of_mass_below_zero(peak.distribution)
        warn_of_extrapolation(peak.distribution, group)
    if sentences:
        warn(f"for the group {shown(name)}, {sentences[0]}")
