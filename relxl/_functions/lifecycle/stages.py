"""The stages table, as people type it and as LIFECYCLE_FIT gives it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated

from relxl._cells.columns import numbers_the_rows, numeric
from relxl._cells.headings import header_row, split_unit
from relxl._cells.lists import Items
from relxl._cells.scalars import DURATION, RATE, Domain, Words
from relxl._cells.tables import Role, Schema, Table
from relxl._cells.values import Cell, Grid, is_blank
from relxl._core.life.laws import LAWS, WEIBULL, Distribution, Law
from relxl._core.lifecycle.model import LifeCycle, Stage, spans
from relxl._core.problems import InputError, NumberError, warn
from relxl._core.wording import shown
from relxl._functions.arguments import Kind, number, or_blank
from relxl._functions.lifecycle.units import one_unit, unit_of_stages

FIT_COLUMNS = (
    *("end", "law", "alpha", "beta", "alpha_lower", "alpha_upper", "beta_lower", "beta_upper"),
    *("scale", "shape", "scale_lower", "scale_upper", "stage", "entered", "failures"),
    *("rate", "rate_lower", "rate_upper", "confidence"),
    *("pivot", "var_level", "var_slope", "covariance", "level_per_rate", "slope_per_rate", "rate_sd", "checksum"),
)
_TYPED = (
    Role("stage", "name, stage name, phase, этап, стадия, етап, стадія", any_one=True),
    Role("end", "ends, end time, stage end, until, конец, кінець", needed=True),
    Role("law", "distribution, закон", needed=True),
    Role("alpha", "α"),
    Role("beta", "β"),
    *map(Role, ("scale", "shape", "spread")),
    Role("rate", "lambda, λ", listed=False),
    Role("required", listed=False),
)
_STAGES = Schema(
    *_TYPED, *(Role(name, listed=False) for name in FIT_COLUMNS if name not in {role.name for role in _TYPED})
)
_LAWS = Words(
    "weibull",
    "normal",
    "lognormal",
    also={
        "weibull": ["вейбулл", "вейбулла", "вейбул", "вейбула"],
        "normal": ["gaussian", "нормальный", "нормальний"],
        "lognormal": ["log normal", "логнормальный", "логнормальний"],
    },
)
_SHIFTS = Words("threshold", "location", "shift", "offset", "gamma", "γ", "t0")
_STARTS = Words("start", "from", "begin", "start time", "начало", "початок")
_LENGTHS = Words("duration", "length")
_FOR_EVER = Words("for ever", also={"for ever": ["forever", "inf", "infinity", "∞"]})
_ANY = Domain("a number")
_ALPHA = Domain("a Weibull alpha", at_least=0)
_BETA = Domain("a shape or a standard deviation", above=0)
_PARAMETERS = {"alpha": _ANY, "beta": _BETA, "scale": Domain("a Weibull scale", above=0), "shape": _BETA}
_SAME = 1e-9
_SUSPECT_LOG = 40
_SUSPECT_ALPHA = 10


@dataclass(frozen=True)
class Row:
    """One stage as it was typed. None is a blank parameter."""

    law: Law
    mu: float | None
    sigma: float | None
    alpha: float | None = None
    """A Weibull stage's, which gives no mu while beta is blank, or if it is 0."""

    @property
    def own(self) -> Distribution | None:
        return None if self.mu is None or self.sigma is None else Distribution(self.law, self.mu, self.sigma)

    @property
    def has_blanks(self) -> bool:
        return self.own is None and self.alpha != 0


