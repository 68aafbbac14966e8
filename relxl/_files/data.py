"""A user's data file as cells, and how a text file becomes one."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from relxl._cells.text import DecimalMark
from relxl._cells.values import Cell, Grid
from relxl._core.problems import InputError, warn
from relxl._files.decimals import read_numbers
from relxl._files.decoding import decode
from relxl._files.delimited import split_fields

MOST_CELLS = 5_000_000
_MOST_DIGITS = 15


@dataclass(frozen=True)
class DataFile:
    """A file's cells. A row's index here is its place in the file, so messages can name it."""

    name: str
    grid: Grid
    """With numbers as floats."""
    typed: Grid
    """With the numbers that were text left as typed, for ids and names: 4.10 is not 4.1."""
    formats: Mapping[tuple[int, int], str] = field(default_factory=dict)
    """By row and column: the number format of each cell that a workbook shows as a date or a clock time."""
    warnings: tuple[str, ...] = ()
    """What was said as it was read, for a workbook to keep."""

    @property
    def cells(self) -> Grid:
        """To put in a workbook: numbers as floats, but for those such as 007 and +903 that would lose a part."""
        return [list(map(_without_loss, *rows)) for rows in zip(self.grid, self.typed, strict=True)]

    def warn_if_days(self, times: Iterable[float]) -> None:
        if {self.grid[row][column] for row, column in self.formats}.issuperset(times):
            warn(
                f"{self.name}: its times are dates or clock times, and were read as days (120:00 is 5); "
                "for another unit, give each age as a plain number"
            )


def _without_loss(cell: Cell, typed: Cell) -> Cell:
    is_digits = isinstance(typed, str) and typed.removeprefix("+").isdigit() and len(typed) > 1
    return typed if is_digits and (str(typed)[0] in "0+" or len(str(typed)) > _MOST_DIGITS) else cell


def text_data(name: str, content: bytes, encoding: str | None, decimal: DecimalMark | None) -> DataFile:
    rows, separator = split_fields(decode(content, encoding), decimal)
    rows = _rectangle(rows)
    return DataFile(name, read_numbers(rows, separator, decimal), [[text or None for text in row] for row in rows])


def _rectangle(rows: list[list[str]]) -> list[list[str]]:
    """Rows of one width, without the empty rows at the end and the empty columns at either side."""
    while rows and not any(rows[-1]):
        rows.pop()
    used = {column for row in rows for column, text in enumerate(row) if text}
    if not used:
        raise InputError("is empty; give a file with a row for each item")
    left, width = min(used), max(used) + 1 - min(used)
    if len(rows) * width > MOST_CELLS:
        raise InputError(f"has more than {MOST_CELLS:,} cells, the limit for a data file; split it")
    return [(row[left:] + [""] * width)[:width] for row in rows]
