"""Calculates what is asked for, and only what that needs."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial

from ratewright.calculate.columns import Selected, calculate_column
from ratewright.calculate.formulas.evaluator import Evaluator
from ratewright.calculate.formulas.search import largest_holding
from ratewright.calculate.inputs import load_input, load_parameter
from ratewright.calculate.rows import rows_of
from ratewright.calculate.store import Groups, Store
from ratewright.plan.graph import downstream, upstream
from ratewright.plan.model import ROWS, Exhibit, Input, Parameter, Plan, Solve, Step
from ratewright.problem_codes import OVER_BUDGET, Message
from ratewright.problems import CannotRun, Problems, RatewrightError, cannot_run, invalid
from ratewright.values.budget import Budget, OverBudget, charging
from ratewright.values.column import Column, RowFault
from ratewright.values.kinds import Value
from ratewright.values.table_data import TableData


class Calculation:
    """`given` stands in for tables. An exhibit's columns that it leaves out are still calculated."""

    def __init__(self, plan: Plan, given: Mapping[str, TableData] | None = None) -> None:
        self.plan = plan
        self.store = Store(plan)
        self.selected: dict[Step, dict[int, Selected]] = {}
        self._evaluator = Evaluator(self.store)
        self._done: set[Step] = set()
        self._given: set[Step] = set()
        self._failed: dict[Step, RatewrightError] = {}
        self._shared: dict[object, tuple[set[Step], dict[str, list[str]]]] = {}  # with forks
        self.budget = Budget(partial(self.store.rows_of_data, tuple(given or ())))
        self.spent: RatewrightError | None = None  # once the budget is gone, nothing more is calculated
        for table, data in (given or {}).items():
            self.give(table, data)

    def give(self, table: str, data: TableData) -> None:
        self.store.tables[table] = replace(data, columns=dict(data.columns))
        self._given |= {Step(table), *(self.plan.step_of(table, name) for name in data.columns)}
        self._done |= self._given

    def table(self, table_id: str) -> TableData:
        self.ensure(self.plan.steps_of(table_id))
        return self.store.tables[table_id]

    def column(self, table_id: str, name: str) -> Column:
        if (step := self.plan.step_of(table_id, name)) not in self._done:
            self.ensure([step])
        return self.store.column(table_id, name)

    def data_of(self, table_id: str) -> TableData:
        """A table's rows, with the columns that have been calculated so far."""
        if Step(table_id) not in self._done:
            self.ensure([Step(table_id)])
        return self.store.tables[table_id]

    def length(self, table_id: str) -> int:
        return self.data_of(table_id).length

    def keys_of(self, table_id: str, row: int) -> tuple[Value, ...]:
        return self.store.keys_of(table_id, row)

    def groups(self, table_id: str, names: tuple[str, ...]) -> Groups:
        """The table's rows for each combination of these keys or columns."""
        return self.store.groups(table_id, names)

    def by_keys(self, table_id: str, name: str) -> dict[tuple[Value, ...], Value]:
        values = self.column(table_id, name).to_list()
        return {self.store.keys_of(table_id, row): value for row, value in enumerate(values)}

    def ensure_tables(self, table_ids: Iterable[str]) -> None:
        self.ensure(step for table_id in table_ids for step in self.plan.steps_of(table_id))

    def ensure_all(self) -> None:
        """Every exhibit, total and check, and every file of data, even one that no formula reads."""
        tables = self.plan.tables.values()
        self.ensure_tables(t.id for t in tables if isinstance(t, Exhibit) or (isinstance(t, Input) and t.source))

    def has(self, step: Step) -> bool:
        return step in self._done

    def is_given(self, step: Step) -> bool:
        return step in self._given

    def solved(self) -> dict[Parameter, Fraction]:
        """The value found for each parameter that has been solved for so far."""
        return {
            table: self.store.column(table.id, table.name)[0]
            for table in self.plan.tables.values()
            if isinstance(table, Parameter) and table.solve and self.has(Step(table.id))
        }

    def ensure(self, targets: Iterable[Step]) -> None:
        """Raises every mistake met, but not the failures that follow from one."""
        errors: list[RatewrightError] = []
        stuck: set[Step] = set()
        for step in upstream(self.plan.needs, targets, self._done.__contains__):
            if stuck.isdisjoint(self.plan.needs[step]):
                try:
                    self._attempt(step)
                    continue
                except RatewrightError as error:
                    errors += [error] * (error not in errors)
            stuck.add(step)
        if len(errors) == 1:
            raise errors[0]
        problems = Problems()
        problems.extend(problem for each in errors for problem in each.problems)
        problems.raise_any()

    def fork(self, given: Mapping[str, TableData], targets: list[Step]) -> Calculation:
        """A calculation of the targets with some tables replaced, sharing all that those do not move."""
        request = (tuple(given), tuple(targets))
        if request not in self._shared:
            self._shared[request] = self._unmoved(set(given), targets)
        shared, columns = self._shared[request]
        fork = Calculation(self.plan, given)
        for table, names in columns.items():
            fork.store.adopt(self.store, table, names)
        fork._done |= shared
        fork.selected = {step: cells for step, cells in self.selected.items() if step in shared}
        return fork

    def _unmoved(self, given: set[str], targets: list[Step]) -> tuple[set[Step], dict[str, list[str]]]:
        """Calculates the steps that a fork can share. It gives them, and the columns of each of their tables."""
        plan = self.plan
        moved = set(downstream(plan.needs, map(Step, given)))
        needed = upstream(plan.needs, targets, lambda step: step not in moved or step.table in given)
        shared = {each for step in needed for each in plan.needs[step] if each not in moved}
        shared |= {step for step in (*targets, *self._given) if step not in moved}
        shared |= {Step(step.table) for step in shared}
        self.ensure(sorted(shared))
        return shared, {
            table: [name for name in self.store.tables[table].columns if plan.step_of(table, name) in shared]
            for table in {step.table for step in shared}
        }

    def reuse(self, other: Calculation, moved: set[Step]) -> None:
        """Takes over what another has calculated, but for the steps that may come out otherwise here."""
        steps = {step for step in other._done - moved - self._done if step in self.plan.needs}
        for table in {step.table for step in steps}:
            data = other.store.tables[table]  # not adopted: a chain of what-ifs would keep each earlier store alive
            held = {name: each for name, each in data.columns.items() if self.plan.step_of(table, name) in steps}
            self.store.tables.setdefault(table, replace(data, columns={})).columns.update(held)
        self._done |= steps
        self._given |= other._given & steps
        for step in other._given & moved:
            self._failed[step] = cannot_run(f"{step.table} was supplied, so it cannot follow a what-if")
        self.selected |= {step: cells for step, cells in other.selected.items() if step in steps}

    def keeping(self, other: Calculation) -> Calculation:
        """Takes over what another has calculated. Their plans may differ only in tables that it has not touched."""
        for table, data in other.store.tables.items():
            if table in self.plan.tables and table not in self.store.tables:
                self.store.adopt(other.store, table, list(data.columns))
                self._done |= {step for step in other._done if step.table == table}
        self.selected |= other.selected
        self.spent = other.spent
        return self

    def _attempt(self, step: Step) -> None:
        if step in self._failed:
            raise self._failed[step]
        if step in self._done:  # solving for a parameter may have needed it meanwhile
            return
        if self.spent:
            raise self.spent
        try:
            with charging(self.budget, isinstance(self.plan.tables[step.table], Input)):
                self._calculate(step)
        except (OverBudget, MemoryError) as error:
            self.spent = _over_budget(self.plan, step, error)
            raise self.spent from None
        except RatewrightError as error:
            # A what-if that matches nothing is a mistake in the request, not in the files.
            if error.problems and all(each.position and each.position.is_what_if for each in error.problems):
                error = CannotRun(*error.problems)
            self._failed[step] = error
            raise error from None
        self._done.add(step)

    def _calculate(self, step: Step) -> None:
        table = self.plan.tables[step.table]
        if isinstance(table, Input):
            self.store.tables[table.id] = load_input(self.plan, table)
        elif isinstance(table, Parameter):
            self.store.tables[table.id] = (
                self._solve(table, table.solve) if table.solve else load_parameter(self.plan, table)
            )
        elif step.column == ROWS:
            self.store.tables[table.id] = rows_of(self._evaluator, self.plan.exhibit(table.id))
        else:
            exhibit = self.plan.exhibit(table.id)
            if selected := calculate_column(self._evaluator, exhibit, exhibit.columns[step.column]):
                self.selected[step] = selected
        if step.column == ROWS:  # with the columns to come, so that a table too large is refused before it is filled
            self.budget.hold(self.store.length(table.id) * len(table.fields()))

    def _solve(self, parameter: Parameter, solve: Solve) -> TableData:
        def at(value: Fraction) -> TableData:
            return TableData(1, {parameter.name: Column.of([value])}, [solve.position])

        def holds(trials: list[Fraction]) -> list[bool]:
            fork = self.fork({parameter.id: at(trials[0])}, [Step(solve.check, "holds")])
            return [all(fork.column(solve.check, "holds").to_list())]

        try:
            return at(largest_holding([(solve.low, solve.high, solve.step)], holds)[0])
        except RowFault as error:
            fault = error.faults[0]
            raise invalid(f"cannot solve for {parameter.name}: {fault.cause}", solve.position, fault.hint) from None


def _over_budget(plan: Plan, step: Step, error: Exception) -> RatewrightError:
    table = plan.tables[step.table]
    name, position = table.name, table.position
    if isinstance(table, Exhibit) and step.column != ROWS:
        name, position = f"{name}.{step.column}", table.columns[step.column].formula.text.position
    cause = error if isinstance(error, OverBudget) else "needs more memory than there is"
    hint = (
        "No real filing comes near it. Look for tables crossed by mistake, and round long numbers in an earlier step."
    )
    if isinstance(table, Input):
        hint = "Look under `sources:` for a sheet that is named many times, and give each place its own `range`."
    return invalid(Message.of(f"{name} {cause}", OVER_BUDGET), position, hint)
