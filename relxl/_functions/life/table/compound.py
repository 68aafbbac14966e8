"""The tables of failure modes and of a mixture: written as cells, and read back from them."""

import math
from abc import abstractmethod
from collections.abc import Mapping
from functools import cached_property

import numpy as np

from relxl._cells.scalars import CONFIDENCE, Domain
from relxl._cells.values import Grid
from relxl._core.life.bounds import Wald, normal_deviate
from relxl._core.life.compound import Competing, Compound, CompoundWald, Mixture
from relxl._core.life.data import LifeData
from relxl._core.life.laws import Distribution
from relxl._core.life.mixture import MixtureFit
from relxl._core.life.modes import ModesFit
from relxl._core.numerics import Floats
from relxl._core.problems import InputError
from relxl._core.wording import shown
from relxl._functions.life.choices import BOUNDS, MIXTURE
from relxl._functions.life.names import name_key
from relxl._functions.life.table.base import Coordinate, CovarianceRow, FitTable, coordinates, covariance_rows
from relxl._functions.life.table.summary import covariance_figures, life_figures, parameter_figures, summary_figures
from relxl._functions.results import Figures, result_table

_SHARE = Domain("a share of the units", above=0, below=1)
_POPULATIONS = ("1", "2")


def write_modes(
    fit: ModesFit, names: list[str], data: LifeData, confidence: float, shapes: Mapping[str, float], without: list[str]
) -> Grid:
    figures: Figures = {}
    shares = fit.life.incidence(np.array([math.inf]))[:, 0].tolist()
    for index, name in enumerate(names):
        figures |= _part_figures(fit.life, index, name, fit.covariance, confidence, shapes.get(name))
        figures |= {f"failures_{name}": fit.failures[index], f"share_{name}": shares[index]}
    figures |= life_figures(fit.life, CompoundWald(fit.life, fit.covariance, confidence))
    figures |= summary_figures(data, fit.loglik, confidence)
    if without:
        figures["without"] = ", ".join(without)
    figures |= covariance_figures(fit.covariance, _modes_covariance(fit.life, names))
    return result_table(f"{fit.life.law.name} modes", figures)


def write_mixture(fit: MixtureFit, data: LifeData, confidence: float, more: Figures) -> Grid:
    share = fit.life.first_share
    factor = float(np.exp(normal_deviate(confidence) * math.sqrt(fit.covariance[4, 4]) / (share * (1 - share))))
    odds_against = (1 - share) / share
    figures: Figures = {"share_1": (share, 1 / (1 + odds_against * factor), 1 / (1 + odds_against / factor))}
    for index, name in enumerate(_POPULATIONS):
        figures |= _part_figures(fit.life, index, name, fit.covariance, confidence)
    figures |= life_figures(fit.life, CompoundWald(fit.life, fit.covariance, confidence))
    figures |= summary_figures(data, fit.loglik, confidence) | {"aicc_gain": fit.aicc_gain} | more
    return result_table(MIXTURE, figures | covariance_figures(fit.covariance, _mixture_covariance(fit.life)))


def _part_figures(
    life: Compound, index: int, name: str, covariance: Floats, confidence: float, shape: float | None = None
) -> Figures:
    own = np.zeros((3, 3))
    own[:2, :2] = covariance[2 * index : 2 * index + 2, 2 * index : 2 * index + 2]
    return parameter_figures(life.parts[index], Wald(life.parts[index], own, confidence), shape, f"_{name}")


def _modes_covariance(life: Competing, names: list[str]) -> list[CovarianceRow]:
    """The modes' estimates are independent of each other."""
    return [
        row
        for index, (name, part) in enumerate(zip(names, life.parts, strict=True))
        for row in covariance_rows(coordinates(part.parameters, 2 * index), f"_{name}")
    ]


def _mixture_covariance(life: Mixture) -> list[CovarianceRow]:
    parameters = {"share_1": Coordinate(4, 1.0)}
    for index, (name, part) in enumerate(zip(_POPULATIONS, life.parts, strict=True)):
        parameters |= {f"{label}_{name}": place for label, place in coordinates(part.parameters, 2 * index).items()}
    return list(covariance_rows(parameters))


class _CompoundTable(FitTable):
    @abstractmethod
    def estimate(self) -> Compound: ...

    def bounds(self) -> CompoundWald:
        self.require(["bounds", "confidence"])
        if BOUNDS.find(self.cell("bounds")) != "wald":
            raise InputError(f"{self.name}: {shown(self.cell('bounds'))} is not this fit's kind of bounds; use wald")
        return CompoundWald(self.estimate(), self.covariance(), self.number("confidence", CONFIDENCE))

    def _parts(self, names: list[str]) -> list[Distribution]:
        return [Distribution.of(self.law, self.parameters(f"_{name}")) for name in names]


class ModesTable(_CompoundTable):
    @cached_property
    def modes(self) -> list[str]:
        """Their keys, from every row that is one mode's, so that a table cut short is noticed."""
        prefixes = [f"{name}_" for name in self.law.parameters]
        return list(dict.fromkeys(key.removeprefix(p) for key in self.rows for p in prefixes if key.startswith(p)))

    @property
    def needed(self) -> list[str]:
        parameters = [f"{name}_{mode}" for mode in self.modes or ["A"] for name in self.law.parameters]
        # Cut off between two modes, a fitted table would pass for a whole one, and give too long a life.
        is_fitted = any(key.startswith("failures_") for key in self.rows) or self.cell(parameters[0], 1) is not None
        return parameters + ["b10"] * is_fitted

    @property
    def optional(self) -> list[str]:
        return ["without", *(f"{label}_{mode}" for mode in self.modes for label in ("failures", "share"))]

    @property
    def failures(self) -> float | None:
        """Those by the modes left out say nothing of the others' scatter."""
        counts = [self.cell(f"failures_{mode}") for mode in self.modes]
        return sum(count for count in counts if isinstance(count, float)) or super().failures

    @property
    def covariance_rows(self) -> list[CovarianceRow]:
        return _modes_covariance(self.estimate(), self.modes)

    def estimate(self) -> Competing:
        return Competing(self._parts(self.modes))

    def covariance(self) -> Floats:
        return self._read_covariance(2 * len(self.modes))

    def index_of(self, mode: str) -> int | None:
        return next((index for index, own in enumerate(self.modes) if name_key(own) == name_key(mode)), None)


class MixtureTable(_CompoundTable):
    needed = ("share_1", "shape_1", "scale_1", "shape_2", "scale_2")
    optional = ("aicc_gain", "ranks")

    @property
    def covariance_rows(self) -> list[CovarianceRow]:
        return _mixture_covariance(self.estimate())

    def estimate(self) -> Mixture:
        return Mixture(self._parts(list(_POPULATIONS)), self.number("share_1", _SHARE))

    def covariance(self) -> Floats:
        return self._read_covariance(5)
