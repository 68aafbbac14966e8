"""The rows of a bill: how many of each part are fitted, and what it may be. No row is dropped."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from relxl._cells.columns import Column
from relxl._cells.headings import header_row, heading_key
from relxl._cells.summaries import summary_rows
from relxl._cells.tables import Role, Schema, Table
from relxl._cells.text import as_text, number_readings
from relxl._cells.values import Cell, Grid
from relxl._core.problems import InputError
from relxl._core.wording import shown, word_key
from relxl._functions.prediction.bill.designators import designators_in, prefix_of
from relxl._functions.prediction.bill.suggesting import suggest

_LOOKED_AT = 60
"""Characters of a cell that show whether it holds designators."""
_NOT_FITTED = re.compile(
    r"(?<![^\W_])(dn[pfils]|do[ _-]not[ _-](?:populate|fit|place|install|load|stuff|mount)"
    r"|not[ _-](?:fitted|populated|mounted|installed|placed)|no[ _-]?(?:fit|stuff|pop|load)|unpopulated)(?![^\W_])",
    re.IGNORECASE,
)
_MAYBE_NOT_FITTED = {"nc", "n.c.", "n/c", "nf", "n/f", "nm", "n.m.", "np", "ni", "open"}
_EXCLUDED = re.compile(r"excluded? from (?:bom|board)", re.IGNORECASE)
_SIGNED_OFF = {"approved", "approved_by", "checked", "checked_by", "notes", "signature"}
_YES = {"yes", "y", "true", "1", "x", "✓", "fitted", "fit", "populate", "populated"}
_NO = {"no", "n", "false", "0"}
_DESCRIBING = ("value", "comment", "description", "symbol", "footprint", "number")
_OF_A_PARTS_LIST = {"model", "rate", "failure_rate", "mtbf", "fit_rate", "parent"}


def _names_parts(column: Column) -> bool:
    return column.mostly(lambda cell: bool(prefix_of(re.split(r"[,;\s\-–~.]", _text(cell)[:_LOOKED_AT])[0])))


_SCHEMA = Schema(
    Role(
        "designator",
        "designators, reference, references, ref, refs, refdes, ref des, ref. des., reference designator, "
        "reference designators, part reference, parts, позиционное обозначение, поз. обозначение",
        any_one=True,
    ),
    Role(
        "quantity",
        "qty, qty., qnty, ${quantity}, quantity per pcb, qty per board, count, кол., количество",
        any_one=True,
    ),
    Role("value", "val, designation, номинал", any_one=True),
    Role("comment", "name", any_one=True),
    Role("description", "desc, part description, наименование", any_one=True),
    Role("symbol", "libref, libpart, lib ref, cmp name, part, device, category, type", any_one=True),
    Role("footprint", "package, pcb footprint, pattern, корпус", any_one=True),
    Role("number", "mpn, part number, partnumber, manufacturer part number, manufacturer part number 1", any_one=True),
    Role("dnp", "${dnp}, dnf, dni, do not populate, do not fit, do not place, not fitted"),
    Role("fitted", "fit, populate, populated, mounted, installed"),
)


class BillRow(NamedTuple):
    row: int
    """In the grid, from 1."""
    id: str
    """Its first designator, made unique."""
    designators: str
    description: str
    quantity: float
    """0 if it is not fitted."""
    suggestion: str
    """A key of the parts count, or nothing."""
    note: str
    """The reason for the suggestion, or for having none."""
    problem: str
    """Why the quantity cannot be trusted. It must stop the total."""


def is_bill(grid: Grid) -> bool:
    """A list that has models or rates of its own is a parts list, whatever its ids are headed."""
    table = _table(grid)
    return (
        table is not None
        and _names_parts(table.found["designator"])
        and not any(heading_key(column.heading) in _OF_A_PARTS_LIST for column in table.others)
    )


def read_bill(grid: Grid) -> list[BillRow]:
    table = _table(grid)
    if table is None or not len(table):
        raise InputError("the bill has no rows under a column headed Designator or Reference")
    rows: list[BillRow] = []
    first_in: dict[str, int] = {}
    ids: set[str] = set()
    for number, cells, others in _without_repeats(grid, list(_lines(table))):
        names, trouble = _names(cells)
        quantity, problem = _quantity(cells, others, names)
        description = ", ".join(dict.fromkeys(filter(None, (cells.get(role) for role in _DESCRIBING))))
        for name in (name for name in names if quantity and prefix_of(name) and "?" not in name):
            if name.upper() in first_in:
                trouble = trouble or f"{name} is in row {first_in[name.upper()]} of the bill too; count it once"
            first_in.setdefault(name.upper(), number)
        id = re.sub(r"\W+", "_", names[0]).strip("_") if names and names[0][0].isalpha() else f"row_{number}"
        id = f"{id}_row_{number}" if id.upper() in ids else id
        ids.add(id.upper())
        suggestion, note = suggest(set(map(prefix_of, names)), description)
        problem = trouble or problem
        note = note if quantity else "not fitted"
        rows.append(BillRow(number, id, cells["designator"], description, quantity, suggestion, note, problem))
    return rows


_Line = tuple[int, Mapping[str, str], list[str]]
"""A row's number, its cells by role, and its other cells."""


