"""LIFE_DATA: a table of lives as it is read, and the settings that say what its columns are."""

from typing import Annotated

from relxl._cells.columns import cut_columns
from relxl._cells.headings import row_above_numbers
from relxl._cells.scalars import Words
from relxl._cells.settings import Settings, one_value, read_settings
from relxl._cells.tables import Table
from relxl._cells.values import Cell, Grid
from relxl._core.life.data import Status
from relxl._core.problems import InputError, placed_at, warn
from relxl._functions.arguments import cells
from relxl._functions.life.data import Lives, check_title, lives_in
from relxl._functions.life.reading.ages import is_age
from relxl._functions.life.reading.headed import find_life_table, read_table
from relxl._functions.life.reading.layouts import find_columns, refuse_sideways
from relxl._functions.life.reading.roles import SETTINGS, holds_statuses
from relxl._functions.life.status import LETTERS
from relxl._functions.registry import Category, Example, worksheet_function

_VIEWS = Words("data", "roles")
_LETTER = {int(status): letter for letter, status in LETTERS.items()}


@worksheet_function(
    Category.LIFE,
    Example(
        ([["Pump", "Km", "Code"], ["A", 520, 2], ["B", 870, 1]], "status", "Code", "failed", 2),
        gives=[["time", "status", "count"], [520, "F", 1], [870, "S", 1]],
    ),
)
def life_data(
    table: Annotated[Grid, cells("Life data as you keep it, with its header")],
    *settings: Annotated[
        Grid | None,
        cells('Pairs of a name and a value, such as "time", "Km run"; or a range with a name and a value in each row'),
    ],
) -> Grid:
    """A table of lives as relxl reads it, which every life function takes. Settings say what its columns are.

    The result has a header, then `time`, `status` and `count`, and those of `end time`, `entry`, `mode`, `group` and
    `stress` that apply. A setting with a blank value is passed over.

    - Any of those roles, `installed`, `removed`, `failures`, `suspensions` or `ignore`: a heading or a column's number.
    - `ignore` may come several times. Its value `the rest` passes over every column that has no role.
    - `failed`: the word or number that marks a failure, once for each. All else in that column survived.
    - `survived`: the same for a survivor. All else in that column failed, blanks too.
    - `as of`: the date on which the units with no date of removal were still running. Ages from dates are in days.
    - `dates`: `dmy` or `mdy`, where the dates do not show whether the day or the month comes first.
    - `show`: `roles` gives a row for each column instead, with its heading, its role and why.
    """
    said = read_settings(settings, SETTINGS)
    show = one_value(said, "show") or "data"
    with placed_at("settings, show"):
        view = _VIEWS.read(show)
    found = _table(table, said)
    return _roles(table, found, said) if view == "roles" else _laid_out(_lives(table, found, said))


def _lives(grid: Grid, table: Table | None, settings: Settings) -> Lives:
    lives = lives_in(find_columns("table", grid, None, None, None) if table is None else read_table(table, settings))
    check_title("table", grid, lives)
    return lives


def _table(grid: Grid, settings: Settings) -> Table | None:
    if min(len(grid), len(grid[0])) == 1 and all(setting == "show" for setting, _ in settings):
        return None
    refuse_sideways("table", grid)
    return find_life_table("table", grid, settings)


def _laid_out(lives: Lives) -> Grid:
    data = lives.data
    codes = data.status.tolist()
    columns: dict[str, list[Cell]] = {
        "time": data.times.tolist(),
        "status": [_LETTER[code] for code in codes],
        "count": data.counts.tolist(),
    }
    if Status.BETWEEN in codes:
        ends = zip(data.end_times.tolist(), codes, strict=True)
        columns["end time"] = [end if code == Status.BETWEEN else None for end, code in ends]
    if data.entries is not None:
        columns["entry"] = data.entries.tolist()
    for role, column in (("mode", lives.mode), ("group", lives.group), ("stress", lives.stress)):
        if column is not None:
            columns[f"{role} [{column.unit}]" if role == "stress" and column.unit else role] = list(column.items.cells)
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]


def _roles(grid: Grid, table: Table | None, settings: Settings) -> Grid:
    """It is given even for a table that is refused, which is when it is most needed."""
    try:
        _lives(grid, table, settings)
    except InputError as error:
        if table is None:
            raise
        warn(str(error))
        return table.roles(is_settled=False)
    return (_bare_table(grid) if table is None else table).roles()


def _bare_table(grid: Grid) -> Table:
    table = Table("table", others=cut_columns("table", grid, row_above_numbers(grid, is_age)))
    for column in table.others:
        if column.filled:
            role = "status" if holds_statuses(column) else "time"
            table.notes[column.index] = role, "its cells, as no heading tells the columns apart"
    return table
