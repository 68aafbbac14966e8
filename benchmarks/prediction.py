"""A table of seals in one formula, from cells to rates. No peer offers these models as a library."""

import warnings
from collections.abc import Iterator

import numpy as np

import relxl
from benchmarks.harness import Comparison, seconds

_QUANTITIES = {
    "pressure": (1, 30, "MPa"),
    "allowable_leakage": (0.2, 2, "ml/min"),
    "inner_diameter": (15, 200, "mm"),
    "meyer_hardness": (4, 8, "MPa"),
    "contact_pressure": (8, 12, "MPa"),
    "surface_finish": (0.2, 1.6, "µm"),
    "operating_temperature": (20, 90, "°C"),
    "filter_size": (5, 25, "µm"),
    "rated_flow": (10, 200, "l/min"),
}
_CHOICES = {
    "fluid": ["mil_h_5606", "sae_30", "water", "air"],
    "material": ["nitrile", "fluorocarbon", "silicone"],
    "contaminant_source": ["piston_pump", "gear_pump", "hose"],
}


def seals(count: int, *, units_in_cells: bool = False) -> list[list[float | str]]:
    """No two seals alike, on every branch, in metric units."""
    rng = np.random.default_rng(1)
    columns: list[list[float | str]] = [[name, *rng.choice(words, count).tolist()] for name, words in _CHOICES.items()]
    for name, (low, high, unit) in _QUANTITIES.items():
        values = rng.uniform(low, high, count).tolist()
        typed = [name, *(f"{value:.4f} {unit}" for value in values)]
        columns.append(typed if units_in_cells else [f"{name} [{unit}]", *values])
    return [list(row) for row in zip(*columns, strict=True)]


def _time(table: list[list[float | str]]) -> float:
    """Random seals include short-lived ones. Finding them is timed, but their warning is not printed."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*the MTBF is only", relxl.RelxlWarning)
        return seconds(lambda: relxl.call("NSWC_SEAL", table))


def run() -> Iterator[Comparison]:
    yield Comparison("NSWC_SEAL, one seal", _time(seals(1)))
    for where, in_cells in (("the header", False), ("every cell", True)):
        small, large = (_time(seals(count, units_in_cells=in_cells)) for count in (10_000, 100_000))
        yield Comparison(f"NSWC_SEAL, 10,000 seals, units in {where}", small, target="under 0.5 s", met=small < 0.5)
        yield Comparison("the same, 100,000 seals", large, target="at most 12 times as long", met=large <= 12 * small)
