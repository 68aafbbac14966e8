"""The sheets that show the fit with its B-lives, and the laws compared."""

from relxl._cells.headings import split_unit
from relxl._cells.scalars import CONFIDENCE, TIME
from relxl._cells.values import Cell
from relxl._functions.life.choices import BOUNDS, LAW_NAMES, METHODS, RANKS
from relxl._functions.life.fitting import SHAPE
from relxl._functions.life.using import FRACTION
from relxl._templates.figures import add_result, format_by_size
from relxl._templates.kit import Block, Book, Check, Sheet, add_block, add_status, call_check, moved
from relxl._templates.kit.styles import Style
from relxl._templates.kit.validation import Valid
from relxl._templates.life_table.columns import Reading
from relxl._templates.life_table.data import LIVES
from relxl._templates.life_table.given import Given
from relxl._templates.weibull.looks import HAS_FAILURES, HAS_FIT, from_fit, only_warning

_NOTE = "Paste your table into the sheet Data. Here, type or choose in the shaded cells."
_EXAMPLE_NOTE = "The example is from the NIST/SEMATECH e-Handbook of Statistical Methods, section 8.4.1.3."
_PRINTED = ((1.7208, 4), (606.5, 1))
"""The handbook's shape and scale, and their decimals."""
_COMPARISON_NOTES = (
    "aicc weighs the fit against the number of parameters. The data do not separate laws whose delta is below about 2.",
    "ad (Anderson-Darling) and ks (Kolmogorov-Smirnov) measure the distance from the data: less is better.",
    "b10 shows how much the choice matters. Choose the law on the sheet Fit.",
)
_LONGEST_FIT = 32
_ROWS = 6


def add_choices(book: Book, given: Given) -> Sheet:
    """The status goes in A13:F16."""
    widths = (19, 15, 12, 12, 8, 7, 1, *[12] * 4, 1, *[12] * 4)
    sheet = book.sheet("Fit", "A life law fitted to your data", [_NOTE, *[_EXAMPLE_NOTE] * book.has_example], widths)
    sheet.xlsx.fit_to_pages(1, 1)
    _add_inputs(sheet, book.example("hours") or _unit(given))
    return sheet


def add_fit(sheet: Sheet, given: Given) -> Block:
    arguments = ["Law", LIVES, "", "", "", "Method", "Confidence", "Bounds", "KnownShape", "Ranks"]
    fit = add_result(sheet, "A17", "LIFE_FIT", arguments, name="Fit", rows=_LONGEST_FIT)
    sheet.define("FitRows", sheet.counting_to(_LONGEST_FIT))
    if sheet.book.has_example and given.lives is not None:
        _add_printed(sheet, float(given.lives.data.times.sum()))
    return fit


def _unit(given: Given) -> str | None:
    if "installed" in given.roles:
        return "days"
    heading = given.lives and given.lives.heading
    return split_unit(heading)[1] or None if isinstance(heading, str) else None


def _add_inputs(sheet: Sheet, unit: str | None) -> None:
    sheet.input("B5", "weibull", name="Law", label="Law", valid=LAW_NAMES.words)
    best = '"  best by AICc: "&INDEX(Laws,2,1)&IF(INDEX(Laws,3,3)<2,", in a near tie","")'
    sheet.formula("C5", f'IF(ISNUMBER(INDEX(Laws,2,2)),{best},"")', style="printed", align="left")
    sheet.input("B6", "mle", name="Method", label="Method", valid=METHODS.words, note="rrx, rry: rank regression")
    note = "exact, grouped: as Weibull++"
    sheet.input("B7", "benard", name="Ranks", label="Median ranks", valid=RANKS.words, note=note)
    sheet.input("B8", "wald", name="Bounds", label="Bounds", valid=BOUNDS.words, note="likelihood suits few failures")
    note = "two-sided"
    sheet.input("B9", 0.95, name="Confidence", label="Confidence", valid=CONFIDENCE, number_format="0.0%", note=note)
    sheet.input("B10", None, name="KnownShape", label="Known shape", valid=SHAPE, note="optional; needs no failures")
    sheet.input("B11", unit, name="TimeUnit", label="Unit of time", note="for the charts")


