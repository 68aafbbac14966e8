"""The fit table: a fit written as cells, and read back from them by every function that takes a fit."""

from typing import Annotated

from relxl._cells.values import Cell, Grid, is_blank
from relxl._core.life.laws import LAWS, WEIBULL, WEIBULL3
from relxl._core.problems import InputError, warn
from relxl._core.wording import listed, shown, word_key
from relxl._functions.arguments import Kind
from relxl._functions.life.choices import LAW_NAMES, LAWS_WITHOUT_THRESHOLD, MIXTURE
from relxl._functions.life.names import label_key
from relxl._functions.life.table.base import SUMMARY, FitTable, NoBoundsError
from relxl._functions.life.table.compound import MixtureTable, ModesTable
from relxl._functions.life.table.single import LawTable

__all__ = ["FitCells", "FitTable", "ModesTable", "NoBoundsError"]

_MODES = " modes"


def _title(cell: Cell) -> str | None:
    if isinstance(cell, str) and (key := word_key(cell)).endswith("_modes"):
        law = LAWS_WITHOUT_THRESHOLD.find(key.removesuffix("_modes"))
        return law and law + _MODES
    return LAW_NAMES.find(cell)


def _read_fit(name: str, grid: Grid) -> FitTable:
    named = ((index, title) for index, row in enumerate(grid) for cell in row[:2] if (title := _title(cell)))
    top, title = next(named, (0, None))
    if title is None:
        raise InputError(
            f"{name}: names no law; give a fit table from its first row, or type {listed(LAWS)} "
            "above the parameters' labels and values"
        )
    rows: dict[str, tuple[int, list[Cell]]] = {}
    for number, row in enumerate(grid[top + 1 :], top + 2):
        key = label_key(row[0] if isinstance(row[0], str) else shown(row[0]))
        if key in rows:
            raise InputError(f"{name}, row {number}: {shown(row[0])} comes a second time; give one fit")
        if not all(map(is_blank, row[1:])):
            rows[key] = number, row
    table = _table(name, title, rows)
    if missing := [label for label in table.needed if label not in rows]:
        raise InputError(
            f"{name}: the {title} law needs {listed(missing, 'and')}; "
            "give the whole table, or put each label beside its value"
        )
    known = {*table.needed, *SUMMARY, *table.optional, *(row.label for row in table.covariance_rows)}
    for number, row in (rows[key] for key in rows if key not in known):
        warn(f"{name}, row {number}: {shown(row[0])} is no part of a {title} fit, and went unread")
    return table


def _table(name: str, title: str, rows: dict[str, tuple[int, list[Cell]]]) -> FitTable:
    if title == MIXTURE:
        return MixtureTable(name, WEIBULL, rows)
    if title.endswith(_MODES):
        return ModesTable(name, LAWS[title.removesuffix(_MODES)], rows)
    return LawTable(name, WEIBULL3 if title == WEIBULL.name and "threshold" in rows else LAWS[title], rows)


FitCells = Annotated[
    FitTable,
    Kind(_read_fit, "A table from WEIBULL_FIT, LIFE_FIT, LIFE_MODES or LIFE_STRESS, or a law typed in that layout"),
]
