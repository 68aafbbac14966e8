"""The calls on the design and on the fit, and the charts of their curves."""

from collections.abc import Sequence

from relxl._functions.lifecycle.overview import POINTS
from relxl._functions.lifecycle.stages import FIT_COLUMNS
from relxl._templates.kit import Block, Book, Series, Sheet, Shown, add_block, add_chart, add_status, moved
from relxl._templates.kit.charts import Drawn

STAGES_ROOM = 100
SMALL = "0.00E+00"
_FORMATS = {"end": "#,##0", "alpha": SMALL, "beta": "0.000", "scale": "#,##0", "rate": SMALL, "stage": "@"}
_HIDDEN = ("shape", *FIT_COLUMNS[FIT_COLUMNS.index("confidence") :])
_HOURS = {"name": "Hours", "num_format": "#,##0", "min": 0, "label_position": "low"}
_CURVE = ("t", "reliability", "exponential", "hazard", "rate")


def line(name: str, curves: Block, column: str, drawn: Drawn = "curve") -> Series:
    return Series(name, curves.reference(0, POINTS), curves.reference(_CURVE.index(column), POINTS), drawn)


def add_fit(book: Book) -> Block:
    notes = (
        "There is nothing to fill in here. This block is named Fit, and any LIFECYCLE function takes it as stages.",
        "Its hidden columns carry the uncertainty into a later fit with new lives.",
    )
    widths = [0 if name in _HIDDEN else max(9.5, len(name)) for name in FIT_COLUMNS]
    sheet = book.sheet("Fit", "The refined stages in full, with 95% bounds", notes, widths)
    columns = [_FORMATS.get(name.partition("_")[0], "General") for name in FIT_COLUMNS]
    arguments = ("Rate", "Stages", "Lives", "Statuses", "Counts")
    return add_block(sheet, "A7", "LIFECYCLE_FIT", arguments, columns, name="Fit", rows=STAGES_ROOM)


def add_stage_tables(sheet: Sheet) -> list[Block]:
    """Of the design, and of the fit."""
    blocks = []
    for corner, heading, stages, names in (
        ("A8", "As designed", "Stages", ("AtEnds", "ExponentialAtEnds", "HazardAtEnds")),
        ("J8", "Refined by the lives", "Fit", (None,) * 3),
    ):
        sheet.write(moved(corner, -1), heading, "heading")
        at_ends = map(Shown, names, ("0.0000", "0.0000", SMALL))
        columns: list[Shown | str] = ["@", "#,##0", *at_ends, *(_FORMATS[name] for name in ("alpha", "beta", "scale"))]
        blocks.append(add_block(sheet, corner, "LIFECYCLE_TABLE", ("Rate", stages), columns, rows=STAGES_ROOM))
    return blocks


def add_curves(book: Book) -> list[Block]:
    """Of the design, and of the fit."""
    notes = ["There is nothing to fill in here. On the left is the design, and on the right the refined stages."]
    sheet = book.sheet("Curves", "The points that the charts draw", notes, (*[11] * 5, 3, *[11] * 5), "portrait")
    blocks = []
    for corner, stages, ages in (("A6", "Stages", "Ages"), ("G6", "Fit", None)):
        columns = (Shown(ages, "#,##0"), "0.0000", "0.0000", SMALL, SMALL)
        arguments = ("Rate", stages, "Horizon")
        blocks.append(add_block(sheet, corner, "LIFECYCLE_CURVE", arguments, columns, rows=POINTS + 1, grows=False))
    add_status(sheet, "A4:K5", *blocks)
    return blocks


def chart_reliability(sheet: Sheet, cell: str, title: str, lines: Sequence[Series]) -> None:
    y = {"name": "Reliability", "num_format": "0.0", "min": 0, "max": 1}
    add_chart(sheet, cell, title, lines, x=_HOURS, y=y, size=(530, 290))


def chart_hazard(sheet: Sheet, cell: str, title: str, lines: Sequence[Series]) -> None:
    y = {"name": "Failures per hour", "num_format": "0E+00", "log_base": 10}
    add_chart(sheet, cell, title, lines, x=_HOURS, y=y, size=(530, 290))
