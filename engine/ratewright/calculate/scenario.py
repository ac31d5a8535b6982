"""A filing with some edits. Every what-if in the engine is one of these."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from ratewright.calculate.cache import Cache
from ratewright.calculate.digests import definition_of
from ratewright.plan.edits import Edit, ReplaceInputs
from ratewright.plan.graph import downstream, upstream
from ratewright.plan.incremental import edited_plan
from ratewright.plan.model import Parameter, Plan, Step, Table


@dataclass(frozen=True)
class Scenario:
    """A snapshot of a filing's files and a list of edits, as one plan. It never changes.

    The snapshot is `plan.workspace.snapshot`, and the edits are `plan.edits`. A `Calculation` gives its figures.
    """

    plan: Plan
    cache: Cache = field(default_factory=Cache)

    def with_edits(self, edits: Iterable[Edit]) -> Scenario:
        """A scenario with these edits over this one's. The two share a snapshot and a cache."""
        edits = list(edits)
        plan = self.plan
        if folders := [edit for edit in edits if isinstance(edit, ReplaceInputs)]:
            from ratewright.calculate.loader import Loader  # which makes scenarios in its turn

            plan = Loader(plan.workspace, self.cache).planned_again(plan, folders)
        others = [edit for edit in edits if not isinstance(edit, ReplaceInputs)]
        return Scenario(edited_plan(plan, others) if others else plan, self.cache)


def reached(old: Plan, new: Plan) -> set[Step]:
    """The steps of `new` that may come out otherwise than in `old`."""
    changed = [step for table in new.tables.values() for step in _changed(old.tables.get(table.id), table, new)]
    return reached_from(new, changed)


def reached_from(plan: Plan, changed: list[Step]) -> set[Step]:
    """These steps and all that needs them. A parameter that is solved for needs all that its check does."""
    needs = dict(plan.needs)
    for table in plan.tables.values():
        if isinstance(table, Parameter) and table.solve:
            needs[Step(table.id)] = upstream(plan.needs, [Step(table.solve.check, "holds")])
    return set(downstream(needs, changed))


def _changed(old: Table | None, new: Table, plan: Plan) -> Iterator[Step]:
    for step in plan.steps_of(new.id) if old is not new else ():
        if isinstance(old, Parameter) and isinstance(new, Parameter):
            is_same = old.entries == new.entries and old.solve == new.solve
        else:
            is_in_both = old is not None and type(old) is type(new) and step.column in ("", *old.fields())
            is_same = bool(old and is_in_both and definition_of(old, step.column) == definition_of(new, step.column))
        if not is_same:
            yield step
