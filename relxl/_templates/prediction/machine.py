"""The machine's figures at work and in storage, and each row's."""

from relxl._cells.scalars import DURATION
from relxl._functions.parts.predict import DUTY, RANKED, SUMMARY
from relxl._templates.kit import Block, Book, Inputs, Series, Sheet, Shown, add_chart, add_status
from relxl._templates.prediction.showing import RATE
from relxl._templates.rated_parts.columns import add_row_statuses
from relxl._templates.rated_parts.lists import add_environment
from relxl._templates.rated_parts.views import Views, summary_status

_NOTES = (
    "List the machine's parts on the sheet Parts: mechanical, electronic and bought-in ones together.",
    "Rates are taken as constant. The sheet Storage has the figures in storage and over calendar time.",
)
_EXAMPLE = "The pump set is an example: its figures are plausible, but describe no real product."
_VIEWS = Views(
    "PARTS_PREDICT", ("PartsList", "Hours", "InputsList", "Environment", "Stored", "Duty", "Library", '"{}"')
)
_HOURS = "#,##0"
_AT_WORK = {
    "MachineRate": ("rate", "Failures per 10^6 h", "0.00"),
    "MachineMtbf": ("mtbf", "Mean time between failures, h", _HOURS),
    "MachineReliability": ("reliability", "Reliability for those hours", "0.0000"),
}
_IN_STORAGE = {
    "": ("rate", "At work, per 10^6 h", "0.00"),
    "MachineStorageRate": ("storage_rate", "In storage, per 10^6 h", "0.00"),
    "MachineCalendarRate": ("calendar_rate", "Per 10^6 calendar hours", "0.00"),
    "MachineCalendarMtbf": ("calendar_mtbf", "MTBF, calendar hours", _HOURS),
}
_ROWS = (
    *(Shown("ReadIds", "@"), Shown("ReadParts", "@"), Shown("Rates", RATE, "key"), Shown("Shares", "0.0%")),
    *(Shown("Mtbfs", _HOURS), Shown("Reliabilities", "0.0000")),
    Shown("OwnRates", "[<0.001]0.0E+00_w;[<1000]0.000_w;#,##0_w"),
    *(Shown("OwnUnits", "@"), Shown("OwnShares", "0.0%_w"), Shown("Statuses", "@")),
)
_STORAGE_ROWS = (
    *("@", "@", RATE, Shown("RatesInStorage", RATE), Shown("CalendarRates", RATE, "key")),
    *(Shown("CalendarMtbfs", f"{_HOURS}_w"), Shown("StorageStatuses", "@")),
)


def add_conditions(book: Book) -> Sheet:
    notes = (*_NOTES, _EXAMPLE if book.has_example else "")
    sheet = book.sheet("Machine", "A machine's failure rate, from those of its parts", notes, (28, 16, 12, 30, 16))
    sheet.xlsx.fit_to_pages(1, 1)
    sheet.input("B6", 2000, name="Hours", label="Hours of running", valid=DURATION, number_format=_HOURS)
    add_environment(sheet, "B7", "Environment", "Environment, for electronics", "ground fixed")
    return sheet


def add_results(book: Book, sheet: Sheet, parts: Inputs) -> None:
    rows, storage = _add_rows(book), _add_storage(book)
    notes = ("The figures and the chart on the sheet Machine are drawn from these.",)
    figures = book.sheet("Pareto", f"The {RANKED} parts that fail most", notes, (36, 24, 14), "portrait")
    pareto = _VIEWS.add(figures, "A6", "pareto", ["@", "0.0%", "0.0%"], rows=1 + RANKED)
    summary = _VIEWS.add(figures, f"A{8 + RANKED}", "summary", ["@"] * 2, rows=len(SUMMARY))
    _show(sheet, "E", 6, summary, _AT_WORK)
    _show(storage.sheet, "G", 5, summary, _IN_STORAGE)
    at_work, stored = (summary_status(summary, SUMMARY.index(name), name) for name in ("status", "storage_status"))
    status = add_status(sheet, "A10:E12", at_work, summary, rows, name="Status")
    for other, area in ((parts.sheet, "A5:J7"), (rows.sheet, "A4:J5"), (figures, "A3:C5")):
        add_status(other, area, status)
    add_status(storage.sheet, "A9:G10", stored, storage, name="StorageStatus")
    names, shares, sums = (pareto.reference(column, RANKED) for column in range(3))
    series = [Series("Share", names, shares, "columns"), Series("Cumulative", names, sums, "line")]
    axis = {"num_format": "0%", "min": 0, "max": 1}
    add_chart(sheet, "A14", "Where the failures come from", series, x={}, y=axis, size=(730, 380))


def _add_rows(book: Book) -> Block:
    notes = (
        "A row's rate per 10^6 h, MTBF in hours and reliability are for its quantity, in one of the assembly above, "
        "with all in it.",
        "Its own rate is that of one of it, without its parts. Both shares are of the whole machine.",
    )
    sheet = book.sheet("Results", "Each part's failure rate", notes, (9, 28, 11, 8, 13, 11, 11, 11, 11, 60))
    block = _VIEWS.add(sheet, "A6", "parts", _ROWS)
    sheet.define("ReadLabels", "INDEX(ReadIds,1):INDEX(ReadParts,ROWS(ReadParts))")
    add_row_statuses(sheet, "J8")
    sheet.xlsx.freeze_panes(7, 2)
    return block


def _add_storage(book: Book) -> Block:
    notes = (
        "Fill in both shaded cells to get these figures, or clear both to do without. An electronic part's rate in "
        "storage is converted from its rate at work.",
        "Every other part needs a storage rate on the sheet Parts. Rates are per 10^6 h, for a row's quantity.",
    )
    sheet = book.sheet("Storage", "In storage, and over calendar time", notes, (9, 28, 16, 13, 14, 23, 60))
    add_environment(sheet, "C5", "Stored", "Where it is stored", "ground benign")
    duty = book.example(0.25)
    sheet.input("C6", duty, name="Duty", label="Share of the time at work", valid=DUTY, number_format="0.0%")
    block = _VIEWS.add(sheet, "A11", "storage", _STORAGE_ROWS)
    add_row_statuses(sheet, "G13")
    return block


def _show(sheet: Sheet, letter: str, top: int, summary: Block, figures: dict[str, tuple[str, str, str]]) -> None:
    for row, (name, (figure, label, number_format)) in enumerate(figures.items(), top):
        cell = summary.cell(SUMMARY.index(figure), 1)
        sheet.formula(f"{letter}{row}", cell, number_format, "key", name=name, label=label, align="left")
