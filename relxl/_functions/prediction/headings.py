"""What the cells that head a model's inputs say: a name, a unit, or that a row or column holds only labels."""

from collections.abc import Sequence

from relxl._cells.headings import split_unit
from relxl._cells.scalars import Words
from relxl._cells.values import Cell
from relxl._core.prediction.model import Model
from relxl._core.prediction.slips import did_you_mean
from relxl._core.problems import InputError
from relxl._core.wording import listed, shown, word_key

_NO_UNIT = {"", "choice", "none"}
FORM_HEADINGS = Words(
    *("value", "unit"),
    also={
        "value": ["values", "значение", "значення"],
        "unit": ["units", "uom", "unit of measure", "единица", "единицы", "ед.", "ед. изм.", "одиниця"],
    },
)
LABELS = Words(
    *("part", "id", "name", "note"),
    also={
        "part": ["item", "tag", "component", "case", "variant", "деталь", "вариант"],
        "id": ["no", "no.", "#", "№", "ref", "part no", "part no.", "part number", "part id", "позиция"],
        "name": ["part name", "label", "description", "location", "наименование", "название", "назва"],
        "note": ["notes", "comment", "comments", "remark", "remarks", "meaning", "source", "примечание", "примітка"],
    },
)


def unknown_name(model: Model, text: str, names: Sequence[str], hint: str = "") -> InputError:
    takes = f"it takes {listed(model.inputs, 'and')}" if model.inputs else "it takes none"
    way_out = did_you_mean(split_unit(text)[0], names) or takes + hint
    return InputError(f"{shown(text)} is not an input of {model.name}; {way_out}")


def form_header(row: list[Cell], left: int) -> tuple[int, int] | None:
    """The columns of the value and the unit, if this row heads a form."""
    columns = {FORM_HEADINGS.find(cell): c for c, cell in enumerate(row) if c > left}
    if (value := columns.get("value")) is None:
        return None
    if sum(FORM_HEADINGS.find(cell) == "value" for cell in row[left + 1 :]) > 1:
        raise InputError("inputs: two columns are headed value; give each form as an argument of its own")
    noted = value + 1 < len(row) and LABELS.find(row[value + 1])
    return value, columns.get("unit", len(row) if noted else value + 1)


def one_unit(name: str, in_name: str, beside: Cell) -> str:
    stated = [
        unit.strip() for unit in (in_name, "" if beside is None else str(beside)) if word_key(unit) not in _NO_UNIT
    ]
    if len(set(stated)) > 1:
        raise InputError(f"{name}: has two units, {shown(stated[0])} and {shown(stated[1])}; keep one")
    return stated[0] if stated else ""
