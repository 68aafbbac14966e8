"""How long a new process takes to give its first answer."""

import sys
from collections.abc import Iterator

from benchmarks.harness import Comparison, process_seconds

_LIVES = [16, 34, 53, 75, 93, 120]


def run() -> Iterator[Comparison]:
    for words in (["--help"], ["eval", "RANK_SERIES(0.9,{5000;3000;2000})"]):
        [time] = process_seconds([sys.executable, "-m", "relxl", *words])
        yield Comparison(f"`relxl {' '.join(words)}`", time)
    scripts = f"import relxl; relxl.weibull_fit({_LIVES})", f"import surpyval; surpyval.Weibull.fit({_LIVES})"
    ours, theirs = process_seconds(*([sys.executable, "-c", script] for script in scripts))
    yield Comparison("A script's first Weibull fit", ours, "surpyval", theirs, target="no slower", met=ours <= theirs)
