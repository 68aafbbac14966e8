"""The `harvester` template: the parts-list template, filled with a published example."""

from relxl._cells.values import Cell
from relxl._core.problems import warn
from relxl._files.data import DataFile
from relxl._templates.harvester.machines import HARVESTER, HARVESTER_PAPER, Machine
from relxl._templates.harvester.sizing import add_sizing
from relxl._templates.harvester.tree import add_tree, first_free_heading
from relxl._templates.kit import Book, add_paper
from relxl._templates.parts_file import read_parts_file

_PAPER_NOTES = (
    "Example 4 of Manshin and Manshina (2019), with the figures that it prints.",
    "They stand beside ours on the sheet Harvester, for as long as the inputs there are these.",
)


def build(book: Book, data: DataFile | None) -> None:
    parts, status = add_tree(book, "Harvester", chosen_machine(book, data, HARVESTER))
    add_sizing(book, status, of_the_fan=book.has_example)
    if book.has_example:
        sheet = book.sheet("Paper", "The published table", _PAPER_NOTES, [12] * 8, "portrait")
        add_paper(sheet, "A5", HARVESTER_PAPER, parts, beside=first_free_heading(parts))


def chosen_machine(book: Book, data: DataFile | None, example: Machine) -> Machine:
    if book.has_example:
        return example
    columns: dict[str, list[Cell]] = {role: [] for role in example.columns}
    return Machine("A machine", example.target, columns | _read_parts(data) if data else columns)


def _read_parts(data: DataFile) -> dict[str, list[Cell]]:
    """Without the columns that are empty."""
    columns = read_parts_file(data, ("cost", "link", "fixed", "quantity", "rate", "model"))
    filled = {role: cells for role, cells in columns.items() if any(cell is not None for cell in cells)}
    if filled.keys() & {"rate", "model"}:
        warn(f"{data.name}: the shares go by cost, so its rates and models were left out; design-review takes them")
    return filled
