"""A Weibull law for each part that has lives in the field."""

import re
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from relxl._cells.headings import header_row, is_unit, split_unit
from relxl._cells.lists import Items
from relxl._cells.periods import hours_in, period_in, period_named, tens_in
from relxl._cells.tables import Role, Schema
from relxl._cells.values import Cell, Grid, is_blank
from relxl._core.life.cautions import warn_of_extrapolation
from relxl._core.life.data import LifeData
from relxl._core.life.fitting import fit_law
from relxl._core.life.laws import WEIBULL
from relxl._core.prediction.units import HOUR
from relxl._core.prediction.units.typed import conversion
from relxl._core.problems import InputError, collecting_warnings, warn
from relxl._core.wording import shown, word_key
from relxl._functions.allocation.ids import ID_HEADINGS
from relxl._functions.life.data import read_lives
from relxl._functions.life.reading.senses import is_unit_of_life
from relxl._functions.parts.evidence import rows_by_part
from relxl._functions.parts.listing import PartsList, refuse_error

_CONFIDENCE = 0.9  # the lower of these two-sided bounds is a one-sided 95% bound
_OWNER = Schema(Role("id", "part id, ref, designator"), Role("part", ID_HEADINGS["part"], any_one=True))
_OTHER_MEASURES = {"mileage", "distance", "odometer", "laufleistung", "пробег"}
_HOURS_OF_WORK = re.compile(r"\b(?:\w+stunden|мото[-\w]*|ore|godziny)\b", re.IGNORECASE)
_ROW = re.compile(r"\brow (\d+)")


@dataclass(frozen=True)
class FieldFit:
    shape: float
    scale: float
    """In hours."""
    lower: float
    """The reliability's one-sided 95% bound at the hours required."""


@dataclass(frozen=True)
class FieldTable:
    header: tuple[Cell, ...]
    rows: dict[int, dict[int, tuple[Cell, ...]]]
    """Each node's, by their place in the argument, without the columns that name the part."""

    def fit(self, parts: PartsList, node: int, shape: float | None, hours: float) -> FieldFit | None:
        rows = self.rows.get(node)
        if rows is None:
            sentence = "is given, but the part has no lives in the field; add them, or clear the shape"
            parts.error(node, "estimate", sentence, "shape")
            return None
        fit, sentences = _fit((self.header, *rows.values()), shape, hours)
        places = [0, 0, *(position + 1 for position in rows)]
        for sentence in sentences:
            in_table = _ROW.sub(lambda row: f"row {places[min(int(row[1]), len(places) - 1)]}", sentence)
            (parts.notes.warning if fit else parts.notes.error)(node, "estimate", in_table)
        return fit


def read_field(parts: PartsList, grid: Grid | None) -> FieldTable:
    if grid is None:
        return FieldTable((), {})
    if (top := header_row(grid, _OWNER.role_of)) is None:
        sentence = "field: no column is headed id; include a header row with id, time, status and count"
        parts.notes.error(parts.tree.root, "field", sentence)
        return FieldTable((), {})
    roles = [_OWNER.role_of(heading) for heading in grid[top]]
    owner = roles.index("id" if "id" in roles else "part")
    kept = [index for index, role in enumerate(roles) if role is None]
    positions = [row for row in range(top + 1, len(grid)) if not all(map(is_blank, grid[row]))]
    ids = Items("field", [grid[row][owner] for row in positions], positions, (len(grid), 1))
    rows = {
        node: {positions[item]: tuple(grid[positions[item]][index] for index in kept) for item in items}
        for node, items in rows_by_part(parts, ids, "field").items()
    }
    return FieldTable(tuple(grid[top][index] for index in kept), rows)


@lru_cache(maxsize=1024)
def _fit(rows: tuple[tuple[Cell, ...], ...], shape: float | None, hours: float) -> tuple[FieldFit | None, list[str]]:
    """An edit to one part leaves the others' fits as they were. The sentences count the rows from the header."""
    try:
        with collecting_warnings() as doubts:
            data = _lives_in_hours(list(map(list, rows)))
            fit = fit_law(WEIBULL, data, "mle", "likelihood", _CONFIDENCE, shape)
            if hours > data.end_times.max():
                warn("the hours required are beyond the longest life seen, so the fit is extrapolated")
        with collecting_warnings() as about_other_ages:  # such as the B10 life, which a review does not use
            warn_of_extrapolation(fit.distribution, data)
    except InputError as error:
        return None, [_about_field(str(error))]
    except ArithmeticError:
        return None, ["field: the lives are too large or too small to fit; check them"]
    most_z = np.inf if fit.bounds is None else fit.bounds.z_at(np.array([hours]))[1][0]
    law = fit.distribution
    return FieldFit(1 / law.sigma, np.exp(law.mu), np.exp(-np.exp(most_z))), [
        _about_field(doubt) for doubt in doubts if doubt not in about_other_ages
    ]


def _lives_in_hours(grid: Grid) -> LifeData:
    Items.of("field", grid, block=True).read(refuse_error)
    lives = read_lives(grid, name="field")
    name, unit = split_unit(str(lives.heading or ""))
    unit = unit or _unit_in(name) or "h"
    with suppress(InputError):
        return lives.data.scaled(conversion(unit, HOUR).scale)
    if period := period_named(unit):
        return lives.data.scaled(hours_in(period))
    raise InputError(f"field: {shown(lives.heading)} is not in a unit of time; give the lives in hours")


def _unit_in(name: str) -> str:
    """Its last word that is one. That in ``Hours after 5 years`` gives way to the other, as it follows a number."""
    if tens_in(name) or period_in(name) == "thousands of hours":
        return name  # whose multiple must not be lost
    pairs = pairwise(["", *word_key(_HOURS_OF_WORK.sub("h", name)).split("_")])
    units = [(before, word) for before, word in pairs if _counts_life(word) or (before == "in" and period_in(word))]
    return max(reversed(units), key=lambda pair: not pair[0].isdecimal(), default=("", ""))[1]


def _counts_life(word: str) -> bool:
    return (is_unit(word) and word not in ("in", "t")) or is_unit_of_life(word) or word in _OTHER_MEASURES


def _about_field(sentence: str) -> str:
    return sentence if sentence.startswith("field") else f"field: {sentence}"
