"""One sheet of a template: text, inputs, results and status cells. Cells are given in A1 style."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import count
from typing import Any, Literal

from xlsxwriter.utility import quote_sheetname, xl_cell_to_rowcol, xl_range_abs, xl_rowcol_to_cell

from relxl._cells.values import Cell
from relxl._functions.blocks import WAITING
from relxl._templates.kit.file import File
from relxl._templates.kit.styles import BAD, DOUBTFUL, GOOD, NEUTRAL, Style
from relxl._templates.kit.validation import Valid, validation

View = Literal["landscape", "portrait", "hidden"]

TALL = 32
"""The height of a row whose headings take two lines."""
ROW_PIXELS = 20
_A4 = 9
_LAST_ROW = 1_048_575


def corners(area: str) -> tuple[int, int, int, int]:
    """The top, left, bottom and right of ``B2`` or ``B2:D9``, from 0."""
    first, _, last = area.partition(":")
    return (*xl_cell_to_rowcol(first), *xl_cell_to_rowcol(last or first))


def moved(cell: str, down: int = 0, right: int = 0) -> str:
    row, column, _, _ = corners(cell)
    return str(xl_rowcol_to_cell(row + down, column + right))


def fixed(area: str) -> str:
    """``$B$2``."""
    return str(xl_range_abs(*corners(area)))


def down_from(cell: str, columns: int = 1) -> str:
    """The area from this cell to the sheet's last row."""
    return f"{cell}:{xl_rowcol_to_cell(_LAST_ROW, corners(cell)[1] + columns - 1)}"


def column_pixels(width: float) -> int:
    return round(7 * width) + 5 if width else 0


def downward(cell: str) -> Iterator[str]:
    """This cell and those under it, for laying out a form line by line."""
    return (moved(cell, down) for down in count())


