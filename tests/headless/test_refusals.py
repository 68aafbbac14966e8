"""Files that are not workbooks, are past the limits, or were made to do harm."""

import io
import struct
import tracemalloc
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import relxl
from relxl import FileError, InputError
from relxl._files.stored import escaped
from relxl._headless import limits
from relxl._headless.formula.tokens import FillDown, spell, tokenize
from relxl._headless.jobs import evaluate_formula
from relxl._headless.model import Model
from relxl._headless.xlsx.strings import markup_free
from tests.headless.books import COSTS, SHEET, book, content, edited, loaded, parts, with_rows, written, zipped

GOOD = content(
    book(COSTS | {"A1": "pump", "C2": "=RANK_SERIES(B1,B2:B4)", "D1": "=SUM(Costs)"}, {"Costs": "S!$B$2:$B$4"})
)
OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500)


def refusal(data):
    with pytest.raises(FileError) as caught:
        loaded(data)
    assert str(caught.value).startswith("book.xlsx: ")
    assert "\n" not in str(caught.value)
    return str(caught.value)


def peak_while_refusing(data, said):
    tracemalloc.start()
    try:
        assert said in refusal(data)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


BAD_FILES = {
    "is empty": b"",
    "is not a workbook": b"part,cost\npump,5000\n",
    "old .xls format": OLE,
    "is encrypted": OLE + "EncryptedPackage".encode("utf-16-le"),
    "cut short": GOOD[: len(GOOD) // 2],
    "OpenDocument": zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}),
    "a zip archive, not a workbook": zipped({"notes.txt": ""}),
    ".xlsb": zipped(parts(edited(GOOD, "_rels/.rels", "workbook.xml", "workbook.bin")) | {"xl/workbook.bin": ""}),
    "but not a workbook": zipped(parts(GOOD) | {"xl/workbook.xml": "<document/>"}),
    "sheet1.xml is missing": zipped({name: xml for name, xml in parts(GOOD).items() if name != SHEET}),
    "is damaged (mismatched tag": edited(GOOD, SHEET, "</sheetData>", ""),
    "out of order": with_rows('<row r="2"/><row r="1"/>'),
    "is damaged (could not": with_rows("<row><c><v>five</v></c></row>"),
}


@pytest.mark.parametrize("said", BAD_FILES)
def test_a_file_that_cannot_be_read_gets_one_sentence(said):
    assert said in refusal(BAD_FILES[said])


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(FileError, match="there is no such file"):
        relxl.recalculate(tmp_path / "gone.xlsx")
    with pytest.raises(FileError, match="is a folder"):
        relxl.recalculate(tmp_path)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("part", [SHEET, "xl/sharedStrings.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels"])
def test_xml_entities_are_never_expanded(part, encoding, tmp_path):
    doctype = f'<!DOCTYPE x [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "{(tmp_path / "c").as_uri()}">]>'
    entries = parts(written(lambda _, sheet: sheet.write("A1", "pump")))
    xml = f"<?xml version='1.0'?><!-- a --> {doctype}" + entries[part].decode().partition("?>")[2].replace(
        "pump", "&b;&c;"
    )
    assert "declares XML entities" in refusal(zipped(entries | {part: xml.encode(encoding)}))


def test_a_sheet_outside_the_file_is_never_opened(tmp_path):
    (tmp_path / "sheet.xml").write_bytes(parts(GOOD)[SHEET])
    target = f'Target="{(tmp_path / "sheet.xml").as_uri()}" TargetMode="External"'
    assert loaded(edited(GOOD, "xl/_rels/workbook.xml.rels", f'Target="/{SHEET}"', target))["S!B2"] is None


def with_stated_size(data, part, size):
    entry = data.rindex(part.encode()) - 46
    return data[: entry + 24] + struct.pack("<I", size) + data[entry + 28 :]


def test_a_file_that_unpacks_too_far_is_refused_unread_and_one_that_understates_its_size_is_stopped():
    assert "unpacks to more than 500 MB" in refusal(with_stated_size(GOOD, SHEET, limits.UNPACKED_BYTES + 1))
    bomb = zipped(parts(GOOD) | {SHEET: b" " * 60_000_000})
    assert peak_while_refusing(with_stated_size(bomb, SHEET, 1000), "is damaged") < 10_000_000


