"""A criterion such as ">5" or "*seal*", and the cells that meet it."""

import operator
import re
from collections.abc import Callable, Sequence
from functools import reduce
from itertools import chain, compress
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from relxl._cells.values import Cell, CellError
from relxl._headless.columns import Key, key_of
from relxl._headless.evaluation import GAP, Evaluation
from relxl._headless.rules.searching import Searched, as_numbers, has_wildcards, wildcard_test

_SIGN = re.compile(r"<>|[<>]=?|=|")
_ORDERS: dict[str, Callable[[Any, Any], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_WORDS: dict[str, Key] = {"true": (True,), "false": (False,)} | {error.value.lower(): error for error in CellError}
_ERROR_NUMBERS: dict[Key, int] = {error: number for number, error in enumerate(CellError)}


class Criterion(NamedTuple):
    searched: Searched
    test: Callable[[Key], object]
    only: frozenset[Key] | None = None
    """All the keys that meet it, where the index can find those."""
    bound: tuple[Callable[[Any, Any], Any], float] | None = None
    """The comparison and its number, where it is such as ">5"."""

    def places(self) -> list[int]:
        if self.only is None:
            return list(compress(range(self.searched.size), map(self.test, self.searched.keys())))
        return sorted(chain.from_iterable(map(self.searched.holding, self.only)))

    def most(self) -> int:
        """How many cells meet it, if it has `only`."""
        if self.only is None:
            return self.searched.size
        return sum(end - start for _, start, end in map(self.searched.span, self.only))


def meeting_all(criteria: Sequence[Criterion]) -> list[int]:
    first, *others = sorted(criteria, key=Criterion.most) if len(criteria) > 1 else criteria
    places = first.places()
    for other in others:
        places = list(compress(places, map(other.test, other.searched.keys(places))))
    return places


def within_bounds(criteria: Sequence[Criterion]) -> NDArray[np.bool_] | None:
    """Whether each cell meets them all, at a stroke, if they only compare numbers."""
    masks = [each.bound[0](each.searched.numbers(), each.bound[1]) for each in criteria if each.bound]
    return reduce(operator.and_, masks) if len(masks) == len(criteria) else None


def criterion(run: Evaluation, searched: Searched, given: Cell) -> Criterion:
    sign, wanted = _read(run, given)
    if sign in _ORDERS:
        bound = (_ORDERS[sign], wanted) if type(wanted) is float else None
        return Criterion(searched, _order_test(run, searched, sign, wanted), bound=bound)
    if wanted == "":  # only "" alone takes in text of no length
        return Criterion(searched, {"": (None, "").__contains__, "=": _is_empty}.get(sign, _is_filled))
    if isinstance(wanted, str) and has_wildcards(wanted):
        matches = wildcard_test(wanted)
        return Criterion(searched, (lambda key: not matches(key)) if sign == "<>" else matches)
    same = {wanted}
    if type(wanted) is str or (type(wanted) is float and sign != "<>"):  # the text "7" meets both 7 and "<>7"
        same |= searched.spellings(run, wanted)
    if sign == "<>":
        return Criterion(searched, lambda key: key not in same)
    return Criterion(searched, same.__contains__, frozenset(same))


def database_criterion(run: Evaluation, searched: Searched, given: Cell) -> Criterion:
    """For DSUM and its kin, to which text with no sign is how a cell starts."""
    sign, wanted = _read(run, given)
    return criterion(run, searched, f"{given}*" if not sign and type(wanted) is str else given)


def _read(run: Evaluation, given: Cell) -> tuple[str, Key]:
    if not isinstance(given, str):
        return "", CellError.NA if given is GAP else 0.0 if given is None else key_of(given)
    sign = _SIGN.findall(given[:2])[0]
    text = str(key_of(given[len(sign) :]))
    [number] = as_numbers(run, [text])
    return sign, _WORDS.get(text, text) if number is None else number


def _order_test(run: Evaluation, searched: Searched, sign: str, bound: Key) -> Callable[[Key], object]:
    """Only a value of the bound's own kind is above or below it."""
    holds, kind = _ORDERS[sign], type(bound)
    if isinstance(bound, CellError):
        return lambda key: type(key) is kind and holds(_ERROR_NUMBERS[key], _ERROR_NUMBERS[bound])
    if not isinstance(bound, str):
        return lambda key: type(key) is kind and holds(key, bound)
    if not bound:
        return lambda _key: False
    answers = run.grid(f"{run.text(searched.cells)}{sign}{run.held([[bound]])}")  # the engine knows the alphabets
    met = {key for key, answer in zip(searched.keys(), chain.from_iterable(answers), strict=False) if answer is True}
    return lambda key: type(key) is str and key in met


def _is_empty(key: Key) -> bool:
    return key is None


def _is_filled(key: Key) -> bool:
    return key is not None
