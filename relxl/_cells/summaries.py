"""Rows that sum up the rows above them: a total, a mean, a deviation."""

import math
import re
from collections.abc import Collection, Iterator, Sequence

import numpy as np

from relxl._cells.columns import Column
from relxl._cells.headings import is_unit
from relxl._cells.scalars import is_number
from relxl._cells.values import Cell, is_blank

_TOTAL = (
    r"grand totals?|sub[ -]?totals?|totals?|sum|итого|всего|сумма|разом|всього|усього|сума|summe|gesamt|insgesamt"
    r"|somme|suma|σ|∑"
)
"""Each word starts with a plain letter, which lets a search leap over the others."""
_EXTREME = r"min|max|minimum|maximum|мин|макс|мін"
_STATISTIC = (
    r"mean|average|avg|median|mtbf|mttf|st(?:d|andard)?\.? ?dev\w*|sd|variance|count"
    r"|средн\w+|середн\w+|медиана|медіана|ско|mittelwert|durchschnitt|moyenne|media|promedio"
)
_LABEL = re.compile(
    rf"[\s<=←(\[-]*(?:(?P<total>{_TOTAL})|(?P<extreme>{_EXTREME})|{_STATISTIC})(?:[\s.:=)\]]*$|(?P<more>[\s,:]+\D.*)|\s*[(\[].*)",
    re.IGNORECASE | re.DOTALL,
)
_MENTION = re.compile(rf"\b(?:{_TOTAL}|{_STATISTIC})\b", re.IGNORECASE)
_OF_ALL = r"\b(?:totals?|ext(?:ended|\.)|gesamt\w*|всего|итого|общ\w+|суммарн\w+|загальн\w+)(?!\w)"
_MOST_AT_THE_FOOT = 20


def labels_a_summary(cell: Cell) -> bool:
    return isinstance(cell, str) and _LABEL.fullmatch(cell) is not None


def mentions_a_summary(cell: Cell) -> bool:
    """As `fleet average` does, and `about average wear`: only the row's numbers can tell which it is."""
    return isinstance(cell, str) and _MENTION.search(cell) is not None


def heads_totals(heading: str) -> bool:
    """As `cost (total)` does, whose numbers may have been multiplied by a quantity already."""
    return re.search(_OF_ALL, heading, re.IGNORECASE) is not None


def is_only_a_label(cell: Cell) -> bool:
    """`Mean`, but not `mean load`."""
    return isinstance(cell, str) and bool((label := _LABEL.fullmatch(cell)) and not label["more"])


def labels_a_total(text: str) -> bool:
    return bool((label := _LABEL.fullmatch(text)) and label["total"])


def summary_labels(column: Column, *, totals_only: bool = False) -> dict[Cell, re.Match[str]]:
    """Its different cells that label a summary."""
    if str not in column.items.kinds or all(type(cell) is str and "0" <= cell < ":" for cell in column.items.cells):
        return {}  # such as ids, or numbers with units: no label starts with a digit
    texts = [cell for cell in column.items.distinct[0] if type(cell) is str]
    words = _TOTAL if totals_only else f"{_TOTAL}|{_EXTREME}|{_STATISTIC}"
    if not re.search(words, " ".join(texts).lower()):  # far quicker than trying each of a column of ids
        return {}
    return {text: label for text in texts if (label := _LABEL.fullmatch(text)) and (label["total"] or not totals_only)}


def summary_rows(columns: Sequence[Column], needed: Collection[Column] = (), *, totals_only: bool = True) -> list[int]:
    """The items that are labelled as summaries, and show it: by their numbers, or by lacking what every row needs.

    A label alone proves nothing, since Total is also a brand of oil, and an SD card is no deviation. So the row has
    no other words, and means or extremes count only where the rows are measurements.
    """
    labelled: dict[int, re.Match[str]] = {}
    for column in (column for column in columns if len(column.items) > 1):
        if found := summary_labels(column, totals_only=totals_only):
            labelled |= {item: found[cell] for item, cell in enumerate(column.items.cells) if cell in found}
    summaries: dict[int, None] = {}
    start = 0
    for order, item in enumerate(sorted(labelled)):
        label = labelled[item]
        runs: list[Sequence[int]] = [range(start, item)]
        if len(labelled) - order <= _MOST_AT_THE_FOOT:
            runs.append([row for row in range(item) if row not in summaries])
        alone = None if label["more"] else label.string
        lacks = needed and all(is_blank(cell := each.items.cells[item]) or cell == alone for each in needed)
        is_shown = (lacks and label["total"]) or any(sums_up(columns, item, rows, label) for rows in runs)
        if item and is_shown and not any(_is_a_word(column.items.cells[item]) for column in columns):
            summaries[item] = None
        start = item + 1
    return list(summaries)


def _is_a_word(cell: Cell) -> bool:
    has_letters = isinstance(cell, str) and any(map(str.isalnum, cell)) and not is_number(cell)
    return has_letters and not (labels_a_summary(cell) or is_unit(str(cell)))


def sums_up(columns: Sequence[Column], item: int, rows: Sequence[int], label: re.Match[str] | None = None) -> bool:
    """Whether this row has numbers, and each is a statistic of its column over `rows`, as far as it is rounded."""
    verdicts = []
    for column in columns:
        if not math.isnan(value := float(column.values[item])):
            above = column.values[slice(rows.start, rows.stop) if isinstance(rows, range) else list(rows)]
            above = above[~np.isnan(above)]
            slack = 0.5 * 10.0 ** -len(f"{value:.15g}".partition(".")[2])
            figures = _statistics(above, label) if len(above) > 1 else ()
            verdicts.append(any(math.isclose(value, figure, abs_tol=slack) for figure in figures))
    return bool(verdicts) and all(verdicts)


def _statistics(values: np.ndarray, label: re.Match[str] | None) -> Iterator[float]:
    if label and label["extreme"]:
        yield from (values.min(), values.max())
        return
    if label and label["total"] and label["more"]:
        yield values.sum()
    elif label is None or label["total"]:  # a row of totals has the mean of what cannot be added
        yield from (values.sum(), values.mean())
    else:
        yield from (values.mean(), np.median(values), values.var(ddof=1), len(values))
    if not (label and label["total"]):
        yield from (values.std(ddof=1), values.std())
