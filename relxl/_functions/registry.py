"""The one table of worksheet functions. Every host, the help and the reference are generated from it."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import cache
from importlib import import_module
from typing import Any, TypeVar

from relxl._cells.memory import collector_paused
from relxl._cells.values import Cell, Grid
from relxl._core.problems import InputError
from relxl._core.wording import nearest, shown, word_key
from relxl._functions.arguments import Kind

# Each topic, and the first words of its functions' names. A formula loads only the topics that it may need.
_TOPICS = {
    "guidance": ("RELXL",),
    "blocks": ("RELXL",),
    "allocation.mission": ("EXP", "OPERATING", "REL"),
    "allocation.ranking": ("RANK",),
    "allocation.tree_ranking": ("RANK",),
    "allocation.classic": ("ALLOC",),
    "allocation.optimal": ("ALLOC",),
    "allocation.groups": ("ALLOC", "RANK"),
    "allocation.structure": ("REL",),
    "allocation.network": ("REL",),
    "allocation.levels": ("TREE",),
    "allocation.parts": ("BEARING", "REQUIRED", "SAFETY", "STRESS"),
    "life": ("LIFE", "WEIBULL"),
    "laboratory": ("LIFE", "WEIBULL"),
    "lifecycle": ("LIFECYCLE",),
    "prediction": ("CALENDAR", "MATERIAL", "MIL217", "NSWC", "SHAVYKIN", "STORAGE"),
    "parts": ("PARTS",),
    "review": ("DESIGN", "RANK"),
    "systems": ("SYSTEM",),
    "fleet": ("LIFE", "REPAIR"),
    "planning": ("TEST",),
}


class Category(Enum):
    ALLOCATION = "Allocation and structure"
    PREDICTION = "Failure-rate prediction"
    LIFE = "Life data"
    FLEET = "Fleets, repairs and tests"
    LIFECYCLE = "Life cycle"
    GUIDANCE = "Checks and help"


@dataclass(frozen=True)
class Argument:
    name: str
    kind: Kind
    optional: bool = False
    default: object = None
    repeats: bool = False
    """It takes all the remaining arguments, however many."""

    @property
    def label(self) -> str:
        if self.repeats:
            return f"{self.name}..."
        return f"[{self.name}]" if self.optional else self.name

    @property
    def help(self) -> str:
        if isinstance(self.default, str | float | int):
            return f"{self.kind.help}. Default {shown(self.default)}"
        return self.kind.help


@dataclass(frozen=True)
class Example:
    """A call for the help, which the tests run in every host."""

    arguments: Sequence[Cell | Grid]
    """None is a skipped argument."""
    gives: Cell | Grid
    """The result, or its top-left corner, to the digits written. Never taken from our own output."""


@dataclass(frozen=True)
class Function:
    name: str
    category: Category
    summary: str
    """One sentence, short enough for Excel's function wizard."""
    details: str
    arguments: tuple[Argument, ...]
    example: Example
    body: Callable[..., object]
    """Takes the arguments as their kinds read them. Gives a cell, a list (a column) or a list of rows."""
    elementwise: bool = False
    """The body takes single values, and is run down any argument that is a list."""
    takes_errors: bool = False
    """An error value in an argument reaches the body, instead of becoming the result."""

    @property
    def signature(self) -> str:
        return f"{self.name}({', '.join(argument.label for argument in self.arguments)})"


_declared: dict[str, Function] = {}
Body = TypeVar("Body", bound=Callable[..., object])


def worksheet_function(
    category: Category,
    example: Example,
    *,
    name: str | None = None,
    doc: str | None = None,
    elementwise: bool = False,
    takes_errors: bool = False,
) -> Callable[[Body], Body]:
    """Declare a function. Its name, arguments and help come from the `def`, unless it is one of a generated family."""

    def declare(body: Body) -> Body:
        summary, _, details = inspect.cleandoc(doc or body.__doc__ or "").partition("\n\n")
        function = Function(
            name=name or body.__name__.upper(),
            category=category,
            summary=" ".join(summary.split()),
            details=details,
            arguments=tuple(map(_argument, inspect.signature(body).parameters.values())),
            example=example,
            body=body,
            elementwise=elementwise,
            takes_errors=takes_errors,
        )
        if _declared.setdefault(function.name, function) is not function:
            raise TypeError(f"{function.name} is declared twice")
        return body

    return declare


def _argument(parameter: inspect.Parameter) -> Argument:
    kind: Any = parameter.annotation.__metadata__[-1]
    if parameter.kind is parameter.VAR_POSITIONAL:
        return Argument(parameter.name, kind, optional=True, repeats=True)
    if parameter.default is parameter.empty:
        return Argument(parameter.name, kind)
    return Argument(parameter.name, kind, optional=True, default=parameter.default)


def _load(topic: str) -> None:
    with collector_paused():
        import_module(f"relxl._functions.{topic}")


@cache
def functions() -> Mapping[str, Function]:
    """Every function by name, in the order of the reference."""
    for topic in _TOPICS:
        _load(topic)
    order = list(Category)
    return dict(sorted(_declared.items(), key=lambda entry: (order.index(entry[1].category), entry[0])))


def declared(name: str) -> Function | None:
    """The function of exactly that name. Topics are loaded only until it is found, for a quicker start."""
    first_word = name.partition("_")[0]
    for topic, first_words in _TOPICS.items():
        if name not in _declared and first_word in first_words:
            _load(topic)
    return _declared.get(name)


def find_function(name: str) -> Function:
    """The function of that name, however it is typed."""
    function = declared(name) or declared(word_key(name).upper())
    if function is None:
        close = nearest(name, functions())
        way_out = f"did you mean {close}?" if close else "RELXL_HELP() lists them"
        raise InputError(f"name: {shown(name)} is not a relxl function; {way_out}")
    return function
