"""A saved file is as Excel would store it. The stored forms are those of Excel's own files and XlsxWriter's manual."""

import io

import openpyxl
import pytest
from lxml import etree
from openpyxl.chart import LineChart, Reference
from openpyxl.formatting.rule import FormulaRule
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.table import Table

import relxl
from relxl._headless.engine import is_of_excel, signatures
from relxl._headless.model import Model
from relxl._headless.spelling import prefix, stored_text
from tests.excel_saved import LINK, as_excel_saves
from tests.headless.books import COSTS, SHEET, book, calculated, content, edited, loaded, parts, warnings, written
from tests.validation import with_prefixes

CHART = "xl/charts/chart1.xml"


def tree(content, part):
    return etree.fromstring(parts(content)[part])


def formula(content, cell):
    return tree(content, SHEET).find(f".//{{*}}c[@r='{cell}']/{{*}}f")


def with_table(typed):
    cells = {"A1": "Cost", "B1": "Life, h", "C1": "Result", "A2": 5, "B2": 7, "C2": typed}
    workbook = book(cells)
    workbook["S"].add_table(Table(displayName="Parts", ref="A1:C2"))
    return workbook


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("ifna(norm.s.inv(B1),0)", "_xlfn.IFNA(_xlfn.NORM.S.INV(B1),0)"),
        ("_xlfn.UNIQUE(SORT(B2:B4))", "_xlfn.UNIQUE(_xlfn._xlws.SORT(B2:B4))"),
        ('ERROR.TYPE(1/0)&"SORT(@A1#)"', 'ERROR.TYPE(1/0)&"SORT(@A1#)"'),
        ("LET(x, x, y, x+1, x*y)+x", "_xlfn.LET(_xlpm.x, x, _xlpm.y, _xlpm.x+1, _xlpm.x*_xlpm.y)+x"),
        ("LET(sum,2,SUM(sum,S!x))", "_xlfn.LET(_xlpm.sum,2,SUM(_xlpm.sum,S!x))"),
        ("_xlfn.LET(f,LAMBDA(v,v),f(2))", "_xlfn.LET(_xlpm.f,_xlfn.LAMBDA(_xlpm.v,_xlpm.v),_xlpm.f(2))"),
        ("LAMBDA(v,[w],v+w)(1,2)", "_xlfn.LAMBDA(_xlpm.v,_xlop.w,_xlpm.v+_xlpm.w)(1,2)"),
        ("BYCOL(B2:B4, sum )", "_xlfn.BYCOL(B2:B4, _xleta.SUM )"),
        ("LET(max,LAMBDA(v,7),MAP(1,max))", "_xlfn.LET(_xlpm.max,_xlfn.LAMBDA(_xlpm.v,7),_xlfn.MAP(1,_xlpm.max))"),
        ("SUM(C2#,2*S!$C$2#)", "SUM(_xlfn.ANCHORARRAY(C2),2*_xlfn.ANCHORARRAY(S!$C$2))"),
        ("@B2:B4*2", "B2:B4*2"),
        ("SUM(@B2:B4,1)", "SUM(_xlfn.SINGLE(B2:B4),1)"),
        ("@C2#+@SEQUENCE(2)", "_xlfn.SINGLE(_xlfn.ANCHORARRAY(C2))+_xlfn.SINGLE(_xlfn.SEQUENCE(2))"),
    ],
)
def test_a_typed_formula_is_stored_as_excel_does_and_means_the_same(typed, stored):
    result = calculated(COSTS | {"C2": "=RANK_SERIES(B1,B2:B4)", "E3": f"={typed}"}, {"x": "S!$B$2"})
    saved = result._content()
    assert formula(saved, "E3").text == stored
    assert loaded(saved)["E3#"] == result["E3#"]
    assert loaded(saved)._content() == saved


@pytest.mark.parametrize(
    ("typed", "stored", "value"),
    [
        ("[@Cost]", "Parts[[#This Row],[Cost]]", 5),
        ("Parts[@[Life, h]]", "Parts[[#This Row],[Life, h]]", 7),
        ("SUM([@[Cost]:[Life, h]],[Cost])", "SUM(Parts[[#This Row],[Cost]:[Life, h]],Parts[Cost])", 17),
    ],
)
def test_so_is_a_tables_column(typed, stored, value):
    saved = relxl.recalculate(with_table(f"={typed}"))._content()
    assert (formula(saved, "C2").text, loaded(saved)["C2"]) == (stored, value)


