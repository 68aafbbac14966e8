"""MATERIAL: the library, looked up from a cell."""

from typing import Annotated

from relxl._cells.headings import split_unit
from relxl._cells.lists import Items
from relxl._cells.values import EMPTY, Cell, Grid
from relxl._core.prediction.materials.library import Library
from relxl._core.prediction.materials.material import PROPERTIES, Material
from relxl._core.prediction.units.typed import conversion
from relxl._core.problems import InputError, NotFoundError, warn
from relxl._core.wording import listed, nearest, shown
from relxl._functions.arguments import cells, items, single
from relxl._functions.prediction.library import LIBRARY, as_name, read_library
from relxl._functions.registry import Category, Example, worksheet_function

_WORDS = ("name", "type", "source")

UserLibrary = Annotated[
    Grid | None, cells("Your own materials: a table headed name, type, medium, source and any properties, with units")
]


def _read_property(cell: Cell) -> tuple[str, str]:
    """Its name, and the unit asked for."""
    typed, unit = split_unit(as_name(cell))
    name = LIBRARY.role_of(typed)
    if name is None or name not in (*PROPERTIES, *_WORDS):
        close = nearest(typed, PROPERTIES)
        way_out = f"did you mean {close}?" if close else f"use {listed([*PROPERTIES, *_WORDS])}"
        raise InputError(f"{shown(cell)} is not a property; {way_out}")
    if unit and name in PROPERTIES:
        conversion(unit, PROPERTIES[name].unit)
    return name, unit


@worksheet_function(Category.PREDICTION, Example(("B-14 HTA", "tensile_strength [MPa]"), gives=10.8))
def material(
    name: Annotated[
        Items | None, items('A type or a brand, or a list of them; a medium may follow: "B-14 HTA in air"')
    ] = None,
    property: Annotated[
        tuple[str, str] | None, single(_read_property, 'A property, with the unit wanted: "rated_temperature [°C]"')
    ] = None,
    library: UserLibrary = None,
) -> Grid:
    """A property of a material, by type or brand. With no property, all of its own; with no name, every material.

    With a unit in `property` the result is one number. Without, it is two cells, the number and its source's unit,
    which a model takes as they are. `type`, `source` and `name` give text. A brand may be typed in Cyrillic, in Latin
    look-alikes or transliterated. Of a range it gives the lowest strength and the middle of anything else, and
    where a temperature depends on a medium that is not named, the narrowest limit: each with a warning.
    """
    known = read_library(library)
    if name is None:
        return _listing(known, property)
    named = name.below_header(lambda cell: len(name) > 1 and LIBRARY.role_of(cell) == "name")
    materials = named.read(lambda cell: known.find(as_name(cell)))
    if property is None:
        if len(materials) > 1:
            raise InputError("property: is empty; name one to look up a list of materials")
        return _data_sheet(materials[0])
    found = iter(materials)
    return named.lay_out_rows(named.read(lambda _: _look_up(next(found), *property)))


def _look_up(material: Material, name: str, unit: str) -> list[Cell]:
    if name == "name":
        return [material.name]
    if name == "type":
        return [material.types[0] if material.types else material.name]
    if name == "source":
        return [_sources(material)]
    value = material.value(name)
    if value is None:
        has = f"it has {listed(material.properties, 'and')}" if material.properties else "it has no figures"
        raise NotFoundError(f"{material} has no {name}; {has}, and a library can add more")
    if value.doubt:
        warn(f"the {name} of {material} {value.doubt}")
    if not unit:
        return [value.number, value.unit.label]
    back = conversion(unit, value.unit)
    return [round(float(f"{(value.number - back.shift) / back.scale:.13g}"), 11)]


def _data_sheet(material: Material) -> Grid:
    rows: Grid = [["property", "value", "unit", "medium", "source", "note"]]
    rows.append(["name", material.name, *[EMPTY] * 4])
    rows += [["type", kind, *[EMPTY] * 4] for kind in material.types[:1]]
    for (name, medium), value in material.values.items():
        if not medium or material.medium in ("", medium):
            note = f"It {value.doubt}" if value.doubt else value.specimen and f"Of {value.specimen}"
            rows.append([name, value.number, value.unit.label, medium, value.source, note])
    return rows


def _listing(library: Library, wanted: tuple[str, str] | None) -> Grid:
    materials = list(map(library.find, library.names))
    if wanted is None or wanted[0] in _WORDS:
        rows: Grid = [
            [each.name, next(iter(each.types), EMPTY), ", ".join(each.properties), _sources(each)] for each in materials
        ]
        return [["name", "type", "properties", "source"], *rows]
    name, unit = wanted
    rows = [
        [each.name, *[*_look_up(each, name, unit), unit][:2], value.source]
        for each in materials
        if (value := each.value(name))
    ]
    return [["name", name, "unit", "source"], *rows]


def _sources(material: Material) -> str:
    return "; ".join(dict.fromkeys(value.source for value in material.values.values()))
