"""Adds to a filing the parts that its rules name for a book, or for the examples that stand in for one."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from pathlib import Path

from ratewright.plan.declare.definitions import Definitions
from ratewright.plan.graph import downstream
from ratewright.plan.layers.layer import Layer
from ratewright.plan.layers.stack import details_of, latest, layers_of
from ratewright.plan.layers.versions import Version
from ratewright.plan.model import Check, Details, Exhibit, Input, Plan, Step
from ratewright.problems import cannot_run, invalid
from ratewright.project.documents.parser import Text, mapping_at
from ratewright.project.workspace import Workspace

ColumnFinder = Callable[[list[str]], Collection[str]]  # which of these columns the book has
_HAS_BOOK = "has_book"  # no file can say this: it marks the last layer of a filing that is given a book


def layers_for_book(
    workspace: Workspace, path: Path, uses: Sequence[str], found: ColumnFinder
) -> tuple[list[Layer], Details]:
    """Returns a filing's layers, with the parts added that `for_books:` offers for each of the `uses`."""
    layers = layers_of(workspace, path)
    details = details_of(layers)
    if rules := latest(layers, "rules"):
        version = Version(workspace, rules)
        with version.reader.problems.gathering():
            parts = version.parts_for(layers)
        version.reader.problems.raise_any()
        for use in (use for use in uses if not _offered(parts, use)):
            hint = f"Choose a filing with a part that has `for_books: {use}:`, such as one with pages of amounts."
            wanted = "rating a book" if use == "rate" else f"a book's {use}"
            raise cannot_run(f"{details.id} has no rules for {wanted}", hint)
        layers = _picking(layers, [part for use in uses for part in _offered(parts, use)])
        layers = _picking_by_columns(version, layers, found)
        layers[-1].document[Text.at(_HAS_BOOK, rules.position)] = rules
    return layers, details


def parts_with_examples(version: Version, layers: list[Layer]) -> list[Layer]:
    """Returns the filing's parts. With examples and no book, they include every part that could rate a record."""
    parts = version.parts_for(layers)
    examples = _named(parts, "examples")
    if not examples or layers[-1].has(_HAS_BOOK):
        return parts
    if not (rating := _offered(parts, "rate")):
        hint = "Pick a part that has `for_books: rate:`, such as one with pages of amounts."
        raise invalid("there are no rules to rate the examples by", layers[-1].position_of("parts", "format"), hint)
    return version.parts_for(_picking_by_columns(version, _picking(layers, rating), lambda names: names))


def take_examples(definitions: Definitions, layers: list[Layer]) -> None:
    """Reads the records from the examples' file. With a book, it removes the examples' tables instead."""
    tables, name = definitions.tables, _named(layers, "examples")
    examples, records = tables.get(name or ""), tables.get(_named(layers, "records") or "")
    if not isinstance(examples, Input) or not isinstance(records, Input):
        return
    records.file, records.optional = examples.file, examples.optional
    records.title, records.about = examples.title, examples.about
    del tables[examples.name]
    if layers[-1].has(_HAS_BOOK):
        for table in [table for table in tables.values() if table.layer is examples.layer]:
            del tables[table.name]
    else:
        records.columns |= examples.columns
        records.absent |= examples.absent


def set_totals_aside(plan: Plan) -> None:
    """Demotes the headline exhibits that only total the examples, since those are not results of the filing."""
    records = plan.names.get(_named(plan.layers, "records") or "")
    if records and _named(plan.layers, "examples") and not plan.layers[-1].has(_HAS_BOOK):
        for table in (plan.tables[step.table] for step in downstream(plan.needs, [Step(records)])):
            if isinstance(table, Exhibit) and not isinstance(table, Check) and table.role == "headline":
                table.role = "working" if table.layer.kind == "rules" else table.role


def _named(layers: list[Layer], line: str) -> Text | None:
    return next((layer.book.tables[line] for layer in reversed(layers) if line in layer.book.tables), None)


def _offered(parts: list[Layer], use: str) -> list[Text]:
    return [offer[use] for part in parts if use in (offer := part.document.get("for_books", {}))]


def _picking_by_columns(version: Version, layers: list[Layer], found: ColumnFinder) -> list[Layer]:
    offers = [offer for part in version.parts_for(layers) for offer in part.book.if_columns.items()]
    names = list(dict.fromkeys(str(name) for _, columns in offers for name in columns))
    given = set(found(names) if names else ())
    given |= {name for layer in layers for columns in layer.document.get("fill", {}).values() for name in columns}
    return _picking(layers, [part for part, columns in offers if given.intersection(columns)])


def _picking(layers: list[Layer], parts: list[Text]) -> list[Layer]:
    *beneath, last = layers
    document = mapping_at(last.document.position, {**last.document, "parts": [*last.names_under("parts"), *parts]})
    return [*beneath, replace(last, document=document)]
