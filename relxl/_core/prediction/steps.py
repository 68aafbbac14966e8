"""The named steps of a model, and the checks that go with them."""

from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import ClassVar

import numpy as np

from relxl._core.numerics import Floats
from relxl._core.prediction.expressions import Expression, Formula, expression
from relxl._core.prediction.trace import Rows, Trace
from relxl._core.prediction.units import FAILURE_RATE, NUMBER, Unit

Range = tuple[float | None, float | None]


@dataclass(frozen=True, eq=False)
class Warn:
    """Where the condition holds, the rate stands and the user is told. Inputs that it alone reaches are not needed."""

    condition: Expression
    sentence: str


class Refuse(Warn):
    """Where the condition holds there is no rate."""


class Named(Expression):
    """An input or a step: it has a row in NSWC_FACTORS."""

    name: str
    meaning: str
    unit: Unit = NUMBER
    usual: Range = (None, None)
    """The range that the model was made for. A value outside it draws a warning."""
    leeway: float = 0
    """The share by which a value may pass `usual` with no warning, where its ends are round figures."""
    checks: Sequence[Warn] = ()
    """Made for the parts that reach this."""

    def __str__(self) -> str:
        return self.name

    def cell(self, value: float) -> float | str | bool:
        return float(value)

    def show(self, value: float) -> str:
        cell = self.cell(value)
        return self.unit.say(cell) if type(cell) is float else str(cell)

    def usual_range(self, unit: Unit) -> str:
        low, high = (None if bound is None else self.unit.to(unit, bound) for bound in self.usual)
        if high is None:
            return "" if low is None else f"{unit.show(low)} or more"
        return f"up to {unit.show(high)}" if low is None else f"{NUMBER.show(low)} to {unit.show(high)}"


@dataclass(frozen=True, eq=False, repr=False)
class Step(Named):
    """A value worked out on the way to the rate."""

    name: str
    meaning: str
    source: str
    formula: Formula
    _: KW_ONLY
    unit: Unit = NUMBER
    usual: Range = (None, None)
    checks: Sequence[Warn] = ()

    kind: ClassVar[str] = "step"

    def __post_init__(self) -> None:
        object.__setattr__(self, "operands", (expression(self.formula),))

    def evaluate(self, trace: Trace, rows: Rows) -> Floats:
        values = trace.parts.pinned.get(self.name)
        if values is None:
            values = self.operands[0].evaluate(trace, rows)
        trace.note(self, values, rows)
        return values


class Factor(Step):
    """A multiplier of the base rate."""

    kind = "factor"


class Base(Step):
    """The rate that the factors multiply."""

    kind = "base"


class Test(Step):
    """A step that is true or false."""

    def cell(self, value: float) -> bool:
        return bool(value)


def base(source: str, formula: Formula, *, unit: Unit = FAILURE_RATE, checks: Sequence[Warn] = ()) -> Base:
    return Base("base", "base rate", source, formula, unit=unit, checks=checks)


def named_in(formula: Expression) -> Iterator[Named]:
    """The inputs and steps that a formula mentions itself, and not those behind them."""
    if isinstance(formula, Named):
        yield formula
    else:
        for operand in formula.operands:
            yield from named_in(operand)


def first(rows: Rows) -> int:
    return int(np.argmax(rows))
