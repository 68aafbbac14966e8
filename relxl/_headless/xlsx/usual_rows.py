"""Rows as spreadsheets write them, read at twice the speed of a parser."""

import math
import re
from array import array
from collections.abc import Iterator, Sequence
from functools import cache, partial

from relxl._cells.values import Cell, CellError
from relxl._files.stored import unescaped
from relxl._headless.addresses import LAST_COLUMN, LAST_ROW, column_number
from relxl._headless.xlsx.sheets import TRUE, WITHOUT_TEXT, RowPlace, Sheet, StoredFormula, stored_value

DATA = b"<sheetData>"
_USUAL = re.compile(
    rb"""<c r="([A-Z]{1,3}+)[0-9]++"((?: [a-z]++="\w*+")*+) ?(?:/>|>"""
    rb"""(?:<f((?: \w++="[\w:$]*+")*+) ?(?:/>|>([^<]*+)</f>))?+"""
    rb"""(?:<v(?: xml:space="preserve")?+>([^<]*+)</v>|<v ?/>"""
    rb"""|<is><t(?: xml:space="preserve")?+>([^<]*+)</t></is>)?+</c>)"""
    rb"""|<row r="([0-9]{1,7}+)"((?: [\w:]++="[\w:. -]*+")*+) ?(/?)>|</row>|(.)""",
    re.DOTALL,
)
_SETTING = re.compile(r'([\w:]+)="([^"]*)"')
_REFERENCE = re.compile(r"&(?:#x([0-9a-fA-F]+)|#([0-9]+)|(\w+));")
_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_new_formula, _new_place = partial(tuple.__new__, StoredFormula), partial(tuple.__new__, RowPlace)


def read_usual_rows(sheet: Sheet, xml: bytes, strings: Sequence[str], epoch: int) -> tuple[int, int] | None:
    """Gives where ``sheetData`` starts and ends. None if anything is unusual, and the sheet is left part read."""
    start, end = xml.find(DATA), xml.rfind(b"</sheetData>")
    is_usual = 0 < start < end and b"<!" not in xml and xml.find(b"<?", 4) < 0 and xml.count(b"sheetData") == 2
    pieces = _USUAL.finditer(xml, start + len(DATA), end)
    return (start, end) if is_usual and _read(sheet, pieces, strings, epoch) else None


def _read(sheet: Sheet, pieces: Iterator[re.Match[bytes]], strings: Sequence[str], epoch: int) -> bool:
    settings_of, column_of = cache(_settings), cache(lambda letters: column_number(letters.decode()))
    number, values, formulas = sheet.number, sheet.values, sheet.formulas
    row, column, columns, offsets = -1, LAST_COLUMN, array("i"), array("i")
    for found in pieces:
        letters, about_cell, about_formula, formula, text, inline, row_number, about_row, empty, other = found.groups()
        if letters and column < (column := column_of(letters)) <= LAST_COLUMN:
            columns.append(column)
            offsets.append(found.start())
            settings, address = settings_of(about_cell), (number, row, column)
            value: Cell = None
            if text and settings.get("t", "n") == "n":
                value = values[address] = read if math.isfinite(read := float(text)) else CellError.NUM
            elif text or inline or (about_cell and about_formula is not None):
                value = stored_value(settings.get("t"), _text(text or inline), strings, epoch)
                values |= () if value is None else ((address, value),)
            elif settings.get("t") == "str":
                sheet.spare.add(address)
            if about_formula is not None and (formula or settings_of(about_formula).get("t") in WITHOUT_TEXT):
                written, dynamic = unescaped(_text(formula)), settings.get("cm", "0") != "0"
                formulas[address] = _new_formula((written, settings_of(about_formula), dynamic, value is not None))
        elif letters or other or (row_number and not row < (row := int(row_number) - 1) <= LAST_ROW):
            return False
        elif row_number:
            column, columns, offsets = LAST_COLUMN if empty else -1, array("i"), array("i", [found.end()] * bool(empty))
            sheet.rows[row] = _new_place((found.start(), columns, offsets))
            if about_row and settings_of(about_row).get("hidden") in TRUE:
                sheet.hidden_rows.add(row)
        else:
            offsets.append(found.start())
            column = LAST_COLUMN
    return True


def _settings(attributes: bytes) -> dict[str, str]:
    return dict(_SETTING.findall(attributes.decode()))


def _text(content: bytes | None) -> str:
    """Character data as a parser gives it."""
    text = content.decode() if content else ""
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if "&" in text:
        text = text.replace("&gt;", ">").replace("&lt;", "<").replace("&quot;", '"')  # the commonest, quickly
    return _REFERENCE.sub(_character, text) if "&" in text else text


def _character(reference: re.Match[str]) -> str:
    hexadecimal, decimal, name = reference.groups()
    return _ENTITIES[name] if name else chr(int(hexadecimal, 16) if hexadecimal else int(decimal))