class Sheet:
    def __init__(self, book: File, name: str, widths: Sequence[float], view: View, *, local: bool) -> None:
        self.book, self.name, self.widths, self._local = book, name, widths, local
        self.reach = (0, 0)
        """The last row and column of its text and charts, from 0."""
        self.ends: dict[str, int] = {}
        """For each table or block with rows to spare: a formula for its last row, and the row that is expected."""
        self.xlsx = book.xlsx.add_worksheet(name)
        self.xlsx.hide_gridlines(2)
        self.xlsx.set_paper(_A4)
        if view != "portrait":
            self.xlsx.set_landscape()
        if view == "hidden":
            self.xlsx.hide()
        self.xlsx.set_margins(0.25, 0.25, 0.4, 0.4)
        self.xlsx.fit_to_pages(1, 0)
        self.xlsx.ignore_errors({"number_stored_as_text": "A1:XFD1048576", "two_digit_text_year": "A1:XFD1048576"})
        for column, width in enumerate(widths):
            self.xlsx.set_column(column, column, width, options={"hidden": not width})

    def reference(self, area: str) -> str:
        """``Sheet!$B$2:$B$9``, for a chart or another sheet."""
        return f"{quote_sheetname(self.name)}!{fixed(area)}"

    def to_the_bottom(self, cell: str) -> str:
        """The reference of this cell and all under it. Rows may be inserted and deleted anywhere after the first."""
        return self.reference(down_from(cell))

    def whole_row(self, row: int) -> str:
        """Its reference. Rows count from 0."""
        return f"{quote_sheetname(self.name)}!${row + 1}:${row + 1}"

    def extend_to(self, row: int, column: int) -> None:
        self.reach = max(row, self.reach[0]), max(column, self.reach[1])

    def qualified(self, name: str) -> str:
        """One of this sheet's names, as any other sheet must write it."""
        return f"{quote_sheetname(self.name)}!{name}" if self._local else name

    def counting_to(self, last: str | int) -> str:
        """1, 2, 3 and so on in a column, as SEQUENCE gives in a newer Excel."""
        name = quote_sheetname(self.name)
        return f"ROW({name}!$A$1:INDEX({name}!$A:$A,{last}))"

    def define(self, name: str, formula: str) -> None:
        if self.book.xlsx.define_name(self.qualified(name), f"={formula}"):
            raise ValueError(f"{name} cannot be a name")

    def format_column(self, column: int, number_format: str, **look: Any) -> None:
        """For the cells that a table or a spill grows into. Columns count from 0."""
        width, cell_format = self.widths[column], self.book.format("plain", number_format, **look)
        self.xlsx.set_column(column, column, width, cell_format, {"hidden": not width})

    def write(
        self, cell: str, value: Cell, style: Style = "plain", number_format: str = "General", **look: Any
    ) -> None:
        """A constant. Text stays text, whatever it starts with. `look` takes XlsxWriter's format properties."""
        self.write_column(cell, [value], style, number_format, **look)

    def _put(self, row: int, column: int, value: Cell, cell_format: Any) -> None:
        self.extend_to(row, column)
        if value is None or value == "":
            self.xlsx.write_blank(row, column, None, cell_format)
        elif isinstance(value, bool):
            self.xlsx.write_boolean(row, column, value, cell_format)
        elif isinstance(value, int | float):
            self.xlsx.write_number(row, column, value, cell_format)
        elif isinstance(value, str) and value.startswith("<r>"):  # whole, XlsxWriter would copy it in as XML
            self.xlsx.write_rich_string(row, column, value[0], value[1], value[2:], cell_format)
        else:
            self.xlsx.write_string(row, column, str(value), cell_format)

    def write_column(
        self, cell: str, values: Iterable[Cell], style: Style = "plain", number_format: str = "General", **look: Any
    ) -> None:
        top, column, _, _ = corners(cell)
        cell_format = self.book.format(style, number_format, **look)
        for row, value in enumerate(values, top):
            self._put(row, column, value, cell_format)

    def write_list(self, cell: str, values: Collection[Cell], name: str, style: Style = "plain") -> None:
        """A column of constants with a name, such as the words of a drop-down."""
        self.write_column(cell, values, style)
        self.define(name, self.reference(f"{cell}:{moved(cell, len(values) - 1)}"))

    def header(self, cell: str, labels: Sequence[str], *, text_columns: int = 1, tall: bool = False) -> None:
        """A header row. Those over numbers, which follow the `text_columns`, stand to the right as numbers do."""
        if tall:
            self.xlsx.set_row(corners(cell)[0], TALL)
        for right, label in enumerate(labels):
            self.write(moved(cell, right=right), label, "header", align="left" if right < text_columns else "right")

    def input(
        self,
        cell: str,
        value: Cell,
        *,
        name: str | None = None,
        label: str | None = None,
        note: str | None = None,
        valid: Valid | None = None,
        number_format: str = "General",
    ) -> None:
        """A cell to fill in. The label goes on its left and the note, such as a unit, on its right."""
        self.write(cell, value, "input", number_format, align="right")
        if valid is not None:
            self.xlsx.data_validation(cell, validation(valid, cell))
        self._annotate(cell, name, label, note)

    def formula(
        self,
        cell: str,
        formula: str,
        number_format: str = "General",
        style: Style = "result",
        *,
        name: str | None = None,
        label: str | None = None,
        note: str | None = None,
        align: str = "right",
    ) -> None:
        """One value. A formula that does arithmetic on ranges, outside SUMPRODUCT, needs `spill` instead."""
        cell_format = self.book.format(style, number_format, align=align, shrink=style == "note")
        self.xlsx.write_formula(cell, f"={formula}", cell_format, "")
        self.extend_to(*corners(cell)[:2])
        self._annotate(cell, name, label, note)

    def spill(
        self,
        area: str,
        formula: str,
        number_formats: str | Sequence[str] = "General",
        style: Style = "result",
        *,
        name: str | None = None,
        text_columns: int = 0,
    ) -> None:
        """A dynamic array from the first cell of `area`, which is formatted for it, a number format to a column."""
        top, left, bottom, right = corners(area)
        self.extend_to(bottom, right)
        formats = [number_formats] * (right - left + 1) if isinstance(number_formats, str) else number_formats
        for column, number_format in zip(range(left, right + 1), formats, strict=True):
            align = "left" if column - left < text_columns else "right"
            cell_format = self.book.format(style, number_format, align=align)
            for row in range(top, bottom + 1):
                if (row, column) == (top, left):
                    self.xlsx.write_dynamic_array_formula(top, left, top, left, f"={formula}", cell_format, "")
                else:
                    self.xlsx.write_blank(row, column, None, cell_format)
        self._annotate(area, name)

    def message(self, area: str, formula: str, *, name: str | None = None) -> None:
        """A formula that gives OK, a warning or an error's sentence, coloured to match.

        Several cells are merged. Only a single cell can do arithmetic on ranges: Excel does not merge an array.
        """
        first, cell_format = area.partition(":")[0], self.book.format("status", indent=1)
        if first == area:
            self.xlsx.write_dynamic_array_formula(area, f"={formula}", cell_format, "")
        else:
            self.xlsx.merge_range(area, "", cell_format)
            self.xlsx.write_formula(first, f"={formula}", cell_format, "")
        said = fixed(first)
        looks = {f'{said}="OK"': GOOD, f'LEFT({said},7)="Warning"': DOUBTFUL, f'{said}="{WAITING}"': NEUTRAL}
        self.highlight(area, {f"ISERROR({said})": BAD, **looks, f'{said}<>""': BAD})
        self._annotate(first, name)

    def highlight(self, area: str, rules: Mapping[str, Mapping[str, Any]]) -> None:
        """Give each cell the look of the first rule that holds; rules are written for the area's first cell."""
        for test, look in rules.items():
            rule = {"type": "formula", "criteria": f"={test}", "format": self.book.xlsx.add_format(dict(look))}
            self.xlsx.conditional_format(area, {**rule, "stop_if_true": True})

    def mark_verdicts(self, area: str, good: str = "yes", bad: str = "no") -> None:
        first = area.partition(":")[0]
        self.highlight(area, {f'{first}="{good}"': GOOD, f'{first}="{bad}"': BAD})

    def _annotate(self, area: str, name: str | None, label: str | None = None, note: str | None = None) -> None:
        if name:
            self.define(name, self.reference(area))
        if label:
            self.write(moved(area, right=-1), label, "label")
        if note:
            self.write(moved(area, right=1), note, "note", indent=1)
