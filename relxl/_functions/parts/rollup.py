"""PARTS_ROLLUP: mechanical and electronic parts in one tree."""

import math
from contextlib import suppress
from dataclasses import replace
from typing import Annotated

import numpy as np

from relxl._cells.lists import Items
from relxl._cells.periods import is_ten_to_the, period_in, tens_in
from relxl._cells.rates import MILLION, RateUnit, rate_unit_in, read_rate_unit, refuse_multiple
from relxl._cells.scalars import DURATION, RATE, Domain, Words
from relxl._cells.summaries import heads_totals
from relxl._cells.values import Grid, column, is_blank
from relxl._core.numerics import Floats
from relxl._core.prediction.rollup import numbers_in_machine, roll_up
from relxl._core.prediction.trace import Rows
from relxl._core.prediction.units import FAILURE_RATE
from relxl._core.problems import InputError, NumberError, warn
from relxl._core.wording import shown
from relxl._functions.allocation.ids import IDS, Outline, could_be_levels, outline_by_level, read_outline
from relxl._functions.arguments import cells, choice, even_if_blank, items, number
from relxl._functions.prediction.values import split_quantity
from relxl._functions.registry import Category, Example, worksheet_function
from relxl._functions.results import finite_cells

_QUANTITY = Domain("a quantity", at_least=0)
_BASES = Words("row", "one", "machine", "own")
# A number beyond these, with no unit, was more likely meant per hour or as an MTBF.
_LEAST_LIKELY, _MOST_LIKELY = 1e-4, 1e4


@worksheet_function(
    Category.PREDICTION,
    Example(
        (
            column("0", "1", "2", "3"),
            column("", 2.5, 1000, 250_000),
            column("", 2, 1, 1),
            10_000,
            column("", "", "FIT", "MTBF"),
        ),
        gives=[[10, 1, 100_000, 0.904837], [5, 0.5, 200_000, 0.951229], [1, 0.1, 1_000_000, 0.99005]],
    ),
)
def parts_rollup(
    ids: Annotated[Grid, cells(f"{IDS.help}. Or the levels of an indented list")],
    rates: Annotated[Items, items("The failure rate of one of each part; blank on an assembly's row")],
    quantities: Annotated[Items | None, items("How many there are in one of the assembly above; a blank is 1")] = None,
    hours: Annotated[float | None, number(DURATION, "The hours that the reliability is for")] = None,
    units: Annotated[
        Items | None,
        even_if_blank(items("Each rate's unit, or one for all: per 10^6 h (if left out), FIT, per hour or MTBF")),
    ] = None,
    basis: Annotated[str, choice(_BASES, "What a row's figures are for")] = "row",
) -> Grid:
    """Four columns beside a parts list: each row's rate with all below it, its share, its MTBF and its reliability.

    Rates are per million hours and constant, the MTBF is in hours, and every part must work. A row with id 0 gives the
    machine's figures. A part with no rate is an error, unless its quantity is 0. A rate on an assembly is added to its
    parts', with a warning. A rate beside a blank in `units` is read as per million hours, with a warning.

    A row's rate, MTBF and reliability are for its whole quantity, in one of the assembly above it. With `basis` they
    are instead for `one` of it, for all of it in the `machine`, or for all of it but its `own` rate only, without its
    children's. The share is always that of all of it in the machine, with the quantities multiplied down the levels.
    """
    outline = _outline(ids, rates)
    counts = np.nan_to_num(outline.numbers(quantities, _QUANTITY), nan=1)
    units_in_all = numbers_in_machine(outline.tree, counts)
    own = _own_rates(outline, rates, units, fitted=units_in_all > 0)
    _warn_of_first(outline, "quantities", counts == 0, "is 0, so {} is left out of the machine's rate")
    for given, factors in ((rates, counts), (quantities, counts[~outline.tree.is_part])):
        if given and heads_totals(heading := given.headings_over(outline.items)[0]) and (factors > 1).any():
            warn(f"{given.name}: those under {shown(heading)} were multiplied by quantities; give each for one unit")
    of_one = roll_up(outline.tree, own, counts)
    in_machine = (own if basis == "own" else of_one) * units_in_all
    total = of_one[outline.tree.root] * counts[outline.tree.root]
    if not np.isfinite([total, *units_in_all]).all():
        raise NumberError("rates: their sum is too large to calculate; check them and the quantities")
    rate = {"row": of_one * counts, "one": of_one}.get(basis, in_machine)
    reliability = np.exp(-rate * (math.nan if hours is None else hours) / MILLION)
    figures = np.column_stack([rate, in_machine / total, MILLION / rate, reliability])[: len(outline.items)]
    return outline.items.lay_out_rows(finite_cells(figures))


