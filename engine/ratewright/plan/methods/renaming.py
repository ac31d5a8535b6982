"""Rewrites whole files with new names. It knows which lines of each section hold a name or a formula."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from ratewright.plan.declare.fields import split_cell
from ratewright.plan.methods.formulas import Calls, FormulaContext, free_name, renamed_formula
from ratewright.plan.methods.names import TABLE_SECTIONS, Names
from ratewright.problems import invalid
from ratewright.project.documents.parser import Items, Mapping, Text, as_list, as_mapping, items_at, mapping_at

Rewrite = Callable[[Any], Any]
_MENTION = re.compile(r"\{(\w+)\}")


def renamed(documents: list[tuple[Mapping, bool]], names: Names) -> list[Mapping]:
    """Returns renamed copies. Each document comes with whether it is a part, which declares tables at the top."""
    renamer = _Renamer(names)
    rewritten = [renamer.document(document, is_part) for document, is_part in documents]
    renamer.finish_named_formulas()
    return rewritten


def _lines(written: Mapping, **rewrites: Rewrite) -> Mapping:
    """Returns a copy in which each of these lines, if present, is rewritten."""
    lines = ((key, rewrites[key](value) if key in rewrites else value) for key, value in written.items())
    return mapping_at(written.position, lines)


def _entries(new_name: Callable[[Text], Text], rewrite: Callable[[Text, Any], Any] = lambda _, value: value) -> Rewrite:
    def section(written: Mapping) -> Mapping:
        old: dict[Text, Text] = {}
        for name in written:
            if (first := old.setdefault(new_name(name), name)) is not name:
                cause = f"'{first}' and '{name}' would both be named '{new_name(name)}'"
                raise invalid(cause, name.position, "Give one of them another name in the use.")
        return mapping_at(written.position, ((new, rewrite(name, written[name])) for new, name in old.items()))

    return section


def _each(rewrite: Rewrite) -> Rewrite:
    return lambda written: (
        items_at(written.position, map(rewrite, written)) if isinstance(written, Items) else rewrite(written)
    )


class _Renamer:
    def __init__(self, names: Names) -> None:
        self.names = names
        self.calls: Calls = {}
        self.named: list[tuple[Text, Mapping]] = []  # the old name and new entry of each named formula
        self.takes: dict[str, tuple[str, ...]] = {}

    def document(self, written: Mapping, is_part: bool) -> Mapping:
        by_table = _entries(self.table)
        keys_by_table = _entries(self.table, lambda _, keys: self.fields_of("")(keys))
        changes: dict[str, Rewrite] = {
            "add": lambda added: _lines(
                added,
                **self.declarations(),
                columns=_entries(self.table, self.columns),
                input_columns=_entries(self.table, self.columns),
                keys_from=_entries(self.table, lambda _, sources: keys_by_table(sources)),
                rows=_entries(self.table, lambda _, tables: _each(self.table)(tables)),
                values=by_table,
            ),
            "codes": _entries(self.names.key),
            "parameters": by_table,
            "replace": _entries(self.replaced, self.replacement),
            "fill": _entries(self.table, lambda table, values: _entries(self.field_of(table))(values)),
            "solve": _entries(self.table, lambda _, search: _lines(search, largest_where=self.table)),
            "labels": _entries(self.labeled, lambda _, words: self.words(words)),
            "selections": _each(self.selection),
            "accept": _each(lambda each: _lines(each, check=self.table, where=_entries(self.names.key))),
            "headline": self.selection,
            "use_values": by_table,
            "use_after": self.table,
            "supplied": _each(self.supplied),
        }
        return _lines(written, **changes | (self.declarations() if is_part else {}))

    def declarations(self) -> dict[str, Rewrite]:
        tables = dict.fromkeys(TABLE_SECTIONS, _entries(self.table, self.declaration))
        return tables | {"keys": _entries(self.names.key), "formulas": _entries(self.formula_name, self.named_formula)}

    def table(self, name: Text) -> Text:
        return Text.at(self.names.table(name), name.position)

    def formula_name(self, name: Text) -> Text:
        return Text.at(self.names.formulas.get(name, name), name.position)

    def field_of(self, table: str) -> Callable[[Text], Text]:
        return lambda name: self.names.field(table, name)

    def fields_of(self, table: str) -> Rewrite:
        def listed(written: Text | Items) -> Items:
            fields = [field for name in as_list(written) for field in self.names.fields(table, name)]
            # Two slots may share a key, but a key that is written twice is still a mistake to report.
            is_sound = len(set(as_list(written))) == len(as_list(written))
            return items_at(written.position, dict.fromkeys(fields) if is_sound else fields)

        return listed

    def formula_at(self, context: FormulaContext) -> Rewrite:
        return lambda text: renamed_formula(text, context, self.names, self.calls)

    def cell(self, cell: Text) -> Text:
        table, column = split_cell(cell)
        new, field = self.names.table(table), self.names.field(table, column)
        return Text.at(new if field == new and not cell.partition(".")[2] else f"{new}.{field}", cell.position)

    def message_of(self, table: str) -> Rewrite:
        def rewrite(text: Text) -> Text:
            def mention(found: re.Match[str]) -> str:
                fields = self.names.fields(table, Text.at(found[1], text.position))
                return ", ".join(f"{{{field}}}" for field in fields) or self.names.whole

            return Text.at(_MENTION.sub(mention, text), text.position)

        return rewrite

    def declaration(self, name: Text, written: Mapping) -> Mapping:
        key, keys, fields = self.names.key, self.fields_of(""), self.fields_of(name)
        return _lines(
            written,
            key=keys,
            type=self.type,
            bands=key,
            across=key,
            ages=lambda ages: _lines(ages, of=key, until=self.table),
            limited_to=self.by_key(self.table),
            rows=self.rows,
            stack=_each(self.table),
            same_as=self.table,
            totals_by=keys,
            layout=lambda layout: _lines(layout, across=keys, values=fields, mark=self.field_of(name)),
            chart=lambda chart: _lines(
                chart, x=keys, panels=keys, series=keys, lines=fields, points=fields, bars=fields
            ),
            columns=lambda columns: self.columns(name, columns),
            holds=self.formula_at(FormulaContext((name,), "holds")),
            message=self.message_of(name),
            points_to=self.cell,
            explains=_entries(self.table, lambda _, shared: keys(shared)),
            **{"with": _entries(self.table, lambda _, other: self.table(other))},
        )

    def supplied(self, wanted: Mapping) -> Mapping:
        return _lines(wanted, table=self.table, key=self.fields_of(""), columns=self.fields_of(wanted["table"]))

    def type(self, name: Text) -> Text:
        return name if name in ("number", "integer", "text", "date", "pair", "list") else self.names.key(name)

    def by_key(self, rewrite: Rewrite) -> Rewrite:
        """Rewrites lines that each start with a key. A slot's line is repeated for each of its keys."""
        return lambda written: mapping_at(
            written.position,
            ((key, rewrite(value)) for name, value in written.items() for key in self.names.fields("", name)),
        )

    def rows(self, written: Any) -> Any:
        if not isinstance(written, Mapping):
            return _each(self.table)(written)
        formula = self.formula_at(FormulaContext(tuple(as_list(written.get("from")))))
        span = dict.fromkeys(("from", "to", "step"), formula)
        return _lines(
            written,
            where=formula,
            keys=_entries(self.names.key, lambda _, text: formula(text)),
            range=lambda each: _lines(each, key=self.names.key, **span),
            **{"from": _each(self.table)},
        )

    def columns(self, table: Text, written: Mapping) -> Any:
        def new_name(name: Text) -> Text:
            return Text.at(self.names.column(table, name), name.position)

        return _entries(new_name, lambda name, column: self.column(table, name, column))(written)

    def column(self, table: str, name: str, written: Text | Mapping) -> Any:
        formula, field = self.formula_at(FormulaContext((table,), name)), self.field_of(table)
        if isinstance(written, Text):
            return formula(written)
        return _lines(
            self.formula_and_cases(written, FormulaContext((table,), name)),
            round=lambda amount: formula(amount) if isinstance(amount, Text) else _lines(amount, step=formula),
            total=lambda total: total if isinstance(total, Text) else _lines(total, weighted_by=field),
            codes_of=self.names.key,
            type=self.type,
            before=field,
            formula_of=field,
        )

    def formula_and_cases(self, written: Mapping, context: FormulaContext) -> Mapping:
        formula, says = self.formula_at(context), self.message_of(context.rows[0] if context.rows else "")
        cases = _each(lambda case: _lines(case, when=formula, then=formula, otherwise=formula, says=says))
        return _lines(written, formula=formula, cases=cases)

    def selection(self, written: Mapping) -> Mapping:
        when = self.formula_at(FormulaContext((written["cell"].partition(".")[0],)))
        return _lines(written, cell=self.cell, where=_entries(self.names.key), when=when)

    def labeled(self, cells: Text) -> Text:
        names = (Text.at(each.strip(), cells.position) for each in cells.split(","))
        return Text.at(
            ", ".join(self.cell(each) if "." in each else self.table(each) for each in names), cells.position
        )

    def words(self, written: Text | Mapping) -> Any:
        if isinstance(written, Text):
            return written
        return _lines(written, where=_entries(self.names.key), note_from=self.cell, rows=_each(self.words))

    def replaced(self, name: Text) -> Text:
        if "." in name or self.names.has_column(name, name):
            return self.cell(name)
        return self.table(name) if name in self.names.shapes else self.formula_name(name)

    def replacement(self, name: Text, written: Text | Mapping) -> Any:
        table, _, column = name.partition(".")
        if name in self.names.shapes and self.names.shapes[name].section == "inputs":
            return self.table(written) if isinstance(written, Text) else written
        if column or name in self.names.shapes:
            return self.column(table, column or table, written)
        return self.named_formula(name, written)

    def named_formula(self, name: Text, written: Text | Mapping) -> Mapping:
        """Starts a named formula. Its bare names depend on its callers, so `finish_named_formulas` renames those."""
        entry = mapping_at(written.position, as_mapping(written, "formula"))
        if "takes" in entry:
            self.takes[name] = tuple(as_list(entry["takes"]))
            entry = _lines(entry, takes=_each(lambda each: Text.at(free_name(each, self.names), each.position)))
        self.named.append((name, entry))
        return entry

    def finish_named_formulas(self) -> None:
        """Rewrites each named formula in place, for the tables where it is called. They must all agree."""

        def rewritten(name: Text, entry: Mapping, call: FormulaContext) -> Mapping:
            return self.formula_and_cases(entry, FormulaContext(call.rows, call.defining, self.takes.get(name, ())))

        by_call: list[dict[FormulaContext, Mapping]] = [{} for _ in self.named]
        # One named formula may call another, which adds to the calls of that one.
        while waiting := [
            (name, entry, call, done)
            for (name, entry), done in zip(self.named, by_call, strict=True)
            for call in self.calls.get(name, ())
            if call not in done
        ]:
            for name, entry, call, done in waiting:
                done[call] = rewritten(name, entry, call)
        for (name, entry), done in zip(self.named, by_call, strict=True):
            first, *others = list(done.values()) or [rewritten(name, entry, FormulaContext())]
            if any(other != first for other in others):
                tables = " and ".join(dict.fromkeys(row for call in done for row in call.rows))
                cause = f"{name} is used in {tables}, whose columns would no longer have the same names"
                raise invalid(cause, name.position, "Rename the column that it reads in each of them.")
            entry.update(first)
