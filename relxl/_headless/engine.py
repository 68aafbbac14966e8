"""The one interface to the program that knows Excel's own functions: values in, one formula's value out.

The engine is given no formulas to keep. Order, names, tables, spills and cycles are ours.
"""

import datetime
import math
import re
import struct
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache, cached_property, lru_cache
from itertools import accumulate, chain
from typing import NamedTuple

import numpy as np

from relxl._cells.values import Cell, CellError, Grid
from relxl._headless import limits
from relxl._headless.addresses import LAST_COLUMN, LAST_ROW, Address, Area, column_name, read_cell_name
from relxl._headless.limits import LimitError
from relxl._headless.wasm import Instance, TrapError

_BLANK, _NUMBER, _BOOLEAN, _TEXT, _ERROR = range(5)
_ERRORS = list(CellError)  # in the order of Excel's ERROR.TYPE, as the engine's are
_AS_NUMBER, _AS_WORD = struct.Struct("<I4xd"), struct.Struct("<I4xI")
_TWO_WORDS = struct.Struct("<II")
_NEEDS_A_SERVICE = 3
_ANY_NUMBER = 255
_LAST_UNEQUAL_ROW = (
    "LET(_xlpm.all,{},_xlpm.last,TAKE(_xlpm.all,-1),"
    "MAX(SEQUENCE(ROWS(_xlpm.all))*((_xlpm.all<>_xlpm.last)+(ISBLANK(_xlpm.all)<>ISBLANK(_xlpm.last))>0)))"
)
_TOO_LARGE = "it needs more memory than the engine has"
_TOO_MANY_VALUES = "the workbook's values do not fit in the engine's memory"
_WORTH_A_LOOP = 500
_PARCEL = 1 << 14
_LONG_TEXT = 256
NO_ARRAY = 0, 0
"""Enough of an array for one who wants only a single value: no rows."""
_CORNER = re.compile(r"s_([0-9]+)!(.+)")


class EngineError(Exception):
    """The engine could not finish a formula, and must be replaced."""


class Signature(NamedTuple):
    fewest: int
    most: int
    offline: bool
    """False for WEBSERVICE, the CUBE functions and others that ask another computer."""


