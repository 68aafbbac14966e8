"""Rows of a parts list that add up other rows, and would count them twice."""

import math
import re
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from relxl._cells.tables import Table
from relxl._cells.values import Cell, is_blank
from relxl._core.numerics import Floats
from relxl._core.problems import warn
from relxl._core.wording import shown
from relxl._functions.allocation.id_spelling import TOTAL_WORDS, is_total

_MENTIONS_A_TOTAL = re.compile(r"\b(?:(?:sub)?totals?|\w*summe|итого|всего|разом|всього)\b", re.IGNORECASE)
_STATISTIC = re.compile(r"\s*(?:average|avg|mean|median|mt[bt]f|mittelwert|средн\w+|середн\w+)[\s.:=]*", re.IGNORECASE)
_FEWEST_UNLABELLED = 3
_ROUNDED = 5e-4
_A_SUM = "is the sum of the rows above it, and was counted as a part"


def leave_out_totals(table: Table) -> None:
    """A total is labelled so, and has no place in the tree. Total is also a brand, so a longer label needs its sum."""
    own = _own_cells(table)
    totals: set[int] = set()
    start, sums = 0, _Sums(table)
    for item, label in sorted(_labels(table).items()):
        if all(is_blank(cells[item]) or cells[item] == label for cells in own):
            if is_total(label) or sums.is_sum(item, start):
                totals.add(item)
            elif not own or not all(is_blank(cells[item]) for cells in own):
                _doubt(table, item, f"{shown(label)} was counted as a part")
            start = item + 1
    if totals:
        table.keep([item for item in range(len(table)) if item not in totals])
    _warn_of_unlabelled(table)


def _warn_of_unlabelled(table: Table) -> None:
    """Rows with no number that may be totals by another name: the last, and those that alone lack a quantity."""
    own = _own_cells(table)
    sums, start = _Sums(table), 0
    counts = table.found["quantity"].items.cells if "quantity" in table.found else ()
    for item in (item for item, cell in enumerate(counts) if is_blank(cell)):
        if not _is_numbered(own, item) and sums.is_sum(item, start) and item < len(table) - 1:
            _doubt(table, item, _A_SUM)
        start = item + 1
    last = len(table) - 1
    if last > 0 and not _is_numbered(own, last):
        is_apart = bool(counts) and is_blank(counts[last]) and not is_blank(counts[last - 1])
        start = next((item + 1 for item in reversed(range(last)) if is_blank(counts[item])), 0) if is_apart else 0
        if (is_apart or last >= _FEWEST_UNLABELLED) and (sums.is_sum(last, 0) or sums.is_sum(last, start)):
            _doubt(table, last, _A_SUM)
    for names in table.with_roles("part", "description"):
        for item, cell in enumerate(names.items.cells):
            if isinstance(cell, str) and _STATISTIC.fullmatch(cell) and not _is_numbered(own, item):
                _doubt(table, item, f"{shown(cell)} was counted as a part")


def _own_cells(table: Table) -> list[Sequence[Cell]]:
    """The columns that show a row to be a part of its own."""
    return [column.items.cells for column in table.with_roles("id", "level", "row", "model")]


def _labels(table: Table) -> dict[int, str]:
    labels: dict[int, str] = {}
    for column in (*(column for role, column in table.found.items() if role != "remark"), *table.others):
        texts = [cell for cell in column.items.cells if type(cell) is str]
        if re.search(TOTAL_WORDS, " ".join(texts).casefold()):  # far quicker than trying each
            found = {text for text in set(texts) if _MENTIONS_A_TOTAL.search(text) or is_total(text)}
            labels |= {item: str(cell) for item, cell in enumerate(column.items.cells) if cell in found}
    return labels


class _Sums:
    """Running sums of the costs and the rates, with and without the quantities."""

    def __init__(self, table: Table) -> None:
        self._table = table

    @cached_property
    def _columns(self) -> list[tuple[Floats, Floats]]:
        found = self._table.found
        counts = np.nan_to_num(found["quantity"].values, nan=1) if "quantity" in found else 1
        columns = [column.values for column in self._table.with_roles("cost", "rate")]
        steps = [np.column_stack([~np.isnan(values), values, values * counts]) for values in columns]
        return [
            (values, np.nancumsum(np.vstack([[0, 0, 0], each]), 0)) for values, each in zip(columns, steps, strict=True)
        ]

    def is_sum(self, item: int, start: int) -> bool:
        """Whether its cost and its rate, as far as it has them, add up the rows from `start`, to four digits."""
        verdicts = []
        for values, running in self._columns:
            if not math.isnan(values[item]):
                rows, *sums = running[item] - running[start]
                verdicts.append(rows > 1 and any(math.isclose(values[item], each, rel_tol=_ROUNDED) for each in sums))
        return bool(verdicts) and all(verdicts)


def _is_numbered(own: list[Sequence[Cell]], item: int) -> bool:
    return any(character.isdigit() for cells in own for character in str(cells[item]))


def _doubt(table: Table, item: int, sentence: str) -> None:
    place = f"{table.name}, {table.all[0].items.position(item)}"
    warn(f"{place}: {sentence}; if it is a total, delete it, or else number it")
