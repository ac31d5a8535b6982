"""A report as plain blocks of text and tables. The HTML and the PDF both set this, and know nothing else."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import ClassVar, TypeAlias

from ratewright.calculate.trace import Address


@dataclass(frozen=True, slots=True)
class Entry:
    """One cell of a table. With an address it is a figure, which has a derivation."""

    text: str
    address: Address | None = None
    style: str = ""  # struck, selected, failed or code
    note: str = ""  # the letter of a note under the table


@dataclass(frozen=True)
class Head:
    label: str
    is_figure: bool = False  # set to the right, and never wrapped
    number: str = ""
    group: str = ""  # a heading over this column and its neighbours


@dataclass
class Row:
    entries: list[Entry]
    is_total: bool = False


@dataclass
class Band:
    """Rows under one subheading, which may be empty."""

    title: str
    rows: list[Row]


@dataclass
class Grid:
    kind: ClassVar[str] = "grid"
    heads: list[Head]
    bands: list[Band]
    stubs: int = 1  # how many columns name the row
    caption: str = ""
    note: str = ""

    @staticmethod
    def of(heads: list[Head], rows: list[list[Entry]], caption: str = "") -> Grid:
        return Grid(heads, [Band("", [Row(entries) for entries in rows])], 1, caption)

    def rows(self) -> list[Row]:
        return [row for band in self.bands for row in band.rows]

    def apart(self) -> list[Grid]:
        """A grid for each band."""
        return [Grid(self.heads, [Band("", band.rows)], self.stubs, band.title) for band in self.bands]

    def groups(self) -> list[tuple[str, int]]:
        """The headings over the columns, each with how many it spans. Empty if there are none."""
        spans: list[tuple[str, int]] = []
        for head in self.heads:
            spanned = spans.pop()[1] if spans and spans[-1][0] == head.group else 0
            spans.append((head.group, spanned + 1))
        return spans if any(group for group, _ in spans) else []


@dataclass
class Paragraph:
    kind: ClassVar[str] = "paragraph"
    text: str
    style: str = ""  # heading, small or warning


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


Block: TypeAlias = Grid | Paragraph | Bullets | Legend | Chart


@dataclass
class Section:
    title: str
    blocks: list[Block] = field(default_factory=list)
    sections: list[Section] = field(default_factory=list)
    number: str = ""  # like "Exhibit 3"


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
