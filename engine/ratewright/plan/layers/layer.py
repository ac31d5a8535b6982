"""Defines a layer, and typed views of its sections for the packages that do not read raw YAML."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

from ratewright.problems import Position
from ratewright.project.documents.parser import Mapping, Text, as_list
from ratewright.values.formatting import where_in_words


@dataclass(frozen=True)
class Layer:
    """One file's worth of changes. `kind` is rules, review, state, earlier filing, filing or --set.

    Only `plan` reads `document`, `declarations` and `sections`. Later packages have the other properties.
    """

    kind: str
    name: str
    document: Mapping
    used_by: Layer | None = field(default=None, compare=False)  # for a method, the layer that has the use
    shown_as: Layer | None = field(default=None, compare=False)  # the part that its tables are said to be from

    @property
    def path(self) -> Path:
        return self.document.position.path

    @property
    def declarations(self) -> Mapping:
        """The section that declares its tables: the top level of a part of the rules, or else `add:`."""
        section: Mapping = self.document if self.kind == "rules" else self.document.get("add", Mapping())
        return section

    @property
    def sections(self) -> list[Mapping]:
        """Every section that can declare things. A part may have `add:` as well as its top level."""
        return [*([self.document] if self.kind == "rules" else []), self.document.get("add", Mapping())]

    @property
    def title(self) -> str:
        """The layer's title, which for a state is the state's name."""
        return str(self.document.get("name" if self.kind == "state" else "title", ""))

    @property
    def about(self) -> str:
        return self.document.line("about")

    @property
    def notes(self) -> list[str]:
        return [" ".join(note.split()) for note in self.document.get("notes", [])]

    @property
    def dropped_selections(self) -> list[tuple[str, str]]:
        """Each entry of `without_selections:`: its cells in words, and its reason."""
        return [(_cells_in_words(entry), entry.line("reason")) for entry in self.document.get("without_selections", [])]

    @property
    def history(self) -> list[EarlierFiling]:
        found = []
        for entry in self.document.get("history", []):
            rest: dict[str, Text] = {name: text for name, text in entry.items() if name not in ("id", "program")}
            found.append(EarlierFiling(entry["id"], entry["program"], entry["effective"], rest))
        return found

    @property
    def book(self) -> BookSettings:
        written = self.document.get("book", {})
        tables = {name: written[name] for name in ("records", "row_counts", "amounts", "examples") if name in written}
        if_columns = {part: as_list(columns) for part, columns in written.get("if_columns", {}).items()}
        return BookSettings(tables, as_list(written.get("by_row")), dict(written.get("inputs", {})), if_columns)

    @property
    def reads(self) -> list[ReadsEntry]:
        return [ReadsEntry(each["from"], as_list(each["tables"])) for each in self.document.get("reads", [])]

    @property
    def slots(self) -> list[Text]:
        """For a method, the keys that a use must give."""
        return as_list(self.document.get("takes", {}).get("keys"))

    def names_under(self, section: str) -> list[Text]:
        """Returns the names that a section such as `parts` lists, or that one such as `parameters` has entries for."""
        written = self.document.get(section)
        return list(written) if isinstance(written, Mapping) else as_list(written)

    def has(self, setting: str) -> bool:
        return setting in self.document

    def position_of(self, *settings: str) -> Position:
        """Returns the position of the value of the first of these settings that the layer has."""
        position: Position = self.document[next(filter(self.has, settings))].position
        return position


@dataclass(frozen=True)
class LayoutOptions:
    """How an exhibit is set out: these keys go across the page, with these columns beneath them."""

    across: list[Text]
    values: list[Text]
    mark: Text | None  # the column that says which figures are struck through


@dataclass(frozen=True)
class ChartOptions:
    title: str
    x: list[Text]
    panels: list[Text]
    series: list[Text]
    drawn: list[tuple[Text, str]]  # each column, with its form: bars, points or lines


@dataclass(frozen=True)
class EarlierFiling:
    """An entry of a state's `history`. Its values stay text, so that a mistake in one stops only what reads it."""

    id: Text
    program: Text
    effective: Text
    written: dict[str, Text]  # its date and changes, in the order of the file


@dataclass(frozen=True)
class BookSettings:
    """A part's `book:` section."""

    tables: dict[str, Text]  # whichever it names of records, row_counts, amounts and examples
    by_row: list[Text]
    inputs: dict[str, Text]  # the exhibit that gives each file
    if_columns: dict[Text, list[Text]]  # parts to add, each if the book has any of these columns


@dataclass(frozen=True)
class ReadsEntry:
    """An entry of `reads`: the tables that come from another filing or review."""

    source: Text
    tables: list[Text]


def _cells_in_words(entry: Mapping) -> str:
    """Describes the cells that an entry picks with `cell` and, optionally, `where`."""
    where = where_in_words({key: as_list(codes) for key, codes in entry.get("where", {}).items()})
    return f"{entry['cell']} ({where})" if where else str(entry["cell"])


def files_of_kind(layers: list[Layer], *kinds: str) -> list[Layer]:
    """Returns the layers of these kinds, without the methods that they use."""
    return [layer for layer in layers if layer.kind in kinds and not layer.used_by]


def split_after(layers: list[Layer], last: Layer) -> tuple[list[Layer], list[Layer]]:
    """Returns the layers up to and including this very one, and those after it."""
    count = [layer is last for layer in layers].index(True) + 1
    return layers[:count], layers[count:]
