"""A parts list as people keep it gives the same machine, or a message."""

import math

import pytest

import relxl
from tests.functions.parts.gearbox import by_id
from tests.support import outcome, refusal

# Two pumps of three seals and a shaft each, and a controller: 2 * (3 * 1 + 2) + 10 = 20
NAMES = ["Pump", "Seal", "Shaft", "Controller"]
REST = {"Qty": [2, 3, None, 1], "Rate": [None, 1, 2, 10], "Unit": [None, *["per 10^6 h"] * 3]}
PLAIN = {"Id": ["1", "1.1", "1.2", "2"], "Part": NAMES, **REST}


def table(columns, *more_rows):
    return [list(columns), *map(list, zip(*columns.values(), strict=True)), *more_rows]


def without(*headings):
    return {heading: cells for heading, cells in PLAIN.items() if heading not in headings}


def summary(parts):
    return dict(outcome("PARTS_PREDICT", parts, *[None] * 6, "summary").grid)


@pytest.mark.parametrize(
    "parts",
    [
        table(PLAIN),
        [["Pump set, rev. B"], [], *table(PLAIN)],
        table(PLAIN, [], [None, "Total", 6, 13]),
        table(PLAIN, ["TOTAL:", None, None, 13]),
        table({"Level": [1, 2, 2, 1], **without("Id")}),
        table({"No.": [1, 2, 3, 4], "Level": [".1", "..2", "..2", ".1"], **without("Id")}),
        table({"Ref": ["P1", "S1", "W1", "U1"], "Parent": [None, "P1", "p1", None], **without("Id")}),
        table({**PLAIN, "Id": ["Pump", "Pump.Seal", "pump.W", "U1"]}),
        table({**PLAIN, "Qty": ["2x", "3 pcs", " ", "1"]}),
        table({**PLAIN, "Mass [kg]": [5, 1, 2, 1], "Part no.": [1001, 2002, 3003, 4004], "Colour": ["red"] * 4}),
        table({**PLAIN, "ignore: old qty": [1, 1, 1, 1]}),
        table({**without("Rate", "Unit"), "Unit": ["pcs"] * 4, "Failure rate in FIT": [None, 1e3, 2e3, 1e4]}),
        table({**without("Rate", "Unit"), "MTBF": [None, 1e6, 5e5, 1e5 / 8760], "Unit": [None, "h", None, "years"]}),
        table({**without("Unit"), "Rate": [None, "1000 FIT", "2e-6 per hour", "100000 MTBF"]}),
        table({"Part": ["Seal", "Shaft", "Total oil pump"], "Qty": [6, 2, 1], "FIT": [1e3, 2e3, 1e4], "Id": [*"abc"]}),
    ],
)
def test_ways_of_writing_one_machine(parts):
    assert (summary(parts)["rate"], summary(parts)["status"]) == (pytest.approx(20), "OK")


@pytest.mark.parametrize(
    ("columns", "sentence"),
    [
        ({**without("Qty"), "Stck": REST["Qty"]}, '"Stck" could be the quantity'),
        ({**without("Qty"), "Needed": ["2x", "3x", None, "1x"]}, '"Needed" could be the quantity'),
        ({**without("Qty"), "n": [1, 2, 3, 4]}, '"n" could be the quantity'),
        ({**without("Qty"), None: REST["Qty"]}, "could be the quantity"),
        ({**PLAIN, "Total qty": [2, 6, 2, 1]}, '"Total qty" could change a part\'s quantity'),
        ({**PLAIN, "DNP": [None, "x", None, None]}, '"DNP" could change'),
        ({**PLAIN, "Duty": [1, 0.5, 1, 1]}, '"Duty" could change a part\'s rate'),
        ({**without("Unit"), "Basis": REST["Unit"]}, '"Basis" could be the unit'),
        ({**PLAIN, "Arrangement": ["parallel", None, None, None]}, '"Arrangement" could be the link'),
        ({"Part": NAMES, "No.": [2, 3, 7, 1], "FIT": [1, 2, 3, 4]}, "could be the id or the quantity"),
        ({**without("Qty"), "Qty (total)": [2, 6, 2, 1]}, "may not be the number in one of the assembly above"),
        ({**without("Qty"), "Qty (total):": [2, 6, 2, 1]}, "may not be the number in one of the assembly above"),
        ({**without("Rate", "Unit"), "Total rate [FIT]": REST["Rate"]}, "could change a part's rate"),
        ({**without("Rate", "Unit"), "Repair rate per hour": REST["Rate"]}, "could change a part's rate"),
        ({**without("Rate", "Unit"), "FIT x 1000": REST["Rate"]}, "could change a part's rate"),
        ({**without("Rate", "Unit"), "MTBF (cycles)": REST["Rate"]}, "is not in a unit of time"),
        ({**PLAIN, "MTBF": [None, 1, 2, 3]}, "both head the rate"),
    ],
)
def test_a_column_that_could_change_the_answer_is_never_passed_over(columns, sentence):
    assert sentence in refusal("PARTS_PREDICT", table(columns))[1]


