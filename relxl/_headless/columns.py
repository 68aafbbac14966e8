"""A column's cells by their values, so that a look-up or a criterion need not go through them all."""

import unicodedata
from bisect import bisect_left, insort
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache

import numpy as np

from relxl._cells.values import Cell, CellError
from relxl._core.numerics import Floats

Key = float | str | tuple[bool] | CellError | None
"""A cell as searches see it: text has no case, and TRUE is not 1."""


def key_of(cell: Cell) -> Key:
    if type(cell) is str:
        return cell.lower() if cell.isascii() else _folded(cell)
    return (cell,) if type(cell) is bool else cell


@lru_cache(maxsize=4096)
def _folded(text: str) -> str:
    return unicodedata.normalize("NFC", text.lower()).replace("ς", "σ")


class Column:
    def __init__(self, cells: Iterable[Cell]) -> None:
        self.keys = list(map(key_of, cells))
        """By row. Those past its end are empty."""
        self.changed: set[int] = set()
        """The rows that `refresh` must look at."""
        self._rows: dict[Key, list[int]] = {}
        for row, key in enumerate(self.keys):
            if key is not None:
                self._rows.setdefault(key, []).append(row)
        self._aliases: dict[Key, set[str]] = {}
        self._new_texts = [key for key in self._rows if type(key) is str]
        self._numbers = np.empty(0)

    def numbers(self, rows: int) -> Floats:
        """At least so many of its first rows, with NaN where a cell is no number."""
        if len(self._numbers) < rows:
            numbers = [key if type(key) is float else np.nan for key in self.keys]
            self._numbers = np.array(numbers + [np.nan] * (rows - len(numbers)))
        return self._numbers

    def refresh(self, cell_at: Callable[[int], Cell]) -> None:
        keys, rows = self.keys, self._rows
        for row in sorted(self.changed):
            keys += [None] * (row + 1 - len(keys))
            old, keys[row] = keys[row], (new := key_of(cell_at(row)))
            if old == new:
                continue
            self._numbers[row : row + 1] = new if type(new) is float else np.nan
            if old is not None:
                del rows[old][bisect_left(rows[old], row)]
                if not rows[old]:
                    del rows[old]
            if new is not None:
                if new not in rows and type(new) is str:
                    self._new_texts.append(new)
                insort(rows.setdefault(new, []), row)
        self.changed.clear()

    def rows(self, key: Key) -> list[int]:
        """In order. The list must not be changed."""
        return self._rows.get(key, [])

    def aliases(self, key: Key, as_numbers: Callable[[Sequence[str]], Sequence[float | None]]) -> Iterable[str]:
        """The texts that read as this number, or fold to this text."""
        texts, self._new_texts = self._new_texts, []
        for text, number in zip(texts, as_numbers(texts) if texts else (), strict=True):
            if (alias := text.casefold() if number is None else number) != text:
                self._aliases.setdefault(alias, set()).add(text)
        return self._aliases.get(key, ())
