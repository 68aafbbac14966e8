import pytest

from tests.functions.life.samples import published
from tests.support import outcome

EARLY = [[1, 30, 400, 900, 1000, 1000], list("FFFFFS"), [1, 1, 1, 1, 1, 20_000]]


@pytest.mark.parametrize("law", ["weibull", "lognormal", "exponential"])
def test_a_b10_far_beyond_the_data_is_warned_of(law):
    assert "times the longest life observed, 1000" in outcome("LIFE_FIT", law, *EARLY).message
    notes = {row[0]: row[-1] for row in outcome("LIFE_COMPARE", *EARLY).grid}
    assert "times the longest life observed" in notes[law]


def test_a_mean_far_beyond_the_data_is_warned_of_where_b10_is_not():
    assert "Warning: mean is " in outcome("WEIBULL_FIT", *EARLY[:2], [5, 2, 1, 1, 1, 90]).message


def test_a_fit_with_no_failures_far_beyond_the_data_is_warned_of():
    assert "b10 is 110 times" in outcome("WEIBULL_FIT", 100, "S", 1000, None, None, None, None, 1).message


@pytest.mark.parametrize("name", ["bearing_cage", "genfan", "turbine"])
def test_ordinary_heavy_censoring_is_not(name):
    assert outcome("WEIBULL_FIT", published(name)).message == "OK"


def test_one_failure_is_warned_of_even_where_the_shape_is_known():
    assert "only one failure" in outcome("WEIBULL_FIT", [100, 200], ["F", "S"], *[None] * 5, 2).message
    assert "only one failure" in outcome("LIFE_FIT", "exponential", [100, 200], ["F", "S"]).message
    assert outcome("WEIBULL_FIT", [100, 200], ["F", "F"], *[None] * 5, 2).message == "OK"


AGES = [100, 250, 420, 500, 690, 800, 880, 1000]


@pytest.mark.parametrize(
    "call",
    [
        ("WEIBULL_FIT", AGES, None, None, None, None),
        ("LIFE_SURVIVAL", AGES, None),
        ("REPAIR_FIT", AGES),
        ("REPAIR_MCF", AGES, None),
        ("LIFE_FORECAST", [["weibull", "estimate"], ["shape", 2], ["scale", 1000]], AGES, 500, None),
        ("LIFE_PROCESS", AGES),
        ("LIFE_PROCESS_GROUPED", [100, 200, 300], [200, 300, 400], [10, 20, 10]),
    ],
    ids=lambda call: call[0],
)
def test_a_significance_level_given_as_the_confidence_gets_a_warning(call):
    assert "did you mean 0.95?" in outcome(*call, 0.05).message
    assert "did you mean" not in outcome(*call, 0.95).message