def test_too_many_cells_are_refused_before_they_are_read():
    data = with_rows(("<row>" + "<c><v>1</v></c>" * 1000 + "</row>") * (limits.CELLS // 1000 + 100))
    assert peak_while_refusing(data, "more than 2,000,000 cells") < 20_000_000


def test_an_array_formula_cannot_claim_a_whole_sheet():
    assert "2,000,000 cells" in refusal(with_rows('<row><c><f t="array" ref="A1:XFD1048576">1</f></c></row>'))


def test_xml_nested_without_end():
    assert "XML is nested more than 100" in refusal(with_rows("<row>" + "<a>" * 1000))


@pytest.mark.parametrize("opening", ["(", "REL_CLASS(0*", "IF(1,0*REL_CLASS(0)+", "LET(x,1,0*REL_CLASS(0)+"])
def test_nesting_works_up_to_its_limit_and_is_refused_past_it(opening):
    def nested(levels):
        return content(book({"B2": "=" + opening * levels + "0" + ")" * levels}))

    assert loaded(nested(limits.NESTING - 1))["B2"] == 0
    assert "S!B2: the formula is nested more than 100 levels deep" in refusal(nested(limits.NESTING + 1))


def test_a_formula_too_long_and_names_that_double_at_each_step():
    assert "S!A1: the formula has more than 16,384" in refusal(content(book({"A1": "=1" + "+1" * 9000})))
    names = {f"Step_{n}": f"Step_{n + 1}+Step_{n + 1}" for n in range(40)} | {"Step_40": "1"}
    assert "more than 50,000 terms" in refusal(content(book({"A1": "=Step_0"}, names)))


def test_names_nested_in_names_count_as_nesting():
    names = {f"Step_{n}": "IF(1,0*REL_CLASS(0)+" * 9 + f"Step_{n + 1}" + ")" * 9 for n in range(20)} | {"Step_20": "1"}
    assert "nested more than 100" in refusal(content(book({"A1": "=Step_0"}, names)))


@pytest.mark.parametrize(
    "formula", ["=SEQUENCE(1000000,3)", "=SUM(SEQUENCE(100000,1000))", "=REL_CLASS(B1:ZZ1000000)", "=SORT(B:ZZ)"]
)
def test_a_huge_array_fails_its_own_cell(formula):
    result = relxl.recalculate(book({"A1": formula}, T={"A1": "=1+1"}))
    assert ([problem.cell for problem in result.problems], result["T!A1"]) == (["S!A1"], 2)


def test_spills_cannot_together_fill_more_than_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "CELLS", 1000)
    data = content(book({f"A{row}": "=SEQUENCE(1,400)" for row in range(1, 4)}))
    assert "spills fill more than 1,000 cells" in refusal(data)


PIECES = [
    "(",
    ")",
    "(",
    ")",
    ",",
    ",",
    ":",
    ":",
    "!",
    "#",
    "@",
    "%",
    "+",
    "-",
    "*",
    "^",
    "&",
    "=",
    "<>",
    "{",
    "}",
    ";",
    "[",
    "]",
    "'",
    '"',
    "$",
    ".",
    "\\",
    "1",
    "0",
    "-1",
    "2.5",
    "1E3",
    "1E999",
    '"a"',
    '""',
    '"B2"',
    "TRUE",
    "#N/A",
    "#REF!",
    "A1",
    "B2",
    "$B$2:B4",
    "B:B",
    "2:3",
    "D9",
    "S!",
    "'S'!",
    "S:S!",
    "[1]",
    "Costs",
    "x",
    "y",
    "Parts[",
    "[#All]",
    "[@a]",
    "_xlfn.",
    "_xlpm.",
    "SUM(",
    "IF(",
    "IFS(",
    "LET(",
    "LAMBDA(",
    "INDEX(",
    "OFFSET(",
    "INDIRECT(",
    "CHOOSE(",
    "SWITCH(",
    "IFERROR(",
    "SUBTOTAL(",
    "AGGREGATE(",
    "ROW(",
    "ROWS(",
    "CELL(",
    "SHEET(",
    "SHEETS(",
    "NA(",
    "ISFORMULA(",
    "FORMULATEXT(",
    "ANCHORARRAY(",
    "SINGLE(",
    "RANK_SERIES(",
    "EXP_RATE(",
    "RELXL_WHY(",
    "RELXL_CHECK(",
    '"EXP_RATE"',
    "Ж",
]
TERMS = st.sampled_from(
    ["", "1", "0", "-1", "9", "2.5", '"a"', '"B2"', "TRUE", "#N/A", "{1;2}", "B2", "B2:C4", "Costs", "x", "S:S!B2"]
)
FUNCTIONS = st.sampled_from([piece for piece in PIECES if piece.endswith("(")])
WELL_FORMED = st.recursive(
    TERMS,
    lambda inner: (
        st.builds(lambda name, parts: name + ",".join(parts) + ")", FUNCTIONS, st.lists(inner, max_size=4))
        | st.builds(str.join, st.sampled_from(["+", ":", " ", "&"]), st.lists(inner, min_size=2, max_size=2))
    ),
    max_leaves=8,
)
FORMULAS = (
    WELL_FORMED | st.lists(st.sampled_from([*PIECES, " ", "\n"]), max_size=10).map("".join) | st.text(max_size=12)
)


@settings(max_examples=40)
@given(st.lists(FORMULAS, min_size=10, max_size=10))
def test_any_formula_gives_a_value_or_a_problem_and_can_be_saved(formulas):
    rows = "".join(
        f'<row r="{9 * n}"><c r="E{9 * n}"><f>{markup_free(escaped(text))}</f></c></row>'
        for n, text in enumerate(formulas, 1)
    )
    result = loaded(edited(GOOD, SHEET, "</sheetData>", f"{rows}</sheetData>"))
    assert not [problem for problem in result.problems if "a fault in relxl" in problem.message]
    again = loaded(result._content())
    assert (again["B2"], again["D1"]) == (5000, 10000)


@given(FORMULAS)
def test_eval_gives_a_result_or_a_refusal(formula):
    try:
        grid, _ = evaluate_formula(formula)
    except InputError as error:
        assert str(error).startswith("the formula")  # noqa: PT017 (either outcome is right)
    else:
        assert grid[0][0] is not None


@given(FORMULAS, st.integers(0, 99), st.integers(0, 99))
def test_tokens_spell_the_same_formula_again(formula, row, column):
    tokens = tokenize(formula, row, column)
    assert [token for token in tokenize(spell(tokens, row, column), row, column) if not isinstance(token, str)] == [
        token for token in tokens if not isinstance(token, str)
    ]


@given(FORMULAS, FORMULAS)
def test_the_short_cut_for_a_filled_column_gives_the_same_tokens(formula, other):
    column, filled = FillDown(3, {}), tokenize(formula, 0, 3)
    texts = [spell(filled, row, 3) for row in range(4)] + [other, formula, formula, formula]
    assert [column.tokenize(text, row) for row, text in enumerate(texts)] == [
        tokenize(text, row, 3) for row, text in enumerate(texts)
    ]


@settings(max_examples=100)
@given(st.data())
def test_a_damaged_file_gives_a_result_or_a_refusal(data):
    entries = parts(GOOD)
    name = data.draw(st.sampled_from([None, SHEET, SHEET, "xl/workbook.xml", "xl/_rels/workbook.xml.rels"]))
    whole = entries[name] if name else GOOD
    start = data.draw(st.integers(0, len(whole)))
    broken = (
        whole[:start]
        + data.draw(st.sampled_from([b"", b"9", b"-", b"Z", b"\xff"]))
        + whole[start + data.draw(st.integers(0, 9)) :]
    )
    try:
        saved = Model(zipped(entries | {name: broken}) if name else broken, "book.xlsx").calculate()._content()
    except FileError as error:
        assert str(error).startswith("book.xlsx: ")  # noqa: PT017 (either outcome is right)
    else:
        assert zipfile.ZipFile(io.BytesIO(saved)).testzip() is None