def test_so_are_names_and_rules():
    workbook = book(COSTS, {"Few": "=TAKE(S!$B$2:$B$4,2)"})
    workbook["S"].conditional_formatting.add("B2", FormulaRule(["XOR(B2<1,B3>1)"]))
    workbook["S"].add_data_validation(DataValidation("list", formula1="$C$2#", sqref="D1"))
    saved = relxl.recalculate(workbook)._content()
    assert tree(saved, "xl/workbook.xml").findtext(".//{*}definedName") == "_xlfn.TAKE(S!$B$2:$B$4,2)"
    rules = [rule.text for rule in tree(saved, SHEET).iter("{*}formula", "{*}formula1")]
    assert rules == ["_xlfn.XOR(B2<1,B3>1)", "_xlfn.ANCHORARRAY($C$2)"]


def test_the_prefixes_are_those_that_xlsxwriter_knows():
    theirs = {name: with_prefixes(f"{name}(").removesuffix(f"{name}(") for name in signatures()}
    assert {name: prefix(name) for name in theirs if theirs[name]} == {name: p for name, p in theirs.items() if p}
    assert stored_text("NETWORKDAYS.INTL(1,2)+SUM(1)") == "NETWORKDAYS.INTL(1,2)+SUM(1)"


def test_what_excel_saved_keeps_its_formulas(shared):
    for path in (shared / "excel-saved").glob("*.xlsx"):
        for xml in (xml for name, xml in parts(path.read_bytes()).items() if name.endswith(".xml")):
            texts = [element.text or "" for element in etree.fromstring(xml).iter("{*}f", "{*}definedName")]
            assert list(map(stored_text, texts)) == texts


