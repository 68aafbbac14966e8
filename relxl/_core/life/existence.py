"""Whether the likelihood has a maximum, decided from the data before any search.

A concave log-likelihood lacks one only if it keeps rising as the law moves to the left or right, narrows to a point,
or spreads without end. Each of those leaves a mark in the data. Late entry adds one more way, which `entry` checks.
"""

from relxl._core.life.data import LifeData, Status
from relxl._core.life.laws import EXPONENTIAL, Law
from relxl._core.life.likelihood import Sample
from relxl._core.numerics import dot
from relxl._core.problems import NumberError
from relxl._core.wording import shown

_KNOWN_SHAPE = "give WEIBULL_FIT a known shape"


def check_times(law: Law, data: LifeData) -> None:
    """What any fit needs, even one with a known shape."""
    if data.first_failure == 0 and law.logarithmic:
        at_zero = (data.end_times == 0) & data.has_failed
        if law is EXPONENTIAL:
            at_zero &= data.status == int(Status.BEFORE)
        if at_zero.any():
            raise NumberError(
                f"a failure at time 0 cannot happen under the {law.name} law, so no estimate exists; "
                "leave out units that were dead on arrival, or give L and the time when they were found",
                item=int(at_zero.argmax()),
            )
    if data.last_working == 0 and (law.logarithmic or not data.inspected):
        raise NumberError(
            "no unit is known to have worked beyond time 0, so no estimate exists; add failure times or suspensions"
        )


def check_failures(data: LifeData) -> None:
    if not data.failures:
        raise NumberError(f"there are no failures, so no estimate exists; for a lower bound, {_KNOWN_SHAPE}")


def check_spread(data: LifeData, sample: Sample) -> None:
    """What a fit needs in order to estimate a shape or sigma."""
    if data.last_working <= data.first_failure:
        raise NumberError(f"{_why_no_scatter(data)}, so no estimate of the scatter exists; add data, or {_KNOWN_SHAPE}")
    if not sample.exact_count and not len(sample.widths):
        found_failed, found_working = (
            dot(points.y, points.counts) / points.counts.sum() for points in (sample.below, sample.above)
        )
        if found_failed - found_working <= 1e-12 * abs(sample.above.y).max():
            raise NumberError(
                "the units found failed are on average no older than those found working, so no estimate exists; "
                f"check the statuses, or {_KNOWN_SHAPE}"
            )


def _why_no_scatter(data: LifeData) -> str:
    time = shown(data.first_failure)
    if data.inspected:
        return f"every row agrees with all units failing at the same time, {time}"
    if data.failures == 1:
        return f"the only failure, at {time}, comes last" if data.suspensions else f"there is only one time, {time}"
    return f"all failures are at {time} and no unit ran longer" if data.suspensions else f"all times equal {time}"
