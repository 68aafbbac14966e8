"""One call, and the block of cells that shows its result."""

from collections.abc import Sequence
from dataclasses import dataclass

from relxl._functions.blocks import MESSAGE_CELLS
from relxl._functions.registry import find_function
from relxl._templates.kit.file import Source
from relxl._templates.kit.sheet import Sheet, corners, down_from, moved
from relxl._templates.kit.styles import PALE, STYLES, Style

ROOM = 1000
"""The rows that a block has in Calc, where it cannot grow by itself."""
_UNSEEN = ";;;"
_NO_ROOM = (
    "The results have outgrown their room on {}. In Calc, choose relxl > Repair, or run relxl recalc on the file. "
    "In Excel, clear what is in their way."
)


@dataclass(frozen=True)
class Shown:
    """A column of a result. Give text the number format ``@``, which stands it to the left."""

    name: str | None
    """For its cells under the header, as far as the result's last row."""
    number_format: str = "General"
    style: Style = "result"


@dataclass(frozen=True)
class Block:
    sheet: Sheet
    top: str
    """The first cell of the result, which is its header's if it has one."""
    header: bool
    rows: str
    """The reference of the result's number of rows: an error if the call failed or its block is cut short."""
    checks: Sequence[str]
    """The references of its status, and of those of the tables that it reads."""

    def cell(self, row: int, column: int) -> str:
        """A formula for one value, counted from 0 at `top`."""
        return f"IF(ISERROR({self.rows}),{self.rows},{self.sheet.reference(moved(self.top, row, column))})"

    def reference(self, column: int, rows: int) -> str:
        """A column's first rows under the header, for a chart, which cannot follow a name."""
        first = moved(self.top, int(self.header), column)
        return self.sheet.reference(f"{first}:{moved(first, rows - 1)}")


def add_block(
    sheet: Sheet,
    corner: str,
    function: str,
    arguments: Sequence[str],
    columns: Sequence[Shown | str],
    *,
    name: str | None = None,
    header: bool = True,
    rows: int = ROOM,
    spare_columns: int = 0,
    grows: bool = True,
    when: str | None = None,
    names_of: Sheet | None = None,
) -> Block:
    """The formula is in `corner`, in a row that looks empty, and the result starts under it. It is two cells wide
    at least. `name` is the whole result. Nothing may lie under a block that `grows` past its `rows`.

    A column with no name or style of its own is just its number format.
    The block stays empty until the test `when` holds. Its names belong to the sheet `names_of`, if that is another.
    """
    book, top, width = sheet.book, moved(corner, 1), max(2, len(columns) + spare_columns)
    called = f'IF({when},"{function}","")' if when else f'"{function}"'
    call = ",".join([called, str(rows), str(width), _first_rows(sheet, function, arguments), *arguments])
    looks = [Shown(None, column) if isinstance(column, str) else column for column in columns]
    _format(sheet, corner, looks, header=header, rows=0 if grows else rows)
    row, column, _, _ = corners(corner)
    unseen = book.format("plain", _UNSEEN)
    sheet.xlsx.write_dynamic_array_formula(row, column, row, column, f"=RELXL_BLOCK({call})", unseen, "")

    def under(right: int) -> str:
        first = moved(top, right=right)
        return sheet.to_the_bottom(first) if grows else sheet.reference(f"{first}:{moved(first, rows - 1)}")

    label, count = f"{sheet.name}: {function} in {corner}", sheet.reference(corner)
    whole = book.working(f"{label}, rows", f"IF(ISBLANK(INDEX({under(0)},{count})),#VALUE!,{count}+0)")
    pieces = [sheet.reference(moved(corner, right=1 + piece)) for piece in range(min(width - 1, MESSAGE_CELLS))]
    said = book.working(f"{label}, message", "&".join(pieces))
    cut = book.working(
        f"{label}, is it cut short", f'OR(IFERROR({said},"")="",AND(ISNUMBER({count}),ISERROR({whole})))'
    )
    status = book.working(f"{label}, status", f'IF({cut},"{_NO_ROOM.format(sheet.name)}",{said})')
    if name:
        book.failures[name] = f'IF(ISERROR({whole}),{status},"OK")'
        (names_of or sheet).define(name, f"{sheet.reference(top)}:INDEX({under(len(columns) - 1)},{whole})")
    for right, shown in enumerate(looks):
        if shown.name:
            (names_of or sheet).define(shown.name, f"INDEX({under(right)},{1 + header}):INDEX({under(right)},{whole})")
    sources = [source for argument in arguments if (source := _source(sheet, argument))]
    if grows:
        # A block with little room is no list of its table's rows.
        expected = sources[0].expected * max(1, rows / ROOM) if sources and rows >= ROOM / 2 else 0
        sheet.ends[f"ROW({count})+{whole}"] = row + 2 + int(expected)
    # Calc makes no call with an argument that is an error, so the cause must be fetched from the block before.
    before = [book.working(f"{fed}: did it fail", book.failures[fed]) for fed in arguments if fed in book.failures]
    tables = [*(source.check for source in sources), *before]
    return Block(sheet, top, header, whole, [*dict.fromkeys(tables), status])


def _source(sheet: Sheet, argument: str) -> Source | None:
    return sheet.book.sources.get(sheet.qualified(argument)) or sheet.book.sources.get(argument)


def _first_rows(sheet: Sheet, function: str, arguments: Sequence[str]) -> str:
    declared = find_function(function).arguments
    starts = {
        declared[min(index, len(declared) - 1)].name: source.first_row
        for index, argument in enumerate(arguments)
        if (source := _source(sheet, argument))
    }
    if len(set(starts.values())) < 2:
        return next(iter(starts.values()), "1")
    return "&".join(f'" {name} "&{row}' for name, row in starts.items()).replace('" ', '"', 1)


def _format(sheet: Sheet, corner: str, columns: Sequence[Shown], *, header: bool, rows: int) -> None:
    """With no `rows`, the whole of each column is formatted."""
    for right in range(1, max(2, len(columns))):
        sheet.write(moved(corner, right=right), None, "plain", _UNSEEN)
    for right, shown in enumerate(columns):
        top = moved(corner, 1, right)
        is_text = shown.number_format == "@"
        number_format, align = "General" if is_text else shown.number_format, "left" if is_text else "right"
        if rows:
            sheet.write_column(top, [None] * rows, shown.style, number_format, align=align)
        else:
            sheet.format_column(corners(top)[1], number_format, align=align, bold="bold" in STYLES[shown.style])
        if header:
            sheet.write(top, None, "header", align=align)
    if not rows:  # a failed call fills all its room with the error value, which the status explains once
        later = moved(corner, 3)
        sheet.highlight(down_from(later, len(columns)), {f"ISERROR({later})": {"font_color": PALE}})
        if header:
            sheet.xlsx.repeat_rows(corners(corner)[0] + 1)
