"""Writes out the arithmetic of functions of many rows: aggregates, order functions and fits."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import TypeVar

from ratewright.calculate.trace import Address, Term
from ratewright.explain.arithmetic import Arithmetic, result_of, value_text
from ratewright.explain.digits import in_full
from ratewright.explain.naming import field_read
from ratewright.explain.phrases import (
    ATOM,
    LOOSE,
    PRODUCT,
    SIGN,
    SUM,
    Fragment,
    Link,
    Phrase,
    called,
    filled,
    infix,
    joined,
    text_of,
)
from ratewright.language.functions.workings import Noted, Part, Run, Worded
from ratewright.language.nodes import Aggregate, Cell, Window
from ratewright.values.formatting import counted
from ratewright.values.kinds import Type

_MOST_TERMS_WRITTEN = 60
_MOST_LEFT_OUT_NAMED = 8
_Item = TypeVar("_Item")
_Row = tuple[Term, ...]
_Writer = Callable[[Term], Fragment]
_RUNS = {"+": (" + ", SUM), "×": (" × ", PRODUCT), ",": (", ", LOOSE)}


def render(arithmetic: Arithmetic, term: Term) -> Fragment:
    if term.is_partial:
        arithmetic.add_inputs(*term.parts)
        return result_of(term)
    if isinstance(term.node, Window):
        return _window(arithmetic, term, term.node)
    assert isinstance(term.node, Aggregate)
    aggregates = arithmetic.context.aggregates
    if term not in aggregates:
        own = arithmetic.nested()
        aggregates[term] = _aggregate(own, term, term.node), own.details
    fragment, details = aggregates[term]
    arithmetic.details.add(details)
    return fragment


def _aggregate(arithmetic: Arithmetic, term: Term, node: Aggregate) -> Fragment:
    arithmetic.add_inputs(*(part for probe in node.matches.values() for part in term.of(probe)))
    tests = term.of(node.where)
    if default := term.of(node.default):
        arithmetic.details.notes.append([f"No row of “{arithmetic.context.plan.tables[node.table].title}” counts."])
        fragment = arithmetic.render(default[0])
    elif not node.args:
        arithmetic.add_inputs(*(test for test in tests if test.value))
        return result_of(term)
    else:
        arithmetic.details.taken[node] = True
        rows = [row for row in zip(*map(term.of, node.args), strict=True) if all(p.value is not None for p in row)]
        is_constant = len(rows) > 1 and all(row[0].value == term.value and row[0].source for row in rows)
        if is_constant and node.func.picks_a_row:
            arithmetic.details.notes.append([f"It is the same on all {len(rows):,} rows."])
            rows = rows[:1]
        inner = arithmetic.nested()  # each row's own branches and roundings would bury the total
        rendered = {part: inner.render(part) for row in rows for part in row}
        fragment = _combined(arithmetic, term, node, rendered.__getitem__, rows)
        arithmetic.details.add_inputs(inner.details)
        if not inner.details.inputs:
            fragment = result_of(term)
    _left_out(arithmetic, node, tests)
    return fragment


def _combined(arithmetic: Arithmetic, term: Term, node: Aggregate, figure: _Writer, rows: list[_Row]) -> Fragment:
    columns = [list(column) for column in zip(*rows, strict=True)]
    if node.func.working:
        return _written(arithmetic, term, node.func.working(*columns), figure)
    lists = [
        figure(each[0]) if place in node.func.single else Fragment(["(", *_run(",", each, figure).phrase, ")"])
        for place, each in enumerate(columns)
    ]
    return called(node.func, lists, table=arithmetic.context.wording.table_name(node.table), rows="")


def _written(arithmetic: Arithmetic, term: Term, part: Part | None, figure: _Writer) -> Fragment:
    """Writes out the arithmetic that a function's definition describes."""
    write = partial(_written, arithmetic, term, figure=figure)
    match part:
        case Term():
            return figure(part)
        case Fraction():
            return Fragment([in_full(part)], SIGN if part < 0 else ATOM)
        case Run(symbol="÷", parts=[above, below]):
            return infix(write(above), "÷", write(below), PRODUCT)
        case Run():
            return _run(part.symbol, part.parts, write)
        case Worded():
            return filled(part.template, [Fragment(write(each).phrase) for each in part.parts])
        case Noted():
            assert isinstance(term.node, Aggregate | Window)
            names = [text_of(arithmetic.context.words(arg).phrase) for arg in term.node.args]
            numbers = {name: in_full(number) for name, number in part.numbers.items()}
            arithmetic.details.notes.append([part.note.format(*names, **numbers)])
            arithmetic.add_inputs(*(each for each in part.rests_on if isinstance(each, Term)))
            return write(part.part)
    return result_of(term)


