"""Checks that the tables a use supplies under `with:` have the keys and columns that the method needs."""

from __future__ import annotations

from ratewright.plan.declare.definitions import Definitions
from ratewright.plan.layers.layer import Layer
from ratewright.problem_codes import missing_name, unknown_name
from ratewright.problems import suggest
from ratewright.project.documents.parser import as_list


def check_supplied(layer: Layer, definitions: Definitions) -> bool:
    """Returns whether they all fit. If not, checking the method's formulas would only repeat the mistake."""
    problems, tables = definitions.problems, definitions.tables
    before = len(problems)
    for wanted in layer.document.get("supplied", ()):
        name = wanted["table"]
        if name not in tables:
            if name not in definitions.broken:
                problems.add(unknown_name("table", name), name.position, suggest(name, tables))
            continue
        table, keys = tables[name], as_list(wanted.get("key"))
        if "key" in wanted and set(table.key_names) != set(keys):
            cause = f"{name} goes by {', '.join(table.key_names) or 'no key'}, not by {', '.join(keys) or 'no key'}"
            hint = f"Change the use's `keys:`, or write {{from: {name}, columns: …}} and say how its rows are combined."
            problems.add(cause, name.position, hint)
        for column in (column for column in wanted["columns"] if column not in table.fields()):
            hint = f"Name its column, like {name}.COLUMN." if column == name else "Say which it is under `columns:`."
            hint += f" {suggest(column, table.fields())}"
            problems.add(missing_name(f"{name} has no column", column), name.position, hint)
    return len(problems) == before
