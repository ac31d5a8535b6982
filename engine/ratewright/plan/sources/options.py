"""What `sources:` says of how each table is kept."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from difflib import get_close_matches
from fractions import Fraction
from typing import Any

from ratewright.plan.declare.fields import flag, parsed
from ratewright.plan.layers.layer import Layer
from ratewright.plan.model import Input
from ratewright.problem_codes import missing_name
from ratewright.problems import Problems, invalid, suggest
from ratewright.project.documents.parser import Mapping, Text, as_list, as_mapping
from ratewright.read.layout.captions import amounts_of
from ratewright.read.layout.header_text import NOT_READ
from ratewright.read.layout.ranges import parse_area
from ratewright.read.layout.scale_words import SCALES
from ratewright.read.source_options import EVERY_AMOUNT, Piece, TableShape
from ratewright.values.budget import spend_on_reading
from ratewright.values.field import Field
from ratewright.values.kinds import Type, ValueFault
from ratewright.values.parsing import parse_number
from ratewright.values.periods import parse_year_end

_SETTINGS = ("columns", "codes", "scale", "year_ends", "incremental", "dash", "fill_down")
_PLACE = ("file", "sheet", "range")


def sources_in(layer: Layer) -> Mapping:
    section: Mapping = layer.document.get("sources", Mapping())
    return section


def entry_for(layer: Layer, table: Input) -> Mapping | None:
    """Finds a table's entry, under its own name or that of its file."""
    tables = sources_in(layer).get("tables", {})
    entry: Mapping | None = tables.get(table.file, tables.get(table.name))
    return entry


def places_in(entry: Mapping) -> list[Mapping]:
    """What `from` lists. A name alone is a file."""
    return [as_mapping(written, "file") for written in as_list(entry.get("from"))]


def with_settings(piece: Piece, shape: TableShape, general: Iterable[Mapping], own: Iterable[Mapping]) -> Piece:
    """Applies settings to a piece. `general` ones are for every table, so they may name columns that it lacks."""
    for settings in general:
        piece = _applied(piece, shape, settings, is_general=True)
    for settings in own:
        piece = _applied(piece, shape, settings, is_general=False)
    return piece


def placed(piece: Piece, shape: TableShape, place: Mapping) -> Piece:
    """Applies one entry of `from`: its range, and the keys that are the same on every row."""
    fields = {each.name: each for each in shape.written}
    fixed = {}
    for name, text in ((name, text) for name, text in place.items() if name not in (*_PLACE, *_SETTINGS)):
        if name not in fields:
            hint = suggest(name, [*fields, *_PLACE, *_SETTINGS])
            raise invalid(f"'{name}' is neither a column of this table nor a setting", name.position, hint)
        if fields[name].type is Type.TEXT and name not in piece.codes:
            parsed(fields[name].parse_checked, text)
        fixed[str(name)] = str(text)
    area = parsed(parse_area, place["range"]) if "range" in place else None
    return _applied(replace(piece, is_mapped=True, area=area, fixed=fixed), shape, place, is_general=False)


def check_names(layer: Layer, inputs: list[Input], broken: set[str], is_shared: bool, problems: Problems) -> None:
    """Refuses unknown names. A shared layer may name tables that this filing lacks, so it only fails on near misses."""

    def check(name: Text, known: list[str], what: str) -> None:
        if name not in known and (not is_shared or get_close_matches(name, known, cutoff=0.85)):
            problems.add(f"no {what} is named '{name}'", name.position, suggest(name, known))

    section = sources_in(layer)
    for name in (name for name in section.get("tables", {}) if name not in broken):
        check(name, [each for table in inputs for each in (table.file, table.name)], "input")
    columns = [name for table in inputs for name in table.fields()]
    for name in _columns_named(section):
        check(name, [*columns, NOT_READ], "column of an input")


def _columns_named(settings: Mapping) -> Iterator[Text]:
    yield from settings.get("columns", {}).values()
    yield from settings.get("codes", {})
    yield from settings["scale"] if isinstance(settings.get("scale"), Mapping) else ()


def _applied(piece: Piece, shape: TableShape, settings: Mapping, is_general: bool) -> Piece:
    fields = {each.name: each for each in shape.written}
    for name in _columns_named(settings) if not is_general else ():
        if name not in fields and name != NOT_READ:
            raise invalid(missing_name("this table has no column", name), name.position, suggest(name, fields))
    changes: dict[str, Any] = {}
    columns = {str(own): str(name) for own, name in settings.get("columns", {}).items() if name in (*fields, NOT_READ)}
    changes["columns"] = {**piece.columns, **columns}
    changes["codes"] = dict(piece.codes)
    for name, codes in ((name, codes) for name, codes in settings.get("codes", {}).items() if name in fields):
        for code in codes.values():
            parsed(fields[name].parse_checked, code)
        changes["codes"][name] = {**piece.codes.get(name, {}), **codes}
    if "scale" in settings:
        earlier = piece.scale if isinstance(settings["scale"], Mapping) else {}
        changes["scale"] = {**earlier, **_scale(settings["scale"], shape, fields, is_general)}
    if "year_ends" in settings:
        changes["year_ends"] = parsed(parse_year_end, settings["year_ends"])
    if flag(settings, "incremental") and not shape.ages and not is_general:
        hint = "Remove it. In your own rules, a triangle is an input with `ages:`."
        raise invalid("only a triangle can be incremental", settings.key("incremental").position, hint)
    changes |= {name: flag(settings, name) for name in ("incremental", "fill_down") if name in settings}
    spend_on_reading(None, 0, len(changes["columns"]) + sum(map(len, changes["codes"].values())))
    return replace(piece, dash=str(settings.get("dash", piece.dash)), **changes)


def _scale(
    written: Mapping | Text, shape: TableShape, fields: dict[str, Field], is_general: bool
) -> dict[str, Fraction]:
    if isinstance(written, Text):
        if not is_general and not amounts_of(shape):
            numbers = [name for name, each in fields.items() if each.type is Type.NUMBER and each in shape.columns]
            hint = f"Name them, like `scale: {{{''.join(numbers[:1]) or 'COLUMN'}: {written}}}`."
            raise invalid("cannot tell which columns are scaled", written.position, hint)
        return {EVERY_AMOUNT: parsed(_parse_scale, written)}
    for name in (name for name in written if name in fields and fields[name].type is not Type.NUMBER):
        raise invalid(f"'{name}' is not a column of numbers", name.position, "Remove it from `scale`.")
    return {str(name): parsed(_parse_scale, text) for name, text in written.items() if name in fields}


def _parse_scale(text: str) -> Fraction:
    words = text.strip().lower()
    if named := SCALES.get(words) or SCALES.get(f"{words}s"):
        return named
    hint = "Write what one unit in the file stands for: 1000 for thousands, or 1% for percentages."
    try:
        scale = parse_number(text)
    except ValueFault:
        scale = Fraction(0)
    if not Fraction(1, 10**12) <= scale <= 10**12:
        raise ValueFault(f"'{text}' is not a scale", hint)
    return scale
