"""A workbook as its file has it: sheets, names, tables and the stored values of linked workbooks."""

import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple
from xml.parsers import expat

from lxml import etree

from relxl._core.problems import FileError
from relxl._files.stored import unescaped
from relxl._headless import limits
from relxl._headless.addresses import Address, Area, quoted, read_area, read_cell_name
from relxl._headless.formula.tables import Table
from relxl._headless.formula.tokens import Range
from relxl._headless.limits import LimitError
from relxl._headless.xlsx.package import Element, Package, UnreadableError, relationship_id
from relxl._headless.xlsx.scanning import read_sheet
from relxl._headless.xlsx.sheets import TRUE, Sheet, stored_value
from relxl._headless.xlsx.strings import shared_strings

_PREFIXED_CELL = re.compile(rb"<\w++:c[\s/>]")
_MOST_ROUNDS = 32_767
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    expat.ExpatError,
    etree.XMLSyntaxError,
    EOFError,
    OverflowError,
    RuntimeError,  # zipfile's word for an entry with a password, or of a version that it lacks
    LookupError,
    ValueError,
)


class DefinedName(NamedTuple):
    name: str
    sheet: int | None
    formula: str
    """Empty for another workbook's name whose cells are not given."""


class Iteration(NamedTuple):
    """How often a workbook asks to go round its circular references, and the change at which it may stop."""

    rounds: int
    change: float


@contextmanager
def reading(label: str) -> Iterator[None]:
    """Turn whatever a bad file causes into one sentence that names it."""
    try:
        yield
    except FileError:
        raise
    except (UnreadableError, LimitError) as error:
        raise FileError(f"{label}: {error}") from None
    except _DAMAGE as error:
        detail = " ".join(str(error).split())[:100]
        raise FileError(f"{label}: is damaged ({detail}); copy it again, or let Excel repair it") from None


