"""Parses what a sweep varies, and the values that it takes."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from itertools import count, islice, takewhile

from ratewright import limits
from ratewright.plan.model import Check, Exhibit, Input, Parameter, Plan, whole_of
from ratewright.plan.settings import field_set_by, tables_set_by
from ratewright.problem_codes import unknown_name
from ratewright.problems import CannotRun, cannot_run, suggest
from ratewright.values.dates import add_months, month_end
from ratewright.values.field import Field, split_codes, without_brackets
from ratewright.values.formatting import fixed, plain
from ratewright.values.kinds import Type, Value, ValueFault
from ratewright.values.numbers import places_needed
from ratewright.values.parsing import parse_date, parse_number

_ITEM = re.compile(r"(?:\[[^\]]*\]|\$\d{1,3}(?:,\d{3})+(?!\d)|[^,;])*")
_THOUSANDS = re.compile(r"(?<=\d),(?=\d{3}(?!\d))")
_RANGE = re.compile(r"(.+?)(?:\.\.|\sto\s)(.+?)(?:(?:\sby\s|\sstep\s|:)(.+))?|([^:]+):([^:]+)(?::([^:]+))?")
_SPAN = re.compile(r"(\d{0,4})\s*(month|quarter|year)s?")
_MONTHS = {"month": 1, "quarter": 3, "year": 12}


@dataclass(frozen=True)
class Point:
    text: str  # as `--set` would be given it
    value: Value  # the text itself, if it means nothing here
    fault: ValueFault | None = None


@dataclass(frozen=True)
class Axis:
    name: str
    field: Field
    points: list[Point]

    def display(self, point: Point) -> str:
        """Shows a value as it was written, since the declared places might make two values look alike."""
        return self.field.display(point.value) if self.field.codes and not point.fault else point.text


def axis_of(plan: Plan, name: str, values: object) -> Axis:
    """Builds one axis of a sweep. `values` is the text of `--vary`, or else a collection of single values."""
    field, member = _field_of(plan, name)
    try:
        if isinstance(values, str):
            texts: Iterable[str] = (text for item in _items(values, field) for text in _expanded(item, field))
        else:
            texts = map(_as_text, values if isinstance(values, Iterable) else [values])
        kept = list(islice(texts, limits.SWEEP_ROWS + 1))
    except ValueFault as fault:
        raise cannot_run(f"--vary {name}: {fault.cause}", fault.hint) from None
    if not kept:
        raise cannot_run(f"--vary {name}: there are no values", "List some, like 5%,6%,7%.")
    if len(kept) > limits.SWEEP_ROWS:
        raise too_many(f"--vary {name}")
    return Axis(name, member or field, [_list_point(member, text) if member else _point(field, text) for text in kept])


def too_many(what: str) -> CannotRun:
    hint = "Take larger steps, or vary fewer things at once."
    return cannot_run(f"{what} is over the limit of {limits.SWEEP_ROWS:,} rows", hint)


def _field_of(plan: Plan, path: str) -> tuple[Field, Field | None]:
    """Returns the field that a setting gives a value to and, for a list, the field of its members."""
    name, *rest = path.split(".")
    for table in (table for table in tables_set_by(plan, path) if not isinstance(table, Check)):
        if field := field_set_by(table, path):
            return field, table.keys[-1] if isinstance(table, Parameter) and table.is_list else None
        assert isinstance(table, Exhibit)
        raise cannot_run(f"--vary {path}: name a column of {name}", suggest(rest[0] if rest else "", table.columns))
    tables = plan.tables.values()
    if any(isinstance(table, Input) and table.name == name for table in tables):
        raise cannot_run(f"--vary {path}: '{name}' is an input, not a parameter", "To try other data, use --data.")
    choices = [whole_of(table).name for table in tables if isinstance(table, Parameter)]
    raise cannot_run(unknown_name("parameter", name), suggest(name, sorted([*choices, *plan.exhibits()])))


def _items(text: str, field: Field) -> list[str]:
    """Splits the values at commas or semicolons. With semicolons or ", ", a bare comma may separate thousands."""
    if field.type is Type.NUMBER and (";" in text or ", " in text):
        text = _THOUSANDS.sub("", text)
    items, place = [], 0
    while place < len(text):
        found = _ITEM.match(text, place)
        assert found
        items.append(found[0].strip())
        place = found.end() + 1
    if not all(items):
        raise ValueFault("a value is missing between two commas", "Remove one, or write none for a blank.")
    if field.type is Type.NUMBER and any(re.match(r"0\d\d(?!\d)", item) for item in items[1:]):
        raise ValueFault("a comma stands inside a number", 'Write 25000,30000, or "25,000; 30,000".')
    return items


def _expanded(item: str, field: Field) -> Iterator[str]:
    if field.type not in (Type.NUMBER, Type.DATE) or not (found := _RANGE.fullmatch(item)):
        return iter([item])
    low, high, step = ((end or "").strip() for end in (found.groups()[:3] if found[1] else found.groups()[3:]))
    return _dates(low, high, step) if field.type is Type.DATE else _numbers(low, high, step, field)


def _numbers(low: str, high: str, step: str, field: Field) -> Iterator[str]:
    if not step and not field.whole:
        raise ValueFault("the range has no step", f'Write it like "{low} to {high} by STEP".')
    first, last, size = parse_number(low), parse_number(high), abs(parse_number(step or "1"))
    if not size or (first != last and size > abs(last - first)):
        hint = 'Write it like "2% to 8% by 0.5%", with a step above zero.'
        raise ValueFault(f"a step of {step} does not lead from {low} to {high}", hint)
    scale, sign = (100, "%") if "%" in low + high else (1, "")
    places = max(places_needed(each * scale) or 0 for each in (first, size))
    for steps in range(abs(last - first) // size + 1):
        yield fixed((first + steps * (size if last >= first else -size)) * scale, places) + sign


def _dates(low: str, high: str, step: str) -> Iterator[str]:
    first, last, span = parse_date(low), parse_date(high), _SPAN.fullmatch(step)
    if not span or not (months := int(span[1] or 1) * _MONTHS[span[2]]) or last < first:
        raise ValueFault("the range of dates cannot be followed", 'Write "2021-01-01 to 2022-01-01 by 3 months".')

    def later(steps: int) -> date:
        day = add_months(first, steps * months)
        return month_end(day) if first == month_end(first) else day

    return map(plain, takewhile(lambda day: day <= last, map(later, count())))


def _as_text(value: object) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_as_text, value))}]"
    if isinstance(value, float):
        return str(round(value, 12))  # so that 0.1 + 0.2 is 0.3
    return "none" if value is None else plain(value).strip()


def _point(field: Field, text: str) -> Point:
    try:
        value = field.parse_checked(text)
        return Point(text, "none" if value is None else value)
    except ValueFault as fault:
        with suppress(ValueFault):
            return Point(text, field.parse(text), fault)
        return Point(text, text, fault)


def _list_point(member: Field, text: str) -> Point:
    inside = without_brackets(text)
    faults = (_point(member, each).fault for each in split_codes(inside, member) if inside)
    return Point(text, text, next(filter(None, faults), None))
