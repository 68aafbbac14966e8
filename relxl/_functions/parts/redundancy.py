"""A parts list's links, read together with its quantities."""

from dataclasses import replace

import numpy as np

from relxl._cells.values import Cell
from relxl._core.problems import InputError, warn
from relxl._core.structure.tree import ALL, Tree
from relxl._core.structure.upward import MOST_MEMBERS
from relxl._core.wording import shown
from relxl._functions.allocation.links import read_link, says_parallel, says_series
from relxl._functions.parts.listing import PartsList, refuse_error


def counted_tree(parts: PartsList) -> Tree:
    """In a redundant group each unit is a member: one row of quantity 3 can be 2 of 3."""
    quantities = np.where(parts.fitted, parts.quantities, 0)
    in_series = replace(parts.tree, quantities=quantities)
    needed = in_series.needed.copy()
    for node, cell in enumerate(parts.cells("link")):
        if cell is not None and quantities[node] and not says_series(cell):
            with parts.noting(node, "list", "link"):
                needed[node] = _needed(refuse_error(cell), quantities[in_series.members(node)].tolist())
    return replace(in_series, needed=needed) if needed.any() else in_series


def _needed(link: Cell, quantities: list[float]) -> int:
    if not all(quantity.is_integer() for quantity in quantities):
        raise InputError(f"{shown(link)} joins units, so the quantities in it must be whole numbers")
    units = int(sum(quantities))
    needed = read_link(link, units)
    if units > len(quantities) and needed < units > MOST_MEMBERS:
        raise InputError(f"joins {units:,} units; a redundant group with quantities may have up to {MOST_MEMBERS}")
    if says_parallel(link) and units == 1:
        warn("is parallel but has one child; give each spare a row, or the child its quantity")
    elif says_parallel(link) and units > len(quantities) > 1:
        warn(f"was read as any one of {units} units, counting the quantities; write 1 of {units} to confirm that")
    return ALL if needed == units else needed