class Book:
    def __init__(self, content: bytes, label: str) -> None:
        self.label = label
        self.package = package = Package(content)
        self.part = next(iter(package.related("", "officeDocument")), "xl/workbook.xml")
        if self.part.endswith(".bin"):
            raise UnreadableError("is a binary .xlsb workbook; open it and save it as .xlsx")
        root = package.tree(self.part)
        if etree.QName(root).localname != "workbook":
            raise UnreadableError("is an Office document, but not a workbook; give an .xlsx or .xlsm file")
        self.date1904 = _setting(root, "workbookPr", "date1904") in TRUE
        self.iteration = _iteration(root)
        self.awaits_calculation = _setting(root, "calcPr", "fullCalcOnLoad") in TRUE
        """A script wrote it, so a formula's stored 0 may be only a dummy, as XlsxWriter's is."""
        self.rounds_as_shown = _setting(root, "calcPr", "fullPrecision") in ("0", "false")
        self.sheets: list[Sheet] = []
        self.tables: dict[str, Table] = {}
        self.names: dict[tuple[int | str | None, str], DefinedName] = {}
        """By scope (a sheet, a link such as ``[1]`` or ``[1]sheet``, or None) and folded name."""
        self._read_sheets(root)
        self.own_sheets = list(self.sheets)
        for element in root.iterfind("{*}definedNames/{*}definedName"):
            sheet = int(element.get("localSheetId")) if "localSheetId" in element.attrib else None
            name = DefinedName(unescaped(element.attrib["name"]), sheet, unescaped(element.text or ""))
            if sheet is None or 0 <= sheet < len(self.sheets):
                self.names[sheet, name.name.casefold()] = name
        links = package.relationships(self.part)
        for number, element in enumerate(root.iterfind("{*}externalReferences/{*}externalReference"), 1):
            if (link := links.get(relationship_id(element))) and link.part in package:
                self._read_link(f"[{number}]", package.tree(link.part))
        self._numbers = {sheet.name.casefold(): sheet.number for sheet in reversed(self.sheets)}

    def sheet_number(self, name: str) -> int | None:
        return self._numbers.get(name.casefold())

    def find_name(self, name: str, prefix: str | None, sheet: int) -> DefinedName | None:
        """The defined name that a formula on this sheet means by ``name`` or ``prefix!name``."""
        key = name.casefold()
        if prefix is None:
            return self.names.get((sheet, key)) or self.names.get((None, key))
        if prefix.startswith("[") and prefix != "[0]":
            return self.names.get((prefix.casefold(), key)) or self.names.get((prefix[: prefix.find("]") + 1], key))
        if (named_sheet := self.sheet_number(prefix)) is not None:
            return self.find_name(name, None, named_sheet)
        return self.names.get((None, key)) if prefix == "[0]" or ".xl" in prefix.lower() else None

    def place(self, where: Address | Area) -> str:
        """``Sheet!A1``."""
        area = where if isinstance(where, Area) else Area.at(where)
        return f"{quoted(self.sheets[area.sheet].name)}!{area.a1}"

    def reference(self, area: Area) -> str:
        """``Sheet!$A$1``."""
        return f"{quoted(self.sheets[area.sheet].name)}!{Range(*area[1:]).spelled()}"

    def _read_sheets(self, root: Element) -> None:
        package, links = self.package, self.package.relationships(self.part)
        for element in root.iterfind("{*}sheets/{*}sheet"):
            link = links.get(relationship_id(element))
            part = link.part if link and link.kind == "worksheet" else None
            visible = element.get("state", "visible") == "visible"
            self.sheets.append(Sheet(len(self.sheets), unescaped(element.attrib["name"]), part, visible))
        parts = [sheet.part for sheet in self.sheets if sheet.part]
        if not self.sheets or len(set(parts)) < len(parts):
            raise ValueError("its list of sheets is wrong")
        string_parts = package.related(self.part, "sharedStrings")[:1]
        _check_size(package, parts + string_parts)
        strings = [string for part in string_parts for string in shared_strings(package.xml(part))]
        for sheet in self.sheets:
            if sheet.part:
                read_sheet(sheet, package.xml(sheet.part), strings, date1904=self.date1904)
                for part in dict.fromkeys(package.related(sheet.part, "table")):
                    self._read_table(sheet, package.tree(part))

    def _read_table(self, sheet: Sheet, root: Element) -> None:
        name = unescaped(root.get("displayName") or root.attrib["name"])
        columns = tuple(unescaped(column.get("name", "")) for column in root.iterfind("{*}tableColumns/{*}tableColumn"))
        headers, totals = int(root.get("headerRowCount", 1)), int(root.get("totalsRowCount", 0))
        self.tables[name.casefold()] = Table(
            name, read_area(sheet.number, root.attrib["ref"]), columns, headers, totals
        )
        sheet.filtered |= root.find("{*}autoFilter/{*}filterColumn/*") is not None

    def _read_link(self, link: str, root: Element) -> None:
        """The values that Excel stored when it last read another workbook. That workbook is never opened."""
        names = [element.get("val", "") for element in root.iterfind(".//{*}sheetName")]
        for data in root.iterfind(".//{*}sheetData"):
            sheet = Sheet(len(self.sheets), link + names[int(data.attrib["sheetId"])])
            for cell in data.iterfind("{*}row/{*}cell"):
                value = stored_value(cell.get("t"), cell.findtext("{*}v") or "")
                sheet.values[(sheet.number, *read_cell_name(cell.attrib["r"]))] = value
            if sheet.values:
                self.sheets.append(sheet)
        for element in root.iterfind(".//{*}definedName"):
            if "refersTo" not in element.attrib and "sheetId" not in element.attrib:  # a macro
                continue
            sheet_name, _, cells = element.get("refersTo", "").lstrip("=").rpartition("!")
            sheet_name = sheet_name.removeprefix("'").removesuffix("'")
            formula = f"'{link}{sheet_name}'!{cells}" if sheet_name and cells else ""
            scope = link + (names[int(element.get("sheetId"))] if "sheetId" in element.attrib else "")
            name = element.attrib["name"]
            self.names[scope.casefold(), name.casefold()] = DefinedName(f"{scope}!{name}", None, formula)


def _setting(root: Element, tag: str, attribute: str) -> str | None:
    return next((element.get(attribute) for element in root.iterfind(f"{{*}}{tag}")), None)


def _iteration(root: Element) -> Iteration | None:
    if _setting(root, "calcPr", "iterate") not in TRUE:
        return None
    rounds = min(max(1, int(_setting(root, "calcPr", "iterateCount") or 100)), _MOST_ROUNDS)
    return Iteration(rounds, float(_setting(root, "calcPr", "iterateDelta") or 0.001))


def _check_size(package: Package, parts: list[str]) -> None:
    """Refuse too many cells before any is parsed or kept. A few other tags that start with c count too."""
    tags = cells = 0
    for part in parts:
        for chunk in package.chunks(part):
            tags += chunk.count(b"<")
            cells += chunk.count(b"<c") + (len(_PREFIXED_CELL.findall(chunk)) if b":c" in chunk else 0)
            if cells > limits.CELLS:
                raise LimitError("the workbook has", limits.CELLS, "cells")
            if tags > limits.TAGS:
                raise LimitError("the workbook has", limits.TAGS, "XML tags")
