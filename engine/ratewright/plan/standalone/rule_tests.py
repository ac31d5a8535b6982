"""Reads a file of rule tests, and plans each test."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ratewright.plan.declare.fields import flag
from ratewright.plan.layers.layer import Layer
from ratewright.plan.model import Details
from ratewright.plan.planner import Draft, Stack, draft_stack
from ratewright.problems import Position
from ratewright.project.documents.parser import Mapping, Text, as_list, mapping_at
from ratewright.project.documents.schemas import DocumentReader, read_document
from ratewright.project.workspace import LIBRARY, Workspace, is_shipped


@dataclass(frozen=True)
class RuleTest:
    name: str
    position: Position
    draft: Draft
    given: dict[Text, Text]  # each table's rows, as text
    expect: dict[Text, Text]
    failed_checks: list[Text]
    passed_checks: list[Text]
    error: Text | None  # words of the error that it expects


def rule_tests_in(workspace: Workspace, path: Path, reader: DocumentReader | None = None) -> Iterator[RuleTest]:
    """Reads the file now, and plans each test as it is asked for. A `reader` notes mistakes instead of raising."""
    document = reader.document(path, "rule-tests") if reader else read_document(workspace, path, "rule-tests")
    return (
        RuleTest(
            name=test["name"],
            position=test.position,
            draft=_draft(workspace, document, test),
            given={**document.get("given", {}), **test.get("given", {})},
            expect=dict(test.get("expect", {})),
            failed_checks=as_list(test.get("failed_checks")),
            passed_checks=as_list(test.get("passed_checks")),
            error=test.get("error"),
        )
        for test in document["tests"]
    )


def _draft(workspace: Workspace, document: Mapping, test: Mapping) -> Draft:
    path = document.position.path
    if is_shipped(path) and flag(test, "as_shipped"):
        workspace = Workspace((LIBRARY,), workspace.snapshot)
    shared = {key: value for key, value in document.items() if key != "parts" or "parts" not in test}
    lines = mapping_at(document.position, shared | {"rules": "/".join(path.parts[-4:-2])})
    layers = [Layer("test", path.stem, lines), Layer("test", test["name"], test)]
    return draft_stack(Stack(layers, Details(path.stem, test["name"]), DocumentReader(workspace)))
