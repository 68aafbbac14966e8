"""RELXL_WHY in Excel: the calls in a cell's formula are made again.

Messages kept from the calculation would not do. A workbook that was just opened has none, and Excel calls a function
in passing with arguments that it has not calculated yet.
"""

import math
import re
from collections.abc import Iterator, Sequence

from relxl._cells.values import Cell, CellError
from relxl._excel import com
from relxl._excel.stubs import ADDIN_NAME
from relxl._functions.calling import Outcome
from relxl._functions.guidance import CANNOT_TELL
from relxl._functions.hosting.findings import NO_FORMULA
from relxl._functions.hosting.tokenizer import Call, calls, is_name, split
from relxl._functions.registry import functions

NO_CALL = f"{NO_FORMULA}; point to one that does, or use RELXL_CHECK(name, args...)"

_THIS_ROW = re.compile(r"@|\[#This Row\],?", re.IGNORECASE)

# Excel evaluates an argument for us as if it stood in no cell, and takes no more than this.
_LONGEST_EXPRESSION = 255
_NEEDS_ITS_CELL = re.compile(r"[@|]|\b(?:ROW|COLUMN)\(\)|\bRAND(?:BETWEEN|ARRAY)?\(", re.IGNORECASE)
_BINDS_NAMES = {"LET", "LAMBDA"}

ELSEWHERE: dict[Cell, str] = {
    CellError.SPILL: "The result has no room; clear the cells below and beside it, and keep it out of a table",
    CellError.NAME: (
        "Excel does not know a name there; check its spelling, or press Alt+F8 and run RelxlRepair. "
        "After upgrading relxl, close Excel and run: relxl install excel"
    ),
}


class Formula:
    """A cell's formula as VBA gives it: in English, with commas. `table` is the one that the cell lies in, if any."""

    def __init__(self, text: str, table: str, row: int) -> None:
        whole = "".join(_from_no_cell(split(text[1:]), table, row))
        every_call = calls(whole)
        self.calls = [ours for call in every_call if (ours := as_ours(call))]
        self.is_one_call = bool(self.calls) and self.calls[-1].text == whole.strip().lstrip("@").strip()
        self._can_tell = not _BINDS_NAMES.intersection(call.name for call in every_call) and all(
            _can_be_evaluated(argument) for call in self.calls for argument in call.arguments
        )

    def expressions(self) -> list[str]:
        """The arguments, for Excel to evaluate."""
        return [argument for call in self.calls for argument in call.arguments if argument and self._can_tell]

    def explain(self, value: Cell, evaluated: Sequence[com.Block]) -> str:
        """The first error, from the innermost call outwards; or else all the warnings."""
        if not self.calls:
            return NO_CALL
        if not self._can_tell:
            return CANNOT_TELL
        blocks = iter(evaluated)
        outcomes = [
            com.calculate(call.name, [next(blocks) if argument else None for argument in call.arguments])
            for call in self.calls
        ]
        result = com.with_text_cut(outcomes[-1].grid)[0][0]
        if value in ELSEWHERE and value != result:
            return ELSEWHERE[value]
        if self.is_one_call and not agree(value, result):
            return CANNOT_TELL
        if error := next((outcome.error for outcome in outcomes if outcome.error), None):
            return error
        if isinstance(value, CellError) and not self.is_one_call:
            return self.blame_the_rest(value)
        warnings = dict.fromkeys(sentence for outcome in outcomes for sentence in outcome.warnings)
        return Outcome([[value]], warnings=tuple(warnings)).message

    def blame_the_rest(self, value: CellError) -> str:
        return f"The {value} comes from the rest of the formula, not from {self.calls[-1].name}"


def as_ours(call: Call) -> Call | None:
    name, file = call.name.removeprefix("_XLUDF."), (call.file or ADDIN_NAME).rstrip("'!")
    return call._replace(name=name) if name in functions() and file.lower().endswith(ADDIN_NAME) else None


def _from_no_cell(tokens: list[str], own_table: str, row: int) -> Iterator[str]:
    """Table references with their table and their row spelled out. Any other token stays as it is."""
    for before, token, after in zip(["", *tokens], tokens, [*tokens[1:], ""], strict=False):
        if _is_columns(token):
            table, this_row = before if is_name(before) else own_table, _THIS_ROW.match(token, 1)
            columns = f"{table}[{token[this_row.end() : -1] or '#Data'}]" if this_row else table + token
            yield f"INDEX({columns},{row + 1}-MIN(ROW({columns})),0)" if this_row else columns
        elif not (is_name(token) and _is_columns(after)):
            yield token


def _is_columns(token: str) -> bool:
    return token.startswith("[") and token.endswith("]")


def _can_be_evaluated(argument: str) -> bool:
    code = "".join("_" if token[0] == '"' or _is_columns(token) else token for token in split(argument))
    return len(argument) <= _LONGEST_EXPRESSION and not _NEEDS_ITS_CELL.search(code)


def agree(value: Cell, result: Cell) -> bool:
    """If not, Excel evaluated an argument otherwise than in the cell, or has not calculated the cell yet."""
    if isinstance(value, float) and isinstance(result, float):
        return math.isclose(value, result, rel_tol=1e-9)
    return value == result or (value is None and result == "")
