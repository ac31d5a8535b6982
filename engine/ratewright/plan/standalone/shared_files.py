"""A part, a review or a state taken by itself, with no filing to say what goes with it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ratewright.plan.layers.layer import Layer
from ratewright.plan.layers.versions import Version
from ratewright.plan.model import Details
from ratewright.plan.planner import Stack
from ratewright.problem_codes import unknown_name
from ratewright.problems import Position, Problems, RatewrightError, suggest
from ratewright.project.documents.parser import Items, Mapping, Text, as_list
from ratewright.project.documents.schemas import DocumentReader
from ratewright.project.workspace import Workspace


def part_alone(path: Path, reader: DocumentReader) -> Layer:
    return Layer("rules", path.stem, reader.document(path, "rules"))


def refuse_unknown_parameters(workspace: Workspace, state: Layer, problems: Problems) -> None:
    """Those that no version of any rules declares."""
    known = _names_in_any_rules(workspace, state.path)
    for name in state.names_under("parameters") if known else ():
        if name not in known and name not in state.declarations.get("parameters", {}):
            problems.add(unknown_name("parameter", name), name.position, suggest(name, known))


def stack_with_parts(path: Path, beneath: list[Layer], parts: list[str], reader: DocumentReader) -> Stack:
    """The layers of a made-up filing that picks these parts."""
    position = Position(path, 1)
    picks = Mapping(
        {Text.at("parts", position): Items(Text.at(part, getattr(part, "position", position)) for part in parts)}
    )
    if not beneath:
        picks[Text.at("rules", position)] = version_holding(path)
    picks.position = position
    return Stack([*beneath, Layer("test", path.stem, picks)], Details(path.stem, ""), reader)


def version_holding(path: Path) -> Text:
    is_in_folder = path.parts[-5:-4] == ("rules",) and path.parts[-4] != "rules"
    return Text.at("/".join((path.parent if is_in_folder else path).parts[-3:-1]), Position(path, 1))


def names_set_by(layers: list[Layer]) -> Iterator[str]:
    for layer in layers:
        document = layer.document
        cells = [*document.get("replace", {}), *(each["cell"] for each in document.get("selections", []))]
        yield from (*document.get("parameters", {}), *(cell.partition(".")[0] for cell in cells))
        yield from (file.stem for file in sorted(layer.path.parent.glob("data/*")))


def tables_read(workspace: Workspace) -> Iterator[str]:
    for kind, folders in (("review", workspace.reviews()), ("filing", workspace.filings())):
        for folder in folders.values():
            with suppress(RatewrightError):
                document = DocumentReader(workspace).document(workspace.inside(folder / f"{kind}.yaml"), kind)
                yield from (name for read in document.get("reads", []) for name in as_list(read["tables"]))


def _names_in_any_rules(workspace: Workspace, path: Path) -> dict[str, str]:
    names: dict[str, str] = {}
    for version in workspace.versions():
        with suppress(RatewrightError):
            names |= Version(workspace, Text.at(version, Position(path)), DocumentReader(workspace)).part_declaring
    return names
