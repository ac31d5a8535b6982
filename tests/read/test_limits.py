"""Each stated limit refuses, and says so. Those of workbooks are in test_workbooks.py."""

import re
from itertools import pairwise

import pytest

from orchard import BY_PLOT, GROWTH, assert_refused, problems_of, rows_of, saved
from ratewright import limits, load
from ratewright.project.documents.parser import read_yaml
from support import ROOT, cli, small_filing, write_files

LIMITS = {name: value for name, value in vars(limits).items() if name.isupper()}


def test_the_page_of_limits_is_true():
    rows = re.findall(
        r"^\| `(\w+)` \| ([\d,]+) \|", (ROOT / "docs/reference/limits.md").read_text(encoding="utf-8"), re.MULTILINE
    )
    assert {name: int(value.replace(",", "")) for name, value in rows} == LIMITS


def aliases(first, levels):
    return f"a0: &a0 {first}\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 10}]\n" for n in range(levels))


YAML = {
    "long": ("YAML_BYTES", lambda: "a: 1\n" + "#" * limits.YAML_BYTES),
    "brackets": ("YAML_DEPTH", lambda: "a: " + "[" * 100_000),
    "indents": ("YAML_DEPTH", lambda: "".join(f"{' ' * n}a:\n" for n in range(40))),
    "deep aliases": (
        "YAML_DEPTH",
        lambda: "a0: &a0 x\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(40)),
    ),
    "wide aliases": ("YAML_VALUES", lambda: aliases("x", 12)),
    "aliases of long text": ("YAML_VALUES", lambda: aliases("x" * 100_000, 3)),
}


@pytest.mark.parametrize("form", YAML)
def test_yaml_past_a_limit(tmp_path, form):
    name, content = YAML[form]
    (problem,) = problems_of(read_yaml, saved(tmp_path, content(), "a.yaml"))
    assert f"limit of {LIMITS[name]:,} " in problem.message
    assert problem.position.line


def test_yaml_at_the_limits_is_read(tmp_path):
    content = "a: " + "[" * limits.YAML_DEPTH + "]" * limits.YAML_DEPTH + "\n"
    assert "a" in read_yaml(saved(tmp_path, content.ljust(limits.YAML_BYTES, "#"), "a.yaml"))


KEYS = "keys:\n" + "".join(f"  {name}: {{label: {name}, type: integer}}\n" for name in "abc")


def exhibit(formula):
    return f"exhibits:\n  e:\n    title: E\n    columns:\n      x: '{formula}'\n"


def counting(name, key, count):
    span = f"{{key: {key}, from: 1, to: {count}, step: 1}}"
    return f"  {name}: {{title: T, key: {key}, rows: {{range: {span}}}, columns: {{n: {key}}}}}\n"


