"""Every function's spreadsheet form against the engine, on a made-up orchard, before and after its data changes."""

import json
import random
from datetime import date, timedelta
from fractions import Fraction

import pytest

import ratewright
from ratewright.filing import calculation_of
from ratewright.language.functions import TOPICS
from ratewright.report.workbook import workbook_bytes
from ratewright.report.workbook.contents import CellContents, Kind
from ratewright.report.workbook.layout import Layout
from ratewright.values.formatting import plain
from spreadsheets import differences, recalculated, stale_results, warning_on, without_results
from support import small_filing

RULES = """
keys:
  field: {label: Field}
  tree: {label: Tree, type: integer}
  sort: {label: Sort}
  size: {label: Size, type: number}
inputs:
  trees:
    title: Trees
    key: [field, tree]
    columns:
      a: {label: Crop}
      b: {label: Price}
      gap: {label: Windfall, may_be_blank: yes}
      n: {label: Places, type: integer, may_be_blank: yes}
      planted: {label: Planted, type: date}
      picked: {label: Picked, type: date}
      kind: {label: Kind, type: text}
      grafted: {label: Grafted, type: yes/no, may_be_blank: yes}
parameters:
  few_sorts: {label: Few sorts, key: [sort], values: {cox: 1, gala: 2}}
  many_sorts: {label: Many sorts, key: [sort], may_be_blank: yes, values: {cox: 1, gala: none, c*: 3, c?x: 4, x: 5}}
  few_sizes: {label: Few sizes, key: [size], bands: size, values: {under 0.3: 1, 0.3 and over: 2}}
  many_sizes:
    label: Many sizes
    key: [size]
    bands: size
    values: {under 0.3: 1, 0.3 to 0.6: 2, over 0.6 to under 0.7: 3, 0.7 to 0.9: 4, over 0.9: 5}
  k1: {label: A name that is also a cell's, value: 2}
  rc: {label: Another, value: 3}
"""
COPIED = ["a", "b", "gap", "n", "planted", "picked", "kind", "grafted"]
STEPPED = ["nearest", "nearest_even", "floor", "ceiling", "toward_zero", "away_from_zero"]
OF_ONE = ["sum", "mean", "median", "product", "min", "max"]
OF_TWO = ["weighted_mean", "slope", "intercept", "r_squared"]
SPREADS = ["variance", "population_variance", "standard_deviation", "population_standard_deviation", "geometric_mean"]
RUNNING = ["running_sum", "running_product", "remaining_sum", "remaining_product"]
FITS = [
    *[f"{name}(trees.a, trees.tree + 2000, trees.b" for name in ("slope", "r_squared")],
    "intercept(trees.a, trees.tree, trees.b",
    *[
        f"{fit}{weight}"
        for weight in ("", ", trees.b")
        for fit in (
            "fitted(trees.a, trees.tree + 2000, tree + 2000",
            "exponential_fitted(trees.b, -trees.tree, -tree",
            "exponential_change(trees.b, trees.tree + 2000",
            "exponential_r_squared(trees.b, trees.tree",
        )
    ],
]
LIVE = [
    *["a + b * k1", "a - (b - rc)", "a / (b * b)", "(a + b) * -b", "-b ^ 2", "(-b) ^ 2", "b ^ 2 ^ 0.5", "b ^ -2"],
    *["a * gap + 1", "-gap", "a / gap if gap != 0 else blank", "(1 if a > 0 else gap) * 2", "1 if gap else 2"],
    *["(blank if a > 0 else gap) + 1", "if(grafted, a, b)", "1 if b - 0.1 - 0.2 else 0"],
    "is_blank(b / gap if gap else gap)",
    *["b + 0.1 == 0.8", "b * 3 > 2.1", "b * 3 >= 2.1", "b - 0.1 < 0.2", "a <= gap", "planted < picked", "a != b"],
    *["grafted and a > 0", "a > 0 or grafted", "not grafted", "gap != 0 and a / gap > 1", "is_blank(gap) or gap > 0"],
    *['kind == "cox"', 'kind != "cox"', 'kind in ["cox", "c*"]', "gap not in [0, 1.5]", "is_one_of(a, b, gap)"],
    *["is_blank(gap)", "if_blank(gap, a)", "if_blank(gap * 2, n)", 'a if b > 0 else refuse("no price")'],
    *["round(a * b, 0)", "round(a * b, n)", "round(gap, 1)", "round(a, 0)", "round(a * b * 100, -2)", "round(a, none)"],
    *["round(1 / 3 * a, 0)", "round(1000 + b / 200 - 1000, 3)", "round((a + 12345678900) * b, 0)", "round(a, 1)"],
    *[f"{name}({arguments})" for name in STEPPED for arguments in ("a * b", "a * b, 0.05", "gap, n + 1")],
    *["min(a, b, gap)", "max(a, b)", "max(planted, picked)", "abs(a)", "sqrt(b)", "ln(b)", "exp(b)"],
    *["date(2000 + tree, b * 10, 28)", "add_months(planted, b * 10 - 5)", "add_days(planted, n)", "month_end(picked)"],
    "2 * months_elapsed(planted, picked)",
    *["months_between(planted, picked)", "2 * days_between(planted, picked)", "year(planted)", "month(planted)"],
    *["day(planted)", """join(kind, '"', field)""", 'starts_with(kind, "c")', 'ends_with(kind, "X")'],
    *['pair_end(join(kind, "-z"), 1)', 'pair_end(join("0-", kind), 2)', 'pair(field, "hill")', "tree * 2"],
    *["at(trees.a, tree=1)", "at(trees.gap, tree=tree + 1, default=7)", "at(trees.gap, tree=n, default=-1)"],
    *["at(few_sorts, sort=kind, default=0)", "at(many_sorts, sort=kind, default=0) + 1"],
    "at(few_sizes, size=b - 0.1)",
    *["at(many_sizes, size=b + 0.1 - 0.2)", "at(many_sizes, size=gap, default=blank)"],
    "at(many_sizes, size=tree / 10)",
    *[f"{name}(trees.b, by=[field]{option})" for name in OF_ONE for option in ("", ", where=trees.b >= b")],
    *[f"{name}(trees.a, trees.b * tree + trees.tree, by=[field])" for name in OF_TWO],
    *[f"{name}(trees.gap, trees.tree, by=[], skip_blanks=yes)" for name in OF_TWO],
    *["r_squared(trees.a * 0, trees.tree, by=[field])", "weighted_mean(trees.a, trees.b, by=[field])"],
    *["sum(trees.a, by=[tree])", "sum(trees.a, by=[kind])", "sum(trees.a, by=[gap])"],
    "sum(trees.a, tree=n, default=0)",
    *["mean(trees.a, by=[field], where=trees.a > a, default=blank)", "max(trees.picked, by=[field])"],
    *["trimmed_mean(trees.a, 2, by=[field])", "trimmed_mean(trees.gap, k1 - 1, by=[], skip_blanks=yes)"],
    *["count(trees, by=[field], where=trees.a > a)", "exists(trees, by=[], where=trees.b > b)", "count(trees, by=[])"],
    "sum(trees.a / sum(result.b, by=[tree]), by=[field])",
    *["rank(b, by=[field])", "rank(b * 3 - a * 0.1 + a / 10, by=[])", "rank_from_top(picked, by=[tree])", "rank(tree)"],
    *["rank_from_top(gap, by=[field], where=not is_blank(gap))", "latest(a, k1, by=[field], where=b > 0.4)"],
    *["a - previous(a, order=tree, default=blank)", "next(gap, order=tree, default=0)"],
    *[f"{name}(trees.b, by=[field]{option})" for name in SPREADS for option in ("", ", where=trees.tree != k1")],
    *["percentile(trees.a, 90%, by=[field])", "percentile(trees.gap, b, by=[], skip_blanks=yes)"],
    *["percentile(trees.a, trees.b * 0 + 0.3, by=[field])", "weighted_variance(trees.a, trees.b, by=[field])"],
    *["weighted_variance(trees.gap, trees.b, by=[], skip_blanks=yes)", "normal_inverse(b)", "normal_probability(gap)"],
    *[f"{fit}, by=[field]{option})" for fit in FITS for option in ("", ", where=trees.tree != k1")],
    *["r_squared(trees.a * 0 + 0.1, trees.tree, trees.b, by=[field])", "slope(trees.a, trees.b, trees.b, by=[])"],
    "fitted(trees.a, trees.tree, 3, by=[], where=trees.tree > k1 * 9, default=7)",
    *[f"{name}(b, order=tree{option})" for name in RUNNING for option in ("", ", where=a > 0")],
    *["if_blank(a, 1 / 0)", "if_blank(gap, 1 / (1 if is_blank(gap) else 0))"],
    "if_blank(tree, largest(x, x <= b, from=0, to=2, step=0.1))",
    "running_sum(a / 3, order=field)",
    " + ".join(f"if_blank(gap * {n} / b, months_between(planted, picked))" for n in range(25)),
    "".join(f"{n} if a < {n * 2} else " for n in range(40)) + "gap",
    f"n in [{', '.join(map(str, range(2, 300)))}]",
    f'join(kind, "{"long " * 80}")',
]  # fmt: skip
VALUES = [
    "largest(x, x * x <= b, from=0, to=2, step=0.1)",
    "balance(field, abs(a), b, across=[field, tree], by=[])",
    'pair(kind, "hill")',
    *['has_word(kind, "cox")', 'other_words(kind, "cox gala")', "words(trees.kind, by=[field])", "digits(kind, 1, 2)"],
    'kind < "d"',
    "max(trees.kind, by=[field])",
    "rank(a, by=[kind])",
    "next(a, order=b, by=[], default=0)",
    "round(b * 0 + 0.499999999999, 0)",
    "b + 1e-15 > b",
    "add_days(planted, -60000)",
]
COLUMNS = {f"f{number}": formula for number, formula in enumerate(LIVE + VALUES)}


