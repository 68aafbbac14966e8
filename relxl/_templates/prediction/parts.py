"""The parts list, and the inputs of its models."""

from collections.abc import Sequence

from relxl._cells.values import Cell
from relxl._templates.kit import Beside, Book, Inputs
from relxl._templates.prediction.showing import RATE
from relxl._templates.rated_parts.columns import add_model_inputs, add_parts_list
from relxl._templates.rated_parts.filling import Columns

COLUMNS = {
    "id": "Ids",
    "part": "Parts",
    "model": "Models",
    "quantity": "Quantities",
    "rate": "BoughtRates",
    "unit": "BoughtUnits",
    "storage rate": "StorageRates",
    "environment": "Environments",
    "quality": "Qualities",
    "link": "Links",
}
_NOTES = (
    "Type or paste your parts in the shaded cells, and insert, delete or sort rows as you like. An id gives a part's "
    "place: 1.2 and 1.R1 lie in 1. A blank quantity is 1.",
    "Give each part a model, with its inputs on the sheet Inputs, or a bought-in rate. The rate unit is that of both "
    "the bought-in rate and the storage rate.",
    "Environment and quality are for electronic parts; an assembly's hold for all in it. A row's failures are for its "
    "quantity, and its share is of the whole machine.",
)
_BESIDE = (
    Beside("Failures per 10^6 h", "Rates", RATE, "key"),
    Beside("Share", "Shares", "0.0%"),
    Beside("Status", "Statuses", "@"),
)


def add_parts(book: Book, given: Columns, inputs: Sequence[Sequence[Cell]]) -> Inputs:
    parts = add_parts_list(book, _NOTES, COLUMNS, given, _BESIDE)
    add_model_inputs(book, inputs, "Model", "Input", "ReadLabels")
    parts.sheet.define("Inputs", "INDEX(InputIds,1):INDEX(InputUnits,ROWS(InputIds))")
    parts.sheet.define("IdsAndParts", "INDEX(Ids,1):INDEX(Parts,ROWS(Ids))")
    return parts
