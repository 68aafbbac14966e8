"""Which columns of a maintenance log are the machine, its age, the event and the count."""

import re
from collections.abc import Iterable

from relxl._cells.columns import Column, numbers_the_rows, numeric
from relxl._cells.dates import is_date_text
from relxl._cells.headings import HEADER_WITHIN
from relxl._cells.lists import Items, is_heading
from relxl._cells.tables import Role, Schema, Table
from relxl._cells.values import Cell, Grid
from relxl._core.problems import InputError
from relxl._core.wording import shown, word_key
from relxl._functions.life.reading.senses import Sense, senses

AGES = "give each machine's whole age, as its meter shows it"
AGES_FOR_DATES = "subtract from each date the day on which its machine started work, and head those ages time"

_GAPS = re.compile(r"between|since|\bm?tbf\b|gap|interval|inter.?(arrival|failure)|между|між", re.IGNORECASE)
_PLANNED_WORK = re.compile(
    r"\s*(pm|ppm|preventa?ive|planned|scheduled|routine|inspection|service|wartung|inspektion|то|ппр|планов\w+)"
    r"( (maintenance|work|service|ремонт))?\s*",
    re.IGNORECASE,
)


def _groups_rows(column: Column) -> bool:
    return len(column.tally) < column.filled


def _could_be_events(column: Column) -> bool:
    has_planned_work = column.has(lambda cell: isinstance(cell, str) and _PLANNED_WORK.fullmatch(cell))
    return has_planned_work or len(column.tally) <= 2 or column.filled < len(column.items)


def _holds_small_counts(column: Column) -> bool:
    is_count = column.holds(lambda cell: type(cell) is float and cell.is_integer() and 0 <= cell < 50)
    return is_count and not numbers_the_rows(column)


def _is_like_a_machine(column: Column) -> bool:
    return senses(column.heading) & ~(Sense.SERIAL | Sense.LABEL | Sense.REMARK) == Sense.MACHINE


def _is_like_an_age(column: Column) -> bool:
    sense = senses(column.heading)
    of_a_meter = Sense.AGE | Sense.METER | Sense.RUNNING_TOTAL | Sense.FAILED | Sense.MACHINE
    return numeric(column) and Sense.AGE in sense and sense in of_a_meter


def _flags_failures(column: Column) -> bool:
    return word_key(column.heading) == "failure" and set(column.tally) == {0, 1}


_HISTORY = Schema(
    Role(
        "machine",
        "machine id, system, system id, unit, unit id, id, asset, equipment, vehicle, serial, serial number, engine, "
        "машина, объект, агрегат, maschine, anlage, máquina, equipo, équipement",
        could_be=_groups_rows,
        like=_is_like_a_machine,
    ),
    Role(
        "time",
        "age, hours, operating hours, running hours, run hours, engine hours, cumulative time, meter, hour meter, "
        "meter reading, odometer, mileage, miles, km, cycles, days, months, time to event, failure time, наработка, "
        "моточасы, время, напрацювання, час, zeit, betriebsstunden, horas, heures",
        numeric,
        needed=True,
        like=_is_like_an_age,
    ),
    Role(
        "status",
        "state, event, event type, failed, censored, статус, событие, стан, ereignis, estado, evento, événement",
        could_be=_could_be_events,
        like=_flags_failures,
    ),
    Role(
        "count", "failures, repairs, number of failures, количество, кількість", numeric, could_be=_holds_small_counts
    ),
    Role("entry", "start, start time, from, entry age, start age, first seen", listed=False),
)


def history_columns(name: str, grid: Grid) -> dict[str, Column]:
    """By role. One list is the failures of one machine."""
    if len(grid) == 1 or len(grid[0]) == 1:
        _refuse_gaps(name, (cell for row in grid[:HEADER_WITHIN] for cell in row if is_heading(cell)))
        return {"time": Column(0, "", Items.of(name, grid).below_header())}
    try:
        table = _HISTORY.read(name, grid)
    except InputError:
        if (found := _HISTORY.find(name, grid)) is not None:
            _refuse_other_times(found)
        raise
    _refuse_other_times(table)
    return {role: column.called(f"{name}, {role}") for role, column in table.found.items()}


def roles_in_history(name: str, grid: Grid) -> Grid:
    table = _HISTORY.find(name, grid)
    if table is None:
        raise InputError(f"{name}: has no header; head its columns machine, time and status")
    try:
        _HISTORY.account_for_others(table)
    except InputError:
        return table.roles(is_settled=False)
    return table.roles(is_settled="time" in table.found)


def _refuse_other_times(table: Table) -> None:
    time = table.found.get("time")
    _refuse_gaps(table.name, [column.heading for column in ([time] if time else table.all)])
    for column in [] if time else table.all:
        if Sense.DATE in senses(column.heading) or column.has(is_date_text):
            raise InputError(
                f"{table.name}: has dates under {column}, but no column is headed time; {AGES}, or {AGES_FOR_DATES}"
            )


def _refuse_gaps(name: str, headings: Iterable[Cell]) -> None:
    for heading in headings:
        if _GAPS.search(str(heading)):
            raise InputError(f"{name}: {shown(heading)} is the time from one failure to the next; {AGES}, headed time")
