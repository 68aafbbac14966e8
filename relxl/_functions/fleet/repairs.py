"""Repaired machines: are failures coming faster, and how many has each had by now?"""

import math
from typing import Annotated

import numpy as np

from relxl._cells.lists import Numbers
from relxl._cells.scalars import TIME, Words
from relxl._cells.values import EMPTY, Grid
from relxl._core.life.bounds import normal_deviate
from relxl._core.problems import NumberError, warn
from relxl._core.repairs.cumulative import mean_cumulative
from relxl._core.repairs.growth import constant_mtbf, fit_growth, laplace, latest_start
from relxl._core.repairs.history import History
from relxl._core.wording import shown
from relxl._functions.arguments import cells, choice, numbers
from relxl._functions.fleet.history import read_history
from relxl._functions.fleet.history_table import roles_in_history
from relxl._functions.life.fitting import Confidence
from relxl._functions.registry import Category, Example, worksheet_function
from relxl._functions.results import Figures, result_table

HistoryCells = Annotated[
    Grid,
    cells(
        "A table headed machine, time and status: the machine's age at each failure (F), and when watching ended (S)"
    ),
]

_FEWEST_FAILURES, _FEWEST_MACHINES = 10, 10
_STEPS_OF_CURVE = 100
_LEAST_LIKELY_START = 0.002
_TWO_PUMPS: Grid = [
    ["machine", "time", "status"],
    ["A", 250, "F"],
    ["A", 500, "F"],
    ["A", 1000, "S"],
    ["B", 500, "F"],
    ["B", 1000, "S"],
]


@worksheet_function(Category.FLEET, Example((_TWO_PUMPS,), gives=[["crow-amsaa"], ["beta", 1.08202]]))
def repair_fit(
    data: HistoryCells,
    confidence: Confidence = 0.95,
    what: Annotated[str, choice(Words("fit", "curve", "roles"), "What to give")] = "fit",
) -> Grid:
    """Whether repaired machines are getting better or worse, and their MTBF now, by Crow's power law.

    A machine is expected to have had `lambda` × t ^ `beta` failures by age t, so a `beta` above 1 means that it is
    getting worse. `mtbf_now` is one machine's at `age_now`, the greatest age watched. `laplace_p` is small where there
    is a trend, and `constant_mtbf` holds only where there is none. A machine with no S row was watched up to its last
    failure, so one list of ages is a test that ended at a failure.

    `curve` gives the failures seen and fitted by 100 ages, to chart. `roles` shows what each column was taken for.
    """
    if what == "roles":
        return roles_in_history("data", data)
    history = read_history("data", data)
    return _curve(history, confidence) if what == "curve" else _fit(history, confidence)


@worksheet_function(
    Category.FLEET, Example((_TWO_PUMPS,), gives=[["time", "mcf", "se"], [250, 0.5, 0.353553], [500, 1.5, 0.353553]])
)
def repair_mcf(
    data: HistoryCells,
    t: Annotated[Numbers | None, numbers(TIME, "The ages to report; if blank, each failure's", block=True)] = None,
    confidence: Confidence = 0.95,
) -> Grid:
    """The mean number of failures that a machine has had by each age, with no law assumed.

    Gives a header, then `time`, `mcf`, `se`, `lower` and `upper` for each age. The standard error is Lawless and
    Nadeau's, which allows for machines that differ, and the bounds are two-sided on the logarithm. Both come from the
    differences between machines, so they are empty where there are none.
    """
    history = read_history("data", data)
    ages = np.unique(history.ages) if t is None else t.values
    if not len(ages):
        raise NumberError("data: has no failures, so the mean is 0 at every age watched; REPAIR_FIT bounds the MTBF")
    mean, error = mean_cumulative(history, ages)
    error[error == 0] = np.nan
    factor = np.exp(normal_deviate(confidence) * error / mean)
    table = np.column_stack([ages, mean, error, mean / factor, mean * factor])
    if t is not None and (unseen := ages > history.age_now).any():
        table[unseen, 1:] = np.nan
        warn(f"{t.items.place(int(unseen.argmax()))}: no machine was watched beyond {shown(history.age_now)}")
    if 1 < len(history.ends) < _FEWEST_MACHINES:
        warn(f"data: from only {len(history.ends)} machines the bounds are too narrow")
    rows: Grid = table.tolist()
    for row in np.flatnonzero(np.isnan(table[:, -1])).tolist():
        rows[row] = [EMPTY if math.isnan(value) else value for value in table[row].tolist()]
    return [["time", "mcf", "se", "lower", "upper"], *rows]


def _curve(history: History, confidence: float) -> Grid:
    if not (growth := fit_growth(history, confidence)):
        raise NumberError("data: has no failure before the end of watching, so no curve can be fitted")
    ages = np.linspace(0, history.age_now, _STEPS_OF_CURVE + 1)
    fitted = np.exp(growth.log_lambda + growth.beta[0] * np.log(ages))
    return [["time", "mcf", "fitted"], *np.column_stack([ages, mean_cumulative(history, ages)[0], fitted]).tolist()]


def _fit(history: History, confidence: float) -> Grid:
    statistic, p = laplace(history)
    figures: Figures = dict.fromkeys(("beta", "lambda", "mtbf_now"))
    if growth := fit_growth(history, confidence):
        rate = math.exp(growth.log_lambda) if abs(growth.log_lambda) < 700 else math.nan
        figures = {"beta": growth.beta, "lambda": rate, "mtbf_now": growth.mtbf_now}
        _warn_of_misfits(history, growth.beta[0])
        if not growth.exact and history.failures < _FEWEST_FAILURES:
            warn(f"data: from only {history.failures} failures the bounds on beta and mtbf_now are rough")
    else:
        warn("data: has no failure before the end of watching, so it gives no beta; only constant_mtbf is bounded")
    figures |= {
        "laplace_u": statistic,
        "laplace_p": p,
        "constant_mtbf": constant_mtbf(history, confidence),
        "trend": _trend(statistic, p, confidence),
        "age_now": history.age_now,
        "failures": history.failures,
        "machines": len(history.ends),
        "ended": _ended(history),
        "method": "mle",
        "bounds": "wald" if growth and not growth.exact else "exact",
        "confidence": confidence,
    }
    return result_table("crow-amsaa", figures)


def _warn_of_misfits(history: History, beta: float) -> None:
    if 2 * np.count_nonzero(history.counts > 1) > len(history.counts):
        warn(
            "data, count: failures that were counted over a period are all put at its end, which overstates beta "
            "and the trend; give each one's own age if it is known"
        )
    first, chance = latest_start(history, beta)
    if chance < _LEAST_LIKELY_START:
        warn(
            f"data: one machine has no failure until {shown(first)}, and then several; "
            "if its record starts in mid-life, give its ages since watching began"
        )


def _trend(statistic: float, p: float, confidence: float) -> str:
    if not p < 1 - confidence:
        return "none shown"
    return f"{'worsening' if statistic > 0 else 'improving'}: constant_mtbf does not hold"


def _ended(history: History) -> str:
    if history.failure_ended.all():
        return "at a failure"
    return "some at a failure" if history.failure_ended.any() else "at a set time"
