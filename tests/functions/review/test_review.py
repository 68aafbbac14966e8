"""DESIGN_REVIEW against plain recursion, RANK_TREE and scipy."""

import math
import random

import pytest
import scipy

import relxl
from tests.functions.parts.gearbox import GEARBOX, HEADER, by_id, changed, reliability
from tests.support import flat, outcome

HOURS = 5000
LIVES = [1200, 2900, 4100, 5200, 6100, 7700]
FIELD = [["id", "time, h", "status", "count"], *(["4.3", life, "F", 1] for life in LIVES), ["4.3", 9000, "S", 30]]
FROM_FIELD = changed(GEARBOX, "4.3", rate=None, unit=None)


def review(rows=GEARBOX, what="parts", target=0.9, field=None, header=HEADER):
    return outcome("DESIGN_REVIEW", target, HOURS, [header, *rows], None, field, what).grid


def one_row_each(rows, id="0", new="0"):
    """The same machine with every unit on a row of its own: its id, the id that it had, its cost and its link."""
    _, _, _, cost, link, *_ = next(row for row in rows if row[0] == id)
    yield new, id, cost, link
    below = [row for row in rows if row[0] != "0" and (row[0].rpartition(".")[0] or "0") == id]
    for number, child in enumerate((row[0] for row in below for _ in range(row[2])), 1):
        yield from one_row_each(rows, child, f"{new}.{number}".removeprefix("0."))


def test_reliabilities_honour_quantities_links_and_units():
    assert len(GEARBOX) == 48
    expected = {row[0]: reliability(GEARBOX, HOURS, row[0]) for row in GEARBOX}
    assert by_id(review(), "reliability") == pytest.approx(expected, rel=1e-12)
    assert set(by_id(review(), "status").values()) == {"OK"}


def test_a_quantity_takes_the_shares_of_as_many_rows():
    ids, origins, costs, links = map(list, zip(*one_row_each(GEARBOX), strict=True))
    expected = dict(zip(origins, flat("RANK_TREE", 0.9, ids, costs, links), strict=True))
    shares = by_id(review(), "share")
    assert shares == pytest.approx(expected, rel=1e-12)
    assert reliability(GEARBOX, HOURS, instead=shares) == pytest.approx(0.9, rel=1e-12)


def test_the_gain_is_the_machine_s_with_all_of_that_row_at_its_share():
    rows, machine = review(target=0.999), reliability(GEARBOX, HOURS)
    shares, reached = by_id(rows, "share"), by_id(rows, "reliability")
    gains = {id: gain for id, gain in by_id(rows, "gain").items() if gain != ""}
    after = {id: reliability(GEARBOX, HOURS, instead={id: max(shares[id], reached[id])}) for id in gains}
    assert gains == pytest.approx({id: value - machine for id, value in after.items()}, abs=1e-14)
    assert min(gains[id] for id in ("4.1.1", "4.2.1", "4.2.2", "2.10")) > 0
    summary = dict(review(what="summary", target=0.999))
    assert summary["improve_first"].split()[0] == max(after, key=after.get)
    assert summary["reliability_after"] == pytest.approx(max(after.values()))


def test_the_importance_is_that_of_one_unit():
    ids, origins, _, links = map(list, zip(*one_row_each(GEARBOX), strict=True))
    reached = by_id(review(), "reliability")
    importances = flat("REL_TREE", ids, [reached[id] for id in origins], links, "importance")
    assert by_id(review(), "importance") == pytest.approx(dict(zip(origins, importances, strict=True)))


def test_the_order_of_the_rows_does_not_matter():
    shuffled = random.Random(1).sample(GEARBOX, len(GEARBOX))
    assert by_id(review(shuffled), "margin") == pytest.approx(by_id(review(), "margin"))


