"""The `weibull` template."""

from relxl._files.data import DataFile
from relxl._functions.life.fitting import NIST_TEST
from relxl._templates.kit import Book, add_status
from relxl._templates.life_table.columns import LifeTable
from relxl._templates.life_table.given import given_table
from relxl._templates.weibull.curves import add_frame, add_reliability_chart
from relxl._templates.weibull.fit import add_choices, add_fit, add_laws, add_lookups
from relxl._templates.weibull.groups import add_groups
from relxl._templates.weibull.modes import add_modes
from relxl._templates.weibull.paper import add_paper
from relxl._templates.weibull.survival import add_survival


def build(book: Book, data: DataFile | None) -> None:
    given = given_table(data, book.example(NIST_TEST))
    sheet = add_choices(book, given)
    lives = LifeTable(book, given)
    reading = lives.reading
    fit = add_fit(sheet, given)
    charts = add_frame(book)
    plot = add_paper(sheet, charts)
    add_reliability_chart(sheet, charts)
    add_status(sheet, "A13:F16", *reading, fit, *add_lookups(sheet, given), plot, name="Status")
    lives.show_status(*reading, fit)
    add_laws(book, reading)
    add_survival(book, reading, charts)
    add_modes(book, reading, charts)
    add_groups(book, reading, charts)
