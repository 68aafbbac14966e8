"""A user's table of materials."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from relxl._cells.lists import Items
from relxl._cells.tables import Role, Schema, Table
from relxl._cells.text import as_text
from relxl._cells.values import Cell, Grid, is_blank
from relxl._core.prediction.inputs import Quantity
from relxl._core.prediction.materials.library import Library, built_in_library
from relxl._core.prediction.materials.material import ANY_MEDIUM, PROPERTIES, TEMPERATURES, Material, Value
from relxl._core.prediction.materials.names import look
from relxl._core.problems import InputError, collecting_warnings, warn
from relxl._core.wording import listed, shown
from relxl._functions.prediction.values import read_quantities, split_quantity

_ALSO = {
    "min_temperature": "lowest temperature, minimum temperature, t min",
    "rated_temperature": "max temperature, highest temperature, maximum temperature, t max",
    "rubber_hardness": "hardness, shore hardness, shore a",
    "elastic_modulus": "young's modulus",
}
LIBRARY = Schema(
    Role("name", "material, brand, grade, марка, материал, матеріал"),
    Role("type", "тип"),
    Role("medium", "среда, середовище"),
    *(Role(name, _ALSO.get(name, ())) for name in PROPERTIES),
    Role("source", "reference, источник, джерело"),
    Role("note", "notes, comment, description, примечание, примітка", any_one=True),
)
_RANGE = re.compile(r"\s*([0-9][0-9.,]{0,20}) ?(?:[-–—…]|\.\.\.?|to) ?([0-9].{0,80})")


def read_library(grid: Grid | None) -> Library:
    """The built-in materials, and those of a table with a header and a material a row."""
    if grid is None:
        return built_in_library()
    library, sentences = _read_once(tuple(map(tuple, grid)))
    for sentence in sentences:
        warn(sentence)
    return library


@lru_cache(maxsize=4)
def _read_once(rows: tuple[tuple[Cell, ...], ...]) -> tuple[Library, list[str]]:
    """Every part of a machine brings the same table."""
    with collecting_warnings() as sentences:
        return _read(list(map(list, rows))), sentences


def _read(grid: Grid) -> Library:
    table = LIBRARY.find("library", grid)
    if table is None or "name" not in table.columns:
        raise InputError(
            "library: no column is headed name; include a header row, such as name, type, rated_temperature [°C]"
        )
    if unread := list(map(str, table.others)):
        warn(f"library: {listed(unread, 'and')} went unread; the properties are {listed(PROPERTIES, 'and')}")
    return built_in_library().with_added(_materials(table))


def as_name(cell: Cell) -> str:
    """A name may be a number, such as 4340."""
    return " ".join(as_text(cell).split())


def _materials(table: Table) -> list[Material]:
    """A material may take several rows: one for each medium, or for each source."""
    names, types, media, sources = (
        list(map(as_name, table.cells(role))) for role in ("name", "type", "medium", "source")
    )
    rows = table.columns["name"].called("library")
    if "" in names:
        raise InputError(f"{rows.place(names.index(''))}: has no name; give one in each row, and units in the header")
    first_rows: dict[str, int] = {}
    owners = [first_rows.setdefault(look(name), row) for row, name in enumerate(names)]
    spelled = {"": ANY_MEDIUM}  # so that a dash is no medium
    media = [spelled.setdefault(look(medium), medium) for medium in media]
    values: dict[int, dict[tuple[str, str], Value]] = {owner: {} for owner in owners}
    for item in (item for name, item in PROPERTIES.items() if name in table.columns):
        for row, low, high in _spans(item, table):
            source = f"{sources[row]} ({rows.place(row)})" if sources[row] else rows.place(row)
            value = Value.within(item.name, low, high, item.unit, source)
            key = item.name, media[row] if item.name in TEMPERATURES else ANY_MEDIUM
            earlier = values[owners[row]].setdefault(key, value)
            if earlier.number != value.number:
                raise InputError(
                    f"{rows.place(row)}: the {item} of {names[row]} is {value}, but {earlier} in {earlier.source}; "
                    "keep one, or rename a row"
                )
    typed: dict[int, str] = {}
    for row, kind in enumerate(types):
        if kind and look(typed.setdefault(owners[row], kind)) != look(kind):
            raise InputError(f"{rows.place(row)}: {names[row]} has the type {typed[owners[row]]} above; keep one")
    return [Material(names[row], own, (typed[row],) if row in typed else ()) for row, own in values.items()]


def _spans(item: Quantity, table: Table) -> Iterator[tuple[int, float, float]]:
    """Each filled row of a property's column, and the two ends of its range, which are alike for one value."""
    column, unit = table.columns[item.name], table.found[item.name].unit
    rows = [row for row, cell in enumerate(column.cells) if not is_blank(cell)]
    if not rows:
        return
    filled = column.pick(rows)
    ends = zip(*filled.read(lambda cell: _ends(item, cell, unit)), strict=True)
    lows, highs = (_numbers(item, replace(filled, cells=cells), unit) for cells in ends)
    for row, low, high in zip(rows, lows, highs, strict=True):
        yield row, min(low, high), max(low, high)


def _ends(item: Quantity, cell: Cell, unit: str) -> tuple[Cell, Cell]:
    span = _RANGE.fullmatch(cell) if isinstance(cell, str) else None
    if span and item.name in TEMPERATURES:
        raise InputError(f"{shown(cell)} is a range; put its ends under {listed(TEMPERATURES, 'and')}")
    own_unit = split_quantity(span[2] if span else cell, item.unit)[1]
    if not (own_unit or unit or item.unit.bare):
        raise InputError(f'{shown(cell)} needs a unit; add it, or head the column "{item} [{item.unit.label}]"')
    return (f"{span[1].rstrip('.')} {own_unit}".strip(), span[2]) if span else (cell, cell)


def _numbers(item: Quantity, cells: Items, unit: str) -> list[float]:
    numbers: list[float] = read_quantities(item, cells, unit, handbook_units=False)[0].tolist()
    return numbers
