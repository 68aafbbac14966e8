"""A workbook made ready to calculate: its constants, and its formulas as trees."""

from collections import Counter
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache, cached_property, partial
from operator import itemgetter

from relxl._cells.values import Cell, CellError, Grid
from relxl._headless import limits
from relxl._headless.addresses import Address, Area, read_area, read_cell_name
from relxl._headless.binding import Bound, bind
from relxl._headless.formula import nodes
from relxl._headless.formula.intersection import Wants
from relxl._headless.formula.nodes import Refused
from relxl._headless.formula.rowwise import cells_above, suits
from relxl._headless.formula.tokens import FillDown, Token
from relxl._headless.growth import is_saved_by_calc, may_grow
from relxl._headless.limits import LimitError
from relxl._headless.regions import AreaIndex, CellSet
from relxl._headless.xlsx.book import Book, reading
from relxl._headless.xlsx.package import UnreadableError
from relxl._headless.xlsx.pivots import Pivot, pivots
from relxl._headless.xlsx.sheets import TRUE, Sheet, StoredFormula
from relxl._headless.xlsx.styles import Styles

# Functions that came with dynamic arrays and give one: whoever writes these expects a spill.
_SPILLING_NAMES = """ANCHORARRAY BYCOL BYROW CHOOSECOLS CHOOSEROWS DROP EXPAND FILTER GROUPBY HSTACK MAKEARRAY MAP
    PIVOTBY RANDARRAY SCAN SEQUENCE SORT SORTBY TAKE TEXTSPLIT TOCOL TOROW TRIMRANGE UNIQUE VSTACK WRAPCOLS WRAPROWS"""
_SPILLING = frozenset(_SPILLING_NAMES.split())
_RESIZING = _SPILLING | {"INDIRECT", "OFFSET", nodes.SPAN}
VOLATILE = frozenset(("NOW", "RAND", "RANDARRAY", "RANDBETWEEN", "TODAY"))
FEWEST_TOGETHER = 20


class Layout(Enum):
    """What a formula does with a result of several cells."""

    SINGLE = auto()
    """Keeps the first."""
    BLOCK = auto()
    """Cuts or pads it to a fixed block: an array formula entered with Ctrl+Shift+Enter."""
    SPILL = auto()


@dataclass(frozen=True)
class DataTable:
    """A what-if table. The values above it go into one input cell, those to its left into another."""

    across: Address | None
    down: Address | None


@dataclass(slots=True)
class Formula:
    address: Address
    stored: StoredFormula
    tokens: tuple[Token, ...]
    bound: Bound
    layout: Layout
    block: Area | None = None
    """The cells that the file gives to an array formula."""
    data_table: DataTable | None = None
    needs_arrays: bool = False
    """The file has it as a plain formula, and Excel would read it as that with another result."""
    grows: bool = False
    """It is a fixed block that stands for a spill. It never shrinks, and is saved as a block."""

    @property
    def is_subtotal(self) -> bool:
        return "SUBTOTAL" in self.bound.calls or "AGGREGATE" in self.bound.calls


