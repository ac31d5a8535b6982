"""What YAML text means. The mistakes are in tests/broken."""

from fractions import Fraction

import pytest

from orchard import PLOT, problems_of, saved
from ratewright import load
from ratewright.filing import calculation_of
from ratewright.project.documents.parser import read_yaml
from ratewright.values.bands import parse_band
from ratewright.values.field import split_codes
from ratewright.values.parsing import places_written
from support import small_filing

RULES = """
    keys:
      plot: {label: Plot}
    parameters:
      amount: {label: Amount, value: 1}
      share: {label: Share, key: plot, open: yes, values: {a: 1}}
"""


def entries(folder, name, filing):
    return calculation_of(load(small_filing(folder, RULES, filing))).plan.tables[name].entries


def test_keys_stay_the_text_that_was_typed(tmp_path):
    codes = ["01", "08", "010", "NO", "on", "null", "1.10", "1e3", "12:30", "2024-01-01"]
    lines = "".join(f"    {code}: {n}\n" for n, code in enumerate(codes))
    found = entries(tmp_path, "share", f"parameters:\n  share:\n{lines}")
    assert [found[code,].value for code in codes] == list(range(len(codes)))


@pytest.mark.parametrize(
    ("text", "number", "places"),
    [
        ("1.10", "1.1", 2),
        ("5.8%", "0.058", 3),
        ("11,500", "11500", 0),
        ("$2,500", "2500", 0),
        ("1e6", "1000000", 0),
        ("010", "10", 0),
    ],
)
def test_a_number_is_exact_and_keeps_the_places_written(tmp_path, text, number, places):
    entry = entries(tmp_path, "amount", f"parameters:\n  amount: {text}\n")[()]
    assert (entry.value, entry.text, places_written(entry.text)) == (Fraction(number), text, places)


CLEAN = "title: Café\nplots:\n  a: [101,102, 1, 000]  # two, then two more\n  b: 'order #12'\n"


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(" ", "\u00a0"),
        CLEAN.rstrip(),
        CLEAN + "...\n",
    ],
)
def test_however_the_file_was_saved_it_means_the_same_on_the_same_lines(tmp_path, content):
    document = read_yaml(saved(tmp_path, content, "a.yaml"))
    assert document == {"title": "Café", "plots": {"a": ["101", "102", "1", "000"], "b": "order #12"}}
    assert document["plots"]["b"].position.line == 4


@pytest.mark.parametrize(
    ("content", "line", "words"),
    [
        ("a: 1\nb: café\n".encode("cp1252"), 2, "not UTF-8"),
        ("a: é\nb: \x07\n", 2, "control character"),
        ('a: 1\nb: "\\0"\n', 2, "control character"),
        ("a: 1\r\tb: 2\r", 2, "a tab"),
        ("a: éé\nb: see order #12", 2, "starts a comment"),
        ("```yaml\na: 1\n```\n", 1, "```"),
        ("# only a comment\n", 1, "empty"),
        ("- a\n- b\n", 1, "name: value"),
        ("a: &x [b]\nc:\n  <<: *x\n", 3, "can only bring in"),
        ("sources:\n  scale: 1000\nsources:\n  scale: 1\n", 4, "'scale' is given twice"),
        ("a: &x [*x]\n", 1, "unknown alias"),
        ("a:\n  [b]: 1\n", 2, "plain text"),
    ],
)
def test_a_file_that_cannot_be_read_says_where(tmp_path, content, line, words):
    (problem,) = problems_of(read_yaml, saved(tmp_path, content, "a.yaml"))
    assert problem.position.line == line
    assert words in problem.message


def test_an_error_quotes_and_underlines_its_line(tmp_path):
    (problem,) = problems_of(entries, tmp_path, "amount", "parameters:\n  amont: 2\n")
    assert str(problem).split("filing.yaml")[1].splitlines() == [
        ":6:3: unknown parameter 'amont'",
        "    6 |   amont: 2",
        "      |   ^^^^^",
        "Did you mean 'amount'?",
    ]


def test_a_parameter_indented_too_far_is_not_taken_for_a_code(tmp_path):
    (problem,) = problems_of(entries, tmp_path, "share", "parameters:\n  share:\n    b: 2\n    amount: 3\n")
    assert problem.message == "the parameter 'amount' is indented under 'share'"


@pytest.mark.parametrize(
    ("band", "held"),
    [
        ("4 to 5", [4, 5]),
        ("4 to under 5", [4]),
        ("over 4 to 5", [5]),
        ("up to 4", [3, 4]),
        ("Under 4", [3]),
        ("over 5", [6]),
        ("5 and over", [5, 6]),
        ("5", [5]),
    ],
)
def test_every_form_of_band(band, held):
    assert [number for number in (3, 4, 5, 6) if number in parse_band(band)] == held


def test_merge_keys_bring_in_lines_that_the_mapping_does_not_have(tmp_path):
    content = "a: &x {b: 1, c: 2}\nd: &y {c: 9, e: 5}\nf:\n  b: 3\n  <<: [*x, *y]\n"
    assert read_yaml(saved(tmp_path, content, "a.yaml"))["f"] == {"b": "3", "c": "2", "e": "5"}


def test_answers_that_are_pasted_one_under_another_make_one_section(tmp_path):
    content = "sources:\n  codes: {a: {x: 1}}\naccept: [p]\nsources:\n  codes: {a: {x: 1, y: 2}}\naccept: [q]\n"
    document = read_yaml(saved(tmp_path, content, "a.yaml"))
    assert document == {"sources": {"codes": {"a": {"x": "1", "y": "2"}}}, "accept": ["p", "q"]}


def test_an_amount_keeps_its_commas_inside_braces_and_brackets(tmp_path):
    document = read_yaml(saved(tmp_path, "a: {$1,000: $2,500, 5,000: 1}\nb: [$500, $1,000,000]\n", "a.yaml"))
    assert document == {"a": {"$1,000": "$2,500", "5,000": "1"}, "b": ["$500", "$1,000,000"]}


@pytest.mark.parametrize(
    ("written", "codes"),
    [
        ("$1,000", ["$1,000"]),
        ("$500, $1,000,$2,500", ["$500", "$1,000", "$2,500"]),
        ("1,000", ["1,000"]),
        ("100,000", ["100,000"]),
        ("$1,000 deductible", ["$1,000 deductible"]),
        ("101,102", ["101", "102"]),
        ("001,002", ["001", "002"]),
        ("a,b", ["a", "b"]),
    ],
)
def test_a_comma_between_thousands_does_not_part_two_codes(written, codes):
    assert split_codes(written, PLOT) == codes
