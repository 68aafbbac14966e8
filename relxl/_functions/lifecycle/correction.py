"""The controls' effects, corrected by what a trial showed."""

import math
from typing import Annotated

import numpy as np

from relxl._cells.values import Grid, column
from relxl._core.lifecycle.correction import corrected, log_factor
from relxl._core.numerics import Floats
from relxl._core.problems import InputError, NumberError, warn
from relxl._functions.arguments import cells
from relxl._functions.lifecycle.control import Effects, one_stage
from relxl._functions.lifecycle.control_tables import read_effects, read_hazards, read_settings
from relxl._functions.lifecycle.stages import StagesTable, names_a_law, read_stages
from relxl._functions.registry import Category, Example, worksheet_function

# The hazard halved at a setting of 2, so b = -ln 2 / 2.
_EXAMPLE = Example((-0.5, column(2), one_stage(0.0002), one_stage(0.0001)), gives=-0.346574)


@worksheet_function(Category.LIFECYCLE, _EXAMPLE)
def lifecycle_correct(
    effects: Effects,
    settings: Annotated[Grid, cells("The settings that were tried: LIFECYCLE_CONTROL's result, or a list")],
    design: Annotated[Grid, cells("The product with every control at 0: a stages table, or each stage's own hazard")],
    observed: Annotated[Grid, cells("The same as it was seen with those settings, such as a fit")],
) -> Grid:
    """The effects matrix, changed as little as will explain the stages that were observed under some settings.

    The result has the layout of `effects`, ready to take its place. Each stage is compared by the hazard that it
    gathers of its own, without the constant rate. In place of the two tables you may give two lists of those hazards,
    or of anything in proportion to them. A stage that is blank in `observed`, or that no unit entered, keeps its
    effects.
    """
    names, values = read_settings(settings)
    if names_a_law(design) != names_a_law(observed):
        table, other = ("design", "observed") if names_a_law(design) else ("observed", "design")
        raise InputError(f"{other}: is not a stages table, as {table} is; give two tables, or two lists of hazards")
    if names_a_law(design):
        planned = read_stages("design", design)
        log_factors = _log_factors(planned, read_stages("observed", observed))
        stages, places = planned.labels, planned.places
    else:
        stages, places, log_factors = read_hazards(design, observed)
    matrix, typed = read_effects(effects, stages, places, names)
    result = [list(row) for row in effects]
    for position, value in zip(typed.positions, corrected(matrix, values, log_factors).ravel().tolist(), strict=True):
        result[position // len(effects[0])][position % len(effects[0])] = value
    return result


def _check_alike(design: StagesTable, observed: StagesTable) -> None:
    observed.check_unit(design.name, design.unit)
    for item, (planned, seen) in enumerate(zip(design.ends, observed.ends, strict=False)):
        if not math.isclose(planned, seen, rel_tol=1e-9):
            raise InputError(
                f"{observed.places.place(item)}: does not end when {design.called(item)} of the design does; "
                "give both tables the same ends"
            )
    if len(design) != len(observed):
        shorter, longer = sorted((design, observed), key=len)
        raise InputError(
            f"{longer.places.place(len(shorter))}: has no match in {shorter.name}; give both the same stages"
        )
    rates = [rate for rate in (design.rate, observed.rate) if rate is not None]
    if rates and not math.isclose(rates[0], rates[-1], rel_tol=1e-3):
        warn("observed: has another constant rate than design, which no control explains; fit both with one rate")
    elif design.rate is None and any(observed.numbers("rate_sd")):
        warn("observed: was fitted with a rate of its own, which distorts the comparison; fit it with the design's")


def _log_factors(design: StagesTable, observed: StagesTable) -> Floats:
    design.check_complete()
    _check_alike(design, observed)
    log_factors = np.full(len(design), np.nan)
    entered = observed.numbers("entered")
    for item, (planned, seen) in enumerate(zip(design.stages(), observed.stages(), strict=True)):
        if observed.rows[item].has_blanks or entered[item] == 0:
            warn(f"observed: says nothing of {design.called(item)}, so its effects stay as they were")
        elif planned.own is not None or seen.own is not None:
            log_factors[item] = log_factor(planned, seen)
            if not math.isfinite(log_factors[item]):
                raise NumberError(
                    f"{observed.places.place(item)}: no factor turns the design's hazard into this one, as one of them "
                    "is 0 or infinite; check both, or leave the observed parameters blank"
                )
    return log_factors
