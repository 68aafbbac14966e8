"""`relxl.batch` and `relxl.collect`."""

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from relxl._batch.collecting import collect_results
from relxl._batch.scenarios import run_scenarios
from relxl._batch.spreading import Workers
from relxl._batch.table import Results
from relxl._cells.text import DecimalMark
from relxl._cells.values import Cell
from relxl._core.problems import InputError
from relxl._files.results import write_table
from relxl._headless.data_files import read_data

if TYPE_CHECKING:
    from openpyxl import Workbook

_Name = str | os.PathLike[str]
_MARKS: dict[str | None, DecimalMark | None] = {None: None, "point": ".", "comma": ","}


def batch(
    workbook: "_Name | Workbook",
    scenarios: _Name | Iterable[Mapping[str, object]],
    get: str | Sequence[str],
    *,
    output: _Name | None = None,
    workbooks: _Name | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> list[dict[str, Cell]]:
    """Run each scenario through a workbook. Gives a row each: its own columns, the results to `get`, and ``status``.

    `scenarios` is a table's file, a pandas DataFrame, or a dictionary for each, from input names or cells to values.
    A value that is missing, None or NaN keeps the workbook's own. A scenario that fails raises nothing: its status
    starts with ``error``. What would spoil every row raises `FileError` or `InputError` before any is run.

    `output` is a .csv, .tsv or .xlsx file for the table, and `workbooks` a folder for a filled-in workbook each.
    `jobs` is a number of processes, and `scheduler` a Dask cluster's address.
    `encoding`, and `decimal` ("point" or "comma"), are for a text file that does not show them.
    """
    workers, target = Workers(jobs, scheduler), _path(output)
    if decimal not in _MARKS:
        raise InputError(f'decimal: {decimal!r} is not a decimal mark; use "point" or "comma"')
    table: Any = scenarios
    if isinstance(scenarios, str | os.PathLike):
        table = read_data(Path(scenarios), encoding=encoding, decimal=_MARKS[decimal])
    elif hasattr(table, "columns"):
        table = table.to_dict("records")
    results = run_scenarios(_source(workbook), table, get, workers, output=target, folder=_path(workbooks))
    return _records(results, target)


def collect(
    files: _Name | Iterable[_Name],
    get: str | Sequence[str],
    *,
    output: _Name | None = None,
    stack: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> list[dict[str, Cell]]:
    """Recalculate many workbooks. Gives a row each: ``file``, the results to `get`, and ``status``.

    `files` are workbooks, folders or wildcards. A file that fails has #N/A for its results, and a status that starts
    with ``error``; if all of them fail, that raises `InputError`. With `stack`, each row of a range is a row of the
    table. The other arguments are those of `batch`.
    """
    files = [files] if isinstance(files, str | os.PathLike) else files
    target = _path(output)
    results = collect_results(files, get, Workers(jobs, scheduler), output=target, stack=stack)
    return _records(results, target)


def _source(workbook: "_Name | Workbook") -> Path | bytes:
    if isinstance(workbook, str | os.PathLike):
        return Path(workbook)
    from relxl._headless.xlsx.from_openpyxl import workbook_bytes

    return workbook_bytes(workbook)


def _path(name: _Name | None) -> Path | None:
    return None if name is None else Path(name)


def _records(results: Results, output: Path | None) -> list[dict[str, Cell]]:
    grid = results.grid()
    if output:
        write_table(output, grid)
    headings = list(map(str, grid[0]))
    return [dict(zip(headings, row, strict=True)) for row in grid[1:]]
