"""Matching words as people type them, and quoting values in a sentence."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache

_LONGEST_WORD = 100
_SEPARATORS = re.compile(r"[\s_\-\u2010-\u2015]+")
INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))


@lru_cache(maxsize=4096)
def word_key(text: str) -> str:
    """One spelling for words that differ only in case, stray spaces, or space, hyphen and underscore."""
    return _joined_up(text).strip("_")


def word_keys(texts: Sequence[str]) -> list[str]:
    """The same for a long list, all at once."""
    keys = _joined_up("\0".join(texts)).split("\0")
    return [key.strip("_") for key in keys] if len(keys) == len(texts) else list(map(word_key, texts))


def _joined_up(text: str) -> str:
    plain = text if text.isascii() else unicodedata.normalize("NFKC", text).translate(INVISIBLE)
    return _SEPARATORS.sub("_", plain.casefold())


def nearest(text: str, words: Iterable[str]) -> str | None:
    """The word that `text` is most likely a slip for."""
    by_key = {word_key(word): word for word in words}
    close = difflib.get_close_matches(word_key(text[:_LONGEST_WORD]), by_key, n=1)
    return by_key[close[0]] if close else None


def shown(value: object) -> str:
    """A value as a message quotes it."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float | int):
        return f"{value:.15g}"
    if value is None or (isinstance(value, str) and not value.strip()):
        return "a blank"
    if isinstance(value, str):
        text = " ".join(value.split())
        return f'"{text[:57]}..."' if len(text) > 60 else f'"{text}"'
    return str(value)


def listed(words: Iterable[str], last: str = "or") -> str:
    """``a, b or c``."""
    *most, final = words
    return f"{', '.join(most)} {last} {final}" if most else final
