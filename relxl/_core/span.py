"""The numbers between some limits."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from relxl._core.numerics import Floats
from relxl._core.wording import shown


@dataclass(frozen=True)
class Span:
    noun: str
    above: float = -math.inf
    at_least: float = -math.inf
    below: float = math.inf
    at_most: float = math.inf
    whole: bool = False

    def allows(self, value: float) -> bool:
        within = self.above < value < self.below and self.at_least <= value <= self.at_most
        return within and (not self.whole or value.is_integer())

    def allows_each(self, values: Floats) -> NDArray[np.bool_]:
        least = max(math.nextafter(self.above, math.inf), self.at_least)
        most = min(math.nextafter(self.below, -math.inf), self.at_most)
        within = (values >= least) & (values <= most)
        return within & (values == np.floor(values)) if self.whole else within

    @property
    def limits(self) -> str:
        bounds = {"above": self.above, "at least": self.at_least, "below": self.below, "at most": self.at_most}
        stated = " and ".join(f"{word} {shown(bound)}" for word, bound in bounds.items() if math.isfinite(bound))
        if self.whole:
            return f"a whole number, {stated}" if stated else "a whole number"
        return stated or "a finite number"
