"""What "Check workbook" reports, in the same words in Excel and in Calc.

It is copied into LibreOffice, so it keeps to the standard library of Python 3.8.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

ERROR, CUT, WARNING, UNCHECKED = "error", "cut block", "warning", "not checked"
_PLURALS = {ERROR: "errors", CUT: "cut blocks", WARNING: "warnings", UNCHECKED: "not checked"}

HEADINGS = ("Sheet", "Cell", "Kind", "What is wrong")
NO_FORMULA = "That cell holds no relxl formula"
HELP = (
    "Check workbook lists every error, warning and cut block. A cell cannot show a warning, so run it before you "
    "rely on the numbers.",
    "Why explains the selected cell. In a formula, RELXL_WHY does the same.",
    "Repair binds the workbook's formulas to relxl again, and recalculates.",
    'RELXL_HELP("name") gives a function\'s arguments and an example.',
    "In a terminal, relxl new writes a template, and relxl doctor checks the installation.",
)


class Finding(NamedTuple):
    sheet: str
    cell: str
    kind: str
    sentence: str


def in_order(findings: Iterable[Finding]) -> list[Finding]:
    """The gravest kind first, and each kind in the order that it was found."""
    return sorted(findings, key=lambda finding: list(_PLURALS).index(finding.kind))


def summary(findings: Iterable[Finding], formulas: int) -> str:
    counts = Counter(finding.kind for finding in findings)
    tally = [f"{counts[kind]:,} {kind if counts[kind] == 1 else _PLURALS[kind]}" for kind in _PLURALS if counts[kind]]
    return f"{formulas:,} relxl formula{'s' * (formulas != 1)} checked: {', '.join(tally) or 'nothing is wrong'}."


def size_needed(grid: Sequence[Sequence[object]]) -> tuple[int, int]:
    """The rows and columns of a result that hold something. A smaller block cuts it."""
    rows = next((r + 1 for r in reversed(range(len(grid))) if any(cell != "" for cell in grid[r])), 0)
    columns = next((c + 1 for c in reversed(range(len(grid[0]))) if any(row[c] != "" for row in grid)), 0)
    return rows, columns


def too_large(grid: Sequence[Sequence[object]]) -> str:
    """How each host starts its advice on a cut block."""
    rows, columns = size_needed(grid)
    return f"The result has {rows} by {columns} cells (rows by columns), more than the formula fills"
