"""Fitting a law to life data, and comparing the laws."""

from typing import Annotated, cast

import numpy as np

from relxl._cells.scalars import BOUNDS_CONFIDENCE, Domain
from relxl._cells.values import EMPTY, Cell, Grid, column
from relxl._core.life.comparison import compare_laws
from relxl._core.life.fitting import fit_law
from relxl._core.life.laws import LAWS
from relxl._core.life.mixture import fit_mixture
from relxl._core.problems import InputError
from relxl._core.wording import shown
from relxl._functions.arguments import choice, number
from relxl._functions.life.choices import BOUNDS, LAW_NAMES, METHODS, MIXTURE, RANKS
from relxl._functions.life.data import Counts, EndTimes, Statuses, Times, read_lives
from relxl._functions.life.table.compound import write_mixture
from relxl._functions.life.table.single import write_fit
from relxl._functions.registry import Category, Example, worksheet_function
from relxl._functions.results import Figures, finite_cells

SHAPE = Domain("a Weibull shape", above=0)

Method = Annotated[str, choice(METHODS, "Maximum likelihood, or rank regression on X (time) or on Y (rank)")]
Confidence = Annotated[float, number(BOUNDS_CONFIDENCE, "The confidence of the two-sided bounds, as a fraction")]
BoundsKind = Annotated[str, choice(BOUNDS, "Fisher-matrix bounds, or likelihood-ratio, which suit few failures better")]
Shape = Annotated[
    float | None,
    number(SHAPE, "A known shape (Weibayes), which works even with no failures"),
]
Ranks = Annotated[str, choice(RANKS, "The median ranks of rank regression and the plot; the last two are Weibull++'s")]

# NIST/SEMATECH e-Handbook of Statistical Methods, section 8.4.1.3: 10 of 20 units fail in a test of 500 hours.
NIST_TEST: Grid = [
    ["time, hours", "status", "count"],
    *(cast(list[Cell], [float(time), "F", 1.0]) for time in (54, 187, 216, 240, 244, 335, 361, 373, 375, 386)),
    [500.0, "S", 10.0],
]


@worksheet_function(
    Category.LIFE, Example((NIST_TEST,), gives=[["weibull", "estimate"], ["shape", 1.7208], ["scale", 606.5]])
)
def weibull_fit(
    times: Times,
    status: Statuses = None,
    counts: Counts = None,
    end_times: EndTimes = None,
    method: Method = "mle",
    confidence: Confidence = 0.95,
    bounds: BoundsKind = "wald",
    shape: Shape = None,
    ranks: Ranks = "benard",
) -> Grid:
    """A Weibull law fitted to lives: shape, scale, B10 and mean life, with bounds, in a table that other formulas take.

    R(t) = exp(-(t/scale)^shape). The table names the method and the bounds. Its last rows, the covariance and for
    likelihood bounds the contour, are for later formulas: pass them the whole table.

    Statuses of 1 and 0 are read only under a header that says what 1 means, such as `failed` or `censored`.
    Where no estimate exists the result is an error that says why. With fewer than about 20 failures Wald bounds are too
    narrow, and likelihood bounds come much closer to their confidence. A table's `entry` column gives the age at which
    each unit came under watch, if not new.

    Rank regression with Benard's ranks gives no bounds. With `exact` median ranks it gives Weibull++'s line and its
    Fisher-matrix bounds, with a warning that they can be too narrow; `grouped` also puts one point for all the failures
    at a time, at the highest of their ranks.

    With a known shape and no failures, the estimate is the customary 63.2% lower bound, `lower` is a one-sided bound
    at (1 + confidence) / 2, and `upper` is empty.
    """
    return life_fit("weibull", times, status, counts, end_times, method, confidence, bounds, shape, ranks)


@worksheet_function(
    Category.LIFE,
    Example(("normal", column(2, 4, 4, 4, 5, 5, 7, 9)), gives=[["normal", "estimate"], ["mu", 5], ["sigma", 2]]),
)
def life_fit(
    law: Annotated[str, choice(LAW_NAMES, "The law")],
    times: Times,
    status: Statuses = None,
    counts: Counts = None,
    end_times: EndTimes = None,
    method: Method = "mle",
    confidence: Confidence = 0.95,
    bounds: BoundsKind = "wald",
    shape: Shape = None,
    ranks: Ranks = "benard",
) -> Grid:
    """Any law fitted to lives, in the same table as WEIBULL_FIT gives.

    `weibull3` adds a `threshold`, before which nothing fails. `mu` and `sigma` are the mean and standard deviation
    of t (normal) or of ln t (lognormal); by maximum likelihood sigma has the divisor n, not n - 1. The normal law is
    not truncated at 0. The exponential `rate` is per unit of the times.

    `weibull mixture` is two populations, such as weak and sound parts: `share_1` of the units follow the Weibull law
    with the smaller scale. `aicc_gain` is how much better it fits than one Weibull law.
    """
    if shape is not None and law != "weibull":
        raise InputError(f"shape: {shown(shape)} is a known shape, which only weibull takes; leave it blank for {law}")
    if method != "mle" and bounds != "wald":
        raise InputError(f"bounds: likelihood bounds belong to the method mle, not {method}; leave one of them blank")
    if law == MIXTURE and (method, bounds) != ("mle", "wald"):
        raise InputError("law: a mixture has only the method mle and the bounds wald; leave both blank")
    lives = read_lives(times, status, counts, end_times)
    named_ranks: Figures = {} if ranks == "benard" else {"ranks": ranks}
    with lives.items.naming_rows(otherwise="times"):
        if law == MIXTURE:
            return write_mixture(fit_mixture(lives.data), lives.data, confidence, named_ranks)
        fit = fit_law(LAWS[law], lives.data, method, bounds, confidence, shape, ranks)
    return write_fit(fit, lives.data, confidence, shape, named_ranks)


@worksheet_function(Category.LIFE, Example((NIST_TEST,), gives=[["law", "aicc"], ["weibull", 154.98]]))
def life_compare(times: Times, status: Statuses = None, counts: Counts = None, end_times: EndTimes = None) -> Grid:
    """Every law fitted to the same lives, best first by AICc, with goodness of fit.

    `delta` is AICc above the best: the data do not separate laws that are within about 2. `ad` (Anderson-Darling)
    and `ks` (Kolmogorov-Smirnov) measure the distance from the data, so less is better; `ad` needs exact failure
    times and no late entry. `b10` shows how much the choice matters. A law with no estimate comes last, with the
    reason in `note`.
    """
    lives = read_lives(times, status, counts, end_times)
    with lives.items.naming_rows(otherwise="times"):
        entries = compare_laws(lives.data)
    rows: Grid = [["law", "aicc", "delta", "loglik", "ad", "ks", "b10", "note"]]
    for entry in entries:
        if entry.fit is None:
            rows.append([entry.law.name, *[EMPTY] * 6, entry.note])
            continue
        ranking = entry.aicc, entry.aicc - entries[0].aicc, entry.fit.loglik
        figures = *ranking, entry.anderson_darling, entry.kolmogorov, entry.fit.distribution.b10
        rows.append([entry.law.name, *finite_cells(np.array(figures)), entry.note])
    return rows