def _add_printed(sheet: Sheet, total: float) -> None:
    """Shown only while the data and the choices are the handbook's."""
    is_same = f'SUM(Times)={total:g},SUM(Counts)=20,SUM(LifeTable)={total + 20:g},COUNTIF(Statuses,"F")=10'
    is_example = f'IFERROR(AND({is_same},Law="weibull",Method="mle",KnownShape="",{HAS_FIT}),FALSE)'
    sheet.formula("E18", f'IF({is_example},"printed","")', style="printed")
    sheet.formula("F18", 'IF(E18="","","agrees")', style="printed")
    for row, (figure, decimals) in enumerate(_PRINTED, 19):
        sheet.formula(f"E{row}", f'IF(E18="","",{figure})', style="printed")
        sheet.formula(f"F{row}", f'IF(E18="","",IF(ROUND(B{row},{decimals})=E{row},"yes","no"))')
    sheet.mark_verdicts("F19:F20")


def add_lookups(sheet: Sheet, given: Given) -> list[Check]:
    sheet.write("H27", "B-lives", "heading")
    checks = _add_lookup(sheet, "H28", "Failed", "BLife", "LIFE_QUANTILE", [0.001, 0.01, 0.05, 0.1, 0.5], FRACTION)
    shares = () if given.lives is None else (0.1, 0.2, 0.5, 1)
    longest = 0 if given.lives is None else given.lives.data.end_times.max()
    ages: list[Cell] = [float(f"{share * longest:.2g}") for share in shares]
    sheet.write("M27", "Reliability", "heading")
    return checks + _add_lookup(sheet, "M28", "At age", "Reliability", "LIFE_RELIABILITY", ages, TIME)


def _add_lookup(
    sheet: Sheet, corner: str, heading: str, name: str, function: str, values: list[Cell], valid: Valid
) -> list[Check]:
    """Inputs in a column, and beside them the function's estimate and bounds."""
    is_life = valid is FRACTION
    sheet.header(corner, [heading, "estimate", "lower", "upper"], text_columns=0)
    for down, value in enumerate([*values, *[None] * (_ROWS - len(values))], 1):
        sheet.input(moved(corner, down), value, valid=valid, number_format="0.0#%" if is_life else "General")
    areas = [f"{moved(corner, 1, right)}:{moved(corner, _ROWS, right)}" for right in range(4)]
    sheet.define(f"{name}Inputs", sheet.reference(areas[0]))
    checks = []
    for area, what in zip(areas[1:], ("estimate", "lower", "upper"), strict=True):
        call, suffix = f'{function}(Fit,{name}Inputs,"{what}")', "" if what == "estimate" else what.capitalize()
        style: Style = "result" if suffix else "key"
        shown = from_fit(call, f'IF({name}Inputs="","","")')
        sheet.spill(area, shown, "0.0000" if is_life else "0.00000", style, name=name + suffix)
        if is_life:
            format_by_size(sheet, area)
        is_given = f'ISNUMBER(VLOOKUP("b10",Fit,{3 + (what == "upper")},FALSE))' if suffix else HAS_FIT
        checks.append(only_warning(sheet.book, call_check(call, when=f"AND(COUNTA({name}Inputs)>0,{is_given})")))
    return checks


def add_laws(book: Book, reading: Reading) -> None:
    sheet = book.sheet("Laws", "The laws compared, best first", _COMPARISON_NOTES, (13, *[11] * 6, 70))
    columns = ["@", "0.00", "0.00", "0.00", "0.000", "0.000", "0.0000", "@"]
    laws = add_block(sheet, "A5", "LIFE_COMPARE", [LIVES], columns, name="Laws", rows=6, grows=False, when=HAS_FAILURES)
    sheet.write("H6", None, "header", indent=1)
    for row in range(7, 12):
        sheet.xlsx.set_row(row - 1, 46)
        sheet.write(f"H{row}", None, "note", text_wrap=True, indent=1)
    format_by_size(sheet, "G7:G11")
    add_status(sheet, "A13:H15", *reading, laws, name="LawsStatus")
