"""What the sheets Modes and Groups share: each waits for a column of that role, and draws a curve for each name."""

from collections.abc import Mapping, Sequence

from relxl._templates.figures import add_result
from relxl._templates.kit import Check, Series, Sheet, add_chart, add_status
from relxl._templates.kit.sheet import fixed
from relxl._templates.kit.styles import NEUTRAL
from relxl._templates.life_table.columns import Reading
from relxl._templates.weibull.curves import AGES, FIGURE, STEPS, TOP, area, time_axis

FIRST = 17
"""The row of the result's header."""
LONGEST = 370
"""Rows: enough for the most modes or groups that can be fitted."""
CURVES = 8
"""The most that a chart draws."""
_ROOM = 160
"""Rows for about 20 of them. Calc pays for every one at each edit."""
_COLOURS = ("#1F5FA8", "#D9730D", "#2E8B57", "#B03A48", "#6A4C9C", "#8C6D31", "#1B9AAA", "#555555")


def add_fits(sheet: Sheet, role: str, function: str, arguments: Sequence[str], reading: Reading, status: str) -> None:
    """The result has the sheet's name. While it waits, the cells `status` say for what."""
    has_role, corner = f'IFERROR(COUNTIF(ColumnRoles,"{role}")>0,FALSE)', f"A{FIRST - 1}"
    block = add_result(sheet, corner, function, arguments, name=sheet.name, rows=_ROOM, grows=True, when=has_role)
    sheet.extend_to(FIRST + _ROOM // 2, 0)
    waiting = f"Nothing to calculate yet: the sheet Data has no {role}s"
    sheet.highlight(status, {f'{fixed(status.partition(":")[0])}="{waiting}"': NEUTRAL})
    check = Check(f"is there a {role}", f'IF({has_role},{block.checks[-1]},"{waiting}")')
    add_status(sheet, status, *reading, check, name=f"{sheet.name}Status")


def chart_each(
    sheet: Sheet, charts: Sheet, title: str, calls: Mapping[str, str], letters: Sequence[str], y: Mapping[str, object]
) -> None:
    """Each call's values at the ages, by the reference of its name. One that fails lies under the axis."""
    series = []
    for nth, ((name, call), letter, colour) in enumerate(zip(calls.items(), letters, _COLOURS, strict=True)):
        charts.formula(f"{letter}{TOP - 1}", f'IF({name}=""," ",{name})')
        charts.spill(area(letter, STEPS), f'IF({name}="",0*{AGES}-1,IFERROR({call},0*{AGES}-1))', FIGURE)
        heading, row = f"={charts.reference(f'{letter}{TOP - 1}')}", TOP + STEPS // 3 + 4 * nth
        label = {"series_name": True, "position": "above", "font": {"size": 9, "bold": True, "color": colour}}
        x, values, at, beside = map(charts.reference, (AGES, area(letter, STEPS), f"W{row}", f"{letter}{row}"))
        series.append(Series(heading, x, values, "curve", colour, in_legend=False))
        series.append(Series(heading, at, beside, "curve", colour, {"data_labels": label}, in_legend=False))
    add_chart(sheet, "F18", title, series, x=time_axis(charts), y=y, size=(560, 380))
