"""What the sheets of one workbook share."""

import datetime
import io
from dataclasses import dataclass
from typing import Any, TypeVar

import xlsxwriter

from relxl._templates.kit.styles import STYLES, Style

T = TypeVar("T")

CHECKS = "Checks"
FIRST_CHECK_ROW = 5
_FIXED_DATE = datetime.datetime(2026, 1, 1)  # so that the same template is always the same bytes


@dataclass(frozen=True)
class Source:
    """What a call must know of an input table, or of one of its columns."""

    first_row: str
    """A formula for the sheet row in which it starts."""
    check: str
    """The reference of the table's own status."""
    expected: int
    """How many rows it is likely to have."""


class File:
    def __init__(self, title: str, *, blank: bool, has_example: bool) -> None:
        self.blank, self.has_example = blank, has_example
        """Neither holds for a template that is filled from a user's file."""
        self.sources: dict[str, Source] = {}
        """By the names of the input tables and of their columns."""
        self.failures: dict[str, str] = {}
        """By the names of blocks: a formula for the status of the call if it failed, or else OK."""
        self.workings: dict[tuple[str, str], str] = {}
        """The lines of the sheet Checks: the reference of each, by its label and formula."""
        self.buffer = io.BytesIO()
        text_stays_text = {"strings_to_formulas": False, "strings_to_urls": False}
        self.xlsx = xlsxwriter.Workbook(self.buffer, {"in_memory": True, **text_stays_text})
        self.xlsx.set_properties({"title": title, "author": "relxl", "created": _FIXED_DATE})
        self._formats: dict[tuple[object, ...], Any] = {}

    def example(self, value: T) -> T | None:
        """What only the example has."""
        return value if self.has_example else None

    def format(self, style: Style, number_format: str = "General", **changes: Any) -> Any:
        key = (style, number_format, *changes.items())
        if key not in self._formats:
            self._formats[key] = self.xlsx.add_format({**STYLES[style], "num_format": number_format, **changes})
        return self._formats[key]

    def working(self, label: str, formula: str) -> str:
        """Give a step of book-keeping a line of the sheet Checks, once, and get the reference of its value."""
        next_line = f"{CHECKS}!$B${FIRST_CHECK_ROW + len(self.workings)}"
        return self.workings.setdefault((label, formula), next_line)
