"""A machine over time: its reliability at each age, its life, and its availability with repair."""

import re
from itertools import takewhile
from typing import Annotated

import numpy as np

from relxl._cells.lists import Items, is_heading
from relxl._cells.periods import period_named
from relxl._cells.scalars import DURATION, TIME, Domain, Words
from relxl._cells.values import EMPTY, Cell, Grid, column, is_blank
from relxl._core.numerics import Floats
from relxl._core.problems import InputError, warn
from relxl._core.systems.availability import steady_state
from relxl._core.systems.machine import Machine, machine_of
from relxl._core.wording import shown
from relxl._functions.allocation.ids import Ids, Outline
from relxl._functions.allocation.links import linked_tree, standby_groups
from relxl._functions.arguments import choice, items
from relxl._functions.registry import Category, Example, worksheet_function
from relxl._functions.results import result_table

Shapes = Annotated[Items, items("Each part's Weibull shape, or one for all; 1 is a constant failure rate")]
Scales = Annotated[Items, items("Each part's Weibull scale, which at shape 1 is its MTBF; blank on an assembly's row")]
LinksInTime = Annotated[
    Items | None,
    items("On an assembly's row, how its children combine: series (if blank), parallel, 2 of 3 or standby"),
]

_SHAPE = Domain("a Weibull shape", at_least=0.1, at_most=200)
_SCALE = Domain("a Weibull scale", above=0)
_LEAST_LIKELY_SCALE = 0.05
_A_RATE = re.compile(r"(?i:(?<![a-z])(rates?|fpmh|lambda)(?![a-z])|λ|интенсивн)|\bFITs?\b")
_PAIR = (column("0", "1", "2"), column("", 1, 1), column("", 1000, 1000))


@worksheet_function(
    Category.ALLOCATION, Example((*_PAIR, column(500, 1000), column("standby", "", "")), column(0.909796, 0.735759))
)
def system_reliability(
    ids: Ids,
    shapes: Shapes,
    scales: Scales,
    t: Annotated[Items, items("One age or many, in the unit of the scales", block=True)],
    links: LinksInTime = None,
    what: Annotated[str, choice(Words("P", "F", "importance"), "What to give")] = "P",
) -> Grid:
    """The machine's reliability at each age, from its parts' Weibull laws, with no repair.

    Parts fail independently. In a `standby` group one child works, the others do not age, and switching never fails.
    `importance` is Birnbaum's at one age, beside the ids; a standby group has one, and its children none.
    """
    rows = t.below_header()
    ages, machine = rows.numbers(TIME), _machine(ids, shapes, scales, links)
    _check_units(scales, t)
    if what != "importance":
        log_reliability = machine.log_reliability(ages)
        return rows.lay_out(np.exp(log_reliability) if what == "P" else -np.expm1(log_reliability))
    if len(ages) > 1:
        raise InputError(f"t: holds {len(ages)} ages; give one, as the importance comes beside the ids")
    importance: list[Cell] = [EMPTY] * len(ids.tree)
    for node, value in zip(machine.nodes.tolist(), machine.importance(ages[0]).tolist(), strict=True):
        importance[node] = value
    return ids.lay_out(importance)


@worksheet_function(
    Category.ALLOCATION,
    Example((*_PAIR, column("parallel", "", "")), gives=[["system"], ["mttf", 1500], ["b10", 380.130]]),
)
def system_life(ids: Ids, shapes: Shapes, scales: Scales, links: LinksInTime = None) -> Grid:
    """The machine's mean time to its first failure, and its B10 life, from its parts' Weibull laws, with no repair."""
    machine = _machine(ids, shapes, scales, links)
    method = "no repair; independent parts; standby is cold"
    return result_table("system", {"mttf": machine.mean(), "b10": machine.life(0.1), "method": method})


@worksheet_function(
    Category.ALLOCATION,
    Example((column("1", "2"), 1, column(990, 490), 10), gives=[["system"], ["availability", 0.9702]]),
)
def system_availability(
    ids: Ids,
    shapes: Shapes,
    scales: Scales,
    repair_times: Annotated[Items, items("Each part's mean time to repair, or one for all, in the unit of the scales")],
    links: Annotated[Items | None, items("On an assembly's row: series (if blank), parallel or 2 of 3")] = None,
) -> Grid:
    """The share of time for which a repaired machine works in the long run, how often it stops, and for how long.

    Gives `availability`, `unavailability`, `failure_frequency` per unit of time, `mean_up` and `mean_down`.
    Each part has its own repairer, comes back as new, and goes on ageing while the machine is down.
    """
    tree = linked_tree(ids, links, standby=True)
    if (standby := standby_groups(ids, links)).any():
        raise InputError(
            f"{ids.rows_of('links').place(int(standby.argmax()))}: availability cannot be found with standby; "
            "parallel gives the figures for spares that run all the time"
        )
    _check_units(scales, repair_times)
    state = steady_state(tree, *_lives(ids, shapes, scales), _of_parts(ids, repair_times, DURATION))
    figures: dict[str, Cell] = {
        "availability": state.availability,
        "unavailability": state.unavailability,
        "failure_frequency": state.failure_frequency,
        "mean_up": np.divide(state.availability, state.failure_frequency),
        "mean_down": np.divide(state.unavailability, state.failure_frequency),
        "method": "a repairer for each part; parts age while the machine is down",
    }
    return result_table("system", figures)


def _machine(ids: Outline, shapes: Items, scales: Items, links: Items | None) -> Machine:
    tree = linked_tree(ids, links, standby=True)
    return machine_of(tree, *_lives(ids, shapes, scales), standby_groups(ids, links))


def _lives(ids: Outline, shapes: Items, scales: Items) -> tuple[Floats, Floats]:
    shape, scale = _of_parts(ids, shapes, _SHAPE), _of_parts(ids, scales, _SCALE)
    if _A_RATE.search(heading := _heading(scales)):
        warn(f"scales: those under {shown(heading)} were read as lives; for a rate, give 1 / rate, in the unit of time")
    elif (like_a_rate := (shape == 1) & (scale < _LEAST_LIKELY_SCALE)).any():
        node = int(like_a_rate.argmax())
        warn(f"{ids.rows_of('scales').place(node)}: {shown(scale[node])} was read as a life; for a rate, give 1 / rate")
    return shape, scale


def _heading(given: Items) -> str:
    above = takewhile(lambda cell: is_blank(cell) or is_heading(cell), given.cells)
    return " ".join(str(cell) for cell in above if cell)


def _check_units(scales: Items, times: Items) -> None:
    headings = _heading(scales), _heading(times)
    words = (re.findall(r"(?:1000 ?)?(?<!['’])\b[^\W\d_]+", heading.lower()) for heading in headings)
    units = {period_named(word) for each in words for word in each} - {None}
    if len(units) > 1:
        warn(f"{times.name}: {shown(headings[1])} was read in the unit of {shown(headings[0])}; give both in one unit")


def _of_parts(ids: Outline, given: Items, domain: Domain) -> Floats:
    """A value for each part, and NaN for each assembly."""
    if given.shape == (1, 1):
        return np.where(ids.tree.is_part, given.numbers(domain)[0], np.nan)
    values = ids.part_numbers(given, domain)
    if (unused := ~ids.tree.is_part & ~np.isnan(values)).any():
        node = int(unused.argmax())
        warn(
            f"{ids.rows_of(given.name).place(node)}: {shown(values[node])} went unused, as {ids.tree.name(node)} has "
            "children; if the assembly can fail by itself, add that as a part in series"
        )
    return np.where(ids.tree.is_part, values, np.nan)
