"""From a model's `inputs...` to the parts that it is evaluated for."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from relxl._cells.lists import Items
from relxl._cells.text import as_text, number_readings
from relxl._cells.values import Cell
from relxl._core.numerics import Floats
from relxl._core.prediction.inputs import Choice, Quantity
from relxl._core.prediction.model import Model
from relxl._core.prediction.steps import first
from relxl._core.prediction.trace import Parts, Rows
from relxl._core.problems import InputError
from relxl._core.wording import listed
from relxl._functions.prediction.layout import Entry, Layout
from relxl._functions.prediction.materials import with_materials
from relxl._functions.prediction.values import read_choices, read_quantities

_MOST_ROWS_NAMED = 4
_UNITS = Choice("units", ("stated", "handbook"), "Whether a bare number is in the handbook's unit")


class Reading:
    """The parts that a layout describes."""

    def __init__(self, layout: Layout) -> None:
        self._standing_in: dict[str, Rows] = {}
        self._entries: dict[str, list[tuple[Entry, Rows]]] = {}
        positions = layout.part_positions()
        self.rows = Items("inputs", [None] * len(positions), positions.tolist(), layout.shape)
        """Where each part lies in the table or list."""
        for entry in reversed(layout.entries):
            rows = entry.filled.repeat(len(positions)) if entry.is_single else entry.filled[positions]
            self._entries.setdefault(entry.name, []).append((entry, rows))
        handbook_units = self._handbook_units()
        given = {
            name: self._read(item, handbook_units)
            for name, item in layout.model.inputs.items()
            if name in self._entries and name != "material" and isinstance(item, Choice | Quantity)
        }
        parts = Parts(len(self.rows), given, standing_in=self._standing_in, place=self._place)
        _check_stand_ins(layout.model, parts)
        self.parts = with_materials(layout.model, parts, self._materials(), layout.library)

    def typed(self, name: str) -> list[str]:
        """What was typed for the first part: the value taken, and then any that it overrode."""
        cells = [(entry, self._cells(entry, rows)) for entry, rows in self._entries.get(name, []) if rows[0]]
        return [_as_typed(items.cells[0], entry.unit) for entry, items in cells]

    def read_step(self, as_input: Quantity) -> Floats:
        """Values given for a step, which is otherwise worked out."""
        return self._read(as_input, self._handbook_units())

    def _in_force(self, name: str) -> Iterator[tuple[Entry, Rows]]:
        """Each entry for an input, with the parts for which no later one overrides it."""
        taken: Rows | bool = False
        for entry, rows in self._entries.get(name, []):
            if np.count_nonzero(in_force := rows > taken):
                yield entry, in_force
                taken = rows | taken

    def _cells(self, entry: Entry, rows: Rows) -> Items:
        if entry.is_single or np.count_nonzero(rows) == len(entry.items):
            return entry.items
        return entry.items.pick(np.searchsorted(entry.items.positions, np.array(self.rows.positions)[rows]).tolist())

    def _read(self, item: Choice | Quantity, handbook_units: bool) -> Floats:
        values = np.full(len(self.rows), np.nan)
        for entry, rows in self._in_force(item.name):
            cells = self._cells(entry, rows)
            if isinstance(item, Quantity):
                values[rows], standing_in = read_quantities(item, cells, entry.unit, handbook_units=handbook_units)
                if item.unit.stand_in:
                    self._standing_in.setdefault(item.name, rows & False)[rows] = standing_in
            else:
                values[rows] = read_choices(item, cells)
        return values

    def _handbook_units(self) -> bool:
        if "units" not in self._entries:
            return False
        handbook = self._read(_UNITS, handbook_units=False) == 1
        if handbook.any() and not handbook.all():
            raise InputError(
                f"units, {self._place(~handbook)}: is not handbook, as in the other rows; give it once for all"
            )
        return bool(handbook[0])

    def _materials(self) -> Items | None:
        cells = np.full(len(self.rows), None)
        entries = list(self._in_force("material"))
        for entry, rows in entries:
            cells[rows] = np.array(self._cells(entry, rows).cells, dtype=object)
        return replace(self.rows, name="material", cells=cells.tolist()) if entries else None

    def _place(self, rows: Rows) -> str:
        """``rows 3, 4, 9, 12 and 70 more``."""
        if self.rows.shape == (1, 1):
            return ""
        found = np.flatnonzero(rows)
        numbers = [str(self.rows.positions[part] + 1) for part in found[:_MOST_ROWS_NAMED]]
        more = [f"{len(found) - len(numbers)} more"] if len(found) > len(numbers) else []
        noun = "row" if self.rows.shape[0] > 1 else "column"
        return f"{noun}{'s' if len(found) > 1 else ''} {listed(numbers + more, 'and')}"


def _check_stand_ins(model: Model, parts: Parts) -> None:
    compared = [(name, rows) for name, rows in parts.standing_in.items() if model.inputs[name].per_stand_in is None]
    if len(compared) == 2:
        (one, its), (other, others) = compared
        mixed = (its != others) & ~np.isnan(parts.given[one] + parts.given[other])
        if mixed.any():
            kinematic, dynamic = (one, other) if its[first(mixed)] else (other, one)
            sentence = f"{kinematic} is kinematic and {dynamic} is dynamic; give both in cSt or both in cP"
            raise InputError(parts.about(mixed, sentence))


def _as_typed(cell: Cell, unit: str) -> str:
    text = as_text(cell)
    return f"{text} {unit}".rstrip() if number_readings(text) and "%" not in text else text
