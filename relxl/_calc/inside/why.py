"""RELXL_WHY: the calls in a cell are made again from its formula, so the answer is never a stale one."""

from __future__ import annotations

from typing import Any

from relxl._functions.hosting.findings import NO_FORMULA
from relxl._functions.hosting.tokenizer import calls

from .blocks import Block, block_for, how_to_enlarge
from .cells import Area, Range, read_grids
from .client import Client
from .documents import Document, array_block
from .formulas import array_constant, constant, expression

_OK = "OK"
_SEVERAL = "cell: is a range of several formulas or values; give one cell"
SOUND_BUT_FAILED = (
    "The call is sound; press Ctrl+Shift+F9, and if the error stays, "
    'write "" for each skipped argument of this function, since Calc passes it as 0'
)


def explain(target: Range, document: Document, client: Client) -> str | None:
    """OK, or the sentence about a cell or an array formula. None if an argument takes a calculation by Calc."""
    cell = target.cells.getCellByPosition(0, 0)
    formula = cell.getFormula()
    block = array_block(cell) if formula.startswith("{=") else Area.of(cell)
    if not block.holds(target.area):
        return _SEVERAL
    whole = expression(formula) if formula.startswith(("=", "{=")) else ""
    every_call = calls(whole)
    ours = [call for call in every_call if call.name in client.settings["functions"]]
    if not ours:
        return NO_FORMULA
    results: dict[str, Any] = {"": None}
    sentences = []
    for call in ours:
        for text in call.arguments:
            if text not in results:
                results[text] = _read(text, document, target.area.sheet)
                if results[text] is None:
                    return None
        results[call.text], message = client.call(call.name, read_grids([results[text] for text in call.arguments]))
        if message != _OK:
            sentences.append(message)
            if isinstance(results[call.text][0][0], dict):
                return " ".join(dict.fromkeys(sentences))
    shown = (call for call in ours if call.text == whole or formula.startswith("{="))
    for call in shown:
        sentences += _faults_of_calc(cell, block_for(call, every_call, whole, block), results[call.text])
    return " ".join(dict.fromkeys(sentences)) or _OK


def _read(text: str, document: Document, sheet: int) -> Any:
    value = constant(text)
    return value if value is not None else array_constant(text) or document.range_named(text, sheet)


def _faults_of_calc(cell: Any, block: Block | None, grid: list[list[Any]]) -> list[str]:
    """What keeps a sound result from showing whole."""
    if block and block.cuts(grid):
        return [how_to_enlarge(grid)]
    if (
        block
        and block.is_bare
        and cell.getError()
        and not any(isinstance(value, dict) for row in grid for value in row)
    ):
        return [SOUND_BUT_FAILED]
    return []
