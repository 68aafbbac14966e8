"""A machine's target shared by renewal cost down a parts list that is given as one table."""

from typing import Annotated

import numpy as np

from relxl._cells.scalars import Words
from relxl._cells.values import CellError, Grid
from relxl._core.allocation.mission import reliability_class
from relxl._core.numerics import Floats
from relxl._core.problems import NumberError
from relxl._functions.allocation.level_table import level_by_level
from relxl._functions.allocation.mission import Hours
from relxl._functions.allocation.ranking import Target, share_columns
from relxl._functions.arguments import cells, choice
from relxl._functions.parts.listing import PartsList, read_parts, shown_figures
from relxl._functions.parts.notes import Topic
from relxl._functions.parts.redundancy import counted_tree
from relxl._functions.registry import Category, Example, worksheet_function
from relxl._functions.review.shares import share_out

_TOPICS: tuple[Topic, ...] = ("list", "share")


@worksheet_function(
    Category.ALLOCATION,
    Example(
        (0.9, 2000, [["id", "part", "cost"], ["1", "Gearbox", 5000], ["2", "Motor", 3000], ["3", "Pump", 2000]]),
        gives=[["id", "part", "P"], ["1", "Gearbox", 0.979814], ["2", "Motor", 0.966584], ["3", "Pump", 0.950297]],
    ),
)
def rank_table(
    P: Target,
    hours: Hours,
    parts: Annotated[Grid, cells("A parts list with its header: id or level, part, cost, quantity, link, fixed")],
    what: Annotated[str, choice(Words("parts", "levels"), "What to give")] = "parts",
) -> Grid:
    """RANK_TREE for a parts list that is one table: each row's share of the target, and what follows from it.

    `parts` gives a header, and then a row for each of the list's: its id and name, `P`, `F`, the weight and exponent,
    the nines (-lg F), the reliability class, and the MTBF that gives P over these hours at a constant failure rate.
    A cost and a share are for one unit: a quantity of 4 works out as four rows would. A bad row gives a warning, and
    errors in the shares that depend on it. `levels` is the papers' layout, as RANK_TREE's `table`.
    """
    listed = read_parts("parts", parts)
    machine, fixed = counted_tree(listed), listed.fixed()
    costs, shares = share_out(listed, machine, P, fixed)
    log_reliability = shares.log_reliability
    _note_needless(listed, log_reliability)
    if what == "levels" and listed.notes.failed(_TOPICS).any():
        raise NumberError(listed.notes.status(_TOPICS))
    listed.notes.pass_on(_TOPICS)
    if what == "levels":
        return level_by_level(machine, costs, shares)
    fixed[listed.tree.root] = P
    reliability = np.where(np.isnan(fixed), shares.reliability, fixed)  # a figure that was typed keeps every digit
    figures = share_columns(shares) | {"P": reliability, "nines": -np.log10(shares.failure)}
    figures["class"] = np.array([np.nan if np.isnan(p) else reliability_class(p) for p in reliability], dtype=float)
    figures["MTBF, h"] = np.where(log_reliability == -np.inf, np.inf, -hours / log_reliability)
    return listed.lay_out({name: shown_figures(each, listed.fitted, CellError.NUM) for name, each in figures.items()})


def _note_needless(parts: PartsList, log_reliability: Floats) -> None:
    needless = (log_reliability == -np.inf) & (log_reliability[parts.tree.parents] > -np.inf)
    for node in np.flatnonzero(needless).tolist():
        sentence = "the fixed parts beside it meet their assembly's target by themselves, so its share is 0"
        parts.warning(node, "share", sentence)
