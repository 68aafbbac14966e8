"""Numbers as people type them."""

import math
import re
from typing import Literal

from relxl._cells.values import Cell
from relxl._core.problems import InputError
from relxl._core.wording import INVISIBLE, shown

DecimalMark = Literal[".", ","]

_LONGEST_NUMBER = 100
_PLAIN_SIGNS = INVISIBLE | str.maketrans("\u2212\u2013\u2019\u00a0\u202f\u2009", "--'   ")
_NUMBER = re.compile(r"([+-]?) ?([0-9.,](?:[0-9.,' ]*[0-9.,])?)(?:[eEеЕ]([+-]?[0-9]{1,4}))? ?(%?)")
_PLAIN = re.compile(r"[0-9]{1,30}(\.(?:[0-9]{1,2}|[0-9]{4,30}))?")
"""Most numbers in a file. With three decimals the point could part thousands."""
_DIGITS = {
    mark: re.compile(
        rf"([0-9]*|[1-9][0-9]{{0,2}}(?P<gap>[ '{other}])[0-9]{{3}}(?:(?P=gap)[0-9]{{3}})*)(?:[{mark}]([0-9]*))?"
    )
    for mark, other in (".,", ",.")
}


def as_text(cell: Cell) -> str:
    """A cell as a name or a word, which may have been typed as a number."""
    return cell.strip() if isinstance(cell, str) else "" if cell is None else shown(cell)


def number_readings(text: str) -> dict[DecimalMark, float]:
    """What the text is worth under each decimal mark that makes sense of it: ``1,234`` has two readings."""
    if plain := _PLAIN.fullmatch(text):
        return {".": float(text)} if plain[1] else {".": float(text), ",": float(text)}
    text = text.translate(_PLAIN_SIGNS).strip()
    parts = _NUMBER.fullmatch(text) if len(text) <= _LONGEST_NUMBER else None
    if not parts:
        return {}
    sign, body, exponent, percent = parts.groups()
    power = int(exponent or 0) - 2 * len(percent)
    readings: dict[DecimalMark, float] = {}
    for mark in (".", ","):
        digits = _DIGITS[mark].fullmatch(body)
        if digits and (digits[1] or digits[3]) and not (exponent and digits["gap"]):
            value = float(f"{sign}{re.sub('[^0-9]', '', digits[1])}.{digits[3] or 0}e{power}")
            if math.isfinite(value):
                readings[mark] = value
    return readings


def parse_number(text: str) -> float | None:
    """The number in ``5 000``, ``0,95`` or ``95%``; None if the text is no number.

    A lone point is a decimal point. A lone comma before three digits has two meanings, and is refused.
    """
    readings = number_readings(text)
    if len(set(readings.values())) > 1 and "," in text:
        raise InputError(f"{shown(text)} could be {shown(readings[','])} or {shown(readings['.'])}; type one of those")
    return readings.get(".", readings.get(","))
