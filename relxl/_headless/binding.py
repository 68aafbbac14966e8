"""Looking up what a formula's words mean in its workbook."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from relxl._cells.values import CellError
from relxl._functions.registry import declared
from relxl._headless import limits
from relxl._headless.addresses import Address, Area
from relxl._headless.engine import is_of_excel
from relxl._headless.formula import nodes, syntax
from relxl._headless.formula.calls import bare_name, excel_call, not_in_lambda, our_call, unknown_function
from relxl._headless.formula.intersection import Wants, argument_wants
from relxl._headless.formula.nodes import Cells, Missing, Node, Operation, Refused, Variable, operation
from relxl._headless.formula.rowwise import varies
from relxl._headless.formula.shapes import may_refer
from relxl._headless.formula.syntax import Constant, FormulaSyntaxError, Syntax, parse
from relxl._headless.formula.tokens import Token, tokenize
from relxl._headless.limits import LimitError
from relxl._headless.spelling import handed_on
from relxl._headless.xlsx.book import Book

_MAY_GIVE_RANGE = frozenset(
    ("ANCHORARRAY", "DROP", "INDEX", "INDIRECT", "LET", "OFFSET", "TAKE", "XLOOKUP", nodes.SPAN, nodes.INTERSECTION)
)


@dataclass(frozen=True)
class Bound:
    """A formula's tree, and what is known of it without calculating."""

    root: Node
    calls: frozenset[str]
    """The functions in it, its names' included, and the kinds of its operations."""
    ours: bool
    """It calls one of relxl's functions."""
    elastic: bool
    """It reads a name or a table, which may have grown since it was written."""
    placed: Area | None
    """Where it means the table that it stands in, that table's cells. The same text elsewhere may mean another."""

    def holds_at(self, address: Address) -> bool:
        return self.placed is None or self.placed.holds(address)


def bind(book: Book, tokens: tuple[Token, ...], address: Address, wants: Wants) -> Bound:
    """Raises only `LimitError`: whatever else is wrong becomes a node that says so."""
    binder = _Binder(book, address)
    try:
        root = binder.bind(parse(tokens), _Scope(address[0], {}), wants)
    except FormulaSyntaxError as error:
        root = Refused(CellError.NAME, f"the formula cannot be read: {error}")
    return Bound(root, frozenset(binder.calls), binder.ours, binder.elastic, binder.placed)


@dataclass(frozen=True)
class _Scope:
    sheet: int
    """Whose names come first."""
    variables: Mapping[str, Variable]
    within: tuple[tuple[int | None, str], ...] = ()
    """The defined names that are being written out."""
    in_lambda: bool = False


@lru_cache(maxsize=1024)
def _definition(text: str) -> Syntax:
    """A name's formula, in brackets if it has operators: with ``=1+2`` for Three, ``Three*2`` is not ``1+2*2``."""
    tree = parse(tokenize(text))
    return syntax.Combination(nodes.UNION, (tree,)) if isinstance(tree, syntax.Arithmetic) else tree


