"""A model opened up: its factors and its curves."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

import numpy as np

from relxl._cells.headings import split_unit
from relxl._cells.scalars import Words
from relxl._cells.values import EMPTY, Cell, Grid, column
from relxl._core.prediction.inputs import Input, Quantity
from relxl._core.prediction.model import Model
from relxl._core.prediction.nswc import MODELS
from relxl._core.prediction.steps import Step, Test
from relxl._core.prediction.trace import Trace
from relxl._core.problems import collecting_warnings, warn
from relxl._functions.arguments import cells, text
from relxl._functions.prediction.forms import MODEL
from relxl._functions.prediction.headings import unknown_name
from relxl._functions.prediction.layout import Layout
from relxl._functions.prediction.models import Inputs, worked_form
from relxl._functions.prediction.reading import Reading
from relxl._functions.registry import Category, Example, worksheet_function

_KINDS = ("base", "factor", "step", "input", "derived", "default", "unused")
_SEAL = MODELS["seal"]


@worksheet_function(
    Category.PREDICTION,
    Example(
        ("seal", worked_form(_SEAL)),
        gives=[["name", "value"], ["rate", 0.28952605], ["base", 2.4], ["C_P", 0.44444444], ["C_Q", 1.1]],
    ),
)
def nswc_factors(model: Annotated[Model, MODEL], *inputs: Inputs) -> Grid:
    """How one part's rate comes about: each factor with its handbook page, the inputs as read, and the warnings.

    The columns are name, value, unit, source, kind and note. The kinds come in this order: `rate`, `base`, `factor`,
    `step` (a value on the way), `input`, `derived` (from a table or other inputs), `default` (assumed), `unused` and
    `warning`. The note holds a step's formula, or an input's meaning.
    """
    with collecting_warnings() as sentences:
        layout = Layout(model, inputs)
        layout.keep_one_part()
        reading = Reading(layout)
        trace = model.evaluate(reading.parts)
    rows: Grid = [["name", "value", "unit", "source", "kind", "note"]]
    for step in [model.rate, *_steps_reached(model, trace)]:
        kind, note = "rate" if step is model.rate else step.kind, f"{step.meaning}: {step.operands[0]}"
        rows.append([step.name, step.cell(trace.values[step][0]), step.unit.label, step.source, kind, note])
    rows += sorted(_inputs_as_read(model, reading, trace), key=lambda row: _KINDS.index(str(row[4])))
    for sentence in dict.fromkeys(sentences):
        warn(sentence)
        rows.append(["warning", sentence, EMPTY, EMPTY, "warning", EMPTY])
    return rows


def _steps_reached(model: Model, trace: Trace) -> list[Step]:
    steps = [step for step in model.steps.values() if step in trace.values and step is not model.rate]
    return sorted(steps, key=lambda step: _KINDS.index(step.kind))


def _inputs_as_read(model: Model, reading: Reading, trace: Trace) -> Iterator[list[Cell]]:
    parts = reading.parts
    for name, item in model.inputs.items():
        is_converted = item.per_stand_in is not None and item in trace.values
        stands_in = parts.standing_in.get(name, [False])[0] and not is_converted
        unit = item.unit.stand_in if item.unit.stand_in and stands_in else item.unit
        value = trace.values[item][0] if item in trace.values else parts.value(name)[0]
        if typed := reading.typed(name):
            source = ", overriding ".join([f"given as {typed[0]}", *typed[1:]])
            kind = "input" if item in trace.values or item in model.ratings or math.isnan(value) else "unused"
            yield [name, typed[0] if math.isnan(value) else item.cell(value), unit.label, source, kind, item.meaning]
        elif item in trace.values:
            kind, source = _origin(item, parts.sources.get(name))
            yield [name, item.cell(value), unit.label, source, kind, item.meaning]
        elif item.optional and item in trace.omitted:
            yield [name, "not given", EMPTY, item.optional, "default", item.meaning]


def _origin(item: Input, supplier: str | None) -> tuple[str, str]:
    if supplier:
        return "derived", supplier
    if item.derived:
        return "derived", item.source
    return "default", f"default from the handbook: {item.source}" if item.source else "default chosen by relxl"


@worksheet_function(
    Category.PREDICTION,
    Example(
        ("seal", "M/C", column(0.55), worked_form(_SEAL, without=("meyer_hardness", "contact_pressure"))),
        gives=[["M/C", "rate", "base", "C_P"], [0.55, 0.177023, 2.4, 0.444444]],
    ),
)
def nswc_curve(
    model: Annotated[Model, MODEL],
    name: Annotated[str, text('The input to vary, with its unit, such as "pressure [MPa]"; or a step, such as "M/C"')],
    values: Annotated[Grid, cells("The values to give it")],
    *inputs: Inputs,
) -> Grid:
    """The rate and each factor as one input varies, a row for each value, to redraw the handbook's graphs.

    `name` may also be a step that NSWC_FACTORS shows, such as `M/C` or `margin`, and the inputs behind that step are
    then not needed. A factor that does not apply in some row is empty there.
    """
    layout = Layout(model, inputs)
    layout.keep_one_part()
    varied = [
        *model.inputs,
        *(step.name for step in model.steps.values() if step is not model.rate and not isinstance(step, Test)),
    ]
    heading, unit = split_unit(name)
    found = heading if heading in varied else Words(*varied, "material").find(heading)
    if found is None:
        raise unknown_name(model, name, varied).at("name")
    item = _as_input(model.steps[found]) if found in model.steps else model.inputs.get(found)
    layout.add_list(found, unit, values, item)
    reading = Reading(layout)
    parts = reading.parts
    if found in model.steps and isinstance(item, Quantity):
        parts = replace(parts, pinned={found: reading.read_step(item)})
    trace = model.evaluate(parts)
    steps = [model.rate, *(step for step in _steps_reached(model, trace) if step.name != found)]
    columns = [list(layout.entries[-1].items.cells)]
    columns += [[EMPTY if np.isnan(value) else step.cell(value) for value in trace.values[step]] for step in steps]
    return [[name, *(step.name for step in steps)], *map(list, zip(*columns, strict=True))]


def _as_input(step: Step) -> Quantity:
    """Only a difference of temperatures may be negative."""
    return Quantity(step.name, step.unit, step.meaning, at_least=-math.inf if step.unit.label.startswith("°") else 0)
