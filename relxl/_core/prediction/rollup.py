"""Constant failure rates added up a tree in which every part must work."""

import numpy as np

from relxl._core.numerics import Floats
from relxl._core.structure.tree import Tree


def roll_up(tree: Tree, own_rates: Floats, quantities: Floats) -> Floats:
    """The rate of one of each node, with all below it. A quantity counts a node in one of its parent."""
    of_one = own_rates.copy()
    for group in reversed(tree.groups):
        of_one[group.parents] += (of_one[group.children] * quantities[group.children]).sum(axis=1)
    return of_one


def numbers_in_machine(tree: Tree, quantities: Floats) -> Floats:
    """Each node's quantity times those of the assemblies above it."""
    in_machine = quantities.copy()
    for group in tree.groups:
        in_machine[group.children] *= in_machine[group.parents, np.newaxis]
    return in_machine
