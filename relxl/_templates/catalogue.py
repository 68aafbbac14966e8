"""The templates by name, and how one becomes a calculated workbook."""

from dataclasses import dataclass
from importlib import import_module

from relxl._cells.scalars import Words
from relxl._core.problems import InputError, placed_at
from relxl._core.wording import listed
from relxl._files.data import DataFile
from relxl._headless.model import Model
from relxl._headless.result import Result
from relxl._templates.kit import Book


@dataclass(frozen=True)
class Template:
    name: str
    summary: str
    data: str | None = None
    """What a `--data` file holds. The module of such a template has `build(book, data)`, not `build(book)`."""

    def calculate(self, data: DataFile | None = None, *, blank: bool = False) -> Result:
        return Model(self.draft(data, blank=blank), self.name).calculate()

    def draft(self, data: DataFile | None = None, *, blank: bool = False) -> bytes:
        """The workbook with its formulas, and no results yet."""
        if data is not None and blank:
            raise InputError("--blank and --data: a template is either empty or filled from a file; give one of them")
        if data is not None and self.data is None:
            takers = (template.name for template in TEMPLATES.values() if template.data)
            raise InputError(f"--data: {self.name} takes no data file; {listed(takers, 'and')} do")
        build = import_module(f"relxl._templates.{self.name.replace('-', '_')}").build
        book = Book(self.summary, blank=blank, has_example=data is None and not blank)
        build(*((book, data) if self.data else (book,)))
        return book.content()


TEMPLATES = {
    template.name: template
    for template in (
        Template("allocation", "Share a target among a group's items, and compare the methods", data="a parts list"),
        Template("parts-list", "Share a target down a whole machine, then size its parts", data="a parts list"),
        Template("harvester", "The same, filled with a published combine harvester", data="a parts list"),
        Template(
            "prediction", "Predict a machine's failure rate from its parts", data="a parts list or a bill of materials"
        ),
        Template("weibull", "Fit a life law to test or field data, and plot it", data="life data"),
        Template("fleet", "Forecast a fleet's failures, spares and warranty returns", data="life data, or returns"),
        Template("repairs", "See whether repaired machines are getting worse", data="a repair history"),
        Template("test-plan", "Plan a test that shows a reliability or an MTBF", data="earlier life data"),
        Template("engines", "Process life data by the nine steps of the laboratory procedure", data="a list of lives"),
        Template("lifecycle", "Run-in, useful life and wear-out: design, refine with data, and control"),
        Template(
            "design-review",
            "Set each part's share beside its estimate, and see which part to improve first",
            data="a parts list",
        ),
        Template("selftest", "Check in a minute that the formulas work in your Excel"),
    )
}


def find_template(name: str) -> Template:
    with placed_at("template"):
        return TEMPLATES[Words(*TEMPLATES).read(name)]
