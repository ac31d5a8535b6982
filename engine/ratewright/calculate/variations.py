"""Many what-ifs on one filing. Each calculates only what its values reach."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from ratewright.calculate.calculation import Calculation
from ratewright.plan.graph import downstream, upstream
from ratewright.plan.model import Exhibit, Input, Parameter, Plan, Step, Table
from ratewright.plan.variants import Variants, names_for_reading


class Variations:
    """`Variations(calculation).with_settings({"price.large": "7%"})` has the figures that `--set` would give."""

    def __init__(self, calculation: Calculation) -> None:
        self._base = calculation
        self._latest: Calculation | None = None
        self._variants = Variants(calculation.plan)

    def with_settings(self, settings: Mapping[str, object]) -> Calculation:
        """They lie over the filing's own what-ifs. It reuses what the filing, or the last what-if, has calculated."""
        if self._latest and self._latest.spent:  # each further one might take as long to fail
            raise self._latest.spent
        calculation = Calculation(self._variants.with_settings(settings))
        for other in filter(None, [self._latest, self._base]):
            calculation.reuse(other, reached(other.plan, calculation.plan))
        self._latest = calculation
        return calculation


def reached(old: Plan, new: Plan) -> set[Step]:
    """The steps of `new` that may come out otherwise. The two must differ only in their what-ifs."""
    changed = [step for table in new.tables.values() for step in _changed(old.tables.get(table.id), table)]
    if old.needs is not new.needs:
        changed += [step for step, needed in new.needs.items() if old.needs.get(step) != needed]
    if {new.tables[step.table].name for step in changed} & names_for_reading(new):
        changed += [Step(table.id) for table in new.tables.values() if isinstance(table, Input)]
    return reached_from(new, changed)


def reached_from(plan: Plan, changed: list[Step]) -> set[Step]:
    """These steps and all that needs them. A parameter that is solved for needs all that its check does."""
    needs = dict(plan.needs)
    for table in plan.tables.values():
        if isinstance(table, Parameter) and table.solve:
            needs[Step(table.id)] = upstream(plan.needs, [Step(table.solve.check, "holds")])
    return set(downstream(needs, changed))


def _changed(old: Table | None, new: Table) -> Iterator[Step]:
    if old is new:
        return
    if isinstance(old, Parameter) and isinstance(new, Parameter):
        yield from [Step(new.id)] * (_values(old) != _values(new))
    elif isinstance(old, Exhibit) and isinstance(new, Exhibit):
        yield from (Step(new.id, name) for name in new.columns if _selections(old, name) != _selections(new, name))
    elif type(old) is not type(new):
        yield Step(new.id)


def _values(table: Parameter) -> object:
    return bool(table.solve), {keys: (entry.value, entry.text.position) for keys, entry in table.entries.items()}


def _selections(table: Exhibit, name: str) -> object:
    return name in table.columns and [(each.value, each.position) for each in table.columns[name].selections]
