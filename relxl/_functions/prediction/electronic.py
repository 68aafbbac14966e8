"""Electronic parts by MIL-HDBK-217F: parts count, part stress, and the list of parts."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import takewhile
from typing import Annotated

from relxl._cells.headings import header_row
from relxl._cells.lists import Items
from relxl._cells.periods import period_in
from relxl._cells.scalars import Domain, Words, is_number
from relxl._cells.values import EMPTY, Cell, Grid, column, is_blank
from relxl._core.prediction.mil217 import STRESS_MODELS
from relxl._core.prediction.mil217.count import PART_WORDS, PARTS, count_rate, find_part, read_part
from relxl._core.prediction.mil217.count.rows import Part
from relxl._core.prediction.mil217.environments import read_environment
from relxl._core.prediction.model import Model
from relxl._core.prediction.units import YEARS
from relxl._core.problems import InputError, NotFoundError, collecting_warnings, warn
from relxl._core.wording import shown
from relxl._functions.arguments import items, single, text
from relxl._functions.prediction.model_names import find_stress_model
from relxl._functions.prediction.models import Inputs, rates, worked_form
from relxl._functions.prediction.values import read_in_unit
from relxl._functions.registry import Category, Example, worksheet_function

_FACTOR = Domain("a quality factor", above=0)
_YEARS = Domain("a number of years", at_least=0)
_HEADINGS = Words(
    *("part", "parts", "part type", "type", "kind", "key", "model", "component", "description", "item"),
    *("environment", "quality", "years"),
)
_HEADING_WITHIN = 2


@lru_cache(maxsize=4096, typed=True)
def counted(part: Cell, environment: Cell, quality: Cell, years: Cell) -> tuple[float, Sequence[str]]:
    """One part's rate by parts count, and its warnings."""
    with collecting_warnings() as sentences:
        found = read_part(part)
        if is_blank(environment):
            raise InputError(f'{found.key} needs an environment; give one, such as "ground fixed"')
        where, grade = read_environment(environment), _read_grade(found, quality)
        rate = count_rate(found, where, grade, None if is_blank(years) else read_in_unit(years, _YEARS, YEARS))
    return rate, tuple(sentences)


def _read_grade(part: Part, cell: Cell) -> str | float | None:
    """A part with no quality factor takes any other's grade, so that one quality can serve a whole list."""
    if is_blank(cell):
        return None
    if is_number(cell):
        return _FACTOR.read(cell)
    if part.grades:
        return part.grades.vocabulary.read(cell)
    if not any(other.grades.vocabulary.find(cell) for other in PARTS.values() if other.grades):
        raise InputError(f"{shown(cell)} is not a quality; leave it blank, since {part.key} has no grades")
    return None


@worksheet_function(
    Category.PREDICTION,
    Example((column("film resistor", "ceramic capacitor", "fuse"), "ground fixed"), gives=column(0.16, 0.26, 0.02)),
)
def mil217_count(
    parts: Annotated[Items, items('Each part, as a key of MIL217_PARTS or in words, such as "ceramic capacitor"')],
    environment: Annotated[Items, items('Where they work, such as "GF" or "ground fixed": one for all, or one each')],
    quality: Annotated[
        Items | None, items("The grade, or the factor itself: one for all, or one each. A blank is commercial")
    ] = None,
    years: Annotated[
        Items | None, items("How long a microcircuit's type has been in production; a blank is 2 or more")
    ] = None,
) -> Grid:
    """Failures per million hours of one of each electronic part, by the parts count of MIL-HDBK-217F Notice 2.

    The handbook dates from 1995, and suits comparing designs better than forecasting rates in the field. A row of its
    table that relxl has only computed draws a warning; MIL217_PARTS gives each row's basis and its grades.
    """
    lists = [each for each in (environment, quality, years) if each and len(each) > 1]
    if len(parts) == 1 and lists:
        filled = _below_heading(lists[0])
        named = replace(filled, cells=[parts.cells[0]] * len(filled))
    else:
        named = _below_heading(parts)
    columns = [
        each.beside(named, repeat=True).cells if each else [None] * len(named) for each in (environment, quality, years)
    ]
    if years and period_in(heading := years.headings_over(named)[0]) not in (None, "years"):
        warn(f"years: those under {shown(heading)} were read as years; give them in years")
    results: list[Cell] = []
    doubts: dict[str, list[int]] = {}
    for item, cells in enumerate(zip(named.cells, *columns, strict=True)):
        try:
            rate, sentences = counted(*cells)
        except InputError as error:
            raise (error.at(named.position(item)) if len(named) > 1 or item != named.positions[0] else error) from None
        results.append(rate)
        for sentence in sentences:
            doubts.setdefault(sentence, []).append(item)
    for sentence, (item, *more) in doubts.items():
        place = f"{named.position(item)}{f' (and {len(more)} more)' if more else ''}: "
        warn(sentence if named.shape == (1, 1) else place + sentence)
    return named.lay_out(results)


