import math
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

import relxl
from relxl._headless.data_files import read_data
from relxl._templates.catalogue import TEMPLATES
from tests.support import printed

TEMPLATE = Path(__file__).parents[2] / "workbooks" / "allocation.xlsx"


def filled(result, name):
    return [cell for (cell,) in result[name] if cell not in (None, "")]


@pytest.fixture(scope="module")
def paper():
    return relxl.recalculate(TEMPLATE)


@pytest.mark.parametrize(
    ("sheet", "shares", "checks"),
    [
        ("Series", ("0.979814", "0.966584", "0.950297"), ("0.001033", "1.000000", "-0.04576", "0.900000")),
        ("Parallel", ("0.683772", "0.498813", "0.369043"), ("1.000000", "-1.000000", "0.100000", "0.900000")),
        ("Combined", ("0.975190", "0.984421", "0.989587"), ("0.000408", "1.000000", "-0.022276", "0.950000")),
        (
            "Redundant",
            ("0.532697", "0.637369", "0.718595", "0.781628"),
            ("1.000000", "-1.982407", "0.010413", "0.989587"),
        ),
    ],
)
def test_tables_2_to_5_with_their_check_sums(paper, sheet, shares, checks):
    assert filled(paper, f"{sheet}!Shares") == list(map(printed, shares))
    assert paper[f"{sheet}!C12:F12"] == [list(map(printed, checks))]
    assert filled(paper, f"{sheet}!Agrees") == ["yes"] * len(shares)
    assert paper[f"{sheet}!C6"] == "OK"


def test_table_5_follows_table_4_and_the_print_is_then_no_longer_shown():
    result = relxl.recalculate(TEMPLATE, {"Combined!Target": 0.8, "Combined!B21": 40_000})
    share = 0.8 ** ((1 / 40) / (1 / 5 + 1 / 8 + 1 / 40))
    assert filled(result, "Redundant!Shares")[0] == pytest.approx(1 - (1 - share) ** (3 / 18), rel=1e-12)
    assert filled(result, "Redundant!Agrees") == filled(result, "Redundant!PrintedShares") == []
    assert filled(result, "Series!Agrees") == ["yes"] * 3


def test_an_error_in_table_4_reaches_table_5():
    assert relxl.recalculate(TEMPLATE, {"Combined!Target": 95})["Redundant!Target"] is relxl.CellError.NUM


def test_rows_added_with_openpyxl_all_count_however_far_down():
    book = openpyxl.load_workbook(TEMPLATE)
    for number in range(100):
        book["Series"].append([f"Added {number}", 1000])
    result = relxl.recalculate(book)
    assert result.problems + result.warnings == []
    assert filled(result, "Series!Shares")[3:] == pytest.approx([0.9 ** (1 / (100 + 1 / 5 + 1 / 3 + 1 / 2))] * 100)


def test_a_bad_cost_is_explained_in_the_status_cell():
    result = relxl.recalculate(TEMPLATE, {"Series!B21": -200})
    assert result["Series!C6"] == "items, cost, row 21: -200 is not a cost; each must be above 0"
    assert result["Series!F12"] is relxl.CellError.NUM


def test_every_method_meets_a_new_target_with_an_added_item():
    added = {"Methods!A34:J34": [["Hose", 500, 0.95, 0.999, 0.9, 3, 1, 1, 10, 9]], "Methods!Target": 0.85}
    result = relxl.recalculate(TEMPLATE, added)
    for method in ("Cost", "Equal", "Arinc", "Agree", "Feasibility", "Effort", "Optimum"):
        shares = filled(result, f"Methods!By{method}")
        assert (len(shares), math.prod(shares)) == (6, pytest.approx(0.85, rel=1e-9))


def test_a_gap_in_one_method_s_column_is_an_error_in_that_method_alone(paper):
    result = relxl.recalculate(TEMPLATE, {"Methods!F30": ""})
    assert result["Methods!Status"].startswith("AGREE: items, elements, row 30: is blank")
    assert filled(result, "Methods!ByAgree") == [relxl.CellError.VALUE] * 5
    assert result["Methods!ByCost"] == paper["Methods!ByCost"]


def from_file(tmp_path, *rows):
    (tmp_path / "parts.csv").write_text("\n".join(rows), encoding="utf-8")
    return TEMPLATES["allocation"].calculate(read_data(tmp_path / "parts.csv"))


def test_a_parts_list_by_levels_gives_tables_4_and_5(tmp_path):
    pumps = [f"2,Pump {cost},{cost}," for cost in (3000, 4000, 5000, 6000)]
    with pytest.warns(relxl.RelxlWarning, match="the top level was taken"):
        result = from_file(tmp_path, "level,part,cost,link", "1,a,5000,", "1,b,8000,", "1,c,12000,parallel", *pumps)
    assert result.problems == []
    assert filled(result, "Combined!Shares") == list(map(printed, ("0.975190", "0.984421", "0.989587")))
    assert filled(result, "Redundant!Shares")[0] == printed("0.532697")


def test_a_file_s_quantities_and_rates_count(tmp_path):
    result = from_file(tmp_path, "id,cost,quantity,rate,unit", "R1,2,3,1000,FIT", "M1,6,1,500000,MTBF")
    assert filled(result, "Series!Shares") == pytest.approx([*[0.9**0.3] * 3, 0.9**0.1])
    assert filled(result, "Methods!ByArinc") == pytest.approx([*[0.9**0.2] * 3, 0.9**0.4])
    assert (result.problems, filled(result, "Methods!ByAgree")) == ([], [])
    result.save(tmp_path / "filled.xlsx")
    longer = relxl.recalculate(tmp_path / "filled.xlsx", {"Methods!Hours": 50_000})
    assert filled(longer, "Methods!Present") == pytest.approx([*[math.exp(-0.05)] * 3, math.exp(-0.1)])


@pytest.mark.parametrize(
    "rows", [("id,cost,fixed", "1,5,", "2,,0.99"), ("id,cost,link", "0,,2 of 3", "1,5,", "2,5,", "3,5,")]
)
def test_what_one_group_cannot_hold_is_refused(tmp_path, rows):
    with pytest.raises(relxl.InputError, match="use the template parts-list"):
        from_file(tmp_path, *rows)


@pytest.mark.parametrize(("quantity", "link"), [(2, "parallel"), (1, "parallel"), (3, "2 of 3")])
def test_a_link_on_a_part_is_not_taken_for_series(tmp_path, quantity, link):
    with pytest.raises(relxl.InputError, match=f'2 Pump: "{link}" is on a row with no children'):
        from_file(tmp_path, "id,part,cost,quantity,link", "1,Motor,7,,", f"2,Pump,3,{quantity},{link}")


def test_several_rows_with_quantities_in_parallel_draw_a_warning(tmp_path):
    with pytest.warns(relxl.RelxlWarning, match="any one of 4 units"):
        from_file(tmp_path, "id,cost,quantity,link", "0,,,parallel", "1,7,2,", "2,3,2,")


def test_recalculating_does_not_wait_for_scipy_to_load():
    script = "import relxl, sys; relxl.recalculate(sys.argv[1]); sys.exit('scipy.special' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script, TEMPLATE], check=False).returncode == 0
