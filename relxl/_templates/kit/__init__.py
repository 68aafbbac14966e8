"""The parts that templates are built from, so that they all look and behave alike.

A template is plain input tables (`add_inputs`), calls that take them whole (`add_block`), results looked up beside
their inputs (`add_beside`) and a status (`add_status`). The book-keeping goes to a hidden sheet, Checks.

Formulas are written as a file stores them, without the leading ``=``. Keep to functions that LibreOffice 7.4 and
Excel 2016 have: no LET, FILTER or XLOOKUP, and a name in place of a spill reference such as ``B2#``.
"""

from relxl._templates.kit.blocks import Block, Shown, add_block
from relxl._templates.kit.book import Book
from relxl._templates.kit.charts import Series, add_chart, with_bounds
from relxl._templates.kit.inputs import Beside, Entered, Inputs, add_beside, add_inputs
from relxl._templates.kit.paper import Figures, Paper, add_paper
from relxl._templates.kit.sheet import Sheet, downward, moved
from relxl._templates.kit.status import Check, add_status, call_check, errors_in, unless_waiting

__all__ = [
    "Beside",
    "Block",
    "Book",
    "Check",
    "Entered",
    "Figures",
    "Inputs",
    "Paper",
    "Series",
    "Sheet",
    "Shown",
    "add_beside",
    "add_block",
    "add_chart",
    "add_inputs",
    "add_paper",
    "add_status",
    "call_check",
    "downward",
    "errors_in",
    "moved",
    "unless_waiting",
    "with_bounds",
]
