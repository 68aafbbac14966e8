"""The column that says how each assembly's children combine: series, parallel or 2 of 3."""

import re
from dataclasses import replace
from functools import cache
from typing import Annotated

import numpy as np
from numpy.typing import NDArray

from relxl._cells.lists import Items
from relxl._cells.scalars import Words
from relxl._cells.values import Cell, is_blank
from relxl._core.problems import InputError, warn
from relxl._core.structure.groups import check_group
from relxl._core.structure.tree import ALL, Tree
from relxl._core.wording import shown, word_key
from relxl._functions.allocation.id_spelling import looks_like_date
from relxl._functions.allocation.ids import Outline
from relxl._functions.arguments import items

Links = Annotated[
    Items | None, items("On an assembly's row, how its children combine: series (if blank), parallel or 2 of 3")
]

_WORDS = Words(
    "series",
    "parallel",
    "standby",
    also={
        "series": ["in series", "serial", "последовательно", "последовательное", "послідовно", "послідовне"],
        "parallel": ["in parallel", "параллельно", "параллельное", "паралельно", "паралельне"],
        "standby": ["stand by", "cold standby", "замещение", "холодный резерв", "заміщення", "холодний резерв"],
    },
)
_REDUNDANT = ("parallel", "standby")
_K_OF_N = re.compile(r"([0-9]{1,9})_?(?:of|out_?of|oo|/|из|з|із)_?([0-9]{1,9})")


def linked_tree(outline: Outline, links: Items | None, *, standby: bool = False) -> Tree:
    """The outline's tree, with each assembly's link. A standby group, where one is allowed, needs one child."""
    tree = outline.tree
    if links is None:
        return tree
    beside = links.beside(outline.items)
    for item in range(outline.items.positions[0]):
        cell = links.cells[item]
        if _WORDS.find(cell) in _REDUNDANT or _match_k_of_n(cell):  # which would pass for a header
            raise InputError(f"{links.place(item)}: {shown(cell)} has no id beside it; for the machine itself, type 0")
    needed, counts = tree.child_counts.copy(), tree.child_counts.tolist()
    read = cache(read_link)  # a long list repeats a few links
    for node, cell in enumerate(beside.cells):
        if cell is not None:
            try:
                needed[node] = read(cell, counts[node], standby)
            except InputError as error:
                raise error.at(beside.place(node)) from None
            if counts[node] == 1 and (word := _WORDS.find(cell)) in _REDUNDANT:
                warn(f"{beside.place(node)}: {tree.name(node)} is {word} but has one child; give each spare a row")
    return replace(tree, needed=np.where(needed == tree.child_counts, ALL, needed))


def standby_groups(outline: Outline, links: Items | None) -> NDArray[np.bool_]:
    """Which nodes have children that stand by for one another."""
    cells = [] if links is None else links.beside(outline.items).cells
    words = {cell for cell in set(cells) if _WORDS.find(cell) == "standby"}
    return np.isin(np.arange(len(outline.tree)), [node for node, cell in enumerate(cells) if cell in words])


def link_name(needed: int, size: int) -> str:
    return "series" if needed == size else "parallel" if needed == 1 else f"{needed} of {size}"


def says_series(cell: Cell) -> bool:
    return _WORDS.find(cell) == "series"


def says_parallel(cell: Cell) -> bool:
    return _WORDS.find(cell) == "parallel"


def read_link(cell: Cell, children: int, standby: bool = False) -> int:
    """How many of a row's children must work."""
    word = _WORDS.find(cell)
    if word == "series" or is_blank(cell):
        return children
    if word == "standby" and not standby:
        raise InputError("standby depends on the parts' lives; use SYSTEM_RELIABILITY, or parallel if the spares run")
    needed, size = (1, children) if word else _k_of_n(cell)
    if not children:
        raise InputError(f"{shown(cell)} is on a row with no children; put it on the assembly whose children it joins")
    if size != children:
        found = "1 child" if children == 1 else f"{children} children"
        raise InputError(f"{shown(cell)} is on a row that has {found}; correct the link, or give each item a row")
    check_group(needed, size)
    return needed


def _match_k_of_n(cell: Cell) -> re.Match[str] | None:
    return _K_OF_N.fullmatch(word_key(cell)) if isinstance(cell, str) and not cell.lstrip().startswith("-") else None


def _k_of_n(cell: Cell) -> tuple[int, int]:
    parts = _match_k_of_n(cell)
    if parts and int(parts[1]):
        return int(parts[1]), int(parts[2])
    if looks_like_date(cell):
        raise InputError(f"{shown(cell)} looks like a link, such as 2/3, that Excel made into a date; write 2 of 3")
    raise InputError(f"{shown(cell)} is not a link; write series, parallel, or k of n such as 2 of 3")
