"""One part of the list opened up: its factors, and its curve."""

from relxl._cells.scalars import Domain
from relxl._templates.kit import Book, Check, Series, add_block, add_chart, add_status, call_check
from relxl._templates.kit.styles import STYLES
from relxl._templates.prediction.any_model import MOST_INPUTS
from relxl._templates.prediction.showing import FIGURES

_MOST_ROWS = 48
_POINTS = 13
_HAS_MODEL = 'PartModel<>""'


def add_factors(book: Book) -> Check:
    notes = (
        "Pick a part whose model has inputs. Every factor has its page in the handbook, and each assumption is listed.",
    )
    sheet = book.sheet("Factors", "How one part's rate comes about", notes, (22, 16, 11, 36, 8, 42, 22, 16, 8))
    sheet.input("B4", book.example("1.1"), name="Part", label="Id", valid="Ids", number_format="@")
    row = book.working("Factors: the part's row in the list", 'IF(Part="","",IFERROR(MATCH(Part&"",ReadIds,0),""))')
    for cell, name, label, source in (
        ("B5", "PartName", "Part", f'IF({row}="",IF(Part="","","no such id"),INDEX(Parts,{row})&"")'),
        ("B6", "PartModel", "Model", f'IF({row}="","",INDEX(Models,{row})&"")'),
        ("B7", None, "Its rate in the list", f'IF({row}="","",IFERROR(INDEX(OwnRates,{row}),""))'),
    ):
        sheet.formula(cell, source, FIGURES, name=name, label=label, align="left")
    of_part = ("PartsList", "Part", "InputsList", "Environment")
    form = add_block(
        sheet, "G8", "PARTS_INPUTS", of_part, ["@"] * 3, rows=1 + MOST_INPUTS, grows=False, when='Part<>""'
    )
    sheet.define("PartInputs", sheet.reference(f"G10:I{9 + MOST_INPUTS}"))
    columns = ["@", FIGURES, *["@"] * 4]
    arguments = ("PartModel", "PartInputs", '"library"', "Library")
    factors = add_block(sheet, "A8", "NSWC_FACTORS", arguments, columns, rows=_MOST_ROWS, grows=False, when=_HAS_MODEL)
    sheet.define("Factors", sheet.reference(f"A9:E{8 + _MOST_ROWS}"))
    sheet.define("FactorNames", sheet.reference(f"A10:A{8 + _MOST_ROWS}"))
    sheet.highlight(f"A10:E{8 + _MOST_ROWS}", {'$E10="rate"': STYLES["key"]})
    return add_status(sheet, "D4:I7", form, factors)


def add_curve(book: Book, of_part: Check) -> None:
    notes = (
        "For the part picked on the sheet Factors. Vary an input, with its unit, such as pressure [bar]; or a step.",
        "The example redraws the handbook's graph of C_H against M/C, which Zhadnov's paper shows as its Figure 1."
        * book.has_example,
    )
    sheet = book.sheet("Curve", "One part's rate as an input varies", notes, (22, 20, 14, 3, *[12] * 6))
    varied, start, end, factor = ("M/C", 0.2, 1.4, "C_H") if book.has_example else (None, None, None, None)
    sheet.formula("B5", "PartName", label="Part")
    sheet.input("B6", varied, name="Varied", label="Input to vary", number_format="@")
    sheet.input("B7", start, name="VariedFrom", label="From", valid=Domain("a number"))
    sheet.input("B8", end, name="VariedTo", label="To", valid=Domain("a number"))
    sheet.input("B9", factor, name="Factor", label="Factor to show", valid="FactorNames")
    last = 15 + _POINTS
    curve = 'NSWC_CURVE(PartModel,Varied,CurveValues,PartInputs,"library",Library)'
    add_status(sheet, "A11:C13", of_part, call_check(curve, when=_HAS_MODEL))
    sheet.formula("A15", 'Varied&""', style="header")
    sheet.write("B15", "Failures per 10^6 h", "header", align="right")
    sheet.formula("C15", 'Factor&""', style="header")
    step = f"(ROW(D16:D{last})-ROW(D16))/{_POINTS - 1}"
    sheet.spill(f"A16:A{last}", f"VariedFrom+(VariedTo-VariedFrom)*{step}", name="CurveValues")
    rows = f"ROW(D16:D{last})-ROW(D15)+1"
    of_factor = f"MATCH(Factor,INDEX({curve},1,0),0)"
    for letter, name, column in (("B", "CurveRates", "2"), ("C", "CurveFactors", of_factor)):
        sheet.spill(f"{letter}16:{letter}{last}", f'IFERROR(INDEX({curve},{rows},{column}),"")', FIGURES, name=name)
    x = sheet.reference(f"A16:A{last}")
    for cell, letter, title in (("E5", "B", "Failures per 10^6 h"), ("E18", "C", "The factor")):
        series = Series(title, x, sheet.reference(f"{letter}16:{letter}{last}"), "curve")
        across = {"name": f"={sheet.reference('A15')}", "num_format": "General"}
        add_chart(sheet, cell, title, [series], x=across, y={"num_format": "General"}, size=(520, 250))
