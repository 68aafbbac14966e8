"""Life data in a table whose header, or the settings, say what its columns are."""

from dataclasses import replace
from itertools import filterfalse

import numpy as np

from relxl._cells.columns import Column, counts_up, numeric
from relxl._cells.headings import header_row, heads_serials, row_above_numbers, split_unit
from relxl._cells.settings import Settings
from relxl._cells.tables import AGREED, Table
from relxl._cells.values import Cell, Grid, is_blank
from relxl._core.problems import InputError
from relxl._core.wording import word_key
from relxl._functions.life.reading.accounting import account_for_others
from relxl._functions.life.reading.ages import is_age_or_date
from relxl._functions.life.reading.assigning import assign_roles
from relxl._functions.life.reading.columns import Columns, check_same_unit
from relxl._functions.life.reading.dated import with_ages_from_dates, with_running
from relxl._functions.life.reading.modes import statuses_from_modes
from relxl._functions.life.reading.not_lives import check_for_a_curve, warn_of_another_quantity, warn_of_even_steps
from relxl._functions.life.reading.roles import LIFE_TABLE, holds_ages, holds_statuses
from relxl._functions.life.reading.rows import drop_empty_rows, refuse_repair_history, refuse_summaries
from relxl._functions.life.reading.senses import FATE, Sense, fate, says, senses
from relxl._functions.life.reading.several import warn_of_several_on_a_row
from relxl._functions.life.reading.stacked import stack
from relxl._functions.life.status import Codes, read_said_status, read_status, said_marks

_HEADS_A_COLUMN = Sense.AGE | Sense.STATUS | Sense.COUNT | Sense.DATE | Sense.SERIAL | Sense.LOWER | Sense.UPPER | FATE
_SAYS_NOTHING = Sense.UNKNOWN | Sense.LABEL | Sense.REMARK | Sense.GROUP | Sense.MACHINE


def find_life_table(name: str, grid: Grid, settings: Settings) -> Table | None:
    """With only the roles that the settings give. None for a block of times, or of times and statuses."""
    named = LIFE_TABLE.naming(settings)
    top = header_row(grid, lambda cell: named(cell) or _sense_of_heading(cell), is_age_or_date)
    if top is None or any(map(is_age_or_date, grid[top])):
        top = row_above_numbers(grid, is_age_or_date)
    table = LIFE_TABLE.under(name, grid, top, settings)
    if not len(table):
        raise InputError(f"{name}: has a header but no rows; include the rows under it")
    is_said = any(role not in ("show", "dates") for role, _ in settings)
    if not is_said and not table.ignored and _is_bare([column for column in table.others if not column.is_empty]):
        return None
    _refuse_data_above(name, grid[: top or 0])
    return table


def _refuse_data_above(name: str, rows: Grid) -> None:
    """A title's lines start with a word."""
    numbered = [n for n, row in enumerate(rows, 1) if type(next(filterfalse(is_blank, row), None)) is float]
    if len(numbered) > 1:
        raise InputError(f"{name}, row {numbered[0]}: holds numbers above the header; give one table, header first")


def _sense_of_heading(cell: Cell) -> Sense | None:
    return senses(cell) & _HEADS_A_COLUMN if isinstance(cell, str) else None


def _is_bare(columns: list[Column]) -> bool:
    """Whether no heading tells the columns apart: there is none, or a title, or they are `Sample A` and `Sample B`."""
    headed = [column for column in columns if column.heading]
    if not headed:
        return all(map(holds_ages, columns)) or any(map(holds_statuses, columns))
    if any(column.heading.strip().upper() == "S" for column in headed):
        return False
    if len(columns) == 1 or not all(map(holds_ages, columns)):
        return len(columns) == 1 and not says(columns[0], ~Sense.UNKNOWN)
    if len(headed) == 1:
        return headed[0] is columns[0] and not any(map(counts_up, columns)) and not says(headed[0], Sense.SERIAL)
    words = [set(word_key(split_unit(column.heading)[0]).split("_")) for column in headed]
    are_alike = bool(set.intersection(*words)) or all(len(column.heading.strip()) == 1 for column in headed)
    sides = Sense.LOWER | Sense.UPPER
    if all(len(word) == 1 or word.isdecimal() for word in set.union(*words) - set.intersection(*words)):
        sides |= Sense.AGE | Sense.LIFE
    if not are_alike or any(LIFE_TABLE.headed(c.heading) or says(c, ~(_SAYS_NOTHING | sides)) for c in headed):
        return False
    first, second = (column.values for column in columns[:2])
    could_be_ends = any(says(column, sides) for column in headed) or np.isin(first, second).any()
    return len(columns) > 2 or not (could_be_ends and (first <= second).all())