@dataclass(frozen=True)
class StagesTable:
    name: str
    columns: Mapping[str, Items]
    ends: list[float]
    rows: list[Row]
    header: int
    """Its row in the argument."""
    unit: str
    """Of time, as its headings give it; empty if none does."""

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def places(self) -> Items:
        """An item for each stage, in its row of the argument."""
        return self.columns["end"].called(self.name)

    @property
    def labels(self) -> Sequence[Cell]:
        """Each stage's name, or else its number."""
        return numbered(self.columns["stage"].cells if "stage" in self.columns else [None] * len(self))

    def called(self, item: int) -> str:
        """``stage 2 ("useful life")``."""
        label = self.labels[item]
        return f"stage {item + 1} ({shown(label)})" if isinstance(label, str) else f"stage {item + 1}"

    def numbers(self, heading: str, domain: Domain = _ANY) -> list[float | None]:
        return _numbers(self.columns, heading, domain)

    @property
    def rate(self) -> float | None:
        """The constant rate that the table holds, as a fit's does."""
        rates = set(self.numbers("rate", RATE)) - {None}
        if len(rates) > 1:
            raise InputError(f"{self.name}, rate: differs from stage to stage; the constant rate is one number for all")
        return rates.pop() if rates else None

    def check_rate(self, rate: float) -> None:
        if self.rate is not None and not math.isclose(rate, self.rate, rel_tol=1e-3):
            warn(f"rate: is {rate:.6g}, but {self.name} goes with {self.rate:.6g}; leave the rate blank to use that")

    def check_unit(self, name: str, unit: str) -> None:
        """That of the times in another argument."""
        one_unit(f"{name} and {self.name}", [unit, self.unit])

    def stages(self) -> list[Stage]:
        return [Stage(*span, row.own) for span, row in zip(spans(self.ends), self.rows, strict=True)]

    def check_complete(self) -> None:
        for item, row in enumerate(self.rows):
            if row.has_blanks:
                pair = "alpha and beta, or scale and shape" if row.law is WEIBULL else "alpha and beta"
                raise InputError(
                    f"{self.places.place(item)}: {self.called(item)} has a blank parameter; "
                    f"give {pair}, or have LIFECYCLE_FIT estimate them"
                )

    def life_cycle(self, rate: float | None) -> LifeCycle:
        """A blank rate is the table's own."""
        self.check_complete()
        rate = self.rate if rate is None else rate
        if rate is None:
            raise InputError("rate: is empty; give the constant failure rate per unit of time, or 0 if there is none")
        self.check_rate(rate)
        return LifeCycle(rate, self.stages())


def numbered(names: Sequence[Cell]) -> list[Cell]:
    return [float(place) if is_blank(name) else name for place, name in enumerate(names, start=1)]


def names_a_law(grid: Grid) -> bool:
    """Whether this is meant as a stages table, and not as a list."""
    return any(_LAWS.find(cell) or _STAGES.role_of(cell) == "law" for row in grid for cell in row)


def holds_requirements(grid: Grid) -> bool:
    """Whether this is a stages table with a column of the reliabilities required."""
    top = header_row(grid, _STAGES.role_of)
    return top is not None and {"law", "required"} <= set(map(_STAGES.role_of, grid[top]))


def read_stages(name: str, grid: Grid) -> StagesTable:
    table = _STAGES.read(name, grid)
    _refuse_unread_parameters(table)
    columns = table.columns
    laws = [LAWS[word] for word in columns["law"].read(_LAWS.read)]
    typed = [_numbers(columns, heading, domain) for heading, domain in _PARAMETERS.items()]
    rows: list[Row] = []
    unit = unit_of_stages(table, has_weibull=WEIBULL in laws)
    stages = StagesTable(name, columns, _read_ends(columns["end"]), rows, table.top, unit)
    try:
        for law, *parameters in zip(laws, *typed, strict=True):
            rows.append(_weibull_row(*parameters) if law is WEIBULL else _normal_row(law, *parameters))
    except InputError as error:
        raise error.at(stages.places.place(len(rows))) from None
    _refuse_other_starts(table, stages.ends)
    _warn_of_scales_as_alphas(stages)
    return stages


def _warn_of_scales_as_alphas(stages: StagesTable) -> None:
    """Many books call the scale alpha. A true alpha is so large only where a whole life is far below one unit."""
    for item, row in enumerate(stages.rows if stages.ends[0] >= 1 else ()):
        if row.alpha and row.alpha >= _SUSPECT_ALPHA:
            warn(
                f"{stages.places.place(item)}: the alpha {shown(row.alpha)} was read as in exp(-alpha t^beta); "
                "if it is a life, give it in a column headed scale"
            )


