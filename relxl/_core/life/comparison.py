"""All the laws fitted to the same data, and ranked."""

import math
from dataclasses import dataclass

from relxl._core.life.cautions import warn_of_extrapolation, warn_of_mass_below_zero
from relxl._core.life.data import LifeData
from relxl._core.life.empirical import Steps, anderson_darling, kolmogorov_distance
from relxl._core.life.fitting import Fit, fit_law
from relxl._core.life.laws import LAWS, Law
from relxl._core.problems import NumberError, collecting_warnings, warn

_FEW_FAILURES = 10
_POOR_ANDERSON_DARLING = 2.492
"""The 5% point for a law given in advance. A fitted law lies closer, so it passes this more rarely still."""


@dataclass(frozen=True)
class Entry:
    law: Law
    note: str
    """Why the law has no fit or no rank, or what to know of it."""
    fit: Fit | None = None
    aicc: float = math.inf
    anderson_darling: float = math.inf
    kolmogorov: float = math.inf


def compare_laws(data: LifeData) -> list[Entry]:
    """Best first. Refused only where no law has an estimate."""
    fits: list[Fit] = []
    refusals: dict[Law, NumberError] = {}
    for law in LAWS.values():
        try:
            with collecting_warnings():  # most are about bounds, which a comparison does not show
                fits.append(fit_law(law, data))
        except NumberError as refusal:
            refusals[law] = refusal
    if not fits:
        raise next(iter(refusals.values()))
    steps = None if data.inspected and data.entries is not None else Steps.of(data)
    entries = sorted((_entry(fit, data, steps) for fit in fits), key=lambda entry: entry.aicc)
    _warn_of_ranking(entries, data)
    return entries + [Entry(law, str(refusal)) for law, refusal in refusals.items()]


def aicc(loglik: float, parameters: int, units: float) -> float:
    return 2 * parameters - 2 * loglik + 2 * parameters * (parameters + 1) / (units - parameters - 1)


def _entry(fit: Fit, data: LifeData, steps: Steps | None) -> Entry:
    law, units = fit.distribution.law, data.failures + data.suspensions
    k = len(law.parameters)
    if units <= k + 1 or data.failures < k:
        note, score = f"not ranked: AICc needs at least {k + 2} units, {k} of them failed", math.inf
    else:
        with collecting_warnings() as sentences:
            warn_of_mass_below_zero(fit.distribution)
            warn_of_extrapolation(fit.distribution, data, of_mean=False)
        note, score = next(iter(sentences), ""), aicc(fit.loglik, k, units)
    if steps is None:
        return Entry(law, note, fit, score)
    distance = (
        math.inf if data.inspected or data.entries is not None else anderson_darling(fit.distribution, steps, data)
    )
    return Entry(law, note, fit, score, distance, kolmogorov_distance(fit.distribution, steps, data))


def _warn_of_ranking(entries: list[Entry], data: LifeData) -> None:
    best = entries[0]
    if sum(math.isfinite(entry.aicc) for entry in entries) < 2:
        warn("fewer than two laws can be ranked on these data, so the first is not shown to be best; see the notes")
    elif data.failures < _FEW_FAILURES:
        warn(f"fewer than {_FEW_FAILURES} failures can hardly tell one law from another; choose by how the part fails")
    elif not data.suspensions and _POOR_ANDERSON_DARLING < best.anderson_darling < math.inf:
        warn(
            f"even the best law, {best.law.name}, fits poorly (Anderson-Darling {best.anderson_darling:.3g}); "
            "look at the probability plot for mixed failure modes or rounded times"
        )