def _below_heading(words: Items) -> Items:
    """Only a known heading, and a title above it, is passed over: any other word may be a part that was misspelt."""
    filled = words.filled()
    titles = takewhile(lambda cell: not PART_WORDS.find(cell), filled.cells[: min(_HEADING_WITHIN, len(filled) - 1)])
    top = header_row(column(*titles), _HEADINGS.find)
    return filled if top is None else filled.pick(range(top + 1, len(filled)))


_CAPACITOR = STRESS_MODELS["mil217_capacitor"]


@worksheet_function(Category.PREDICTION, Example(("capacitor", worked_form(_CAPACITOR)), gives=0.0465636))
def mil217_stress(
    model: Annotated[Model, single(find_stress_model, 'The kind of part, such as "resistor" or "microcircuit"')],
    *inputs: Inputs,
) -> Grid:
    """Failures per million hours of an electronic part, by the part stress models of MIL-HDBK-217F Notice 2.

    Inputs are given as to the NSWC models. `NSWC_INPUTS("mil217_resistor")` gives a model's form, and NSWC_FACTORS and
    NSWC_CURVE take the same name. The handbook dates from 1995, and suits comparing designs better than forecasting
    rates in the field.
    """
    return rates(model, inputs)


@worksheet_function(
    Category.PREDICTION,
    Example(("fuse",), gives=[["part", "description", "section", "basis"], ["fuse", "fuse", "22.1", "printed N1"]]),
)
def mil217_parts(
    word: Annotated[str | None, text('Only the parts with these words, such as "tantalum"')] = None,
) -> Grid:
    """The parts that MIL217_COUNT rates, with how far each one's figures can be trusted.

    The basis is `printed N2` (a copy of Notice 2's row), `printed N1` (read from Notice 1, and unchanged since),
    `computed` (from the part stress model, at the conditions shown) or `extension` (computed, for a type that the
    handbook's table may not have). The other columns are a caution, the conditions, the grades of quality, other
    names, the model for MIL217_STRESS and the class for STORAGE_RATE.
    """
    header: list[Cell] = ["part", "description", "section", "basis", "caution", "conditions", "qualities"]
    header += ["other names", "stress model", "storage class"]
    return [header, *map(_described, PARTS.values() if word is None else _with_words(word))]


def _with_words(phrase: str) -> list[Part]:
    keys = PART_WORDS.fitting(phrase)
    found = [PARTS[key] for key in keys] or [
        part
        for key, part in PARTS.items()
        if any(phrase.casefold() in name.casefold() for name in [*PART_WORDS.names(key), part.model, part.row.basis])
    ]
    if found := found or list(filter(None, [find_part(phrase)])):
        return found
    raise NotFoundError(f"word: no part has {shown(phrase)}; try one word, or leave it out to see them all")


def _described(part: Part) -> list[Cell]:
    return [
        *(part.key, part.description, part.section, part.row.basis.value),
        part.caution and f"It {part.caution}",
        part.row.conditions,
        ", ".join(part.grades.factors) if part.grades else EMPTY,
        *(", ".join(part.names), part.model, part.storage_class),
    ]
