"""Long tables whose rows belong to parts by id: the inputs of their models, and their lives in the field."""

from collections.abc import Iterable, Sequence
from typing import Any

from relxl._cells.headings import heading_key
from relxl._cells.lists import Items, items_by
from relxl._cells.tables import Role, Schema
from relxl._cells.values import CellError, Grid
from relxl._core.problems import InputError
from relxl._core.wording import listed, shown
from relxl._functions.allocation.id_spelling import AS_TEXT
from relxl._functions.allocation.ids import ID_HEADINGS
from relxl._functions.parts.listing import PartsList
from relxl._functions.parts.notes import Topic
from relxl._functions.parts.outline import id_key
from relxl._functions.prediction.rating import Input

_INPUTS = Schema(
    Role("id", ID_HEADINGS["id"], needed=True),
    Role("name", "input, input name, parameter, параметр", needed=True),
    Role("value", "values, значение, значення", needed=True),
    Role("unit", "units, uom, единица, ед. изм., одиниця"),
    Role("note", "notes, part, remark, comment, source", any_one=True),
)


def rows_by_part(parts: PartsList, ids: Items, topic: Topic) -> dict[int, list[int]]:
    """The items that belong to each node. One that belongs to none is the machine's error, as it would be missed."""
    nodes = items_by(map(str.casefold, parts.tree.ids))
    nodes.pop("", None)
    endings = {name.casefold(): id for id in parts.tree.ids if not (name := id.rpartition(".")[2]).isdecimal() and name}
    rows: dict[int, list[int]] = {}
    for cell, items in items_by(ids.cells).items():
        key = cell if isinstance(cell, str) and cell in nodes else id_key(cell)
        if type(cell) is float and "." in key and f"{key}0" in nodes:
            fault = f"the id is a number, and may have lost a last 0; {AS_TEXT}"
        elif key not in nodes and key in endings:
            fault = f"the id {shown(cell)} is not in the parts list; give it in full, as in {shown(endings[key])}"
        elif key not in nodes:
            fault = f"{f'the id {shown(cell)} is not in the parts list' if key else 'the id is blank'}; correct the row"
        else:
            for node in nodes[key]:
                rows[node] = sorted([*rows[node], *items]) if node in rows else items
            continue
        parts.notes.error(parts.tree.root, topic, f"{ids.place(items[0])}: {fault}")
    return rows


def inputs_by_part(parts: PartsList, grid: Grid | None) -> dict[int, list[Input]]:
    """A part with a bad row gets an error, and keeps its other rows."""
    if grid is None:
        return {}
    try:
        ids, rows = _headed_inputs(grid) or inputs_in_order(grid)
    except InputError as error:
        parts.notes.error(parts.tree.root, "inputs", str(error))
        return {}
    inputs = {}
    for node, items in rows_by_part(parts, ids, "inputs").items():
        inputs[node] = [rows[item] for item in items]
        if fault := first_fault(ids, rows, items):
            parts.notes.error(node, "estimate", fault)
    return inputs


def inputs_in_order(grid: Grid) -> tuple[Items, list[Input]]:
    """From columns of id, name, value and unit, under any header or none."""
    if len(grid[0]) < 3:
        raise InputError("inputs: has too few columns; give the id, name, value and, if needed, unit")
    top = next((index for index, row in enumerate(grid) if _INPUTS.role_of(row[2]) == "value"), None)
    rows = [(index, *[*row, None][:4]) for index, row in enumerate(grid) if index != top]
    return _with_values(rows, len(grid))


def first_fault(ids: Items, rows: Sequence[Input], items: Iterable[int]) -> str | None:
    """In the rows of one part."""
    seen: dict[str, int] = {}
    for item in items:
        name, value, unit = rows[item]
        if type(name) is not str or value is None or type(value) is CellError or type(unit) is CellError:
            errors = [cell for cell in rows[item] if isinstance(cell, CellError)]
            lack = f"has no {'value' if value is None else 'name'}; give the id, name, value and unit in that order"
            return f"{ids.place(item)}: {f'holds {errors[0]}; mend that cell first' if errors else lack}"
        if (earlier := seen.setdefault(heading_key(name), item)) != item:
            twice = f"part {id_key(ids.cells[item])} has {shown(name)} in {ids.position(earlier)} too"
            return f"{ids.place(item)}: {twice}; keep one"
    return None


def _headed_inputs(grid: Grid) -> tuple[Items, list[Input]] | None:
    table = _INPUTS.find("inputs", grid)
    if table is None or not {"id", "name", "value"} <= table.found.keys():
        return None
    if table.others:
        others = listed(map(str, table.others), "and")
        raise InputError(f"inputs: {others} would go unread; head a column id, name, value, unit or note")
    columns = map(table.cells, ("id", "name", "value", "unit"))
    return _with_values(zip(table.found["id"].items.positions, *columns, strict=True), len(grid))


def _with_values(rows: Iterable[Any], height: int) -> tuple[Items, list[Input]]:
    """A blank value takes the input's default, unless the value seems to have slipped into the unit's cell."""
    ids, positions, inputs = [], [], []
    for position, id, name, value, unit in rows:
        if type(value) is str and not value.strip():
            value = None
        if value is not None or type(unit) is float:
            ids.append(id)
            positions.append(position)
            inputs.append((None if name == "" else name, value, unit))
    return Items("inputs", ids, positions, (height, 1)), inputs
