"""Chapter 11: fluid filters."""

from relxl._core.prediction import units
from relxl._core.prediction.expressions import IF
from relxl._core.prediction.inputs import Choice, Quantity, given
from relxl._core.prediction.model import Model, Worked
from relxl._core.prediction.nswc import common
from relxl._core.prediction.steps import Factor, Refuse, Step, Warn, base
from relxl._core.prediction.tables import Classes, Curves, Lookup, table_factor

# p. 11-10
VIBRATION_FACTORS = {"aircraft": 1.25, "mobile": 1.25, "stationary": 1.00}
# Table 11-2: surges up to 0.1 Hz, and faster
SURGE_FACTORS = {"uniform": (1.0, 1.2), "non_uniform": (1.2, 1.5)}
# Table 11-3: the exponent x, and cSt by temperature
CELSIUS = (0, 20, 40, 60, 80, 100, 125, 150)
FLUIDS = {
    "water": (0.2, 1.8, 1.0, 0.75, 0.56, 0.35, 0.28, None, None),
    "seawater": (0.2, 1.9, 1.1, 0.87, None, None, None, None, None),
    "gasoline": (0.3, 0.51, 0.42, 0.35, 0.30, None, None, None, None),
    "kerosene": (0.2, 3.7, 2.3, 1.6, 1.2, 0.96, None, None, None),
    "light_oil": (0.2, 390, 96, 34, 16, 8.7, 5.4, None, None),
    "heavy_oil": (0.7, 3492, 500, 123, 43, 20, 10, None, None),
    "sae_10": (0.5, 555, 122, 41, 14, 8.7, 5.4, 3.3, 2.2),
    "sae_20": (0.6, 1141, 213, 65, 22, 11, 6.8, 4.4, 2.8),
    "sae_30": (0.7, 2282, 358, 101, 33, 15, 9.4, 5.5, 3.6),
    "sae_40": (0.8, 4640, 624, 137, 51, 26, 13, 7.8, 5.0),
    "sae_50": (0.9, 8368, 1179, 251, 76, 32, 17, 9.5, 6.4),
    "sae_60": (1.0, 15215, 2206, 380, 107, 38, 20, 11, 7.5),
    "sae_70": (1.1, 23203, 2853, 456, 137, 49, 25, 14, 8.5),
}

base_rate = common.base_rate.but(meaning="Or 1E6 over the maker's life in hours", default=2.53, source="p. 11-9")
operating_pressure = Quantity("operating_pressure", units.PSI, "Pressure upstream")
rated_pressure = Quantity("rated_pressure", units.PSI, "The filter's rated pressure")
installation = Choice("installation", VIBRATION_FACTORS, "Where it is fitted", default="stationary")
fluid = Choice("fluid", FLUIDS, "Needed with the two viscosities or the two temperatures")
NO_COLD_START = "with neither the two viscosities nor the two temperatures, C_CS is 1"
cold_start_viscosity = Quantity(
    "cold_start_viscosity", units.COMPARED_VISCOSITY, "At a cold start; both may be in cSt", optional=NO_COLD_START
)
operating_viscosity = cold_start_viscosity.but(name="operating_viscosity", meaning="In normal running")
operating_temperature = common.celsius.but(optional=NO_COLD_START)
cold_start_temperature = operating_temperature.but(name="cold_start_temperature", meaning="At a cold start")
pore_type = Choice("pore_type", SURGE_FACTORS, "Sizes of the medium's pores", default="uniform")
surge_frequency = Quantity(
    "surge_frequency", units.HERTZ, "How often the flow surges", at_least=0, usual=(None, 0.5), default=0
)


def _viscosity(name: str, temperature: Quantity) -> Step:
    rows = {word: row[1:] for word, row in FLUIDS.items()}
    way_out = "give cold_start_viscosity and operating_viscosity in place of the temperatures"
    tabled = Curves("Table 11-3", fluid, temperature, CELSIUS, rows, way_out=way_out, logarithmic=True)
    return Step(name, f"viscosity at {temperature}", "Table 11-3, p. 11-12", tabled, unit=units.CENTISTOKES)


viscosities = given(cold_start_viscosity, operating_viscosity)
temperatures = given(cold_start_temperature, operating_temperature)
nu_cold, nu_normal = _viscosity("nu_cold", cold_start_temperature), _viscosity("nu_normal", operating_temperature)
viscosity_ratio = Step(
    "viscosity_ratio",
    "cold over normal viscosity",
    "Eq. 11-4, p. 11-10",
    IF(viscosities, cold_start_viscosity / operating_viscosity, nu_cold / nu_normal),
)
x = Step(
    "x",
    "the fluid's exponent",
    "Table 11-3, p. 11-12",
    Lookup("Table 11-3", fluid, {word: row[0] for word, row in FLUIDS.items()}),
)
C_DP = Factor("C_DP", "pressure", "Eq. 11-3, p. 11-10", 1.25 * operating_pressure / rated_pressure)
C_V = Factor("C_V", "vibration", "section 11.4.3, p. 11-10", Lookup("C_V", installation, VIBRATION_FACTORS))
C_CS = Factor(
    "C_CS",
    "cold start",
    "Eq. 11-4, p. 11-10",
    IF(viscosities | temperatures, viscosity_ratio**x, 1),
    checks=[
        Refuse(viscosities & temperatures, "give the two viscosities or the two temperatures, not both"),
        Warn(
            viscosity_ratio < 1,
            "the fluid is thinner at the cold start than in running; see whether the two are swapped",
        ),
    ],
)
surges = Classes({"slow": surge_frequency <= 0.1}, rest="fast")
C_CF = table_factor("C_CF", "cyclic flow", "Table 11-2, p. 11-11", (pore_type, surges), SURGE_FACTORS)

fluid_filter = Model(
    "filter",
    "a fluid filter",
    "Eq. 11-1, p. 11-8",
    base("Eq. 11-2, p. 11-9", base_rate) * C_DP * C_V * C_CS * C_CF,
    checks=[Warn(operating_pressure > rated_pressure, "the filter works above its rating; treat the rate with care")],
    example=Worked(
        11.361835, operating_pressure=2000, rated_pressure=3000, installation="mobile", fluid="sae_10",
        cold_start_temperature=10, operating_temperature=60, surge_frequency=0.05,
    ),
)  # fmt: skip
