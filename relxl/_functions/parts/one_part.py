"""PARTS_INPUTS: one part of a list, as a form."""

from typing import Annotated

from relxl._cells.headings import heading_key
from relxl._cells.values import EMPTY, Cell, Grid
from relxl._core.problems import InputError, NotFoundError
from relxl._core.wording import shown
from relxl._functions.arguments import cells, single
from relxl._functions.parts.arguments import Environment, InputsTable
from relxl._functions.parts.evidence import inputs_by_part
from relxl._functions.parts.listing import read_parts
from relxl._functions.parts.outline import spelt
from relxl._functions.prediction.model_names import mechanical_model, stress_model
from relxl._functions.registry import Category, Example, worksheet_function

_HEADER: list[Cell] = ["name", "value", "unit"]


@worksheet_function(
    Category.PREDICTION,
    Example(
        ([["id", "model"], ["1", "sensor"]], "1", [["1", "sensor_type", "rtd"]]),
        gives=[_HEADER, ["sensor_type", "rtd", EMPTY]],
    ),
    takes_errors=True,
)
def parts_inputs(
    parts: Annotated[Grid, cells("The parts list with its header, as PARTS_PREDICT takes it")],
    id: Annotated[str, single(spelt, "The part's id")],
    inputs: InputsTable = None,
    environment: Environment = None,
) -> Grid:
    """One part's inputs, as a form of name, value and unit for NSWC_FACTORS or NSWC_CURVE.

    For a part that is rated by stress, the form has the environment and the quality that the list gives it.
    """
    listed = read_parts("parts", parts)
    node = next((node for node, each in enumerate(listed.tree.ids) if each.casefold() == id.casefold()), None)
    if node is None:
        raise NotFoundError(f"id: {shown(id)} is not in the parts list; give one that is")
    rows = inputs_by_part(listed, inputs).get(node, [])
    if listed.notes.failed(["estimate"])[node]:
        raise InputError(listed.notes.statuses(["estimate"])[node])
    name = listed.cells("model")[node]
    if not mechanical_model(name) and (model := stress_model(name)):
        shared = {
            "environment": listed.inherited("environment", environment),
            "quality": listed.inherited("quality", None),
        }
        lacking = model.inputs.keys() - {heading_key(name) for name, _, _ in rows}
        rows += [(role, each[node], None) for role, each in shared.items() if role in lacking and each[node]]
    return [_HEADER, *map(list, rows)]
