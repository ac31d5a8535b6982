"""Defines the plan: every table of a filing, with each value and formula as its layers left it."""

from __future__ import annotations

from collections.abc import Callable
from collections.abc import Mapping as AnyMapping
from dataclasses import dataclass, field, fields
from datetime import date
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ratewright.language.nodes import Case, Node
from ratewright.plan.edits import Edit
from ratewright.plan.layers.layer import ChartOptions, Layer, LayoutOptions
from ratewright.plan.plausibility.acceptances import Plausibility
from ratewright.plan.rollforward.inheritance import Inheritance
from ratewright.problems import Position, Problem
from ratewright.project.documents.parser import Mapping, Text, as_list
from ratewright.project.workspace import Workspace
from ratewright.read.files.sheets import Source
from ratewright.read.source_options import InputOptions, SourceOptions
from ratewright.values.field import Field
from ratewright.values.formatting import Show
from ratewright.values.kinds import Value
from ratewright.values.table_data import TableData

if TYPE_CHECKING:
    from ratewright.plan.compile.defaults import Levels
    from ratewright.plan.declare.definitions import Definitions
    from ratewright.plan.rollforward.prior_filing import PriorFiling

ROWS = ""
ROW = "row"  # the key of a list of records


class Step(NamedTuple):
    """A unit of calculation: one column of an exhibit, or (column ROWS) a table's rows and given values."""

    table: str
    column: str = ROWS


class WrittenCase(NamedTuple):
    case: Case
    when: Text | None  # None for `otherwise`
    then: Text


@dataclass
class Formula:
    text: Text
    layer: Layer
    replaced: Formula | None = None
    node: Node | None = None  # set once it has been checked; a column's includes its rounding
    cases: list[WrittenCase] = field(default_factory=list)  # if it was written so; `text` then joins them


@dataclass(frozen=True)
class ParameterValue:
    """One value of a parameter."""

    value: Value
    text: Text
    layer: Layer
    replaced: ParameterValue | None = None
    reason: str = ""


@dataclass(frozen=True)
class Selection:
    """A judgment that replaces the calculated cells that match `where` and `when`."""

    where: dict[str, list[Value]]
    when: Formula | None
    value: Value
    reason: str
    position: Position
    layer: Layer
    is_shared: bool = False  # written for other rows too, so it need match no cell here
    is_copied: bool = False  # from the exhibit that this one copies
    is_stand_in: bool = False  # for a figure that the data is too incomplete to give, rather than a judgment


@dataclass(frozen=True)
class Solve:
    """A request to give a parameter the largest value, from `low` by `step`, at which a check holds."""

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
    """A column of an exhibit. The compiler sets its type, and any label or format that it takes from a source."""

    formula: Formula = field(kw_only=True)
    rounding: Rounding | None = None
    declared_show: Show | None = None  # `show` before the compiler added to it
    carried_places: int = 0
    total: Text | Mapping | None = None
    hidden: bool = False  # a supporting calculation: in CSV files and explanations, but not in reports
    selections: list[Selection] = field(default_factory=list)

    @property
    def written(self) -> str:
        """The formula on one line, with its rounding."""
        text = " ".join(self.formula.text.split())
        return f"{self.rounding.function}({text}, {self.rounding.amount})" if self.rounding else text

    @property
    def total_in_words(self) -> str | None:
        return f"weighted by {self.total['weighted_by']}" if isinstance(self.total, Mapping) else self.total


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

    @property
    def is_own(self) -> bool:
        """Whether the table belongs to the filing itself, and not to one that it reads."""
        return self.id == self.name

    def heading(self) -> dict[str, Any]:
        """Returns what every kind of table has, for making a table of another kind to take this one's place."""
        return {each.name: getattr(self, each.name) for each in fields(Table)}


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
    declared_options: InputOptions = field(default_factory=InputOptions)
    options: SourceOptions = field(default_factory=SourceOptions)
    inheritance: Inheritance | None = None  # in a filing that follows another

    def fields(self) -> dict[str, Field]:
        return {key.name: key for key in self.keys} | self.columns


