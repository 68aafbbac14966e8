"""A column of statuses: words, or 1 and 0 under a heading that says which is which."""

import re
from collections.abc import Callable, Collection
from functools import partial

import numpy as np
from numpy.typing import NDArray

from relxl._cells.headings import split_unit
from relxl._cells.lists import Items
from relxl._cells.settings import Settings, values_of
from relxl._cells.values import Cell, is_blank
from relxl._core.life.data import Status
from relxl._core.problems import InputError, warn
from relxl._core.wording import listed, shown, word_key
from relxl._functions.life.words import ANSWERS, HEADINGS, STATUSES

UNSTATED = len(Status)
LETTERS = {"F": Status.FAILED, "S": Status.SUSPENDED, "L": Status.BEFORE, "I": Status.BETWEEN}

_OTHER = {Status.FAILED: Status.SUSPENDED, Status.SUSPENDED: Status.FAILED}
_LEGEND = re.compile(r"(?<![\w.])([01]) ?[=:\-–—] ?([^\W\d][^\d,;/()\[\]]*)")
_CHOICES = "use F (failed), S (suspended), L (failed before) or I (failed between)"
_OR_SAY = 'or give LIFE_DATA the setting "failed" with whatever marks a failure'
_SAID = {"failed": (Status.FAILED, "survivor", ("F", "L", "I")), "survived": (Status.SUSPENDED, "failure", ("S",))}
_SECOND_WORDS = {"r": ("s",), "complete": ("failed", "fail", "failure", "f")}
_TICKS = {"x", "х", "✓", "✔"}

Codes = NDArray[np.int8]


def read_status(column: Items, heading: Cell) -> Codes:
    """Each cell's `Status`, or UNSTATED for a blank."""
    codes = read_codes(column, partial(_read_cell, heading=heading, meaning_of_one=_meaning_of_one(heading)))
    _doubt_second_words(column.name, column.distinct[0])
    return codes


def _doubt_second_words(name: str, marks: list[Cell]) -> None:
    """People use one word for one thing: beside S, R may be repaired, and beside failed, complete may have survived."""
    typed = {mark_key(cell): cell for cell in marks}
    for word, plain in _SECOND_WORDS.items():
        if word in typed and (other := next((typed[key] for key in plain if key in typed), None)):
            warn(f"{name}: {shown(typed[word])} was read as {shown(other)}; if it is not the same, retype it as F or S")


def read_codes(column: Items, read_cell: Callable[[Cell], int]) -> Codes:
    marks, which = column.distinct
    try:
        return np.array([int(read_cell(cell)) for cell in marks], np.int8)[which]
    except InputError:
        column.read(read_cell)  # again by rows, to name the first at fault
        raise


def said_marks(settings: Settings) -> tuple[str, Collection[Cell]] | None:
    """The setting `failed` or `survived`, and its marks."""
    said = [(name, marks) for name in _SAID if (marks := values_of(settings, name))]
    if len(said) > 1:
        raise InputError('settings: "failed" and "survived" each say what all other marks are; keep one of them')
    return said[0] if said else None


def read_said_status(column: Items, setting: str, marks: Collection[Cell]) -> Codes:
    """These marks are what the setting says, and all else is the opposite."""
    marked, other, letters = _SAID[setting]
    there = {mark_key(cell): cell for cell in column.distinct[0] if not is_blank(cell)}
    keys = set(map(mark_key, marks))
    for mark in (mark for mark in marks if mark_key(mark) not in there):
        raise InputError(
            f"settings, {setting}: {shown(mark)} is nowhere in {column.name}; "
            f"give one of its marks, such as {listed(map(shown, list(there.values())[:5] or [None]))}"
        )
    for cell in (cell for key, cell in there.items() if key not in keys and letter_of(cell) in letters):
        warn(f'{column.name}: {shown(cell)} was read as a {other}; if it is none, add "{setting}", {shown(cell)}')
    return read_codes(column, lambda cell: marked if mark_key(cell) in keys else _OTHER[marked])


def mark_key(cell: Cell) -> str:
    return word_key(cell) if isinstance(cell, str) else shown(cell).casefold()


def letter_of(cell: Cell) -> str | None:
    return STATUSES.find(cell)


def is_status(cell: Cell) -> bool:
    return STATUSES.find(cell) is not None


def answer(cell: Cell) -> bool | None:
    """True for 1, TRUE and yes; False for 0, FALSE and no."""
    if isinstance(cell, float | bool):
        return bool(cell) if cell in (0, 1) else None
    word = ANSWERS.find(cell)
    return None if word is None else word == "1"


def _read_cell(cell: Cell, heading: Cell, meaning_of_one: Status | None) -> int:
    if letter := STATUSES.find(cell):
        return LETTERS[letter]
    if is_blank(cell):
        return UNSTATED
    said_yes = True if meaning_of_one is not None and mark_key(cell) in _TICKS else answer(cell)
    if said_yes is None and meaning_of_one is not None and isinstance(cell, float):
        raise InputError(
            f"{shown(cell)} under {shown(heading)} is neither 1 nor 0; numbers of units go under count, {_OR_SAY}"
        )
    if said_yes is None:
        raise InputError(f'{shown(cell)} is not a status; {_CHOICES}, {_OR_SAY}, or "survived" for a survivor')
    if meaning_of_one is None:
        raise InputError(
            f"{shown(cell)} means failed in some tools and suspended in others; "
            f"use F and S, or head the column with what 1 means (failed, or suspended), {_OR_SAY}"
        )
    return meaning_of_one if said_yes else _OTHER[meaning_of_one]


def _meaning_of_one(heading: Cell) -> Status | None:
    """From ``failed`` or ``censored``, unless a legend such as ``status (0 = failed)`` says otherwise."""
    if not isinstance(heading, str):
        return None
    name, note = split_unit(heading)
    asked = {"failed": Status.FAILED, "suspended": Status.SUSPENDED}.get(HEADINGS.find(name) or "")
    meanings = set()
    for digit, word in _LEGEND.findall(note):
        meaning = _legend_meaning(word, asked)
        meanings.add(meaning if digit == "1" or meaning is None else _OTHER[meaning])
    if not meanings:
        return asked
    return meanings.pop() if len(meanings) == 1 else None


def _legend_meaning(word: str, asked: Status | None) -> Status | None:
    said_yes = answer(word)
    if asked is not None and said_yes is not None:
        return asked if said_yes else _OTHER[asked]
    return {"F": Status.FAILED, "S": Status.SUSPENDED}.get(STATUSES.find(word) or "")
