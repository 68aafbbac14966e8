"""Where a result of several cells goes."""

from collections.abc import Iterator

from relxl._cells.values import CellError, Grid
from relxl._headless.addresses import LAST_COLUMN, LAST_ROW, Address, Area
from relxl._headless.evaluation import Evaluation
from relxl._headless.formula.nodes import Operation
from relxl._headless.program import Formula, Layout, Program
from relxl._headless.state import State

_AS_ARRAY = "write it as an array formula"


def enough(formula: Formula, program: Program) -> tuple[int, int] | None:
    """The height and width of as much of a result as `fitted` needs: what is kept, and a little to show the rest."""
    if formula.layout is Layout.SINGLE:
        return 2, 2
    if formula.layout is Layout.BLOCK and formula.block and not (formula.bound.ours or program.saved_by_calc):
        return len(formula.block.rows) + 1, len(formula.block.columns) + 1
    return None


def fitted(formula: Formula, grid: Grid, run: Evaluation) -> Grid:
    """A result cut to what its formula keeps, with a warning where the writer may not have meant that."""
    if formula.grows and formula.block:
        return _grown(formula, formula.block, grid, run)
    if formula.layout is Layout.SPILL or (len(grid) == 1 == len(grid[0]) and not run.intersected):
        return grid
    report, height, width = run.report, len(grid), len(grid[0])
    block = formula.block or Area.at(formula.address)
    too_large = height > len(block.rows) or width > len(block.columns)
    program = run.state.program
    stands_for_a_spill = formula.bound.ours or (block.size > 1 and program.calls_relxl and program.saved_by_calc)
    if too_large and stands_for_a_spill:
        report.warnings.append(
            f"its result has {height} rows and {width} columns, but its array formula fills only {block.a1}; "
            "enter it again over enough cells"
        )
    elif formula.layout is Layout.SINGLE and not formula.stored.calculated:  # a script wrote it, and saw no @
        if run.intersected:
            report.warnings.append(
                f"uses only one cell of {run.intersected.a1}, as Excel will; to use them all, {_AS_ARRAY}"
            )
        elif too_large:
            report.warnings.append(f"keeps only its first value, as Excel will; to keep them all, {_AS_ARRAY}")
    if too_large:
        grid = [row[: len(block.columns)] for row in grid[: len(block.rows)]]
        if not any(report.error in row for row in grid):
            report.error = None
    report.gaps |= 1 < height < len(block.rows) or 1 < width < len(block.columns)
    return grid


def _grown(formula: Formula, block: Area, grid: Grid, run: Evaluation) -> Grid:
    """A result that fills at least its old block. Empty rows need no room, but those of a named list take any."""
    height, width = len(grid), len(grid[0])
    whole = Area.at(formula.address, height, width).spanning(block)
    if height > len(block.rows) and (not formula.bound.elastic or blocker(run.state, formula, whole)):
        while height > len(block.rows) and all(cell == "" for cell in grid[height - 1]):
            height -= 1
        grid, whole = grid[:height], Area.at(formula.address, height, width).spanning(block)
    root = formula.bound.root
    if isinstance(root, Operation) and root.ours and height * width > 1 and run.state.program.saved_by_calc:
        spare: Grid = [[""] * len(whole.columns)] * (len(whole.rows) - height)  # as our add-in for Calc leaves them
        return [row + [""] * (len(whole.columns) - width) for row in grid] + spare
    run.report.gaps |= 1 < height < len(whole.rows) or 1 < width < len(whole.columns)
    return padded(grid, whole)


def padded(grid: Grid, block: Area) -> Grid:
    """As Excel fills a block: a single row or column is repeated, and other missing cells are #N/A."""
    height, width = len(block.rows), len(block.columns)
    rows = [row * width if len(row) == 1 else row + [CellError.NA] * (width - len(row)) for row in grid]
    return rows * height if len(rows) == 1 else rows + [[CellError.NA] * width] * (height - len(rows))


def blocker(state: State, formula: Formula, wanted: Area) -> str | None:
    """Why a formula cannot fill an area. Of two spills, the one that starts first in the sheet has the right."""
    program, anchor = state.program, formula.address
    if not wanted.on_sheet:
        return "its result runs off the edge of the sheet; move it up or left"
    if formula.layout is Layout.SPILL:
        for area, _ in program.obstacles.touching(wanted):
            if not (formula.grows and formula.block and formula.block.overlap(area)):
                return (
                    f"its result needs {wanted.a1}, but cannot spill into the table or merged cells {area.a1}; move it"
                )
        for area, _ in program.blocks.touching(wanted):
            if area.corner not in state.inputs:
                return f"its result needs {wanted.a1}, but an array formula fills {area.a1}; move one of them"
    for address in wanted.addresses():
        owner = state.owners.get(address)
        if owner is None and address != anchor and (address in state.values or state.formula(address)):
            return f"its result needs {wanted.a1}, but {Area.at(address).a1} is in the way; clear that cell"
        if owner is not None and owner < anchor and formula.layout is Layout.SPILL:
            return f"its result needs {wanted.a1}, but {Area.at(owner).a1} spills there too; move one of them"
    return None


def rivals(state: State, anchor: Address, wanted: Area) -> list[Address]:
    """The other formulas that spill into an area."""
    return sorted(filter(None, set(map(state.owners.get, wanted.addresses())) - {anchor}))


def on_sheet(area: Area) -> Area:
    return area._replace(bottom=min(area.bottom, LAST_ROW), right=min(area.right, LAST_COLUMN))


def outside(area: Area, other: Area) -> Iterator[Area]:
    """The parts of an area that lie outside another with the same corner."""
    if area.bottom > other.bottom:
        yield area._replace(top=other.bottom + 1)
    if area.right > other.right:
        yield area._replace(left=other.right + 1)
