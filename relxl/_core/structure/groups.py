"""A group of independent items that works while `needed` of them do.

Items lie along the last axis, so one call serves many groups. Reliabilities come and go as ln P, which keeps
the digits of both P and F. Chances are only ever added and multiplied, so none is lost to cancellation.
"""

import math

import numpy as np

from relxl._core.numerics import Floats, log_complement
from relxl._core.problems import NumberError

MOST_VOTERS = 5000
"""The widest k-of-n group, since its cost grows as k times n. Series and parallel groups have no limit."""

_CHANCES_AT_ONCE = 4_000_000
_ROUNDING = 2**-51


def check_group(needed: int, size: int) -> None:
    if needed > size:
        raise NumberError(f"{needed} of {size} needs more items than there are; k must be from 1 to {size}")
    if 1 < needed < size and size > MOST_VOTERS:
        raise NumberError(f"{needed} of {size} is too wide; a k-of-n group may have up to {MOST_VOTERS:,} items")


def combine(needed: int, log_reliability: Floats) -> Floats:
    """The group's ln P."""
    if needed == log_reliability.shape[-1]:
        return np.asarray(log_reliability.sum(axis=-1))
    if needed == 1:
        return log_complement(log_complement(log_reliability).sum(axis=-1))
    chances, complements, enough = _rarer_count(needed, log_reliability)
    counts = _no_events(enough, chances.shape[1:])
    reached = np.zeros(chances.shape[1:])
    for chance, complement in zip(chances, complements, strict=True):
        reached += counts[-1] * chance
        counts = _with_item(counts, chance, complement)
    works, fails = (reached, counts.sum(axis=0)) if enough == needed else (counts.sum(axis=0), reached)
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(fails < 0.5, np.log1p(-fails), np.log(works))


def log_importance(needed: int, log_reliability: Floats) -> Floats:
    """For each item of each row, ln of the chance that it decides: that exactly `needed` - 1 of the others work."""
    size = log_reliability.shape[1]
    if needed == size:
        return _sum_of_others(log_reliability)
    if needed == 1:
        return _sum_of_others(log_complement(log_reliability))
    rows = max(1, _CHANCES_AT_ONCE // size**2)
    deciding = [_deciding(needed, log_reliability[row : row + rows]) for row in range(0, len(log_reliability), rows)]
    with np.errstate(divide="ignore"):
        return np.log(np.concatenate(deciding))


def units_needed(target: float, unit: float) -> int:
    """Eq. 11 of Manshin and Manshina (2018), solved for the count. A target missed only by rounding is met."""
    if unit >= target:
        return 1
    return math.ceil(math.log1p(-target * (1 - _ROUNDING)) / math.log1p(-unit))


def _sum_of_others(logs: Floats) -> Floats:
    """Those before plus those after, since the total less an item's own fails where that is ln 0."""
    others = np.zeros(logs.shape)
    others[:, 1:] = logs[:, :-1].cumsum(axis=1)
    others[:, :-1] += logs[:, :0:-1].cumsum(axis=1)[:, ::-1]
    return others


def _deciding(needed: int, log_reliability: Floats) -> Floats:
    chances, complements, enough = _rarer_count(needed, log_reliability)
    after = _no_events(enough, chances.shape[1:])
    before = [after]
    for chance, complement in zip(chances[:-1], complements[:-1], strict=True):
        before.append(_with_item(before[-1], chance, complement))
    deciding = np.empty_like(log_reliability)
    for item in reversed(range(len(chances))):
        deciding[:, item] = (before[item] * after[::-1]).sum(axis=0)
        after = _with_item(after, chances[item], complements[item])
    return deciding


def _rarer_count(needed: int, log_reliability: Floats) -> tuple[Floats, Floats, int]:
    """Count survivors or failures, whichever settles the matter sooner: each item's chance, and how many settle it."""
    items_first = np.moveaxis(log_reliability, -1, 0)
    works, fails = np.exp(items_first), -np.expm1(items_first)
    fatal = len(works) - needed + 1
    return (works, fails, needed) if needed <= fatal else (fails, works, fatal)


def _no_events(enough: int, shape: tuple[int, ...]) -> Floats:
    """The chances of 0, 1, ... enough - 1 events among no items."""
    counts = np.zeros((enough, *shape))
    counts[0] = 1
    return counts


def _with_item(counts: Floats, chance: Floats, complement: Floats) -> Floats:
    after = counts * complement
    after[1:] += counts[:-1] * chance
    return after
