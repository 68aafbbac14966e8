"""Two indexes that keep the search for precedents and dependents from growing with the workbook."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product
from typing import Generic, NamedTuple, TypeVar

from relxl._headless.addresses import Address, Area, new_area


class CellSet:
    """A set of cells that can be asked for one that lies in an area."""

    def __init__(self, addresses: Iterable[Address] = ()) -> None:
        # Rows are negated, because cells leave from the top down and a list shrinks cheaply at its end.
        self._sheets: defaultdict[int, dict[int, list[int]]] = defaultdict(dict)
        columns: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
        for sheet, row, column in addresses:
            columns[sheet, column].append(-row)
        for (sheet, column), rows in sorted(columns.items()):
            self._sheets[sheet][column] = sorted(rows)

    def add(self, area: Area) -> None:
        """Add cells, none of which is in the set."""
        sheet, top, left, bottom, right = area
        columns = self._sheets[sheet]
        for column in range(left, right + 1):
            rows = columns.setdefault(column, [])
            place = bisect_left(rows, -bottom)
            rows[place:place] = range(-bottom, 1 - top)

    def remove(self, area: Area) -> None:
        """Remove cells, all of which are in the set."""
        sheet, top, left, bottom, right = area
        columns = self._sheets[sheet]
        for column in range(left, right + 1):
            rows = columns[column]
            place = len(rows) - 1 if rows[-1] == -bottom else bisect_left(rows, -bottom)
            del rows[place : place + bottom - top + 1]
            if not rows:
                del columns[column]

    def all_in(self, area: Area) -> Iterator[Address]:
        for column, rows in self._sheets[area.sheet].items():
            if area.left <= column <= area.right:
                inside = rows[bisect_left(rows, -area.bottom) : bisect_left(rows, 1 - area.top)]
                yield from ((area.sheet, -row, column) for row in reversed(inside))

    def first_in(self, area: Area) -> Address | None:
        sheet, top, left, bottom, right = area
        columns = self._sheets[sheet]
        if left == right and ((rows := columns.get(left)) is None or -rows[-1] > bottom):
            return None
        for column in range(left, right + 1) if right - left < len(columns) else sorted(columns):
            if (rows := columns.get(column)) and left <= column <= right:
                place = bisect_left(rows, 1 - top)
                if place and -rows[place - 1] <= bottom:
                    return sheet, -rows[place - 1], column
        return None


Owner = TypeVar("Owner")
_Scale = tuple[int, int]


class AreaIndex(Generic[Owner]):
    """Areas, each filed with its owner, that can be asked for those which touch another area.

    Each lies in a grid of squares at least its own size, so it is in at most four squares.
    """

    def __init__(self) -> None:
        self._sheets: defaultdict[int, dict[_Scale, dict[tuple[int, int], set[tuple[Area, Owner]]]]] = defaultdict(dict)

    def add(self, area: Area, owner: Owner) -> None:
        scale = ((area.bottom - area.top).bit_length() + 2) // 3 * 3, (area.right - area.left).bit_length()
        squares = self._sheets[area.sheet].setdefault(scale, {})
        for square in product(*_squares_under(area, scale)):
            squares.setdefault(square, set()).add((area, owner))

    def touching(self, area: Area, *, take: bool = False) -> Iterator[tuple[Area, Owner]]:
        """The entries that overlap an area, some perhaps twice. `take` removes them from the squares searched."""
        _, top, left, bottom, right = area
        for scale, squares in self._sheets[area.sheet].items():
            rows, columns = _squares_under(area, scale)
            for square in product(rows, columns) if len(rows) * len(columns) <= len(squares) else squares:
                if entries := squares.get(square):
                    found = [
                        entry
                        for entry in entries
                        if (at := entry[0]).top <= bottom and at.bottom >= top and at.left <= right and at.right >= left
                    ]
                    if take:
                        entries.difference_update(found)
                    yield from found


def _squares_under(area: Area, scale: _Scale) -> tuple[range, range]:
    down, across = scale
    return range(area.top >> down, (area.bottom >> down) + 1), range(area.left >> across, (area.right >> across) + 1)


class Copies:
    """The cells of a column that hold one formula. Blank rows, subtotals and the like may lie between them."""

    def __init__(self, sheet: int, column: int, rows: list[int]) -> None:
        """The rows must be in order."""
        self.addresses = [(sheet, row, column) for row in rows]
        self.span = Area(sheet, rows[0], column, rows[-1], column)
        breaks = [(above, below) for above, below in pairwise(rows) if below - above > 1]
        tops, bottoms = [rows[0], *(below for _, below in breaks)], [*(above for above, _ in breaks), rows[-1]]
        self.parts = [new_area((sheet, top, column, bottom, column)) for top, bottom in zip(tops, bottoms, strict=True)]
        """Each unbroken."""


class Sliding(NamedTuple):
    """What a reference sweeps as its formula is filled down a column."""

    swept: Area
    column: Area

    def read_from(self, part: Area) -> Area:
        """The cells that the formulas in a part of the column read."""
        (sheet, top, left, bottom, right), column = self
        return new_area((sheet, top + part.top - column.top, left, bottom - column.bottom + part.bottom, right))

    def readers_of(self, area: Area) -> Area:
        swept, column = self
        top, bottom = column.bottom - (swept.bottom - area.top), column.top + (area.bottom - swept.top)
        return column._replace(top=max(top, column.top), bottom=min(bottom, column.bottom))


class Readers:
    """Which formulas read which cells. It may name one that no longer does, but misses none."""

    def __init__(self) -> None:
        self._index = AreaIndex[Area]()
        self._sliding = AreaIndex[Area]()
        self._filed: dict[Area, list[Area]] = {}
        self._unfiled: list[tuple[Area, list[Area], Sequence[Sliding]]] = []
        self._reads: dict[Address, tuple[list[Area], Sequence[Sliding]]] = {}
        self.order: dict[Address, int] = {}
        """The order in which the formulas were first noted, up to the last search."""

    def note(self, formulas: Area, reads: list[Area], sliding: Sequence[Sliding] = ()) -> None:
        """For one formula or a column of them. Filing waits for the first search, which most single runs never make."""
        if formulas.top == formulas.bottom:
            self._reads[formulas[:3]] = reads, sliding
        else:
            self._reads.update(dict.fromkeys(formulas.addresses(), (reads, sliding)))
        if sliding or self._filed.get(formulas) != reads:
            self._unfiled.append((formulas, reads, sliding))

    def read_by(self, formula: Address) -> list[Area]:
        """What a formula read last."""
        reads, sliding = self._reads.get(formula, ([], ()))
        return reads + [each.read_from(Area.at(formula)) for each in sliding]

    def of(self, area: Area, *, many: bool) -> Iterator[Area]:
        """With `many`, each is forgotten until it is noted again, so that a column of running totals is found once."""
        for formulas, reads, sliding in self._unfiled:
            self.order.setdefault(formulas.corner, len(self.order))
            self._filed[formulas] = reads
            for read in set(reads):
                self._index.add(read, formulas)
            for each in sliding:
                self._sliding.add(each.read_from(formulas), formulas)
        self._unfiled.clear()
        for _, formulas in self._index.touching(area, take=many):
            if many:
                self._filed.pop(formulas, None)
            yield formulas
        for entry in self._sliding.touching(area):
            yield Sliding(*entry).readers_of(area)
