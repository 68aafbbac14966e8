"""A column of ids read as a tree: dotted numbers, names or levels."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain, pairwise
from typing import Annotated

import numpy as np
from numpy.typing import NDArray

from relxl._cells.headings import header_row
from relxl._cells.lists import Items, is_heading
from relxl._cells.scalars import Domain, Words
from relxl._cells.text import as_text
from relxl._cells.values import Cell, Grid, column
from relxl._core.numerics import Floats
from relxl._core.problems import InputError, warn
from relxl._core.structure.tree import MACHINE, Tree, short_id
from relxl._core.wording import shown
from relxl._functions.allocation.id_spelling import (
    AS_TEXT,
    is_dotted,
    is_name,
    is_total,
    looks_like_date,
    parent_id,
    read_id,
    whole_among_parts,
)
from relxl._functions.allocation.levels import dotted_ids
from relxl._functions.arguments import Kind

ID_HEADINGS = {
    "id": (
        *("ids", "no", "no.", "number", "code", "wbs", "position", "pos", "pos.", "item no", "item no.", "part id"),
        *("#", "№", "item number", "item #", "find no", "find no.", "ref", "ref.", "reference", "ref des", "refdes"),
        *("designator", "tag", "код", "номер", "шифр", "индекс", "індекс", "обозначение", "позначення", "позиция"),
        *("позиція", "поз."),
    ),
    "level": ("levels", "lvl", "bom level", "indent", "indenture", "ebene", "stufe", "уровень", "рівень"),
    "part": (
        *("name", "item", "component", "object", "part name", "item name", "names", "parts", "benennung"),
        *("bezeichnung", "наименование", "название", "деталь", "элемент", "объект", "узел", "имя", "найменування"),
        *("назва", "елемент", "об'єкт", "об’єкт", "вузол"),
    ),
}
_HEADINGS = Words(*ID_HEADINGS, also=ID_HEADINGS)
_HEADER_WITHIN = 6
_LETTERLESS = re.compile(r"[0-9.]*")
_NUMBERED_WITH_DASHES = re.compile(r"([0-9][-/0-9]*)[-/][0-9]+")


@dataclass(frozen=True)
class Outline:
    """A tree, and the cells that it came from. Node i is item i; a machine with no row is one more node, the last."""

    tree: Tree
    items: Items

    @classmethod
    def flat(cls, items: Items) -> "Outline":
        """A plain list as parts in series, each named by its row."""
        names = [*map(items.position, range(len(items))), MACHINE]
        return cls(Tree.in_series(names, np.full(len(names), len(items))), items)

    def numbers(self, given: Items | None, domain: Domain) -> Floats:
        """A column that lies beside the ids, as a value per node. A blank is NaN."""
        values = np.full(len(self.tree), np.nan)
        if given is not None:
            values[: len(self.items)] = given.beside(self.items).numbers(domain, blank=np.nan)
        return values

    def part_numbers(self, given: Items, domain: Domain, *, among: NDArray[np.bool_] | bool = True) -> Floats:
        """The same, where every part `among` the nodes must have a value."""
        values = self.numbers(given, domain)
        if (missing := np.isnan(values) & self.tree.is_part & among).any():
            part = int(missing.argmax())
            raise InputError(
                f"{self.rows_of(given.name).place(part)}: is blank, and {self.tree.name(part)} has no children "
                f"to work it out from; give {domain.noun}"
            )
        return values

    def rows_of(self, name: str) -> Items:
        """The same rows under another argument's name, whose `naming_rows` places an error about a node."""
        return self.items.called(name)

    def lay_out(self, per_node: Floats | list[Cell]) -> Grid:
        return self.items.lay_out(per_node[: len(self.items)])


def read_outline(name: str, grid: Grid) -> Outline:
    """Ids in any order, or levels under a heading that says so, with every assembly in series."""
    filled = Items.of(name, grid).filled()
    items = _below_header(filled)
    heading = filled.cells[-len(items) - 1] if len(items) < len(filled) else None
    if _HEADINGS.find(heading) == "level" and could_be_levels(items):
        return outline_by_level(items)
    tree, faults = place_ids(items)
    for item, fault in faults.items():
        raise fault.at(items.place(item))
    if max(tree.ids) >= ":":  # numbers alone name nothing
        for item, sentence in whole_among_parts(tree.ids, tree.is_part):
            warn(f"{items.place(item)}: {sentence}")
    return Outline(tree, items)


IDS = Kind(read_outline, "Ids in any order: dotted such as 4.2.1, or names such as R1. A row with id 0 is the machine")
Ids = Annotated[Outline, IDS]


def could_be_levels(items: Items) -> bool:
    """Whole numbers that repeat, or that are indented with dots, as ids never are."""
    texts = list(map(as_text, items.cells))
    whole = all(text.lstrip(". …").isdigit() for text in texts)
    return whole and (len(set(texts)) < len(texts) or not all(map(str.isdigit, texts)))


def outline_by_level(levels: Items) -> Outline:
    return Outline(place_ids(replace(levels, cells=dotted_ids(levels)))[0], levels)


