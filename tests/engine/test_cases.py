"""`cases:` on the made-up bakery. Its loaves are north 10, 20, 60 and south 0, 8."""

import re
from fractions import Fraction
from textwrap import indent

import pytest

import ratewright
from ratewright import RatewrightError
from ratewright.filing import calculation_of
from ratewright.report.workbook import workbook_bytes
from ratewright.report.workbook.layout import Layout
from spreadsheets import place_of, recalculated, without_results
from support import ROOT, cli, write_files

WEEKLY = """exhibits:
  weekly:
    title: Weekly
    rows: sales
    key: [shop, week]
    columns:
      loaves: {formula: sales.loaves, total: sum}
      ovens:
        label: Ovens
"""
CASES = [
    "{when: loaves > 50, then: 3, says: the shop is very busy}",
    "{when: loaves > 0, then: 40 / loaves if week > 1 else 1}",
    "{otherwise: 0, says: The shop is shut.}",
]


def rules(cases=CASES, more=""):
    return WEEKLY + more + "        cases:\n" + "".join(f"          - {case}\n" for case in cases)


def ovens(folder, column="ovens"):
    return calculation_of(ratewright.load(folder)).column("weekly", column).to_list()


def line_of(problem):
    return problem.position.path.read_text(encoding="utf-8").splitlines()[problem.position.line - 1]


def test_the_first_case_that_holds_applies_and_no_other_is_calculated(bakery):
    assert ovens(bakery(rules())) == [1, 2, 3, 0, 5]


def test_the_manuals_example_runs(bakery):
    (example,) = re.findall(
        r"```yml\n(ovens:.*?)```", (ROOT / "docs/reference/rule-language.md").read_text(encoding="utf-8"), re.S
    )
    sales = "shop,week,loaves,waste\nnorth,1,501,\nnorth,2,500,\nnorth,3,200,\n"
    assert ovens(bakery(WEEKLY.partition("      ovens:")[0] + indent(example, " " * 6), sales=sales)) == [3, 2, 1]


def test_a_blank_condition_gives_a_blank_and_rounding_covers_every_case(bakery):
    cases = ["{when: sales.waste > 1, then: loaves / 7}", "{otherwise: 1 / 3}"]
    expected = [each and Fraction(each) for each in ("0.3", None, "8.6", "0.3", "1.1")]
    assert ovens(bakery(rules(cases, "        round: 1\n"))) == expected


def test_a_total_by_formula_goes_through_the_cases(bakery):
    cases = ["{when: loaves > 90, then: 4}", "{otherwise: 1}"]
    calculation = calculation_of(ratewright.load(bakery(rules(cases, "        total: formula\n"))))
    assert calculation.column("weekly/totals", "ovens").to_list() == [4]


def test_a_filing_adds_and_replaces_columns_with_cases(bakery):
    filing = """
        replace:
          weekly.ovens: {cases: [{when: week == 1, then: 7, says: it is the first week}, {otherwise: 8}]}
        add:
          columns:
            weekly:
              size: {cases: [{when: ovens > 7, then: '"large"'}, {otherwise: '"small"'}]}
    """
    folder = bakery(rules(), filing)
    assert ovens(folder) == [7, 8, 8, 7, 8]
    assert ovens(folder, "size") == ["small", "large", "large", "small", "large"]
    assert ovens(bakery(rules(), "replace: {weekly.ovens: 9}")) == [9] * 5


def test_an_explanation_says_which_case_applied(bakery):
    filing = ratewright.load(bakery(rules()))
    busy, usual, shut = (
        str(filing.explain("weekly.ovens", *keys.split())) for keys in ("north 3", "north 2", "south 1")
    )
    assert "because the shop is very busy (case 1 of 3, rules/small/v1/main.yaml:" in busy
    assert "and loaves, 60, is above 50" in busy
    assert "because case 2 of 3 applies" in usual
    assert "and loaves, 20, is not above 50" in usual
    assert "very busy" not in usual
    assert "because The shop is shut (case 3 of 3" in shut


