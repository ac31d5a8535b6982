"""A plan with other values, as `--set` would make it, but without resolving it again for each."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

from ratewright.language.nodes import Call, Lookup
from ratewright.plan.declare.fields import parsed
from ratewright.plan.layers.layer import Layer
from ratewright.plan.model import Exhibit, Input, Parameter, ParameterValue, Plan, Table, whole_of
from ratewright.plan.planner import plan_layers
from ratewright.plan.settings import WhatIf, keys_written, setting_at
from ratewright.problems import CannotRun, Position, RatewrightError
from ratewright.project.documents.parser import Text
from ratewright.values.field import Field
from ratewright.values.kinds import Value

Setting = tuple[Layer, Text]


class Variants:
    """The plans are for figures and checks. For warnings or a report, load the filing with the settings.

    A setting that names one existing value just replaces it. Any other can change which tables there are, so the plan
    is resolved once for each set of names, and later values take the places of the first.
    """

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self._resolved: dict[frozenset[str], tuple[Plan, dict[str, str]]] = {}
        self._shaping = {*_for_rounding(plan), *names_for_reading(plan)}
        self._shaping |= {t.name for t in plan.tables.values() if isinstance(t, Parameter) and t.is_list}

    def with_settings(self, settings: Mapping[str, object]) -> Plan:
        texts = WhatIf(settings).settings
        fixed = {f"{path}={text}" for path, text in texts.items() if path.split(".")[0] in self._shaping}
        try:
            if not fixed and (places := self._existing(texts)) is not None:
                return _replaced(self.plan, places, {})
            if (names := frozenset({*texts, *fixed})) not in self._resolved:
                self._resolved[names] = (self._resolve(texts), texts)
            plan, first = self._resolved[names]
            later = [path for path in texts if texts[path] != first[path]]
            return _replaced(plan, {}, {setting_at(p, first[p])[1].position: setting_at(p, texts[p]) for p in later})
        except RatewrightError as error:
            raise CannotRun(*error.problems) from None

    def _resolve(self, texts: dict[str, str]) -> Plan:
        plan, origin = self.plan, self.plan.origin
        assert origin
        return plan_layers(plan.workspace, origin.layers, plan.details, WhatIf(origin.settings | texts, origin.data))

    def _existing(self, texts: dict[str, str]) -> dict[int, Setting] | None:
        """By the identity of each entry that they replace. None unless every setting names just one."""
        places: dict[int, Setting] = {}
        for path, text in texts.items():
            tables = tables_set_by(self.plan, path)
            for table in tables:
                entry = _only_entry(table, path) if isinstance(table, Parameter) else None
                if not entry or id(entry) in places or entry.layer.kind == "--set":
                    return None
                places[id(entry)] = setting_at(path, text)
            if not tables:
                return None
        return places


def tables_set_by(plan: Plan, path: str) -> list[Table]:
    """Each that a setting reaches: the filing's own, and those of the filings that it reads."""
    name = path.split(".")[0]
    tables = map(whole_of, plan.tables.values())
    return list(dict.fromkeys(t for t in tables if t.name == name and isinstance(t, Parameter | Exhibit)))


def field_set_by(table: Table, path: str) -> Field | None:
    """A parameter's value, or the column that the path names. A column of the exhibit's name may be left out."""
    if isinstance(table, Parameter):
        return table.value
    assert isinstance(table, Exhibit)
    return table.columns.get([*path.split("."), ""][1]) or table.columns.get(table.name)


def names_for_reading(plan: Plan) -> set[str]:
    """The parameters that bear on how data is read."""
    habits = [table.habits for table in plan.tables.values() if isinstance(table, Input)]
    return {name for each in habits for name in (each.ages_until, each.age_at_end, *each.limited_to.values())}


def _for_rounding(plan: Plan) -> Iterator[str]:
    """Resolving takes from these the places to which a column is written."""
    for exhibit in (table for table in plan.tables.values() if isinstance(table, Exhibit)):
        for node in (column.formula.node for column in exhibit.columns.values() if column.rounding):
            if isinstance(node, Call) and isinstance(amount := node.args[-1], Lookup):
                yield whole_of(plan.tables[amount.table]).name


def _only_entry(parameter: Parameter, path: str) -> ParameterValue | None:
    try:
        written = keys_written(parameter, parameter.name, path.split(".")[1:], parameter.position)
        keys = tuple(parsed(key.parse_checked, text) for key, text in zip(parameter.keys, written, strict=False))
    except RatewrightError:
        return None  # resolving will say why
    beneath = [each for each in parameter.entries if each[: len(keys)] == keys]
    return parameter.entries[keys] if beneath == [keys] and not parameter.solve else None


def _replaced(plan: Plan, by_entry: dict[int, Setting], by_position: dict[Position, Setting]) -> Plan:
    def value_of(field: Field, setting: Setting) -> Value:
        return parsed(field.parse_checked, setting[1])

    def parameter(table: Parameter) -> Parameter:
        new = {}
        for keys, entry in table.entries.items():
            if found := by_entry.get(id(entry)) or (_is_set(entry) and by_position.get(entry.text.position)):
                beneath = entry if id(entry) in by_entry else entry.replaced
                new[keys] = ParameterValue(value_of((table.whole or table).value, found), found[1], found[0], beneath)
        whole = table.whole and parameter(table.whole)
        return replace(table, entries=table.entries | new, whole=whole) if new else table

    def exhibit(table: Exhibit) -> Exhibit:
        columns = {}
        for name, column in table.columns.items():
            if any(each.position in by_position for each in column.selections):
                selections = [
                    replace(each, value=value_of(column, found), position=found[1].position)
                    if (found := by_position.get(each.position))
                    else each
                    for each in column.selections
                ]
                columns[name] = replace(column, selections=selections)
        return replace(table, columns=table.columns | columns) if columns else table

    tables = {
        table_id: parameter(t) if isinstance(t, Parameter) else exhibit(t) if isinstance(t, Exhibit) else t
        for table_id, t in plan.tables.items()
    }
    return replace(plan, tables=tables, origin=None)


def _is_set(entry: ParameterValue) -> bool:
    return entry.layer.kind == "--set"
