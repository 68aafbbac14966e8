"""Our own look-ups and criteria agree with the engine's wherever that has no known fault, as cells change."""

import random
import re

import pytest

from relxl import CellError
from relxl._headless.engine import Engine
from relxl._headless.model import Model
from tests.headless.books import book, calculated, content

HEIGHT = 40
TEXTS = ["", " ", "seal", "SEAL", "Seal 2", "a*b", "7", "7.0", " 7", "50%", "1/2/2020", "Maße", "masse", "Ёж", "TRUE"]
VALUES = [*TEXTS, None, None, True, False, 7.0, 7.0, 0.0, 1.0, 0.5, -3.0, 43832.0, CellError.DIV0]
CRITERIA = """
7 0 1 0.5 TRUE "7" "=7" "<>7" ">0" "<=7" ">=50%" "0.5" "1/2/2020" ">1/1/2020" "seal" "<>SEAL" "se*" "*" "?*" "<>*"
"*A*2" "????" "a~*b" "" "=" "<>" ">" "true" "<>TRUE" "<m" ">=seal" "MASSE" "ёж" 1/0 Z9 {7;"seal"}
"""
KEYS = '7 1 TRUE "7" "seal" "S*2" "a~*b" "*" "" "ЁЖ" "masse" "none" 1/0 {7;"seal";99}'
CALLS = """COUNTIF(<a>,<c>) COUNTIFS(<a>,<c>,<b>,<c>) SUMIF(<a>,<c>) SUMIF(<a>,<c>,<n>) SUMIFS(<b>,<a>,<c>,<n>,">9")
    AVERAGEIFS(<n>,<a>,<c>) MAXIFS(<n>,<a>,<c>,<b>,<c>) MINIFS(<b>,<a>,<c>) COUNTIF(<ab>,<c>) COUNTIF(A3:C3,<c>)
    MATCH(<k>,<a>,0) MATCH(<k>,A3:C3,0) VLOOKUP(<k>,<ab>,2,FALSE)&"" HLOOKUP(<k>,A2:C9,3,0) XMATCH(<k>,<a>,0,-1)
    XMATCH(<k>,<b>,2) XLOOKUP(<k>,<a>,<n>,"no") XLOOKUP(<k>,<n>,<a>,,-1) VLOOKUP(<k>,<n>,1) LOOKUP(7,<n>,<a>)"""


def formula(chance):
    top, bottom = chance.choice([("", ""), (1, HEIGHT), (3, 30), (5, 12), (30, 99)])
    parts = {"a": f"A{top}:A{bottom}", "b": f"B{top}:B{bottom}", "n": f"C{top}:C{bottom}", "ab": f"A{top}:B{bottom}"}
    pools = {"c": CRITERIA.split(), "k": KEYS.split()}
    call = chance.choice(CALLS.split())
    return re.sub(r"<(\w+)>", lambda kind: parts.get(kind[1]) or chance.choice(pools[kind[1]]), call)


def on_sheet(sheet, text):
    return re.sub(r"\b(?:[A-C]\d*:[A-C]\d*|Z9)", lambda cells: f"{sheet}!{cells[0]}", text)


def test_comparisons_over_a_long_column_as_its_cells_change():
    chance = random.Random(1)
    calls = (
        "COUNTIFS(D!A:A,<) SUMIFS(D!B:B,D!A:A,<) AVERAGEIFS(D!B:B,D!A:A,<) MAXIFS(D!B:B,D!A:A,<) MINIFS(D!B:B,D!A:A,<)"
    )
    cells = {f"A{row}": "=" + call.replace("<", '">2",D!A:A,"<="&B1') for row, call in enumerate(calls.split(), 1)}
    model = Model(content(book(cells, D={})), "book")
    for height in (300, 400, 250):
        data = [
            [chance.choice([None, "7", True, *range(9)]), chance.choice([None, "x", -1.5, 0.1, 4])]
            for _ in range(height)
        ]
        inputs = {f"D!A1:B{height}": data, "S!B1": 6}
        met = [b for a, b in data if type(a) is int and 2 < a <= 6]
        added = [b for b in met if b not in (None, "x")]
        expected = [len(met), sum(added), sum(added) / len(added), 4, -1.5]
        assert [cell for (cell,) in model.calculate(inputs)["S!A1:A5"]] == pytest.approx(expected)
    assert model.calculate(inputs | {"S!B1": 0})["S!A1:A5"] == [[0], [0], [CellError.DIV0], [0], [0]]
    for tested, total in ((3, CellError.NA), (8, pytest.approx(sum(added)))):
        assert model.calculate(inputs | {"D!A500:B500": [[tested, CellError.NA]]})["S!A2"] == total


@pytest.mark.parametrize("seed", range(2))
def test_searches_agree_with_the_engine(seed):
    chance = random.Random(seed)
    formulas = [formula(chance) for _ in range(500)]
    cells = {f"A{3 * row + 1}": f"=VSTACK({on_sheet('D', text)})" for row, text in enumerate(formulas)}
    model, engine = Model(content(book(cells, D={})), "book"), Engine(1)
    data = [[chance.choice(VALUES), chance.choice(VALUES), float(row)] for row in range(HEIGHT)]
    for _ in range(2):
        result = model.calculate({f"D!A1:C{HEIGHT}": data})
        for column, values in enumerate(zip(*data, strict=True)):
            engine.put_column(0, column, range(HEIGHT), values)
        for row, text in enumerate(formulas):
            expected = [[0.0 if cell is None else cell] for (cell,) in engine.evaluate(on_sheet("s_0", text))]
            assert repr(result._grid(f"S!A{3 * row + 1}#")) == repr(expected), text
        for row in chance.sample(data, 15):
            row[:2] = chance.choices(VALUES, k=2)


@pytest.mark.parametrize("rows", [2, 30], ids=["alone", "filled down"])
def test_a_skipped_branch_beside_a_look_up_adds_nothing_to_a_text(rows):
    """As in LibreOffice."""
    cells = {f"A{row}": row for row in range(1, rows + 1)}
    for row in range(1, rows + 1):
        branches = f"IF(A{row}>1,VLOOKUP(A{row},A$1:A$30,1,0),)"
        cells |= {f"B{row}": f'={branches}&" h"', f"C{row}": f"={branches}", f"D{row}": f"={branches}+1"}
    assert calculated(cells)["B1:D2"] == [[" h", 0, 1], ["2 h", 2, 3]]


def test_only_some_look_ups_give_a_reference():
    calls = "VLOOKUP(1,A1:A2,1,0)", "LOOKUP(1,A1:A2)", "MATCH(1,A1:A2,0)", "XLOOKUP(1,A1:A2,A1:A2)", "INDEX(A1:A2,1)"
    result = calculated({"A1": 1, "A2": 2} | {f"B{row}": f"=ISREF({call})" for row, call in enumerate(calls, 1)})
    assert result["B1:B5"] == [[False], [False], [False], [True], [True]]
