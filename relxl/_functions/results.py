"""Figures as cells. One that does not exist, given as None, NaN or infinity, is left empty."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from relxl._cells.values import EMPTY, Cell, Grid
from relxl._core.numerics import Floats

Figure = Cell | tuple[float, float, float]


def result_table(title: str, figures: Mapping[str, Figure]) -> Grid:
    """A label a row, with an estimate and its bounds."""
    rows: Grid = [[title, "estimate", "lower", "upper"]]
    for label, figure in figures.items():
        cells = figure if isinstance(figure, tuple) else (figure, None, None)
        rows.append([label, *(EMPTY if isinstance(c, float) and not math.isfinite(c) else c for c in cells)])
    return rows


def finite_cells(values: Floats) -> list[Any]:
    """A list of cells, or from a matrix a list of rows."""
    cells = values.astype(object)
    cells[~np.isfinite(values)] = EMPTY
    return list(cells.tolist())
