"""A machine as a tree of assemblies and parts, arranged so that it is walked in arrays and never by recursion.

A quantity of n works out just as n rows of their own would, and every figure is for one unit of its row.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from relxl._core.numerics import Floats, Indices

MACHINE = "0"
ALL = 0
"""In place of the number needed, for an assembly in series."""
_LONGEST_NAME = 40


@dataclass(frozen=True)
class Groups:
    """Assemblies of one level that have as many members, and need as many of them, as each other."""

    parents: Indices
    children: Indices
    """A row of members for each parent."""
    needed: int


@dataclass(frozen=True)
class Tree:
    """Nodes in any order. One of them, the root, is the machine."""

    ids: Sequence[str]
    parents: Indices
    """The root is its own parent."""
    needed: Indices
    """How many of the units in each assembly must work, or `ALL`."""
    quantities: Floats
    """In one of the parent. Whole numbers in a redundant group."""

    @classmethod
    def in_series(cls, ids: Sequence[str], parents: Indices) -> "Tree":
        return cls(ids, parents, np.full(len(parents), ALL), np.ones(len(parents)))

    def __len__(self) -> int:
        return len(self.parents)

    def name(self, node: int) -> str:
        """A node as a message calls it."""
        return "the machine" if node == self.root else short_id(self.ids[node])

    @cached_property
    def root(self) -> int:
        return int(np.flatnonzero(self.parents == np.arange(len(self)))[0])

    @cached_property
    def child_counts(self) -> Indices:
        return np.bincount(np.delete(self.parents, self.root), minlength=len(self))

    @cached_property
    def is_part(self) -> NDArray[np.bool_]:
        """Which nodes have no children."""
        return np.logical_not(self.child_counts)

    @cached_property
    def levels(self) -> Indices:
        """Steps from the root. Each round doubles the distance covered, so 1,000 levels take ten."""
        levels: Indices = (np.arange(len(self)) != self.root).astype(np.intp)
        above = self.parents
        while (above != self.root).any():
            levels, above = levels + levels[above], above[above]
        return levels

    @cached_property
    def is_in_series(self) -> NDArray[np.bool_]:
        """Which nodes lie in an assembly that needs all its units. The root goes by its own link."""
        return np.equal(self.needed[self.parents], ALL)

    @cached_property
    def counts(self) -> Floats:
        """The units that each member stands for: its quantity in series, and 1 in a redundant group."""
        return np.where(self.is_in_series & (self.quantities > 0) & (self.levels > 0), self.quantities, 1)

    def members(self, assembly: int) -> Indices:
        """The children that are fitted. In a redundant group each is there as many times as its quantity."""
        members, starts = self._members
        return members[starts[assembly] : starts[assembly + 1]]

    @cached_property
    def groups(self) -> list[Groups]:
        """Every assembly with its members, from the top down. Reverse it to work upwards."""
        members, starts = self._members
        sizes = np.diff(starts)
        assemblies, needed = np.flatnonzero(sizes), np.where(self.needed == ALL, sizes, self.needed)
        kinds = np.stack([needed, sizes, self.levels])[:, assemblies]
        order = np.lexsort(kinds)
        return [
            Groups(parents, members[starts[parents, None] + np.arange(sizes[parents[0]])], int(needed[parents[0]]))
            for parents in np.split(assemblies[order], np.flatnonzero(np.diff(kinds[:, order]).any(axis=0)) + 1)
            if len(parents)
        ]

    def summed_where_blank(self, values: Floats) -> Floats:
        """The values, with each assembly's NaN replaced by the sum of its units'."""
        values = values.copy()
        for group in reversed(self.groups) if np.isnan(values).any() else ():
            given, sums = values[group.parents], (values[group.children] * self.counts[group.children]).sum(axis=1)
            values[group.parents] = np.where(np.isnan(given), sums, given)
        return values

    @cached_property
    def _members(self) -> tuple[Indices, Indices]:
        """Those of each node in turn, and where each node's start."""
        times = np.where(self.is_in_series, self.quantities > 0, self.quantities)
        times[self.root] = 0
        nodes = np.argsort(self.parents, kind="stable")
        members = nodes.repeat(times[nodes].astype(np.intp))
        return members, np.append(0, np.bincount(self.parents[members], minlength=len(self)).cumsum())


def short_id(dotted: str) -> str:
    """An id that fits in a sentence, however deep it lies."""
    half = _LONGEST_NAME // 2
    return dotted if len(dotted) <= _LONGEST_NAME else f"{dotted[:half].rstrip('.')}...{dotted[-half:].lstrip('.')}"
