"""RANK_TABLE, RANK_ITEMS and ALLOC_COMPARE. Printed figures are from Manshin and Manshina (2018)."""

import math

import pytest

from relxl import CellError, call
from tests.support import outcome, printed

HEADER = ["id", "cost", "link", "fixed", "quantity"]


def by_heading(grid):
    return {heading: list(cells) for heading, *cells in zip(*grid, strict=True)}


@pytest.mark.parametrize(("P", "one", "other"), [(0.81, 0.9, 0.9), (0.9405, 0.95, 0.99), (0.56, 0.8, 0.7)])
def test_fixed_parts_whose_product_is_the_target_meet_it(P, one, other):
    result = outcome("RANK_TABLE", P, 100, [["id", "cost", "fixed"], ["1", 5, one], ["2", 5, other]])
    assert (result.message, by_heading(result.grid)["P"]) == ("OK", [one, other])


def test_a_quantity_works_out_as_so_many_rows_do():
    counted = [["1", 50, None, None, 2], ["1.1", 10, None, None, 3], ["1.2", 5, None, 0.999, 2]]
    counted += [["2", None, "2 of 3", None, None], ["2.1", 30, None, None, 2], ["2.2", 20, None, None, None]]
    rows = [["1", 50], ["3", 50], *([f"{a}.{n}", 10] for a in "13" for n in (1, 3, 4))]
    rows += [[f"{a}.{n}", 5, None, 0.999] for a in "13" for n in (2, 5)]
    rows += [["2", None, "2 of 3"], ["2.1", 30], ["2.3", 30], ["2.2", 20]]
    ids, *columns = zip(*(row + [None] * (4 - len(row)) for row in rows), strict=True)
    found = by_heading(call("RANK_TABLE", 0.9, 100, [HEADER, *counted]))
    for what in ("P", "F", "weight", "exponent"):
        each = dict(zip(ids, call("RANK_TREE", 0.9, ids, *columns, what), strict=True))
        assert found[what] == pytest.approx([each[id][0] for id in found["id"]], rel=1e-9)
    levels = call("RANK_TABLE", 0.9, 100, [HEADER, *counted], "levels")
    assemblies, checks = (
        [row for row in levels[1:] if test(row)] for test in (lambda r: r[1], lambda r: r[0] == "check")
    )
    assert [(row[4], row[7]) for row in checks] == [(pytest.approx(1), pytest.approx(row[7])) for row in assemblies]


def test_what_follows_from_a_share():
    [_, row] = call("RANK_TABLE", 0.999, 2000, [["part", "cost"], ["Motor", 5]])
    assert row[6:] == [pytest.approx(3), 3, pytest.approx(-2000 / math.log(0.999))]


def test_a_share_of_0_has_a_warning():
    rows = [["0", None, "parallel", None, None], ["1", 5, None, 0.99, None], ["2", 5, None, None, None]]
    assert "row 4: the fixed parts beside it" in outcome("RANK_TABLE", 0.9, 100, [HEADER, *rows]).message


def test_table_3_lies_beside_its_rows():
    items = [["Pumps", None], ["Item", "Cost, EUR"], ["a", 5000], [None, None], ["b", 3000], ["c", 2000]]
    _, *table = call("RANK_ITEMS", 0.9, items, "parallel")
    assert by_heading(table)["P"] == [printed("0.683772"), "", printed("0.498813"), printed("0.369043")]


@pytest.mark.parametrize("function", ["RANK_ITEMS", "ALLOC_COMPARE"])
def test_a_quantity_is_not_passed_over(function):
    assert "use RANK_TABLE" in outcome(function, 0.9, [["item", "cost", "qty"], ["a", 5, 1], ["b", 5, 4]]).error


def test_a_word_at_the_top_of_a_column_is_no_header():
    compared = outcome("ALLOC_COMPARE", 0.9, [["item", "elements"], ["a", "many"], ["b", 1], ["c", 3]])
    assert by_heading(compared.grid)["AGREE"] == [CellError.VALUE] * 3
    assert 'row 2: "many"' in compared.message


def test_a_method_with_some_of_its_columns_says_what_it_lacks():
    assert "needs all of" in outcome("ALLOC_COMPARE", 0.9, [["item", "novelty"], ["a", 2], ["b", 3]]).message
