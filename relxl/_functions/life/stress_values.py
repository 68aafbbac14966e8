"""Stresses as they are typed: bare numbers, under a heading with a unit, or each with its own."""

import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cache

import numpy as np

from relxl._cells.columns import Column
from relxl._cells.lists import items_by
from relxl._cells.scalars import is_number, read_number
from relxl._cells.values import Cell, is_blank
from relxl._core.life.stress import stress_axis
from relxl._core.numerics import Floats, Indices
from relxl._core.prediction import units
from relxl._core.prediction.units.typed import conversion
from relxl._core.problems import InputError, NumberError, placed_at, warn
from relxl._core.wording import shown

_WITH_UNIT = re.compile(r"\s*([+\-−]?[\d\s.,]*\d(?:e[+-]?\d+)?)\s*([^\d\s.,].{0,40}?)\s*", re.IGNORECASE)
_KINDS = (
    units.PSI,
    units.POUND,
    units.INCH_POUND,
    units.VOLT,
    units.AMPERE,
    units.HORSEPOWER,
    units.MILLIMETRE,
    units.PERCENT,
)
"""The kinds of stress whose units can be turned into each other."""
_COLDEST_TEST = 200
"""In kelvin. A colder test is more likely to be in Celsius under the wrong heading."""


@dataclass(frozen=True)
class Stress:
    value: float
    unit: str

    @classmethod
    def read(cls, cell: Cell) -> "Stress":
        if is_blank(cell):
            raise InputError("has no stress; give every row one")
        parts = _WITH_UNIT.fullmatch(cell) if isinstance(cell, str) and len(cell) < 80 else None
        if parts and (parts[2] == "%" or not is_number(cell)):
            return cls(read_number(parts[1]), parts[2])
        return cls(read_number(cell), "")


def read_stresses(relation: str, column: Column, use: Stress, use_name: str) -> tuple[Floats, float, str]:
    """The rows' stresses and the use stress as the x of the relation's line; and the unit of the use stress."""
    numbers, stated = _split(column)
    unit, values = next(iter(stated)), np.empty(len(numbers))
    for own, rows in stated.items():
        try:
            values[rows] = _on_scale(relation, numbers[rows], own, unit)
        except InputError as error:
            raise error.at(column.items.place(int(rows[error.item or 0]))) from None
    with placed_at(use_name):
        if not use.unit and len(stated) > 1:
            raise InputError(f"{shown(use.value)} needs a unit, as the data have several; write it after the number")
        wanted = unit if unit or use.unit == "%" else use.unit
        at_use = _on_scale(relation, np.array([use.value]), use.unit or unit, wanted)
    if relation == "power" and _has_false_zero(unit or use.unit):
        warn("a power of a temperature depends on its zero; unless the stress is a range of temperature, use arrhenius")
    if relation == "arrhenius" and values.min() < _COLDEST_TEST:
        warn(f"{column.items.name}: a test at {values.min() - 273.15:.0f} °C is unusually cold; check the unit")
    return stress_axis(relation, values), float(stress_axis(relation, at_use)[0]), use.unit or unit


def _has_false_zero(unit: str) -> bool:
    with suppress(InputError):
        return bool(unit and conversion(unit, units.CELSIUS)(np.zeros(1))[0] > -273)
    return False


def _split(column: Column) -> tuple[Floats, dict[str, Indices]]:
    """The numbers, and the rows that are in each unit."""
    if column.items.kinds == {float}:
        return np.array(column.items.cells, dtype=np.float64), {column.unit: np.arange(len(column.items))}
    stresses = column.items.read(cache(Stress.read))
    if not column.unit:  # 80% is then 0.8, as it is when typed into a cell
        stresses = [Stress(stress.value / 100, "") if stress.unit == "%" else stress for stress in stresses]
    stated = items_by(stress.unit or column.unit for stress in stresses)
    return np.array([stress.value for stress in stresses]), {unit: np.array(rows) for unit, rows in stated.items()}


def _on_scale(relation: str, numbers: Floats, own: str, unit: str) -> Floats:
    if relation != "arrhenius":
        values, limit = numbers * _factor(own, unit), "0"
    elif own:
        values, limit = conversion(own, units.CELSIUS)(numbers) + 273.15, "absolute zero"
    else:
        raise InputError(
            f'{shown(numbers[0])} is a temperature with no unit; head the column "stress [°C]", or [K] or [°F], '
            "or write the unit after each number"
        )
    if values.min() <= 0:
        item = int(values.argmin())
        raise NumberError(f"{shown(numbers[item])} is no stress for {relation}; it must be above {limit}", item=item)
    return values


def _factor(own: str, wanted: str) -> float:
    if own == wanted:
        return 1.0
    if (own, wanted) == ("%", ""):
        return 0.01
    for kind in _KINDS if own and wanted else ():
        with suppress(InputError):
            return conversion(own, kind).scale / conversion(wanted, kind).scale
    raise InputError(f"is in {own or 'no unit'}, but the first stress is in {wanted or 'none'}; use one unit for all")