def place_ids(items: Items) -> tuple[Tree, dict[int, InputError]]:
    """The tree, and what is wrong with any item's id. Such an item lies as near to its place as can be told."""
    ids = [cell if type(cell) is str else shown(cell) for cell in items.cells]
    faults: dict[int, InputError] = {}
    if is_plain := is_dotted(".".join(ids)):
        keys, above = ids, [id.rpartition(".")[0] for id in ids]
    else:
        ids = list(_read_each(items, faults))
        keys = [id.casefold() for id in ids]
        above = list(map(parent_id, keys))
    assemblies = set(above) - {""} if faults else set()
    for item in filter(None, faults):
        above[item] = keys[item - 1] if keys[item - 1] in assemblies else above[item - 1]
    nodes = dict(zip(reversed(keys), reversed(range(len(ids))), strict=True))
    root = nodes[""] = nodes.get(MACHINE, len(ids))
    parents = [nodes.get(key, -1) for key in above]
    for item, fault in chain(() if is_plain else _dashed(ids, nodes), _faults(items, ids, nodes, parents)):
        faults.setdefault(item, fault)
    for item in faults:
        while parents[item] < 0:
            above[item] = parent_id(above[item])
            parents[item] = nodes.get(above[item], -1)
    if root == len(ids):
        ids, parents = [*ids, MACHINE], [*parents, root]
    parents[root] = root
    return Tree.in_series(ids, np.array(parents, dtype=np.intp)), faults


def _below_header(filled: Items) -> Items:
    """Above numbers any text is a title. Above names only a known heading is, since a name looks like a title."""
    start = next((item for item, cell in enumerate(filled.cells) if not _is_title(cell)), len(filled))
    below = filled.cells[start:]
    if below and (_LETTERLESS.fullmatch("".join(map(str, below))) or not any(map(is_name, below))):
        return filled.below_header(_is_title)
    top = header_row(column(*filled.cells[: min(start, _HEADER_WITHIN)]), _HEADINGS.find)
    start = 0 if top is None else top + 1
    if start == len(filled):
        raise InputError(f"{filled.name}: holds only a heading; give ids like 4, 4.2.1 or R1")
    return filled.pick(range(start, len(filled)))


def _is_title(cell: Cell) -> bool:
    return is_heading(cell) and not looks_like_date(cell)


def _read_each(items: Items, faults: dict[int, InputError]) -> Iterator[str]:
    for item, cell in enumerate(items.cells):
        try:
            if is_total(cell):
                raise InputError(f"{shown(cell)} labels a total, which would count the parts twice; leave that row out")
            yield read_id(cell)
        except InputError as error:
            faults[item] = error
            yield ""


def _dashed(ids: list[str], nodes: dict[str, int]) -> Iterator[tuple[int, InputError]]:
    for item, id in enumerate(ids):
        if (dashed := _NUMBERED_WITH_DASHES.fullmatch(id)) and dashed[1] in nodes:
            yield item, InputError(f"{id} may or may not lie in {dashed[1]}; join an id's levels with dots")


def _faults(
    items: Items, ids: list[str], nodes: dict[str, int], parents: list[int]
) -> Iterator[tuple[int, InputError]]:
    yield from _dates(ids, items)
    if len(nodes) <= len(ids):
        for item, id in enumerate(ids):
            if id and (first := nodes[id.casefold()]) != item:
                yield item, _duplicate(id, first, item, items)
    if -1 in parents:
        numbers = {id for id, cell in zip(ids, items.cells, strict=True) if type(cell) is float}
        for item, parent in enumerate(parents):
            if parent < 0:
                yield item, _orphan(ids[item], items.cells[item], numbers)


def _dates(ids: list[str], items: Items) -> Iterator[tuple[int, InputError]]:
    """A date is a whole number like any other, so it shows only by standing far beyond the rest of the numbering."""
    suspects = {cell: item for item, cell in enumerate(items.cells) if type(cell) is float and looks_like_date(cell)}
    if not suspects:
        return
    numbering = sorted({float(id.partition(".")[0]) for id in ids if is_dotted(id)} - {0})
    if numbering[0] > 31:  # no id here starts like a day or a month: these are part numbers
        return
    for before, number in pairwise(numbering):
        if number in suspects and number > 2 * before:
            sentence = f"{shown(number)} looks like an id, such as 4.1, that Excel made into a date; {AS_TEXT}"
            yield suspects[number], InputError(sentence)


def _duplicate(id: str, first: int, item: int, items: Items) -> InputError:
    way_out = "give each row an id of its own"
    if id.count(".") == 1 and float in (type(items.cells[first]), type(items.cells[item])):
        way_out = f"Excel turns {id}0 into {id}, so if that is the cause, {AS_TEXT}"
    elif len(id) == 1 and id.isdigit():
        way_out += ", or if these are levels, head their column level"
    return InputError(f"{short_id(id)} is a duplicate of the id in {items.position(first)}; {way_out}")


def _orphan(id: str, cell: Cell, typed_as_numbers: set[str]) -> InputError:
    parent = parent_id(id)
    shortened = parent.rstrip("0")
    way_out = "add that row, or correct the id"
    if looks_like_date(cell):
        way_out = f"it looks like an id that Excel made into a date, so {AS_TEXT}"
    elif parent.count(".") == 1 and shortened in typed_as_numbers:
        way_out = f"Excel turns {parent} into {shortened}, so if that is the cause, {AS_TEXT}"
    elif id.endswith(".0"):
        way_out = f"if this row is that assembly, write its id as {short_id(parent)}"
    elif not is_dotted(id):
        way_out = "add that row, or write the name without a dot, which means that it lies in another"
    return InputError(f"the parent of {short_id(id)}, {short_id(parent)}, is missing; {way_out}")
