"""Works out which tables are calculated a block at a time, and checks that blocks cannot change a result."""

from __future__ import annotations

from collections.abc import Iterator

from ratewright.language.nodes import Aggregate, Cell, Literal, Lookup, Neighbor, Node, Window
from ratewright.plan.graph import downstream, upstream
from ratewright.plan.model import ROW, Calculated, Check, Exhibit, Input, Plan, Step
from ratewright.problems import Position, Problems, invalid, suggest
from ratewright.project.documents.parser import Text
from ratewright.values.field import Field
from ratewright.values.kinds import Type

_OF_OTHER_ROWS = (Lookup, Aggregate, Window, Neighbor)


class BookLayout:
    """The `book:` sections of the rules, with the tables that follow from them.

    `per_record` tables have the key `row`. `sums` are the other exhibits that read those.
    """

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        sections = [layer.book for layer in plan.layers]
        declared = {key: name for section in sections for key, name in section.tables.items()}
        for needed in ("records", "amounts"):
            if needed not in declared:
                hint = "Add it to the part that `for_books: rate:` names."
                raise invalid(f"the rules have no `book: {needed}:`", Position(plan.path, 1), hint)
        self.records = self._input(declared["records"], [ROW], "has `records: yes`")
        self.row_counts = self._input(declared["row_counts"], [], "has no key") if "row_counts" in declared else None
        self.has_examples = "examples" in declared  # whose file is then the records' own
        self.by_row = [self._exhibit(name) for section in sections for name in section.by_row]
        self.inputs = {file: self._exhibit(name) for each in sections for file, name in each.inputs.items()}

        moved = {step.table for step in downstream(plan.needs, [Step(self.records.id)])}
        self.exhibits = [table for table in plan.tables.values() if isinstance(table, Exhibit) and table.id in moved]
        self.per_record = {self.records.id, *(table.id for table in self.exhibits if ROW in table.key_names)}
        self.sums = self.readers_of(self.per_record)
        self.amounts, self.amount = self._amounts(declared["amounts"])
        self._refuse_what_blocks_would_change()

    def readers_of(self, tables: set[str]) -> list[Exhibit]:
        """Returns the other exhibits that read these tables directly."""
        return [
            exhibit
            for exhibit in self.exhibits
            if exhibit.id not in tables
            and any(
                needed.table in tables for step in self.plan.steps_of(exhibit.id) for needed in self.plan.needs[step]
            )
        ]

    def block_steps(self, targets: list[Step]) -> list[Step]:
        """Returns the steps that each block must calculate for these targets, in order."""
        tables = {*self.per_record, *(exhibit.id for exhibit in self.sums)} - {self.records.id}
        return [step for step in upstream(self.plan.needs, targets) if step.table in tables]

    def fields_read_by(self, steps: list[Step]) -> list[Field]:
        """Returns the book's columns that these steps use. No other column has to be present or valid."""
        names: set[str] = set()
        for node in (node for step in steps for node in self._nodes(step)):
            if isinstance(node, Cell | Lookup | Aggregate) and node.table == self.records.id:
                names.update(node.matches if isinstance(node, Aggregate) else [node.column])
        return [field for name, field in self.records.columns.items() if name in names]

    def can_be_split(self, steps: list[Step]) -> bool:
        """Returns whether every record has every column of amounts, and these steps can calculate each apart."""
        source, *others = self.amounts.sources
        crossed = [table for table in source.table_ids if table != self.records.id]
        if others or source.where or source.range or len(crossed) != 1 or crossed[0] in self.per_record:
            return False
        keys = [ROW, *self.plan.tables[crossed[0]].key_names]
        if keys != self.amounts.key_names or not all(_is_own(source.keys[key].node, key) for key in keys):
            return False
        for step in steps:
            exhibit, nodes = self.plan.exhibit(step.table), list(self._nodes(step))
            reads_amounts = any(self.amounts.id in each.table_ids for each in exhibit.sources)
            if reads_amounts == (exhibit.id in self.per_record):  # only sums may, and all of them must
                return False
            inner = nodes[1:] if reads_amounts and step.column else nodes  # a sum's first node is its aggregate
            if any(isinstance(node, _OF_OTHER_ROWS) and node.table == self.amounts.id for node in inner):
                return False
        return True

    def _nodes(self, step: Step) -> Iterator[Node]:
        exhibit = self.plan.exhibit(step.table)
        formulas = [exhibit.columns[step.column].formula] if step.column else []
        for source in () if step.column else exhibit.sources:
            formulas += source.formulas()
        return (node for formula in formulas if formula.node for node in formula.node.walk())

    def _input(self, name: Text, keys: list[str], what: str) -> Input:
        table = self.plan.tables.get(name)
        if not isinstance(table, Input) or table.key_names != keys:
            inputs = [each.name for each in self.plan.tables.values() if isinstance(each, Input)]
            raise invalid(f"'{name}' is not an input that {what}", name.position, suggest(name, inputs))
        return table

    def _exhibit(self, name: Text) -> Exhibit:
        exhibits = self.plan.exhibits()
        if name not in exhibits:
            raise invalid(f"unknown exhibit '{name}'", name.position, suggest(name, exhibits))
        return exhibits[name]

    def _amounts(self, cell: Text) -> tuple[Exhibit, Calculated]:
        name, _, column = cell.partition(".")
        exhibit = self._exhibit(Text.at(name, cell.position))
        if column not in exhibit.columns:
            raise invalid(f"{name} has no column '{column}'", cell.position, suggest(column, exhibit.columns))
        if exhibit.id not in self.per_record or len(exhibit.keys) > 2 or exhibit.columns[column].type != Type.NUMBER:
            hint = "Name a column of numbers, in an exhibit whose keys are row and at most one other."
            raise invalid(f"{cell} cannot be added to the book", cell.position, hint)
        return exhibit, exhibit.columns[column]

    def _refuse_what_blocks_would_change(self) -> None:
        problems = Problems()
        after_sums = set(downstream(self.plan.needs, (Step(exhibit.id) for exhibit in self.sums)))
        summed = {exhibit.id for exhibit in self.sums}
        for exhibit in (each for each in self.exhibits if each.id in self.per_record | summed):
            steps = self.plan.steps_of(exhibit.id)
            needs = {needed for step in steps for needed in self.plan.needs[step]} - {Step(exhibit.id)}
            if isinstance(exhibit, Check):
                cause, hint = "is a check", 'Use refuse("reason") in a formula, or check an exhibit of sums.'
            elif any(column.selections for column in exhibit.columns.values()):
                cause, hint = "has a selection", "Select in the tables that it reads."
            elif needs & after_sums:
                cause, hint = "reads a sum of the whole book", "Do that in a later exhibit, over sums."
            elif exhibit.id in summed and not self._can_be_merged(exhibit):
                cause = "is not a plain sum"
                hint = (
                    "Give it the rows and keys of one table, and only unrounded sum, count, min and max of that table. "
                    "With where or skip_blanks, add default=blank. Calculate the rest in a later exhibit."
                )
            elif exhibit.id not in summed and not all(self._keeps_to_its_record(exhibit, step) for step in steps):
                cause, hint = "reads other records", "Compare records in a later exhibit, over sums."
            else:
                continue
            problems.add(f"{exhibit.name} is calculated on a block of the book, but {cause}", exhibit.position, hint)
        problems.raise_any()

    def _keeps_to_its_record(self, exhibit: Exhibit, step: Step) -> bool:
        for source in exhibit.sources:
            if not _is_own(source.keys[ROW].node, ROW):
                return False
        for node in self._nodes(step):
            if isinstance(node, Window | Neighbor) and not any(_is_own(key, ROW) for key in node.by):
                return False
            if self._reads_another_record(node):
                return False
        return True

    def _reads_another_record(self, node: Node) -> bool:
        if not isinstance(node, Lookup | Aggregate) or node.table not in self.per_record:
            return False
        return not _is_own(node.matches.get(ROW), ROW)

    def _can_be_merged(self, exhibit: Exhibit) -> bool:
        source, *others = exhibit.sources
        if others or source.where or source.range or len(source.table_ids) != 1:
            return False
        return all(_is_own(source.keys[name].node, name) for name in exhibit.key_names) and all(
            self._merges(column.formula.node, exhibit) for column in exhibit.columns.values()
        )

    def _merges(self, node: Node | None, exhibit: Exhibit) -> bool:
        if not isinstance(node, Aggregate) or not node.func.merged_by or node.table not in exhibit.sources[0].table_ids:
            return False
        neutral = (None, 0) if node.func.adds_up else (None,)
        if node.default is None:
            has_default = not node.args or not (node.where or node.skip_blanks)
        else:
            has_default = isinstance(node.default, Literal) and node.default.value in neutral
        inside = (each for part in (*node.args, node.where) if part for each in part.walk())
        return (
            has_default
            and all(_is_own(node.matches.get(name), name) for name in exhibit.key_names)
            and not any(map(self._reads_another_record, inside))
        )


def _is_own(node: Node | None, name: str) -> bool:
    return isinstance(node, Cell) and node.column == name
