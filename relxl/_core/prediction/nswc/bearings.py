"""Chapter 7: ball and roller bearings."""

from relxl._core.prediction import units
from relxl._core.prediction.expressions import IF, ln
from relxl._core.prediction.inputs import Choice, Quantity, given
from relxl._core.prediction.model import Model, Worked
from relxl._core.prediction.nswc import common
from relxl._core.prediction.nswc.common import operating_speed
from relxl._core.prediction.steps import Factor, Step, Warn, base
from relxl._core.prediction.tables import Classes, table_factor

# Table 7-3: ball, roller
SERVICE_FACTORS = {
    "uniform": (1.0, 1.0),
    "light": (1.5, 1.0),
    "medium": (2.0, 1.3),
    "heavy": (2.5, 1.7),
    "extreme": (3.0, 2.0),
    "precision_gearing": (1.2, None),
    "commercial_gearing": (1.3, None),
    "toothed_belt": (None, 1.2),
    "vee_belt": (None, 1.8),
    "flat_belt": (None, 3.0),
}
# Table 7-4: up to 100 mm, over 100 mm
CONTAMINATION_FACTORS = {
    "extreme_cleanliness": (1.0, 1.0),
    "high_cleanliness": (1.4, 1.2),
    "normal": (1.8, 1.4),
    "slight_contamination": (2.5, 2.0),
    "severe_contamination": (5.0, 3.3),
}

bearing_type = Choice("bearing_type", ("ball", "roller"), "The rolling elements")
dynamic_load_rating = Quantity("dynamic_load_rating", units.POUND, "From the catalogue")
radial_load = Quantity(
    "radial_load",
    units.POUND,
    "Or the equivalent radial load, if known",
    default=dynamic_load_rating / 2,
    source="p. 7-9",
)
axial_load = Quantity("axial_load", units.POUND, "Thrust", at_least=0, default=0)
radial_factor = Quantity("radial_factor", units.NUMBER, "The catalogue's X; needed with an axial load")
thrust_factor = Quantity("thrust_factor", units.NUMBER, "The catalogue's Y; needed with an axial load", at_least=0)
l10_life = Quantity("l10_life", units.HOUR, "The L10 life at the load dynamic_load_rating")
reliability = Quantity(
    "reliability",
    units.NUMBER,
    "0.5 for a rate to add to other parts' rates; 0.9 for the plain L10 rate",
    below=1,
    usual=(0.5, 0.99),
    default=0.5,
    source="p. 7-10",
)
water_content = Quantity(
    "water_content",
    units.PERCENT,
    "Water in the lubricant; 0 if the bearing is made for a water-based one",
    at_least=0,
    at_most=100,
    usual=(None, 1),
    default=0,
    tiny_percent=0.02,
    tiny_beside_sign=0.1,  # beyond 10% the lubricant is water-based, which is given as 0 (p. 7-12)
)
operating_temperature = common.celsius.but(usual=(None, 260))
load_shock = Choice("load_shock", SERVICE_FACTORS, "The level of shock, or the kind of drive", default="uniform")
cleanliness = Choice("cleanliness", CONTAMINATION_FACTORS, "Of the lubricant", default="normal")
bearing_diameter = Quantity("bearing_diameter", units.MILLIMETRE, "All that counts is whether it is over 100 mm")

y = Step("y", "life exponent", "p. 7-9", IF(bearing_type.is_("ball"), 3.0, 3.3))
L_A = Step(
    "L_A",
    "equivalent radial load",
    "Eq. 7-3, p. 7-9",
    IF(axial_load > 0, radial_factor * radial_load + thrust_factor * axial_load, radial_load),
    unit=units.POUND,
    checks=[
        Warn(~given(radial_load), "radial_load was taken as half the rating, a first estimate; give it if it is known"),
        Warn(axial_load > 0.3 * radial_load, "the thrust is over 30% of the radial load; treat the rate with care"),
    ],
)
load_ratio = Step("load_ratio", "load over rating", "Fig. 7.2, p. 7-14", L_A / dynamic_load_rating, usual=(None, 1.4))
L10h = Step("L10h", "rating life", "Eq. 7-2, p. 7-9", 1e6 / (60 * operating_speed) / load_ratio**y, unit=units.HOUR)
C_Y = Factor("C_Y", "load", "Fig. 7.2, p. 7-14", load_ratio**y)
C_R = Factor("C_R", "reliability", "Table 7-2, p. 7-18", 0.223 / ln(1 / reliability) ** (2 / 3))
C_nu = common.lubricant_factor("C_nu", "Eq. 7-6, p. 7-12; Fig. 7.3, p. 7-15")
C_CW = Factor(
    "C_CW",
    "water",
    "Eq. 7-7, p. 7-12; Fig. 7.4, p. 7-16",
    IF(water_content <= 0.8, 1 + 25.50 * water_content - 16.25 * water_content**2, 11),
)
C_t = Factor(
    "C_t", "temperature", "Fig. 7.5, p. 7-17", IF(operating_temperature < 183, 1, (operating_temperature / 183) ** 3)
)
C_SF = table_factor(
    "C_SF",
    "service",
    "Table 7-3, p. 7-18",
    (load_shock, bearing_type),
    SERVICE_FACTORS,
    way_out="use uniform, light, medium, heavy or extreme",
)
size = Classes({"small": bearing_diameter <= 100}, rest="large")
C_C = table_factor("C_C", "contamination", "Table 7-4, p. 7-19", (cleanliness, size), CONTAMINATION_FACTORS)

bearing = Model(
    "bearing",
    "a ball or roller bearing, from its load rating",
    "Eq. 7-4, p. 7-11",
    base("p. 7-11", 1e6 / L10h) * C_R * C_nu * C_CW * C_t * C_SF * C_C,
    example=Worked(
        115.17136, bearing_type="ball", dynamic_load_rating=6000, radial_load=500, operating_speed=1750,
        specified_viscosity=6e-8, operating_viscosity=5e-8, water_content="0.05%", operating_temperature=80,
        load_shock="light", bearing_diameter=62,
    ),
)  # fmt: skip

bearing_known_life = Model(
    "bearing_known_life",
    "a ball or roller bearing, from its L10 life",
    "Eq. 7-5, p. 7-11",
    base("p. 7-11", 1e6 / l10_life) * C_Y * C_R * C_nu * C_CW * C_t * C_SF * C_C,
    notes="If l10_life is already for the load in service, give that load as the rating too, or it counts twice.",
    example=Worked(
        10.786489, bearing_type="roller", l10_life=3000, dynamic_load_rating=15_000, radial_load=4000, axial_load=800,
        radial_factor=1, thrust_factor=0.6, reliability=0.9, operating_temperature=190, load_shock="medium",
        cleanliness="high_cleanliness", bearing_diameter=120,
    ),
)  # fmt: skip
