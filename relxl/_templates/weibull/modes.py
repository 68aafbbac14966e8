"""The sheet that says which failure mode ends the most units."""

from relxl._functions.life.choices import LAWS_WITHOUT_THRESHOLD
from relxl._functions.life.fitting import SHAPE
from relxl._templates.kit import Book, Sheet
from relxl._templates.life_table.columns import Reading
from relxl._templates.life_table.data import LIVES
from relxl._templates.weibull.by_role import CURVES, FIRST, LONGEST, add_fits, chart_each
from relxl._templates.weibull.curves import AGES, area

_NOTES = (
    "Give each failure its mode on the sheet Data. Each mode gets a law, with the others' failures as suspensions.",
    "Leave a mode out to see the life that curing it would give. A mode with few failures may need a known shape.",
)
_LETTERS = ("AN", "AO", "AP", "AQ", "AR", "AS", "AT", "AU")


def add_modes(book: Book, reading: Reading, charts: Sheet) -> None:
    sheet = book.sheet("Modes", "Which failure mode?", _NOTES, (28, 14, 14, 14, 2, 26, 14, 18, 20))
    sheet.input("B5", "weibull", name="ModesLaw", label="Law", valid=LAWS_WITHOUT_THRESHOLD.words)
    sheet.header("B6", ["Leave out", "Mode", "Known shape"], text_columns=0)
    for row in range(7, 11):
        for letter in "BCD":
            sheet.input(f"{letter}{row}", None, valid=SHAPE if letter == "D" else None)
    sheet.define("WithoutModes", sheet.reference("B7:B10"))
    sheet.define("ModeShapes", sheet.reference("C7:D10"))
    arguments = ["ModesLaw", LIVES, "WithoutModes", "Confidence", "ModeShapes"]
    add_fits(sheet, "mode", "LIFE_MODES", arguments, reading, status="A12:D15")
    calls = {name: f"LIFE_INCIDENCE(Modes,{AGES},{name})" for name in _add_ranking(sheet, charts)}
    y = {"min": 0, "num_format": "0.0%"}
    chart_each(sheet, charts, "Share of all units ended by each mode", calls, _LETTERS, y)


def _add_ranking(sheet: Sheet, charts: Sheet) -> list[str]:
    """The modes that end the most units, and the references of their names."""
    labels, values = (sheet.reference(f"{letter}{FIRST}:{letter}{FIRST + LONGEST - 1}") for letter in "AB")
    charts.header("AM4", ["failures"], text_columns=0)
    # The tiny part tells equal counts apart.
    charts.spill(area("AM", LONGEST), f'IFERROR(IF(LEFT({labels},9)="failures_",{values}-ROW({labels})/1000,""),"")')
    counts = charts.reference(area("AM", LONGEST))
    sheet.header("F6", [f"The commonest {CURVES} modes", "Failures", "By the longest time", "If all run to failure"])
    for nth, row in enumerate(range(7, 7 + CURVES), 1):
        at = sheet.book.working(f"Modes: the row of mode {nth}", f"IFERROR(MATCH(LARGE({counts},{nth}),{counts},0),0)")
        sheet.formula(f"F{row}", f'IF({at},MID(INDEX({labels},{at}),10,99),"")', align="left")
        sheet.formula(f"G{row}", f'IF({at},INDEX({values},{at}),"")', "#,##0")
        sheet.formula(f"H{row}", f'IF({at},LIFE_INCIDENCE(Modes,LastTime,F{row}),"")', "0.0%", "key")
        sheet.formula(f"I{row}", f'IF({at},INDEX({values},{at}+1),"")', "0.0%")
    return [sheet.reference(f"F{row}") for row in range(7, 7 + CURVES)]
