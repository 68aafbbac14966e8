"""The `repairs` template."""

from relxl._cells.scalars import CONFIDENCE, TIME
from relxl._cells.values import Grid, is_blank
from relxl._core.wording import shown
from relxl._files.data import DataFile
from relxl._templates.figures import add_figure, add_result, wrap_words
from relxl._templates.kit import Book, Entered, Inputs, Series, add_block, add_chart, add_inputs, add_status
from relxl._templates.kit.charts import FROM_ZERO
from relxl._templates.kit.styles import BLUE, ORANGE
from relxl._templates.life_table.given import Given, given_table

_NOTES = (
    "List each machine's failures on the sheet History.",
    "A beta above 1 means that failures come ever sooner. Where the data show a trend, quote the MTBF now.",
)
_HISTORY_NOTES = (
    "A row for each failure (F) at the machine's whole age, and a row for each machine's age now (S).",
    "To change what a column is taken for, head it machine, time, status or count, or start its heading with ignore.",
)
_PUMPS = {
    "P-101": ((3100, 6400, 8200, 9900, 11300), 12000),
    "P-102": ((4700, 7600, 10100, 10900), 11500),
    "P-103": ((5900, 9300), 10400),
    "P-104": ((2200, 7100, 8800), 9600),
    "P-105": ((6600,), 8100),
    "P-106": ((), 4300),
}
_STEPS, _LEAST_COLUMNS = 101, 8


def build(book: Book, data: DataFile | None) -> None:
    notes = [*_NOTES, *["The example is made up."] * book.has_example]
    sheet = book.sheet("Trend", "Are the repaired machines getting worse?", notes, (24, 22, 13, 13, 2, 78))
    history = _add_history(book, data)
    sheet.input(
        "B5", 0.9, name="Confidence", label="Confidence", valid=CONFIDENCE, number_format="0%", note="two-sided"
    )
    sheet.highlight("B23", {"TRUE": {"num_format": "#,##0"}})
    fit = add_result(sheet, "A12", "REPAIR_FIT", ["History", "Confidence"], name="Fit", rows=15)
    wrap_words(sheet, "B20", 2)
    add_figure(sheet, "B7", "Fit", "beta", name="Beta", label="Beta")
    add_figure(sheet, "B8", "Fit", "mtbf_now", name="MtbfNow", label="One machine's MTBF now")
    add_figure(sheet, "B9", "Fit", "trend", name="Trend", label="Trend", align="left")
    status = add_status(sheet, "A10:D11", history, fit, name="Status")
    sheet.xlsx.set_row(9, 48)
    add_status(history.sheet, "A4:F5", status)

    notes = ["There is nothing to type here."]
    numbers = book.sheet("Curve", "The numbers behind the chart", notes, (14, 14, 14), "hidden")
    arguments, columns = ["History", "Confidence", '"curve"'], ["0.00"] * 3
    has_fit = "ISNUMBER(Beta)"
    curve = add_block(
        numbers, "A3", "REPAIR_FIT", arguments, columns, name="Curve", rows=_STEPS + 1, grows=False, when=has_fit
    )
    ages, seen, fitted = (curve.reference(column, _STEPS) for column in range(3))
    series = [Series("seen", ages, seen, "curve", ORANGE), Series("fitted", ages, fitted, "curve", BLUE)]
    title = "Mean failures of one machine"
    add_chart(sheet, "F5", title, series, x={"name": "Age", **FROM_ZERO}, y=FROM_ZERO, size=(545, 440))

    roles = book.sheet("Columns", "How your table is read", _HISTORY_NOTES[1:], (28, 14, 60))
    add_block(roles, "A3", "REPAIR_FIT", ["History", "Confidence", '"roles"'], ["@"] * 3, rows=100)


def _add_history(book: Book, data: DataFile | None) -> Inputs:
    columns = _example() if data is None else _as_it_was(given_table(data))
    columns += [Entered("", f"_Spare{index}", ()) for index in range(len(columns), _LEAST_COLUMNS)]
    sheet = book.sheet("History", "The repair history", _HISTORY_NOTES, [16] * len(columns))
    return add_inputs(sheet, "A7", columns, name="History", beside="nothing")


def _example() -> list[Entered]:
    rows: Grid = []
    for pump, (failures, now) in _PUMPS.items():
        rows += [[pump, age, "F"] for age in failures]
        rows.append([pump, now, "S"])
    machines, ages, statuses = zip(*rows, strict=True)
    return [
        Entered("Machine", "Machines", machines, "@"),
        Entered("Time", "Times", ages, valid=TIME),
        Entered("Status", "Statuses", statuses, "@", ("F", "S")),
        Entered("Note", "Notes", (), "@"),
    ]


def _as_it_was(given: Given) -> list[Entered]:
    header = ["Time"] if len(given.header) == 1 and is_blank(given.header[0]) else given.header
    return [
        Entered(
            "" if is_blank(heading) else heading if isinstance(heading, str) else shown(heading),
            f"_History{index + 1}",
            [row[index] for row in given.rows],
            given.formats.get(index, "General"),
        )
        for index, heading in enumerate(header)
    ]
