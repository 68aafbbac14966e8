import pytest

from relxl import InputError, RelxlWarning
from relxl._cells.columns import numeric
from relxl._cells.convert import to_grid
from relxl._cells.scalars import TIME
from relxl._cells.tables import Role, Schema

LIVES = Schema(Role("time", "наработка", needed=True), Role("status"))
PARTS = Schema(
    Role(
        "name", "part, description", lambda column: not (column.filled and numeric(column)), needed=True, any_one=True
    ),
    Role("quantity", "qty, units", numeric, could_be=lambda column: column.holds(lambda cell: cell in range(1, 5))),
    Role("cost", kind=numeric),
)


@pytest.mark.parametrize("heading", ["Time", " TIME [h]", "time (h)", "Наработка, ч"])
def test_the_header_is_found_under_a_title_with_or_without_a_unit(heading):
    grid = [["Pumps", None], [None, None], ["Status", heading], ["F", 5.0], [None, ""], ["S", 7.0]]
    table = LIVES.read("data", grid)
    assert table.columns["time"].numbers(TIME).tolist() == [5, 7]
    assert table.columns["status"].cells == ["F", "S"]


@pytest.mark.parametrize("heading", ["Time [h]:", "time (h) *", "Time: [h]", "time, h =", "time* (h)\n"])
def test_a_mark_after_a_heading_hides_neither_its_name_nor_its_unit(heading):
    table = LIVES.read("data", [["Pumps"], [heading], [5.0]])
    assert (table.found["time"].unit, table.top) == ("h", 1)


def test_a_bad_cell_is_named_by_its_row_in_the_block():
    table = LIVES.read("data", [["time"], [None], [5.0], [-1.0]])
    with pytest.raises(InputError, match="data, time, row 4: -1 is not a time"):
        table.columns["time"].numbers(TIME)


def test_an_unknown_column_is_not_dropped_in_silence():
    with pytest.warns(RelxlWarning, match='"quantity" went unread'):
        LIVES.read("data", [["time", "quantity"], [5.0, 2.0]])


@pytest.mark.parametrize(
    ("grid", "cause"),
    [
        ([["status"], ["F"]], "no column is headed time"),
        ([["time"]], "has a header but no rows"),
        ([["time", "Наработка"], [1.0, 2.0]], "both head the time"),
    ],
)
def test_a_table_that_cannot_be_read_is_refused(grid, cause):
    with pytest.raises(InputError, match=cause):
        LIVES.read("data", grid)


def parts(*rows, settings=()):
    return PARTS.read("parts", to_grid(rows), settings)


@pytest.mark.parametrize("heading", ["Stk", "quantty"])
def test_a_column_that_could_change_the_answer_is_refused_with_advice_that_works(heading):
    with pytest.raises(InputError, match=f'"{heading}" could be the quantity; head it as what it is'):
        parts(["part", heading], ["belt", 2])
    assert "quantity" not in parts(["part", f"ignore {heading}"], ["belt", 2]).found
    assert parts(["part", heading], ["belt", 2], settings=[("quantity", 2.0)]).columns["quantity"].cells == [2]


def test_a_heading_and_its_cells_must_agree():
    with pytest.raises(InputError, match='"Units" is headed as the quantity is, but holds none'):
        parts(["part", "Units"], ["belt", "metres"], ["oil", "litres"])


def test_the_roles_are_shown():
    table = parts(
        ["No.", "Part", "Description", "Cost"], [7, "belt", "V", 20], [9, "fan", "", 30], ["Total", "", "", 50]
    )
    assert [row[:2] for row in table.roles()[1:]] == [
        *(["No.", "ignore"], ["Part", "name"], ["Description", "ignore"], ["Cost", "cost"], ["row 4", "ignore"])
    ]


@pytest.mark.parametrize("below", [["-", "EUR"], ["Unit", "krona"], [None, "[EUR]"], ["----", "----"]])
def test_a_row_of_units_is_no_item(below):
    assert parts(["part", "cost"], below, ["belt", 20]).columns["cost"].cells == [20]


@pytest.mark.parametrize("name", ["SD card", "Media converter", "Max", "Total station"])
def test_a_part_may_be_named_like_a_summary(name):
    assert len(parts(["part", "qty"], ["belt", 1], ["fan", 1], ["pump", 1], [name, 1])) == 4


@pytest.mark.parametrize("row", [0, 58, 59, 60, 99])
def test_an_odd_cell_is_seen_wherever_it_lies_in_a_long_table(row):
    def times(odd):
        rows = [[odd if at == row else 5.0, "F"] for at in range(100)]
        return LIVES.read("data", [["time", "status"], *rows]).columns["time"].numbers(TIME).tolist()

    assert times("7") == [7 if at == row else 5 for at in range(100)]
    with pytest.raises(InputError, match=f"row {row + 2}: TRUE is not a number"):
        times(True)
