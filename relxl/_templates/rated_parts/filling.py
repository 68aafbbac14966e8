"""A `--data` file as the columns of a parts list: a list of the user's own, or a board's bill of materials."""

from collections.abc import Collection, Mapping, Sequence

from relxl._cells.headings import header_row
from relxl._cells.rates import rate_unit_in
from relxl._cells.values import Cell, Grid
from relxl._core.problems import warn
from relxl._files.data import DataFile
from relxl._functions.parts.columns import PARTS, says_a_link
from relxl._functions.parts.rates import SUGGESTED
from relxl._functions.prediction.bill import BillRow, is_bill, read_bill
from relxl._templates.parts_file import read_parts_file

Columns = Mapping[str, Sequence[Cell]]
"""By role. A role that is absent is blank."""

_CARRIED_OVER = ("cost", "environment", "quality")


def parts_from(data: DataFile | None, takes: Collection[str], needless: Collection[str] = ()) -> Columns:
    if data is None:
        return {}
    known = _columns_by_role(data.grid)
    if not is_bill(data.grid) or _is_a_machine(known):
        return read_parts_file(data, takes, needless)
    rows = read_bill(data.grid)
    untold = sum(not row.suggestion for row in rows if row.quantity)
    warn(
        f"{data.name}: was read as a bill of materials, so each model is only a suggestion until you confirm it"
        + (f"; {untold} of its rows could not be told, and the total waits for a model or a rate there" * bool(untold))
    )
    warn(f"{data.name}: a bill lacks the board and its solder joints; add a row with the model board_smt or board_pth")
    return {
        **{role: [known[role][row.row - 1] for row in rows] for role in _CARRIED_OVER if role in known},
        "id": [row.id for row in rows],
        "part": list(map(_described, rows)),
        # Text for a quantity stops the total until the user has settled it.
        "quantity": [f"{row.quantity:g}?" if row.problem else row.quantity for row in rows],
        "model": [f"{SUGGESTED}{row.suggestion}" if row.suggestion else None for row in rows],
    }


def _columns_by_role(grid: Grid) -> dict[str, list[Cell]]:
    top = header_row(grid, PARTS.role_of)
    headings = [] if top is None else grid[top]
    roles = (
        PARTS.role_of(heading) or ("rate" if rate_unit_in(str(heading), checked=False) else "") for heading in headings
    )
    return {role: [row[index] for row in grid] for index, role in enumerate(roles)}


def _is_a_machine(columns: Columns) -> bool:
    """Its ids may look like designators all the same. In a bill, a column headed Fit says what is fitted."""
    has_rates = any(type(cell) is float and cell not in (0, 1) for cell in columns.get("rate", ()))
    return (
        has_rates
        or any(role in columns for role in ("level", "fixed", "shape", "storage rate"))
        or any(says_a_link(cell) for cell in columns.get("link", ()))
    )


def _described(row: BillRow) -> str:
    others = "" if row.designators in ("", row.id) else f" ({row.designators.rstrip(',')})"
    to_settle = "; ".join(filter(None, [row.problem, row.note if row.quantity and not row.suggestion else ""]))
    return ": ".join(filter(None, [f"{row.description}{others}".strip(), to_settle]))
