"""The sheets to fill in: the parts, their models' inputs and their lives in the field."""

from relxl._cells.scalars import TIME, Domain
from relxl._functions.prediction.model_names import EVERY_MODEL
from relxl._templates.design_review import example
from relxl._templates.design_review.results import FIVE, MARGIN
from relxl._templates.kit import Beside, Book, Entered, Inputs, Shown, add_block, add_inputs, add_status
from relxl._templates.rated_parts.columns import add_model_inputs, add_owners

COLUMNS = {
    "id": "Ids",
    "part": "Parts",
    "quantity": "Quantities",
    "cost": "Costs",
    "link": "Links",
    "model": "Models",
    "rate": "SupplierRates",
    "unit": "SupplierUnits",
    "shape": "Shapes",
    "fixed": "Fixed",
    "environment": "Environments",
    "quality": "Qualities",
}
PARTS_NOTES = (
    "Type or paste your parts in the shaded cells, and insert, delete or sort rows as you like. An id gives a part's "
    "place: 2.1 and 2.R1 lie in 2. A blank quantity is 1.",
    "Give each part the cost of renewing one, and one estimate: a model, with its inputs on the sheet Inputs; "
    "a bought-in rate, with its unit; or lives on the sheet Field.",
    "An assembly's link says whether all its parts must work (series), any one (parallel), or some (2 of 3). "
    "The four columns after the unit are seldom needed.",
)
BESIDE = (
    Beside("Reliability of one", "Reliabilities", FIVE),
    Beside("Margin", "Margins", MARGIN, "key"),
    Beside("Status", "Statuses", "@"),
)


def add_evidence(book: Book) -> None:
    inputs = add_model_inputs(book, example.INPUTS if book.has_example else (), "Models", "Handbook", "EstimateLabels")
    for prefix, table in (("Handbook", inputs), ("Field", _add_field(book))):
        first, *_, last = table.headings
        sheet = table.sheet
        sheet.define(f"{prefix}Keys", f'SUBSTITUTE(TRIM({sheet.reference("A1")}:INDEX({first},ROWS({first}))),",",".")')
        sheet.define(f"{prefix}Rows", f"{sheet.reference('B1')}:INDEX({last},ROWS({last}))")


def add_forms(book: Book) -> None:
    notes = ("Choose a model to see its inputs. Give their names and values on the sheet Inputs, in any unit.",)
    sheet = book.sheet("Models", "What each model takes", notes, (26, 7, 11, 24, 46, 24, 40))
    sheet.write("A3", "Model", "label")
    sheet.input("A4", "bearing", name="ModelShown", valid="ModelNames")
    rows = 1 + max(len(model.inputs) for model in EVERY_MODEL.values())
    columns: list[Shown | str] = ["@", "@", "@", *[Shown(None, "@", "wrapped")] * 4]
    form = add_block(sheet, "A5", "NSWC_INPUTS", ["ModelShown", '"metric"'], columns, rows=rows, grows=False)
    add_status(sheet, "D3:G4", form)
    for row in range(6, 5 + rows):
        sheet.xlsx.set_row(row, 26)
    sheet.xlsx.set_zoom(85)


def _add_field(book: Book) -> Inputs:
    laws = "; ".join(f"{id}, shape {law.shape} and scale {law.scale:,} h" for id, law in example.FLEETS.items())
    notes = (
        "Give each life a row, with its part's id, in any order. A blank count is 1.",
        "Status F: it failed at that time. S: it still worked then (list these too). L: it was found failed then.",
        f"The lives here are simulated from Weibull laws: {laws}." if book.has_example else "",
    )
    sheet = book.sheet("Field", "Lives in the field", notes, (12, 16, 16, 16, 40), "portrait")
    ids, times, statuses, counts = zip(*example.field_lives(), strict=True) if book.has_example else [()] * 4
    columns = [
        Entered("Id", "FieldIds", ids, "@"),
        Entered("Time, h", "FieldTimes", times, valid=TIME),
        Entered("Status", "FieldStatuses", statuses, "@", ("F", "S", "L"), strict=False),
        Entered("Count", "FieldCounts", counts, valid=Domain("a count of units", at_least=0)),
    ]
    table = add_inputs(sheet, "A7", columns, name="FieldList")
    add_owners(table, "Field", "EstimateLabels")
    return table
