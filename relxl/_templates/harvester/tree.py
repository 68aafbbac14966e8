"""The sheets that share a machine's target down its parts list."""

from relxl._cells.scalars import COST, DURATION, TARGET, Domain
from relxl._functions.parts.listing import QUANTITY
from relxl._templates.harvester.machines import Machine
from relxl._templates.kit import (
    Beside,
    Block,
    Book,
    Check,
    Entered,
    Inputs,
    Series,
    Sheet,
    Shown,
    add_beside,
    add_block,
    add_chart,
    add_inputs,
    add_status,
    call_check,
    errors_in,
    moved,
)
from relxl._templates.kit.blocks import ROOM
from relxl._templates.kit.styles import STYLES

_SHARE = Domain("a share", above=0, at_most=1)
_DAYS = Domain("a number of days in a year", above=0, at_most=365)
_HOURS = "OPERATING_HOURS(Years,WorkingDays/365,DayUse,Duty)"
_ARGUMENTS = ("Target", "Hours", "PartsList")
_SIX, _TEN, _SMALL = "0.000000", "0.0000000000", "0.00E+00"
_CHARTED = 25
_NOTES = (
    "Type or paste your parts in the shaded cells, and insert, delete or sort rows as you like. "
    "An id gives a part's place: 4.2.1 lies in 4.2.",
    "Leave an assembly's cost blank to add up its parts. Its link says whether all its parts must work (series), "
    "any one (parallel), or some (2 of 3).",
    "If you buy a part whose reliability is known, enter that. The parts beside it share the rest of the target.",
)
_BESIDE = (
    Beside("Reliability P required of one", "Shares", _TEN, "key"),
    Beside("Chance of failure, F", "Failures", _SMALL),
    Beside("MTBF, h, at a constant rate", "Mtbfs", "#,##0"),
)
_RESULTS = (
    *(Shown("ReadIds", "@"), "@", Shown("Shares", _TEN, "key"), Shown("Failures", _SMALL)),
    *(Shown("Weights", _SIX), Shown("Exponents", _SIX), Shown("Nines", "0.0"), Shown("Classes", "0")),
    Shown("Mtbfs", "#,##0"),
)


def add_tree(book: Book, sheet_name: str, machine: Machine) -> tuple[Inputs, Check]:
    """Gives the parts list, and the status of its shares."""
    entered = _entered(machine)
    widths = (11, 28, 12, 10, 11, *[9] * (len(entered) - 5), 15, 11, 14, 11, 11, 11, 8)
    sheet = book.sheet(sheet_name, f"{machine.name}: its reliability target, shared among its parts", _NOTES, widths)
    _add_mission(sheet, machine)
    parts = add_inputs(sheet, "A20", entered, name="PartsList")
    add_beside(parts, _BESIDE)
    results = _add_results(book)
    _add_levels(book)
    status = add_status(sheet, "A14:D18", call_check(_HOURS), errors_in(results, "Shares"), results, name="Status")
    add_status(results.sheet, "A4:I5", status)
    nines = Series("Nines", results.reference(0, _CHARTED), results.reference(6, _CHARTED), "columns")
    title = f"Nines of reliability required: 3 is 0.999 (the first {_CHARTED} rows)"
    add_chart(sheet, "E6", title, [nines], x={}, y={"num_format": "0"}, size=(560, 235))
    return parts, status


def first_free_heading(parts: Inputs) -> str:
    return moved(parts.corner, right=len(parts.headings) + len(_BESIDE))


def _add_results(book: Book) -> Block:
    notes = ("There is nothing to fill in here. Each row of the parts list has a row, in the same order.",)
    sheet = book.sheet("Results", "Each part's share, in full", notes, (12, 28, 15, 10, 10, 11, 7, 6, 14), "portrait")
    return add_block(sheet, "A6", "RANK_TABLE", _ARGUMENTS, _RESULTS)


def _add_levels(book: Book) -> None:
    notes = ("Each assembly, then its parts, then a check that is worked back up from them.",)
    sheet = book.sheet("Levels", "The same shares, level by level", notes, (14, 9, *[13] * 6), "portrait")
    columns = ["@", "@", "#,##0", _SIX, _SIX, _SIX, _SMALL, _SIX]
    levels = add_block(
        sheet, "A6", "RANK_TABLE", [*_ARGUMENTS, '"levels"'], columns, name="ByLevel", rows=ROOM * 3 // 2
    )
    add_status(sheet, "A4:H5", levels)
    sheet.highlight("A8:H1048576", {'$B8<>""': STYLES["key"], '$A8="check"': {"italic": True, "bottom": 1}})


def _add_mission(sheet: Sheet, machine: Machine) -> None:
    sheet.input("C6", machine.target, name="Target", label="Target reliability", valid=TARGET)
    sheet.input("C8", 1, name="Years", label="Years of service", valid=DURATION)
    sheet.input("C9", 100, name="WorkingDays", label="Working days a year", valid=_DAYS)
    sheet.input("C10", 0.9, name="DayUse", label="Share of such a day in use", valid=_SHARE)
    sheet.input("C11", 1, name="Duty", label="Share of that time under load", valid=_SHARE)
    sheet.formula("C12", _HOURS, "#,##0", "key", name="Hours", label="Hours it must last")
    sheet.write("C13", "If you know the hours, type them over this.", "note", align="right")


def _entered(machine: Machine) -> list[Entered]:
    given = machine.columns
    whole = not any(isinstance(cost, float) and cost % 1 for cost in given["cost"])
    quantity = [Entered("Quantity", "Quantities", given["quantity"], valid=QUANTITY)] if "quantity" in given else []
    return [
        Entered("Id", "Ids", given["id"], "@"),
        Entered("Part", "Parts", given.get("part", ()), "@"),
        Entered("Cost of renewal", "Costs", given["cost"], "#,##0" if whole else "General", COST),
        Entered("Link", "Links", given.get("link", ()), "@", ("series", "parallel", "2 of 3"), strict=False),
        Entered("Known reliability", "Fixed", given.get("fixed", ()), valid=TARGET),
        *quantity,
    ]
