"""One task done for many items, so that no item's failure, nor a worker's death, stops the others."""

import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice
from typing import Any, Generic, TypeVar

from relxl._batch import pools
from relxl._cells.memory import collecting_seldom
from relxl._core.problems import FileError, InputError

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")
_Parcel = Future[tuple[list[Any], float]]

_WORTH_WORKERS = 3.0
"""Seconds of work left. For less, starting workers costs more than they save."""
_PARCEL_SECONDS = 0.1
_CHECK_SECONDS = 2.0
_DIED = "the worker calculating this died, and again on a second try; it may need more memory than there is"
_ONE_AT_A_TIME = threading.Lock()
"""A Dask worker has threads, and a loaded workbook serves only one."""


@dataclass(frozen=True)
class Workers:
    """Where to calculate. By default, here for a small job and on every core for a large one."""

    jobs: int | None = None
    scheduler: str | None = None

    def __post_init__(self) -> None:
        if self.jobs is not None and self.scheduler:
            raise InputError("--jobs and --scheduler both say where to calculate; give one of them")
        if self.jobs is not None and self.jobs < 1:
            raise InputError(f"jobs: {self.jobs} is not a number of processes; give 1 or more, or None for every core")


@dataclass(frozen=True)
class Failure:
    """Why an item has no outcome."""

    sentence: str


@dataclass(frozen=True)
class Work(Generic[Item, Outcome]):
    """The task and the items are pickled. An item is fetched only when its turn is near."""

    noun: str
    task: Callable[[Item], Outcome]
    count: int
    item: Callable[[int], Item]
    seconds: float = 0.0
    """A guess at the time for all of it, where the items differ too much for the first to tell."""
    most_together: int = 1
    """In one parcel to a worker."""


def spread(work: Work[Any, Outcome], workers: Workers, take: Callable[[int, Outcome | Failure], None]) -> None:
    """Hand `take` each item's index and outcome, once, in the order that they finish."""
    waiting = deque(range(work.count))
    with _progress(work) as advance:

        def finish(index: int, outcome: Outcome | Failure) -> None:
            take(index, outcome)
            advance()

        if not workers.scheduler and workers.jobs in (None, 1):
            _work_here(work, waiting, finish, may_leave=workers.jobs is None)
        if not waiting:
            return
        dispatch = _Dispatch(work, waiting, finish)
        try:
            with closing(_pool(workers, len(waiting))) as pool, collecting_seldom():
                dispatch.run(pool)
        except pools.PoolLostError as lost:
            if len(unfinished := dispatch.unfinished()) == work.count:
                raise InputError(str(lost)) from None
            for index in unfinished:
                finish(index, Failure(str(lost)))


def _pool(workers: Workers, items: int) -> pools.Pool:
    if workers.scheduler:
        return pools.Cluster(workers.scheduler)
    return pools.Processes(min(workers.jobs or pools.cores(), items))


def _work_here(
    work: Work[Any, Any], waiting: deque[int], finish: Callable[[int, Any], None], *, may_leave: bool
) -> None:
    """Until it is done, or what is left is worth starting workers for."""
    pace, spent = work.seconds / max(1, work.count), 0.0
    while waiting:
        if may_leave and len(waiting) > 1 and pace * len(waiting) > _WORTH_WORKERS:
            if pools.cores() > 1:
                return
            may_leave = False
        index, start = waiting.popleft(), time.perf_counter()
        finish(index, _attempt(work.task, work.item(index)))
        if index:  # the first also loads libraries
            spent += time.perf_counter() - start
            pace = spent / index


class _Dispatch:
    """A death takes other items with it. So each one that is lost is tried again alone, and only then blamed."""

    def __init__(self, work: Work[Any, Any], waiting: deque[int], finish: Callable[[int, Any], None]) -> None:
        self._work, self._waiting, self._finish = work, waiting, finish
        self._running: dict[_Parcel, list[int]] = {}
        self._suspects: deque[int] = deque()
        self._together = 1

    def run(self, pool: pools.Pool) -> None:
        size, sized_at = pool.size(), time.monotonic()
        on_trial = False
        while self._waiting or self._running or self._suspects:
            if not self._waiting and not self._running:
                on_trial = True
                self._send(pool, self._suspects, 1)
            while self._waiting and len(self._running) < 2 * size:
                self._send(pool, self._waiting, max(1, min(self._together, len(self._waiting) // (2 * size))))
            for parcel in wait(self._running, _CHECK_SECONDS, FIRST_COMPLETED).done:
                self._receive(parcel, on_trial=on_trial)
            if time.monotonic() - sized_at > _CHECK_SECONDS:
                size, sized_at = pool.size(), time.monotonic()

    def unfinished(self) -> list[int]:
        return [*self._waiting, *self._suspects, *chain.from_iterable(self._running.values())]

    def _send(self, pool: pools.Pool, queue: deque[int], count: int) -> None:
        items = list(map(self._work.item, islice(queue, count)))
        parcel = pool.submit(partial(_attempt_all, self._work.task, items))
        self._running[parcel] = [queue.popleft() for _ in items]

    def _receive(self, parcel: _Parcel, *, on_trial: bool) -> None:
        indices = self._running.pop(parcel)
        if not parcel.cancelled() and not parcel.exception():
            outcomes, seconds = parcel.result()
            self._together = min(self._work.most_together, int(_PARCEL_SECONDS * len(indices) / max(seconds, 1e-6)))
            for index, outcome in zip(indices, outcomes, strict=True):
                self._finish(index, outcome)
        elif on_trial:
            self._finish(indices[0], Failure(_DIED))
        else:
            self._suspects += indices


def _attempt_all(task: Callable[[Item], Outcome], items: Sequence[Item]) -> tuple[list[Outcome | Failure], float]:
    """What a worker runs: the outcomes, and the seconds that they took."""
    with _ONE_AT_A_TIME:
        start = time.perf_counter()
        return [_attempt(task, item) for item in items], time.perf_counter() - start


def _attempt(task: Callable[[Item], Outcome], item: Item) -> Outcome | Failure:
    try:
        return task(item)
    except (FileError, InputError) as error:
        return Failure(str(error))
    except MemoryError:
        return Failure("there is not enough memory to calculate this; close other programs, or give fewer --jobs")
    except Exception as error:
        return Failure(f"relxl failed on this ({type(error).__name__}: {error}); please report it")


@contextmanager
def _progress(work: Work[Any, Any]) -> Iterator[Callable[[], None]]:
    """A bar, on a terminal only, and what moves it on by one."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield lambda: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = BarColumn(), MofNCompleteColumn(), f"{work.noun}s", TimeRemainingColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=sys.stdout.isatty()) as bar:
        yield partial(bar.advance, bar.add_task("", total=work.count))
