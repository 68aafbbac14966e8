"""Many scenarios through one workbook."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

from relxl._batch.files import check_folder, refuse_overwriting
from relxl._batch.scenario_table import Scenario, scenarios_in_file, scenarios_in_python
from relxl._batch.spreading import Failure, Work, Workers, spread
from relxl._batch.table import Reading, Results, Row, check_size, names_to_get
from relxl._cells.memory import collector_paused
from relxl._core.problems import FileError, InputError
from relxl._files.atomic import write_atomically
from relxl._files.data import DataFile
from relxl._files.results import MOST_COLUMNS, check_table_file
from relxl._headless.model import Model, read_workbook

_MOST_TOGETHER = 200
_LONGEST_NAME = 50
"""Characters, which may be four bytes each."""
_NOT_IN_A_NAME = re.compile(r"[^\w .,()+%=-]+")
_DEVICE = re.compile(r"(?:con|prn|aux|nul|com\d|lpt\d) *(?:\.|$)", re.IGNORECASE)


@dataclass(frozen=True)
class Runner:
    """A workbook and what to get from it. It travels as bytes, and each worker loads it once."""

    content: bytes = field(repr=False)
    label: str
    names: tuple[str, ...]
    saving: bool

    @cached_property
    def model(self) -> Model:
        return Model(self.content, self.label)

    def __call__(self, inputs: Mapping[str, object]) -> tuple[Reading, bytes | None]:
        if not self.saving:
            return Reading.of(self.names, *self.model.read(inputs, self.names)), None
        result = self.model.calculate(inputs)
        return Reading.of_whole(self.names, result), result._content()

    def __reduce__(self) -> tuple[Any, ...]:
        return _arrived, (self.content, self.label, self.names, self.saving)


@lru_cache(maxsize=2)
def _arrived(content: bytes, label: str, names: tuple[str, ...], saving: bool) -> Runner:
    return Runner(content, label, names, saving)


def run_scenarios(
    workbook: Path | bytes,
    table: DataFile | Iterable[Mapping[str, object]],
    get: Sequence[str],
    workers: Workers,
    *,
    output: Path | None,
    folder: Path | None,
) -> Results:
    """Whatever would spoil every row is refused first. `output` is only checked; `folder` gets a workbook a row."""
    names = names_to_get(get)
    inputs = [workbook] if isinstance(workbook, Path) else []
    inputs += [Path(table.name)] if isinstance(table, DataFile) else []
    if output:
        refuse_overwriting([output], inputs)
        check_table_file(output)
    content, label = (
        (read_workbook(workbook), str(workbook)) if isinstance(workbook, Path) else (workbook, "the workbook")
    )
    runner = Runner(content, label, tuple(names), saving=folder is not None)
    for name in names:
        runner.model.keys.check(name)
    with collector_paused():
        headings, scenarios = (
            scenarios_in_file(table, runner.model)
            if isinstance(table, DataFile)
            else scenarios_in_python(table, runner.model)
        )
    _check_width(runner, len(scenarios))
    targets = _targets(folder, scenarios, runner.model.suffix, output) if folder else []
    refuse_overwriting(targets, inputs)
    rows: dict[int, Row] = {}

    def take(index: int, outcome: tuple[Reading, bytes | None] | Failure) -> None:
        scenario = scenarios[index]
        reading, content = (Reading.failed(outcome), None) if isinstance(outcome, Failure) else outcome
        reading.doubts = scenario.doubts
        saved = [_save(targets[index], content, reading)] if folder else []
        rows[index] = Row(scenario.place, [*scenario.own, *saved], reading)

    work = Work("scenario", runner, len(scenarios), lambda index: scenarios[index].inputs, most_together=_MOST_TOGETHER)
    spread(work, workers, take)
    return Results([*headings, *["workbook"] * bool(folder)], names, [rows[index] for index in sorted(rows)])


def _check_width(runner: Runner, rows: int) -> None:
    sizes = [len(grid) * len(grid[0]) for grid in runner.model.read({}, runner.names)[0]]
    for name, size in zip(runner.names, sizes, strict=True):
        if size > MOST_COLUMNS:
            raise InputError(f"{name}: is {size:,} cells, and a row holds {MOST_COLUMNS:,}; get a smaller range")
    check_size(rows * sum(sizes))


def _save(target: Path, content: bytes | None, reading: Reading) -> str | None:
    """The file's name, if it was written."""
    if content is None:
        return None
    try:
        write_atomically(target, content)
    except FileError as error:
        reading.errors.insert(0, str(error))
        return None
    return str(target)


def _targets(folder: Path, scenarios: Sequence[Scenario], suffix: str, output: Path | None) -> list[Path]:
    """A file for each scenario, directly in the folder, with a name of its own on every system."""
    check_folder(folder)
    taken = {output.stem.casefold(): 1} if output else {}
    targets = []
    for number, scenario in enumerate(scenarios, 1):
        stem = _NOT_IN_A_NAME.sub("_", scenario.name[:_LONGEST_NAME]).lstrip(" ._=+-").rstrip(" ._")
        stem = f"_{stem}" if _DEVICE.match(stem) else stem or f"scenario-{number:0{len(str(len(scenarios)))}}"
        unique = stem
        while unique.casefold() in taken:
            taken[stem.casefold()] += 1
            unique = f"{stem} ({taken[stem.casefold()]})"
        taken[unique.casefold()] = 1
        targets.append(folder / f"{unique}{suffix}")
    return targets
