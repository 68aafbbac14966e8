"""Kaplan and Meier's estimate of reliability, and the log-rank test of whether groups differ."""

from dataclasses import dataclass

import numpy as np

from relxl._core.life.data import LifeData, Status
from relxl._core.numerics import Floats, sums_by
from relxl._core.problems import warn
from relxl._core.wording import shown

_FEW_AT_RISK = 5


@dataclass(frozen=True)
class RiskSets:
    """At each age: the units that failed, and those under watch with entry < age <= time. For F and S rows."""

    ages: Floats
    failed: Floats
    at_risk: Floats

    @classmethod
    def of(cls, data: LifeData, ages: Floats | None = None) -> "RiskSets":
        """At the ages of failure, or at `ages`, which are in order and include them."""
        order = data.times.argsort()
        times, counts = data.times[order], data.counts[order]
        (failures,) = (data.status[order] == int(Status.FAILED)).nonzero()
        times_failed = times[failures]
        if ages is None:
            ages = times_failed[times_failed != _after(-np.inf, times_failed)[:-1]]
        failed = sums_by(ages.searchsorted(times_failed), counts[failures], len(ages))
        at_risk = _from_on(times, counts, ages)
        if data.entries is not None:
            order = data.entries.argsort()
            entries = data.entries[order]
            at_risk -= _from_on(entries, data.counts[order] * (entries > 0), ages)
        return cls(ages, failed, at_risk)

    @property
    def log_survival(self) -> Floats:
        """Just after each age."""
        return np.log1p(-self.failed / self.at_risk).cumsum()

    def warn_of_thin_watch(self, data: LifeData) -> None:
        """With late entry, what a few units do early on scales the whole curve that follows."""
        if data.entries is None:
            return
        is_thin = (self.at_risk < _FEW_AT_RISK) & (self.ages <= data.entries.max())
        is_last = (self.at_risk == self.failed) & (self.ages <= data.entries.max())
        if is_last.any():
            warn(
                f"every unit under watch at {shown(self.ages[is_last.argmax()])} failed, so the curve falls to 0 there "
                "and later units cannot lift it; fit a law instead"
            )
        elif is_thin.any():
            first = is_thin.argmax()
            warn(
                f"only {shown(self.at_risk[first])} units were watched at the failure at {shown(self.ages[first])}, "
                "which makes the whole curve from there on rough; fit a law instead"
            )
        order = data.entries.argsort()
        entries, watched_to = data.entries[order][1:], np.maximum.accumulate(data.times[order])[:-1]
        if (is_gap := entries > watched_to).any():
            gap = is_gap.argmax()
            warn(
                f"no unit was under watch from {shown(watched_to[gap])} to {shown(entries[gap])}, and the curve takes "
                "none to fail there, so it is too high from then on; fit a law instead"
            )


def _from_on(values: Floats, counts: Floats, ages: Floats) -> Floats:
    """The count at or above each age. The values are in order."""
    return _after(0.0, counts[::-1].cumsum())[len(values) - values.searchsorted(ages)]


def _after(first: float, values: Floats) -> Floats:
    return np.concatenate(([first], values))


def kaplan_meier(data: LifeData, ages: Floats | None, deviate: float) -> Floats:
    """Rows of ages, reliability, Greenwood's standard error and log-log bounds, with NaN for what is not known.

    By default the ages are those of the failures, or the last time if there are none.
    """
    risks, last = RiskSets.of(data), float(data.times.max())
    if ages is None:
        ages = risks.ages if len(risks.ages) else np.array([last])
    steps = risks.ages.searchsorted(ages, side="right")
    log_survival = _after(0.0, risks.log_survival)[steps]
    spread = np.sqrt(_after(0.0, (risks.failed / (risks.at_risk * (risks.at_risk - risks.failed))).cumsum())[steps])
    is_beyond = (ages > last) & (log_survival > -np.inf)
    if is_beyond.any():
        warn(f"no unit was watched beyond {shown(last)}, so reliability there is left empty; for later ages fit a law")
    if data.first_entry:
        warn(
            f"no unit was watched before {shown(data.first_entry)}, so this is the reliability of the units that "
            "reach that age; for new units fit a law"
        )
    risks.warn_of_thin_watch(data)
    log_survival[is_beyond | (ages < data.first_entry)] = np.nan
    reliability, power = np.exp(log_survival), np.exp(-deviate * spread / log_survival)
    return np.array(
        [ages, reliability, reliability * spread, np.exp(log_survival * power), np.exp(log_survival / power)]
    )


def log_rank(pooled: LifeData, groups: list[LifeData]) -> tuple[float, int]:
    """The statistic and its degrees of freedom, which are 0 if no two groups were ever at risk at a failure."""
    whole = RiskSets.of(pooled)
    parts = [RiskSets.of(group, whole.ages) for group in groups]
    shares = np.array([part.at_risk for part in parts]) / whole.at_risk
    excess = np.array([part.failed.sum() for part in parts]) - np.einsum("gn,n->g", shares, whole.failed)
    weighted = shares * (whole.failed * (whole.at_risk - whole.failed) / np.maximum(whole.at_risk - 1, 1))
    variances, axes = np.linalg.eigh(np.diag(weighted.sum(axis=1)) - np.einsum("gn,hn->gh", weighted, shares))
    kept = variances > 1e-11 * weighted.sum()
    return float(((excess @ axes)[kept] ** 2 / variances[kept]).sum()), int(kept.sum())
