"""The charts of a series and its two laws, and the points behind them.

A chart's range cannot follow a series that grows and shrinks. So each has a fixed number of points: spare ones
repeat the last, and where there are too few, neighbouring intervals are drawn as one.
"""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain

from relxl._templates.kit import Book, Series, Sheet, add_chart, moved
from relxl._templates.kit.charts import Drawn
from relxl._templates.kit.styles import BLUE, NAVY, ORANGE

_CURVE_STEPS = 50
_HEIGHT = 275
_HEADINGS = (
    *("Intervals up to", "End", "Cumulative", "Midpoint", "Share", "Density"),
    *("Outline, t", "Outline, share"),
    *("t", "Normal f", "Weibull f", "Normal F", "Weibull F"),
)


def add_points_sheet(book: Book) -> Sheet:
    notes = (
        "The points that the charts draw: on the left for the lives, on the right for the exercise.",
        "Spare rows repeat the last point. Where there are more intervals than rows, neighbours are drawn as one.",
    )
    return book.sheet("Points", "Chart data", notes, [11] * 30, "hidden")


class Drawing:
    """`series` is a reference to the rows of a LIFE_SERIES table, and `prefix` starts the names of its results."""

    def __init__(self, points: Sheet, corner: str, series: str, *, prefix: str, bars: int) -> None:
        self._points, self._series, self._prefix = points, series, prefix
        self._tops = {heading: moved(corner, 1, right) for right, heading in enumerate(_HEADINGS)}
        self._lengths: dict[str, int] = {}
        points.header(corner, _HEADINGS, text_columns=0)
        self._intervals, self._per_bar = moved(corner, -3, 1), moved(corner, -2, 1)
        points.formula(self._intervals, self._if_calculated(f"COUNT(INDEX({series},0,1))"), label="Intervals")
        points.formula(self._per_bar, f"ROUNDUP({self._intervals}/{bars},0)", label="To a bar")
        self._add_bars(bars)
        self._add_outline(bars)
        self._add_curves(bars)

    def histogram(self, sheet: Sheet, cell: str, width: int = 420) -> None:
        outline = self._line("Histogram", "Outline, t", "Outline, share", "curve", BLUE)
        polygon = self._line("Polygon", "Midpoint", "Share", "curve", ORANGE, skip=1)
        self._chart(sheet, cell, "Histogram and polygon", [outline, polygon], {"name": "share in an interval"}, width)

    def cumulative_curve(self, sheet: Sheet, cell: str) -> None:
        curve = self._line("Cumulative share", "End", "Cumulative", "curve", BLUE)
        self._chart(sheet, cell, "Cumulative curve", [curve], {"name": "share failed", "max": 1})

    def density(self, sheet: Sheet, cell: str) -> None:
        seen = self._line("Observed", "Midpoint", "Density", "points", BLUE, skip=1)
        axis = {"name": "share per unit of life", "num_format": "General"}
        self._chart(sheet, cell, "The density, f(t)", [seen, *self._laws("f")], axis)

    def distribution(self, sheet: Sheet, cell: str) -> None:
        seen = self._line("Observed", "End", "Cumulative", "points", BLUE)
        self._chart(sheet, cell, "The distribution, F(t)", [seen, *self._laws("F")], {"name": "share failed", "max": 1})

    def _add_bars(self, bars: int) -> None:
        """Row 0 is the start of the first interval, and each later row the end of a bar."""
        at, later = self._at, range(1, bars + 1)

        def rise(heading: str, row: int) -> str:
            return f"({at(heading, row)}-{at(heading, row - 1)})"

        self._fill("Intervals up to", (f"MIN({self._intervals},{row}*{self._per_bar})" for row in range(bars + 1)))
        for heading, first, column in (("End", f"INDEX({self._series},1,1)", 2), ("Cumulative", "0", 5)):
            self._fill(
                heading, [first, *(f"INDEX({self._series},{at('Intervals up to', row)},{column})" for row in later)]
            )
        of_bars = {
            "Midpoint": [f"{at('End', row)}-{rise('End', row)}/2" for row in later],
            "Share": [f"{rise('Cumulative', row)}/{rise('Intervals up to', row)}" for row in later],
            "Density": [f"{rise('Cumulative', row)}/{rise('End', row)}" for row in later],
        }
        for heading, formulas in of_bars.items():
            repeating = (
                f"IF({rise('Intervals up to', row)},{formulas[row - 1]},{at(heading, row - 1)})" for row in later
            )
            self._fill(heading, ["0", *repeating])

    def _add_outline(self, bars: int) -> None:
        """Up each bar's left side, across, and down to the axis."""
        at, later = self._at, range(1, bars + 1)
        corners = (
            ((at("End", row - 1), at("Share", row)), (at("End", row), at("Share", row)), (at("End", row), "0"))
            for row in later
        )
        across, up = zip((at("End", 0), "0"), *chain.from_iterable(corners), strict=True)
        self._fill("Outline, t", across)
        self._fill("Outline, share", up)

    def _add_curves(self, bars: int) -> None:
        mean, sd, shift, shape, scale = (
            self._prefix + name for name in ("MeanLife", "Deviation", "Shift", "Shape", "Scale")
        )
        first = self._at("t", 0)
        span = f"(MAX({self._at('End', bars)},{mean}+3*{sd})-{first})"
        times = (f"{first}+{span}*{step}/{_CURVE_STEPS}" for step in range(1, _CURVE_STEPS + 1))
        self._fill("t", [f"MAX(0,MIN({self._at('End', 0)},{mean}-3*{sd}))", *times])
        cells = [self._at("t", step) for step in range(_CURVE_STEPS + 1)]
        for function, summed in (("f", "FALSE"), ("F", "TRUE")):
            self._fill(f"Normal {function}", (f"NORMDIST({t},{mean},{sd},{summed})" for t in cells))
            self._fill(
                f"Weibull {function}",
                (f"IF({t}>{shift},WEIBULL({t}-{shift},{shape},{scale},{summed}),0)" for t in cells),
            )

    def _at(self, heading: str, row: int) -> str:
        return moved(self._tops[heading], row)

    def _fill(self, heading: str, formulas: Iterable[str]) -> None:
        for row, formula in enumerate(formulas):
            self._points.formula(self._at(heading, row), self._if_calculated(formula))
            self._lengths[heading] = row + 1

    def _if_calculated(self, formula: str) -> str:
        """0 while the results are an error, so that one fault is not reported hundreds of times."""
        return f"IF(ISNUMBER({self._prefix}MeanLife),{formula},0)"

    def _line(self, name: str, x: str, y: str, drawn: Drawn, colour: str, *, skip: int = 0) -> Series:
        across, up = (
            self._points.reference(f"{self._at(heading, skip)}:{self._at(heading, self._lengths[heading] - 1)}")
            for heading in (x, y)
        )
        return Series(name, across, up, drawn, colour)

    def _laws(self, function: str) -> list[Series]:
        return [
            self._line("Normal", "t", f"Normal {function}", "curve", ORANGE),
            self._line("Weibull", "t", f"Weibull {function}", "dashes", NAVY),
        ]

    @staticmethod
    def _chart(
        sheet: Sheet, cell: str, title: str, lines: Sequence[Series], y: Mapping[str, object], width: int = 420
    ) -> None:
        y_axis = {"min": 0, "num_format": "0.00", **y}
        add_chart(sheet, cell, title, lines, x={"name": "life"}, y=y_axis, size=(width, _HEIGHT))
