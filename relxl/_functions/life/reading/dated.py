"""Ages from the dates of installing and removing, or from a meter's readings on those days."""

from dataclasses import replace
from functools import cache

import numpy as np

from relxl._cells.columns import Column
from relxl._cells.dates import Order, could_be_date, order_in, read_date, refuse_half_converted, settle_order
from relxl._cells.lists import Items
from relxl._cells.scalars import Words, is_number, read_number
from relxl._cells.settings import Settings, one_value
from relxl._cells.tables import Table
from relxl._cells.values import Cell
from relxl._core.life.data import Status
from relxl._core.numerics import Floats
from relxl._core.problems import InputError, placed_at
from relxl._core.wording import shown
from relxl._functions.life.reading.columns import Columns
from relxl._functions.life.reading.roles import is_undated
from relxl._functions.life.status import UNSTATED, Codes

_ORDERS = Words("dmy", "mdy", also={"dmy": ["day first", "dd/mm/yyyy"], "mdy": ["month first", "mm/dd/yyyy"]})
_SAY_THE_ORDER = 'give LIFE_DATA the setting "dates", "dmy" for the first or "mdy" for the second'
_DECIMALS = 8
"""Of a day. Serial numbers hold no more."""


def with_ages_from_dates(table: Table, columns: Columns, settings: Settings) -> Columns:
    """A unit with no date of removal was still running on the day `as of`."""
    installed = table.columns["installed"]
    removed = table.columns.get("removed") or replace(installed, cells=[None] * len(installed))
    as_of = Items("settings, as of", [one_value(settings, "as of")], [0], (1, 1))
    entry = table.found.get("entry")
    entered = [table.columns["entry"]] if entry and entry.mostly(could_be_date) else []
    dated = [installed, removed, *entered]
    order = _order(table, settings) or settle_order([*dated, as_of], _SAY_THE_ORDER)
    refuse_half_converted(dated)
    starts = np.array(installed.read(cache(lambda cell: _read(cell, order))))
    ends, (today,) = _read_or_nan(removed, order), _read_or_nan(as_of, order)
    running = np.isnan(ends)
    if running.any() and np.isnan(today):
        raise InputError(
            f"{removed.place(int(running.argmax()))}: has no date of removal; if that unit is still running, "
            'give LIFE_DATA the setting "as of" with the date on which the table was made'
        )
    ages = np.round(np.where(running, today, ends) - starts, _DECIMALS)
    _check(table.found["installed"], installed, removed, ages, ends)
    if entered:
        late = np.nan_to_num(np.round(_read_or_nan(entered[0], order) - starts, _DECIMALS)).clip(min=0)
        columns = replace(columns, entries=replace(entered[0], cells=late.tolist()))
    times = replace(installed, name=f"{table.name}, age", cells=ages.tolist())
    in_days = table.found["installed"].mostly(could_be_date)
    return replace(
        columns, times=times, time_heading="age [days]" if in_days else None, codes=with_running(columns, removed)
    )


def with_running(columns: Columns, removed: Items) -> Codes:
    """The statuses, with a suspension wherever nothing was removed."""
    running = np.array(list(map(cache(is_undated), removed.cells)))
    if columns.codes is None:
        return np.where(running, Status.SUSPENDED, Status.FAILED).astype(np.int8)
    if (failed := running & (columns.codes != Status.SUSPENDED) & (columns.codes != UNSTATED)).any():
        raise InputError(f"{removed.place(int(failed.argmax()))}: that unit failed, but has no date; give the date")
    return np.where(running, Status.SUSPENDED, columns.codes).astype(np.int8)


def _order(table: Table, settings: Settings) -> Order | None:
    if (said := one_value(settings, "dates")) is None:
        return next(filter(None, map(order_in, table.headings.values())), None)
    with placed_at("settings, dates"):
        return "dmy" if _ORDERS.read(said) == "dmy" else "mdy"


def _read(cell: Cell, order: Order) -> float:
    return read_date(read_number(cell) if is_number(cell) else cell, order)


def _read_or_nan(column: Items, order: Order) -> Floats:
    read = cache(lambda cell: np.nan if is_undated(cell) else _read(cell, order))
    return np.array(column.read(read))


def _check(column: Column, installed: Items, removed: Items, ages: Floats, ends: Floats) -> None:
    if (ages < 0).any():
        item = int((ages < 0).argmax())
        end = 'the date "as of"' if np.isnan(ends[item]) else f"its removal, {shown(removed.cells[item])}"
        raise InputError(f"{installed.place(item)}: {shown(installed.cells[item])} is after {end}; correct one of them")
    if column.holds(lambda cell: not is_number(cell) or could_be_date(cell)):
        for item in np.flatnonzero(ages > 40_000).tolist():  # 9999-12-31, which databases write for no date
            raise InputError(
                f"{removed.place(item)}: {shown(removed.cells[item])} is over a century after the installing; "
                "clear it if that unit is still running"
            )
