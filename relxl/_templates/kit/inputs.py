"""A table of plain cells, whose rows can be pasted, inserted, deleted and sorted.

Its names reach from the header, which is the one row that stays, to the last row in which anything was entered. So
nothing else may lie under it, and no array formula may cross its rows: Calc would refuse to insert one. Leave
the row above the header empty, or a sort would take that in too.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from relxl._cells.values import Cell
from relxl._templates.kit.file import Source
from relxl._templates.kit.sheet import TALL, Sheet, corners, down_from, fixed, moved
from relxl._templates.kit.styles import DOUBTFUL, SHADED, STYLES, TYPED, Style
from relxl._templates.kit.unread import Neighbours, check_all_is_read
from relxl._templates.kit.validation import Valid, validation

LOOKED_UP = 600
"""The rows that have results beside them from the start."""
_USUAL_ROWS = 45
_SHADED_AFTER = 2
# An approximate MATCH for something greater than any entry finds the last entry of its type.
_BEYOND_ANY = ("9.9E+307", '"龠龠"')


@dataclass(frozen=True)
class Entered:
    """A column that the user fills in. Give text the number format ``@``, so that Excel leaves it as typed."""

    heading: str
    name: str
    values: Sequence[Cell]
    number_format: str = "General"
    valid: Valid | None = None
    strict: bool = True


@dataclass(frozen=True)
class Beside:
    """A column of results, shown beside the inputs that they belong to."""

    heading: str
    source: str
    """The name of a column that has a row for each of the table's; or a formula, with ``{row}`` for that row."""
    number_format: str = "General"
    style: Style = "result"
    name: str | None = None


@dataclass(frozen=True)
class Inputs:
    sheet: Sheet
    corner: str
    """The header's first cell."""
    headings: Mapping[str, str]
    """By the columns' names."""
    rows: str
    """The reference of its number of rows, with the header."""
    last_entry: str
    """The same, without the spare rows."""
    filled: int
    """How many rows were written."""
    check: str
    """The reference of a status, which tells of any entry that the names do not reach."""

    @property
    def expected(self) -> int:
        """How many rows to print."""
        return self.filled or _USUAL_ROWS

    @property
    def row_here(self) -> str:
        """A formula, for a cell beside the table, that counts its rows from 1 under the header."""
        return f"ROW()-ROW({fixed(self.corner)})"

    def name_column(self, name: str, heading_cell: str) -> None:
        """Name the cells under a heading, as far as the table's last row."""
        whole = self.sheet.to_the_bottom(heading_cell)
        self.sheet.define(name, f"INDEX({whole},2):INDEX({whole},{self.rows})")

    def name_part(self, name: str, first: str, last: str) -> None:
        """Name the columns from `first` to `last`, with their headings, as a table of their own."""
        start, end = map(list(self.headings).index, (first, last))
        left = moved(self.corner, right=start)
        whole = self.sheet.reference(down_from(left, end - start + 1))  # it outlasts the deletion of its last column
        if first == last:  # in this form a script can set it
            self.name_area(name, f"INDEX({whole},1):INDEX({whole},{self.rows})")
        else:
            self.name_area(name, f"{self.sheet.reference(left)}:INDEX({whole},{self.rows},COLUMNS({whole}))")

    def name_area(self, name: str, formula: str) -> None:
        """Name cells that start in the header's row, so that a call on them counts rows as the sheet does."""
        self.sheet.define(name, formula)
        source = Source(f"ROW({self.sheet.reference(self.corner)})", self.check, self.expected)
        self.sheet.book.sources[self.sheet.qualified(name)] = source


