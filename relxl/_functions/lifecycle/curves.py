"""G(t), its hazard and the mean life."""

import math
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from relxl._cells.lists import Items, Numbers
from relxl._cells.scalars import TIME
from relxl._cells.values import Grid
from relxl._core.lifecycle.mean import mean_life
from relxl._core.lifecycle.model import LifeCycle
from relxl._core.problems import NumberError, warn
from relxl._core.wording import shown
from relxl._functions.arguments import Kind
from relxl._functions.lifecycle.stages import ConstantRate, Stages, StagesTable
from relxl._functions.lifecycle.units import unit_in
from relxl._functions.registry import Category, Example, worksheet_function


@dataclass(frozen=True)
class HeadedAges(Numbers):
    units: list[str]
    """As the headings give them."""

    def cycle(self, rate: float | None, stages: StagesTable) -> LifeCycle:
        for unit in self.units:
            stages.check_unit(self.items.name, unit)
        return stages.life_cycle(rate)


def _read_ages(name: str, grid: Grid) -> HeadedAges:
    whole = Items.of(name, grid, block=True)
    kept = whole.below_header()
    return HeadedAges(kept.numbers(TIME), kept, list(map(unit_in, whole.headings_over(kept))))


Ages = Annotated[HeadedAges, Kind(_read_ages, "A time, or a list of times, counted from the start of life", plain=True)]

_HEADER: Grid = [["end", "law", "alpha", "beta"]]
_TWO_STAGES: Grid = [*_HEADER, [100, "weibull", 0.002, 0.5], [None, "weibull", 1e-7, 2]]


@worksheet_function(Category.LIFECYCLE, Example((1000, 0.0001, _TWO_STAGES), gives=0.803322))
def lifecycle_reliability(t: Ages, rate: ConstantRate, stages: Stages) -> Grid:
    """The reliability G(t) of a product that passes through stages, such as run-in, useful life and wear-out.

    Within a stage the hazard is the constant rate plus that of the stage's law, with t counted from 0, and
    G = exp(-∫ hazard). One Weibull stage gives exp(-rate × t - alpha × t^beta). For a normal stage alpha and beta
    are the mean and the standard deviation of t; for a lognormal stage, of ln t. A Weibull alpha of 0 adds nothing
    to the constant rate. A `stage` column may name the stages.
    """
    cycle = t.cycle(rate, stages)
    with t.items.naming_rows():
        return t.items.lay_out(cycle.reliability(t.values))


@worksheet_function(Category.LIFECYCLE, Example((1000, 0.0001, _TWO_STAGES), gives=0.0003))
def lifecycle_hazard(t: Ages, rate: ConstantRate, stages: Stages) -> Grid:
    """The failure rate at each t, per unit of time, of a product that passes through stages: the bathtub curve.

    A stage's end belongs to that stage. A first stage with a Weibull shape below 1 has no finite hazard at t = 0.
    """
    cycle = t.cycle(rate, stages)
    with t.items.naming_rows():
        hazard = cycle.hazard(t.values)
        if not np.isfinite(hazard).all():
            item = int(np.isfinite(hazard).argmin())
            if t.values[item]:
                raise NumberError(f"the hazard at {shown(t.values[item])} is too large to calculate", item=item)
            raise NumberError("the hazard at 0 is infinite, as the first shape is below 1; start above 0", item=item)
    return t.items.lay_out(hazard)


@worksheet_function(Category.LIFECYCLE, Example((0, [*_HEADER, [None, "weibull", 1e-6, 2]]), gives=886.227))
def lifecycle_mean(rate: ConstantRate, stages: Stages) -> float:
    """The mean life of a product that passes through stages: the area under G(t).

    If the last stage has an end, units that still work then count as retired at that time, and there is a warning.
    """
    cycle = stages.life_cycle(rate)
    end = cycle.ends[-1]
    if math.isfinite(end) and (working := cycle.reliability(cycle.ends[-1:])[0]) > 1e-9:
        warn(
            f"stages: {100 * working:.3g}% still work at the last end, {shown(end)}, so this is the mean life up to "
            "then; leave that end blank for the whole mean"
        )
    return mean_life(cycle)
