"""The fleet, repairs and test-plan templates, with the cases of tests/functions/fleet in them."""

import csv
import math

import pytest

import relxl
from relxl._core.problems import collecting_warnings
from relxl._headless.data_files import read_data
from relxl._templates.catalogue import TEMPLATES
from relxl._templates.fleet.warranty import chart_in
from tests.functions.fleet.test_repairs import FIVE, history

PUMPS = [
    ["Hours", "State", "Quantity"],
    *([age, "running", n] for age, n in ((0, 12), (1500, 20), (4000, 15), (7000, 8), (11000, 5))),
]


@pytest.fixture
def filled(tmp_path):
    def fill(template, rows, **inputs):
        with (tmp_path / "data.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file, delimiter=";").writerows(rows)
        (tmp_path / "new.xlsx").write_bytes(TEMPLATES[template].draft(read_data(tmp_path / "data.csv")))
        return relxl.recalculate(tmp_path / "new.xlsx", inputs=inputs)

    return fill


def test_a_fleet_under_a_known_law(filled):
    book = filled("fleet", PUMPS, Horizon=4000, KnownShape=2.2, KnownScale=9000)
    assert book["Status"] == "OK"
    assert [book[name] for name in ("Expected", "Fewest", "Most", "Spares")] == pytest.approx([23.02165195, 17, 29, 29])


def test_a_fitted_law_gives_the_figures_that_allow_for_it(filled):
    rows = [*PUMPS, *([age, "failed", 1] for age in range(2000, 9000, 500))]
    book = filled("fleet", rows, Horizon=4000, Law="exponential")
    assert book["Expected"] == pytest.approx(60 * -math.expm1(-4000 * 14 / (201_000 + 73_500)))
    forecast = {label: cells for label, *cells in book["Forecast"]}
    assert book["Spares"] == forecast["spares_with_fit"][0] > forecast["spares"][0]
    assert book["Most"] == forecast["first_with_fit"][2] > forecast["first_failures"][2]


def test_a_fleet_s_status_says_what_is_missing(filled):
    assert "Type how long each unit will run" in filled("fleet", PUMPS, KnownShape=2, KnownScale=9000)["Status"]
    assert "needs a known shape" in filled("fleet", PUMPS, Horizon=10, KnownScale=9000)["Status"]
    no_failures = filled("fleet", PUMPS, Horizon=10)
    assert (no_failures["Spares"], "failure" in no_failures["Status"]) == ("", True)


def test_a_warranty_chart_from_a_file(filled):
    rows = [
        ["Returns"],
        ["Lot", "Sold", "Jul", "Aug", "Sep"],
        ["Jun", 100, 3, 3, 5],
        ["Jul", 140, "", 2, 4],
        ["Aug", 150, "", "", 4],
    ]
    book = filled("fleet", rows, WarrantyHorizon=1, Convention="end")
    assert (book["WarrantyStatus"], book["ReturnsExpected"]) == ("OK", pytest.approx(28.59229369))
    rows[3][2] = 9
    assert filled("fleet", rows)["WarrantyStatus"].startswith("returns, row 9, column 1: 9 comes before")


@pytest.mark.parametrize(("title", "last", "warnings"), [("Cumulative", 11, 1), ("Cumulative", 5, 0), ("Fans", 11, 0)])
def test_a_file_that_is_headed_as_running_totals(tmp_path, title, last, warnings):
    path = tmp_path / "returns.csv"
    path.write_text(f"{title}\nLot,Sold,Jul,Aug,Sep\nJun,100,3,6,{last}\nJul,140,,2,6\nAug,150,,,4\n", encoding="utf-8")
    with collecting_warnings() as sentences:
        chart_in(read_data(path))
    assert ["running totals" in sentence for sentence in sentences] == [True] * warnings


def test_a_repair_log_is_kept_as_it_was(filled):
    rows = history(*FIVE, header=("Truck", "Odometer", "Event"))
    book = filled("repairs", rows)
    assert (book["Status"], book["Beta"]) == ("OK", pytest.approx(1.860681318))
    assert [row[:3] for row in book["History"][: len(rows)]] == rows
    rows[0][0] = "Tool"
    assert '"Tool" could be the machine' in filled("repairs", rows)["Status"]


def test_the_example_test_plan():
    book = TEMPLATES["test-plan"].calculate()
    lives = math.log(0.1) / math.log(0.9)
    assert (book["UnitsForOneLife"], book["UnitsNeeded"]) == (math.ceil(lives), math.ceil(lives / 1.5**2))
    assert book["TimeNeeded"] == pytest.approx(1000 * math.sqrt(lives / 6))
    assert [book[name] for name in ("TotalTime", "PlanFailures", "PlanTime")] == pytest.approx(
        [5322.320338, 9, 14205.99029]
    )


def test_a_test_plan_takes_its_shape_from_earlier_lives(filled):
    lives = [["Hours"], [16], [34], [53], [75], [93], [120]]  # ReliaWiki's, whose shape is 1.933
    book = filled("test-plan", lives, Target=0.9, Life=100, Units=6)
    assert book["TimeNeeded"] == pytest.approx(100 * (math.log(0.1) / math.log(0.9) / 6) ** (1 / 1.933), rel=1e-3)
    assert filled("test-plan", lives, Target=0.9, Life=100, Shape=3)["ShapeUsed"] == 3


@pytest.mark.parametrize(
    ("template", "inputs"), [("fleet", {"Horizon": 500}), ("test-plan", {"Target": 0.9, "Life": 500})]
)
def test_the_advice_on_few_failures_can_be_followed(filled, template, inputs):
    rows = [["Hours", "State"], *([age, "failed"] for age in (1200, 2800, 3400, 4300)), [6000, "running"]]
    assert "likelihood" in filled(template, rows, **inputs)["Status"]
    book = filled(template, rows, **inputs, Bounds="likelihood")
    assert book["Status"] == "OK"
    assert ["bounds", "likelihood"] in [row[:2] for row in book["Fit"]]
