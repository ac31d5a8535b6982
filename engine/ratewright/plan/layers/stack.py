"""Finds the files that make up a filing, in the order that they apply."""

from __future__ import annotations

from pathlib import Path

from ratewright import limits
from ratewright.plan.declare.fields import flag, parsed
from ratewright.plan.layers.layer import EarlierFiling, Layer
from ratewright.plan.model import Details
from ratewright.plan.rollforward.inheritance import EARLIER
from ratewright.plan.rollforward.lineage import as_approved, as_earlier, siblings_in
from ratewright.problem_codes import unknown_name
from ratewright.problems import Position, Problems, invalid, suggest
from ratewright.project.documents.parser import Mapping, Text, mapping_at
from ratewright.project.documents.schemas import DocumentReader, read_document
from ratewright.project.workspace import Workspace, locate_id
from ratewright.values.parsing import parse_date

Trail = tuple[Path, ...]


def layers_of(workspace: Workspace, path: Path) -> list[Layer]:
    """Returns a filing's layers in order: review, state, the filings that it builds on, and its own file."""
    reader = DocumentReader(workspace)
    with reader.problems.gathering():
        layers = read_layers(workspace, path, reader)
    reader.problems.raise_any()
    return layers


def read_layers(workspace: Workspace, path: Path, reader: DocumentReader) -> list[Layer]:
    """Works like `layers_of`, but raises only if a layer cannot be read. The `reader` notes other mistakes."""
    filings = _chain(workspace, path, (), reader)
    return filings if filings[-1].kind == "review" else _with_review_and_state(workspace, filings, reader)


def layers_up_to(workspace: Workspace, own: Layer, reader: DocumentReader) -> list[Layer]:
    """Works like `read_layers`, for a filing that has no file yet."""
    return _with_review_and_state(workspace, _linked(workspace, own, (), reader, ()), reader)


def _with_review_and_state(workspace: Workspace, filings: list[Layer], reader: DocumentReader) -> list[Layer]:
    problems = Problems()
    under: list[Layer] = []
    with problems.gathering():
        if review := latest(filings, "review"):
            under += _chain(workspace, referenced(workspace, review, "review"), (), reader)
    with problems.gathering():
        under += _state(workspace, filings, latest(under + filings, "rules"), reader)
    problems.raise_any()
    return under + filings


def latest(layers: list[Layer], key: str) -> Text | None:
    """Returns the value of this key in the last layer that has it."""
    return next((layer.document[key] for layer in reversed(layers) if key in layer.document), None)


def referenced(workspace: Workspace, name: Text, kind: str = "filing or review") -> Path:
    found = locate_id(workspace, name)
    if not found or found.stem not in kind:
        known = [*(workspace.filings() if "filing" in kind else []), *(workspace.reviews() if "review" in kind else [])]
        raise invalid(unknown_name(kind, name), name.position, suggest(name, known))
    return found


def details_of(layers: list[Layer]) -> Details:
    problems = Problems()
    details = read_details(layers, problems)
    problems.raise_any()
    return details


def read_details(layers: list[Layer], problems: Problems) -> Details:
    """Reads a filing's details. A date that cannot be read is added to `problems` and left out."""
    own = layers[-1].document
    filings = [layer for layer in layers if layer.kind == layers[-1].kind]
    state = next((layer for layer in layers if layer.kind == "state"), None)
    written = {"filed": own.get("filed"), "approved": own.get("approved"), "effective": latest(filings, "effective")}
    dates = {}
    for name, text in written.items():
        with problems.gathering():
            dates[name] = parsed(parse_date, text) if text else None
    dated = next((each.document for each in reversed(filings) if "effective" in each.document), Mapping())
    if "effective_is_assumed" in own and "effective" not in own:
        hint = "Give the date beside it, or remove it."
        problems.add("`effective_is_assumed` needs `effective`", own.key("effective_is_assumed").position, hint)
    return Details(
        id=layers[-1].name,
        title=str(own["title"]),
        about=own.line("about"),
        state=state.name if state else "",
        state_name=str(state.document["name"]) if state else "",
        program=str(latest([each for each in layers if each.kind == EARLIER] + filings, "program") or ""),
        status=str(own.get("status", "")),
        circular=str(own.get("circular", "")),
        amends=str(own.get("amends", "")),
        is_effective_assumed=flag(dated, "effective_is_assumed"),
        **dates,
    )


def id_of(path: Path) -> str:
    parts = path.parent.parts
    if path.stem == "review":
        return "/".join(parts[-3:])
    return "/".join(parts[-2:]) if parts[-3:-2] == ("states",) else parts[-1]


