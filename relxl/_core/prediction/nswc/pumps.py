"""Chapter 10: pumps."""

from relxl._core.prediction import units
from relxl._core.prediction.expressions import IF
from relxl._core.prediction.inputs import Choice, Quantity
from relxl._core.prediction.model import Model, Worked
from relxl._core.prediction.nswc import common
from relxl._core.prediction.nswc.common import (
    bearing_rate,
    expected,
    filter_size,
    operating_speed,
    part_rate,
    seal_rate,
    shaft_rate,
)
from relxl._core.prediction.steps import Factor, Refuse, Step, base
from relxl._core.prediction.tables import Cases, Classes, Lookup, table_factor

# Table 10-4
CENTRIFUGAL_RATES = {"axial_flow": 0.20, "radial_flow": 0.12, "mixed_flow": 0.12, "peripheral": 0.20}
DRIVER_RATES = CENTRIFUGAL_RATES | {
    "piston": 1.18,
    "plunger": 1.18,
    "diaphragm": 0.58,
    "vane": 0.40,
    "rotary_piston": 1.05,
    "gear": 0.75,
    "lobe": 0.45,
    "screw": 0.58,
}
# Table 10-5: uniform, medium, heavy and extreme shock
SERVICE_FACTORS = {
    "occasional": (1.00, 1.00, 1.00, 1.25),
    "short": (1.00, 1.00, 1.25, 1.50),
    "daily": (1.00, 1.25, 1.50, 1.75),
    "long": (1.25, 1.50, 1.75, 2.00),
}

driver_type = Choice("driver_type", DRIVER_RATES, "What moves the fluid")
casing_type = Choice("casing_type", ("ordinary", "modified", "double"), "The volute; needed for a centrifugal pump")
operating_flow = Quantity("operating_flow", units.GALLONS_A_MINUTE, "Flow in service")
rated_flow = Quantity("rated_flow", units.GALLONS_A_MINUTE, "The greatest flow specified")
design_speed = common.design_speed.but(meaning="The greatest speed allowed")
hours_per_day = Quantity("hours_per_day", units.HOURS_A_DAY, "Hours of running a day", at_most=24, default=8)
load_shock = common.load_shock.but(words=("uniform", "medium", "heavy", "extreme"))

q = Step("q", "operating over rated flow", "Table 10-3, p. 10-18", operating_flow / rated_flow, usual=(0.1, 1.7))
by_volute = {
    "ordinary": IF(
        q <= 1.0,
        9.94 - 0.90 * q - 10.00 * q**2 + 1.77 * q**3,
        IF(q < 1.1, 1.0, -30.60 + 36.00 * q - 4.50 * q**2 - 2.20 * q**3),
    ),
    "modified": 5.31 - 0.55 * q - 12.00 * q**2 + 12.60 * q**3 - 4.63 * q**4 + 0.68 * q**5,
    "double": 1.03 - 0.30 * q + 0.04 * q**2,
}
C_PF = Factor(
    "C_PF",
    "flow",
    "Table 10-3, p. 10-18; Fig. 10.4, p. 10-16",
    IF(driver_type.is_(*CENTRIFUGAL_RATES), Cases(casing_type, by_volute), 0.80 + 1.1 * q),
)
speed_ratio = Step(
    "speed_ratio", "operating over design speed", "Fig. 10.5, p. 10-17", operating_speed / design_speed, usual=(0.2, 2)
)
C_PS = Factor("C_PS", "speed", "Eq. 10-4, p. 10-15; Fig. 10.5, p. 10-17", 5.00 * speed_ratio**1.3)
C_C = Factor("C_C", "contaminants", "Eq. 10-5, p. 10-15", 0.6 + 0.05 * filter_size)
service = Classes(
    {"occasional": hours_per_day <= 0.5, "short": hours_per_day < 3, "daily": hours_per_day <= 10}, rest="long"
)
C_SF = table_factor("C_SF", "service", "Table 10-5, p. 10-19", (service, load_shock), SERVICE_FACTORS)

pump_fluid_driver = Model(
    "pump_fluid_driver",
    "a pump's impeller, piston, gears or other fluid driver",
    "Eq. 10-3, p. 10-13",
    base("Table 10-4, p. 10-19", Lookup("Table 10-4", driver_type, DRIVER_RATES)) * C_PF * C_PS * C_C * C_SF,
    notes=(
        "The handbook defines rated_flow as the greatest flow specified, though it explains C_PF by the distance "
        "from the best efficiency point."
    ),
    checks=[Refuse(C_PF <= 0, "operating_flow is too far above rated_flow for this volute's curve; check both")],
    example=Worked(
        1.8159884, driver_type="radial_flow", casing_type="ordinary", operating_flow=160, rated_flow=200,
        operating_speed=1750, design_speed=3500, filter_size=20, hours_per_day=24,
    ),
)  # fmt: skip

housing_rate = part_rate("housing_rate", "the casing", default=0.01, source="p. 10-13")
fluid_driver_rate = part_rate("fluid_driver_rate", "the fluid driver (pump_fluid_driver)")

pump = Model(
    "pump",
    "a whole pump, from its parts' rates",
    "Eq. 10-2, p. 10-10",
    expected(seal_rate) + expected(shaft_rate) + expected(bearing_rate) + housing_rate + fluid_driver_rate,
    example=Worked(21.51, seal_rate=12.5, shaft_rate=0.8, bearing_rate=6.4, fluid_driver_rate=1.8),
)
