"""The probability plot.

No spreadsheet has a Weibull axis. So the plot is drawn in a unit square, where x follows ln t and y follows
ln(-ln R), and each rule of the paper is a series of its own that shows its name as a label.
"""

from collections.abc import Iterator

from relxl._templates.kit import Check, Series, Sheet, add_block, add_chart, downward
from relxl._templates.kit.styles import GREY, ORANGE, PALE
from relxl._templates.life_table.data import LIVES
from relxl._templates.weibull.curves import (
    BOUNDS,
    CHART_SIZE,
    FIGURE,
    POINTS,
    STEPS,
    TOP,
    area,
    band,
    evenly,
    time_axis,
)
from relxl._templates.weibull.looks import HAS_FAILURES, HAS_FIT, from_fit, only_warning

_TIME_RULES = 11
_PERCENT_RULES = (99.9, 99, 90, 50, 20, 10, 5, 2, 1, 0.1, 0.01, 0.001, 0.0001)
_UNIT_AXIS = {
    "min": 0,
    "max": 1,
    "label_position": "none",
    "major_tick_mark": "none",
    "major_gridlines": {"visible": False},
}
_TIMES, _FRACTIONS = area("D", POINTS), area("E", POINTS)


def add_paper(results: Sheet, sheet: Sheet) -> Check:
    columns = ["General", *[FIGURE] * 6]
    arguments, when = ["Fit", LIVES, "", "", "", str(POINTS)], f"AND({HAS_FIT},{HAS_FAILURES})"
    plot = add_block(sheet, "D3", "LIFE_PLOT", arguments, columns, name="Plot", rows=POINTS + 1, grows=False, when=when)
    sheet.define("PlotRows", sheet.counting_to(POINTS + 1))
    _add_edges(sheet)
    _add_points_and_line(sheet)
    across, up = (sheet.reference(area(letter, POINTS)) for letter in "NO")
    points = Series("failures", across, up, "points", ORANGE)
    add_chart(
        results,
        "H5",
        "Weibull probability plot: fraction failed",
        [*_rules(sheet), *band(sheet, "R", "STU"), points],
        x={**time_axis(sheet), **_UNIT_AXIS, "name_layout": {"x": 0.46, "y": 0.86}},
        y=_UNIT_AXIS,
        size=CHART_SIZE,
        plot_area=(0.14, 0.11, 0.81, 0.69),
    )
    return only_warning(sheet.book, plot)


def _add_edges(sheet: Sheet) -> None:
    figures = (
        ("Points", "PointCount", f"COUNT({_TIMES})"),
        ("First time", "FirstTime", f"IFERROR(SMALL({_TIMES},COUNTIF({_TIMES},0)+1),LastTime/10)"),
        ("Margin", "Margin", "IF(LastTime>FirstTime,(LastTime/FirstTime)^0.15,2)"),
        ("Left edge", "LeftEdge", "FirstTime/Margin"),
        ("Right edge", "RightEdge", "LastTime*Margin"),
        ("Bottom edge", "BottomEdge", f"LN(-LN(1-IFERROR(MIN(0.01,{_FRACTIONS}),0.01)))-0.3"),
        ("Top edge", "TopEdge", f"LN(-LN(1-IFERROR(MAX(0.999,{_FRACTIONS}),0.999)))"),
        ("Decades", "Decades", "LOG10(RightEdge/LeftEdge)"),
        ("Even step", "EvenStep", _one_two_five("ROUND(3*LOG10((RightEdge-LeftEdge)/4),0)")),
    )
    for cell, (label, name, formula) in zip(downward("B6"), figures, strict=False):
        sheet.formula(cell, formula, name=name, label=label)


def _one_two_five(nth: str) -> str:
    """The nth of 1, 2, 5, 10, 20 and so on, from 0."""
    return f"10^INT(({nth})/3)*(MOD({nth},3)^2+1)"


def _across(time: str) -> str:
    return f"LN({time}/LeftEdge)/LN(RightEdge/LeftEdge)"


def _up(reliability: str) -> str:
    return f"(LN(-LN({reliability}))-BottomEdge)/(TopEdge-BottomEdge)"


def _add_points_and_line(sheet: Sheet) -> None:
    """A chart's ranges cannot grow, so it always has as many points. Those that are not needed lie off the paper."""
    sheet.header("N4", ["across", "up"], text_columns=0)
    sheet.spill(area("N", POINTS), f"IFERROR({_across(_TIMES)},-1)", FIGURE)
    sheet.spill(area("O", POINTS), f"IFERROR({_up(f'1-{_FRACTIONS}')},-1)", FIGURE)
    sheet.header("Q4", ["time", "across", "fit", "upper", "lower"], text_columns=0)
    times, across = area("Q", STEPS), area("R", STEPS)
    sheet.spill(times, f"LeftEdge*(RightEdge/LeftEdge)^{across}", FIGURE)
    sheet.spill(across, evenly(STEPS), FIGURE)
    for what, letter in zip(BOUNDS, "STU", strict=True):
        reliability = f'LIFE_RELIABILITY(Fit,{times},"{what}")'
        # A reliability of 0 or 1 lies off the paper, as does a bound that the fit does not give.
        up = from_fit(f"IFERROR({_up(reliability)},2-3*{reliability})", f"0*{across}-1")
        sheet.spill(area(letter, STEPS), up, FIGURE)


def _rules(sheet: Sheet) -> Iterator[Series]:
    """Each rule's value, its label and the places of its two ends. One that is off the paper lies along its edge."""
    sheet.header("AB4", ["rule", "label", "from", "to", "edges"], text_columns=0)
    sheet.write_column("AF5", [0, 1])
    edges, rows = sheet.reference("AF5:AF6"), iter(range(TOP, TOP + 100))
    times = [(_time_rule(nth), _across("AB{0}"), '""&AB{0}', "below") for nth in range(_TIME_RULES)]
    percents = [(str(percent), _up("1-AB{0}/100"), 'AB{0}&"%"', "left") for percent in _PERCENT_RULES]
    for row, (value, place, label, side) in zip(rows, [*times, *percents], strict=False):
        sheet.formula(f"AB{row}", value)
        sheet.formula(f"AC{row}", f'IF(ABS({place.format(row)}-0.5)<0.501,{label.format(row)}," ")')
        sheet.formula(f"AD{row}", f"MEDIAN(0,1,{place.format(row)})", FIGURE)
        sheet.formula(f"AE{row}", f"AD{row}", FIGURE)
        ends = sheet.reference(f"AD{row}:AE{row}")
        labels = {"series_name": True, "position": side, "font": {"size": 8, "color": GREY}}
        options = {
            "line": {"color": PALE, "width": 0.75},
            "data_labels": {**labels, "custom": [None, {"delete": True}]},
        }
        x, y = (ends, edges) if side == "below" else (edges, ends)
        yield Series(f"={sheet.reference(f'AC{row}')}", x, y, "curve", options=options, in_legend=False)


def _time_rule(nth: int) -> str:
    """Powers of ten over a wide span, 1, 2 and 5 over a middling one, and even steps over a narrow one."""
    wide = f"10^(INT(LOG10(LeftEdge))+1+{nth}*ROUNDUP(Decades/6,0))"
    middling = _one_two_five(f"ROUND(3*LOG10(LeftEdge),0)+{nth}")
    return f"IF(Decades>2.6,{wide},IF(Decades>0.9,{middling},(INT(LeftEdge/EvenStep)+{nth + 1})*EvenStep))"
