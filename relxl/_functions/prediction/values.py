"""Cells read as one input's values: words by their index, and quantities in the input's own unit."""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from typing import cast

import numpy as np

from relxl._cells.lists import Items, items_by
from relxl._cells.scalars import Domain, Words, read_number
from relxl._cells.text import as_text, parse_number
from relxl._cells.values import Cell
from relxl._core.numerics import Floats
from relxl._core.prediction.inputs import Choice, Input, Quantity
from relxl._core.prediction.trace import Rows
from relxl._core.prediction.units import NUMBER, PERCENT, Unit
from relxl._core.prediction.units.measures import METRE, ONE
from relxl._core.prediction.units.typed import Conversion, conversion, plain
from relxl._core.prediction.vocabulary import Vocabulary
from relxl._core.problems import InputError, NumberError, warn
from relxl._core.wording import shown

_LONGEST_QUANTITY = 120
_FEW = 50
_SPELLINGS = (("_", ""), ("-", ""), ("aluminum", "aluminium"), ("disk", "disc"), ("ized", "ised"), ("vee", "v"))
_SYNONYMS = {
    "yes": ["true", "y", "да", "так"],
    "no": ["false", "n", "нет", "ні"],
    "medium": ["moderate"],
    "moderate": ["temperate"],
    "extreme": ["very heavy"],
    **{f"iso_{mark}": [mark, mark.replace(".", ","), f"class {mark}"] for mark in ("4.6", "5.8", "8.8", "10.9")},
}
# What nearly everyone types, which is read without the slower rules for grouped digits.
_USUAL_NUMBER = r"(?![1-9][0-9]{0,2}(?:,[0-9]{3}|\.[0-9]{2}0)\b)([0-9]+(?:[.,][0-9]+)?(?:e[+-]?[0-9]{1,2})?)"
_USUAL = re.compile(rf"{_USUAL_NUMBER} ((?:[^\W\d]|°|1/[a-z]).{{0,40}})")
_FRACTION = re.compile(r"(?:([0-9]{1,3})[ -])?([1-6]?[13579])/(2|4|8|16|32|64)(?![0-9^eE.,])(.*)")
_POWER_OF_TEN = re.compile(r"10\^([+-]?[0-9]{1,2})(?![0-9.,])(.*)")
_DECIMAL = re.compile(r"([+-]? ?[0-9.,]*[0-9](?:[ '][0-9]{3}(?![0-9/])[0-9.,]*)*\.?(?:[eEеЕ][+-]?[0-9]+)?)(.*)")
_THOUSANDS = re.compile(r"\s*[1-9][0-9]{0,2}\.[0-9]{2}0(?![0-9eE.,])")
_STARTS_AS_A_NUMBER = re.compile(r"\s*[+\-−–]?[.,]?[0-9]")


def read_choices(item: Choice, cells: Items) -> Floats:
    words = _words(item)
    index: dict[str | None, float] = {word: float(position) for position, word in enumerate(item.words)}
    found = {cell: index.get(words.find(as_text(cell))) for cell in set(cells.cells)}
    if None in found.values():
        cells.read(lambda cell: words.read(as_text(cell)))
    return np.array([found[cell] for cell in cells.cells])


def read_quantities(item: Quantity, cells: Items, unit: str, *, handbook_units: bool) -> tuple[Floats, Rows]:
    """The values, and which of them are in the unit's stand-in. Each distinct unit is converted once."""
    numbers, stated = _split_each(item, cells)
    values, standing_in = np.empty(len(cells)), np.zeros(len(cells), dtype=np.bool_)
    for own_unit, which in stated.items():
        row = 0 if isinstance(which, slice) else which[0]
        try:
            convert = _conversion(item.unit, own_unit or unit, cells.cells[row], handbook_units)
        except InputError as error:
            raise error.at(cells.place(row)) from None
        if convert.doubt:
            warn(f"{cells.place(row)}: {shown(cells.cells[row])} {convert.doubt}")
        values[which], standing_in[which] = convert(numbers[which]), convert.unit is not item.unit
    _check_limits(item, cells, values, unit)
    if item.tiny_percent and unit in ("", "%"):
        _doubt_percentages(cells, up_to=max(item.tiny_percent, item.tiny_beside_sign if unit else 0))
    return values, standing_in


def could_be_value(item: Input | None, cell: Cell) -> bool:
    """`item` is None for the inputs that every model takes, which are words."""
    if not isinstance(cell, str):
        return cell is not None
    if item is None:
        return bool(cell.strip())
    return bool(_words(item).find(cell) or (isinstance(item, Quantity) and _STARTS_AS_A_NUMBER.match(cell)))


def is_unit(item: Input | None, cell: Cell) -> bool:
    if not isinstance(item, Quantity) or not isinstance(cell, str):
        return False
    try:
        conversion(cell, item.unit)
    except InputError:
        return False
    return True


