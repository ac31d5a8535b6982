"""Sets a plan's plausibility checks apart, and reads where they point and what `accept:` says."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from ratewright.plan.declare.fields import member_of, one_of
from ratewright.plan.edits import AcceptWarning
from ratewright.plan.model import Check, Parameter, Plan, Table
from ratewright.plan.plausibility.acceptances import Acceptance, Plausibility
from ratewright.problem_codes import unknown_name
from ratewright.problems import Position, Problems, invalid, suggest
from ratewright.project.documents.parser import Text, as_list, mapping_at


def separate_plausibility(plan: Plan, problems: Problems) -> Plausibility:
    """Takes the plausibility checks out of the plan."""
    plausibility = Plausibility([each for other in plan.reads for each in other.plausibility.acceptances])
    for layer in plan.layers:
        for entry in layer.document.get("accept", []):
            where = {key: as_list(codes) for key, codes in entry.get("where", {}).items()}
            plausibility.acceptances.append(Acceptance(entry["check"], where, entry.line("reason"), layer))
    for edit in (edit for edit in plan.edits if isinstance(edit, AcceptWarning)):
        at = Position(Path(f"--set accept {edit.check}"))
        where = mapping_at(at, {key: list(codes) for key, codes in edit.where.items()})
        plausibility.acceptances.append(Acceptance(Text.at(edit.check, at), where, edit.reason, plan.layers[-1]))
    checks = [check for check in plan.checks() if check.is_plausibility]
    named = plan.named_tables()
    for check in checks:
        with problems.gathering():
            check_settings(check, named)
            for name in explained_by(check):
                if not isinstance(named.get(name), Check):
                    known = [each.name for each in plan.checks()]
                    raise invalid(unknown_name("check", name), name.position, suggest(name, known))
    apart = {table_id for check in checks for table_id in (check.id, check.totals) if table_id}
    if _may_leave(plan, apart, problems):
        plausibility.tables = {table_id: plan.exhibit(table_id) for table_id in plan.tables if table_id in apart}
        plausibility.needs = {step: needed for step, needed in plan.needs.items() if step.table in apart}
        plan.tables = {table_id: table for table_id, table in plan.tables.items() if table_id not in apart}
        plan.names = {name: table_id for name, table_id in plan.names.items() if table_id not in apart}
        plan.needs = {step: needed for step, needed in plan.needs.items() if step.table not in apart}
    return plausibility


def _may_leave(plan: Plan, apart: set[str], problems: Problems) -> bool:
    """Reports each figure that depends on a plausibility check, and says whether there are none."""
    uses = [
        (plan.tables[step.table].position, each.table)
        for step, needed in plan.needs.items()
        if step.table not in apart
        for each in needed
    ]
    uses += [(t.solve.position, t.solve.check) for t in plan.tables.values() if isinstance(t, Parameter) and t.solve]
    uses += [(plan.headline.position, plan.headline.table)] if plan.headline else []
    wrong = [(position, plan.tables[used].name) for position, used in uses if used in apart]
    for position, name in wrong:
        hint = "Move what is needed into an exhibit, or declare the check under `checks:`."
        problems.add(f"'{name}' is a plausibility check, so no figure can depend on it", position, hint)
    return not wrong


def check_settings(check: Check, named: Mapping[str, Table]) -> None:
    """Raises for a setting that could have no effect."""
    document = check.document
    if "with" in document and "same_as" not in document:
        raise invalid("`with` needs `same_as`", document.key("with").position, "Name the check to repeat.")
    target_of(check, named)
    for key in (key for keys in explained_by(check).values() for key in keys):
        member_of(check.name, key, check.key_names, "key")


def target_of(check: Check, named: Mapping[str, Table]) -> tuple[Table, str] | None:
    """Returns the table and column that `points_to:` names."""
    if not (written := check.document.get("points_to")):
        return None
    name, _, column = written.partition(".")
    name = one_of(Text.at(check.aliases.get(name, name), written.position), named, "table")
    table = named[name]
    return table, member_of(name, Text.at(column or table.name, written.position), table.fields())


def explained_by(check: Check) -> dict[Text, list[Text]]:
    """Returns the checks whose warnings follow from this one's, each with the keys on which they must agree."""
    explains = check.document.get("explains", {})
    return {Text.at(check.aliases.get(name, name), name.position): as_list(keys) for name, keys in explains.items()}
