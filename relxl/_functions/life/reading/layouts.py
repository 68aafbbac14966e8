"""Finding the columns of life data: in separate ranges, under a table's header, or in a bare block."""

from relxl._cells.columns import Column
from relxl._cells.lists import Items, is_heading
from relxl._cells.scalars import is_number
from relxl._cells.values import Cell, Grid, is_blank
from relxl._core.problems import InputError
from relxl._core.wording import shown
from relxl._functions.life.reading.ages import is_open
from relxl._functions.life.reading.bare import in_bare_block
from relxl._functions.life.reading.columns import Columns, check_same_unit
from relxl._functions.life.reading.headed import find_life_table, read_table
from relxl._functions.life.reading.not_lives import warn_of_another_quantity
from relxl._functions.life.reading.roles import holds_dates
from relxl._functions.life.reading.senses import Sense, fate, says, says_only
from relxl._functions.life.status import is_status, read_status
from relxl._functions.life.words import heading_word

_MOST_SIDEWAYS_ROWS = 10


def find_columns(name: str, grid: Grid, status: Items | None, counts: Items | None, end_times: Items | None) -> Columns:
    is_block = len(grid) > 1 and len(grid[0]) > 1
    if is_block and status is None and counts is None and end_times is None:
        refuse_sideways(name, grid)
        table = find_life_table(name, grid, ())
        return in_bare_block(name, grid) if table is None else read_table(table, ())
    if is_block and all(beside is None or len(beside) == 1 for beside in (status, counts, end_times)):
        in_bare_block(name, grid)  # for its checks: one status for all says nothing of what the columns hold
    whole = Items.of(name, grid, block=True)
    times = whole.below_header(lambda cell: is_heading(cell) and not is_open(cell))
    heading = _heading(whole, times)
    if isinstance(heading, str):
        _check_heading(name, Column(0, heading, times), has_status=status is not None)
    if end_times is not None:
        check_same_unit(name, heading, _heading(end_times, times))
    lined_up = None if status is None else _status_beside(status, whole, times)
    return Columns(
        times,
        heading,
        None if status is None or lined_up is None else read_status(lined_up, _heading(status, times)),
        lined_up,
        None if counts is None else counts.beside(times, repeat=True),
        None if end_times is None else end_times.beside(times),
    )


def refuse_sideways(name: str, grid: Grid) -> None:
    roles = [heading_word(row[0]) for row in grid[:_MOST_SIDEWAYS_ROWS] if len(row) > 2]
    if "time" in roles and {"status", "count", "end time"} & {*roles} and is_number(grid[roles.index("time")][1]):
        raise InputError(f"{name}: has its headings down the side; transpose it, or give each row as its own argument")


def _check_heading(name: str, times: Column, *, has_status: bool) -> None:
    is_survivors = says_only(times, Sense.SURVIVED, Sense.AGE | Sense.FAILED) and fate(times) == Sense.SURVIVED
    if not has_status and (is_survivors or heading_word(times.heading) == "suspended"):
        raise InputError(f"{name}: is headed {times}, but with no status each is a failure; give the status")
    if says(times, Sense.DATE | Sense.INSTALLED, but=Sense.AGE) and holds_dates(times):
        raise InputError(f"{name}: {times} holds dates, not ages; give a table with the dates installed and removed")
    warn_of_another_quantity(name, times.heading)


def _heading(whole: Items, times: Items) -> Cell:
    """The last thing written above the first time."""
    above = whole.cells[: times.positions[0]] if len(whole) > 1 else []
    return next((cell for cell in reversed(above) if not is_blank(cell)), None)


def _status_beside(status: Items, whole_times: Items, times: Items) -> Items:
    """A status in the first rows, beside a missing or mistyped time, must not pass for a header."""
    lined_up = status.beside(times, repeat=True)
    for item in range(times.positions[0] if len(status) > 1 else 0):
        cell = status.cells[item]
        heads = heading_word(cell) and (not is_blank(whole_times.cells[item]) or not is_status(lined_up.cells[0]))
        if is_status(cell) and not heads:
            raise InputError(
                f"{whole_times.place(item)}: {shown(whole_times.cells[item])} is not a time, "
                f"yet has the status {shown(cell)}; type its time, or clear the row"
            )
    return lined_up
