"""Treats a YAML file as entries (a parameter, an exhibit, a selection), so that one mistake affects only one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from ratewright.problems import Position
from ratewright.project.documents.parser import Items, Mapping, Text

Route = tuple[Any, ...]  # the keys and list places that lead from the top of a file to a value


def entry_of(route: Route) -> Route:
    """Returns the route of the entry that holds a value, such as `parameters.NAME` or `add.columns.EXHIBIT.NAME`."""
    if route[:1] == ("add",):
        return route[: 4 if route[1:2] == ("columns",) else 3]
    return route[: 1 if route[:1] == ("headline",) else 2]


def route_to(document: Mapping, position: Position) -> Route:
    route: list[Any] = []
    inside: Any = document
    while isinstance(inside, Mapping | Items):
        starts = (
            {key: key.position for key in inside}
            if isinstance(inside, Mapping)
            else {place: item.position for place, item in enumerate(inside)}
        )
        before = [step for step, at in starts.items() if (at.line, at.column) <= (position.line, position.column)]
        if not before:
            break
        route.append(before[-1])
        inside = value_at(inside, before[-1:])
    return tuple(route)


def value_at(document: Any, route: Sequence[Any]) -> Any:
    for step in route:
        document = document[step]
    return document


def names_in(value: Any) -> Iterator[Text]:
    """Yields every key, and every cell or file that is named, at any depth."""
    if isinstance(value, Mapping):
        for key, inner in value.items():
            yield key
            yield from [inner] if key in ("cell", "file") and isinstance(inner, Text) else names_in(inner)
    elif isinstance(value, Items):
        for inner in value:
            yield from names_in(inner)


def rewritten(value: Any, changes: dict[Route, Text | None], route: Route = ()) -> Any:
    """Returns a copy in which the key at each of these routes is renamed or, for None, left out."""
    copy: Any
    if isinstance(value, Mapping):
        names = {key: changes.get((*route, key), key) for key in value}
        copy = Mapping(
            {name: rewritten(value[key], changes, (*route, key)) for key, name in names.items() if name is not None}
        )
    elif isinstance(value, Items):
        kept = (place for place in range(len(value)) if (*route, place) not in changes)
        copy = Items(rewritten(value[place], changes, (*route, place)) for place in kept)
    else:
        return value
    copy.position = value.position
    return copy
