"""What a column of text that has no role could be. None if it cannot change the answer."""

import re

from relxl._cells.columns import Column, numeric
from relxl._cells.tables import Table
from relxl._functions.life.reading.columns import refuse_mixed_units
from relxl._functions.life.reading.roles import BY_SENSE, holds_flags, holds_statuses, reads_as_statuses
from relxl._functions.life.reading.senses import FATE, MEASURES, NAMES, Sense, fate, says
from relxl._functions.life.status import letter_of
from relxl._functions.life.words import DENIES, HINTS_AT_FAILURE, HINTS_AT_SURVIVAL

_A_LABEL = re.compile(r".*\d.*|[A-EА-Д]")
_CORRECTIVE_AND_PREVENTIVE = ({"C", "P"}, {"CM", "PM"})


def words_could_be(table: Table, column: Column, *, knows_survivors: bool) -> str | None:
    refuse_mixed_units(table.name, column)
    if column.mostly(lambda cell: re.match(r"\W*\d", str(cell))) and not says(column, MEASURES | Sense.SERIAL):
        for role, sense in (BY_SENSE | {"count": Sense.COUNT, "suspensions": Sense.SURVIVED}).items():
            if says(column, sense) and role not in table.found:
                return role
    if knows_survivors:
        return "status" if fate(column) and holds_flags(column) and not table.was_said("status") else None
    return "status" if words_mark_survivors(table, column) else None


def words_mark_survivors(table: Table, column: Column) -> bool:
    words = [cell for cell in column.tally if isinstance(cell, str)]
    if any(HINTS_AT_SURVIVAL.search(word.strip()) for word in words) or (holds_flags(column) and not numeric(column)):
        return True
    if says(column, Sense.STATUS | Sense.MODE | Sense.REMOVED | FATE):
        return True
    if _are_marks(column, words, len(table)):
        return True
    if says(column, NAMES | MEASURES, but=Sense.REMARK):
        return reads_as_statuses(column) and any(letter_of(word) == "S" for word in words)
    if holds_statuses(column):
        return True
    time = table.found.get("time")
    if says(column, Sense.REMARK) or (time and fate(time) == Sense.FAILED):
        return False
    # Two words in a language that we do not know may be failed and survived.
    are_labels = all(_A_LABEL.fullmatch(word.strip()) for word in words)
    return len(column.tally) == 2 < len(table) and not (are_labels or all(map(HINTS_AT_FAILURE.search, words)))


def _are_marks(column: Column, words: list[str], rows: int) -> bool:
    """A sign on some rows, two kinds of maintenance, or two words of which just one tells of a failure."""
    if len(words) == 1:
        return column.filled < rows and re.fullmatch(r"\s*([*+✓✔]|[xхsc]|dnf)\s*", words[0], re.IGNORECASE) is not None
    if {word.strip().upper() for word in words} in _CORRECTIVE_AND_PREVENTIVE:
        return True
    failures = [word for word in words[:3] if HINTS_AT_FAILURE.search(word) and not DENIES.match(word.strip())]
    return len(words) == 2 < rows == column.filled and len(failures) == 1
