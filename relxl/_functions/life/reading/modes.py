"""A column of failure modes, which also marks the survivors where no status does."""

import re
from dataclasses import replace

import numpy as np

from relxl._cells.columns import Column
from relxl._cells.lists import Items
from relxl._cells.tables import Table
from relxl._cells.values import Cell
from relxl._core.life.data import Status
from relxl._core.problems import InputError
from relxl._core.wording import shown
from relxl._functions.life.reading.ages import is_missing, split_mark
from relxl._functions.life.reading.roles import is_undated
from relxl._functions.life.reading.senses import Sense, fate, says
from relxl._functions.life.status import Codes, letter_of, read_codes
from relxl._functions.life.words import DENIES, HINTS_AT_FAILURE, HINTS_AT_SURVIVAL, SURELY_SURVIVED

_A_CODE = re.compile(r"\w|.*\d.*|mode .*", re.IGNORECASE)
_NAMES_A_PART = re.compile(r"electric|mechanic|hydraul|insulat|winding|bearing|seal|shaft|gear|motor", re.IGNORECASE)


def statuses_from_modes(table: Table) -> Codes:
    """A named mode is a failure. A blank, a 0 or an S is a survivor only if the settings say that these are modes."""
    modes, is_said = table.found["mode"], table.was_said("mode")
    it = table.setting_for(modes)
    all_are_statuses = modes.holds(letter_of) and modes.has(lambda cell: letter_of(cell) == "F")
    names_survivors = modes.has(lambda cell: isinstance(cell, str) and SURELY_SURVIVED.fullmatch(cell.strip()))
    are_codes = modes.holds(lambda cell: is_missing(cell) or _A_CODE.fullmatch(str(cell).strip()))
    all_failed = "time" in table.found and fate(table.found["time"]) == Sense.FAILED
    is_plain = is_said or are_codes or all_failed or (names_survivors and not says(modes, Sense.REMOVED))

    def read(cell: Cell) -> Status:
        word = cell.strip() if isinstance(cell, str) else ""
        is_word_for_it = letter_of(word) == "S" and (all_are_statuses or (len(word) > 1 and says(modes, Sense.FAILED)))
        if SURELY_SURVIVED.fullmatch(word) or is_word_for_it:
            return Status.SUSPENDED
        if is_missing(cell) or cell == 0 or word.upper() == "S":
            if is_said:
                return Status.SUSPENDED
            raise InputError(
                f'{shown(cell)} could mark a survivor; if it does, give LIFE_DATA the setting "mode", {it}; '
                f'if every unit failed, "ignore", {it}'
            )
        if HINTS_AT_SURVIVAL.search(word) or DENIES.match(word) or (letter_of(word) == "S" and len(word) > 1):
            raise InputError(
                f"{shown(cell)} could be a mode of failure or mark a survivor; add a column headed status, with F or S"
            )
        if not (is_plain or HINTS_AT_FAILURE.search(word) or letter_of(word) == "F" or _NAMES_A_PART.search(word)):
            raise InputError(
                f"{shown(cell)} could be a mode of failure or mark a survivor; add a column headed status, with F "
                f'or S, or if all that is written there is a failure, give LIFE_DATA the setting "mode", {it}'
            )
        return Status.FAILED

    return read_codes(_with_known_survivors(table), read)


def _with_known_survivors(table: Table) -> Items:
    """A blank mode is in no doubt beside a blank date of removal, or an age such as 1200+."""
    modes = table.columns["mode"]
    if "removed" in table.found:
        running = list(map(is_undated, table.found["removed"].items.cells))
    elif "time" in table.found and str in table.found["time"].items.kinds:
        running = [split_mark(cell)[1] == Status.SUSPENDED for cell in table.found["time"].items.cells]
    else:
        return modes
    rows = zip(modes.cells, running, strict=True)
    return replace(modes, cells=["suspended" if is_running and is_missing(cell) else cell for cell, is_running in rows])


def modes_of_failures(modes: Column, codes: Codes) -> Column:
    """With a blank beside each survivor."""
    survived = codes == int(Status.SUSPENDED)
    words = {cell for cell in modes.tally if isinstance(cell, str) and SURELY_SURVIVED.fullmatch(cell.strip())}
    for item in np.flatnonzero(~survived).tolist() if words else ():
        if (cell := modes.items.cells[item]) in words and str(cell).strip().casefold() != "none":
            raise InputError(f"{modes.items.place(item)}: {shown(cell)} is beside a failure; correct one of them")
    distinct, which = modes.items.distinct
    is_gone = survived | np.array(list(map(is_missing, distinct)))[which]
    if not (is_gone & np.array([cell is not None for cell in distinct])[which]).any():
        return modes
    cells = [None if gone else cell for cell, gone in zip(modes.items.cells, is_gone.tolist(), strict=True)]
    return replace(modes, items=replace(modes.items, cells=cells))
