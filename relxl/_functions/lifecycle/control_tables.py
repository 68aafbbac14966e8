"""The control loop's arguments: `required`, `effects`, `controls`, `settings` and lists of hazards."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from relxl._cells.headings import header_row, heading_key
from relxl._cells.lists import Items
from relxl._cells.matrices import Block, Strip, match_names, match_order, read_block, read_list
from relxl._cells.scalars import TARGET, Domain, Words, is_number
from relxl._cells.summaries import heads_totals
from relxl._cells.tables import Role, Schema
from relxl._cells.values import Cell, Grid, is_blank
from relxl._core.lifecycle.control import Controls
from relxl._core.numerics import Floats
from relxl._core.problems import InputError, NumberError, warn
from relxl._core.wording import shown
from relxl._functions.lifecycle.stages import StagesTable, holds_requirements, numbered, read_stages
from relxl._functions.lifecycle.units import check_hazard_units, one_unit, warn_of_percentages

MOST_CONTROLS = 200

_CONTROLS = Schema(
    Role("name", "control, controls, action", any_one=True),
    Role("min", "min., minimum, lowest, lower"),
    Role("max", "max., maximum, highest, upper", needed=True),
    Role("cost", "price, unit cost, cost per unit", needed=True),
)
_OVER_LABELS = Words("stage", "name", "control", "phase", "no", "no.", "#", "этап", "етап")
_PLAN_WORDS = Words("control", "setting", "total")
_SETTING = Domain("a setting")
_EFFECT = Domain("an effect")
_HAZARD = Domain("a hazard to compare", above=0)
_PRICE = Domain("a cost", at_least=0)


def read_required(grid: Grid, stages: StagesTable) -> Floats:
    """A reliability for each stage's end, or NaN."""
    ending = sum(map(math.isfinite, stages.ends))
    if not ending:
        raise InputError("stages: the only stage has no end at which to meet a requirement; give it one")
    required, place = _in_stages_table(grid, stages) if holds_requirements(grid) else _in_list(grid, stages, ending)
    if not np.isnan(required[ending:]).all():
        raise InputError(
            f"{place}: {shown(required[-1])} is for {stages.called(ending)}, which has no end; "
            "leave it blank, or give that stage an end"
        )
    if np.isnan(required).all():
        raise InputError("required: holds no reliability; give one for at least one stage")
    return required


def _in_list(grid: Grid, stages: StagesTable, ending: int) -> tuple[Floats, str]:
    """The requirements, and the place of the last stage's."""
    block, column = read_list("required", grid, _OVER_LABELS)
    rows = _required_rows(block, column, stages, ending)
    return _by_stage(block, column, rows, len(stages), TARGET), block.items([rows[-1] or 0], [column.index]).place(0)


def _in_stages_table(grid: Grid, stages: StagesTable) -> tuple[Floats, str]:
    table = read_stages("required", grid)
    if table.ends != stages.ends:
        raise InputError("required: is a table of other stages; give it the same ends as the stages have")
    column = table.columns["required"]
    return column.numbers(TARGET, blank=np.nan), column.place(len(column) - 1)


def _by_stage(block: Block, column: Strip, rows: Sequence[int | None], count: int, domain: Domain) -> Floats:
    """Each stage's number, from its row of the block. NaN if it has no row, or a blank."""
    values = np.full(count, np.nan)
    found = {stage: row for stage, row in enumerate(rows) if row is not None}
    values[list(found)] = block.items(list(found.values()), [column.index]).numbers(domain, blank=np.nan)
    return values


def _required_rows(block: Block, column: Strip, stages: StagesTable, ending: int) -> Sequence[int | None]:
    """Each stage's row of the block."""
    if len(block.rows) == 1:
        (row,) = block.rows
        named = [heading_key(name) in (heading_key(row.label), heading_key(column.label)) for name in stages.labels]
        return [row.index if is_named else None for is_named in named] if any(named) else [row.index] * ending
    return _stage_rows(block, stages.labels, stages.places, ending if len(block.rows) <= ending else len(stages))


def _stage_rows(block: Block, names: Sequence[Cell], places: Items, count: int) -> Sequence[int | None]:
    """By their names, or else `count` of them in order."""
    return match_names(block, block.rows, names, "stage") or match_order(block, block.rows, count, "stage", places)


def read_effects(grid: Grid, stages: Sequence[Cell], places: Items, controls: Sequence[Cell]) -> tuple[Floats, Items]:
    """The matrix, a stage a row, and its cells. `stages` and `controls` hold names, and `places` the stages' cells."""
    shape = (len(stages), len(controls))
    turned = 1 in shape and (len(grid[0]), len(grid)) == shape != (1, 1) and _bare(grid)
    block = read_block("effects", grid, _OVER_LABELS, turned=turned, names=controls)
    if _labelled_with(block.rows, controls) or _labelled_with(block.columns, stages):
        raise InputError("effects: has a control a row or a stage a column; give it the other way, with TRANSPOSE")
    rows = _line_up(block, block.rows, stages, "stage", places)
    columns = _line_up(block, block.columns, controls, "control")
    items = block.items(rows, columns)
    matrix = items.numbers(_EFFECT, blank=0.0).reshape(shape)
    labels = {column.index: column.label for column in block.columns}
    for index, effects in zip(columns, matrix.T, strict=True):
        warn_of_percentages("effects", labels[index], effects)
    return matrix, items


