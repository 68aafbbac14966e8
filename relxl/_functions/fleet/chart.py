"""A Nevada chart read from cells, and the other layouts that could pass for one."""

import re
from dataclasses import replace

import numpy as np
import scipy
from numpy.typing import NDArray

from relxl._cells.lists import Items, is_heading
from relxl._cells.scalars import Domain
from relxl._cells.values import Cell, Grid, is_blank
from relxl._core.numerics import Floats, sums_by
from relxl._core.problems import InputError, warn
from relxl._core.wording import shown, word_key

UNITS = Domain("a number of units", at_least=0, at_most=1e15, whole=True)
NEVER_FALL = "no lot's returns ever fall; if these are running totals, give each period's own instead"

_SHIFT = "start each lot one column to the right of the one above"
_NOT_YET = ("x", "х", "n/a", "na")
_FEWEST_BLANKS, _FEWEST_MISSED = 3, 10
_UNLIKELY = 0.2
_CUMULATIVE = re.compile(r"[ck]umul|\bcum\b|running total|to.date|so far|\bytd\b|накоп|нарастающ", re.IGNORECASE)


def read_chart(shipped: Items, lots: Items, grid: Grid, *, has_end: bool) -> Floats:
    """A row for each lot, and a column for each period up to the latest. `has_end` says that the warranty is known."""
    rows = _rows_of_lots(shipped, lots, grid)
    width = len(grid[0])
    filled = [any(not is_blank(grid[row][index]) for row in rows) for index in range(width)]
    labels = [all(is_heading(grid[row][index]) for row in rows) for index in range(width)]
    left = labels.index(False) if False in labels else 0
    right = max((index + 1 for index in range(width) if filled[index]), default=width)
    positions = [row * width + index for row in rows for index in range(left, right)]
    block = Items.of("returns", grid, block=True).pick(positions)
    before_shipping = np.tri(len(rows), right - left, k=-1, dtype=np.bool_)
    block = replace(block, cells=list(map(_without_filler, block.cells, before_shipping.ravel().tolist())))
    chart = block.numbers(UNITS, blank=np.nan).reshape(before_shipping.shape)
    if (early := before_shipping & (chart > 0)).any():
        item = int(early.argmax())
        raise InputError(
            f"{block.place(item)}: {shown(block.cells[item])} comes before this lot was shipped; give the returns "
            f"alone, oldest lot first, with no totals, and {_SHIFT}"
        )
    if _is_by_age(chart):
        raise InputError(f"returns: every lot starts in the first column, as if the columns were ages; {_SHIFT}")
    _warn_of_layout(chart, has_end=has_end, is_cumulative=says_cumulative(grid))
    has_blank_zeros = np.isnan(chart[~before_shipping]).any()
    chart = np.nan_to_num(chart)
    _refuse_totals(chart, block)
    if right < width and (has_blank_zeros or chart.shape[1] < len(rows)):
        warn(f"returns: column {right} was taken for the latest period; type 0 in any later one that had no returns")
    return chart


def says_cumulative(grid: Grid) -> bool:
    return any(_CUMULATIVE.search(cell) for row in grid for cell in row if isinstance(cell, str))


def _without_filler(cell: Cell, before_shipping: bool) -> Cell:
    """A dash is how accounts show a 0. Before a lot was shipped, it and its like mean nothing at all."""
    if not isinstance(cell, str) or is_blank(cell):
        return cell
    is_dash = not cell.strip(" -–—−")
    if before_shipping:
        return None if is_dash or word_key(cell) in _NOT_YET else cell
    return 0.0 if is_dash else cell


def _is_by_age(chart: Floats) -> bool:
    """Whether each lot's row ends one column sooner than the last. Early zeros hide that from every other check."""
    lots, periods = chart.shape
    lived = np.arange(periods) < periods - np.arange(lots)[:, None]
    return lots > 1 and periods > 1 and bool((lived == ~np.isnan(chart)).all())