def _table(grid: Grid) -> Table | None:
    top = header_row(grid, _SCHEMA.role_of) if grid else None
    if top is None or "designator" not in map(_SCHEMA.role_of, grid[top]):
        return None
    table = _SCHEMA.under("the bill", grid, top)
    _SCHEMA.give_by_heading(table)
    return table if "designator" in table.found and len(table.found) > 1 else None


def _text(cell: Cell) -> str:
    """KiCad writes ~ for a field that is empty."""
    return "" if (text := as_text(cell)) == "~" else text


def _lines(table: Table) -> Iterator[_Line]:
    """All but the totals and the labels, such as ``Component Count:``, that some exports put under the parts."""
    so_far = 0.0
    totals = set(summary_rows(table.all, []))
    unread = [*table.others, *(column for column in table.ignored if not word_key(column.heading).startswith("ignore"))]
    columns = table.all
    for item, position in enumerate(table.found["designator"].items.positions):
        cells = {role: _text(column.items.cells[item]) for role, column in table.found.items()}
        if cells.get("footprint") in ("201", "402", "603", "805"):  # 0603 was read as a number
            cells["footprint"] = f"0{cells['footprint']}"
        filled = [text for column in columns if (text := _text(column.items.cells[item]))]
        is_label = not filled or (len(filled) <= 2 and filled[0].endswith(":"))
        # Altium's templates end with the sum of the quantities, unlabelled, and a box to sign.
        counts = number_readings(cells.get("quantity", "")).values()
        is_sum = so_far in counts and all(map(number_readings, filled))
        is_label = is_label or is_sum or _SIGNED_OFF.issuperset(map(word_key, filled))
        if any(map(prefix_of, _names(cells)[0])) or not (item in totals or is_label):
            so_far += min(counts, default=0)
            yield position + 1, cells, [_text(column.items.cells[item]) for column in unread]


def _without_repeats(grid: Grid, lines: list[_Line]) -> list[_Line]:
    """One of KiCad's exports lists every part by itself, and then again in groups under this title."""
    title = next((number for number, row in enumerate(grid, 1) if row[0] == "Collated Components:"), 0)
    grouped = {name for number, cells, _ in lines if number > title > 0 for name in _names(cells)[0]}
    return [line for line in lines if line[0] > title or line[1]["designator"] not in grouped]


def _names(cells: Mapping[str, str]) -> tuple[list[str], str]:
    try:
        return designators_in(_NOT_FITTED.sub("", cells["designator"]).replace("()", "")), ""
    except InputError as error:
        return [], f"{error}; check the quantity"


def _quantity(cells: Mapping[str, str], others: list[str], names: list[str]) -> tuple[float, str]:
    is_fitted, doubt = _is_fitted(cells, others, len(names))
    if not is_fitted:
        return 0.0, ""
    counted, typed = float(len(names)), cells.get("quantity", "")
    if not typed:
        lacking = "it has no designator and no quantity; give its quantity, 0 if it is not a part"
        return counted or 1.0, doubt if names else lacking
    # KiBoM's DNC is "do not change": the part is fitted.
    readings = set(number_readings(re.sub(r"(?i) ?(pcs|pc|ea|x|шт|\(dnc\))\.?$", "", typed)).values())
    stated = counted if counted in readings else min(readings, default=-1.0)
    if stated < 0 or not stated.is_integer():
        return counted or 1.0, f"its quantity, {shown(typed)}, is not a whole number; correct it"
    if names and stated not in (0, counted):
        return stated, f"its quantity is {shown(stated)}, but its designators come to {len(names)}; correct one"
    return stated, doubt if stated else ""


def _is_fitted(cells: Mapping[str, str], others: list[str], count: int) -> tuple[bool, str]:
    """A mark that may not be meant for the whole row, always, leaves it fitted and in doubt."""
    dnp, fitted = cells.get("dnp", "").casefold(), cells.get("fitted", "").casefold()
    texts = [*cells.values(), *others]
    beside_value = [cells.get(role, "") for role in ("value", "comment", "quantity")] + [cells["designator"]] * (
        count == 1
    )
    if (
        (dnp in _YES and not dnp.startswith(("fit", "pop")))
        or fitted in _NO
        or any(_NOT_FITTED.fullmatch(text.strip("()[]*! ")) for text in texts)
        or any(_is_marked_value(text) for text in beside_value)
    ):
        return False, ""
    unclear = [text for text in texts if _NOT_FITTED.search(text)]
    unclear += [text for text in others if _EXCLUDED.fullmatch(text)]
    unclear += [cells["dnp"]] if dnp and dnp not in _NO else []
    unclear += [cells["fitted"]] if fitted and fitted not in _YES else []
    unclear += [text for text in beside_value if text.casefold() in _MAYBE_NOT_FITTED]
    return True, f"{shown(unclear[0])} may mean that it is not fitted; check its quantity" if unclear else ""


def _is_marked_value(text: str) -> bool:
    """``10k DNP``, but not ``DNP in variant B`` or ``R5 DNP``."""
    rest, marks = _NOT_FITTED.subn(" ", text)
    words = re.findall(r"[^\s,;/()\[\]*_-]+", rest)
    return bool(marks) and all(word[0].isdigit() for word in words)
