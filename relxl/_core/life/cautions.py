"""What a user should know of a fit that exists but rests on little."""

from relxl._core.life.data import LifeData
from relxl._core.life.laws import Life
from relxl._core.problems import warn
from relxl._core.wording import shown

_NOTABLE_MASS_BELOW_ZERO = 0.01
_FAR_B10, _FAR_MEAN = 10, 100
"""In multiples of the longest life observed."""


def warn_of_narrow_bounds(failures: float, *, has_likelihood: bool) -> None:
    way_out = "fit with the bounds likelihood" if has_likelihood else "add failures"
    warn(
        f"with only {shown(failures)} failed, Wald bounds are too narrow and miss far more often than they claim; "
        f"{way_out}"
    )


def warn_of_mass_below_zero(life: Life) -> None:
    if life.threshold < 0:
        warn(
            f"the threshold is below 0, so {life.failed_fraction(0):.2%} of units fail before time 0; "
            "unless they age before use, take the two-parameter weibull"
        )
    elif not life.law.logarithmic and (early := life.failed_fraction(0)) > _NOTABLE_MASS_BELOW_ZERO:
        warn(
            f"this normal law has {early:.1%} of units failing before time 0; for early lives take weibull or lognormal"
        )


def warn_of_extrapolation(life: Life, data: LifeData, *, of_mean: bool = True) -> None:
    """Bounds allow for chance, but not for a law that stops holding outside the ages observed."""
    longest, b10, mean = float(data.end_times.max()), life.b10, life.mean if of_mean else 0.0
    for name, figure, far in (("b10", b10, _FAR_B10), ("mean", mean, _FAR_MEAN)):
        if figure > far * longest > 0:
            warn(
                f"{name} is {times_as_long(figure / longest)} the longest life observed, {shown(longest)}, so it rests "
                "on the law and not on the data; rely on the fit only near the ages observed"
            )
            return
    if data.first_entry and b10 < data.first_entry:
        warn(
            f"b10 lies before the youngest age watched, {shown(data.first_entry)}, so it rests on the law and not on "
            "the data; add units that were watched from new"
        )


def times_as_long(ratio: float) -> str:
    return f"{float(f'{ratio:.2g}'):,.0f} times" if ratio < 1e12 else "over a million million times"
