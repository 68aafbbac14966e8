"""Whether suppliers, designs or lots differ."""

import math
from typing import Annotated, cast

import numpy as np

from relxl._cells.values import Cell, Grid
from relxl._core.life.bounds import Wald, normal_deviate
from relxl._core.life.groups import GroupsComparison, compare_groups
from relxl._core.life.laws import LAWS, Law
from relxl._core.problems import InputError
from relxl._core.wording import shown
from relxl._functions.arguments import choice
from relxl._functions.life.choices import LAWS_WITHOUT_THRESHOLD
from relxl._functions.life.data import Data, read_lives
from relxl._functions.life.fitting import Confidence
from relxl._functions.life.labels import needed, read_labels
from relxl._functions.life.table.summary import life_figures, parameter_figures
from relxl._functions.registry import Category, Example, worksheet_function
from relxl._functions.results import Figure, Figures, result_table

# Mean lives of 30 and 60, so the statistic is 2 (10 ln 45 - 5 ln 30 - 5 ln 60) = 1.178.
_TWO_LOTS: Grid = [
    ["time", "group"],
    *(cast(list[Cell], [k * time, lot]) for k, lot in ((10, "A"), (20, "B")) for time in range(1, 6)),
]


@worksheet_function(
    Category.LIFE,
    Example(("exponential", _TWO_LOTS), gives=[["exponential groups", "estimate"], ["same_law_p", 0.2778]]),
)
def life_groups(
    law: Annotated[str, choice(LAWS_WITHOUT_THRESHOLD, "The law of every group")],
    data: Data,
    confidence: Confidence = 0.95,
) -> Grid:
    """Whether groups, such as two suppliers' parts, differ in life: p-values, the life ratio and each group's fit.

    The data need a `group` column. A p-value below about 0.05 says that the groups differ: in anything (`same_law_p`),
    in scatter (`same_shape_p`), or in scale given one scatter (`same_scale_p`). These are likelihood-ratio tests.
    `logrank_p` assumes no law, but can miss curves that cross. `life_ratio` is the second group's life over the
    first's, with one scatter; groups are in the order of their names, and `ratio_of` spells it out. With more than two
    groups each also has its own ratio to the first. Bounds are Wald's. What the data do not fix is left empty.
    """
    lives = read_lives(data, name="data")
    column = needed(lives.group, "group")
    labels = read_labels(column, "groups")
    names = labels.names
    if labels.of_rows.min() < 0:
        raise InputError(f"{column.items.place(int(labels.of_rows.argmin()))}: has no group; give every row one")
    if len(names) < 2:
        raise InputError(f"{column.items.name}: names only the group {shown(names[0])}; give two or more")
    with lives.items.naming_rows(otherwise="data"):
        result = compare_groups(LAWS[law], lives.data, labels.of_rows, names, confidence)
    figures: Figures = {f"{name}_p": test.p for name, test in result.tests.items()}
    ratios = [_life_ratio(LAWS[law], result, index, confidence) for index in range(len(names))]
    figures |= {"life_ratio": ratios[1], "ratio_of": f"{names[1]} to {names[0]}"}
    for name, group, peak, ratio in zip(names, result.groups, result.own_laws, ratios, strict=True):
        own: Figures = dict.fromkeys([*LAWS[law].parameters, "b10", "mean"])
        if peak is not None:
            bounds = Wald(peak.distribution, peak.covariance, confidence)
            own = parameter_figures(peak.distribution, bounds, None) | life_figures(peak.distribution, bounds)
        own |= {"failures": group.failures, "suspensions": group.suspensions}
        own |= {"life_ratio": ratio} if len(names) > 2 else {}
        figures |= {f"{label}_{name}": figure for label, figure in own.items()}
    figures |= {f"{name}_chi2": test.chi2 for name, test in result.tests.items()}
    figures |= {"tests": "likelihood ratio", "bounds": "wald", "confidence": confidence}
    return result_table(f"{law} groups", figures)


def _life_ratio(law: Law, result: GroupsComparison, index: int, confidence: float) -> Figure:
    """Under the normal law it is that of the means."""
    peak = result.one_shape
    if peak is None:
        return None
    mus = peak.origin + peak.coefficients[[0, index]]
    if not law.logarithmic and mus.min() <= 0:
        return None
    if index == 0:
        return 1.0
    slopes = np.array([-1, 1]) / (1 if law.logarithmic else mus)
    variance = slopes @ peak.covariance[np.ix_([0, index], [0, index])] @ slopes
    ratio = float(np.exp(mus[1] - mus[0]) if law.logarithmic else mus[1] / mus[0])
    factor = float(np.exp(normal_deviate(confidence) * math.sqrt(variance)))
    return ratio, ratio / factor, ratio * factor
