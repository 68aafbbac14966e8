"""The table of one law: written as cells, and read back from them."""

import math

import numpy as np

from relxl._cells.scalars import CONFIDENCE, Words
from relxl._cells.values import Grid, is_blank
from relxl._core.life.bounds import Bounds, Range, Span, Wald
from relxl._core.life.contour import RADII, Contour
from relxl._core.life.data import LifeData
from relxl._core.life.fitting import Fit
from relxl._core.life.laws import WEIBULL3, Distribution
from relxl._core.numerics import Floats
from relxl._core.problems import InputError
from relxl._core.wording import shown, word_key
from relxl._functions.life.choices import BOUNDS
from relxl._functions.life.table.base import (
    POSITIVE,
    CovarianceRow,
    FitTable,
    NoBoundsError,
    coordinates,
    covariance_rows,
)
from relxl._functions.life.table.summary import covariance_figures, life_figures, parameter_figures, summary_figures
from relxl._functions.results import Figures, result_table

_STRESS_ROWS = ("slope", "relation", "use_stress", "stress_unit", "acceleration", "same_shape_p", "straight_line_p")
_RADII_IN_A_ROW = 3
_CONTOUR = [f"contour_{row + 1}" for row in range(RADII // _RADII_IN_A_ROW)]
_BOUNDS_WRITTEN = Words(*BOUNDS.words, "chi-square", "none")


def write_fit(fit: Fit, data: LifeData, confidence: float, shape: float | None, more: Figures) -> Grid:
    """A bound that the data do not set is empty, as are those on a known shape."""
    estimate, bounds = fit.distribution, fit.bounds
    figures = parameter_figures(estimate, bounds, shape) | life_figures(estimate, bounds)
    figures |= summary_figures(data, fit.loglik, confidence, fit.method, fit.bounds_name)
    if fit.r2 is not None:
        figures["r2"] = fit.r2
    figures |= more
    if fit.covariance is not None:
        figures |= covariance_figures(fit.covariance, covariance_rows(coordinates(estimate.parameters)))
    if isinstance(bounds, Contour):
        radii = bounds.thinned().radii.reshape(len(_CONTOUR), -1).tolist()
        figures |= {label: (one, two, three) for label, (one, two, three) in zip(_CONTOUR, radii, strict=True)}
    return result_table(estimate.law.name, figures)


class LawTable(FitTable):
    optional = ("r2", "ranks", *_STRESS_ROWS, *_CONTOUR)

    @property
    def needed(self) -> tuple[str, ...]:
        return self.law.parameters

    @property
    def covariance_rows(self) -> list[CovarianceRow]:
        return list(covariance_rows(coordinates(self.parameters())))

    @property
    def is_scatter_fitted(self) -> bool:
        return super().is_scatter_fitted and word_key(str(self.cell("method"))) != "weibayes"

    def estimate(self) -> Distribution:
        return Distribution.of(self.law, self.parameters())

    def covariance(self) -> Floats:
        return self._read_covariance(3)

    def bounds(self) -> Bounds:
        kind = _BOUNDS_WRITTEN.find(self.cell("bounds"))
        if kind == "none":
            raise NoBoundsError(f"{self.name}: this rank regression gives no bounds; fit with the method mle")
        self.require(["bounds", "confidence"])
        if kind is None:
            raise InputError(
                f"{self.name}: {shown(self.cell('bounds'))} is not a kind of bounds; use wald or likelihood"
            )
        if kind == "wald":
            return Wald(self.estimate(), self.covariance(), self.number("confidence", CONFIDENCE))
        if self.law is WEIBULL3:
            raise NoBoundsError(
                f"{self.name}: with a threshold, likelihood bounds need the data, so only the table's own are known; "
                "fit with the bounds wald"
            )
        if not self.is_scatter_fitted:
            return Span.of(self.estimate(), *self._range_of_mu())
        for column in range(_RADII_IN_A_ROW):
            self.require(_CONTOUR, column)
        radii = [self.number(label, POSITIVE, column) for label in _CONTOUR for column in range(_RADII_IN_A_ROW)]
        return Contour(self.estimate(), self.covariance(), np.array(radii))

    def _range_of_mu(self) -> Range:
        label = self.law.parameters[-1]
        self.require([label], column=1)
        if not self.has_no_failures:
            self.require([label], column=2)
        ends = [math.inf if is_blank(self.cell(label, end)) else self.number(label, POSITIVE, end) for end in (1, 2)]
        mus = [Distribution.of(self.law, self.parameters() | {label: end}).mu for end in ends]
        return min(mus), max(mus)
