"""Defines a finding, which is a warning that may yet turn out to be accepted or to follow from another."""

from __future__ import annotations

from dataclasses import dataclass, field

from ratewright.plan.model import Table
from ratewright.problems import Position, Problem
from ratewright.values.field import Field


@dataclass(eq=False)
class Finding:
    problem: Problem
    keys: list[Field] = field(default_factory=list)
    cell: Position | tuple[str, int, str] | None = None  # if it is about one figure: its place in YAML, or in a table
    explains: dict[str, list[str]] = field(default_factory=dict)
    stands_for_others: bool = False  # of its own check


@dataclass(frozen=True)
class Subject:
    """Something that an entry of `accept:` can name."""

    keys: list[Field]
    tables: list[Table]  # those whose figures it checks
    is_checked: bool = True
    is_error: bool = False
