"""Native charts in the templates' colours."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, chain, cycle, repeat
from typing import Any, Literal

from relxl._templates.kit.sheet import ROW_PIXELS, Sheet, column_pixels, corners
from relxl._templates.kit.styles import GREY, NAVY, PALE, SERIES_COLOURS

Drawn = Literal["columns", "bars", "line", "curve", "dashes", "points"]
"""`columns`, `bars` and `line` stand on categories; the others on a numeric x axis."""

FROM_ZERO = {"min": 0, "num_format": "General"}
"""An axis for times or counts."""
_CHART_TYPES = {"columns": "column", "bars": "bar", "line": "line"}
_USUAL_WIDTH = 8.43
_SMALL = {"size": 9, "color": GREY, "bold": False}


@dataclass(frozen=True)
class Series:
    name: str
    x: str
    y: str
    """Both are references, from `Sheet.reference` or `Block.reference`."""
    drawn: Drawn
    colour: str | None = None
    options: Mapping[str, Any] = field(default_factory=dict)
    """More of XlsxWriter's series options, such as `data_labels`."""
    in_legend: bool = True


def with_bounds(name: str, colour: str, x: str, y: str, *bounds: str) -> list[Series]:
    dashes = (Series("bounds", x, bound, "dashes", colour, in_legend=not nth) for nth, bound in enumerate(bounds))
    return [Series(name, x, y, "curve", colour), *dashes]


def add_chart(
    sheet: Sheet,
    cell: str,
    title: str,
    series: Sequence[Series],
    *,
    x: Mapping[str, Any],
    y: Mapping[str, Any],
    size: tuple[int, int],
    plot_area: tuple[float, float, float, float] | None = None,
) -> None:
    """`x` and `y` are XlsxWriter's options; for bars, `x` is the horizontal axis. The size is in pixels.

    `plot_area` fixes its left, top, width and height, as shares of the chart.
    """
    charts: dict[str, Any] = {}
    for one, colour in zip(series, cycle(SERIES_COLOURS)):
        chart_type = _CHART_TYPES.get(one.drawn, "scatter")
        if chart_type not in charts:
            charts[chart_type] = sheet.book.xlsx.add_chart({"type": chart_type})
        source = {"name": one.name, "categories": f"={one.x}", "values": f"={one.y}"}
        charts[chart_type].add_series({**source, **_look(one.drawn, one.colour or colour), **one.options})
    chart, *overlaid = charts.values()
    for other in overlaid:
        chart.combine(other)
    chart.set_title({"name": title, "name_font": {"size": 11, "color": NAVY}})
    chart.set_x_axis(_axis(x, grid=series[0].drawn not in ("columns", "line")))
    chart.set_y_axis(_axis(y, grid=series[0].drawn != "bars"))
    unlisted = [place for place, one in enumerate(series) if not one.in_legend]
    is_needed = len(series) - len(unlisted) > 1
    chart.set_legend({"position": "bottom", "font": _SMALL, "none": not is_needed, "delete_series": unlisted})
    if plot_area is not None:
        chart.set_plotarea({"layout": dict(zip(("x", "y", "width", "height"), plot_area, strict=True))})
    chart.set_chartarea({"border": {"color": PALE}})
    chart.set_size({"width": size[0], "height": size[1]})
    sheet.xlsx.insert_chart(cell, chart, {"object_position": 3, "description": title})
    top, left, _, _ = corners(cell)
    edges = accumulate(map(column_pixels, chain(sheet.widths[left:], repeat(_USUAL_WIDTH))))
    sheet.extend_to(top + size[1] // ROW_PIXELS, next(right for right, x in enumerate(edges, left) if x >= size[0]))


def _look(drawn: Drawn, colour: str) -> dict[str, Any]:
    if drawn in ("columns", "bars"):
        return {"fill": {"color": colour}, "gap": 50}
    marker = {"type": "circle", "size": 5, "fill": {"color": colour}, "border": {"color": colour}}
    if drawn == "points":
        return {"line": {"none": True}, "marker": marker}
    line = {"color": colour, "width": 1.25, "dash_type": "dash"} if drawn == "dashes" else {"color": colour, "width": 2}
    return {"line": line, "marker": marker if drawn == "line" else {"type": "none"}}


def _axis(options: Mapping[str, Any], *, grid: bool) -> dict[str, Any]:
    gridlines = {"visible": grid, "line": {"color": PALE, "width": 0.5}}
    return {"name_font": _SMALL, "num_font": _SMALL, "line": {"color": PALE}, "major_gridlines": gridlines, **options}
