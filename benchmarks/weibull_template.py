"""`relxl new weibull --data` on a long table, from the command line."""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.harness import Comparison, process_seconds

_ROWS, _MOST_SECONDS = 50_000, 5


def run() -> Iterator[Comparison]:
    random = np.random.default_rng(1)
    lives, watched = 1000 * random.weibull(2, _ROWS), random.uniform(100, 2000, _ROWS)
    rows = (
        f"{1 + min(life, end):.2f},{'F' if life < end else 'S'}\n" for life, end in zip(lives, watched, strict=True)
    )
    with tempfile.TemporaryDirectory() as folder:
        data = Path(folder) / "lives.csv"
        data.write_text("time,status\n" + "".join(rows), encoding="utf-8")
        command = [sys.executable, "-m", "relxl", "new", "weibull", "--data", str(data), "-o", folder, "--force"]
        [ours] = process_seconds(command, runs=3)
    yield Comparison(
        f"new weibull --data, {_ROWS:,} rows", ours, target=f"{_MOST_SECONDS} s", met=ours <= _MOST_SECONDS
    )
