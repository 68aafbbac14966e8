"""One sheet's cells, and where in the XML each one lies."""

import datetime
import math
from array import array
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from relxl._cells.convert import to_cell
from relxl._cells.values import Cell, CellError
from relxl._files.stored import unescaped
from relxl._headless.addresses import Address, Area

DAYS_TO_1904 = 1462
_ERRORS = {error.value: error for error in CellError}
TRUE = ("1", "true")
WITHOUT_TEXT = ("shared", "dataTable")
"""The kinds of formula that need none. Excel also puts empty formulas inside spills."""


class StoredFormula(NamedTuple):
    text: str
    attributes: dict[str, str]
    """Of its ``f`` element."""
    dynamic: bool
    """Its cell is flagged as the corner of a spill."""
    calculated: bool
    """It has a stored value, which no formula has once openpyxl has saved it."""


class RowPlace(NamedTuple):
    start: int
    columns: "array[int]"
    offsets: "array[int]"
    """Where each cell starts, and then where the last one ends."""


@dataclass
class Sheet:
    number: int
    name: str
    part: str | None = None
    """None for a sheet with no cells to patch: a chart sheet, or the stored copy of another workbook's."""
    visible: bool = False
    xml: bytes = b""
    prefix: str = ""
    values: dict[Address, Cell] = field(default_factory=dict)
    """As stored: constants, and the last results of formulas."""
    spare: set[Address] = field(default_factory=set)
    """The cells that hold an empty result and no formula, as the spare rows of a block do."""
    formulas: dict[Address, StoredFormula] = field(default_factory=dict)
    rows: dict[int, RowPlace] = field(default_factory=dict)
    data_span: tuple[int, int] = (0, 0)
    """Where ``sheetData`` starts, and where its last row ends."""
    hidden_rows: set[int] = field(default_factory=set)
    filtered: bool = False
    """A filter is in force, and then Excel counts every hidden row as filtered out."""
    column_settings: list[tuple[range, dict[str, str]]] = field(default_factory=list)
    merged: list[Area] = field(default_factory=list)

    def column_setting(self, column: int, name: str) -> str | None:
        return next((settings.get(name) for columns, settings in self.column_settings if column in columns), None)


def stored_value(kind: str | None, text: str, strings: Sequence[str] = (), epoch: int = 0) -> Cell:
    if kind == "str" or kind == "inlineStr":
        return unescaped(text)
    if not text:
        return None
    if kind is None or kind == "n":
        return number if math.isfinite(number := float(text)) else CellError.NUM
    if kind == "s":
        return strings[int(text)]
    if kind == "b":
        return text.strip() in TRUE
    if kind == "d":
        if "-" not in text:
            text, epoch = f"1899-12-30T{text.removeprefix('T')}", 0
        return float(str(to_cell(datetime.datetime.fromisoformat(text)))) - epoch
    return _ERRORS.get(text, CellError.VALUE)
