"""The sheet that forecasts a fleet's failures and spares."""

from collections.abc import Sequence

from relxl._cells.convert import to_grid
from relxl._cells.scalars import CONFIDENCE, DURATION
from relxl._functions.life.choices import BOUNDS, LAW_NAMES
from relxl._functions.life.fitting import SHAPE
from relxl._templates.figures import add_figure, add_result, wrap_words
from relxl._templates.kit import Block, Book, Check, Sheet, add_block, add_chart, add_status, with_bounds
from relxl._templates.kit.charts import FROM_ZERO
from relxl._templates.kit.styles import BLUE
from relxl._templates.life_table.columns import Reading
from relxl._templates.life_table.data import LIVES

WIDTHS = (24, 19, 13, 13, 2, 18, 13, 11, 11, 2, 10, 14, 8, 8)
_FAILED = (1900, 3100, 3800, 4400, 5200, 5600, 6300, 6900, 7400, 8300, 9100, 10200)
_RUNNING = [(500, "S", 12), (1500, "S", 20), (4000, "S", 15), (7000, "S", 8), (11000, "S", 5)]
EXAMPLE = to_grid([("time", "status", "count"), *((age, "F", 1) for age in _FAILED), *_RUNNING])
_NOTE = "On the sheet Data, list the units that failed (F), and the present ages of those that still work (S)."
_IS_TYPED = "COUNT(KnownShape,KnownScale)=2"
_STEPS = 13


def add_choices(book: Book) -> Sheet:
    notes = [_NOTE, *["The example is made up."] * book.has_example]
    sheet = book.sheet("Forecast", "How many will fail, and how many spares do you need?", notes, WIDTHS)
    note = "in the unit of the ages"
    sheet.input("B5", book.example(2000), name="Horizon", label="Each unit will run for", valid=DURATION, note=note)
    sheet.input("B6", 0.9, name="Confidence", label="Confidence", valid=CONFIDENCE, number_format="0%")
    sheet.input("B7", "weibull", name="Law", label="Law to fit", valid=LAW_NAMES.words)
    sheet.input("B8", None, name="KnownShape", label="Known Weibull shape", valid=SHAPE, note="optional")
    note = "with both, nothing is fitted"
    sheet.input("B9", None, name="KnownScale", label="Known Weibull scale", valid=DURATION, note=note)
    sheet.input("B10", "wald", name="Bounds", label="Bounds of the fit", valid=BOUNDS.words)
    return sheet


def add_forecast(book: Book, sheet: Sheet, reading: Reading) -> Check:
    typed = book.sheet("Known", "The law that was typed", [], (12, 12), "hidden")
    typed.write_column("A3", ["weibull", "shape", "scale"])
    typed.formula("B4", "KnownShape")
    typed.formula("B5", "KnownScale")
    typed.define("KnownLaw", typed.reference("A3:B5"))

    arguments = ["Law", LIVES, "", "", "", "", "Confidence", "Bounds", "KnownShape"]
    fit = add_result(sheet, "F21", "LIFE_FIT", arguments, name="Fit", rows=32, when=f"NOT({_IS_TYPED})")
    half_typed = 'AND(ISNUMBER(KnownScale),NOT(ISNUMBER(KnownShape))),"A known scale needs a known shape too"'
    no_horizon = 'AND(Horizon="",COUNT(LifeTable)>0),"Type how long each unit will run, in B5"'
    checks = [
        Check("the known law", f'IF({half_typed},"OK")'),
        Check("the fit, if there is one", f'IF({_IS_TYPED},"OK",{fit.checks[-1]})'),
        Check("the horizon", f'IF({no_horizon},"OK")'),
    ]
    arguments = [f"IF({_IS_TYPED},KnownLaw,Fit)", LIVES, "Horizon", "", "Confidence", "", ""]
    is_fitted = f"ISNUMBER({fit.cell(1, 1)})"
    has_law = book.working("Is there a law and a horizon", f'AND(Horizon<>"",OR({_IS_TYPED},{is_fitted}))')
    table = add_outlook(sheet, "Forecast", arguments, when=has_law, prefix="", things="failures", unit="Time from now")
    stock = _widest("Forecast", 4, 6, 2)
    sheet.formula(
        "B14", stock, "#,##0", "key", name="Spares", label="Spares to hold", note="for replacements' failures too"
    )
    return add_status(sheet, "A16:D19", *reading, *checks, table, name="Status")


def add_outlook(
    sheet: Sheet, name: str, arguments: Sequence[str], *, when: str, prefix: str, things: str, unit: str
) -> Block:
    """The headline figures in B11:B13, a chart beside them, and the forecast and its curve from row 21."""
    sheet.highlight("B23:D28", {"B23=INT(B23)": {"num_format": "#,##0"}})
    table = add_result(sheet, "A21", "LIFE_FORECAST", arguments, name=name, rows=9, when=when)
    wrap_words(sheet, "B29", 3)
    label = f"Expected {things}"
    add_figure(sheet, "B11", name, "first_failures", name=f"{prefix}Expected", label=label, number_format="#,##0.0")
    for cell, column, end, label in (("B12", 3, "Fewest", "At the fewest"), ("B13", 4, "Most", "At the most")):
        sheet.formula(cell, _widest(name, 2, 5, column), "#,##0", name=f"{prefix}{end}", label=label)
    columns = ["#,##0.0", "#,##0.0", "#,##0", "#,##0"]
    curve = add_block(
        sheet, "K21", "LIFE_FORECAST", [*arguments, '"curve"'], columns, rows=_STEPS + 1, grows=False, when=when
    )
    series = with_bounds("expected", BLUE, *(curve.reference(column, _STEPS) for column in range(4)))
    title = f"{things.capitalize()} to come"
    add_chart(sheet, "F5", title, series, x={"name": unit, **FROM_ZERO}, y=FROM_ZERO, size=(700, 300))
    return table


def _widest(table: str, as_known: int, with_fit: int, column: int) -> str:
    """The figure that allows for the fit, where there is one. The rows count from the header."""
    plain, wider = (f"INDEX({table},{row},{column})" for row in (as_known, with_fit))
    return f'IF(INDEX({table},1,1)="","",IF(ISNUMBER({wider}),{wider},{plain}))'
