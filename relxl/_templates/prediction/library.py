"""The user's own materials, and those that are built in."""

from relxl._cells.values import Cell
from relxl._core.prediction.materials.library import built_in_library
from relxl._core.prediction.materials.material import PROPERTIES
from relxl._templates.kit import Book, Entered, add_inputs, add_status, call_check
from relxl._templates.prediction.example import BRAND

_PROPERTIES = (
    *("min_temperature", "rated_temperature", "rubber_hardness"),
    *("tensile_strength", "yield_strength", "elastic_modulus", "shear_modulus"),
)
_EXAMPLE: dict[str, list[Cell]] = {
    "name": [BRAND],
    "type": ["nitrile"],
    "min_temperature": [-30],
    "rated_temperature": [100],
    "rubber_hardness": [70],
    "source": ["our example"],
}


def add_library(book: Book) -> None:
    notes = (
        "Add a material a row, and name it as the input material of any part. What it lacks comes from its type.",
        "Repeat a name for each medium. A hardness may be a range, such as 65-75. A heading may be any other property.",
    )
    sheet = book.sheet("Library", "Your own materials", notes, (20, 16, 12, *[14] * len(_PROPERTIES), 28))
    given = _EXAMPLE if book.has_example else {}
    columns = [
        Entered("Name", "LibraryNames", given.get("name", ()), "@"),
        Entered("Type", "LibraryTypes", given.get("type", ()), "@", "MaterialNames", strict=False),
        Entered("Medium", "LibraryMedia", (), "@"),
        *(_property_column(name, given.get(name, [])) for name in _PROPERTIES),
        Entered("Source", "LibrarySources", given.get("source", ()), "@"),
    ]
    table = add_inputs(sheet, "A7", columns, name="Library", spare=10)
    sheet.xlsx.set_row(6, 46)
    add_status(sheet, "A4:K5", table, call_check("MATERIAL(,,Library)"))


def add_materials(book: Book) -> None:
    notes = ("=MATERIAL(name) shows a material's figures and their sources.",)
    sheet = book.sheet("Materials", "The materials that are built in", notes, (30, 140))
    library = built_in_library()
    sheet.header("A4", ["Material", "What is known of it"], text_columns=2)
    sheet.write_list("A5", library.names, "MaterialNames")
    sheet.write_column("B5", [", ".join(library.find(name).properties) for name in library.names], "printed")


def _property_column(name: str, values: list[Cell]) -> Entered:
    words = name.replace("_", " ")
    heading = f"{words.capitalize()} [{PROPERTIES[name].unit.label}]"
    return Entered(heading, f"Library{words.title().replace(' ', '')}", values)
