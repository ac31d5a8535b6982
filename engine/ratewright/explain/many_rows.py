"""The working of functions of many rows: aggregates, order functions and fits."""

from __future__ import annotations

import math
from collections import defaultdict
from fractions import Fraction

from ratewright.calculate.trace import Address, Peers, Term
from ratewright.explain.digits import in_full
from ratewright.explain.naming import field_read
from ratewright.explain.phrases import (
    LOOSE,
    PRODUCT,
    SIGN,
    SUM,
    Link,
    Phrase,
    Said,
    filled,
    infix,
    joined,
    text_of,
)
from ratewright.explain.working import Working, result_of, value_text
from ratewright.language.nodes import Aggregate, Cell, Window
from ratewright.values.formatting import counted
from ratewright.values.kinds import Type

_MOST_TERMS_WRITTEN = 60
_MOST_LEFT_OUT_NAMED = 8


def say(working: Working, term: Term) -> Said:
    if isinstance(term.node, Window):
        return _window(working, term, term.node)
    assert isinstance(term.node, Aggregate)
    worked = working.context.worked
    if term not in worked:
        own = working.apart()
        worked[term] = _aggregate(own, term, term.node), own.found
    said, found = worked[term]
    working.found.add(found)
    return said


def _aggregate(working: Working, term: Term, node: Aggregate) -> Said:
    working.read_only(*(part for probe in node.matches.values() for part in term.of(probe)))
    tests = term.of(node.where)
    if default := term.of(node.default):
        working.found.notes.append([f"No row of “{working.context.plan.tables[node.table].title}” counts."])
        said = working.say(default[0])
    elif not node.args:
        working.read_only(*(test for test in tests if test.value))
        return result_of(term)
    else:
        working.found.taken[node] = True
        rows = [row for row in zip(*map(term.of, node.args), strict=True) if all(p.value is not None for p in row)]
        is_constant = len(rows) > 1 and all(row[0].value == term.value and row[0].source for row in rows)
        if is_constant and node.func.id in ("min", "max"):
            working.found.notes.append([f"It is the same on all {len(rows):,} rows."])
            rows = rows[:1]
        inner = working.apart()  # each row's own branches and roundings would bury the total
        said = _combined(node, [[inner.say(part) for part in row] for row in rows], rows)
        working.found.inputs |= inner.found.inputs
        working.found.settings |= inner.found.settings
        if not inner.found.inputs:
            said = result_of(term)
    _left_out(working, node, tests)
    return said


def _combined(node: Aggregate, rows: list[list[Said]], terms: list[tuple[Term, ...]]) -> Said:
    values = [row[0] for row in rows]
    if len(rows) == 1 and node.func.id in ("sum", "mean", "product", "median", "min", "max"):
        return values[0]
    match node.func.id:
        case "sum":
            return _run(values, " + ", SUM)
        case "product":
            return _run(values, " × ", PRODUCT)
        case "mean":
            return infix(_run(values, " + ", SUM), "÷", Said([f"{len(rows):,}"]), PRODUCT)
        case "weighted_mean":
            products = [infix(value, "×", weight, PRODUCT) for value, weight in rows]
            return infix(_run(products, " + ", SUM), "÷", _run([row[1] for row in rows], " + ", SUM), PRODUCT)
        case "trimmed_mean":
            order, dropped = sorted(range(len(rows)), key=lambda at: terms[at][0].value), int(terms[0][1].value)
            kept = [values[at] for at in sorted(order[dropped : len(order) - dropped])]
            mean = infix(_run(kept, " + ", SUM), "÷", Said([f"{len(kept):,}"]), PRODUCT)
            ends = [values[at] for at in (*order[:dropped], *order[len(order) - dropped :])]
            return Said([*mean.phrase, " (dropping ", *_run(ends, ", ", LOOSE).phrase, ")"], LOOSE) if ends else mean
    lists = [Said(["(", *_run(list(column), ", ", LOOSE).phrase, ")"]) for column in zip(*rows, strict=True)]
    return filled(node.func.words.replace("st {0}", "st of {0}"), lists)  # "the least (1, 2)" lacks a word


