"""The `allocation` template."""

from relxl._files.data import DataFile
from relxl._templates.allocation.examples import EXAMPLES, Group
from relxl._templates.allocation.filling import read_groups
from relxl._templates.allocation.groups import KINDS, GroupSheet
from relxl._templates.allocation.methods import MethodsSheet
from relxl._templates.kit import Book

_PAPER_NOTES = (
    "Tables 2 to 5 of Manshin and Manshina (2018), with the figures that they print.",
    "Each stands beside ours on its own sheet, for as long as the inputs there are these.",
)


def build(book: Book, data: DataFile | None) -> None:
    groups = read_groups(data) if data else EXAMPLES if book.has_example else {}
    sheets = {kind.sheet: GroupSheet(book, kind, groups.get(kind.sheet, Group())) for kind in KINDS}
    methods = MethodsSheet(book, groups.get("Methods", Group()))
    for name in ("Series", "Parallel"):
        sheets[name].add_results()
    sheets["Redundant"].add_results(sheets["Combined"].add_results())
    methods.add_results()
    if book.has_example:
        paper = book.sheet("Paper", "The published tables", _PAPER_NOTES, (16, *[12] * 8), "portrait")
        sheets["Series"].add_paper(paper, "A6")
        sheets["Parallel"].add_paper(paper, "A13")
        sheets["Redundant"].add_paper(paper, "A27", sheets["Combined"].add_paper(paper, "A20"))
