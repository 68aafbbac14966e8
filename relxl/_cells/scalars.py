"""One cell read as a number in its domain, or as one of a few words."""

from collections.abc import Iterable, Mapping

from relxl._cells.text import number_readings, parse_number
from relxl._cells.values import Cell
from relxl._core.problems import InputError, NumberError, warn
from relxl._core.span import Span
from relxl._core.wording import listed, nearest, shown, word_key

_LEAST_LIKELY_GOAL = 0.01


def is_number(cell: Cell) -> bool:
    return type(cell) is float or (isinstance(cell, str) and bool(number_readings(cell)))


def read_number(cell: Cell) -> float:
    if type(cell) is float:
        return cell
    if isinstance(cell, str) and (value := parse_number(cell)) is not None:
        if (grouped := number_readings(cell).get(",", value)) != value:
            warn(f"the text {shown(cell)} was read as {shown(value)}, not {shown(grouped)}; retype it as a number")
        return value
    raise InputError(f"{shown(cell)} is not a number; type a number alone")


class Domain(Span):
    """The numbers that make sense for a quantity: ``Domain("a cost", above=0)``."""

    def read(self, cell: Cell) -> float:
        value = read_number(cell)
        if not self.allows(value):
            raise self.refusal(value, "it")
        return value

    def refusal(self, value: float, subject: str) -> NumberError:
        if min(self.below, self.at_most) == 1 and 1 < value <= 100:
            return NumberError(f"{shown(value)} is above 1; did you mean {shown(value)}%?")
        return NumberError(f"{shown(value)} is not {self.noun}; {subject} must be {self.limits}")


class Goal(Domain):
    """A reliability that is asked for. Hardly anyone asks for a tiny one, but many type a failure rate in its place."""

    def read(self, cell: Cell) -> float:
        value = super().read(cell)
        if value < _LEAST_LIKELY_GOAL:
            warn(
                f"a reliability of {shown(value)} lets nearly every one fail; if that is a failure rate, give "
                "EXP_RELIABILITY(rate, hours), and if it is the chance of failing, 1 less it"
            )
        return value


class Level(Domain):
    """The confidence of bounds, in whose place many type the significance level."""

    def read(self, cell: Cell) -> float:
        value = super().read(cell)
        if value < 0.5:
            warn(f"confidence: {shown(value)} gives bounds that usually miss; did you mean {1 - value:.6g}?")
        return value


PROBABILITY = Domain("a probability", at_least=0, at_most=1)
TARGET = Goal("a reliability to aim for", above=0, below=1)
CONFIDENCE = Domain("a confidence level", above=0, below=1)
BOUNDS_CONFIDENCE = Level("a confidence level", above=0, below=1)
TIME = Domain("a time", at_least=0)
DURATION = Domain("a length of time", above=0)
RATE = Domain("a failure rate", at_least=0)
COST = Domain("a cost", above=0)


class Words:
    """A choice among words, each of which may have other names: ``Words("ball", "roller", also={"ball": [...]})``."""

    def __init__(self, *words: str, also: Mapping[str, Iterable[str]] | None = None) -> None:
        self.words = words
        self._by_key = {word_key(other): word for word, others in (also or {}).items() for other in others}
        self._by_key |= {word_key(word): word for word in words}

    def find(self, cell: Cell) -> str | None:
        """The word as it was declared, or None."""
        return self._by_key.get(word_key(cell)) if isinstance(cell, str) else None

    def spellings(self, word: str) -> list[str]:
        return [key for key, meant in self._by_key.items() if meant == word]

    def read(self, cell: Cell) -> str:
        if (word := self.find(cell)) is not None:
            return word
        close = nearest(cell, self.words) if isinstance(cell, str) and len(self.words) > 6 else None
        hint = f" (did you mean {close}?)" if close else ""
        raise InputError(f"{shown(cell)} is not a choice here{hint}; use {listed(self.words)}")
