"""What the words of a heading say, so that `Km to failure` and `Number suspended` need no entry of their own.

A word that is missing here leaves a column unknown, and an unknown column that could matter is refused.
"""

import re
from enum import Flag, auto
from functools import cache, lru_cache, reduce
from operator import or_

from relxl._cells.columns import Column
from relxl._cells.headings import heads_serials, split_unit


class Sense(Flag):
    AGE = auto()
    LIFE = auto()
    """An age that is plainly counted from new."""
    METER = auto()
    PERIOD = auto()
    """`Month` is an age, or else a part of the calendar."""
    DATE = auto()
    FAILED = auto()
    SURVIVED = auto()
    STATUS = auto()
    MODE = auto()
    COUNT = auto()
    LOWER = auto()
    """The age at which a unit was last known to work."""
    UPPER = auto()
    START = auto()
    END = auto()
    INSPECTED = auto()
    INSTALLED = auto()
    REMOVED = auto()
    ENTRY = auto()
    STRESS = auto()
    GROUP = auto()
    MACHINE = auto()
    SERIAL = auto()
    LABEL = auto()
    OTHER = auto()
    """A quantity that is neither an age nor a number of units."""
    AFTERMATH = auto()
    """What only a failure leaves behind, such as a repair or a claim."""
    RUNNING_TOTAL = auto()
    REMARK = auto()
    FILTER = auto()
    """It says which rows count."""
    MEASURED = auto()
    """Its unit is not one of life."""
    UNKNOWN = auto()

    # Flag's own operators take five times as long, and reading one table uses them dozens of times.
    def __and__(self, other: "Sense") -> "Sense":
        return _of_bits(self._value_ & other._value_)

    def __or__(self, other: "Sense") -> "Sense":
        return _of_bits(self._value_ | other._value_)


_of_bits = cache(Sense)
NONE = Sense(0)
NAMES = Sense.LABEL | Sense.REMARK | Sense.GROUP | Sense.MACHINE | Sense.SERIAL
MEASURES = Sense.OTHER | Sense.MEASURED | Sense.STRESS
FATE = Sense.FAILED | Sense.SURVIVED

_LIFE_UNITS = r"""
    (kilo|mega|k|m)?(hours?|hrs?|cycles?|miles?|revs?|revolutions) km kms kilomet\w+ days weeks months years yrs
    minutes mins seconds secs? actuations operations starts strokes landings flights час(ы|ов|ах)? моточас\w* мото
    цикл\w* км сут\w* дн(и|ей|ях|і|ів) месяц(ы|ев|ах) мес лет годин\w* мотогод\w* місяц(і|ів) років \w*stunden
    \w*zyklen \w*spiele \w*wechsel tage wochen monate jahre heures jours horas d[ií]as ciclos ore cicli godziny cykle"""
