"""A small water pump set. Every figure here is our own example, and describes no real product."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from relxl._cells.values import Cell
from relxl._templates.rated_parts.filling import Columns

Inputs = Mapping[str, str | tuple[float, str]]
"""A word, or a number and its unit, by the input's name."""


class Part(NamedTuple):
    id: str
    name: str
    quantity: int | None = None
    model: str = ""
    inputs: Inputs = MappingProxyType({})
    rate: float | None = None
    unit: str = ""
    in_storage: float | None = None
    environment: str = ""


def value_and_unit(given: str | tuple[float, str]) -> tuple[float | str, str]:
    return (given, "") if isinstance(given, str) else given


BRAND = "Example NBR 70"
_WATER: Inputs = {
    "pressure": (6, "bar"),
    "allowable_leakage": (1, "ml/min"),
    "fluid": "water",
    "operating_temperature": (40, "°C"),
    "contaminant_source": "vane_pump",
    "rated_flow": (200, "l/min"),
    "material": BRAND,
}
O_RING: Inputs = {
    **_WATER,
    "inner_diameter": (120, "mm"),
    "contact_pressure": (12, "MPa"),
    "surface_finish": (0.8, "µm"),
}
_FACE_SEAL: Inputs = {
    **_WATER,
    "inner_diameter": (28, "mm"),
    "operating_speed": (2900, "rpm"),
    "face_materials": "carbon_ceramic",
    "surface_finish": (0.2, "µm"),
}
_BEARING: Inputs = {
    "bearing_type": "ball",
    "dynamic_load_rating": (29.6, "kN"),
    "radial_load": (0.9, "kN"),
    "operating_speed": (2900, "rpm"),
    "operating_temperature": (70, "°C"),
    "bearing_diameter": (72, "mm"),
}
_SHAFT: Inputs = {
    "cycles_to_failure": (1e10, "cycles"),
    "cycle_rate": (2900, "rpm"),
    "radial_load": (900, "N"),
    "material": "stainless_steel",
    "application": "pump",
    "length_1": (160, "mm"),
    "diameter_1": (28, "mm"),
}
_IMPELLER: Inputs = {
    "driver_type": "radial_flow",
    "casing_type": "ordinary",
    "operating_flow": (180, "l/min"),
    "rated_flow": (200, "l/min"),
    "operating_speed": (2900, "rpm"),
    "design_speed": (3600, "rpm"),
    "hours_per_day": (8, "h"),
}
_WINDINGS: Inputs = {"motor_type": "ac_polyphase", "winding_life": (40_000, "h"), "ambient_temperature": (25, "°C")}
_RESISTOR: Inputs = {"style": "RW", "power": (2, "W"), "rated_power": (5, "W"), "case_temperature": (90, "°C")}
_CAPACITOR: Inputs = {
    "style": "CE",
    "capacitance": (470, "µF"),
    "dc_voltage": (24, "V"),
    "rated_voltage": (50, "V"),
    "ambient_temperature": (45, "°C"),
}
_PER_MILLION = "per 10^6 h"

PARTS = (
    Part("0", "Pump set"),
    Part("1", "Pump", 1),
    Part("1.1", "Casing O-ring", 2, "seal", O_RING, unit=_PER_MILLION, in_storage=0.2),
    Part("1.2", "Shaft seal", 1, "mechanical_seal", _FACE_SEAL, unit=_PER_MILLION, in_storage=0.3),
    Part("1.3", "Pump bearing", 2, "bearing", _BEARING, unit=_PER_MILLION, in_storage=0.05),
    Part("1.4", "Shaft", 1, "shaft", _SHAFT, unit=_PER_MILLION, in_storage=0.01),
    Part("1.5", "Impeller", 1, "pump_fluid_driver", _IMPELLER, unit=_PER_MILLION, in_storage=0.01),
    Part("2", "Motor", 1),
    Part("2.1", "Windings", 1, "motor_winding", _WINDINGS, unit=_PER_MILLION, in_storage=0.4),
    Part("2.2", "Rest of the motor", 1, rate=150_000, unit="MTBF", in_storage=3_000_000),
    Part("3", "Controls", 1),
    Part("3.1", "Pressure sensor", 1, "sensor", {"sensor_type": "pressure"}, unit=_PER_MILLION, in_storage=0.5),
    Part("3.2", "Electronic controller", 1, rate=4200, unit="FIT", in_storage=300),
    Part("3.3", "Contactor", 1, rate=1.5e-6, unit="per hour", in_storage=2e-7),
    Part("4", "Control box", 1),
    Part("4.U1", "Processor", 1, "32-bit microprocessor"),
    Part("4.K1", "Relay", 2, "general relay"),
    Part("4.D1", "Diode", 4, "switching diode"),
    Part("4.R1", "Resistor", 12, "film resistor"),
    Part("4.R20", "Brake resistor", 1, "mil217_resistor", _RESISTOR),
    Part("4.C1", "Capacitor", 8, "ceramic capacitor"),
    Part("4.C10", "Supply capacitor", 1, "mil217_capacitor", _CAPACITOR),
    Part("4.J1", "Outside connector", 1, "rectangular connector", environment="ground mobile"),
)


def columns() -> Columns:
    roles = ("id", "part", "quantity", "model", "inputs", "rate", "unit", "storage rate", "environment")
    return {role: cells for role, cells in zip(roles, zip(*PARTS, strict=True), strict=True) if role != "inputs"}


def input_rows() -> list[tuple[Cell, ...]]:
    return [(part.id, name, *value_and_unit(given)) for part in PARTS for name, given in part.inputs.items()]
