"""What every benchmark reports, and how it is timed."""

import os
import statistics
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass

# An installed package has its bytecode, so the warm-up run must be let write it.
_ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


@dataclass(frozen=True)
class Comparison:
    """One job, measured for relxl and, where there is one, for a peer in the same run."""

    job: str
    ours: float
    peer: str = ""
    theirs: float | None = None
    unit: str = "s"
    """Seconds or "MB": less is better."""
    target: str = ""
    """In words, such as "30 times as fast"."""
    met: bool | None = None
    """Whether this run's figures meet the target."""


def seconds(job: Callable[[], object], *, least_runs: int = 3, least_time: float = 0.5) -> float:
    """The median wall time of a job, after one run to warm it up."""
    job()
    times: list[float] = []
    while len(times) < least_runs or sum(times) < least_time:
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def process_seconds(*commands: list[str], runs: int = 5) -> list[float]:
    """The median wall time of each command, after one run. They take turns, so a slow spell slows them all."""
    times: list[list[float]] = [[] for _ in commands]
    for _ in range(1 + runs):
        for command, own in zip(commands, times, strict=True):
            start = time.perf_counter()
            subprocess.run(command, check=True, capture_output=True, env=_ENVIRONMENT)
            own.append(time.perf_counter() - start)
    return [statistics.median(own[1:]) for own in times]