def test_a_report_lists_the_cases_in_their_words(bakery, tmp_path):
    cases = [CASES[0], "{when: loaves > 9, then: 2}", "{otherwise: 1, says: one is always lit}"]
    assert cli("report", bakery(rules(cases)), "--out", tmp_path / "report.html").exit_code == 0
    note = "(2) = 3 if the shop is very busy; 2 if (1) is above 9; otherwise 1 (one is always lit)."
    assert note in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_workbook_follows_a_change_into_another_case(bakery, tmp_path):
    written = calculation_of(ratewright.load(bakery(rules())))
    written.ensure_all()
    edited = without_results(workbook_bytes(written), {place_of(written, "sales", "loaves", shop="south", week=1): 99})
    cells = recalculated(tmp_path, {"edited": edited})["edited"]
    assert [cells[Layout(written).place("weekly", "ovens", row)] for row in range(5)] == [1, 2, 3, 3, 5]


@pytest.mark.parametrize(
    ("second", "words"),
    [
        ("{when: lovaes > 0, then: 1}", "unknown name 'lovaes'"),
        ("{when: loaves > 0, then: 1 +}", "ends with '+'"),
        ("{when: loaves, then: 1}", "`when` needs yes/no, not number"),
        ("{when: loaves > 0, then: shop}", "to match case 1, this needs number, not text"),
        ("{when: loaves > 0}", "has no `then`"),
        ("{then: 1}", "has no `when`"),
        ("{when: loaves > 0, than: 1}", "unknown key 'than'"),
        ("{when: loaves > 0, otherwise: 1}", "both `otherwise` and `when`"),
        ("{otherwise: 1}", "not the last case"),
        ("{when: 1 / loaves > 0, then: 1}", "shop south, week 1: division by zero"),
        ("{when: week == 1, then: 1 / loaves}", "shop south, week 1: division by zero"),
    ],
)
def test_a_mistake_is_shown_on_its_own_line(bakery, second, words):
    with pytest.raises(RatewrightError) as caught:
        ovens(bakery(rules([CASES[0], second, CASES[2]])))
    (problem,) = caught.value.problems
    assert words in problem.message
    assert second in line_of(problem)


@pytest.mark.parametrize(
    ("cases", "more", "words", "line"),
    [
        (CASES[:2], "", "no `otherwise`", CASES[1]),
        (CASES[2:], "", "no case has a `when`", "cases:"),
        (CASES, "        formula: 1\n", "both `formula` and `cases`", "cases:"),
        ([CASES[0], "otherwise: refuse('too quiet')"], "", "too quiet", "otherwise"),
        ([CASES[0]] * 60 + ["{when: yes, then: 1}", CASES[2]], "", "over the limit of 60 levels", "when"),
    ],
)
def test_cases_that_do_not_settle_every_row_once_are_refused(bakery, cases, more, words, line):
    with pytest.raises(RatewrightError, match=words) as caught:
        ovens(bakery(rules(cases, more)))
    assert line in line_of(caught.value.problems[0])


def test_as_many_cases_as_are_allowed_can_be_explained_and_written(bakery):
    filing = ratewright.load(bakery(rules([f"{{when: loaves > {70 - n}, then: {n}}}" for n in range(58)] + CASES[2:])))
    assert "case 59 of 59" in str(filing.explain("weekly.ovens", "south", "1"))
    calculation_of(filing).ensure_all()
    assert workbook_bytes(calculation_of(filing)).startswith(b"PK")


def test_a_method_keeps_its_cases_under_other_names(bakery, tmp_path):
    method = """
        format: 1
        title: Sizes
        takes: {keys: []}
        parameters: {edge: {label: Edge, value: 5}}
        exhibits:
          size:
            title: Size
            columns:
              size: {cases: [{when: edge > 4, then: edge * 2, says: the edge is wide}, {otherwise: 0}]}
    """
    write_files(tmp_path, {"rules/kitchen/v1/sizes.yaml": method})
    filing = ratewright.load(bakery("uses:\n  - {method: kitchen/v1/sizes, as: tin}\n"))
    assert list(filing.exhibit("tin_size")["size"]) == [10]
    assert "because the edge is wide (case 1 of 2, rules/kitchen/v1/sizes.yaml:9" in str(
        filing.explain("tin_size.size")
    )
