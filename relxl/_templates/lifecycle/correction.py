"""The sheets that correct the controls' effects after a trial, which closes the loop."""

from relxl._cells.scalars import Domain
from relxl._templates.kit import Book, Check, Entered, Sheet, add_block, add_inputs, add_status
from relxl._templates.lifecycle.controls import CONTROL_NAMES, PRINTED_CONTROLS
from relxl._templates.lifecycle.design import STAGE_NAMES
from relxl._templates.lifecycle.results import STAGES_ROOM

_TRIAL_NOTES = ("After a trial, give the setting at which you tried each control. The next sheet takes what you saw.",)
_OBSERVED_NOTES = (
    "For each stage, give its own hazard (without the constant rate) with no controls, and as observed in the trial.",
    "Only their ratio counts, so 1 and 0.8 mean a fifth fewer failures. Leave Observed blank for a stage not seen.",
)
_CORRECTED_NOTES = (
    "There is nothing to fill in here. Paste these, as values, over the table on the sheet Effects.",
    "Then try the new plan, and repeat until the requirement is met in fact.",
)
_FACTOR = Domain("a hazard", above=0)
_CONTROLS_ROOM = 30
_TOO_WIDE = (
    "IF(AND(COUNT(Observed),ISBLANK(INDEX({},COLUMNS(EffectsTable)))),"
    '"The results have outgrown their room on Corrected. Choose relxl > Repair, or run relxl recalc on the file.","OK")'
)


def add_trial(book: Book) -> tuple[Sheet, Sheet]:
    trial = book.sheet("Trial", "The settings of a trial", _TRIAL_NOTES, (22, 14, 70))
    controls = Entered("Control", "TriedControls", CONTROL_NAMES, "@", "ControlNames", strict=False)
    settings = Entered("Setting tried", "TriedSettings", (0.42, 0.68, 0), valid=Domain("a setting"))
    add_inputs(trial, "A8", [controls, settings], name="Tried", spare=2)

    seen = book.sheet("Correction", "What the trial showed", _OBSERVED_NOTES, (22, 14, 14, 60))
    columns = [
        Entered("Stage", "ObservedStages", STAGE_NAMES, "@", "StageNames", strict=False),
        Entered("With no controls", "Uncontrolled", (1, 1, 1), valid=_FACTOR),
        Entered("Observed", "Observed", (0.8, 0.85, 0.9), valid=_FACTOR),
    ]
    stages = add_inputs(seen, "A8", columns, name="ObservedTable", spare=3)
    stages.name_part("UncontrolledStages", "ObservedStages", "Uncontrolled")
    stages.name_part("ObservedColumn", "Observed", "Observed")
    return trial, seen


def add_corrected(book: Book, trial: Sheet, seen: Sheet) -> None:
    widths = (20, *[12] * PRINTED_CONTROLS)
    sheet = book.sheet("Corrected", "The effects, corrected after the trial", _CORRECTED_NOTES, widths)
    block = add_block(
        sheet,
        "A7",
        "LIFECYCLE_CORRECT",
        ("EffectsTable", "Tried", "UncontrolledStages", "ObservedColumn"),
        ["@", *["0.000"] * PRINTED_CONTROLS],
        rows=STAGES_ROOM,
        spare_columns=_CONTROLS_ROOM - PRINTED_CONTROLS,
        when="COUNT(Observed)",
    )
    too_wide = Check("is it wide enough", _TOO_WIDE.format(sheet.reference("A8:GZ8")))
    status = add_status(sheet, "A5:M6", block, too_wide, name="CorrectionStatus")
    add_status(trial, "A5:C6", status)
    add_status(seen, "A5:D6", status)
