"""Sections 13 and 14: relays, switches and circuit breakers."""

from relxl._core.prediction import units
from relxl._core.prediction.expressions import IF, Expression, exp
from relxl._core.prediction.inputs import Choice, Quantity, yes_or_no
from relxl._core.prediction.mil217 import quality
from relxl._core.prediction.mil217.stress import common
from relxl._core.prediction.mil217.stress.common import StressModel, ambient_temperature, kinds
from relxl._core.prediction.model import Worked
from relxl._core.prediction.steps import Factor, Warn, base
from relxl._core.prediction.tables import Lookup, table_factor

LOAD_SCALES = {"resistive": 0.8, "inductive": 0.4, "lamp": 0.2}
# A relay's factor, and the contacts that count in a switch
CONTACT_FORMS = {
    "SPST": (1, 1), "DPST": (1.5, 2), "SPDT": (1.75, 2), "3PST": (2, 3), "4PST": (2.5, 4), "DPDT": (3, 4),
    "3PDT": (4.25, 6), "4PDT": (5.5, 8), "6PDT": (8, 12),
}  # fmt: skip
_CONSTRUCTIONS: dict[str, dict[str, float]] = {
    "dry_circuit": {
        "armature_long": 4, "dry_reed": 6, "mercury_wetted": 1, "magnetic_latching": 4, "balanced_armature": 7,
        "solenoid": 7,
    },
    "general": {"armature_long": 3, "balanced_armature": 5, "solenoid": 6},
    "sensitive": {
        "armature": 5, "mercury_wetted": 2, "magnetic_latching": 6, "meter_movement": 100, "balanced_armature": 10,
    },
    "polarized": {"armature_short": 10, "meter_movement": 100},
    "vibrating_reed": {"dry_reed": 6, "mercury_wetted": 1},
    "high_speed": {"armature": 25, "dry_reed": 6},
    "thermal_delay": {"bimetal": 10},
    "electronic_delay": {"": 9},
    "latching": {"dry_reed": 10, "mercury_wetted": 5, "balanced_armature": 5},
    "high_voltage": {"vacuum_glass": 20, "vacuum_ceramic": 5},
    "medium_power": {
        "armature": 3, "mercury_wetted": 1, "magnetic_latching": 2, "mechanical_latching": 3, "balanced_armature": 2,
        "solenoid": 2,
    },
    "contactor": {"armature_short": 7, "mechanical_latching": 12, "balanced_armature": 10, "solenoid": 5},
}  # fmt: skip
RELAYS = {f"{use}_{build}".strip("_"): f for use, builds in _CONSTRUCTIONS.items() for build, f in builds.items()}
SWITCHES = {
    "centrifugal": 3.4, "dip": 0.00012, "limit": 4.3, "liquid_level": 2.3, "microwave": 1.7, "pressure": 2.8,
    "pushbutton": 0.1, "reed": 0.001, "rocker": 0.023, "rotary": 0.11, "sensitive": 0.49, "thermal": 0.031,
    "thumbwheel": 0.18, "toggle": 0.1,
}  # fmt: skip
SWITCH_NAMES = {
    "dip": ["dual in-line"],
    "liquid_level": ["float"],
    "microwave": ["waveguide"],
    "pushbutton": ["push button", "tactile"],
    "sensitive": ["micro", "snap action"],
}
_MECHANISM_ENVIRONMENTS = "1 2 15 8 27 7 9 11 12 46 0.5 25 66 -"

load_type = Choice("load_type", LOAD_SCALES, "What it switches; of two kinds, the one that gives the higher rate")
current = Quantity("current", units.AMPERE, "Through the contacts", at_least=0)
rated_current = common.rated_current.but(meaning="That the contacts are rated for, with a resistive load")
current_ratio = common.stress_ratio("current_ratio", "Load over rated current", "Section 13.1", current / rated_current)
contact_form = Choice("contact_form", CONTACT_FORMS, "Its poles and throws")
load_scale = Lookup("Load", load_type, LOAD_SCALES)


def load_factor(section: str, scale: Expression) -> Factor:
    beyond = ((scale < 0.8) & (current_ratio > 0.7)) | ((scale < 0.4) & (current_ratio > 0.4))
    sentence = "the handbook's table stops at 0.7 for an inductive load and 0.4 for a lamp; treat the rate with care"
    return Factor("pi_L", "load stress", section, exp((current_ratio / scale) ** 2), checks=[Warn(beyond, sentence)])


