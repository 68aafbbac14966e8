"""The `test-plan` template."""

from relxl._cells.scalars import CONFIDENCE, DURATION, TARGET
from relxl._files.data import DataFile
from relxl._functions.blocks import WAITING
from relxl._functions.life.choices import BOUNDS
from relxl._functions.life.fitting import SHAPE
from relxl._functions.planning import FAILURES, RISK, UNITS
from relxl._templates.figures import add_figure, add_result, wrap_words
from relxl._templates.kit import Book, Check, Inputs, Series, Sheet, add_chart, add_status, call_check, unless_waiting
from relxl._templates.kit.charts import FROM_ZERO
from relxl._templates.kit.styles import BLUE
from relxl._templates.life_table.columns import LifeTable, Reading
from relxl._templates.life_table.data import LIVES
from relxl._templates.life_table.given import given_table

_WIDTHS = (36, 14, 13, 13, 13, 2, 14, 12, 12, 12, 2, 14, 10)
_NOTES = (
    "Confidence is one-sided. A test that is longer or shorter than the life needs the Weibull shape:",
    "type it, or leave it blank and put earlier lives on the sheet Data.",
)
_UNITS = "TEST_UNITS(Target,Confidence,Failures,Life,{},ShapeUsed)"
_TIME = "TEST_TIME(Target,Confidence,Units,Life,ShapeUsed,Failures)"
_SHOWN = "TEST_SHOWN(Tested,Confidence,Failed)"
_LIVES_TESTED = (0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3)


def build(book: Book, data: DataFile | None) -> None:
    sheet = book.sheet("Reliability", "How many must you test, and for how long?", _NOTES, _WIDTHS)
    _add_mtbf(book)
    lives = LifeTable(book, given_table(data))
    _add_goal(sheet)
    status = add_status(sheet, "A25:E28", *_add_shape(sheet, lives.reading), *_add_plans(sheet), name="Status")
    lives.show_status(status)
    _add_trade(sheet)


def _add_goal(sheet: Sheet) -> None:
    example = sheet.book.example
    sheet.input("B5", example(0.9), name="Target", label="Reliability to show", valid=TARGET)
    sheet.input("B6", example(1000), name="Life", label="At this age", valid=DURATION)
    sheet.input("B7", 0.9, name="Confidence", label="Confidence", valid=CONFIDENCE, number_format="0%")
    sheet.input("B8", 0, name="Failures", label="Failures allowed", valid=FAILURES)
    sheet.input("B9", example(2), name="Shape", label="Weibull shape", valid=SHAPE)
    sheet.input("B11", "wald", name="Bounds", label="Bounds of a fitted shape", valid=BOUNDS.words)
    sheet.input("B14", example(1500), name="TestTime", label="If each unit can be tested for", valid=DURATION)
    sheet.input("B17", example(6), name="Units", label="If the units to hand are", valid=UNITS)
    sheet.input("B21", None, name="Tested", label="After the test: units that ran", valid=UNITS)
    sheet.input("B22", None, name="Failed", label="Of which failed", valid=FAILURES)


def _add_shape(sheet: Sheet, reading: Reading) -> list[Inputs | Check]:
    fit = add_result(sheet, "G21", "WEIBULL_FIT", [LIVES, *[""] * 5, "Bounds"], name="Fit", rows=32, when='Shape=""')
    sheet.formula("B10", f'IF(Shape="",{fit.cell(1, 1)},Shape)', "0.00", name="ShapeUsed", label="Shape used")
    return [*reading, unless_waiting(fit)]


def _add_plans(sheet: Sheet) -> list[Check]:
    has_goal = 'Target<>""'
    plans = (
        ("B12", "UnitsForOneLife", "Units needed, each tested for one life", _UNITS.format("Life"), has_goal, "#,##0"),
        ("B15", "UnitsNeeded", "then the units needed are", _UNITS.format("TestTime"), 'TestTime<>""', "#,##0"),
        ("B18", "TimeNeeded", "then test each for", _TIME, 'Units<>""', "#,##0.0"),
        ("B23", "Shown", "Reliability shown, at the age tested", _SHOWN, 'Tested<>""', "0.0000"),
    )
    for cell, name, label, call, when, number_format in plans:
        sheet.formula(cell, f'IF({when},{call},"")', number_format, "key", name=name, label=label)
    waiting = Check("is there a goal", f'IF(COUNTA(Target,Tested),"OK","{WAITING}")')
    return [waiting, *(call_check(call, when=when) for _, _, _, call, when, _ in plans)]


def _add_trade(sheet: Sheet) -> None:
    sheet.header("L22", ["Test time", "Units"], text_columns=0)
    for row, lives in enumerate(_LIVES_TESTED, 23):
        sheet.formula(f"L{row}", f"{lives}*N(Life)", "#,##0.0")
        sheet.formula(f"M{row}", f'IFERROR({_UNITS.format(f"L{row}")},"")', "#,##0")
    series = Series("Units", sheet.reference(f"L23:L{row}"), sheet.reference(f"M23:M{row}"), "curve", BLUE)
    title = "Units needed, against the time on test"
    add_chart(sheet, "G5", title, [series], x={"name": "Time for each unit", **FROM_ZERO}, y=FROM_ZERO, size=(560, 300))


def _add_mtbf(book: Book) -> None:
    notes = ("For a constant failure rate. The time is summed over all the units, and failed ones may be repaired.",)
    sheet = book.sheet("MTBF", "How long must you test, to show an MTBF?", notes, (36, 19, 13, 13, 20), "portrait")
    sheet.input("B4", book.example(1000), name="Mtbf", label="MTBF to show", valid=DURATION)
    sheet.input("B5", 0.9, name="MtbfConfidence", label="Confidence", valid=CONFIDENCE, number_format="0%")
    sheet.input("B6", 2, name="MtbfFailures", label="Failures allowed", valid=FAILURES)
    design = book.example(2000)
    sheet.input("B7", design, name="DesignMtbf", label="MTBF that you expect", valid=DURATION, note="optional")
    label, note = "Risk that such a design fails the test", "blank for 1 less the confidence"
    sheet.input("B8", book.example(0.2), name="ProducerRisk", label=label, valid=RISK, number_format="0%", note=note)
    arguments = ["Mtbf", "MtbfConfidence", "MtbfFailures", "DesignMtbf", "ProducerRisk"]
    plan = add_result(sheet, "A19", "TEST_MTBF", arguments, name="MtbfPlan", rows=7, when='Mtbf<>""')
    wrap_words(sheet, "B26", 3)
    figures = (
        ("B10", "total_time", "TotalTime", "Test for, in all", "#,##0"),
        ("B11", "pass_chance", "PassChance", "Chance that the design passes", "0%"),
        ("B13", "plan_time", "PlanTime", "To keep within that risk, test for", "#,##0"),
        ("B14", "plan_failures", "PlanFailures", "and allow this many failures", "#,##0"),
    )
    for cell, row, name, label, number_format in figures:
        add_figure(sheet, cell, "MtbfPlan", row, name=name, label=label, number_format=number_format)
    add_status(sheet, "A16:E18", plan, name="MtbfStatus")
