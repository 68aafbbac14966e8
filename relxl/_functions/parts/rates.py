"""Each part's own failure rate, from its model or as bought in, at work and in storage."""

import re
from dataclasses import dataclass

import numpy as np

from relxl._cells.headings import heading_key
from relxl._cells.rates import joined_units, rate_unit_in, read_rate_unit, refuse_multiple
from relxl._cells.scalars import RATE, read_number
from relxl._cells.text import parse_number
from relxl._cells.values import Cell, Grid
from relxl._core.numerics import Floats
from relxl._core.prediction.units import FAILURE_RATE
from relxl._core.problems import InputError, NumberError, placed_at, warn
from relxl._core.wording import shown
from relxl._functions.parts.evidence import inputs_by_part
from relxl._functions.parts.listing import PartsList, refuse_error
from relxl._functions.prediction.rating import Input, Part, rate_parts
from relxl._functions.prediction.storage import ONE_SOURCE, storage_factor
from relxl._functions.prediction.values import split_quantity

SUGGESTED = "suggested: "
"""Before a model that relxl chose and that the user has yet to confirm."""

_SUGGESTION = re.compile(r"\s*suggested\b[:\s]*(.*)", re.IGNORECASE | re.DOTALL)
_MOST_RATE = 1e15


@dataclass(frozen=True)
class OwnRates:
    rates: Floats
    """Of one of each node by itself, per million hours. NaN where it has none, or an error."""
    sources: list[list[str]]
    """Those that each fitted node has: handbook, suggested or supplier. More than one is for the caller to refuse."""
    modelled: dict[int, Part]
    bought: dict[int, tuple[float, Cell]]
    """The rate and the unit as they were typed."""


def own_rates(parts: PartsList, inputs: Grid | None, environment: Cell, library: Grid | None) -> OwnRates:
    """`environment` is the machine's. A row's own holds for all in it."""
    own = OwnRates(np.full(len(parts.tree), np.nan), [[] for _ in parts.names], {}, {})
    _add_modelled(own, parts, inputs_by_part(parts, inputs), environment, library)
    heading = parts.heading("rate")
    units, in_heading = parts.cells("unit"), rate_unit_in(heading)
    for node, (cell, fitted) in enumerate(zip(parts.cells("rate"), parts.fitted.tolist(), strict=True)):
        if cell is not None and fitted:
            own.sources[node].append("supplier")
            with parts.noting(node, "estimate", "rate"):
                rate, typed = _read_rate(cell, in_heading, units[node])
                if not in_heading and (unit := read_rate_unit(typed[1])):
                    refuse_multiple(heading, unit)
                own.rates[node], own.bought[node] = rate, typed
    return own


def storage_rates(parts: PartsList, own: OwnRates, stored: Cell) -> Floats:
    """As typed, or for an electronic part converted from its rate at work. NaN where a node lacks one that it needs."""
    rates = np.zeros(len(parts.tree))
    units, its_units = parts.cells("unit"), parts.cells("storage unit")
    in_heading, of_rates = (rate_unit_in(parts.heading(role)) for role in ("storage rate", "rate"))
    is_converted = False
    for node, (cell, fitted) in enumerate(zip(parts.cells("storage rate"), parts.fitted.tolist(), strict=True)):
        if fitted and (cell is not None or own.sources[node]):
            rates[node] = np.nan
            with parts.noting(node, "storage", "storage rate"):
                if cell is None:
                    rates[node] = own.rates[node] * _storage_factor(own.modelled.get(node), stored)
                    is_converted = True
                elif in_heading or its_units[node] or (isinstance(cell, str) and split_quantity(cell, FAILURE_RATE)[1]):
                    rates[node] = _read_rate(cell, in_heading, its_units[node])[0]
                else:
                    rates[node] = _read_rate(cell, of_rates, units[node])[0]
                if rates[node] > own.rates[node] * (1 + 1e-9):
                    both = f"{rates[node]:.4g} per 10^6 h, above its {own.rates[node]:.4g} at work"
                    warn(f"comes to {both}; check it, and the unit that it is in")
    if is_converted:
        parts.notes.warning(parts.tree.root, "storage", ONE_SOURCE)
    return rates


def _works_in(part: Part) -> Cell:
    """An input overrides the row's environment."""
    return next((value for name, value, _ in part.inputs if heading_key(name) == "environment"), part.environment)


def _add_modelled(
    own: OwnRates, parts: PartsList, inputs: dict[int, list[Input]], environment: Cell, library: Grid | None
) -> None:
    environments, qualities = parts.inherited("environment", environment), parts.inherited("quality", None)
    settled = (~parts.fitted | parts.notes.failed(["estimate"])).tolist()
    for node, model in enumerate(parts.cells("model")):
        if (model is None and node not in inputs) or not parts.fitted[node]:
            continue
        suggestion = _SUGGESTION.fullmatch(model) if isinstance(model, str) else None
        own.sources[node].append("suggested" if suggestion else "handbook")
        if model is None:
            parts.error(node, "estimate", "is blank, so the part has inputs but no model; choose one", "model")
        elif not settled[node]:
            name = suggestion[1] if suggestion else model
            own.modelled[node] = Part(name, inputs.get(node, ()), environments[node], qualities[node])
        if suggestion:
            sentence = f'{suggestion[1]} is only a suggestion; if it is right, delete "{SUGGESTED.strip()}"'
            parts.warning(node, "estimate", sentence, "model")
    for node, rated in zip(own.modelled, rate_parts(list(own.modelled.values()), library), strict=True):
        own.rates[node] = rated.rate
        if rated.error:
            parts.error(node, "estimate", str(rated.error), "model")
        for sentence in rated.warnings:
            parts.warning(node, "estimate", sentence, "model")


def _read_rate(cell: Cell, in_heading: str, beside: Cell) -> tuple[float, tuple[float, Cell]]:
    """Per million hours, and as typed. There is no default unit: FIT and MTBF are as usual as any."""
    value, in_cell = split_quantity(refuse_error(cell), FAILURE_RATE)
    if isinstance(cell, str) and parse_number(digits := cell.strip().removesuffix(in_cell)) is not None:
        value = read_number(digits)  # with its doubt about 1.200
    stated = joined_units(in_cell, joined_units(in_heading, beside))
    unit = read_rate_unit(stated)
    if unit is None:
        raise InputError(f"{shown(value)} has no unit; put one beside it: per 10^6 h, FIT, per hour or MTBF")
    rate = unit.per_million_hours(RATE.read(value))
    if rate > _MOST_RATE:
        raise NumberError(f"{shown(value)} {stated} is too high a rate to calculate with; check it and its unit")
    return rate, (value, stated)


def _storage_factor(part: Part | None, stored: Cell) -> float:
    if part is None:
        raise InputError("is blank; type the part's rate in storage, which only an electronic model can work out")
    with placed_at("is blank, and cannot be worked out"):
        return storage_factor(part.model, _works_in(part), stored)
