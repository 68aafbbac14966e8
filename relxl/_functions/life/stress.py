"""Life at a stress other than those tested."""

from typing import Annotated

import numpy as np

from relxl._cells.values import Grid
from relxl._core.life.bounds import Wald, normal_deviate
from relxl._core.life.fitting import Fit
from relxl._core.life.laws import LAWS
from relxl._core.life.stress import fit_stress
from relxl._functions.arguments import choice, single
from relxl._functions.life.choices import RELATIONS, law_names
from relxl._functions.life.data import Data, read_lives
from relxl._functions.life.fitting import Confidence
from relxl._functions.life.labels import needed
from relxl._functions.life.stress_values import Stress, read_stresses
from relxl._functions.life.table.single import write_fit
from relxl._functions.registry import Category, Example, worksheet_function
from relxl._functions.results import Figures

# Mean lives of 800 at 10 kN and 100 at 20 kN: life goes as the inverse cube, so it is 6,400 at 5 kN.
_TWO_LOADS: Grid = [["time", "count", "stress [kN]"], [400, 3, 10], [1200, 3, 10], [50, 3, 20], [150, 3, 20]]


@worksheet_function(
    Category.LIFE,
    Example(("exponential", "power", _TWO_LOADS, 5), gives=[["exponential", "estimate"], ["rate", 0.00015625]]),
)
def life_stress(
    law: Annotated[str, choice(law_names("weibull", "lognormal", "exponential"), "The law at every stress")],
    relation: Annotated[str, choice(RELATIONS, "How life depends on a load or voltage, or on a temperature")],
    data: Data,
    use_stress: Annotated[
        Stress, single(Stress.read, 'The stress in use, in the unit of the data or with its own: "40 °C"')
    ],
    confidence: Confidence = 0.95,
) -> Grid:
    """The law of life at the use stress, from tests at other stresses, in a table that other formulas take.

    The data need a `stress` column; keep the stresses at which nothing failed. With `power`, life is proportional to
    stress^-slope. With `arrhenius` it is proportional to exp(slope / kT), so `slope` is the activation energy in eV;
    temperatures need their unit, as in the heading `stress [°C]`.

    `acceleration` is life at the use stress over life at the nearest stress tested, or 1 within the tested range.
    `same_shape_p` and `straight_line_p` test the model against a fit at each stress: below about 0.01, doubt it.
    The bounds are Wald's, and hold only if units fail in the same way at the use stress.
    """
    lives = read_lives(data, name="data", uses=("stress",))
    x, x_use, unit = read_stresses(relation, needed(lives.stress, "stress"), use_stress, "use_stress")
    with lives.items.naming_rows(otherwise="data"):
        found = fit_stress(LAWS[law], lives.data, x, x_use, confidence)
    margin = normal_deviate(confidence) * found.slope_error
    slopes = found.slope, found.slope - margin, found.slope + margin
    acceleration, *ends = (float(np.exp(slope * found.beyond)) for slope in slopes)
    more: Figures = {
        "slope": slopes,
        "relation": relation,
        "use_stress": use_stress.value,
        "stress_unit": unit,
        "acceleration": (acceleration, min(ends), max(ends)),
        "same_shape_p": found.same_shape.p,
        "straight_line_p": found.straight_line.p,
    }
    bounds = Wald(found.distribution, found.covariance, confidence)
    fit = Fit(found.distribution, found.loglik, "mle", "wald", bounds, found.covariance)
    return write_fit(fit, lives.data, confidence, None, more)
