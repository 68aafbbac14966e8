"""Settings given as pairs of name and value, by which a user says outright what a table's columns are."""

from collections.abc import Iterator, Sequence

from relxl._cells.scalars import Words
from relxl._cells.values import Cell, Grid, is_blank
from relxl._core.problems import InputError, placed_at
from relxl._core.wording import shown

Settings = Sequence[tuple[str, Cell]]


def read_settings(arguments: Sequence[Grid | None], names: Words) -> Settings:
    """From arguments that are a name and then its value, or ranges of such pairs. A blank value sets nothing."""
    settings = []
    for name, value in _pairs(iter(arguments)):
        if not is_blank(value) and (names.find(name) or not _heads_the_values(value)):
            with placed_at("settings"):
                settings.append((names.read(name), value))
    return settings


def values_of(settings: Settings, name: str) -> list[Cell]:
    return [value for setting, value in settings if setting == name]


def one_value(settings: Settings, name: str) -> Cell:
    """None if it is not set."""
    first, *others = dict.fromkeys(values_of(settings, name) or [None])
    if others:
        raise InputError(f"settings, {name}: is both {shown(first)} and {shown(others[0])}; keep one")
    return first


def _pairs(arguments: Iterator[Grid | None]) -> Iterator[tuple[Cell, Cell]]:
    for grid in arguments:
        if grid is None:
            continue
        if len(grid) == len(grid[0]) == 1:
            if not is_blank(name := grid[0][0]):
                if (values := next(arguments, [])) == []:
                    raise InputError(f"settings: {shown(name)} has no value after it; give each name and its value")
                yield from ((name, value) for row in values or [] for value in row)
        elif len(grid[0]) == 2:
            yield from ((name, value) for name, value in grid)
        elif len(grid) == 1 and len(grid[0]) % 2 == 0:
            yield from zip(grid[0][::2], grid[0][1::2], strict=True)
        else:
            raise InputError("settings: a range of them has two columns, the names and the values")


def _heads_the_values(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.strip().casefold() in ("value", "column")
