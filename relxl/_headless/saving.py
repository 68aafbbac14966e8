"""The calculated workbook as a file: the original, with only the parts that must change."""

import html
import re
from collections import defaultdict
from functools import cached_property, partial
from itertools import chain

from lxml import etree

from relxl._cells.values import Cell
from relxl._files.stored import stored_form
from relxl._functions.formulas import literal
from relxl._functions.hosting.tokenizer import split
from relxl._headless.addresses import Address, Area
from relxl._headless.binding import bind
from relxl._headless.charts import refresh_charts
from relxl._headless.evaluation import only_cell
from relxl._headless.formula.intersection import Wants
from relxl._headless.formula.tokens import Token, spell, tokenize
from relxl._headless.lookup import value_of
from relxl._headless.program import Formula, Layout
from relxl._headless.spelling import may_differ, stored_text, stored_tokens
from relxl._headless.state import State
from relxl._headless.xlsx.book import Book
from relxl._headless.xlsx.metadata import dynamic_array_record
from relxl._headless.xlsx.opening import drop_unused_links, keep_values, mend_links
from relxl._headless.xlsx.package import CONTENT_TYPES, Draft
from relxl._headless.xlsx.patching import Change, NewFormula, patched
from relxl._headless.xlsx.sheets import TRUE
from relxl._headless.xlsx.strings import markup_free

_SUFFIXES = {"sheet.macroEnabled": ".xlsm", "template.macroEnabled": ".xltm", "spreadsheetml.template": ".xltx"}
_new_change = partial(tuple.__new__, Change)
_RULE = re.compile(rb"(<(?:\w++:)?(?:formula[12]?|f)>)([^<]++)")


def suffix_for(book: Book) -> str:
    types = book.package.xml(CONTENT_TYPES).decode()
    return next((suffix for kind, suffix in _SUFFIXES.items() if f"{kind}.main+xml" in types), ".xlsx")


def saved(state: State, *, values_only: bool) -> bytes:
    book = state.program.book
    draft = Draft(book.package)
    changes: defaultdict[int, defaultdict[int, dict[int, Change]]] = defaultdict(lambda: defaultdict(dict))
    for (sheet, row, column), change in _Changes(state, draft, values_only).cells().items():
        changes[sheet][row][column] = change
    for number, rows in changes.items():
        draft.put(str(book.sheets[number].part), patched(book.sheets[number], rows))
    refresh_charts(state, draft, values_only=values_only)
    _respell_names_and_rules(book, draft)
    if values_only:
        _remove_other_formulas(state, draft)
        drop_unused_links(book, draft)
    mend_links(book, draft)
    keep_values(book, draft)
    if values_only or not state.inputs.keys().isdisjoint(state.program.formulas):
        # Excel calls a file damaged if its chain lists a cell with no formula, and makes a new chain by itself.
        draft.remove_related(book.part, "calcChain")
    return draft.content()


