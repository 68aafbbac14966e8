"""Reliability from the data alone, with no law assumed."""

from typing import Annotated

import numpy as np

from relxl._cells.lists import Numbers
from relxl._cells.scalars import TIME
from relxl._cells.values import EMPTY, Grid, column
from relxl._core.life.bounds import normal_deviate
from relxl._core.life.empirical import evenly_spread, turnbull_reliability
from relxl._core.life.survival import kaplan_meier
from relxl._functions.arguments import numbers
from relxl._functions.life.data import Data, read_lives
from relxl._functions.life.fitting import NIST_TEST, Confidence
from relxl._functions.life.plot import Points
from relxl._functions.registry import Category, Example, worksheet_function
from relxl._functions.results import finite_cells


@worksheet_function(
    Category.LIFE,
    Example(
        (NIST_TEST, column(200, 400)), gives=[["time", "reliability", "se"], [200, 0.9, 0.06708], [400, 0.5, 0.1118]]
    ),
)
def life_survival(
    data: Data,
    t: Annotated[Numbers | None, numbers(TIME, "The ages to give; each age of failure if blank", block=True)] = None,
    confidence: Confidence = 0.95,
    points: Points = None,
) -> Grid:
    """The Kaplan-Meier curve: reliability at each age from the data alone, with its standard error and bounds.

    A unit suspended at the age of a failure counts as at risk there, and one that enters at that age does not. `se` is
    Greenwood's. The bounds are two-sided and log-log, as the last column says, and are empty where reliability is 0
    or 1. Ages that no unit was watched to are left empty. With L or I rows the curve is Turnbull's, with no bounds,
    and is empty inside an interval where it falls. For a chart, `points` thins the ages of failure, and adds the
    longest time.
    """
    lives = read_lives(data, name="data")
    ages = None if t is None else t.values
    with lives.items.naming_rows(otherwise="data"):
        if lives.data.inspected:
            curve, method = turnbull_reliability(lives.data, ages), "turnbull"
            curve = np.pad(curve, ((0, 3), (0, 0)), constant_values=np.nan)
        else:
            if points is not None and t is None:
                ages = np.union1d(lives.data.times[lives.data.has_failed], lives.data.times.max())
            curve = kaplan_meier(lives.data, ages, normal_deviate(confidence))
            method = f"kaplan-meier, {100 * confidence:.6g}% log-log bounds"
    if points is not None and t is None:
        curve = curve[:, evenly_spread(curve[0], int(points))]
    rows = [[*row, EMPTY] for row in finite_cells(curve.T)]
    rows[0][-1] = method
    return [["time", "reliability", "se", "lower", "upper", "method"], *rows]