def _bare(grid: Grid) -> bool:
    return all(is_blank(cell) or is_number(cell) for row in grid for cell in row)


def _labelled_with(strips: list[Strip], names: Sequence[Cell]) -> bool:
    labels = {heading_key(strip.label) for strip in strips if isinstance(strip.label, str) and strip.label.strip()}
    return bool(labels) and labels == set(map(heading_key, names))


def _line_up(
    block: Block, strips: list[Strip], names: Sequence[Cell], noun: str, beside: Items | None = None
) -> list[int]:
    matched = match_names(block, strips, names, noun)
    if matched is None:
        return match_order(block, strips, len(names), noun, beside)
    if None in matched:
        missing = shown(names[matched.index(None)])
        raise InputError(f"effects: has no {block.word_for(strips)} for the {noun} {missing}; give one for each {noun}")
    return [index for index in matched if index is not None]


def read_controls(grid: Grid) -> tuple[Sequence[Cell], Controls]:
    """Their names or numbers, and their limits and costs. A blank min is 0."""
    columns = _control_columns(grid)
    highest = columns["max"].numbers(_SETTING)
    if len(highest) > MOST_CONTROLS:
        raise InputError(f"controls: has {len(highest)} rows, and the most is {MOST_CONTROLS}; join some of them")
    lowest = columns["min"].numbers(_SETTING, blank=0.0) if "min" in columns else np.zeros_like(highest)
    if (lowest > highest).any():
        item = int((lowest > highest).argmax())
        raise NumberError(
            f"{columns['max'].place(item)}: {shown(highest[item])} is below the min, {shown(lowest[item])}; swap them"
        )
    names = numbered(columns["name"].cells if "name" in columns else [None] * len(highest))
    for item, name in enumerate(names):
        if _PLAN_WORDS.find(name) == "total" or name in names[:item]:
            raise InputError(
                f"{columns['name'].place(item)}: the name {shown(name)} is taken; give the control another"
            )
    return names, Controls(lowest, highest, columns["cost"].numbers(_PRICE))


def _control_columns(grid: Grid) -> Mapping[str, Items]:
    rows = [index for index, row in enumerate(grid) if not all(map(is_blank, row))]
    is_headed = header_row(grid, _CONTROLS.role_of) is not None or not any(map(is_number, grid[rows[0]]))
    if is_headed or len(grid[0]) not in (3, 4):
        table = _CONTROLS.read("controls", grid)
        one_unit("controls, min and max", [column.unit for column in table.with_roles("min", "max")])
        if heads_totals(table.headings["cost"]):
            warn(f"controls: {table.found['cost']} was read as the cost of a unit of setting; if it is, head it cost")
        return table.columns
    return {
        heading: Items(f"controls, {heading}", [grid[row][index] for row in rows], rows, (len(grid), 1))
        for index, heading in enumerate(_CONTROLS.names[-len(grid[0]) :])
    }


def read_settings(grid: Grid) -> tuple[Sequence[Cell], Floats]:
    """The controls' names, or blanks, and their settings: from LIFECYCLE_CONTROL's table, or from a list.

    A blank beside a name is a control that was not applied.
    """
    words = [list(map(_PLAN_WORDS.find, row[:2])) for row in grid]
    if ["control", "setting"] in words:
        top = words.index(["control", "setting"])
        bottom = next((row for row in range(top, len(grid)) if words[row][0] == "total"), len(grid))
        grid = [row[:2] if top <= index < bottom else [None, None] for index, row in enumerate(grid)]
    names, items, _ = _labelled_list("settings", grid)
    return names, items.numbers(_SETTING, blank=0.0)


def read_hazards(design: Grid, observed: Grid) -> tuple[Sequence[Cell], Items, Floats]:
    """From two lists: the stages' names or numbers, their cells, and ln(observed / design), NaN if not observed."""
    labels, places, heading = _labelled_list("design", design)
    stages, planned = numbered(labels), places.numbers(_HAZARD)
    block, column = read_list("observed", observed, _OVER_LABELS)
    check_hazard_units(heading, column.label)
    seen = _by_stage(block, column, _stage_rows(block, stages, places, len(stages)), len(stages), _HAZARD)
    if planned[0] > 0.5 and planned.max() < 1 and np.nanmax(seen) < 1:
        warn("design and observed: look like reliabilities, but were read as hazards; if so, give two stages tables")
    return stages, places, np.log(seen) - np.log(planned)


def _labelled_list(name: str, grid: Grid) -> tuple[list[Cell], Items, Cell]:
    """The labels, the values and their heading."""
    block, column = read_list(name, grid, _OVER_LABELS)
    rows = [row for row in block.rows if row.is_used]
    return [row.label for row in rows], block.items([row.index for row in rows], [column.index]), column.label
