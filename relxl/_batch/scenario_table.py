"""A table with a scenario in each row, matched to a workbook's inputs."""

import math
import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import NamedTuple

from relxl._batch.headings import Column, Inputs
from relxl._cells.columns import cut_columns
from relxl._cells.convert import to_grid
from relxl._cells.headings import header_row, row_above_numbers
from relxl._cells.summaries import labels_a_total, summary_rows
from relxl._cells.text import as_text, number_readings
from relxl._cells.values import Cell, is_blank
from relxl._core.problems import InputError, placed_at, warn
from relxl._core.wording import shown
from relxl._files.data import DataFile
from relxl._files.results import digits
from relxl._headless.lookup import Typed
from relxl._headless.model import Model
from relxl._headless.xlsx.styles import TEXT

_EMPTIED = Typed("")
"""What a lone apostrophe sets, since a blank cell sets nothing."""
_DOTTED_ID = re.compile(r"[1-9][0-9]*(?:\.[0-9]+)+")
_QUANTITY = re.compile(r"[-+]?[0-9][0-9.,]*(?:[eE][-+]?[0-9]+)? ?[^0-9.,\s].*")


class Scenario(NamedTuple):
    place: str
    """What a message calls it."""
    name: str
    own: list[Cell]
    """Its cells, as the table of results repeats them."""
    inputs: dict[str, object]
    doubts: list[str]


def scenarios_in_file(data: DataFile, model: Model) -> tuple[list[str], list[Scenario]]:
    """The headings and the scenarios."""
    inputs = Inputs(model)
    top = header_row(data.grid, inputs.key_of)
    found = cut_columns(data.name, data.grid, (row_above_numbers(data.grid) or 0) if top is None else top)
    totals = set(summary_rows(found))
    rows = [row for item, row in enumerate(found[0].items.positions) if item not in totals]
    try:
        columns = {each.index: _file_column(data.name, each.heading, each.index, inputs) for each in found}
        inputs.check(columns.values(), ranges=False)
        if not rows:
            raise InputError("has a header but no scenarios; put one in each row under it")
        cells = [[(data.grid[row][index], data.typed[row][index]) for row in rows] for index in columns]
        read = [_read_column(column, pairs, inputs) for column, pairs in zip(columns.values(), cells, strict=True)]
    except InputError as error:
        raise InputError(f"{data.name}: {error}") from None
    places = [f"{data.name}, row {row + 1}" for row in rows]
    return _scenarios(list(columns.values()), places, zip(*read, strict=True), inputs)


def scenarios_in_python(records: Iterable[Mapping[str, object]], model: Model) -> tuple[list[str], list[Scenario]]:
    """The same from dictionaries, whose values are set as they are."""
    records = list(records)
    if not records or not all(isinstance(record, Mapping) for record in records):
        raise InputError('scenarios: give a file, or a dictionary for each scenario, such as [{"Target": 0.9}]')
    inputs = Inputs(model)
    headings = list(dict.fromkeys(heading for record in records for heading in record))
    columns = [inputs.column(str(heading)) for heading in headings]
    inputs.check(columns, ranges=True)
    for column in columns:
        if column.unit:
            raise InputError(f"{column.heading}: a unit is read only from a file's header; write {column.key} alone")
    rows = ([_from_python(record.get(heading)) for heading in headings] for record in records)
    return _scenarios(columns, [f"scenario {number + 1}" for number in range(len(records))], rows, inputs)


