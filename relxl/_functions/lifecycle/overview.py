"""A life cycle at a glance: stage by stage, and as points for a chart."""

import math
from typing import Annotated

import numpy as np

from relxl._cells.scalars import DURATION
from relxl._cells.values import Cell, Grid
from relxl._core.life.laws import WEIBULL
from relxl._core.lifecycle.model import LifeCycle
from relxl._core.numerics import Floats
from relxl._functions.arguments import number
from relxl._functions.lifecycle.control import one_stage
from relxl._functions.lifecycle.stages import ConstantRate, Row, Stages
from relxl._functions.registry import Category, Example, worksheet_function
from relxl._functions.results import finite_cells

POINTS = 150
_FIGURES = ("reliability", "exponential", "hazard")


@worksheet_function(
    Category.LIFECYCLE,
    Example((0.0001, one_stage(0.0002)), gives=[["stage", "end", *_FIGURES], [1, 1000, 0.740818, 0.904837, 0.0003]]),
)
def lifecycle_table(rate: ConstantRate, stages: Stages) -> Grid:
    """What each stage comes to, in a header and a row beside each row of the stages table.

    At the stage's `end` it gives the `reliability` G, the `exponential` that the constant rate alone would leave, and
    the `hazard`. Then come the law's `alpha` and `beta`, and a Weibull law's `scale`, however they were typed.
    """
    cycle = stages.life_cycle(rate)
    at_ends = _figures(cycle, np.array([end for end in stages.ends if math.isfinite(end)]))
    at_ends += [[None] * (1 + len(_FIGURES))] * (len(stages) - len(at_ends))
    rows = zip(stages.labels, at_ends, stages.rows, strict=True)
    table = stages.places.lay_out_rows([[label, *figures, *_parameters(row)] for label, figures, row in rows])
    table[stages.header] = ["stage", "end", *_FIGURES, "alpha", "beta", "scale"]
    return table


@worksheet_function(
    Category.LIFECYCLE,
    Example((0, one_stage(0.0002), 1000), gives=[["t", "reliability"], [0.544331, 0.999891]]),
)
def lifecycle_curve(
    rate: ConstantRate, stages: Stages, up_to: Annotated[float, number(DURATION, "The last time to draw")]
) -> Grid:
    """A header and 150 points for a chart of G(t) and of the bathtub curve.

    The columns are `t`, `reliability`, `exponential` (by the constant rate alone), `hazard` and the constant `rate`.
    The times lie closer together near 0, where the hazard changes fastest, and stop at the last stage's end.
    """
    cycle = stages.life_cycle(rate)
    times = min(up_to, stages.ends[-1]) * (np.arange(1, POINTS + 1) / POINTS) ** 1.5
    return [["t", *_FIGURES, "rate"], *([*row, cycle.rate] for row in _figures(cycle, times))]


def _figures(cycle: LifeCycle, times: Floats) -> Grid:
    if not len(times):
        return []
    figures = np.column_stack([times, cycle.reliability(times), np.exp(-cycle.rate * times), cycle.hazard(times)])
    return finite_cells(figures)


def _parameters(row: Row) -> list[Cell]:
    if row.mu is None or row.sigma is None:
        return [0.0, None, None]
    if row.law is not WEIBULL:
        return [row.mu, row.sigma, None]
    alpha, scale = (float(value) if 0 < value < math.inf else None for value in np.exp([-row.mu / row.sigma, row.mu]))
    return [alpha, 1 / row.sigma, scale]