def _chain(
    workspace: Workspace, path: Path, above: Trail, reader: DocumentReader, later: tuple[Trail, ...] = ()
) -> list[Layer]:
    """Returns a file's layer, after those of the files that it builds on.

    To detect circles, `above` has the files that build on this one, and `later` has those of each later review.
    """
    document = reader.document(workspace.inside(path, path.parent), path.stem)
    return _linked(workspace, Layer(path.stem, id_of(path), document), above, reader, later)


def _linked(
    workspace: Workspace, layer: Layer, above: Trail, reader: DocumentReader, later: tuple[Trail, ...]
) -> list[Layer]:
    document, trail = layer.document, (*above, layer.path)
    links = [document.key(key) for key in ("amends", "based_on", "adopts", "follows") if key in document]
    if len(links) > 1:
        raise invalid(f"both `{links[0]}` and `{links[1]}` are given", links[1].position, "Keep one.")
    if not links:
        return [layer]
    base = document[links[0]]
    below = referenced(workspace, base, layer.kind)
    if links[0] == "follows":
        return [*_prior_layers(workspace, layer, below, reader, (*later, trail)), layer]
    refuse_circle(trail, below, base.position, later)
    return [*_chain(workspace, below, trail, reader, later), layer]


def _prior_layers(
    workspace: Workspace, own: Layer, path: Path, reader: DocumentReader, later: tuple[Trail, ...]
) -> list[Layer]:
    """Returns the layers that carry over from the prior filing, as it went into force."""
    name = own.document["follows"]
    state = name.split("/")[0]
    if "/" in own.name and own.name.split("/")[0] != state:
        hint = f"Name this state's last review. To use that one's method here, run `ratewright new … --from {name}`."
        raise invalid(f"{name} is a filing of another state", name.position, hint)
    path = as_approved(name, siblings_in(workspace, state)) or path
    refuse_circle((), path, name.position, later)
    if len(later) > limits.REVIEWS_FOLLOWED:
        hint = "Start afresh, with `ratewright new … --from`."
        raise invalid(
            f"over the limit of {limits.REVIEWS_FOLLOWED} reviews that follow each other", name.position, hint
        )
    layers = _chain(workspace, path, (), reader, later)
    if any(layer.has("adopts") for layer in layers):
        hint = "An adoption has no review of its own. Copy it, and name the new filing under `adopts:`."
        raise invalid(f"{name} is an adoption, so it cannot be followed", name.position, hint)
    return list(map(as_earlier, layers))


def refuse_circle(trail: Trail, following: Path, position: Position, later: tuple[Trail, ...] = ()) -> None:
    if following in (met := [path for each in (*later, trail) for path in each]):
        circle = " → ".join(id_of(path) for path in (*met[met.index(following) :], following))
        raise invalid(f"these build on each other in a circle: {circle}", position, "Remove one link.")
    if len(trail) > limits.LAYER_DEPTH:
        raise invalid(f"over the limit of {limits.LAYER_DEPTH} filings built on each other", position, "Merge some.")


def _state(workspace: Workspace, filings: list[Layer], rules: str | None, reader: DocumentReader) -> list[Layer]:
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
        raise invalid(unknown_name("state", code), named.position if named else Position(own.path, 1), hint)
    return state_layers(workspace, path, rules, reader)


def state_layers(workspace: Workspace, path: Path, rules: str | None, reader: DocumentReader) -> list[Layer]:
    """Returns the state's layer for every filing, and then its `for_rules:` sections for this line or version."""
    document = reader.document(path, "state")
    layers = [Layer("state", path.parent.name, document)]
    for name, section in document.get("for_rules", {}).items():
        known = [each for version in workspace.versions() for each in (version.split("/")[0], version)]
        if name not in known:
            reader.problems.add(unknown_name("rules", name), name.position, suggest(name, known))
        elif rules and name in (rules, rules.split("/")[0]):
            named = mapping_at(section.position, {document.key("name"): document["name"], **section})
            layers.append(Layer("state", path.parent.name, named))
    return layers


def state_alone(path: Path, reader: DocumentReader) -> Layer:
    """Returns a state's layer without applying its `for_rules:` sections."""
    return Layer("state", path.parent.name, reader.document(path, "state"))


def history_in(workspace: Workspace, path: Path) -> list[EarlierFiling]:
    """Returns a state's earlier filings. It raises if the state's file has a mistake."""
    return Layer("state", path.parent.name, read_document(workspace, path, "state")).history
