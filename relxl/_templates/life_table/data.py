"""The sheet that holds the user's table, as it was given."""

from relxl._cells.scalars import TIME, Domain
from relxl._cells.values import is_blank
from relxl._core.wording import shown
from relxl._functions.life.status import LETTERS
from relxl._templates.kit import Book, Entered, Inputs, Sheet, add_inputs, moved
from relxl._templates.kit.sheet import corners
from relxl._templates.kit.validation import Valid
from relxl._templates.life_table.given import HEADINGS, Given

LIVES = "IF(COUNTA(SettingValues),LIFE_DATA(LifeTable,Settings),LifeTable)"
"""What every call reads. With no settings that is the table itself, which spares reading it twice."""

_VALID: dict[str, Valid] = {"Status": tuple(LETTERS), "Count": Domain("a count of units", at_least=0), "Entry": TIME}
_PLURALS = {"time": "Times", "status": "Statuses", "count": "Counts", "end time": "EndTimes"}
_SPARE_COLUMNS, _SPARE_ROWS = 5, 25
_NOTE = (
    "Paste your rows, or your whole table over the header. Only the times are needed. Status: F failed then; S still "
    "working; L found failed; I failed by the end time. Entry: the age when watching began, if not new."
)


def add_data(book: Book, given: Given) -> Inputs:
    width = len(given.header) + (_SPARE_COLUMNS if given.header is HEADINGS else 1)
    columns = [_entered(given, index) for index in range(width)]
    sheet = book.sheet("Data", "Life data", [], [*map(_width, columns), *[11] * (12 - width)])
    sheet.xlsx.set_row(1, 64)
    sheet.xlsx.merge_range("H2:L2", _NOTE, book.format("note", text_wrap=True, valign="top", indent=1))
    for down, title in enumerate(given.titles):
        for right, cell in enumerate(title):
            sheet.write(moved("A4", down, right), cell)
    corner = moved("A4", len(given.titles) + bool(given.titles))
    table = add_inputs(sheet, corner, columns, name="LifeTable", spare=_SPARE_ROWS, beside="nothing")
    sheet.xlsx.freeze_panes(moved(corner, 1))
    book.sources[LIVES] = book.sources["LifeTable"]
    _name_by_role(sheet, table, given.roles, width)
    return table


def _entered(given: Given, index: int) -> Entered:
    heading = given.header[index] if index < len(given.header) else None
    values = [row[index] for row in given.rows] if given.rows and index < len(given.rows[0]) else []
    first = next((cell for cell in values if not is_blank(cell)), None)
    is_ours = given.header is HEADINGS
    is_text = isinstance(first, str) or (is_ours and heading in ("Status", "Mode", "Group"))
    name = next((_PLURALS[role] for role, at in given.roles.items() if at == index and role in _PLURALS), None)
    valid = _VALID.get(str(heading)) if is_ours else None
    number_format = given.formats.get(index, "@" if is_text else "General")
    text = "" if heading is None else shown(heading) if isinstance(heading, float) else str(heading)
    return Entered(text, name or f"_Data{index + 1}", values, number_format, valid, strict=False)


def _width(column: Entered) -> float:
    longest = max((len(cell) for cell in [column.heading, *column.values[:100]] if isinstance(cell, str)), default=0)
    return min(max(longest + 3, 11), 30)


def _name_by_role(sheet: Sheet, table: Inputs, roles: dict[str, int], width: int) -> None:
    """Each of the four columns, and the same from row 1. One that the user's table lacks is its last spare column."""
    for role, plural in _PLURALS.items():
        heading = moved(table.corner, right=roles.get(role, width - 1))
        if role not in roles:
            table.name_column(plural, heading)
        top = sheet.reference(moved(heading, -corners(heading)[0]))
        sheet.define(f"{role.title().replace(' ', '')}Column", f"{top}:INDEX({plural},ROWS({plural}))")
