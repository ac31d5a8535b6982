"""Calculates what is asked of a scenario, and only what that needs."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from threading import RLock
from typing import TypeVar

from ratewright.calculate.columns import Selected
from ratewright.calculate.formulas.evaluator import Evaluator
from ratewright.calculate.scenario import Scenario
from ratewright.calculate.steps import StepRunner
from ratewright.calculate.store import Groups
from ratewright.plan.edits import Edit
from ratewright.plan.model import Exhibit, Input, Parameter, Plan, Step
from ratewright.values.budget import Budget
from ratewright.values.column import Column
from ratewright.values.kinds import Value
from ratewright.values.table_data import TableData

AnyEvaluator = TypeVar("AnyEvaluator", bound=Evaluator)


class Calculation:
    """The figures of one scenario. Each is calculated, or taken from the cache, when it is first needed.

    Threads may share one. A what-if that a file asks for is also charged to a `pool`, with the others that it asks for.
    """

    def __init__(self, scenario: Scenario, pool: Budget | None = None, runner: StepRunner | None = None) -> None:
        self.scenario, self.plan = scenario, scenario.plan
        self._runner = runner or StepRunner(scenario.plan, scenario.cache, pool=pool)
        self._store = self._runner.store
        self.lock = RLock()
        self.selected: Mapping[Step, dict[int, Selected]] = self._runner.selected

    def with_edits(self, edits: Iterable[Edit]) -> Calculation:
        return Calculation(self.scenario.with_edits(edits))

    def uncached(self) -> Calculation:
        """A calculation that does without the cache. It is quicker for a command that tries no what-if."""
        return Calculation(self.scenario, runner=StepRunner(self.plan, None))

    def extended(self, plan: Plan) -> Calculation:
        """A calculation of a plan that was derived from this one's. It starts with all that this one has so far."""
        with self.lock:
            same = [
                step for step in self._runner.results if plan.tables.get(step.table) is self.plan.tables[step.table]
            ]
            runner = self._runner.child(plan, same, self._runner.cache)
        return Calculation(replace(self.scenario, plan=plan), runner=runner)

    def for_each(self, table_ids: list[str], targets: list[Step]) -> BlockCalculator:
        """Prepares to calculate the targets many times, each with other rows in these tables."""
        with self.lock:
            return BlockCalculator(self, self._runner.fixed_steps(table_ids, targets))

    @cached_property
    def prior(self) -> Calculation:
        """The calculation of the filing that this one follows."""
        assert self.plan.prior_filing
        return Calculation(replace(self.scenario, plan=self.plan.prior_filing.plan))

    @property
    def is_over_budget(self) -> bool:
        return self._runner.spent is not None

    def rows_of_data(self) -> int:
        return self._store.rows_of_data()

    def ensure(self, targets: Iterable[Step]) -> None:
        """Calculates these steps. It raises every mistake met, but not the failures that follow from one."""
        with self.lock:
            self._runner.ensure(targets)

    def ensure_tables(self, table_ids: Iterable[str]) -> None:
        self.ensure(step for table_id in table_ids for step in self.plan.steps_of(table_id))

    def ensure_all(self) -> None:
        """Calculates every exhibit, total and check, and reads every file of data, even one that no formula uses."""
        tables = self.plan.tables.values()
        self.ensure_tables(t.id for t in tables if isinstance(t, Exhibit) or (isinstance(t, Input) and t.source))

    def has(self, step: Step) -> bool:
        """Whether the step has been calculated so far."""
        return step in self._runner.results

    def is_given(self, step: Step) -> bool:
        """Whether its figures were supplied, and so have no formula or file behind them."""
        data = self.plan.supplied.get(step.table)
        return isinstance(data, TableData) and step.column in ("", *data.columns)

    def table(self, table_id: str) -> TableData:
        self.ensure(self.plan.steps_of(table_id))
        return self._store.tables[table_id]

    def data_of(self, table_id: str) -> TableData:
        """A table's rows, with the columns that have been calculated so far."""
        if not self.has(Step(table_id)):
            self.ensure([Step(table_id)])
        return self._store.tables[table_id]

    def column(self, table_id: str, name: str) -> Column:
        if not self.has(step := self.plan.step_of(table_id, name)):
            self.ensure([step])
        return self._store.column(table_id, name)

    def length(self, table_id: str) -> int:
        return self.data_of(table_id).length

    def keys_of(self, table_id: str, row: int) -> tuple[Value, ...]:
        self.data_of(table_id)
        return self._store.keys_of(table_id, row)

    def groups(self, table_id: str, names: tuple[str, ...]) -> Groups:
        """The table's rows for each combination of these keys or columns."""
        self.data_of(table_id)
        return self._store.groups(table_id, names)

    def by_keys(self, table_id: str, name: str) -> dict[tuple[Value, ...], Value]:
        values = self.column(table_id, name).to_list()
        return {self._store.keys_of(table_id, row): value for row, value in enumerate(values)}

    def tables_so_far(self) -> dict[str, TableData]:
        with self.lock:
            return dict(self._store.tables)

    def solved(self) -> dict[Parameter, Fraction]:
        """The value found for each parameter that has been solved for so far."""
        return {
            table: self._store.column(table.id, table.name)[0]
            for table in self.plan.tables.values()
            if isinstance(table, Parameter) and table.solve and self.has(Step(table.id))
        }

    def evaluator(self, kind: type[AnyEvaluator]) -> AnyEvaluator:
        """An evaluator of the figures so far, for tracing a formula term by term. Hold `lock` while it works."""
        return kind(self._store)


class BlockCalculator:
    """Calculates each block of a book. What the blocks cannot move is calculated once, and nothing is cached."""

    def __init__(self, calculation: Calculation, fixed: list[Step]) -> None:
        self._calculation, self._fixed = calculation, fixed

    def with_rows(self, tables: Mapping[str, TableData]) -> Calculation:
        base = self._calculation
        runner = base._runner.with_rows(tables, self._fixed)
        return Calculation(replace(base.scenario, plan=runner.plan), runner=runner)
