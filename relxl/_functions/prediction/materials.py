"""The one place where a part's `material`, and the user's `library`, supply a model's inputs."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from itertools import islice

import numpy as np

from relxl._cells.lists import Items
from relxl._cells.values import Cell, Grid, is_blank
from relxl._core.numerics import Floats, Indices
from relxl._core.prediction.expressions import excess
from relxl._core.prediction.inputs import Choice, Input, Quantity
from relxl._core.prediction.materials.library import Library, find_medium
from relxl._core.prediction.materials.material import HIGHEST, LOWEST, PROPERTIES, Material, Value
from relxl._core.prediction.model import Model
from relxl._core.prediction.steps import first
from relxl._core.prediction.trace import Parts, Rows, Trace
from relxl._core.prediction.units import IRHD
from relxl._core.problems import InputError, NotFoundError, NumberError
from relxl._core.wording import listed
from relxl._functions.prediction.library import as_name, read_library

_MOST_NAMED = 100
_NONE = Material("")
_STEEL_BY_DEFAULT = ("piston_modulus", "cylinder_modulus")
"""An actuator has two parts, and nothing says which of them the material is for."""


def with_materials(model: Model, parts: Parts, materials: Items | None, library: Grid | None) -> Parts:
    """`parts` holds every other input, and `materials` has a cell for each part, blank where it names none.

    A type in the model's own table goes into `Parts.given`, and the model looks it up. Values that come from anywhere
    else go into `Parts.supplied`, where any input finds them.
    """
    if materials is None and library is None:
        return parts
    known = read_library(library)
    return parts if materials is None else _MadeOf(model, parts, *_identify(model, parts, materials, known)).completed()


def _identify(model: Model, parts: Parts, cells: Items, library: Library) -> tuple[list[Material], Indices]:
    """The distinct materials, and which of them each part is made of. Its fluid is its medium, if it names none."""
    fluid = model.inputs.get("fluid")
    fluids = [*(() if fluid is None else fluid.words), ""]
    held = np.nan_to_num(parts.value("fluid"), nan=-1).astype(np.intp).tolist()
    pairs = list(zip(cells.cells, held, strict=True))
    indices: dict[tuple[Cell, int], int] = {}
    distinct: dict[str, tuple[int, Material]] = {}
    for cell, held_fluid in dict.fromkeys(pairs):
        try:
            material = _NONE if is_blank(cell) else library.find(as_name(cell))
        except InputError as error:
            raise error.at(cells.place(pairs.index((cell, held_fluid)))) from None
        material = replace(material, medium=material.medium or find_medium(material, fluids[held_fluid]) or "")
        indices[cell, held_fluid], _ = distinct.setdefault(str(material), (len(distinct), material))
    return [material for _, material in distinct.values()], np.array([indices[pair] for pair in pairs], dtype=np.intp)


@cache
def _takes(model: Model) -> dict[Quantity, str]:
    """The property that serves each input."""
    quantities = (item for item in model.inputs.values() if isinstance(item, Quantity) and item.name in PROPERTIES)
    return {item: "irhd_hardness" if item.unit is IRHD else item.name for item in quantities}


@dataclass(frozen=True)
class _MadeOf:
    model: Model
    parts: Parts
    materials: Sequence[Material]
    which: Indices

    def completed(self) -> Parts:
        given, supplied = dict(self.parts.given), {item.name: values for item, values in self._supplied.items()}
        if self._types:
            given["material"] = np.where(self._tabled, self._type, np.nan)
        if self._types and not supplied:  # a model that knows a material by its type alone
            supplied["material"] = self._type
        material = self.materials[self.which[0]]
        sources = {
            item.name: f"{material}: {value.source}"
            for item, name in _takes(self.model).items()
            if not np.isnan(self._supplied[item][0]) and (value := material.value(name))
        }
        return replace(self.parts, given=given, supplied=supplied, sources=sources, review=self._review)

    @cached_property
    def _types(self) -> list[str]:
        """Those in the model's own table."""
        choice = self.model.inputs.get("material")
        return list(choice.words) if isinstance(choice, Choice) else []

    @cached_property
    def _type(self) -> Floats:
        """Each part's row in that table: its material's own, or that of its material's type."""
        rows = [
            next((self._types.index(name) for name in (material.name, *material.types) if name in self._types), np.nan)
            for material in self.materials
        ]
        return np.array(rows, dtype=np.float64)[self.which]

    @cached_property
    def _tabled(self) -> Rows:
        return np.array([material.built_in and material.name in self._types for material in self.materials])[self.which]

    @cached_property
    def _supplied(self) -> dict[Quantity, Floats]:
        """Nothing where the user gave the input, or others that it is worked out from."""
        supplied = {}
        for item, name in _takes(self.model).items():
            typed = [self._given(other) for other in (item, *self.model.stand_ins.get(item, ()))]
            supplied[item] = np.where(np.logical_or.reduce([self._tabled, *typed]), np.nan, self._property(name, item))
        return supplied

    def _given(self, item: Input) -> Rows:
        return ~np.isnan(self.parts.value(item.name))

    def _property(self, name: str, like: Input) -> Floats:
        values = (material.value(name) for material in self.materials)
        return np.array([value.to(like.unit) if value else np.nan for value in values])[self.which]

    def _each(self, rows: Rows, only: Callable[[Material], bool] = bool) -> Iterator[tuple[Material, Rows]]:
        """The materials among these parts, each with its own parts, up to far more than a message shows."""
        among = ((index, self.materials[index]) for index in dict.fromkeys(self.which[rows].tolist()))
        for index, material in islice((pair for pair in among if pair[1].name and only(pair[1])), _MOST_NAMED):
            yield material, rows & (self.which == index)

    def _review(self, trace: Trace) -> None:
        self._refuse_what_is_lacking(trace)
        reached = {named.name: rows for named, rows in trace.reached.items()}
        used = self._tabled | (~np.isnan(self._type) & reached.get("material", False))
        for item, values in self._supplied.items():
            taken = ~np.isnan(values) & reached.get(item.name, False)
            self._check_taken(trace, item, taken)
            used |= taken
        for material, rows in self._each(~used):
            trace.parts.warn(rows, f"material {material} went unused, since it supplies nothing that is needed")
        for name in filter(reached.__contains__, _STEEL_BY_DEFAULT):
            for material, rows in self._each(reached[name] & np.isnan(self.parts.value(name))):
                trace.parts.warn(rows, f"{name} was taken as steel's, not from {material}; give it")
        self._check_temperature(trace)

    def _refuse_what_is_lacking(self, trace: Trace) -> None:
        """If more than that is missing, the model lists it all, and must not ask for a material that was given."""
        named = np.array([bool(material.name) for material in self.materials])[self.which]
        wanted: dict[str, Rows] = {}
        more_is_missing = False
        for (needed, alternative), rows in list(trace.missing.items()):
            if needed.name == "material" and alternative is not None:
                trace.missing[needed, alternative] = rows > named
                trace.lack(alternative, rows & named)
                needed = alternative
            elif needed not in self._supplied:
                more_is_missing = True
            wanted[needed.name] = rows | wanted.get(needed.name, False)
        if more_is_missing:
            return
        for material, rows in self._each(np.logical_or.reduce([named & False, *wanted.values()])):
            names = [name for name, lacking in wanted.items() if lacking[first(rows)]]
            add = "add that to your library" if names[0] in PROPERTIES else f"give it the type {listed(self._types)}"
            sentence = (
                f"material {material} gives no {listed(names)}; give {listed(names, 'and')} as an input, or {add}"
            )
            raise NotFoundError(self.parts.about(rows, sentence))

    def _check_taken(self, trace: Trace, item: Quantity, taken: Rows) -> None:
        name, values = _takes(self.model)[item], self._supplied[item]
        for material, rows in self._each(taken & ~item.domain.allows_each(values)):
            sentence = f"the {name} of {material}, {material.value(name)}, is out of range; it must be {item.limits}"
            raise NumberError(self.parts.about(rows, sentence))
        for material, rows in self._each(taken, only=lambda material: any(self._doubts(material, name))):
            for doubt in self._doubts(material, name):
                trace.parts.warn(rows, f"the {name} of {material} {doubt}")

    def _doubts(self, material: Material, name: str) -> Iterator[str]:
        value = material.value(name)
        if value and value.doubt:
            yield value.doubt
        if value and value.specimen and not {material.name, *material.types}.intersection(self._types):
            yield f"is that of {value.specimen}; give the part's own"

    def _check_temperature(self, trace: Trace) -> None:
        operating = self.model.inputs.get("operating_temperature")
        if operating is None:
            return
        temperature = self.parts.value(operating.name)
        rated_for_it = excess(temperature, self.parts.value(HIGHEST.name)) <= 0
        hot = (excess(temperature, self._property(HIGHEST.name, operating)) > 0) > rated_for_it
        cold = excess(temperature, self._property(LOWEST.name, operating)) < 0

        def sentence(material: Material, side: str, limit: Value, row: int) -> str:
            service = replace(limit, number=temperature[row], unit=operating.unit).to(limit.unit)
            where = " in one of its media" if material.media and not material.medium else ""
            return (
                f"{operating} is {limit.unit.show(service)}, {side} the temperature range of {material}, which "
                f"ends at {limit}{where}; choose another material, or treat the rate with care"
            )

        for beyond, side, end in ((hot, "above", HIGHEST), (cold, "below", LOWEST)):
            for material, rows in self._each(beyond):
                if limit := material.value(end.name):
                    trace.parts.warn(rows, partial(sentence, material, side, limit))
