"""From a part's share of the reliability to its size, its life or its safety factor."""

from typing import Annotated

from relxl._cells.scalars import DURATION, TARGET, Domain, Words
from relxl._core.problems import InputError, NumberError, warn
from relxl._core.sizing import bearings, interference, life
from relxl._core.sizing.bearings import LIFE_EXPONENTS, MODELS, Duty
from relxl._core.wording import shown
from relxl._functions.allocation.mission import Hours
from relxl._functions.arguments import choice, number
from relxl._functions.headed_units import in_period
from relxl._functions.registry import Category, Example, worksheet_function

_LOAD = Domain("a load", above=0)
_STRESS = Domain("a stress", above=0)
_DEVIATION = Domain("a standard deviation", at_least=0)
_CV = Domain("a coefficient of variation", at_least=0)
_LOGNORMAL = {"lognormal": ["log normal"]}
_LIFE_LAWS = {
    "weibull": (life.weibull_mean, "its shape"),
    "lognormal": (life.lognormal_mean, "sigma, the standard deviation of ln t"),
    "normal": (life.normal_mean, "its cv, the standard deviation over the mean"),
}

Share = Annotated[float, number(TARGET, "The reliability required of the part")]
Rpm = Annotated[float, number(Domain("a speed", above=0), "The speed, in revolutions per minute")]
Load = Annotated[float, number(_LOAD, "The equivalent dynamic load, with any application factor")]
BearingKind = Annotated[str, choice(Words(*LIFE_EXPONENTS), "The rolling elements")]
Model = Annotated[
    str,
    choice(
        Words(*MODELS, also={"iso2007": ["iso 2007"], "iso1990": ["iso 1990"], "catalogue": ["catalog"]}),
        "How life depends on reliability",
    ),
]
ScatterLaw = Annotated[str, choice(Words("normal", "lognormal", also=_LOGNORMAL), "The law of stress and strength")]


@worksheet_function(
    Category.ALLOCATION, Example((0.9, 30000, 300, 2.278, "ball", "catalogue"), gives=18.59), elementwise=True
)
def bearing_rating(
    P: Share, hours: Hours, rpm: Rpm, load: Load, kind: BearingKind = "ball", model: Model = "iso2007"
) -> float:
    """The basic dynamic load rating C, in the load's unit, that a rolling bearing needs to last with reliability P.

    It covers fatigue of the rolling contacts, with no factor for lubrication or dirt: to apply ISO 281's aISO,
    divide the hours by it. The standard's table runs from 90% to 99.95% (to 99% in `iso1990`). Beyond it the models
    can differ threefold, so the result comes with a warning. So does a load above half the rating.
    """
    return bearings.bearing_rating(P, Duty(hours, rpm, load, LIFE_EXPONENTS[kind]), MODELS[model])


@worksheet_function(
    Category.ALLOCATION, Example((19.5, 30000, 300, 2.278, "ball", "catalogue"), gives=0.919), elementwise=True
)
def bearing_reliability(
    rating: Annotated[float, number(Domain("a load rating", above=0), "The dynamic load rating C, in the load's unit")],
    hours: Annotated[float, in_period("hours", "hours", number(DURATION, "The hours of work"))],
    rpm: Rpm,
    load: Load,
    kind: BearingKind = "ball",
    model: Model = "iso2007",
) -> float:
    """The reliability of a rolling bearing of a given load rating: the inverse of BEARING_RATING.

    `iso2007` and `catalogue` have a failure-free life, 5% and 2% of L10, within which they give exactly 1. That is
    an extrapolation, and like any result outside the standard's table it comes with a warning.
    """
    return bearings.bearing_reliability(rating, Duty(hours, rpm, load, LIFE_EXPONENTS[kind]), MODELS[model])


@worksheet_function(Category.ALLOCATION, Example((0.999991, 2160, "normal", 0.1), gives=3781.75), elementwise=True)
def required_life(
    P: Share,
    hours: Hours,
    law: Annotated[str, choice(Words("exponential", *_LIFE_LAWS, also=_LOGNORMAL), "The law of the part's life")],
    spread: Annotated[
        float | None, number(Domain("a spread", above=0), "The Weibull shape, the lognormal sigma or the normal cv")
    ] = None,
) -> float:
    """The mean life, in hours, that a part needs if it is to last the given hours with reliability P.

    Near P = 1 the law and its spread decide the answer, by orders of magnitude, so show them beside it.
    The exponential law has no spread.
    """
    if law == "exponential":
        if spread not in (None, 1):
            warn(f"spread: {shown(spread)} went unused, since the exponential law has none")
        return life.weibull_mean(P, hours, shape=1)
    mean_life, meaning = _LIFE_LAWS[law]
    if spread is None:
        raise InputError(f"spread: is empty; for the {law} law give {meaning}")
    return mean_life(P, hours, spread)


@worksheet_function(Category.ALLOCATION, Example((20, 6, 40, 7), gives=0.9849702), elementwise=True)
def stress_strength(
    stress: Annotated[float, number(_STRESS, "The mean of the worst stress in the whole life")],
    stress_sd: Annotated[float, number(_DEVIATION, "Its standard deviation")],
    strength: Annotated[float, number(Domain("a strength", above=0), "The mean strength, in the same unit")],
    strength_sd: Annotated[float, number(_DEVIATION, "Its standard deviation")],
    law: ScatterLaw = "normal",
) -> float:
    """The chance that a part's strength exceeds its stress, when the two scatter independently.

    For the lognormal law too, give the mean and deviation of the quantity itself, not of its logarithm.
    """
    if not stress_sd and not strength_sd:
        raise NumberError("stress_sd and strength_sd: both are 0, so nothing is left to chance; give at least one")
    reliability = interference.normal_reliability if law == "normal" else interference.lognormal_reliability
    return reliability(stress, stress_sd, strength, strength_sd)


@worksheet_function(Category.ALLOCATION, Example((0.999991, 0.15, 0.08), gives=1.9209), elementwise=True)
def safety_factor(
    P: Share,
    stress_cv: Annotated[float, number(_CV, "The stress's standard deviation over its mean")],
    strength_cv: Annotated[float, number(_CV, "The strength's standard deviation over its mean")],
    law: ScatterLaw = "normal",
) -> float:
    """The ratio of mean strength to mean stress that gives reliability P: the inverse of STRESS_STRENGTH."""
    for name, cv in (("stress_cv", stress_cv), ("strength_cv", strength_cv)):
        if cv > 1:
            warn(f"{name}: {shown(cv)} is a deviation larger than the mean; did you mean {shown(cv)}%?")
    factor = interference.normal_factor if law == "normal" else interference.lognormal_factor
    return factor(P, stress_cv, strength_cv)
