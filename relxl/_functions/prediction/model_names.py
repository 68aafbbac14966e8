"""A model, found from what the user calls it."""

from relxl._cells.scalars import Words
from relxl._cells.values import Cell
from relxl._core.prediction import shavykin
from relxl._core.prediction.mil217 import STRESS_MODELS
from relxl._core.prediction.mil217.count import PART_WORDS, PARTS, find_part
from relxl._core.prediction.model import Model
from relxl._core.prediction.nswc import MODELS
from relxl._core.prediction.slips import did_you_mean, misspelt
from relxl._core.problems import InputError
from relxl._core.wording import listed, shown, word_key

EVERY_MODEL = {**MODELS, shavykin.seal.name: shavykin.seal, **STRESS_MODELS}
_STRESS_NAMES = Words(
    *(name.removeprefix("mil217_") for name in STRESS_MODELS),
    also={
        "microcircuit": ["ic", "integrated circuit"],
        "bipolar": ["bipolar transistor", "bjt", "npn", "pnp"],
        "fet": ["mosfet", "jfet", "field effect transistor"],
        "thyristor": ["scr"],
        "opto": ["led", "optocoupler", "opto-isolator"],
        "coil": ["inductor", "choke"],
        "synchro": ["resolver"],
        "hour_meter": ["elapsed time meter"],
        "relay_solid_state": ["solid state relay"],
        "board_pth": ["board"],
        "meter": ["panel meter"],
        "crystal": ["quartz crystal"],
        "lamp": ["incandescent lamp"],
    },
)


def mechanical_model(cell: Cell) -> Model | None:
    key = word_key(str(cell)).removeprefix("nswc_")
    return None if key in STRESS_MODELS else EVERY_MODEL.get(key)


def stress_model(cell: Cell) -> Model | None:
    key = word_key(str(cell)).removeprefix("mil217_")
    name = _STRESS_NAMES.find(key) or _STRESS_NAMES.find(key.removesuffix("s"))
    return STRESS_MODELS[f"mil217_{name}"] if name else None


def find_model(cell: Cell) -> Model:
    """By its id or its function's name. Both handbooks have a motor and a filter: the bare word is NSWC-11's."""
    if model := mechanical_model(cell) or stress_model(cell):
        return model
    raise no_such_model(cell, _electronic_way_out(cell) or slip_for_a_model(cell))


def no_such_model(cell: Cell, way_out: str) -> InputError:
    return InputError(f"{shown(cell)} is not a model; {way_out or 'NSWC_INPUTS() and MIL217_PARTS() list them'}")


def find_stress_model(cell: Cell) -> Model:
    if model := stress_model(cell):
        return model
    close = misspelt(str(cell), _STRESS_NAMES.words)
    hint = f" (did you mean {close}?)" if close else ""
    way_out = _electronic_way_out(cell) or f"use {listed(_STRESS_NAMES.words)}{hint}"
    raise InputError(f"{shown(cell)} is not a part stress model; {way_out}")


def slip_for_a_model(cell: Cell) -> str:
    key = word_key(str(cell))
    among = STRESS_MODELS if key.startswith("mil217") else [*EVERY_MODEL, *_STRESS_NAMES.words]
    return did_you_mean(key.removeprefix("nswc_"), among)


def _electronic_way_out(cell: Cell) -> str:
    """For words that name electronic parts, but no model."""
    part = find_part(cell)
    parts = [part] if part else [PARTS[key] for key in PART_WORDS.fitting(str(cell))]
    called_so = [part for part in parts if part.key.startswith(word_key(str(cell)))]
    models = dict.fromkeys(part.model for part in called_so or parts if part.model)
    if models:
        return f"use {listed(models)} for part stress, or MIL217_COUNT for parts count"
    return "MIL217_COUNT rates it, by parts count" if parts else ""
