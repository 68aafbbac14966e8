"""The sheet that says whether suppliers, designs or lots differ."""

from relxl._functions.life.choices import LAWS_WITHOUT_THRESHOLD
from relxl._templates.figures import format_by_size
from relxl._templates.kit import Book, Sheet
from relxl._templates.life_table.columns import Reading
from relxl._templates.life_table.data import LIVES
from relxl._templates.weibull.by_role import CURVES, FIRST, LONGEST, add_fits, chart_each
from relxl._templates.weibull.curves import AGES, TOP, area

_NOTES = (
    "Give each row its group, such as its supplier, design or lot, on the sheet Data.",
    "A p-value below about 0.05 shows a difference: in anything, in scatter, in scale, or with no law assumed.",
)
_LETTERS = ("BA", "BB", "BC", "BD", "BE", "BF", "BG", "BH")


def add_groups(book: Book, reading: Reading, charts: Sheet) -> None:
    sheet = book.sheet("Groups", "Do the groups differ?", _NOTES, (28, 16, 13, 13, 2, 26, *[13] * 4))
    sheet.input("B5", "weibull", name="GroupsLaw", label="Law", valid=LAWS_WITHOUT_THRESHOLD.words)
    add_fits(sheet, "group", "LIFE_GROUPS", ["GroupsLaw", LIVES, "Confidence"], reading, status="A8:D14")
    tests, whole = sheet.reference(f"B{FIRST + 1}:B{FIRST + 4}"), sheet.reference(f"B{FIRST + 1}")
    some, every = f'COUNTIF({tests},"<0.05")', f'OR(COUNTIF({whole},"<0.05")=1,COUNTIF({tests},">=0.05")=0)'
    otherwise = f'IF({some},"Perhaps: the tests disagree.","No difference is shown.")'
    verdict = f'IF(COUNT({tests})=0,"",IF({every},"They differ.",{otherwise}))'
    sheet.formula("B6", verdict, style="key", name="GroupsVerdict", label="At the 5% level", align="left")
    calls = {name: f"LIFE_RELIABILITY({law},{AGES})" for name, law in _add_summary(sheet, charts)}
    y = {"min": 0, "max": 1, "num_format": "General"}
    chart_each(sheet, charts, "Reliability of each group, by its own fit", calls, _LETTERS, y)


def _add_summary(sheet: Sheet, charts: Sheet) -> list[tuple[str, str]]:
    """Each group's B10 life. Gives the references of its name, and of its law laid out as a fit."""
    table, labels = (sheet.reference(f"A{FIRST}:{letter}{FIRST + LONGEST - 1}") for letter in "DA")
    charts.header("AW4", ["row", "law"], text_columns=0)
    charts.spill(area("AW", LONGEST), f'IFERROR(IF(LEFT({labels},9)="failures_",ROW({labels})-{FIRST - 1},""),"")')
    sheet.header("F6", [f"The first {CURVES} groups", "Failures", "B10", "lower", "upper"])
    format_by_size(sheet, f"H7:J{6 + CURVES}")
    found = []
    for nth, row in enumerate(range(7, 7 + CURVES), 1):
        rows = charts.reference(area("AW", LONGEST))
        at = sheet.book.working(f"Groups: the row of group {nth}'s failures", f"IFERROR(SMALL({rows},{nth}),0)")
        sheet.formula(f"F{row}", f'IF({at},MID(INDEX({labels},{at}),10,99),"")', align="left")
        sheet.formula(f"G{row}", f'IF({at},INDEX({table},{at},2),"")', "#,##0")
        for place, letter in enumerate("HIJ", 2):
            sheet.formula(f"{letter}{row}", f'IF({at},INDEX({table},{at}-2,{place}),"")', "0.0000")
        top = TOP + 3 * (nth - 1)
        charts.formula(f"AX{top}", f'IF({at},GroupsLaw,"")')
        for down, back in ((1, 3), (2, 4)):  # the parameters stand above B10 and the mean
            label, has = f"INDEX({labels},{at}-{back})", at if back == 3 else f'AND({at},GroupsLaw<>"exponential")'
            charts.formula(f"AX{top + down}", f'IF({has},LEFT({label},FIND("_",{label})-1),"")')
            charts.formula(f"AY{top + down}", f'IF({has},INDEX({table},{at}-{back},2),"")')
        found.append((sheet.reference(f"F{row}"), f"AX{top}:AY{top + 2}"))
    return found
