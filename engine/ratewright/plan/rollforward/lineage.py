"""Works out which prior filing went into force, and which sections of its files carry over."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from ratewright.plan.layers.layer import Layer, files_of_kind
from ratewright.plan.rollforward.inheritance import EARLIER, SECTIONS
from ratewright.problems import RatewrightError, invalid
from ratewright.project.documents.parser import Text, mapping_at
from ratewright.project.documents.schemas import DocumentReader
from ratewright.project.workspace import Workspace
from ratewright.values.kinds import ValueFault
from ratewright.values.parsing import parse_date

# Everything else in a file is about that filing alone. The rules then say which of its `parameters` carry over.
_CARRIED = (
    *("title", "state", "program", "rules", "review", "parts", "without", "reads", "headline", "uses", "codes"),
    *("parameters", "replace", "add", "fill", "sources", *SECTIONS),
)


def as_earlier(layer: Layer) -> Layer:
    kept = {key: value for key, value in layer.document.items() if key in _CARRIED}
    return Layer(EARLIER, layer.name, mapping_at(layer.document.position, kept))


@dataclass(frozen=True)
class Sibling:
    """What a filing's own file says of its place among the state's filings."""

    path: Path
    status: str
    amends: str
    follows: str


def siblings_in(workspace: Workspace, state: str) -> dict[str, Sibling]:
    found = {}
    for name, folder in workspace.filings().items():
        with suppress(RatewrightError):  # reported when that filing is validated
            if name.split("/")[0] == state:
                own = DocumentReader(workspace).document(path := workspace.inside(folder / "filing.yaml"), "filing")
                found[name] = Sibling(path, *(str(own.get(key, "")) for key in ("status", "amends", "follows")))
    return found


def was_in_force(name: str, siblings: dict[str, Sibling]) -> bool:
    """Says whether a filing went into force. One that was superseded but never amended did, until a later review."""
    status = siblings[name].status if name in siblings else ""
    return status == "approved" or (status == "superseded" and all(each.amends != name for each in siblings.values()))


def as_approved(name: Text, siblings: dict[str, Sibling]) -> Path | None:
    """Returns the file of a filing's last amendment that went into force, if there is one."""

    def amended_by(each: str) -> list[str]:
        chain: list[str] = []
        while each in siblings and (each := siblings[each].amends) and each not in chain:
            chain.append(each)
        return chain

    chains = {each: chain for each in siblings if name in (chain := amended_by(each))}
    approved = {each: chain for each, chain in chains.items() if siblings[each].status == "approved"}
    if not approved and name in siblings and siblings[name].status != "approved":
        approved = {each: chain for each, chain in chains.items() if was_in_force(each, siblings)}
    last = [each for each in approved if not any(each in chain for chain in approved.values())]
    if len(last) > 1:
        hint = "Follow the one that went into force, or mark the other as superseded."
        raise invalid(f"{name} has two approved amendments: {last[0]} and {last[1]}", name.position, hint)
    return siblings[last[0]].path if last else None


def moved_on_from(layers: list[Layer]) -> Layer | None:
    """Returns the latest filing that another is `based_on` but takes effect after."""
    found, effective, below = None, None, None
    for layer in files_of_kind(layers, "filing"):
        if layer.has("adopts"):
            break
        own = _effective(layer)
        if own and effective and own > effective and layer.has("based_on"):
            found = below
        effective, below = own or effective, layer
    return found


def _effective(layer: Layer) -> date | None:
    with suppress(ValueFault):
        return parse_date(layer.document["effective"]) if layer.has("effective") else None
    return None
