"""Builds keys and columns from their YAML declarations, and checks the names that refer to them."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from typing import Any, TypeVar

from ratewright.language.syntax import KEYWORDS
from ratewright.plan.model import ROW, Table
from ratewright.problem_codes import Message, missing_name, unknown_name
from ratewright.problems import Position, invalid, suggest
from ratewright.project.documents.parser import Mapping, Text, as_list
from ratewright.values.field import Field
from ratewright.values.formatting import Show
from ratewright.values.kinds import Type, Value, ValueFault
from ratewright.values.parsing import parse_flag, parse_number
from ratewright.values.tolerance import parse_tolerance

T = TypeVar("T")

RESERVED = {*KEYWORDS, "blank", "none", "yes", "no"}
_OPTION_NAMES = {"by", "where", "default", "over", "skip_blanks"}
_TYPES = {
    "number": Type.NUMBER,
    "integer": Type.NUMBER,
    "text": Type.TEXT,
    "pair": Type.TEXT,
    "date": Type.DATE,
    "yes/no": Type.FLAG,
    "list": Type.FLAG,
}


def parsed(parse: Callable[[str], T], text: Text) -> T:
    """Parses some YAML text, and reports any mistake at the place where it was written."""
    try:
        return parse(text)
    except ValueFault as fault:
        raise invalid(fault.cause, text.position, fault.hint) from None


def flag(document: Mapping, name: str, otherwise: bool = False) -> bool:
    return parsed(parse_flag, document[name]) if name in document else otherwise


def readable(name: str) -> str:
    return name.replace("_", " ").capitalize()


def one_of(name: Text, choices: Collection[str], what: str) -> Text:
    """Returns the name if it is among the choices. Otherwise it raises "unknown WHAT 'name'"."""
    if name not in choices:
        raise invalid(unknown_name(what, name), name.position, suggest(name, choices))
    return name


def member_of(owner: str, name: Text, choices: Collection[str], what: str = "column") -> Text:
    """Returns the name if it is among the choices. Otherwise it raises "OWNER has no WHAT 'name'"."""
    if name not in choices:
        raise invalid(missing_name(f"{owner} has no {what}", name), name.position, suggest(name, choices))
    return name


def split_cell(cell: Text) -> tuple[Text, Text]:
    """Splits `table.column`. A name alone stands for the column that has the table's name."""
    table, _, column = cell.partition(".")
    return Text.at(table, cell.position), Text.at(column or table, cell.position)


def where_of(table: Table, written: dict[Text, Any], may_be_empty: bool = False) -> dict[str, list[Value]]:
    """Returns the codes that a `where:` lists for each of the table's keys."""
    where: dict[str, list[Value]] = {}
    for name, codes in written.items():
        key = table.fields()[member_of(table.name, name, table.key_names, "key")]
        if not codes and not may_be_empty:
            cause = Message.of(f"no {name} is listed", "filing.change")
            raise invalid(cause, name.position, "List some, or remove the key to match all.")
        where[str(name)] = [parsed(key.parse_checked, code) for code in as_list(codes)]
    return where


def row_key(name: Text) -> Field:
    return Field(ROW, "Row", Position(name.position.path), whole=True, show=Show("plain"))


def refuse_reserved(name: Text, is_key: bool = False) -> None:
    if name in RESERVED or (is_key and name in _OPTION_NAMES):
        raise invalid(f"'{name}' is a word of the formula language", name.position, "Choose another name.")


def declare_field(name: Text, document: Mapping, keys: dict[str, Field], usual_type: str = "number") -> Field:
    """Builds a key or a column. Its `type` is a basic type, or the name of a key whose codes it takes."""
    refuse_reserved(name)
    kind = document.get("type", usual_type)
    if kind in _TYPES:
        field = Field(
            name, readable(name), name.position, _TYPES[kind], whole=kind == "integer", is_pair=kind == "pair"
        )
    else:
        field = replace(keys[one_of(kind, [*_TYPES, *keys], "type")], name=name, position=name.position)
    _refuse_ineffective(field, document)
    if "codes" in document:
        field.codes = {str(code): str(label) for code, label in document["codes"].items()}
        field.other_codes = flag(document, "other_codes")
    for own, code in document.get("known_as", {}).items():
        field.known_as[str(own)] = one_of(code, field.codes, "code")
    if "earlier_label" in document:
        field.earlier_labels = (str(document["earlier_label"]),)
    field.digits = int(document.get("digits", field.digits))
    field.more_digits = int(document.get("more_digits", 0))
    if field.more_digits and not field.digits:
        raise invalid("`more_digits` needs a key that has `digits`", name.position, "Give that key as the `type`.")
    refuse_short_codes(field, document.get("codes", ()))
    field.may_be_blank = flag(document, "may_be_blank")
    describe(field, document)
    return field


def with_bands(keys: list[Field], document: Mapping) -> list[Field]:
    if "bands" not in document:
        return keys
    ordered = [key.name for key in keys if key.type in (Type.NUMBER, Type.DATE)]
    banded = one_of(document["bands"], ordered, "number or date key")
    return [replace(key, is_banded=key.name == banded) for key in keys]


def refuse_short_codes(field: Field, codes: Iterable[Text]) -> None:
    for code in codes:
        if code.isdigit() and len(code) < field.digits:
            cause = f"the code '{code}' has fewer than {field.digits} digits"
            raise invalid(cause, code.position, f"Write {code.zfill(field.digits)}.")


def _refuse_ineffective(field: Field, document: Mapping) -> None:
    """Refuses a setting that could have no effect, since it shows a misunderstanding."""
    for name in ("codes", "digits", "other_codes"):
        if name in document and (field.type is not Type.TEXT or (field.is_pair and name == "digits")):
            raise invalid(f"only text can have `{name}`", document.key(name).position, "Remove it, or the `type`.")
    if "codes" not in document and not flag(document, "other_codes", True):
        raise invalid("no code is allowed", document["other_codes"].position, "List the codes under `codes:`.")
    if "from_filing" in document and (field.type is not Type.DATE or "key" in document):
        hint = "Give it `type: date` and no `key`."
        raise invalid("only a single date can come from the filing", document.key("from_filing").position, hint)
    if "show" in document and field.type is not Type.NUMBER:
        raise invalid(
            "only a number can have `show`", document.key("show").position, "Remove it, or change the `type`."
        )


def describe(field: Field, document: Mapping) -> None:
    """Sets what every kind of field can declare: label, unit, format and range."""
    field.label = document.get("label", field.label)
    field.about = document.get("about", "").strip()
    field.unit = document.get("unit", field.unit)
    field.blank_text = document.get("blank_means", "")
    if "usually_within" in document:
        field.usually_within = parsed(parse_tolerance, document["usually_within"])
    if "show" in document:
        field.show = Show.parse(document["show"])
    elif field.unit.startswith(("percent", "dollars")):
        field.show = Show(field.unit.split()[0].rstrip(","))
    for end in ("minimum", "maximum"):
        if end in document:
            if field.type not in (Type.NUMBER, Type.ANY):
                raise invalid(f"only a number can have a {end}", document[end].position, "Remove it.")
            setattr(field, end, parsed(parse_number, document[end]))
    if field.minimum is not None and field.maximum is not None and field.minimum > field.maximum:
        raise invalid("the minimum is above the maximum", document["minimum"].position, "Swap them.")
