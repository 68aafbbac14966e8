"""Our example, a belt-driven coolant circulator. Every figure is made up, and the field lives are simulated."""

import math
import random
from collections.abc import Iterator
from typing import NamedTuple

from relxl._cells.values import Cell
from relxl._templates.rated_parts.filling import Columns

TARGET, HOURS = 0.9, 2000


class Part(NamedTuple):
    id: str
    name: str
    cost: float | None = None
    rate: float | None = None
    model: str | None = None
    link: str | None = None


class Fleet(NamedTuple):
    """Units whose lives follow a Weibull law, watched until `hours`."""

    shape: float
    scale: float
    units: int
    hours: float


PARTS = (
    Part("0", "Coolant circulator"),
    Part("1", "Drive"),
    Part("1.1", "Motor", 700, rate=1.5),
    Part("1.2", "V-belt", 200),
    Part("2", "Pump"),
    Part("2.1", "Impeller", 450, model="pump_fluid_driver"),
    Part("2.2", "Face seal", 200),
    Part("2.3", "Pulley bearing", 250, model="bearing"),
    Part("2.4", "Impeller bearing", 250, model="bearing"),
    Part("3", "Cooler fans", link="parallel"),
    Part("3.1", "Left fan", 400, rate=65),
    Part("3.2", "Right fan", 400, rate=65),
    Part("4", "Controller", 1100, rate=7),
    Part("5", "Mixing valve", 500, rate=16),
)


def _bearing(rating: float, load: float, diameter: float) -> list[tuple[str, Cell, Cell]]:
    return [
        ("bearing_type", "ball", None),
        ("dynamic_load_rating", rating, "kN"),
        ("radial_load", load, "kN"),
        ("operating_speed", 1450, "rpm"),
        ("operating_temperature", 60, "°C"),
        ("bearing_diameter", diameter, "mm"),
    ]


_FORMS: dict[str, list[tuple[str, Cell, Cell]]] = {
    "2.1": [
        ("driver_type", "radial_flow", None),
        ("casing_type", "ordinary", None),
        ("operating_flow", 195, "l/min"),
        ("rated_flow", 200, "l/min"),
        ("operating_speed", 1450, "rpm"),
        ("design_speed", 1750, "rpm"),
        ("hours_per_day", 16, "h"),
    ],
    "2.3": _bearing(rating=20, load=1.1, diameter=62),
    "2.4": _bearing(rating=14, load=0.45, diameter=52),
}
INPUTS = [(id, *line) for id, form in _FORMS.items() for line in form]

FLEETS = {"1.2": Fleet(shape=2.5, scale=6000, units=40, hours=4500), "2.2": Fleet(1.8, 50000, 300, 8000)}
_SEED = 1


def columns() -> Columns:
    units = [part.rate and "per 10^6 h" for part in PARTS]
    roles = ("id", "part", "cost", "rate", "model", "link")
    return {**dict(zip(roles, zip(*PARTS, strict=True), strict=True)), "unit": units}


def field_lives() -> Iterator[tuple[str, float, str, int]]:
    """Id, hours, status and count: each failure, and then the units that outlasted the watch."""
    uniform = random.Random(_SEED).random  # the one method whose sequence Python promises to keep
    for id, fleet in FLEETS.items():
        lives = sorted(fleet.scale * (-math.log(uniform())) ** (1 / fleet.shape) for _ in range(fleet.units))
        failures = [round(life) for life in lives if life < fleet.hours]
        yield from ((id, life, "F", 1) for life in failures)
        yield id, fleet.hours, "S", fleet.units - len(failures)
