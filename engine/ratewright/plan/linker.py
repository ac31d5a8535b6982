"""The last step of planning, which turns compiled definitions into a plan's tables and their dependencies."""

from __future__ import annotations

from ratewright.plan.compile.compiler import Compiler
from ratewright.plan.compile.defaults import Levels
from ratewright.plan.compile.unused_values import unused_value_checks
from ratewright.plan.declare.presentation import check_presentation
from ratewright.plan.declare.totals import totals_of
from ratewright.plan.editor import Editor
from ratewright.plan.edits import HoldColumn, ReplaceTable
from ratewright.plan.graph import needs_of
from ratewright.plan.layers.shared_selections import share_selections
from ratewright.plan.model import Exhibit, Plan, Table


def link(plan: Plan, exhibits: list[Exhibit], editor: Editor, earlier: Plan | None = None) -> None:
    """Fills in the plan's tables, names and needs.

    `exhibits` have just been compiled. Any other exhibit is as the `earlier` plan has it, and is not touched.
    """
    definitions = plan.definitions
    editor.edit_columns(definitions)
    share_selections(exhibits, definitions.tables)
    compiler, new_totals = Compiler(definitions), {}
    for exhibit in exhibits:
        compiler.selections(exhibit)
        with definitions.problems.gathering():
            check_presentation(exhibit)
            if all(column.formula.node for column in exhibit.columns.values()) and (totals := totals_of(exhibit)):
                exhibit.totals = totals.id
                compiler.exhibit(totals)
                new_totals[totals.id] = totals
    plan.levels = levels = Levels(definitions, earlier.levels if earlier else None)
    for exhibit in (*exhibits, *new_totals.values()):
        levels.redirect(exhibit)

    known: dict[str, Table] = earlier.tables | earlier.plausibility.tables if earlier else {}
    named = list(levels.tables())
    all_totals = [
        new_totals.get(exhibit.totals) or known[exhibit.totals] for exhibit in definitions.exhibits() if exhibit.totals
    ]
    read = {table_id: table for other in plan.reads for table_id, table in other.tables.items()}
    plan.tables = {table.id: table for table in (*named, *all_totals)} | read
    needs = earlier.needs | earlier.plausibility.needs if earlier else {}
    needs |= needs_of(plan, [table for table in plan.tables.values() if known.get(table.id) is not table])

    checks = list(unused_value_checks(levels, needs))
    plan.tables = {table.id: table for table in (*named, *checks, *all_totals)} | read
    plan.names = {table.name: table.id for table in (*named, *checks)}
    plan.needs = {step: needed for step, needed in needs.items() if step.table in plan.tables} | needs_of(plan, checks)


def record_edits(plan: Plan, editor: Editor) -> None:
    """Notes the edits on the plan, with the tables and columns whose figures they supply."""
    plan.edits = editor.edits
    plan.supplied = {edit.table_id: edit.data for edit in plan.edits if isinstance(edit, ReplaceTable)}
    plan.held = {edit.step: edit.values for edit in plan.edits if isinstance(edit, HoldColumn)}