@dataclass(eq=False)
class Parameter(Table):
    """A table of values that are written in YAML.

    Its one column has the parameter's own name, and for a list it is yes for each member. While layers resolve, an
    entry with fewer keys is a default for all the keys beneath it. In a plan, every entry has all the keys.
    """

    value: Field
    entries: dict[tuple[Value, ...], ParameterValue] = field(default_factory=dict)
    is_list: bool = False
    is_open: bool = False
    required: bool = True
    solve: Solve | None = None
    from_filing: str = ""  # the line at the top of a filing that gives it
    whole: Parameter | None = None  # where this is one level of a parameter that has covering values
    unedited: Parameter | None = None  # as the files have it, if an edit has changed it

    @property
    def covers(self) -> bool:
        return any(len(keys) < len(self.keys) for keys in self.entries)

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
    document: Mapping  # as declared, which only `plan` reads
    role: str = "support"  # headline, manual, support, working, check or totals
    is_stack: bool = False
    copy_of: str = ""
    aliases: dict[str, str] = field(default_factory=dict)
    totals: str | None = None  # the id of the table that holds its totals

    def fields(self) -> dict[str, Field]:
        return {key.name: key for key in self.keys} | dict(self.columns)

    @property
    def layout(self) -> LayoutOptions | None:
        if not (written := self.document.get("layout")):
            return None
        return LayoutOptions(as_list(written.get("across")), as_list(written.get("values")), written.get("mark"))

    @property
    def chart(self) -> ChartOptions | None:
        if not (written := self.document.get("chart")):
            return None
        x, panels, series = (as_list(written.get(part)) for part in ("x", "panels", "series"))
        drawn = [(name, form) for form in ("bars", "points", "lines") for name in as_list(written.get(form))]
        return ChartOptions(written.get("title", ""), x, panels, series, drawn)


@dataclass(eq=False)
class Check(Exhibit):
    """An exhibit whose column `holds` must be yes on every row."""

    message: str = ""
    severity: str = "error"
    is_plausibility: bool = False  # it only ever warns, and a row that it cannot judge passes

    @property
    def mend(self) -> str:
        return str(self.document.get("mend", "")).strip()


@dataclass(frozen=True)
class Details:
    """The id, title, status and dates at the top of a filing."""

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
    is_effective_assumed: bool = False

    @property
    def number(self) -> str:
        """The filing's id without the state."""
        return self.id.removeprefix(f"{self.state}/")

    @property
    def effective_label(self) -> str:
        return "Assumed effective date" if self.is_effective_assumed else "Effective"


@dataclass(frozen=True)
class Headline:
    """The one cell that sums up a filing. A filing's data may give it no such row."""

    table: str
    column: str
    keys: tuple[Value, ...]
    position: Position = field(compare=False)


class Derivation(NamedTuple):
    """How a plan was made from another, so that it can be made again when that one is edited."""

    base: Plan
    derive: Callable[[Plan], Plan]


@dataclass
class Plan:
    """All that is needed to calculate a filing. Once the planner returns it, neither it nor its tables change."""

    details: Details
    path: Path
    workspace: Workspace
    rules: str
    layers: list[Layer]  # the parts of the rules, then review, state and filings
    tables: dict[str, Table]  # by id; includes all that belongs to the filings that this one reads
    names: dict[str, str]  # the id behind each name that this filing's formulas can use
    needs: dict[Step, list[Step]]
    reads: list[Plan]
    definitions: Definitions  # what it was linked from, which an edit starts from
    levels: Levels | None = None
    headline: Headline | None = None
    plausibility: Plausibility = field(default_factory=Plausibility)
    prior_filing: PriorFiling | None = None
    stack: list[Layer] = field(default_factory=list)  # the review, state and filings, as the planner was given them
    edits: tuple[Edit, ...] = ()
    supplied: dict[str, TableData | Problem] = field(default_factory=dict)  # rows in place of a table's, or why none
    held: dict[Step, AnyMapping[tuple[Value, ...], Value]] = field(default_factory=dict)
    derivation: Derivation | None = None

    @property
    def rests_on(self) -> list[Plan]:
        """The plans that this one reads, and that of its prior filing."""
        return [*self.reads, *([self.prior_filing.plan] if self.prior_filing else [])]

    def named_tables(self) -> dict[str, Table]:
        return {name: self.tables[table_id] for name, table_id in self.names.items()}

    def exhibits(self) -> dict[str, Exhibit]:
        """Returns the exhibits that can be asked for by name, in the order of the rules."""
        named = self.named_tables()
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
        table = self.tables[table_id]
        return [Step(table_id, name) for name in (ROWS, *(table.columns if isinstance(table, Exhibit) else ()))]


def whole_of(table: Table) -> Table:
    """Returns the parameter that this table is one level of, or else the table itself."""
    return table.whole or table if isinstance(table, Parameter) else table


def plans_in(plan: Plan) -> list[Plan]:
    """Returns this plan, then every plan that it reads, directly or not."""
    found = [plan, *(each for other in plan.reads for each in plans_in(other))]
    return list({each.path: each for each in found}.values())
