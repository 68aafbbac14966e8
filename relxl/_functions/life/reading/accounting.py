"""The columns of life data that have no role: each cannot change the answer, or else the table is refused."""

import numpy as np

from relxl._cells.columns import Column, numeric
from relxl._cells.dates import could_be_date
from relxl._cells.tables import HARMLESS, IGNORE, SAID, Table
from relxl._core.problems import InputError, warn
from relxl._core.wording import listed, shown
from relxl._functions.life.reading.ages import is_open, split_mark
from relxl._functions.life.reading.other_numbers import is_like_counts, numbers_could_be
from relxl._functions.life.reading.other_words import words_could_be, words_mark_survivors
from relxl._functions.life.reading.patterns import sets_survivors_apart
from relxl._functions.life.reading.roles import LIFE_TABLE, holds_dates, is_date_column, is_stress, is_undated
from relxl._functions.life.reading.senses import FATE, Sense, says
from relxl._functions.life.words import HINTS_AT_SURVIVAL

_EVENTS = Sense.INSPECTED | Sense.START | Sense.END | Sense.ENTRY | FATE


def account_for_others(table: Table) -> None:
    ages = next(iter(table.with_roles("time", "failures", "suspensions")), None)
    knows_survivors = _knows_survivors(table, ages)
    for column in list(table.others) if table.ignores_the_rest else []:
        table.give(IGNORE, column, SAID)
    if (group := table.found.get("group")) and not table.was_said("group"):
        is_status = not knows_survivors and (words_mark_survivors(table, group) or sets_survivors_apart(table, group))
        if is_status or ("count" not in table.found and numeric(group) and is_like_counts(group)):
            table.take_back("group")
    for column in table.others:
        _refuse_filter(table, column)
    doubts = {column: _could_be(table, column, ages, knows_survivors=knows_survivors) for column in table.others}
    for column, role in doubts.items():
        table.notes[column.index] = ("unknown", f"it could be the {role}") if role else HARMLESS
    if doubtful := [(column, role) for column, role in doubts.items() if role]:
        raise _refusal(table, *doubtful[0], [column for column, _ in doubtful[1:]])
    if stresses := [str(column) for column in table.others if is_stress(column) and len(column.tally) > 1]:
        warn_of_pooling(table.name, stresses)


def _refuse_filter(table: Table, column: Column) -> None:
    if says(column, Sense.FILTER, but=Sense.AGE | Sense.DATE) and len(column.tally) + (column.filled < len(table)) == 2:
        raise InputError(
            f"{table.name}: {column} could say which rows count, and every row is read; delete those that do not, or "
            f'mark them S if the units were sound until then, and give LIFE_DATA "ignore", {table.setting_for(column)}'
        )


def _knows_survivors(table: Table, ages: Column | None) -> bool:
    if table.found.keys() & {"status", "suspensions"}:
        return True
    if ends := table.found.get("end time"):
        return ends.has(is_open) or says(ends, Sense.UPPER)
    return bool(ages and str in ages.items.kinds and ages.has(lambda cell: split_mark(cell)[1]))


def _could_be(table: Table, column: Column, ages: Column | None, *, knows_survivors: bool) -> str | None:
    lacks_ends = "installed" in table.found and "removed" not in table.found
    if lacks_ends and not says(column, Sense.OTHER | Sense.SERIAL) and column.has(could_be_date):
        return "removed"  # without which every unit would pass for one that is still running
    if is_date_column(column) or ("installed" in table.found and says(column, _EVENTS) and holds_dates(column)):
        return _dates_could_be(table, column, knows_survivors=knows_survivors)
    if numeric(column):
        role = numbers_could_be(table, column, ages, knows_survivors=knows_survivors)
    else:
        role = words_could_be(table, column, knows_survivors=knows_survivors)
    return role or ("status" if not knows_survivors and sets_survivors_apart(table, column) else None)


def _refusal(table: Table, column: Column, role: str, more: list[Column]) -> InputError:
    hint = next((cell for cell in column.tally if role == "status" and HINTS_AT_SURVIVAL.search(str(cell))), None)
    it, sentence = table.setting_for(column), str(LIFE_TABLE.refusal(table, column, role))
    if hint:
        sentence += f". Note that it says {shown(hint)}"
    or_ignore = f'or if it has no bearing on the answer, "ignore", {it}'
    if role == "status" and says(column, Sense.AFTERMATH) and sets_survivors_apart(table, column):
        sentence = (
            f"{table.name}: {column} has nothing for some units, which could be survivors; add a column headed "
            f'status, with F or S, or if every unit failed, give LIFE_DATA the setting "ignore", {it}'
        )
    elif _is_a_running_total(column):
        sentence = (
            f"{table.name}: {column} could be a running total of units; give each row only those that failed or were "
            f"last seen at its age, under failures and suspensions; {or_ignore}"
        )
    elif role == "status" and numeric(column):
        sentence = (
            f"{table.name}: {column} could be the status, and 1 means failed in some tools and suspended in others; "
            f'give LIFE_DATA the settings "status", {it} and "failed" with the number that marks a failure; or '
            f'"count", {it} if these are numbers of units; {or_ignore}'
        )
    elif role == "entry" and not is_date_column(column):
        sentence = (
            f'{table.name}: {column} could be the entry; give LIFE_DATA the setting "entry", {it} if each unit was '
            f'that old when watching began; "installed", {it} and "removed" for the readings of a meter; "time" and '
            f'"end time" if it failed between two ages; {or_ignore}'
        )
    if more:
        named = [*map(str, more[:3]), *[f"{len(more) - 3} more"] * (len(more) > 3)]
        sentence += f". Then do the same for {listed(named, 'and')}"
    return InputError(sentence)


def _is_a_running_total(column: Column) -> bool:
    is_total = column.heading.casefold().startswith("total") and (np.diff(column.values) >= 0).all()
    return bool(says(column, Sense.RUNNING_TOTAL) or is_total) and not says(column, Sense.AGE)


def warn_of_pooling(name: str, stresses: list[str]) -> None:
    warn(f"{name}: {listed(stresses, 'and')} went unread, so lives at different stresses were pooled; see LIFE_STRESS")


def _dates_could_be(table: Table, column: Column, *, knows_survivors: bool) -> str | None:
    if says(column, Sense.OTHER):
        return None
    if says(column, Sense.ENTRY) and "entry" not in table.found:
        return "entry"
    if "installed" in table.found:
        ends = Sense.REMOVED | Sense.END | Sense.INSPECTED | Sense.LOWER | FATE
        if table.was_said("removed") and not says(column, Sense.INSPECTED | Sense.LOWER | Sense.SURVIVED):
            return None
        if says(column, Sense.INSTALLED | Sense.START):
            return None if table.was_said("installed") else "installed"
        return "removed" if says(column, ends) or "removed" not in table.found else None
    has_gaps = column.filled < table.found.get("time", column).filled or column.has(is_undated)
    starts = Sense.INSTALLED | Sense.START
    return "removed" if has_gaps and not knows_survivors and not says(column, starts) else None
