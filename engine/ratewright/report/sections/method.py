"""Describes the method, with the parameters in force and where the filing departs from the shared rules."""

from __future__ import annotations

from collections import defaultdict

from ratewright.calculate.trace import Address
from ratewright.explain.arithmetic import value_text
from ratewright.explain.figures import Figures
from ratewright.explain.naming import layer_name, row_name
from ratewright.explain.phrases import capitalized, in_sentence, listed
from ratewright.plan.layers.layer import Layer
from ratewright.plan.model import Exhibit, Parameter, Plan, Table, plans_in
from ratewright.report.contents import Contents
from ratewright.report.grids import GridBuilder, figure_text
from ratewright.report.model import Block, Bullets, Entry, Grid, Head, Legend, Paragraph, Row, RowGroup, Section
from ratewright.report.notes.full_formula import FullFormula
from ratewright.report.sections.parameters_in_use import rows_in_use
from ratewright.values.field import Field
from ratewright.values.kinds import Type, Value

_MOST_KEYS_ACROSS = 8


def method_section(contents: Contents, figures: Figures) -> Section:
    in_use = rows_in_use(contents)
    parts = [
        section
        for plan in plans_in(contents.plan)
        for layer in plan.layers
        if (section := _part(contents, figures, plan, layer, in_use))
    ]
    opening = Paragraph(
        f"The method is version {contents.plan.rules} of the shared rules, which are the formulas and usual values "
        "that every filing of this kind starts from. Each step is given with the values in force for this "
        "filing. The formula of every column is in the notes to its exhibit."
    )
    return Section("Method", [opening], [_departures(contents, figures), *parts])


def _part(
    contents: Contents, figures: Figures, plan: Plan, layer: Layer, in_use: dict[Parameter, list[int]]
) -> Section | None:
    def is_here(table: Table) -> bool:
        return table.layer is layer and contents.owner(table) is plan

    parameters = [table for table, rows in in_use.items() if rows and is_here(table)]
    shown = [*contents.headlines, *contents.support]
    references = [f"{contents.numbers[table.id]} ({table.title})" for table in shown if is_here(table)]
    is_part = layer.kind == "rules"
    declared = [table.id for table in plan.tables.values() if is_here(table) and isinstance(table, Exhibit)]
    is_idle = plan is not contents.plan or (bool(declared) and contents.needed.isdisjoint(declared))
    if not parameters and not references and (is_idle or not is_part or not layer.has("about")):
        return None
    title = layer.title if is_part else f"Added by {layer_name(layer)}"
    blocks: list[Block] = []
    if plan is not contents.plan:
        title += f" ({plan.details.title})"
    if is_part and layer.about:
        blocks.append(Paragraph(layer.about))
    if references:
        blocks.append(Paragraph(f"See {listed(references)}.", "small"))
    if single := [table for table in parameters if not table.keys]:
        rows = [[Entry(_described(t)), parameter_entry(figures, t, 0), Entry(_set_by(t))] for t in single]
        blocks.append(Grid.of([Head("Parameter"), Head("Value", is_figure=True), Head("Set by")], rows))
    for table in (table for table in parameters if table.keys):
        builder = GridBuilder(contents.calculation, table, [table.name])
        builder.rows = in_use[table]
        grids = _keyed(contents, table, builder)
        for grid in grids:
            grid.caption = "; ".join(filter(None, [_with_unit(table), grid.caption]))
        grids[-1].note = f"{table.about} Set by {_layers_setting(table)}.".strip()
        blocks += [*grids, *([Legend(builder.notes.listed())] if builder.notes else [])]
    return Section(title, blocks)


def _with_unit(table: Parameter) -> str:
    unit = table.value.unit
    is_plain = not unit or unit.startswith(("percent", "dollars", "factor")) or unit.lower() in table.title.lower()
    return table.title if is_plain else f"{table.title} ({unit})"


def _described(table: Parameter) -> str:
    return f"{_with_unit(table)}. {table.about}" if table.about else _with_unit(table)


def parameter_entry(figures: Figures, table: Parameter, row: int) -> Entry:
    figure = figures[Address(table.id, table.name, row)]
    is_number = table.value.type is Type.NUMBER
    return Entry(figure_text(figure.shown) if is_number else figure.shown, figure.address)