_WORDS = {
    NONE: r"""
        to of in at on the or and is has was a for total до на в у при или и або і bis der zum de limit bound [0-9]+""",
    Sense.AGE | Sense.LIFE: r"""
        life lives lifetimes? lifespan ttf tbf endurance resource ресурс\w* долговечност\w+ довговічн\w+
        \w*lebensdauer standzeit vie vida""",
    Sense.LIFE: r"between since между між",
    Sense.AGE | Sense.METER: r"odometer odo hourmeter smu одометр\w* (zähler|km|kilometer|stunden|tacho)stand",
    Sense.METER: r"meter reading счетчик\w* счётчик\w* показани\w+ лічильник\w*",
    Sense.METER | Sense.RUNNING_TOTAL: r"cumulative cum accumulated накоплен\w+ накопичен\w+ kumul\w+",
    Sense.RUNNING_TOTAL: r"risk",
    Sense.FILTER | Sense.UNKNOWN: r"""
        (in|ex)cluded? (in)?valid (ir)?relevant outliers? omit\w* discard\w* исключ\w+ учитыват\w+ виключ\w+
        (un)?gültig ausreisser""",
    Sense.AGE: _LIFE_UNITS
    + r"""
        times? age ages duration mileage distance usage runtime uptime tsn csn врем\w+ наработк\w+ пробег\w* возраст
        напрацюван\w+ наробіт\w+ пробіг\w* вік \w*zeit(en)? \w*dauer laufleistung alter temps dur[ée]e tiempo tempo
        czas""",
    Sense.PERIOD: r"""
        day week month year period interval месяц неделя год місяць рік интервал\w* інтервал\w* monat woche""",
    Sense.DATE: r"dates? dated timestamp дата даты дати datum fecha am",
    Sense.DATE | Sense.INSTALLED: r"(einbau|inbetriebnahme|installations|montage)datum",
    Sense.DATE | Sense.REMOVED: r"ausbaudatum",
    Sense.DATE | Sense.FAILED: r"ausfalldatum",
    Sense.FAILED: r"""
        fail fails failed failing failures? broken? deaths? died dead отказ\w* відмов\w* ausf[aä]ll\w*
        ausgefallen\w* d[ée]faillances? pannes? fall[ao]s? falhas? guast[oi] awari\w+""",
    Sense.SURVIVED: r"""
        susp suspen\w+ cens censor\w* censur\w+ survived survivors? surviving unfailed runouts? withdraw\w+ still
        not non alive intact приостанов\w+ цензур\w+ исправн?\w* призупин\w+ справн\w+ zensier\w+ durchläufer
        intakt\w*""",
    Sense.STATUS: r"""
        status state condition outcome result events? ended flag indicator disposition статус состояние исход
        результат стан zustand ergebnis [ée]tat statut estado stato""",
    Sense.MODE: r"modes? causes? reasons? mechanism причина ursache grund",
    Sense.FAILED | Sense.MODE: r"ausfall(art|ursache|grund) fehlerart schadensart",
    Sense.COUNT: r"""
        counts? n num number qty quantity freq frequency occurrences units items parts pieces pcs specimens samples
        количество кол во число штук шт изделий кількість виробів anzahl stück\w* nombre cantidad quantit[éà] liczba""",
    Sense.LOWER: r"lower left low lo lb last нижн\w+ untere?\w* inf[ée]rieure? inferior",
    Sense.UPPER: r"upper right high hi ub верхн\w+ obere?\w* sup[ée]rieure? superior",
    Sense.START: r"start started from begin\w* начал\w+ от початок початку від von anfang d[ée]but inicio",
    Sense.END: r"end stop stopped until finish\w* exit конец конца окончани\w+ кінець кінця закінчення ende fin",
    Sense.INSPECTED: r"inspect\w+ checked found осмотр\w* огляд\w* inspektion\w*",
    Sense.INSTALLED: r"""
        install\w* commission\w* fitted mounted deployed ввод\w* введен\w* установ\w+ встановл\w+ монтаж\w* einbau
        eingebaut inbetriebnahme""",
    Sense.REMOVED: r"""
        remov\w+ replaced replacement retired decommission\w* scrapped сняти\w+ снят[ао]? замен\w+ демонтаж\w*
        знят\w+ замін\w+ ausbau ausgebaut""",
    Sense.ENTRY: r"entry trunc\w* enrol\w+ вход\w* eintritt\w*",
    Sense.STRESS: r"""
        stress load temp temperature celsius degrees kelvin voltage volts kv pressure torque force amplitude strain
        humidity напряжение нагрузка температура давление напруга навантаження тиск spannung belastung temperatur
        druck""",
    Sense.GROUP: r"""
        group batch lot supplier vendor manufacturer maker make brand design variant version material treatment
        population subset type model группа партия поставщик изготовитель тип модель марка група партія постачальник
        gruppe charge lieferant hersteller typ werkstoff""",
    Sense.MACHINE: r"""
        machine unit asset equipment vehicle system engine pump truck bus car tractor motor gearbox fan compressor
        turbine aircraft robot press tag vin машин[аы] агрегат\w? двигател[ья] насос\w? трактор\w? автомобил[ья]
        оборудование двигуна? обладнання maschine anlage fahrzeug pumpe""",
    Sense.SERIAL: r"id no nr serial sn ref index row rank order номер № \w*nummer unnamed rownames",
    Sense.SERIAL | Sense.AFTERMATH: r"wo ticket rma invoice",
    Sense.LABEL | Sense.REMARK: r"""
        notes? comments? remarks? description примечани[ея] замечани[ея] комментари[йи] примітк[аи] bemerkung(en)?
        kommentar""",
    Sense.LABEL: r"""
        name part item component specimen sample side axle position location site plant line area region country
        customer operator technician shift colou?r grade class category lubricant oil rig sex lab zone mechanic
        werkstatt наименование название деталь образец сторона место цех назва bezeichnung standort seite probe
        prüfstand prüfer werk kunde test run trial bench stand station channel cylinder wheel phase stage priority
        inspector by depot factory fleet mine farm field department building city owner user driver source
        environment application duty fluid medium rubber elastomer alloy steel coating finish seal bearing valve
        gender хозяйство стенд завод участок""",
    Sense.OTHER | Sense.AFTERMATH: r"""
        costs? repairs? downtime down outage labou?r mttr ttr стоимость ремонта простоя? вартість kosten reparatur\w*
        stillstand\w*""",
    Sense.AFTERMATH | Sense.UNKNOWN: r"claims? complaints? рекламаци\w+ reklamation\w*",
    Sense.OTHER: r"""
        price lead warranty per rate ratio speed rpm power diameter length width thickness depth hardness wear
        vibration mass flow teeth percent probability rated rating built manufactured? цена скорость диаметр износ
        зубьев ціна preis drehzahl baujahr zähne size height viscosity clearance ambient log ln mtbf""",
}
"""Patterns of whole words."""
_NARROW_FIRST = sorted(_WORDS, key=lambda sense: not sense & (Sense.OTHER | Sense.MODE | Sense.DATE | Sense.LABEL))
"""So that Reparaturzeit is not taken for an age by its ending."""
_PHRASES = {
    r"\b(out of|left|end of) service\b": "removed",
    r"^(date |put )?(in|into|entered|start of) service\b(?! (time|hours|days))": r"\1 installed",
    r"\b(hours|days|time) ?l$": r"\1 lower",
    r"\b(hours|days|time) ?u$": r"\1 upper",
    r"\b(no|nr) (of|in)\b|^no (?=fail(ed|ing)|susp|cens|surv)": "number ",
    r"^date (in|on)$": "date installed",
    r"^date (out|off)$": "date removed",
    r"\b(work|service|repair) order\b": "wo",
    r"\b(cycle|dwell|hold|soak) time\b|\b(test|load|loading) freq\w*": "rate",
    r"\b(design|target|expected|predicted|required|nominal) (?=life|hours|cycles)": "rated ",
    r"^size$": "class",
    r"\b(batch|lot|sample|group|fleet|test|population) size\b|\bper (batch|lot|sample|group|row|test)\b": "count each",
    r"^(to|до|bis)$": "end",
    r"^ausfall(zeit|zeiten|zeitpunkt|alter)\b": "failure time",
    r"\bwarranty (claims|returns)\b": "claims",
    r"\bstill \w+": "still",
    r"^(also|number|units|qty) (running|working|operating)$": "number still",
    r"\bright censor": "censor",
    r"\brun outs?\b": "runout",
    r"\b(failure|fault|damage) (type|code|description)\b|\btype of failure\b": "failure mode",
    r"\b(вид|характер) (отказа|відмови)": "failure mode",
    r"\b(start|beginning) of (observation|study|monitoring)\b|\b(observation|study) start\b": "entry",
    r"\bf (or )?s\b": "status",
}
_NUMBERED = Sense.LABEL | Sense.GROUP | Sense.MACHINE | Sense.SERIAL | Sense.AFTERMATH
_SHORT_LIFE_UNIT = re.compile(r"h|s|d|min|mi|ч|год|std|mo|y|yr|wk|x?\d+ ?h")
_MEASURE = re.compile(
    r"[km]?hz|°.*|deg ?[cf]?|[cfk]|%|[kmg]?pa|bar|[kp]si|[km]?n|n[·. ]?m|n/mm.|[km]?[vwa]|[mcµ]m|kg|rpm|1/\w+|\w+/[shd]"
    r"|m?l|[$€£₽₴]|usd|eur|gbp|rub|uah|гц|мпа|к?н|мм|кг|руб\.?|грн|об/мин"
)
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])")
_WORD = re.compile(r"[^\W\d_]+|\d+|[№#]")
_LONGEST = 200


