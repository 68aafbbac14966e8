"""What the sheets of the template share: figures that wait for a fit, and checks that only warn."""

from relxl._templates.kit import Block, Check, unless_waiting
from relxl._templates.kit.file import File

HAS_FIT = "ISNUMBER(INDEX(Fit,2,2))"
HAS_FAILURES = 'IFERROR(VLOOKUP("failures",Fit,2,FALSE)>0,TRUE)'
"""Also true where there is no fit, as another law or method may have one."""


def from_fit(formula: str, otherwise: str) -> str:
    """`otherwise` has the formula's size, which Calc fixes. There IFERROR alone misses a name that is an error."""
    return f"IF({HAS_FIT},IFERROR({formula},{otherwise}),{otherwise})"


def only_warning(book: File, source: Block | Check) -> Check:
    """For a figure that may be missing while all the others stand."""
    check = unless_waiting(source) if isinstance(source, Block) else source
    said = book.working(check.label, check.formula)
    return Check(
        f"{check.label}, as a warning", f'IF(OR({said}="OK",LEFT({said},7)="Warning"),{said},"Warning: "&{said}&".")'
    )
