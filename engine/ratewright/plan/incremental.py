"""Makes a plan with further edits from one that exists, and shares every table that they do not change."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ratewright.language.nodes import Aggregate, Call, Cell, Choice, Lookup
from ratewright.plan.compile.compiler import Compiler, uncompiled
from ratewright.plan.declare.definitions import Definitions
from ratewright.plan.editor import Editor
from ratewright.plan.edits import Edit, ReplaceColumn
from ratewright.plan.graph import Needs, downstream, refuse_circles
from ratewright.plan.linker import link, record_edits
from ratewright.plan.model import Exhibit, Input, Parameter, Plan, Step, Table, whole_of
from ratewright.plan.plausibility.checks import separate_plausibility
from ratewright.plan.sources.data_files import refresh_inputs
from ratewright.problems import Problems


def edited_plan(plan: Plan, edits: Sequence[Edit]) -> Plan:
    """The plan that the planner would make with these edits added. They cannot include ReplaceInputs."""
    if plan.derivation:
        return plan.derivation.derive(edited_plan(plan.derivation.base, edits))
    editor, problems = Editor(plan.workspace, edits, plan.edits), Problems()
    edited = _edited(plan, editor, problems, {})
    if any(isinstance(edit, ReplaceColumn) for edit in edits):
        refuse_circles(edited, edited.needs, problems)
    problems.raise_any()
    editor.refuse_unused([table.file for table in plan.tables.values() if isinstance(table, Input)])
    return edited


def _edited(earlier: Plan, editor: Editor, problems: Problems, done: dict[Path, Plan]) -> Plan:
    if earlier.path in done:
        return done[earlier.path]
    reads = [_edited(other, editor, problems, done) for other in earlier.reads]
    read = {table_id: table for other in reads for table_id, table in other.tables.items()}
    definitions = with_current_tables(earlier.definitions, read, problems)
    editor.read_settings(definitions)
    editor.set_parameters(definitions)
    changed = changed_parameters(earlier.tables, read | {table.id: table for table in definitions.tables.values()})
    refresh_inputs(definitions, {parameter.name for parameter in changed})

    checks = earlier.plausibility
    stale = stale_tables(earlier.tables | checks.tables, earlier.needs | checks.needs, changed)
    stale |= {exhibit.id for exhibit, _ in editor.column_edits(definitions)}
    for exhibit in definitions.exhibits():  # in order, so that a copy of a copy is reached too
        if definitions.prefix + exhibit.copy_of in stale:
            stale.add(exhibit.id)
    plan = done[earlier.path] = replace(earlier, definitions=definitions, reads=reads)
    link(plan, recompile(definitions, stale), editor, earlier)
    if not definitions.prefix:
        record_edits(plan, editor)
    plan.plausibility = separate_plausibility(plan, problems)
    return plan


def with_current_tables(definitions: Definitions, tables: Mapping[str, Table], problems: Problems) -> Definitions:
    """A copy of the definitions, in which each table that belongs to another plan is as `tables` has it."""
    current = {name: _as_declared(tables.get(table.id, table)) for name, table in definitions.tables.items()}
    return replace(definitions, tables=current | definitions.own(), problems=problems)


def _as_declared(table: Table) -> Table:
    return whole_of(table) if whole_of(table).id == table.id else table


def changed_parameters(earlier: Mapping[str, Table], tables: Mapping[str, Table]) -> dict[Parameter, Parameter]:
    """Each parameter that has been edited, with what it was."""
    pairs = ((_as_declared(tables[each]), _as_declared(old)) for each, old in earlier.items() if each in tables)
    return {
        new: old
        for new, old in pairs
        if new is not old and isinstance(new, Parameter) and isinstance(old, Parameter) and not new.whole
    }


def stale_tables(tables: Mapping[str, Table], needs: Needs, changed: dict[Parameter, Parameter]) -> set[str]:
    """The ids of the exhibits whose compiled form depends on the changed parameters, and not only their figures.

    A lookup of a parameter with defaults tries each level that has values. A column that is rounded by a parameter
    is shown to that many places, and so is any column that copies it.
    """
    # The ids of a parameter's levels start with its own.
    layered = tuple(new.id for new, old in changed.items() if new.covers or old.covers)
    steps = [step for step, needed in needs.items() if layered and any(n.table.startswith(layered) for n in needed)]
    ids = {parameter.id for parameter in changed}
    rounded, copies = [], {}
    for table in (table for table in tables.values() if ids and isinstance(table, Exhibit)):
        for name, column in table.columns.items():
            node, step = column.formula.node, Step(table.id, name)
            if column.rounding and isinstance(node, Call):
                node, amount = node.args
                if isinstance(amount, Lookup) and whole_of(tables[amount.table]).id in ids:
                    rounded.append(step)
            if isinstance(node, Cell | Lookup | Choice) or (
                isinstance(node, Aggregate | Call) and node.func.keeps_form
            ):
                copies[step] = needs[step]
    return {step.table.removesuffix("/totals") for step in (*steps, *downstream(copies, rounded))}


def recompile(definitions: Definitions, stale: set[str]) -> list[Exhibit]:
    """Puts a newly compiled copy in the place of each of these exhibits, and gives the copies."""
    own = definitions.own().items()
    copies = {name: uncompiled(table) for name, table in own if table.id in stale and isinstance(table, Exhibit)}
    definitions.tables |= copies
    compiler = Compiler(definitions)
    for exhibit in copies.values():
        compiler.exhibit(exhibit)
    return list(copies.values())
