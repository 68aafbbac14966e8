"""Which rows of a repair history are failures, and which end the watching."""

import numpy as np
from numpy.typing import NDArray

from relxl._cells.columns import Column
from relxl._cells.lists import Items
from relxl._cells.scalars import Words, is_number
from relxl._cells.values import Cell
from relxl._core.life.data import Status
from relxl._core.numerics import Floats, Indices
from relxl._core.problems import InputError
from relxl._core.wording import shown
from relxl._functions.life.status import answer, read_status

_EVENTS = Words(
    "F",
    "S",
    also={
        "F": [
            *("repair", "repaired", "breakdown", "replacement", "corrective", "unplanned", "unscheduled", "CM"),
            *("ремонт", "störung", "reparatur", "falla", "fallo", "avería", "panne"),
        ],
        "S": [
            *("E", "end", "retired", "retirement", "now", "today", "end of test", "end of watching"),
            *("конец", "ende", "fin"),
        ],
    },
)
_USE = "use F for a failure, and S for the end of watching"


def read_failed(column: Column, ages: Floats, machines: Indices) -> NDArray[np.bool_]:
    """Where the heading does not say what 1 and 0 mean, the layout may: one of them ends each machine's record."""
    items = column.items
    cells, which = items.distinct
    marks = {cell: _is_failure(cell, column.heading) for cell in cells}
    unknown = [cell for cell, is_failure in marks.items() if is_failure is None]
    if not unknown:
        return np.array(list(marks.values()), np.bool_)[which]
    place = f"{items.place(items.cells.index(unknown[0]))}: {shown(unknown[0])}"
    if any(answer(cell) is None for cell in marks):
        raise InputError(f"{place} is no event in a repair history; {_USE}, and leave out planned work")
    ones = np.array(list(map(answer, cells)), np.bool_)[which]
    readings = [failed for failed in (ones, ~ones) if _ends_each_record(~failed, ages, machines)]
    if len(readings) != 1 or "=" in column.heading:
        raise InputError(f"{place} means a failure in some tools and the end of watching in others; {_USE}")
    return readings[0]


def marks_a_survivor(cell: Cell) -> bool:
    """``1200+``, ``1200*`` or ``>1200``."""
    return isinstance(cell, str) and not is_number(cell) and is_number(cell.strip(" +*>≥"))


def _is_failure(cell: Cell, heading: str) -> bool | None:
    try:
        code = read_status(Items.of("status", [[_EVENTS.find(cell) or cell]]), heading).item()
    except InputError:
        return None
    return bool(code == Status.FAILED) if code <= Status.SUSPENDED else None


def _ends_each_record(ends: NDArray[np.bool_], ages: Floats, machines: Indices) -> bool:
    """Whether each machine has just one of these rows, and no other after it."""
    count = machines.max() + 1
    last = np.zeros(count)
    last[machines[ends]] = ages[ends]
    is_once = (np.bincount(machines[ends], minlength=count) == 1).all()
    return bool(is_once and not ends.all() and (ages <= last[machines]).all())