def trees(seed):
    """Rows that are rich in ties, zeros, blanks and month ends."""
    pick = random.Random(seed).choice

    def day():
        return date(pick([2019, 2020]), pick([2, 3, 4, 7]), 1) - timedelta(pick([0, 1, 1, 2, 3]))

    return [
        {
            "field": field,
            "tree": Fraction(tree),
            "a": Fraction(pick(["85", "-85", "16.5", "4.55", "-58.5", "45", "1.15", "2.5", "175"])),
            "b": Fraction(pick([1, 3, 4, 5, 7, 7, 7, 8]), 10),
            "gap": pick([None, Fraction(0), Fraction("1.5"), Fraction("0.65"), Fraction("-2.25")]),
            "n": pick([None, *map(Fraction, range(4))]),
            "planted": day(),
            "picked": day(),
            "kind": pick(["cox", "Cox", "COX", "gala", "c*", "=1+1"]),
            "grafted": pick([None, True, False]),
        }
        for field in ("east", "north", "west")
        for tree in range(1, 9)
    ]


def orchard(folder, rows):
    columns = {name: f"trees.{name}" for name in COPIED} | COLUMNS
    columns["chained"] = "round(b * next(chained, order=tree, default=1000), 1)"
    exhibit = {"title": "Result", "rows": "trees", "key": ["field", "tree"], "columns": columns}
    table = "\n".join([",".join(rows[0]), *(",".join(map(plain, row.values())) for row in rows)])
    calculation = calculation_of(
        ratewright.load(small_filing(folder, f"{RULES}exhibits:\n  result: {json.dumps(exhibit)}\n", trees=table))
    )
    calculation.ensure_all()
    return calculation


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    return orchard(tmp_path_factory.mktemp("orchard"), trees(0))


