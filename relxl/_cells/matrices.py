"""Blocks of numbers that line up with the rows of other tables: by their labels if they have any, or else in order."""

from collections.abc import Sequence
from dataclasses import dataclass

from relxl._cells.headings import heading_key, units_in
from relxl._cells.lists import Items, is_heading
from relxl._cells.scalars import Words, is_number
from relxl._cells.values import Cell, Grid, is_blank
from relxl._core.problems import InputError, warn
from relxl._core.wording import listed, shown, word_key


@dataclass(frozen=True)
class Strip:
    """A row or a column of a block's numbers."""

    index: int
    label: Cell
    is_used: bool


@dataclass(frozen=True)
class Block:
    name: str
    grid: Grid
    rows: list[Strip]
    columns: list[Strip]
    is_turned: bool = False
    """`grid` is the argument's transpose."""

    def items(self, rows: Sequence[int], columns: Sequence[int]) -> Items:
        """The cells where these cross, row by row."""
        height, width = len(self.grid), len(self.grid[0])
        crossings = [(row, column) for row in rows for column in columns]
        cells = [self.grid[row][column] for row, column in crossings]
        if self.is_turned:
            return Items(self.name, cells, [column * height + row for row, column in crossings], (width, height))
        return Items(self.name, cells, [row * width + column for row, column in crossings], (height, width))

    def word_for(self, strips: list[Strip]) -> str:
        return "row" if (strips is self.rows) != self.is_turned else "column"


def read_block(name: str, grid: Grid, over_labels: Words, *, turned: bool = False, names: Sequence[Cell] = ()) -> Block:
    """`over_labels` are the headings that mark the first column as labels, even where it holds numbers.

    The columns' `names`, if known, tell the header from a row of units or remarks under it.
    """
    if turned:
        grid = [list(column) for column in zip(*grid, strict=True)]
    first = next((index for index, row in enumerate(grid) if any(map(is_number, row))), None)
    if first is None:
        raise InputError(f"{name}: holds no numbers; give at least one")
    labels = _label_column(grid, first, over_labels)
    left = 0 if labels is None else labels + 1
    above = [row for row in reversed(range(first)) if any(map(is_heading, grid[row][left:])) or units_in(grid[row])]
    top = above[0] + 1 if above else 0
    header = _header([grid[row] for row in above], left, names) if above else [None] * len(grid[0])
    rows = [
        Strip(index, None if labels is None else row[labels], not all(map(is_blank, row)))
        for index, row in enumerate(grid[top:], start=top)
    ]
    columns = [
        Strip(index, header[index], any(not is_blank(row[index]) for row in (header, *grid[top:])))
        for index in range(left, len(grid[0]))
    ]
    return Block(name, grid, rows, columns, turned)


def _header(upwards: Grid, left: int, names: Sequence[Cell]) -> list[Cell]:
    """The nearest row that has one of the names; or else the nearest, joined to the next if it holds only units."""
    keys = {heading_key(name) for name in names if isinstance(name, str)}
    if named := [row for row in upwards if any(heading_key(cell) in keys for cell in row[left:] if cell)]:
        return named[0]
    if len(upwards) > 1 and (units := units_in(upwards[0])):
        return [f"{cell} [{unit}]" if cell and unit else cell for cell, unit in zip(upwards[1], units, strict=True)]
    return upwards[0]


def read_list(name: str, grid: Grid, over_labels: Words) -> tuple[Block, Strip]:
    """A block of one column, turned if it was typed as a row; and that column."""
    across = sum(any(map(is_number, column)) for column in zip(*grid, strict=True))
    down = sum(any(map(is_number, row)) for row in grid)
    turned = down == 1 and (across > 1 or len(grid[0]) > max(len(grid), 2) or len(grid) == 1)
    block = read_block(name, grid, over_labels, turned=turned)
    used = [column for column in block.columns if column.is_used]
    if len(used) != 1:
        raise InputError(
            f"{name}: has {len(used)} {block.word_for(block.columns)}s of values; give one row or one column"
        )
    return block, used[0]


