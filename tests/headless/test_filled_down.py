"""A filled-down column gives the same as one array and cell by cell: values, errors and warnings."""

import math
import random
import re

import pytest
from openpyxl.worksheet.table import Table

import relxl
from relxl._functions.registry import functions
from relxl._headless import calculation
from relxl._headless.addresses import column_name
from relxl._headless.engine import signatures
from relxl._headless.formula.rowwise import CELL_BY_CELL
from relxl._headless.model import Model
from tests.headless.books import book, content, errors, warnings

ROWS = range(2, 26)
UNTIDY = [
    None,
    None,
    "",
    " ",
    "Отказ",
    "ОТКАЗ вала",
    "3",
    "0,5",
    "*",
    True,
    False,
    "=NA()",
    "=1/0",
    0,
    -1,
    1e-300,
    1e300,
]
TIDY = [0.1, 0.2, 0.3, 0.5, 0.95, 0.005, 1, 1, 2, 2, 3, 4, 7, 2.5, 45000]
LEAVES = 'A# A# B# B# C# C# D# A@ $A$3 $C$4 1 2 0.5 "" "отказ*" TRUE ROW() Rate NA() ROWS(A$2:A#) ROW(B#) COLUMN(B#)'
CALLS = """
~+~ ~-~ ~+~-~ ~*~ ~/~ ~^~ -~ ~% ~&~ ~=~ ~<>~ ~<~ ~>=~ (~) IF(~,~,~) IF(~>1,~,~) IF(~="","",~) IF(~,~) IF(~,,~)
IFERROR(~,~) IFERROR(~,) IFNA(~,~) ISNA(~) ISBLANK(~) ROUND(~,2) AND(~,~) OR(~>1,~="") SUM(A#:C#) MAX(~,~)
MIN(A#,$B$2:$B$9) SUM(A$2:A#) SUM($C$2:D#) COUNT(B$1:B#) COUNTA(B$1:B#) MAX(A$2:A#) MIN(B#:B$30) AVERAGE(C$2:C#)
SUM(B@:B#) SUM($C:$C) INDEX($A$2:$D$25,~,~) INDEX($B$1:$B$30,~) INDEX($A$3:$D$3,~)
INDEX($B$2:$B$25,MATCH(~,$A$2:$A$25,0)) MATCH(~,$B:$B,0) MATCH(~,$C$2:$C$25) VLOOKUP(~,$A:$D,~,FALSE)
VLOOKUP(~,$B$2:$C$25,2) HLOOKUP(~,$A$2:$D$9,3,0) LOOKUP(~,{0,1,2},{7,8,9}) XLOOKUP(~,$A$2:$A$25,$B$2:$B$25,~)
XLOOKUP(~,$A$2:$A$25,$B$2:$C$25) XMATCH(~,$B$2:$B$25,2,-1) COUNTIF($A:$A,~) SUMIFS($C:$C,$A:$A,~,$B:$B,">"&~)
AVERAGEIF($B$2:$B$25,~,$A$2) COUNTIF(A$2:A#,~) $C$2:$C$25 SUM($C$2:$C$25*2) EXP_RATE(~,~) EXP_RELIABILITY(~,~)
OPERATING_HOURS(~) OPERATING_HOURS(~,~) IFERROR(EXP_RATE(~,9),~) REL_SERIES(~,0.9)
XLOOKUP(~,$C$2:$C$25*2,$B$2:$B$25) VLOOKUP(~,HSTACK($A$2:$A$25,$B$2:$B$25),2,0) MATCH(~,SORT($B$2:$B$25),0)
MIN(~,~,~) SUM(~,A#:B#) AVERAGE(A@:C#,~) COUNT(~,B#) COUNTA(A#,~) MAX(VLOOKUP(~,$A:$D,2,0),~) IFS(~,~,~,~)
IFS(~>1,~,TRUE,~) SWITCH(~,1,~,~) SWITCH(~,~,~,"отказ",~) REL_PARALLEL(A#:C#) REL_KOFN(~,B@:C#) REL_SERIES($C$2:$C$4,~)
REL_SERIES($C:$C,~) REL_SERIES($C$2:$C$4/9,~) LIFE_RELIABILITY(Fit,~) LIFE_QUANTILE(Fit,~) LIFE_HAZARD(Fit,~)
LIFE_RELIABILITY(Fit,C#:D#) LIFE_QUANTILE(Fit,~,"lower") REL_KOFN(2,B@:C#) REL_KOFN(1.5,B#:D#) REL_SERIES(C#,,~)
PRODUCT(C$2:C#) PRODUCT(B#:B$30) PRODUCT(~,B#) RANK(~,$C$2:$C$25) RANK.EQ(C#,$B:$B,~) SMALL($C$2:$D$25,~) LARGE($B:$B,~)
LET(x,~,x) LET(x,~,y,x*2,IF(y>1,x,~)) LET(x,~-~,y,~,MAX(x,y)&x) LET(t,$A:$D,VLOOKUP(~,t,2,0)) LAMBDA(x,EXP_RATE(x,~))(~)
"""