@lru_cache(maxsize=4096)
def senses(heading: str) -> Sense:
    """Those of its words and of its unit together."""
    name, note = split_unit(heading[:_LONGEST])
    found = _of_words(name) | of_note(note)
    if heads_serials(name) and not found & (Sense.FAILED | Sense.SURVIVED):
        return found & ~Sense.COUNT | Sense.SERIAL
    return found


def says(column: Column, any_of: Sense, *, but: Sense = NONE) -> bool:
    found = senses(column.heading)
    return bool(found & any_of) and not found & but


def says_only(column: Column, any_of: Sense, beside: Sense) -> bool:
    """Whether every word of its heading is known, and to the point."""
    return says(column, any_of, but=~(any_of | beside))


def fate(column: Column) -> Sense:
    """FAILED or SURVIVED, if its heading is about those units alone. `Not failed` says both words."""
    found = senses(column.heading) & FATE
    if found != FATE:
        return found
    return Sense.SURVIVED if re.search(r"\b(not|non)\b", column.heading, re.IGNORECASE) else NONE


def of_note(note: str) -> Sense:
    """Of what follows a heading in brackets: a unit, a legend, or more words."""
    if not (note := note.casefold().strip(" .")):
        return NONE
    if _SHORT_LIFE_UNIT.fullmatch(note):
        return Sense.AGE
    if _MEASURE.fullmatch(note) and note != "f/s":
        return Sense.MEASURED
    return NONE if re.search(r"[=:/]", note) else _of_words(note) & ~Sense.UNKNOWN


