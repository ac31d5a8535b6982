"""Checks every formula of a filing's exhibits, before any data is read."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction
from functools import partial

from ratewright.language.functions import FUNCTIONS
from ratewright.language.functions.definition import RoundingFunction
from ratewright.language.nodes import Call, Choice, Literal, Lookup, Node
from ratewright.plan.compile.cases import compile_cases
from ratewright.plan.compile.defaults import IN_USE
from ratewright.plan.compile.expressions import compile_expression
from ratewright.plan.compile.named_formulas import expand
from ratewright.plan.compile.scope import Scope
from ratewright.plan.declare.definitions import Definitions
from ratewright.plan.declare.fields import parsed, readable
from ratewright.plan.model import Calculated, Check, Exhibit, Formula, Parameter, Range, RowSource, Table
from ratewright.problem_codes import missing_name
from ratewright.problems import invalid
from ratewright.project.documents.parser import Text
from ratewright.values.field import Field
from ratewright.values.formatting import Show
from ratewright.values.kinds import Type
from ratewright.values.numbers import places_needed


class Compiler:
    def __init__(self, definitions: Definitions) -> None:
        self.definitions = definitions
        self.problems = definitions.problems
        self._started: set[tuple[str, str]] = set()
        self._depth = 0

    def exhibit(self, exhibit: Exhibit) -> None:
        for source in exhibit.sources:
            with self.problems.gathering():
                self._row_source(exhibit, source)
        for name in exhibit.columns:
            self.type_of(exhibit, name)

    def selections(self, exhibit: Exhibit) -> None:
        """Checks the `when` of each selection, and any column that an edit has replaced."""
        for column in exhibit.columns.values():
            if column.type is Type.ANY and not self.problems:
                self.type_of(exhibit, column.name)
            for when in (selection.when for selection in column.selections if selection.when):
                with self.problems.gathering():
                    when.node = self.formula(self.scope(exhibit), when.text, Type.FLAG, "`when`")

    def scope(self, exhibit: Exhibit, defining: str = "") -> Scope:
        return Scope(self.definitions, self.type_of, exhibit.aliases, (exhibit,), 1, defining)

    def formula(self, scope: Scope, text: Text, wanted: Type = Type.ANY, use: str = "", depth: int = 0) -> Node:
        def checked(_: str) -> Node:
            return compile_expression(expand(text, self.definitions.formulas, depth), scope, wanted, use)

        try:
            return parsed(checked, text)
        except RecursionError:
            if self._depth > 1:
                raise
            hint = "Declare each column after the columns it uses."
            raise invalid("this formula leads through too many later columns", text.position, hint) from None

    def type_of(self, table: Table, name: str) -> Type:
        """Returns a column's type, and compiles it first if need be. A circular or broken column has the type ANY."""
        field = table.fields()[name]
        if isinstance(field, Calculated) and field.formula.node is None and (table.id, name) not in self._started:
            assert isinstance(table, Exhibit)
            self._started.add((table.id, name))
            self._depth += 1
            try:
                with self.problems.gathering():
                    self._column(table, field)
            finally:
                self._depth -= 1
        return field.type

    def _column(self, exhibit: Exhibit, column: Calculated) -> None:
        scope, column.declared_show = self.scope(exhibit, column.name), column.show
        if not column.formula.text:
            column.formula.text = self._carried(exhibit, column)
        must_hold = isinstance(exhibit, Check) and column.name == "holds"
        wanted = Type.FLAG if must_hold else Type.NUMBER if column.rounding else Type.ANY
        use = "a check" if must_hold else "rounding"
        if column.formula.cases:
            node = compile_cases(column.formula.cases, partial(self.formula, scope), wanted, use)
        else:
            node = self.formula(scope, column.formula.text, wanted, use)
        if source := _source_of(node, scope):
            _inherit(column, source)
        column.label = column.label or readable(column.name)
        if column.rounding:
            amount = self.formula(scope, column.rounding.amount, Type.NUMBER, "rounding")
            function = FUNCTIONS[column.rounding.function]
            assert isinstance(function, RoundingFunction)
            node = Call(Type.NUMBER, function, (node, amount))
            if (places := self._places(function, amount)) is not None:
                column.carried_places = places
                show = column.show or Show()
                if show.places is None:
                    column.show = replace(show, places=max(0, places - 2 * show.is_percent))
        column.type = node.type
        column.formula.node = node

    def _carried(self, exhibit: Exhibit, column: Calculated) -> Text:
        """Returns the formula of a stack's column, which reads that column from whichever table has the row."""
        if not exhibit.is_stack:
            raise invalid(f"the column '{column.name}' has no formula", column.position, "Add `formula:`.")
        *earlier, last = (source.tables[0] for source in exhibit.sources)
        choices = "".join(f"{table}.{column.name} if exists({table}) else " for table in earlier)
        return Text.at(f"{choices}{last}.{column.name}", column.position)

    def _places(self, function: RoundingFunction, amount: Node) -> int | None:
        """Returns the decimal places that a rounding leaves, if they are the same on every row."""
        value = amount.value if isinstance(amount, Literal) else None
        if isinstance(amount, Lookup) and not amount.matches:
            table = self.definitions.tables.get(amount.column)
            if isinstance(table, Parameter) and table.entries:
                value = table.entries[()].value
        if not isinstance(value, Fraction):
            return None
        return max(0, min(int(value), 30)) if function.counts_places else places_needed(value)

    def _row_source(self, exhibit: Exhibit, source: RowSource) -> None:
        empty = Scope(self.definitions, self.type_of, exhibit.aliases, (), 0)
        tables = tuple(parsed(empty.table, name) for name in source.tables)
        source.table_ids = [table.id for table in tables]
        scope = replace(empty, rows=tables, own=len(tables))
        if source.range:
            for end in (source.range.low, source.range.high, source.range.step):
                end.node = self.formula(scope, end.text, Type.NUMBER, "a range")
            scope = replace(scope, variables=(source.range.key.name,))
        if source.where:
            with self.problems.gathering():
                source.where.node = self.formula(scope, source.where.text, Type.FLAG, "`where`")
        for key in exhibit.keys:
            if key.name not in source.keys:
                place = source.tables[0].position if source.tables else exhibit.position
                if not scope.local(key.name):
                    hint = f"Remove it from `key`, or give it a formula under `rows: keys: {key.name}:`."
                    raise invalid(missing_name(f"the rows of {exhibit.name} have no", key.name), place, hint)
                source.keys[key.name] = Formula(Text.at(key.name, place), exhibit.layer)
            formula = source.keys[key.name]
            with self.problems.gathering():
                formula.node = self.formula(scope, formula.text, key.type, f"the key {key.name}")


