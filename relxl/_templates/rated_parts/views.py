"""The views of the one call that takes a whole parts list."""

from collections.abc import Sequence
from typing import NamedTuple

from relxl._templates.kit import Block, Check, Sheet, Shown, add_block
from relxl._templates.kit.blocks import ROOM


class Views(NamedTuple):
    function: str
    arguments: Sequence[str]
    """With ``{}`` for the view's name."""

    def add(self, sheet: Sheet, corner: str, what: str, columns: Sequence[Shown | str], rows: int = 0) -> Block:
        """With no `rows`, it has a row for each part. The summary has no header."""
        arguments, header = [argument.format(what) for argument in self.arguments], what != "summary"
        return add_block(
            sheet, corner, self.function, arguments, columns, header=header, rows=rows or ROOM, grows=not rows
        )


def summary_status(summary: Block, row: int, label: str) -> Check:
    """Put it before the block itself, to which a row's error is only a warning. A failed call speaks for itself."""
    cell = summary.cell(row, 1)
    return Check(label, f'IFERROR(IF({cell}="","OK",{cell}),"OK")')
