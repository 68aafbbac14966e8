"""The allocation methods side by side, on one system in series."""

from relxl._cells.scalars import COST, DURATION, TARGET, Domain
from relxl._templates.allocation.examples import Group
from relxl._templates.allocation.groups import FEWER_LOOKED_UP, RESULTS_NOTES, ROOM
from relxl._templates.kit import (
    Beside,
    Book,
    Entered,
    Series,
    Shown,
    add_beside,
    add_block,
    add_chart,
    add_inputs,
    add_status,
    errors_in,
    moved,
)

_TITLE = "Seven ways to share one target, in series"
_FIVE = "0.00000"
_CHARTED = 7
_RATING = Domain("a rating", at_least=1, at_most=10)
_INPUTS = (
    ("Present P", "Present", "0.000", TARGET),
    ("Best P", "Best", "0.000", Domain("a reliability", above=0, at_most=1)),
    ("Ease, 0 to 1", "Ease", "0.0", Domain("an ease of improving", at_least=0, below=1)),
    ("Elements", "Elements", "0", Domain("a number of elements", above=0)),
    ("Intricacy", "Intricacy", "0", _RATING),
    ("Novelty", "Novelty", "0", _RATING),
    ("Time in use", "Usage", "0", _RATING),
    ("Harshness", "Harshness", "0", _RATING),
)
_METHODS = {
    "ByCost": "Renewal cost",
    "ByEqual": "Equal",
    "ByArinc": "ARINC",
    "ByAgree": "AGREE",
    "ByFeasibility": "Feasibility",
    "ByEffort": "Minimum effort",
    "ByOptimum": "Cost-optimal",
}
_NOTES = (
    "Fill in the columns that you know. A method whose columns you leave empty stays empty.",
    "P is a reliability. ARINC and minimum effort need each item's present P. Cost-optimal also needs the best P "
    "that the item could reach, and how easily it improves.",
    "AGREE needs the number of elements in each item. Feasibility needs the last four columns, which are ratings "
    "from 1 to 10, where 10 is the hardest.",
)


class MethodsSheet:
    def __init__(self, book: Book, group: Group) -> None:
        self._book = book
        widths = (18, 8, 8, 7, 7, 9, 9, 8, 7, 10, *[10] * 7)
        sheet = self._sheet = book.sheet("Methods", _TITLE, _NOTES, widths, local=True)
        sheet.input("B6", 0.9, name="Target", label="Target reliability", valid=TARGET)
        sheet.input(
            "B7", 2000, name="Hours", label="Over hours", note="the time for which each P holds", valid=DURATION
        )
        entered = [
            Entered("Item", "Items", group.names, "@"),
            Entered("Cost of renewal", "Costs", group.costs, "#,##0", COST),
            *(Entered(heading, name, group.more.get(name, ()), form, valid) for heading, name, form, valid in _INPUTS),
        ]
        items = add_inputs(sheet, "A28", entered, name="ItemsTable", spare=5)
        for down, rate in enumerate(group.more.get("Rates", ()), 1):
            sheet.formula(moved("C28", down), f"EXP(-{rate!r}*Hours)", _FIVE, "input")
        sheet.define("Ratings", "INDEX(Methods!Intricacy,1):INDEX(Methods!Harshness,ROWS(Methods!Harshness))")
        add_beside(items, [Beside(heading, name, _FIVE) for name, heading in _METHODS.items()], rows=FEWER_LOOKED_UP)
        sheet.write("H25", "Check: the product", "label")
        for right, name in enumerate(_METHODS):
            sheet.formula(moved("K25", right=right), f'IF(COUNT({name}),PRODUCT({name}),"")', _FIVE, "key")

    def add_results(self) -> None:
        sheet = self._sheet
        results = self._book.sheet("Methods in full", _TITLE, RESULTS_NOTES, (24, *[14] * len(_METHODS)))
        columns: list[Shown | str] = ["@", *(Shown(name, _FIVE) for name in _METHODS)]
        arguments = [sheet.qualified("Target"), sheet.qualified("ItemsTable")]
        block = add_block(
            results, "A6", "ALLOC_COMPARE", arguments, columns, name="Compared", rows=ROOM, names_of=sheet
        )
        status = add_status(sheet, "K6:Q8", errors_in(block, sheet.qualified("Compared")), block, name="Status")
        add_status(results, "A4:H5", status)
        series = [
            Series(heading, block.reference(0, _CHARTED), block.reference(column, _CHARTED), "columns")
            for column, heading in enumerate(_METHODS.values(), start=1)
        ]
        title = f"Reliability required of each item (the first {_CHARTED})"
        add_chart(sheet, "A10", title, series, x={}, y={"num_format": "0.00"}, size=(1200, 280))
