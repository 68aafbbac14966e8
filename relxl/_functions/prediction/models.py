"""A worksheet function for each model of the NSWC handbook."""

from collections.abc import Sequence
from typing import Annotated

from relxl._cells.values import EMPTY, Grid
from relxl._core.prediction.model import Model
from relxl._core.prediction.nswc import MODELS
from relxl._core.wording import listed
from relxl._functions.arguments import cells
from relxl._functions.prediction.layout import Layout
from relxl._functions.prediction.reading import Reading
from relxl._functions.registry import Category, Example, worksheet_function

Inputs = Annotated[
    Grid | None,
    cells(
        'Any mix of name and value pairs ("pressure", "12 MPa"), ranges of name, value and unit, and tables with '
        "names on top and a part a row. A later one overrides an earlier one"
    ),
]


def rates(model: Model, inputs: Sequence[Grid | None]) -> Grid:
    """One rate, or a rate beside each row of a table."""
    reading = Reading(Layout(model, inputs))
    return reading.rows.lay_out(model.evaluate(reading.parts).values[model.rate])


def worked_form(model: Model, *, without: Sequence[str] = ()) -> Grid:
    """The model's worked example, as rows of name, value and unit."""
    return [
        [name, value, EMPTY if isinstance(value, str) else model.inputs[name].unit.label]
        for name, value in model.example.inputs.items()
        if name not in without
    ]


def declare(model: Model, name: str, handbook: str) -> None:
    """Make a worksheet function of a model."""

    def body(*inputs: Inputs) -> Grid:
        return rates(model, inputs)

    summary = f"Failures per million hours of {model.subject} ({handbook}, {model.source})."
    takes = f"It takes {listed(model.inputs, 'and')}." if model.inputs else "It takes no inputs."
    example = Example([worked_form(model)] if model.inputs else [], gives=model.example.rate)
    worksheet_function(Category.PREDICTION, example, name=name, doc=f"{summary}\n\n{takes} {model.notes}".strip())(body)


for _model in MODELS.values():
    declare(_model, f"NSWC_{_model.name.upper()}", "NSWC-11")
