"""Check workbook and Why on the ribbon. Excel calculates each formula again, and we hear the calls that it makes.

So a call under LET or behind a name is heard, and one in an unused branch of IF is not.
"""

from collections.abc import Iterator

from relxl._cells.values import Cell, CellError
from relxl._core.version import __version__
from relxl._excel import com, why
from relxl._functions.calling import Outcome
from relxl._functions.hosting import findings
from relxl._functions.hosting.findings import CUT, ERROR, UNCHECKED, WARNING, Finding
from relxl._functions.hosting.tokenizer import Call, calls
from relxl._functions.registry import functions

_Size = tuple[int, int]
_Heard = list[tuple[str, Outcome]]

_LONGEST_SENTENCE = 8000
# The arguments that these can give as their own result, whole.
_HANDED_ON = {
    **dict.fromkeys(("IF", "CHOOSE"), slice(1, None)),
    **dict.fromkeys(("IFERROR", "IFNA"), slice(None)),
    "IFS": slice(1, None, 2),
    "LET": slice(-1, None),
}


class Inspection:
    def __init__(self, workbook: str) -> None:
        self._workbook = workbook
        self._heard: _Heard = []
        self._findings: list[Finding] = []
        self._echoes: list[Finding] = []
        """Of cells whose error may only have come from another. They are listed after its cause."""
        self._formulas = 0

    def hear(self, name: str, outcome: Outcome) -> None:
        self._heard.append((name, outcome))

    def check(self, sheet: str, cell: str, text: str, value: Cell, block: _Size | None) -> str:
        """Judge a cell by the calls heard since the last one. `block` is None if it spills."""
        heard, self._heard = self._heard, []
        formula = why.Formula(text, "", 1)
        is_ours = bool(formula.calls or heard)
        self._formulas += is_ours
        found = [*_errors(formula, text, value, heard)]
        found += [(WARNING, sentence) for _, outcome in heard for sentence in outcome.warnings]
        if block and value != CellError.SPILL:
            found += _cut(text, value, heard, block)
        found = list(dict.fromkeys(found))
        is_cause = any(outcome.error and not outcome.passed_on for _, outcome in heard) or value in why.ELSEWHERE
        listed = self._findings if is_cause or not isinstance(value, CellError) else self._echoes
        listed += [Finding(sheet, cell, kind, sentence[:_LONGEST_SENTENCE]) for kind, sentence in found]
        said = "\n\n".join(f"{kind.capitalize()}: {sentence}" for kind, sentence in found)
        return said or ("OK" if is_ours else findings.NO_FORMULA)

    def pass_over(self, sheet: str, cell: str, reason: str) -> None:
        self._heard = []
        self._findings.append(Finding(sheet, cell, UNCHECKED, reason))

    def report(self) -> list[list[str]]:
        """A title; then, if there are findings, their headings and a row for each."""
        found = findings.in_order(self._findings + self._echoes)
        title = [f"{self._workbook}: {findings.summary(found, self._formulas)}", "", "", ""]
        rows = [list(finding) for finding in found]
        return [title, list(findings.HEADINGS), *rows] if rows else [title]


def help_page() -> list[list[str]]:
    listed = [[function.category.value, function.signature, function.summary] for function in functions().values()]
    lines = [f"relxl {__version__}", *findings.HELP]
    return [*([line, "", ""] for line in lines), ["Topic", "Function", "What it gives"], *listed]


def _errors(formula: why.Formula, text: str, value: Cell, heard: _Heard) -> Iterator[tuple[str, str]]:
    is_own_result = any(value == outcome.grid[0][0] for _, outcome in heard)
    refusal = next((outcome.error for _, outcome in heard if outcome.error), None)
    if value in why.ELSEWHERE and not is_own_result:
        yield ERROR, why.ELSEWHERE[value]
    elif refusal:
        shows = isinstance(value, CellError)
        yield (ERROR, refusal) if shows else (WARNING, f"The formula hides an error, and goes on: {refusal}")
    elif formula.is_one_call and not heard and (name := formula.calls[-1].name) != "RELXL_WHY":
        if isinstance(value, CellError):
            yield ERROR, f"The call does not reach relxl; write it as {functions()[name].signature}"
        else:
            yield UNCHECKED, "Excel did not calculate this cell again; try RELXL_WHY on it"
    elif is_own_result or not isinstance(value, CellError):
        yield from _errors_within(heard)
    elif not (value is CellError.NA and any(call.name == "NA" for call in calls(text))):  # as for a gap in a chart
        yield ERROR, formula.blame_the_rest(value) if formula.calls else f"This formula gives {value}"


def _errors_within(heard: _Heard) -> Iterator[tuple[str, str]]:
    """Errors in some cells of a result, where no warning speaks for them. #N/A stands for no value."""
    for name, outcome in heard:
        for number, row in enumerate([] if outcome.warnings else outcome.grid, 1):
            if error := next((cell for cell in row if isinstance(cell, CellError) and cell != CellError.NA), None):
                yield ERROR, f"The result of {name} holds {error}, first in its row {number}"
                break


def _cut(text: str, value: Cell, heard: _Heard, block: _Size) -> list[tuple[str, str]]:
    last = dict(heard)
    for call, is_certain in _whole_results(text[1:]):
        if call.name in last and (is_certain or why.agree(value, com.with_text_cut(last[call.name].grid)[0][0])):
            rows, columns = findings.size_needed(last[call.name].grid)
            if rows > block[0] or columns > block[1]:
                spill = "enter it in its first cell alone, without @ or braces"
                older = "in Excel 2019 and older, select that many cells and press F2 and Ctrl+Shift+Enter"
                return [(CUT, f"{findings.too_large(last[call.name].grid)}; {spill}, or {older}")]
    return []


def _whole_results(expression: str, is_certain: bool = True) -> Iterator[tuple[Call, bool]]:
    """Our calls whose result has the size of the formula's, unlike one under SUM; and whether no IF comes between."""
    for call in reversed(calls(expression)):
        if call.text not in expression:
            continue  # it lies in a call that was taken out
        expression = expression.replace(call.text, "", 1)
        if ours := why.as_ours(call):
            yield ours, is_certain
        for argument in call.arguments[_HANDED_ON.get(call.name, slice(0))]:
            yield from _whole_results(argument, is_certain=False)
