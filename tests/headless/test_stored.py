"""Values that only Excel can make: macros' results, pivot tables and other workbooks' cells."""

import pytest

from relxl import CellError
from relxl._headless.model import Model
from tests.headless.books import book, content, edited, errors, loaded, parts, reopened, warnings, written, zipped

LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def with_macro(formula, stored):
    def fill(_, sheet):
        sheet.write_column("A1", [2, 3, 4])
        sheet.write_formula("B1", "=A1/3", None, 0.666666666666667)
        sheet.write_formula("C1", formula, None, stored)
        sheet.write_formula("D1", "=C1*2", None, 1)

    return Model(written(fill), "book.xlsx")


@pytest.mark.parametrize(
    "formula",
    [
        "=Wear(B1,A2)",
        "=IFERROR(_xll.Wear(B1)+A2,0)",
        "=[1]!Wear(OFFSET(A1,0,1),A2:A2)",
        '=RTD("a",,B1,A2)',
        "=OPERATING_HOURS(Wear(Deep(B1),A2))",
    ],
)
def test_a_macros_result_is_kept_with_a_warning_until_what_it_reads_changes(formula):
    model = with_macro(formula, 21)
    for inputs in ({}, {"A3": 9}):
        result = model.calculate(inputs)
        assert (result["C1:D1"], errors(result)) == ([[21, 42]], {})
        assert "keeps its stored result" in warnings(result)["S!C1"]
        assert reopened(result, data_only=True)["S"]["C1"].value == 21
        for cell in ("A1", "A2"):
            changed = model.calculate({cell: 9})
            assert isinstance(changed["D1"], CellError)
            assert "has changed; calculate it in Excel" in errors(changed)["S!C1"]


@pytest.mark.parametrize("stored", [0, "", "#NAME?"], ids=["a dummy", "nothing", "an error"])
def test_an_unknown_function_with_no_real_result_is_an_error_even_under_iferror(stored):
    assert "is not a function" in errors(with_macro("=IFERROR(Wear(B1),0)", stored).calculate())["S!C1"]


def test_a_macros_whole_array_is_kept():
    def fill(_, sheet):
        sheet.write_array_formula("A1:A2", "=Pair()", None, 5)
        sheet.write("A2", 6)

    assert loaded(written(fill))["A1:A2"] == [[5], [6]]


def test_xlsxwriters_dummy_value_does_not_silence_the_warning_of_one_cell_taken():
    assert "uses only one cell of A1:A3" in warnings(with_macro("=SUM(A1:A3*2)", 0).calculate())["S!C1"]
    assert with_macro("=SUM(A1:A3*2)", 4).calculate().problems == []


def relationships(kind, target):
    link = f'<Relationship Id="x" Type="{LINKS}/{kind}" Target="{target}"/>'
    return f'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{link}</Relationships>'


def with_pivot(source, stored=5):
    def fill(workbook, sheet):
        workbook.define_name("Parts", "=S!$A:$B")
        workbook.define_name("Listed", "=OFFSET(S!$A$1,0,0,COUNTA(S!$A:$A),2)")
        workbook.define_name("_xlcn.WorksheetConnection_S", "=S!$A$1:$B$3")
        sheet.write_column("A1", ["cost", 1, 2])
        sheet.write_formula("B2", "=D1+5", None, stored)

    pivot = {
        "xl/worksheets/_rels/sheet1.xml.rels": relationships("pivotTable", "../pivot.xml"),
        "xl/pivot.xml": '<pivotTableDefinition><location ref="F3:G6"/></pivotTableDefinition>',
        "xl/_rels/pivot.xml.rels": relationships("pivotCacheDefinition", "cache.xml"),
        "xl/cache.xml": f"<d>{source}</d>",
    }
    return Model(zipped(parts(written(fill)) | pivot), "book.xlsx")


@pytest.mark.parametrize(
    "source",
    [
        '<worksheetSource ref="A1:B3" sheet="S"/>',
        '<worksheetSource name="Parts"/>',
        '<worksheetSource name="Listed"/>',
        '<rangeSets count="2"><rangeSet ref="A1:B2" sheet="S"/><rangeSet ref="A3:B3" sheet="S"/></rangeSets>',
        '<cacheSource type="external" connectionId="1"/>',
    ],
)
def test_a_pivot_table_whose_data_have_changed_has_a_warning(source):
    model = with_pivot(source)
    assert model.calculate().problems == model.calculate({"D2": 1, "A2": 1}).problems == []
    assert "out of date, since S!A3 has changed" in warnings(model.calculate({"A3": 7}))["S!F3"]
    assert "since S!B2 has changed" in model.read({"D1": 1}, ["A1"])[1][0].message


def test_a_pivot_table_whose_range_has_shrunk_has_a_warning():
    result = with_pivot('<worksheetSource name="Listed"/>').calculate({"A3": None})
    assert "out of date, since its data are no longer S!A1:B3" in warnings(result)["S!F3"]


def test_a_pivot_table_over_formulas_with_no_stored_values_is_only_in_doubt():
    assert "may be out of date" in warnings(with_pivot('<worksheetSource name="Parts"/>', "").calculate())["S!F3"]


def test_a_name_that_belongs_to_a_sheet_of_another_workbook():
    formulas = ["=[1]!Rate", "='[1]Spare parts'!Rate", "=[1]Other!Rate", "=[1]Other!Cost", "=[1]!Gone"]
    data = content(book({f"A{row}": formula for row, formula in enumerate(formulas, 1)}))
    reference = f'<externalReferences><externalReference xmlns:r="{LINKS}" r:id="x"/></externalReferences>'
    data = edited(data, "xl/workbook.xml", "</sheets>", f"</sheets>{reference}")
    link = f'<Relationship Id="x" Type="{LINKS}/externalLink" Target="link.xml"/></Relationships>'
    data = edited(data, "xl/_rels/workbook.xml.rels", "</Relationships>", link)
    stored = """<externalLink><externalBook>
        <sheetNames><sheetName val="Other"/><sheetName val="Spare parts"/></sheetNames>
        <definedNames><definedName name="Rate" refersTo="='Spare parts'!$A$1"/>
        <definedName name="Rate" refersTo="='Spare parts'!$B$1" sheetId="1"/>
        <definedName name="Cost" refersTo="='Spare parts'!$A$1"/><definedName name="Cost" sheetId="0"/>
        <definedName name="Gone" refersTo="#REF!"/></definedNames>
        <sheetDataSet><sheetData sheetId="1"><row><cell r="A1"><v>1</v></cell><cell r="B1"><v>2</v></cell></row>
        </sheetData></sheetDataSet></externalBook></externalLink>"""
    result = loaded(zipped(parts(data) | {"xl/link.xml": stored}))
    assert result["A1:A5"] == [[1], [2], [1], [CellError.REF], [CellError.REF]]
    assert "whose values this one does not store" in errors(result)["S!A4"]


@pytest.mark.parametrize("formula", ["=Wear(TODAY()-A1)", "=IFERROR(Wear(A1)*RAND(),0)"])
def test_a_macros_result_does_not_outlast_the_clock_or_a_random_number(formula):
    assert "() has changed; calculate it in Excel" in errors(with_macro(formula, 21).calculate())["S!C1"]
