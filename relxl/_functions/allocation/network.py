"""A network given as a list of links."""

from collections import Counter
from collections.abc import Container, Iterable
from typing import Annotated

from relxl._cells.lists import Items
from relxl._cells.scalars import PROBABILITY
from relxl._cells.text import as_text
from relxl._cells.values import Cell, column, is_blank
from relxl._core.problems import InputError, placed_at, warn
from relxl._core.structure.network import network_reliability
from relxl._core.wording import shown, word_key
from relxl._functions.arguments import items, single
from relxl._functions.registry import Category, Example, worksheet_function

_HEADINGS = {("start", "end"), ("source", "sink"), ("from", "to")}


def _node(cell: Cell) -> str:
    """One spelling for a node's name, so that the number 1 and the text "1" are the same node."""
    if is_blank(cell):
        raise InputError("is blank; name the node at this end of the link")
    name = as_text(cell)
    return "-" * name.startswith("-") + word_key(name)


@worksheet_function(
    Category.ALLOCATION,
    Example(
        (column("in", "in", "a", "a", "b"), column("a", "b", "b", "out", "out"), column(*[0.9] * 5), "in", "out"),
        gives=0.97848,
    ),
)
def rel_network(
    starts: Annotated[Items, items("The node at one end of each link: a name or a number")],
    ends: Annotated[Items, items("The node at its other end")],
    reliabilities: Annotated[Items, items("Each link's reliability")],
    source: Annotated[str, single(_node, "The node where the flow enters")],
    sink: Annotated[str, single(_node, "The node that it must reach")],
) -> float:
    """The exact chance that source and sink stay connected by two-way links that fail independently, as in a bridge.

    Each part is a link between two nodes, and nodes never fail. Links may run side by side. Any length is allowed,
    but the width is limited: a mesh of 10 by 10 nodes, or 11 nodes all joined to each other, is solved, and a much
    wider network is refused. A loop, a dead end or a sink that cannot be reached gets a warning.
    """
    rows = reliabilities.below_header()
    values = rows.numbers(PROBABILITY).tolist()
    firsts, seconds = starts.beside(rows).read(_node), ends.beside(rows).read(_node)
    uses = Counter(firsts + seconds)
    _check_header(starts, ends, reliabilities, rows.positions[0], uses)
    for argument, node in (("source", source), ("sink", sink)):
        if node not in uses:
            raise InputError(f"{argument}: no link starts or ends at {shown(node)}; name one of the links' nodes")
    if source == sink:
        raise InputError(f"sink: {shown(sink)} is also the source; name the node at the far end")
    dead_ends = {node for node, count in uses.items() if count == 1} - {source, sink}
    _warn_of_slips(starts.beside(rows), ends.beside(rows), zip(firsts, seconds, strict=True), dead_ends)
    with placed_at("starts and ends"):
        reliability = network_reliability(zip(firsts, seconds, values, strict=True), source, sink)
    if not reliability:
        warn(f"sink: no chain of links that can work leads to {shown(sink)} from {shown(source)}; check the nodes")
    return reliability


def _check_header(starts: Items, ends: Items, reliabilities: Items, height: int, nodes: Container[str]) -> None:
    """A first link with no number is all text, and must not pass for a header."""
    for item in range(height):
        link = tuple(_node(side.cells[item]) for side in (starts, ends) if not is_blank(side.cells[item]))
        is_headed = link in _HEADINGS and not is_blank(reliabilities.cells[item])
        if len(link) == 2 and all(node in nodes for node in link) and not is_headed:
            raise InputError(
                f"{reliabilities.place(item)}: the link from {shown(starts.cells[item])} has no reliability; "
                "give one, or clear the row"
            )


def _warn_of_slips(starts: Items, ends: Items, links: Iterable[tuple[str, str]], dead_ends: set[str]) -> None:
    for item, link in enumerate(links):
        if link[0] == link[1]:
            warn(f"{ends.place(item)}: the link returns to {shown(ends.cells[item])}, where it starts, so adds nothing")
        for side, node in zip((starts, ends), link, strict=True):
            if node in dead_ends:
                warn(f"{side.place(item)}: {shown(side.cells[item])} is a dead end, on no other link; is it mistyped?")
