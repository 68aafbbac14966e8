"""A parts list found in a block of cells, with every column accounted for."""

import re
from itertools import pairwise

from relxl._cells.columns import Column, numeric
from relxl._cells.headings import header_row, heads_serials, split_unit
from relxl._cells.rates import is_rate_unit, rate_unit_in
from relxl._cells.summaries import heads_totals
from relxl._cells.tables import IGNORE, Table
from relxl._cells.values import Grid
from relxl._core.problems import InputError, warn
from relxl._core.wording import listed, word_key
from relxl._functions.parts.columns import PARTS, PIECES
from relxl._functions.parts.totals import leave_out_totals

_SAYS_WHICH = ("id", "level", "row", "part", "description", "part number")
_STORAGE = re.compile(r"stor|dormant|non.?op|хран|зберіг", re.IGNORECASE)
_TELLTALES = {
    role: re.compile(rf"(?<![^\W_])(?:{words})", re.IGNORECASE)
    for role, words in {
        "quantity": r"q'?n?ty|quant|count\b|number of|no\.? of|how many|anz|menge|кол|кільк|dn[pfi]\b|fitted|populat",
        "rate": r"rates?\b|fit\b|mt[bt]f|lambda|λ|duty|utili[sz]",
        "link": r"redund|spares?\b|standby|резерв",
        "environment": r"envir",
    }.items()
}
_OF_A_RATE = re.compile(
    r"(?:failures?|rates?|bought|(?:supplier|maker|vendor)(?:.s)?|predicted|estimated|known|unit|each|of|one|part|in"
    r"|storage|dormant|non|operating|lambda|λ|[\W_])*",
    re.IGNORECASE,
)
_OF_A_QUANTITY = re.compile(rf"(?:{PIECES}|-|per_(?:assembly|assy|parent|unit))?\.?")
_NUMBER_OR_COUNT = {"no", "no.", "number", "#"}
_YES_OR_NO = {"yes", "no", "y", "n", "true", "false"}


def find_parts(name: str, grid: Grid) -> Table:
    """The table without its totals."""
    top = header_row(grid, PARTS.role_of)
    table = Table(name) if top is None else PARTS.under(name, grid, top)
    PARTS.give_by_heading(table)
    if not any(role in table.found for role in _SAYS_WHICH):
        raise InputError(
            f"{name}: no column is headed id, level or part; include a header row, such as id, part, quantity, cost"
        )
    for column in [column for column in table.others if numeric(column) and _heads_a_rate(column.heading)]:
        table.give("storage rate" if _STORAGE.search(column.heading) else "rate", column, "the unit in its heading")
    leave_out_totals(table)
    if not len(table):
        raise InputError(f"{name}: has a header but no parts; list them under it")
    _check_quantities(table)
    _account_for_others(table)
    return table


def _heads_a_rate(heading: str) -> bool:
    """A repair rate has the same units as a failure rate, and a total rate has been multiplied already."""
    unit = rate_unit_in(heading, checked=False)
    return bool(unit and _OF_A_RATE.fullmatch(heading.replace(unit, "")))


def _check_quantities(table: Table) -> None:
    if quantities := table.found.get("quantity"):
        if not _OF_A_QUANTITY.fullmatch(word_key(quantities.unit)):
            raise InputError(
                f"{table.name}: {quantities} may not be the number in one of the assembly above; "
                "give that number, and head it quantity"
            )
        for column in table.with_roles("cost", "rate", "storage rate"):
            if heads_totals(column.heading) and (quantities.numbers > 1).any():
                warn(
                    f"{table.name}: {column} was read as that of one unit, and multiplied by the quantity; "
                    "give it for one unit, under a heading that does not say total"
                )
    elif (ids := table.found.get("id")) and word_key(ids.heading) in _NUMBER_OR_COUNT and _are_no_numbering(ids):
        raise InputError(f"{table.name}: {ids} could be the id or the quantity; head it as the one that it is")


def _are_no_numbering(column: Column) -> bool:
    """Whole numbers that neither rise nor make up a run."""
    numbers = [cell for cell in column.items.cells if type(cell) is float and cell.is_integer()]
    rises = all(before < after for before, after in pairwise(numbers))
    is_run = all(after - before == 1 for before, after in pairwise(sorted(numbers)))
    return len(numbers) == column.filled and not (rises or is_run)


def _account_for_others(table: Table) -> None:
    for column in table.others:
        if column.mostly(is_rate_unit):
            raise PARTS.refusal(table, column, "unit")
        for role, telltale in _TELLTALES.items():
            if telltale.search(split_unit(column.heading)[0]):
                raise InputError(
                    f"{table.name}: {column} could change a part's {role}; put what it says in one column headed "
                    f"{role}, or if it does not matter, start its heading with {IGNORE}"
                )
    PARTS.account_for_others(table)
    if unread := [str(column) for column in table.others if _may_matter(column)]:
        warn(f"{table.name}: {listed(unread, 'and')} went unread; if that is right, start the heading with {IGNORE}")


def _may_matter(column: Column) -> bool:
    is_numbers = numeric(column) and not heads_serials(column.heading)
    return is_numbers or column.holds(lambda cell: word_key(str(cell)) in _YES_OR_NO)