def inputs(chance):
    """A and B are untidy, C is numbers, and D is calculated."""
    pools = {"A": UNTIDY + TIDY, "B": UNTIDY + TIDY * 3, "C": TIDY}
    cells = {f"{column}{row}": chance.choice(pool) for column, pool in pools.items() for row in ROWS}
    return cells | {f"D{row}": f"=C{row}*2" for row in ROWS}


def formula(chance, depth, leaves):
    if not depth or chance.random() < 0.25:
        return chance.choice(leaves)
    return re.sub("~", lambda _: formula(chance, depth - 1, leaves), chance.choice(CALLS.split()))


def filled(cells, formulas, rows=ROWS):
    """From column F on. # is a formula's own row, and @ the one above."""
    for number, text in enumerate(formulas, 5):
        for row in rows:
            cells[f"{column_name(number)}{row}"] = "=" + text.replace("#", str(row)).replace("@", str(row - 1))
    return content(book(cells, {"Rate": "S!$C$2", "Fit": '{"weibull","estimate";"shape",2;"scale",3}'}))


def told(result):
    values = {at: f"{v:.13g}" if type(v) is float else repr(v) for at, v in result._state.values.items()}
    return values, errors(result).keys(), warnings(result)


def assert_both_ways_agree(data, monkeypatch, scenarios=({},)):
    together, alone = Model(data, "book"), Model(data, "book")
    monkeypatch.setattr(alone.program, "repeated", set())
    for scenario in scenarios:
        ours, expected = together.calculate(scenario), alone.calculate(scenario)
        values, wanted = told(ours)[0], told(expected)[0]
        for at in sorted(values.keys() | wanted.keys()):
            assert values.get(at) == wanted.get(at), (at, getattr(alone.program.formulas.get(at), "stored", None))
        assert told(ours) == told(expected)
        assert errors(ours) == errors(expected) or "circular" in str(errors(expected))


@pytest.mark.parametrize("seed", range(3))
def test_random_formulas_agree_both_ways_through_changing_inputs(seed, monkeypatch):
    chance = random.Random(seed)
    formulas = [formula(chance, chance.choice([1, 2, 3]), LEAVES.split()) for _ in range(90)]
    cells = [f"{column}{row}" for column in "ABCD" for row in ROWS]
    scenarios = [{f"S!{chance.choice(cells)}": chance.choice(TIDY)} for _ in range(2)]
    assert_both_ways_agree(filled(inputs(chance), formulas), monkeypatch, [{}, *scenarios, {"Rate": 3}])


@pytest.mark.parametrize("seed", range(8))
def test_columns_that_read_each_other_and_themselves_agree_both_ways(seed, monkeypatch):
    chance = random.Random(seed)
    formulas = []
    for column in "FGHIJ":
        earlier = [f"{other}#" for other in "FGHIJ" if other < column]
        formulas.append(formula(chance, 2, ["C#", "F@", "H@", "J@", "$C$3", *earlier * 2]))
    assert_both_ways_agree(filled(inputs(chance), formulas), monkeypatch, [{}, {"S!C5": 9}, {"S!G9": 1}, {}])


@pytest.mark.parametrize("seed", range(4))
def test_columns_broken_by_blank_rows_and_subtotals_agree_both_ways(seed, monkeypatch):
    chance = random.Random(seed)
    formulas = [formula(chance, 2, [*LEAVES.split(), "F#", "G#", "G@"] if at > 1 else ["C#", "B#"]) for at in range(20)]
    cells = inputs(chance) | {"F9": "=SUM(F2:F8)", "G9": "=F9", "H9": "=1/0", "C9": "=MAX(G2:G8)", "G10": 4}
    data = filled(cells, formulas, [row for row in ROWS if row not in (9, 10, 17)])
    assert_both_ways_agree(data, monkeypatch, [{}, {"S!C5": 9}, {"S!C17": 1, "S!G20": 2}, {"S!B18": 3}, {}])


