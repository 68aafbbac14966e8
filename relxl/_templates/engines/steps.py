"""The sheets that take a list of lives through the nine steps."""

from collections.abc import Sequence

from relxl._cells.scalars import TIME
from relxl._core.laboratory.guide import ENGINES, TABLE_2_COUNTS
from relxl._templates.engines.results import LIFE, PEARSON_FORMATS, SERIES_FORMATS, add_results, add_settings, add_step
from relxl._templates.kit import (
    Block,
    Book,
    Check,
    Entered,
    Sheet,
    Shown,
    add_block,
    add_inputs,
    add_status,
    moved,
    unless_waiting,
)
from relxl._templates.kit.styles import DOUBTFUL, GOOD

INTERVALS_LAID_OUT = 40
KEPT_SERIES = "G25:K2000"

_ARGUMENTS = ("Lives", "Confidence", "Gamma")
_CALCULATED = "ISNUMBER(Kept)"
_LIVES_ROOM = 2000
_MISPRINT = 4850 - 4350
_IS_EXAMPLE = (
    f"AND(COUNT(Lives)={len(ENGINES)},MIN(Lives)={min(ENGINES)},MAX(Lives)={max(ENGINES)},"
    f"OR(SUM(Lives)={sum(ENGINES)},SUM(Lives)={sum(ENGINES) + _MISPRINT}))"
)
_PRINTED = {  # each figure, and the step that the guide rounds it to
    "n": (69, 1),
    "dropped": (1, 1),
    "width": (500, 1),
    "mean": (4050, 10),
    "sd": (925, 5),
    "shift": (1250, 1),
    "cv": (0.33, 0.01),
    "shape": (3.34, 0.01),
}
_ENGINE_55 = "The guide counts engine 55 above 4500 h, but lists 4350. With 4850 in Lives!A60, all agree."


def add_front(book: Book) -> Sheet:
    notes = ["The lives are on the next sheet: put your own there. The sheets after it show each step."]
    if book.has_example:
        notes.append("The example is the hours to overhaul of 70 engines, from the NUBiP laboratory guide (2017).")
    sheet = book.sheet("Results", "Processing life data in nine steps", notes, (6, 30, 15, 14, 15, 15), "portrait")
    add_settings(sheet, "C5")
    return sheet


def add_lives(book: Book, lives: Sequence[float]) -> None:
    notes = (
        "Type or paste lives to failure in column A: any number of them, in any order and any one unit.",
        "Clear the old ones first. Every machine must have failed; for those still running, use the template weibull.",
    )
    sheet = book.sheet("Lives", "Step 1: the lives", notes, (14, 86), "portrait")
    add_inputs(sheet, "A5", [Entered("Life", "Lives", lives, valid=TIME)], name="LivesTable", spare=30)
    longest_table = f"MAX({INTERVALS_LAID_OUT},SQRT(ROWS(Lives))+1,IFERROR(Dropped+2,0))+1"
    sheet.define("TableRows", sheet.counting_to(longest_table))  # for users' own formulas, which may rely on it


def show_results(sheet: Sheet) -> Check:
    """Gives the status."""
    block, cells = add_results(sheet, "A13", "LIFE_PROCESS", _ARGUMENTS)
    sheet.xlsx.set_row(13, 3)  # which holds the call
    if sheet.book.has_example:
        sheet.header("E13", ["Printed", "Agrees"], text_columns=0)
        for label, (figure, step) in _PRINTED.items():
            _compare(sheet, cells[label], figure, step, right=1)
        _note_engine_55(sheet, "A37")
    return add_status(sheet, "A8:F11", block, name="Status")


def add_sorted(book: Book, status: Check) -> None:
    sheet = book.sheet("In order", "Step 1: the lives in rising order", (), (14, 40, 46), "portrait")
    arguments, column = [*_ARGUMENTS, '"sorted"'], Shown("SortedLives")
    block = add_block(
        sheet, "A5", "LIFE_PROCESS", arguments, [column], header=False, rows=_LIVES_ROOM, when=_CALCULATED
    )
    add_status(sheet, "A2:C4", status, unless_waiting(block))


