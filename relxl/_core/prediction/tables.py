"""A handbook's tables and curves, as data. None is a cell that the handbook leaves empty."""

import itertools
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from relxl._core.numerics import Floats
from relxl._core.prediction.expressions import ROUND_OFF, Expression, Formula, Switch, excess, expression
from relxl._core.prediction.inputs import Worded, pick
from relxl._core.prediction.steps import Factor, Named, first
from relxl._core.prediction.trace import Rows, Trace
from relxl._core.wording import shown

_Row = Sequence[float | None]
_Keys = Worded | Sequence[Worded]
_Cells = Mapping[str, float | None] | Mapping[str, _Row] | Mapping[tuple[str, str], _Row]


class _Table(Expression):
    title: str

    def __str__(self) -> str:
        return f"{self.title}[{', '.join(map(str, self.operands))}]"


class Lookup(_Table):
    """A table's cell, by one word or several.

    With one key, `cells` has a value for each word. With more, it has a row for each word of the first key, or each
    tuple of words of the first few, and the row runs through the remaining keys' words in their declared order.
    """

    def __init__(self, title: str, keys: _Keys, cells: _Cells, *, way_out: str = "") -> None:
        self.title, self.way_out = title, way_out
        self.keys = (keys,) if isinstance(keys, Worded) else tuple(keys)
        self.operands = self.keys
        by_words: dict[tuple[str, ...], object] = {
            (key,) if isinstance(key, str) else key: row for key, row in cells.items()
        }
        heads = itertools.product(*(key.words for key in self.keys[: len(next(iter(by_words)))]))
        shape = [len(key.words) for key in self.keys]
        self.cells = np.array([by_words[head] for head in heads], dtype=np.float64).reshape(shape).ravel()

    def evaluate(self, trace: Trace, rows: Rows) -> Floats:
        chosen = [key.evaluate(trace, rows) for key in self.keys]
        position = chosen[0]
        for key, index in zip(self.keys[1:], chosen[1:], strict=True):
            position = position * len(key.words) + index
        values = pick(self.cells, position)
        empty = rows & np.isnan(values) & ~np.isnan(position)
        if np.count_nonzero(empty):
            words = (
                f"{key} {list(key.words)[int(index[first(empty)])]}"
                for key, index in zip(self.keys, chosen, strict=True)
            )
            trace.refusals.append((empty, f"{self.title} has no value for {' with '.join(words)}; {self.way_out}"))
        return values


def table_factor(name: str, meaning: str, source: str, keys: _Keys, cells: _Cells, *, way_out: str = "") -> Factor:
    """A factor that is one cell of the table which its source starts with, as ``Table 7-3, p. 7-18`` does."""
    return Factor(name, meaning, source, Lookup(source.partition(",")[0], keys, cells, way_out=way_out))


class Cases(Switch):
    """A formula for each word."""

    def __init__(self, key: Worded, formulas: Mapping[str, Formula]) -> None:
        super().__init__(key, [formulas[word] for word in key.words])
        self.words = key.words

    def __str__(self) -> str:
        cases = (f"{word}: {branch}" for word, branch in zip(self.words, self.branches, strict=True))
        return f"by {self.selector} {{{'; '.join(cases)}}}"


class Classes(Worded):
    """The first word whose condition holds, or else `rest`: a table's row or column, chosen by a rule."""

    def __init__(self, conditions: Mapping[str, Expression], *, rest: str) -> None:
        self.words, self.operands = (*conditions, rest), tuple(conditions.values())

    def evaluate(self, trace: Trace, rows: Rows) -> Floats:
        index = expression(len(self.operands)).evaluate(trace, rows)
        for earlier, condition in reversed(list(enumerate(self.operands))):
            holds = condition.evaluate(trace, rows)
            index = holds * earlier + (1 - holds) * index
        return index

    def __str__(self) -> str:
        *words, rest = self.words
        tests = "".join(f"IF({test}, {word}, " for word, test in zip(words, self.operands, strict=True))
        return f"{tests}{rest}{')' * len(words)}"


class Bands(_Table):
    """The value of the first band whose upper end `x` does not pass. Beyond the last band there is none."""

    def __init__(self, title: str, x: Named, up_to: Mapping[Any, float], *, way_out: str = "") -> None:
        self.title, self.x, self.operands, self.way_out = title, x, (x,), way_out
        self.ends, self.values = np.array(list(up_to), dtype=np.float64), np.array([*up_to.values(), np.nan])

    def evaluate(self, trace: Trace, rows: Rows) -> Floats:
        x = self.x.evaluate(trace, rows)
        band = np.searchsorted(self.ends * (1 + ROUND_OFF), x)
        beyond = rows & (band == len(self.ends)) & ~np.isnan(x)
        if np.count_nonzero(beyond):
            covers = f"the handbook's {self.title} stops at {shown(self.ends[-1])}"
            trace.refusals.append((beyond, f"{self.x} is {shown(x[first(beyond)])}: {covers}; {self.way_out}"))
        return self.values[band]


class Curve(_Table):
    """Straight lines between points. The hard limits of `x` keep it within them."""

    def __init__(self, title: str, x: Expression, points: Mapping[float, float]) -> None:
        self.title, self.points, self.operands = title, points, (x,)

    def evaluate(self, trace: Trace, rows: Rows) -> Floats:
        return np.interp(self.operands[0].evaluate(trace, rows), list(self.points), list(self.points.values()))


class Curves(_Table):
    """A row for each word, interpolated between the columns `along`, and refused beyond the row's filled cells."""

    def __init__(
        self,
        title: str,
        key: Worded,
        x: Named,
        along: Sequence[float],
        cells: Mapping[str, _Row],
        *,
        way_out: str,
        logarithmic: bool = False,
    ) -> None:
        self.title, self.key, self.x, self.operands = title, key, x, (key, x)
        self.along, self.cells, self.way_out, self.logarithmic = along, cells, way_out, logarithmic

    def evaluate(self, trace: Trace, rows: Rows) -> Floats:
        chosen, x = self.key.evaluate(trace, rows), self.x.evaluate(trace, rows)
        values, words = np.full(len(rows), np.nan), list(self.key.words)
        for index in set(chosen[rows & ~np.isnan(chosen)].tolist()):
            word, taken = words[int(index)], rows & (chosen == index)
            xs, ys = np.array([point for point in zip(self.along, self.cells[word], strict=True) if point[1]]).T
            line = np.exp(np.interp(x, xs, np.log(ys))) if self.logarithmic else np.interp(x, xs, ys)
            np.copyto(values, line, where=taken)
            beyond = taken & ((excess(x, xs[0]) < 0) | (excess(x, xs[-1]) > 0))
            if np.count_nonzero(beyond):
                covers = f"{self.title} covers {word} from {self.x.show(xs[0])} to {self.x.show(xs[-1])} only"
                trace.refusals.append(
                    (beyond, f"{self.x} is {self.x.show(x[first(beyond)])}: {covers}; {self.way_out}")
                )
        return values
