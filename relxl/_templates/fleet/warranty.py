"""The sheets that take a chart of warranty returns, and forecast those to come."""

from dataclasses import dataclass

from relxl._cells.headings import header_row
from relxl._cells.scalars import CONFIDENCE, Domain, Words
from relxl._cells.values import Cell, Grid
from relxl._core.problems import InputError, warn
from relxl._files.data import DataFile
from relxl._functions.fleet.chart import NEVER_FALL, says_cumulative
from relxl._templates.figures import add_result
from relxl._templates.fleet.forecast import WIDTHS, add_outlook
from relxl._templates.kit import Book, Entered, Inputs, add_block, add_inputs, add_status, moved

_SHIPPED = Words("shipped", also={"shipped": ["shipments", "units shipped", "sold", "units sold", "sales", "продано"]})
_UNITS = Domain("a number of units", at_least=0, whole=True)
_PERIODS = Domain("a number of periods", at_least=1, whole=True)
_LEAST_PERIODS, _SPARE_PERIODS = 24, 6
_CHART_NOTES = (
    "A row for each period's lot, oldest first, and a column for each period's returns. Type 0 where there were none.",
    "Each lot starts one column to the right of the one above. The last column that you fill in is taken for now.",
)


@dataclass(frozen=True)
class Chart:
    lots: list[Cell]
    shipped: list[Cell]
    returns: Grid


_EXAMPLE = Chart(["June", "July", "August"], [100, 140, 150], [[3, 3, 5], [None, 2, 4], [None, None, 4]])


def chart_in(data: DataFile) -> Chart | None:
    """A file is a chart if a column is headed as shipments are. The returns lie to the right of it."""
    top = header_row(data.grid, _SHIPPED.find, lambda _: False)  # the periods' headings are numbers
    if top is None:
        return None
    at = next(at for at, cell in enumerate(data.grid[top]) if _SHIPPED.find(cell))
    rows, typed = data.grid[top + 1 :], data.typed[top + 1 :]
    if any(type(cell) is float for row in rows for cell in row[1:at]):
        raise InputError(f"{data.name}: has numbers left of the units shipped; put the returns right of them")
    lots = ([cell for cell in row[at + 1 :] if type(cell) is float] for row in rows)
    if says_cumulative(data.grid[: top + 1]) and all(lot == sorted(lot) for lot in lots):
        warn(f"{data.name}: {NEVER_FALL}")  # the sheet has no place for the headings that say so
    return Chart([row[0] if at else None for row in typed], [row[at] for row in rows], [row[at + 1 :] for row in rows])


def add_warranty(book: Book, chart: Chart | None) -> None:
    notes = [
        "Enter the lots and their returns on the sheet Returns. Lots that are still to be shipped are not counted."
    ]
    notes += ["The example is ReliaSoft's, for Weibull++; the length of the warranty is ours."] * book.has_example
    sheet = book.sheet("Warranty", "What will the warranty bring back?", notes, WIDTHS)
    if chart:
        sheet.xlsx.activate()
    sheet.input("B5", 3, name="WarrantyHorizon", label="Periods to look ahead", valid=_PERIODS)
    sheet.input("B6", 0.9, name="WarrantyConfidence", label="Confidence", valid=CONFIDENCE, number_format="0%")
    length = book.example(12)
    sheet.input(
        "B7", length, name="WarrantyLength", label="Warranty, in periods", valid=_PERIODS, note="blank for no end"
    )
    note = "end matches Weibull++"
    sheet.input(
        "B8", "interval", name="Convention", label="A return failed in its", valid=("interval", "end"), note=note
    )
    table = _add_chart(book, chart or (_EXAMPLE if book.has_example else Chart([], [], [])))
    arguments = ["Shipped", "Returns", "Convention", "WarrantyLength"]
    columns = ["General", "@", "#,##0", "General"]
    lives = add_block(sheet, "A32", "LIFE_WARRANTY", arguments, columns, name="WarrantyLives", rows=250)
    arguments = ["WarrantyLives", "", "", "", "", "WarrantyConfidence"]
    has_lives = 'IF(ISERROR(INDEX(WarrantyLives,1,1)),TRUE,INDEX(WarrantyLives,1,1)<>"")'
    fit = add_result(sheet, "F21", "WEIBULL_FIT", arguments, name="WarrantyFit", rows=14, when=has_lives)
    arguments = ["WarrantyFit", "WarrantyLives", "WarrantyHorizon", "", "WarrantyConfidence", "WarrantyLength", ""]
    outlook = add_outlook(
        sheet,
        "WarrantyForecast",
        arguments,
        when=has_lives,
        prefix="Returns",
        things="returns",
        unit="Periods from now",
    )
    status = add_status(sheet, "A16:D19", table, lives, fit, outlook, name="WarrantyStatus")
    add_status(table.sheet, "A4:N5", status)


def _add_chart(book: Book, chart: Chart) -> Inputs:
    given = list(zip(*chart.returns, strict=True))
    periods = max(_LEAST_PERIODS, len(given) + _SPARE_PERIODS)
    sheet = book.sheet("Returns", "Shipments and returns", _CHART_NOTES, (14, 10, *[6] * periods))
    columns = [Entered("Lot", "Lots", chart.lots, "@"), Entered("Shipped", "Shipped", chart.shipped, "#,##0", _UNITS)]
    columns += [
        Entered(str(period), f"_Period{period}", values, valid=_UNITS)
        for period, values in enumerate([*given, *[()] * (periods - len(given))], 1)
    ]
    table = add_inputs(sheet, "A7", columns, name="ReturnsTable", beside="nothing")
    last = sheet.to_the_bottom(moved("B7", right=periods))
    sheet.define("Returns", f"INDEX({sheet.to_the_bottom('C7')},2):INDEX({last},{table.rows})")
    book.sources["Returns"] = book.sources["Shipped"]
    return table
