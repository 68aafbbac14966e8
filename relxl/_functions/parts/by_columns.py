"""PARTS_RATES: a column of parts rated in one formula, each by its own model."""

from typing import Annotated

from relxl._cells.lists import Items
from relxl._cells.values import EMPTY, Cell, Grid, column, is_blank
from relxl._core.problems import InputError, warn
from relxl._functions.allocation.id_spelling import read_id
from relxl._functions.allocation.ids import Ids
from relxl._functions.arguments import items, or_blank
from relxl._functions.parts.arguments import InputsTable
from relxl._functions.parts.evidence import first_fault, inputs_in_order
from relxl._functions.parts.listing import inherit
from relxl._functions.prediction.properties import UserLibrary
from relxl._functions.prediction.rating import Input, Part, rate_parts
from relxl._functions.registry import Category, Example, worksheet_function


@worksheet_function(
    Category.PREDICTION,
    Example(
        (column("1", "2"), column("sensor", "sensor"), [["1", "sensor_type", "pressure"], ["2", "sensor_type", "rtd"]]),
        gives=column(13, 1.5),
    ),
)
def parts_rates(
    ids: Ids,
    models: Annotated[Items | None, or_blank(items('Each part\'s model, such as "seal"; blank where it has none'))],
    inputs: InputsTable = None,
    library: UserLibrary = None,
    environment: Annotated[
        Items | None,
        items("Where the electronic parts work: one for all, or beside each id, where a blank is as above"),
    ] = None,
) -> Grid:
    """The rate of one of each part in a list, per million hours, each by its own model. Ready for PARTS_ROLLUP.

    A model is a mechanical one, an electronic one by part stress such as mil217_resistor, or a part of the parts count.
    A row with no model is left empty. The rows of `inputs` may come in any order, under a header or none; those named
    environment and quality override the machine's. PARTS_PREDICT does all this, and the sum, from one table.
    """
    blanks: list[Cell] = [None] * len(ids.tree)
    chosen = blanks if models is None else models.beside(ids.items).cells
    stated = blanks if environment is None else [*environment.beside(ids.items, repeat=True).cells, None]
    environments = inherit(ids.tree, stated[: len(ids.tree)], None)
    nodes = {ids.tree.ids[node].casefold(): node for node, model in enumerate(chosen) if not is_blank(model)}
    given = _share_out(inputs, nodes)
    parts = [Part(chosen[node], given.get(node, ()), environments[node]) for node in nodes.values()]
    rates: list[Cell] = [EMPTY] * len(ids.items)
    for node, rated in zip(nodes.values(), rate_parts(parts, library), strict=True):
        if rated.error:
            raise rated.error.at(f"part {ids.tree.ids[node]}")
        for sentence in rated.warnings:
            warn(f"part {ids.tree.ids[node]}: {sentence}")
        rates[node] = rated.rate
    return ids.lay_out(rates)


def _share_out(inputs: Grid | None, nodes: dict[str, int]) -> dict[int, list[Input]]:
    if inputs is None:
        return {}
    ids, rows = inputs_in_order(inputs)
    items: dict[int, list[int]] = {}
    for item, id in enumerate(ids.read(read_id)):
        if id.casefold() not in nodes:
            way_out = "correct the id, or give that part a model"
            raise InputError(f"{ids.place(item)}: no part with a model has the id {id}; {way_out}")
        items.setdefault(nodes[id.casefold()], []).append(item)
    for own in items.values():
        if fault := first_fault(ids, rows, own):
            raise InputError(fault)
    return {node: [rows[item] for item in own] for node, own in items.items()}
