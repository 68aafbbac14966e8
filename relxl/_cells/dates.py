"""Dates as people type and export them, read as a spreadsheet's serial numbers."""

import datetime
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

from relxl._cells.convert import DAY, DAY_ZERO
from relxl._cells.lists import Items
from relxl._cells.values import Cell
from relxl._core.problems import InputError
from relxl._core.wording import shown

Order = Literal["dmy", "mdy"]
_ORDERS: tuple[Order, ...] = ("dmy", "mdy")

_SERIALS = (18_264, 58_440)
"""1950 to 2059."""
_LONGEST = 50
_CLOCK = r"(?:[ T,]+(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)? ?(z|utc|[+-]\d\d:?\d\d)?)?"
_WORD = r"[^\W\d_]{3,}"
_DATE = re.compile(
    rf"(?:[^\W\d_]{{2,9}}, )?(\d{{1,4}}|{_WORD})(?:st|nd|rd|th)?([-./ ]) ?(\d\d?|{_WORD})(?:st|nd|rd|th)?"
    rf"[-./, ] ?(\d{{1,4}})(?: ?[гр]?\.)?{_CLOCK}",
    re.IGNORECASE,
)
_MONTHS = (
    *("jan|jän|янв|січ", "feb|фев|лют", "mar|mär|mrz|мар|бер", "apr|апр|кві", "ma[yi]|ма[йя]|тра", "jun|июн|чер"),
    *("jul|июл|лип", "aug|авг|сер", "sep|сен|вер", "o[ck]t|окт|жов", "nov|ноя|лис", "de[cz]|дек|гру"),
)
_ORDER_IN_HEADING = {"dmy": re.compile(r"\b(dd?|tt|дд)\W(m|м)", re.I), "mdy": re.compile(r"\bm{1,2}\Wd", re.I)}


def is_date_text(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_readings(cell))


def could_be_date(cell: Cell) -> bool:
    """A cell does not say that it is a date, so any number in the range of their serials may be one."""
    if isinstance(cell, str) and len(cell) in (5, 8) and cell.isdecimal():
        cell = float(cell)
    if type(cell) is float:
        return _SERIALS[0] <= cell <= _SERIALS[1] or _from_digits(cell) is not None
    return is_date_text(cell)


def order_in(heading: str) -> Order | None:
    """From a heading such as ``Installed (dd/mm/yyyy)``."""
    return next((order for order in _ORDERS if _ORDER_IN_HEADING[order].search(heading)), None)


def settle_order(columns: Sequence[Items], way_out: str) -> Order:
    """Whether the day or the month comes first, as the dates themselves show it."""
    proofs: dict[str, str] = {}
    doubt = None
    for column in (column for column in columns if str in column.kinds):
        for item, cell in enumerate(column.cells):
            readings = _readings(cell) if isinstance(cell, str) else {}
            if len(readings) == 1:
                (order,) = readings
                proofs[order] = proofs.get(order) or f"{column.place(item)}: {shown(cell)}"
            elif doubt is None and len(set(readings.values())) > 1:
                first, second = (f"{DAY_ZERO + serial * DAY:%d %B %Y}".lstrip("0") for serial in readings.values())
                doubt = f"{column.place(item)}: {shown(cell)} could be {first} or {second}; {way_out}"
    if len(proofs) > 1:
        raise InputError(f"{proofs['dmy']} has the day first, but {proofs['mdy']} the month; write all as 2024-12-31")
    if doubt and not proofs:
        raise InputError(doubt)
    return "mdy" if "mdy" in proofs else "dmy"


def refuse_half_converted(columns: Sequence[Items]) -> None:
    """A spreadsheet set to the other order makes dates of those it can, with day and month swapped."""
    cells = {cell for column in columns for cell in column.cells}
    left = [cell for cell in cells if isinstance(cell, str) and _readings(cell)]
    made = [cell for cell in cells if type(cell) is float and _SERIALS[0] <= cell <= _SERIALS[1]]
    if not (left and made and all(len(_readings(cell)) == 1 for cell in left)):
        return
    if all((DAY_ZERO + serial * DAY).day <= 12 for serial in made):
        column = next(column for column in columns if left[0] in column.cells)
        raise InputError(
            f"{column.place(column.cells.index(left[0]))}: {shown(left[0])} is text among dates whose day and month "
            "may have been swapped when they were opened; import them again, in their own order"
        )


def read_date(cell: Cell, order: Order) -> float:
    if type(cell) is float:
        return _from_digits(cell) or cell
    readings = _readings(cell) if isinstance(cell, str) else {}
    if order not in readings:
        with_order = f" with the {'day' if order == 'dmy' else 'month'} first" if readings else ""
        raise InputError(f"{shown(cell)} is not a date{with_order}; write it as 2024-12-31")
    return readings[order]


def _from_digits(number: float) -> float | None:
    """20241231, as databases export a date."""
    if not (19_500_101 <= number <= 20_591_231 and number.is_integer()):
        return None
    return _serial(int(number) // 10_000, int(number) // 100 % 100, int(number) % 100)


@lru_cache(maxsize=65_536)
def _readings(text: str) -> dict[Order, float]:
    """The serial number under each order that makes a date of the text."""
    parts = _DATE.fullmatch(" ".join(text.split())) if len(text) <= _LONGEST else None
    if not parts:
        return {}
    first, mark, second, third = parts.groups()[:4]
    if first.isdecimal() and len(first) == 4:
        same = _serial(int(first), _month(second), int(third))
        serials = same, same
    elif len(third) not in (2, 4):
        return {}
    else:
        year = int(third) + (0 if len(third) == 4 else 2000 if int(third) < 60 else 1900)
        day_first = _serial(year, _month(second), int(first)) if first.isdecimal() else None
        month_first = _serial(year, _month(first), int(second)) if second.isdecimal() else None
        if not (first + second).isdecimal():
            day_first = month_first = day_first or month_first
        elif mark == " ":
            return {}
        elif mark == "." and day_first:  # no country puts the month first between points
            month_first = None
        serials = day_first, month_first
    return {order: day + _clock(*parts.groups()[4:]) for order, day in zip(_ORDERS, serials, strict=True) if day}


def _month(text: str) -> int:
    if text.isdecimal():
        return int(text)
    return next((number for number, starts in enumerate(_MONTHS, 1) if re.match(starts, text.lower())), 0)


def _serial(year: int, month: int, day: int) -> float | None:
    try:
        return (datetime.datetime(year, month, day) - DAY_ZERO) / DAY if year >= 1900 else None
    except ValueError:
        return None


def _clock(hour: str | None, minute: str, second: str | None, half: str | None, zone: str | None) -> float:
    """The time of day, in days."""
    if hour is None:
        return 0.0
    hours: float = int(hour) % 12 + 12 * (half.lower() == "pm") if half else int(hour)
    if zone and zone[0] in "+-":
        hours -= int(f"{zone[0]}1") * (int(zone[1:3]) + int(zone[-2:]) / 60)
    return (hours + int(minute) / 60 + float(second or 0) / 3600) / 24
