"""The hidden sheet that holds the numbers behind the charts, and the fit's reliability curve."""

from typing import Any

from relxl._templates.kit import Book, Series, Sheet, add_chart, with_bounds
from relxl._templates.kit.charts import FROM_ZERO
from relxl._templates.kit.styles import BLUE
from relxl._templates.weibull.looks import from_fit

TOP, POINTS, STEPS = 5, 300, 61
FIGURE = "0.000"
BOUNDS = ("estimate", "lower", "upper")
CHART_SIZE = (356, 420)


def area(letter: str, rows: int) -> str:
    return f"{letter}{TOP}:{letter}{TOP + rows - 1}"


AGES = area("W", STEPS)


def evenly(rows: int) -> str:
    """An array that runs evenly from 0 to 1."""
    return f"(ROW({area('A', rows)})-{TOP})/{rows - 1}"


def time_axis(sheet: Sheet) -> dict[str, Any]:
    return {"name": f"={sheet.reference('B5')}", **FROM_ZERO}


def band(sheet: Sheet, x: str, letters: str) -> list[Series]:
    return with_bounds("fit", BLUE, *(sheet.reference(area(letter, STEPS)) for letter in x + letters))


def add_frame(book: Book) -> Sheet:
    notes = ["There is nothing to type here."]
    sheet = book.sheet("Charts", "The numbers behind the charts", notes, (17, 12), "hidden")
    sheet.formula("B5", 'IF(TimeUnit="","Time","Time, "&TimeUnit)', name="AxisTitle", label="Axis title")
    sheet.header("W4", ["time", "reliability", "lower", "upper"], text_columns=0)
    sheet.spill(AGES, f"1.2*LastTime*{evenly(STEPS)}", FIGURE)
    return sheet


def add_reliability_chart(results: Sheet, sheet: Sheet) -> None:
    """A bound that the fit does not give lies under the estimate, and with no fit that lies off the chart."""
    for what, letter in zip(BOUNDS, "XYZ", strict=True):
        otherwise = f"2+0*{AGES}" if what == "estimate" else area("X", STEPS)
        sheet.spill(area(letter, STEPS), from_fit(f'LIFE_RELIABILITY(Fit,{AGES},"{what}")', otherwise), FIGURE)
    y = {"max": 1, "num_format": "General"}
    add_chart(results, "M5", "Reliability", band(sheet, "W", "XYZ"), x=time_axis(sheet), y=y, size=CHART_SIZE)
