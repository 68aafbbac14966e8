"""The first sheet: the requirement, the verdict on the machine, and its charts."""

from relxl._cells.scalars import DURATION, TARGET
from relxl._functions.review.views import CURVE_POINTS, RANKED, SUMMARY
from relxl._templates.design_review import example
from relxl._templates.design_review.results import FIVE, MARGIN, Results
from relxl._templates.kit import Book, Inputs, Series, Sheet, add_chart, add_status
from relxl._templates.kit.styles import GREY
from relxl._templates.rated_parts.lists import add_environment
from relxl._templates.rated_parts.views import summary_status

_NOTES = (
    "Give the requirement here, and list the machine's parts on the sheet Parts.",
    "The target is shared among the parts by their cost of renewal, and each share is set beside the part's estimate.",
)
_EXAMPLE = "The coolant circulator is an example: its costs, inputs and rates are made up, and its lives simulated."
_CHANCE = '[>=0.0001]0.00%;[>0]"under 0.01%";""'
_VERDICT = {
    "Reliability": ("reliability", "The machine's reliability"),
    "MeetsTarget": ("meets", "Does it meet the target?"),
    "Margin": ("margin", "Margin: failures allowed / predicted"),
    "ImproveFirst": ("improve_first", "The part to improve first"),
    "ReliabilityAfter": ("reliability_after", "The machine, with that part at its share"),
}
_STATUSES = {
    "ListStatus": "list_status",
    "HandbookStatus": "inputs_status",
    "FieldStatus": "field_status",
    "ShareStatus": "share_status",
    "EstimateStatus": "estimate_status",
    "WorstEstimate": "estimate_status",
    "MachineStatus": "machine_status",
}


def add_requirement(book: Book) -> Sheet:
    notes = (*_NOTES, _EXAMPLE if book.has_example else "")
    sheet = book.sheet("Review", "Design review: does the machine reach its target?", notes, (28, 16, 3, 37, 24))
    sheet.xlsx.fit_to_pages(1, 1)
    sheet.input("B6", example.TARGET, name="Target", label="Target reliability", valid=TARGET)
    sheet.input("B7", example.HOURS, name="Hours", label="Hours it must last", valid=DURATION, number_format="#,##0")
    add_environment(sheet, "B8", "Environment", "Environment, for electronics", "ground fixed")
    return sheet


def add_verdict(sheet: Sheet, parts: Inputs, results: Results) -> None:
    summary = results.summary
    for row, (name, (figure, label)) in enumerate(_VERDICT.items(), 6):
        number_format = MARGIN if name == "Margin" else FIVE
        sheet.formula(f"E{row}", summary.cell(SUMMARY.index(figure), 1), number_format, "key", name=name, label=label)
    sheet.mark_verdicts("E7")
    of_rows = summary_status(summary, SUMMARY.index("status"), "the rows' status")
    status = add_status(sheet, "A12:E14", of_rows, summary, results.rows, name="Status")
    add_status(parts.sheet, "A5:L7", status)
    add_status(results.rows.sheet, "A4:L5", status)
    add_status(results.estimates.sheet, "A4:I5", status, results.estimates)
    add_status(summary.sheet, "A3:D5", status)
    for name, figure in _STATUSES.items():
        cell = summary.cell(SUMMARY.index(figure), 1)
        sheet.define(name, sheet.book.working(name, f'IFERROR(IF({cell}="",Status,{cell}),Status)'))
    _add_charts(sheet, results)


def _add_charts(sheet: Sheet, results: Results) -> None:
    parts, allowed, predicted = (results.ranking.reference(column, RANKED) for column in range(3))
    labels = {"data_labels": {"value": True, "num_format": _CHANCE, "font": {"size": 8, "color": GREY}}}
    series = [
        Series("Allowed", parts, allowed, "bars", options=labels),
        Series("Predicted", parts, predicted, "bars", options=labels),
    ]
    failure = {"num_format": "0.0%", "min": 0, "label_position": "high"}
    title = "Chance of failure within the hours required: least margin first"
    add_chart(sheet, "A16", title, series, x=failure, y={"reverse": True}, size=(770, 390))
    hours, reliabilities = (results.curve.reference(column, CURVE_POINTS) for column in range(2))
    required = Series("Target", sheet.reference("B7"), sheet.reference("B6"), "points")
    series = [Series("The machine", hours, reliabilities, "curve"), required]
    across, up = {"name": "Hours", "num_format": "#,##0", "min": 0}, {"num_format": "General", "max": 1}
    add_chart(sheet, "A36", "Reliability against time, with no repair", series, x=across, y=up, size=(770, 300))
