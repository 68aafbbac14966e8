"""Chapter 21: belt and chain drives."""

from relxl._core.prediction import units
from relxl._core.prediction.expressions import IF
from relxl._core.prediction.inputs import Choice, Quantity
from relxl._core.prediction.model import Model, Worked
from relxl._core.prediction.nswc import common
from relxl._core.prediction.nswc.common import load_shock
from relxl._core.prediction.steps import Factor, Step, base
from relxl._core.prediction.tables import table_factor

# Table 21-2
BELT_FACTORS = {
    "spz": 0.80, "spa": 0.48, "spb": 0.33, "spc": 0.18,
    "y": 9.09, "z": 4.16, "a": 0.93, "b": 0.54, "c": 0.30, "d": 0.14,
}  # fmt: skip
# Table 21-3: by driven load and torque, in intermittent, normal and continuous service
BELT_SERVICE_FACTORS = {
    ("light", "normal"): (1.0, 1.1, 1.2),
    ("light", "high"): (1.1, 1.2, 1.3),
    ("heavy", "normal"): (1.1, 1.2, 1.3),
    ("heavy", "high"): (1.2, 1.3, 1.4),
}
# Table 21-4: normal and high torque
BELT_SHOCK_FACTORS = {"uniform": (1.1, 1.2), "light": (1.2, 1.3), "medium": (1.3, 1.5), "heavy": (1.4, 1.7)}
# Table 21-7: by the load's shock, with a uniform, light and medium shock from the prime mover
CHAIN_SHOCK_FACTORS = {"uniform": (1.0, 1.1, 1.3), "medium": (1.4, 1.5, 1.7), "heavy": (1.8, 1.9, 2.1)}
# Table 21-10
LUBRICATION_FACTORS = {"manual": 1.5, "drip": 1.0, "bath": 0.8, "stream": 0.7}

operating_power = Quantity("operating_power", units.HORSEPOWER, "Power transmitted")
rated_power = Quantity("rated_power", units.HORSEPOWER, "The maker's rating at the belt's speed")
belt_temperature = common.fahrenheit.but(meaning="Of the belt itself", usual=(-20, 140), default=85, source="p. 21-3")
pulley_diameter = Quantity("pulley_diameter", units.INCH, "Of the driven pulley", usual=(2.5, 8.5))
belt_type = Choice("belt_type", BELT_FACTORS, "Section of the V-belt")
torque_type = common.torque_type.but(meaning="high for single-phase or series-wound motors and large engines")
service = Choice("service", ("intermittent", "normal", "continuous"), "How much it runs", default="normal")
driven_load = Choice(
    "driven_load",
    ("light", "heavy"),
    "light: fans, centrifugal pumps; heavy: generators, machine tools",
    default="light",
)
pulley_type = Choice("pulley_type", ("flat", "grooved"), "Form of the pulleys", default="grooved")

load_ratio = Step(
    "load_ratio", "operating over rated power", "Fig. 21.6, p. 21-12", operating_power / rated_power, usual=(0.7, 2)
)
C_BL = Factor("C_BL", "load", "Fig. 21.6, p. 21-12", 0.3 + (load_ratio / 1.1) ** 4.2)
C_t = Factor(
    "C_t", "temperature", "Fig. 21.7, p. 21-13", IF(belt_temperature > 40, 2 ** ((belt_temperature - 40) / 55), 1)
)
C_PD = Factor("C_PD", "pulley diameter", "Fig. 21.8, p. 21-14", 2 * (4.5 / pulley_diameter) ** 2)
C_BT = table_factor("C_BT", "belt type", "Table 21-2, p. 21-15", belt_type, BELT_FACTORS)
C_BV = table_factor(
    "C_BV", "service", "Table 21-3, p. 21-15", (driven_load, torque_type, service), BELT_SERVICE_FACTORS
)
C_SV = table_factor("C_SV", "shock", "Table 21-4, p. 21-16", (load_shock, torque_type), BELT_SHOCK_FACTORS)
pulleys = Step(
    "pulleys", "rate of both pulleys", "p. 21-12", IF(pulley_type.is_("flat"), 0.8, 1.5), unit=units.FAILURE_RATE
)

belt_drive = Model(
    "belt_drive",
    "a V-belt and its pulleys",
    "Eq. 21-7, p. 21-11",
    base("p. 21-11", 40) * C_BL * C_t * C_PD * C_BT * C_BV * C_SV + pulleys,
    notes="The handbook has no factor for flat, round or timing belts.",
    example=Worked(
        51.410795, operating_power=4.5, rated_power=5, operating_temperature=100, pulley_diameter=6, belt_type="b",
        load_shock="light",
    ),
)  # fmt: skip

chain_pitch = Quantity("chain_pitch", units.INCH, "Pitch of the chain")
sprocket_teeth = common.count("sprocket_teeth", "On the smaller sprocket", default=19).but(usual=(15, 25))
operating_speed = common.operating_speed.but(meaning="Of the smaller sprocket")
chain_temperature = common.celsius.but(usual=(None, 260), default=20)
chain_shock = load_shock.but(words=CHAIN_SHOCK_FACTORS)
prime_mover_shock = Choice(
    "prime_mover_shock",
    ("uniform", "light", "medium"),
    "uniform: a motor or turbine; light: an engine with a fluid coupling; medium: one without",
    default="uniform",
)
lubrication_method = Choice("lubrication_method", LUBRICATION_FACTORS, "How the chain is oiled", default="drip")

chain_speed = Step(
    "chain_speed",
    "speed of the chain",
    "Eq. 21-8, p. 21-21",
    chain_pitch * sprocket_teeth * operating_speed / 12,
    unit=units.FEET_A_MINUTE,
    usual=(None, 160),
)
C_CV = table_factor("C_CV", "shock", "Table 21-7, p. 21-26", (chain_shock, prime_mover_shock), CHAIN_SHOCK_FACTORS)
C_CS = Factor("C_CS", "speed", "Table 21-8, p. 21-26", IF(chain_speed < 50, 1.0, IF(chain_speed <= 100, 1.2, 1.4)))
C_CT = Factor(
    "C_CT",
    "temperature",
    "Table 21-9, p. 21-27",
    IF(chain_temperature <= 170, 1.0, IF(chain_temperature <= 200, 1.5, 2.0)),
)
C_CI = table_factor("C_CI", "lubrication", "Table 21-10, p. 21-27", lubrication_method, LUBRICATION_FACTORS)
C_ST = Factor("C_ST", "sprocket teeth", "Fig. 21.16, p. 21-28", 19 / sprocket_teeth)
sprockets = Step("sprockets", "rate of both sprockets", "p. 21-23", 0.8, unit=units.FAILURE_RATE)

chain_drive = Model(
    "chain_drive",
    "a chain and its sprockets",
    "Eq. 21-11, p. 21-23",
    base("p. 21-23", 15) * C_CV * C_CS * C_CT * C_CI * C_ST + sprockets,
    notes="Table 21-8 ends at 160 ft/min, so most power drives draw a warning. Its last factor is held beyond that.",
    example=Worked(
        19.04, chain_pitch=0.5, sprocket_teeth=21, operating_speed=100, operating_temperature=40, load_shock="medium",
        lubrication_method="bath",
    ),
)  # fmt: skip