def read_table(table: Table, settings: Settings) -> Columns:
    """Gives the table's columns their roles, as far as it gets, and lines them up."""
    LIFE_TABLE.leave_out_summaries(table, totals_only=False)
    if folded := _folded(table):
        return folded
    assign_roles(table, settings)
    check_for_a_curve(table)
    account_for_others(table)
    drop_empty_rows(table)
    refuse_summaries(table)
    refuse_repair_history(table)
    warn_of_even_steps(table)
    found, cells = table.found, table.columns
    _refuse_inspections(table)
    if "time" in found and not table.was_said("time"):
        warn_of_another_quantity(table.name, found["time"].heading)
    check_same_unit(table.name, *(column.heading for column in table.with_roles("time", "end time", "entry")))
    lead = next(role for role in ("time", "installed", "failures", "suspensions") if role in found)
    labels = {role: found[role].called(cells[role].name) for role in found.keys() & {"mode", "group", "stress"}}
    columns = Columns(
        cells[lead],
        found[lead].heading,
        _codes(table, settings),
        status=cells.get("status"),
        counts=cells.get("count"),
        end_times=cells.get("end time"),
        entries=cells.get("entry"),
        **labels,
    )
    warn_of_several_on_a_row(table, columns.codes)
    if lead == "installed":
        columns = with_ages_from_dates(table, columns, settings)
    elif "removed" in found:
        columns = replace(columns, codes=with_running(columns, cells["removed"]))
    return stack(table, columns) if found.keys() & {"failures", "suspensions"} else columns


def _codes(table: Table, settings: Settings) -> Codes | None:
    if "status" in table.found:
        if said := said_marks(settings):
            return read_said_status(table.columns["status"], *said)
        return read_status(table.columns["status"], table.found["status"].heading)
    if "mode" in table.found and not table.found.keys() & {"failures", "suspensions"}:
        return statuses_from_modes(table)
    return None


def _refuse_inspections(table: Table) -> None:
    """A failure that was found at an inspection did not happen then."""
    time = table.found.get("time")
    if time is None or table.was_said("time") or table.found.keys() & {"end time", "status"}:
        return
    if any(says(column, Sense.INSPECTED) for column in table.found.values()):
        raise InputError(
            f"{table.name}: {time} holds the ages at inspections, not at failures; give each failure the age at the "
            "inspection before under time and this one under end time, or if there was none before, the status L"
        )


def _folded(table: Table) -> Columns | None:
    """Times folded into several columns under one heading, perhaps beside their numbers, as in a printed table."""
    serials = [column for column in table.others if heads_serials(column.heading) and numeric(column)]
    times = [column for column in table.others if column.filled and column not in serials]
    if table.found or len(times) < 2 or len({word_key(split_unit(column.heading)[0]) for column in times}) > 1:
        return None
    if not times[0].heading or fate(times[0]) == Sense.SURVIVED or says(times[0], Sense.DATE | Sense.COUNT):
        return None
    if len({senses(column.heading) & ~Sense.AGE for column in times}) > 1:
        return None
    check_same_unit(table.name, *(column.heading for column in times))
    warn_of_another_quantity(table.name, times[0].heading)
    refuse_summaries(replace(table, others=serials))
    height, width = times[0].items.shape[0], times[-1].index + 1
    filled = [(column.index, column.items.filled()) for column in times]
    cells = [cell for _, items in filled for cell in items.cells]
    positions = [row * width + index for index, items in filled for row in items.positions]
    table.notes |= {column.index: ("time", AGREED) for column in times}
    return Columns(
        replace(times[0].items, name=table.name, cells=cells, positions=positions, shape=(height, width)),
        times[0].heading,
    )