class _Changes:
    def __init__(self, state: State, draft: Draft, values_only: bool) -> None:
        self.state, self.draft, self.values_only = state, draft, values_only
        self.book, self.formulas = state.program.book, state.program.formulas
        self.volatile = set(state.program.volatile)
        self.spelled = state.program.spellings

    def cells(self) -> dict[Address, Change]:
        state, changes = self.state, {}
        old_blocks = [formula.block.addresses() for formula in self.formulas.values() if formula.block]
        for address in {*chain(*old_blocks), *state.owners, *state.inputs} - self.still_spare():
            if not state.formula(address):
                value = self.value(address)
                spilled = address in state.owners and not self.values_only
                if self.differs(address, value) or address in self.formulas or (self.values_only and value is not None):
                    changes[address] = Change(value, calculated=spilled)
        rewritten = {} if self.values_only else self.rewritten()
        stored = [sheet.values for sheet in self.book.sheets]
        for address in self.formulas:
            if address in state.inputs:
                continue
            value = state.values.get(address)
            if self.values_only:
                changes[address] = Change(self.value(address))
            elif type(value) is float and address not in rewritten:  # the commonest, by the shortest way
                if (old := stored[address[0]].get(address)) != value or type(old) is not float:
                    changes[address] = _new_change((value, True, True))
            elif address in rewritten or self.differs(address, self.value(address)):
                changes[address] = Change(self.value(address), rewritten.get(address, True), calculated=True)
        return changes

    def still_spare(self) -> set[Address]:
        """The many cells at the end of a block that were empty in the file, and are now."""
        values, owners = self.state.values, self.state.owners
        spare = () if self.values_only else chain.from_iterable(sheet.spare for sheet in self.book.sheets)
        return {address for address in spare if address in owners and values.get(address) == ""}

    def value(self, address: Address) -> Cell:
        value = stored_form(self.state.values.get(address))
        return None if self.values_only and value == "" else value

    def differs(self, address: Address, value: Cell) -> bool:
        stored = self.book.sheets[address[0]].values.get(address)
        return stored != value or type(stored) is not type(value)

    def rewritten(self) -> dict[Address, NewFormula]:
        """The formulas whose ``f`` element changes."""
        new, state = {}, self.state
        special = {*state.inputs, *state.reports, *state.extents, *self.volatile}
        unchanged = set()  # the kinds of plain formula of which one has stayed as it is, and so will all
        for address, formula in self.formulas.items():
            is_plain = not (formula.block or formula.bound.placed or address in special)
            kind = id(formula.tokens), id(formula.bound), formula.needs_arrays
            if (is_plain and kind in unchanged) or address in state.inputs:
                continue
            if rewrite := self.rewrite(formula):
                new[address] = rewrite
            elif is_plain:
                unchanged.add(kind)
        # A shared formula's text is in one of its cells, so once any leaves the group, each gets its own.
        broken = {_group(self.formulas[address]) for address in [*new, *self.state.inputs] if address in self.formulas}
        for address, formula in self.formulas.items() if broken - {None} else ():
            if _group(formula) and _group(formula) in broken and address not in new:
                new[address] = NewFormula(self.text(formula), self.flags(formula))
        return new

    def rewrite(self, formula: Formula) -> NewFormula | None:
        stored, extent = formula.stored, self.state.extent(formula.address)
        if formula.data_table:
            return None
        flags = self.flags(formula)
        differs = bool(self.respelled(formula)) or ("ca" in flags and stored.attributes.get("ca") not in TRUE)
        report = self.state.reports.get(formula.address)
        # Excel reads a formula without the flag as it did before dynamic arrays, and takes one cell of each range.
        dynamic = (
            formula.layout is Layout.SPILL
            and not formula.grows
            and bool(formula.block or extent.size > 1 or formula.needs_arrays or (report and report.used_arrays))
        )
        if not (dynamic or formula.block):
            return NewFormula(self.text(formula), flags) if differs else None
        ref = extent.a1 if dynamic or not formula.block else extent.spanning(formula.block).a1
        if (stored.attributes.get("ref"), stored.dynamic) == (ref, dynamic) and not differs:
            return None
        return NewFormula(self.text(formula), {"t": "array", "ref": ref, **flags}, self.metadata if dynamic else None)

    def flags(self, formula: Formula) -> dict[str, str]:
        """``ca`` has Excel calculate a cell as the file opens: here, one that ages or that only Excel may manage."""
        flags = {name: "1" for name in ("aca", "ca") if formula.stored.attributes.get(name) in TRUE}
        report = self.state.reports.get(formula.address)
        return flags | {"ca": "1"} if formula.address in self.volatile or (report and report.fault) else flags

    def respelled(self, formula: Formula) -> tuple[Token, ...] | None:
        """Its tokens as Excel stores them, if that is another way. A filled-down column shares one tuple of them."""
        tokens, tables = formula.tokens, self.book.tables.values() if formula.bound.placed else ()
        table = next((table.name for table in tables if table.area.holds(formula.address)), "")
        if (key := (id(tokens), table, formula.layout is Layout.SINGLE)) not in self.spelled:
            looks_typed = may_differ(formula.stored.text or spell(tokens, *formula.address[1:]))
            stored = stored_tokens(tokens, table, self.names, plain=key[2]) if looks_typed else tokens
            self.spelled[key] = None if stored == tokens else stored
        return self.spelled[key]

    def text(self, formula: Formula) -> str:
        tokens = self.respelled(formula)
        return (not tokens and formula.stored.text) or spell(tokens or formula.tokens, *formula.address[1:])

    @cached_property
    def names(self) -> frozenset[str]:
        return _names_in(self.book)

    @cached_property
    def metadata(self) -> int:
        return dynamic_array_record(self.draft, self.book.part)


def _group(formula: Formula) -> tuple[int, str] | None:
    settings = formula.stored.attributes
    return (formula.address[0], settings.get("si", "")) if settings.get("t") == "shared" else None


def _respell_names_and_rules(book: Book, draft: Draft) -> None:
    """The formulas of names, of tables' columns, and of the conditional formats and validity rules after the cells."""
    package, names = book.package, _names_in(book)
    sheets = [sheet.part for sheet in book.own_sheets if sheet.part]
    for part in [book.part, *[table for sheet in sheets for table in package.related(sheet, "table")]]:
        root, tags = package.tree(part), ("{*}definedName", "{*}calculatedColumnFormula", "{*}totalsRowFormula")
        texts = [element.text or "" for element in root.iter(*tags)]
        if (stored := [stored_text(text, root.get("displayName", ""), names) for text in texts]) != texts:
            for element, text in zip(draft.tree(part).iter(*tags), stored, strict=True):
                element.text = text
    for part in sheets:
        cells, end, rules = draft.read(part).rpartition(b"sheetData")
        if (respelled := _RULE.sub(partial(_respelled_rule, names), rules)) != rules:
            draft.put(part, cells + end + respelled)


def _names_in(book: Book) -> frozenset[str]:
    return frozenset(name.name.upper() for name in book.names.values())


def _respelled_rule(names: frozenset[str], rule: re.Match[bytes]) -> bytes:
    text = html.unescape(rule[2].decode())
    is_list = len(split(text)) == 1 and text.startswith('"')  # a drop-down's choices, which cannot be joined with &
    stored = text if is_list else stored_text(text, names=names)
    return rule[0] if stored == text else rule[1] + markup_free(stored).encode()


def _remove_other_formulas(state: State, draft: Draft) -> None:
    """Those of tables, and the names that would fail without relxl or without the spills that they read."""
    book = state.program.book
    for part in [part for sheet in book.own_sheets if sheet.part for part in book.package.related(sheet.part, "table")]:
        for element in list(book.package.tree(part).iterfind(".//{*}calculatedColumnFormula"))[:1]:
            etree.strip_elements(draft.tree(part), element.tag)
    for index, element in enumerate(book.package.tree(book.part).iterfind("{*}definedNames/{*}definedName")):
        home = int(element.get("localSheetId", 0)), 0, 0
        if not 0 <= home[0] < len(book.sheets):
            continue
        bound = bind(book, tokenize(element.text or ""), home, Wants.ARRAY)
        if (bound.ours or "ANCHORARRAY" in bound.calls) and "LAMBDA" not in bound.calls:
            value = value_of(state, bound.root, home)
            text = book.reference(value) if isinstance(value, Area) else literal(only_cell(value))
            draft.tree(book.part).findall("{*}definedNames/{*}definedName")[index].text = text