def _warn_of_layout(chart: Floats, *, has_end: bool, is_cumulative: bool) -> None:
    lots, periods = chart.shape
    ages = np.arange(1, periods + 1) - np.arange(lots)[:, None]
    blank, returns = np.isnan(chart), np.nan_to_num(chart)
    if not returns.any():
        return
    if min(lots, periods) > 1 and blank[ages == 1].all():
        warn(
            "returns: every lot's first period is blank, but counts as one in service; "
            "type 0 there if it was, or else leave out the first column"
        )
    starts = (~blank & (ages > 0)).argmax(axis=1)
    if len(strides := set(np.diff(starts).tolist())) == 1 and (stride := strides.pop()) > 1 and starts[0] == 0:
        warn(
            f"returns: each lot starts {stride} columns after the one above, but was taken as shipped one period after "
            "it; if it was, type 0 in the blanks, and if not, add a row with 0 shipped for each period between"
        )
    oldest, latest = int(ages[returns > 0].max()), int(np.flatnonzero(returns.sum(axis=0))[-1])
    beyond = ages > oldest
    missed = returns[ages == oldest].mean() * beyond.sum()
    if latest < periods - 1 and not has_end and returns[:, latest].sum() >= _FEWEST_MISSED:
        warn(f"returns: none came after column {latest + 1}; if the later periods are still to come, clear them")
    elif not has_end and (missed >= _FEWEST_MISSED or (blank[beyond].all() and _is_a_band(blank, ages, oldest))):
        warn(
            f"returns: none came after {oldest} periods in service; if later failures go unreported, give the warranty"
        )
    if _may_be_running_totals(returns, ages[:, 1:] * ~beyond[:, 1:], is_headed_so=is_cumulative):
        warn(f"returns: {NEVER_FALL}")


def _may_be_running_totals(returns: Floats, ages: NDArray[np.int_], *, is_headed_so: bool) -> bool:
    """Wear-out rises too, but counts of their own often fall where they differ by no more than chance does."""
    follows = ages > 1
    later, earlier, steps = returns[:, 1:][follows], returns[:, :-1][follows], ages[follows] - 2
    if not len(steps) or (later < earlier).any():
        return False
    lots = np.bincount(steps)
    rises, variances = (sums_by(steps, each) / lots for each in (later - earlier, later + earlier))
    chance_of_no_fall = np.prod(scipy.special.ndtr((rises + 0.5) / np.sqrt(variances)) ** lots)
    return is_headed_so or bool(chance_of_no_fall < _UNLIKELY and (later > earlier).any())


def _is_a_band(blank: NDArray[np.bool_], ages: NDArray[np.int_], oldest: int) -> bool:
    return bool((ages > oldest).sum() >= _FEWEST_BLANKS and not blank[(ages > 0) & (ages <= oldest)].any())


def _rows_of_lots(shipped: Items, lots: Items, grid: Grid) -> range:
    """The chart's rows beside the lots. Beside their header, the chart has its own, which may be dates or numbers."""
    top = lots.positions[0]
    if gap := next((item for item in range(len(lots)) if lots.positions[item] != top + item), None):
        raise InputError(f"{lots.place(gap)}: follows a blank; type 0 for a period in which nothing was shipped")
    if len(shipped) != len(grid):
        raise InputError(f"returns: has {len(grid)} rows but shipped has {len(shipped)}; give a row beside each lot")
    for row, lot in enumerate(shipped.cells):
        if is_blank(lot) and not all(is_blank(cell) or (row < top and is_heading(cell)) for cell in grid[row]):
            raise InputError(f"returns, row {row + 1}: has no lot beside it; fill that in, or leave the row out")
    return range(top, top + len(lots))


def _refuse_totals(chart: Floats, block: Items) -> None:
    if chart.shape[1] > 2 and np.count_nonzero(chart[:, -1]) > 1 and (chart[:, -1] == chart[:, :-1].sum(axis=1)).all():
        raise InputError(f"{block.place(chart.shape[1] - 1)}: this column holds each lot's total; leave it out")