def _label_column(grid: Grid, first: int, over_labels: Words) -> int | None:
    used = [index for index in range(len(grid[0])) if any(not is_blank(row[index]) for row in grid)]
    if len(used) < 2:
        return None
    cells = [row[used[0]] for row in grid]
    below = [cell for cell in cells[first:] if not is_blank(cell)]
    is_text = below and not any(map(is_number, below))
    corner_is_empty = first > 0 and is_blank(cells[first - 1]) and is_heading(grid[first - 1][used[1]])
    is_numbering = corner_is_empty and below == list(range(1, len(below) + 1))
    return used[0] if is_text or is_numbering or any(map(over_labels.find, cells[:first])) else None


def match_names(block: Block, strips: list[Strip], names: Sequence[Cell], noun: str) -> list[int | None] | None:
    """For each name, the strip that it labels. None if the labels are not these names."""
    used = [strip for strip in strips if strip.is_used]
    labels = [strip.label for strip in used]
    spell = heading_key if len(set(map(heading_key, names))) == len(names) else lambda label: word_key(shown(label))
    item_of = {spell(name): item for item, name in enumerate(names) if not is_blank(name)}
    if len(item_of) < len(names) or not any(spell(label) in item_of for label in labels):
        if all(isinstance(cell, str) and cell.strip() for cell in (*labels, *names)):
            warn(f"{block.name}: its labels are not the {noun}s' names, so they were taken in order")
        return None
    matched: list[int | None] = [None] * len(names)
    for strip in used:
        place = f"{block.name}, {block.word_for(strips)} {strip.index + 1}"
        item = item_of.get(spell(strip.label))
        if item is None:
            raise InputError(f"{place}: {shown(strip.label)} is not a {noun}; use {listed(map(shown, names))}")
        if matched[item] is not None:
            raise InputError(f"{place}: {shown(strip.label)} is there twice; give each {noun} once")
        matched[item] = strip.index
    return matched


def match_order(block: Block, strips: list[Strip], count: int, noun: str, beside: Items | None = None) -> list[int]:
    """A strip for each of `count` things. Empty strips are passed over if that leaves one each, and else count.

    `beside` holds the things in their own argument: a block of the same height may be meant to lie beside it.
    """
    indices, word = [strip.index for strip in strips], block.word_for(strips)
    used = [strip.index for strip in strips if strip.is_used]
    if len(used) == count:
        return used
    lines = [] if beside is None else _lines(beside)
    has_gaps = bool(lines) and lines[-1] - lines[0] >= len(lines)
    readings = [] if has_gaps else [indices[:count]]
    if beside is not None and word == "row" and beside.shape[0] == len(block.grid):
        readings.append(lines[:count])
    possible = {tuple(each) for each in readings if len(each) == count and set(used) <= set(each) <= set(indices)}
    if len(possible) == 1:
        return list(possible.pop())
    if len(used) > count:
        raise InputError(
            f"{block.name}, {word} {used[count] + 1}: has no {noun}, as {_there_are(count, noun)}; "
            f"give one {word} for each {noun}"
        )
    if len(indices) < count:
        raise InputError(
            f"{block.name}: ends at {word} {indices[-1] + 1} with nothing for {noun} {len(indices) + 1}, "
            f"as {_there_are(count, noun)}; give one {word} for each {noun}"
        )
    raise InputError(f"{block.name}: its empty {word}s leave it unclear which {noun} each is for; label each {word}")


def _lines(items: Items) -> list[int]:
    """The row of each item of a column, or the column of each item of a row, which may have labels beside them."""
    rows, columns = zip(*(divmod(position, items.shape[1]) for position in items.positions), strict=True)
    return list(rows if len(set(columns)) == 1 else columns)


def _there_are(count: int, noun: str) -> str:
    return f"there is 1 {noun}" if count == 1 else f"there are {count} {noun}s"
