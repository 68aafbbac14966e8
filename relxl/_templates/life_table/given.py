"""The table that the template starts from: the user's file, the example, or none."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from relxl._cells.headings import filled_in, row_above_numbers
from relxl._cells.values import Cell, Grid
from relxl._core.problems import InputError, collecting_warnings, warn
from relxl._files.data import DataFile
from relxl._functions.life.data import Lives, lives_in, read_lives
from relxl._functions.life.reading.ages import is_age_or_date
from relxl._functions.life.reading.headed import find_life_table, read_table

HEADINGS = ("Time", "Status", "Count", "End time", "Entry", "Mode", "Group")
_ROLES = {heading.lower(): index for index, heading in enumerate(HEADINGS)}


@dataclass(frozen=True)
class Given:
    header: Sequence[Cell]
    rows: Grid
    lives: Lives | None
    """None if there are none, or if they cannot be read until the user says what a column is."""
    roles: dict[str, int]
    """The columns by their roles."""
    titles: Grid = field(default_factory=list)
    formats: dict[int, str] = field(default_factory=dict)
    warnings: Sequence[str] = ()
    """About the file, which the cells no longer show."""


def given_table(file: DataFile | None, example: Grid | None = None) -> Given:
    """An `example` has the first of our own columns, with a header."""
    if file is None:
        return Given(HEADINGS, example[1:] if example else [], read_lives(example) if example else None, _ROLES)
    grid = file.cells
    if not any(is_age_or_date(cell) for row in grid for cell in row):
        raise InputError(f"{file.name}: holds no numbers or dates; give a file with a row for each unit")
    lives, roles = _read(grid)
    with collecting_warnings() as sentences:
        if lives is not None and "installed" not in roles:
            file.warn_if_days(lives.data.times)
    for sentence in sentences:
        warn(sentence)
    by_use = Counter((column, look) for (_, column), look in file.formats.items()).most_common()
    formats = dict(pair for pair, _ in reversed(by_use))
    titles, header, rows = _split(grid)
    return Given(header, rows, lives, roles, titles, formats, [*file.warnings, *sentences])


def _read(grid: Grid) -> tuple[Lives | None, dict[str, int]]:
    """The workbook's own formulas give any warning or refusal again, where it can be put right."""
    lives, roles = None, {}
    with collecting_warnings(), suppress(InputError):
        table = find_life_table("data", grid, ()) if min(len(grid), len(grid[0])) > 1 else None
        try:
            lives = read_lives(grid) if table is None else lives_in(read_table(table, ()))
        finally:
            roles = {"time": 0} if table is None else {role: column.index for role, column in table.found.items()}
    return lives, roles


def _split(grid: Grid) -> tuple[Grid, Sequence[Cell], Grid]:
    """Titles, the header and the rows. Only what cannot be part of the table is taken for a title."""
    top = row_above_numbers(grid, is_age_or_date) or 0
    if (
        top
        and filled_in(grid[top]) > 1
        and all(filled_in(row) < 2 and not any(map(is_age_or_date, row)) for row in grid[:top])
    ):
        return grid[:top], grid[top], grid[top + 1 :]
    return ([], [None] * len(grid[0]), grid) if any(map(is_age_or_date, grid[0])) else ([], grid[0], grid[1:])
