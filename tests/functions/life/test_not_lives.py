"""Tables that would pass for lives: a curve, another quantity, or one row for many units."""

import numpy as np
import pytest

from tests.functions.life.layouts import ALL_FAILED, HOURS, IDS, LETTERS, MIXED, headed, read, refused, table, units
from tests.support import estimates, outcome

CHOSEN_AGES = [100, 200, 500, 1000, 2500]
SURVIVING = np.array([0.99, 0.97, 0.9, 0.75, 0.4])


def message(grid, *settings):
    return outcome("LIFE_DATA", grid, *settings).message


@pytest.mark.parametrize(
    "label",
    [
        *("others (40)", "Other pumps (40)", "40 more units", "+40 more", "and 12 others", "remaining 40", "the rest"),
        *("Rest of fleet (1,200)", "40 units", "lot B (40 pcs)", "x40", "pump ×40", "40x", "n=40", "Units 11-50"),
        *("40 units still running", "остальные (40)", "40 шт."),
    ],
)
@pytest.mark.parametrize("heading", ["Pump", "Remark"])
def test_one_row_for_many_units(label, heading):
    columns = {heading: [*IDS[:-1], label], "Hours": HOURS, "Status": LETTERS}
    assert f'row 11: "{label}" was read as one unit' in message(headed(columns))
    assert read(headed(columns), "ignore", heading) == MIXED
    counts = [1] * 9 + [40]
    assert read(headed(columns | {"Count": counts})) == units(HOURS, LETTERS, counts)


@pytest.mark.parametrize(
    "label",
    [
        *("Pump (2)", "X40", "M8 x 40", "M8x40", "6205-2RS", "Unit 40", "other", "Other 2", "40 more hours"),
        *("2 parts replaced", "remaining 40%", "remaining 2 mm", "Box 40", "Phoenix40", "1 unit"),
    ],
)
def test_a_number_in_a_label_is_seldom_a_count(label):
    assert read(table(Pump=[*IDS[:-1], label], Hours=HOURS, Status=LETTERS)) == MIXED


@pytest.mark.parametrize("heading", ["Remarks", "Work done"])
def test_a_remark_on_a_failure_counts_parts_or_visits(heading):
    def remarked(remark):
        remarks = [remark if row == LETTERS.index("F") else None for row in range(len(HOURS))]
        return headed({"Hours": HOURS, "Status": LETTERS, heading: remarks})

    for remark in ("Seal kit (2 pcs)", "Tripped 3x", "Bearing 6205 x2", "O-ring qty 2"):
        assert read(remarked(remark)) == MIXED
    for remark in ("x3", "3 units", "n=3", "others (3)", "failed x3"):
        assert "was read as one unit" in message(remarked(remark))


@pytest.mark.parametrize("heading", ["Supplier", "Site"])
def test_others_as_a_class_are_no_count(heading):
    assert read(headed({heading: ["Acme", "Others"] * 5, "Hours": HOURS, "Status": LETTERS})) == MIXED


@pytest.mark.parametrize(("heading", "label"), [("No.", "10-49"), ("Unit", "P10 to P49"), ("Batch", "others (40)")])
def test_a_run_of_ids_or_a_batch_on_one_row(heading, label):
    assert "was read as one unit" in message(headed({heading: [*range(1, 10), label], "Hours": HOURS, "F/S": LETTERS}))


def test_one_row_for_many_machines():
    log = table(Machine=["A", "A", "A", "others (40)"], Hours=[100, 400, 900, 900], Status="FFSS")
    assert 'row 5: "others (40)" was read as one machine' in outcome("REPAIR_FIT", log).message


@pytest.mark.parametrize(
    ("heading", "shares"),
    [
        *((heading, SURVIVING) for heading in ("R(t)", "R", "Reliability", "S(t)", "Survival probability", "P(t)")),
        *((heading, 1 - SURVIVING) for heading in ("F(t)", "Unreliability", "CDF")),
        ("Percent surviving", 100 * SURVIVING),
        ("Percent failed", 100 - 100 * SURVIVING),
        ("Reliability [%]", [f"{share:.0%}" for share in SURVIVING]),
    ],
)
@pytest.mark.parametrize("rows", [slice(None), slice(None, None, -1), slice(3)])
def test_a_curve_is_not_lives(heading, shares, rows):
    grid = headed({"Time": CHOSEN_AGES[rows], heading: shares[rows]})
    assert "looks like a curve" in refused(grid)
    assert read(grid, "time", "Time") == units(CHOSEN_AGES[rows])


def test_percentages_are_not_offered_as_counts():
    assert "looks like a curve" in refused(headed({"Time": CHOSEN_AGES, "% failed": [1, 3, 10, 25, 60]}))


@pytest.mark.parametrize("heading", ["R(t)", "y"])
def test_a_curve_at_uneven_ages(heading):
    assert "looks like a curve" in message(headed({"Hours": HOURS, heading: np.exp(-np.array(HOURS) / 20_000)}))


@pytest.mark.parametrize("ages", [HOURS, [100, 150, 200, 350, 400, 500, 650, 800, 1000, 1500]])
@pytest.mark.parametrize(("heading", "before", "more"), [("F(t)", 0.3, 0.4), ("CDF", 0, 0), ("Probability", 0, 1)])
def test_lives_beside_their_own_ranks(ages, heading, before, more):
    ranks = ((np.arange(1, 11) - before) / (10 + more)).round(2)
    assert read(headed({"Hours": ages, heading: ranks})) == units(ages)
    assert read(headed({"Hours": ages, "R(t)": 1 - ranks})) == units(ages)


def test_lives_beside_their_fitted_law_are_seldom_doubted():
    random, doubted = np.random.default_rng(0), 0
    for size in [5, 10, 30, 100] * 15:
        lives = (1000 * random.weibull(2, size)).round() + 1
        law = estimates("WEIBULL_FIT", lives)
        doubted += "curve" in message(
            headed({"Hours": lives, "R(t)": np.exp(-((lives / law["scale"]) ** law["shape"]))})
        )
    assert doubted <= 3


@pytest.mark.parametrize("heading", ["Cost", "Unit price", "Weight (kg)", "Repair cost, $", "Claim [EUR]", "Цена"])
def test_another_quantity(heading):
    alone = headed({heading: HOURS})
    for grid in (alone, [[*row, None] for row in alone], headed({"Pump": IDS, heading: HOURS})):
        assert f'"{heading}" is not an age' in outcome("WEIBULL_FIT", grid).message
        assert read(grid, "time", heading) == ALL_FAILED


@pytest.mark.parametrize(
    "heading", ["Run length", "Length of service", "Speed sensor", "Power supply", "Strength", "Load (kg)", "TTR", "N"]
)
def test_headings_that_lives_and_strengths_have(heading):
    assert read(headed({heading: HOURS})) == ALL_FAILED