def _scenarios(
    columns: list[Column], places: list[str], rows: Iterable[Iterable[tuple[Cell, object]]], inputs: Inputs
) -> tuple[list[str], list[Scenario]]:
    """Each of a row's cells is a pair: as it is shown, and as it is set."""
    labels = [column.label for column in columns]
    naming = next((labels.index(kind) for kind in ("scenario", "id") if kind in labels), None)
    numeric = {column.key for column in columns if column.key and type(inputs.present(column.key)) is float}
    scenarios: list[Scenario] = []
    for place, row in zip(places, rows, strict=True):
        own, values = zip(*row, strict=True)
        given = {c.key: value for c, value in zip(columns, values, strict=True) if c.key and value is not None}
        # SUM would skip such text without a word.
        doubts = [
            f"{column.heading}: {shown(cell)} is text, where the workbook has a number"
            for column, cell, value in zip(columns, own, values, strict=True)
            if column.key in numeric and isinstance(cell, str) and isinstance(value, str)
        ]
        name = "" if naming is None else as_text(own[naming])
        if labels_a_total(name) and len(scenarios) == len(places) - 1 > 1:
            doubts.append(f"{shown(name)} is not the sum of the rows above it, so it was run as a scenario")
        scenarios.append(Scenario(place, name, list(own), given, doubts))
    return [column.heading for column in columns], scenarios


def _file_column(name: str, heading: str, index: int, inputs: Inputs) -> Column:
    if heading:
        return inputs.column(" ".join(heading.splitlines()).strip())
    if index:
        raise InputError(f"column {index + 1} has values but no heading; name the input that it sets")
    warn(f"{name}: the first column has no heading, and was taken for the scenarios' names")
    return Column("scenario", "scenario")


def _read_column(column: Column, cells: list[tuple[Cell, Cell]], inputs: Inputs) -> list[tuple[Cell, object]]:
    """From each cell as it was read and as it was typed, to how it is shown and how it is set."""
    if column.key is None:
        return [(cell if type(cell) is float and digits(cell) == typed else typed, None) for cell, typed in cells]
    holds_an_id = isinstance(present := inputs.present(column.key), str) and _DOTTED_ID.fullmatch(present) is not None
    is_text = holds_an_id or inputs.number_format(column.key) == TEXT
    with placed_at(column.heading):
        values = [_value(typed if is_text else cell, is_text=is_text) for cell, typed in cells]
    given = _in_unit(column, values, [typed for _, typed in cells], inputs) if column.unit else values
    return [(value, _EMPTIED if value == "" else each) for value, each in zip(values, given, strict=True)]


def _value(cell: Cell, *, is_text: bool) -> Cell:
    if is_blank(cell):
        return None
    return Typed(cell).cell(formatted_as_text=is_text) if isinstance(cell, str) else cell


def _in_unit(column: Column, values: list[Cell], typed: list[Cell], inputs: Inputs) -> list[Cell]:
    """A heading's unit can be honoured only where the workbook shows what it expects."""
    assert column.key is not None
    present = inputs.present(column.key)
    bare = {row: v for row, v in enumerate(values) if type(v) is float and not str(typed[row]).endswith("%")}
    changed: dict[int, Cell] = {}
    if isinstance(present, str) and _QUANTITY.fullmatch(present) and not number_readings(present):
        changed = {row: f"{digits(value)} {column.unit}" for row, value in bare.items()}
    elif column.unit != "%" or (
        type(present) is float and abs(present) > 1 and "%" not in inputs.number_format(column.key)
    ):
        warn(f"{column.heading}: the values were set as they are; check that the workbook takes them in {column.unit}")
    elif doubtful := [value for value in bare.values() if 0 < abs(value) <= 1]:
        value = shown(doubtful[0])
        raise InputError(f"{column.heading}: {value} could be {value}% or a fraction; take the % out of the heading")
    elif bare:
        warn(f"{column.heading}: the values were divided by 100, as the workbook holds a fraction there")
        changed = {row: float(Decimal(repr(value)) / 100) for row, value in bare.items()}
    return [changed.get(row, value) for row, value in enumerate(values)]


def _from_python(value: object) -> tuple[Cell, object]:
    """NaN is how pandas says blank. A list is shown as an array constant."""
    if isinstance(value, float) and math.isnan(value):
        return None, None
    try:
        grid = to_grid(value)
    except InputError:  # the scenario's row will say why
        return type(value).__name__, value
    if len(grid) > 1 or len(grid[0]) > 1:
        rows = (",".join(digits(c) if type(c) is float else "" if c is None else shown(c) for c in row) for row in grid)
        return "{" + ";".join(rows) + "}", value
    return grid[0][0], None if grid == [[""]] else value