@pytest.fixture(scope="module")
def workbook(written):
    return workbook_bytes(written)


@pytest.fixture(scope="module")
def results(written, workbook, tmp_path_factory):
    layout = Layout(written)

    def edits(seed):
        return {layout.place("trees", name, n): row[name] for n, row in enumerate(trees(seed)) for name in COPIED}

    workbooks = {seed: without_results(workbook, edits(seed) if seed else None) for seed in range(3)}
    return recalculated(tmp_path_factory.mktemp("recalculated"), workbooks)


def with_formulas(wrong):
    return [(COLUMNS.get(each.split()[0].removeprefix("result."), "")[:80], each) for each in wrong]


def test_every_function_is_tried():
    tried = " ".join(COLUMNS.values())
    assert [each.id for topic in TOPICS.values() for each in topic if f"{each.id}(" not in tried] == []


def test_what_cannot_be_live_is_a_value_and_nothing_else_is(written):
    columns = CellContents(written, Layout(written)).columns
    kinds = {formula: {cell.kind for cell in columns["result", name]} for name, formula in COLUMNS.items()}
    assert [formula for formula in LIVE if Kind.VALUE in kinds[formula]] == []
    assert [formula for formula in VALUES if kinds[formula] != {Kind.VALUE}] == []


@pytest.mark.slow
def test_recalculation_gives_the_engines_figures(written, workbook, results):
    assert with_formulas(differences(results[0], written)) == []
    assert stale_results(results[0], workbook) == []
    assert warning_on(results[0], "result") == ""


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 2])
def test_other_data_typed_in_gives_the_engines_figures_for_that_data(seed, written, results, tmp_path):
    wrong = with_formulas(differences(results[seed], written, orchard(tmp_path, trees(seed))))
    assert {formula: found for formula, found in wrong if formula not in VALUES} == {}
    assert wrong, "the values should have been left behind"
    assert "out of date" in warning_on(results[seed], "result")
