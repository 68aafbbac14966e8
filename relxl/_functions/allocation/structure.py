"""Bottom-up: the reliability of a group or a tree, from those of its parts."""

import math
import re
from collections.abc import Sequence
from typing import Annotated

import numpy as np

from relxl._cells.lists import Items, Numbers
from relxl._cells.scalars import PROBABILITY, TARGET, Domain, Words
from relxl._cells.values import Grid, column
from relxl._core.numerics import Floats
from relxl._core.problems import warn
from relxl._core.structure.groups import combine, units_needed
from relxl._core.structure.tree import Tree
from relxl._core.structure.upward import evaluate_tree, log_importance
from relxl._core.wording import shown
from relxl._functions.allocation.ids import Ids, Outline
from relxl._functions.allocation.links import Links, linked_tree
from relxl._functions.allocation.ranking import Needed, read_needed
from relxl._functions.arguments import cells, choice, items, number, numbers
from relxl._functions.registry import Category, Example, worksheet_function

Reliabilities = Annotated[Numbers, numbers(PROBABILITY, "Each item's reliability", block=True)]
More = Annotated[Grid | None, cells("More reliabilities or lists of them, as SUM takes")]

_UNIT = Domain("a reliability that spares can build on", above=0, at_most=1)
_HEADS_FAILING = re.compile(
    r"^[FQ](\(t\))?$|(?i:unreliab|probability of fail|failure prob|вероятность отказа)(?!ure.free)"
)
_THREE = column(0.9, 0.8, 0.7)


@worksheet_function(Category.ALLOCATION, Example((_THREE,), gives=0.504))
def rel_series(reliabilities: Reliabilities, *more: More) -> float:
    """The reliability of independent items that must all work: their product."""
    values = _joined(reliabilities, more)
    return _group(len(values), values)


@worksheet_function(Category.ALLOCATION, Example((_THREE,), gives=0.994))
def rel_parallel(reliabilities: Reliabilities, *more: More) -> float:
    """The reliability of independent items, all running, of which any one suffices: 1 - Π(1 - P)."""
    return _group(1, _joined(reliabilities, more))


@worksheet_function(Category.ALLOCATION, Example((2, _THREE), gives=0.902))
def rel_kofn(k: Needed, reliabilities: Reliabilities) -> float:
    """The reliability of independent items, all running, of which any k suffice.

    List every item, even where they are alike. Unless k is 1 or all of them, there may be up to 5,000.
    """
    needed = read_needed(k, len(reliabilities.values))
    return _group(needed, reliabilities.values)


@worksheet_function(Category.ALLOCATION, Example((0.999, 0.8), gives=5), elementwise=True)
def rel_redundancy(
    P: Annotated[float, number(TARGET, "The reliability required of the group")],
    unit: Annotated[float, number(_UNIT, "The reliability of one unit")],
) -> int:
    """The fewest like units in parallel, the first one included, that reach reliability P."""
    return units_needed(P, unit)


@worksheet_function(
    Category.ALLOCATION,
    Example(
        (column("0", "1", "2", "2.1", "2.2"), column("", 0.9, "", 0.8, 0.7), column("", "", "parallel", "", "")),
        gives=column(0.846, 0.9, 0.94, 0.8, 0.7),
    ),
)
def rel_tree(
    ids: Ids,
    reliabilities: Annotated[Items, items("Each part's reliability; blank on an assembly's row")],
    links: Links = None,
    what: Annotated[str, choice(Words("P", "F", "importance", "system"), "What to give")] = "P",
) -> Grid | float:
    """Each row's reliability, worked up from the parts of a structure; or its importance; or the machine's alone.

    `importance` is Birnbaum's: the gain in the machine's reliability for each unit gained in that row's.
    `system` is one number. A part with no reliability is an error. An assembly's comes from its children,
    with a warning if its row holds a different one.
    """
    tree = linked_tree(ids, links)
    reliability, log_reliability = evaluate_rows(ids, tree, reliabilities)
    if what == "system":
        return float(reliability[tree.root])
    if what == "importance":
        return ids.lay_out(np.exp(log_importance(tree, log_reliability)))
    return ids.lay_out(reliability if what == "P" else -np.expm1(log_reliability))


def evaluate_rows(outline: Outline, tree: Tree, reliabilities: Items) -> tuple[Floats, Floats]:
    """Every node's P and ln P, from a column of the parts' reliabilities."""
    typed = outline.part_numbers(reliabilities, PROBABILITY)
    if _HEADS_FAILING.search(heading := reliabilities.headings_over(outline.items)[0]):
        warn(f"{reliabilities.name}: those under {shown(heading)} were read as reliabilities; give 1 less each")
    log_reliability = evaluate_tree(tree, np.log(typed))
    reliability = np.where(tree.is_part, typed, np.exp(log_reliability))
    rows = outline.rows_of(reliabilities.name)
    for node in np.flatnonzero(np.abs(typed - reliability) > 1e-9).tolist():
        warn(
            f"{rows.place(node)}: {shown(typed[node])} went unused, since the children of {tree.name(node)} give "
            f"{reliability[node]:.12g}; if the assembly can fail by itself, add that as a part in series"
        )
    return reliability, log_reliability


def _joined(first: Numbers, more: Sequence[Grid | None]) -> Floats:
    lists = (Items.of(f"argument {place}", grid, block=True) for place, grid in enumerate(more, 2) if grid is not None)
    return np.concatenate([first.values, *(items.below_header().numbers(PROBABILITY) for items in lists)])


def _group(needed: int, reliabilities: Floats) -> float:
    return math.exp(combine(needed, np.log(reliabilities)))
