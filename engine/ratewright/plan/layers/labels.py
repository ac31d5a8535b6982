"""Applies `labels:`, with which a layer rewords a table or a column, for all its rows or for some."""

from __future__ import annotations

from ratewright.plan.declare.fields import flag, member_of, where_of
from ratewright.plan.model import Calculated, Parameter, Table
from ratewright.problem_codes import missing_name
from ratewright.problems import invalid, suggest
from ratewright.project.documents.parser import Mapping, Text, as_mapping
from ratewright.project.workspace import LIBRARY, is_shipped
from ratewright.values.field import Field
from ratewright.values.row_words import RowWords


def relabel(cell: Text, written: Text | Mapping, table: Table, tables: dict[str, Table]) -> None:
    lines = as_mapping(written, "label")
    column = cell.partition(".")[2]
    if not column:
        table.title = lines.line("title") or lines.line("label") or table.title
        table.about = lines.line("about") or table.about
    if column or isinstance(table, Parameter):
        _relabel_field(_field(table, Text.at(column or table.name, cell.position)), lines, table, tables)
    elif idle := [key for key in lines if key in ("rows", "note", "note_from", "hidden")]:
        hint = f"Name the column, like {table.name}.{list(table.fields())[-1]}."
        raise invalid(f"only a column or a parameter can have `{idle[0]}`", idle[0].position, hint)


def need_not_fit(cell: Text, tables: dict[str, Table]) -> bool:
    """Says whether a label is a shipped one for a part that the user has rewritten, and so may be ignored."""
    table = tables.get(cell.partition(".")[0])
    return is_shipped(cell.position.path) and (table is None or not table.layer.path.is_relative_to(LIBRARY))


def _relabel_field(field: Field, lines: Mapping, table: Table, tables: dict[str, Table]) -> None:
    if label := lines.line("label") or lines.line("title"):
        field.label, field.earlier_labels = label, (*field.earlier_labels, field.label)
        field.row_words = [each for each in field.row_words if not each.label or each.note]
    if "hidden" in lines:
        if not isinstance(field, Calculated):
            raise invalid("only an exhibit's column can be hidden", lines.key("hidden").position, "Remove it.")
        field.hidden = flag(lines, "hidden")
    field.about = lines.line("about") or field.about
    for each in [lines, *lines.get("rows", [])]:
        where = where_of(table, each.get("where", {}), may_be_empty=True)
        label = each.line("label") if each is not lines else ""
        words = RowWords(where, label, each.line("note"), _column_of_notes(each.get("note_from"), tables))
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
    return columns[member_of(table.name, name, columns)]