def _layers_setting(table: Parameter) -> str:
    layers = [table.solve.layer] if table.solve else [entry.layer for entry in table.entries.values()]
    return listed(list(dict.fromkeys(map(layer_name, layers)))) or "the calculation"


def _set_by(table: Parameter) -> str:
    return f"Solved for by {_layers_setting(table)}" if table.solve else capitalized(_layers_setting(table))


def _keyed(contents: Contents, table: Parameter, builder: GridBuilder) -> list[Grid]:
    data, last = contents.calculation.table(table.id), table.keys[-1]
    if table.is_list:
        members: dict[tuple[Value, ...], list[str]] = defaultdict(list)
        for row in builder.rows:
            *keys, member = contents.calculation.keys_of(table.id, row)
            members[tuple(keys)].append(last.display(member))
        rows = [[*map(Field.display, table.keys, keys), "; ".join(names)] for keys, names in members.items()]
        return [Grid.of([Head(key.label) for key in table.keys], rows)]
    if len(table.keys) > 1 and len({data.columns[last.name][row] for row in builder.rows}) <= _MOST_KEYS_ACROSS:
        return builder.across([last.name], in_blocks=False)
    grid = builder.flat()
    grid.heads[-1] = Head("Value", grid.heads[-1].is_figure)
    return [grid]


def _departures(contents: Contents, figures: Figures) -> Section:
    plan, calculation = contents.plan, contents.calculation
    by_layer: dict[str, list[Row]] = {
        layer_name(layer): [] for each in plans_in(plan) for layer in reversed(each.layers)
    }
    for table in contents.parameters:
        for row in range(calculation.length(table.id)):
            keys = calculation.keys_of(table.id, row)
            entry = table.entries.get(keys)
            layer = table.solve.layer if table.solve else entry.layer if entry else None
            if layer is None or layer.kind == "rules":
                continue
            while entry and entry.layer.kind != "rules":
                entry = entry.replaced
            shared = "–" if not entry else "none" if entry.value is None else value_text(entry.value, table.value)
            title = figures[Address(table.id, table.name, row)].label if table.value.row_words else table.title
            cells = [Entry(title), Entry(row_name(table.keys, keys)), parameter_entry(figures, table, row)]
            by_layer.setdefault(layer_name(layer), []).append(Row([*cells, Entry(figure_text(shared.strip("“”")))]))
    bands = [RowGroup(f"Set by {name}", rows) for name, rows in by_layer.items() if rows]
    heads = [Head("Parameter"), Head("For"), Head("In force", True), Head("Shared rules", True)]
    blocks: list[Block] = []
    if bands:
        blocks += [Paragraph("A dash marks a value that the shared rules leave to be supplied."), Grid(heads, bands)]
    changed = [sentence for t in plan.tables.values() if isinstance(t, Exhibit) for sentence in _changes(contents, t)]
    changed += [
        f"The shared formula for {name.replace('_', ' ')} is replaced by {layer_name(layer)}, wherever it is used."
        for each in plans_in(plan)
        for layer in each.layers
        for name in layer.names_under("replace")
        if layer.kind != "rules" and any(name in part.names_under("formulas") for part in each.layers)
    ]
    blocks.append(Bullets(changed) if changed else Paragraph("No formula of the shared rules is changed or added to."))
    return Section("Departures from the shared rules", blocks)


def _changes(contents: Contents, exhibit: Exhibit) -> list[str]:
    if exhibit.role == "totals":
        return []
    name = f"{contents.numbers.get(exhibit.id, '')} “{exhibit.title}”".strip()
    if exhibit.layer.kind != "rules":
        return [f"{name} is added by {layer_name(exhibit.layer)}."]
    sentences, wording = [], FullFormula(contents, exhibit, by_number=False)
    for column in exhibit.columns.values():
        formula, label = column.formula, in_sentence(column.label)
        assert formula.node
        if formula.layer.kind != "rules":
            verb = "replaces the formula of" if formula.replaced else "adds"
            words = wording.formula(formula.node, column)
            sentences.append(f"In {name}, {layer_name(formula.layer)} {verb} {label}: {words}.")
        elif column.rounding and column.rounding.amount.position.path in _later_files(contents.plan):
            sentences.append(f"In {name}, the rounding of {label} is changed: {wording.formula(formula.node, column)}.")
    return sentences


def _later_files(plan: Plan) -> set[object]:
    return {layer.path for each in plans_in(plan) for layer in each.layers if layer.kind != "rules"}
