"""The `prediction` template: a parts list and its inputs, views of PARTS_PREDICT, and sheets that open a model up."""

from relxl._files.data import DataFile
from relxl._templates.kit import Book
from relxl._templates.prediction import example
from relxl._templates.prediction.any_model import add_any_model, add_choices
from relxl._templates.prediction.library import add_library, add_materials
from relxl._templates.prediction.machine import add_conditions, add_results
from relxl._templates.prediction.one_part import add_curve, add_factors
from relxl._templates.prediction.parts import COLUMNS, add_parts
from relxl._templates.prediction.seals import add_seals
from relxl._templates.rated_parts.filling import parts_from
from relxl._templates.rated_parts.lists import add_model_list


def build(book: Book, data: DataFile | None) -> None:
    machine = add_conditions(book)
    given = example.columns() if book.has_example else parts_from(data, COLUMNS, needless=["fixed"])
    parts = add_parts(book, given, example.input_rows() if book.has_example else ())
    add_library(book)
    add_results(book, machine, parts)
    add_curve(book, add_factors(book))
    add_seals(book)
    add_any_model(book)
    add_model_list(book)
    add_materials(book)
    add_choices(book)
