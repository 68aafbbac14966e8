"""The whole laboratory procedure in one formula."""

import math
from dataclasses import asdict
from typing import Annotated

from relxl._cells.lists import Items, Numbers
from relxl._cells.scalars import BOUNDS_CONFIDENCE, TIME, Domain, Words
from relxl._cells.values import EMPTY, Cell, CellError, Grid, column
from relxl._core.laboratory.outliers import listing
from relxl._core.laboratory.procedure import Analysis, process_series, process_times
from relxl._functions.arguments import choice, items, number, numbers
from relxl._functions.laboratory.reading import RisingTimes, read_groups
from relxl._functions.laboratory.steps import series_table
from relxl._functions.registry import Category, Example, worksheet_function

GAMMA = Domain("a share of the machines", above=0, below=1)
_LAWS = ("normal", "weibull")
_TABLES = ("results", "series", "pearson")

Confidence = Annotated[float, number(BOUNDS_CONFIDENCE, "The two-sided confidence of the limits")]
Gamma = Annotated[float, number(GAMMA, "The share of the machines that outlasts gamma_life")]
What = Annotated[str, choice(Words(*_TABLES), "Which table to give")]
WhatOfTimes = Annotated[str, choice(Words(*_TABLES, "sorted"), "Which table to give")]


@worksheet_function(
    Category.LIFE,
    Example(
        (column(2400, 3000, 3200, 3600, 3800),),
        gives=[["n", 5], ["dropped", 0], ["width", EMPTY], ["mean", 3200], ["sd", 547.72], ["shift", 2000]],
    ),
)
def life_process(
    times: RisingTimes, confidence: Confidence = 0.9, gamma: Gamma = 0.9, what: WhatOfTimes = "results"
) -> Grid:
    """The nine steps of the laboratory procedure on complete lives: outliers, moments, the law, and its limits.

    `results` is a label and a value a row:

    - `n` lives are kept and `dropped` are outliers, by Irwin's test at 0.95 whatever `confidence` is;
    - `width`, `mean`, `sd`, `shift` and `cv` describe those kept, and `shape` and `scale` their Weibull law;
    - `chi2_normal`, `p_normal`, `chi2_weibull` and `p_weibull` are Pearson's test, empty where it cannot be made;
    - `law` is `normal` or `weibull`, and the rest follow from it;
    - `single_lower` and `single_upper` bound one life, and `mean_lower` and `mean_upper` the mean;
    - `transfer_error` is a fraction, and `gamma_life` the life that a share gamma outlasts;
    - `chosen_by` says what decided the law, and `dropped_values` lists the outliers.

    `series` is the statistical series without the outliers, and `pearson` the merged intervals with each law's
    expected counts. A sample of 25 or fewer is not grouped: it has no `width` and no Pearson's test, and its
    `series` serves only to draw it. `sorted` is all the lives in rising order.
    """
    if what == "sorted":
        return [[time] for time in times.tolist()]
    return _table(process_times(times, confidence, gamma), what)


@worksheet_function(
    Category.LIFE,
    Example(
        (
            column(1500, 2000, 2500, 3000, 3500, 4000, 4500, 5000, 5500),
            column(2000, 2500, 3000, 3500, 4000, 4500, 5000, 5500, 6000),
            column(2, 2, 2, 14, 11, 18, 10, 4, 6),
        ),
        gives=[["n", 69], ["dropped", 0], ["width", 500], ["mean", 4054.348], ["sd", 925.553], ["shift", 1250]],
    ),
)
def life_process_grouped(
    starts: Annotated[Numbers, numbers(TIME, "Where each interval starts")],
    ends: Annotated[Items, items("Where each interval ends")],
    counts: Annotated[Items, items("How many lives ended in each; one on a boundary is a half on each side")],
    confidence: Confidence = 0.9,
    gamma: Gamma = 0.9,
    what: What = "results",
) -> Grid:
    """The laboratory procedure on lives that are already counted in intervals. It gives LIFE_PROCESS's tables.

    The intervals may come in any order, but must not overlap. Empty ones at either end are left off, and `width`
    is that of the first. Irwin's test needs single lives, so nothing is dropped.
    """
    return _table(process_series(read_groups(starts, ends, counts), confidence, gamma), what)


def _results(analysis: Analysis) -> Grid:
    moments = analysis.moments
    rows: dict[str, Cell] = {
        "n": moments.n,
        "dropped": len(analysis.dropped),
        "width": EMPTY if moments.series is None else moments.series.width,
        "mean": moments.mean,
        "sd": moments.sd,
        "shift": moments.shift,
        "cv": moments.cv,
        "shape": analysis.coefficients.shape,
        "scale": analysis.scale,
    }
    for law in _LAWS:
        test = analysis.tests.get(law)
        rows[f"chi2_{law}"], rows[f"p_{law}"] = (_finite(test.chi2), test.p) if test else (EMPTY, EMPTY)
    rows |= {
        "law": analysis.law,
        **asdict(analysis.limits),
        "gamma_life": analysis.gamma_life,
        "chosen_by": analysis.chosen_by,
        "dropped_values": listing(analysis.dropped) or "none",
    }
    return [[label, value] for label, value in rows.items()]


def _pearson(analysis: Analysis) -> Grid:
    merged, tests = analysis.merged, analysis.tests.values()
    columns = [merged.edges[:-1], merged.edges[1:], merged.counts]
    columns += [test.expected for test in tests] + [test.terms for test in tests]
    return [
        ["start", "end", "count", "expected_normal", "expected_weibull", "chi2_normal", "chi2_weibull"],
        *(list(map(_finite, row)) for row in zip(*columns, strict=True)),
    ]


def _finite(value: float) -> Cell:
    """One law's hopeless chi-square must not cost the user the rest of the table."""
    return value if math.isfinite(value) else CellError.NUM


def _table(analysis: Analysis, what: str) -> Grid:
    if what == "series":
        return series_table(analysis.series)
    return _pearson(analysis) if what == "pearson" else _results(analysis)
