"""Many parts of any kinds, rated at once, each with its own error or warnings."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from relxl._cells.headings import heading_key, split_unit
from relxl._cells.lists import items_by
from relxl._cells.values import Cell, Grid, is_blank
from relxl._core.prediction.mil217 import STRESS_MODELS
from relxl._core.prediction.mil217.count import PART_WORDS, find_part, no_such_part, way_to_a_part
from relxl._core.prediction.model import Model
from relxl._core.prediction.trace import Rows
from relxl._core.problems import InputError, collecting_warnings
from relxl._core.wording import shown, word_key
from relxl._functions.prediction.electronic import counted
from relxl._functions.prediction.layout import Layout
from relxl._functions.prediction.model_names import mechanical_model, no_such_model, slip_for_a_model, stress_model
from relxl._functions.prediction.reading import Reading

_COUNT_INPUTS = ("environment", "quality", "years")
_PIECES = 4


Input = tuple[Cell, Cell, Cell]
"""A name, a value and a unit."""


class Part(NamedTuple):
    model: Cell
    """A model of either handbook, or a part of the parts count."""
    inputs: Sequence[Input] = ()
    environment: Cell = None
    """This and the quality serve the models that take them, unless `inputs` has its own."""
    quality: Cell = None


class Rated(NamedTuple):
    rate: float
    """Of one, per million hours. NaN with an error."""
    error: InputError | None = None
    warnings: tuple[str, ...] = ()


_Heading = tuple[Cell, Cell]
"""An input's name and unit."""
_Values = tuple[Cell, ...]


def rate_parts(parts: Sequence[Part], library: Grid | None = None) -> list[Rated]:
    """Parts with the same model and the same inputs are evaluated together, as the rows of one table."""
    rated: dict[int, Rated] = {}
    tables: dict[tuple[Model, tuple[_Heading, ...], Cell], dict[_Values, list[int]]] = {}
    for index, part in enumerate(parts):
        inputs = sorted((each for each in part.inputs if not is_blank(each[1])), key=lambda each: str(each[0]))
        names = tuple([heading_key(name) for name, _, _ in inputs])
        try:
            model = _model(part.model, names)
            if model is None:
                rated[index] = _by_count(part, names, inputs)
                continue
        except InputError as error:
            rated[index] = Rated(math.nan, error)
            continue
        material = inputs[names.index("material")][1] if "material" in names else None
        if model.name in STRESS_MODELS:
            shared = (("environment", part.environment, None), ("quality", part.quality, None))
            taken = (each for each in shared if each[0] in model.inputs and each[0] not in names)
            inputs += [each for each in taken if not is_blank(each[1])]
        headings = tuple([(name, unit) for name, _, unit in inputs])
        values = tuple([shown(value) if type(value) is bool else value for _, value, _ in inputs])  # TRUE is not 1
        tables.setdefault((model, headings, material), {}).setdefault(values, []).append(index)
    for (model, headings, material), alike in tables.items():
        results = _rate_table(model, headings, list(alike), None if material is None else library)
        for indices, result in zip(alike.values(), results, strict=True):
            rated |= dict.fromkeys(indices, result)
    return [rated[index] for index in range(len(parts))]


@lru_cache(maxsize=4096)
def _model(cell: Cell, names: tuple[str, ...]) -> Model | None:
    """None stands for parts count. A word that could be either, such as "crystal", goes by the part's inputs."""
    if model := mechanical_model(cell) or STRESS_MODELS.get(word_key(str(cell))):
        return model
    stresses = [name for name in names if name not in _COUNT_INPUTS]
    model, part = stress_model(cell), find_part(cell)
    if part and not stresses:
        return None
    is_unclear = bool(PART_WORDS.fitting(str(cell)))
    if model and (stresses or not is_unclear):
        return model
    if part:
        other = f"name its model {part.model} to rate it by stress" if part.model else "it has no stress model"
        raise InputError(f"{shown(cell)} is rated by parts count, which takes no {stresses[0]}; clear that, or {other}")
    slip = slip_for_a_model(cell)
    if is_unclear or ((PART_WORDS.related(str(cell)) or way_to_a_part(str(cell))) and not slip):
        raise no_such_part(cell)
    raise no_such_model(cell, slip)


def _by_count(part: Part, names: Sequence[str], inputs: Sequence[Input]) -> Rated:
    given = {"environment": part.environment, "quality": part.quality, "years": None}
    for name, (heading, value, beside) in zip(names, inputs, strict=True):
        unit = split_unit(str(heading))[1] if is_blank(beside) else beside
        given[name] = f"{value} {unit}" if unit and name == "years" else value
    rate, sentences = counted(part.model, *given.values())
    return Rated(rate, None, tuple(sentences))


def _rate_table(
    model: Model, headings: Sequence[_Heading], rows: Sequence[_Values], library: Grid | None
) -> list[Rated]:
    """Reading stops at the first bad cell and names only the first doubtful one, so such a table is taken in pieces."""
    refused: set[int] = set()
    try:
        with collecting_warnings() as about_cells:
            rates, remarks = _evaluate(model, headings, rows, library, refused)
    except InputError as error:
        if len(rows) == 1:
            return [Rated(math.nan, error)]
    else:
        if len(rows) == 1 or not about_cells:
            return [Rated(rate, None, (*about_cells, *own)) for rate, own in zip(rates, remarks, strict=True)]
    rated: dict[int, Rated] = {}
    for piece in _pieces(rows, refused):
        rated |= zip(piece, _rate_table(model, headings, [rows[row] for row in piece], library), strict=True)
    return [rated[row] for row in range(len(rows))]


def _pieces(rows: Sequence[_Values], refused: set[int]) -> Iterable[Sequence[int]]:
    """The likely faults apart from the rest: refused rows, text among numbers, odd signs. Failing that, quarters."""
    if refused:
        return filter(None, [[row for row in range(len(rows)) if row not in refused], *([row] for row in refused)])
    alike = items_by(tuple([type(value) is float and value > 0 for value in values]) for values in rows)
    if len(alike) > 1:
        return alike.values()
    size = math.ceil(len(rows) / _PIECES) if len(rows) > 2 * _PIECES else 1
    return (range(start, min(start + size, len(rows))) for start in range(0, len(rows), size))


def _evaluate(
    model: Model, headings: Sequence[_Heading], rows: Sequence[_Values], library: Grid | None, refused: set[int]
) -> tuple[list[float], list[list[str]]]:
    """The rates and each row's remarks. If the model refuses some rows, they are added to `refused`."""
    arguments: list[Grid | None] = [[["library"]], library]
    for (name, unit), values in zip(headings, zip(*rows, strict=True), strict=True):
        heading = name if is_blank(unit) else f"{name} [{unit}]"
        # Under a header of its own, a list's first value cannot be taken for one.
        arguments += [[[heading]], [[value] for value in ((heading, *values) if len(rows) > 1 else values)]]
    remarks: list[list[str]] = [[] for _ in rows]

    def note(which: Rows, sentence: Callable[[int], str]) -> None:
        for row in np.flatnonzero(which).tolist():
            remarks[row].append(sentence(row))

    def place(which: Rows) -> str:
        refused.update(np.flatnonzero(which).tolist())
        return ""

    parts = Reading(Layout(model, arguments)).parts
    return model.evaluate(replace(parts, listener=note, place=place)).values[model.rate].tolist(), remarks
