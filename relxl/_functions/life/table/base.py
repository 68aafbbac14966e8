"""What every fit table has: a label a row, and a covariance from which later formulas take their bounds."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np

from relxl._cells.scalars import Domain
from relxl._cells.values import Cell, is_blank
from relxl._core.life.bounds import Limits
from relxl._core.life.laws import PARAMETERS, Law, Life
from relxl._core.numerics import Floats
from relxl._core.problems import InputError, NumberError, warn
from relxl._core.wording import word_key

ANY = Domain("a number")
POSITIVE = Domain("a value that this row can have", above=0)
SUMMARY = ("b10", "mean", "loglik", "failures", "suspensions", "method", "bounds", "confidence")


class NoBoundsError(InputError):
    """The fit table holds a law, but not what bounds need."""


class Coordinate(NamedTuple):
    """A parameter's place in the covariance that the mathematics keeps, and its derivative in that one."""

    place: int
    slope: float


class CovarianceRow(NamedTuple):
    label: str
    place: tuple[int, int]
    factor: float


def coordinates(values: dict[str, float], first: int = 0) -> dict[str, Coordinate]:
    return {name: Coordinate(first + PARAMETERS[name].index, PARAMETERS[name].slope(v)) for name, v in values.items()}


def covariance_rows(parameters: dict[str, Coordinate], suffix: str = "") -> Iterator[CovarianceRow]:
    for (one, first), (other, second) in combinations_with_replacement(parameters.items(), 2):
        label = f"var_{one}" if one == other else f"cov_{one}_{other}"
        yield CovarianceRow(label + suffix, (first.place, second.place), first.slope * second.slope)


@dataclass(frozen=True)
class FitTable(ABC):
    """A fit table, or a law typed in its layout. The rows that bounds need are read only when bounds are asked for."""

    name: str
    law: Law
    rows: dict[str, tuple[int, list[Cell]]]
    """By the label's key: the row's number, and its cells."""

    @property
    @abstractmethod
    def needed(self) -> Sequence[str]:
        """The labels of the parameters."""

    @property
    @abstractmethod
    def optional(self) -> Sequence[str]:
        """The other labels that it may have, besides the summary and the covariance."""

    @property
    @abstractmethod
    def covariance_rows(self) -> list[CovarianceRow]: ...

    @abstractmethod
    def estimate(self) -> Life: ...

    @abstractmethod
    def covariance(self) -> Floats: ...

    @abstractmethod
    def bounds(self) -> Limits:
        """Of the kind that the table names, and never of another."""

    @property
    def life(self) -> Life:
        """The estimate, for whatever follows from it."""
        if self.has_no_failures:
            warn(
                f"{self.name}: has no failures, so its estimate is only a 63.2% lower bound on life; "
                "the true life may be far longer"
            )
        return self.estimate()

    @property
    def failures(self) -> float | None:
        """How many the estimate rests on, if the table says."""
        count = self.cell("failures")
        return count if isinstance(count, float) else None

    @property
    def has_no_failures(self) -> bool:
        return self.failures == 0

    @property
    def is_scatter_fitted(self) -> bool:
        return len(self.law.parameters) > 1

    def cell(self, label: str, column: int = 0) -> Cell:
        _, cells = self.rows.get(word_key(label), (0, []))
        return cells[column + 1] if column + 1 < len(cells) else None

    def number(self, label: str, domain: Domain, column: int = 0) -> float:
        try:
            return domain.read(self.cell(label, column))
        except InputError as error:
            raise error.at(f"{self.name}, row {self.rows[word_key(label)][0]} ({label})") from None

    def parameters(self, suffix: str = "") -> dict[str, float]:
        names = self.law.parameters
        return {name: self.number(name + suffix, ANY if name in ("mu", "threshold") else POSITIVE) for name in names}

    def require(self, labels: Iterable[str], column: int = 0) -> None:
        for label in labels:
            if is_blank(self.cell(label, column)):
                raise NoBoundsError(
                    f"{self.name}: has no {label if not column else f'column {column + 2} in its {label}'} row, "
                    "so it gives no bounds; pass the whole table from WEIBULL_FIT or LIFE_FIT"
                )

    def _read_covariance(self, size: int) -> Floats:
        covariance = np.zeros((size, size))
        for label, (row, column), factor in self.covariance_rows:
            self.require([label])
            covariance[row, column] = covariance[column, row] = self.number(label, ANY) / factor
        errors = np.sqrt(np.abs(covariance.diagonal()))
        errors[errors == 0] = 1
        correlation = covariance / np.outer(errors, errors)
        if not np.isfinite(correlation).all() or np.linalg.eigvalsh(correlation).min() < -1e-9:
            raise NumberError(
                f"{self.name}: its var and cov rows are not a covariance; copy them with all their digits"
            )
        return covariance
