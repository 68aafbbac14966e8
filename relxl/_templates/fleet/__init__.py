"""The `fleet` template."""

from relxl._files.data import DataFile
from relxl._templates.fleet.forecast import EXAMPLE, add_choices, add_forecast
from relxl._templates.fleet.warranty import add_warranty, chart_in
from relxl._templates.kit import Book
from relxl._templates.life_table.columns import LifeTable
from relxl._templates.life_table.given import given_table


def build(book: Book, data: DataFile | None) -> None:
    chart = None if data is None else chart_in(data)
    given = given_table(None if chart else data, book.example(EXAMPLE))
    sheet = add_choices(book)
    lives = LifeTable(book, given)
    lives.show_status(add_forecast(book, sheet, lives.reading))
    add_warranty(book, chart)
