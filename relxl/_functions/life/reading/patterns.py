"""Columns that set some units apart as a status would, by where their cells lie and not by what they say."""

import numpy as np

from relxl._cells.columns import Column, numeric
from relxl._cells.tables import Table
from relxl._functions.life.reading.ages import is_missing
from relxl._functions.life.reading.senses import MEASURES, NAMES, Sense, fate, says


def sets_survivors_apart(table: Table, column: Column) -> bool:
    """This holds in any language. Ages that are headed as those of failures leave no doubt."""
    time = table.found.get("time")
    if time is None or fate(time) == Sense.FAILED or "end time" in table.found:
        return False
    return _is_kept_for_some(time, column) or _marks_the_last_age(time, column)


def _is_kept_for_some(time: Column, column: Column) -> bool:
    """A claim, the cost of a repair, or a cause under an unknown heading, which a survivor would lack."""
    is_aftermath = says(column, Sense.AFTERMATH)
    if not is_aftermath and (says(column, NAMES | MEASURES) or numeric(column)):
        return False
    lacking = {cell for cell in column.tally if is_missing(cell) or (is_aftermath and cell == 0)}
    return 0 < column.filled - sum(map(column.tally.__getitem__, lacking)) < time.filled


def _marks_the_last_age(time: Column, column: Column) -> bool:
    """A test ends with its survivors at one age, and these alone share a mark, or a blank."""
    ages = np.nan_to_num(time.values)
    last = [column.items.cells[item] for item in np.flatnonzero(ages == ages.max()).tolist()]
    if not 1 < len(last) < len(ages) or len(set(last)) > 1 or says(column, Sense.AGE | Sense.DATE) or numeric(column):
        return False
    return column.tally.get(last[0], time.filled - column.filled) == len(last)
