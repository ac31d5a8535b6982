"""The plan: every table of a filing, with each value and formula as its layers left it."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from ratewright.language.nodes import Node
from ratewright.problems import Position
from ratewright.read.sheets import Source
from ratewright.read.workspace import Workspace
from ratewright.read.yaml_files import Mapping, Text
from ratewright.values.field import Field
from ratewright.values.kinds import Value

ROWS = ""
ROW = "row"  # the key of a list of records


class Step(NamedTuple):
    """A unit of calculation: one column of an exhibit, or (column ROWS) a table's rows and given values."""

    table: str
    column: str = ROWS


@dataclass(frozen=True)
class Layer:
    """One file's worth of changes. `kind` is rules, review, state, filing or --set."""

    kind: str
    name: str
    document: Mapping

    @property
    def path(self) -> Path:
        return self.document.position.path

    @property
    def declarations(self) -> Mapping:
        """A part of the rules declares its tables at the top. Any other layer does so under `add:`."""
        section: Mapping = self.document if self.kind == "rules" else self.document.get("add", Mapping())
        return section


@dataclass
class Formula:
    text: Text
    layer: Layer
    replaced: Formula | None = None
    node: Node | None = None  # set once it has been checked; a column's includes its rounding


@dataclass(frozen=True)
class Entry:
    """One value of a parameter."""

    value: Value
    text: Text
    layer: Layer
    replaced: Entry | None = None


@dataclass(frozen=True)
class Selection:
    """A judgement that replaces the calculated cells that match `where` and `when`."""

    where: dict[str, list[Value]]
    when: Formula | None
    value: Value
    reason: str
    position: Position
    layer: Layer


@dataclass(frozen=True)
class Solve:
    """A parameter's value is the largest, from `low` by `step`, at which a check holds."""

    check: str
    low: Fraction
    high: Fraction
    step: Fraction
    reason: str
    position: Position
    layer: Layer


@dataclass(frozen=True)
class Rounding:
    function: str  # the language's function that does it
    amount: Text  # places or step, as a formula


@dataclass
class Calculated(Field):
    """A column of an exhibit. Its type, and any label or form it takes from a source, are set by the compiler."""

    formula: Formula = field(kw_only=True)
    rounding: Rounding | None = None
    carried_places: int = 0
    total: Text | Mapping | None = None
    hidden: bool = False  # a working: in CSV and explanations, but not in tables for people
    selections: list[Selection] = field(default_factory=list)

    @property
    def written(self) -> str:
        """The formula on one line, with its rounding."""
        text = " ".join(self.formula.text.split())
        return f"{self.rounding.function}({text}, {self.rounding.amount})" if self.rounding else text


@dataclass(eq=False)
class Table:
    id: str  # the name, after a prefix if the table belongs to another filing that this one reads
    name: str
    title: str
    about: str
    keys: list[Field]
    position: Position
    layer: Layer

    def fields(self) -> dict[str, Field]:
        raise NotImplementedError

    @property
    def key_names(self) -> list[str]:
        return [key.name for key in self.keys]


@dataclass(eq=False)
class Input(Table):
    columns: dict[str, Field]
    file: str
    optional: bool = False
    numbered: bool = False
    across: str = ""
    absent: dict[str, Value] = field(default_factory=dict)
    source: Source | None = None
    source_layer: Layer | None = None  # None with a source means --data

    def fields(self) -> dict[str, Field]:
        return {key.name: key for key in self.keys} | self.columns


@dataclass(eq=False)
class Parameter(Table):
    """Its one column has the parameter's own name. A list's column is yes for each member."""

    value: Field
    entries: dict[tuple[Value, ...], Entry] = field(default_factory=dict)
    is_list: bool = False
    is_open: bool = False
    required: bool = True
    solve: Solve | None = None

    def fields(self) -> dict[str, Field]:
        return {key.name: key for key in self.keys} | {self.name: self.value}


@dataclass
class Range:
    key: Field
    low: Formula
    high: Formula
    step: Formula


@dataclass
class RowSource:
    """The distinct keys of the rows of `tables`, joined on the keys they share."""

    tables: list[Text]
    where: Formula | None = None
    keys: dict[str, Formula] = field(default_factory=dict)  # the compiler fills in those not written
    range: Range | None = None
    table_ids: list[str] = field(default_factory=list)

    def formulas(self) -> list[Formula]:
        span = [self.range.low, self.range.high, self.range.step] if self.range else []
        return [*span, *([self.where] if self.where else []), *self.keys.values()]


@dataclass(eq=False)
class Exhibit(Table):
    sources: list[RowSource]  # several when stacked
    columns: dict[str, Calculated]
    document: Mapping  # as declared, for what only presentation reads: chart, layout, totals_by
    role: str = "support"  # headline, manual, support, working, check or totals
    is_stack: bool = False
    copy_of: str = ""
    aliases: dict[str, str] = field(default_factory=dict)
    totals: str | None = None  # the id of the table that holds its totals

    def fields(self) -> dict[str, Field]:
        return {key.name: key for key in self.keys} | dict(self.columns)


@dataclass(eq=False)
class Check(Exhibit):
    """An exhibit whose column `holds` must be yes on every row."""

    message: str = ""
    severity: str = "error"


@dataclass(frozen=True)
class Details:
    """What a filing says of itself."""

    id: str
    title: str
    about: str = ""
    state: str = ""
    state_name: str = ""
    program: str = ""
    status: str = ""
    circular: str = ""
    filed: date | None = None
    approved: date | None = None
    effective: date | None = None
    amends: str = ""


@dataclass(frozen=True)
class Headline:
    """The one cell that sums up a filing. A filing's data may give it no such row."""

    table: str
    column: str
    keys: tuple[Value, ...]
    position: Position = field(compare=False)


@dataclass
class Plan:
    details: Details
    path: Path
    workspace: Workspace
    rules: str
    layers: list[Layer]  # the parts of the rules, then review, state and filings
    tables: dict[str, Table]  # by id; includes all that belongs to the filings that this one reads
    names: dict[str, str]  # the id behind each name that this filing's formulas can use
    needs: dict[Step, list[Step]]
    reads: list[Plan]
    headline: Headline | None = None

    def exhibits(self) -> dict[str, Exhibit]:
        """The exhibits that can be asked for by name, in the order of the rules."""
        named = {name: self.tables[table_id] for name, table_id in self.names.items()}
        return {name: table for name, table in named.items() if isinstance(table, Exhibit) and table.role != "check"}

    def checks(self) -> list[Check]:
        return [table for table in self.tables.values() if isinstance(table, Check)]

    def exhibit(self, table_id: str) -> Exhibit:
        table = self.tables[table_id]
        assert isinstance(table, Exhibit)
        return table

    def step_of(self, table_id: str, column: str) -> Step:
        table = self.tables[table_id]
        return Step(table_id, column if isinstance(table, Exhibit) and column in table.columns else ROWS)

    def steps_of(self, table_id: str) -> list[Step]:
        return list(
            dict.fromkeys([Step(table_id), *(self.step_of(table_id, name) for name in self.tables[table_id].fields())])
        )
