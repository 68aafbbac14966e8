"""The models and environments to choose from."""

from relxl._core.prediction.mil217.count import PARTS
from relxl._core.prediction.mil217.environments import ENVIRONMENTS
from relxl._functions.prediction.model_names import EVERY_MODEL
from relxl._templates.kit import Book, Sheet

_NOTES = (
    "The mechanical models are those of the handbook NSWC-11, and Shavykin and Petrukhin's seal. Neither the Naval",
    "Surface Warfare Center, Carderock Division, nor the US Navy took part in relxl or approves it.",
    "The electronic ones are those of MIL-HDBK-217F, of 1995, which suits comparing designs better than forecasting.",
    "Those named mil217_ go by part stress, and need inputs. The parts after them go by parts count, and need none.",
)
_TOP = 8


def add_model_list(book: Book) -> None:
    sheet = book.sheet("Lists", "The models and environments to choose from", _NOTES, (27, 50, 22, 2, 25), "portrait")
    rows = [(name, model.subject, model.source) for name, model in EVERY_MODEL.items()]
    rows += [(key, part.description, "parts count") for key, part in PARTS.items()]
    sheet.header(f"A{_TOP - 1}", ["Model", "What it rates", "Source"], text_columns=3)
    for letter, cells in zip("ABC", zip(*rows, strict=True), strict=True):
        sheet.write_column(f"{letter}{_TOP}", cells, "printed" if letter == "C" else "plain", shrink=letter != "A")
    sheet.header(f"E{_TOP - 1}", ["Environment"])
    sheet.write_list(f"E{_TOP}", ENVIRONMENTS.values(), "EnvironmentNames")
    sheet.xlsx.repeat_rows(_TOP - 2)
    for name, length in (("ModelNames", len(EVERY_MODEL)), ("PartModelNames", len(rows))):
        sheet.define(name, sheet.reference(f"A{_TOP}:A{_TOP + length - 1}"))


def add_environment(sheet: Sheet, cell: str, name: str, label: str, example: str) -> None:
    sheet.input(cell, sheet.book.example(example), name=name, label=label, valid="EnvironmentNames")
