"""The pumps were worked out with SciPy directly, and agree with SurPyval 0.30, RePyability 0.15 and a simulation."""

import math
from functools import reduce

import numpy as np
import pytest
from scipy import stats

import relxl
from tests.support import estimates, outcome, refusal, table_rows

# ReliaSoft's warranty example. Its published fit by `end` is 2.4928 and 6.6951; the other figures are R's survival's.
SHIPPED, RETURNS = [100, 140, 150], [[3, 3, 5], [None, 2, 4], [None, None, 4]]


def weibull(shape, scale):
    return [["weibull", "estimate"], ["shape", shape], ["scale", scale]]


def test_pumps_of_five_ages():
    rows = table_rows("LIFE_FORECAST", weibull(2.2, 9000), [0, 1500, 4000, 7000, 11000], 4000, [12, 20, 15, 8, 5], 0.9)
    assert rows["first_failures"] == pytest.approx([23.02165195, 17, 29])
    assert (rows["renewal_failures"][0], rows["spares"][0]) == pytest.approx((24.12058056, 29), rel=1e-5)
    assert (rows["spares_with_fit"][0], rows["bounds"][0]) == ("", "the law is taken as known")


@pytest.mark.parametrize(("units", "horizon"), [(1, 0.001), (1, 150), (40, 0.7), (1000, 12), (10**8, 0.003)])
def test_a_constant_rate_gives_binomial_and_poisson_counts(units, horizon):
    rows = table_rows("LIFE_FORECAST", weibull(1, 1), 0.3, horizon, units)
    first = stats.binom(units, -math.expm1(-horizon))
    assert rows["first_failures"] == pytest.approx([first.mean(), *first.ppf([0.025, 0.975])])
    assert rows["renewal_failures"][0] == pytest.approx(units * horizon, rel=1e-5)
    assert rows["spares"][0] == stats.poisson.ppf(0.95, units * horizon)


def test_many_units_of_different_ages():
    ages = np.random.default_rng(0).uniform(0, 3000, 5000)
    rows = table_rows("LIFE_FORECAST", weibull(1, 2000), ages, 500)
    assert rows["first_failures"][1:] == stats.binom.ppf([0.025, 0.975], 5000, -math.expm1(-0.25)).tolist()
    assert rows["renewal_failures"][0] == pytest.approx(1250, rel=2e-4)
    assert rows["spares"][0] == stats.poisson.ppf(0.95, 1250)


@pytest.mark.parametrize("shape", [0.5, 1.7, 6])
def test_a_long_horizon_follows_the_renewal_theorem(shape):
    life = stats.weibull_min(shape)
    lives = 100 if shape < 1 else 40
    expected = lives + (life.var() / life.mean() ** 2 - 1) / 2
    found = estimates("LIFE_FORECAST", weibull(shape, 1), 0, lives * life.mean())["renewal_failures"]
    assert found == pytest.approx(expected, rel=1e-4)


def test_the_allowance_for_the_fit_restores_the_coverage():
    random, covered = np.random.default_rng(2), []
    for _ in range(150):
        lives = 1000 * random.weibull(2, 300)
        data = [["time", "status"], *([min(life, 250), "F" if life < 250 else "S"] for life in lives)]
        rows = table_rows("LIFE_FORECAST", outcome("WEIBULL_FIT", data).grid, data, 250, None, 0.9)
        failed = ((lives >= 250) & (lives < 500)).sum()
        covered.append([rows[label][1] <= failed <= rows[label][2] for label in ("first_failures", "first_with_fit")])
    as_known, with_fit = np.mean(covered, axis=0)
    assert as_known < 0.6
    assert with_fit == pytest.approx(0.9, abs=0.06)


@pytest.mark.parametrize(
    ("convention", "law", "returns"),
    [
        ("end", (2.492775492, 6.695052893), (28.59229369, 57.43950664, 80.29151594)),
        (None, (1.39370104, 15.35111813), (15.40040148, 30.48380705, 44.16848034)),
    ],
)
def test_a_warranty_chart_with_future_sales(convention, law, returns):
    fit = relxl.call("WEIBULL_FIT", relxl.call("LIFE_WARRANTY", SHIPPED, RETURNS, convention, 4))
    assert (fit[1][1], fit[2][1]) == pytest.approx(law)
    ages, units, starts = [3, 2, 1, 0, 0], [89, 134, 146, 120, 130], [None, None, None, 1, 2]
    found = [estimates("LIFE_FORECAST", fit, ages, h, units, None, 4, starts)["first_failures"] for h in (1, 2, 3)]
    assert found == pytest.approx(returns)


def test_a_chart_with_headings_labels_and_spare_cells():
    chart = [["Lot", 45839, 45870, 45901, None], ["June", 3, 3, 5], ["July", 0, "2", 4], ["August", "", 0, 4], []]
    clean = relxl.call("LIFE_WARRANTY", SHIPPED, RETURNS)
    assert relxl.call("LIFE_WARRANTY", ["Shipped", *SHIPPED, None], chart) == clean
    assert relxl.call("LIFE_WARRANTY", [SHIPPED], RETURNS) == clean


def test_a_lot_older_than_the_warranty_is_suspended_at_its_end():
    result = outcome("LIFE_WARRANTY", SHIPPED, RETURNS, "end", 2)
    assert [row[:3] for row in result.grid[1:]] == [[1, "F", 9], [1, "S", 146], [2, "F", 7], [2, "S", 94 + 134]]
    assert "5 came after the warranty" in result.message


