"""The columns that sort rows of life data into modes or groups."""

import re
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from relxl._cells.columns import Column
from relxl._cells.scalars import read_number
from relxl._cells.values import Cell, is_blank
from relxl._core.life.groups import MOST_GROUPS
from relxl._core.numerics import Indices
from relxl._core.problems import InputError
from relxl._core.wording import shown, word_key
from relxl._functions.life.data import Lives
from relxl._functions.life.names import name_key


@dataclass(frozen=True)
class Labels:
    names: list[str]
    """In the order of the alphabet and of numbers, so that sorting the rows changes nothing."""
    of_rows: Indices
    """An index into the names, or -1 for a blank."""

    def find(self, cell: Cell) -> str | None:
        return next((name for name in self.names if _key(name) == _key(cell)), None)


def needed(column: Column | None, role: str, name: str = "data") -> Column:
    if column is None:
        raise InputError(
            f'{name}: has no {role} column; head one {role}, or name it with LIFE_DATA(table, "{role}", its heading)'
        )
    return column


def label_of(cell: Cell) -> str:
    return " ".join(cell.split()) if isinstance(cell, str) else shown(cell)


def read_labels(column: Column, plural: str) -> Labels:
    """Labels that differ only in case or spacing are one, spelled as most of its rows spell it."""
    keys = {cell: key for cell in column.tally if (key := _key(cell)) != ""}
    names: dict[str, str] = {}
    for cell in sorted(keys, key=lambda cell: (-column.tally[cell], label_of(cell))):
        names.setdefault(keys[cell], label_of(cell))
    if len(names) > MOST_GROUPS:
        raise InputError(
            f"{column.items.name}: names {len(names):,} {plural}, above the limit of {MOST_GROUPS}; "
            "give like ones one name"
        )
    order = sorted(names, key=lambda key: _in_order(names[key]))
    distinct, which = column.items.distinct
    of_rows = np.array([order.index(keys[cell]) if cell in keys else -1 for cell in distinct], np.intp)[which]
    return Labels([names[key] for key in order], of_rows)


def read_modes(lives: Lives, name: str) -> Labels:
    """Every failure has one."""
    modes = needed(lives.mode, "mode", name)
    labels = read_labels(modes, "modes")
    is_failure = lives.data.has_failed
    if (is_unnamed := is_failure & (labels.of_rows < 0)).any():
        place = modes.items.place(int(is_unnamed.argmax()))
        raise InputError(f"{place}: this failure has no mode; give it one, such as unknown")
    if not is_failure.any():
        raise InputError(f"{name}: there are no failures, so there are no modes; for a lower bound, use WEIBULL_FIT")
    return Labels(labels.names, np.where(is_failure, labels.of_rows, -1))


def _key(cell: Cell) -> str:
    return "" if is_blank(cell) else name_key(label_of(cell))


def _in_order(name: str) -> tuple[float, list[str]]:
    """Numbers first; and lot 9 before lot 10."""
    with suppress(InputError):
        return read_number(name), [name]
    key = word_key(name)
    return np.inf, [*(part.rjust(30) if part.isdigit() else part for part in re.split(r"(\d+)", key)), key, name]
