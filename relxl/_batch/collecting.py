"""The same results from many workbooks."""

import os
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path

from relxl._batch.files import WorkbookFile, find_workbooks, identity, refuse_overwriting, work_on_files
from relxl._batch.spreading import Failure, Workers, spread
from relxl._batch.table import Reading, Results, Row, is_empty, names_to_get
from relxl._core.problems import InputError
from relxl._core.wording import listed
from relxl._files.results import check_table_file, is_table_of_ours
from relxl._headless.interpreter import room_to_work


def collect_results(
    files: Iterable[str | os.PathLike[str]], get: Sequence[str], workers: Workers, *, output: Path | None, stack: bool
) -> Results:
    """`output` is only checked here. If no file gives a result, that is an error and not a table."""
    names, paths = names_to_get(get), find_workbooks(files)
    if output:
        check_table_file(output)
        if is_table_of_ours(output):  # from an earlier run, in the same folder
            earlier = identity(output)
            paths = [path for path in paths if identity(path) != earlier] or paths
        refuse_overwriting([output], paths)
    readings: dict[int, Reading] = {}

    def take(index: int, outcome: Reading | Failure) -> None:
        readings[index] = Reading.failed(outcome) if isinstance(outcome, Failure) else outcome

    spread(work_on_files(partial(_read, names), paths), workers, take)
    if not any(reading.grids for reading in readings.values()):
        others = f" (no other file of the {len(paths):,} gave a result either)" * (len(paths) > 1)
        raise InputError(readings[0].errors[0] + others)
    rows = [Row(str(path), [str(path)], readings[index]) for index, path in enumerate(paths)]
    return Results(["file"], names, rows, stacked=stack)


@room_to_work()
def _read(names: Sequence[str], file: WorkbookFile) -> Reading:
    model = file.model()
    for name in names:
        model.keys.check(name)
    reading = Reading.of_whole(names, model.calculate())
    grids = zip(names, reading.grids or (), strict=True)
    if empty := [name for name, grid in grids if is_empty(grid)]:
        sentence = f"{listed(empty, 'and')} {'is' if len(empty) == 1 else 'are'} empty"
        if len(empty) == len(names):  # a roll-up would skip the row, as if the part could not fail
            raise InputError(f"{file.label}: {sentence}; fill it in")
        reading.warnings.insert(0, sentence)
    return reading
