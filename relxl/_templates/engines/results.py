"""The tables that the worked example and the exercise share."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from relxl._cells.scalars import CONFIDENCE
from relxl._functions.laboratory.process import GAMMA
from relxl._templates.kit import Block, Sheet, Shown, add_block, moved
from relxl._templates.kit.styles import Style

LIFE = "#,##0.00"
"""Not a format with conditions, such as [>=100]: Calc then hides the minus sign of a limit below 0."""

_INTERVALS = 100
SERIES_FORMATS = ("General", "General", "General", "0.000", "0.000")
PEARSON_FORMATS = ("General", "General", "General", "0.00", "0.00", "0.000", "0.000")


@dataclass(frozen=True)
class _Result:
    step: int
    meaning: str
    number_format: str = LIFE
    name: str | None = None


_RESULTS = {
    "n": _Result(4, "Lives kept, N", "#,##0", "Kept"),
    "dropped": _Result(4, "Outliers dropped", "#,##0", "Dropped"),
    "width": _Result(2, "Width of an interval, A", "General"),
    "mean": _Result(3, "Mean life", name="MeanLife"),
    "sd": _Result(3, "Standard deviation, σ", name="Deviation"),
    "shift": _Result(2, "Shift: where the scatter starts", name="Shift"),
    "cv": _Result(6, "Coefficient of variation, v", "0.0000", "Variation"),
    "shape": _Result(7, "Weibull shape, b", "0.000", "Shape"),
    "scale": _Result(7, "Weibull scale, a", name="Scale"),
    "chi2_normal": _Result(8, "Pearson's χ², normal law", "0.000"),
    "p_normal": _Result(8, "Its P; below 0.10 rejects", "0.000"),
    "chi2_weibull": _Result(8, "Pearson's χ², Weibull law", "0.000"),
    "p_weibull": _Result(8, "Its P; below 0.10 rejects", "0.000"),
    "law": _Result(8, "The law chosen", "General", "Law"),
    "single_lower": _Result(9, "One machine's life, from"),
    "single_upper": _Result(9, "One machine's life, to"),
    "mean_lower": _Result(9, "The mean life, from"),
    "mean_upper": _Result(9, "The mean life, to"),
    "transfer_error": _Result(9, "Transfer error, δ", "0.00%"),
    "gamma_life": _Result(9, "Gamma-percent life", name="GammaLife"),
    "chosen_by": _Result(8, "What decided the law", "@"),
    "dropped_values": _Result(4, "The outliers", "@"),
}
"""The rows of LIFE_PROCESS, by label."""

_KEY_RESULTS = ("mean", "law", "gamma_life")


def add_results(
    sheet: Sheet, corner: str, function: str, arguments: Sequence[str], *, prefix: str = ""
) -> tuple[Block, dict[str, str]]:
    """Four columns, from a header at `corner`. Gives the call, and each value's cell by its label."""
    sheet.header(corner, ["Step", "Result", "Label", "Value"], text_columns=3)
    columns = (Shown(None, "@", "note"), "General")
    block = add_block(
        sheet, moved(corner, 1, 2), function, arguments, columns, header=False, rows=len(_RESULTS), grows=False
    )
    cells = {label: moved(corner, down, 3) for down, label in enumerate(_RESULTS, start=2)}
    for label, result in _RESULTS.items():
        cell, is_text = cells[label], result.number_format == "@"
        sheet.write(moved(cell, right=-3), result.step, "note", align="left")
        sheet.write(moved(cell, right=-2), result.meaning)
        style: Style = "key" if label in _KEY_RESULTS else "result"
        sheet.write(
            cell, None, style, "General" if is_text else result.number_format, align="left" if is_text else "right"
        )
        if result.name:
            sheet.define(prefix + result.name, sheet.reference(cell))
    return block, cells


def add_settings(sheet: Sheet, cell: str, *, prefix: str = "") -> None:
    sheet.input(cell, 0.9, name=f"{prefix}Confidence", label="Confidence", note="of the limits", valid=CONFIDENCE)
    sheet.input(moved(cell, 1), 0.9, name=f"{prefix}Gamma", label="Gamma", note="share that outlasts", valid=GAMMA)


def add_step(
    sheet: Sheet, header: str, function: str, arguments: Sequence[str], formats: Sequence[str], when: str, **room: Any
) -> Block:
    """A step's table. While the test `when` fails it stays empty, so that one fault is reported once."""
    return add_block(sheet, moved(header, -1), function, arguments, formats, when=when, **{"rows": _INTERVALS, **room})