def _run(symbol: str, parts: Sequence[_Item], write: Callable[[_Item], Fragment]) -> Fragment:
    if len(parts) == 1:
        return write(parts[0])
    between, precedence = _RUNS[symbol]
    is_long = len(parts) > _MOST_TERMS_WRITTEN
    first, *rest = map(write, [*parts[:3], parts[-1]] if is_long else parts)
    phrases = [first.within(precedence)]
    phrases += [term.within(ATOM if term.precedence == SIGN and symbol != "," else precedence) for term in rest]
    if is_long:
        phrases.insert(3, [f"… {len(parts) - 4:,} more …"])
    return Fragment(joined(phrases, between), precedence)


def _left_out(arithmetic: Arithmetic, node: Aggregate, tests: list[Term]) -> None:
    """Adds notes naming the rows that `where` excluded. A code that it read, such as a status, is the reason."""
    if not node.where:
        return
    context = arithmetic.context
    reasons: dict[str, list[tuple[int, Address | None]]] = defaultdict(list)
    for test in tests:
        reads = _reads(test)
        arithmetic.add_inputs(*(read for read in reads if read.source and read.source.table != node.table))
        if not test.value:
            codes = [read for read in reads if _is_own_code(read, node)]
            if len(codes) == len(reads) == 1:
                code = value_text(codes[0].value, field_read(context.plan, codes[0].node))
                reasons[code].append((test.row, codes[0].source))
            else:
                reasons[f"as {text_of(context.words(node.where, False).phrase)}"].append((test.row, None))
    first = node.args[0] if node.args else None
    varying = [key for key in context.plan.tables[node.table].keys if key.name not in node.matches]
    for reason, rows in sorted(reasons.items(), key=lambda item: len(item[1])):
        named: list[Phrase] = []
        for row, code_cell in rows if len(rows) <= _MOST_LEFT_OUT_NAMED else ():
            keys = ", ".join(key.display(context.calculation.column(node.table, key.name)[row]) for key in varying)
            name = Link(keys, code_cell) if code_cell else keys
            if isinstance(first, Cell) and first.table == node.table and not first.is_key:
                named.append([*context.link(Address(node.table, first.column, row)).phrase, " (", name, ")"])
            else:
                named.append([name])
        which = joined(named, ", ") or [counted(len(rows), "row")]
        arithmetic.details.notes.append([f"Left out, {reason}: ", *which, "."])


def _reads(term: Term) -> list[Term]:
    return [term] if term.source else [read for part in term.parts for read in _reads(part)]


def _is_own_code(read: Term, node: Aggregate) -> bool:
    cell = read.node
    return isinstance(cell, Cell) and cell.table == node.table and cell.type is Type.TEXT and not cell.is_key


def _window(arithmetic: Arithmetic, term: Term, node: Window) -> Fragment:
    if term.peers is None:
        arithmetic.add_reason(term.of(node.where)[0])
        return result_of(term)
    args, peers, context = [term.of(arg)[0] for arg in node.args], term.peers, arithmetic.context
    if node.func.working:
        if peers not in context.group_workings:
            context.group_workings[peers] = node.func.working(*peers.args)
        inner = arithmetic.nested()  # as in an aggregate
        fragment = _written(arithmetic, term, context.group_workings[peers](term.place), inner.render)
        arithmetic.details.add_inputs(inner.details)
        return fragment
    fragment = called(node.func, [arithmetic.render(arg) for arg in args], True, **context.wording.options(node))
    if len(peers.rows) > _MOST_TERMS_WRITTEN:
        return Fragment([*fragment.phrase, f", among {counted(len(peers.rows), 'row')}"], LOOSE)
    is_figure = isinstance(node.args[0], Cell) and not node.args[0].is_key
    write = arithmetic.render if is_figure else lambda each: Fragment([value_text(each.value)])
    among = _run(",", peers.args[0], write)
    return Fragment([*fragment.phrase, ", among ", *among.phrase], LOOSE)
