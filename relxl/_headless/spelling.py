"""A formula as Excel stores it, which is not as Excel shows it and people type it.

Excel gives #NAME? for a newer function without its prefix, and calls a file damaged for the other differences.
"""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from relxl._functions.hosting.tokenizer import is_name, split
from relxl._headless import limits
from relxl._headless.engine import is_of_excel
from relxl._headless.formula.calls import bare_name
from relxl._headless.formula.tokens import Token

LONGEST_TEXT = 255
_PIECE = re.compile(r'(?:[^"]|""){1,127}', re.DOTALL)  # Excel counts some characters as two
_NEWER_NAMES = """ACOT ACOTH AGGREGATE ANCHORARRAY ARABIC ARRAYTOTEXT BASE BITAND BITLSHIFT BITOR BITRSHIFT BITXOR
    BYCOL BYROW CHOOSECOLS CHOOSEROWS COMBINA CONCAT COT COTH CSC CSCH DAYS DECIMAL DETECTLANGUAGE DROP ENCODEURL EXPAND
    FILTERXML FORMULATEXT GAMMA GAUSS GROUPBY HSTACK IFNA IFS IMAGE IMCOSH IMCOT IMCSC IMCSCH IMSEC IMSECH IMSINH IMTAN
    ISFORMULA ISOMITTED ISOWEEKNUM LAMBDA LET MAKEARRAY MAP MAXIFS MINIFS MUNIT NUMBERVALUE PDURATION PERCENTOF
    PERMUTATIONA PHI PIVOTBY RANDARRAY REDUCE REGEXEXTRACT REGEXREPLACE REGEXTEST RRI SCAN SEC SECH SEQUENCE SHEET
    SHEETS SINGLE SORTBY STOCKHISTORY SWITCH TAKE TEXTAFTER TEXTBEFORE TEXTJOIN TEXTSPLIT TOCOL TOROW TRANSLATE
    TRIMRANGE UNICHAR UNICODE UNIQUE VALUETOTEXT VSTACK WEBSERVICE WRAPCOLS WRAPROWS XLOOKUP XMATCH XOR"""
_NEWER = frozenset(_NEWER_NAMES.split())
_OLD_WITH_POINT = frozenset(("ECMA.CEILING", "ERROR.TYPE", "ISO.CEILING", "NETWORKDAYS.INTL", "WORKDAY.INTL"))
_TAKE_A_FUNCTION_LAST = frozenset(("BYCOL", "BYROW", "MAP", "REDUCE", "SCAN"))
_TAKE_A_FUNCTION_AT = {"GROUPBY": 2, "PIVOTBY": 3}
_CALLED = re.compile(r"(?<![\w.])[\w.]++(?=\()")
_SIGNS = re.compile(r"^=|[@#\[]")
_CLOSING = {"(": ")", "{": "}"}
_AFTER_AN_OPERAND = frozenset(["+", "-", "*", "/", "^", "&", "=", "<", ">", "<>", "<=", ">=", "%", ",", ";", ")", "}"])


@dataclass
class _Group:
    """What stands in a pair of brackets, or in the whole formula."""

    opening: str = ""
    items: list["Token | _Group"] = field(default_factory=list)
    closing: str = ""


def stored_tokens(
    tokens: tuple[Token, ...], table: str = "", names: Container[str] = (), *, plain: bool = False
) -> tuple[Token, ...]:
    """`table` is the one that the formula stands in, and `names` are the defined ones, in capitals.

    A `plain` formula is saved as no array, so ``@`` is implied.
    """
    whole = _grouped(tokens[1:] if tokens[:1] == ("=",) else tokens)
    return tokens if whole is None else tuple(_Speller(table, names).spell(whole.items, frozenset(), implied=plain))