relay_type = kinds(
    "relay",
    RELAYS,
    meaning="Its use and build. dry_circuit is for signals, high_voltage and medium_power for 5 to 20 A, "
    "contactor for 25 to 600 A, the rest up to 5 A",
)
relay_rating = common.rated_temperature.but(default=85, optional="", usual=(None, 125))
cycle_rate = Quantity("cycle_rate", units.PER_HOUR, "How often it operates", at_least=0)
relay_quality = common.quality_input(quality.RELAY)
cycling = IF(
    relay_quality.is_("commercial"),
    IF(cycle_rate < 10, 1, IF(cycle_rate <= 1000, cycle_rate / 10, (cycle_rate / 100) ** 2)),
    IF(cycle_rate < 1, 0.1, cycle_rate / 10),
)
by_form = Lookup("Section 13.1", contact_form, {form: factor for form, (factor, _) in CONTACT_FORMS.items()})

relay = StressModel(
    "mil217_relay",
    "a mechanical relay",
    "Section 13.1",
    base("Section 13.1", 0.0059 * common.arrhenius(IF(relay_rating < 125, 0.19, 0.17), ambient_temperature))
    * load_factor("Section 13.1", load_scale)
    * Factor("pi_C", "contact form", "Section 13.1", by_form)
    * Factor("pi_CYC", "cycling", "Section 13.1", cycling)
    * table_factor("pi_F", "use and construction", "Section 13.1", relay_type, RELAYS)
    * common.quality_factor("Section 13.1", quality.RELAY, relay_quality)
    * common.environment_factor("Section 13.1", _MECHANISM_ENVIRONMENTS),
    notes="The handbook has relays rated for 85 °C and for 125 °C. Any rating below 125 °C takes the former's curve.",
    checks=[common.within_rating(ambient_temperature, relay_rating)],
    example=Worked(
        3.9782568, type="general_balanced_armature", ambient_temperature=40, load_type="inductive", current=2,
        rated_current=5, contact_form="DPDT", cycle_rate=20, environment="GF",
    ),
)  # fmt: skip

relay_solid_state = StressModel(
    "mil217_relay_solid_state",
    "a solid state or hybrid relay",
    "Section 13.2",
    base("Section 13.2", 0.029)
    * common.quality_factor("Section 13.2", quality.SOLID_STATE_RELAY)
    * common.environment_factor("Section 13.2", "1 3 12 6 17 12 19 21 32 23 0.4 12 33 590"),
    example=Worked(0.1653, environment="GF"),
)

switch_type = kinds("switch", SWITCHES, SWITCH_NAMES)
rated_inductive = yes_or_no("rated_inductive", "Its rated current is for an inductive load")
contacts = Lookup("Contacts", contact_form, {form: count for form, (_, count) in CONTACT_FORMS.items()})

switch = StressModel(
    "mil217_switch",
    "a switch",
    "Section 14.1",
    common.base_by_type("Section 14.1", switch_type, SWITCHES)
    * load_factor("Section 14.1", IF(load_type.is_("inductive") & rated_inductive.is_("yes"), 0.8, load_scale))
    * Factor("pi_C", "contact form", "Section 14.1", IF(switch_type.is_("toggle", "pushbutton"), contacts**0.33, 1))
    * common.quality_factor("Section 14.1", quality.SWITCH)
    * common.environment_factor("Section 14.1", "1 3 18 8 29 10 18 13 22 46 0.5 25 67 1200"),
    example=Worked(
        1.0911984, type="toggle", load_type="resistive", current_ratio=0.3, contact_form="DPDT", environment="GF"
    ),
)

poles = common.count("poles", "How many it has").but(at_most=4)
used_as_switch = yes_or_no("used_as_switch", "It also turns the power on and off")

circuit_breaker = StressModel(
    "mil217_circuit_breaker",
    "a magnetic or thermal circuit breaker",
    "Section 14.2",
    base("Section 14.2", 0.34)
    * Factor("pi_C", "poles", "Section 14.2", poles)
    * Factor("pi_U", "use", "Section 14.2", IF(used_as_switch.is_("yes"), 2.5, 1))
    * common.quality_factor("Section 14.2", quality.CIRCUIT_BREAKER)
    * common.environment_factor("Section 14.2", _MECHANISM_ENVIRONMENTS),
    example=Worked(42.84, poles=3, used_as_switch="yes", environment="GF"),
)
