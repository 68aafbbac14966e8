"""Tokens parsed into a tree.

Arithmetic stays a flat run of operators and operands: only the engine needs to know their precedence.
"""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from relxl._cells.values import Cell, CellError, Grid
from relxl._headless import limits
from relxl._headless.formula.tokens import Range, Token
from relxl._headless.limits import LimitError

_INFIX = frozenset(("+", "-", "*", "/", "^", "&", "=", "<>", "<", ">", "<=", ">="))
_WORDS: dict[str, Cell] = {"TRUE": True, "FALSE": False} | {error.value: error for error in CellError}
_NUMBER = re.compile(r"\.?[0-9][0-9.eE+-]*")
_WORD = re.compile(r"(?:[^\W\d]|\\)[\w.?\\]*")
_END = ""


class FormulaSyntaxError(Exception):
    """The text is no formula. The message says where it goes wrong."""


@dataclass(frozen=True, slots=True)
class Constant:
    grid: Grid
    text: str


@dataclass(frozen=True, slots=True)
class Reference:
    prefix: str | None
    """What stands before the ``!``, unquoted."""
    range: Range


@dataclass(frozen=True, slots=True)
class Name:
    prefix: str | None
    name: str


@dataclass(frozen=True, slots=True)
class TablePart:
    table: str | None
    brackets: str


@dataclass(frozen=True, slots=True)
class Call:
    """Also ``A1#`` and ``@A1``, which files spell ANCHORARRAY and SINGLE."""

    function: "Syntax"
    arguments: tuple["Syntax", ...]


@dataclass(frozen=True, slots=True)
class Combination:
    """References joined by ``:`` or by a space, or in brackets with ``,`` between; or anything in brackets alone."""

    operator: str
    operands: tuple["Syntax", ...]


@dataclass(frozen=True, slots=True)
class Arithmetic:
    parts: tuple["str | Syntax", ...]


Syntax = Constant | Reference | Name | TablePart | Call | Combination | Arithmetic
SKIPPED = Constant([[None]], "")


@lru_cache(maxsize=1024)  # a folder of workbooks is mostly one template
def parse(tokens: tuple[Token, ...]) -> Syntax:
    parser = _Parser(tokens)
    parser.take("=")
    tree = parser.expression()
    parser.expect(_END)
    return tree


def _called(name: str, argument: Syntax) -> Call:
    return Call(Name(None, name), (argument,))


