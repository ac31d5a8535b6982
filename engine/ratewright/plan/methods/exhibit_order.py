"""Puts the exhibits of a use where its `after:` says."""

from __future__ import annotations

from ratewright.plan.declare.definitions import Definitions
from ratewright.problem_codes import unknown_name
from ratewright.problems import suggest
from ratewright.project.documents.parser import Mapping


def place_exhibits(documents: list[Mapping], definitions: Definitions) -> None:
    """Reorders the tables for the documents that one layer's uses make. All their tables must be declared."""
    tables = definitions.tables
    followers: dict[str, list[str]] = {}
    asked = [(each["use_after"], each.get("exhibits", ())) for each in documents if "use_after" in each]
    for after, exhibits in asked:
        if after in tables:
            followers.setdefault(after, []).extend(name for name in exhibits if name in tables)
        elif after not in definitions.broken:
            definitions.problems.add(unknown_name("table", after), after.position, suggest(after, tables))
    moved = {name for names in followers.values() for name in names}
    order: dict[str, None] = {}
    waiting = [name for name in reversed(tables) if name not in moved]
    while waiting:
        if (name := waiting.pop()) not in order:
            order[name] = None
            waiting += reversed(followers.get(name, []))
    for after in (after for after, _ in asked if after in tables and after not in order):
        hint = "Name an exhibit that comes before the use's own."
        definitions.problems.add(f"'{after}' cannot come both before and after this use", after.position, hint)
    for name in order:
        tables[name] = tables.pop(name)
