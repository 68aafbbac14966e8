"""Units in the life cycle's headings. It converts none, so those that disagree are refused."""

import re
from collections.abc import Iterable

from relxl._cells.columns import Column
from relxl._cells.headings import is_unit, split_unit
from relxl._cells.periods import period_in, period_named, tens_in
from relxl._cells.rates import MILLION, rate_unit_in, read_rate_unit
from relxl._cells.tables import Table
from relxl._cells.values import Cell
from relxl._core.problems import InputError, warn
from relxl._core.wording import listed, shown, word_key
from relxl._functions.life.reading.senses import is_unit_of_life

_PER = re.compile(r"(?:1 ?/ ?|/ ?|per )(.+)", re.IGNORECASE)
_SCALED_RATE = re.compile(r"\b(?:fit|fpmh|mt[bt]f|ppm)\b|%|\b1,?000", re.IGNORECASE)
_NOT_ITS_MEANING = {"alpha": ("scale", "shape"), "beta": ("scale",)}


def unit_of_stages(table: Table, *, has_weibull: bool) -> str:
    """The one unit of time that the table gives, if any. A Weibull alpha is per that unit, and a normal one in it."""
    stated = {role: column for role, column in table.found.items() if column.filled}
    units = [column.unit for column in table.with_roles("end", "scale")]
    for role in ("alpha", "beta", "rate"):
        if column := stated.get(role):
            if has_weibull and word_key(column.unit) in _NOT_ITS_MEANING.get(role, ()):
                raise InputError(
                    f"{table.name}: {column} is not the {role} of exp(-alpha t^beta); head it {word_key(column.unit)}"
                )
            per = _PER.fullmatch(column.unit)
            if (tens_in(column.unit) and not period_named(column.unit)) or (
                role == "rate" and _SCALED_RATE.search(column.unit)
            ):
                raise InputError(f"{table.name}: {column} is not converted; give the numbers in full, per unit of time")
            units.append(per[1] if per else column.unit)
    units = [unit for unit in units if unit != "%"]
    units += [str(cell) for column in filter(_holds_units, table.others) for cell in column.tally]
    for role in (role for role in ("beta", "spread") if role in stated):
        warn_of_percentages(table.name, stated[role].heading, stated[role].numbers)
    return one_unit(table.name, units)


def one_unit(name: str, units: Iterable[str]) -> str:
    """Notes that are no units, as in ``scale (η)``, are passed over."""
    spellings = {key: unit for unit in units if (key := _key(unit))}
    if len(spellings) > 1:
        named = listed(map(shown, list(spellings.values())[:3]), "and")
        raise InputError(f"{name}: the units {named} differ, and are not converted; use one unit")
    return next(iter(spellings.values()), "")


def unit_in(heading: Cell) -> str:
    """That of ``t [h]``, or of ``Hours``."""
    name, unit = split_unit(heading) if isinstance(heading, str) else ("", "")
    return unit or (name if len(name) > 2 and period_named(name) else "")


def warn_of_percentages(name: str, heading: Cell, numbers: Iterable[float]) -> None:
    """A cell that shows 30% holds 0.3, so only a number above 1 shows that the sign was left to the heading."""
    if isinstance(heading, str) and split_unit(heading)[1] == "%" and (most := max(map(abs, numbers), default=0)) > 1:
        warn(f"{name}: {shown(most)} under {shown(heading)} was not read as a percentage; type it with its % sign")


def check_hazard_units(design: Cell, observed: Cell) -> None:
    """Only the ratio counts, so any one unit will do; but that of two MTBFs is upside down."""
    headings = [heading for heading in (design, observed) if isinstance(heading, str)]
    units = {heading: unit for heading in headings if (unit := read_rate_unit(rate_unit_in(heading)))}
    for heading in (heading for heading, unit in units.items() if unit.is_mtbf):
        raise InputError(f"design and observed: {shown(heading)} heads no hazard; give 1 / MTBF")
    if len({f"{unit.scale / MILLION:.3g}" for unit in units.values()}) > 1:
        raise InputError(f"design and observed: {listed(map(shown, units), 'and')} differ in unit; use one unit")


def _holds_units(column: Column) -> bool:
    """Lone letters, such as A and D, may be grades."""
    is_plain = "unit" in column.heading.casefold() or column.has(lambda cell: len(str(cell)) > 1 or cell in ("h", "ч"))
    return is_plain and column.holds(lambda cell: isinstance(cell, str) and _key(cell))


def _key(unit: str) -> str:
    """One spelling for each unit, and none for any other note."""
    if period := period_named("years" if unit == "a" else unit):
        return period
    if tens := tens_in(unit):
        return f"10^{tens} {period_in(unit) or ''}"
    if is_unit_of_life(unit) or is_unit(unit):
        key = word_key(unit.strip(". ")).removesuffix("s")
        return {"км": "km", "kilometre": "km", "kilometer": "km", "mile": "mi", "revolution": "rev"}.get(key, key)
    return ""
