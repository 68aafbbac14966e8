"""Inputs, factors and tables that several chapters share."""

from relxl._core.prediction import units
from relxl._core.prediction.expressions import IF, Expression, Formula
from relxl._core.prediction.inputs import Choice, Quantity, given
from relxl._core.prediction.steps import Factor, Range, Step, Warn
from relxl._core.prediction.tables import table_factor
from relxl._core.prediction.units import Unit

# Tables 16-7 and 23-3: by load_shock, in normal and in high vibration
IMPACT_FACTORS = {"light": (1.00, 1.50), "medium": (1.25, 1.88), "heavy": (1.67, 2.50), "extreme": (2.50, 3.75)}

fahrenheit = Quantity("operating_temperature", units.FAHRENHEIT, "Temperature in service")
celsius = fahrenheit.but(unit=units.CELSIUS)
operating_speed = Quantity("operating_speed", units.RPM, "Speed in service")
design_speed = Quantity("design_speed", units.RPM, "Speed that it was designed for")
cycles_a_minute = Quantity("cycle_rate", units.PER_MINUTE, "How often it operates")
cycles_an_hour = cycles_a_minute.but(unit=units.PER_HOUR)
filter_size = Quantity("filter_size", units.MICRON, "Rating of the system's filter", default=10)
base_rate = Quantity("base_rate", units.FAILURE_RATE, "The maker's failure rate")
load_shock = Choice("load_shock", ("uniform", "light", "medium", "heavy"), "Shock from the load", default="uniform")
torque_type = Choice("torque_type", ("normal", "high"), "high is high or uneven torque", default="normal")
vibration = Choice("vibration", ("normal", "high"), "high is continuous high vibration", default="normal")
impact = Choice("load_shock", IMPACT_FACTORS, "Impact, from light (motors) to extreme (crushers)", default="light")
duty = Choice(
    "duty",
    ("normal", "heavy", "severe"),
    "heavy: random shock or pulsation; severe: vibration and shock",
    default="normal",
)
factor_basis = Choice(
    "factor_basis", ("printed", "normalized"), "The equations as printed, or relxl's repair of them", default="printed"
)
specified_viscosity = Quantity(
    "specified_viscosity",
    units.COMPARED_VISCOSITY,
    "Of the lubricant specified; both viscosities may be in cSt",
    optional="with neither viscosity, the lubricant's factor is 1",
)
operating_viscosity = specified_viscosity.but(name="operating_viscosity", meaning="Of the lubricant used")


def count(name: str, meaning: str, *, default: int | None = 1, at_least: int = 1) -> Quantity:
    return Quantity(name, units.COUNT, meaning, at_least=at_least, whole=True, default=default)


def part_rate(name: str, parts: str, *, default: float | None = None, source: str = "") -> Quantity:
    """A term of an assembly: the total for all its parts of one kind."""
    return Quantity(name, units.FAILURE_RATE, f"Failure rate of {parts}", at_least=0, default=default, source=source)


def expected(rate: Quantity) -> Quantity:
    """A term that may be left out, but that nearly every such assembly has."""
    sentence = f"{rate} was not given, so those parts count as perfect; give it, as 0 if there are none"
    return rate.but(default=0, checks=[Warn(~given(rate), sentence)])


seal_rate = part_rate("seal_rate", "all the seals and gaskets (chapter 3)")
spring_rate = part_rate("spring_rate", "all the springs (chapter 4), not their stiffness", default=0)
valve_rate = part_rate("valve_rate", "all the valves (valve_assembly)")
bearing_rate = part_rate("bearing_rate", "all the bearings (bearing)")
gear_rate = part_rate("gear_rate", "all the gears (gear)")
actuator_rate = part_rate("actuator_rate", "the piston or slider and its bore (actuator)")
shaft_rate = part_rate("shaft_rate", "the shaft (shaft)")


def handbook_rate(source: str, formula: Formula, unit: Unit = units.PER_MILLION_CYCLES) -> Step:
    """What the handbook rates per cycle. The conversion to hours that follows it is relxl's."""
    return Step("handbook_rate", "the handbook's own figure", source, formula, unit=unit)


def impact_factor(name: str, source: str) -> Factor:
    return table_factor(name, "impact and vibration", source, (impact, vibration), IMPACT_FACTORS)


def lubricant_factor(name: str, source: str) -> Factor:
    ratio = specified_viscosity / operating_viscosity
    thinning = Step("viscosity_ratio", "specified over operating viscosity", source, ratio, usual=(None, 2))
    return Factor(name, "lubricant", source, IF(given(specified_viscosity, operating_viscosity), thinning**0.54, 1))


def hot_steel(temperature: Quantity) -> Expression:
    """The temperature factor of gears, fasteners and shafts."""
    return IF(temperature > 160, (460 + temperature) / 620, 1)


def temperature_margin(source: str, rated: Quantity, operating: Quantity, usual: Range = (None, None)) -> Step:
    unit = units.CELSIUS_RISE if rated.unit is units.CELSIUS else units.FAHRENHEIT_RISE
    return Step("margin", "rated less operating temperature", source, rated - operating, unit=unit, usual=usual)


def hot_rubber(source: str, margin: Step) -> Factor:
    """The temperature factor of seals and hoses."""
    return Factor("C_T", "temperature", source, IF(margin > 40, 0.21, 2 ** (-margin / 18)))