class Engine:
    def __init__(self, sheets: int, *, date1904: bool = False) -> None:
        self._wasm = wasm = Instance()
        self._out, self._out_view = wasm.buffer(32)
        self._in, self._in_view = wasm.buffer(1 << 16)
        wasm.function("fm_workbook_create_empty")(self._out)
        self._book = _TWO_WORDS.unpack_from(self._out_view)[0]
        add_sheet = wasm.function("fm_workbook_add_sheet")
        for sheet in range(sheets + 2):
            add_sheet(self._book, self._send(_sheet_name(sheet)))
        wasm.function("fm_workbook_set_date1904")(self._book, date1904)
        # Formulas run on an empty sheet, since the engine fails an array that would spill over a value.
        self._scratch, self._empty, self._free_column = sheets, sheets + 1, 0
        self._set_number, self._set_text, self._set_bool, self._set_error, self._set_blank = (
            wasm.function(f"fm_workbook_set_{kind}") for kind in ("number", "text", "bool", "error", "blank")
        )
        self._evaluate = wasm.function("fm_workbook_evaluate_formula_array")
        self._result = wasm.function("fm_workbook_evaluate_formula_array_cell")
        self._format = wasm.function("fm_workbook_format_value")
        self._set_now = wasm.function("fm_workbook_set_pinned_now")

    def put(self, address: Address, cell: Cell) -> None:
        try:
            if type(cell) is float:
                failed = self._set_number(self._book, *address, cell)
            elif isinstance(cell, str):
                failed = self._set_text(self._book, *address, self._send(cell))
            elif isinstance(cell, CellError):
                failed = self._set_error(self._book, *address, _ERRORS.index(cell))
            elif cell is None:
                failed = self._set_blank(self._book, *address)
            else:
                failed = self._set_bool(self._book, *address, cell)
        except TrapError:
            failed = True
        if failed:
            raise EngineError(_TOO_MANY_VALUES)

    def put_column(self, sheet: int, column: int, rows: Sequence[int], cells: Sequence[Cell]) -> None:
        many = len(rows) >= _WORTH_A_LOOP
        for start in range(0, len(rows), _PARCEL):
            numbers: list[float] = []
            texts: dict[int, bytes] = {}
            for row, cell in zip(rows[start : start + _PARCEL], cells[start : start + _PARCEL], strict=True):
                if many and type(cell) is float:
                    numbers += row, cell
                elif many and type(cell) is str and len(cell) < _LONG_TEXT:
                    texts[row] = _encoded(cell)
                else:
                    self.put((sheet, row, column), cell)
            if numbers:
                self._write("write", sheet, column, struct.pack(f"<{len(numbers)}d", *numbers), len(numbers) // 2)
            if texts:
                pointers = accumulate(map(len, texts.values()), initial=self._place(b"".join(texts.values())))
                pairs = struct.pack(f"<{2 * len(texts)}I", *chain.from_iterable(zip(texts, pointers, strict=False)))
                self._write("write_texts", sheet, column, pairs, len(texts))

    def _write(self, loop: str, sheet: int, column: int, pairs: bytes, count: int) -> None:
        with suppress(TrapError):
            pointer, view = self._parcel
            view[: len(pairs)] = pairs
            if not self._wasm.loop(loop)(self._book, sheet, column, count, pointer):
                return
        raise EngineError(_TOO_MANY_VALUES)

    def hold(self, grid: Grid) -> str:
        """Text that stands for these values until `release`. A literal would keep only 15 digits."""
        area = Area.at((self._scratch, 0, self._free_column), len(grid), len(grid[0]))
        if not area.on_sheet:
            raise EngineError("its arrays are larger than a sheet")
        self._free_column = area.right + 1
        for column, cells in enumerate(zip(*grid, strict=True), area.left):
            self.put_column(area.sheet, column, area.rows, cells)
        return reference(area)

    def release(self) -> None:
        self._free_column = 0

    def evaluate(self, formula: str, row: int = 0, column: int = 0, enough: tuple[int, int] | None = None) -> Grid:
        """The value of a formula, as a dynamic array. Its references name their sheets; only @ needs its place.

        A result of several cells is read only to the height and width that are `enough`.
        """
        try:
            height, width = self._run(formula, row, column)
            if height * width > 1 and enough:
                tops = range(0, min(height, enough[0]) * width, width)
                return [self._cells(top, min(width, enough[1])) for top in tops]
            if height * width > 1:
                return self._array(formula, height, width, row, column)
            cell = self._cell(0) if height * width else CellError.CALC
            if cell == 0 and type(cell) is float:
                # Too large an array anywhere in a formula makes the whole of it 0, which no TYPE is.
                self._run(f"TYPE({formula})", row, column)
                if self._cell(0) == 0:
                    raise EngineError(_TOO_LARGE)
            return [[cell]]
        except TrapError:
            if self._wasm.out_of_steps:
                raise LimitError("the formula takes", limits.ENGINE_STEPS // 10**9, "billion steps") from None
            raise EngineError(_TOO_LARGE) from None

    def _run(self, formula: str, row: int, column: int) -> tuple[int, int]:
        """Gives the height and width of the result, which the engine keeps until the next formula."""
        self._wasm.allow_steps()
        if self._evaluate(self._book, self._empty, row, column, self._send(f"={formula}"), self._out, self._out + 4):
            raise EngineError("the engine cannot read it")
        height, width = _TWO_WORDS.unpack_from(self._out_view)
        return height, width

    def _array(self, formula: str, height: int, width: int, row: int, column: int) -> Grid:
        """Arithmetic on a whole column ends in a million equal rows, so one is read."""
        if height * width > limits.CELLS:
            raise EngineError(f"it makes an array of more than {limits.CELLS:,} cells")
        distinct = height
        if height > limits.TALL and self._cell((height - 1) * width) == self._cell((height - 2) * width):
            self._run(_LAST_UNEQUAL_ROW.format(formula), row, column)
            if type(last := self._cell(0)) is float and last < height - limits.TALL // 2:
                distinct = int(last) + 1
            height, width = self._run(formula, row, column)
        cells = iter(self._cells(0, min(distinct, height) * width))
        grid = [[cell] for cell in cells] if width == 1 else list(map(list, zip(*[cells] * width, strict=True)))
        return grid + [grid[-1]] * (height - len(grid))

    def area(self, formula: str) -> Area | None:
        """The workbook's cells that a formula refers to, if its result is such a reference."""
        match self.evaluate(
            f'IF(ISREF({formula}),HSTACK(CELL("address",{formula}),ROWS({formula}),COLUMNS({formula})))'
        ):
            case [[str(corner), float(height), float(width)]] if found := _CORNER.fullmatch(corner):
                address = int(found[1]), *read_cell_name(found[2])
                return Area.at(address, int(height), int(width)) if address[0] < self._scratch else None
        return None

    def set_clock(self, now: datetime.datetime) -> None:
        """Fix NOW and TODAY, which would otherwise be in UTC and move during a calculation."""
        struct.pack_into("<6i", self._out_view, 0, *now.timetuple()[:6])
        self._set_now(self._book, self._out)

    def formatted(self, number: float, code: str) -> str:
        """A number as a cell with this number format shows it."""
        out = self._out
        _AS_NUMBER.pack_into(self._out_view, 0, _NUMBER, number)
        failed = self._format(self._book, out, self._send(code), out + 16, out + 20)
        text, status = _TWO_WORDS.unpack_from(self._out_view, 16)
        return f"{number:.10G}" if failed or status else self._wasm.text(text)

    def _cells(self, start: int, count: int) -> list[Cell]:
        """Some of the last result's cells, row by row."""
        if count < _WORTH_A_LOOP:
            return list(map(self._cell, range(start, start + count)))
        (pointer, view), read = self._parcel, self._wasm.loop("read")
        cells: list[Cell] = []
        for first in range(start, start + count, _PARCEL):
            size = min(_PARCEL, start + count - first)
            read(self._book, first, size, pointer)
            kinds, numbers = np.frombuffer(view, "<u4", 4 * size)[::4], np.frombuffer(view, "<f8", 2 * size)[1::2]
            others = np.flatnonzero((kinds != _NUMBER) | ~np.isfinite(numbers)).tolist()
            parcel = (np.where(kinds == _NUMBER, numbers, 0.0) + 0.0).tolist()
            for item in others:
                kind, word = _AS_WORD.unpack_from(view, 16 * item)
                parcel[item] = bool(word) if kind == _BOOLEAN else self._cell(first + item)  # a text lasts one call
            cells += parcel
        return cells

    @cached_property
    def _parcel(self) -> tuple[int, memoryview]:
        return self._wasm.buffer(16 * _PARCEL)

    def _cell(self, item: int) -> Cell:
        self._result(self._book, item, self._out)
        kind, number = _AS_NUMBER.unpack_from(self._out_view)
        if kind == _NUMBER:
            return number + 0.0 if math.isfinite(number) else CellError.NUM
        word = _AS_WORD.unpack_from(self._out_view)[1]
        if kind == _TEXT:
            return self._wasm.text(word)
        if kind == _ERROR:
            return _ERRORS[word] if word < len(_ERRORS) else CellError.VALUE
        if kind == _BOOLEAN:
            return bool(word)
        return None if kind == _BLANK else CellError.CALC

    def _send(self, text: str) -> int:
        return self._place(_encoded(text))

    def _place(self, encoded: bytes) -> int:
        if len(encoded) > len(self._in_view):
            try:
                self._in, self._in_view = self._wasm.buffer(2 * len(encoded))
            except TrapError:
                raise EngineError(_TOO_MANY_VALUES) from None
        self._in_view[: len(encoded)] = encoded
        return self._in


def _encoded(text: str) -> bytes:
    return text.replace("\0", "\ufffd").encode(errors="replace") + b"\0"


@lru_cache(maxsize=1024)
def reference(area: Area, last_sheet: int | None = None, *, in_full: bool = False) -> str:
    """An area as the engine's formulas spell it.

    Whole columns are far quicker for being spelled as such, but some functions then see only the rows in use.
    """
    sheet, top, left, bottom, right = area
    sheets = _sheet_name(sheet) if last_sheet is None else f"{_sheet_name(sheet)}:{_sheet_name(last_sheet)}"
    if top == bottom and left == right:
        return f"{sheets}!{column_name(left)}{top + 1}"
    if top == 0 and bottom == LAST_ROW and not in_full:
        return f"{sheets}!{column_name(left)}:{column_name(right)}"
    if left == 0 and right == LAST_COLUMN and not in_full:
        return f"{sheets}!{top + 1}:{bottom + 1}"
    return f"{sheets}!{column_name(left)}{top + 1}:{column_name(right)}{bottom + 1}"


def can_read(area: Area, used: Area) -> bool:
    """Past its limit the engine gives an error value, which COUNT, say, would turn into a silent 0.

    Of whole columns and rows, only the part of the sheet in use counts.
    """
    if area.size <= limits.ENGINE_RANGE:
        return True
    filled = area.overlap(used) if len(area.rows) > LAST_ROW or len(area.columns) > LAST_COLUMN else area
    return not filled or filled.size <= limits.ENGINE_RANGE


def _sheet_name(sheet: int) -> str:
    return f"s_{sheet}"


@cache
def signatures() -> Mapping[str, Signature]:
    """Excel's functions by name, without prefixes such as ``_xlfn.``."""
    wasm = Instance()
    out, view = wasm.buffer(32)
    name_at, describe = wasm.function("fm_function_name_at"), wasm.function("fm_function_metadata")
    known = {}
    for number in range(wasm.function("fm_function_count")()):
        name_at(number, out)
        describe(_TWO_WORDS.unpack_from(view)[0], out)
        name, fewest, most, availability = struct.unpack_from("<4I", view)
        known[wasm.text(name)] = Signature(fewest, min(most, _ANY_NUMBER), availability != _NEEDS_A_SERVICE)
    return known


def is_of_excel(name: str) -> bool:
    """Only relxl's names have an underscore after their first word, so those need not wait for the engine."""
    return name.find("_") < 1 and name in signatures()
