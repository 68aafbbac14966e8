"""A sheet for each kind of group, laid out as Tables 2 to 5 of Manshin and Manshina (2018) are."""

from collections.abc import Sequence
from dataclasses import dataclass

from relxl._cells.scalars import COST, TARGET
from relxl._templates.allocation.examples import Group
from relxl._templates.kit import (
    Beside,
    Book,
    Check,
    Entered,
    Figures,
    Paper,
    Series,
    Sheet,
    Shown,
    add_beside,
    add_block,
    add_chart,
    add_inputs,
    add_paper,
    add_status,
    moved,
)
from relxl._templates.kit.inputs import LOOKED_UP

ROOM = 600
FEWER_LOOKED_UP = 100
"""For the sheets that seldom hold a long list. Each look-up costs time whenever the workbook is calculated."""
RESULTS_NOTES = ("There is nothing to fill in here. Each row of the table of items has a row, in the same order.",)
_SIX = "0.000000"
_CHARTED = 8
_COLUMNS = (
    *("@", Shown("Shares", _SIX, "key"), Shown("Failures", _SIX), "General"),
    *(Shown("Inverses", _SIX), Shown("Weights", _SIX), Shown("Exponents", _SIX)),
)
_NOTES = (
    "Type the target and the costs of renewal in the shaded cells. Paste, insert, delete or sort rows as you like.",
    "What costs more to renew must be more reliable. Any one unit of cost will do.",
)
_SHARE_OF_SUBSYSTEM = 'IF(Subsystem="","",INDEX(Combined!Shares,MATCH(Subsystem,Combined!Items,0)))'
_HAS_SUBSYSTEM = (
    'IF(COUNTA(Redundant!Costs)*ISNA(MATCH(Redundant!Subsystem&"",Combined!Items,0)),'
    '"Choose one of the items of the sheet Combined as the subsystem","OK")'
)


@dataclass(frozen=True)
class _Figure:
    """A column of a paper's table, with its value for the whole and the check that the items give it back."""

    name: str
    heading: str
    symbol: str
    check: str
    whole: str | None = None


_FIGURES = {
    "series": (
        _Figure("Inverses", "1 / cost", "1 / C", "SUM(Inverses)"),
        _Figure("Weights", "Weight a", "a", "SUM(Weights)", "1"),
        _Figure("Exponents", "X = lg P", "X", "SUM(Exponents)", "LOG10(Target)"),
        _Figure("Shares", "Reliability P", "P", "PRODUCT(Shares)", "Target"),
    ),
    "parallel": (
        _Figure("Weights", "Weight b", "b", "SUM(Weights)", "1"),
        _Figure("Exponents", "Y = lg F", "Y", "SUM(Exponents)", "LOG10(1-Target)"),
        _Figure("Failures", "Failure F", "F", "PRODUCT(Failures)", "1-Target"),
        _Figure("Shares", "Reliability P", "P", "1-PRODUCT(Failures)", "Target"),
    ),
}


@dataclass(frozen=True)
class Kind:
    sheet: str
    title: str
    link: str
    target: float | None
    """None: it is an item's share on the sheet Combined."""
    looked_up: int = FEWER_LOOKED_UP


KINDS = (
    Kind("Series", "Items in series: all must work", "series", 0.9, LOOKED_UP),
    Kind("Parallel", "Items in parallel: any one is enough", "parallel", 0.9),
    Kind("Combined", "Subsystems in series, one of them redundant inside", "series", 0.95),
    Kind("Redundant", "Inside one subsystem of the sheet Combined: items in parallel", "parallel", None),
)


class GroupSheet:
    """The inputs come first, so that all the sheets to fill in stand before those of results."""

    def __init__(self, book: Book, kind: Kind, group: Group) -> None:
        self._book, self._kind, self._group, self._figures = book, kind, group, _FIGURES[kind.link]
        sheet = self._sheet = book.sheet(kind.sheet, kind.title, _NOTES, (24, 14, *[13] * 4, *[11] * 4, 9), local=True)
        if kind.target is None:
            sheet.input("B6", group.subsystem, name="Subsystem", label="Subsystem", valid="Combined!$A$19:$A$1000")
            sheet.formula("B7", _SHARE_OF_SUBSYSTEM, _SIX, "key", name="Target", label="Its share is the target")
        else:
            sheet.input("B7", kind.target, name="Target", label="Target reliability", valid=TARGET)
        entered = [
            Entered("Item", "Items", group.names, "@"),
            Entered("Cost of renewal", "Costs", group.costs, valid=COST),
        ]
        self._items = add_inputs(sheet, "A18", entered, name="ItemsTable", spare=max(4, 16 - len(group.names)))
        beside = [Beside(f.heading, f.name, _SIX, "key" if f.name == "Shares" else "result") for f in self._figures]
        add_beside(self._items, beside, rows=kind.looked_up)
        _add_check_sums(sheet, self._figures)

    def add_results(self, *before: Check) -> Check:
        """Gives the status, which starts from those `before`."""
        sheet, named = self._sheet, self._sheet.qualified
        widths = (24, *[13] * 6)
        results = self._book.sheet(f"{sheet.name} in full", self._kind.title, RESULTS_NOTES, widths, "portrait")
        arguments = [named("Target"), named("ItemsTable"), f'"{self._kind.link}"']
        block = add_block(results, "A6", "RANK_ITEMS", arguments, _COLUMNS, rows=ROOM, names_of=sheet)
        choice = [Check("its subsystem", _HAS_SUBSYSTEM)] if self._kind.target is None else []
        status = add_status(sheet, "C6:F8", *choice, *before, block, name="Status")
        add_status(results, "A4:G5", status)
        shares = Series("Reliability", block.reference(0, _CHARTED), block.reference(1, _CHARTED), "columns")
        title = f"Reliability required (the first {_CHARTED})"
        add_chart(sheet, "G4", title, [shares], x={}, y={"num_format": "0.00"}, size=(390, 235))
        return status

    def add_paper(self, sheet: Sheet, corner: str, *tests: str) -> str:
        """Gives the test that the inputs are the paper's, which takes in these others."""
        group, target = self._group, self._kind.target
        sheet.write(moved(corner, -1), f"Table {group.table}", "heading")
        printed = [
            Figures(f"Printed {f.symbol}", f.name, values, 5 if (group.table, f.name) == (2, "Exponents") else 6)
            for f, values in zip(self._figures, zip(*group.printed, strict=True), strict=True)
        ]
        setting = f'Subsystem="{group.subsystem}"' if target is None else f"Target={target}"
        paper = Paper({"Items": group.names, "Costs": group.costs}, printed, [self._sheet.qualified(setting), *tests])
        return add_paper(sheet, corner, paper, self._items, beside="G18")


def _add_check_sums(sheet: Sheet, figures: Sequence[_Figure]) -> None:
    sheet.header("A10", ["Check sums", "", *(figure.heading for figure in figures)])
    sheet.write_column("A11", ["The whole", "From the items"], "label")
    for right, figure in enumerate(figures):
        for cell, formula in (("C11", figure.whole), ("C12", figure.check)):
            if formula:
                sheet.formula(moved(cell, right=right), f'IF(COUNTA(Costs),{formula},"")', _SIX)
    sheet.formula("F14", "SUM(Costs)", label="Total cost")
