"""A stages table fitted to lives, laid out so that it can be passed on."""

import math
from typing import Annotated

from relxl._cells.lists import Items, is_heading
from relxl._cells.scalars import CONFIDENCE, RATE, Domain
from relxl._cells.values import Cell, Grid, column, is_blank
from relxl._core.life.data import LifeData
from relxl._core.life.laws import WEIBULL
from relxl._core.lifecycle.fitting import Question, StageFit, fit_life_cycle
from relxl._core.lifecycle.likelihood import Record, split_into_records
from relxl._core.problems import warn
from relxl._functions.arguments import Kind, cells, items, number, or_blank
from relxl._functions.life.data import Counts, read_lives
from relxl._functions.lifecycle.priors import check_lives_are_new, checksum, read_priors, read_rate
from relxl._functions.lifecycle.stages import FIT_COLUMNS, StagesTable, read_stages
from relxl._functions.lifecycle.units import unit_in
from relxl._functions.registry import Category, Example, worksheet_function

_COUNT = Domain("a count of units", at_least=0)
_WIDEST_LOG = 700

# With the shape held at 1, alpha is the failures over the hours: 10 / 5000.
_EXAMPLE = Example(
    (0, [["end", "law", "alpha", "beta", "spread"], [None, "weibull", None, 1, 0]], column(200, 800), None, 5),
    gives=[["end", "law", "alpha", "beta"], ["", "weibull", 0.002, 1]],
)


@worksheet_function(Category.LIFECYCLE, _EXAMPLE)
def lifecycle_fit(
    rate: Annotated[
        float | None, or_blank(number(RATE, "The constant failure rate, lambda, per unit of time. Blank estimates it"))
    ],
    stages: Annotated[
        StagesTable,
        Kind(
            read_stages,
            "A stages table. Blank parameters are fitted; given ones are a prior, as wide as a spread column says "
            "(0.3 is about 30% either way, and 0 holds them). Or an earlier fit, to refine with new lives",
        ),
    ],
    times: Annotated[Grid | None, or_blank(cells("Each unit's life so far; or a table headed time, status and count"))],
    status: Annotated[
        Items | None, items("Beside each time: F failed (the default) or S suspended", block=True)
    ] = None,
    counts: Counts = None,
    confidence: Annotated[float, number(CONFIDENCE, "The two-sided confidence of the bounds")] = 0.95,
) -> Grid:
    """A stages table fitted to lives, or moved by them from its design values, with bounds.

    Pass the whole result on as `stages`. Its `rate` column holds the constant rate, which the other functions use
    when their rate is blank. `entered` counts the units that reached a stage. The columns from `pivot` on carry
    the uncertainty into a later fit, which must be given only lives that this one has not seen.

    A stage with two blank parameters needs 3 failures, and one with one needs 2. A blank spread is taken as 0.5,
    with a warning. A blank rate is refused where the data cannot tell it from the stages.
    """
    data, records = _read_records(stages, times, status, counts)
    check_lives_are_new(stages, data)
    questions = list(map(Question, map(stages.called, range(len(stages))), records, read_priors(stages)))
    with stages.places.naming_rows():
        fit = fit_life_cycle(questions, read_rate(rate, stages), confidence)
    shared: dict[str, Cell] = {
        "rate": fit.rate.value,
        "rate_lower": fit.rate_bounds[0],
        "rate_upper": fit.rate_bounds[1],
        "rate_sd": fit.rate.sd,
        "confidence": confidence,
        "checksum": checksum(data) or stages.numbers("checksum")[0],
    }
    entered, failures = (stages.numbers(heading, _COUNT) for heading in ("entered", "failures"))
    table: Grid = [list(FIT_COLUMNS)]
    for item, (label, record) in enumerate(zip(stages.labels, records, strict=True)):
        row = shared | _parameters(fit.stages[item])
        row["end"] = stages.ends[item] if math.isfinite(stages.ends[item]) else None
        row["law"], row["stage"] = record.law.name, label
        row["entered"] = record.entered + (entered[item] or 0)
        row["failures"] = record.failures + (failures[item] or 0)
        table.append([row.get(heading) for heading in FIT_COLUMNS])
    return table


def _read_records(
    stages: StagesTable, times: Grid | None, status: Items | None, counts: Items | None
) -> tuple[LifeData, list[Record]]:
    laws = [row.law for row in stages.rows]
    if _is_only_a_header(times) and all(len(given.filled()) <= 1 for given in (status, counts) if given):
        warn("times: holds no lives, so the stages stand as they were given")
        return LifeData.of([]), split_into_records(LifeData.of([]), stages.ends, laws)
    lives = read_lives(times or [[None]], status, counts)
    stages.check_unit("times", unit_in(lives.heading))
    with lives.items.naming_rows():
        return lives.data, split_into_records(lives.data, stages.ends, laws)


def _is_only_a_header(times: Grid | None) -> bool:
    filled = (row for row in times or [] if not all(map(is_blank, row)))
    header = next(filled, [])
    return all(is_blank(cell) or is_heading(cell) for cell in header) and next(filled, None) is None


def _parameters(fit: StageFit | None) -> dict[str, Cell]:
    if fit is None:
        return {"alpha": 0.0}
    own, posterior = fit.own, fit.posterior
    mus, log_sigmas, log_alphas = fit.bounds.tolist()
    if own.law is WEIBULL:
        row = _bounded("alpha", _exp(-own.mu / own.sigma), *map(_exp, log_alphas))
        row |= _bounded("beta", 1 / own.sigma, _exp(-log_sigmas[1]), _exp(-log_sigmas[0]))
        row |= _bounded("scale", _exp(own.mu), *map(_exp, mus)) | {"shape": 1 / own.sigma}
    else:
        row = _bounded("alpha", own.mu, *mus) | _bounded("beta", own.sigma, *map(_exp, log_sigmas))
    (var_level, covariance), (_, var_slope) = posterior.covariance.tolist()
    level_per_rate, slope_per_rate = posterior.per_rate.tolist()
    return row | {
        "pivot": posterior.centre.pivot,
        "var_level": var_level,
        "var_slope": var_slope,
        "covariance": covariance,
        "level_per_rate": level_per_rate,
        "slope_per_rate": slope_per_rate,
    }


def _bounded(name: str, *values: float) -> dict[str, Cell]:
    headings = (name, f"{name}_lower", f"{name}_upper")
    return {heading: value for heading, value in zip(headings, values, strict=True) if math.isfinite(value)}


def _exp(log: float) -> float:
    """NaN, which leaves its cell blank, if no cell can hold the number: alpha is 1E-360 at scale 1E9 and shape 40."""
    return math.exp(log) if abs(log) < _WIDEST_LOG else math.nan