@pytest.mark.parametrize(
    ("heading", "scale"), [("time, h", 1), ("time [days]", 24), ("days", 24), ("Time (days):", 24)]
)
def test_field_lives_are_fitted_and_the_curve_follows_their_law(heading, scale):
    law = scipy.stats.weibull_min
    fitted = law.fit(scipy.stats.CensoredData(LIVES, right=[9000] * 30), 2, floc=0, scale=9000)
    field = [["id", heading, "status", "count"], *([id, time / scale, *rest] for id, time, *rest in FIELD[1:])]
    _, *curve = review(FROM_FIELD, "curve", field=field)
    expected = [reliability(GEARBOX, hours, instead={"4.3": law.sf(hours, *fitted)}) for hours, _ in curve]
    assert ([value for _, value in curve], curve[-1][0]) == (pytest.approx(expected, rel=1e-4), 2 * HOURS)


@pytest.mark.parametrize(("unit", "hours"), [("h", 1), ("days", 24)])
def test_ages_at_entry_are_in_the_unit_of_the_lives(unit, hours):
    spans = [(10, 40), (20, 55), (5, 70), (30, 90), (50, 120), (60, 150), (15, 33), (80, 100)]
    parts = [["id", "cost", "shape"], ["1", 10, 1]]
    field = [["id", f"entry [{unit}]", f"time [{unit}]"], *(["1", *span] for span in spans)]
    header, row = outcome("DESIGN_REVIEW", 0.5, 100, parts, None, field, "estimates").grid
    watched = sum(end - entry for entry, end in spans) * hours
    assert row[header.index("scale")] == pytest.approx(watched / len(spans))  # the exponential law's estimate


def scale_under(heading):
    field = [["id", heading], *(["1", life] for life in (2, 5, 3, 9, 1, 10))]
    header, row = outcome(
        "DESIGN_REVIEW", 0.5, 1, [["id", "cost", "shape"], ["1", 10, 1]], None, field, "estimates"
    ).grid
    return row[header.index("scale")], row[header.index("status")]


@pytest.mark.parametrize(
    ("heading", "hours"),
    [
        *(("Jahre", 8760), ("Alter in Jahren", 8760), ("срок службы лет", 8760), ("Wochen", 168), ("jours", 24)),
        *(("Zeit [Tage]", 24), ("Pump 2 days", 24), ("thousand hours", 1000), ("Hours after 5 years", 1)),
        *(("Betriebsstunden", 1), ("моточасы", 1), ("horas", 1)),
    ],
)
def test_the_unit_of_field_lives_in_other_words(heading, hours):
    assert scale_under(heading)[0] == pytest.approx(5 * hours)  # their mean


@pytest.mark.parametrize("heading", ["Zyklen", "циклы", "revolutions", "Laufleistung", "km in 5 years", "Life 1000 h"])
def test_field_lives_in_another_measure_are_not_taken_as_hours(heading):
    assert "give the lives in hours" in scale_under(heading)[1]


def test_lives_between_dates_are_in_days():
    dated = [["id", "Install date", "Failure date"], *(["4.3", 36_000, 36_000 + life] for life in LIVES)]
    in_hours = [["id", "time"], *(["4.3", 24 * life] for life in LIVES)]
    scales = [by_id(review(FROM_FIELD, "estimates", field=field), "scale")["4.3"] for field in (dated, in_hours)]
    assert scales[0] == pytest.approx(scales[1])


def test_the_lower_bound_is_the_fit_s_one_sided_95_percent():
    fit = relxl.call("WEIBULL_FIT", [row[1:] for row in FIELD], None, None, None, "mle", 0.9, "likelihood")
    lower = by_id(review(FROM_FIELD, "estimates", field=FIELD), "lower")["4.3"]
    assert lower == pytest.approx(relxl.call("LIFE_RELIABILITY", fit, HOURS, "lower"), rel=1e-3)


