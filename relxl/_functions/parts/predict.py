"""PARTS_PREDICT: a whole parts list rated and added up in one call, at work and in storage."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

import numpy as np
from numpy.typing import NDArray

from relxl._cells.rates import MILLION, RATE_UNITS
from relxl._cells.scalars import DURATION, Words
from relxl._cells.values import EMPTY, Cell, CellError, Grid
from relxl._core.numerics import Floats
from relxl._core.prediction.mil217.storage import calendar_rate
from relxl._core.prediction.rollup import roll_up
from relxl._core.structure.tree import ALL
from relxl._core.structure.upward import evaluate_tree
from relxl._functions.arguments import cells, choice, number
from relxl._functions.parts.arguments import Environment, InputsTable, Stored
from relxl._functions.parts.listing import PartsList, cut_to, padded, read_parts, shown_figures
from relxl._functions.parts.notes import Topic
from relxl._functions.parts.rates import OwnRates, own_rates, storage_rates
from relxl._functions.parts.redundancy import counted_tree
from relxl._functions.parts.remembering import last_result
from relxl._functions.prediction.properties import UserLibrary
from relxl._functions.prediction.storage import Duty
from relxl._functions.registry import Category, Example, worksheet_function

RANKED = 10
_LONGEST_ON_AN_AXIS = 28
"""The names from a bill of materials would leave a chart no room for its bars."""
DUTY = Duty("a share of the time", above=0, at_most=1)
SUMMARY = ("rate", "mtbf", "reliability", "storage_rate", "calendar_rate", "calendar_mtbf", "status", "storage_status")

_AT_WORK: tuple[Topic, ...] = ("list", "inputs", "estimate")
_VIEWS = Words("parts", "summary", "storage", "pareto")
_EXAMPLE: Grid = [
    ["id", "part", "quantity", "rate", "unit"],
    ["0", "Pump set", EMPTY, EMPTY, EMPTY],
    ["1", "Pump", 2, 2.5, "per 10^6 h"],
    ["2", "Controller", 1, 5000, "FIT"],
]


@worksheet_function(
    Category.PREDICTION,
    Example((_EXAMPLE, 10_000), gives=[["id", "part", "rate", "share", "mtbf"], ["0", "Pump set", 10, 1, 100_000]]),
    takes_errors=True,
)
def parts_predict(
    parts: Annotated[Grid, cells("The parts list with its header: id, part, quantity, and model or rate and unit")],
    hours: Annotated[float | None, number(DURATION, "The hours of work that the reliability is for")] = None,
    inputs: InputsTable = None,
    environment: Environment = None,
    stored: Stored = None,
    duty: Annotated[float | None, number(DUTY, "The share of calendar time for which the machine works")] = None,
    library: UserLibrary = None,
    what: Annotated[str, choice(_VIEWS, "What to give")] = "parts",
) -> Grid:
    """A parts list's failure rates, row by row and in all: mechanical, electronic and bought-in parts together.

    Give each part a `model`, with its rows in `inputs`, or a `rate` with its `unit`. Rates come out per million hours.
    A row's rate, MTBF and reliability are for its quantity in one of the assembly above, and its share is of the whole
    machine. A row with an error has a status that says why, and only it and the assemblies above it lack a figure.
    A `link` counts in the reliability alone: rates and MTBFs are those of any part failing.

    `parts` and `storage` give a row beside each row of the list, `summary` the machine's figures, and `pareto` the ten
    parts that fail most. Storage figures are given once there is a `stored` or a `duty`. The column `storage rate`
    is in the row's unit, and must be filled for every part but the electronic ones, whose rate is converted.
    """
    prediction = _predict(parts, hours, inputs, environment, stored, duty, library)
    prediction.parts.notes.pass_on([*_AT_WORK, "storage"] if what == "storage" else _AT_WORK)
    views = {"parts": _rows, "summary": _summary, "storage": _storage_rows, "pareto": _pareto}
    return views[what](prediction)


@dataclass(frozen=True)
class _Prediction:
    parts: PartsList
    hours: float
    duty: float
    """Infinite, as `hours` is, where it was not given."""
    own: Floats
    in_storage: Floats | None
    """Both are for one of each node by itself, and NaN where that has an error."""
    log_reliability: Floats
    typed: list[tuple[Cell, Cell]]
    has_own_rate: NDArray[np.bool_]

    @cached_property
    def rates(self) -> Floats:
        return self.of_rows(self.own)

    @cached_property
    def own_shares(self) -> Floats:
        return self._share(self.own)

    @property
    def shares(self) -> Floats:
        return self._share(roll_up(self.parts.tree, self.own, self.parts.quantities))

    def of_rows(self, own: Floats) -> Floats:
        return roll_up(self.parts.tree, own, self.parts.quantities) * self.parts.quantities

    def storage_figures(self) -> dict[str, Floats]:
        """Infinite where a figure was not asked for."""
        unasked = np.full(len(self.own), np.inf)
        storage = unasked if self.in_storage is None else self.of_rows(self.in_storage)
        if np.isinf(self.duty):
            return {"storage_rate": storage, "calendar_rate": unasked, "calendar_mtbf": unasked}
        calendar = np.asarray(calendar_rate(self.rates, storage, self.duty))
        return {"storage_rate": storage, "calendar_rate": calendar, "calendar_mtbf": MILLION / calendar}

    def figures(self) -> dict[str, Floats]:
        reliability = np.exp(self.log_reliability) if np.isfinite(self.hours) else np.full(len(self.own), np.inf)
        return {"rate": self.rates, "share": self.shares, "mtbf": MILLION / self.rates, "reliability": reliability}

    def _share(self, of_one: Floats) -> Floats:
        total = self.rates[self.parts.tree.root]
        return of_one * self.parts.in_machine / total if total else np.full(len(of_one), np.inf)


@last_result
def _predict(
    grid: Grid,
    hours: float | None,
    inputs: Grid | None,
    environment: Cell,
    stored: Cell,
    duty: float | None,
    library: Grid | None,
) -> _Prediction:
    parts = read_parts("parts", grid)
    machine, own = counted_tree(parts), own_rates(parts, inputs, environment, library)
    _check_sources(parts, own)
    for node in np.flatnonzero(machine.needed != ALL).tolist():
        sentence = "counts in the reliability; the rate and MTBF are those of any part failing, as if all were needed"
        parts.warning(node, "estimate", sentence, "link")
    in_storage = None
    if stored is not None or duty is not None:
        in_storage = storage_rates(parts, own, stored)
        in_storage[parts.notes.failed([*_AT_WORK, "storage"])] = np.nan
    elif any(cell is not None for cell in parts.cells("storage rate")):
        sentence = "the storage rates went unused; say where the machine is stored, and its share of the time at work"
        parts.notes.warning(parts.tree.root, "storage", sentence)
    rates = np.where(parts.notes.failed(_AT_WORK), np.nan, np.nan_to_num(own.rates))
    of_one = evaluate_tree(machine, -rates * (hours or 0) / MILLION, with_own=True)
    typed: list[tuple[Cell, Cell]] = [(EMPTY, EMPTY)] * len(rates)
    for node in own.modelled:
        typed[node] = (float(own.rates[node]), RATE_UNITS[0])
    for node, as_typed in own.bought.items():
        typed[node] = as_typed
    for node in np.flatnonzero(np.isnan(rates) & parts.tree.is_part).tolist():
        typed[node] = (CellError.VALUE, EMPTY)
    figures = rates, in_storage, of_one * parts.quantities
    return _Prediction(parts, hours or np.inf, duty or np.inf, *figures, typed, np.array(list(map(bool, own.sources))))


def _check_sources(parts: PartsList, own: OwnRates) -> None:
    rows = zip(own.sources, parts.tree.is_part.tolist(), parts.fitted.tolist(), own.rates.tolist(), strict=True)
    for node, (found, is_part, fitted, rate) in enumerate(rows):
        if len(found) > 1:
            parts.error(node, "estimate", "has a model and a rate; keep one")
        elif is_part and fitted and not found:
            sentence = "has no rate, and no children to work it out from; give it a model or a bought-in rate"
            parts.error(node, "estimate", sentence)
        elif is_part and rate == 0 and found == ["supplier"]:
            parts.warning(node, "estimate", "is 0, a part that never fails; check it", "rate")
        elif not is_part and rate > 0:
            sentence = "its own rate was added to those of the parts in it; clear it if it includes them"
            parts.warning(node, "estimate", sentence)


def _shown(figures: dict[str, Floats], applies: NDArray[np.bool_]) -> dict[str, list[Cell]]:
    return {name: shown_figures(values, applies, CellError.VALUE) for name, values in figures.items()}


def _rows(prediction: _Prediction) -> Grid:
    parts = prediction.parts
    own_rates, units = zip(*prediction.typed, strict=True)
    return parts.lay_out(
        {
            **_shown(prediction.figures(), parts.fitted),
            "own_rate": own_rates,
            "own_unit": units,
            **_shown({"own_share": prediction.own_shares}, prediction.has_own_rate),
            "status": parts.notes.statuses(_AT_WORK),
        }
    )


def _storage_rows(prediction: _Prediction) -> Grid:
    parts = prediction.parts
    figures = _shown({"rate": prediction.rates, **prediction.storage_figures()}, parts.fitted)
    return parts.lay_out({**figures, "status": parts.notes.statuses([*_AT_WORK, "storage"])})


def _summary(prediction: _Prediction) -> Grid:
    parts = prediction.parts
    figures = {**prediction.figures(), **prediction.storage_figures()}
    of_machine = _shown({name: values[[parts.tree.root]] for name, values in figures.items()}, np.array([True]))
    of_machine["status"] = [parts.notes.status(_AT_WORK)]
    of_machine["storage_status"] = [parts.notes.status([*_AT_WORK, "storage"])]
    return [[name, *of_machine[name]] for name in SUMMARY]


def _pareto(prediction: _Prediction) -> Grid:
    """Empty while the machine has no rate, since the part that lacks one may be the worst."""
    shares, labels = prediction.own_shares, prediction.parts.notes.labels
    worst = [node for node in np.argsort(-shares, kind="stable")[:RANKED].tolist() if 0 < shares[node] < np.inf]
    rows: Grid = [
        [cut_to(_LONGEST_ON_AN_AXIS, labels[node]), shares[node], total]
        for node, total in zip(worst, shares[worst].cumsum(), strict=True)
    ]
    return padded([["part", "share", "cumulative"], *rows], 1 + RANKED)
