"""`labels:`, with which a layer rewords a table or a column, for all its rows or for some."""

from __future__ import annotations

from ratewright.plan.declare.fields import flag, parsed
from ratewright.plan.model import Calculated, Parameter, Table
from ratewright.problem_codes import missing_name
from ratewright.problems import invalid, suggest
from ratewright.project.documents.parser import Mapping, Text, as_list
from ratewright.project.workspace import LIBRARY, is_shipped
from ratewright.values.field import Field
from ratewright.values.row_words import RowWords


def relabel(cell: Text, written: Text | Mapping, table: Table, tables: dict[str, Table]) -> None:
    lines = written if isinstance(written, Mapping) else Mapping({Text.at("label", cell.position): written})
    column = cell.partition(".")[2]
    if not column:
        table.title = _line(lines, "title") or _line(lines, "label") or table.title
        table.about = _line(lines, "about") or table.about
    if column or isinstance(table, Parameter):
        _relabel_field(_field(table, Text.at(column or table.name, cell.position)), lines, table, tables)
    elif idle := [key for key in lines if key in ("rows", "note", "note_from", "hidden")]:
        hint = f"Name the column, like {table.name}.{list(table.fields())[-1]}."
        raise invalid(f"only a column or a parameter can have `{idle[0]}`", idle[0].position, hint)


def need_not_fit(cell: Text, tables: dict[str, Table]) -> bool:
    """Shipped words are passed over where the user has rewritten the part that they speak of."""
    table = tables.get(cell.partition(".")[0])
    return is_shipped(cell.position.path) and (table is None or not table.layer.path.is_relative_to(LIBRARY))


def _relabel_field(field: Field, lines: Mapping, table: Table, tables: dict[str, Table]) -> None:
    if label := _line(lines, "label") or _line(lines, "title"):
        field.label, field.earlier_labels = label, (*field.earlier_labels, field.label)
        field.row_words = [each for each in field.row_words if not each.label or each.note]
    if "hidden" in lines:
        if not isinstance(field, Calculated):
            raise invalid("only an exhibit's column can be hidden", lines.key("hidden").position, "Remove it.")
        field.hidden = flag(lines, "hidden")
    field.about = _line(lines, "about") or field.about
    for each in [lines, *lines.get("rows", [])]:
        where = {}
        for name, codes in each.get("where", {}).items():
            if name not in table.key_names:
                hint = suggest(name, table.key_names)
                raise invalid(missing_name(f"{table.name} has no key", name), name.position, hint)
            where[str(name)] = [parsed(table.fields()[name].parse_checked, code) for code in as_list(codes)]
        label = _line(each, "label") if each is not lines else ""
        words = RowWords(where, label, _line(each, "note"), _column_of_notes(each.get("note_from"), tables))
        field.row_words = [*field.row_words, *([words] if words != RowWords(where) else [])]


def _column_of_notes(written: Text | None, tables: dict[str, Table]) -> tuple[str, str] | None:
    if not written:
        return None
    name, _, column = written.partition(".")
    if name not in tables:
        raise invalid(missing_name("there is no table", name), written.position, suggest(name, tables))
    return tables[name].id, _field(tables[name], Text.at(column, written.position)).name


def _field(table: Table, name: Text) -> Field:
    columns = {each: field for each, field in table.fields().items() if each not in table.key_names}
    if name not in columns:
        raise invalid(missing_name(f"{table.name} has no column", name), name.position, suggest(name, columns))
    return columns[name]


def _line(lines: Mapping, key: str) -> str:
    return " ".join(lines.get(key, "").split())
