"""A table of estimates and bounds, and its headline figures under plain names."""

from collections.abc import Sequence

from relxl._templates.kit import Block, Sheet, add_block, moved
from relxl._templates.kit.sheet import corners
from relxl._templates.kit.styles import GREY, PALE

_RESULT_COLUMNS = ["@", *["0.0000"] * 3]


def add_result(
    sheet: Sheet,
    corner: str,
    function: str,
    arguments: Sequence[str],
    *,
    name: str,
    rows: int,
    grows: bool = False,
    when: str | None = None,
) -> Block:
    """A table of labels, estimates and bounds, with its working rows in grey."""
    block = add_block(sheet, corner, function, arguments, _RESULT_COLUMNS, name=name, rows=rows, grows=grows, when=when)
    first, last = moved(corner, 2), moved(corner, rows, 3)
    label = f"${first}"
    looks = {
        f"ISERROR({label})": {"font_color": PALE},
        f'(LEFT({label},3)="var")+(LEFT({label},3)="cov")+(LEFT({label},4)="cont")': {
            "font_color": GREY,
            "num_format": "0.000E+00",
        },
        f'(LEFT({label},8)="failures")+(LEFT({label},11)="suspensions")': {"num_format": "#,##0"},
        f'({label}="confidence")+(LEFT({label},5)="share")': {"num_format": "0.0%"},
        f'{label}="loglik"': {"num_format": "#,##0.000"},
    }
    sheet.highlight(f"{first}:{last}", looks)
    format_by_size(sheet, f"{moved(first, right=1)}:{last}")
    return block


def format_by_size(sheet: Sheet, area: str) -> None:
    """Lives come in any unit. A number format with conditions of its own would drop the minus sign."""
    size = f"ABS({area.partition(':')[0]})"
    formats = {">=1E+9": "0.000E+00", ">=100": "#,##0.0", ">=10": "0.00", "<0.001": "0.000E+00"}
    sheet.highlight(area, {size + test: {"num_format": look} for test, look in formats.items()})


def add_figure(sheet: Sheet, cell: str, table: str, row: str, *, name: str, label: str, **look: str) -> None:
    """Empty while the table is, and an error if it is one."""
    formula = f'IF(INDEX({table},1,1)="","",VLOOKUP("{row}",{table},2,FALSE))'
    sheet.formula(cell, formula, look.pop("number_format", "#,##0.00"), "key", name=name, label=label, **look)


def wrap_words(sheet: Sheet, cell: str, lines: int) -> None:
    """For a row of a result table that holds a phrase."""
    sheet.write(cell, None, "note", text_wrap=True, align="right")
    sheet.xlsx.set_row(corners(cell)[0], 14 * lines)
