"""A parts list as read: a tree, each column's cells, and notes on the rows."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from relxl._cells.scalars import COST, Domain
from relxl._cells.tables import Table
from relxl._cells.text import as_text
from relxl._cells.values import EMPTY, Cell, CellError, Grid, is_blank
from relxl._core.numerics import Floats
from relxl._core.prediction.rollup import numbers_in_machine
from relxl._core.problems import InputError, collecting_warnings
from relxl._core.structure.tree import Tree, short_id
from relxl._core.wording import shown
from relxl._functions.allocation.id_spelling import is_total, whole_among_parts
from relxl._functions.allocation.ranking import FIXED
from relxl._functions.parts.columns import PIECES
from relxl._functions.parts.finding import find_parts
from relxl._functions.parts.notes import Notes, Topic
from relxl._functions.parts.outline import place_rows

QUANTITY = Domain("a quantity", at_least=0, at_most=1e12)

_PIECES = re.compile(rf"^\s*[x×]|(?<=[\d ])(?:{PIECES})\.?\s*$", re.IGNORECASE)
_CURRENCY = re.compile(r"[$€£¥₽₴₹]|\b(?:usd|eur|gbp|rub|uah|руб|грн)\b\.?", re.IGNORECASE)
_SIGNS = {"usd": "$", "eur": "€", "gbp": "£", "rub": "₽", "руб": "₽", "uah": "₴", "грн": "₴"}
_LONGEST_LABEL = 60


@dataclass
class PartsList:
    """Node i is row i. A machine with no row of its own is one more node, the last."""

    table: Table
    tree: Tree
    notes: Notes
    names: list[str]

    def cells(self, role: str) -> list[Cell]:
        """A cell for each node, None where it is blank or the column is absent."""
        cells = self.table.found[role].items.cells if role in self.table.found else []
        filled = [None if type(cell) is str and not cell.strip() else cell for cell in cells]
        return filled + [None] * (len(self.tree) - len(filled))

    def heading(self, role: str) -> str:
        return self.table.found[role].heading if role in self.table.found else ""

    @cached_property
    def positions(self) -> Sequence[int]:
        return self.table.all[0].items.positions

    def place(self, node: int, role: str = "") -> str:
        """``parts, row 12, Cost``."""
        row = f", row {self.positions[node] + 1}" if node < len(self.positions) else ""
        heading = " ".join(self.heading(role).split()) or role
        return f"{self.table.name}{row}{', ' if heading else ''}{heading}"

    def error(self, node: int, topic: Topic, sentence: str, role: str = "") -> None:
        """A note on a row, or on its cell in one column, which starts with that place."""
        self.notes.error(node, topic, f"{self.place(node, role)}: {sentence}")

    def warning(self, node: int, topic: Topic, sentence: str, role: str = "") -> None:
        self.notes.warning(node, topic, f"{self.place(node, role)}: {sentence}")

    def numbers(self, role: str, topic: Topic, domain: Domain, bare: Callable[[str], str] = str) -> Floats:
        """NaN for a blank, and for a bad cell, which becomes its row's error if that is fitted.

        `bare` takes off what may stand beside a number in text.
        """
        cells = self.cells(role)
        values = np.array([cell if type(cell) is float else np.nan for cell in cells])
        values[~domain.allows_each(values)] = np.nan
        for node in np.flatnonzero(np.isnan(values)).tolist():
            if (cell := cells[node]) is not None and (role == "quantity" or self.fitted[node]):
                with self.noting(node, topic, role):
                    values[node] = domain.read(bare(cell) if isinstance(cell, str) else refuse_error(cell))
        return values

    @contextmanager
    def noting(self, node: int, topic: Topic, role: str = "") -> Iterator[None]:
        """An error or a warning in the block becomes a note on this cell."""
        with collecting_warnings() as doubts:
            try:
                yield
            except InputError as error:
                self.error(node, topic, str(error), role)
        for sentence in doubts:
            self.warning(node, topic, sentence, role)

    @cached_property
    def quantities(self) -> Floats:
        """In one of the assembly above. A blank is 1."""
        return np.nan_to_num(self.numbers("quantity", "list", QUANTITY, _without_pieces), nan=1)

    @cached_property
    def in_machine(self) -> Floats:
        return numbers_in_machine(self.tree, self.quantities)

    @cached_property
    def fitted(self) -> NDArray[np.bool_]:
        """False for a row with quantity 0, and for all in it. Such a row needs nothing else."""
        return numbers_in_machine(self.tree, np.sign(self.quantities)) > 0

    def costs(self) -> Floats:
        first = _currency_in(self.heading("cost"))
        unlike = []
        for node, (cost, beside) in enumerate(zip(self.cells("cost"), self.cells("currency"), strict=True)):
            if cost is not None and (beside is not None or type(cost) is str) and self.fitted[node]:
                own = _currency_in(as_text(cost)) or _currency_in(as_text(beside)) or as_text(beside).upper()
                if own and own != (first := first or own):
                    sentence = f"{shown(cost)} is not in {first}, as the other costs are; use one currency"
                    self.error(node, "share", sentence, "cost")
                    unlike.append(node)
        costs = self.numbers("cost", "share", COST, lambda cell: _CURRENCY.sub("", cell, count=1))
        costs[unlike] = np.nan
        return costs

    def fixed(self) -> Floats:
        return self.numbers("fixed", "share", FIXED)

    def inherited(self, role: str, of_machine: Cell) -> list[Cell]:
        return inherit(self.tree, self.cells(role), of_machine)

    def lay_out(self, columns: dict[str, Sequence[Cell]]) -> Grid:
        """The id, the name and these columns, under their headings, and each row beside its row of the list."""
        columns = {"id": self.tree.ids, "part": self.names, **columns}
        grid: Grid = [[EMPTY] * len(columns)] * self.table.all[0].items.shape[0]
        grid[self.table.top] = list(columns)
        for position, row in zip(self.positions, zip(*columns.values(), strict=True), strict=False):
            grid[position] = list(row)
        return grid


def read_parts(name: str, grid: Grid) -> PartsList:
    """Refuses a table whose columns are unclear. What is wrong with a single row goes into the notes."""
    with collecting_warnings() as doubts:
        table = find_parts(name, grid)
        placed = place_rows(table)
    tree, names = placed.tree, _names(table, len(placed.tree))
    labels = [
        short_id(id) if id == part else f"{short_id(id)} {cut_to(_LONGEST_LABEL, part)}".strip()
        for id, part in zip(tree.ids, names, strict=True)
    ]
    parts = PartsList(table, tree, Notes(tree, [label or "a row with no id" for label in labels]), names)
    for sentence in doubts:
        parts.notes.warning(tree.root, "list", sentence)
    for node, fault in placed.faults.items():
        parts.error(node, "list", fault, placed.role)
    for node in (node for node, part in enumerate(names) if is_total(part) and tree.is_part[node]):
        parts.error(node, "list", "is named as a total is; clear its id, or rename it")
    wholes = dict(chain(whole_among_parts(tree.ids, tree.is_part), whole_among_parts(names, tree.is_part)))
    for node, sentence in wholes.items():
        parts.warning(node, "list", sentence)
    return parts


def cut_to(most: int, label: str) -> str:
    return label if len(label) <= most else f"{label[: most - 1].rstrip()}…"


def _currency_in(text: str) -> str:
    """Its sign, or nothing."""
    return _SIGNS.get(found[0].lower().rstrip("."), found[0]) if (found := _CURRENCY.search(text)) else ""


def _without_pieces(text: str) -> str:
    """``4 pcs`` or ``4x``. A bill of materials gives ``4?`` where it is unclear."""
    if text.rstrip().endswith("?"):
        raise InputError(f"{shown(text)} is in doubt; type how many are fitted, which may be 0")
    return _PIECES.sub("", text) or text


def refuse_error(cell: Cell) -> Cell:
    if isinstance(cell, CellError):
        raise InputError(f"holds {cell}; mend that cell first")
    return cell


def inherit(tree: Tree, cells: Sequence[Cell], of_machine: Cell) -> list[Cell]:
    """Each node's own cell, or else that of the assembly that it lies in."""
    cells, parents = [None if is_blank(cell) else cell for cell in cells], tree.parents.tolist()
    if cells[tree.root] is None:
        cells[tree.root] = of_machine
    for node in np.argsort(tree.levels, kind="stable").tolist():
        if cells[node] is None:
            cells[node] = cells[parents[node]]
    return cells


def shown_figures(values: Floats, applies: NDArray[np.bool_], error: CellError) -> list[Cell]:
    """Empty where a figure does not apply or is infinite, and `error` where it is not known."""
    cells = values.astype(object)
    cells[np.isnan(values)] = error
    cells[~applies | np.isinf(values)] = EMPTY
    return list(cells)


def padded(rows: Grid, height: int) -> Grid:
    """A view keeps its size, so that a chart can be drawn from it."""
    blank: list[Cell] = [EMPTY] * len(rows[0])
    return rows + [blank] * (height - len(rows))


def _names(table: Table, nodes: int) -> list[str]:
    names = [""] * nodes
    for column in table.with_roles("part number", "description", "part"):
        for item, cell in enumerate(column.items.cells):
            names[item] = as_text(cell) or names[item]
    return names