class _Binder:
    def __init__(self, book: Book, address: Address) -> None:
        self.book, self.address = book, address
        self.calls: set[str] = set()
        self.ours = self.elastic = False
        self.placed: Area | None = None
        self.terms = self.depth = 0

    def bind(self, tree: Syntax, scope: _Scope, wants: Wants) -> Node:
        self.terms += 1
        if self.terms > limits.TERMS:
            raise LimitError("with its names written out, the formula has", limits.TERMS, "terms")
        nests = isinstance(tree, syntax.Call | syntax.Combination)
        self.depth += nests
        if self.depth + len(scope.within) > limits.NESTING:
            raise LimitError("the formula is nested", limits.NESTING, "levels deep")
        node = self.node(tree, scope, wants)
        self.depth -= nests
        return self.intersected(node, named=isinstance(tree, syntax.Name)) if wants is Wants.VALUE else node

    def node(self, tree: Syntax, scope: _Scope, wants: Wants) -> Node:
        match tree:
            case Constant():
                if any(CellError.NA in row for row in tree.grid):
                    self.calls.add(CellError.NA.value)
                return tree
            case syntax.Reference():
                return self.reference(tree, scope)
            case syntax.Name():
                return self.name(tree, scope)
            case syntax.TablePart():
                return self.table_part(tree)
            case syntax.Call():
                return self.call(tree, scope, wants)
            case syntax.Combination():
                return self.combination(tree, scope, wants)
            case syntax.Arithmetic(parts):
                each = wants if wants is Wants.ARRAY else Wants.VALUE
                operands = [self.bind(part, scope, each) for part in parts if not isinstance(part, str)]
                template = "".join([part if isinstance(part, str) else "{}" for part in parts])
                return operation(nodes.ARITHMETIC, operands, template)

    def intersected(self, node: Node, *, named: bool) -> Node:
        if isinstance(node, Cells):
            may_be_range = not node.extent.is_one_cell
        else:
            may_be_range = isinstance(node, Operation) and (named or node.name in _MAY_GIVE_RANGE)
        if not may_be_range:
            return node
        self.calls.add(nodes.IMPLICIT)
        return operation(nodes.IMPLICIT, [node], "SINGLE({})")

    def reference(self, tree: syntax.Reference, scope: _Scope) -> Node:
        if tree.prefix is None:
            return Cells(self.address[0], tree.range)
        if (sheet := self.book.sheet_number(tree.prefix)) is not None:
            return Cells(sheet, tree.range)
        ends = [end for name in tree.prefix.split(":") if (end := self.book.sheet_number(name)) is not None]
        if len(ends) == tree.prefix.count(":") + 1 == 2:
            return Cells(min(ends), tree.range, max(ends))
        name, colon, sheet_name = tree.prefix.partition(":")
        if colon and self.book.find_name(name, None, scope.sheet):  # Start:Sheet!A9 is not through several sheets
            span = syntax.Name(None, name), syntax.Reference(sheet_name, tree.range)
            return self.combination(syntax.Combination(nodes.SPAN, span), scope, Wants.ARRAY)
        if "[" in tree.prefix:
            return _not_linked(tree.prefix)
        return Missing(CellError.REF, f"there is no sheet named {tree.prefix}; check its spelling")

    def name(self, tree: syntax.Name, scope: _Scope) -> Node:
        bare = bare_name(tree.name)
        if tree.prefix is None and bare in scope.variables:
            return scope.variables[bare]
        if found := self.defined(tree, scope):
            return found if isinstance(found, Refused) else self.bind(*found, Wants.ARRAY)
        if tree.name.casefold() in self.book.tables:
            return self.table_part(syntax.TablePart(tree.name, "[]"))
        if tree.name.upper().startswith("_XLETA.") and declared(bare):
            return not_in_lambda(bare)
        if tree.name.upper().startswith("_XLETA.") and is_of_excel(bare):
            return operation("LAMBDA", (), bare)  # a function handed to BYROW or the like
        if tree.prefix and tree.prefix.startswith("[") and tree.prefix != "[0]":
            return _not_linked(f"{tree.prefix}!{tree.name}")
        return Missing(CellError.NAME, f"{tree.name} is not a defined name; define it, or put text in quotes")

    def defined(self, tree: syntax.Name, scope: _Scope) -> tuple[Syntax, _Scope] | Refused | None:
        """What a defined name stands for, and the scope to read that in."""
        name = self.book.find_name(tree.name, tree.prefix, scope.sheet)
        if name is None:
            return None
        if name.name.startswith("[") and not name.formula:
            return _not_linked(name.name)
        self.elastic = True
        key = name.sheet, name.name
        if key in scope.within:
            return Refused(CellError.REF, f"the name {name.name} uses itself, which relxl does not calculate")
        try:
            definition = _definition(name.formula)
        except FormulaSyntaxError as error:
            return Refused(CellError.NAME, f"the name {name.name} cannot be read: {error}")
        sheet = scope.sheet if name.sheet is None else name.sheet
        return definition, _Scope(sheet, {}, (*scope.within, key), scope.in_lambda)

    def table_part(self, tree: syntax.TablePart) -> Node:
        self.elastic = True
        if tree.table is None:
            table = next((table for table in self.book.tables.values() if table.area.holds(self.address)), None)
            self.placed = table.area if table else Area.at(self.address)
        elif "!" in tree.table and tree.table.startswith("["):
            return _not_linked(tree.table)
        else:
            table = self.book.tables.get(tree.table.rpartition("!")[2].casefold())
        if table is None:
            return Missing(CellError.REF, f"{tree.table or tree.brackets} is not a table; check its name")
        try:
            part = table.part(tree.brackets)
        except LookupError as error:
            return Missing(CellError.REF, str(error))
        return Cells(table.area.sheet, part, only_from=table.data_rows if part.top_moves else None)

    def combination(self, tree: syntax.Combination, scope: _Scope, wants: Wants) -> Node:
        if len(tree.operands) == 1:
            return operation(nodes.BRACKETS, [self.bind(tree.operands[0], scope, wants)], "({})")
        each = wants if wants is Wants.ARRAY else Wants.RANGE
        operands = [self.bind(operand, scope, each) for operand in tree.operands]
        self.calls.add(tree.operator)
        template = tree.operator.join(["{}"] * len(operands))
        if tree.operator == nodes.UNION:
            return operation(nodes.UNION, operands, f"({template})")
        return operation(tree.operator, operands, template, in_python=True)

    def call(self, tree: syntax.Call, scope: _Scope, wants: Wants) -> Node:
        function = tree.function
        if not isinstance(function, syntax.Name):
            return self.applied(function, scope, tree.arguments, scope)
        name = bare_name(function.name)
        if name in scope.variables and (not is_of_excel(name) or function.name.upper().startswith("_XLPM.")):
            return self.applied(function, scope, tree.arguments, scope)
        if not is_of_excel(name):
            if declared(name):
                self.ours = True
                self.calls.add(name)
                return our_call(name, [self.bind(argument, scope, Wants.ARRAY) for argument in tree.arguments])
            found = self.defined(function, scope)
            if found is None or (isinstance(found, tuple) and isinstance(found[0], Constant)):  # as Excel notes a macro
                operands = [self.bind(argument, scope, Wants.ARRAY) for argument in tree.arguments]
                return unknown_function(name, function.name, operands)
            return found if isinstance(found, Refused) else self.applied(*found, tree.arguments, scope)
        self.calls.add(name)
        if name in ("LET", "LAMBDA"):
            return self.let(tree.arguments, scope) if name == "LET" else self.function(tree.arguments, scope)
        operands = []
        for position, argument in enumerate(tree.arguments):
            match argument:
                case syntax.Name(None, word) if not self.book.find_name(word, None, scope.sheet):
                    argument = syntax.Name(None, handed_on(name, position, len(tree.arguments), word))
            operands.append(self.bind(argument, scope, argument_wants(name, position, wants)))
        return excel_call(name, operands)

    def variable(self, tree: Syntax, *, free: bool, varies: bool = False) -> tuple[str, Variable]:
        """The name by which the formula knows a new variable, and the variable."""
        match tree:
            case syntax.Name(None, name) | syntax.TablePart(None, name):
                self.terms += 1
                return bare_name(name.strip("[]")), Variable(f"_xlpm.v_{self.terms}", free, varies=varies)
        raise FormulaSyntaxError("LET and LAMBDA need a name for each variable, and one that is not like a cell's")

    def let(self, arguments: tuple[Syntax, ...], scope: _Scope) -> Node:
        if len(arguments) < 3 or len(arguments) % 2 == 0:
            raise FormulaSyntaxError("LET needs pairs of a name and a value, and then a result")
        operands: list[Node] = []
        for name, value in zip(arguments[:-1:2], arguments[1::2], strict=True):
            bound = self.bind(value, scope, Wants.ARRAY)
            key, variable = self.variable(name, free=scope.in_lambda or nodes.is_free(bound))
            variable = replace(variable, may_refer=may_refer(bound), varies=varies(bound))
            operands += [variable, bound]
            scope = replace(scope, variables={**scope.variables, key: variable})
        return operation("LET", [*operands, self.bind(arguments[-1], scope, Wants.ARRAY)])

    def function(self, arguments: tuple[Syntax, ...], scope: _Scope) -> Node:
        if not arguments:
            raise FormulaSyntaxError("LAMBDA needs a result")
        *names, body = arguments
        parameters = [self.variable(name, free=True) for name in names]
        inner = replace(scope, variables={**scope.variables, **dict(parameters)}, in_lambda=True)
        template = "LAMBDA(" + "".join("[{}]," if _is_optional(name) else "{}," for name in names) + "{})"
        operands = [variable for _, variable in parameters] + [self.bind(body, inner, Wants.ARRAY)]
        return replace(operation("LAMBDA", operands, template), free=scope.in_lambda)

    def applied(self, function: Syntax, home: _Scope, arguments: tuple[Syntax, ...], scope: _Scope) -> Node:
        """A call of a LAMBDA. Where it can be, it is written out as a LET, in which our functions work."""
        values = [self.bind(argument, scope, Wants.ARRAY) for argument in arguments]
        match function:
            case syntax.Call(syntax.Name(None, name), (*names, body)) if (
                bare_name(name) == "LAMBDA"
                and len(names) == len(values) > 0
                and syntax.SKIPPED not in arguments
                and not any(map(_is_optional, names))
            ):
                free = scope.in_lambda or any(map(nodes.is_free, values))
                parameters = [
                    self.variable(name, free=free, varies=varies(value))
                    for name, value in zip(names, values, strict=True)
                ]
                inner = replace(home, variables={**home.variables, **dict(parameters)})
                pairs = [
                    node for (_, variable), value in zip(parameters, values, strict=True) for node in (variable, value)
                ]
                return operation("LET", [*pairs, self.bind(body, inner, Wants.ARRAY)])
        template = "{}(" + ",".join(["{}"] * len(values)) + ")"
        return operation(nodes.APPLICATION, [self.bind(function, home, Wants.ARRAY), *values], template)


def _is_optional(parameter: Syntax) -> bool:
    return not isinstance(parameter, syntax.Name) or parameter.name.upper().startswith("_XLOP.")


def _not_linked(place: str) -> Refused:
    sentence = f"{place} is in another workbook, whose values this one does not store; relxl follows no links"
    return Refused(CellError.REF, sentence)
