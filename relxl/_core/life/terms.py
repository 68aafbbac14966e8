"""The likelihood row by row, for models in which the rows do not all follow one law."""

from dataclasses import dataclass

import numpy as np

from relxl._core.life.likelihood import Sample, failure_terms, interval_terms, point_terms
from relxl._core.numerics import Floats, Indices


@dataclass(frozen=True)
class Terms:
    """A sample's points in one list. A late entry is a suspension with a count below 0."""

    sample: Sample
    y: Floats
    counts: Floats
    items: Indices
    """Each point's row in the data."""

    @classmethod
    def of(cls, sample: Sample) -> "Terms":
        entered = sample.entered._replace(counts=-sample.entered.counts)
        y, counts, items = zip(sample.exact, sample.below, sample.between, sample.above, entered, strict=True)
        return cls(sample, np.concatenate(y), np.concatenate(counts), np.concatenate(items))

    @property
    def failing(self) -> int:
        """How many points are failures. They come first."""
        return len(self.sample.exact.y) + len(self.sample.below.y) + len(self.sample.between.y)

    def at(self, mu: Floats, sigma: Floats) -> Floats:
        """The six of `Slopes` on the first axis and the points on the last. The sample's log-Jacobian is left out."""
        sample, standard = self.sample, self.sample.law.standard
        z = (self.y - mu) / sigma
        first_below, first_between = len(sample.exact.y), len(sample.exact.y) + len(sample.below.y)
        exact, above = z[..., :first_below], z[..., self.failing :]
        log_density, first, second = standard.density_terms(exact)
        parts = [point_terms(exact, log_density - np.log(sigma), first, second, is_density=True)]
        if (below := z[..., first_below:first_between]).shape[-1]:
            parts.append(point_terms(below, *failure_terms(standard, below)))
        if (between := z[..., first_between : self.failing]).shape[-1]:
            parts.append(interval_terms(standard, between, sample.widths / sigma))
        if above.shape[-1]:
            parts.append(point_terms(above, *standard.survival_terms(above)))
        return np.concatenate(parts, axis=-1)
