"""A label that stands for several units, on a row that counts as one."""

import re

from relxl._cells.columns import Column
from relxl._cells.tables import Table
from relxl._cells.values import Cell
from relxl._core.life.data import Status
from relxl._core.problems import warn
from relxl._core.wording import shown
from relxl._functions.life.reading.senses import MEASURES, Sense, says
from relxl._functions.life.status import Codes

_MANY = r"(?:[2-9]|[1-9][\d,]*\d)"
_UNITS = r"(?:units|pcs|pieces|items|parts|specimens|samples|machines|шт|штук|изделий|stück|stk)\.?"
_OTHERS = r"(?:(?:all|the) )*(?:others?|rest|remaining|remainder|survivors|остальн\w+|прочие|інші|решта|übrige|weitere)"
_NO_AGE = r"(?!(?:hours|hrs|days|weeks|months|years|cycles|km|miles|mm|times|percent)\b)"
_SEVERAL = "|".join(
    (
        rf"{_OTHERS}(?: {_NO_AGE}[^\W\d]+){{0,3}}[ :=-]*\( ?{_MANY}(?: \w+)? ?\)",  # others (40)
        rf"(?!other \d$){_OTHERS}[ :=-]+{_MANY}(?: {_NO_AGE}\w{{3,}})?",  # remaining 40 pumps
        rf"(?:\+ ?|and |plus )?{_MANY} (?:more|others?|further|additional|remaining|identical)(?: {_NO_AGE}\w+)*",
        rf"(?:.*\()?\+?{_MANY} ?(?:{_UNITS}|off)\)?(?:,? (?:still|surviv|ok|running|suspended|unfailed).*)?",
        rf"(?:.*[^\d ][ (]+|\()?(?:n ?= ?|qty[ .:]*){_MANY}\)?",
        rf"(?:{_UNITS}|nos\.?) ?#?\d+ ?(?:[-–]|to|\.\.\.?) ?#?\d+",  # units 11-50
    )
)
_TIMES = rf"(?:.*[^\d ] +\(?|.*\(|\(?)(?:[x×] ?{_MANY}|{_MANY} ?[x×])\)?"
_ALL_THE_REST = rf"(?!other$){_OTHERS}(?: {_UNITS}| of (?:the )?(?:fleet|batch|lot))?"
_ANY = f"(?i:{_SEVERAL}|{_ALL_THE_REST})|{_TIMES}"
"""Compiled when first used, as most tables have no label that could match."""
_AN_ID = re.compile(r"[^\sx×(=]*\d|.")
_A_RUN_OF_IDS = rf"([^\W\d]*-?)\d+ ?(?:[-–]|to|\.\.\.?) ?\1\d+|{_MANY} {_NO_AGE}[a-z]+s"
"""``5-44``, ``P5 to P44`` or ``40 pumps``, which tell only among ids that are not like them."""
_OF_A_THING = rf"(?i:(?!{_OTHERS}|{_UNITS}|nos?\b|qty|and |plus |fail)[^\W\d][^\d =])"
"""``Seal kit (2 pcs)`` or ``Tripped 3x``, which in a remark on a failure count something else."""
_NAMES_UNITS = Sense.SERIAL | Sense.MACHINE | Sense.GROUP
_LONGEST = 60


def warn_of_several_on_a_row(table: Table, codes: Codes | None) -> None:
    if "time" in table.found and table.found.keys() & {"failures", "suspensions"}:
        return
    counts = table.found.get("count")
    for column in [*table.others, *table.with_roles("group")]:
        labels = _labels_of_several(column) if str in column.items.kinds and not says(column, MEASURES) else ()
        for item, cell in enumerate(column.items.cells if labels else ()):
            if cell in labels and (counts is None or counts.items.cells[item] in (None, "", 1)):
                has_failed = codes is not None and codes[item] != Status.SUSPENDED
                if has_failed and not says(column, _NAMES_UNITS) and re.match(_OF_A_THING, str(cell)):
                    continue
                warn(
                    f"{column.items.place(item)}: {shown(cell)} was read as one unit; if it stands for several, give "
                    f'their number under the heading count, and if not, give LIFE_DATA "ignore", '
                    f"{table.setting_for(column)}"
                )
                break


def _labels_of_several(column: Column) -> set[Cell]:
    labels = set(filter(stands_for_several, column.tally))
    if says(column, Sense.GROUP) or 2 * len(column.tally) <= column.filled:  # where `others` is a class
        return {cell for cell in labels if re.search(r"\d", str(cell)) and column.tally[cell] == 1}
    if says(column, Sense.SERIAL | Sense.MACHINE):
        runs = set(filter(re.compile(_A_RUN_OF_IDS).fullmatch, (cell for cell in column.tally if type(cell) is str)))
        labels.update(runs if 4 * len(runs) <= len(column.tally) else ())
    return labels


def stands_for_several(cell: Cell) -> bool:
    """``others (40)``, ``40 more units``, ``pump x40`` or ``the rest``. But X40 is a name, and so is M8 x 40."""
    if not isinstance(cell, str) or len(cell) > _LONGEST or _AN_ID.fullmatch(cell):
        return False
    return re.fullmatch(_ANY, " ".join(cell.split())) is not None
