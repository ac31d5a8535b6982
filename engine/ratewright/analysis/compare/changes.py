"""Lists the edits between two filings: their details, parts, parameters, formulas, selections and data."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict

from ratewright.analysis.compare.model import Change
from ratewright.analysis.compare.pairs import Side, TableRows, compare_rows, line_up
from ratewright.calculate.calculation import Calculation
from ratewright.explain.naming import place_name
from ratewright.plan.layers.layer import Layer
from ratewright.plan.model import Calculated, Check, Exhibit, Input, Parameter, Plan, RowSource
from ratewright.problems import Position
from ratewright.values.formatting import counted, plain
from ratewright.values.kinds import Value

_KINDS = ("detail", "part", "parameter", "formula", "selection", "data")
_Statements = Iterator[tuple[tuple[Value, ...], Side]]  # each under its kind, table and column, and then its keys


def edits_between(before: Calculation, after: Calculation) -> list[Change]:
    old, new = dict(_statements(before.plan)), dict(_statements(after.plan))
    unshared_parts = _parts(before.plan) ^ _parts(after.plan)
    changes = []
    for (kind, table, column, *keys), was, now in line_up(old, new, old | new):
        # A part that only one side has is one change, not one for each of its formulas.
        is_one_sided = was.text is None or now.text is None
        if was != now and not (is_one_sided and part_name(was.layer or now.layer) in unshared_parts):
            changes.append(Change(kind, table, column, tuple(keys), was, now, _where(after.plan, now.position)))
    for table in before.plan.tables | after.plan.tables:
        changes += _data_changes(after.plan, table, _data(before, table), _data(after, table))
    return sorted(changes, key=lambda change: _KINDS.index(change.kind))


def part_name(layer: Layer | None) -> str:
    """Returns the layer's name if it is a part of the rules, or else an empty string."""
    return str(layer.name) if layer and layer.kind == "rules" else ""


def _parts(plan: Plan) -> set[str]:
    return set(filter(None, map(part_name, plan.layers)))


def _where(plan: Plan, position: Position | None) -> str:
    if position is None:
        return ""
    return place_name(plan, position) if position.path.is_absolute() else "--set"


def _statements(plan: Plan) -> _Statements:
    """Yields everything that the filing and its rules state, as it is written."""
    details = asdict(plan.details) | {"rules": plan.rules}
    details["review"] = next((layer.name for layer in reversed(plan.layers) if layer.kind == "review"), "")
    for name in ("title", "state", "program", "status", "filed", "approved", "effective", "rules", "review"):
        if text := plain(details[name]):
            yield ("detail", name, ""), _text(text)
    for name in filter(None, map(part_name, plan.layers)):
        yield ("part", name, ""), _text("used")
    yield from _named_formulas(plan)
    for table in plan.tables.values():
        if isinstance(table, Parameter):
            yield from _parameter(table)
        elif isinstance(table, Exhibit) and table.role != "totals":
            yield from _exhibit(table)


def _text(text: str, position: Position | None = None, layer: Layer | None = None) -> Side:
    return Side(text, "", text, position, layer)


def _tidy(text: str) -> str:
    return " ".join(text.split())


def _parameter(table: Parameter) -> _Statements:
    if solve := table.solve:
        search = f"from {plain(solve.low)} to {plain(solve.high)} by {plain(solve.step)}"
        text = f"the largest value, {search}, at which {solve.check} holds"
        yield ("parameter", table.id, ""), _text(text, solve.position)
        return
    for keys, entry in table.entries.items():
        yield ("parameter", table.id, "", *keys), Side.of(table, entry)


def _exhibit(table: Exhibit) -> _Statements:
    rows = "; then ".join(map(_rows, table.sources)) + (f", by {', '.join(table.key_names)}" if table.keys else "")
    rows += "".join(f", with {new} for {old}" for old, new in table.aliases.items() if new != table.name)
    yield ("formula", table.id, "", "rows"), _text(rows, table.position, table.layer)
    if isinstance(table, Check):
        yield ("formula", table.id, "", "severity"), _text(table.severity, table.position, table.layer)
    for name, column in table.columns.items():
        yield ("formula", table.id, name), _text(_formula(column), column.formula.text.position, column.formula.layer)
        for selection in (each for each in column.selections if not each.is_shared):
            where = {key: selection.where[key] for key in table.key_names if key in selection.where}
            cells = [" or ".join(sorted(map(plain, codes))) for codes in where.values()]
            if selection.when:
                cells.append(f"when {_tidy(selection.when.text)}")
            text = f"{_exactly(column, selection.value)} ({selection.reason})"
            side = Side((selection.value, selection.reason), "", text, selection.position)
            yield ("selection", table.id, name, ", ".join(cells)), side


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


def _named_formulas(plan: Plan, prefix: str = "") -> _Statements:
    for name, named in plan.definitions.formulas.items():
        takes, text = ", ".join(named.takes), named.formula.text
        yield ("formula", f"{prefix}{name}({takes})", ""), _text(_tidy(text), text.position, named.formula.layer)
    for other in plan.reads:
        yield from _named_formulas(other, f"{other.details.id}:")


def _data_changes(plan: Plan, table: str, old: TableRows | None, new: TableRows | None) -> Iterator[Change]:
    """Compares an input by value, so that the same table saved in another form or order is no change.

    In a change to a row or a cell, each side's value is the figures concerned, by column.
    """
    if not old or not new or old[0].key_names != new[0].key_names:
        if old or new:
            file = _where(plan, new[1].positions[0]).rpartition(":")[0] if new else ""
            yield Change("data", table, "", (), _size(old), _size(new), file)
        return
    for pair in compare_rows(old, new):
        where = "" if pair.row is None else _where(plan, new[1].positions[pair.row])
        if not pair.changed:
            yield Change("data", table, "", pair.keys, _row(pair.before), _row(pair.after), where)
        for name in pair.changed:
            was, now = (Side({name: value}, text=plain(value) or "blank") for value in pair.values(name))
            yield Change("data", table, name, pair.keys, was, now, where)


def _data(calculation: Calculation, table_id: str) -> TableRows | None:
    """Returns an input with its rows, or None unless it has both a file and rows."""
    table = calculation.plan.tables.get(table_id)
    if isinstance(table, Input) and table.source and (data := calculation.table(table_id)).length:
        return table, data
    return None


def _size(rows: TableRows | None) -> Side:
    return _text(counted(rows[1].length, "row")) if rows else Side()


def _row(cells: dict[str, Value] | None) -> Side:
    if cells is None:
        return Side({})
    return Side(cells, text=", ".join(filter(None, map(plain, cells.values()))) or "a row")
