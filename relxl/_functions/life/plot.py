"""The probability plot."""

from dataclasses import replace
from typing import Annotated

import numpy as np

from relxl._cells.scalars import Domain
from relxl._cells.values import Grid, column, is_blank
from relxl._core.life.data import LifeData, Status
from relxl._core.life.empirical import evenly_spread, plot_points
from relxl._core.problems import NumberError, warn
from relxl._core.wording import shown
from relxl._functions.arguments import number
from relxl._functions.life.choices import RANKS, RELATIONS
from relxl._functions.life.data import Counts, EndTimes, Lives, Statuses, Times, read_lives
from relxl._functions.life.labels import label_of, read_modes
from relxl._functions.life.stress_values import Stress, read_stresses
from relxl._functions.life.table import FitCells, FitTable, ModesTable, NoBoundsError
from relxl._functions.life.table.base import ANY
from relxl._functions.life.using import TYPED
from relxl._functions.registry import Category, Example, worksheet_function
from relxl._functions.results import finite_cells

_POINTS = Domain("a number of points", at_least=2)
Points = Annotated[float | None, number(_POINTS, "The most points to give, spread evenly; all if blank")]


@worksheet_function(
    Category.LIFE,
    Example((TYPED, column(500, 900, 1400)), gives=[["time", "fraction"], [500, 0.205882], [900, 0.5]]),
)
def life_plot(
    fit: FitCells,
    times: Times,
    status: Statuses = None,
    counts: Counts = None,
    end_times: EndTimes = None,
    points: Points = None,
) -> Grid:
    """A probability plot ready to chart: each failure's point, with the fit's line and band at its time.

    Chart `y`, `line`, `lower` and `upper` against `x`. On Weibull and exponential paper x is ln(t - threshold) and
    y is ln(-ln(1 - fraction)); on normal and lognormal paper x is t or ln t, and y is the normal deviate. `fraction`
    is the median rank, adjusted for suspensions; with L or I rows it is Turnbull's estimate, and with late entry the
    middle of Kaplan and Meier's step. `lower` and `upper` bound the fraction failed, and are empty where the fit gives
    no bounds.

    With a fit from LIFE_STRESS each time is first carried to the use stress. With one from LIFE_MODES, failures by the
    modes left out are suspensions.
    """
    life, relation = fit.life, RELATIONS.find(fit.cell("relation"))
    lives = read_lives(times, status, counts, end_times, uses=("stress",) if relation else ())
    data = _at_use_stress(lives, fit, relation) if relation else _of_modes_kept(lives, fit)
    ages = fractions = np.empty(0)
    if data.failures:
        with lives.items.naming_rows(otherwise="times"):
            ages, fractions = plot_points(data, life, RANKS.find(fit.cell("ranks")) or "benard")
    if not len(ages):
        raise NumberError("times: no point can be plotted; that needs a failure's time, or failures and survivors")
    y = life.law.standard.quantile(np.log1p(-fractions))
    if points is not None:
        kept = evenly_spread(y, int(points))
        ages, fractions, y = ages[kept], fractions[kept], y[kept]
    x = life.law.axis(ages - life.threshold)
    if np.isinf(x).any():
        raise NumberError(
            f"times: the failure at {shown(ages[0])} cannot happen under this law, which starts at "
            f"{shown(life.threshold)}; give the data that were fitted"
        )
    try:
        band = fit.bounds().z_at(ages)
    except NoBoundsError as reason:
        band = np.full_like(ages, np.nan), np.full_like(ages, np.nan)
        if fit.cell("bounds") not in (None, "none"):
            warn(str(reason))
    rows = finite_cells(np.column_stack([ages, fractions, x, y, life.z(ages), *band]))
    return [["time", "fraction", "x", "y", "line", "lower", "upper"], *rows]


def _at_use_stress(lives: Lives, fit: FitTable, relation: str) -> LifeData:
    data = lives.data
    if lives.stress is None:
        warn("times: has no stress column, so the lives are plotted as if they ran at the use stress; add that column")
        return data
    fit.require(["slope", "use_stress"])
    unit = fit.cell("stress_unit")
    use = Stress(fit.number("use_stress", ANY), "" if is_blank(unit) else label_of(unit))
    x, x_use, _ = read_stresses(relation, lives.stress, use, fit.name)
    return data.scaled(np.exp(fit.number("slope", ANY) * (x_use - x)))


def _of_modes_kept(lives: Lives, fit: FitTable) -> LifeData:
    if not isinstance(fit, ModesTable) or fit.cell("without") is None:
        return lives.data
    labels = read_modes(lives, "times")
    left_out = [index for index, name in enumerate(labels.names) if fit.index_of(name) is None]
    status = np.where(np.isin(labels.of_rows, left_out), np.int8(Status.SUSPENDED), lives.data.status)
    return replace(lives.data, status=status)