def may_differ(text: str) -> bool:
    """A quick look, which spares most formulas their spelling."""
    if _SIGNS.search(text) or (len(text) > LONGEST_TEXT // 2 and '"' in text):
        return True
    return any(prefix(name) or name.endswith(("LET", "LAMBDA")) for name in _CALLED.findall(text.upper()))


def stored_text(text: str, table: str = "", names: Container[str] = ()) -> str:
    """For a formula that stands in no cell: a name's, or a rule's."""
    if len(text) > limits.FORMULA_LENGTH or not may_differ(text):
        return text
    return "".join(map(str, stored_tokens(tuple(split(text)), table, names)))


def is_too_long(token: Token) -> bool:
    """Whether it is a text of more than Excel takes in a formula."""
    if not (isinstance(token, str) and len(token) > LONGEST_TEXT // 2 and token.startswith('"')):
        return False
    return len(token[1:-1].replace('""', '"').encode("utf-16-le", "surrogatepass")) > 2 * LONGEST_TEXT


def prefix(function: str) -> str:
    """The one that a file gives a function that is newer than Excel 2007. Most of those have a point in their name."""
    if function in ("FILTER", "SORT"):
        return "_xlfn._xlws."
    is_newer = function in _NEWER or ("." in function and is_of_excel(function) and function not in _OLD_WITH_POINT)
    return "_xlfn." * is_newer


def handed_on(function: str, position: int, count: int, word: str) -> str:
    """One of `count` arguments as stored, where a function stands for a LAMBDA, as in ``BYROW(A1:C9, SUM)``."""
    wanted = max(1, count - 1) if function in _TAKE_A_FUNCTION_LAST else _TAKE_A_FUNCTION_AT.get(function)
    return f"_xleta.{word.upper()}" if position == wanted and is_of_excel(word.upper()) else word


def _grouped(tokens: tuple[Token, ...]) -> _Group | None:
    """None if they are nested too deep to be a formula."""
    groups = [_Group()]
    for token in tokens:
        if isinstance(token, str) and token in _CLOSING:
            groups[-1].items.append(group := _Group(token))
            groups.append(group)
            if len(groups) > 2 * limits.NESTING:
                return None
        elif token == _CLOSING.get(groups[-1].opening):
            groups.pop().closing = str(token)
        else:
            groups[-1].items.append(token)
    return groups[0]


@dataclass(frozen=True)
class _Speller:
    table: str
    names: Container[str]

    def spell(self, items: list[Token | _Group], variables: frozenset[str], *, implied: bool = False) -> list[Token]:
        spelled: list[Token] = []
        operand, in_single = 0, False  # where the operand that is being spelled starts, and whether @ went before
        for before, item, after in zip(["", *items], items, [*items[1:], ""], strict=False):
            ends_operand = isinstance(item, str) and item in _AFTER_AN_OPERAND
            if in_single and ends_operand:
                spelled.append(")")
                in_single = False
            if item == "@":
                in_single = not implied
                spelled += ["_xlfn.SINGLE", "("] * in_single
            elif item == "#" and operand < len(spelled):
                spelled[operand:] = ["_xlfn.ANCHORARRAY", "(", *spelled[operand:], ")"]
            elif isinstance(item, _Group):
                spelled += self.group(item, bare_name(before) if isinstance(before, str) else "", variables)
            else:
                spelled += self.token(item, before, after, variables) if isinstance(item, str) else [item]
            if ends_operand or item in ("@", ":") or (isinstance(item, str) and item.isspace()):
                operand = len(spelled)
        return spelled + [")"] * in_single

    def group(self, group: _Group, function: str, variables: frozenset[str]) -> Iterator[Token]:
        yield group.opening
        if group.opening == "{":  # which holds only constants, so even a long text must stay
            yield from (item for item in group.items if not isinstance(item, _Group))
        elif function in ("LET", "LAMBDA"):
            yield from self.declaring(group.items, 2 if function == "LET" else 1, variables)
        else:
            yield from self.spell(_with_function_marked(function, group.items, self.names, variables), variables)
        yield from [group.closing] * bool(group.closing)

    def declaring(self, items: list[Token | _Group], step: int, variables: frozenset[str]) -> Iterator[Token]:
        """Every `step`th argument but the last names a variable, which is known once it has its value."""
        commas = [index for index, item in enumerate(items) if item == ","]
        known = variables
        for position, (start, end) in enumerate(zip([-1, *commas], commas, strict=False)):
            argument = items[start + 1 : end]
            words = [item for item in argument if not (isinstance(item, str) and item.isspace())]
            if position % step == 0 and len(words) == 1 and isinstance(word := words[0], str):
                name = word.strip("[]")
                known |= {bare_name(name)}
                mark = "" if bare_name(name) != name.upper() else "_xlpm." if name == word else "_xlop."
                yield from (mark + name if item == word else str(item) for item in argument)
            else:
                yield from self.spell(argument, variables)
            variables = known if position % step == step - 1 else variables
            yield ","
        yield from self.spell(items[commas[-1] + 1 if commas else 0 :], known)

    def token(self, token: str, before: object, after: object, variables: frozenset[str]) -> list[Token]:
        follows = before if isinstance(before, str) else ""
        if is_too_long(token):
            return ["(", *[part for piece in _PIECE.findall(token[1:-1]) for part in ("&", f'"{piece}"')][1:], ")"]
        if token.startswith("[") and token.endswith("]"):
            return [*[self.table] * (bool(self.table) and not is_name(follows)), _with_this_row(token)]
        if follows.endswith("!") or (isinstance(after, str) and after.startswith("[")):
            return [token]
        name, is_called = token.upper(), isinstance(after, _Group) and after.opening == "("
        if is_called and prefix(name):
            return [prefix(name) + name]
        return [f"_xlpm.{token}" if name in variables and not (is_called and is_of_excel(name)) else token]


def _with_function_marked(function: str, items: list[Token | _Group], *names: Container[str]) -> list[Token | _Group]:
    items, commas = list(items), [index for index, item in enumerate(items) if item == ","]
    for position, (start, end) in enumerate(pairwise([-1, *commas, len(items)])):
        words = [at for at in range(start + 1, end) if not (isinstance(item := items[at], str) and item.isspace())]
        word = items[words[0]] if len(words) == 1 else None
        if isinstance(word, str) and not any(word.upper() in taken for taken in names):
            items[words[0]] = handed_on(function, position, len(commas) + 1, word)
    return items


def _with_this_row(brackets: str) -> str:
    if not brackets.startswith("[@"):
        return brackets
    columns = brackets[2:-1]
    if not columns:
        return "[#This Row]"
    return f"[[#This Row],{columns}]" if columns.lstrip().startswith("[") else f"[[#This Row],[{columns}]]"
