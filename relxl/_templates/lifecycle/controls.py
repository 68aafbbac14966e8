"""The sheets that find the cheapest controls for the refined stages."""

from dataclasses import replace
from typing import Any

from relxl._cells.scalars import Domain
from relxl._functions.lifecycle.control_tables import MOST_CONTROLS
from relxl._templates.kit import (
    Beside,
    Block,
    Book,
    Check,
    Entered,
    Series,
    Sheet,
    add_beside,
    add_block,
    add_chart,
    add_inputs,
    add_status,
    errors_in,
    moved,
)
from relxl._templates.kit.inputs import last_entry
from relxl._templates.kit.sheet import down_from
from relxl._templates.kit.styles import BAD, GOOD, NAVY, SHADED, TYPED
from relxl._templates.kit.validation import validation
from relxl._templates.lifecycle.design import STAGE_NAMES
from relxl._templates.lifecycle.results import STAGES_ROOM

CONTROL_NAMES = ("Burn-in", "Finer filter", "Derating")
_NOTES = (
    "A control is anything that you can change. Give each a row here, and a column on the sheet Effects.",
    "A setting costs its size times the cost. The reliability to aim at is the column Required on the sheet Design.",
)
_EFFECTS_NOTES = (
    "Give each stage a row and each control a column, under their names on the sheets Design and Controls.",
    "A setting u multiplies the stage's own hazard by exp(effect × u), so -0.7 about halves it. A blank is 0.",
)
_SETTING = Domain("a setting")
_CONTROLS = (
    Entered("Control", "ControlNames", CONTROL_NAMES, "@"),
    Entered("Min", "Mins", (0, 0, 0), "General", _SETTING),
    Entered("Max", "Maxes", (3, 2, 2), "General", _SETTING),
    Entered("Cost", "Costs", (4, 9, 20), "General", Domain("a cost", at_least=0)),
)
_EFFECTS = ((-0.7, None, 0.05), (-0.1, -0.4, -0.3), (-0.2, -0.6, -0.8))
"""Of each control, on each stage."""
_CHARTED = 8
PRINTED_CONTROLS = 12
_NO_PLAN = 'INDEX(Plan,1,1)=""'
_OF_CONTROL = (
    f'IF(OR({_NO_PLAN},INDEX(Maxes,{{row}})=""),"",INDEX(Plan,2+COUNTA(INDEX(Maxes,1):INDEX(Maxes,{{row}})),@))'
)
_RESTS_ON = 'IF(COUNT(Lives),"the design, refined by the lives","the design alone")'


def add_controls(book: Book) -> Sheet:
    widths = (20, 10, 10, 10, 12, 12, 3, 16, 11, 11, 13)
    sheet = book.sheet("Controls", "The cheapest controls that meet the requirement", _NOTES, widths)
    controls = add_inputs(sheet, "A24", _CONTROLS, name="Controls", spare=2)
    setting, cost = (_OF_CONTROL.replace("@", column) for column in "23")
    beside = [Beside("Setting", setting, "0.000", "key"), Beside("It costs", cost, "#,##0.00")]
    add_beside(controls, beside, rows=MOST_CONTROLS)
    total = f'IF({_NO_PLAN},"",INDEX(Plan,MATCH("total",INDEX(Plan,0,1),0),3))'
    sheet.formula("I18", total, "#,##0.00", "key", name="TotalCost", label="Total cost")
    sheet.formula("I19", _RESTS_ON, label="The plan rests on", align="left")
    return sheet


