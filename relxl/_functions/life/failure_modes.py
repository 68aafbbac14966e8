"""Which failure mode: a law for each, and what each one costs."""

from typing import Annotated, cast

from relxl._cells.lists import Items
from relxl._cells.scalars import is_number
from relxl._cells.values import Cell, Grid, column, is_blank
from relxl._core.life.laws import LAWS
from relxl._core.life.modes import fit_modes
from relxl._core.problems import InputError, placed_at
from relxl._core.wording import listed, shown
from relxl._functions.arguments import cells, choice, items, text
from relxl._functions.life.choices import LAWS_WITHOUT_THRESHOLD
from relxl._functions.life.data import Data, read_lives
from relxl._functions.life.fitting import SHAPE, Confidence
from relxl._functions.life.labels import Labels, read_modes
from relxl._functions.life.table import FitCells, ModesTable
from relxl._functions.life.table.compound import write_modes
from relxl._functions.life.using import Ages
from relxl._functions.registry import Category, Example, worksheet_function

# Meeker and Escobar, Statistical Methods for Reliability Data, example 15.6: kilocycles, by surge or by wear.
DEVICE_G: Grid = [
    ["time", "status", "count", "mode"],
    *(
        cast(list[Cell], [time, "F", 1, "surge"])
        for time in (2, 10, 13, 23, 23, 28, 30, 65, 80, 88, 106, 143, 173, 247, 261)
    ),
    *(cast(list[Cell], [time, "F", 1, "wear"]) for time in (147, 181, 212, 245, 266, 275, 293)),
    [300, "S", 8, None],
]
_TWO_RATES: Grid = [["exponential modes", "estimate"], ["rate_A", 0.003], ["rate_B", 0.001]]


@worksheet_function(
    Category.LIFE,
    Example(
        ("weibull", DEVICE_G), gives=[["weibull modes", "estimate"], ["shape_surge", 0.671], ["scale_surge", 449.5]]
    ),
)
def life_modes(
    law: Annotated[str, choice(LAWS_WITHOUT_THRESHOLD, "The law of every mode")],
    data: Data,
    without: Annotated[
        Items | None, items("The modes to leave out, as if a redesign had cured them", block=True)
    ] = None,
    confidence: Confidence = 0.95,
    shapes: Annotated[
        Grid | None, cells("Known Weibull shapes: a row for each such mode, with its name and shape")
    ] = None,
) -> Grid:
    """A law for each failure mode, and the life under all of them together, in a table that other formulas take.

    The data need a `mode` column. Each mode is fitted by maximum likelihood with the other modes' failures as
    suspensions, which takes them to be independent. A mode named A has the rows `shape_A` and `scale_A` (or the law's
    own), `failures_A`, and `share_A`: the share of all units that it ends if they run to failure. `b10`, `mean` and
    `loglik` are of all the modes kept. Bounds are Wald's.
    """
    lives = read_lives(data, name="data")
    labels = read_modes(lives, "data")
    left_out = [] if without is None else without.filled().read(lambda cell: _mode_named(cell, labels))
    kept = {name: labels.of_rows == index for index, name in enumerate(labels.names) if name not in left_out}
    if not kept:
        raise InputError("without: names every mode, which leaves nothing to fail; keep at least one")
    known = {} if shapes is None else _read_shapes(shapes, labels, law)
    with lives.items.naming_rows(otherwise="data"):
        fit = fit_modes(LAWS[law], lives.data, kept, known, confidence)
    return write_modes(fit, list(kept), lives.data, confidence, known, list(dict.fromkeys(left_out)))


@worksheet_function(Category.LIFE, Example((_TWO_RATES, column(250, 5000), "A"), gives=column(0.474090, 0.750000)))
def life_incidence(fit: FitCells, t: Ages, mode: Annotated[str, text("The name of one of the fit's modes")]) -> Grid:
    """The share of all units that one failure mode has ended by each age, from the table of LIFE_MODES.

    It allows for the units that other modes end first, so the modes' shares add up to the fraction failed.
    """
    if not isinstance(fit, ModesTable):
        raise InputError("fit: has no failure modes; give the table from LIFE_MODES")
    if (index := fit.index_of(mode)) is None:
        raise InputError(f"mode: {shown(mode)} is not a mode of this fit; use {listed(fit.modes)}")
    return t.items.lay_out(fit.estimate().incidence(t.values)[index])


def _mode_named(cell: Cell, labels: Labels) -> str:
    if (name := labels.find(cell)) is None:
        raise InputError(f"{shown(cell)} is not a mode in the data; use {listed(labels.names)}, one to a cell")
    return name


def _read_shapes(grid: Grid, labels: Labels, law: str) -> dict[str, float]:
    if len(grid[0]) != 2:
        raise InputError("shapes: is not two columns wide; give each mode's name with its shape beside it")
    shapes: dict[str, float] = {}
    for number, (mode, shape) in enumerate(grid, 1):
        if is_blank(shape) or not (shapes or is_number(shape) or labels.find(mode)):
            continue
        with placed_at(f"shapes, row {number}"):
            name = _mode_named(mode, labels)
            if shapes.setdefault(name, SHAPE.read(shape)) != SHAPE.read(shape):
                raise InputError(f"{shown(mode)} has a second shape; give it one")
    if shapes and law != "weibull":
        raise InputError(f"shapes: only weibull takes a known shape; leave them blank for {law}")
    return shapes
