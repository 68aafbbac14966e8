"""The one table reader. A topic declares its columns; this finds the header and accounts for every column."""

import difflib
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain

from relxl._cells.columns import Column, anything, cut_columns, numbers_the_rows, numeric
from relxl._cells.headings import header_row, heading_key, row_above_numbers
from relxl._cells.lists import Items
from relxl._cells.settings import Settings
from relxl._cells.summaries import summary_rows
from relxl._cells.values import Cell, Grid
from relxl._core.problems import InputError, warn
from relxl._core.wording import listed, shown, word_key

IGNORE = "ignore"
"""The setting, or the first word of a heading, that says a column does not matter."""

AGREED = "its heading and its cells agree"
SAID = "the settings say so"
HARMLESS = IGNORE, "it cannot change the answer"

_THE_REST = "the_rest"
_A_SLIP = 0.8


@dataclass(frozen=True)
class Role:
    """A column that a topic reads."""

    name: str
    also: str | Iterable[str] = ()
    """Other headings for it; in one string, between commas. Roles may share one: the first whose kind fits has it."""
    kind: Callable[[Column], bool] = anything
    """What it holds. A heading gives the role only to a column that passes."""
    needed: bool = False
    like: Callable[[Column], bool] | None = None
    """A looser test of heading and cells together. It gives the role if no heading did, and just one column passes."""
    could_be: Callable[[Column], bool] | None = None
    """Whether an unknown column might be this one. If the table then lacks this role, it is refused."""
    any_one: bool = False
    """Of several such columns the first will do, as for names or notes."""
    listed: bool = True
    """Whether messages name it among the columns. One that only our own results have is not."""

    @cached_property
    def keys(self) -> frozenset[str]:
        return frozenset(
            map(word_key, [self.name, *(self.also.split(",") if isinstance(self.also, str) else self.also)])
        )


@dataclass
class Table:
    """The rows under a header, without empty rows, units and summaries. Every column has a cell for each row."""

    name: str
    found: dict[str, Column] = field(default_factory=dict)
    """By role. A role that the table lacks is absent."""
    others: list[Column] = field(default_factory=list)
    """Those that hold something, and have no role."""
    ignored: list[Column] = field(default_factory=list)
    notes: dict[int, tuple[str, str]] = field(default_factory=dict)
    """By a column's index: its role, and why."""
    summaries: list[int] = field(default_factory=list)
    """The rows of the block that were left out as totals or the like."""
    ignores_the_rest: bool = False
    """The settings say that no column without a role matters."""
    top: int = 0
    """The header's row in the block, if it has one."""

    def __len__(self) -> int:
        return next((len(column.items) for column in chain(self.found.values(), self.others, self.ignored)), 0)

    @property
    def all(self) -> list[Column]:
        return sorted([*self.found.values(), *self.others, *self.ignored], key=lambda column: column.index)

    @property
    def columns(self) -> Mapping[str, Items]:
        """Each role's cells, which a message calls by that role."""
        return {role: column.items.called(f"{self.name}, {role}") for role, column in self.found.items()}

    @property
    def headings(self) -> Mapping[str, str]:
        return {role: column.heading for role, column in self.found.items()}

    def cells(self, role: str) -> Sequence[Cell]:
        """Blanks if the table lacks this role."""
        return self.found[role].items.cells if role in self.found else [None] * len(self)

    def with_roles(self, *roles: str) -> list[Column]:
        """Those that the table has, in this order."""
        return [self.found[role] for role in roles if role in self.found]

    def give(self, role: str, column: Column, why: str) -> None:
        """Move one of the `others` to a role, or to `IGNORE`."""
        if role in self.found:
            raise InputError(f"{self.name}: {self.found[role]} and {column} both head the {role}; keep one")
        self.others.remove(column)
        self.notes[column.index] = role, why
        if role == IGNORE:
            self.ignored.append(column)
        else:
            self.found[role] = column

    def was_said(self, role: str) -> bool:
        return role in self.found and self.notes[self.found[role].index][1] == SAID

    def setting_for(self, column: Column) -> str:
        """The value of a setting that picks this column: its heading where that will do, or else its number."""
        keys = [word_key(other.heading) for other in self.all]
        will_do = 0 < len(column.heading) <= 60 and '"' not in column.heading
        return shown(column.heading) if will_do and keys.count(word_key(column.heading)) == 1 else str(column.index + 1)

    def keep(self, items: Sequence[int]) -> None:
        """Drop every other row."""
        self.found = {role: column.pick(items) for role, column in self.found.items()}
        self.others = [kept for column in self.others if (kept := column.pick(items)).filled]
        self.ignored = [column.pick(items) for column in self.ignored]

    def take_back(self, role: str) -> Column:
        column = self.found.pop(role)
        del self.notes[column.index]
        self.others.append(column)
        return column

    def roles(self, *, is_settled: bool = True) -> Grid:
        """What was read: a row for each column, and one for each summary that was left out."""
        unread = HARMLESS if is_settled else ("unknown", "nothing says what it is")
        rows: Grid = [["heading", "role", "why"]]
        rows += [[column.heading or str(column), *self.notes.get(column.index, unread)] for column in self.all]
        return rows + [[f"row {row + 1}", IGNORE, "it sums up other rows"] for row in self.summaries]


