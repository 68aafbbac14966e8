"""The Shavykin-Petrukhin models: the seal, and the product that they all are."""

import math
from typing import Annotated

from relxl._cells.lists import Numbers
from relxl._cells.scalars import Domain
from relxl._cells.values import Cell, column
from relxl._core.prediction import shavykin
from relxl._core.prediction.units import FAILURE_RATE
from relxl._core.problems import NumberError
from relxl._functions.arguments import numbers, single
from relxl._functions.prediction.models import declare
from relxl._functions.prediction.values import read_in_unit
from relxl._functions.registry import Category, Example, worksheet_function

_BASE_RATE = Domain("a base rate", above=0)
_FACTOR = Domain("a factor", above=0)

declare(shavykin.seal, "SHAVYKIN_SEAL", "Shavykin and Petrukhin")


def _read_base_rate(cell: Cell) -> float:
    return read_in_unit(cell, _BASE_RATE, FAILURE_RATE)


@worksheet_function(Category.PREDICTION, Example((0.5, column(3, 1.2, 2)), gives=3.6))
def shavykin_rate(
    base_rate: Annotated[float, single(_read_base_rate, 'Failures per million hours, or with a unit: "5e-7 1/h"')],
    factors: Annotated[Numbers, numbers(_FACTOR, "The factors that multiply it", block=True)],
) -> float:
    """Failures per million hours of any part by Shavykin and Petrukhin: its base rate times all its factors.

    The figures come from your own copy of their tables. SHAVYKIN_SEAL has those that are printed for seals.
    """
    rate = base_rate * math.prod(factors.values.tolist())
    if rate == 0:
        raise NumberError("factors: their product is too small to calculate; check them")
    return rate
