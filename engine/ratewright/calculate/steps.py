"""Runs the steps of a plan in order, and takes each one's result from the cache where it can."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction

from ratewright.calculate.cache import Cache, StepResult
from ratewright.calculate.columns import Selected, calculate_column, chosen_rows
from ratewright.calculate.digests import (
    definition_of,
    digest,
    digest_of_column,
    digest_of_rows,
    other_inputs_of,
    unique,
)
from ratewright.calculate.formulas.evaluator import Evaluator
from ratewright.calculate.formulas.search import largest_holding
from ratewright.calculate.inputs import load_input, load_parameter
from ratewright.calculate.rows import rows_of
from ratewright.calculate.store import Store
from ratewright.plan.graph import downstream, upstream
from ratewright.plan.model import ROWS, Exhibit, Input, Parameter, Plan, Solve, Step
from ratewright.problem_codes import OVER_BUDGET, Message
from ratewright.problems import CannotRun, Problem, Problems, RatewrightError, invalid
from ratewright.values.budget import Budget, OverBudget, charging
from ratewright.values.column import Column, RowFault
from ratewright.values.kinds import Value
from ratewright.values.table_data import TableData

Key = tuple[bytes, ...]  # a step's definition, and the digests of what it needs


class StepRunner:
    """Fills one store. With no cache it makes no keys and no digests, which is quicker for rows that are used once."""

    def __init__(
        self, plan: Plan, cache: Cache | None, pool: Budget | None = None, earlier: StepRunner | None = None
    ) -> None:
        self.plan, self.cache = plan, cache
        self.store = Store(plan)
        self.results: dict[Step, StepResult] = {}
        self.selected: dict[Step, dict[int, Selected]] = {}
        self.spent: RatewrightError | None = None  # once the budget is gone, nothing more is calculated
        self._budget, self._pool = Budget(self.store.rows_of_data), pool
        self._failed: dict[Step, RatewrightError] = {}
        for table_id, data in plan.supplied.items():
            if isinstance(data, Problem):
                self._failed[Step(table_id)] = CannotRun(data)
                continue
            result = earlier.results.get(Step(table_id)) if earlier else None
            if not result or result.data is not data:  # otherwise its indexes are shared too
                result = StepResult(data, digest_of_rows(plan.tables[table_id], data, unique()) if cache else b"")
            self._keep(Step(table_id), result)
            self.results |= {plan.step_of(table_id, name): result for name in data.columns}

    def child(self, plan: Plan, steps: Iterable[Step], cache: Cache | None) -> StepRunner:
        """A runner that starts with this one's results for some steps, in which rows come before their columns."""
        child = StepRunner(plan, cache, earlier=self)
        for step in (step for step in steps if step not in child.results):
            child._keep(step, self.results[step])
            if step in self.selected:
                child.selected[step] = self.selected[step]
        child.spent = self.spent
        return child

    def fixed_steps(self, table_ids: list[str], targets: list[Step]) -> list[Step]:
        """Calculates all that the targets need and that some tables cannot move, and gives those steps."""
        needs = self.plan.needs
        moved = set(downstream(needs, map(Step, table_ids)))
        varying = upstream(needs, targets, lambda step: step not in moved or step.table in table_ids)
        fixed = {each for each in (*targets, *(each for step in varying for each in needs[step])) if each not in moved}
        steps = sorted(fixed | {Step(step.table) for step in fixed})
        self.ensure(steps)
        return steps

    def with_rows(self, tables: Mapping[str, TableData], fixed: list[Step]) -> StepRunner:
        """An uncached runner that has these tables, and this one's results for the `fixed` steps."""
        return self.child(replace(self.plan, supplied={**self.plan.supplied, **tables}), fixed, None)

    def ensure(self, targets: Iterable[Step]) -> None:
        errors: list[RatewrightError] = []
        stuck: set[Step] = set()
        if not (steps := upstream(self.plan.needs, targets, self.results.__contains__)):
            return
        with Evaluator(self.store) as evaluator:
            for step in steps:
                try:
                    if stuck.isdisjoint(self.plan.needs[step]):
                        self._attempt(step, evaluator)
                        continue
                except RatewrightError as error:
                    if error not in errors:
                        errors.append(error)
                stuck.add(step)
        if len(errors) == 1:
            raise errors[0]
        problems = Problems()
        problems.extend(problem for each in errors for problem in each.problems)
        if errors:
            raise (CannotRun if all(isinstance(each, CannotRun) for each in errors) else RatewrightError)(*problems)

    def _attempt(self, step: Step, evaluator: Evaluator) -> None:
        if step in self._failed:
            raise self._failed[step]
        if step in self.results:  # solving for a parameter may have needed it meanwhile
            return
        if self.spent:
            raise self.spent
        table = self.plan.tables[step.table]
        try:
            with charging(self._budget, isinstance(table, Input)):
                if step.column == ROWS:
                    result = self._rows(step, evaluator)
                else:
                    result = self._column(step, self.plan.exhibit(step.table), evaluator)
            self._keep(step, result, figures=step.column == ROWS)
        except (OverBudget, MemoryError) as error:
            self.spent = _over_budget(self.plan, step, error)
            raise self.spent from None
        except RatewrightError as error:
            # A what-if that matches nothing is a mistake in the request, not in the files.
            if error.problems and all(each.position and each.position.is_what_if for each in error.problems):
                error = CannotRun(*error.problems)
            self._failed[step] = error
            raise error from None

    def _keep(self, step: Step, result: StepResult, figures: bool = False) -> None:
        if isinstance(result.data, Column):
            self.store.tables[step.table].columns[step.column] = result.data
        else:
            self.store.add(step.table, result.data, result.indexes)
            if figures:  # with the columns to come, so that a table too large is refused before it is filled
                self._budget.hold(result.data.length * len(self.plan.tables[step.table].fields()))
        self.results[step] = result

    def _key(self, step: Step) -> Key:
        if not self.cache:
            return ()
        definition = definition_of(self.plan.tables[step.table], step.column)
        return definition, *[self.results[each].digest for each in self.plan.needs[step]]

    def _cached(self, key: Key, calculate: Callable[[], StepResult]) -> StepResult:
        """Gives the cached result, or calculates it. The budget is charged either way, so refusals never vary."""
        if not self.cache:
            return calculate()
        if result := self.cache.get(key):
            self._budget.spend(result.steps)
        else:
            before = self._budget.steps
            result = calculate()
            result.steps = self._budget.steps - before
            self.cache.put(key, result)
        if self._pool:
            self._pool.spend_once(key, result.steps)
        return result

    def _rows(self, step: Step, evaluator: Evaluator) -> StepResult:
        table, key = self.plan.tables[step.table], self._key(step)

        def result_of(data: TableData) -> StepResult:
            return StepResult(data, digest_of_rows(table, data, digest(key)) if self.cache else b"")

        if isinstance(table, Parameter) and table.solve:
            return result_of(self._solved(table, table.solve))
        if isinstance(table, Parameter):
            return self._cached(key, lambda: result_of(load_parameter(self.plan, table)))
        if isinstance(table, Exhibit):
            return self._cached(key, lambda: result_of(rows_of(evaluator, table)))
        assert isinstance(table, Input)

        def read() -> StepResult:
            return result_of(load_input(self.plan, table))

        # A table that was checked against the other inputs as it was read is valid only beside the same ones.
        if self.cache and _rests_on_others(self.cache.get(key)):
            return self._cached((*key, other_inputs_of(table)), read)
        result = self._cached(key, read)
        if self.cache and _rests_on_others(result):
            self.cache.put((*key, other_inputs_of(table)), result)
        return result

    def _column(self, step: Step, exhibit: Exhibit, evaluator: Evaluator) -> StepResult:
        column, key, rows = exhibit.columns[step.column], self._key(step), self.results[Step(step.table)]
        held = self.plan.held.get(step)
        keys = [self.store.keys_of(step.table, row) for row in range(self.store.length(step.table))] if held else []

        def result_of(values: Column, calculated: dict[int, Value], otherwise: bytes) -> StepResult:
            return StepResult(
                values, digest_of_column(rows.digest, values, otherwise) if self.cache else b"", 0, calculated
            )

        if held and all(each in held for each in keys):
            return result_of(Column.of(held[each] for each in keys), {}, unique())
        # Selections are matched afresh, since they say where they were written and the cache must not.
        chosen = chosen_rows(evaluator, exhibit, column)
        result = self._cached(
            key, lambda: result_of(*calculate_column(evaluator, exhibit, column, chosen), digest(key))
        )
        if chosen:
            self.selected[step] = {row: Selected(chosen[row], value) for row, value in result.calculated.items()}
        if held and isinstance(result.data, Column):
            return result_of(Column.of(map(held.get, keys, result.data.to_list())), {}, unique())
        return result

    def _solved(self, parameter: Parameter, solve: Solve) -> TableData:
        """Searches for a parameter's value. Its key covers every step that the trials calculate or read."""
        target = Step(solve.check, "holds")
        fixed = self.fixed_steps([parameter.id], [target])

        def rows_with(values: Column) -> TableData:
            return TableData(1, {parameter.name: values}, [solve.position])

        def holds(trials: list[Fraction]) -> list[bool]:
            trial = self.with_rows({parameter.id: rows_with(Column.of(trials))}, fixed)
            trial.ensure([target])
            return [all(trial.store.column(*target).to_list())]

        def search() -> StepResult:
            try:
                return StepResult(Column.of(largest_holding([(solve.low, solve.high, solve.step)], holds)), b"")
            except RowFault as error:
                fault = error.faults[0]
                raise invalid(f"cannot solve for {parameter.name}: {fault.cause}", solve.position, fault.hint) from None

        varying = upstream(self.plan.needs, [target], {*fixed, Step(parameter.id)}.__contains__)
        definitions = [definition_of(self.plan.tables[step.table], step.column) for step in varying]
        is_edited = any(step in self.plan.held or step.table in self.plan.supplied for step in varying)
        search_range = unique() if is_edited else digest(parameter.id, solve.low, solve.high, solve.step, fixed)
        found = self._cached((search_range, *definitions, *(self.results[step].digest for step in fixed)), search).data
        assert isinstance(found, Column)
        return rows_with(found)


def _rests_on_others(result: StepResult | None) -> bool:
    return result is not None and isinstance(result.data, TableData) and result.data.rests_on_other_inputs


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
