"""The mean life: the area under G."""

import math

import numpy as np

from relxl._core.lifecycle.model import LifeCycle, Stage
from relxl._core.numerics import Floats, gauss_rule
from relxl._core.problems import NumberError

_NODES = 16
_LONGEST = 1e300
# Panels end where the gathered hazard reaches each of these, so that no fall in G, however sudden, lies inside one.
# Past the last, G times the longest time is nothing.
_LEVELS: Floats = np.concatenate([4.0 ** np.arange(-26, 0), np.geomspace(1, 1500, 33)])


def mean_life(cycle: LifeCycle) -> float:
    """Up to the last stage's end, where it has one."""
    mean = math.fsum(map(_area, cycle.stages, cycle.inherited, [cycle.rate] * len(cycle.stages)))
    if math.isinf(cycle.ends[-1]) and cycle.reliability(np.array([_LONGEST]))[0] * _LONGEST > 1e-12 * mean:
        raise NumberError(
            "stages: the last stage has too little hazard for a finite mean life; give it an end, or a rate above 0"
        )
    return mean


def _area(stage: Stage, inherited: float, rate: float) -> float:
    """Gauss and Legendre's rule on each panel."""
    edges = _panel_edges(stage, rate)
    nodes, weights = gauss_rule(_NODES)
    widths = np.diff(edges)[:, None]
    t = edges[:-1, None] + widths * nodes
    return float((weights * np.exp(np.log(widths) - rate * t - inherited - stage.gathered(t))).sum())


def _panel_edges(stage: Stage, rate: float) -> Floats:
    by_rate = stage.start + _LEVELS / rate if rate else np.full_like(_LEVELS, np.inf)
    marks = np.stack([stage.time_to_gather(_LEVELS), by_rate]).clip(stage.start, min(stage.end, _LONGEST))
    last = marks[:, -1].min()
    # A power of t is smooth only from a time to its double, so the panels halve towards 0.
    first = max(stage.start, marks[:, np.searchsorted(_LEVELS, 1)].min() * 1e-17, 1 / _LONGEST)
    doublings = np.exp2(np.arange(math.log2(first), math.log2(max(last, first))))
    return np.unique(np.concatenate([[stage.start], marks.ravel(), doublings]).clip(stage.start, last))
