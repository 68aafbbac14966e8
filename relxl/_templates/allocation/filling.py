"""A user's parts list as the groups of the `allocation` template, which holds one level at a time."""

import math
from collections import defaultdict
from dataclasses import dataclass, field, replace

from relxl._cells.rates import MILLION, read_rate_unit
from relxl._cells.values import Cell
from relxl._core.problems import InputError, placed_at, warn
from relxl._core.structure.tree import MACHINE
from relxl._core.wording import shown
from relxl._files.data import DataFile
from relxl._functions.allocation.id_spelling import parent_id
from relxl._functions.allocation.links import read_link, says_parallel, says_series
from relxl._templates.allocation.examples import Group
from relxl._templates.parts_file import read_parts_file

_MOST_UNITS = 10_000
_ELSEWHERE = "use the template parts-list, which takes that"
_TAKEN = ("cost", "quantity", "link", "fixed", "rate", "unit")


@dataclass
class _Row:
    id: str
    part: Cell = None
    cost: Cell = None
    quantity: Cell = None
    link: Cell = None
    fixed: Cell = None
    rate: Cell = None
    unit: Cell = None
    children: list["_Row"] = field(default_factory=list)

    @property
    def name(self) -> str:
        return f"{self.id} {self.part}" if self.part and self.part != self.id else self.id

    @property
    def units(self) -> float:
        return self.quantity if isinstance(self.quantity, float) else 1.0

    @property
    def is_in_series(self) -> bool:
        return self.link is None or says_series(self.link)


def read_groups(data: DataFile) -> dict[str, Group]:
    """By sheet. The machine's own items fill Series and Methods, or Parallel; a parallel one among them, Redundant."""
    machine, rows = _read_tree(data)
    with placed_at(data.name):
        costs = _summed_costs(rows)
        top = _group(machine, costs)
        if says_parallel(machine.link):
            groups = {"Parallel": top}
        elif machine.is_in_series:
            groups = {"Series": top, "Methods": top}
        else:
            raise InputError(f"the machine's link is {shown(machine.link)}; {_ELSEWHERE}")
        spared = next((row for row in machine.children if says_parallel(row.link) and row.units == 1), None)
        if spared and machine.is_in_series:
            groups |= {"Combined": top, "Redundant": replace(_group(spared, costs), subsystem=spared.name)}
    if any(row.children for row in machine.children):
        warn(f"{data.name}: the top level was taken; to share the target down every level, use the template parts-list")
    return groups


def _read_tree(data: DataFile) -> tuple[_Row, list[_Row]]:
    columns = read_parts_file(data, _TAKEN)
    ids = list(map(str, columns.pop("id")))
    rows = [
        _Row(id, **dict(zip(columns, cells, strict=True))) for id, *cells in zip(ids, *columns.values(), strict=True)
    ]
    children: dict[str, list[_Row]] = defaultdict(list)
    for row in rows:
        row.children = children[row.id if row.id != MACHINE else ""]
        if row.id != MACHINE and row.units:
            children[parent_id(row.id)].append(row)
    return next((row for row in rows if row.id == MACHINE), _Row(MACHINE, children=children[""])), rows


def _summed_costs(rows: list[_Row]) -> dict[str, float]:
    """Of one of each row: an assembly with none costs the sum of its parts. NaN where that is not known."""
    costs: dict[str, float] = {}
    for row in sorted(rows, key=lambda row: (row.id == MACHINE, -row.id.count("."))):
        summed = sum(child.units * costs[child.id] for child in row.children) if row.children else math.nan
        costs[row.id] = row.cost if isinstance(row.cost, float) else summed
    return costs


def _group(assembly: _Row, costs: dict[str, float]) -> Group:
    """Each unit gets a row, so that every method and every check sum counts it."""
    if sum(row.units for row in assembly.children) > _MOST_UNITS:
        raise InputError(f"its quantities come to more than {_MOST_UNITS:,} items in one group; {_ELSEWHERE}")
    units: list[tuple[str, _Row]] = []
    for row in assembly.children:
        if row.fixed is not None or not row.units.is_integer():
            has = "a known reliability" if row.fixed is not None else "a quantity that is not whole"
            raise InputError(f"{row.name} has {has}; {_ELSEWHERE}")
        if not row.children:
            _check_link_of_part(row)
        if math.isnan(costs[row.id]):
            raise InputError(f"{row.name} has no cost, or a part with none; give the cost of renewing one")
        count = int(row.units)
        units += [(f"{row.name} ({n} of {count})" if count > 1 else row.name, row) for n in range(1, count + 1)]
    if says_parallel(assembly.link) and len(units) > len(assembly.children) > 1:
        warn(f"a parallel group was read as any one of {len(units)} units, counting the quantities; check that")
    rates = [_rate_per_hour(row) for _, row in units]
    more = {} if None in rates else {"Rates": rates}
    return Group([name for name, _ in units], [costs[row.id] for _, row in units], more)


def _check_link_of_part(row: _Row) -> None:
    """Two pumps in one row, marked parallel, must not pass for two in series."""
    with placed_at(row.name):
        read_link(row.link, children=0)


def _rate_per_hour(row: _Row) -> float | None:
    """Its own, if that has a unit."""
    if row.children or not isinstance(row.rate, float):
        return None
    unit = read_rate_unit(row.unit)
    return unit.per_million_hours(row.rate) / MILLION if unit else None
