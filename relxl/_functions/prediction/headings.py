"""What the cells that head a model's inputs say: a name, a unit, or that a row or column holds only labels."""

import re
from collections.abc import Sequence

from relxl._cells.headings import split_unit
from relxl._cells.scalars import Words
from relxl._cells.summaries import is_only_a_label, labels_a_total
from relxl._cells.tables import says_ignore
from relxl._cells.values import Cell
from relxl._core.prediction.model import Model
from relxl._core.prediction.slips import did_you_mean
from relxl._core.problems import InputError
from relxl._core.wording import listed, shown, word_key

_NO_UNIT = {"", "choice", "none"}
_FORM_HEADINGS = Words(
    *("value", "unit"),
    also={
        "value": ["values", "wert", "значение", "значення"],
        "unit": ["units", "uom", "unit of measure", "einheit", "единица", "единицы", "ед.", "ед. изм.", "одиниця"],
    },
)
_LABELS = Words(
    *("part", "id", "name", "note"),
    also={
        "part": ["item", "tag", "component", "case", "variant", "деталь", "вариант"],
        "id": [
            "no",
            "no.",
            "#",
            "№",
            "ref",
            "part no",
            "part no.",
            "part number",
            "part id",
            "позиция",
            "designator",
            "reference",
        ],
        "name": ["part name", "label", "description", "location", "наименование", "название", "назва"],
        "note": ["notes", "comment", "comments", "remark", "remarks", "meaning", "source", "примечание", "примітка"],
    },
)
_A_FOOTNOTE = re.compile(r"\s*(?:\*+ ?\w+ \w|(?:notes?|nb|source|remarks?|примечание|примітка) ?\d* ?:)", re.IGNORECASE)


def heads_form(cell: Cell) -> str | None:
    """`value` or `unit`."""
    return _FORM_HEADINGS.find(_without_marks(cell))


def heads_labels(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_LABELS.find(_without_marks(cell)) or says_ignore(cell))


def is_total(label: Cell) -> bool:
    return isinstance(label, str) and is_only_a_label(label) and labels_a_total(label)


def names_no_part(label: Cell) -> bool:
    """A total or a footnote, which is no part for standing in a column of their names."""
    return is_total(label) or (isinstance(label, str) and _A_FOOTNOTE.match(label) is not None)


def _without_marks(cell: Cell) -> Cell:
    return cell.rstrip(" :*") if isinstance(cell, str) else cell


def unknown_name(model: Model, text: str, names: Sequence[str], hint: str = "") -> InputError:
    takes = f"it takes {listed(model.inputs, 'and')}" if model.inputs else "it takes none"
    way_out = did_you_mean(split_unit(text)[0], names) or takes + hint
    return InputError(f"{shown(text)} is not an input of {model.name}; {way_out}")


def form_header(row: list[Cell], left: int) -> tuple[int, int] | None:
    """The columns of the value and the unit, if this row heads a form."""
    columns = {heads_form(cell): c for c, cell in enumerate(row) if c > left}
    if (value := columns.get("value")) is None:
        return None
    if sum(heads_form(cell) == "value" for cell in row[left + 1 :]) > 1:
        raise InputError("inputs: two columns are headed value; give each form as an argument of its own")
    noted = value + 1 < len(row) and heads_labels(row[value + 1])
    return value, columns.get("unit", len(row) if noted else value + 1)


def one_unit(name: str, in_name: str, beside: Cell) -> str:
    stated = [
        unit.strip() for unit in (in_name, "" if beside is None else str(beside)) if word_key(unit) not in _NO_UNIT
    ]
    if len(set(stated)) > 1:
        raise InputError(f"{name}: has two units, {shown(stated[0])} and {shown(stated[1])}; keep one")
    return stated[0] if stated else ""