@pytest.mark.parametrize("seed", range(1))
def test_each_function_that_is_given_arrays_agrees_both_ways(seed, monkeypatch):
    chance = random.Random(seed)
    counts = {name: (signatures()[name].fewest, signatures()[name].most) for name in CELL_BY_CELL}
    counts |= {"IF": (2, 3), "CHOOSE": (3, 4), "CONCATENATE": (1, 3), "DATE": (3, 3), "WEEKDAY": (1, 2)}
    counts |= {"IFS": (4, 4), "SWITCH": (3, 6)}
    counts |= dict.fromkeys(("IFERROR", "IFNA", "TEXT"), (2, 2))
    counts |= dict.fromkeys(("YEAR", "MONTH", "DAY", "VALUE"), (1, 1))
    counts |= {name: (1, len(f.arguments)) for name, f in functions().items() if f.elementwise}
    formulas = []
    for name, (fewest, most) in sorted(counts.items()):
        for column in "AB":
            arguments = [
                chance.choice(["C#", "C@", "D#", "1", "0.5", "B@"]) for _ in range(chance.randint(fewest, most))
            ]
            arguments[chance.randrange(len(arguments))] = f"{column}#"
            formulas.append(f'IFERROR({name}({",".join(arguments)})&"","failed")')
    assert_both_ways_agree(filled(inputs(chance), formulas), monkeypatch)


@pytest.fixture
def alone(monkeypatch):
    """The cells that are calculated one at a time."""
    cells, calculate = [], calculation.Calculation._calculate

    def noted(self, formula):
        calculate(self, formula)
        cells.append(self.program.book.place(formula.address))

    monkeypatch.setattr(calculation.Calculation, "_calculate", noted)
    return cells


def test_only_the_cells_with_something_to_say_are_calculated_alone(alone):
    cells = {f"A{row}": 0.9 for row in ROWS} | {"A5": 95, "A7": 0.001, "A9": None, "A11": "0.9"}
    formulas = ['IF(A#="","",EXP_RATE(A#,1000))', "IFERROR(1/F#,0)", "SUM(G$2:G#)", "INDEX($H$2:$H$25,ROW()-1)"]
    result = Model(filled(cells, formulas), "book").calculate()
    assert (list(errors(result)), result["F9"]) == (["S!F5"], "")
    assert "did you mean 95%?" in errors(result)["S!F5"]
    assert set(alone) == {"S!F5", *warnings(result)}
    assert result["I4"] == pytest.approx(3 * 9491.2216)  # 1000 / -ln 0.9


def test_blank_rows_and_subtotals_do_not_break_a_column_up(alone):
    rows = [row for row in range(2, 60) if row % 6 > 1]
    cells = {f"A{row}": row for row in rows} | {f"F{row}": f"=SUM(F{row - 4}:F{row - 1})" for row in range(6, 60, 6)}
    result = Model(filled(dict(cells), ["OPERATING_HOURS(A#)", "F#/8760"], rows), "book").calculate()
    assert result["G2:G9"] == [[2], [3], [4], [5], [None], [None], [8], [9]]
    assert result["F6"] == 14 * 8760
    assert set(alone) == {f"S!{cell}" for cell in cells if cell.startswith("F")}


def test_functions_of_lists_and_small_totals_are_calculated_together(alone):
    fixed = {"A": 0.9, "B": 0.8, "K": 0.9, "L": 0.8, "M": 0.7}
    cells = {f"{column}{row}": value for row in ROWS for column, value in (fixed | {"C": row}).items()}
    formulas = ["REL_PARALLEL(A#:B#)", "REL_SERIES(F#,1-A#)", "LIFE_RELIABILITY(Fit,C#)", "MAX(0,C#-9,REL_CLASS(F#))"]
    result = Model(filled(cells, [*formulas, "REL_KOFN(2,K#:M#)"]), "book").calculate()
    assert result["J2:J25"] == [[pytest.approx(0.72 + 0.63 + 0.56 - 2 * 0.504)]] * len(ROWS)
    assert result["F2:I25"] == [pytest.approx([0.98, 0.098, math.exp(-((t / 3) ** 2)), max(t - 9, 1)]) for t in ROWS]
    assert alone == []


