"""The sheet with the Kaplan-Meier curve."""

from relxl._templates.kit import Book, Sheet, add_block, add_chart, add_status, with_bounds
from relxl._templates.kit.styles import ORANGE
from relxl._templates.life_table.columns import Reading
from relxl._templates.life_table.data import LIVES
from relxl._templates.weibull.curves import FIGURE, POINTS, area, band, evenly, time_axis

_NOTES = (
    "The Kaplan-Meier curve assumes no law. Where the fit strays outside its bounds, doubt the law.",
    f"The table has up to {POINTS} of the ages at which units failed, evenly spread, and ends at the longest time.",
)
_STEPS = 400  # about one for each pixel, so that each fall looks upright


def add_survival(book: Book, reading: Reading, charts: Sheet) -> None:
    sheet = book.sheet("Survival", "Reliability from the data alone", _NOTES, (*[11] * 5, 34, 2, 80))
    columns = ["General", *["0.0000"] * 4, "@"]
    arguments = [LIVES, "", "Confidence", str(POINTS)]
    curve = add_block(sheet, "A9", "LIFE_SURVIVAL", arguments, columns, name="Survival", rows=POINTS + 1)
    sheet.write("F10", None, "header", indent=1)
    sheet.write("F11", None, "note", indent=1)
    sheet.extend_to(10 + min(POINTS, book.sources[LIVES].expected), 0)
    add_status(sheet, "A5:H8", *reading, curve, name="SurvivalStatus")
    times, table = area("AH", _STEPS), sheet.reference(f"A11:E{10 + POINTS}")
    last = f"MAX(IFERROR(MAX({sheet.reference(f'A11:A{10 + POINTS}')}),0),IFERROR(MAX({area('D', POINTS)}),0))"
    charts.formula("B4", f"IF({last}>0,{last},1000)", name="LastTime", label="Last time")
    charts.header("AH4", ["time", "data", "lower", "upper"], text_columns=0)
    charts.spill(times, f"LastTime*{evenly(_STEPS)}", FIGURE)
    for letter, place in (("AI", 2), ("AJ", 4), ("AK", 5)):
        otherwise = "1" if letter == "AI" else area("AI", _STEPS)
        charts.spill(area(letter, _STEPS), f"IFERROR(VLOOKUP({times},{table},{place})+0,{otherwise})", FIGURE)
    data = with_bounds("data", ORANGE, *(charts.reference(area(letter, _STEPS)) for letter in ("AH", "AI", "AJ", "AK")))
    title, y = "Reliability: the Kaplan-Meier curve, and the fit", {"max": 1, "num_format": "General"}
    add_chart(sheet, "H11", title, [*data, band(charts, "W", "XYZ")[0]], x=time_axis(charts), y=y, size=(560, 420))
