"""A unit as people type it, turned into a conversion. Nothing typed is ever evaluated: it is only looked up."""

import itertools
import math
import operator
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache, reduce

import numpy as np

from relxl._core.numerics import Floats
from relxl._core.prediction.units import Unit
from relxl._core.prediction.units.measures import ONE, Measure
from relxl._core.prediction.units.symbols import AMBIGUOUS, Symbol, meanings
from relxl._core.problems import InputError
from relxl._core.wording import shown

_LONGEST_UNIT = 60
_MOST_TERMS = 5

_SUPERSCRIPTS = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_FRACTIONS = re.compile("[¼½¾⅛⅜⅝⅞]")
_PLAIN_MARKS = str.maketrans("º˚−–″”′’∆⁄", "°°--\"\"''Δ/")
_PHRASES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in {
        r"^\[(.*)\]$|^\(([^()]*)\)$": r"\1\2",
        r"\(?\b(rms|gauge|gage|изб)\b\.?\)?|\(g\)|(?<=bar) g$|(?<=pa) g$|(?<=psi) g$": "",
        r" ?\(a\)": " abs",
        r"(?:(?<![^\W_])(?:deg(?:rees?)?|град|o)[ ._]*|° )([CFKRСК]|celsius|fahrenheit|kelvin)\b": r"°\1",
        r"°(?=celsius|fahrenheit|kelvin)": "",
        r"(?:delta|Δ)[ _]*°?": "Δ",
        r"\b(shore|sh)[ _-]a\b": "ShoreA",
        r"\b(?:micro|μ)[ -]?in(?:ch(?:es)?)?\b": "μin",
        r"\bUS[ _](?=g)": "US",
        r"\bл\. ?с\b": "лс",
        r"\br\.p\.m\b": "rpm",
        r"\bp\.s\.i\b": "psi",
        r"\bh\.p\b": "hp",
        r"\b(mm|in) Hg\b": r"\1Hg",
        r"\bV [AD]C\b": "V",
        r"\b(lb|kg|pound)[ -]f(?:orce)?\b": r"\1",
        r"\b(?:sq|square|кв)[ .]+([^\W\d]+)": r"\1^2",
        r"\b(?:cu|cubic|куб)[ .]+([^\W\d]+)": r"\1^3",
        r"\b(?:per|в)\b(?= .)": "/",
        r"\*\*": "^",
        r"/ ?\(([^()/]*)\)$": r"/\1",
    }.items()
]
_TERM = re.compile(
    r"""[\s*·⋅∙•×.-]*(?:x\s?(?=1))?(?:
        (?:10\^|1e)(?P<tens>[+-]?[0-9]{1,2})(?![0-9.,])
        | (?P<number>10{0,9})(?![0-9.,^])
        | (?P<word>°?[^\W\d]+|[%‰°"'])(?:\^?(?P<power>-?[1-4]))?(?![0-9])
    )""",
    re.VERBOSE | re.IGNORECASE,
)

# Above the line, a number is no multiplier unless it is a power of ten: "5-10 bar" is not 50 bar.
_SECOND_NUMBER = re.compile(r"-|[^/]*?(?<![\w^+-])(?!10\^|1[eE]|1 ?/)[0-9]")

_Term = tuple[Symbol, int]


@dataclass(frozen=True)
class Conversion:
    unit: Unit
    """What it converts to: the unit asked for, or its stand-in."""
    scale: float = 1.0
    shift: float = 0.0
    doubt: str = ""

    def __call__(self, values: Floats) -> Floats:
        """Without the round-off that would put 32 °F a hair away from 0 °C."""
        if (self.scale, self.shift) == (1, 0):
            return values
        converted = values * self.scale + self.shift
        rounded = converted.round(9)
        return np.where(abs(converted - rounded) <= 1e-13 * (abs(converted) + abs(self.shift)), rounded, converted)


def plain(text: str) -> str:
    """One spelling of each mark, with m² as m^2. NFKC alone would make 108 of 10⁸, and 11/2 of 1½."""
    raised = _SUPERSCRIPTS.sub(r"^\g<0>", _FRACTIONS.sub(r" \g<0>", text.translate(_PLAIN_MARKS)))
    return " ".join(unicodedata.normalize("NFKC", raised).translate(_PLAIN_MARKS).replace("''", '"').split())


