"""Where each row of a parts list lies: by its id, its level or its parent, or directly in the machine."""

from dataclasses import dataclass, replace
from itertools import zip_longest

import numpy as np

from relxl._cells.lists import Items, items_by
from relxl._cells.tables import Table
from relxl._cells.text import as_text
from relxl._cells.values import Cell, is_blank
from relxl._core.problems import InputError
from relxl._core.structure.tree import MACHINE, Tree
from relxl._core.wording import shown
from relxl._functions.allocation.id_spelling import is_dotted, read_id
from relxl._functions.allocation.ids import outline_by_level, place_ids

_NO_ID = "is blank; give the row an id, such as 4, 4.2 or R1"
_NO_NAME = "is blank; name the part, or if the row is a total, delete it"
_NAMING = ("id", "part number", "row", "part", "description")
"""The columns by which a row may name its parent."""


@dataclass(frozen=True)
class Placed:
    tree: Tree
    """Node i is row i, and its id is the one that other tables call it by. A machine with no row is the last node."""
    faults: dict[int, str]
    role: str
    """Of the column that the faults lie in."""


def place_rows(table: Table) -> Placed:
    columns = table.columns
    role = next(role for role in ("id", "row", "part number", "part", "description", "level") if role in columns)
    names = columns[role]
    if "level" in columns:
        tree = outline_by_level(columns["level"]).tree
        if "parent" in columns:
            _check_parents(tree, columns["parent"], table)
        return Placed(_renamed(tree, names) if role == "id" else tree, {}, "level")
    if "parent" in columns:
        return Placed(*_by_parent(table), "parent")
    if role in ("id", "row"):
        tree, faults = place_ids(names)
        return Placed(
            tree, {item: _NO_ID if is_blank(names.cells[item]) else str(faults[item]) for item in faults}, role
        )
    labels = [column.items.cells for column in table.with_roles("part number", "part", "description")]
    unnamed = (item for item, cells in enumerate(zip(*labels, strict=True)) if all(map(is_blank, cells)))
    return Placed(_under_the_machine(names, [len(names)] * len(names)), dict.fromkeys(unnamed, _NO_NAME), role)


def id_key(cell: Cell) -> str:
    """What two spellings of an id have in common."""
    return spelt(cell).casefold()


def spelt(cell: Cell) -> str:
    try:
        return read_id(cell)
    except InputError:
        return as_text(cell)


def _renamed(tree: Tree, names: Items) -> Tree:
    return replace(tree, ids=[new or old for new, old in zip_longest(map(spelt, names.cells), tree.ids)])


def _under_the_machine(names: Items, parents: list[int]) -> Tree:
    """Which has no row, and so is one more node."""
    return Tree.in_series([*map(spelt, names.cells), MACHINE], np.array([*parents, len(names)]))


def _by_parent(table: Table) -> tuple[Tree, dict[int, str]]:
    names = [column.items for column in table.with_roles(*_NAMING)]
    root = len(names[0])
    nodes: dict[str, list[int]] = {}
    for column in reversed(names):
        nodes |= items_by(map(id_key, column.cells))
    nodes = {MACHINE: [root]} | nodes | {"": [root]}
    parents, faults = [], {}
    for item, cell in enumerate(table.cells("parent")):
        found = nodes.get(id_key(cell), [])
        if len(found) != 1:
            how_many = "several rows" if found else "no row"
            faults[item] = f"{shown(cell)} names {how_many}; give the id of the one assembly that it lies in"
        parents.append(root if item in faults else found[0])
    above = np.array([*parents, root])
    for _ in range(root.bit_length()):
        above = above[above]
    for item in np.flatnonzero(above != root).tolist():
        faults[item], parents[item] = "its parents lead round in a circle; leave the top one's blank", root
    return _under_the_machine(names[0], parents), faults


def _check_parents(tree: Tree, parents: Items, table: Table) -> None:
    """Levels place a row by its order, which a sort changes; its parent shows that."""
    names = [column.items.cells for column in table.with_roles(*_NAMING)]
    for item, cell in enumerate(parents.cells):
        parent = tree.parents[item]
        if not is_blank(cell) and parent != tree.root and all(id_key(cell) != id_key(cells[parent]) for cells in names):
            raise InputError(
                f"{parents.place(item)}: {shown(cell)} is not the row that the levels put it in; "
                "keep only the column that is right"
            )


def ids_with_places(tree: Tree) -> list[str]:
    """An id for each node that says where it lies, so that the rows can be sorted: its own, as far as that does."""
    ids, taken = [MACHINE] * len(tree), {MACHINE}
    children = [0] * len(tree)
    for node in np.argsort(tree.levels, kind="stable")[1:].tolist():
        parent, own = tree.parents[node], tree.ids[node]
        prefix = "" if parent == tree.root else f"{ids[parent]}."
        last = own.rpartition(".")[2] if is_dotted(own) else own.replace(".", "_")
        while not _is_id(id := prefix + last) or id.casefold() in taken:
            children[parent] += 1
            last = str(children[parent])
        ids[node] = id
        taken.add(id.casefold())
    return ids


def _is_id(text: str) -> bool:
    try:
        return read_id(text) == text and not text.endswith(".")
    except InputError:
        return False