@pytest.mark.parametrize(
    ("shipped", "returns", "words"),
    [
        (SHIPPED, [[3, 3, 5], [2, 4], [4]], "row 2, column 1: 2 comes before this lot was shipped"),
        ([*SHIPPED, 390], [*RETURNS, [3, 5, 13]], "row 4, column 1: 3 comes before"),
        (SHIPPED, [[3, 3, 5, 11], [None, 2, 4, 6], [None, None, 4, 4]], "each lot's total"),
        ([10, 140, 150], RETURNS, "shipped, row 1: 10 were shipped, but 11 came back"),
        ([100, None, 150], RETURNS, "type 0 for a period"),
        ([None, 140, 150], RETURNS, "row 1: has no lot beside it"),
        (SHIPPED, [[3, 3, 5], [0, 4], [0]], "as if the columns were ages"),
        (SHIPPED[:2], RETURNS, "give a row beside each lot"),
    ],
)
def test_a_chart_that_cannot_be_read(shipped, returns, words):
    assert words in refusal("LIFE_WARRANTY", shipped, returns)[1]


def test_dashes_and_crosses_in_a_chart():
    filled = relxl.call("LIFE_WARRANTY", SHIPPED, [[3, "-", 5], ["x", 2, 4], ["–", "n/a", 4]])
    assert filled == relxl.call("LIFE_WARRANTY", SHIPPED, [[3, 0, 5], [None, 2, 4], [None, None, 4]])


@pytest.mark.parametrize(
    ("returns", "words"),
    [
        ([[None, *row] for row in RETURNS], "every lot's first period is blank"),
        ([[*row, 0, 0] for row in RETURNS], "none came after column 3"),
        ([[3, 2, 5, 4, 1, 6], [None, None, None, 2, 4, 1]], "each lot starts 3 columns after"),
        ([[3, 1], [None, 2, 1], [None, None, 1, 1], [None, None, None, 3]], "none came after 2 periods"),
        ([[9, 8, 0, 0], [0, 7, 9, 0], [0, 0, 8, 6], [0, 0, 0, 7]], "none came after 2 periods"),
        (np.triu(np.random.default_rng(0).poisson(2, (8, 8))).cumsum(axis=1), "running totals"),
        ([[2, 3, 3, 5], [None, 1, 3, 4], [None, None, 2, 2], [None, None, None, 1]], "running totals"),
    ],
)
def test_a_chart_that_may_mean_something_else(returns, words):
    assert words in outcome("LIFE_WARRANTY", [500] * len(returns), returns).message


def test_a_chart_that_is_headed_as_running_totals():
    def message(returns):
        return outcome("LIFE_WARRANTY", ["Shipped", *SHIPPED], [["Cumulative returns", None, None], *returns]).message

    assert "running totals" in message([[3, 6, 11], [None, 2, 6], [None, None, 4]])
    assert message([[3, 2, 5], [None, 2, 4], [None, None, 4]]) == "OK"


@pytest.mark.parametrize("shape", [0.7, 1, 2, 3])
def test_true_charts_are_seldom_doubted(shape):
    random, doubted = np.random.default_rng(1), 0
    chances = np.diff(stats.weibull_min(shape, scale=12 * 10 ** (1 / shape)).cdf(range(13)))
    for size in [50, 500, 5000, 50_000] * 10:
        chart = [[None] * lot + random.poisson(size * chances[: 12 - lot]).tolist() for lot in range(12)]
        doubted += outcome("LIFE_WARRANTY", [size] * 12, chart).message != "OK"
    assert doubted <= 1


def test_a_list_of_lives_gives_its_marked_survivors():
    found = estimates("LIFE_FORECAST", weibull(1, 1), [1, 2, "3+", ">4"], 1)
    assert found["renewal_failures"] == pytest.approx(2, 1e-4)


def test_a_confidence_near_1():
    rows = table_rows("LIFE_FORECAST", weibull(1, 1), 0, 0.1, 1000, 1 - 1e-10)
    assert rows["spares"][0] == stats.poisson.isf(1e-10, 100)


def test_slips_of_unit_are_named():
    assert "ages, row 2: under this law" in outcome("LIFE_FORECAST", weibull(2, 10), [5, 900], 1).message
    assert "more than 500 times" in refusal("LIFE_FORECAST", weibull(2, 3), [1, 2], 8760)[1]
    assert "latest period" in outcome("LIFE_WARRANTY", SHIPPED, [[3, 3, None], [None, 2, None], []]).message


@pytest.mark.parametrize("shape", [0.6, 2.2, 8])
def test_joining_like_rows_of_a_large_fleet_changes_next_to_nothing(shape):
    ages, law = np.random.default_rng(1).uniform(0, 1200, 1000), weibull(shape, 1000)
    whole = table_rows("LIFE_FORECAST", law, ages, 900, None, None, 1500)
    apart = [estimates("LIFE_FORECAST", law, part, 900, None, None, 1500) for part in np.split(ages, 4)]
    assert whole["renewal_failures"][0] == pytest.approx(sum(part["renewal_failures"] for part in apart), rel=1e-4)
    chances = -np.expm1((ages / 1000) ** shape - (np.minimum(ages + 900, 1500) / 1000) ** shape)
    cumulative = np.cumsum(reduce(np.convolve, ([1 - chance, chance] for chance in chances)))
    assert whole["first_failures"] == pytest.approx([chances.sum(), *np.searchsorted(cumulative, [0.025, 0.975])])


def test_the_curve_runs_from_now_to_the_horizon():
    curve = relxl.life_forecast(weibull(1, 100), 0, 60, 50, what="curve")
    assert curve["time"].tolist() == list(range(0, 61, 5))
    failed = stats.binom(50, -np.expm1(-curve["time"] / 100))
    assert curve["first_failures"] == pytest.approx(failed.mean())
    assert curve["upper"].tolist() == failed.ppf(0.975).tolist()
