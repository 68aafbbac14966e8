"""Keeping Python's cycle collector out of the way."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_OBJECTS_BETWEEN_COLLECTIONS = 100_000


@contextmanager
def collector_paused() -> Iterator[None]:
    """A grid is many small lists that form no cycles, and searching them would make long tables slow."""
    was_running = gc.isenabled()
    if was_running:  # so that a thread which found it paused cannot pause it for good
        gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()


@contextmanager
def collecting_seldom() -> Iterator[None]:
    """For a long job, in which modules and results pile up but little is garbage."""
    before = gc.get_threshold()
    gc.set_threshold(before[0] and max(before[0], _OBJECTS_BETWEEN_COLLECTIONS))
    try:
        yield
    finally:
        gc.set_threshold(*before)
