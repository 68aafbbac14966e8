"""Numbers that would pass for lives, and are something else: the ages of a curve, or another quantity."""

import math
import re

import numpy as np

from relxl._cells.columns import FEWEST_TO_JUDGE, Column, counts_up, numeric
from relxl._cells.headings import split_unit
from relxl._cells.tables import Table
from relxl._cells.values import Cell
from relxl._core.numerics import Floats
from relxl._core.problems import InputError, warn
from relxl._core.wording import shown
from relxl._functions.life.reading.senses import NAMES, Sense, says, senses

_FEWEST_STEPS, _FEWEST_UNNAMED = 5, 6
_A_SHARE = (
    r"[rfspq] ?\([tx]\)|\b(un)?reliability\b|\bsurviv|\bcdf\b|\bprobability\b|^[rf]$|\bвбр\b|вероятност|ймовірн"
    r"|zuverlässigkeit|wahrscheinlichkeit|(%|percent|fraction|share|proportion).*(fail|work)|(fail|work).*(%|percent)"
)
_A_QUANTITY = (
    r"(\w+ ){0,2}(costs?|prices?|weights?|mass|diameter|width|height|thickness|depth|hardness|speed|temperature|amount"
    r"|reliability|probability|rate|quantity|qty|стоимость|цена|вес|масса|диаметр|вартість|ціна|вага|kosten|preis"
    r"|gewicht)( (of|per|in) .*)?|length|size|count|id|serial( no\.?| number)?|[rfs]\(t\)"
    r"|(%|percent|fraction|share) .*"
)
_ITS_UNIT = r"[$€£₽₴%]|usd|eur|gbp|rub|uah|руб\.?|грн|k?g|lbs?|кг"


def warn_of_another_quantity(name: str, heading: Cell) -> None:
    """Strengths and sizes follow these laws too, so it is no error."""
    if not isinstance(heading, str) or senses(heading) & (Sense.AGE | Sense.PERIOD):
        return
    words, unit = split_unit(heading.casefold())
    is_named = re.fullmatch(_A_QUANTITY, words) or re.fullmatch(_A_QUANTITY, heading.casefold().strip())
    if is_named or (re.fullmatch(_ITS_UNIT, unit) and not senses(heading) & Sense.STRESS):
        warn(
            f"{name}: {shown(heading)} is not an age, yet each number under it was read as a life; give the ages, "
            f'or if that is what you mean to fit, give LIFE_DATA the setting "time", {shown(heading)}'
        )


def check_for_a_curve(table: Table) -> None:
    """Reliability, read off at chosen ages, gives no lives."""
    for column in _readings(table):
        time, is_named = table.found["time"], bool(re.search(_A_SHARE, column.heading.strip(), re.IGNORECASE))
        could_be = is_named or (column.filled >= _FEWEST_UNNAMED and not says(column, ~Sense.UNKNOWN))
        whole = 100 if is_named and column.numbers.max(initial=0) > 1 else 1
        if could_be and _is_a_curve(time.values, column.values / whole):
            sentence = (
                f"{table.name}: {column} looks like a curve of reliability or failures against {time}, whose ages are "
                f"not failures; give each unit's life and status, or the numbers failed in each interval; "
                + _if_lives(table)
            )
            if is_named and _are_round(time.numbers):
                raise InputError(sentence)
            warn(sentence)
            return


def warn_of_even_steps(table: Table) -> None:
    """Nor does wear, read off at even steps of time."""
    if len(table) >= _FEWEST_STEPS and (readings := _readings(table)):
        steps = np.diff((time := table.found["time"]).values)
        if steps[0] > 0 and np.allclose(steps, steps[0]):
            warn(
                f"{table.name}: {time} goes in even steps, as if {readings[0]} were read off then, yet each was taken "
                f"for a failure; {_if_lives(table)}"
            )


def _readings(table: Table) -> list[Column]:
    """The numbers beside ages that nothing shows to be lives."""
    if table.found.keys() - {"stress", "group"} != {"time"} or table.was_said("time") or table.ignores_the_rest:
        return []
    return [c for c in table.others if numeric(c) and not says(c, NAMES) and not counts_up(c) and len(c.tally) > 2]


def _if_lives(table: Table) -> str:
    return f'if they are lives, give LIFE_DATA the setting "time", {table.setting_for(table.found["time"])}'


def _is_a_curve(ages: Floats, shares: Floats) -> bool:
    """Lives are often listed beside their own ranks or their fitted law, and either stays near the share failed."""
    known = ~np.isnan(ages + shares)
    ages, shares = ages[known], shares[known]
    if len(ages) < FEWEST_TO_JUDGE or shares.min() < 0 or shares.max() > 1:
        return False
    failed = shares if shares[ages.argmin()] < shares[ages.argmax()] else 1 - shares
    order = np.lexsort((failed, ages))
    ages, failed, rows = ages[order], failed[order], len(ages)
    if (np.diff(failed) < 0).any():
        return False
    before, by_then = (ages.searchsorted(ages, side) / rows for side in ("left", "right"))
    # A fitted law seldom lies further from its data than this. Round ages are allowed only rounding.
    slack = 0.02 if _are_round(ages) else 0.95 / math.sqrt(rows) - 0.8 / rows
    return bool(np.maximum(before - failed, failed - by_then).max() > slack)


def _are_round(ages: Floats) -> bool:
    """As chosen ages are: even steps, or numbers such as 20, 250 and 1500."""
    steps = np.diff(ages)
    return bool(np.allclose(steps, steps[0])) or all(_is_round(age) for age in ages.tolist())


def _is_round(age: float) -> bool:
    digits = f"{age:.6e}".partition("e")[0].replace(".", "").rstrip("0")
    return len(digits) <= 1 or (len(digits) == 2 and digits[1] == "5")
