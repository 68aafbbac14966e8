"""The likelihood of one stage. For a known constant rate the whole likelihood is the product of these."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from relxl._core.life.data import LifeData, Status
from relxl._core.life.laws import Law
from relxl._core.lifecycle.model import spans, split_by_stage
from relxl._core.lifecycle.prior import Line
from relxl._core.numerics import Floats, dot, sums_by
from relxl._core.problems import InputError, NumberError


@dataclass(frozen=True)
class Record:
    """What the units did within one stage. Times are on its law's axis, y."""

    law: Law
    entered: float
    exposure: float
    """The time that all the units together spent in the stage."""
    failed_at: Floats
    failed: Floats
    crossed_at: Floats
    crossed: Floats
    """How many units left the stage at each of `crossed_at`, failed or not. Those that entered count as negative."""

    @cached_property
    def failures(self) -> float:
        return float(self.failed.sum())

    def expected(self, line: Line) -> float:
        """How many failures the line's hazard should have caused."""
        z = line.level + line.slope * (self.crossed_at - line.pivot)
        return -dot(self.crossed, self.law.standard.log_survival(z))

    def constant_log_likelihood(self, rate: float) -> float:
        """With no hazard of the stage's own."""
        return float(self.failures and self.failures * np.log(rate)) - rate * self.exposure


def split_into_records(data: LifeData, ends: Sequence[float], laws: Sequence[Law]) -> list[Record]:
    _check(data)
    records = []
    remaining = float(data.counts.sum())
    for (index, items), (start, end) in zip(split_by_stage(np.array(ends), data.times), spans(ends), strict=True):
        times, tie = np.unique(data.times[items], return_inverse=True)
        left = sums_by(tie, data.counts[items])
        failed = sums_by(tie, data.counts[items] * (data.status[items] == Status.FAILED))
        entered, remaining = remaining, remaining - float(left.sum())
        at, crossed = np.append(times, [start, end]), np.append(left, [-entered, remaining])
        y = laws[index].axis(at)
        kept = np.isfinite(y) & (crossed != 0)
        exposure = dot(crossed[kept], at[kept] - start)
        records.append(
            Record(laws[index], entered, exposure, y[:-2][failed > 0], failed[failed > 0], y[kept], crossed[kept])
        )
    return records


def _check(data: LifeData) -> None:
    if data.entries is not None:
        raise InputError(
            "came under watch late, and a fit by stages needs every unit watched from new; "
            "keep only the units whose entry is 0, or use LIFE_FIT",
            item=int((data.entries > 0).argmax()),
        )
    failed = data.status == Status.FAILED
    if (inspected := ~failed & (data.status != Status.SUSPENDED)).any():
        raise InputError(
            "has no exact time of failure, so its stage is not known; give only failures (F) and suspensions (S)",
            item=int(inspected.argmax()),
        )
    if (at_birth := failed & (data.times == 0)).any():
        raise NumberError(
            "a failure at time 0 has no place in these laws; give its true time, or leave it out",
            item=int(at_birth.argmax()),
        )


class Likelihood:
    """At one line and one constant rate: the sum of ln(hazard) over the failures, less all the hazard gathered."""

    def __init__(self, record: Record, rate: float, line: Line) -> None:
        self._record, self._rate, self._line = record, rate, line
        self._z = line.level + line.slope * (record.failed_at - line.pivot)
        self._log_standard_hazard = record.law.standard.log_hazard(self._z)
        log_own = self._log_standard_hazard + line.log_slope - record.failed_at * record.law.logarithmic
        if rate:
            own = np.exp(log_own)
            log_hazard, self._share = np.log(own + rate), own / (own + rate)
        else:
            log_hazard, self._share = log_own, np.ones_like(log_own)
        self.value = dot(record.failed, log_hazard) - record.expected(line) - rate * record.exposure
        self.own_failures = dot(record.failed, self._share)
        """How many of the failures are put down to the stage's own hazard, and not to the constant rate."""

    @property
    def own_mean(self) -> float:
        """The mean y of those failures."""
        total = dot(self._record.failed * self._share, self._record.failed_at)
        return total / self.own_failures if self.own_failures else self._line.pivot

    def slopes(self, pivot: float) -> tuple[Floats, Floats]:
        """The gradient and the Hessian in the line's level at `pivot` and its log_slope."""
        record, line, standard = self._record, self._line, self._record.law.standard

        # The derivatives of a log-hazard in z follow from the log-density's, since (ln S)' = -h.
        hazard = np.exp(self._log_standard_hazard)
        _, density_first, density_second = standard.density_terms(self._z)
        first = density_first + hazard
        second = density_second + hazard * first
        rise = line.slope * (record.failed_at - pivot)
        own = record.failed * self._share
        gradient, hessian = _through_line(own * first, own * second, rise)
        gradient[1] += self.own_failures
        if self._rate:
            of_log_own, doubt = (first, 1 + first * rise), own * (1 - self._share)
            hessian += [[dot(each, other) for other in of_log_own] for each in (doubt * one for one in of_log_own)]

        rise = line.slope * (record.crossed_at - pivot)
        _, first, second = standard.survival_terms(line.about(pivot).level + rise)
        survival_gradient, survival_hessian = _through_line(record.crossed * first, record.crossed * second, rise)
        return gradient + survival_gradient, hessian + survival_hessian


def _through_line(first: Floats, second: Floats, rise: Floats) -> tuple[Floats, Floats]:
    """The chain rule, from derivatives in each z = level + rise to those of their sum in level and log_slope."""
    along, mixed = dot(first, rise), dot(second, rise)
    return np.array([first.sum(), along]), np.array([[second.sum(), mixed], [mixed, dot(second * rise, rise) + along]])
