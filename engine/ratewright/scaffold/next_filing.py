"""`new --after`: starts the filing that follows another."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.loader import Loader
from ratewright.calculate.scenario import Scenario
from ratewright.plan.graph import upstream
from ratewright.plan.layers.stack import id_of, latest, layers_of
from ratewright.plan.model import Exhibit, Input, Parameter, Plan, Step
from ratewright.plan.rollforward.inheritance import EARLIER, Policy
from ratewright.plan.rollforward.next_filing import mapped_files, stack_after
from ratewright.plan.rollforward.prior_filing import tables_by_name
from ratewright.plan.saving.parameters import nested_values
from ratewright.plan.saving.selections import where_entry
from ratewright.plan.standalone.recipes import date_parameters
from ratewright.present.atomic_files import together, write_all
from ratewright.problems import RatewrightError, cannot_run
from ratewright.project.documents.writer import Commented, block, comment, commented_out, file_text, indented
from ratewright.project.workspace import LIBRARY, Workspace, locate, locate_id
from ratewright.scaffold.filings import free_folder
from ratewright.scaffold.texts import BLANK_DATE, form_of, given, parameters_section
from ratewright.values.field import Field
from ratewright.values.formatting import plain
from ratewright.values.kinds import Value, ValueFault
from ratewright.values.parsing import parse_date
from ratewright.warnings.stale.undecided import values_in_words

_LEFT_BEHIND = ("selections", "solve", "accept", "notes", "labels", "memorandum", "requires")
_SECTIONS = {
    "sources": "How the data is read (sheets, headings, codes and scales)",
    "fill": "Columns that are filled in",
    "replace": "Formulas that are replaced",
    "add": "Additions",
    "uses": "Methods",
    "reads": "Tables of other filings",
}


@dataclass(frozen=True, kw_only=True)
class NextFiling:
    written: dict[Path, str]  # each file, with what goes in it
    notes: tuple[str, ...]


def next_filing(name: str, after: str, effective: str | None) -> NextFiling:
    """Starts the filing STATE/NAME in the workspace around this folder, to follow the filing `after`."""
    workspace = Workspace.around(Path.cwd())
    folder = free_folder(workspace, name)
    path = locate(after)[1]
    if path.stem != "filing" or locate_id(workspace, id_of(path)) != path:
        hint = "Only a filing under states/STATE/ in this workspace can be followed. See `ratewright list`."
        raise cannot_run(f"{after} is not one of the workspace's filings", hint)
    if (state := id_of(path).split("/")[0]) != folder.parent.name:
        hint = f"Name it {state}/{folder.name}. To use that method in another state, write --from {after}."
        raise cannot_run(f"{name} cannot follow a filing of {state}", hint)
    try:
        plan = (
            Loader(workspace)
            .draft(stack_after(workspace, id_of(path), folder / "filing.yaml", _date(effective)))
            .finished()
        )
    except RatewrightError as error:
        if any(each.position and str(each.position.path).startswith("--after") for each in error.problems):
            raise cannot_run(error.problems[0].message, error.problems[0].hint) from None
        raise
    assert plan.prior_filing
    earlier = plan.prior_filing.plan
    written, texts, notes = {folder / "filing.yaml": ""}, {folder / "filing.yaml": _filing_text(plan, earlier)}, []
    mapped: dict[str, list[str]] = {}
    for table, wanted in _tables_to_supply(plan):
        workbook = table.inheritance.workbook if table.inheritance else ""
        for file in (files := mapped_files(plan, table) or [workbook] * bool(workbook)):
            mapped.setdefault(file, []).append(table.file)
        if not files:
            file_path = folder / "data" / f"{table.file}.csv"
            written[file_path], texts[file_path] = wanted, _header(table)
    with together(marks_tables=True):
        write_all({each: text.encode() for each, text in texts.items()}, expected={folder / "filing.yaml": None})
    (folder / "data").mkdir(exist_ok=True)
    notes += [
        f"Put the new {file} in data/, for {', '.join(tables)}. A year in its name may be the new one."
        for file, tables in mapped.items()
    ]
    return NextFiling(written=written, notes=(*notes, *_notes(plan, earlier, id_of(path))))


def _date(written: str | None) -> date | None:
    try:
        return None if written is None else parse_date(written)
    except ValueFault as fault:
        raise cannot_run(f"--effective: {fault.cause}", fault.hint) from None


def _own(plan: Plan) -> list[Input | Parameter]:
    return [t for name, t in tables_by_name(plan).items() if isinstance(t, Input | Parameter) and t.id == name]


def _tables_to_supply(plan: Plan) -> Iterator[tuple[Input, str]]:
    for table in (each for each in _own(plan) if isinstance(each, Input)):
        inheritance = table.inheritance
        if not inheritance or inheritance.given_by or not inheritance.before.length:
            continue
        if inheritance.policy is Policy.EXTEND:
            yield table, "any other new rows" if inheritance.in_force else "the new rows, or the whole table"
        elif inheritance.policy is Policy.AFRESH:
            yield table, "the whole table"
        elif inheritance.policy is Policy.RECONSIDER:
            yield table, "the whole table; last time's is used until then"


def _header(table: Input) -> str:
    """The columns that the table had last time, but for those that went into force."""
    assert table.inheritance
    before, in_force = table.inheritance.before, table.inheritance.in_force

    def is_wanted(name: str) -> bool:
        if name in in_force:  # a history that is extended needs it for any other rows
            return table.inheritance is not None and table.inheritance.policy is Policy.EXTEND
        return name not in table.absent or any(each != table.absent[name] for each in before.columns[name].to_list())

    return ",".join(filter(is_wanted, list(table.fields())[table.numbered :])) + "\n"


def _notes(plan: Plan, earlier: Plan, asked: str) -> Iterator[str]:
    assert plan.prior_filing
    origin = earlier.details.id
    if origin != asked:
        yield f"It follows {origin}, the approved amendment of {asked}."
    if earlier.details.status != "approved":
        yield f"Warning: {origin} is not approved. Its figures are taken as if they went into force."
    if any(layer.kind == EARLIER and layer.has("sources") for layer in plan.layers):
        yield "The new data is read as last time's was: `sources:` carries over, with any scale that it gives."
    own = [layer for layer in earlier.layers if layer.kind == "filing" and not layer.used_by]
    beside = {path.stem for layer in own for path in layer.path.parent.glob("*.yaml")}
    if left := [each for each in _LEFT_BEHIND if each in beside or any(layer.has(each) for layer in own)]:
        yield f"Not carried over: {', '.join(left)}."
    if not earlier.path.is_relative_to(LIBRARY) and not (earlier.path.parent / "frozen").is_dir():
        yield f"Its results now feed this filing. To have any change in them noticed: ratewright freeze {origin}"
    inputs = [each for each in _own(plan) if isinstance(each, Input) and each.inheritance]
    in_force = [f"{t.name}.{column}" for t in inputs if t.inheritance for column in t.inheritance.in_force]
    if present := [*plan.prior_filing.in_force, *in_force]:
        yield f"What went into force becomes: {', '.join(present)}."
    kept = [t for t in inputs if t.inheritance and t.inheritance.policy is Policy.CARRY and not t.inheritance.in_force]
    if names := [table.file for table in kept if table.source_layer and table.source_layer.kind == EARLIER]:
        yield f"Carried over unchanged: {', '.join(names)}."


def _filing_text(plan: Plan, earlier: Plan) -> str:
    details = earlier.details
    heading = {
        "format": "1",
        "title": " ".join((details.program or details.title).split()),
        "follows": details.id,
        "status": "draft",
        "effective": plan.details.effective or BLANK_DATE,
    }
    lines = [
        comment(f"Only what is new since {details.id}. `ratewright validate` lists what is left."),
        *block(heading),
    ]
    if review := latest(plan.layers, "review"):
        lines += [
            "",
            "# Last time's review is used, with a warning, until you name the new one.",
            comment(f"review: {review}"),
        ]
        if others := _other_reviews(plan, review):
            lines.append(comment(f"Other reviews with the same parts: {', '.join(others)}"))
    lines += _parameter_lines(plan, earlier)
    if carried := list(_carried_sections(plan)):
        lines += ["", "# These carry over. An entry here lies over the one of the same name.", *map(comment, carried)]
    if left := [*_selection_lines(earlier), *_acceptance_lines(earlier)]:
        lines += ["", "# Last time, and not carried over:", *commented_out(left)]
    return file_text(lines)


def _carried_sections(plan: Plan) -> Iterator[str]:
    for layer in (each for each in plan.layers if each.kind == EARLIER and not each.used_by):
        for section, what in _SECTIONS.items():
            if layer.has(section):
                yield f"{what}, under `{section}` in {plan.workspace.label(layer.path)}"


def _other_reviews(plan: Plan, review: str) -> list[str]:
    def kind(name: str) -> object:
        with suppress(RatewrightError):
            layers = layers_of(plan.workspace, plan.workspace.reviews()[name] / "review.yaml")
            return latest(layers, "rules"), {part for layer in layers for part in layer.names_under("parts")}
        return name

    return [name for name in plan.workspace.reviews() if name != review and kind(name) == kind(review)]


def _parameter_lines(plan: Plan, earlier: Plan) -> list[str]:
    """Blank where a value is needed, and commented out where one is only to be reconsidered."""
    assert plan.prior_filing
    exhibits = (step for t in plan.tables.values() if isinstance(t, Exhibit) for step in plan.steps_of(t.id))
    used = {step.table for step in upstream(plan.needs, exhibits)} - date_parameters(plan)
    before, needed, other = tables_by_name(earlier), {}, {}
    for table in (
        each for each in _own(plan) if isinstance(each, Parameter) and each.name not in date_parameters(plan)
    ):
        policy, old = plan.prior_filing.rules.policies.get(table.name), before.get(table.name)
        had = old.entries if isinstance(old, Parameter) else {}
        decided = {keys: entry for keys, entry in had.items() if entry.layer.kind in ("filing", EARLIER)}
        if table.name in plan.prior_filing.in_force:
            continue
        if table.required and not table.entries and table.id in used:
            last = f"Last time {values_in_words(table, had)}" if had else form_of(table)
            needed[table.name] = Commented(None, f"{table.title}. {last}")
        elif decided and policy is not Policy.CARRY:
            stands = any(entry.layer.kind == EARLIER for entry in table.entries.values())
            advice = "Used until you give it again" if stands else "Last time's, and not carried over"
            other[table.name] = Commented(nested_values(table, decided), f"{table.title}. {advice}")
        elif had and policy is Policy.AFRESH and any(entry.layer.kind == "review" for entry in had.values()):
            advice = "The review gives it, unless you do"
            other[table.name] = Commented(nested_values(table, had), f"{table.title}. {advice}")
    return parameters_section(needed, other)


def _selection_lines(earlier: Plan) -> list[str]:
    calculation, lines = Calculation(Scenario(earlier)), []
    for table in tables_by_name(earlier).values():
        if isinstance(table, Parameter) and table.solve and table.solve.layer.kind == "filing":
            value = table.value.display(calculation.column(table.id, table.name)[0])
            lines.append(comment(f"{table.name} was solved for, as {value}. {table.solve.reason}"))
        for column in table.columns.values() if isinstance(table, Exhibit) else ():
            for each in (each for each in column.selections if each.layer.kind == "filing" and not each.is_shared):
                calculation.ensure([step := Step(table.id, column.name)])
                cells = [cell for cell in calculation.selected.get(step, {}).values() if cell.selection is each]
                selected: Any = _as_selected(column, each.value)
                if len(cells) == 1:
                    selected = Commented(selected, f"in place of {column.display(cells[0].calculated)}")
                entry = {
                    "cell": f"{table.name}.{column.name}",
                    **where_entry({key: list(map(plain, codes)) for key, codes in each.where.items()}),
                    "when": each.when and " ".join(each.when.text.split()),
                    "value": selected,
                    "reason": each.reason,
                }
                lines += block([given(entry)])
    return ["selections:", *indented(lines)] if lines else []


def _as_selected(column: Field, value: Value) -> str:
    """As the exhibit shows it, unless that would round it."""
    if value is None:
        return "none"
    with suppress(ValueFault):
        if column.parse_checked(shown := column.display(value)) == value:
            return shown
    return plain(value)


def _acceptance_lines(earlier: Plan) -> list[str]:
    entries = []
    for each in earlier.plausibility.acceptances:
        if each.layer.kind == "filing" and any(each.layer is layer for layer in earlier.layers):
            where = {str(key): list(map(str, codes)) for key, codes in each.where.items()}
            entries.append({"check": each.check, **where_entry(where), "reason": each.reason})
    return block(given({"accept": entries}))
