"""The design refined by lives: the sheet of the data, and the comparison."""

import math
import random
from collections.abc import Sequence

from relxl._cells.scalars import TIME, Domain
from relxl._core.life.laws import Distribution
from relxl._core.lifecycle.model import Stage
from relxl._templates.kit import Block, Book, Check, Entered, Sheet, add_inputs, add_status, call_check
from relxl._templates.lifecycle.design import HAS_STAGES
from relxl._templates.lifecycle.results import chart_hazard, chart_reliability, line

STAGES_SHEET = (
    "Compared",
    "Each stage, as designed and as refined",
    ("There is nothing to fill in here. Reliability, exponential and hazard are those at the stage's end.",),
    (13, 8, 10, 11, 9, 9, 7, 9, 2, 13, 8, 10, 11, 9, 9, 7, 9),
)
_UNITS, _WATCHED_FOR, _SEED = 80, 20_000, 3
_TRUE_RATE = 1e-5
_TRUE_STAGES = (
    Stage(0, 1000, Distribution.weibull(0.55, 120_000)),
    Stage(1000, 10_000, Distribution.weibull(1.05, 35_000)),
    Stage(10_000, math.inf, Distribution.weibull(3.6, 17_500)),
)
_EXAMPLE_NOTE = (
    f"These lives are SIMULATED: {_UNITS} units of a machine worse than its design. Delete them for your own."
)
_NOTE = "Status F is a failure, and S a unit that still works. A blank count is 1. With no lives, the design stands."
_MEAN = "LIFECYCLE_MEAN(Rate,Fit)"
# A long list of whole hours holds a few of the simulated lives by chance.
_STILL_SIMULATED = (
    "IF(SUMPRODUCT(--ISNUMBER(MATCH(Lives,SimulatedLives,0)))>1+COUNT(Lives)/50,"
    '"Warning: this rests on the SIMULATED lives on the sheet Refined; delete them, or replace them with yours.","OK")'
)


def add_lives(book: Book) -> Sheet:
    notes = (_NOTE,) if book.blank else (_EXAMPLE_NOTE, _NOTE)
    sheet = book.sheet("Refined", "The design refined by test and field data", notes, (18, 10, 10, *[11] * 10))
    failures = _simulated_failures()
    count = Domain("a count", at_least=0, whole=True)
    columns = [
        Entered("Life, h", "Lives", [*failures, _WATCHED_FOR], "General", TIME),
        Entered("Status", "Statuses", [*"F" * len(failures), "S"], "@", ("F", "S")),
        Entered("Count", "Counts", [*[None] * len(failures), _UNITS - len(failures)], "0", count),
    ]
    add_inputs(sheet, "A25", columns, name="LivesTable", spare=8)
    sheet.formula("B5", "MeanLife", "#,##0", label="Mean life, design", note="hours")
    mean = f'IF({HAS_STAGES},{_MEAN},"")'
    sheet.formula("B6", mean, "#,##0", "key", name="RefinedMeanLife", label="Mean life, refined", note="hours")
    return sheet


def show_refined(
    sheet: Sheet, compared: Sheet, designed: Check, fit: Block, table: Block, curves: Sequence[Block]
) -> Check:
    """Gives what a status must say if it rests on the fit."""
    design, refined = curves
    lines = [line("Refined", refined, "reliability"), line("Design", design, "reliability", "dashes")]
    chart_reliability(sheet, "A9", "G(t): design beside refined", lines)
    hazards = [line("Refined", refined, "hazard"), line("Design", design, "hazard", "dashes")]
    chart_hazard(sheet, "G9", "Hazard: design beside refined", hazards)
    simulated = [] if sheet.book.blank else [Check("are the lives simulated", _STILL_SIMULATED)]
    fitted = add_status(fit.sheet, "A5:O6", fit, *simulated)
    mean = call_check(_MEAN, when=HAS_STAGES)
    status = add_status(sheet, "D5:M7", fitted, table, refined, mean, designed, name="RefinedStatus")
    add_status(compared, "A4:Q5", status)
    unrefined = f'AND(COUNTA(LivesTable)=COLUMNS(LivesTable),LEFT({fitted.formula},7)="Warning")'
    return Check("the fit, if there are lives", f'IF({unrefined},"OK",{fitted.formula})')


def keep_simulated(book: Book) -> None:
    if not book.blank:
        notes = ("A copy of the example's lives, by which the statuses tell whether they are still in use.",)
        sheet = book.sheet("Simulated", "The simulated lives", notes, (12,), "hidden")
        sheet.write_list("A4", _simulated_failures(), "SimulatedLives")


def _simulated_failures() -> list[int]:
    return sorted(round(life) for life in _simulated_lives() if life < _WATCHED_FOR)


def _simulated_lives() -> list[float]:
    """Each unit fails by the constant rate or in some stage, whichever comes first."""
    draw = random.Random(_SEED).random  # the same numbers in every version of Python
    lives = []
    for _ in range(_UNITS):
        in_stages = [(float(stage.time_to_gather(-math.log(draw()))), stage.end) for stage in _TRUE_STAGES]
        lives.append(min(-math.log(draw()) / _TRUE_RATE, *(life for life, end in in_stages if life <= end)))
    return lives
