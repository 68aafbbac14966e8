"""The one form of life data that every law and every method takes."""

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from relxl._core.numerics import Floats, Indices, dot


class Status(IntEnum):
    """What is known of a unit at its time."""

    FAILED = 0
    SUSPENDED = 1
    """Still working."""
    BEFORE = 2
    """Found failed."""
    BETWEEN = 3
    """Still working, and found failed at its end time."""


@dataclass(frozen=True)
class LifeData:
    """Rows of units that share a time and a status. Nothing expands the counts, so cost follows the rows."""

    times: Floats
    status: NDArray[np.int8]
    counts: Floats
    """Above 0."""
    end_times: Floats
    """Above the time where the status is BETWEEN, and equal to it elsewhere."""
    entries: Floats | None = None
    """The age at which each row came under watch, from 0 to below its time. None if all were watched from new."""

    @classmethod
    def of(
        cls,
        times: ArrayLike,
        status: ArrayLike | None = None,
        counts: ArrayLike | None = None,
        end_times: ArrayLike | None = None,
        entries: ArrayLike | None = None,
    ) -> "LifeData":
        """By default each time is one unit that was watched from new and failed then."""
        times = np.asarray(times, dtype=np.float64)
        return cls(
            times,
            np.zeros(len(times), dtype=np.int8) if status is None else np.asarray(status, dtype=np.int8),
            np.ones(len(times)) if counts is None else np.asarray(counts, dtype=np.float64),
            times if end_times is None else np.asarray(end_times, dtype=np.float64),
            np.asarray(entries, dtype=np.float64) if entries is not None and np.any(entries) else None,
        )

    def rows(self, status: Status) -> Indices:
        return np.asarray(self.status == int(status)).nonzero()[0]

    def pick(self, items: Indices) -> "LifeData":
        entries = None if self.entries is None else self.entries[items]
        return LifeData.of(self.times[items], self.status[items], self.counts[items], self.end_times[items], entries)

    def scaled(self, factor: Floats | float) -> "LifeData":
        """With every age multiplied: by one factor, or by one for each row."""
        entries = None if self.entries is None else self.entries * factor
        return LifeData.of(self.times * factor, self.status, self.counts, self.end_times * factor, entries)

    @property
    def first_entry(self) -> float:
        """The youngest age at which any unit was under watch."""
        return 0.0 if self.entries is None else float(self.entries.min())

    @cached_property
    def has_failed(self) -> NDArray[np.bool_]:
        """For each row, whether or not the time is known exactly."""
        return np.asarray(self.status != int(Status.SUSPENDED))

    @cached_property
    def first_failure(self) -> float:
        """The earliest time by which some unit is known to have failed."""
        return float(self.end_times[self.has_failed.nonzero()].min(initial=np.inf))

    @cached_property
    def last_working(self) -> float:
        """The latest time up to which some unit is known to have worked, under watch."""
        times = np.where(self.status == int(Status.BEFORE), 0, self.times) if self.inspected else self.times
        return float(times.max() if self.entries is None else times.max(where=times > self.entries, initial=0))

    @cached_property
    def failures(self) -> float:
        return self._units(self.has_failed)

    @property
    def suspensions(self) -> float:
        return self._units(~self.has_failed)

    @cached_property
    def inspected(self) -> float:
        """How many of the failures were only found afterwards, so that their times are not known."""
        return self._units(self.status >= int(Status.BEFORE))

    def _units(self, rows: NDArray[np.bool_]) -> float:
        return dot(self.counts, rows.astype(np.float64))
