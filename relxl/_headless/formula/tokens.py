"""A formula's text as tokens, with references made relative, so that a filled-down column is parsed only once."""

import re
from functools import lru_cache
from typing import NamedTuple

from relxl._functions.hosting.tokenizer import scan
from relxl._headless import limits
from relxl._headless.addresses import LAST_COLUMN, LAST_ROW, Area, column_name, column_number, new_area
from relxl._headless.limits import LimitError

_CORNER = re.compile(r"(\$(?=[A-Za-z]))?([A-Za-z]*)(\$?)([0-9]*)")


class Range(NamedTuple):
    """A reference without its sheet. An edge that moves is counted from the formula's own cell."""

    top: int
    left: int
    bottom: int
    right: int
    top_moves: bool = False
    left_moves: bool = False
    bottom_moves: bool = False
    right_moves: bool = False

    @property
    def is_one_cell(self) -> bool:
        return self[0:2] == self[2:4] and self[4:6] == self[6:8]

    @property
    def size(self) -> int:
        """Exact unless one corner moves and the other does not."""
        return (abs(self.bottom - self.top) + 1) * (abs(self.right - self.left) + 1)

    def area(self, sheet: int, row: int, column: int) -> Area:
        """Where it points from a cell. It wraps round the sheet's edges, as a defined name's reference must."""
        top, left, bottom, right, top_moves, left_moves, bottom_moves, right_moves = self
        top, bottom = (top + row * top_moves) & LAST_ROW, (bottom + row * bottom_moves) & LAST_ROW
        left, right = (left + column * left_moves) & LAST_COLUMN, (right + column * right_moves) & LAST_COLUMN
        if top > bottom:
            top, bottom = bottom, top
        if left > right:
            left, right = right, left
        return new_area((sheet, top, left, bottom, right))

    def spelled(self, row: int | None = 0, column: int = 0) -> str:
        """Its text in a cell. With no row, ``{}`` stands for each row number that moves."""
        corners = []
        for down, across, down_moves, across_moves in (self[0:2] + self[4:6], self[2:4] + self[6:8]):
            letters = "$" * (not across_moves) + column_name((across + column * across_moves) & LAST_COLUMN)
            number = f"${down + 1}" if not down_moves else "{}" if row is None else str(((down + row) & LAST_ROW) + 1)
            corners.append((letters, number))
        if [number for _, number in corners] == ["$1", f"${LAST_ROW + 1}"]:
            return ":".join(letters for letters, _ in corners)
        return ":".join(map("".join, corners[: 1 if self.is_one_cell else 2]))

    @property
    def moving_rows(self) -> list[int]:
        return [self.top] * self.top_moves + [self.bottom] * (self.bottom_moves and not self.is_one_cell)


Token = str | Range


def tokenize(text: str, row: int = 0, column: int = 0) -> tuple[Token, ...]:
    """The tokens of a formula that stands in this row and column. Any text has tokens; not all of them parse."""
    if len(text) > limits.FORMULA_LENGTH:
        raise LimitError("the formula has", limits.FORMULA_LENGTH, "characters")
    return tuple([sign or other or _range(cells, row, column) for sign, cells, other in scan(text)])


def spell(tokens: tuple[Token, ...], row: int, column: int) -> str:
    """The text that the tokens have in another cell."""
    return "".join(token if isinstance(token, str) else token.spelled(row, column) for token in tokens)


class FillDown:
    """Tokenizes the formulas of one column. One that is the formula above it, filled down, costs next to nothing."""

    def __init__(self, column: int, known: dict[tuple[Token, ...], tuple[Token, ...]]) -> None:
        """Columns that share `known` give one tuple for equal tokens, so what is learned of it serves them all."""
        self._known, self._column = known, column
        self._tokens: tuple[Token, ...] = ()
        self._template = ""
        self._offsets: list[int] = []
        self._last_row = LAST_ROW

    def tokenize(self, text: str, row: int) -> tuple[Token, ...]:
        if text and row <= self._last_row and self._template.format(*map(row.__add__, self._offsets)) == text:
            return self._tokens
        tokens = tokenize(text, row, self._column)
        tokens = self._known.setdefault(tokens, tokens)
        if tokens == self._tokens and not self._template:  # it repeats, so it is likely to again
            self._template = "".join(
                token.replace("{", "{{").replace("}", "}}")
                if isinstance(token, str)
                else token.spelled(None, self._column)
                for token in tokens
            )
            self._offsets = [step + 1 for token in tokens if isinstance(token, Range) for step in token.moving_rows]
            self._last_row = LAST_ROW + 1 - max(self._offsets, default=0)
        elif tokens != self._tokens and text:
            self._tokens, self._template, self._offsets = tokens, "", []
        return tokens


def _range(text: str, row: int, column: int) -> Token:
    first, _, last = text.partition(":")
    top, left, top_moves, left_moves = _corner(first, 0, 0)
    bottom, right, bottom_moves, right_moves = (
        _corner(last, LAST_ROW, LAST_COLUMN) if last else (top, left, top_moves, left_moves)
    )
    if not (0 <= top <= LAST_ROW and 0 <= bottom <= LAST_ROW and left <= LAST_COLUMN and right <= LAST_COLUMN):
        return text  # such as ZZZ1, which is a name
    return Range(
        top - row * top_moves,
        left - column * left_moves,
        bottom - row * bottom_moves,
        right - column * right_moves,
        top_moves,
        left_moves,
        bottom_moves,
        right_moves,
    )


@lru_cache(maxsize=1024)
def _corner(text: str, no_row: int, no_column: int) -> tuple[int, int, bool, bool]:
    fixed_column, letters, fixed_row, digits = _CORNER.findall(text)[0]
    row, column = int(digits) - 1 if digits else no_row, column_number(letters) if letters else no_column
    return row, column, bool(digits) and not fixed_row, bool(letters) and not fixed_column
