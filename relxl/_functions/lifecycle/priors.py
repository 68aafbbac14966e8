"""What a stages table says before the data: design values with their spread, or an earlier fit."""

import math

import numpy as np

from relxl._cells.scalars import Domain
from relxl._core.life.data import LifeData, Status
from relxl._core.lifecycle.prior import Line, Prior
from relxl._core.lifecycle.profile import Rate
from relxl._core.numerics import Floats
from relxl._core.problems import InputError, warn
from relxl._core.wording import listed
from relxl._functions.lifecycle.stages import Row, StagesTable

_USUAL_SPREAD = 0.5
_SPREAD = Domain("a spread", at_least=0, at_most=1e6)
_VARIANCE = Domain("a variance", at_least=0)


def read_rate(rate: float | None, stages: StagesTable) -> Rate:
    """A given rate is held. A blank one is estimated, from where an earlier fit left it."""
    if rate is not None:
        stages.check_rate(rate)
        return Rate(rate, 0.0)
    if stages.rate is None:
        return Rate()
    sd = stages.numbers("rate_sd", _VARIANCE)[0] or 0.0
    if not sd:
        warn(f"rate: is held at the {stages.rate:.6g} in stages; to estimate it, give a table with no rate column")
    return Rate(stages.rate, sd)


def read_priors(stages: StagesTable) -> list[Prior | None]:
    """None for a stage with no hazard of its own."""
    priors: list[Prior | None] = []
    assumed = []
    for item, (row, spread, earlier) in enumerate(
        zip(stages.rows, stages.numbers("spread", _SPREAD), _earlier_fits(stages), strict=True)
    ):
        if row.alpha == 0:
            priors.append(None)
        elif spread is None and earlier is not None:
            priors.append(earlier)
        else:
            if spread is None and (row.mu, row.sigma, row.alpha) != (None, None, None):
                assumed.append(stages.called(item))
            priors.append(_from_design(row, _USUAL_SPREAD if spread is None else spread))
    if assumed:
        warn(
            f"stages: no spread is given for {listed(assumed, 'and')}, so {_USUAL_SPREAD} was used; "
            "add a spread column, with 0 for values that must not move"
        )
    return priors


def _from_design(row: Row, spread: float) -> Prior:
    if row.alpha and row.sigma is None:
        return Prior.from_alpha(row.law, row.alpha, spread)
    return Prior.from_design(row.law, row.mu, row.sigma, spread)


def _earlier_fits(stages: StagesTable) -> list[Prior | None]:
    columns = [stages.numbers(heading, _VARIANCE) for heading in ("var_level", "var_slope")]
    columns += [stages.numbers(heading) for heading in ("covariance", "pivot", "level_per_rate", "slope_per_rate")]
    rate = stages.rate or 0.0
    priors: list[Prior | None] = []
    for item, (row, *numbers) in enumerate(zip(stages.rows, *columns, strict=True)):
        if row.own is None or None in numbers:
            priors.append(None)
            continue
        var_level, var_slope, covariance, pivot, *per_rate = numbers
        if covariance and covariance**2 >= var_level * var_slope:
            raise InputError(f"{stages.places.place(item)}: no fit has this covariance; pass the fit on unchanged")
        matrix = np.array([[var_level, covariance], [covariance, var_slope]])
        priors.append(Prior(row.law, Line.of(row.own, pivot), matrix, rate=rate, per_rate=np.array(per_rate)))
    return priors


def checksum(data: LifeData) -> float:
    """A number by which a later fit knows these lives again, in any order."""
    return float(_marks(data, Status.FAILED if data.failures else Status.SUSPENDED).sum())


def check_lives_are_new(stages: StagesTable, data: LifeData) -> None:
    """Finds the earlier fit's lives on their own, or with new rows above or below them."""
    earlier = stages.numbers("checksum")[0]
    if not earlier:
        return
    for status in (Status.FAILED, Status.SUSPENDED):
        marks = _marks(data, status)
        if np.isclose([marks.cumsum(), marks[::-1].cumsum()], earlier, rtol=1e-12, atol=0).any():
            warn(
                "times: holds the lives that stages was fitted to, which now count twice; "
                "give only new lives, or give all of them with the design's table"
            )
            return


def _marks(data: LifeData, status: Status) -> Floats:
    # Sums of whole hours would often agree by chance; sums of an irrational power do not.
    rows = data.rows(status)
    return data.counts[rows] * data.times[rows] ** (1 / math.e)
