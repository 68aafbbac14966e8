"""Rates in storage, and over calendar time."""

from functools import lru_cache
from typing import Annotated

from relxl._cells.scalars import RATE, Domain, Words
from relxl._cells.values import Cell
from relxl._core.prediction.mil217 import storage
from relxl._core.prediction.mil217.count import PART_WORDS, PARTS, find_part
from relxl._core.prediction.mil217.environments import read_environment
from relxl._core.prediction.vocabulary import words_in
from relxl._core.problems import NotFoundError, NumberError, warn
from relxl._core.wording import listed, shown
from relxl._functions.arguments import number, single
from relxl._functions.headed_units import as_a_share, in_one_rate_unit
from relxl._functions.prediction.model_names import mechanical_model, stress_model
from relxl._functions.registry import Category, Example, worksheet_function

ONE_SOURCE = "the factors for storage rest on one source, which no other confirms; treat the rate as a rough guide"


class Duty(Domain):
    """A share of the time, for which many type the hours a day."""

    def refusal(self, value: float, subject: str) -> NumberError:
        if 1 < value <= 24:
            typed = shown(value)
            return NumberError(f"{typed} is above 1; did you mean {typed}%, or ={typed}/24 for {typed} hours a day?")
        return super().refusal(value, subject)


_DUTY = Duty("a share of the time", at_least=0, at_most=1)
_CLASSES = Words(
    *storage.CLASSES, also={"integrated_circuit": ["ic"], "circuit_board": ["pcb", "printed circuit board"]}
)
_GROUPS = Words(*storage.GROUPS)
_MODEL_CLASSES = {part.model: part.storage_class for part in PARTS.values()}


@lru_cache(maxsize=1024)
def storage_factor(part: Cell, works: Cell, stored: Cell) -> float:
    """The rate in storage over that in operation, for a class of part, a model or a part of the parts count."""
    return storage.conversion_factor(_read_class(part), _read_place(works), _read_place(stored))


@lru_cache(maxsize=1024)
def _read_class(cell: Cell) -> str:
    if mechanical_model(cell):
        raise NotFoundError(
            f"the storage table has no mechanical parts; give the storage rate of {shown(cell)} yourself"
        )
    if found := _CLASSES.find(cell) or _class_of_part(cell):
        return found
    raise NotFoundError(
        f"the storage table has no factor for {shown(cell)}; give its storage rate yourself, "
        f"or name its class: {listed(storage.CLASSES)}"
    )


def _class_of_part(cell: Cell) -> str:
    if part := find_part(cell):
        return part.storage_class
    if model := stress_model(cell):
        return _MODEL_CLASSES.get(model.name, "")
    # "Tantalum capacitor" is any of six parts, but its class is plain.
    classes = {PARTS[key].storage_class for key in PART_WORDS.fitting(str(cell))}
    named = [name for name in classes if name == "integrated_circuit" or words_in(name) <= words_in(str(cell))]
    return named[0] if len(classes) == len(named) == 1 else ""


def _read_place(cell: Cell) -> str:
    return _GROUPS.find(cell) or read_environment(cell)


def _read_store(cell: Cell) -> str:
    warn(ONE_SOURCE)  # from here, a list has it once and not for every row
    return _read_place(cell)


@worksheet_function(
    Category.PREDICTION,
    Example((0.26, "ceramic capacitor", "ground fixed", "ground benign"), gives=0.026),
    elementwise=True,
)
def storage_rate(
    rate: Annotated[
        float, in_one_rate_unit(number(RATE, "The failure rate in operation; the result has the same unit"))
    ],
    part: Annotated[str, single(_read_class, 'An electronic part, a stress model or a class, such as "capacitor"')],
    works: Annotated[str, single(_read_place, 'The environment that the rate is for, such as "GF"')],
    stored: Annotated[str, single(_read_store, "The environment in which it is stored")],
) -> float:
    """An electronic part's failure rate in storage: its rate in operation times a factor for its class.

    The classes are integrated_circuit, diode, transistor, capacitor, resistor, switch, relay, connector, circuit_board
    and transformer. There is no factor for any other part, mechanical or electronic, nor for missiles and cannon:
    give those a storage rate of your own. The factors rest on one source, so the result always has a warning.
    """
    return rate * storage.conversion_factor(part, works, stored)


@worksheet_function(Category.PREDICTION, Example((10, 0.5, 0.25), gives=2.875), elementwise=True)
def calendar_rate(
    rate: Annotated[float, in_one_rate_unit(number(RATE, "The failure rate in operation"))],
    storage_rate: Annotated[float, number(RATE, "The failure rate in storage, in the same unit")],
    duty: Annotated[
        float, as_a_share("duty", number(_DUTY, "The share of calendar time in operation: 8 hours a day is 1/3"))
    ],
) -> float:
    """The failure rate over calendar time, of a part that works for a share of it and is stored for the rest."""
    if storage_rate > rate:
        warn(f"the storage rate {shown(storage_rate)} is above the rate in operation, {shown(rate)}; check their order")
    return storage.calendar_rate(rate, storage_rate, duty)
