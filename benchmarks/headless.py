"""Recalculation without Excel, beside LibreOffice converting the same workbook. Each is a whole process."""

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

import openpyxl

from benchmarks.harness import Comparison, process_seconds

_Row = list[object]
_PEER = "LibreOffice"
_WORKBOOKS = Path(__file__).parents[1] / "workbooks"


def run() -> Iterator[Comparison]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for template in sorted(_WORKBOOKS.glob("*.xlsx")):
            copy = Path(shutil.copy(template, folder))
            yield _race(f"Recalculate and save the template `{template.stem}`", copy, copy, times=1)
        for formulas in (10_000, 100_000):
            ours, native = (_workbook(folder, _rates(formulas, native=native)) for native in (False, True))
            yield _race(f"Recalculate and save {formulas:,} formulas, half of them relxl's", ours, native, times=1)
        mine, theirs = _megabytes(_recalc(ours)), _megabytes(_convert(native))
        yield Comparison("Peak memory for 100,000 formulas", mine, _PEER, theirs, "MB", "within 300 MB", mine <= 300)
        for rows in (20_000, 40_000):
            book = _workbook(folder, ([row % 97 + 0.5, f"=SUM($A$1:A{row})"] for row in range(1, rows + 1)))
            yield _race(f"A running total, `SUM($A$1:An)`, down {rows:,} rows", book, book, times=2)
        book = _workbook(folder, _parts(5000))
        yield _race("Roll up 5,000 parts with SUMIFS, and look each one's assembly up", book, book, times=2)
        book = _workbook(folder, [[None], ['=ROW(INDIRECT("D:D"))']])
        race = _race('`ROW(INDIRECT("D:D"))`', book, book, times=1)
        yield replace(race, target="under 1 s", met=race.ours < 1)


def _rates(formulas: int, *, native: bool) -> Iterator[_Row]:
    """Each row has two inputs, a failure rate, and a formula of Excel's that reads the rate."""
    for row in range(1, formulas // 2 + 1):
        rate = f"=-LN(A{row})/B{row}" if native else f"=EXP_RATE(A{row},B{row})"
        yield [0.9 + row % 997 / 10_000, 1000 + row, rate, f"=IF(C{row}>0,ROUND(1/C{row},1),0)"]


def _parts(count: int) -> Iterator[_Row]:
    """An id, its assembly's id, its own rate, that with all below it, and its assembly's total."""
    for row in range(1, count + 1):
        total = f"=C{row}+SUMIFS(D$1:D${count},B$1:B${count},A{row})"
        yield [f"p{row}", f"p{row // 5}", 1, total, f"=IFERROR(VLOOKUP(B{row},A:D,4,FALSE),0)"]


def _workbook(folder: Path, rows: Iterable[_Row]) -> Path:
    """No formula has a value yet."""
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Parts")
    for row in rows:
        sheet.append(row)
    path = folder / f"book-{len(list(folder.iterdir()))}.xlsx"
    book.save(path)
    return path


def _recalc(path: Path) -> list[str]:
    return [sys.executable, "-m", "relxl", "recalc", str(path), "-o", str(path.parent / "out")]


def _convert(path: Path) -> list[str]:
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    return ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", str(path.parent / "out"), str(path)]


def _race(job: str, ours: Path, native: Path, times: int) -> Comparison:
    mine, theirs = process_seconds(_recalc(ours), _convert(native))
    target = "no more than its time" if times == 1 else f"within {times} times its time"
    return Comparison(job, mine, _PEER, theirs, target=target, met=mine <= times * theirs)


def _megabytes(command: list[str]) -> float:
    """The peak of the command's largest process. A small Python starts it, as a child begins at its parent's size."""
    watcher = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, capture_output=True);"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    peak = int(subprocess.run([sys.executable, "-c", watcher, *command], check=True, capture_output=True).stdout)
    return peak * (1 if sys.platform == "darwin" else 1024) / 1e6
