"""`new`: starts a filing with another's method, and none of its data or decisions."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ratewright.calculate.loader import Loader
from ratewright.plan.graph import upstream
from ratewright.plan.layers.stack import latest
from ratewright.plan.model import Exhibit, Input, Parameter, Plan
from ratewright.plan.planner import Draft
from ratewright.plan.standalone.recipes import bare_stack, date_parameters, recipe_of
from ratewright.present.atomic_files import together, write_all
from ratewright.problems import Position, cannot_run, short_path
from ratewright.project.workspace import Workspace, locate
from ratewright.scaffold.texts import Outline, filing_text, state_text, template_text

_ID = re.compile(r"(\w[\w-]*)/(\w(?:[\w.-]*\w)?)", re.ASCII)
_DECISIONS = ("parameters", "selections", "solve", "replace", "add", "uses", "fill", "codes", "headline", "notes")


@dataclass(frozen=True, kw_only=True)
class NewFiling:
    folder: Path
    written: tuple[Path, ...]
    optional: tuple[Path, ...]  # the data files that may stay empty
    left_behind: tuple[str, ...]  # what the other filing has that this one does not


def new_filing(name: str, source: str | Path) -> NewFiling:
    """Starts the filing STATE/NAME in the workspace around this folder, with the method of `source`."""
    workspace = Workspace.around(Path.cwd())
    folder = free_folder(workspace, name)
    state = folder.parent.name
    home, path = locate(source)
    other = _usable(Loader(home).draft_filing(path))
    if other.layers[-1].kind != "filing":
        raise cannot_run(f"{source} is a review, not a filing", "Name a filing that uses it. See `ratewright list`.")
    if adopted := latest(other.layers, "adopts"):
        hint = f"For another adoption, copy its filing.yaml. For a filing like the one it adopts, use --from {adopted}."
        raise cannot_run(f"{source} adopts another filing's figures, so it has no method to start from", hint)
    method = recipe_of(other)
    state_file = workspace.find(f"states/{state}/state.yaml")
    plan = _usable(
        Loader(workspace).draft(bare_stack(workspace, method, state_file, Position(folder / "filing.yaml", 1)))
    )

    inputs = [t for name, t in plan.tables.items() if name == t.name and isinstance(t, Input) and not t.source]
    needed, optional = _left_to_decide(plan, other)
    for_state = [] if state_file else [table for table in (*needed, *optional) if table.name in _set_in(other, "state")]
    outline = Outline(
        source=other.details.id,
        title=other.details.program or other.details.title,
        state=state,
        method=method,
        part_titles={layer.name: layer.title for layer in plan.layers if layer.kind == "rules"},
        needed=needed,
        foreign={name for name in _read_filings(other) if name.split("/")[0] != state},
    )
    files = {folder / "filing.yaml": filing_text(outline, [t for t in (*needed, *optional) if t not in for_state])}
    files |= {} if state_file else {folder.parent / "state.yaml": state_text(outline, for_state)}
    files |= {folder / "data" / f"{table.file}.csv": template_text(table) for table in inputs}
    with together(marks_tables=True):
        write_all({path: text.encode() for path, text in files.items()}, expected={folder / "filing.yaml": None})
    return NewFiling(
        folder=folder,
        written=tuple(files),
        optional=tuple(folder / "data" / f"{table.file}.csv" for table in inputs if table.optional),
        left_behind=tuple(_left_behind(other, state)),
    )


def _usable(draft: Draft) -> Plan:
    """Mistakes in values do not matter, as no value is carried over."""
    return draft.plan or draft.finished()


def free_folder(workspace: Workspace, name: str) -> Path:
    root = workspace.roots[0]
    if not Path.cwd().resolve().is_relative_to(root):
        raise cannot_run("this folder is not in a workspace", "Run `ratewright init DIR`, and go into DIR.")
    if not _ID.fullmatch(name):
        raise cannot_run(f"'{name}' is not a filing's id", "Write STATE/NAME, with letters, digits and hyphens.")
    state = name.split("/")[0]
    known = {path.name for each in workspace.roots for path in each.glob("states/*/")}
    for other in known - {state} if state not in known else ():
        if other.casefold() == state.casefold():
            raise cannot_run(f"there is already a state '{other}'", f"Write {other}, not {state}.")
    folder = workspace.inside(root / "states" / name)
    if os.path.lexists(folder) or name.casefold() in map(str.casefold, workspace.filings()):
        where = short_path(folder) if os.path.lexists(folder) else f"a filing {name}"
        raise cannot_run(f"{where} is there already", "Choose another name. Nothing was changed.")
    return folder


def _left_to_decide(plan: Plan, other: Plan) -> tuple[list[Parameter], list[Parameter]]:
    """The parameters that must be given; and those that have no value, or that the other filing chose to give."""
    exhibits = (table for table in plan.tables.values() if isinstance(table, Exhibit))
    used = {step.table for step in upstream(plan.needs, (s for table in exhibits for s in plan.steps_of(table.id)))}
    used = (used - date_parameters(plan) - set(_set_in(plan, "state"))) & plan.names.keys()
    parameters = [table for table in plan.tables.values() if isinstance(table, Parameter) and table.id in used]
    needed = [table for table in parameters if table.required and not table.entries]
    chosen = {*_set_in(other, "state"), *_set_in(other, "filing")}
    return needed, [t for t in parameters if t not in needed and (t.name in chosen or not t.entries)]


def _read_filings(plan: Plan) -> list[str]:
    return [other.details.id for other in plan.reads if other.layers[-1].kind == "filing"]


def _set_in(plan: Plan, kind: str) -> list[str]:
    return [name for layer in plan.layers if layer.kind == kind for name in layer.names_under("parameters")]


def _left_behind(other: Plan, state: str) -> Iterator[str]:
    for layer in other.layers:
        if layer.kind == "filing" or (layer.kind == "state" and layer.name != state):
            kinds = [key for key in _DECISIONS if layer.has(key)]
            has_data = any(isinstance(t, Input) and t.source_layer is layer for t in other.tables.values())
            if things := ["data"] * has_data + kinds:
                yield f"{layer.name}: {', '.join(things)}"
