"""Chapter 23: miscellaneous parts. `quantity` is relxl's addition."""

from relxl._core.prediction import units
from relxl._core.prediction.expressions import IF
from relxl._core.prediction.inputs import Choice, Quantity
from relxl._core.prediction.model import Model, Worked
from relxl._core.prediction.nswc import common
from relxl._core.prediction.nswc.common import duty, handbook_rate, load_shock, operating_speed, torque_type
from relxl._core.prediction.steps import Factor, Warn, base
from relxl._core.prediction.tables import table_factor

# Table 23-8: by torque and speed, in uniform, light, medium and heavy shock
FLYWHEEL_FACTORS = {
    ("normal", "low"): (1.1, 1.2, 1.3, 1.4),
    ("normal", "high"): (1.3, 1.4, 1.5, 1.6),
    ("high", "low"): (1.2, 1.3, 1.4, 1.5),
    ("high", "high"): (1.4, 1.5, 1.6, 1.7),
}
# Table 23-14: low and high humidity
SETSCREW_FACTORS = {"normal": (1.0, 1.2), "heavy": (1.2, 1.4), "severe": (1.5, 1.8)}

quantity = common.count("quantity", "Number of like parts")
cycle_rate = common.cycles_an_hour.but(meaning="How often each one operates")
fitting_type = Choice("fitting_type", ("threaded", "quick_disconnect"), "Kind of fitting")
speed_class = Choice("speed_class", ("low", "high"), "The handbook names no dividing speed", default="low")
base_rate = common.base_rate.but(meaning="1E6 over the published life in hours at the rated load")
load = Quantity("load", units.POUND, "Working load, in the direction of the rating")
dynamic_load_rating = Quantity("dynamic_load_rating", units.POUND, "Load rated for a million inches of travel")
hole_shape = Choice(
    "hole_shape", ("round", "out_of_round"), "Even a slightly oval hole is out of round", default="round"
)
humidity = Choice("humidity", ("low", "high"), "Of the air around", default="low")

C_SF_bolt = common.impact_factor("C_SF", "Table 23-3, p. 23-4")
C_SF_flywheel = table_factor(
    "C_SF", "service", "Table 23-8, p. 23-11", (torque_type, speed_class, load_shock), FLYWHEEL_FACTORS
)
C_SF_setscrew = table_factor("C_SF", "service", "Table 23-14, p. 23-20", (duty, humidity), SETSCREW_FACTORS)
C_load = Factor("C_load", "load", "Eq. 23-1, p. 23-15", (load / dynamic_load_rating) ** 3)
C_hole = Factor("C_hole", "shape of the holes", "p. 23-18", IF(hole_shape.is_("out_of_round"), 10, 1))


def _at_one_rate(name: str, subject: str, section: str, page: str, rate: float, example: Worked) -> Model:
    """A part for which the handbook has a base rate, and no factor."""
    return Model(name, subject, f"section {section}, {page}", base(page, rate) * quantity, example=example)


axle = _at_one_rate("axle", "a fixed axle that carries no torque", "23.2.2", "p. 23-3", 0.01, Worked(0.02, quantity=2))

bolt = Model(
    "bolt",
    "a bolt with its nut, washers and locking",
    "section 23.3.2, p. 23-4",
    base("p. 23-4", 0.12) * C_SF_bolt * quantity,
    notes="NSWC_FASTENER is the detailed model.",
    example=Worked(1.2, load_shock="medium", quantity=8),
)

bushing = _at_one_rate("bushing", "a bushing", "23.4.2", "p. 23-6", 0.72, Worked(1.44, quantity=2))

cam = _at_one_rate("cam", "a whole cam mechanism", "23.5.2", "p. 23-8", 6.1, Worked(12.2, quantity=2))

fitting = Model(
    "fitting",
    "a fluid fitting",
    "section 23.6.2, p. 23-9",
    base("p. 23-9", IF(fitting_type.is_("threaded"), 1.3, 2.4)) * quantity,
    notes="Rate any shut-off valve or O-ring in it separately.",
    example=Worked(5.2, fitting_type="threaded", quantity=4),
)

flywheel = Model(
    "flywheel",
    "a flywheel",
    "section 23.7.2, p. 23-11",
    base("p. 23-11", 0.2) * C_SF_flywheel * quantity,
    example=Worked(0.28, load_shock="light", speed_class="high"),
)

hinge = Model(
    "hinge",
    "a metal or living hinge",
    "section 23.8.2, p. 23-12",
    handbook_rate("p. 23-12", 0.5) * cycle_rate * quantity,
    example=Worked(4, quantity=2, cycle_rate=4),
)

key_pin = _at_one_rate("key_pin", "a key or a pin", "23.9.2", "p. 23-13", 0.35, Worked(0.7, quantity=2))

pillow_block = Model(
    "pillow_block",
    "a pillow block",
    "section 23.10.2, p. 23-14",
    handbook_rate("p. 23-14", 5.0, units.PER_MILLION_TURNS) * 60 * operating_speed * quantity,
    notes="The handbook's unit, per million revolutions, is probably a slip, so this model always warns.",
    checks=[
        Warn(
            operating_speed > 0,
            "the handbook's 5 failures per million revolutions is implausibly high; use bearing or bearing_known_life",
        )
    ],
    if_short_lived="rate it as a bearing",
    example=Worked(6000, quantity=2, operating_speed=10),
)

power_screw = Model(
    "power_screw",
    "a ball screw",
    "Eq. 23-1, p. 23-15",
    base("p. 23-15", base_rate) * C_load * quantity,
    notes="For a life of a million inches, base_rate equals the travel in inches an hour.",
    checks=[Warn(load > dynamic_load_rating, "the screw works above its rating; treat the rate with care")],
    example=Worked(1.875, base_rate=120, load=500, dynamic_load_rating=2000),
)

rivet = Model(
    "rivet",
    "a riveted joint",
    "section 23.12.2, p. 23-18",
    base("p. 23-18", 0.08) * C_hole * quantity,
    notes="quantity counts joints, not rivets.",
    example=Worked(0.4, quantity=5),
)

setscrew = Model(
    "setscrew",
    "a setscrew",
    "section 23.13.2, p. 23-20",
    base("p. 23-20", 0.35) * C_SF_setscrew * quantity,
    example=Worked(0.84, duty="heavy", quantity=2),
)

wire_rope = Model(
    "wire_rope",
    "a wire rope sized with the published safety factors",
    "section 23.14.2, p. 23-22",
    handbook_rate("p. 23-22", 17.5) * cycle_rate * quantity,
    example=Worked(70, quantity=2, cycle_rate=2),
)