class Program:
    def __init__(self, book: Book) -> None:
        self.book = book
        self.constants: dict[Address, Cell] = {}
        self.formulas: dict[Address, Formula] = {}
        self.blocks = AreaIndex[Address]()
        """The fixed blocks, of which no part can be changed."""
        self.obstacles = AreaIndex[Address]()
        """Merged cells and tables, into which nothing spills."""
        self.used: list[Area] = []
        """For each sheet, from A1 to its last constant or formula."""
        self.spellings: dict[tuple[int, str, bool], tuple[Token, ...] | None] = {}
        """What saving has learned of how Excel stores the formulas, which is the same in every scenario."""
        self.pivot_data: dict[tuple[str, Address], Area | Grid] = {}
        """What the pivot tables' calculated sources stood for in the file."""
        self._bound: dict[tuple[int, Wants, tuple[Token, ...]], Bound] = {}
        self._block_cells = 0
        for sheet in book.sheets:
            self._add_sheet(sheet)
        self._add_blocks()
        for area in [table.area for table in book.tables.values()] + [a for sheet in book.sheets for a in sheet.merged]:
            self.obstacles.add(area, area.corner)

    @cached_property
    def volatile(self) -> list[Address]:
        """The formulas to calculate every time, whatever has changed."""
        return [
            address
            for address, formula in self.formulas.items()
            if formula.data_table or not VOLATILE.isdisjoint(formula.bound.calls)
        ]

    @cached_property
    def repeated(self) -> set[int]:
        """The ids of the trees that may be filled down far enough to be calculated together."""
        counts = Counter([(id(formula.bound), at[0], at[2]) for at, formula in self.formulas.items()])
        trees = {id(formula.bound): formula.bound for formula in self.formulas.values()}
        many = {(key, sheet) for (key, sheet, _), count in counts.items() if count >= FEWEST_TOGETHER}
        return {key for key, sheet in many if suits(root := trees[key].root) or cells_above(root, sheet)}

    @cached_property
    def pivots(self) -> list[Pivot]:
        with reading(self.book.label):
            return list(pivots(self.book))

    @cached_property
    def styles(self) -> Styles:
        return Styles(self.book)

    @cached_property
    def checks_calls(self) -> bool:
        return any("RELXL_CHECK" in bound.calls for bound in self._bound.values())

    @cached_property
    def calls_relxl(self) -> bool:
        return any(bound.ours for bound in self._bound.values())

    @cached_property
    def saved_by_calc(self) -> bool:
        return is_saved_by_calc(self.book)

    @cached_property
    def subtotals(self) -> CellSet:
        return CellSet(address for address, formula in self.formulas.items() if formula.is_subtotal)

    def _add_sheet(self, sheet: Sheet) -> None:
        constants = {address: value for address, value in sheet.values.items() if address not in sheet.formulas}
        above: dict[int, Formula] = {}
        for (address, stored), tokens in zip(sheet.formulas.items(), self._tokenized(sheet), strict=True):
            if stored.calculated and self.book.awaits_calculation and sheet.values[address] == 0:
                stored = stored._replace(calculated=stored.attributes.get("t") == "array")
            like = above.get(address[2])
            if like and like.tokens is tokens and like.stored[1:] == stored[1:] and like.bound.holds_at(address):
                self.formulas[address] = Formula(
                    address, stored, tokens, like.bound, like.layout, None, None, like.needs_arrays
                )
                continue
            try:
                formula = self.formulas[address] = self._formula(address, stored, tokens)
            except LimitError as error:
                raise UnreadableError(f"{self.book.place(address)}: {error}") from None
            if formula.block:
                self._claim(formula, formula.block, constants)
            else:
                above[address[2]] = formula
        self.constants |= constants
        filled = [*constants, *sheet.formulas, (sheet.number, 0, 0)]
        self.used.append(Area(sheet.number, 0, 0, max(map(itemgetter(1), filled)), max(map(itemgetter(2), filled))))

    def _tokenized(self, sheet: Sheet) -> list[tuple[Token, ...]]:
        """Each formula's tokens. Those of a shared formula are relative, so they serve all who share it."""
        own = []
        shared: dict[str | None, tuple[Token, ...]] = {}
        columns = cache(partial(FillDown, known={}))
        for address, (text, attributes, _, _) in sheet.formulas.items():
            try:
                own.append(tokens := columns(address[2]).tokenize(text, address[1]) if text else ())
            except LimitError as error:
                raise UnreadableError(f"{self.book.place(address)}: {error}") from None
            if attributes and tokens and attributes.get("t") == "shared":
                shared[attributes.get("si")] = tokens
        pairs = zip(own, sheet.formulas.values(), strict=True)
        return [tokens or shared.get(stored.attributes.get("si"), ()) for tokens, stored in pairs]

    def _formula(self, address: Address, stored: StoredFormula, tokens: tuple[Token, ...]) -> Formula:
        kind = stored.attributes.get("t")
        if kind not in ("array", "dataTable"):
            bound = self._bind(tokens, address, Wants.VALUE)
            if bound.ours or not (stored.calculated or _SPILLING.isdisjoint(bound.calls)):
                needs_arrays = nodes.IMPLICIT in bound.calls or not _SPILLING.isdisjoint(bound.calls)
                bound = self._bind(tokens, address, Wants.ARRAY)
                return Formula(address, stored, tokens, bound, Layout.SPILL, needs_arrays=needs_arrays)
            return Formula(address, stored, tokens, bound, Layout.SINGLE)
        # openpyxl moves a formula without its ref when rows are inserted, so only the ref's size is trusted.
        ref = read_area(address[0], stored.attributes.get("ref") or "A1")
        block = Area.at(address, len(ref.rows), len(ref.columns))
        if not block.on_sheet:
            raise ValueError(f"the array in {self.book.place(address)} runs off the sheet")
        if kind == "dataTable":
            return _data_table(address, stored, block)
        bound = self._bind(tokens, address, Wants.ARRAY)
        layout = Layout.SPILL if stored.dynamic or _was_frozen(stored, bound) else Layout.BLOCK
        return Formula(address, stored, tokens, bound, layout, block)

    def _bind(self, tokens: tuple[Token, ...], address: Address, wants: Wants) -> Bound:
        key = address[0], wants, tokens
        if (bound := self._bound.get(key)) is None or not bound.holds_at(address):
            bound = self._bound[key] = bind(self.book, tokens, address, wants)
        return bound

    def _claim(self, formula: Formula, block: Area, constants: dict[Address, Cell]) -> None:
        """The values in an array formula's block are its old results, not constants."""
        self._block_cells += block.size
        if self._block_cells > limits.CELLS:
            raise LimitError("the workbook's array formulas fill", limits.CELLS, "cells")
        for address in block.addresses():
            constants.pop(address, None)

    def _add_blocks(self) -> None:
        for formula in self.formulas.values():
            if formula.layout is Layout.BLOCK and (block := formula.block):
                if self.calls_relxl and may_grow(formula.bound, block, saved_by_calc=self.saved_by_calc):
                    formula.layout, formula.grows = Layout.SPILL, True
                elif block.size > 1:
                    self.blocks.add(block, formula.address)


def _was_frozen(stored: StoredFormula, bound: Bound) -> bool:
    """Whether an array formula is a spill that lost its flag to openpyxl, which drops the stored value too.

    One whose size cannot have changed gives the same values either way, unless its block was cut on purpose.
    """
    return not stored.calculated and (bound.ours or bound.elastic or not _RESIZING.isdisjoint(bound.calls))


def _data_table(address: Address, stored: StoredFormula, block: Area) -> Formula:
    settings = stored.attributes
    both = settings.get("dt2D") in TRUE
    unusable = Refused(CellError.REF, "the data table has lost its input cell or its headings; make it again")
    formula = Formula(address, stored, (), Bound(unusable, frozenset(), False, False, None), Layout.BLOCK, block)
    if block.top and block.left and not any(settings.get(deleted) in TRUE for deleted in ("del1", "del2")):
        cells = [(address[0], *read_cell_name(settings[name])) for name in (("r1", "r2") if both else ("r1",))]
        across = both or settings.get("dtr") in TRUE
        formula.data_table = DataTable(cells[0] if across else None, cells[-1] if both or not across else None)
    return formula