def add_effects(book: Book) -> None:
    """The one table that also grows to the right."""
    widths = (20, *[12] * PRINTED_CONTROLS)
    sheet = book.sheet("Effects", "The effect of each control on each stage", _EFFECTS_NOTES, widths)
    names = Entered("Stage", "EffectStages", STAGE_NAMES, "@", "StageNames", strict=False)
    stages = add_inputs(sheet, "A5", [names], name="EffectRows", spare=3, beside="its own")
    whole, headings = (sheet.reference(f"A5:{moved('A5', down, MOST_CONTROLS + 1)}") for down in (5000, 0))
    columns = book.working("Effects: columns read", f"MAX(3,{last_entry(headings)})")
    stray = "On Effects, an effect has no control's name above it or no stage's beside it; add that name"
    check = book.working("Effects: is each read", f'IF(COUNTA({whole})>COUNTA(EffectsTable),"{stray}",{stages.check})')
    effects = replace(stages, check=check)
    for name, corner in (("EffectsTable", "A5"), ("Effects", "B5")):
        effects.name_area(name, f"{sheet.reference(corner)}:INDEX({whole},{stages.rows},{columns})")
    if not book.blank:
        for right, (control, values) in enumerate(zip(CONTROL_NAMES, _EFFECTS, strict=True), start=1):
            sheet.write_column(moved("A5", right=right), [control, *values], align="right", **TYPED)
    area = f"B5:{moved('A5', 5000, MOST_CONTROLS)}"
    near = f"AND(COLUMN()<={columns}+2,{stages.row_here}<{stages.rows}+2)"
    sheet.highlight(area, {f"AND({near},{stages.row_here}=0)": {**SHADED, "bold": True}, near: SHADED})
    choices = validation("ControlNames", "B5", strict=False)
    sheet.xlsx.data_validation(f"B5:{moved('A5', 0, MOST_CONTROLS)}", choices)


def add_plan(book: Book, controls: Sheet, fitted: Check, refined: Block) -> None:
    notes = ("There is nothing to fill in here. The factor is that on the stage's own hazard.",)
    sheet = book.sheet("Plan", "The plan in full", notes, (22, *[14] * 4), "portrait")
    plan = add_block(
        sheet,
        "A7",
        "LIFECYCLE_CONTROL",
        ("Rate", "Fit", "StagesAndRequired", "EffectsTable", "Controls"),
        ["@", *["0.000"] * 4],
        name="Plan",
        header=False,
        rows=MOST_CONTROLS + STAGES_ROOM + 4,
        when="COUNTA(Controls)>COLUMNS(Controls)",
    )
    looks: dict[str, dict[str, Any]] = {
        '$B8="met"': {**GOOD, "bold": True},
        '$B8="NOT MET"': {**BAD, "bold": True},
        'OR($B8="setting",$B8="required")': {"bold": True, "font_color": "white", "bg_color": NAVY},
        '$A8="total"': {"bold": True},
    }
    sheet.highlight(down_from("A8", 5), looks)
    status = add_status(controls, "A5:K6", fitted, errors_in(plan, "Plan"), plan, name="ControlsStatus")
    add_status(sheet, "A4:E6", status)
    _show_stages(controls, refined)


def _show_stages(sheet: Sheet, refined: Block) -> None:
    """The first stages: the reliability at each one's end as required, as it is, and under the plan."""
    sheet.header("H8", ("Stage", "Required", "As it is", "With the plan"))
    for stage in range(1, _CHARTED + 1):
        planned = [f"INDEX(Plan,ROWS(Plan)-StageCount+{stage},{column})" for column in (1, 2, 3)]
        for right, formula in enumerate([*planned[:2], refined.cell(stage, 2), planned[2]]):
            shown = f'IF(OR({_NO_PLAN},StageCount<{stage}),"",{formula})'
            sheet.formula(
                moved("H8", stage, right), shown, "0.000" if right else "General", align="right" if right else "left"
            )
    stages, *columns = (sheet.reference(f"{letter}9:{letter}{8 + _CHARTED}") for letter in "HJKI")
    names = ("As it is", "With the plan", "Required")
    series = [Series(name, stages, column, "columns") for name, column in zip(names, columns, strict=True)]
    title = f"Reliability at each stage's end (the first {_CHARTED})"
    add_chart(sheet, "A8", title, series, x={}, y={"num_format": "0.0", "max": 1}, size=(550, 270))