def split_quantity(cell: Cell, unit: Unit) -> tuple[float, str]:
    """The number and the unit in ``12 MPa``, ``1,5 bar`` or ``1 1/4"``."""
    if not isinstance(cell, str):
        return read_number(cell), ""
    text = plain(cell) if len(cell) <= _LONGEST_QUANTITY else ""
    if parts := _FRACTION.fullmatch(text):
        return int(parts[1] or 0) + int(parts[2]) / int(parts[3]), parts[4].strip()
    if parts := _POWER_OF_TEN.fullmatch(text):
        return float(f"1e{parts[1]}"), parts[2].strip()
    parts = _DECIMAL.fullmatch(text)
    if not parts or (number := parse_number(parts[1])) is None:
        raise InputError(f"{shown(cell)} is not a number; type one, such as {shown(unit.offered[0].show(12))}")
    return number, parts[2].strip()


def read_in_unit(cell: Cell, domain: Domain, unit: Unit) -> float:
    """A number in this unit, unless the cell gives another."""
    number, stated = split_quantity(cell, unit)
    return domain.read(number) * conversion(stated or unit.label, unit).scale


def _split_each(item: Quantity, cells: Items) -> tuple[Floats, Mapping[str, slice | list[int]]]:
    """The numbers, and the cells that state each unit."""
    if cells.kinds == {float}:
        return np.array(cells.cells, dtype=np.float64), {"": slice(None)}
    if cells.kinds == {str} and len(cells) > _FEW and (alike := _in_one_unit(cast(Sequence[str], cells.cells))):
        return alike[0], {alike[1]: slice(None)}
    numbers, units = zip(*cells.read(lambda cell: _split(item, cell)), strict=True)
    if item.unit.equals[0].dimension != METRE.dimension:
        _doubt_thousands(cells, numbers)
    stated = items_by(units)
    return np.array(numbers), stated if len(stated) > 1 else {units[0]: slice(None)}


def _split(item: Quantity, cell: Cell) -> tuple[float, str]:
    if type(cell) is str:
        if usual := _USUAL.fullmatch(cell):
            return float(usual[1].replace(",", ".")), usual[2]
        if item.words and not _STARTS_AS_A_NUMBER.match(cell):
            return item.words[_words(item).read(cell)], item.unit.label or "fraction"
    return split_quantity(cell, item.unit)


def _doubt_thousands(cells: Items, numbers: Sequence[float]) -> None:
    """1.500 bar may have been typed for 1500, while 1.125 bar, or a length of 1.500 in, is only exact."""
    for row, cell in enumerate(cells.cells):
        if type(cell) is str and _THOUSANDS.match(cell):
            read_as = f"{shown(numbers[row])}, not {shown(1000 * numbers[row])}"
            warn(
                f"{cells.place(row)}: {shown(cell)} was read as {read_as}; retype it without the last zero or the point"
            )
            return


def _in_one_unit(texts: Sequence[str]) -> tuple[Floats, str] | None:
    """A whole column in one pass, if each cell is a usual number and the first cell's unit."""
    usual, lines = _USUAL.fullmatch(texts[0]), "\n".join(texts)
    numbers = re.findall(f"(?m)^{_USUAL_NUMBER} {re.escape(usual[2])}$", lines) if usual else []
    if not usual or not len(numbers) == len(texts) == lines.count("\n") + 1:
        return None
    return np.fromiter(map(float, " ".join(numbers).replace(",", ".").split()), np.float64), usual[2]


def _conversion(unit: Unit, stated: str, cell: Cell, handbook_units: bool) -> Conversion:
    if stated:
        return conversion(stated, unit)
    if handbook_units or unit.bare:
        return Conversion(unit, doubt="" if handbook_units else unit.doubts.get(ONE, ""))
    number = as_text(cell)
    if unit is PERCENT:
        raise InputError(
            f'{number} needs a unit: % if it means {number} %, or "fraction" if its cell is formatted as a percentage'
        )
    usual, _, others = unit.examples.partition(", ")
    raise InputError(
        f'{number} needs a unit; write "{number} {usual}" (or {others}), or add the pair "units", "handbook" '
        f"if it is in {unit.label}"
    )


def _check_limits(item: Quantity, cells: Items, values: Floats, unit: str) -> None:
    allowed = item.domain.allows_each(values)
    if allowed.all():
        return
    row = int(allowed.argmin())
    cell = cells.cells[row]
    if item.unit is NUMBER and 1 < values[row] <= 100 and item.domain.allows(fraction := values[row] / 100):
        raise NumberError(
            f"{cells.place(row)}: {shown(cell)} is above 1; did you mean {shown(fraction)}, or {values[row]:g}%?"
        )
    typed = shown(cell) if isinstance(cell, str) else f"{shown(cell)} {unit}".rstrip()
    raise NumberError(f"{cells.place(row)}: {typed} is out of range; it must be {item.limits}")


def _doubt_percentages(cells: Items, up_to: float) -> None:
    """A cell that shows 1% holds 0.01, and nothing tells a formula of its format."""
    for row, cell in enumerate(cells.cells):
        if type(cell) is float and 0 < cell <= up_to:
            warn(
                f'{cells.place(row)}: {shown(cell)} was read as {shown(cell)} %; write its unit as "percent" to '
                f'confirm that, or as "fraction" if the cell shows {shown(100 * cell)}%'
            )
            return


@cache
def _words(item: Input) -> Words | Vocabulary:
    """SAE30 and aluminium are understood too."""
    also = {word: [*(word.replace(*pair) for pair in _SPELLINGS), *_SYNONYMS.get(word, [])] for word in item.words}
    return item.vocabulary or Words(*item.words, also=also)
