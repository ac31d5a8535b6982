"""The parameters, formulas, selections and data that differ between two filings."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict
from typing import NamedTuple

from ratewright.analysis.compare.model import Change
from ratewright.analysis.compare.moves import rows_by_key
from ratewright.calculate.calculation import Calculation
from ratewright.explain.naming import place_name
from ratewright.plan.declare.definitions import named_formulas_of
from ratewright.plan.layers.layer import Layer
from ratewright.plan.model import Calculated, Check, Exhibit, Input, Parameter, Plan, RowSource, Table
from ratewright.problems import Position
from ratewright.values.formatting import counted, plain
from ratewright.values.kinds import Value

_KINDS = ("detail", "part", "parameter", "formula", "selection", "data")


class _Fact(NamedTuple):
    meaning: object  # 0.05 and 5.0% are the same
    text: str
    position: Position | None = None
    part: str = ""  # the part of the rules that states it, if one does
    reason: str = ""


_Facts = Iterator[tuple[tuple[str, str, str, str], _Fact]]  # by kind, table, column and key


def edits_between(before: Calculation, after: Calculation) -> list[Change]:
    old, new = dict(_facts(before.plan)), dict(_facts(after.plan))
    # A part that only one side has is one change, not one for each of its formulas.
    parts = [{name for kind, name, _, _ in facts if kind == "part"} for facts in (old, new)]
    changes = []
    for subject in old | new:
        was, now = old.get(subject), new.get(subject)
        lone = None if was and now else was or now
        if (was and now and was.meaning == now.meaning) or (lone and lone.part in parts[0] ^ parts[1]):
            continue
        where = _where(after.plan, now.position) if now else ""
        reasons = (now.reason if now else "", was.reason if was else "")
        changes.append(Change(*subject, was.text if was else None, now.text if now else None, where, *reasons))
    changes += _data_changes(before, after)
    return sorted(changes, key=lambda change: _KINDS.index(change.kind))


def _where(plan: Plan, position: Position | None) -> str:
    if position is None or not position.path.is_absolute():
        return "--set" if position else ""
    return place_name(plan, position)


def _facts(plan: Plan) -> _Facts:
    details = asdict(plan.details) | {"rules": plan.rules}
    details["review"] = next((layer.name for layer in reversed(plan.layers) if layer.kind == "review"), "")
    for name in ("title", "state", "program", "status", "filed", "approved", "effective", "rules", "review"):
        if text := plain(details[name]):
            yield ("detail", name, "", ""), _Fact(text, text)
    for layer in (layer for layer in plan.layers if layer.kind == "rules"):
        yield ("part", layer.name, "", ""), _Fact(True, "used")
    yield from _named_formulas(plan)
    for table in plan.tables.values():
        if isinstance(table, Parameter):
            yield from _parameter(table)
        elif isinstance(table, Exhibit) and table.role != "totals":
            yield from _exhibit(table)


def _part(layer: Layer) -> str:
    return str(layer.name) if layer.kind == "rules" else ""


def _tidy(text: str) -> str:
    return " ".join(text.split())


def _key(values: tuple[Value, ...]) -> str:
    return ", ".join(map(plain, values))


def _parameter(table: Parameter) -> _Facts:
    if solve := table.solve:
        search = f"from {plain(solve.low)} to {plain(solve.high)} by {plain(solve.step)}"
        text = f"the largest value, {search}, at which {solve.check} holds"
        yield ("parameter", table.id, "", ""), _Fact(text, text, solve.position)
        return
    for keys, entry in table.entries.items():
        text = "listed" if table.is_list else entry.text
        fact = _Fact((entry.value, entry.reason), text, entry.text.position, _part(entry.layer), entry.reason)
        yield ("parameter", table.id, "", _key(keys)), fact


def _exhibit(table: Exhibit) -> _Facts:
    rows = "; then ".join(map(_rows, table.sources)) + (f", by {', '.join(table.key_names)}" if table.keys else "")
    rows += "".join(f", with {new} for {old}" for old, new in table.aliases.items() if new != table.name)
    yield ("formula", table.id, "", "rows"), _Fact(rows, rows, table.position, _part(table.layer))
    if isinstance(table, Check):
        fact = _Fact(table.severity, table.severity, table.position, _part(table.layer))
        yield ("formula", table.id, "", "severity"), fact
    for name, column in table.columns.items():
        text = _formula(column)
        fact = _Fact(text, text, column.formula.text.position, _part(column.formula.layer))
        yield ("formula", table.id, name, ""), fact
        for selection in (each for each in column.selections if not each.is_shared):
            where = {key: selection.where[key] for key in table.key_names if key in selection.where}
            cells = [" or ".join(sorted(map(plain, codes))) for codes in where.values()]
            cells += [f"when {_tidy(selection.when.text)}"] if selection.when else []
            text = f"{_exactly(column, selection.value)} ({selection.reason})"
            fact = _Fact((selection.value, selection.reason), text, selection.position)
            yield ("selection", table.id, name, ", ".join(cells)), fact


def _exactly(column: Calculated, value: Value) -> str:
    is_percent = column.show and column.show.is_percent and value is not None and not isinstance(value, str | bool)
    return f"{plain(value * 100)}%" if is_percent else plain(value) or "none"


def _rows(source: RowSource) -> str:
    text = " with ".join(source.tables) or "one row"
    text += f" where {_tidy(source.where.text)}" if source.where else ""
    text += "".join(f", {key} = {_tidy(each.text)}" for key, each in source.keys.items() if each.text != key)
    if span := source.range:
        text += f", {span.key.name} from {span.low.text} to {span.high.text} by {span.step.text}"
    return text


def _formula(column: Calculated) -> str:
    total = column.total_in_words
    return f"{column.written}; total: {total}" if total else column.written


def _named_formulas(plan: Plan, prefix: str = "") -> _Facts:
    for name, named in named_formulas_of(plan.layers).items():
        takes, text = ", ".join(named.takes), named.formula.text
        fact = _Fact((takes, _tidy(text)), _tidy(text), text.position, _part(named.formula.layer))
        yield ("formula", f"{prefix}{name}({takes})", "", ""), fact
    for other in plan.reads:
        yield from _named_formulas(other, f"{other.details.id}:")


def _data_changes(before: Calculation, after: Calculation) -> Iterator[Change]:
    """By value, so that the same table saved in another form or order is no change."""
    for table_id in before.plan.tables | after.plan.tables:
        (old_table, old), (new_table, new) = _data(before, table_id), _data(after, table_id)
        if not (old and new) or not old_table or not new_table or old_table.key_names != new_table.key_names:
            if old or new:
                where = _where(after.plan, after.table(table_id).positions[0]).rpartition(":")[0] if new else ""
                yield Change("data", table_id, "", "", _size(old), _size(new), where)
            continue
        lines = dict(zip(new, after.table(table_id).positions, strict=True))
        for keys in old | new:
            was, now = old.get(keys), new.get(keys)
            where = _where(after.plan, lines.get(keys)) if was != now else ""
            if was is None or now is None:
                yield Change("data", table_id, "", _key(keys), _row(was), _row(now), where)
                continue
            for name in (name for name in now if name in was and was[name] != now[name]):
                cells = (plain(was[name]) or "blank", plain(now[name]) or "blank")
                yield Change("data", table_id, name, _key(keys), *cells, where)


def _data(calculation: Calculation, table_id: str) -> tuple[Table | None, dict[tuple[Value, ...], dict[str, Value]]]:
    table = calculation.plan.tables.get(table_id)
    return (table, rows_by_key(calculation, table)) if isinstance(table, Input) and table.source else (None, {})


def _size(rows: dict[tuple[Value, ...], dict[str, Value]]) -> str | None:
    return counted(len(rows), "row") if rows else None


def _row(cells: dict[str, Value] | None) -> str | None:
    return None if cells is None else ", ".join(filter(None, map(plain, cells.values()))) or "a row"
