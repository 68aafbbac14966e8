"""Which columns of a table hold the ages: dates, two lists, or one column."""

import numpy as np

from relxl._cells.columns import Column, counts_up
from relxl._cells.dates import is_date_text
from relxl._cells.tables import AGREED, IGNORE, Table
from relxl._core.problems import InputError
from relxl._core.wording import listed
from relxl._functions.life.reading.ages import could_all_be_dates, could_all_be_years
from relxl._functions.life.reading.roles import (
    LIFE_TABLE,
    holds_ages,
    holds_dates,
    holds_flags,
    holds_ranges,
    holds_statuses,
    is_date_column,
)
from relxl._functions.life.reading.senses import FATE, NAMES, Sense, fate, says, says_only
from relxl._functions.life.status import letter_of
from relxl._functions.life.words import heading_word

_SAY_THE_AGES = (
    'say which columns hold the ages, with LIFE_DATA\'s setting "time"; or for intervals "time" and "end time", '
    'for two lists "failures" and "suspensions", for the readings of a meter "installed" and "removed"'
)


def give_dates(table: Table, *, is_dated: bool) -> None:
    """Ages come from dates where the settings ask for that, or where no column holds them."""
    starts, ends = LIFE_TABLE.alike(table, "installed"), LIFE_TABLE.alike(table, "removed")
    said = table.found.keys() & {"installed", "removed"}
    if not (said or is_dated or any(map(is_date_column, starts)) or (starts and ends)):
        return
    if table.found.keys() & {"time", "end time", "failures", "suspensions"}:
        return
    has_ages = any(heading_word(c.heading) == "time" and not holds_dates(c) for c in table.others)
    has_intervals = any(holds_statuses(c) and c.has(lambda cell: letter_of(cell) == "I") for c in table.others)
    if "installed" in said or is_dated or (said and not has_ages) or not (has_ages or has_intervals):
        if len(sure := [column for column in starts if says(column, Sense.INSTALLED)]) == 1:
            table.give("installed", sure[0], AGREED)
        LIFE_TABLE.give_by_likeness(table, ["installed", "removed"])
        if "installed" not in table.found:
            raise InputError(f'{table.name}: no one column holds the dates of installing; give LIFE_DATA "installed"')
        for column in [c for c in table.others if LIFE_TABLE.role_of(c.heading) in ("time", "end time")]:
            if holds_dates(column):
                raise LIFE_TABLE.refusal(table, column, "removed")
            table.give(IGNORE, column, "the ages come from the dates")
    elif has_ages:
        for column in dict.fromkeys([*starts, *(end for end in ends if end.filled == len(table))]):
            table.give(IGNORE, column, "another column holds the ages")


def give_failures_and_suspensions(table: Table) -> None:
    """Two columns, which hold those units' ages; or beside a column of ages, their numbers."""
    if table.found.keys() & {"status", "installed"}:
        return
    failures = table.with_roles("failures") or LIFE_TABLE.alike(table, "failures")
    suspensions = table.with_roles("suspensions") or LIFE_TABLE.alike(table, "suspensions")
    if len(failures) > 1:  # the ages, and how many failed at each
        failures = [column for column in failures if not says(column, Sense.AGE)]
    if len(failures) != 1 or len(suspensions) != 1:
        return
    if says(failures[0], Sense.AGE) and not says(suspensions[0], Sense.AGE) and not table.was_said("suspensions"):
        ratio = np.nanmedian(suspensions[0].values) / np.nanmedian(failures[0].values)
        if holds_flags(suspensions[0]) or says(suspensions[0], Sense.COUNT) or not 0.2 < ratio < 50:
            return
    for role, (column,) in (("failures", failures), ("suspensions", suspensions)):
        if role not in table.found:
            table.give(role, column, AGREED)


