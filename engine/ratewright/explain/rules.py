"""Explains a table as a whole: its rule, and what depends on it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ratewright.explain.figures import replacements
from ratewright.explain.naming import layer_name, place_name, value_name
from ratewright.explain.phrases import in_sentence, listed
from ratewright.explain.wording import Wording
from ratewright.language.nodes import Cell, Lookup
from ratewright.plan.graph import downstream
from ratewright.plan.model import ROWS, Calculated, Check, Exhibit, Input, Parameter, Plan, Step, Table
from ratewright.values.formatting import plain


def rows_sentence(wording: Wording, exhibit: Exhibit) -> str:
    """Says where an exhibit's rows come from."""
    if not exhibit.keys:
        return ""
    sources = []
    for source in exhibit.sources:
        parts = [" with ".join(map(wording.table_name, source.table_ids))] if source.table_ids else []
        if (span := source.range) and span.low.node and span.high.node and span.step.node:
            low, high, step = map(wording.words, (span.low.node, span.high.node, span.step.node))
            parts.append(f"{in_sentence(span.key.label)} running from {low} to {high}, by {step}")
        if source.where and source.where.node:
            parts.append(f"where {wording.operand(source.where.node, True)}")
        for key in exhibit.keys:
            formula = source.keys[key.name]
            if formula.node and formula.text != key.name:
                parts.append(f"taking as {in_sentence(key.label)} {wording.words(formula.node, key)}")
        sources.append(", ".join(parts))
    return f"A row for each {listed([in_sentence(key.label) for key in exhibit.keys])} in {listed(sources)}."


def rule_of(plan: Plan, table: Table, column: str | None) -> dict[str, Any]:
    kinds = ((Check, "check"), (Exhibit, "exhibit"), (Parameter, "parameter"), (Input, "input"))
    rule: dict[str, Any] = {
        "name": table.name,
        "kind": next(word for kind, word in kinds if isinstance(table, kind)),
        "title": table.title,
        "about": table.about,
        "source": place_name(plan, table.position),
        "keys": table.key_names,
    }
    if isinstance(table, Exhibit):
        rule["rows"] = rows_sentence(Wording(plan), table)
        rule["columns"] = [_column(plan, table, each) for each in table.columns.values() if column in (None, each.name)]
    elif isinstance(table, Input):
        rule["file"] = plan.workspace.label(table.source.path) if table.source else None
        rule["columns"] = [{"name": name, "label": each.label} for name, each in table.columns.items()]
    steps = [plan.step_of(table.id, column)] if column else plan.steps_of(table.id)
    direct = [step for step, needs in plan.needs.items() if step.table != table.id and not set(steps).isdisjoint(needs)]
    rule["used_by"] = [_use(plan, step) for step in direct]
    moved = {step.table for step in downstream(plan.needs, steps)} - {table.id}
    rule["moves"] = [each.name for each in plan.tables.values() if each.id in moved and "/totals" not in each.id]
    return rule


def _column(plan: Plan, exhibit: Exhibit, column: Calculated) -> dict[str, Any]:
    assert column.formula.node
    notes = [column.about] if column.about else []
    notes += replacements(plan, column.formula)
    for selection in column.selections:
        picks = [f"{name} {' or '.join(map(plain, codes))}" for name, codes in selection.where.items()]
        if selection.when and selection.when.node:
            picks.append(Wording(plan).operand(selection.when.node, True))
        notes.append(
            f"Selected as {value_name(column, selection.value)} for {', '.join(picks) or 'every row'} by "
            f"{layer_name(selection.layer)} ({place_name(plan, selection.position)}). Reason: {selection.reason}"
        )
    reads = [node for node in column.formula.node.walk() if isinstance(node, Cell | Lookup)]
    others = [(plan.tables[node.table], node.column) for node in reads if node.table != exhibit.id]
    names = [t.name if isinstance(t, Parameter) else f"{t.name}.{name}" for t, name in others]
    return {
        "name": column.name,
        "label": column.label,
        "words": Wording(plan).formula(column.formula.node, column),
        "formula": " ".join(column.formula.text.split()),
        "source": place_name(plan, column.formula.text.position),
        "reads": list(dict.fromkeys(names)),
        "notes": notes,
    }


def _use(plan: Plan, step: Step) -> dict[str, Any]:
    exhibit = plan.exhibit(step.table)
    if step.column == ROWS:
        label, position = f"The rows of “{exhibit.title}”", exhibit.position
    else:
        column = exhibit.columns[step.column]
        label, position = f"{column.label}, in “{exhibit.title}”", column.formula.text.position
    return {"table": exhibit.name, "column": step.column or None, "label": label, "source": place_name(plan, position)}


def heading_lines(rule: dict[str, Any]) -> Iterator[str]:
    yield f"{rule['title']} ({rule['kind']} {rule['name']})   {rule['source']}"
    yield from filter(None, [rule["about"], rule.get("rows")])
    if rule["kind"] == "input":
        yield f"Read from {rule['file']}." if rule["file"] else "This filing has no file for it."
    for column in rule.get("columns", []):
        if "words" not in column:
            yield f"  {column['label']} ({column['name']})"
            continue
        yield from ("", f"{column['label']} ({column['name']})   {column['source']}", f"  = {column['words']}")
        yield f"  written: {column['formula']}"
        if column["reads"]:
            yield f"  reads: {', '.join(column['reads'])}"
        yield from (f"  {note}" for note in column["notes"])


def dependent_lines(rule: dict[str, Any]) -> Iterator[str]:
    yield "Used by:" if rule["used_by"] else "No other table uses it."
    for use in rule["used_by"]:
        yield f"  {use['label']} ({'.'.join(filter(None, [use['table'], use['column']]))})   {use['source']}"
    if rule["moves"]:
        yield f"All that depends on it: {', '.join(rule['moves'])}."
    if rule["keys"] and rule["kind"] != "parameter":
        yield from ("", f"For one figure, add its keys: {' '.join(key.upper() for key in rule['keys'])}")
