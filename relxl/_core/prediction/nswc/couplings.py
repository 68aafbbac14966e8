"""Chapter 17: mechanical couplings."""

from relxl._core.prediction import units
from relxl._core.prediction.inputs import Quantity
from relxl._core.prediction.model import Model, Worked
from relxl._core.prediction.nswc import common
from relxl._core.prediction.nswc.common import bearing_rate, gear_rate, load_shock, seal_rate, torque_type
from relxl._core.prediction.steps import Step, base
from relxl._core.prediction.tables import table_factor

# Table 17-3: normal and high torque
SERVICE_FACTORS = {"uniform": (1.1, 1.2), "light": (1.2, 1.3), "medium": (1.3, 1.4), "heavy": (1.4, 1.5)}

cycles_to_failure = Quantity(
    "cycles_to_failure",
    units.CYCLES,
    "From the maker's S-N curve, at the working stress",
    usual=(1e4, 1e8),
    default=200_000,
    source="p. 17-7",
)
cycle_rate = common.cycles_an_hour.but(
    meaning="Load or start-stop cycles, not revolutions unless the maker counts those"
)
base_rate = common.base_rate.but(meaning="Failure rate of the body, without its gears and seals")
fastener_rate = common.part_rate("fastener_rate", "all the fasteners (fastener)")

C_SF = table_factor("C_SF", "service", "Table 17-3, p. 17-8", (load_shock, torque_type), SERVICE_FACTORS)
per_cycle = base("Eq. 17-1, p. 17-6", 1e6 / cycles_to_failure, unit=units.PER_MILLION_CYCLES)
body = Step("body", "rate of the body", "Eq. 17-2, p. 17-6", base_rate * C_SF, unit=units.FAILURE_RATE)
handbook_housing = Step(
    "handbook_housing", "the handbook's own figure", "p. 17-9", 0.001, unit=units.PER_MILLION_CYCLES
)
housing = Step(
    "housing", "rate of the housing and hubs", "p. 17-9", handbook_housing * cycle_rate, unit=units.FAILURE_RATE
)

coupling = Model(
    "coupling",
    "a coupling",
    "Eq. 17-1, p. 17-6",
    common.handbook_rate("pp. 17-6, 17-8", per_cycle * C_SF) * cycle_rate,
    if_short_lived="give the maker's cycles_to_failure, and count starts or load cycles in cycle_rate, not revolutions",
    example=Worked(7.2, cycles_to_failure=2e6, load_shock="light", cycle_rate=12),
)

gear_coupling = Model(
    "gear_coupling",
    "a gear coupling, from its parts' rates",
    "Eq. 17-2, p. 17-6",
    body + gear_rate + seal_rate + housing,
    example=Worked(
        16.412, base_rate=6, cycle_rate=12, load_shock="medium", torque_type="high", gear_rate=3.2, seal_rate=4.8
    ),
)

universal_joint = Model(
    "universal_joint",
    "a universal joint, from its parts' rates",
    "Eq. 17-3, p. 17-9",
    bearing_rate + seal_rate + housing + fastener_rate,
    example=Worked(16.46, cycle_rate=60, bearing_rate=10, seal_rate=4.8, fastener_rate=1.6),
)
