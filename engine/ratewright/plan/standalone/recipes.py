"""What a filing is made from, apart from its data and its decisions."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from ratewright.plan.layers.layer import Layer, ReadsEntry
from ratewright.plan.layers.stack import latest, read_layers, referenced, state_layers
from ratewright.plan.model import Details, Plan
from ratewright.plan.planner import Stack
from ratewright.plan.rollforward.inheritance import EARLIER
from ratewright.problems import Position
from ratewright.project.documents.parser import Items, Mapping, Text
from ratewright.project.documents.schemas import DocumentReader
from ratewright.project.workspace import Workspace


@dataclass(frozen=True)
class Recipe:
    program: Text | None
    rules: str
    review: str
    parts: list[Text]
    without: list[Text]
    reads: list[ReadsEntry]


def recipe_of(plan: Plan) -> Recipe:
    """Which rules, review and parts the filing uses, through all the filings that it builds on."""
    filings = [layer for layer in plan.layers if layer.kind in ("filing", EARLIER)]
    reviews = [layer for layer in plan.layers if layer.kind == "review"]
    parts: dict[Text, bool] = {}
    for layer in filings:
        parts |= dict.fromkeys(layer.names_under("parts"), True)
        parts |= dict.fromkeys(layer.names_under("without"), False)
    picked_by_review = {part for layer in reviews for part in layer.names_under("parts")}
    return Recipe(
        program=latest(filings, "program"),
        rules=plan.rules,
        review=reviews[-1].name if reviews else "",
        parts=[part for part, is_picked in parts.items() if is_picked],
        without=[part for part, is_picked in parts.items() if not is_picked and part in picked_by_review],
        reads=[read for layer in filings for read in layer.reads],
    )


def bare_stack(workspace: Workspace, recipe: Recipe, state_file: Path | None, position: Position) -> Stack:
    """With nothing supplied, which shows what there is to supply. `position` is where the filing will be."""

    def mapping(written: dict[str, object]) -> Mapping:
        placed = Mapping({Text.at(key, position): value for key, value in written.items() if value})
        placed.position = position
        return placed

    rules, review = Text.at(recipe.rules, position), Text.at(recipe.review, position)
    own: dict[str, object] = {
        "program": recipe.program,
        "rules": rules,
        "review": review,
        "parts": Items(recipe.parts),
        "without": Items(recipe.without),
        "reads": Items(mapping({"from": read.source, "tables": Items(read.tables)}) for read in recipe.reads),
    }
    reader = DocumentReader(workspace)
    layers = read_layers(workspace, referenced(workspace, review, "review"), reader) if review else []
    if state_file:
        layers += state_layers(workspace, state_file, rules, reader)
    return Stack([*layers, Layer("test", "new", mapping(own))], Details("new", ""), reader)


def date_parameters(plan: Plan) -> set[str]:
    """The parameters that come from the dates at the top of a filing."""
    sections = (layer.declarations for layer in plan.layers)
    return {name for each in sections for name, about in each.get("parameters", {}).items() if "from_filing" in about}