class Schema:
    """A topic's table: ``Schema(Role("end", "until", needed=True), Role("cost", "price", numeric))``."""

    def __init__(self, *roles: Role, settings_in: str = "") -> None:
        """`settings_in` names the function that takes settings for this table, for the advice in messages."""
        self.roles, self.settings_in = roles, settings_in
        self.names = tuple(role.name for role in roles)
        self._listed = listed([role.name for role in roles if role.listed], "and")

    def headed(self, heading: Cell) -> list[Role]:
        """The roles that this is a heading of, with or without a unit."""
        if not isinstance(heading, str):
            return []
        return self._by_key.get(word_key(heading)) or self._by_key.get(heading_key(heading), [])

    @cached_property
    def _by_key(self) -> dict[str, list[Role]]:
        keys = {key for role in self.roles for key in role.keys}
        return {key: [role for role in self.roles if key in role.keys] for key in keys}

    def role_of(self, heading: Cell) -> str | None:
        return roles[0].name if (roles := self.headed(heading)) else None

    def naming(self, settings: Settings) -> Callable[[Cell], Cell]:
        """For `header_row`: a cell heads a column if a setting names it, or if it is a role's heading."""
        said = {word_key(value) for role, value in settings if role in self.names and isinstance(value, str)}
        return lambda cell: cell if isinstance(cell, str) and word_key(cell) in said else self.role_of(cell)

    def read(self, name: str, grid: Grid, settings: Settings = ()) -> Table:
        """A table with a row or more, its needed columns, and no unknown column that could change the answer.

        Unknown text and serial numbers are passed over in silence, and other unknown numbers with a warning.
        """
        if (table := self.find(name, grid, settings)) is None:
            table = Table(name)
        if missing := [role for role in self.roles if role.needed and role.name not in table.found]:
            for column in (column for column in table.others if missing[0] in self.headed(column.heading)):
                table.give(missing.pop(0).name, column, "its heading")  # so that its first bad cell is named
                break
        if missing or not table.found:
            raise InputError(
                f"{name}: no column is headed {listed(role.name for role in missing or self.roles)}; "
                f"include a header row with {self._listed}"
            )
        if not len(table):
            raise InputError(f"{name}: has a header but no rows; include the rows under it")
        self.account_for_others(table)
        if unread := [str(column) for column in table.others if numeric(column) and not numbers_the_rows(column)]:
            warn(f"{name}: {listed(unread, 'and')} went unread; the columns are {self._listed}")
        return table

    def find(self, name: str, grid: Grid, settings: Settings = ()) -> Table | None:
        """The table with its roles given and nothing checked; None if neither a header nor a setting names one."""
        top = header_row(grid, self.naming(settings))
        if top is None and not any(role in (*self.names, IGNORE) for role, _ in settings):
            return None
        table = self.under(name, grid, row_above_numbers(grid) if top is None else top, settings)
        self.give_by_heading(table)
        self.give_by_likeness(table, self.names)
        self.leave_out_summaries(table)
        return table

    def under(self, name: str, grid: Grid, top: int | None, settings: Settings = ()) -> Table:
        """The table under row `top`, with only the roles that were said outright."""
        table = Table(name, others=cut_columns(name, grid, top), top=top or 0)
        for role, value in dict.fromkeys(settings):
            if (role, word_key(str(value))) == (IGNORE, _THE_REST):
                table.ignores_the_rest = True
            elif role in (*self.names, IGNORE):
                table.give(role, _meant(table, role, value), SAID)
        for column in list(table.others):
            if says_ignore(column.heading):
                table.give(IGNORE, column, "its heading")
        return table

    def give_by_heading(self, table: Table) -> None:
        said = set(table.found)
        for column in list(table.others):
            roles = self.headed(column.heading)
            role = next((role for role in roles if role.kind(column)), None)
            if role and role.any_one and role.name in table.found:
                table.give(IGNORE, column, f"{table.found[role.name]} is the {role.name}")
            elif role and role.name in table.found.keys() - said:
                way_out = f'give {self.settings_in} the setting "{role.name}" with the right one'
                is_twice = table.found[role.name].heading == column.heading
                raise InputError(
                    f"{table.name}: {table.found[role.name]} and {column} both head the {role.name}; "
                    + "put tables that stand side by side one under the other, or " * is_twice
                    + (way_out if self.settings_in else f"start the heading of the other with {IGNORE}")
                )
            elif role and role.name not in said:
                table.give(role.name, column, AGREED)
            elif column.is_empty:
                table.others.remove(column)

    def give_by_likeness(self, table: Table, names: Iterable[str]) -> None:
        for name in names:
            if len(columns := self.alike(table, name)) == 1:
                table.give(name, columns[0], AGREED)

    def alike(self, table: Table, name: str) -> list[Column]:
        """The columns without a role that pass the looser test for this one, if the table lacks it."""
        like = self.roles[self.names.index(name)].like
        return [] if like is None or name in table.found else list(filter(like, table.others))

    def leave_out_summaries(self, table: Table, *, totals_only: bool = True) -> None:
        needed = table.with_roles(*(role.name for role in self.roles if role.needed))
        full = [column for column in needed if 2 * column.filled > len(table)]
        if items := set(summary_rows(table.all, full, totals_only=totals_only)):
            table.summaries = [table.all[0].items.positions[item] for item in sorted(items)]
            table.keep([item for item in range(len(table)) if item not in items])

    def account_for_others(self, table: Table) -> None:
        """Refuse an unknown column that could be one which the table lacks: by its cells, or by a slip of the pen."""
        for column in [] if table.ignores_the_rest else table.others:
            key = heading_key(column.heading)
            for role in (role for role in self.roles if role.name not in table.found and not role.any_one):
                if key in role.keys:
                    raise self.refusal(table, column, role.name, f"is headed as the {role.name} is, but holds none")
                is_slip = role.kind(column) and difflib.get_close_matches(key, role.keys, 1, _A_SLIP)
                if is_slip or (role.could_be and role.could_be(column)):
                    raise self.refusal(table, column, role.name)

    def refusal(self, table: Table, column: Column, role: str, doubt: str = "") -> InputError:
        """Names the column, and both ways of saying what it is."""
        if self.settings_in:
            it = table.setting_for(column)
            way_out = (
                f'say what it is, in its heading or by giving {self.settings_in} a setting such as "{role}", {it}; '
                f'or if it has no bearing on the answer, "{IGNORE}", {it}'
            )
        else:
            way_out = f"head it as what it is, or if it has no bearing on the answer, start its heading with {IGNORE}"
        return InputError(f"{table.name}: {column} {f'{doubt}, and ' * bool(doubt)}could be the {role}; {way_out}")


def says_ignore(heading: str) -> bool:
    return word_key(heading.replace(":", " ")).partition("_")[0] == IGNORE


def _meant(table: Table, role: str, value: Cell) -> Column:
    """The column with that heading, or else that number."""
    key = word_key(value if isinstance(value, str) else shown(value))
    for way in range(4):
        columns = [column for column in table.all if _ways_to_name(column)[way] == key]
        if len(columns) > 1:
            raise InputError(f"settings, {role}: several columns are headed {shown(value)}; give the column's number")
        if columns and columns[0] not in table.others:
            raise InputError(f"settings, {role}: {columns[0]} has another role in the settings; keep one")
        if columns:
            return columns[0]
    there = listed(map(str, table.all), "and") if table.all else "none"
    raise InputError(f"settings, {role}: {table.name} has no column {shown(value)}; its columns are {there}")


def _ways_to_name(column: Column) -> list[str]:
    number = column.index + 1
    return [word_key(column.heading), heading_key(column.heading), str(number), f"column_{number}"]
