"""The three larger cases were worked out with SciPy directly, and agree with RePyability 0.15."""

import math

import mpmath
import numpy as np
import pytest
from scipy import stats

from tests.support import estimates, flat, outcome, refusal

MIXED = (
    ["0", "1", "2", "2.1", "2.2", "3", "3.1", "3.2", "3.3"],
    [None, 1, None, 1.8, 2.4, None, 1.3, 1.3, 1],
    [None, 60000, None, 9000, 7000, None, 15000, 15000, 20000],
)
MIXED_LINKS = ["series", "", "parallel", "", "", "2 of 3", "", "", ""]
SPARED = (
    ["0", "1", "1.1", "1.2", "2", "2.1", "2.2", "2.3", "3"],
    [None, None, 1.5, 1.5, None, 1, 1, 1, 2.5],
    [None, None, 1000, 1000, None, 800, 800, 1200, 5000],
)
SPARED_LINKS = ["series", "standby", "", "", "Cold standby", "", "", "", ""]


def group(link, shapes, scales):
    ids = [str(number) for number in range(len(scales) + 1)]
    return (ids, [None, *shapes], [None, *scales]), [link, *[None] * len(scales)]


def test_series_parallel_and_two_of_three():
    assert flat("SYSTEM_RELIABILITY", *MIXED, [0, 4000], MIXED_LINKS) == pytest.approx([1, 0.8225975952])
    life = estimates("SYSTEM_LIFE", *MIXED, MIXED_LINKS)
    assert (life["mttf"], life["b10"]) == pytest.approx((7153.069732, 2947.180969))
    importance = flat("SYSTEM_RELIABILITY", *MIXED, 4000, MIXED_LINKS, "importance")
    assert [importance[row] for row in (1, 3, 8)] == pytest.approx([0.8793067378, 0.1984437188, 0.2445533379])


def test_a_weibull_pair_and_an_exponential_trio_in_cold_standby():
    assert flat("SYSTEM_RELIABILITY", *SPARED, [0, 1000], SPARED_LINKS) == pytest.approx([1, 0.7284510606])
    life = estimates("SYSTEM_LIFE", *SPARED, SPARED_LINKS)
    assert (life["mttf"], life["b10"]) == pytest.approx((1471.781504, 649.0199953))
    importance = flat("SYSTEM_RELIABILITY", *SPARED, 1000, SPARED_LINKS, "importance")
    assert [importance[row] for row in (1, 4, 8)] == pytest.approx([0.8870722962, 0.8066264669, 0.7415992396])
    assert importance[2:4] == ["", ""]


def test_availability():
    state = estimates("SYSTEM_AVAILABILITY", *MIXED, [None, 8, None, 24, 36, None, 4, 4, 12], MIXED_LINKS)
    labels = "availability", "unavailability", "failure_frequency", "mean_up", "mean_down"
    expected = 0.999849013, 0.0001509870127, 1.801848753e-05, 55490.17427, 8.379560853
    assert [state[label] for label in labels] == pytest.approx(expected)


@pytest.mark.parametrize("count", [2, 7, 200])
def test_like_exponential_spares_follow_the_gamma_law_into_both_tails(count):
    parts, links = group("standby", [1] * count, [50] * count)
    law, chances = stats.gamma(count, scale=50), [1e-12, 1e-6, 0.01, 0.5]
    close = pytest.approx(chances, rel=2e-5, abs=0)
    assert flat("SYSTEM_RELIABILITY", *parts, law.ppf(chances), links, "F") == close
    assert flat("SYSTEM_RELIABILITY", *parts, law.isf(chances), links) == close


@pytest.mark.parametrize("seed", range(12))
def test_the_mean_lives_of_spares_add_up_however_unlike_they_are(seed):
    random = np.random.default_rng(seed)
    shapes, scales = np.exp(random.uniform(-1.5, 4.5, 3)), np.exp(random.uniform(0, 12, 3))
    parts, links = group("standby", shapes, scales)
    mean = sum(scale * math.gamma(1 + 1 / shape) for shape, scale in zip(shapes, scales, strict=True))
    assert estimates("SYSTEM_LIFE", *parts, links)["mttf"] == pytest.approx(mean, rel=1e-5)


@pytest.mark.parametrize("t", [30, 900, 1100, 4000])
def test_an_early_failing_part_with_a_sharp_spare_against_mpmath(t):
    def spare_lasts(hazard):
        return mpmath.exp(-hazard - ((t - 500 * hazard**2.5) / 1000) ** 20)

    whole = (t / 500) ** 0.4
    expected = math.exp(-whole) + mpmath.quad(spare_lasts, np.linspace(0, whole * (1 - 1e-14), 41).tolist())
    parts, links = group("standby", [0.4, 20], [500, 1000])
    assert flat("SYSTEM_RELIABILITY", *parts, t, links) == pytest.approx([float(expected)], rel=2e-6)


