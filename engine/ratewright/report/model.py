"""Defines a report as plain blocks of text and tables. The HTML and the PDF are both rendered from these."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import ClassVar, TypeAlias

from ratewright import limits
from ratewright.calculate.trace import Address


@dataclass(frozen=True, slots=True)
class Entry:
    """One cell of a table. With an address it is a figure, which has a derivation."""

    text: str
    address: Address | None = None
    style: str = ""  # struck, selected, failed, new or code
    note: str = ""  # the letter of a note under the table
    see: str = ""  # the anchor of a section: a link in the HTML, and a page number in the PDF
    was: Entry | None = None  # what it replaces, which is struck through beside it


@dataclass(frozen=True)
class Head:
    label: str
    is_figure: bool = False  # set to the right, and never wrapped
    number: str = ""
    group: str = ""  # a heading over this column and its neighbors


@dataclass
class Row:
    entries: list[Entry]
    is_total: bool = False


@dataclass
class RowGroup:
    """Rows under one subheading, which may be empty."""

    title: str
    rows: list[Row]


@dataclass
class Grid:
    kind: ClassVar[str] = "grid"
    heads: list[Head]
    bands: list[RowGroup]
    stubs: int = 1  # how many columns name the row
    caption: str = ""
    note: str = ""
    is_wide: bool = False  # it takes the page's whole width

    @staticmethod
    def of(heads: list[Head], rows: Iterable[Iterable[Entry | str]], caption: str = "") -> Grid:
        lines = [Row([Entry(cell) if isinstance(cell, str) else cell for cell in row]) for row in rows]
        return Grid(heads, [RowGroup("", lines)], 1, caption)

    @staticmethod
    def without_empty_columns(heads: list[Head], rows: list[list[Entry]]) -> Grid:
        kept = [place for place in range(len(heads)) if any(row[place].text for row in rows)]
        return Grid.of([heads[place] for place in kept], [[row[place] for place in kept] for row in rows])

    def rows(self) -> list[Row]:
        return [row for band in self.bands for row in band.rows]

    def groups(self) -> list[tuple[str, int]]:
        """Returns the headings over the columns, each with how many it spans, or an empty list if there are none."""
        spans: list[tuple[str, int]] = []
        for head in self.heads:
            spanned = spans.pop()[1] if spans and spans[-1][0] == head.group else 0
            spans.append((head.group, spanned + 1))
        return spans if any(group for group, _ in spans) else []


@dataclass
class Paragraph:
    kind: ClassVar[str] = "paragraph"
    text: str
    style: str = ""  # heading, small, footing or warning


def shortened_grid(heads: list[Head], rows: Iterable[list[Entry]], count: int, caption: str = "") -> Grid:
    """Builds a grid from the first of `count` rows, with a note under it if there are too many to print."""
    grid = Grid.of(heads, islice(rows, limits.PRINTED_ROWS), caption)
    if count > limits.PRINTED_ROWS:
        grid.note = (
            f"These are the first {limits.PRINTED_ROWS:,} of {count:,} rows. `ratewright explain` shows any other."
        )
    return grid


@dataclass
class Prose:
    """A paragraph with figures or cross-references in it."""

    kind: ClassVar[str] = "prose"
    pieces: list[str | Entry]


@dataclass
class Bullets:
    kind: ClassVar[str] = "bullets"
    items: list[str]


@dataclass
class Legend:
    """Notes to a table: a term, such as a column's label, and what is said of it."""

    kind: ClassVar[str] = "legend"
    items: list[tuple[str, str]]


@dataclass(frozen=True)
class Picture:
    svg: str
    description: str


@dataclass
class Chart:
    kind: ClassVar[str] = "chart"
    pictures: list[Picture]
    across: int  # how many go side by side
    note: str = ""


Block: TypeAlias = Grid | Paragraph | Prose | Bullets | Legend | Chart


@dataclass
class Section:
    title: str
    blocks: list[Block] = field(default_factory=list)
    sections: list[Section] = field(default_factory=list)
    number: str = ""  # like "Exhibit 3"
    anchor: str = ""  # what an entry's `see` calls it: a table's id, a part's name, or any other word
    part: str = ""  # for an outermost section, the part of the report that it is in
    new_page: bool = False
    listed_as: str | None = None  # in the contents, if not by its title. Empty leaves it out

    def walk(self) -> Iterator[Section]:
        yield self
        for inner in self.sections:
            yield from inner.walk()


@dataclass
class Document:
    title: str
    state: str
    filing_number: str
    about: str
    facts: list[tuple[str, str]]
    warnings: list[str]
    headline: tuple[str, Entry] | None
    sections: list[Section]
    numbers: dict[str, str]  # of each table that has one, by id
    subtitle: str = ""  # which parts it holds, if not the whole

    def parts(self) -> list[str]:
        return list(dict.fromkeys(section.part for section in self.sections))

    def anchors(self) -> dict[str, str]:
        """Maps each anchor in this document to a name that is safe in any format."""
        found = dict.fromkeys(each.anchor for section in self.sections for each in section.walk() if each.anchor)
        return {anchor: f"at-{number}" for number, anchor in enumerate(found, 1)}
