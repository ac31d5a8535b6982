"""Builds an exhibit's rows by joining, filtering, keying and stacking its source tables."""

from __future__ import annotations

from collections.abc import Callable
from operator import mul

import numpy as np

from ratewright import limits
from ratewright.calculate.formulas.evaluator import Evaluator
from ratewright.calculate.formulas.faults import calculation_error
from ratewright.calculate.formulas.frame import Frame
from ratewright.calculate.formulas.lookups import link_to
from ratewright.language.nodes import Cell
from ratewright.plan.model import Exhibit, Formula, Range, RowSource, Step
from ratewright.problems import invalid
from ratewright.values.budget import spend
from ratewright.values.column import (
    Column,
    Indexes,
    RowFault,
    alike,
    all_rows,
    apply,
    as_all_rows,
    combinations,
    indexes,
)
from ratewright.values.field import Field, describe_keys
from ratewright.values.index import spread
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
        if not (keeps_keys := self._keeps_keys(source)):
            distinct, _ = alike(map(key_ranks, keys, columns), self.frame.length)
            distinct = as_all_rows(distinct)
            columns = [column.take(distinct) for column in columns]
            self.frame = self.frame.take(distinct)
        if self.frame.length < LONG:
            columns = [column if isinstance(column, Scaled) else Column.of(column.to_list()) for column in columns]
        data = TableData(self.frame.length, dict(zip(self.exhibit.key_names, columns, strict=True)))
        if keeps_keys and data.length >= LONG:  # its formulas are sure to ask which row of each source is their own
            for table, rows in zip(self.frame.tables, self.frame.rows, strict=True):
                link = link_to(table, {name: name for name in self.store.plan.tables[table].key_names})
                self.store.remember(self.exhibit.id, link, (rows, indexes([])))
        return data

    def _keeps_keys(self, source: RowSource) -> bool:
        """Says whether the keys are just those of the source, whose rows are then already distinct and in order."""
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
        if not frame.tables:
            self.frame = Frame.of(table, all_rows(self.store.length(table)))
            return
        held = {
            name: self.store.column(earlier, name).take(rows)
            for earlier, rows in zip(frame.tables, frame.rows, strict=True)
            for name in tables[earlier].key_names
            if name in tables[table].key_names
        }
        if not held:
            length = self.store.length(table)
            self._limit(frame.length * length, length)
            positions, rows = np.repeat(all_rows(frame.length), length), np.tile(all_rows(length), frame.length)
            self.frame = frame.take(as_all_rows(positions)).with_table(table, rows)
            return
        index = self.store.index(table, tuple(held))
        found = index.find(list(held.values()), frame.length)
        self._limit(int(index.sizes[found].sum()), self.store.length(table))
        positions, rows = index.members(found)
        self.frame = frame.take(positions).with_table(table, rows)

    def _cross(self, span: Range) -> None:
        ends = [self._evaluate(end, lambda column: column) for end in (span.low, span.high, span.step)]
        spans, span_of = combinations(ends, self.frame.length)
        if any(None in each or each[2] <= 0 for each in spans):
            raise invalid("the range needs both ends, and a step above zero", span.step.text.position, "Check them.")
        counts = [max(0, (high - low) // step + 1) for low, high, step in spans]
        self._limit(sum(map(mul, counts, np.bincount(span_of).tolist())))
        spend(4 * sum(counts))
        runs = [[low + n * step for n in range(count)] for (low, _, step), count in zip(spans, counts, strict=True)]
        values = Column.of(value for run in runs for value in run)
        sizes = np.array(counts, dtype=np.intp)
        positions, places = spread(sizes[span_of], np.cumsum(sizes)[span_of])
        self.frame = self.frame.take(positions).binding(span.key.name, values.take(places))

    def _key(self, key: Field, formula: Formula) -> Column:
        def is_unknown(value: Value) -> bool:
            return isinstance(value, str) and not key.allows_code(value)

        def checked(value: Value) -> Value:
            if value is None:
                raise ValueFault(f"the key {key.name} is blank", "Leave such rows out with `where`.")
            if is_unknown(value):
                raise key.unknown_code(value)
            return value

        def all_checked(column: Column) -> Column:
            is_sound = key.other_codes or not column.where(is_unknown).any()
            return column if not column.blanks().any() and is_sound else apply(checked, [column], len(column))

        column: Column = self._evaluate(formula, all_checked)
        return column

    def _evaluate(self, formula: Formula, then: Callable[[Column], Column | Indexes]) -> Value:
        assert formula.node
        try:
            return then(self.evaluator.evaluate(formula.node, self.frame))
        except RowFault as fault:
            raise calculation_error(self.store, Step(self.exhibit.id), formula, self.frame, fault) from None

    def _limit(self, count: int, joined: int = 0) -> None:
        spend(min(count, limits.CROSSED_ROWS) // 4)
        longest = max([joined, *map(self.store.length, self.frame.tables)])
        if count > max(limits.CROSSED_ROWS, limits.ROWS_TO_A_RECORD * longest):
            message = f"{self.exhibit.name} would have {count:,} rows, over the limit of {limits.CROSSED_ROWS:,}"
            raise invalid(message, self.exhibit.position, "Tables that share no key are crossed: check their keys.")
