"""What a column of numbers that has no role could be. None if it cannot change the answer."""

import re

import numpy as np

from relxl._cells.columns import Column, counts_up
from relxl._cells.headings import heads_serials
from relxl._cells.tables import Table
from relxl._core.numerics import Floats
from relxl._core.problems import warn
from relxl._functions.life.reading.ages import could_all_be_years
from relxl._functions.life.reading.roles import BY_SENSE, holds_flags
from relxl._functions.life.reading.senses import FATE, MEASURES, NAMES, Sense, fate, says, says_only

_JUST_A_NUMBER = re.compile(r"(no|nr|#|№)\.?", re.IGNORECASE)
_SAME_SCALE = 20
MOST_CODES = 4
FEW_UNITS = 50


def numbers_could_be(table: Table, column: Column, ages: Column | None, *, knows_survivors: bool) -> str | None:
    values = column.numbers
    if fate(column) == Sense.SURVIVED and not says(column, Sense.OTHER):
        return "status" if holds_flags(column) else "suspensions"
    if holds_flags(column):
        is_plain = says(column, Sense.MEASURED) or says_only(column, Sense.STRESS | Sense.GROUP, NAMES)
        is_plain |= says(column, Sense.SERIAL, but=FATE | Sense.STATUS) or column.tally.keys() == {1}
        return None if knows_survivors or is_plain else "status"
    might_count = says(column, NAMES | Sense.COUNT, but=MEASURES | FATE) and not heads_serials(column.heading)
    if might_count and not table.found.keys() & {"count", "failures"} and is_like_counts(column):
        return "count"
    if says(column, Sense.START | Sense.ENTRY) and _by_size(table, column, ages) == "entry":
        return "entry"
    if says(column, MEASURES) or _tells_rows_apart(table, column) or _is_calendar(column, values):
        return None
    if roles := [role for role, sense in BY_SENSE.items() if says(column, sense) and role not in table.found]:
        return roles[0]
    if says(column, Sense.AGE):
        return _other_ages_could_be(table, column, ages, knows_survivors=knows_survivors)
    if _is_at_risk(table, column):
        return None
    if says(column, FATE | Sense.COUNT):
        return "failures" if fate(column) else "count"
    return _unknown_numbers_could_be(table, column, ages, knows_survivors=knows_survivors)


def _unknown_numbers_could_be(
    table: Table, column: Column, ages: Column | None, *, knows_survivors: bool
) -> str | None:
    values = column.numbers
    if not table.found.keys() & {"time", "installed"}:
        return "time"
    is_whole, repeats = (values % 1 == 0).all(), len(column.tally) < len(values)
    if is_whole and not knows_survivors and repeats and len(column.tally) <= MOST_CODES and values.max() < 10:
        return "status"
    if role := _by_size(table, column, ages):
        return role
    if not knows_survivors and "end time" not in table.found and _is_of_like_size(column, ages):
        return "suspensions"
    is_serial = not repeats and values.min() > max(1000, 2 * np.ptp(values))
    return "count" if is_whole and values.min() >= 0 and not is_serial and "count" not in table.found else None


def is_like_counts(column: Column) -> bool:
    """Several 1s and a few large numbers, where the numbers of rigs or lots would lie close together."""
    values = column.numbers
    return column.tally.get(1.0, 0) > 1 and values.max() > 3 * len(column.tally) and not (values % 1).any()


def _tells_rows_apart(table: Table, column: Column) -> bool:
    """`No.` heads numbers of units too, which repeat, or at least stand after the ages in no order."""
    if says(column, Sense.COUNT | Sense.AGE | FATE):
        return heads_serials(column.heading) and counts_up(column)  # Failure no.
    if counts_up(column) or (column.filled > 4 and column.tally.keys() == set(range(1, column.filled + 1))):
        return True
    if not _JUST_A_NUMBER.fullmatch(column.heading.strip()):
        return says(column, Sense.SERIAL) or says_only(column, NAMES, Sense.PERIOD)
    if "count" in table.found or len(column.tally) < column.filled:
        return "count" in table.found
    values = column.numbers
    is_first = all(column.index < other.index for other in table.found.values())
    return bool(is_first or (np.diff(values) > 0).all() or np.ptp(values) < 2 * len(values))


def _is_calendar(column: Column, values: Floats) -> bool:
    return says(column, Sense.PERIOD, but=Sense.AGE | Sense.COUNT | Sense.INSPECTED) and (
        could_all_be_years(values) or says_only(column, Sense.PERIOD, NAMES)
    )


def _other_ages_could_be(table: Table, column: Column, ages: Column | None, *, knows_survivors: bool) -> str | None:
    """A second measure of age, such as the starts beside the hours, leaves a fit in hours as it is."""
    if role := _by_size(table, column, ages):
        return role
    if table.was_said("time") or table.was_said("installed"):
        return "end time" if says(column, Sense.INSPECTED) else None
    if ages is None:
        return None if says_only(column, Sense.AGE, Sense.LIFE | FATE) and _is_in_days(column) else "time"
    if fate(ages) == Sense.FAILED and not knows_survivors and _is_of_like_size(column, ages):
        return "suspensions"
    is_weak = len(ages.heading.strip()) == 1 or says(ages, Sense.MEASURED)
    if is_weak or says(column, Sense.LIFE | Sense.INSPECTED | FATE) or "time" not in table.found:
        return "time"
    warn(f'{table.name}: {column} went unread, as the ages are {ages}; to choose, give LIFE_DATA the setting "time"')
    return None


def _is_in_days(column: Column) -> bool:
    return bool(re.search(r"day|week|month|year|дн|сут|tage", column.heading, re.IGNORECASE))


def _by_size(table: Table, column: Column, ages: Column | None) -> str | None:
    """Late entries are never above the ages, and the ends of intervals never below them."""
    if ages is None or "time" not in table.found or not _is_of_like_size(column, ages):
        return None
    ratios = _ratios(column, ages)
    if "entry" not in table.found and ((ratios >= 0) & (ratios <= 1)).all() and (ratios < 1).any():
        return "entry"
    return "end time" if "end time" not in table.found and (ratios >= 1).all() and (ratios > 1).any() else None


def _ratios(column: Column, ages: Column) -> Floats:
    both = (ages.values > 0) & ~np.isnan(column.values) & (column.values != -1)
    ratios: Floats = column.values[both] / ages.values[both]
    return ratios


def _is_of_like_size(column: Column, ages: Column | None) -> bool:
    sizes = [each.values[each.values > 0] for each in (column, ages) if each]
    if len(sizes) < 2 or not all(map(len, sizes)):
        return False
    return bool(1 / _SAME_SCALE < np.median(sizes[0]) / np.median(sizes[1]) < _SAME_SCALE)


def _is_at_risk(table: Table, column: Column) -> bool:
    """Whether it only sums up a life table: the units still on test, or the failures so far."""
    if not {"time", "failures", "suspensions"} <= table.found.keys():
        return False
    failed, suspended = (np.nan_to_num(table.found[role].values) for role in ("failures", "suspensions"))
    sums = (failed + suspended)[::-1].cumsum()[::-1], failed.cumsum()
    return any((np.nan_to_num(column.values) == each).all() for each in sums)
