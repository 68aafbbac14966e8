"""The parts list, and the long table of its models' inputs."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from relxl._cells.rates import RATE_UNITS
from relxl._cells.scalars import COST, RATE, TARGET
from relxl._cells.values import Cell
from relxl._functions.life.fitting import SHAPE
from relxl._functions.parts.listing import QUANTITY
from relxl._functions.parts.rates import SUGGESTED
from relxl._templates.kit import Beside, Book, Entered, Inputs, Sheet, add_beside, add_inputs, moved
from relxl._templates.kit.sheet import corners, down_from
from relxl._templates.kit.styles import BAD, DOUBTFUL
from relxl._templates.kit.validation import Valid
from relxl._templates.rated_parts.filling import Columns

_HEADER_ROW = 9
_STRAY = "no such id"
_STATUS_WIDTH = 24
_TO_THE_RIGHT = "General;-General;General;* @"


class _Look(NamedTuple):
    heading: str
    width: float
    valid: Valid | None = None
    is_text: bool = True


_LOOKS = {
    "id": _Look("Id", 8),
    "part": _Look("Part", 24),
    "quantity": _Look("Quantity", 9, QUANTITY, is_text=False),
    "cost": _Look("Cost of renewal", 9, COST, is_text=False),
    "link": _Look("Link", 9, ("series", "parallel", "2 of 3")),
    "model": _Look("Model", 21, "PartModelNames"),
    "rate": _Look("Bought-in rate", 10, RATE, is_text=False),
    "storage rate": _Look("Storage rate", 10, RATE, is_text=False),
    "unit": _Look("Rate unit", 12, RATE_UNITS),
    "shape": _Look("Known shape", 8, SHAPE, is_text=False),
    "fixed": _Look("Known reliability", 10, TARGET, is_text=False),
    "environment": _Look("Environment", 13, "EnvironmentNames"),
    "quality": _Look("Quality", 8),
}


def add_parts_list(
    book: Book, notes: Sequence[str], names: Mapping[str, str], given: Columns, results: Sequence[Beside]
) -> Inputs:
    """The sheet Parts. `names` has each column's name by its role, and the last of `results` is the row's status."""
    looks = [_LOOKS[role] for role in names]
    widths = [*(look.width for look in looks), *[10] * (len(results) - 1), _STATUS_WIDTH]
    sheet = book.sheet("Parts", "The machine's parts", notes, widths)
    columns = [
        Entered(
            look.heading, name, given.get(role, ()), "@" if look.is_text else "General", look.valid, not look.is_text
        )
        for (role, name), look in zip(names.items(), looks, strict=True)
    ]
    table = add_inputs(sheet, f"A{_HEADER_ROW}", columns, name="PartsList")
    add_beside(table, results)
    add_row_statuses(sheet, moved(table.corner, 1, len(widths) - 1))
    model = moved(table.corner, 1, list(names).index("model"))
    sheet.highlight(down_from(model), {f'LEFT({model},{len(SUGGESTED)})="{SUGGESTED}"': {"italic": True}})
    sheet.xlsx.freeze_panes(_HEADER_ROW, 2)
    sheet.xlsx.set_zoom(85)  # so that a row shows with its status
    return table


def add_row_statuses(sheet: Sheet, top: str) -> None:
    """Colour a column of statuses from this cell down."""
    rules = {f'LEFT({top},7)="Warning"': DOUBTFUL, f"IF(ISTEXT({top}),LEN({top})>2,FALSE)": BAD}
    sheet.highlight(down_from(top), rules)


def add_model_inputs(book: Book, rows: Sequence[Sequence[Cell]], forms_on: str, prefix: str, labels: str) -> Inputs:
    """The sheet Inputs. Its names start with `prefix`, and `labels` names the parts' ids with their names."""
    notes = (
        "A row for each input of a part's model, under the part's id, in any order. Any unit will do: mm, bar, °C.",
        f"The sheet {forms_on} shows which inputs a model takes. A part that is rated by parts count needs none.",
    )
    sheet = book.sheet("Inputs", "The inputs of the parts' models", notes, (9, 28, 20, 12, 36), "portrait")
    ids, names, values, units = zip(*rows, strict=True) if rows else [()] * 4
    columns = [
        Entered("Id", f"{prefix}Ids", ids, "@"),
        Entered("Input", f"{prefix}Names", names, "@"),
        Entered("Value", f"{prefix}Values", values, _TO_THE_RIGHT),
        Entered("Unit", f"{prefix}Units", units, "@"),
    ]
    table = add_inputs(sheet, "A7", columns, name="InputsList")
    add_owners(table, prefix, labels)
    return table


def add_owners(table: Inputs, prefix: str, labels: str) -> None:
    """Beside each row of a long table, the name of the part that its id stands for."""
    id = f"TRIM(INDEX({prefix}Ids,{{row}}))"
    owner = f'IF({id}="","",IFERROR(VLOOKUP(SUBSTITUTE({id},",","."),{labels},2,FALSE)&"","{_STRAY}"))'
    add_beside(table, [Beside("Part", owner, "@", "printed", name=f"{prefix}Parts")])
    top = moved(table.corner, 1, len(table.headings))
    table.sheet.highlight(down_from(top), {f'{top}="{_STRAY}"': BAD})
    table.sheet.xlsx.freeze_panes(corners(top)[0], 0)
