"""Chapter 14: electric motors."""

import numpy as np

from relxl._core.prediction import units
from relxl._core.prediction.expressions import IF, Call
from relxl._core.prediction.inputs import Choice, Quantity, given
from relxl._core.prediction.model import Model, Worked
from relxl._core.prediction.nswc import common
from relxl._core.prediction.nswc.common import bearing_rate, load_shock, part_rate, shaft_rate
from relxl._core.prediction.steps import Factor, Step, Warn, base
from relxl._core.prediction.tables import Lookup, table_factor

# Table 14-2: the rise allowed, °C
ALLOWED_RISES = {"a": 60, "b": 85, "f": 110, "h": 135}
# Table 14-3
MOTOR_RATES = {"dc": 2.17, "dc_brushless": 1.75, "ac_single_phase": 6.90, "ac_polyphase": 10.00}
# Table 14-4
SERVICE_FACTORS = {"uniform": 1.00, "light": 1.50, "medium": 2.00, "heavy": 3.00}

motor_type = Choice("motor_type", MOTOR_RATES, "Kind of motor")
winding_life = Quantity("winding_life", units.HOUR, "Life quoted by the maker", default=25_000, source="p. 14-8")
ambient_temperature = Quantity(
    "ambient_temperature", units.CELSIUS, "Of the air around the motor at full load", usual=(0, 80), default=40
)
temperature_rise = Quantity(
    "temperature_rise",
    units.CELSIUS_RISE,
    "The winding's measured rise at full load",
    at_least=0,
    optional="the rise is the one that its class allows",
)
insulation_class = Choice("insulation_class", ALLOWED_RISES, "Needed with temperature_rise")
rated_voltage = Quantity(
    "rated_voltage", units.VOLT, "Not for ac_polyphase", optional="with neither voltage, it runs at its rating"
)
operating_voltage = rated_voltage.but(name="operating_voltage")
voltage_unbalance = Quantity(
    "voltage_unbalance",
    units.PERCENT,
    "A phase's greatest departure from the mean, over the mean; for ac_polyphase",
    at_least=0,
    at_most=100,
    usual=(0, 3),
    default=0,
    tiny_percent=0.1,
)
altitude = Quantity("altitude", units.FOOT, "Height above the sea", at_least=-1500, usual=(0, 18_000), default=0)

allowed_rise = Step(
    "allowed_rise",
    "rise that the class allows",
    "Table 14-2, p. 14-9",
    Lookup("Table 14-2", insulation_class, ALLOWED_RISES),
    unit=units.CELSIUS_RISE,
)
T = Step(
    "T",
    "equivalent ambient temperature",
    "note 1, p. 14-11",
    IF(given(temperature_rise), ambient_temperature - (allowed_rise - temperature_rise), ambient_temperature),
    unit=units.CELSIUS,
    checks=[Warn(temperature_rise > allowed_rise, "the winding is too hot for its class; treat the rate with care")],
)
C_T = Factor("C_T", "temperature", "Eq. 14-5, p. 14-11; Fig. 14.1, p. 14-14", 2 ** ((T - 40) / 10))
voltage_offset = Step(
    "voltage_offset",
    "departure from the rated voltage",
    "Eq. 14-6, p. 14-12",
    IF(
        given(operating_voltage, rated_voltage),
        Call("abs({})", np.abs, operating_voltage - rated_voltage) / rated_voltage,
        0,
    ),
    usual=(0, 0.4),
)
C_V = Factor(
    "C_V",
    "voltage",
    "Eq. 14-6 and 14-7, p. 14-12",
    IF(motor_type.is_("ac_polyphase"), 1 + (0.40 * voltage_unbalance) ** 2.5, 2 ** (10 * voltage_offset)),
)
C_alt = Factor(
    "C_alt", "altitude", "Eq. 14-8, p. 14-13; Fig. 14.4, p. 14-17", IF(altitude > 3300, 1 + 8e-5 * (altitude - 3300), 1)
)

motor_winding = Model(
    "motor_winding",
    "a motor's windings",
    "Eq. 14-2, p. 14-8",
    base("Eq. 14-3, p. 14-8", 1e6 / winding_life) * C_T * C_V * C_alt,
    example=Worked(
        122.84314, motor_type="ac_single_phase", ambient_temperature=50, rated_voltage=230, operating_voltage=220,
        altitude=5000,
    ),
)  # fmt: skip

edition = Choice("edition", ("2011", "2006"), "The edition whose sum is used", default="2011")
winding_rate = part_rate("winding_rate", "the windings (motor_winding)")
brush_count = common.count("brush_count", "Number of brushes", default=0, at_least=0)
gear_rate = common.gear_rate.but(default=0)
capacitor_rate = part_rate("capacitor_rate", "any capacitor (MIL-HDBK-217)", default=0)

brushes = Step("brushes", "rate of the brushes", "p. 14-7", 3.2 * brush_count, unit=units.FAILURE_RATE)
stator_housing = Step("stator_housing", "rate of the housing", "p. 14-7", 0.001, unit=units.FAILURE_RATE)
parts = Step(
    "parts",
    "the sum of the 2006 edition",
    "Eq. 14-1, p. 14-7",
    bearing_rate + winding_rate + brushes + shaft_rate + stator_housing + gear_rate,
    unit=units.FAILURE_RATE,
)
motor_base = base("Table 14-3, p. 14-18", Lookup("Table 14-3", motor_type, MOTOR_RATES))
C_SF = table_factor("C_SF", "load service", "Table 14-4, p. 14-18", load_shock, SERVICE_FACTORS)

motor = Model(
    "motor",
    "a whole electric motor, from its type and its parts' rates",
    "Eq. 14-1, p. 14-7",
    IF(edition.is_("2006"), parts, motor_base * C_SF + parts + capacitor_rate),
    notes=(
        "With edition 2006 it is the plain sum of bearings, windings, brushes, shaft, housing and gears that "
        "Zhadnov quotes, with no base term and no capacitor."
    ),
    checks=[
        Warn(motor_type.is_("dc") & (brush_count < 1), "such a motor has brushes; count them, or use dc_brushless"),
        Warn(motor_type.is_("dc_brushless") & (brush_count > 0), "such a motor has no brushes; check both"),
    ],
    example=Worked(
        63.171, motor_type="ac_single_phase", load_shock="light", winding_rate=40, bearing_rate=12.5, shaft_rate=0.02,
        capacitor_rate=0.3,
    ),
)  # fmt: skip
