"""The two seal models side by side."""

from relxl._core.prediction import shavykin
from relxl._core.prediction.inputs import Choice
from relxl._core.prediction.model import Model
from relxl._core.prediction.nswc import seals
from relxl._functions.blocks import WAITING
from relxl._templates.kit import Book, Check, Series, Sheet, add_chart, add_status, call_check, downward, moved
from relxl._templates.prediction.example import BRAND, O_RING, Inputs, value_and_unit

_FILLED = "COUNTA(SealMaterials)>0"
_FOUR_BLANKS = '{"";"";"";""}'
_SHARED = ("material", "operating_temperature")
_HARDNESSES = {BRAND: 70, "В-14 НТА in air": 78, "В-14-1 НТА in air": 82, "ИРП-1354 НТА in air": 60}
_AIR: Inputs = {**O_RING, "fluid": "air", "inner_diameter": (20, "mm"), "rated_flow": (10, "l/min")}
_SITE: Inputs = {
    "base_rate": (2.4, "per 10^6 h"),
    "conditions": "marine",
    "amortized": "no",
    "climate": "moderate",
    "room": "heated_unsealed",
    "equipment": "unit_control",
}


def add_seals(book: Book) -> None:
    notes = (
        "The handbook's rate depends on size and compound. Shavykin and Petrukhin's is the same for all rubbers.",
        "The inputs are our example. So is the second base rate: the paper gives none, and we borrow the handbook's."
        * book.has_example,
        "Give each batch's hardness. Left blank, it is the middle of the brand's range, with a warning.",
    )
    sheet = book.sheet("Seals", "One seal by two models", notes, (24, 17, 15, 3, 22, 18, 15), "portrait")
    sheet.input("B5", book.example(60), name="SealTemperature", label="Temperature", note="°C")
    shared = '"material",SealMaterials,"operating_temperature [°C]",SealTemperature,"library",Library'
    nswc = f'NSWC_SEAL(NswcSeal,{shared},"rubber_hardness",SealHardnesses)'
    russian = f"SHAVYKIN_SEAL(ShavykinSeal,{shared})"
    _add_form(sheet, "A7", "NSWC-11", "NswcSeal", seals.seal, _AIR)
    _add_form(sheet, "E7", "Shavykin and Petrukhin", "ShavykinSeal", shavykin.seal, _SITE)
    for area, call in (("A20:C25", nswc), ("E20:G25", russian)):
        add_status(sheet, area, Check("is it filled in", f'IF({_FILLED},"OK","{WAITING}")'), call_check(call))
    sheet.header("A27", ["Material", "Shore A", "NSWC-11"])
    sheet.header("E27", ["Shavykin and Petrukhin"], text_columns=0)
    for cell, (material, hardness) in zip(downward("B28"), _HARDNESSES.items(), strict=False):
        sheet.write(moved(cell, right=-1), book.example(material), "input")
        sheet.input(cell, book.example(hardness), valid=seals.rubber_hardness.domain)
    sheet.define("SealMaterials", sheet.reference("A28:A31"))
    sheet.define("SealHardnesses", sheet.reference("B28:B31"))
    sheet.spill("C28:C31", f"IF({_FILLED},{nswc},{_FOUR_BLANKS})", "0.00", "key", name="NswcSealRates")
    sheet.spill("E28:E31", f"IF({_FILLED},{russian},{_FOUR_BLANKS})", "0.00", "key", name="ShavykinSealRates")
    sheet.write("F28", " failures per 10^6 h", "printed")
    series = [
        Series(name, sheet.reference("A28:A31"), sheet.reference(area), "columns")
        for name, area in (("NSWC-11", "C28:C31"), ("Shavykin and Petrukhin", "E28:E31"))
    ]
    add_chart(sheet, "A33", "Failures per 10^6 h", series, x={}, y={"num_format": "General"}, size=(820, 300))


def _add_form(sheet: Sheet, corner: str, title: str, name: str, model: Model, inputs: Inputs) -> None:
    """Spare rows take any other input of the model."""
    sheet.header(corner, [title, "Value", "Unit"])
    own = [(item, *value_and_unit(given)) for item, given in inputs.items() if item not in _SHARED]
    others = [item for item in model.inputs if item not in (*inputs, *_SHARED)]
    rows = [*own, *[("", "", "")] * (11 - len(own))]
    for cell, (item, value, unit) in zip(downward(moved(corner, 1)), rows, strict=False):
        declared = model.inputs.get(item)
        if item:
            sheet.write(cell, item)
        else:
            sheet.input(cell, None, valid=others)
        words = list(declared.words) if isinstance(declared, Choice) else None
        sheet.input(moved(cell, right=1), sheet.book.example(value), valid=words)
        sheet.input(moved(cell, right=2), unit, number_format="@")
    sheet.define(name, sheet.reference(f"{moved(corner, 1)}:{moved(corner, len(rows), 2)}"))
