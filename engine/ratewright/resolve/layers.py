"""Finds the files that make up a filing, in the order that they apply."""

from __future__ import annotations

from pathlib import Path

from ratewright import limits
from ratewright.problems import Position, Problems, invalid, suggest
from ratewright.read.schemas import Reading
from ratewright.read.workspace import Workspace, locate_id
from ratewright.read.yaml_files import Text
from ratewright.resolve.fields import parsed
from ratewright.resolve.model import Details, Layer
from ratewright.values.parsing import parse_date


def layers_of(workspace: Workspace, path: Path) -> list[Layer]:
    """Review, state, the filings that this one builds on, and the filing itself."""
    reading = Reading()
    with reading.problems.gathering():
        layers = read_layers(workspace, path, reading)
    reading.problems.raise_any()
    return layers


def read_layers(workspace: Workspace, path: Path, reading: Reading) -> list[Layer]:
    """As `layers_of`, but raises only for a mistake that leaves a layer unknown. `reading` notes the others."""
    filings = _chain(workspace, path, (), reading)
    if filings[-1].kind == "review":
        return filings
    problems = Problems()
    under: list[Layer] = []
    with problems.gathering():
        if review := latest(filings, "review"):
            under += _chain(workspace, referenced(workspace, review, "review"), (), reading)
    with problems.gathering():
        under += _state(workspace, filings, reading)
    problems.raise_any()
    return under + filings


def latest(layers: list[Layer], key: str) -> Text | None:
    """What the last layer that has this key says."""
    return next((layer.document[key] for layer in reversed(layers) if key in layer.document), None)


def referenced(workspace: Workspace, name: Text, kind: str = "filing or review") -> Path:
    found = locate_id(workspace, name)
    if not found or found.stem not in kind:
        known = [*(workspace.filings() if "filing" in kind else []), *(workspace.reviews() if "review" in kind else [])]
        raise invalid(f"unknown {kind} '{name}'", name.position, suggest(name, known))
    return found


def details_of(layers: list[Layer]) -> Details:
    problems = Problems()
    details = read_details(layers, problems)
    problems.raise_any()
    return details


def read_details(layers: list[Layer], problems: Problems) -> Details:
    """A date that cannot be read is noted, and left out."""
    own = layers[-1].document
    filings = [layer for layer in layers if layer.kind == layers[-1].kind]
    state = next((layer for layer in layers if layer.kind == "state"), None)
    written = {"filed": own.get("filed"), "approved": own.get("approved"), "effective": latest(filings, "effective")}
    dates = {}
    for name, text in written.items():
        with problems.gathering():
            dates[name] = parsed(parse_date, text) if text else None
    return Details(
        id=layers[-1].name,
        title=str(own["title"]),
        about=" ".join(own.get("about", "").split()),
        state=state.name if state else "",
        state_name=str(state.document["name"]) if state else "",
        program=str(latest(filings, "program") or ""),
        status=str(own.get("status", "")),
        circular=str(own.get("circular", "")),
        amends=str(own.get("amends", "")),
        **dates,
    )


def id_of(path: Path) -> str:
    parts = path.parent.parts
    if path.stem == "review":
        return "/".join(parts[-3:])
    return "/".join(parts[-2:]) if parts[-3:-2] == ("states",) else parts[-1]


def _chain(workspace: Workspace, path: Path, above: tuple[Path, ...], reading: Reading) -> list[Layer]:
    document = reading.document(workspace.inside(path, path.parent), path.stem)
    layer = Layer(path.stem, id_of(path), document)
    links = [document.key(key) for key in ("amends", "based_on", "adopts") if key in document]
    if len(links) > 1:
        raise invalid(f"both `{links[0]}` and `{links[1]}` are given", links[1].position, "Keep one.")
    if not links:
        return [layer]
    base = document[links[0]]
    below = referenced(workspace, base, path.stem)
    refuse_circle((*above, path), below, base.position)
    return [*_chain(workspace, below, (*above, path), reading), layer]


def refuse_circle(trail: tuple[Path, ...], following: Path, position: Position) -> None:
    if following in trail:
        circle = " → ".join(id_of(path) for path in (*trail[trail.index(following) :], following))
        raise invalid(f"these build on each other in a circle: {circle}", position, "Remove one link.")
    if len(trail) > limits.LAYER_DEPTH:
        raise invalid(f"over the limit of {limits.LAYER_DEPTH} filings built on each other", position, "Merge some.")


def _state(workspace: Workspace, filings: list[Layer], reading: Reading) -> list[Layer]:
    own = filings[-1]
    folder = own.name.split("/")[0] if "/" in own.name else None
    named = latest(filings, "state")
    if folder and named and named != folder:
        hint = "Correct `state:`, or move the folder. A filing can only build on one of its own state."
        position = named.position if "state" in own.document else Position(own.path, 1)
        raise invalid(f"the filing is for {named}, but is in the folder of {folder}", position, hint)
    if not (code := named or folder):
        return []
    path = workspace.find(f"states/{code}/state.yaml")
    if not path:
        hint = f"Create states/{code}/state.yaml with the lines `format: 1` and `name: ` the state's name."
        raise invalid(f"unknown state '{code}'", named.position if named else Position(own.path, 1), hint)
    return [Layer("state", str(code), reading.document(path, "state"))]