@pytest.mark.parametrize("seed", range(3))
def test_columns_that_read_their_earlier_rows_agree_both_ways(seed, monkeypatch):
    chance = random.Random(seed)
    shapes = ["N(~@)+C#", "~@-C#", "IF(B#=B@,~@+1,1)", "~@&A#", "SUM(~@,A#:B#,$C$2:$C$4)", "IFERROR(~@*B#,1)", "(~@)"]
    formulas = [text.replace("~", column_name(number)) for number, text in enumerate(shapes, 5)]
    cells = inputs(chance) | {"F9": "=F8*2", "G9": "=C9", "H9": 5}
    data = filled(cells, formulas, [row for row in ROWS if row != 9 or not seed])
    assert_both_ways_agree(data, monkeypatch, [{}, {"S!C2": 9}, {"S!F1": 2, "S!H3": 4, "S!G1": "x"}, {"S!B3": 1}, {}])


def test_a_running_total_of_the_row_above_is_calculated_together(alone):
    result = Model(filled({"F1": "total"} | {f"A{row}": row for row in ROWS}, ["N(F@)+A#"]), "book").calculate()
    assert (result["F2:F25"], alone) == ([[row * (row + 1) / 2 - 1] for row in ROWS], [])


def test_ranks_and_running_products_are_calculated_together(alone):
    formulas = ["RANK(A#,$A$2:$A$25)", "RANK(A#,$A:$A,1)", "LARGE($A:$A,ROW()-1)", "PRODUCT(A$2:A#)"]
    result = Model(filled({f"A{row}": row // 2 for row in ROWS}, formulas), "book").calculate()
    assert (result["F2:I6"], alone) == (
        [[23, 1, 12, 1], [23, 1, 12, 1], [21, 3, 11, 2], [21, 3, 11, 4], [19, 5, 10, 12]],
        [],
    )


def test_let_and_a_named_lambda_are_calculated_together(alone):
    formulas = ["LET(n,A#,h,OPERATING_HOURS(n),IF(n>3,h/n,h))", "LAMBDA(x,y,x*y)(A#,$A$2)"]
    result = Model(filled({f"A{row}": row for row in ROWS}, formulas), "book").calculate()
    assert (result["F2:G5"], alone) == ([[17520, 4], [26280, 6], [8760, 8], [8760, 10]], [])


def test_the_same_text_in_two_tables_means_each_ones_own_column(alone):
    cells = {"A1": "Years", "B1": "Twice", "A30": "Twice", "B30": "Also", "C30": "Years", "B26": "=[@Years]*2"}
    cells |= {f"A{row}": row for row in ROWS} | {f"C{row + 29}": -row for row in ROWS}
    workbook = book(cells | {f"B{row + down}": "=[@Years]*2" for down in (0, 29) for row in ROWS})
    for name, ref in (("Upper", "A1:B25"), ("Lower", "A30:C54")):
        workbook["S"].add_table(Table(displayName=name, ref=ref))
    result = relxl.recalculate(workbook)
    assert (result["B2:B25"], result["B31:B54"]) == ([[2 * row] for row in ROWS], [[-2 * row] for row in ROWS])
    assert list(errors(result)) == alone == ["S!B26"]


def test_a_tables_column_is_calculated_together(alone):
    cells = {"A1": "Years", "B1": "Hours"} | {f"A{row}": row for row in ROWS}
    workbook = book(cells | {f"B{row}": "=OPERATING_HOURS(Parts[[#This Row],[Years]])" for row in ROWS})
    workbook["S"].add_table(Table(displayName="Parts", ref="A1:B25"))
    assert (relxl.recalculate(workbook)["B2:B25"], alone) == ([[8760 * row] for row in ROWS], [])


def test_each_row_draws_its_own_random_number():
    result = Model(filled({}, ["RAND()+A#", "MAX(A#,RAND())", "EXP_RATE(RAND(),ROW()^0)"]), "book").calculate()
    assert len({cell for row in result["F2:H25"] for cell in row}) == 3 * len(ROWS)


def test_a_long_column_passes_through_the_engine_in_parcels():
    cells = [[row + 0.5, "x" if row % 999 else None][row % 3 == 0] for row in range(20_000)]
    workbook = book({"C1": '=_xlfn.VSTACK(IF(ISNUMBER(A1:A20000),A1:A20000*2,IF(A1:A20000="",FALSE,A1:A20000&"y")))'})
    result = relxl.recalculate(workbook, {"A1:A20000": cells})
    assert result["C1#"] == [[False if cell is None else "xy" if cell == "x" else cell * 2] for cell in cells]
