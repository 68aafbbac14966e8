"""Figures as cells. One that does not exist, given as None, NaN or infinity, is left empty."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from relxl._cells.values import EMPTY, Cell, Grid
from relxl._core.numerics import Floats

Figure = Cell | tuple[float, float, float]
Figures = dict[str, Figure]


def result_table(title: str, figures: Mapping[str, Figure]) -> Grid:
    """A label a row, with an estimate and its bounds."""
    rows: Grid = [[title, "estimate", "lower", "upper"]]
    for label, figure in figures.items():
        rows.append([label, *map(_cell, figure)] if isinstance(figure, tuple) else [label, _cell(figure), EMPTY, EMPTY])
    return rows


def _cell(figure: Cell) -> Cell:
    if isinstance(figure, float):
        return float(figure) if math.isfinite(figure) else EMPTY
    return EMPTY if figure is None else figure


def finite_cells(values: Floats) -> list[Any]:
    """A list of cells, or from a matrix a list of rows."""
    cells = values.astype(object)
    cells[~np.isfinite(values)] = EMPTY
    return list(cells.tolist())
