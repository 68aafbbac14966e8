"""The sheet that shows the role given to each column, and takes the user's own word for it."""

from collections.abc import Sequence

from relxl._templates.kit import Block, Book, Check, Inputs, Sheet, Shown, add_block, add_status, moved
from relxl._templates.life_table.data import add_data
from relxl._templates.life_table.given import Given

_NOTES = (
    "On the right is what each column of Data was taken for. To change that, type its heading or number on the left.",
    "Where a message asks for a setting of LIFE_DATA, this is the place for it.",
)
_SETTINGS = (
    ("time", "each unit's age"),
    ("status", "failed or still working"),
    ("count", "units that a row stands for"),
    ("end time", "when it was found failed"),
    ("entry", "its age when watching began"),
    ("mode", "how it failed"),
    ("group", "its supplier, design or lot"),
    ("installed", "the date, in place of an age"),
    ("removed", "the date"),
    ("failures", "their number, or their ages"),
    ("suspensions", "their number, or their ages"),
    *[("ignore", "a column to pass over")] * 5,
    *[("failed", "a word or number that marks a failure")] * 2,
    ("as of", "the date when the rest still ran"),
    ("dates", "dmy or mdy"),
    *[("survived", "in place of failed: a survivor's mark")] * 2,
)
_NOT_A_COLUMN = {"failed": None, "survived": None, "as of": None, "dates": ("dmy", "mdy")}


Reading = Sequence[Inputs | Check]
"""The checks of the table itself. They come first in every status."""


class LifeTable:
    """The sheets Data and Columns."""

    def __init__(self, book: Book, given: Given) -> None:
        self._table = add_data(book, given)
        self._columns, self.reading = _add_columns(book, self._table, given.warnings)

    def show_status(self, *sources: Block | Inputs | Check) -> None:
        add_status(self._table.sheet, "A2:G2", *sources)
        add_status(self._columns, "A5:G7", *sources)


def _add_columns(book: Book, table: Inputs, file_warnings: Sequence[str]) -> tuple[Sheet, Reading]:
    sheet = book.sheet("Columns", "How your table is read", _NOTES, (13, 20, 36, 2, 26, 13, 52))
    sheet.header("A10", ["Setting", "Your choice", ""])
    for down, (name, note) in enumerate(_SETTINGS):
        cell = moved("B11", down)
        look = "yyyy-mm-dd" if name == "as of" else "General"
        sheet.input(cell, None, label=name, note=note, valid=_NOT_A_COLUMN.get(name), number_format=look)
    sheet.define("Settings", sheet.reference(f"A11:{cell}"))
    sheet.define("SettingValues", sheet.reference(f"B11:{cell}"))
    columns = ("@", Shown("ColumnRoles", "@"), "@")
    arguments = ["LifeTable", "Settings", '"show"', '"roles"']
    roles = add_block(sheet, "E9", "LIFE_DATA", arguments, columns, name="Roles", rows=100)
    # The roles are shown even for a table that is refused, so there a refusal comes as a warning.
    said, is_read = roles.checks[-1], 'OR(LEFT(RELXL_CHECK("LIFE_DATA",LifeTable,Settings),7)={"OK","Warning"})'
    verdict = f'IF(COUNTA(SettingValues),IF({is_read},{said},SUBSTITUTE({said},"Warning: ","")),"OK")'
    checks: list[Inputs | Check] = [table]
    if file_warnings:
        noted = moved(cell, 2, -1)
        sheet.write(noted, "Noted as the file was read. Clear it once you have checked.", "label")
        area = f"{moved(noted, 1)}:{moved(noted, 5, 2)}"
        sheet.xlsx.merge_range(area, "", book.format("input", text_wrap=True, valign="top"))
        sheet.write(moved(noted, 1), ". ".join(file_warnings), "input", text_wrap=True, valign="top")
        text = sheet.reference(moved(noted, 1))
        checks.append(Check("the file", f'IF({text}="","OK","Warning: "&{text}&" (noted on Columns).")'))
    return sheet, [*checks, Check("the table with its settings", verdict)]