@pytest.mark.parametrize(
    ("rows", "field", "sentence"),
    [
        (FROM_FIELD, None, "parts, row 42: has no estimate"),
        (GEARBOX, FIELD, "parts, row 42: has too many estimates"),
        (changed(GEARBOX, "4.3", unit=None), None, "parts, row 42, rate: 2 has no unit"),
        (changed(GEARBOX, "4.3", rate=0), None, "parts, row 42: the rate is 0"),
        (FROM_FIELD, [*FIELD, [], ["4.3", "soon", "F", 1]], "row 10"),
        (FROM_FIELD, [*FIELD, ["4.3", relxl.CellError.NA, "F", 1]], "field, row 9"),
        (FROM_FIELD, [["id", "cycles", "status", "count"], *FIELD[1:]], "is not in a unit of time"),
        (FROM_FIELD, [["id", "time, km", "status", "count"], *FIELD[1:]], "is not in a unit of time"),
    ],
)
def test_a_missing_estimate_stays_in_its_part_and_those_above_it(rows, field, sentence):
    found = review(rows, field=field)
    assert sentence in by_id(found, "status")["4.3"]
    assert {id for id, value in by_id(found, "margin").items() if str(value) == "#N/A"} == {"0", "4", "4.3"}
    assert {id for id, status in by_id(found, "status").items() if status != "OK"} == {"0", "4", "4.3"}
    assert by_id(found, "share") == by_id(review(), "share")
    assert [str(value) for _, value in review(rows, "summary", field=field)[:5]] == ["#N/A"] * 5


def test_a_missing_cost_takes_only_the_shares_that_depend_on_it():
    found = review(changed(GEARBOX, "4.1.1", cost=None))
    unshared = {id for id, share in by_id(found, "share").items() if str(share) == "#N/A"}
    assert unshared == {row[0] for row in GEARBOX if row[0].startswith("4.")}
    assert by_id(found, "reliability") == by_id(review(), "reliability")
    assert by_id(found, "status")["4.1.1"].startswith("parts, row 38, cost: is blank")


def test_a_known_reliability_is_both_share_and_estimate():
    rows = [["1", 2, None, 0.99, None], ["2", 1, 5, None, 10], ["3", 1, 5, None, 10]]
    found = review(rows, header=["id", "quantity", "cost", "fixed", "FIT"])
    assert by_id(found, "share") == pytest.approx({"1": 0.99, "2": 0.9**0.5 / 0.99, "3": 0.9**0.5 / 0.99})
    assert (by_id(found, "reliability")["1"], by_id(found, "meets")["1"]) == (pytest.approx(0.99), "yes")
    assert (
        "use up its share"
        in dict(review(rows, "summary", 0.99, header=["id", "qty", "cost", "fixed", "FIT"]))["status"]
    )


@pytest.mark.parametrize(
    ("rows", "status"),
    [
        (
            changed(GEARBOX, "4.2", link="parallel"),
            "Warning: 4.2 Coolers: parts, row 39, link: was read as any one of 3",
        ),
        (changed(GEARBOX, "4.2.2", quantity=2), '4.2 Coolers: parts, row 39, link: "2 of 3" is on a row that has 4'),
        (changed(GEARBOX, "4.1.1", quantity=1.5), '4.1 Oil pumps: parts, row 37, link: "parallel" joins units'),
        (changed(changed(GEARBOX, "4.1.1", quantity=0), "4.1", link=None), "4.1 Oil pumps: parts, row 37: has nothing"),
        (changed(GEARBOX, "0", quantity=3), "parts, row 2, quantity: the target is for one machine"),
    ],
)
def test_doubtful_groups_are_pointed_out(rows, status):
    assert dict(review(rows, "summary"))["status"].startswith(status)


def test_a_part_with_quantity_0_needs_nothing():
    rows = [*GEARBOX, ["6", "Heater", 0, "tbd"], ["4.1.2", "Third pump", 0]]
    assert review(rows, "summary") == review(what="summary")


def test_a_deep_chain_needs_no_recursion():
    rows = [*([level, None, None] for level in range(1, 1200)), [1200, 5, 1000]]
    summary = dict(review(rows, "summary", header=["level", "cost", "FIT"]))
    assert summary["reliability"] == pytest.approx(math.exp(-HOURS / 1e6))
