"""The sheet of the stages as they were designed."""

from relxl._cells.scalars import DURATION, RATE, TARGET, Domain
from relxl._templates.kit import (
    Beside,
    Block,
    Book,
    Check,
    Entered,
    Sheet,
    add_beside,
    add_inputs,
    add_status,
    call_check,
)
from relxl._templates.lifecycle.results import SMALL, STAGES_ROOM, chart_hazard, chart_reliability, line

STAGE_NAMES = ("Run-in", "Useful life", "Wear-out")
HAS_STAGES = "COUNTA(Laws)"
_MEAN = "LIFECYCLE_MEAN(Rate,Stages)"
_NOTES = (
    "Give each stage a row, in order, and add as many as you need. Ends count from new; a blank last one is for ever.",
    "For a Weibull law give the scale (or alpha), and the shape as beta. For a normal law, alpha is the mean and "
    "beta the standard deviation; for a lognormal, those of ln t.",
    "The spread says how far the lives may move a design value: 0.3 is about 30% either way, and 0 holds it. "
    "The sheet Controls aims at what is required.",
)
_COLUMNS = (
    Entered("Stage", "StageNames", STAGE_NAMES, "@"),
    Entered("Law", "Laws", ("weibull",) * 3, "@", ("weibull", "normal", "lognormal")),
    Entered("End, h", "Ends", (1000, 10_000, None), "#,##0", DURATION),
    Entered("Scale, h", "Scales", (600_000, 50_000, 21_000), "#,##0", DURATION),
    Entered("Alpha", "Alphas", (), "General", Domain("an alpha")),
    Entered("Beta", "Betas", (0.5, 1, 4), "General", Domain("a beta", above=0)),
    Entered("Spread", "Spreads", (0.3,) * 3, "General", Domain("a spread", at_least=0)),
    Entered("Required (G at the end)", "Requirements", (0.96, 0.75, None), "General", TARGET),
)
_BESIDE = (
    Beside("Reliability G at the end", "AtEnds", "0.0000", "key"),
    Beside("By the constant rate alone", "ExponentialAtEnds", "0.0000"),
    Beside("Hazard at the end, 1/h", "HazardAtEnds", SMALL),
)


def add_design(book: Book) -> Sheet:
    widths = (21, 11, 10, 10, 10, 8, 8, 14, 16, 16, 16, 10)
    sheet = book.sheet("Design", "Reliability over the life cycle: the design", _NOTES, widths)
    rate = 0 if book.blank else 1e-5
    sheet.input(
        "B6", rate, name="Rate", label="Constant failure rate", note="per hour", valid=RATE, number_format=SMALL
    )
    sheet.input("B7", 30_000, name="Horizon", label="Chart up to", note="hours", valid=DURATION, number_format="#,##0")
    sheet.formula(
        "B8", f'IF({HAS_STAGES},{_MEAN},"")', "#,##0", "key", name="MeanLife", label="Mean life", note="hours"
    )
    stages = add_inputs(sheet, "A27", _COLUMNS, name="StagesAndRequired", spare=3)
    stages.name_part("Stages", "StageNames", "Spreads")
    stages.name_part("Required", "Requirements", "Requirements")
    sheet.define("StageCount", "MAX(1,COUNTA(Laws))")
    add_beside(stages, _BESIDE, rows=STAGES_ROOM)
    return sheet


def show_design(sheet: Sheet, table: Block, curves: Block) -> Check:
    hazards = [line("Life cycle", curves, "hazard"), line("Constant rate alone", curves, "rate", "dashes")]
    chart_hazard(sheet, "A10", "The bathtub curve", hazards)
    lines = [
        line("Life cycle, G(t)", curves, "reliability"),
        line("Constant rate alone", curves, "exponential", "dashes"),
    ]
    chart_reliability(sheet, "G10", "G(t) beside the plain exponential", lines)
    return add_status(sheet, "E6:I8", table, curves, call_check(_MEAN, when=HAS_STAGES), name="DesignStatus")
