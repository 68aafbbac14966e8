"""A template's workbook."""

from collections.abc import Sequence

from relxl._templates.kit.file import CHECKS, FIRST_CHECK_ROW, File
from relxl._templates.kit.printing import fit_print_range
from relxl._templates.kit.sheet import Sheet, View

_TITLE_HEIGHT = 22
_CHECKS_NOTES = ("There is nothing to fill in here. These lines find where each table ends, and make up each status.",)


class Book(File):
    def __init__(self, title: str, *, blank: bool, has_example: bool) -> None:
        super().__init__(title, blank=blank, has_example=has_example)
        self._sheets: list[Sheet] = []

    def sheet(
        self,
        name: str,
        title: str,
        notes: Sequence[str],
        widths: Sequence[float],
        view: View = "landscape",
        *,
        local: bool = False,
    ) -> Sheet:
        """A sheet with its title in A1 and a line of `notes` in each row below. With `local`, its names are its own."""
        sheet = Sheet(self, name, widths, view, local=local)
        sheet.write("A1", title, "title")
        sheet.xlsx.set_row(0, _TITLE_HEIGHT)
        sheet.write_column("A2", notes, "note")
        self._sheets.append(sheet)
        return sheet

    def content(self) -> bytes:
        for sheet in self._sheets:
            fit_print_range(sheet)
        if self.workings:
            self._add_checks()
        self.xlsx.close()
        return self.buffer.getvalue()

    def _add_checks(self) -> None:
        sheet = self.sheet(CHECKS, "The workbook's own checks", _CHECKS_NOTES, (60, 75), "hidden")
        sheet.header(f"A{FIRST_CHECK_ROW - 1}", ("What", "Value"), text_columns=2)
        for row, (label, formula) in enumerate(self.workings, FIRST_CHECK_ROW):
            sheet.write(f"A{row}", label)
            sheet.formula(f"B{row}", formula.replace(f"{CHECKS}!", ""), align="left")
