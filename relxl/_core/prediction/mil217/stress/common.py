"""Inputs and factors that several sections share."""

from collections.abc import Iterable, Mapping

from relxl._core.prediction import units
from relxl._core.prediction.expressions import Expression, Formula, exp, expression
from relxl._core.prediction.inputs import Choice, Quantity, given
from relxl._core.prediction.mil217.environments import ENVIRONMENT_WORDS, by_environment
from relxl._core.prediction.mil217.quality import Grades
from relxl._core.prediction.model import Model
from relxl._core.prediction.steps import Base, Factor, Named, Refuse, Warn, base
from relxl._core.prediction.tables import Lookup, table_factor
from relxl._core.prediction.vocabulary import Vocabulary

BOLTZMANN = 8.617e-5
"""In eV/K, to the handbook's digits."""
ONE_SOURCE = "comes from one copy of the handbook, which no other confirms"
_OVERSTRESSED = "the handbook has no rate for a part beyond its rating"


class StressModel(Model):
    doubts_short_lives = False  # a lamp, or anything fired from a cannon, does last only hours


def worded(name: str, meaning: str, vocabulary: Vocabulary, default: str | None = None) -> Choice:
    return Choice(name, vocabulary.words, meaning, default=default, vocabulary=vocabulary)


def kinds(
    part: str, words: Iterable[str], also: Mapping[str, Iterable[str]] | None = None, meaning: str = ""
) -> Choice:
    """The input `type`, whose words need no description."""
    vocabulary = Vocabulary(f"a type of {part}", dict.fromkeys(words, ""), also, understood=part)
    return worded("type", meaning or f"The kind of {part}", vocabulary)


environment = worded("environment", "Where it works, as a code or in words: GF, or ground fixed", ENVIRONMENT_WORDS)
ambient_temperature = Quantity("ambient_temperature", units.CELSIUS, "Of the air around it", usual=(-55, 150))
rated_temperature = Quantity(
    "rated_temperature", units.CELSIUS, "The highest that its maker allows", optional="it is not checked"
)
power = Quantity("power", units.WATT, "Power that it dissipates")
rated_power = Quantity("rated_power", units.WATT, "Power that it is rated for")
rated_voltage = Quantity("rated_voltage", units.VOLT, "Voltage that it is rated for")
rated_current = Quantity("rated_current", units.AMPERE, "Current that it is rated for")


def count(name: str, meaning: str, *, at_least: int = 1) -> Quantity:
    return Quantity(name, units.COUNT, meaning, at_least=at_least, whole=True)


def stress_ratio(name: str, meaning: str, section: str, formula: Expression) -> Quantity:
    """Given as a fraction, or worked out from the stress and the rating."""
    ratio = Quantity(name, units.NUMBER, meaning, at_least=0, otherwise=formula, source=section)
    return ratio.but(checks=[Refuse(ratio > 1, f"{_OVERSTRESSED}; it must be at most 1, or 100%")])


def within_rating(stress: Named, rating: Quantity = rated_temperature) -> Refuse:
    return Refuse(stress > rating, f"{_OVERSTRESSED}; lower {stress}, or choose another part")


def heating(theta: Formula, temperature: Expression) -> Expression:
    """How much faster it fails than at 25 °C."""
    return exp(theta * (1 / expression(298) - 1 / (temperature + 273)))


def arrhenius(energy: Formula, temperature: Expression) -> Expression:
    return heating(expression(energy) / BOLTZMANN, temperature)


def base_by_type(section: str, kind: Choice, rates: Mapping[str, float]) -> Base:
    return base(section, Lookup(section, kind, rates))


def temperature_factor(section: str, formula: Formula) -> Factor:
    return Factor("pi_T", "temperature", section, formula)


def quality_input(grades: Grades) -> Choice:
    return worded("quality", "The grade that it was bought to", grades.vocabulary, grades.lowest)


def quality_factor(section: str, grades: Grades, quality: Choice | None = None) -> Factor:
    grade = quality_input(grades) if quality is None else quality
    return table_factor("pi_Q", "quality", section, grade, grades.factors)


def environment_factor(section: str, figures: str) -> Factor:
    way_out = "the part is not normally used there, so take its rate from its maker"
    return table_factor("pi_E", "environment", section, environment, by_environment(figures), way_out=way_out)


def junction_temperature(section: str, usual_resistance: Expression) -> Quantity:
    """Given, or worked out from the case. `usual_resistance` is the handbook's, for a case whose own is not known."""
    usual_case = Lookup("Usual case", environment, by_environment("35 45 50 45 50 60 60 75 75 60 35 50 60 45"))
    case = Quantity("case_temperature", units.CELSIUS, "Of its case", default=usual_case, source="by environment")
    resistance = Quantity(
        "thermal_resistance", units.KELVIN_A_WATT, "From junction to case", otherwise=usual_resistance, source=section
    )
    doubt = Warn(~given(resistance), f"the usual thermal_resistance of that outline {ONE_SOURCE}; give the maker's")
    heat = power * resistance.but(checks=[doubt])
    junction = Quantity(
        "junction_temperature",
        units.CELSIUS,
        "Of the junction",
        usual=(-55, 175),
        otherwise=case + heat,
        source=section,
    )
    return junction.but(checks=[Refuse(junction > 200, "that is beyond the rating of a silicon part; check it")])
