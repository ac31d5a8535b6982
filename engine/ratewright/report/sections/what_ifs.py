"""Lists the what-ifs applied to a filing, which every report must disclose."""

from __future__ import annotations

from ratewright.calculate.calculation import Calculation
from ratewright.plan.model import Exhibit, Input, Parameter, Step


def what_ifs(calculation: Calculation, data_form: str = "--data {file}") -> list[str]:
    """Returns each --set and --data. `data_form` is the template for the latter, with its `file` or `input`."""
    found = []
    for table in calculation.plan.tables.values():
        if isinstance(table, Parameter):
            found += [str(each.text.position.path) for each in table.entries.values() if each.layer.kind == "--set"]
        elif isinstance(table, Exhibit):
            selections = [each for column in table.columns.values() for each in column.selections]
            found += [str(each.position.path) for each in selections if each.layer.kind == "--set"]
        elif isinstance(table, Input) and table.source and not table.source_layer:
            is_from_book = calculation.is_given(Step(table.id))
            found += [] if is_from_book else [data_form.format(file=table.source.path.name, input=table.file)]
    return list(dict.fromkeys(found))
