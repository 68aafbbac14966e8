"""The units of time that a heading may give, and the multiples that may stand with any unit."""

import math
import re
import unicodedata
from functools import lru_cache

# The hours in each, its names, and its symbols, which are a unit only where nothing else could be meant.
_PERIODS = {
    "thousands of hours": (
        1000,
        r"x?(1,?000|10\^?[3³]|thousands?( of)?|тыс\.?|тис\.?) ?(h|hrs?|hours|ч\w*|год)|kh",
        "",
    ),
    "hours": (1, r"h|hrs?|hours?|ч|час\w*|stunden?|std|heures?|horas?|годин\w*", ""),
    "years": (8760, r"yrs?|years?|лет|jahre?n?|рок(и|ів)|années|años", "y|ans"),
    "months": (730, r"months?|мес\w*|monate?n?|місяц\w+", "mo"),
    "weeks": (168, r"weeks?|недел\w+|wochen?", "wks?"),
    "days": (24, r"days?|сут\w*|дн(и|ей|і|ів)|діб|tage?n?|jours?", "d"),
    "minutes": (1 / 60, r"minutes?|мин|minuten", "mins?"),
    "seconds": (1 / 3600, r"seconds|secs?", "s"),
}
_MULTIPLE = (
    r"(?<![\d.])(?:10 ?\^ ?\(?[-−]?(\d+)|1e[-+]?(\d+))|10⁻?([⁰¹²³⁴-⁹]+)|(?<![^\W\d_])[x×·*] ?1((?:[ ,]?000)+)\b"
    r"|\b(thousand|тыс|тис\b)|\b(million|mio\b|млн)|\b(billion|млрд)"
)


def hours_in(period: str) -> float:
    return _PERIODS[period][0]


@lru_cache(maxsize=256)
def period_named(unit: str) -> str | None:
    """The period that this is the unit of, with nothing more: ``d``, ``Jahre`` or ``1000 h``."""
    unit = unit.strip(" .")
    ways = ((name, f"{words}|(?-i:{symbols})") for name, (_, words, symbols) in _PERIODS.items())
    return next((name for name, way in ways if unit and re.fullmatch(way, unit, re.IGNORECASE)), None)


@lru_cache(maxsize=256)
def period_in(text: str) -> str | None:
    """The period that a heading mentions."""
    for name, (_, words, symbols) in _PERIODS.items() if text else ():
        in_brackets = rf"|(?<=[\[(/])(?:{symbols})(?! \w)" if symbols else ""
        if re.search(rf"\b(?:{words}{in_brackets})\b", text, re.IGNORECASE):
            return name
    return None


@lru_cache(maxsize=256)
def tens_in(text: str) -> int:
    """The power of ten in ``x1000``, ``·10⁻⁶`` or ``millions``, or else 0. It has no sign, as people differ on that."""
    if not (found := re.search(_MULTIPLE, text, re.IGNORECASE)):
        return 0
    if power := found[1] or found[2] or found[3]:
        return int(unicodedata.normalize("NFKC", power)[:3])
    return found[4].count("0") if found[4] else 3 if found[5] else 6 if found[6] else 9


def is_ten_to_the(tens: int, number: float) -> bool:
    return math.isclose(abs(math.log10(number)), tens, abs_tol=1e-6)