def _outline(ids: Grid, rates: Items) -> Outline:
    """Levels with no heading are known by their repeats, and by making the very rows that have no rate assemblies."""
    try:
        return read_outline("ids", ids)
    except InputError:
        with suppress(InputError):
            if could_be_levels(levels := Items.of("ids", ids).below_header()):
                outline = outline_by_level(levels)
                rated = [not is_blank(cell) for cell in rates.beside(levels).cells]
                if not all(rated) and rated == outline.tree.is_part[: len(rated)].tolist():
                    return outline
        raise


def _own_rates(ids: Outline, rates: Items, units: Items | None, fitted: Rows) -> Floats:
    """Per million hours, and 0 for an assembly, or a part that is not fitted, that has none."""
    beside = rates.beside(ids.items)
    split = beside.read(lambda cell: (None, "") if is_blank(cell) else split_quantity(cell, FAILURE_RATE))
    bare = Items.of(rates.name, ids.items.lay_out([value for value, _ in split]))
    typed = ids.part_numbers(bare, RATE, among=fitted)
    stated = _units(replace(beside, cells=[unit for _, unit in split]), units and units.beside(ids.items, repeat=True))
    in_heading = _unit_in_heading(rates, ids.items)
    chosen = [unit or in_heading for unit in stated] + [None] * (len(typed) - len(stated))
    if not in_heading:
        _check_heading(
            rates.headings_over(ids.items)[0], {unit for unit, rate in zip(chosen, typed, strict=True) if rate > 0}
        )
    scaled = typed * [unit.scale if unit else 1 for unit in chosen]
    is_mtbf = np.array([bool(unit and unit.is_mtbf) for unit in chosen])
    if (never_runs := is_mtbf & (typed == 0)).any():
        raise NumberError(f"{beside.place(int(never_runs.argmax()))}: 0 is not an MTBF; it must be above 0")
    is_part = ids.tree.is_part
    _warn_of_first(ids, "rates", is_part & (typed == 0), "is 0, so {} counts as a part that never fails; check it")
    _warn_of_first(
        ids, "rates", ~is_part & (typed > 0), "was added to the rates of the parts in {}; clear it if it includes them"
    )
    unstated = (typed > 0) & np.array([unit is None for unit in chosen])
    if units is not None:  # a cleared cell, or a column cut short, would turn 1400 FIT into 1400 per million hours
        sentence = 'is blank, so the rate of {} was read as per million hours; give its unit: "per 10^6 h" confirms it'
        _warn_of_first(ids, "units", unstated, sentence)
    unlikely = (typed < _LEAST_LIKELY) | (typed >= _MOST_LIKELY)
    _warn_of_first(
        ids,
        "rates",
        unlikely & unstated & (units is None),
        'was read as failures per million hours, which is unusual for {}; give its unit: "per 10^6 h" confirms it',
    )
    return np.where(np.isnan(typed), 0, np.where(is_mtbf, MILLION / scaled, scaled))


def _units(in_rates: Items, column: Items | None) -> list[RateUnit | None]:
    """Each row's unit, from the rate's own cell or from the cell beside it."""
    own = in_rates.read(read_rate_unit)
    if column is None:
        return own
    beside = column.read(read_rate_unit)
    for row, (one, other) in enumerate(zip(own, beside, strict=True)):
        if one and other and one != other:
            both = f"{shown(in_rates.cells[row])} and {shown(column.cells[row])}"
            raise InputError(f"{in_rates.place(row)}: has two units, {both}; keep one")
    return [one or other for one, other in zip(own, beside, strict=True)]


def _unit_in_heading(rates: Items, ids: Items) -> RateUnit | None:
    stated = (rate_unit_in(str(heading or "")) for heading in reversed(rates.cells[: ids.positions[0]]))
    return read_rate_unit(next(filter(None, stated), None))


def _check_heading(heading: str, units: set[RateUnit | None]) -> None:
    """One that gives no unit may still speak against those that are used."""
    for unit in filter(None, units):
        refuse_multiple(heading, unit)
    tens = tens_in(heading)
    if None in units and ((tens and not is_ten_to_the(tens, MILLION)) or period_in(heading) not in (None, "hours")):
        warn(f"rates: those under {shown(heading)} were read as per million hours; give their unit")


def _warn_of_first(ids: Outline, name: str, nodes: Rows, sentence: str) -> None:
    if count := np.count_nonzero(nodes):
        node = int(nodes.argmax())
        more = f" (and {count - 1} more)" if count > 1 else ""
        warn(f"{ids.rows_of(name).place(node)}{more}: {sentence.format(ids.tree.name(node))}")