def add_series(book: Book, status: Check) -> Sheet:
    notes = (
        "√N intervals of equal width start at the smallest life. A life on a boundary counts a half on each side.",
        "The charts show the second series. With 25 lives or fewer the results come from the lives, not from a series.",
    )
    widths = (*[10.5] * 5, 2, *[10.5] * 5, 7, 8)
    sheet = book.sheet("Series", "Steps 2 and 5: the statistical series", notes, widths, "portrait")
    sheet.write("A22", "First series: all the lives", "heading")
    sheet.write("G22", "Second series: without the outliers", "heading")
    first = add_step(sheet, "A24", "LIFE_SERIES", ["Lives"], SERIES_FORMATS, when=_CALCULATED)
    second = add_step(sheet, "G24", "LIFE_PROCESS", [*_ARGUMENTS, '"series"'], SERIES_FORMATS, when=_CALCULATED)
    _add_status(sheet, "A4:M6", status, first, second)
    if book.has_example:
        sheet.header("L24", ["Printed", "Agrees"], text_columns=0)
        for down, count in enumerate(TABLE_2_COUNTS):
            _compare(sheet, moved("I25", down), count, 0, right=3)
        _note_engine_55(sheet, "A21")
    return sheet


def add_outliers(book: Book, status: Check) -> None:
    notes = (
        "The rough check: is a life outside the limit, mean ± 3 sd? Both are of the n lives then left.",
        "Irwin's test decides: a life is dropped if lambda, its gap to the rest over sd, is above the critical value.",
        "After a drop the series is made again and its new ends are tested. Only those that fail are added here.",
    )
    sheet = book.sheet("Outliers", "Steps 3 and 4: mean, deviation and outliers", notes, (13, *[11] * 9), "portrait")
    formats = ("General", "General", "General", "0.000", "0.000", "General", LIFE, "#,##0", LIFE, LIFE)
    _add_status(sheet, "A5:J7", status, add_step(sheet, "A9", "LIFE_OUTLIERS", ["Lives"], formats, when=_CALCULATED))
    sheet.mark_verdicts("C10:C2000", good="kept", bad="dropped")


def add_law(book: Book, status: Check) -> Sheet:
    notes = (
        "The law is normal for v below 0.30 and Weibull for v above 0.50. Between them the smaller χ² decides.",
        "For Pearson's test, intervals are merged to hold 5 lives each, and 4 must remain. The outer two are open.",
    )
    sheet = book.sheet("Law", "Steps 6 to 8: the law of the lives", notes, (15, 15, 15, 16, 17, 14, 14, 14), "portrait")
    sheet.formula("B5", 'IF(ISNUMBER(Variation),Variation,"")', "0.0000", "key", label="Variation, v")
    sheet.formula("B6", 'IFERROR(Law,"")', style="key", label="Law chosen")
    sheet.header("A8", ["Weibull law", "b", "Kb", "Cb", "a"])
    for row, method, applies, note in (
        (9, "exact", "ISNUMBER(B5)", "used in the results"),
        (10, "shortcut", "AND(N(B5)>=0.3,N(B5)<=0.72)", "only for v of 0.30 to 0.72"),
    ):
        sheet.write(f"A{row}", method.capitalize(), "label")
        sheet.spill(f"B{row}:D{row}", f'IF({applies},WEIBULL_FROM_CV(B5,"{method}"),{{"","",""}})', "0.0000")
        sheet.formula(f"E{row}", f'IF(ISNUMBER(C{row}),(MeanLife-Shift)/C{row},"")', LIFE, note=note)
    sheet.write("A28", "Pearson's test", "heading")
    sheet.formula("B28", 'IF(ISNUMBER(D31),"","cannot be made: the status says why")', style="printed", align="left")
    test = add_step(sheet, "A30", "LIFE_PROCESS", [*_ARGUMENTS, '"pearson"'], PEARSON_FORMATS, when=_CALCULATED)
    _add_status(sheet, "C4:H7", status, test)
    return sheet


def _add_status(sheet: Sheet, area: str, of_results: Check, *steps: Block) -> None:
    add_status(sheet, area, of_results, *map(unless_waiting, steps))


def _compare(sheet: Sheet, ours: str, figure: float, step: float, *, right: int) -> None:
    """The guide's figure, and whether ours rounds to it. Both go when other lives replace the engines."""
    printed, verdict = moved(ours, right=right), moved(ours, right=right + 1)
    sheet.formula(printed, _for_the_example(sheet, str(figure)), style="printed")
    sheet.formula(verdict, _for_the_example(sheet, f'IF(ABS({ours}-{printed})<={step}/2,"yes","see note")'))
    sheet.highlight(verdict, {f'{verdict}="yes"': GOOD, f'{verdict}<>""': DOUBTFUL})


def _note_engine_55(sheet: Sheet, cell: str) -> None:
    sheet.formula(cell, _for_the_example(sheet, f'"Note: {_ENGINE_55}"'), style="printed", align="left")


def _for_the_example(sheet: Sheet, formula: str) -> str:
    is_example = sheet.book.working("Lives: are they the guide's", _IS_EXAMPLE)
    return f'IFERROR(IF({is_example},{formula},""),"")'
