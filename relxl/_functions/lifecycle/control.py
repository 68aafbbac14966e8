"""The cheapest controls that meet a requirement."""

import math
from typing import Annotated

import numpy as np

from relxl._cells.values import CellError, Grid
from relxl._core.lifecycle.control import Plan, cheapest_plan
from relxl._core.numerics import Floats
from relxl._core.problems import warn
from relxl._core.wording import shown
from relxl._functions.arguments import cells
from relxl._functions.lifecycle.control_tables import read_controls, read_effects, read_required
from relxl._functions.lifecycle.stages import ConstantRate, Stages, StagesTable
from relxl._functions.registry import Category, Example, worksheet_function

Effects = Annotated[
    Grid,
    cells(
        "The matrix B, a stage a row and a control a column, with or without their names. A setting u multiplies "
        "the stage's own hazard by exp(b × u), so a helpful control has b below 0"
    ),
]


def one_stage(alpha: float) -> Grid:
    return [["end", "law", "alpha", "beta"], [1000, "weibull", alpha, 1]]


# 0.2 exp(-0.5 u) = -ln 0.9.
_CONTROL_EXAMPLE = Example(
    (0, one_stage(0.0002), 0.9, -0.5, [["name", "min", "max", "cost"], ["cooling", 0, 3, 100]]),
    gives=[["status", "met", ""], ["control", "setting", "cost"], ["cooling", 1.28186, 128.186]],
)


@worksheet_function(Category.LIFECYCLE, _CONTROL_EXAMPLE)
def lifecycle_control(
    rate: ConstantRate,
    stages: Stages,
    required: Annotated[
        Grid,
        cells(
            "The reliability required at each stage's end: one value for all, or one a stage, blank for none. "
            "Or a stages table with a column headed required"
        ),
    ],
    effects: Effects,
    controls: Annotated[
        Grid, cells("A control a row: name, min, max and cost. The cost is of a unit of setting, to either side of 0")
    ],
) -> Grid:
    """The cheapest control settings, within their limits, that meet the reliability required at each stage's end.

    `stages` is the product with every control at 0. The result has a `status`; each control's `setting` and `cost`,
    and the `total`; and for each stage the reliability `required` and `reached`, the `shortfall`, and the `factor`
    on its own hazard.

    If no settings meet the requirement, the status is `NOT MET` and the settings and costs are #NUM!. The settings
    that come `nearest` then stand beside them, and the stages show what those reach.
    """
    cycle = stages.life_cycle(rate)
    names, limits = read_controls(controls)
    targets = read_required(required, stages)
    matrix, _ = read_effects(effects, stages.labels, stages.places, names)
    with stages.places.naming_rows():
        plan = cheapest_plan(cycle, targets, matrix, limits)
    table: Grid = [[name, setting, cost] for name, setting, cost in zip(names, plan.settings, plan.costs, strict=True)]
    table = [["control", "setting", "cost"], *table, ["total", None, plan.costs.sum()]]
    if not plan.met:
        _warn_of_shortfall(stages, targets, plan)
        table = [
            [*table[0], "nearest", "nearest_cost"],
            *([row[0], CellError.NUM, CellError.NUM, *row[1:]] for row in table[1:]),
        ]
    return [["status", "met" if plan.met else "NOT MET"], *table, *_stage_rows(stages, targets, plan)]


def _stage_rows(stages: StagesTable, required: Floats, plan: Plan) -> Grid:
    rows: Grid = [["stage", "required", "reached", "shortfall", "factor"]]
    for item, label in enumerate(stages.labels):
        target, shortfall = (None, None) if np.isnan(required[item]) else (required[item], plan.shortfalls[item])
        reached = plan.reached[item] if math.isfinite(stages.ends[item]) else None
        rows.append([label, target, reached, shortfall, plan.factors[item]])
    return rows


def _warn_of_shortfall(stages: StagesTable, required: Floats, plan: Plan) -> None:
    item = int(plan.shortfalls.argmax())
    warn(
        f"required: NOT MET by any settings within the limits: the nearest leave {stages.called(item)} at "
        f"{plan.reached[item]:.6g}, a shortfall of {plan.shortfalls[item]:.3g} from {shown(required[item])}; "
        "widen the limits, add a control, or lower the constant rate"
    )
