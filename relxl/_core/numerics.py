"""Array types and arithmetic that all the mathematics shares."""

import math
from functools import cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

_SHORT = 8192


def log_complement(log_p: ArrayLike) -> Floats:
    """ln(1 - p) from ln p, keeping full precision with p near 0 and near 1."""
    log_p = np.asarray(log_p, dtype=np.float64)
    with np.errstate(divide="ignore"):
        is_likely = log_p > -math.log(2)
        likely = np.count_nonzero(is_likely)
        if likely == log_p.size:
            return np.asarray(np.log(-np.expm1(log_p)))
        result = np.asarray(np.log1p(-np.exp(log_p)))
        if likely:
            result[is_likely] = np.log(-np.expm1(log_p[is_likely]))
    return result


def dot(left: Floats, right: Floats) -> float:
    # BLAS shares a long product among threads, and on a busy machine then waits far longer than it saves.
    if len(left) <= _SHORT:
        return float(left.dot(right))
    return sum(float(left[at : at + _SHORT].dot(right[at : at + _SHORT])) for at in range(0, len(left), _SHORT))


def sums_by(groups: Indices, values: Floats, size: int = 0) -> Floats:
    """The sum of the values in each group, numbered from 0."""
    return np.asarray(np.bincount(groups, values, size), dtype=np.float64)


@cache
def gauss_rule(nodes: int) -> tuple[Floats, Floats]:
    """Gauss and Legendre's points between 0 and 1, and their weights."""
    points, weights = np.polynomial.legendre.leggauss(nodes)
    return (1 + points) / 2, weights / 2
