"""One id as people write it, dotted or a name, whatever a spreadsheet has done to it on the way."""

import re
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from relxl._cells.values import Cell
from relxl._core.problems import InputError
from relxl._core.wording import INVISIBLE, shown, word_key

AS_TEXT = "format the column as Text and retype it"
TOTAL_WORDS = "totals?|sum(?:me)?|gesamt(?:summe)?|insgesamt|zwischensumme|endsumme|итого|всего|сумма|разом|всього|σ"
"""Each starts with a plain letter, which lets a search leap over the others."""

_ZERO_PADDED = re.compile(r"\.0[0-9]")
_MARK = re.compile(r"_?[.,]_?")
_LEADING_ZEROS = re.compile(r"(?<![0-9])0+(?=[0-9])")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_DATE_TEXT = re.compile(
    r"\d{1,2}[-./ ](?:{month})\.?(?:[-./ ]\d{2,4})?|(?:{month})[-./]\d\d"
    r"|(?:\d{4}-\d\d-\d\d|\d{1,2}[-./]\d{1,2}[-./](?:19|20)\d\d)(?:[ T][\d:]+)?".replace(
        "{month}",
        "jan|feb|m[aä]r|mrz|apr|ma[yi]|ju[nl]|aug|sept?|o[ck]t|nov|de[cz]|janv|févr|mars|avr|juin|juil|août|déc|ene|abr"
        "|ago|dic|янв|февр?|мар|апр|ма[йя]|ию[нл]|авг|сент?|окт|нояб?|дек|січ|лют|бер|кві|тра|чер|лип|сер|вер|жов|лис|гру",
    ),
    re.IGNORECASE,
)
_FIRST_DATE, _LAST_DATE = 10959, 73050  # 1930, which is how Excel reads the year 30, to 2099
_NAME = re.compile(r"[^\W\d_]|^\s*[0-9]+(?:[-/][0-9]+)+\s*$")
_TOTAL = re.compile(
    rf"\s*(?:(?:grand|sub)[ -]?)?(?:{TOTAL_WORDS})(?: (?:of|for|по) .*| ?:.*| [0-9.]+)?\s*", re.IGNORECASE
)
_WHOLES = {
    *("overall", "system", "all", "all parts", "whole", "whole machine", "whole system", "entire system"),
    *("overall system", "gesamtsystem", "система", "в целом", "изделие в целом", "загалом"),
}


def read_id(cell: Cell) -> str:
    """One spelling for ``4.1`` the number, ``4,1``, ``04.01`` and ``4. 1.``. A name stays as it was typed."""
    text = cell if isinstance(cell, str) else shown(cell)
    if is_dotted(text):
        return text
    text = " ".join(text.translate(INVISIBLE).split())
    if _THOUSANDS.fullmatch(text):
        raise InputError(f"{shown(cell)} could be {text.replace(',', '.')} or {text.replace(',', '')}; type one")
    if isinstance(cell, str) and looks_like_date(cell):
        raise InputError(f"{shown(cell)} looks like an id that Excel made into a date; {AS_TEXT}")
    if is_name(cell):
        return text
    # word_key would take a minus sign for a stray space
    if not re.search(r"[_\-\u2010-\u2015]", text):
        dotted = _LEADING_ZEROS.sub("", _MARK.sub(".", word_key(text))).removesuffix(".")
        if is_dotted(dotted):
            return dotted
    raise InputError(f"{shown(cell)} is not an id; write whole numbers joined by dots, such as 4.2.1, or a name")


def is_name(cell: Cell) -> bool:
    """``R1``, ``Pump.Seal`` or ``100-2345``."""
    return isinstance(cell, str) and bool(_NAME.search(cell)) and not looks_like_date(cell)


def is_dotted(text: str) -> bool:
    """Whether this is whole numbers joined by dots, and nothing else. So many ids can be checked at once."""
    padded = f".{text}."
    digits_and_dots = padded.isascii() and not padded.encode().translate(None, b"0123456789.")
    return digits_and_dots and ".." not in padded and not _ZERO_PADDED.search(padded)


def parent_id(id: str) -> str:
    """Empty at the top. The dot in ``Brg. left`` only shortens a word."""
    if id.endswith(".") or ". " in id:
        return id[: max(id.replace(". ", "  ").rstrip(".").rfind("."), 0)]
    return id.rpartition(".")[0]


def id_order(id: str) -> list[str | float]:
    """Puts 4.9 before 4.10, and R9 before R10."""
    return [float(piece) if odd % 2 else piece for odd, piece in enumerate(re.split("([0-9]+)", id.casefold()))]


def is_total(cell: Cell) -> bool:
    """Whether this labels a row that adds up others."""
    return isinstance(cell, str) and bool(_TOTAL.fullmatch(cell))


def whole_among_parts(labels: Sequence[str], is_part: NDArray[np.bool_]) -> Iterator[tuple[int, str]]:
    """Each part that is named as the whole machine is, with a warning for it."""
    if np.count_nonzero(is_part) > 1 and not _WHOLES.isdisjoint(keys := [name.lower().rstrip(" :") for name in labels]):
        for node in (node for node, key in enumerate(keys) if key in _WHOLES and is_part[node]):
            yield node, f"{shown(labels[node])} was counted as a part; if it is a total, delete it, or else rename it"


def looks_like_date(cell: Cell) -> bool:
    if isinstance(cell, str):
        return bool(_DATE_TEXT.fullmatch(cell.strip()))
    return type(cell) is float and _FIRST_DATE <= cell <= _LAST_DATE and cell.is_integer()
