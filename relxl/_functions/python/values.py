"""Python's single values and lists as cells: dates, lengths of time, quantities and missing values."""

import datetime
import math
import re
from dataclasses import dataclass
from functools import partial
from itertools import starmap
from operator import ne
from typing import Any

import numpy as np

from relxl._cells.convert import to_cell, to_grid
from relxl._cells.values import Cell, Grid, scanned
from relxl._core.problems import InputError, warn
from relxl._functions.python.frames import length

_HOUR = datetime.timedelta(hours=1)
_TIME_UNITS = {"hours": _HOUR, "years": datetime.timedelta(days=365)}
_SET_THE_UNIT = ("times", "data", "table", "end_times")
"""The lives themselves, from which a result takes its unit."""
_NOT_DAYS = re.compile(r"(?<![a-z])(h|hrs?|hours?|minutes|seconds|weeks|months|years)(?![a-z])", re.IGNORECASE)
_LABELS = ("Period", "Interval", "UUID", "time")


@dataclass
class Values:
    """The values of one call, whose clock times are all put in one time zone."""

    zone: datetime.tzinfo | None = None

    def cells(self, name: str, value: Any, heading: object = None) -> Grid:
        """In a list, whatever marks a missing value is a blank."""
        if hasattr(value, "units") and hasattr(value, "magnitude"):  # pint's, which numpy would strip of its unit
            return [[f"{cell!r} {value.units}"] for cell in np.ravel(value.magnitude).tolist()]
        in_days: list[object] = []
        try:
            grid = scanned(to_grid(value, partial(self._cell, name, in_days)))
        except InputError as error:
            raise error.at(name) from None
        if in_days and (name not in _SET_THE_UNIT or _NOT_DAYS.search(str(heading))):
            warn(
                f"{name}: a difference of dates was read as days; "
                "give a number instead, in the unit of the other times, or of its heading"
            )
        if any(starmap(_has_nan, grid.parts)) and (len(grid.cells) > 1 or length(value)):
            return [[cell if cell == cell else None for cell in row] for row in grid]
        return grid

    def _cell(self, name: str, in_days: list[object], value: object) -> Cell:
        """A date goes as text, since its serial number could pass for an age."""
        if type(value).__name__ in ("NAType", "NaTType"):
            return None
        if type(value).__name__ in _LABELS:
            return str(value)
        if isinstance(value, datetime.datetime):
            if (offset := value.utcoffset()) is not None:
                self.zone = self.zone or datetime.timezone(offset)
                value = value.astimezone(self.zone)
            return value.strftime("%Y-%m-%d %H:%M:%S").removesuffix(" 00:00:00")
        if isinstance(value, datetime.date):
            return value.isoformat()
        if isinstance(value, datetime.timedelta):
            if name in (*_TIME_UNITS, "inputs"):
                return value / _TIME_UNITS[name] if name in _TIME_UNITS else f"{value / _HOUR!r} h"
            in_days.append(value)
        if hasattr(value, "units") and hasattr(value, "magnitude"):
            return f"{float(value.magnitude)!r} {value.units}"
        return to_cell(value)


def _has_nan(cells: Any, kinds: set[type]) -> bool:
    return math.isnan(sum(cells)) if kinds == {float} else float in kinds and any(map(ne, cells, cells))