def uncompiled(exhibit: Exhibit) -> Exhibit:
    """Returns a copy of an exhibit as it was before it was compiled, with the selections that were made in it."""
    sources = [
        replace(
            source,
            where=_unchecked(source.where) if source.where and source.where.text != IN_USE else None,
            keys={name: _unchecked(formula) for name, formula in source.keys.items()},
            range=source.range and Range(source.range.key, *map(_unchecked, source.formulas()[:3])),
        )
        for source in exhibit.sources
    ]
    return replace(
        exhibit, sources=sources, columns={name: uncompiled_column(c) for name, c in exhibit.columns.items()}
    )


def uncompiled_column(column: Calculated) -> Calculated:
    own = [replace(each, when=each.when and _unchecked(each.when)) for each in column.selections if not each.is_copied]
    formula = _unchecked(column.formula)
    return replace(column, formula=formula, type=Type.ANY, show=column.declared_show, carried_places=0, selections=own)


def _unchecked(formula: Formula) -> Formula:
    return replace(formula, node=None)


def _source_of(node: Node, scope: Scope) -> Field | None:
    """Returns the field that a formula merely copies, if there is one."""
    if isinstance(node, Choice):
        first, second = _source_of(node.then, scope), _source_of(node.otherwise, scope)
        return first if first and second and first.name == second.name else None
    return scope.field_behind(node)


def _inherit(column: Calculated, source: Field) -> None:
    column.label = column.label or source.label
    column.show = column.show or source.show
    column.unit = column.unit or source.unit
    column.codes = column.codes or source.codes
    column.blank_text = column.blank_text or source.blank_text
    if isinstance(source, Calculated):
        column.carried_places = source.carried_places
