"""The sheets that hold DESIGN_REVIEW's views. There is nothing to fill in on them."""

from typing import NamedTuple

from relxl._functions.review.views import CURVE_POINTS, RANKED, SUMMARY
from relxl._templates.kit import Block, Book, Shown
from relxl._templates.kit.sheet import down_from
from relxl._templates.rated_parts.columns import add_row_statuses
from relxl._templates.rated_parts.views import Views

FIVE = "0.00000"
MARGIN = '[>=1000]"over 999";0.00'
PERCENT = "[<0.0001]0.0E+00;0.00%"

_VIEWS = Views("DESIGN_REVIEW", ("Target", "Hours", "PartsList", "InputsList", "FieldList", '"{}"', "Environment"))
_ROWS = (
    *("@", "@", Shown("Sources", "@"), Shown("Shares", FIVE), Shown("Reliabilities", FIVE)),
    *(Shown("Allowed", PERCENT), Shown("Predicted", PERCENT), Shown("Margins", MARGIN, "key"), Shown("Meets")),
    *(Shown("Importances", "0.000"), Shown("Gains", f'+{FIVE}_w;;"–"_w', "key"), Shown("Statuses", "@")),
)
_ESTIMATES = (
    *(Shown("EstimateIds", "@"), Shown("EstimateParts", "@"), Shown("EstimateSources", "@"), Shown("Rates", "0.000")),
    *("0.00", "#,##0", Shown("Estimates", "0.000000"), Shown("LowerBounds", "0.000000_w")),
    Shown("EstimateStatuses", "@"),
)


class Results(NamedTuple):
    rows: Block
    estimates: Block
    summary: Block
    ranking: Block
    curve: Block


def add_results(book: Book) -> Results:
    rows, estimates = _add_rows(book), _add_estimates(book)
    notes = ("The verdict and the charts on the sheet Review are drawn from these.",)
    sheet = book.sheet("Figures", "The machine's figures", notes, (30, 24, 12, 12), "portrait")
    ranking = _VIEWS.add(sheet, "A6", "ranking", ["@", PERCENT, PERCENT, MARGIN], rows=1 + RANKED)
    points = [Shown("CurveHours", "#,##0"), Shown("CurveReliabilities", FIVE)]
    curve = _VIEWS.add(sheet, f"A{8 + RANKED}", "curve", points, rows=1 + CURVE_POINTS)
    corner = f"A{10 + RANKED + CURVE_POINTS}"
    summary = _VIEWS.add(sheet, corner, "summary", ["@"] * 2, rows=len(SUMMARY))
    return Results(rows, estimates, summary, ranking, curve)


def _add_rows(book: Book) -> Block:
    notes = (
        "For one of each row: its share of the target and its predicted reliability, then the chance of failure "
        "that each means.",
        "A margin below 1 misses the share. The importance is Birnbaum's. The gain is the machine's, if that part "
        "alone is brought to its share.",
    )
    sheet = book.sheet("Results", "Each part's share and margin", notes, (9, 26, 10, 10, 11, 9, 10, 9, 7, 12, 10, 50))
    block = _VIEWS.add(sheet, "A6", "parts", _ROWS)
    sheet.mark_verdicts(down_from("I8"))
    sheet.highlight(down_from("A8", 7), {'$C8="assembly"': {"bold": True}})
    add_row_statuses(sheet, "L8")
    sheet.xlsx.freeze_panes(7, 2)
    return block


def _add_estimates(book: Book) -> Block:
    notes = (
        "A rate is per million hours, and is taken as constant. Field lives are fitted with a Weibull law, by maximum "
        "likelihood, whose scale is in hours.",
        "For a fit, lower is the reliability's one-sided 95% bound. Look at it before you trust a narrow margin.",
    )
    sheet = book.sheet("Estimates", "Each part's reliability", notes, (9, 26, 10, 10, 8, 10, 11, 11, 70))
    block = _VIEWS.add(sheet, "A6", "estimates", _ESTIMATES)
    sheet.define("EstimateLabels", "INDEX(EstimateIds,1):INDEX(EstimateParts,ROWS(EstimateParts))")
    add_row_statuses(sheet, "I8")
    sheet.xlsx.freeze_panes(7, 2)
    return block
