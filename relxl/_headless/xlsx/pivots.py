"""Where a workbook's pivot tables stand, and which of its cells they sum up."""

import re
from collections.abc import Iterator
from html import unescape  # that of xml.sax is slow to load, as it brings in ssl
from typing import NamedTuple

from relxl._headless.addresses import Address, quoted, read_area
from relxl._headless.xlsx.book import Book

_ATTRIBUTE = re.compile(r"""([\w:]+)\s*=\s*(["'])(.*?)\2""")


class Pivot(NamedTuple):
    corner: Address
    sources: list[str]
    """References or names, as a formula would have them."""


def pivots(book: Book) -> Iterator[Pivot]:
    for sheet in book.own_sheets:
        for part in book.package.related(sheet.part, "pivotTable") if sheet.part else ():
            place = next(_tags(book, part, "location"), {}).get("ref")
            for cache in book.package.related(part, "pivotCacheDefinition") if place else ():
                yield Pivot(read_area(sheet.number, str(place)).corner, list(_sources(book, cache)))


def _sources(book: Book, cache: str) -> Iterator[str]:
    for source in _tags(book, cache, "(?:worksheetSource|rangeSet)"):
        prefix = f"{quoted(source['sheet'])}!" if "sheet" in source else ""
        if not any(name.endswith(":id") for name in source):  # an id is of another workbook
            yield prefix + source.get("ref", source.get("name", ""))
    if any(source.get("type") == "external" for source in _tags(book, cache, "cacheSource")):
        # It may be the data model, whose ranges Excel gives hidden names.
        yield from (name.formula for name in book.names.values() if name.name.startswith("_xlcn."))


def _tags(book: Book, part: str, tag: str) -> Iterator[dict[str, str]]:
    """The attributes of those near the start of a part, which may be too large for a tree."""
    start = next(book.package.chunks(part), b"").decode(errors="replace")
    for found in re.finditer(rf"<(?:\w+:)?{tag}\s([^<]*)", start):
        yield {name: unescape(value) for name, _, value in _ATTRIBUTE.findall(found[1])}