def give_time(table: Table, empty: list[Column]) -> None:
    pair = table.with_roles("failures", "suspensions")
    if "time" in table.found or any(says(column, Sense.AGE) for column in pair):
        return
    if len(alike := LIFE_TABLE.alike(table, "time")) > 1:
        raise InputError(f"{table.name}: {listed(map(str, alike), 'and')} could each be the time; " + _SAY_THE_AGES)
    if alike:
        table.give("time", alike[0], AGREED)
    elif ranges := list(filter(holds_ranges, table.others)):
        table.give("time", ranges[0], "it holds intervals")
    elif named := [column for column in table.others if _is_misfilled_time(column)]:
        table.give("time", named[0], "its heading")  # so that its first bad cell is named
    elif "end time" in table.found and not says(table.found["end time"], Sense.UPPER) and not _numbers(table):
        _give_lone_end(table)
    elif len(numbers := _numbers(table)) == 1 and not (pair and not _are_counts(pair, numbers[0])):
        role = "suspensions" if fate(numbers[0]) == Sense.SURVIVED and "status" not in table.found else "time"
        table.give(role, numbers[0], "no other column could hold the ages")
    elif any(LIFE_TABLE.role_of(column.heading) == "time" for column in empty):
        raise InputError(f"{table.name}: has a header but no times; include the rows under it")
    elif not pair or any(says(column, Sense.COUNT) for column in pair):
        raise InputError(f"{table.name}: no column is headed time; {_how_to_give_ages(table)}")


def check_time(table: Table, time: Column) -> None:
    are_years = says(time, Sense.PERIOD | FATE, but=Sense.AGE) and could_all_be_years(time.values)
    if are_years or (time.heading not in ("time", "") and could_all_be_dates(time.values, time.heading)):
        raise InputError(
            f"{table.name}: {time} seems to hold dates, and a date is not an age; give LIFE_DATA the settings "
            f'"installed" and "removed", or if these are ages, "time", {table.setting_for(time)}'
        )


def _give_lone_end(table: Table) -> None:
    column = table.take_back("end time")
    if holds_dates(column):
        raise InputError(f"{table.name}: no column is headed time; {_how_to_give_ages(table)}")
    table.give("time", column, "no other column could hold the ages")


def _numbers(table: Table) -> list[Column]:
    """The columns that could hold the ages, for all that their headings say."""
    never = Sense.DATE | Sense.ENTRY | Sense.INSTALLED | Sense.SERIAL
    numbers = [c for c in table.others if holds_ages(c) and not holds_flags(c) and not is_date_column(c)]
    numbers = [c for c in numbers if not says(c, never) and (says(c, Sense.PERIOD) or not counts_up(c))]
    numbers = [c for c in numbers if not says_only(c, NAMES, Sense.SERIAL)]
    likely = [c for c in numbers if says(c, Sense.AGE) or not says(c, Sense.OTHER | Sense.COUNT)]
    if len(unlabelled := [c for c in likely if says(c, Sense.AGE) or not says(c, NAMES)]) == 1:
        return unlabelled
    if likely or table.found.keys() - {"status", "stress", "group", "mode"} or any(map(holds_dates, table.others)):
        return likely
    if not numbers and "stress" in table.found and not table.was_said("stress"):
        return [table.take_back("stress")]  # strengths follow the same laws as lives
    return [] if "stress" in table.found else numbers


def _are_counts(pair: list[Column], ages: Column) -> bool:
    return ages.filled == len(ages.items) and (
        says(ages, Sense.PERIOD) or any(says(column, Sense.COUNT) for column in pair)
    )


def _is_misfilled_time(column: Column) -> bool:
    is_headed = LIFE_TABLE.role_of(column.heading) == "time" or says(column, Sense.AGE, but=Sense.OTHER)
    return is_headed and not holds_ages(column) and not column.has(is_date_text)


def _how_to_give_ages(table: Table) -> str:
    dates = [column for column in table.others if is_date_column(column) or holds_dates(column)]
    if len(dates) == 2 and not (dates[0].values > dates[1].values).any():
        first, second = map(table.setting_for, dates)
        return (
            "a date is not an age, so if each life ran from the one date to the other, give LIFE_DATA the settings "
            f'"installed", {first} and "removed", {second}; or else "time"'
        )
    if dates:
        return 'a date is not an age, so give LIFE_DATA the settings "installed" and "removed", or else "time"'
    return _SAY_THE_AGES


def pair_times_with_suspensions(table: Table) -> None:
    """Beside the survivors' own ages, the times are those of the failures."""
    if "time" not in table.found or table.found.keys() & {"failures", "status", "end time"}:
        return
    ages = [column for column in LIFE_TABLE.alike(table, "suspensions") if says(column, Sense.AGE)]
    if len(ages) == 1 and fate(table.found["time"]) == Sense.FAILED:
        table.give("suspensions", ages[0], AGREED)
    if "suspensions" in table.found:
        if says(table.found["suspensions"], Sense.COUNT):
            raise InputError(f'{table.name}: no column holds the numbers that failed; add the setting "failures"')
        table.give("failures", table.take_back("time"), "the survivors' ages are in a column of their own")
