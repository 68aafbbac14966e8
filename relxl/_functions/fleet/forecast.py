"""LIFE_FORECAST: how many of a fleet will fail, and how many spares to hold."""

from typing import Annotated

import numpy as np

from relxl._cells.lists import Items
from relxl._cells.scalars import BOUNDS_CONFIDENCE, DURATION, TIME, Domain, Words
from relxl._cells.values import Grid, column, scanned
from relxl._core.fleet import forecast
from relxl._core.fleet.renewal import Fleet
from relxl._core.life.data import Status
from relxl._core.life.laws import Life
from relxl._core.numerics import Floats
from relxl._core.problems import InputError, NumberError, warn
from relxl._core.wording import shown
from relxl._functions.arguments import cells, choice, items, number
from relxl._functions.fleet.events import marks_a_survivor
from relxl._functions.life.data import read_lives
from relxl._functions.life.table import FitCells, NoBoundsError
from relxl._functions.registry import Category, Example, worksheet_function
from relxl._functions.results import Figures, result_table

_UNITS = Domain("a number of units", at_least=0, at_most=1e9, whole=True)
_LEAST_LOG_SURVIVAL = -14
_STEPS_OF_CURVE = 12
_TYPED: Grid = [["weibull", "estimate"], ["shape", 1], ["scale", 1000]]


@worksheet_function(
    Category.FLEET,
    Example((_TYPED, column(0, 400), 100, column(30, 20)), gives=[["forecast"], ["first_failures", 4.75813]]),
)
def life_forecast(
    fit: FitCells,
    ages: Annotated[Grid, cells("The age of each unit that still works; or a table of life data, for its survivors")],
    horizon: Annotated[float, number(DURATION, "How much longer each unit will run, in the unit of the fit's times")],
    counts: Annotated[Items | None, items("How many units have each age, or one number for all; 1 if blank")] = None,
    confidence: Annotated[
        float, number(BOUNDS_CONFIDENCE, "Two-sided for the bounds, and one-sided for the spares")
    ] = 0.95,
    warranty: Annotated[float | None, number(DURATION, "The age beyond which a failure does not count")] = None,
    starts: Annotated[Items | None, items("For units still to be delivered, how long from now they start work")] = None,
    what: Annotated[str, choice(Words("table", "curve"), "What to give")] = "table",
) -> Grid:
    """How many of a fleet's units will fail within the horizon, given their ages, and how many spares that takes.

    `first_failures` counts the present units, with bounds on that count. `renewal_failures` adds the failures of their
    replacements, which are new, and `spares` is the least stock that covers them. These take the law as known.
    `first_with_fit` and `spares_with_fit` allow for the fit's own uncertainty too: use those where they are given.

    `curve` gives a header, then the first failures by each twelfth of the horizon, with the widest bounds there are.
    """
    life = fit.life
    rows, present, units = _read_fleet(ages, counts)
    _check_ages(life, rows, present)
    delays = 0 if starts is None else starts.beside(rows, repeat=True).numbers(TIME, blank=0)
    try:
        nearby = forecast.nearby_laws(life, fit.covariance())
    except NoBoundsError:
        nearby = []

    def up_to(time: float) -> tuple[Fleet, forecast.Count, forecast.Count | None]:
        windows = np.minimum(time - delays, (warranty or np.inf) - present).clip(0)
        fleet = Fleet.of(life.log_survival, present, windows, units)
        known = forecast.first_failures(fleet, confidence)
        return fleet, known, forecast.first_with_fit(known, nearby, fleet, confidence) if nearby else None

    if what == "curve":
        steps = {time: up_to(time) for time in np.linspace(0, horizon, _STEPS_OF_CURVE + 1).tolist()}
        return [["time", "first_failures", "lower", "upper"], *([t, *(w or k)] for t, (_, k, w) in steps.items())]
    fleet, known, wider = up_to(horizon)
    renewals, stock = forecast.spares(life.log_survival, fleet, confidence)
    figures: Figures = {
        "first_failures": known,
        "renewal_failures": renewals,
        "spares": stock,
        "first_with_fit": wider,
        "spares_with_fit": forecast.spares_with_fit(renewals, stock, nearby, fleet, confidence) if nearby else None,
        "units": float(units.sum()),
        "bounds": "the law is taken as known" + (", except in the with_fit rows" if wider else ""),
        "confidence": confidence,
    }
    return result_table("forecast", figures)


def _read_fleet(grid: Grid, counts: Items | None) -> tuple[Items, Floats, Floats]:
    """The cells of the ages, the ages, and the units of each."""
    grid = scanned(grid)
    is_marked = str in grid.kinds and any(map(marks_a_survivor, grid.cells))
    if (len(grid) == 1 or len(grid[0]) == 1) and not is_marked:
        rows = Items.of("ages", grid).below_header()
        units = np.ones(len(rows)) if counts is None else counts.beside(rows, repeat=True).numbers(_UNITS, blank=1)
        return rows, rows.numbers(TIME), units
    if counts is not None:
        raise InputError("counts: cannot go with a table of life data; put them in it, headed count")
    lives = read_lives(grid, name="ages")
    working = lives.data.rows(Status.SUSPENDED)
    if not len(working):
        raise InputError("ages: the table marks no unit as still working; mark those S, or give their ages alone")
    rows, units = lives.items.pick(working.tolist()), lives.data.counts[working]
    if not (allowed := _UNITS.allows_each(units)).all():
        raise _UNITS.refusal(units[allowed.argmin()], "each").at(rows.place(int(allowed.argmin())))
    return rows, lives.data.times[working], units


def _check_ages(life: Life, rows: Items, ages: Floats) -> None:
    oldest = int(ages.argmax())
    log_survival = float(life.log_survival(ages[oldest]))
    if log_survival < _LEAST_LOG_SURVIVAL:
        sentence = (
            f"{rows.place(oldest)}: under this law not one unit in a million lives to {shown(ages[oldest])}; "
            "check that the ages are in the unit of the fit's times"
        )
        if log_survival < -1e6:
            raise NumberError(sentence)
        warn(sentence)
