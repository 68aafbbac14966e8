"""The sheet where any model is picked and filled in."""

from relxl._functions.blocks import WAITING
from relxl._functions.prediction.model_names import EVERY_MODEL
from relxl._templates.kit import Book, Check, add_block, add_status, call_check, downward, moved
from relxl._templates.kit.sheet import corners
from relxl._templates.kit.styles import PALE
from relxl._templates.kit.validation import validation
from relxl._templates.prediction.example import Inputs, value_and_unit
from relxl._templates.prediction.showing import FIGURES

MOST_INPUTS = max(len(model.inputs) for model in EVERY_MODEL.values()) + 1
"""Of any model, with its material."""

_MODEL = "compression_spring"
_SPRING: Inputs = {
    "material": "music_wire",
    "wire_diameter": (2, "mm"),
    "coil_diameter": (16, "mm"),
    "active_coils": (12, ""),
    "deflection": (20, "mm"),
    "cycle_rate": (120, "1/min"),
}
_NOTES = (
    "Pick a model, clear the shaded form, and fill it in. A blank value takes its default, or is asked for.",
    "The values stay when the model changes, so there is no rate until you say which model they are for.",
    "Where a list of choices ends in …, the drop-down of its value has them all.",
)
_FITTING = 85
"""Characters that fit a cell of the form."""
_FILLED = "COUNTA(FormValues)>0"
_CURRENT = "Model=FilledInFor"
_STALE = '"These values were typed for "&FilledInFor&". Clear them, fill in the form, and pick "&Model&" in B6 too."'


def add_any_model(book: Book) -> None:
    sheet = book.sheet("Model", "Any model, filled in", _NOTES, (24, 17, 8, 12, 24, 35, 26, 35))
    sheet.input("B5", _MODEL, name="Model", label="Model", valid="ModelNames")
    sheet.input("B6", _MODEL, name="FilledInFor", label="Values filled in for", valid="ModelNames")
    factors = 'NSWC_FACTORS(Model,Form,"library",Library)'
    rate = f'IF({_FILLED},IF({_CURRENT},VLOOKUP("rate",{factors},2,FALSE),NA()),"")'
    sheet.formula("B7", rate, FIGURES, "key", name="ModelRate", label="Failures per 10^6 h")
    reminder = Check("are the values this model's", f'IF({_FILLED},IF({_CURRENT},"OK",{_STALE}),"{WAITING}")')
    add_status(sheet, "D5:H7", reminder, call_check(factors))
    sheet.define("ModelReminder", book.working("ModelReminder", f'IF({_CURRENT},"",{_STALE})'))

    last = 9 + MOST_INPUTS
    sheet.header(
        "A9", ["Name", "Value", "Unit", "Usual unit", "Limits", "Choices", "If blank", "Meaning"], text_columns=8
    )
    for row in range(10, last):
        name, _, *about = (f"Choices!${letter}${row - 6}" for letter in "DEFGHIJ")
        sheet.formula(f"A{row}", f'{name}&""', align="left")
        for letter, cell in zip("DEFGH", about, strict=True):
            fitted = f'IF(LEN({cell})>{_FITTING},LEFT({cell},{_FITTING - 10})&"…",{cell}&"")'
            sheet.formula(f"{letter}{row}", fitted, style="wrapped", align="left")
    sheet.formula(f"A{last}", f'IF(COUNTIF(A10:A{last - 1},"material"),"","material")', align="left")
    optional = f'IF(A{last}="","","Optional: a type or a brand, for its properties")'
    sheet.formula(f"H{last}", optional, style="wrapped", align="left")
    names = [*EVERY_MODEL[_MODEL].inputs, *[""] * MOST_INPUTS][:MOST_INPUTS]
    for cell, name in zip(downward("B10"), names, strict=False):
        value, unit = value_and_unit(_SPRING.get(name, "") if book.has_example else "")
        sheet.input(cell, value)
        sheet.xlsx.set_row(corners(cell)[0], 26)
        sheet.input(moved(cell, right=1), unit, number_format="@")
    sheet.highlight(f"A10:H{last}", {'$A10<>""': {"bottom": 1, "bottom_color": PALE}})
    key = 'Model&" "&$A10'
    choices = f"OFFSET(ChoiceWords,MATCH({key},ChoiceKeys,0)-1,0,COUNTIF(ChoiceKeys,{key}),1)"
    sheet.xlsx.data_validation(f"B10:B{last}", validation(choices, "B10", strict=False))
    sheet.define("Form", sheet.reference(f"A9:C{last}"))
    sheet.define("FormValues", sheet.reference(f"B10:C{last}"))


def add_choices(book: Book) -> None:
    """A hidden sheet behind the form and its drop-downs."""
    sheet = book.sheet("Choices", "The words of each input", (), (44, 30), "hidden")
    inputs = ((f"{model.name} {name}", item) for model in EVERY_MODEL.values() for name, item in model.inputs.items())
    keys, words = zip(*((key, word) for key, item in inputs for word in item.words), strict=True)
    sheet.write_list("A2", keys, "ChoiceKeys")
    sheet.write_list("B2", words, "ChoiceWords")
    add_block(sheet, "D2", "NSWC_INPUTS", ["Model", '"metric"'], ["@"] * 7, rows=MOST_INPUTS, grows=False)