def _refuse_other_starts(table: Table, ends: Sequence[float]) -> None:
    """Starts that leave a gap, or that are each 0, mean another model. One more than the last end, as 1001, is none."""
    for column in (column for column in table.others if _STARTS.find(split_unit(column.heading)[0])):
        for item, (start, (expected, _)) in enumerate(zip(column.values.tolist(), spans(ends), strict=True)):
            if abs(start - expected) > _SAME and start != expected + 1:
                raise InputError(
                    f"{column.items.place(item)}: {shown(start)} is not {shown(expected)}; each stage starts where the "
                    "last one ends, and the first at 0, so correct it or add a stage for the gap"
                )


def _refuse_unread_parameters(table: Table) -> None:
    """Numbers under eta or mu would be left out, and a fit would estimate what the user had given."""
    for column in (column for column in table.others if numeric(column) and not numbers_the_rows(column)):
        if _SHIFTS.find(name := split_unit(column.heading)[0]) and (column.values > 0).any():
            raise InputError(f"{table.name}: {column} shifts a law, and a stage's law has no such parameter")
        for item in (item for item, cell in enumerate(column.items.cells) if not is_blank(cell)):
            given = {role for role, found in table.found.items() if not is_blank(found.items.cells[item])}
            for names in (("alpha", "scale"), ("beta", "shape")):
                if given.isdisjoint(names) and not (_STARTS.find(name) or _LENGTHS.find(name)):
                    raise _STAGES.refusal(table, column, " or the ".join(names))


def _numbers(columns: Mapping[str, Items], heading: str, domain: Domain) -> list[float | None]:
    if heading not in columns:
        return [None] * len(columns["end"])
    return [None if math.isnan(value) else value for value in columns[heading].numbers(domain, blank=math.nan).tolist()]


def _read_ends(column: Items) -> list[float]:
    ends = column.read(lambda cell: math.inf if is_blank(cell) or _FOR_EVER.find(cell) else DURATION.read(cell))
    for item, (start, end) in enumerate(spans(ends)):
        if math.isinf(start):
            raise InputError(f"{column.place(item - 1)}: only the last stage can go on for ever; give this one an end")
        if end <= start:
            raise NumberError(
                f"{column.place(item)}: {shown(end)} is not after the end before it, {shown(start)}; "
                "the ends must rise, each counted from time 0"
            )
    return ends


def _weibull_row(alpha: float | None, beta: float | None, scale: float | None, shape: float | None) -> Row:
    if alpha is not None and not _ALPHA.allows(alpha):
        raise _ALPHA.refusal(alpha, "it")
    if beta and shape and not math.isclose(beta, shape, rel_tol=_SAME):
        raise InputError(f"beta, {shown(beta)}, and shape, {shown(shape)}, are one thing but differ; clear one")
    beta = beta or shape
    if alpha is not None and scale is not None:
        agree = alpha and beta and math.isclose(math.log(alpha), -beta * math.log(scale), rel_tol=_SAME, abs_tol=_SAME)
        if not agree:
            raise InputError(f"alpha, {shown(alpha)}, is not 1 / scale^shape for the scale {shown(scale)}; clear one")
    sigma = 1 / beta if beta else None
    if sigma == math.inf:
        raise NumberError(f"the shape, {shown(beta)}, is too small to calculate with; shapes usually lie near 1")
    if scale:
        return Row(WEIBULL, math.log(scale), sigma)
    return Row(WEIBULL, -math.log(alpha) / beta if alpha and beta else None, sigma, alpha)


def _normal_row(law: Law, alpha: float | None, beta: float | None, scale: float | None, shape: float | None) -> Row:
    of = "ln t" if law.logarithmic else "t"
    if scale or shape:
        raise InputError(
            f"a {law.name} stage has no scale or shape; give alpha and beta, the mean and deviation of {of}"
        )
    if law.logarithmic and alpha is not None and alpha > _SUSPECT_LOG:
        warn(f"stages: the lognormal alpha {shown(alpha)} is huge; it must be the mean of ln t, not of t")
    return Row(law, alpha, beta)


Stages = Annotated[
    StagesTable,
    Kind(
        read_stages,
        "A table with a header and a stage a row: end (blank in the last row: for ever), law (weibull, normal or "
        "lognormal), alpha and beta. A Weibull stage may give scale and shape instead",
    ),
]
ConstantRate = Annotated[
    float | None,
    or_blank(number(RATE, "The constant failure rate, lambda, per unit of time. Blank takes it from a fitted table")),
]
