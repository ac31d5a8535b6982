"""Plans a filing again, with the parts that its rules name for a book."""

from __future__ import annotations

from collections.abc import Mapping as AnyMapping
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ratewright.filing import Filing, calculation_of, what_ifs_of
from ratewright.problems import cannot_run
from ratewright.read.workspace import locate
from ratewright.read.yaml_files import Mapping, Text, as_list
from ratewright.resolve.layers import details_of, latest, layers_of
from ratewright.resolve.model import Layer, Plan
from ratewright.resolve.planner import plan_layers
from ratewright.resolve.settings import WhatIf
from ratewright.resolve.versions import Version


def plan_for_book(
    filing: Filing | str | Path, uses: Sequence[str], data: str | Path | None, settings: AnyMapping[str, object] | None
) -> Plan:
    """`uses` are keys of `for_books`. What-ifs lie over those that a loaded filing already has."""
    if isinstance(filing, Filing):
        earlier, folder = what_ifs_of(filing)
        settings, data = {**earlier, **(settings or {})}, data or folder
        workspace, path = calculation_of(filing).plan.workspace, calculation_of(filing).plan.path
    else:
        workspace, path = locate(filing)
    layers = layers_of(workspace, path)
    details = details_of(layers)
    if rules := latest(layers, "rules"):
        offers = [part.document.get("for_books", {}) for part in Version(workspace, rules).parts_for(layers)]
        for use in uses:
            if not any(use in offer for offer in offers):
                hint = f"Choose a filing with a part that has `for_books: {use}:`, such as one with pages of amounts."
                wanted = "rating a book" if use == "rate" else f"a book's {use}"
                raise cannot_run(f"{details.id} has no rules for {wanted}", hint)
        layers[-1] = _picking(layers[-1], [offer[use] for use in uses for offer in offers if use in offer])
    return plan_layers(workspace, layers, details, WhatIf(settings, None if data is None else Path(data)))


def _picking(layer: Layer, parts: list[Text]) -> Layer:
    document = Mapping(layer.document)
    document.position = layer.document.position
    document[Text.at("parts", document.position)] = [*as_list(document.get("parts")), *parts]
    return replace(layer, document=document)
