"""Repairs, forecasts, test plans and systems from cells to cells, beside peers that are handed ready arrays."""

import warnings
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise, product

import numpy as np
import repyability
import surpyval
from repyability import demonstration
from surpyval.forecasting import forecast
from surpyval.recurrent import CrowAMSAA, GeneralizedRenewal, NonParametricCounting

import relxl
from benchmarks.harness import Comparison, seconds

_LAW = [["weibull", "estimate"], ["shape", 2.2], ["scale", 9000.0]]
_PARTS = 1000


def run() -> Iterator[Comparison]:
    with warnings.catch_warnings(action="ignore"):
        yield from _repairs()
        yield from _forecasts()
        yield from _systems()
        yield from _test_plans()


def _race(job: str, ours: Callable, peer: str, theirs: Callable, within: float = 1e-3, *, times: int = 1) -> Comparison:
    """Each job gives the figures that must agree."""
    same = np.allclose(ours(), theirs(), rtol=within, atol=0)
    our_time, their_time = seconds(ours), seconds(theirs, least_runs=1)
    target = f"{times} times as fast" if times > 1 else "no slower"
    return Comparison(job, our_time, peer, their_time, target=target, met=same and their_time >= times * our_time)


def _growth(job: str, of_rows: Callable[[int], Callable]) -> Comparison:
    small, large = seconds(of_rows(10_000)), seconds(of_rows(100_000))
    target = "at most 15 times as long"
    return Comparison(f"{job}, 100,000 rows", large, "relxl on 10,000", small, target=target, met=large <= 15 * small)