def test_whole_assemblies_and_other_standby_groups_can_stand_by():
    ids = ["0", "1", "1.1", "1.2", "2", "2.1", "2.2"]
    scales = [None, None, 200, 200, None, 100, 100]  # two of 200 in series last as one of 100
    links = ["standby", None, None, None, "standby", None, None]
    assert flat("SYSTEM_RELIABILITY", ids, 1, scales, 350, links) == pytest.approx([stats.gamma.sf(3.5, 3)])


@pytest.mark.parametrize(("shape", "scale"), [(0.1, 1e9), (0.5, 3), (3, 1e-6), (200, 1e12)])
def test_like_parts_in_series_are_one_weibull(shape, scale):
    together = scale / 1000 ** (1 / shape)
    life = estimates("SYSTEM_LIFE", list(range(1, 1001)), shape, scale)
    assert life["mttf"] == pytest.approx(together * math.gamma(1 + 1 / shape), rel=1e-9, abs=0)
    assert life["b10"] == pytest.approx(together * (-math.log(0.9)) ** (1 / shape), rel=1e-9, abs=0)


def test_exponential_parts_in_parallel_last_the_harmonic_sum():
    parts, links = group("parallel", [1] * 50, [10] * 50)
    assert estimates("SYSTEM_LIFE", *parts, links)["mttf"] == pytest.approx(sum(10 / k for k in range(1, 51)), rel=1e-9)


def test_standby_is_refused_where_it_cannot_be_worked_out():
    assert "links, row 2: availability cannot" in refusal("SYSTEM_AVAILABILITY", *SPARED, 5, SPARED_LINKS)[1]
    assert "SYSTEM_RELIABILITY" in refusal("REL_TREE", ["0", "1", "2"], [None, 0.9, 0.9], ["standby", None, None])[1]


def test_slips_are_named():
    assert "shapes, row 2: is blank" in refusal("SYSTEM_LIFE", [1, 2], [2, None], [100, 100])[1]
    assert "shapes, row 1: 9000 is not a Weibull shape" in refusal("SYSTEM_LIFE", [1, 2], [9000, 7000], [2, 1])[1]
    assert "for a rate, give 1 / rate" in outcome("SYSTEM_LIFE", [1, 2], 1, [2e-5, 4e-5]).message
    assert "scales, row 1: 50 went unused" in outcome("SYSTEM_LIFE", ["1", "1.1"], 1, [50, 100]).message


@pytest.mark.parametrize(("heading", "is_other"), [("Age [years]", True), ("Hours", False), ("t", False)])
def test_ages_in_another_unit_than_the_lives(heading, is_other):
    result = outcome("SYSTEM_RELIABILITY", ["id", 1], 1, ["scale [h]", 1000], [heading, 1, 2])
    assert ("give both in one unit" in result.message) == is_other


def test_headings_that_speak_of_a_rate_or_of_two_units_warn():
    ids = ["id", 1, 2]
    assert "were read as lives" in outcome("SYSTEM_LIFE", ids, 1, ["Rate per 10^6 h", 20, 30]).message
    mixed = outcome("SYSTEM_AVAILABILITY", ids, 1, ["MTBF [years]", 20, 30], ["MTTR, h", 8, 8])
    assert "give both in one unit" in mixed.message
    assert outcome("SYSTEM_AVAILABILITY", ids, 1, ["MTBF (hours)", 2e4, 3e4], ["MTTR, h", 8, 8]).message == "OK"


@pytest.mark.parametrize(
    ("heading", "is_other"),
    [("MTBF [weeks]", True), ("MTBF [Jahre]", True), ("MTBF [1000 h]", True), ("Part's life, Std", False)],
)
def test_lives_in_another_unit_than_the_repairs(heading, is_other):
    result = outcome("SYSTEM_AVAILABILITY", ["id", 1, 2], 1, [heading, 2e4, 3e4], ["MTTR, h", 8, 8])
    assert ("give both in one unit" in result.message) == is_other


def test_a_machine_that_all_but_never_stops_still_has_an_availability():
    parts, links = group("parallel", [1] * 200, [1e5] * 200)
    found = estimates("SYSTEM_AVAILABILITY", *parts, 1, links)
    assert (found["availability"], found["mean_up"]) == (1, "")
