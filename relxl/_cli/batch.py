"""`relxl batch` and `relxl collect`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer.core import TyperCommand

from relxl._cli.options import DecimalOption, EncodingOption, JobsOption, SchedulerOption, decimal_mark, one_file
from relxl._cli.terminal import SOME_ERRORS, complain, counted, say
from relxl._core.problems import collecting_warnings

if TYPE_CHECKING:
    from relxl._batch.table import Results

_MOST_LISTED = 20
_FILE_SUFFIXES = (".xlsx", ".xlsm", ".csv", ".tsv")

Get = Annotated[
    list[str],
    typer.Option("--get", metavar="NAME...", help="The results: defined names, cells, ranges, or spills as Sheet!C2#."),
]
Output = Annotated[
    Path, typer.Option("--output", "-o", metavar="RESULTS", help="The table to write: .csv, .tsv or .xlsx.")
]


class GetCommand(TyperCommand):
    """Lets --get take every word up to the next option or file, which typer has no way to declare."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        words: list[str] = []
        getting = False
        for word in args:
            if word.startswith("-") or word.lower().endswith(_FILE_SUFFIXES):
                getting = word.partition("=")[0] == "--get"
            elif getting and words[-1] != "--get":
                words.append("--get")
            words.append(word)
        return super().parse_args(ctx, words)


def batch(
    workbook: Annotated[Path, typer.Argument(metavar="WORKBOOK", readable=False, help="An .xlsx or .xlsm workbook.")],
    scenarios: Annotated[
        Path,
        typer.Argument(
            metavar="SCENARIOS",
            readable=False,
            help="A CSV, text file or workbook: a row for each scenario, and a column for each input name or cell.",
        ),
    ],
    output: Output,
    get: Get,
    workbooks: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Also write a filled-in workbook for each scenario there.")
    ] = None,
    jobs: JobsOption = None,
    scheduler: SchedulerOption = None,
    encoding: EncodingOption = None,
    decimal: DecimalOption = None,
) -> None:
    """Run a table of scenarios through a workbook.

    A blank cell keeps the workbook's own value. A column headed scenario, name, id or note is carried over.
    """
    from relxl._batch.scenarios import run_scenarios
    from relxl._batch.spreading import Workers
    from relxl._headless.data_files import read_data

    workers = Workers(jobs, scheduler)
    with collecting_warnings() as warnings:
        table = read_data(one_file(scenarios), encoding=encoding, decimal=decimal_mark(decimal))
        results = run_scenarios(one_file(workbook), table, get, workers, output=output, folder=workbooks)
    for sentence in dict.fromkeys(warnings):
        complain(f"warning: {sentence}")
    _write(results, output, "scenario")


def collect(
    files: Annotated[list[str], typer.Argument(metavar="FILE...", help="Workbooks, folders or wildcards.")],
    get: Get,
    output: Output,
    stack: Annotated[
        bool, typer.Option("--stack", help="Put each row of a range in a row of the table, to join parts lists.")
    ] = False,
    jobs: JobsOption = None,
    scheduler: SchedulerOption = None,
) -> None:
    """Gather the same results from many workbooks into one table."""
    from relxl._batch.collecting import collect_results
    from relxl._batch.spreading import Workers

    results = collect_results(files, get, Workers(jobs, scheduler), output=output, stack=stack)
    _write(results, output, "workbook")


def _write(results: "Results", output: Path, noun: str) -> None:
    from relxl._files.results import write_table

    write_table(output, results.grid())
    failed = [row for row in results.rows if row.reading.errors]
    for row in failed[:_MOST_LISTED]:
        complain(f"{row.place}: {row.reading.status.removeprefix('error: ').removeprefix(f'{row.place}: ')}")
    if len(failed) > _MOST_LISTED:
        complain(f"{len(failed) - _MOST_LISTED:,} more are in the status column")
    warned = sum(row.reading.status.startswith("warning") for row in results.rows)
    say(f"{counted(len(results.rows), noun)}, {len(failed):,} failed, {warned:,} with warnings; written to {output}")
    if failed:
        raise typer.Exit(SOME_ERRORS)
