"""Which columns need which, and the refusal of circles."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from graphlib import CycleError, TopologicalSorter

from ratewright.language.nodes import Aggregate, Cell, Lookup, Neighbor, Node
from ratewright.plan.model import ROWS, Calculated, Exhibit, Formula, Plan, Step, Table
from ratewright.problems import Position, Problems

Needs = dict[Step, list[Step]]


def needs_of(plan: Plan, tables: Iterable[Table]) -> Needs:
    """The steps that each step of these tables reads."""
    needs: Needs = {}
    for table in tables:
        rows = Step(table.id)
        needs[rows] = []
        if not isinstance(table, Exhibit):
            continue
        for source in table.sources:
            needs[rows] += [*map(Step, source.table_ids), *_read_by(plan, source.formulas())]
        for column in table.columns.values():
            conditions = [selection.when for selection in column.selections]
            step = Step(table.id, column.name)
            own = list(_read_by(plan, [column.formula]))
            if step in own and _runs_along_one_order(table, column):
                own = [needed for needed in own if needed != step]
            needs[step] = [rows, *own, *_read_by(plan, conditions)]
    return {step: list(dict.fromkeys(needed)) for step, needed in needs.items()}


def upstream(needs: Needs, targets: Iterable[Step], known: Callable[[Step], bool] = lambda step: False) -> list[Step]:
    """The targets and all they need, each after its needs. It stops at steps that are `known`."""
    order: list[Step] = []
    seen: set[Step] = set()
    pending = [(step, False) for step in reversed(list(targets))]
    while pending:
        step, ready = pending.pop()
        if ready:
            order.append(step)
        elif step not in seen and not known(step):
            seen.add(step)
            pending += [(step, True), *((needed, False) for needed in reversed(needs[step]))]
    return order


def downstream(needs: Needs, sources: Iterable[Step]) -> list[Step]:
    """The sources and all that needs them."""
    needed_by: Needs = defaultdict(list)
    for step, needed in needs.items():
        for each in needed:
            needed_by[each].append(step)
    return upstream(needed_by, sources)[::-1]


def own_neighbors(exhibit: Exhibit, column: Calculated) -> list[Neighbor]:
    """The uses of next or previous through which a column reads itself."""
    nodes = column.formula.node.walk() if column.formula.node else ()
    return [node for node in nodes if isinstance(node, Neighbor) and _own_reads(node.value, exhibit, column)]


def _own_reads(node: Node, exhibit: Exhibit, column: Calculated) -> list[Cell | Lookup]:
    reads = (each for each in node.walk() if isinstance(each, Cell | Lookup))
    return [each for each in reads if (each.table, each.column) == (exhibit.id, column.name)]


def _runs_along_one_order(exhibit: Exhibit, column: Calculated) -> bool:
    assert column.formula.node
    neighbors = own_neighbors(exhibit, column)
    through = [read for each in neighbors for read in _own_reads(each.value, exhibit, column)]
    orders = {(each.direction, repr(each.order), repr(each.by)) for each in neighbors}
    return (
        len(orders) == 1
        and len(through) == len(_own_reads(column.formula.node, exhibit, column))
        and all(isinstance(read, Cell) and not read.depth for read in through)
    )


def _read_by(plan: Plan, formulas: Iterable[Formula | None]) -> Iterator[Step]:
    for node in (node for formula in formulas if formula and formula.node for node in formula.node.walk()):
        if isinstance(node, Cell | Lookup):
            yield plan.step_of(node.table, node.column)
        elif isinstance(node, Aggregate):
            yield Step(node.table)
            yield from (plan.step_of(node.table, name) for name in node.matches)


def refuse_circles(plan: Plan, needs: Needs, problems: Problems) -> set[str]:
    """Notes each circle of formulas, and gives the ids of the tables in them."""
    remaining, tables = dict(needs), set[str]()
    while True:
        try:
            TopologicalSorter(remaining).prepare()
            return tables
        except CycleError as error:
            circle: list[Step] = error.args[1][:0:-1]
        first = min(range(len(circle)), key=lambda place: list(needs).index(circle[place]))
        circle = circle[first:] + circle[:first]
        names = " needs ".join(_name(plan, step) for step in [*circle, circle[0]])
        hint = "A column can read itself only through next or previous. Otherwise, remove one link."
        problems.add(f"a circle of formulas: {names}", _position(plan, circle), hint)
        remaining |= {step: [] for step in circle}
        tables |= {step.table for step in circle}


def _name(plan: Plan, step: Step) -> str:
    name = plan.tables[step.table].name
    return f"the rows of {name}" if step.column == ROWS else f"{name}.{step.column}"


def _position(plan: Plan, circle: list[Step]) -> Position:
    """A formula that a later layer wrote is the likeliest cause."""
    formulas = [plan.exhibit(step.table).columns[step.column].formula for step in circle if step.column != ROWS]
    if not formulas:
        return plan.tables[circle[0].table].position
    return next((each for each in formulas if each.layer.kind != "rules"), formulas[0]).text.position
