"""Describes what a filing is made from, apart from its data and its decisions."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from ratewright.plan.layers.layer import Layer, ReadsEntry
from ratewright.plan.layers.stack import latest, read_layers, referenced, state_layers
from ratewright.plan.model import Details, Parameter, Plan
from ratewright.plan.planner import Stack
from ratewright.plan.rollforward.inheritance import EARLIER
from ratewright.plan.rollforward.prior_filing import own_tables
from ratewright.problems import Position
from ratewright.project.documents.parser import Text, mapping_at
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
    """Returns the rules, review and parts that a filing uses, including those of the filings that it builds on."""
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
    """Returns the layers of an empty filing at `position`, to show what a new one must supply."""

    rules, review = Text.at(recipe.rules, position), Text.at(recipe.review, position)
    reads = [{"from": read.source, "tables": read.tables} for read in recipe.reads]
    lines = vars(recipe) | {"rules": rules, "review": review, "reads": reads}
    own = mapping_at(position, {key: value for key, value in lines.items() if value})
    reader = DocumentReader(workspace)
    layers = read_layers(workspace, referenced(workspace, review, "review"), reader) if review else []
    if state_file:
        layers += state_layers(workspace, state_file, rules, reader)
    return Stack([*layers, Layer("test", "new", own)], Details("new", ""), reader)


def date_parameters(plan: Plan) -> set[str]:
    """Returns the names of the parameters that come from the dates at the top of a filing."""
    return {name for name, table in own_tables(plan, Parameter).items() if table.from_filing}