def test_a_long_text_is_joined_from_pieces():
    text = 'a "b" \U0001f527' * 100
    saved = calculated({"A1": '=UPPER("{}")'.format(text.replace('"', '""'))})._content()
    assert loaded(saved)["A1"] == text.upper()
    assert max(len(piece.encode("utf-16-le")) // 2 for piece in formula(saved, "A1").text.split('"&"')) <= 255


@pytest.mark.parametrize(
    ("typed", "said"),
    [(f'=ROWS({{"{"x" * 256}"}})', "255 characters between braces"), ("=1" + "+1000000000" * 800, "over 8,192")],
    ids=["text", "length"],
)
def test_what_cannot_be_stored_is_said(typed, said):
    assert said in warnings(calculated({"A1": typed}))["S!A1"]


@pytest.mark.parametrize(("name", "warns"), [("Exp_Rate", True), ("S!exp_rate", True), ("Other!EXP_RATE", False)])
def test_a_name_that_hides_a_function_in_excel_draws_a_warning(name, warns):
    result = calculated({"A1": "=2*EXP_RATE(0.9,10)"}, {name: "S!$B$1"}, Other={})
    assert ("hides the function EXP_RATE" in warnings(result).get("S!A1", "")) == warns


def test_only_cells_that_age_or_that_we_cannot_calculate_are_left_to_excel():
    saved = calculated({"A1": "=EXP_RATE(0.9,10)", "A2": "=TODAY()", "A3": "=MY_MACRO(1)"})._content()
    assert [formula(saved, cell).get("ca") for cell in ("A1", "A2", "A3")] == [None, "1", "1"]


def linked(names=None):
    def fill(workbook, sheet):
        sheet.write_formula("A1", "=OPERATING_HOURS(1)")
        for name, text in (names or {}).items():
            workbook.define_name(name, text)

    return as_excel_saves(written(fill))


def test_a_link_that_openpyxl_broke_is_mended():
    saved = relxl.recalculate(openpyxl.load_workbook(io.BytesIO(linked())))._content()
    (used,) = tree(saved, LINK).find("{*}externalBook").attrib.values()
    assert [link.get("Id") for link in tree(saved, "xl/externalLinks/_rels/externalLink1.xml.rels")] == [used]


def test_values_alone_keep_a_link_only_if_something_uses_it():
    saved = parts(loaded(linked({"Year": "=OPERATING_HOURS(1)"}))._content(values=True))
    assert b"external" not in "".join(saved).encode() + b"".join(saved.values())
    needed = edited(linked({"Far": "=S!$A$1"}), "xl/workbook.xml", "S!$A$1", "[1]Sheet1!$A$1")
    assert LINK in parts(loaded(needed)._content(values=True))


def test_a_chart_keeps_its_axes_and_labels_through_openpyxl():
    def fill(workbook, sheet):
        sheet.write_column("A1", [1, 2])
        chart = workbook.add_chart({"type": "scatter", "subtype": "straight"})
        labels = {"series_name": True, "custom": [None, {"delete": True}]}
        chart.add_series({"categories": "=S!$A$1:$A$2", "values": "=S!$A$1:$A$2", "data_labels": labels})
        chart.set_y_axis({"label_position": "none"})
        chart.set_title({"name": "Plot"})
        sheet.insert_chart("C1", chart)

    def flags(path):
        return [(etree.QName(flag).localname, flag.get("val")) for flag in chart.iterfind(path)]

    chart = tree(relxl.recalculate(openpyxl.load_workbook(io.BytesIO(written(fill))))._content(), CHART)
    assert flags(".//{*}valAx/{*}delete") == [("delete", "0")] * 2
    assert flags(".//{*}tickLblPos") == [("tickLblPos", "nextTo"), ("tickLblPos", "none")]
    assert flags(".//{*}dLbl/*") == [("idx", "1"), ("delete", "1")]
    assert flags(".//{*}dLbls/*[@val='1']") == [("showSerName", "1")]
    assert len(flags(".//{*}dLbls/*[@val='0']")) == 5
    assert flags(".//{*}smooth") + flags(".//{*}title/{*}overlay") == [("smooth", "0"), ("overlay", "0")]


def test_a_scripts_own_chart_shows_its_axes_and_their_labels():
    workbook, chart = book({"A1": 1, "A2": 2}), LineChart()
    chart.add_data(Reference(workbook["S"], 1, 1, 1, 2))
    chart.y_axis.crosses = "max"
    workbook["S"].add_chart(chart)
    saved = tree(relxl.recalculate(workbook)._content(), CHART)
    assert [flag.get("val") for flag in saved.iter("{*}delete", "{*}tickLblPos")] == ["0", "nextTo"] * 2


def test_a_function_that_stands_for_a_lambda_is_calculated():
    assert calculated({"A1": "=BYROW({1,2;3,4},SUM)"})["A1#"] == [[3], [7]]


def test_groupby_takes_such_a_function_among_its_arguments():
    result = calculated(
        {"A1": '=GROUPBY({"a";"b";"a"},{1;2;4}, SUM,0,0)', "D1": "=LET(sum,LAMBDA(x,7),BYROW({1},sum))"}
    )
    assert (result["A1#"], result["D1"]) == ([["a", 5], ["b", 2]], 7)
    assert formula(result._content(), "A1").text == '_xlfn.GROUPBY({"a";"b";"a"},{1;2;4}, _xleta.SUM,0,0)'
    assert "_xleta" not in formula(result._content(), "D1").text


def test_a_defined_name_comes_before_such_a_function():
    result = calculated({"A1": "=BYROW({1,2;3,4},Max)"}, {"Max": "LAMBDA(row,7)"})
    assert result["A1#"] == [[7], [7]]
    assert formula(result._content(), "A1").text == "_xlfn.BYROW({1,2;3,4},Max)"


def test_every_function_of_the_engine_is_known_as_excels():
    assert [name for name in signatures() if not is_of_excel(name)] == []


def test_spare_cells_of_a_saved_block_fill_and_empty_again():
    saved = calculated({"A1": 1, "C1": '=IF(SEQUENCE(4)<=A1,SEQUENCE(4)*10,"")'})._content()
    for count, stored in [(3, [10, 20, 30, None]), (2, [10, 20, None, None]), (4, [10, 20, 30, 40])]:
        saved = loaded(saved, {"A1": count})._content()
        sheet = openpyxl.load_workbook(io.BytesIO(saved), data_only=True)["S"]
        assert [cell.value for cell in sheet["C"]] == stored


def test_a_block_that_changes_only_from_one_to_true_is_stored_again():
    model = Model(content(book({"A1": 1, "C1": "=IF(SEQUENCE(3)>0,A1)", "E1": "=COUNT(C1:C3)"})), "book.xlsx")
    assert [model.calculate({"A1": cell})["E1"] for cell in (1, True, 1, 2)] == [3, 0, 3, 3]
