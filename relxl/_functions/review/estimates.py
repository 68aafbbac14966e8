"""Each part's life, from its one source: a handbook model, a supplier's rate, field lives or a fixed reliability."""

from dataclasses import dataclass

import numpy as np

from relxl._cells.rates import MILLION
from relxl._core.numerics import Floats
from relxl._core.structure.tree import Tree
from relxl._functions.life.fitting import SHAPE
from relxl._functions.parts.listing import PartsList
from relxl._functions.parts.notes import Topic
from relxl._functions.parts.rates import OwnRates
from relxl._functions.review.field import FieldTable

OF_MACHINE: tuple[Topic, ...] = ("list", "inputs", "field", "estimate")
"""All that the machine's reliability rests on."""

_NONE = "has no estimate; give it a handbook model, a supplier's rate or field lives"
_TOO_MANY = "has too many estimates; a part takes one of model, rate and field lives, and an assembly none"
_HOLLOW = "has nothing in it but parts of quantity 0; give one of them a quantity, or give it 0 too"


@dataclass(frozen=True)
class Estimates:
    """A constant rate is a Weibull law of shape 1."""

    sources: list[str]
    shapes: Floats
    scales: Floats
    """In hours. Infinite for what cannot fail by itself, such as an assembly, and NaN for a node with an error."""
    lower: Floats

    def own_log_reliability(self, hours: Floats | float) -> Floats:
        """With a row for each of several times."""
        return -(np.divide.outer(hours, self.scales) ** self.shapes)


def estimate(
    parts: PartsList, machine: Tree, hours: float, fixed: Floats, own: OwnRates, lives: FieldTable
) -> Estimates:
    known_shapes, count = parts.numbers("shape", "estimate", SHAPE), len(parts.tree)
    found = Estimates([""] * count, np.ones(count), np.full(count, np.inf), np.full(count, np.nan))
    rows = zip(parts.cells("shape"), parts.tree.is_part.tolist(), parts.fitted.tolist(), strict=True)
    for node, (shape, is_part, fitted) in enumerate(rows):
        sources = own.sources[node] + ["field"] * (shape is not None or node in lives.rows)
        source = found.sources[node] = _source(sources, is_part, fitted, is_fixed=not np.isnan(fixed[node]))
        if source in ("none", "too many") or (source == "assembly" and not len(machine.members(node))):
            parts.error(node, "estimate", {"none": _NONE, "too many": _TOO_MANY}.get(source, _HOLLOW))
        elif source == "field":
            known = None if np.isnan(known_shapes[node]) else known_shapes[node]
            if fit := lives.fit(parts, node, known, hours):
                found.shapes[node], found.scales[node], found.lower[node] = fit.shape, fit.scale, fit.lower
        elif source == "fixed":
            found.scales[node] = hours / abs(np.log(fixed[node]))
        elif fitted and is_part:
            found.scales[node] = MILLION / own.rates[node]
            if own.rates[node] == 0:
                parts.error(node, "estimate", "the rate is 0, a part that never fails; it must be above 0")
    found.scales[parts.notes.failed(OF_MACHINE)] = np.nan
    return found


def _source(sources: list[str], is_part: bool, fitted: bool, *, is_fixed: bool) -> str:
    if not fitted:
        return "not fitted"
    if len(sources) > is_part:
        return "too many"
    if not is_part:
        return "assembly"
    return sources[0] if sources else "fixed" if is_fixed else "none"