def _history(rows: int) -> tuple[list, tuple]:
    """Machines with nine failures each, as cells and as arrays."""
    random = np.random.default_rng(0)
    ends = random.uniform(2000, 9000, (rows // 10, 1))
    ages = (ends * np.hstack([np.sort(random.random((len(ends), 9))) ** 0.6, np.ones_like(ends)])).ravel()
    machines, ended = np.arange(rows) // 10, np.arange(rows) % 10 == 9
    cells = [[f"M{m}", t, "FS"[e]] for m, t, e in zip(machines.tolist(), ages.tolist(), ended.tolist(), strict=True)]
    return [["machine", "time", "status"], *cells], (ages, machines, ended.astype(int))


def _repairs() -> Iterator[Comparison]:
    for rows in (50, 10_000):
        yield from _repairs_of(rows)
    for name in ("REPAIR_FIT", "REPAIR_MCF"):
        yield _growth(name, lambda rows, name=name: partial(relxl.call, name, _history(rows)[0]))


def _repairs_of(rows: int) -> Iterator[Comparison]:
    cells, arrays = _history(rows)

    def their_fit() -> float:
        model = CrowAMSAA.fit(*arrays)
        model.mtbf_cb(arrays[0].max())
        return model.params[1]

    ours = partial(relxl.call, "REPAIR_FIT", cells)
    yield _race(f"REPAIR_FIT, {rows:,} rows", lambda: ours()[1][1], "surpyval", their_fit, times=10)
    yield _race(
        f"REPAIR_MCF, {rows:,} rows",
        lambda: relxl.call("REPAIR_MCF", cells, 2000)[1][3:],
        "surpyval",
        lambda: NonParametricCounting.fit(*arrays).mcf_cb(2000).ravel(),
    )


def _forecasts() -> Iterator[Comparison]:
    def ages(rows: int) -> list[float]:
        return np.random.default_rng(0).uniform(0, 12_000, rows).tolist()

    law = surpyval.Weibull.from_params([9000, 2.2])
    for rows in (60, 1000, 10_000):
        yield from _forecast_of(ages(rows), law)

    def ours(fleet: list[float]) -> list[float]:
        return [row[1] for row in relxl.call("LIFE_FORECAST", _LAW, fleet, 4000)[1:4]]

    def theirs(units: int) -> list[float]:
        """RePyability counts spares for new units only, so this fleet is new."""
        position = {"reliability": law, "repairability": surpyval.ExactEventTime.from_params([0])}
        demand = repyability.RepairableRBD([("in", 0), (0, "out")], {0: position}).spares_demand(4000, fleet=units)[0]
        return np.hstack([forecast(law, np.zeros(units), 4000).expected, demand.mean, demand.stock(0.95)]).tolist()

    for units in (60, 10_000):
        job, peers = f"LIFE_FORECAST with spares, {units:,} new units", "surpyval, and RePyability for spares"
        yield _race(job, partial(ours, [0.0] * units), peers, partial(theirs, units))
    yield _growth("LIFE_FORECAST", lambda rows: partial(relxl.call, "LIFE_FORECAST", _LAW, ages(rows), 4000))


def _forecast_of(ages: list[float], law: surpyval.Parametric) -> Iterator[Comparison]:
    """surpyval takes one call for the first failures, and another, which simulates, for replacements and spares."""
    given, size, renewed = np.array(ages), f"{len(ages):,} ages", GeneralizedRenewal.from_params(law.params, q=0)
    table, first_failures = partial(relxl.call, "LIFE_FORECAST", _LAW, ages, 4000), partial(forecast, law, given, 4000)

    def both() -> list[float]:
        spares = forecast(renewed, given, 4000, alpha_ci=0.1, random_state=0)
        return np.hstack([first_failures().expected, spares.expected, spares.upper]).tolist()

    yield _race(f"LIFE_FORECAST with spares, {size}", lambda: [row[1] for row in table()[1:4]], "surpyval", both, 0.01)
    yield Comparison("the same", seconds(table), "surpyval, first failures only", seconds(first_failures))
    yield _race(
        f"LIFE_FORECAST's curve of first failures, {size}",
        lambda: [row[1] for row in table(*[None] * 4, "curve")[2:]],
        "surpyval",
        lambda: forecast(law, given, np.linspace(0, 4000, 13)[1:]).expected,
    )


def _machine(parts: int) -> tuple[list, list, list, list]:
    """Redundant pairs in series: ids, shapes, scales and links."""
    random = np.random.default_rng(0)
    ids = [f"{pair + 1}{member}" for pair in range(parts // 2) for member in ("", ".1", ".2")]
    shapes, scales = ([random.uniform(*span) if "." in id else None for id in ids] for span in ((1, 3), (2e4, 9e4)))
    return ids, shapes, scales, ["parallel", None, None] * (parts // 2)


def _systems() -> Iterator[Comparison]:
    *parts, links = _machine(_PARTS)
    laws = [surpyval.Weibull.from_params([scale, shape]) for _, shape, scale in zip(*parts, strict=True) if shape]
    stages = [["in"], *([part, part + 1] for part in range(0, _PARTS, 2)), ["out"]]
    edges = [edge for before, after in pairwise(stages) for edge in product(before, after)]
    repair, ages = surpyval.Exponential.from_params([1 / 24]), np.linspace(100, 5000, 50)

    def unrepaired() -> repyability.NonRepairableRBD:
        return repyability.NonRepairableRBD(edges, dict(enumerate(laws)))

    def their_life() -> list[float]:
        diagram = unrepaired()
        return [diagram.mean(), diagram.bx_life(10)]

    def their_availability() -> list[float]:
        components = {part: {"reliability": law, "repairability": repair} for part, law in enumerate(laws)}
        diagram = repyability.RepairableRBD(edges, components)
        return [1 - diagram.mean_availability(), diagram.system_failure_frequency()]

    jobs = {
        "SYSTEM_RELIABILITY at 50 ages": (
            lambda: relxl.system_reliability(*parts, ages, links),
            lambda: unrepaired().sf(ages),
        ),
        "SYSTEM_LIFE": (lambda: relxl.system_life(*parts, links)["estimate"][:2].astype(float), their_life),
        "SYSTEM_AVAILABILITY": (
            lambda: relxl.system_availability(*parts, 24, links)["estimate"][1:3].astype(float),
            their_availability,
        ),
    }
    for job, (ours, theirs) in jobs.items():
        yield _race(f"{job}, {_PARTS:,} parts", ours, "RePyability", theirs, times=10)
    yield _growth("SYSTEM_LIFE", lambda rows: partial(relxl.call, "SYSTEM_LIFE", *_machine(rows * 2 // 3)))


def _test_plans() -> Iterator[Comparison]:
    yield _race(
        "TEST_UNITS",
        lambda: relxl.call("TEST_UNITS", 0.99, 0.9, 2),
        "RePyability",
        lambda: demonstration.demonstration_sample_size(0.99, 0.9, 2),
    )
    yield _race(
        "TEST_MTBF with both risks",
        lambda: relxl.call("TEST_MTBF", 1000, 0.9, 0, 2000, 0.2)[3][1],
        "RePyability",
        lambda: demonstration.mtbf_demonstration_plan(1000, 2000, 0.9, 0.2).failures,
    )