def _run(terms: list[Said], between: str, binds: int) -> Said:
    if len(terms) == 1:
        return terms[0]
    phrases = [term.within(SIGN + 1 if term.binds == SIGN and at and binds else binds) for at, term in enumerate(terms)]
    if len(phrases) > _MOST_TERMS_WRITTEN:
        phrases = [*phrases[:3], [f"… {len(phrases) - 4:,} more …"], phrases[-1]]
    return Said(joined(phrases, between), binds)


def _left_out(working: Working, node: Aggregate, tests: list[Term]) -> None:
    """The rows that `where` turned away. If it read a code on each, such as a status, that is the reason."""
    if not node.where:
        return
    context = working.context
    reasons: dict[str, list[tuple[int, Address | None]]] = defaultdict(list)
    for test in tests:
        reads = _reads(test)
        working.read_only(*(read for read in reads if read.source and read.source.table != node.table))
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
            keys = ", ".join(key.display(context.store.column(node.table, key.name)[row]) for key in varying)
            name = Link(keys, code_cell) if code_cell else keys
            if isinstance(first, Cell) and first.table == node.table and not first.is_key:
                named.append([*context.link(Address(node.table, first.column, row)).phrase, " (", name, ")"])
            else:
                named.append([name])
        which = joined(named, ", ") or [counted(len(rows), "row")]
        working.found.notes.append([f"Left out, {reason}: ", *which, "."])


def _reads(term: Term) -> list[Term]:
    return [term] if term.source else [read for part in term.parts for read in _reads(part)]


def _is_own_code(read: Term, node: Aggregate) -> bool:
    cell = read.node
    return isinstance(cell, Cell) and cell.table == node.table and cell.type is Type.TEXT and not cell.is_key


def _window(working: Working, term: Term, node: Window) -> Said:
    if term.peers is None:
        working.because(term.of(node.where)[0])
        return result_of(term)
    args = [term.of(arg)[0] for arg in node.args]
    if node.func.id == "balance":
        return _balance(working, term, node, term.peers, args)
    said = filled(node.func.words, [working.say(arg) for arg in args])
    if len(term.peers.rows) > _MOST_TERMS_WRITTEN:
        return Said([*said.phrase, f", among {counted(len(term.peers.rows), 'row')}"], LOOSE)
    first = node.args[0]
    if isinstance(first, Cell) and not first.is_key:
        cells = [Address(node.table, first.column, row) for row in term.peers.rows]
        working.found.inputs |= dict.fromkeys(cells)
        among = list(map(working.context.link, cells))
    else:
        among = [Said([value_text(value)]) for value in term.peers.args[0]]
    return Said([*said.phrase, ", among ", *_run(among, ", ", LOOSE).phrase], LOOSE)


def _balance(working: Working, term: Term, node: Window, peers: Peers, args: list[Term]) -> Said:
    """A fit has no formula, but its answer can be checked: at this level, it makes the two totals agree."""
    which = int(args[0].value)
    level, worked = args[3 + which].value, working.context.worked
    if (peers, level) not in worked:
        own = working.apart()
        _, actual, expected, *levels = peers.args
        assert node.func.calculate
        others = [
            node.func.calculate([Fraction(other)], actual, expected, *levels)
            for other in range(len(levels))
            if other != which
        ]
        members = [at for at, each in enumerate(levels[which]) if each == level]
        total = sum((actual[at] for at in members), Fraction(0))
        fitted = sum((expected[at] * math.prod(each[at] or 0 for each in others) for at in members), Fraction(0))
        above, below = (text_of(working.context.words(arg).phrase) for arg in node.args[1:3])
        own.found.notes.append(
            [
                f"It is fitted by iteration over {counted(len(peers.rows), 'row')}. On the "
                f"{counted(len(members), 'row')} of this level, the total of {above} is {in_full(total)}; "
                f"the total of {below}, times the other variables' factors, is {in_full(fitted)}; "
                "and the factor is their ratio, to 10 digits or so."
            ]
        )
        cells = [each for arg in node.args[1:3] for each in arg.walk() if isinstance(each, Cell) and not each.depth]
        for at in members:
            own.found.inputs |= {Address(c.table, c.column, peers.rows[at]): None for c in cells if not c.is_key}
        ratio = infix(Said([in_full(total)]), "÷", Said([in_full(fitted)]), PRODUCT)
        worked[peers, level] = ratio if fitted else result_of(term), own.found
    said, found = worked[peers, level]
    working.found.add(found)
    working.read_only(*args[1:3])
    return said
