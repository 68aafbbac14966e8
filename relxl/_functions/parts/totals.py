"""Rows of a parts list that add up other rows, and would count them twice."""

import math
import operator
import re
from collections.abc import Sequence

from relxl._cells.tables import Table
from relxl._cells.values import Cell, is_blank
from relxl._core.problems import warn
from relxl._core.wording import shown
from relxl._functions.allocation.id_spelling import TOTAL_WORDS, is_total

_MENTIONS_A_TOTAL = re.compile(r"\b(?:(?:sub)?totals?|summe|итого|всего|разом|всього)\b", re.IGNORECASE)
_STATISTIC = re.compile(r"\s*(?:average|avg|mean|median|mt[bt]f|mittelwert|средн\w+|середн\w+)[\s.:=]*", re.IGNORECASE)
_FEWEST_UNLABELLED = 3


def leave_out_totals(table: Table) -> None:
    """A total is labelled so, and has no place in the tree. Total is also a brand, so a longer label needs its sum."""
    own = [table.found[role].items.cells for role in ("id", "level", "row", "model") if role in table.found]
    totals: set[int] = set()
    start = 0
    for item, label in sorted(_labels(table).items()):
        if all(is_blank(cells[item]) or cells[item] == label for cells in own):
            if is_total(label) or _adds_up(table, item, range(start, item)):
                totals.add(item)
            elif not own or not all(is_blank(cells[item]) for cells in own):
                _doubt(table, item, f"{shown(label)} was counted as a part")
            start = item + 1
    if totals:
        table.keep([item for item in range(len(table)) if item not in totals])
    last = len(table) - 1
    if last >= _FEWEST_UNLABELLED and not _is_numbered(own, last) and _adds_up(table, last, range(last)):
        _doubt(table, last, "is the sum of the rows above it, and was counted as a part")
    for item, cell in enumerate(table.found["part"].items.cells if "part" in table.found else ()):
        if isinstance(cell, str) and _STATISTIC.fullmatch(cell) and not _is_numbered(own, item):
            _doubt(table, item, f"{shown(cell)} was counted as a part")


def _labels(table: Table) -> dict[int, str]:
    labels: dict[int, str] = {}
    for column in (*(column for role, column in table.found.items() if role != "remark"), *table.others):
        texts = [cell for cell in column.items.cells if type(cell) is str]
        if re.search(TOTAL_WORDS, " ".join(texts).casefold()):  # far quicker than trying each
            found = {text for text in set(texts) if _MENTIONS_A_TOTAL.search(text) or is_total(text)}
            labels |= {item: str(cell) for item, cell in enumerate(column.items.cells) if cell in found}
    return labels


def _adds_up(table: Table, item: int, above: range) -> bool:
    """Whether its cost and its rate, as far as it has them, are the sums of those above, with or without quantities."""
    verdicts = []
    counts = table.found["quantity"].items.cells if "quantity" in table.found else [1.0] * len(table)
    for cells in (table.found[role].items.cells for role in ("cost", "rate") if role in table.found):
        if type(value := cells[item]) is float:
            summed = [cell for row in above if type(cell := cells[row]) is float]
            times = [n if type(n := counts[row]) is float else 1 for row in above if type(cells[row]) is float]
            sums = sum(summed), sum(map(operator.mul, summed, times))
            verdicts.append(len(summed) > 1 and any(math.isclose(value, each, rel_tol=1e-6) for each in sums))
    return bool(verdicts) and all(verdicts)


def _is_numbered(own: list[Sequence[Cell]], item: int) -> bool:
    return any(character.isdigit() for cells in own for character in str(cells[item]))


def _doubt(table: Table, item: int, sentence: str) -> None:
    warn(
        f"{table.name}, {table.all[0].items.position(item)}: {sentence}; if it is a total, delete it, or else number it"
    )
