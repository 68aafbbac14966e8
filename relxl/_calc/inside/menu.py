"""What the relxl menu does."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from relxl._functions.hosting.findings import HELP, NO_FORMULA, Finding, in_order, summary

from .cells import Area
from .checking import audited, findings
from .client import Client, NoAnswerError
from .dialogs import list_findings, say
from .documents import Document
from .links import bind_calls, has_prefixed_calls
from .notices import take_down
from .why import explain

_CONTENTS = 1 | 2 | 4 | 16  # com.sun.star.sheet.CellFlags: VALUE, DATETIME, STRING and FORMULA
_HELP_FOR_CALC = (
    "Enter a result of several cells with Ctrl+Shift+Enter. Its block keeps its size: Repair enlarges every block "
    "that has become too small."
)


class Menu:
    def __init__(self, context: Any, model: Any, client: Client) -> None:
        self._context, self._model, self._client = context, model, client

    def run(self, command: str) -> None:
        commands = {"bind": self.bind, "check": self.check, "help": self.help, "repair": self.repair, "why": self.why}
        try:
            commands[command]()
        except NoAnswerError as error:
            say(self._context, self._model, "relxl", str(error))

    def bind(self) -> None:
        """As a workbook opens, which is no edit of the user's."""
        if not has_prefixed_calls(document := Document(self._model)):
            return
        was_modified, undo = self._model.isModified(), self._model.getUndoManager()
        undo.lock()
        try:
            with self._editing():
                bind_calls(document, self._client.settings["functions"])
        finally:
            undo.unlock()
            self._model.setModified(was_modified)

    def check(self, done: str = "") -> None:
        calls, found = self._findings()
        list_findings(self._context, self._model, done + summary(found, calls), found)

    def why(self) -> None:
        document = Document(self._model)
        area = document.filled_by(_cursor(self._model))
        sheet, cell = document.address(area)
        sentence = explain(document.range(area), document, self._client)
        if sentence is None or (sentence == NO_FORMULA and area.corner in document.formulas):
            found = [finding.sentence for finding in self._findings()[1] if finding[:2] == (sheet, cell)]
            sentence = "\n\n".join(found) or sentence or "OK"
        say(self._context, self._model, f"Why: {cell}", sentence)

    def repair(self) -> None:
        undo = self._model.getUndoManager()
        undo.enterUndoContext("relxl: Repair")
        try:
            with self._editing():
                bound = bind_calls(Document(self._model), self._client.settings["functions"])
                enlarged = self._enlarge()
        finally:
            undo.leaveUndoContext()
        take_down(self._model)
        self._model.calculateAll()
        self.check(f"Blocks enlarged: {enlarged}. " + f"Formulas bound to relxl: {bound}. " * bool(bound))

    def help(self) -> None:
        say(self._context, self._model, "relxl", "\n\n".join((*HELP[:3], _HELP_FOR_CALC, *HELP[3:])))

    def _findings(self) -> tuple[int, list[Finding]]:
        with self._waiting("relxl is checking the workbook"):
            self._model.calculate()
            document = Document(self._model)
            audit = audited(document, self._client)
            return audit.calls, in_order(findings(document, audit))

    def _enlarge(self) -> int:
        """All at once, to the sizes that they need when each of the others is whole."""
        document, enlarged = Document(self._model), 0
        with self._waiting("relxl is measuring the blocks"):
            entries = audited(document, self._client).formulas
        for place, entry in entries.items():
            if entry["needs"]:
                enlarged += _enlarge(document, document.filled_by(place), Area(*place, *entry["needs"]))
        return enlarged

    @contextmanager
    def _editing(self) -> Iterator[None]:
        """Also in a file that was opened read-only, as one from a mail is; and with no calculation after each cell."""
        model = self._model
        calculates, changes = model.isAutomaticCalculationEnabled(), model.IsChangeReadOnlyEnabled
        model.enableAutomaticCalculation(False)
        model.IsChangeReadOnlyEnabled = True
        try:
            yield
        finally:
            model.IsChangeReadOnlyEnabled = changes
            model.enableAutomaticCalculation(calculates)

    @contextmanager
    def _waiting(self, text: str) -> Iterator[None]:
        status = self._model.getCurrentController().getFrame().createStatusIndicator()
        status.start(text, 0)
        try:
            yield
        finally:
            status.end()


def _cursor(model: Any) -> tuple[int, int, int]:
    """The cell that has the cursor, whatever is selected. Only the view's own record of itself tells that."""
    _zoom, sheet, _bar, *sheets = model.getCurrentController().getViewData().split(";")
    column, row, *_ = sheets[int(sheet)].replace("+", "/").split("/")
    return int(sheet), int(row), int(column)


def _enlarge(document: Document, old: Area, new: Area) -> bool:
    """Whether it could: nothing of the user's may be in the way, and the sheet may be protected."""
    cells, first = document.range(new).cells, document.range(Area(*old.corner, 1, 1)).cells.getCellByPosition(0, 0)
    filled = cells.queryContentCells(_CONTENTS)
    if not all(old.holds(Area.of(part)) for part in filled):
        return False
    cells.setArrayTokens(first.getTokens())
    return document.filled_by(old.corner) == new
