"""An exhibit's rows: its source tables joined, filtered, keyed and stacked."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ratewright import limits
from ratewright.calculate.evaluator import Evaluator
from ratewright.calculate.faults import calculation_error
from ratewright.calculate.frame import Frame, spread
from ratewright.language.nodes import Cell
from ratewright.problems import invalid
from ratewright.resolve.model import Exhibit, Formula, Range, RowSource, Step
from ratewright.values.column import Column, Indexes, RowFault, alike, apply, combinations
from ratewright.values.field import Field, describe_keys
from ratewright.values.kinds import Value, ValueFault
from ratewright.values.scaled import LONG, Scaled
from ratewright.values.table_data import TableData, key_ranks


def rows_of(evaluator: Evaluator, exhibit: Exhibit) -> TableData:
    if len(exhibit.sources) == 1:
        return _Rows(evaluator, exhibit).table_from(exhibit.sources[0])
    origin: dict[tuple[Value, ...], RowSource] = {}
    for source in exhibit.sources:
        rows = _Rows(evaluator, exhibit)
        for keys in combinations(rows.keys_from(source), rows.frame.length)[0]:
            if origin.setdefault(keys, source) is not source:
                message = (
                    f"{describe_keys(exhibit.keys, keys)} is in both {origin[keys].tables[0]} and {source.tables[0]}"
                )
                raise invalid(f"cannot stack {exhibit.name}: {message}", source.tables[0].position, "Keep it in one.")
    columns = {key.name: Column.of(keys[place] for keys in origin) for place, key in enumerate(exhibit.keys)}
    return TableData(len(origin), columns).sorted_by(exhibit.keys)


class _Rows:
    def __init__(self, evaluator: Evaluator, exhibit: Exhibit) -> None:
        self.evaluator = evaluator
        self.store = evaluator.store
        self.exhibit = exhibit
        self.frame = Frame(1)

    def table_from(self, source: RowSource) -> TableData:
        keys, columns = self.exhibit.keys, self.keys_from(source)
        if not self._keeps_keys(source):
            distinct, _ = alike(map(key_ranks, keys, columns), self.frame.length)
            columns = [column.take(distinct) for column in columns]
            self.frame = self.frame.take(distinct)
        if self.frame.length < LONG:
            columns = [column if isinstance(column, Scaled) else Column.of(column.to_list()) for column in columns]
        return TableData(self.frame.length, dict(zip(self.exhibit.key_names, columns, strict=True)))

    def _keeps_keys(self, source: RowSource) -> bool:
        """Whether the keys are just those of the source, whose rows are then already distinct and in order."""
        tables = [self.store.plan.tables[table] for table in source.table_ids]
        nodes = [source.keys[name].node for name in self.exhibit.key_names]
        copied = [node.column if isinstance(node, Cell) and node.is_key else None for node in nodes]
        orders = dict.fromkeys((key.name, key.is_banded, *key.codes) for table in tables for key in table.keys)
        own_orders = [(key.name, False, *key.codes) for key in self.exhibit.keys]
        return not source.range and list(orders) == own_orders and copied == self.exhibit.key_names

    def keys_from(self, source: RowSource) -> list[Column]:
        for table in source.table_ids:
            self._join(table)
        if source.range:
            self._cross(source.range)
        if source.where:
            self.frame = self.frame.take(self._evaluate(source.where, lambda c: self.evaluator.holding(c, "`where`")))
        return [self._key(key, source.keys[key.name]) for key in self.exhibit.keys]

    def _join(self, table: str) -> None:
        frame, tables = self.frame, self.store.plan.tables
        held = {
            name: self.store.column(earlier, name).take(rows)
            for earlier, rows in zip(frame.tables, frame.rows, strict=True)
            for name in tables[earlier].key_names
            if name in tables[table].key_names
        }
        index = self.store.index(table, tuple(held))
        found = index.find(list(held.values()), frame.length)
        if frame.tables:
            self._limit(int(index.sizes[found].sum()))
        positions, rows = index.members(found)
        self.frame = frame.take(positions).beside(table, rows)

    def _cross(self, span: Range) -> None:
        ends = [self._evaluate(end, lambda column: column) for end in (span.low, span.high, span.step)]
        spans, span_of = combinations(ends, self.frame.length)
        if any(None in each or each[2] <= 0 for each in spans):
            raise invalid("the range needs both ends, and a step above zero", span.step.text.position, "Check them.")
        counts = [max(0, (high - low) // step + 1) for low, high, step in spans]
        self._limit(sum(counts[which] for which in span_of.tolist()))
        runs = [[low + n * step for n in range(count)] for (low, _, step), count in zip(spans, counts, strict=True)]
        values = Column.of(value for run in runs for value in run)
        codes = np.split(values.codes, np.cumsum(counts, dtype=np.intp))
        positions, value_of = spread([codes[which] for which in span_of.tolist()])
        self.frame = self.frame.take(positions).binding(span.key.name, Column(values.values, value_of))

    def _key(self, key: Field, formula: Formula) -> Column:
        def checked(value: Value) -> Value:
            if value is None:
                raise ValueFault(f"the key {key.name} is blank", "Leave such rows out with `where`.")
            if isinstance(value, str) and not key.allows_code(value):
                raise key.unknown_code(value)
            return value

        def all_checked(column: Column) -> Column:
            return column if key.other_codes and not column.blanks().any() else apply(checked, [column], len(column))

        column: Column = self._evaluate(formula, all_checked)
        return column

    def _evaluate(self, formula: Formula, then: Callable[[Column], Column | Indexes]) -> Value:
        assert formula.node
        try:
            return then(self.evaluator.evaluate(formula.node, self.frame))
        except RowFault as fault:
            raise calculation_error(self.store, Step(self.exhibit.id), formula, self.frame, fault) from None

    def _limit(self, count: int) -> None:
        if count > limits.CROSSED_ROWS:
            message = f"{self.exhibit.name} would have {count:,} rows, over the limit of {limits.CROSSED_ROWS:,}"
            raise invalid(message, self.exhibit.position, "Tables that share no key are crossed: check their keys.")
