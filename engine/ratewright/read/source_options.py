"""Describes how an input's files are laid out, as the rules and `sources:` state it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING

from ratewright.problems import Problem
from ratewright.read.files.sheet_metadata import Area
from ratewright.values.field import Field
from ratewright.values.kinds import Value
from ratewright.values.periods import YearEnd

if TYPE_CHECKING:
    from ratewright.read.cells.year_ends import RelatedInputs
    from ratewright.read.files.sources import Source

EVERY_AMOUNT = ""  # in place of a column's name, for a scale that names none


@dataclass(frozen=True)
class InputOptions:
    """What the rules say about an input's ages and codes, by the names of its keys and of parameters."""

    ages_of: str = ""
    ages_until: str = ""
    age_at_end: str = "12"  # a number, or a parameter
    limited_to: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Ages:
    """The key across the top is the age, in months, of the period that ends on the date in the key `of`."""

    of: str
    at_end: int = 12  # a period's age on its last day
    until: date | None = None
    until_name: str = ""
    is_shared: bool = False  # the triangle serves many filings, and so has its own valuation date


@dataclass(frozen=True)
class TableShape:
    """What a table's file must hold."""

    keys: list[Field]
    columns: list[Field]
    absent: Mapping[str, Value] = field(default_factory=dict)  # values of columns the file may leave out
    numbered: bool = False  # a list of records, whose one key is the line number
    across: str = ""  # a key that may run across the top
    any_codes: bool = False  # figures expected of an exhibit, whose keys may be `total` or differ only in case
    ages: Ages | None = None
    usable: Mapping[str, frozenset[str]] = field(default_factory=dict)  # by key, the codes that the rules can use

    @property
    def written(self) -> list[Field]:
        return [*([] if self.numbered else self.keys), *self.columns]


@dataclass(frozen=True)
class Piece:
    """One file, sheet or range of a table, and how to read it."""

    source: Source
    is_mapped: bool = False  # named by `from`, rather than found by its own name
    area: Area | None = None
    fixed: Mapping[str, str] = field(default_factory=dict)  # keys that are the same on every row
    columns: Mapping[str, str] = field(default_factory=dict)  # the user's heading, and the column that it is
    codes: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # by column: the user's name, and the code
    scale: Mapping[str, Fraction] = field(default_factory=dict)
    year_ends: YearEnd | None = None
    incremental: bool | None = None
    dash: str = ""  # zero or blank
    fill_down: bool | None = None


@dataclass(frozen=True)
class SourceOptions:
    """All the pieces of one input."""

    pieces: tuple[Piece, ...] = ()
    name: str = ""  # under `sources: tables:`; empty for a table that `sources:` cannot describe
    answers_go_in: str = "filing.yaml"  # the file that suggested fixes are for
    warnings: tuple[Problem, ...] = ()  # warnings that came up in finding its files
    shape: TableShape | None = field(default=None, compare=False, repr=False)
    hides: tuple[Path, ...] = ()  # the files of earlier layers that it stands in for
    year_ends: YearEnd | None = None  # for a book that takes its place
    related_inputs: RelatedInputs | None = field(default=None, compare=False, repr=False)
