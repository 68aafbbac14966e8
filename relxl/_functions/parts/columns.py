"""The columns of a parts list."""

import re

from relxl._cells.columns import Column, counts_up
from relxl._cells.headings import heads_serials
from relxl._cells.tables import Role, Schema
from relxl._cells.text import as_text
from relxl._cells.values import Cell
from relxl._core.wording import word_key
from relxl._functions.allocation.id_spelling import is_dotted
from relxl._functions.allocation.ids import ID_HEADINGS

PIECES = r"x|×|pcs?|pieces?|ea|each|off|nos?|sets?|шт|компл|stk|st|stück"

_MEASURE = re.compile(rf"(?:{PIECES}|[cm]?m|m2|k?g|m?l|ft|in|lb|м|кг|л)\.?")
_COUNTED = re.compile(rf"[x×]_?\d+|\d+_?(?:{PIECES})\.?|two|three|four|pair")
_LINK = re.compile(r"(?:in_)?parallel|standby|redundant|параллельно|паралельно|\d+_?(?:of|oo|из)_?\d+")
_CANNOT_MATTER = (
    "note, notes, remark, remarks, comment, comments, примечание, примітка, mass, weight, масса, маса, length, width, "
    "height, diameter, size, material, drawing, rev, revision, version, page, sheet, supplier, vendor, manufacturer, "
    "maker, mpn, lead time, stock, year, date, total cost, total price, extended cost, extended price, line total"
)


def _holds_ids(column: Column) -> bool:
    """Item and Level head ids in some lists, and names or levels in others."""
    key = word_key(column.heading)
    if key == "level":
        return column.has(lambda cell: "." in as_text(cell).strip(". …"))
    return key != "item" or (bool(column.filled) and column.mostly(lambda cell: is_dotted(as_text(cell))))


def _holds_measures(column: Column) -> bool:
    return bool(column.filled) and column.holds(lambda cell: _MEASURE.fullmatch(word_key(as_text(cell))))


def _could_count(column: Column) -> bool:
    if column.has(lambda cell: _COUNTED.fullmatch(word_key(as_text(cell)))):
        return True
    is_serial = heads_serials(column.heading) and len(column.tally) == column.filled
    return not is_serial and column.mostly(lambda cell: as_text(cell).isdigit())


def says_a_link(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_LINK.fullmatch(word_key(cell)))


PARTS = Schema(
    Role("row", "no, no., #, №, item, item no, item no., line, pos, pos., position", counts_up, any_one=True),
    Role("id", (*ID_HEADINGS["id"], "item", "level"), _holds_ids),
    Role("level", ID_HEADINGS["level"]),
    Role("parent", "parent id, parent item, belongs to, part of, next assembly, входит в, входить до"),
    Role("part", ID_HEADINGS["part"], any_one=True),
    Role("description", "desc, desc., title, описание, опис", any_one=True),
    Role("part number", "part no, part no., part #, p/n, pn, article, sku, артикул", any_one=True),
    Role(
        "quantity",
        "quantities, qty, qty., q'ty, qnty, count, no. off, no off, number off, pcs, pieces, qty per, "
        "qty per assembly, quantity per assembly, anzahl, menge, stück, количество, кол-во, кол., "
        "кількість, к-сть",
        could_be=_could_count,
    ),
    Role(
        "cost",
        "costs, price, unit cost, unit price, cost each, price each, renewal cost, cost of renewal, replacement cost, "
        "repair cost, preis, kosten, стоимость, стоимость восстановления, цена, затраты, вартість, "
        "вартість відновлення, ціна, витрати",
    ),
    Role(
        "rate",
        "rates, failure rate, bought-in rate, supplier's rate, supplier rate, lambda, λ, fit, fpmh, mtbf, mttf, "
        "ausfallrate, интенсивность отказов, інтенсивність відмов",
    ),
    Role("measure", "unit, units, uom, unit of measure, einheit, ед., ед. изм.", _holds_measures, any_one=True),
    Role("unit", "units, rate unit, rate units, its unit, unit of rate, unit of the rates, единица, одиниця"),
    Role("model", "models, handbook model, nswc model, rating model, модель"),
    Role(
        "link",
        "links, connection, связь, соединение, зв'язок, зв’язок, з'єднання, з’єднання",
        could_be=lambda column: column.has(says_a_link),
    ),
    Role(
        "fixed",
        "fixed p, fixed reliability, known reliability, заданная вбр, фиксированная, задана ймовірність, фіксована",
    ),
    Role("environment", "env, env., среда, условия эксплуатации"),
    Role("quality", "quality level, quality grade, screening"),
    Role("storage rate", "storage, storage failure rate, dormant rate, non-operating rate, rate in storage"),
    Role("storage unit", "storage rate unit"),
    Role("shape", "known shape, weibull shape, shape if known"),
    Role("currency", "curr, curr., ccy, währung, валюта", any_one=True),
    Role("remark", _CANNOT_MATTER.split(","), any_one=True),
)