MANY = ", ".join(map(str, range(150)))
DOUBLING = "".join(f"  f{n + 1}: {{takes: x, formula: f{n}(x) + f{n}(x)}}\n" for n in range(14))
RULES = {
    "a long formula": ("FORMULA_CHARACTERS", exhibit("min(" + "1, " * 700 + "1)")),
    "deep brackets": ("FORMULA_DEPTH", exhibit("(" * 900 + "1" + ")" * 900)),
    "many signs": ("FORMULA_DEPTH", exhibit("-" * 1900 + "1")),
    "named formulas that double": (
        "FORMULA_TERMS",
        "formulas:\n  f0: {takes: x, formula: x}\n" + DOUBLING + exhibit("f14(1)"),
    ),
    "a long number": ("NUMBER_CHARACTERS", exhibit("9" * 101)),
    "a great power": ("NUMBER_DIGITS", exhibit("9**4000000")),
    "a tower of powers": ("NUMBER_DIGITS", exhibit("9^9^9^9")),
    "a great product": ("NUMBER_DIGITS", exhibit(" * ".join(["1e999"] * 5))),
    "many places": ("ROUNDING_PLACES", exhibit("round(1 / 3, 1000000000)")),
    "keys that multiply": (
        "PARAMETER_VALUES",
        KEYS
        + "parameters:\n  p:\n    label: P\n    key: [a, b, c]\n    values:\n"
        + f"      {MANY}:\n        {MANY}:\n          {MANY}: 1\n",
    ),
    "a long range": ("CROSSED_ROWS", KEYS + "exhibits:\n" + counting("one", "a", "1e12")),
    "crossed tables": (
        "CROSSED_ROWS",
        KEYS
        + "exhibits:\n"
        + counting("one", "a", 1001)
        + counting("two", "b", 1000)
        + "  both: {title: T, key: [a, b], rows: [one, two]}\n",
    ),
    "every row against every row": (
        "MATCHED_PAIRS",
        KEYS
        + "exhibits:\n"
        + counting("one", "a", 5000)
        + counting("two", "b", 5000)
        + "  e: {title: T, key: a, rows: one, columns: {x: sum(two.n * a)}}\n",
    ),
    "a fine search": (
        "SEARCH_STEPS",
        "parameters:\n  p: {label: P}\nchecks:\n  low: {title: Low, holds: p < 1, message: High}\n" + exhibit("p"),
    ),
}
SOLVE = "solve:\n  p: {largest_where: low, from: 0, to: 2, step: 1e-20, reason: Why not.}\n"


@pytest.mark.parametrize("form", RULES)
def test_rules_past_a_limit(tmp_path, form):
    name, rules = RULES[form]
    result = cli("run", small_filing(tmp_path, rules, SOLVE * (name == "SEARCH_STEPS")))
    assert result.exit_code == 1
    assert re.search(
        rf"\.yaml:\d+.* (limit of|over|more than|at most) {LIMITS[name]:,}\b", " ".join(result.stderr.split())
    )


def test_a_long_chain_of_filings(tmp_path):
    small_filing(tmp_path, exhibit("1"))
    names = ["small", *(f"f{n}" for n in range(limits.LAYER_DEPTH + 2))]
    for below, name in pairwise(names):
        write_files(tmp_path, {f"states/XX/{name}/filing.yaml": f"format: 1\ntitle: T\nbased_on: XX/{below}\n"})
    assert load(tmp_path / "states/XX" / names[limits.LAYER_DEPTH - 1]).exhibit_names == ["e"]
    (problem,) = problems_of(load, tmp_path / "states/XX" / names[-1])
    assert f"limit of {limits.LAYER_DEPTH} filings" in problem.message


def test_a_large_data_file_is_refused_unread(tmp_path):
    with (tmp_path / "table.csv").open("wb") as file:
        file.truncate(limits.DATA_BYTES + 1)
    assert_refused(tmp_path / "table.csv", BY_PLOT, 0, f"limit of {limits.DATA_BYTES:,} bytes")


def test_too_many_rows(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "DATA_ROWS", 3)
    assert len(rows_of(saved(tmp_path, "plot,kilos\na,1\n,\n,\nb,1\n"), BY_PLOT)) == 2
    assert_refused(saved(tmp_path, "plot,kilos\na,1\nb,1\nc,1\nd,1\n"), BY_PLOT, 0, "limit of 3 rows")
    assert_refused(saved(tmp_path, "plot,1,2,3,4\na,1,1,1,1\nb,1\n"), GROWTH, 0, "limit of 3 rows")


def test_too_many_columns(tmp_path):
    content = "plot,kilos" + "," * limits.DATA_COLUMNS
    assert_refused(saved(tmp_path, content), BY_PLOT, 1, f"limit of {limits.DATA_COLUMNS:,} columns")


def test_too_many_titles(tmp_path):
    content = "A title\n" * limits.TITLE_ROWS + "plot,kilos\na,1\n"
    assert rows_of(saved(tmp_path, content), BY_PLOT) == ["a|1"]
    assert_refused(saved(tmp_path, "One more\n" + content), BY_PLOT, 1, f"limit of {limits.TITLE_ROWS} rows")