def add_inputs(
    sheet: Sheet, corner: str, columns: Sequence[Entered], *, name: str, spare: int = 4, beside: Neighbours = "results"
) -> Inputs:
    """`name` is the table with its header. The names take in `spare` empty rows at first, for a script to fill."""
    book, width = sheet.book, len(columns)
    filled = 0 if book.blank else max(len(column.values) for column in columns)
    ends = [
        book.working(
            f"{sheet.name}: the last entry under {column.heading}",
            f"IFERROR({last_entry(sheet.to_the_bottom(moved(corner, right=right)))},0)",  # it may have been deleted
        )
        for right, column in enumerate(columns)
    ]
    span = f"{ends[0]}:{ends[-1].partition('!')[2]}"
    rows = book.working(f"{sheet.name}: rows read, with the header", f"MAX({1 + max(2, filled + spare)},{span})")
    check = check_all_is_read(sheet, corner, width, name, rows, beside)
    table = Inputs(
        sheet, corner, {column.name: column.heading for column in columns}, rows, f"MAX({span})", filled, check
    )

    table.name_part(name, columns[0].name, columns[-1].name)
    for right, column in enumerate(columns):
        table.name_column(column.name, moved(corner, right=right))
        book.sources[sheet.qualified(column.name)] = Source(f"ROW({sheet.reference(corner)})+1", check, table.expected)
        after_numbers = right > 0 and columns[right - 1].number_format != "@"
        _write_column(sheet, moved(corner, right=right), column, filled, indent=after_numbers)
    sheet.xlsx.set_row(corners(corner)[0], TALL)
    sheet.xlsx.repeat_rows(corners(corner)[0])
    # The shade follows the table as it grows, and outlasts a paste of values from a file with a look of its own.
    shaded = f"AND({table.row_here}>0,{table.row_here}<{rows}+{_SHADED_AFTER})"
    sheet.highlight(down_from(corner, width), {shaded: {**SHADED, **TYPED}})
    return table


def add_beside(table: Inputs, columns: Sequence[Beside], *, rows: int = LOOKED_UP) -> None:
    """Look results up by row, in the columns right of the table. A hint takes the cell two above the first.

    Each column has one formula all the way down, with no reference to a cell of its own row, so that neither a sort
    nor a deletion can part a result from its inputs.
    """
    sheet, first = table.sheet, moved(table.corner, right=len(table.headings))
    laid = max(rows, table.filled + rows // 5)
    for right, column in enumerate(columns):
        heading, look = moved(first, right=right), STYLES[column.style]
        is_text = column.number_format == "@"
        place: dict[str, Any] = {"align": "left", "indent": 1} if is_text else {"align": "right"}
        sheet.write(heading, column.heading, "header", **place)
        if column.name:
            table.name_column(column.name, heading)
        found = column.source if "{row}" in column.source else f"INDEX({column.source},{{row}})"
        formula = f'IF({{row}}<{table.rows},{found},"")'.replace("{row}", table.row_here)
        cell_format = sheet.book.format(
            "result", "General" if is_text else column.number_format, bold="bold" in look, **place
        )
        top, left, _, _ = corners(heading)
        for row in range(top + 1, top + 1 + laid):
            sheet.xlsx.write_formula(row, left, f"={formula}", cell_format, "")
    sheet.ends[f"ROW({fixed(table.corner)})+{table.last_entry}-1"] = corners(first)[0] + 1 + table.expected
    _mark_rows_without_results(table, first, columns)


def _mark_rows_without_results(table: Inputs, first: str, columns: Sequence[Beside]) -> None:
    """An inserted row comes without formulas. It counts all the same, and its empty cells say what to do."""
    sheet, whole = table.sheet, table.sheet.to_the_bottom(first)
    lacking = f"{table.rows}-COUNTA({sheet.reference(first)}:INDEX({whole},{table.rows}))"
    hint = "New rows count. To see their results, copy these columns down."
    above = moved(first, -2)
    sheet.formula(above, f'IF({lacking}>0,"{hint}","")', align="left")
    sheet.highlight(f"{above}:{moved(above, right=len(columns) - 1)}", {f'{fixed(above)}<>""': DOUBTFUL})
    entries = f"${table.corner}:${moved(first, right=-1)}"
    in_table = f"{table.row_here}>0,COUNTA({entries})>0"
    sheet.highlight(down_from(first, len(columns)), {f"AND({in_table},ISBLANK({first}))": DOUBTFUL})


def last_entry(line: str) -> str:
    """A formula for the place of the last entry in a row or a column."""
    matches = ",".join(f"IFERROR(MATCH({beyond},{line}),0)" for beyond in _BEYOND_ANY)
    return f"MAX(COUNTA({line}),{matches})"  # MATCH passes over error values; COUNTA does not


def _write_column(sheet: Sheet, heading_cell: str, column: Entered, filled: int, *, indent: bool) -> None:
    is_text = column.number_format == "@"
    look: dict[str, Any] = {"align": "left" if is_text else "right", **({"indent": 1} if is_text and indent else {})}
    # A row inserted at the top takes the header's number format.
    sheet.write(heading_cell, column.heading, "header", column.number_format, **look)
    sheet.format_column(corners(heading_cell)[1], column.number_format, **look, **TYPED)
    top = moved(heading_cell, 1)
    sheet.write_column(top, column.values[:filled], "plain", column.number_format, **look, **TYPED)
    if column.valid is not None:
        sheet.xlsx.data_validation(down_from(top), validation(column.valid, top, strict=column.strict))