@pytest.mark.parametrize(
    ("last", "rate", "status"),
    [
        (["Gearbox total", 6000], 6, "OK"),
        (["Total oil pump", 4000], 10, 'Warning: parts, row 5: "Total oil pump" was counted as a part'),
        (["All", 6000], 12, "Warning: parts, row 5: is the sum of the rows above it"),
        (["R4", 6000], 12, "OK"),
    ],
)
def test_a_total_among_names(last, rate, status):
    found = summary([["Id", "FIT"], ["R1", 1000], ["R2", 2000], ["R3", 3000], last])
    assert (found["rate"], found["status"][: len(status)]) == (pytest.approx(rate), status)


@pytest.mark.parametrize("cells", [[1.5, 1, 1.2, 1.1], ["yes", "no", "yes", "yes"]])
def test_other_numbers_and_marks_draw_a_warning(cells):
    found = summary(table({**PLAIN, "Factor": cells}))
    assert (found["rate"], found["status"][:38]) == (20, 'Warning: parts: "Factor" went unread; ')


@pytest.mark.parametrize(
    ("change", "sentence", "spoilt"),
    [
        ({"Unit": None}, "parts, row 3, Rate: 1 has no unit", {"1", "1.1"}),
        ({"Unit": "hours"}, 'parts, row 3, Rate: "hours" is not a unit for a rate', {"1", "1.1"}),
        ({"Rate": "5 FIT"}, "parts, row 3, Rate: ", {"1", "1.1"}),
        ({"Rate": None}, "parts, row 3: has no rate", {"1", "1.1"}),
        ({"Rate": relxl.CellError.REF}, "parts, row 3, Rate: holds #REF!", {"1", "1.1"}),
        ({"Qty": "AR"}, 'parts, row 3, Qty: "AR" is not a number', {"1", "1.1"}),
        ({"Qty": -1}, "parts, row 3, Qty: -1 is not a quantity", {"1", "1.1"}),
        ({"Id": "1.7.1"}, "parts, row 3, Id: the parent of 1.7.1, 1.7, is missing", {"1", "1.7.1"}),
        ({"Id": None}, "parts, row 3, Id: is blank", {"1", ""}),
        ({"Part": "Subtotal"}, "parts, row 3: is named as a total is", {"1", "1.1"}),
    ],
)
def test_a_fault_stays_in_its_row_and_those_above_it(change, sentence, spoilt):
    columns = {name: [cells[0], change.get(name, cells[1]), *cells[2:]] for name, cells in PLAIN.items()}
    rows = outcome("PARTS_PREDICT", table(columns)).grid
    assert rows[2][-1].startswith(sentence)
    assert {id for id, rate in by_id(rows, "rate").items() if not isinstance(rate, float)} == spoilt
    assert {id for id, status in by_id(rows, "status").items() if status != "OK"} == spoilt
    assert (str(summary(table(columns))["rate"]), sentence in summary(table(columns))["status"]) == ("#VALUE!", True)


def test_a_part_with_quantity_0_needs_no_rate():
    found = summary(table(PLAIN, ["3", "Option", 0], ["3.1", "Its part", 1], ["4", "Spare", 0, "tbd"]))
    assert (found["rate"], found["status"]) == (20, "OK")


def test_the_result_lies_beside_the_list():
    rows = relxl.call("PARTS_PREDICT", [["Title"], *table(PLAIN, [], ["3", "Cap", 1, 4, "per 10^6 h"])], 1000)
    assert [row[0] for row in rows] == ["", "id", "1", "1.1", "1.2", "2", "", "3"]
    assert rows[-1][2:6] == pytest.approx([4, 4 / 24, 250_000, math.exp(-0.004)])


@pytest.mark.parametrize(
    ("last", "doubt"),
    [
        (["System", 1, 9000], "is the sum of the rows above it"),
        (["Average", None, 2000], '"Average" was counted as a part'),
        (["Valve", 1, "1.200"], "was read as 1.2, not 1200"),
        (["Valve", "2?", 500], "type how many are fitted, which may be 0"),
    ],
)
def test_a_last_row_that_may_mean_something_else(last, doubt):
    parts = [["Part", "Qty", "Rate [FIT]"], ["Pump", 2, 1000], ["Fan", 2, 2000], ["Drive", 1, 3000], last]
    assert doubt in summary(parts)["status"]
