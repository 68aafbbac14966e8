"""A filled-down column calculated as one array.

Only plain results are taken from here. A cell with an error or a warning, or any doubt, is left to be calculated alone.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import reduce
from itertools import chain
from operator import iadd
from typing import Any

from relxl._cells.values import Cell, CellError, Grid, scanned
from relxl._functions.calling import evaluate_each
from relxl._headless import row_calls, running
from relxl._headless.addresses import Area
from relxl._headless.engine import NO_ARRAY, reference
from relxl._headless.evaluation import Evaluation, Operand
from relxl._headless.formula import nodes
from relxl._headless.formula.nodes import Cells, Node, Operation, Variable
from relxl._headless.formula.rowwise import Way, cells_above, moves, varies, varying_places, way_of
from relxl._headless.formula.syntax import SKIPPED, Constant
from relxl._headless.regions import Copies, Sliding
from relxl._headless.rules.lookups import reader
from relxl._headless.rules.searching import block, failure, shape

_Rows = Sequence[int]
"""Counted from the column's top: those in which a branch is taken."""
_Column = Grid | str
"""A cell for each row, or one for all; or text that the engine makes that of."""


class UnsuitableError(Exception):
    """Each cell must be calculated alone after all."""


class FilledDown:
    """`run` stands in the first cell. Its report gets what all rows read, and `sliding` what each alone does."""

    def __init__(self, run: Evaluation, copies: Copies) -> None:
        self._run, self._copies, self._area, self._height = run, copies, copies.span, len(copies.span.rows)
        self._rows = [row - copies.span.top for _, row, _ in copies.addresses]
        self._alone: set[int] = set()
        self.sliding: list[Sliding] = []

    def results(self, root: Node) -> list[Cell]:
        """For each row of the span. None where a cell must be calculated alone, or holds no copy."""
        if above := cells_above(root, self._area.sheet):
            assert isinstance(root, Operation)
            return self._in_turn(root, above)
        self._wait_for(root)
        self._run.settle()
        cells = self._cells(self._column(root, self._rows))
        if self._run.report.is_notable or self._run.intersected:
            raise UnsuitableError
        results = [0.0 if cell is None else None if type(cell) is CellError else cell for cell in cells]
        for row in self._alone | set(range(self._height)).difference(self._rows):
            results[row] = None
        return results

    def _in_turn(self, root: Operation, above: list[Cells]) -> list[Cell]:
        """A column that reads its earlier rows, as ``=C1+B2`` does, down to its first error."""
        assert root.flat
        for cells in root.flat.cells:
            if cells in above:
                self.sliding.append(sliding := Sliding(self._swept(cells), self._area))
                for part in self._copies.parts:
                    read = sliding.read_from(part)
                    self._run.wait_for(read._replace(bottom=min(read.bottom, part.top - 1)))
            else:
                self._wait_for(cells)
        results: list[Cell] = [None] * self._height
        for address, cell in zip(self._copies.addresses, self._each_row(root, self._rows), strict=True):
            if cell is None or type(cell) is CellError:
                break
            results[address[1] - self._area.top] = cell
            self._run.state.engine().put(address, cell)
        return results

    def _wait_for(self, node: Node) -> None:
        """Read all that moves before any work is done, which waiting would waste."""
        if isinstance(node, Operation) and varies(node) and way_of(node) is not Way.POSITION:
            for operand in node.operands:
                self._wait_for(operand)
        elif isinstance(node, Cells) and moves(node):
            swept = self._swept(node)
            if node.extent.top_moves and node.extent.bottom_moves:
                self.sliding.append(sliding := Sliding(swept, self._area))
                for part in reversed(self._copies.parts):  # a subtotal between the parts may depend on them
                    self._run.wait_for(sliding.read_from(part))
            else:
                self._run.read(swept)

    def _swept(self, node: Cells) -> Area:
        """All the cells that a reference points to from any row."""
        _, top, column, bottom, _ = self._area
        first, last = (node.extent.area(node.sheet, row, column) for row in (top, bottom))
        moved = sorted((last.top - first.top, last.bottom - first.bottom))
        outside = node.only_from is not None and not (top in node.only_from and bottom in node.only_from)
        if outside or moved not in ([0, bottom - top], [bottom - top] * 2):  # it wraps round the sheet, or turns over
            raise UnsuitableError
        return first.spanning(last)

    def _column(self, node: Node, rows: _Rows) -> _Column:
        if not varies(node):
            return "" if node is SKIPPED else self._one(self._run.operand(node))
        if isinstance(node, Cells):
            return self._run.state.grid(self._swept(node))
        if isinstance(node, Variable):
            return self._run.grid(self._run.variables[node.name])
        assert isinstance(node, Operation)
        return _WAYS[way_of(node)](self, node, rows)

    def _one(self, operand: Operand) -> _Column:
        """What is the same in every row must be one value. Text stays text, since only a last subtraction rounds."""
        single = self._run.if_single(operand)
        if not isinstance(single, list) or shape(single) != (1, 1):
            raise UnsuitableError
        return operand if isinstance(operand, str) else single

    def _text(self, node: Node, rows: _Rows) -> str:
        if isinstance(node, Cells) and moves(node):
            return self._run.sent(self._swept(node))
        return self._run.text(self._column(node, rows))

    def _grid(self, node: Node, rows: _Rows) -> Grid:
        """With its blanks."""
        column: _Column = [[None]] if node is SKIPPED else self._column(node, rows)
        return self._run.with_blanks(node, column) if isinstance(column, str) else column

    def _cells(self, column: _Column) -> list[Cell]:
        grid = self._run.grid(column)
        if shape(grid) == (1, 1):
            return grid[0] * self._height
        if shape(grid) != (self._height, 1):
            raise UnsuitableError
        return list(chain.from_iterable(grid))

    def _by_engine(self, node: Operation, rows: _Rows) -> _Column:
        return node.template.format(*[self._text(operand, rows) for operand in node.operands])

    def _passed_on(self, node: Operation, rows: _Rows) -> _Column:
        column = self._column(node.operands[0], rows)
        if node.name == nodes.IMPLICIT and isinstance(column, str) and not varies(node.operands[0]):
            return self._grid(node.operands[0], rows)
        return f"({column})" if isinstance(column, str) else column

    def _branches(self, node: Operation, rows: _Rows) -> _Column:
        """IF, so that no call is made in a row that does not take its branch."""
        tests = self._cells(f"({self._text(node.operands[0], rows)})")
        self._alone.update(row for row in rows if type(tests[row]) is str)
        taking = [row for row in rows if tests[row]], [row for row in rows if not tests[row]]
        branches = [
            self._text(branch, some) if some else "0" for branch, some in zip(node.operands[1:], taking, strict=True)
        ]
        numbers: Grid = [[float(test) if type(test) is bool else test] for test in tests]  # the engine takes in bulk
        return node.template.format(self._run.text(numbers), *branches)

    def _let(self, node: Operation, rows: _Rows) -> _Column:
        run, (*pairs, result) = self._run, node.operands
        for variable, value in zip(pairs[::2], pairs[1::2], strict=True):
            assert isinstance(variable, Variable)
            if isinstance(value, Operation) and value.name == "LAMBDA":
                raise UnsuitableError
            operand = self._column(value, rows) if variable.varies else run.operand(value, exact=True)
            run.variables[variable.name] = run.inner(value, operand)
        return f"({column})" if isinstance(column := self._column(result, rows), str) else column

    def _calls(self, node: Operation, rows: _Rows) -> _Column:
        columns = [None if operand is SKIPPED else self._cells(self._grid(operand, rows)) for operand in node.operands]
        return self._placed(rows, evaluate_each(node.name, columns, rows))

    def _calls_with_lists(self, node: Operation, rows: _Rows) -> _Column:
        arguments = [self._in_each_row(operand, rows) for operand in node.operands]
        return self._placed(rows, row_calls.results(self._run, node.name, arguments))

    def _in_each_row(self, node: Node, rows: _Rows) -> Sequence[Grid | None]:
        """An argument that may be a range."""
        run = self._run
        if node is SKIPPED:
            return [None] * len(rows)
        if isinstance(node, Cells) and moves(node):
            grid = run.state.grid(self._swept(node))
            return [grid[row : row + len(grid) - self._height + 1] for row in rows]
        if varies(node):
            cells = self._cells(self._grid(node, rows))
            return [[[cells[row]]] for row in rows]
        [value] = run.clipped([whole := run.value(node)])
        if value != whole or (isinstance(whole, list) and shape(whole) != (1, 1) and not isinstance(node, Constant)):
            raise UnsuitableError  # how a whole column is cut, and how an array is saved, is settled cell by cell
        return [scanned(run.grid(whole))] * len(rows)

    def _total(self, node: Operation, rows: _Rows) -> _Column:
        """MAX or the like of a few cells and values. Text, truth and blanks are skipped only in cells."""
        run, each = self._run, []
        for operand in node.operands:
            if isinstance(operand, Cells):
                each.append([list(chain.from_iterable(grid or ())) for grid in self._in_each_row(operand, rows)])
                continue
            cells = self._cells(run.grid(run.inner(operand, self._column(operand, rows))))
            self._alone.update(row for row in rows if type(cells[row]) is not float)
            each.append([[cells[row]] for row in rows])
        return self._placed(
            rows, [running.total(node.name, reduce(iadd, parts, [])) for parts in zip(*each, strict=True)]
        )

    def _placed(self, rows: _Rows, results: Sequence[Cell]) -> Grid:
        """The results of some rows, of which None means that the row is to be calculated alone."""
        cells: list[Cell] = [None] * self._height
        for row, result in zip(rows, results, strict=True):
            cells[row] = result
            if result is None:
                self._alone.add(row)
        return _upright(cells)

    def _search(self, node: Operation, rows: _Rows) -> _Column:
        """A look-up or a criterion, whose rule takes an array of things to search for."""
        run, operands = self._run, list(node.operands)
        for place in varying_places(node):
            if operands[place] is not SKIPPED:
                name = f"column {len(run.variables)}"
                run.variables[name] = ""
                run.variables[name], operands[place] = self._grid(operands[place], rows), Variable(name, free=False)
        if node.name == "XLOOKUP" and shape(block(run, operands[1])) != shape(block(run, operands[2])):
            raise UnsuitableError
        return _upright(self._cells(run.grid(run.value(replace(node, operands=tuple(operands))))))

    def _index(self, node: Operation, rows: _Rows) -> _Column:
        table = block(self._run, node.operands[0])
        height, width = shape(table)
        numbers: list[list[Any]] = [self._cells(self._grid(operand, rows)) for operand in node.operands[1:]]
        if failure(table) or (len(numbers) == 1 and height > 1 and width > 1):
            raise UnsuitableError
        if len(numbers) == 1:
            numbers.insert(height > 1, [1.0] * self._height)
        cell_at, cells = reader(self._run, table, many=True), list[Cell]([None] * self._height)
        for row in rows:
            down, across = numbers[0][row], numbers[1][row]
            if type(down) is float is type(across) and down >= 1 and across >= 1:
                inside = down < height + 1 and across < width + 1
                cells[row] = cell_at(int(down) - 1, int(across) - 1) if inside else CellError.REF
            elif {type(down), type(across)} == {float, CellError}:
                cells[row] = down if type(down) is CellError else across
            else:
                self._alone.add(row)
        self._run.settle()
        return _upright(cells)

    def _by_order(self, node: Operation, rows: _Rows) -> _Column:
        run, others = self._run, list(node.operands)
        [listed] = run.clipped([block(run, others.pop(node.name.startswith("RANK")))])
        if not isinstance(listed, Area) or CellError in map(type, cells := list(chain.from_iterable(run.grid(listed)))):
            raise UnsuitableError
        numbers = sorted(cell for cell in cells if type(cell) is float)
        columns = [self._cells(f"({self._text(other, rows) or 0})") for other in others]
        return self._placed(rows, [running.by_order(node.name, numbers, *(c[row] for c in columns)) for row in rows])

    def _position(self, node: Operation, rows: _Rows) -> _Column:
        sheet, top, column, bottom, _ = self._area
        if not node.operands:
            return [[row + 1.0] for row in range(top, bottom + 1)]
        cells = node.operands[0]
        assert isinstance(cells, Cells)
        self._swept(cells)
        areas = [cells.extent.area(sheet, row, column) for row in range(top, bottom + 1)]
        return [[area.top + 1.0 if node.name == "ROW" else area.bottom - area.top + 1.0] for area in areas]

    def _running(self, node: Operation, rows: _Rows) -> _Column:
        cells = node.operands[0]
        assert isinstance(cells, Cells)
        swept = self._swept(cells)
        grows = cells.extent.area(cells.sheet, *self._area.corner[1:]) != swept
        totals = running.totals(node.name, self._run.state.grid(swept), downwards=grows)
        totals = totals[-self._height :] if grows else totals[: self._height]
        return self._placed(rows, [totals[row] for row in rows])

    def _row_by_row(self, node: Operation, rows: _Rows) -> _Column:
        """A total of each row's own cells, which no array gives."""
        return self._placed(rows, list(self._each_row(node, rows)))

    def _each_row(self, node: Operation, rows: _Rows) -> Iterator[Cell]:
        """From the engine, each as it is asked for. None for an array."""
        run, (_, top, column) = self._run, self._area.corner
        assert node.flat
        template, parts = node.flat
        for cells in parts:
            run.sent(self._swept(cells)) if moves(cells) else run.text(run.operand(cells))
        evaluate = run.engine().evaluate
        for row in rows:
            areas = [cells.extent.area(cells.sheet, top + row, column) for cells in parts]
            grid = evaluate(template.format(*map(reference, areas)), enough=NO_ARRAY)
            yield grid[0][0] if grid else None

    def _across(self, node: Operation, rows: _Rows) -> _Column:
        """AND or OR of single values, in the rows where all are TRUE or FALSE."""
        total = all if node.name == "AND" else any
        columns = [self._cells(f"({self._text(operand, rows)})") for operand in node.operands]
        each = list(zip(*columns, strict=True))
        return self._placed(rows, [total(each[row]) if set(map(type, each[row])) == {bool} else None for row in rows])


def _upright(cells: list[Cell]) -> Grid:
    return [[cell] for cell in cells]


_WAYS: dict[Way | None, Callable[[FilledDown, Operation, _Rows], _Column]] = {
    Way.BY_ENGINE: FilledDown._by_engine,
    Way.PASSED_ON: FilledDown._passed_on,
    Way.BRANCHES: FilledDown._branches,
    Way.LET: FilledDown._let,
    Way.CALLS: FilledDown._calls,
    Way.CALLS_WITH_LISTS: FilledDown._calls_with_lists,
    Way.TOTAL: FilledDown._total,
    Way.SEARCH: FilledDown._search,
    Way.INDEX: FilledDown._index,
    Way.BY_ORDER: FilledDown._by_order,
    Way.POSITION: FilledDown._position,
    Way.RUNNING: FilledDown._running,
    Way.ROW_BY_ROW: FilledDown._row_by_row,
    Way.ACROSS: FilledDown._across,
}
