"""Reading a sheet in a single pass."""

from array import array
from collections.abc import Sequence
from xml.parsers import expat

from relxl._files.stored import unescaped
from relxl._headless import limits
from relxl._headless.addresses import LAST_COLUMN, LAST_ROW, column_number, read_area
from relxl._headless.xlsx.sheets import DAYS_TO_1904, TRUE, WITHOUT_TEXT, RowPlace, Sheet, StoredFormula, stored_value
from relxl._headless.xlsx.strings import Scanner
from relxl._headless.xlsx.usual_rows import DATA, read_usual_rows


def read_sheet(sheet: Sheet, xml: bytes, strings: Sequence[str], *, date1904: bool) -> None:
    scanner = _SheetScanner(sheet, strings, epoch := DAYS_TO_1904 * date1904)
    if span := read_usual_rows(sheet, xml, strings, epoch):
        scanner.scan(xml[: span[0] + len(DATA)] + xml[span[1] :])
        expat.ParserCreate("utf-8").Parse(xml, True)  # to refuse rows that are not XML
        sheet.data_span = span
    else:
        sheet.values, sheet.formulas, sheet.rows, sheet.hidden_rows, sheet.spare = {}, {}, {}, set(), set()
        scanner.scan(xml)
    sheet.xml, sheet.prefix = xml, scanner.prefix


class _SheetScanner(Scanner):
    """Reads any sheet that is XML."""

    def __init__(self, sheet: Sheet, strings: Sequence[str], epoch: int) -> None:
        super().__init__()
        self.sheet, self.strings, self.epoch = sheet, strings, epoch
        self.in_view = False
        self.row = self.column = -1
        self.place = RowPlace(0, array("i"), array("i"))
        self.cell: dict[str, str] = {}
        self.formula: dict[str, str] | None = None
        self.formula_text: list[str] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        super().start(tag, attributes)
        sheet, name = self.sheet, tag.removeprefix(self.prefix)
        if name == "sheetData":
            sheet.data_span = self.parser.CurrentByteIndex, 0
            self.parser.StartElementHandler, self.parser.EndElementHandler = self.start_in_data, self.end_in_data
        elif name == "col":
            sheet.column_settings.append((range(int(attributes["min"]) - 1, int(attributes["max"])), attributes))
        elif name == "mergeCell":
            sheet.merged.append(read_area(sheet.number, attributes["ref"]))
        elif name == "customSheetViews":
            self.in_view = True  # a saved view has filters of its own, and follows the sheet's
        elif (name == "filterColumn" and not self.in_view) or attributes.get("filterMode") in TRUE:
            sheet.filtered = True

    def start_in_data(self, tag: str, attributes: dict[str, str]) -> None:
        """This and `end_in_data` run millions of times, so the commonest tags come first."""
        name = tag.removeprefix(self.prefix) if self.depth < limits.XML_DEPTH else None
        if name == "c":
            cell = attributes.get("r")
            column = column_number(cell.rstrip("0123456789")[:4]) if cell else self.column + 1
            if not self.column < column <= LAST_COLUMN:
                raise ValueError(f"the cells of {self.sheet.name} are out of order in row {self.row + 1}")
            self.column, self.cell = column, attributes
            self.place.columns.append(column)
            self.place.offsets.append(self.parser.CurrentByteIndex)
        elif name == "v":
            self.parser.CharacterDataHandler = self.text.append
        elif name == "f":
            self.formula = attributes
            self.parser.CharacterDataHandler = self.formula_text.append
        elif name == "row":
            self.start_row(attributes)
        else:
            return super().start(tag, attributes)
        self.depth += 1
        return None

    def start_row(self, attributes: dict[str, str]) -> None:
        row = int(attributes["r"]) - 1 if "r" in attributes else self.row + 1
        if not self.row < row <= LAST_ROW:
            raise ValueError(f"the rows of {self.sheet.name} are out of order")
        self.row, self.column = row, -1
        self.place = self.sheet.rows[row] = RowPlace(self.parser.CurrentByteIndex, array("i"), array("i"))
        if attributes.get("hidden") in TRUE:
            self.sheet.hidden_rows.add(row)

    def end_in_data(self, tag: str) -> None:
        name = tag.removeprefix(self.prefix)
        if name == "v" or name == "f":
            self.parser.CharacterDataHandler = None
        elif name == "c":
            if self.text or self.formula is not None:
                self.end_cell()
            elif self.cell.get("t") == "str":
                self.sheet.spare.add((self.sheet.number, self.row, self.column))
        elif name == "row":
            self.place.offsets.append(self.parser.CurrentByteIndex)
        elif name == "sheetData":
            self.sheet.data_span = self.sheet.data_span[0], self.parser.CurrentByteIndex
            self.parser.StartElementHandler, self.parser.EndElementHandler = self.start, self.end
        else:
            return self.end(tag)
        self.depth -= 1
        return None

    def end_cell(self) -> None:
        sheet, address = self.sheet, (self.sheet.number, self.row, self.column)
        value = stored_value(self.cell.get("t"), "".join(self.text), self.strings, self.epoch)
        if value is not None:
            sheet.values[address] = value
        self.text.clear()
        if self.formula is not None:
            text = "".join(self.formula_text)
            if text or self.formula.get("t") in WITHOUT_TEXT:
                dynamic = self.cell.get("cm", "0") != "0"
                sheet.formulas[address] = StoredFormula(unescaped(text), self.formula, dynamic, value is not None)
            self.formula = None
            self.formula_text.clear()