def gives_a_unit(heading: str) -> bool:
    """Whether it says more of an age than `time` does, which may be a date."""
    name, note = split_unit(heading)
    is_vague = re.search("time|врем|zeit", name, re.IGNORECASE) and not of_note(note) & Sense.AGE
    return bool(senses(heading) & Sense.AGE) and not is_vague


def is_unit_of_life(cell: object) -> bool:
    return isinstance(cell, str) and _is_one_of(f"h d ч min mi {_LIFE_UNITS}", cell.strip(" .").casefold())


def _is_one_of(patterns: str, word: str) -> bool:
    return _compiled(patterns).fullmatch(word) is not None


@cache
def _compiled(patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(patterns.split()))


def _of_words(text: str) -> Sense:
    text = " ".join(_WORD.findall(_CAMEL.sub(" ", text).casefold()))
    text = re.sub(r"^# (?=\w)", "number ", text)
    for phrase, meaning in _PHRASES.items():
        text = re.sub(phrase, meaning, text)
    words = [_of_word(word) for word in text.split()]
    if len(words) > 1 and text.endswith((" number", " num")) and words[-2] & _NUMBERED:
        words[-1] = Sense.SERIAL  # a Rig number counts nothing
    if len(words) == 2 and words[0] == Sense.UNKNOWN and words[1] & (Sense.GROUP | Sense.LABEL):
        return words[1]  # a Valve type is a type
    return reduce(or_, words, NONE)


def _of_word(word: str) -> Sense:
    return next((sense for sense in _NARROW_FIRST if _is_one_of(_WORDS[sense], word)), Sense.UNKNOWN)
