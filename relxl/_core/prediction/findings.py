"""What there is to say about the parts, once a model has been evaluated for them."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial

import numpy as np

from relxl._core.numerics import Floats
from relxl._core.prediction.expressions import excess
from relxl._core.prediction.steps import Factor, Named, Warn, named_in
from relxl._core.prediction.trace import Noted, Rows, Trace
from relxl._core.wording import listed

Finding = tuple[Rows, Callable[[int], str]]
"""The parts concerned, and the sentence for any one of them."""


def caught_by(check: Warn, trace: Trace, rows: Rows) -> Finding | None:
    """The sentence follows the values that the check reads."""
    caught = rows & (check.condition.evaluate(trace, rows) == 1)
    if not np.count_nonzero(caught):
        return None
    read = {named: trace.values[named] for named in named_in(check.condition) if named in trace.values}

    def sentence(row: int) -> str:
        facts = [f"{named} is {named.show(values[row])}" for named, values in read.items() if not np.isnan(values[row])]
        return f"{listed(facts, 'and')}: {check.sentence}" if facts else check.sentence

    return caught, sentence


def unusual(trace: Trace, reached: Iterable[Named]) -> Iterator[Finding]:
    def sentence(named: Named, values: Floats, row: int) -> str:
        usual = ", or ".join(named.usual_range(unit) for unit in named.unit.offered)
        outside = f"outside the model's range ({usual})"
        return f"{named} is {named.show(values[row])}, {outside}; treat the rate with care"

    for named in (named for named in reached if named.usual != (None, None)):
        values, (low, high) = trace.values[named], named.usual
        low = -np.inf if low is None else low * (1 - named.leeway)
        high = np.inf if high is None else high * (1 + named.leeway)
        if np.count_nonzero((values < low) | (values > high)):
            rows = (excess(values, low) < 0) | (excess(values, high) > 0)
            if rows.any():
                yield rows, partial(sentence, named, values)


def perfect(trace: Trace, rates: Floats) -> Iterator[Finding]:
    def sentence(row: int) -> str:
        zeros = (n.name for n, values in trace.values.items() if isinstance(n, Factor) and values[row] == 0)
        return f"the rate is 0, a part that never fails, since {next(zeros, 'every term')} is 0; check the inputs"

    if np.count_nonzero(rates == 0):
        yield rates == 0, sentence


def out_of_reach(trace: Trace) -> Iterator[tuple[Rows, str]]:
    if np.isfinite(list(trace.values.values())).sum() == np.count_nonzero(list(trace.reached.values())):
        return
    for named, values in trace.values.items():
        rows = trace.reached[named] & ~np.isfinite(values)
        if rows.any():
            yield rows, f"{named} is too large or too small to calculate; check the inputs and their units"


def what_is_missing(trace: Trace, named: Mapping[str, Named]) -> str:
    """All of it at once: ``pressure (MPa or psi); either rated_temperature (°C or °F), or material``."""
    groups: dict[tuple[bytes, Noted | None], list[Named]] = {}
    for (needed, alternative), rows in trace.missing.items():
        if alternative is not None:
            rows = rows > trace.missing.get((needed, None), False)
        if rows.any():
            groups.setdefault((rows.tobytes(), alternative), []).append(named[needed.name])
    wanted = []
    for (which, alternative), needs in groups.items():
        names = listed(map(_with_unit, needs), "and")
        place = trace.parts.place(np.frombuffer(which, dtype=np.bool_))
        either = names if alternative is None else f"either {_with_unit(named[alternative.name])}, or {names}"
        wanted.append(f"{either} in {place}" if place else either)
    return f"inputs: some are missing; give {'; '.join(wanted)}"


def _with_unit(item: Named) -> str:
    return f"{item} ({listed(unit.label for unit in item.unit.offered)})" if item.unit.label else item.name
