"""Checks rules, reviews and states by themselves, since no filing may use them yet."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ratewright.problems import Position, Problems, RatewrightError, suggest
from ratewright.read.schemas import Reading
from ratewright.read.workspace import Workspace
from ratewright.read.yaml_files import Items, Mapping, Text, as_list
from ratewright.resolve.layers import latest, read_layers
from ratewright.resolve.model import Details, Layer
from ratewright.resolve.planner import Draft, draft_layers
from ratewright.resolve.versions import Version
from ratewright.validation.dates import check_history
from ratewright.validation.figures import check_data


def check_part(workspace: Workspace, path: Path, problems: Problems) -> None:
    reading = Reading()
    # A part may use tables that only a review or filing can bring in, with `reads`.
    reading.lost.update(_tables_read(workspace))
    others = []
    with reading.problems.gathering():
        others = as_list(reading.document(workspace.inside(path), "rules").get("checked_with"))
    problems.extend(_draft(workspace, path, [], [*others, path.stem], reading).problems)


def check_version(workspace: Workspace, path: Path, problems: Problems) -> None:
    reading = Reading()
    with reading.problems.gathering():
        Version(workspace, _version_holding(path), reading)
    problems.extend(reading.problems)


def check_review(workspace: Workspace, path: Path, problems: Problems) -> None:
    """As if for a filing that picks every part that the review speaks of."""
    reading = Reading()
    with problems.gathering():
        layers = read_layers(workspace, path, reading)
        parts: list[str] = []
        if rules := latest(layers, "rules"):
            declaring = Version(workspace, rules, reading).part_declaring
            parts = [declaring[name] for name in _names_set_by(layers) if name in declaring]
            draft = _draft(workspace, path, layers, parts, reading)
            problems.extend(draft.problems)
            problems.extend(check_data(draft.plan, draft.unsound) if draft.plan else [])
            return
    problems.extend(reading.problems)


def check_state(workspace: Workspace, path: Path, is_used: bool, problems: Problems) -> None:
    """A filing checks the values too; without one, the state's rules are not known."""
    reading = Reading()
    with reading.problems.gathering():
        state = Layer("state", path.parent.name, reading.document(workspace.inside(path), "state"))
        check_history(state, reading.problems)
        known = {} if is_used else _names_in_any_rules(workspace, path)
        for name in state.document.get("parameters", {}) if known else ():
            if name not in known and name not in state.document.get("add", {}).get("parameters", {}):
                problems.add(f"unknown parameter '{name}'", name.position, suggest(name, known))
    problems.extend(reading.problems)


def _draft(workspace: Workspace, path: Path, beneath: list[Layer], parts: list[str], reading: Reading) -> Draft:
    position = Position(path, 1)
    picks = Mapping(
        {Text.at("parts", position): Items(Text.at(part, getattr(part, "position", position)) for part in parts)}
    )
    if not beneath:
        picks[Text.at("rules", position)] = _version_holding(path)
    picks.position = position
    return draft_layers(workspace, [*beneath, Layer("test", path.stem, picks)], Details(path.stem, ""), reading)


def _version_holding(path: Path) -> Text:
    return Text.at("/".join(path.parts[-3:-1]), Position(path, 1))


def _names_set_by(layers: list[Layer]) -> Iterator[str]:
    for layer in layers:
        document = layer.document
        cells = [*document.get("replace", {}), *(each["cell"] for each in document.get("selections", []))]
        yield from (*document.get("parameters", {}), *(cell.partition(".")[0] for cell in cells))
        yield from (file.stem for file in sorted(layer.path.parent.glob("data/*")))


def _tables_read(workspace: Workspace) -> Iterator[str]:
    for kind, folders in (("review", workspace.reviews()), ("filing", workspace.filings())):
        for folder in folders.values():
            with suppress(RatewrightError):
                document = Reading().document(workspace.inside(folder / f"{kind}.yaml"), kind)
                yield from (name for read in document.get("reads", []) for name in as_list(read["tables"]))


def _names_in_any_rules(workspace: Workspace, path: Path) -> dict[str, str]:
    names: dict[str, str] = {}
    for version in workspace.versions():
        with suppress(RatewrightError):
            names |= Version(workspace, Text.at(version, Position(path)), Reading()).part_declaring
    return names
