"""A user's parts list, as the columns to fill a template with."""

from collections.abc import Collection
from math import isnan

from relxl._cells.rates import joined_units, rate_unit_in
from relxl._cells.values import Cell
from relxl._core.problems import InputError, warn
from relxl._files.data import DataFile
from relxl._functions.allocation.links import says_series
from relxl._functions.parts.finding import find_parts
from relxl._functions.parts.listing import PartsList, read_parts
from relxl._functions.parts.outline import ids_with_places

_KEPT_AS_TYPED = ("id", "parent", "part", "description", "part number", "link")
_NUMBERS = {"cost": PartsList.costs, "fixed": PartsList.fixed}


def read_parts_file(data: DataFile, takes: Collection[str], needless: Collection[str] = ()) -> dict[str, list[Cell]]:
    """A list for each column that the template `takes`, by its role in `PARTS`, and always for id and part.

    The ids are text and say where each row lies, however the file said it. Quantities, links and fixed reliabilities
    change a template's answer, so a file that has them is refused unless it takes them or they are `needless` to it.
    """
    parts = read_parts(data.name, _with_text_as_typed(data))
    columns = {role: parts.cells(role) for role in ("quantity", "link", "fixed", *takes)}
    typed = zip(columns["quantity"], parts.quantities.tolist(), strict=True)
    columns["quantity"] = [None if cell is None else quantity for cell, quantity in typed]
    for role in _NUMBERS.keys() & set(takes):
        values = _NUMBERS[role](parts).tolist()
        columns[role] = [cell if isnan(value) else value for cell, value in zip(columns[role], values, strict=True)]
    for note in parts.notes.all:
        if note.is_error:
            raise InputError(note.sentence)
        warn(note.sentence)
    _refuse_untaken(parts, {role: cells for role, cells in columns.items() if role not in (*takes, *needless)})
    if "unit" in takes:
        _move_units_from_headings(parts, columns)
    columns |= {"id": [*ids_with_places(parts.tree)], "part": [*parts.names]}
    return {role: columns[role][: len(parts.table)] for role in ("id", "part", *takes)}


def _with_text_as_typed(data: DataFile) -> list[list[Cell]]:
    """4.10 is not 4.1."""
    table = find_parts(data.name, data.grid)
    typed = {table.found[role].index for role in _KEPT_AS_TYPED if role in table.found}
    return [
        [text if index in typed else cell for index, (cell, text) in enumerate(zip(*rows, strict=True))]
        for rows in zip(data.grid, data.typed, strict=True)
    ]


def _refuse_untaken(parts: PartsList, columns: dict[str, list[Cell]]) -> None:
    for role, cells in columns.items():
        for node, cell in enumerate(cells):
            if not (cell is None or says_series(cell) or (role == "quantity" and cell == 1)):
                raise InputError(
                    f"{parts.place(node, role)}: would change the answer, and this template has no such column; "
                    "use design-review, which has"
                )


def _move_units_from_headings(parts: PartsList, columns: dict[str, list[Cell]]) -> None:
    """A template has one column of units, so a storage rate in another unit takes it into its own cell."""
    of_rates = rate_unit_in(parts.heading("rate"))
    if of_rates:
        rows = zip(parts.cells("rate"), columns["unit"], strict=True)
        columns["unit"] = [unit if rate is None else joined_units(of_rates, unit) for rate, unit in rows]
    if "storage rate" in columns:
        of_storage = rate_unit_in(parts.heading("storage rate"))
        for node, (rate, unit) in enumerate(zip(columns["storage rate"], parts.cells("storage unit"), strict=True)):
            if type(rate) is float and (own := unit or of_storage):
                if columns["unit"][node] == own or not (columns["unit"][node] or columns["rate"][node]):
                    columns["unit"][node] = own
                else:
                    columns["storage rate"][node] = f"{rate:.15g} {own}"
