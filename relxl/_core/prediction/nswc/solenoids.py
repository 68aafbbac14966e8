"""Chapter 5: solenoids and contactors."""

from relxl._core.prediction import units
from relxl._core.prediction.expressions import IF, outside
from relxl._core.prediction.inputs import Choice, Quantity
from relxl._core.prediction.model import Model, Worked
from relxl._core.prediction.nswc import common
from relxl._core.prediction.nswc.common import load_shock
from relxl._core.prediction.steps import Factor, Step, Warn, base
from relxl._core.prediction.tables import Lookup, table_factor

# p. 5-5, °C
INSULATION_RATINGS = {"a": 105, "b": 130, "f": 155, "h": 180, "c": 220}
# Table 5-2: normal load with minimum and extended stroke, then high load with each
APPLICATION_FACTORS = {
    "uniform": (1.1, 1.3, 1.2, 1.4),
    "light": (1.2, 1.4, 1.3, 1.5),
    "medium": (1.3, 1.5, 1.4, 1.6),
    "heavy": (1.4, 1.6, 1.5, 1.7),
}
# p. 5-9, per million operations
CONTACTOR_RATES = {"ac_resistive": 1.10, "ac_inductive": 3.60, "dc": 2.5}

cycle_rate = common.cycles_a_minute
insulation_class = Choice("insulation_class", INSULATION_RATINGS, "Class of the coil's insulation")
rated_temperature = Quantity(
    "rated_temperature",
    units.CELSIUS,
    "Temperature that the insulation is rated for",
    otherwise=Lookup("rating", insulation_class, INSULATION_RATINGS),
    source="p. 5-5",
)
operating_temperature = common.celsius.but(meaning="Of the coil, with its own heating")
load_level = Choice("load_level", ("normal", "high"), "Load or torque", default="normal")
stroke_range = Choice("stroke_range", ("minimum", "extended"), "Stroke or rotation", default="minimum")

margin = common.temperature_margin("Eq. 5-2, p. 5-6", rated_temperature, operating_temperature, usual=(-50, 60))
C_T = Factor("C_T", "temperature", "Eq. 5-2, p. 5-6; Fig. 5.2, p. 5-10", 1.5 ** (-3 * (margin - 20) / 10))
C_K = table_factor(
    "C_K", "application", "Table 5-2, p. 5-8", (load_shock, load_level, stroke_range), APPLICATION_FACTORS
)
C_S = Factor("C_S", "operations an hour", "p. 5-5", 60 * cycle_rate)

solenoid = Model(
    "solenoid",
    "a solenoid",
    "Eq. 5-1, p. 5-5",
    base("p. 5-5", 2.77, unit=units.PER_MILLION_CYCLES) * C_T * C_K * C_S,
    notes="Add the return spring, any bearing, and what the solenoid drives.",
    example=Worked(
        18.763696, insulation_class="b", operating_temperature=95, load_shock="light", stroke_range="extended",
        cycle_rate=0.5,
    ),
)  # fmt: skip

electrical_load = Choice("electrical_load", CONTACTOR_RATES, "The load switched")
operating_voltage = Quantity("operating_voltage", units.VOLT, "Voltage switched")
rated_voltage = Quantity("rated_voltage", units.VOLT, "The contacts' rated voltage")
operating_current = Quantity("operating_current", units.AMPERE, "Current switched")
rated_current = Quantity("rated_current", units.AMPERE, "The contacts' rated current")
power_factor = Quantity("power_factor", units.NUMBER, "Of an inductive AC load", at_most=1, usual=(0.25, 1))

dc = electrical_load.is_("dc")
voltage_ratio = Step("voltage_ratio", "operating over rated voltage", "p. 5-9", operating_voltage / rated_voltage)
current_ratio = Step("current_ratio", "operating over rated current", "p. 5-9", operating_current / rated_current)
C_V = Factor("C_V", "voltage", "Fig. 5.3, p. 5-11; Fig. 5.6, p. 5-14", voltage_ratio ** IF(dc, 1.33, 0.75))
C_I = Factor(
    "C_I",
    "current",
    "Fig. 5.4, p. 5-12; Fig. 5.7, p. 5-15",
    IF(dc, 4.20 * current_ratio**1.30, 3.50 * current_ratio**1.14),
)
C_PF = Factor(
    "C_PF", "power factor", "Fig. 5.5, p. 5-13", IF(electrical_load.is_("ac_inductive"), 4.0 * power_factor**2, 1)
)
contactor_base = base("p. 5-9", Lookup("base", electrical_load, CONTACTOR_RATES), unit=units.PER_MILLION_CYCLES)

contactor = Model(
    "contactor",
    "a contactor or a relay's contacts",
    "Eq. 5-6 to 5-8, p. 5-9",
    common.handbook_rate("p. 5-9", contactor_base * C_V * C_I * C_PF) * 60 * cycle_rate,
    notes="As printed, C_PF falls as the load grows more inductive, which is the reverse of what one expects.",
    checks=[
        Warn(outside(ratio, 0.1, IF(dc, 1.2, 1.3)), "the curves run from 0.1 to 1.3 (DC 1.2); treat the rate with care")
        for ratio in (voltage_ratio, current_ratio)
    ],
    example=Worked(
        14.600894, electrical_load="ac_resistive", operating_voltage=208, rated_voltage=240, operating_current=12,
        rated_current=30, cycle_rate=0.2,
    ),
)  # fmt: skip
