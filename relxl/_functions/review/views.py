"""DESIGN_REVIEW, and the tables that it can give."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

import numpy as np
from numpy.typing import NDArray

from relxl._cells.rates import MILLION
from relxl._cells.scalars import DURATION, Words
from relxl._cells.values import Cell, CellError, Grid
from relxl._core.numerics import Floats
from relxl._core.structure.tree import Tree
from relxl._core.structure.upward import evaluate_tree, gains, log_importance
from relxl._functions.allocation.ranking import Target
from relxl._functions.arguments import cells, choice, number
from relxl._functions.parts.arguments import Environment, InputsTable
from relxl._functions.parts.listing import PartsList, padded, read_parts, shown_figures
from relxl._functions.parts.notes import Topic
from relxl._functions.parts.rates import own_rates
from relxl._functions.parts.redundancy import counted_tree
from relxl._functions.parts.remembering import last_result
from relxl._functions.prediction.properties import UserLibrary
from relxl._functions.registry import Category, Example, worksheet_function
from relxl._functions.review.estimates import OF_MACHINE, Estimates, estimate
from relxl._functions.review.field import read_field
from relxl._functions.review.shares import share_out

RANKED = 10
CURVE_POINTS = 21
_EVERYTHING: tuple[Topic, ...] = (*OF_MACHINE, "share")
_STATUSES: dict[str, tuple[Topic, ...]] = {
    "status": _EVERYTHING,
    "list_status": ("list", "inputs", "field"),
    "inputs_status": ("inputs",),
    "field_status": ("field",),
    "share_status": ("list", "share"),
    "estimate_status": ("estimate",),
    "machine_status": OF_MACHINE,
}
SUMMARY = ("reliability", "meets", "margin", "improve_first", "reliability_after", *_STATUSES)
_LEAST_FAILURE = 1e-300
_ROUNDING = 1e-12
_EXAMPLE: Grid = [
    ["id", "part", "cost", "rate", "unit"],
    ["1", "Motor", 600, 20, "per 10^6 h"],
    ["2", "Belt", 200, 10_000, "MTBF"],
]


@worksheet_function(
    Category.ALLOCATION,
    Example(
        (0.9, 1000, _EXAMPLE),
        gives=[["id", "part", "source", "share", "reliability"], ["1", "Motor", "supplier", 0.974004, 0.980199]],
    ),
    takes_errors=True,
)
def design_review(
    P: Target,
    hours: Annotated[float, number(DURATION, "The hours for which it must hold")],
    parts: Annotated[Grid, cells("The parts list with its header: id, part, cost, quantity, link, model, rate, unit")],
    inputs: InputsTable = None,
    field: Annotated[Grid | None, cells("Lives in the field, under a header: id, time in hours, status, count")] = None,
    what: Annotated[str, choice(Words("parts", "summary", "estimates", "ranking", "curve"), "What to give")] = "parts",
    environment: Environment = None,
    library: UserLibrary = None,
) -> Grid:
    """Each part's share of a reliability target beside its estimate, with the margin and what improving it would gain.

    Shares go by renewal cost, as in RANK_TREE. Give each part one estimate: a `model`, with its rows in `inputs`; a
    `rate` with its `unit`; lives in `field`, which are fitted with a Weibull law; or a `fixed` reliability.
    A row's figures are for one of it, and a `quantity` of n counts as n rows would: in a redundant group, as n members.
    `gain` is the machine's, with all the row's units brought to their share. A row with an error has a status that
    says why, and no figure that depends on it is given.

    `parts` and `estimates` give a row beside each row of the list, `summary` the verdict on the machine, `ranking` the
    ten parts with the least margin, and `curve` the machine's reliability against time, up to twice the hours.
    """
    review = _review(P, hours, parts, inputs, field, environment, library)
    review.parts.notes.pass_on(OF_MACHINE if what in ("estimates", "curve") else _EVERYTHING)
    views = {"parts": _rows, "summary": _summary, "estimates": _estimates, "ranking": _ranking, "curve": _curve}
    return views[what](review)


@dataclass(frozen=True)
class _Review:
    parts: PartsList
    machine: Tree
    hours: float
    estimates: Estimates
    log_shares: Floats

    @cached_property
    def log_reliability(self) -> Floats:
        return self.log_reliability_at(self.hours)

    def log_reliability_at(self, hours: Floats | float) -> Floats:
        return evaluate_tree(self.machine, self.estimates.own_log_reliability(hours), with_own=True)

    @property
    def allowed(self) -> Floats:
        return -np.expm1(self.log_shares)

    @property
    def predicted(self) -> Floats:
        return -np.expm1(self.log_reliability)

    @cached_property
    def margins(self) -> Floats:
        margins = self.allowed / np.maximum(self.predicted, _LEAST_FAILURE)
        return np.where(np.isclose(self.allowed, self.predicted, rtol=_ROUNDING, atol=0), 1, margins)

    @property
    def is_part(self) -> NDArray[np.bool_]:
        return self.parts.tree.is_part & self.parts.fitted

    @cached_property
    def gains(self) -> Floats:
        found = np.where(self.is_part & np.isnan(self.margins), np.nan, 0)
        short = np.flatnonzero(self.is_part & (self.margins < 1))
        found[short] = gains(self.machine, self.log_reliability, short, self.log_shares[short])
        return found


@last_result
def _review(
    target: float,
    hours: float,
    grid: Grid,
    inputs: Grid | None,
    field: Grid | None,
    environment: Cell,
    library: Grid | None,
) -> _Review:
    parts = read_parts("parts", grid)
    machine, fixed, root = counted_tree(parts), parts.fixed(), parts.tree.root
    if parts.quantities[root] != 1:
        parts.error(root, "list", "the target is for one machine; clear this", "quantity")
    own, lives = own_rates(parts, inputs, environment, library), read_field(parts, field)
    estimates = estimate(parts, machine, hours, fixed, own, lives)
    return _Review(parts, machine, hours, estimates, share_out(parts, machine, target, fixed)[1].log_reliability)


def _shown(values: Floats, applies: NDArray[np.bool_] | bool = True) -> list[Cell]:
    return shown_figures(values, np.broadcast_to(applies, values.shape), CellError.NA)


def _verdict(margin: Cell) -> Cell:
    return ("yes" if margin >= 1 else "no") if isinstance(margin, float) else margin


def _rows(review: _Review) -> Grid:
    parts, fitted = review.parts, review.parts.fitted
    margins = _shown(review.margins, fitted)
    return parts.lay_out(
        {
            "source": review.estimates.sources,
            "share": _shown(np.exp(review.log_shares), fitted),
            "reliability": _shown(np.exp(review.log_reliability), fitted),
            "allowed": _shown(review.allowed, fitted),
            "predicted": _shown(review.predicted, fitted),
            "margin": margins,
            "meets": list(map(_verdict, margins)),
            "importance": _shown(np.exp(log_importance(review.machine, review.log_reliability)), fitted),
            "gain": _shown(review.gains, review.is_part),
            "status": parts.notes.statuses(_EVERYTHING),
        }
    )


def _estimates(review: _Review) -> Grid:
    found = review.estimates
    from_field = np.array(found.sources) == "field"
    return review.parts.lay_out(
        {
            "source": found.sources,
            "rate": _shown(MILLION / found.scales, np.isin(found.sources, ["handbook", "suggested", "supplier"])),
            "shape": _shown(np.where(np.isnan(found.scales), np.nan, found.shapes), from_field),
            "scale": _shown(found.scales, from_field),
            "reliability": _shown(np.exp(review.log_reliability), review.is_part),
            "lower": _shown(found.lower, from_field),
            "status": review.parts.notes.statuses(OF_MACHINE),
        }
    )


def _summary(review: _Review) -> Grid:
    notes, root, first = review.parts.notes, review.parts.tree.root, int(review.gains.argmax())
    machine = np.exp(review.log_reliability[root])
    reliability, margin, after = _shown(np.array([machine, review.margins[root], machine + review.gains[first]]))
    advice = notes.labels[first] if review.gains[first] > 0 else "none needs it"
    verdict = [reliability, _verdict(margin), margin, after if isinstance(after, CellError) else advice, after]
    return list(map(list, zip(SUMMARY, [*verdict, *map(notes.status, _STATUSES.values())], strict=True)))


def _ranking(review: _Review) -> Grid:
    """Of the parts that have a margin."""
    nodes = np.flatnonzero(review.is_part & ~np.isnan(review.margins))
    least = nodes[np.argsort(review.margins[nodes], kind="stable")[:RANKED]]
    figures = np.column_stack([review.allowed, review.predicted, review.margins])[least].tolist()
    rows: Grid = [[review.parts.notes.labels[node], *row] for node, row in zip(least, figures, strict=True)]
    return padded([["part", "allowed", "predicted", "margin"], *rows], 1 + RANKED)


def _curve(review: _Review) -> Grid:
    hours = np.linspace(0, 2 * review.hours, CURVE_POINTS)
    log_p = review.log_reliability_at(hours)[:, review.parts.tree.root]
    return [["hours", "reliability"], *map(list, zip(hours.tolist(), _shown(np.exp(log_p)), strict=True))]
