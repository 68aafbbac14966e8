"""The `design-review` template: three plain tables, and views of the one DESIGN_REVIEW call that takes them."""

from relxl._files.data import DataFile
from relxl._templates.design_review import example
from relxl._templates.design_review.results import add_results
from relxl._templates.design_review.review import add_requirement, add_verdict
from relxl._templates.design_review.tables import BESIDE, COLUMNS, PARTS_NOTES, add_evidence, add_forms
from relxl._templates.kit import Book
from relxl._templates.rated_parts.columns import add_parts_list
from relxl._templates.rated_parts.filling import parts_from
from relxl._templates.rated_parts.lists import add_model_list


def build(book: Book, data: DataFile | None) -> None:
    review = add_requirement(book)
    given = example.columns() if book.has_example else parts_from(data, COLUMNS)
    parts = add_parts_list(book, PARTS_NOTES, COLUMNS, given, BESIDE)
    add_evidence(book)
    add_verdict(review, parts, add_results(book))
    add_forms(book)
    add_model_list(book)