@lru_cache(maxsize=1024)
def conversion(text: str, unit: Unit) -> Conversion:
    """From the unit that `text` names to `unit`."""
    readings = _readings(text, unit)
    for target in filter(None, (unit, unit.stand_in)):
        fitting = [(terms, exact, to) for terms, exact in readings if (to := _to(target, terms))]
        if fitting:
            return _the_one_meant(text, unit, fitting)
    if unit.advice and any(_product(terms).dimension == unit.advice[0].dimension for terms, _ in readings):
        raise InputError(f"{shown(text)} is not a unit for {unit.noun}; {unit.advice[1]}")
    raise InputError(f"{shown(text)} is not a unit for {unit.noun}; {_way_out(unit)}")


def _way_out(unit: Unit) -> str:
    if not unit.label:
        return "give the number alone"
    return f"write {unit.examples}" + (" or the like" if unit.others else "")


def _the_one_meant(text: str, unit: Unit, fitting: list[tuple[list[_Term], bool, Conversion]]) -> Conversion:
    """Capitals count only where they tell two units apart, as in mW and MW."""
    likely = []
    for terms, exact, to in [reading for reading in fitting if reading[1]] or fitting:
        slip = next((unit.slips[symbol.name] for symbol, _ in terms if symbol.name in unit.slips), None)
        if slip is None:
            likely.append(to)
        elif exact:
            raise InputError(f"{shown(text)} {slip}")
    if not likely or not all(math.isclose(to.scale, likely[0].scale) for to in likely):
        raise InputError(f"{shown(text)} could be more than one unit; mind the capitals, or {_way_out(unit)}")
    return likely[0]


def _to(unit: Unit, terms: list[_Term]) -> Conversion | None:
    measure = _product(terms)
    one = next((one for one in unit.equals if one.dimension == measure.dimension), None)
    if one is None or not 1e-30 < measure.size < 1e30:
        return None
    scale = measure.size / one.size
    if unit.absolute_zero is None:
        return Conversion(unit, scale, doubt=unit.doubts.get(measure, ""))
    zero = terms[0][0].absolute_zero
    return None if zero is None or len(terms) > 1 else Conversion(unit, scale, unit.absolute_zero - zero * scale)


def _product(terms: list[_Term]) -> Measure:
    return reduce(operator.mul, (symbol.measure**power for symbol, power in terms), ONE)


def _readings(text: str, unit: Unit) -> list[tuple[list[_Term], bool]]:
    """Each way to read the text, and whether it has the right capitals."""
    options = []
    for word, power in _words(text, unit):
        if isinstance(word, float):
            options.append([(Symbol("", word * ONE), power, True)])
            continue
        if word.lower() in AMBIGUOUS:
            raise InputError(f"{shown(text)} {AMBIGUOUS[word.lower()]}")
        options.append([(symbol, power, exact) for symbol, exact in meanings(word)])
        if not options[-1]:
            raise _unknown(text, unit)
    return [
        ([(symbol, power) for symbol, power, _ in reading], all(exact for *_, exact in reading))
        for reading in itertools.product(*options)
    ]


def _words(text: str, unit: Unit) -> list[tuple[str | float, int]]:
    """The symbols and powers of ten, each with its power. All that follows a slash divides."""
    if len(text) > _LONGEST_UNIT:
        raise _unknown(text, unit)
    spelled = plain(text)
    for pattern, replacement in _PHRASES:
        spelled = pattern.sub(replacement, spelled)
    if _SECOND_NUMBER.match(spelled):
        raise _unknown(text, unit)
    words: list[tuple[str | float, int]] = []
    for index, part in enumerate(spelled.split("/")):
        rest, sign = part.rstrip(" ."), -1 if index else 1
        if index and not rest:
            raise _unknown(text, unit)
        while rest:
            term = _TERM.match(rest)
            if not term or (index and (term["tens"] or "").startswith("-")):  # 1/h·10^-6 is not meant to divide
                raise _unknown(text, unit)
            word = term["word"] or float(term["number"] or f"1e{term['tens']}")
            words.append((word, sign * int(term["power"] or 1)))
            rest = rest[term.end() :]
    if not 0 < len(words) <= _MOST_TERMS:
        raise _unknown(text, unit)
    return words


def _unknown(text: str, unit: Unit) -> InputError:
    return InputError(f"{shown(text)} is not a unit that relxl knows; {_way_out(unit)}")