class _Parser:
    def __init__(self, tokens: tuple[Token, ...]) -> None:
        self.tokens = (*tokens, _END)
        self.position = self.depth = 0

    def peek(self) -> Token:
        while isinstance(token := self.tokens[self.position], str) and token.isspace():
            self.position += 1
        return token

    def next(self) -> Token:
        token = self.peek()
        self.position += token != _END
        return token

    def take(self, token: str) -> bool:
        found = self.peek() == token
        self.position += found and token != _END
        return found

    def expect(self, token: str) -> None:
        if not self.take(token):
            raise self.unexpected(self.peek())

    def unexpected(self, token: Token) -> FormulaSyntaxError:
        if token == _END:
            return FormulaSyntaxError("it ends too soon; close its brackets")
        if token == ";":
            return FormulaSyntaxError("it has ; between arguments; write commas there, and points in numbers")
        if token == '"':
            return FormulaSyntaxError("a text has no closing quote; add it")
        what = token[:30] if isinstance(token, str) else "a reference"
        return FormulaSyntaxError(f"{what} is out of place; write it as Excel does in English")

    def deeper(self, levels: int) -> None:
        self.depth += levels
        if self.depth > limits.NESTING:
            raise LimitError("the formula is nested", limits.NESTING, "levels deep")

    def expression(self) -> Syntax:
        parts: list[str | Syntax] = []
        while True:
            while self.peek() in ("+", "-"):
                parts.append(str(self.next()))
            parts.append(_called("SINGLE", self.operand()) if self.take("@") else self.operand())
            while self.take("%"):
                parts.append("%")
            if self.peek() not in _INFIX:
                break
            parts.append(str(self.next()))
        match parts:
            case [only] if not isinstance(only, str):
                return only
            case ["-", Constant([[float(number)]], text)]:
                return Constant([[0 - number]], f"-{text}")
        return Arithmetic(tuple(parts))

    def operand(self) -> Syntax:
        """A term, or references joined by colons, which bind tighter than the spaces that intersect them."""
        runs = [[self.term()]]
        while True:
            if self.take(":"):
                runs[-1].append(self.term())
            elif self.at_intersection() and not isinstance(runs[-1][-1], Constant):
                runs.append([self.term()])
            else:
                break
        spans = [run[0] if len(run) == 1 else Combination(":", tuple(run)) for run in runs]
        return spans[0] if len(spans) == 1 else Combination(" ", tuple(spans))

    def at_intersection(self) -> bool:
        token, before = self.peek(), self.tokens[self.position - 1]
        starts_term = isinstance(token, Range) or token == "(" or token.endswith("!") or bool(_WORD.fullmatch(token))
        return starts_term and isinstance(before, str) and before.isspace()

    def term(self) -> Syntax:
        tree, depth = self.primary(), self.depth
        while not isinstance(tree, Constant) and (token := self.tokens[self.position]) in ("(", "#"):
            self.position += 1
            self.deeper(1)
            if token == "#":
                tree = _called("ANCHORARRAY", tree)
                continue
            arguments: list[Syntax] = []
            while not self.take(")"):
                if arguments:
                    self.expect(",")
                arguments.append(SKIPPED if self.peek() in (",", ")") else self.expression())
            tree = Call(tree, tuple(arguments))
        self.depth = depth
        return tree

    def primary(self) -> Syntax:
        token = self.next()
        if token == "(":
            self.deeper(1)
            operands = [self.expression()]
            while self.take(","):
                operands.append(self.expression())
            self.expect(")")
            self.deeper(-1)
            return Combination(",", tuple(operands))
        if token == "{":
            return self.array()
        if isinstance(token, str) and token.endswith("!") and token.upper() not in _WORDS:
            prefix = token[1:-2].replace("''", "'") if token.startswith("'") else token[:-1]
            return self.named(prefix or None, self.next())
        return self.named(None, token)

    def named(self, prefix: str | None, token: Token) -> Syntax:
        if isinstance(token, Range):
            return Reference(prefix, token)
        following = self.tokens[self.position]
        if token.upper() == CellError.REF.value and isinstance(following, Range):
            self.position += 1  # a cell of a deleted sheet
        if following != "(" and (value := _constant(token)) is not None:
            return Constant([[value]], token)
        if token.startswith("[") and token.endswith("]"):
            return TablePart(None, token)
        if not _WORD.fullmatch(token):
            raise self.unexpected(token)
        if isinstance(following, str) and following.startswith("[") and following.endswith("]"):
            self.position += 1
            return TablePart(token if prefix is None or prefix == "[0]" else f"{prefix}!{token}", following)
        return Name(prefix, token)

    def array(self) -> Constant:
        grid: Grid = [[]]
        text = "{"
        while True:
            sign = str(self.next()) if self.peek() in ("+", "-") else ""
            token = self.next()
            value = _constant(token) if isinstance(token, str) else None
            if value is None or (sign and not isinstance(value, float)):
                raise FormulaSyntaxError("an array in { } holds something other than numbers and text in quotes")
            grid[-1].append(0 - value if sign == "-" and isinstance(value, float) else value)
            separator = self.next()
            if separator not in (",", ";", "}"):
                raise self.unexpected(separator)
            text += f"{sign}{token}{separator}"
            if separator == "}":
                break
            if separator == ";":
                grid.append([])
        if len(set(map(len, grid))) > 1:
            raise FormulaSyntaxError("the rows of an array in { } differ in length; make them equal")
        return Constant(grid, text)


def _constant(token: str) -> Cell:
    """The value of a literal; None for any other token."""
    if len(token) > 1 and token.startswith('"'):
        return token[1:-1].replace('""', '"')
    if _NUMBER.fullmatch(token):
        try:
            number = float(token)
        except ValueError:
            return None
        return number if math.isfinite(number) else None
    return _WORDS.get(token.upper())
