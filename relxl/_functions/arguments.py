"""The kinds of argument that a worksheet function can declare, as ``Annotated[float, number(COST, "help")]``."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from relxl._cells.lists import Items, Numbers
from relxl._cells.scalars import Domain, Words
from relxl._cells.values import Cell, Grid, is_blank
from relxl._core.problems import InputError
from relxl._core.wording import listed, shown


@dataclass(frozen=True)
class Kind:
    """How an argument's cells become a Python value."""

    read: Callable[[str, Grid], object]
    """Takes the argument's name, for messages, and its cells."""
    help: str
    numeric: bool = False
    """Whether text above a list of these can only be a header."""
    may_be_blank: bool = False
    keeps_blanks: bool = False
    """Whether a range of blanks is read, where any other counts as a skipped argument."""
    plain: bool = False
    """Whether it is values alone, and no table whose headings count."""
    one_cell: bool = False
    under_headings: Callable[[Any, Mapping[str, str]], object] | None = None
    """Down lists, it gives the value to use, from the one that was read and each list's heading by its name."""


def single(read_cell: Callable[[Cell], object], help: str, *, numeric: bool = False) -> Kind:
    """One cell, read by `read_cell`."""

    def read(name: str, grid: Grid) -> object:
        if len(grid) > 1 or len(grid[0]) > 1:
            raise InputError(f"{name}: is a range of {len(grid) * len(grid[0])} cells; give a single value")
        try:
            return read_cell(grid[0][0])
        except InputError as error:
            raise error.at(name) from None

    return Kind(read, help, numeric, plain=True, one_cell=True)


def number(domain: Domain, help: str) -> Kind:
    """A `float`."""
    return single(domain.read, help, numeric=True)


def choice(words: Words, help: str) -> Kind:
    """A `str`, spelled as it was declared. The help gains the list of words."""
    return single(words.read, f"{help}: {listed(words.words)}")


def text(help: str) -> Kind:
    """Any `str`."""
    return single(lambda cell: cell.strip() if isinstance(cell, str) else shown(cell), help)


def numbers(domain: Domain, help: str, *, block: bool = False) -> Kind:
    """`Numbers`: a list without its header and blanks."""

    def read(name: str, grid: Grid) -> Numbers:
        kept = Items.of(name, grid, block=block).below_header()
        return Numbers(kept.numbers(domain), kept)

    return Kind(read, help, plain=True)


def items(help: str, *, block: bool = False) -> Kind:
    """`Items`: a whole list, unread, which the function lines up with another by `Items.beside`."""
    return Kind(lambda name, grid: Items.of(name, grid, block=block), help, plain=True)


def cells(help: str) -> Kind:
    """The `Grid` as it came."""
    return Kind(lambda _name, grid: grid, help)


def or_blank(kind: Kind) -> Kind:
    """The same, or None for a blank. For an argument that cannot be optional, as required ones follow it."""
    return replace(kind, may_be_blank=True)


def even_if_blank(kind: Kind) -> Kind:
    """The same, for a list whose blanks may be a mistake."""
    return replace(kind, keeps_blanks=True)


def is_omitted(grid: Grid | None) -> bool:
    return grid is None or all(is_blank(cell) for row in grid for cell in row)
