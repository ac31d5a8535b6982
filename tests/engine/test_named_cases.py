"""`cases:` in named formulas, on the made-up bakery. Its loaves are north 10, 20, 60 and south 0, 8."""

import shutil

import pytest

import ratewright
from ratewright import RatewrightError
from support import cell, cli, write_files

CASES = [
    "{when: baked > 50, then: 3, says: the shop is very busy}",
    "{when: baked > 0, then: 40 / baked if baked != 10 else 1}",
    "{otherwise: 0, says: the shop is shut}",
]
WEEKLY = """exhibits:
  weekly:
    title: Weekly
    rows: sales
    key: [shop, week]
    columns:
      loaves: sales.loaves
      ovens: %s
"""
SIZES = """
    format: 1
    title: Sizes
    takes: {keys: [place]}
    inputs:
      orders: {title: Orders, key: [place], columns: {amount: {label: Amount}}}
    parameters:
      edge: {label: Edge, value: 50}
    formulas:
      tins_for:
        takes: [shop]
        cases:
          - {when: "sum(orders.amount, by=[place]) > edge", then: shop * 2, says: the order is large}
          - {otherwise: shop}
    exhibits:
      tins: {title: Tins, rows: orders, key: [place], columns: {tins: tins_for(5)}}
"""
USE = """uses:
  - method: kitchen/v1/sizes
    as: big
    keys: {place: [shop, week]}
    with: {orders: sales}
    columns: {orders.amount: loaves}
"""


def rules(cases=CASES, call="ovens_for(loaves)"):
    listed = "".join(f"      - {case}\n" for case in cases)
    return f"  ovens_for:\n    takes: [baked]\n    cases:\n{listed}{WEEKLY % call}"


def values(folder, table="weekly", column="ovens"):
    return list(ratewright.load(folder).exhibit(table)[column])


def problems_of(folder):
    with pytest.raises(RatewrightError) as caught:
        values(folder)
    return caught.value.problems


def line_of(problem):
    return problem.position.path.read_text(encoding="utf-8").splitlines()[problem.position.line - 1]


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("ovens_for(loaves)", [1, 2, 3, 0, 5]),
        ("ovens_for(ovens_for(loaves) * 20)", [2, 1, 3, 0, 3]),
        ("halfway(ovens_for(loaves), ovens_for(loaves))", [1, 2, 3, 0, 5]),
        ("sum(ovens_for(sales.loaves), by=[shop])", [6, 6, 6, 5, 5]),
        ("{cases: [{when: ovens_for(loaves) > 2, then: ovens_for(loaves)}, {otherwise: 7}]}", [7, 7, 3, 7, 5]),
    ],
)
def test_the_first_case_that_holds_applies_wherever_the_formula_is_called(bakery, call, expected):
    assert values(bakery(rules(call=call))) == expected


def test_a_filing_adds_and_replaces_named_formulas_with_cases(bakery):
    filing = """
        add:
          formulas:
            spare: {cases: [{when: shop == "north", then: 1}, {otherwise: 0}]}
        replace:
          ovens_for: {cases: [{when: baked > 15, then: 7 + spare()}, {otherwise: spare()}]}
    """
    assert values(bakery(rules(), filing)) == [1, 8, 8, 0, 0]
    assert values(bakery(rules(), "replace: {ovens_for: baked}")) == [10, 20, 60, 0, 8]


def test_explanations_and_notes_give_what_a_case_says(bakery, tmp_path):
    folder = bakery(rules())
    explained = str(ratewright.load(folder).explain("weekly.ovens", "north", "3"))
    assert "because the shop is very busy (case 1 of 3, rules/small/v1/main.yaml:" in explained
    assert cli("report", folder, "--out", tmp_path / "report.html").exit_code == 0
    assert "3 if the shop is very busy" in (tmp_path / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("second", "words"),
    [
        ("{when: bakde > 0, then: 1}", "unknown name 'bakde'"),
        ("{when: baked > 0, then: 1 +}", "ends with '+'"),
        ("{when: baked, then: 1}", "`when` needs yes/no, not number"),
        ("{when: baked > 0, then: shop}", "to match case 1, this needs number, not text"),
        ("{when: baked > 0, then: halfway(1)}", "wrong arguments for halfway"),
        ("{when: baked > 0, then: ovens_for(1)}", "in a circle"),
        ("{when: baked > 0}", "has no `then`"),
        ("{when: baked > 0, than: 1}", "unknown key 'than'"),
        ("{otherwise: 1}", "not the last case"),
        ("{when: 1 / baked > 0, then: 1}", "shop south, week 1: division by zero"),
    ],
)
@pytest.mark.parametrize(
    "call", ["ovens_for(loaves)", "{cases: [{when: week > 0, then: ovens_for(loaves)}, {otherwise: 1}]}"]
)
def test_a_mistake_in_a_case_is_shown_once_on_its_own_line(bakery, second, words, call):
    (problem,) = problems_of(bakery(rules([CASES[0], second, CASES[2]], call)))
    assert words in problem.message
    assert second in line_of(problem)


@pytest.mark.parametrize("call", ["ovens_for(lovaes)", "ovens_for(shop + 1)", "ovens_for(ovens_for(abs(shop)))"])
def test_a_mistake_in_an_argument_is_shown_once_at_the_call(bakery, call):
    (problem,) = problems_of(bakery(rules(call=call)))
    assert call in line_of(problem)


@pytest.mark.parametrize(
    ("declared", "words"),
    [
        ("{takes: [a]}", "has no 'formula'"),
        ("{case: [{when: yes, then: 1}, {otherwise: 2}]}", "unknown key 'case'"),
        ("{formula: 1, cases: [{when: yes, then: 1}, {otherwise: 2}]}", "both `formula` and `cases`"),
        ("{cases: [{when: yes, then: 1 +}, {otherwise: 2}]}", "ends with '+'"),
    ],
)
def test_a_formula_that_nothing_calls_is_checked_too(bakery, declared, words):
    (problem,) = problems_of(bakery(f"  unused: {declared}\n{rules()}"))
    assert words in problem.message
    assert declared in line_of(problem)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("credibility_weighted(shop, 1, 2)", "mixes number and text"),
        ("credibility_weighted(0.5, 1, blank)", "complement"),
    ],
)
def test_a_wrong_call_of_a_shipped_formula_is_shown_in_the_users_file(bakery, call, words):
    use = "uses: [{method: methods/v1/credibility, keys: {segment: []}, only: [credibility_weighted]}]\n"
    (problem,) = problems_of(bakery(rules(call=call) + use))
    assert words in problem.message
    assert call in line_of(problem)


def test_cases_count_toward_the_limit_on_nesting(bakery):
    cases = [f"{{when: week == {week}, then: 1}}" for week in range(25)] + ["{otherwise: baked}"]
    assert values(bakery(rules(cases, "ovens_for(ovens_for(loaves))"))) == [1] * 5
    problems = problems_of(bakery(rules(cases, "ovens_for(ovens_for(ovens_for(loaves)))")))
    assert "over the limit of 60 levels" in problems[0].message


def test_a_method_keeps_its_cases_under_other_names_and_keys(bakery, tmp_path):
    write_files(tmp_path, {"rules/kitchen/v1/sizes.yaml": SIZES})
    folder = bakery(USE)
    assert values(folder, "big_tins", "tins") == [5, 5, 10, 5, 5]
    explained = str(ratewright.load(folder).explain("big_tins.tins", "north", "3"))
    assert "because the order is large (case 1 of 2, rules/kitchen/v1/sizes.yaml:12" in explained


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ("{formula: 4}", [4] * 5),
        ("{cases: [{when: week == 1, then: 0}, {otherwise: 4}]}", [0, 4, 4, 0, 4]),
    ],
)
def test_a_use_changes_the_cases_of_its_method(bakery, tmp_path, change, expected):
    write_files(tmp_path, {"rules/kitchen/v1/sizes.yaml": SIZES})
    assert values(bakery(f"{USE}    change: {{tins_for: {change}}}\n"), "big_tins", "tins") == expected


def test_a_file_of_checks_has_named_cases(bakery, tmp_path):
    checks = """
        format: 1
        title: Checks
        formulas:
          most: {cases: [{when: shop == "north", then: 100}, {otherwise: 5}]}
        plausibility:
          sales_are_usual:
            {title: Sales are usual., rows: sales, key: [shop, week], holds: sales.loaves < most(), message: "{shop}!"}
    """
    folder = bakery(rules())
    write_files(tmp_path, {"rules/small/v1/plausibility/main.yaml": checks})
    assert [each.about for each in ratewright.validate(folder).problems] == [(("shop", "south"), ("week", "2"))]


def test_a_file_of_candidates_has_named_cases(bakery, tmp_path):
    candidates = """
        format: 1
        title: Candidates
        needs: [main]
        formulas:
          digits: {cases: [{when: shop == "north", then: 2}, {otherwise: 3}]}
        exhibits:
          tries: {title: Tries, rows: price, key: [shop], columns: {size: digits()}}
        candidates:
          tries: {sets: {places: size}}
    """
    folder = bakery(rules(call="places") + "headline: {cell: weekly.ovens, where: {shop: north, week: 1}}\n")
    write_files(tmp_path, {"rules/small/v1/candidates/main.yaml": candidates})
    assert cell(ratewright.load(folder), "tries", "size", shop="south") == "3"


def test_a_memorandum_calls_the_cases_that_replaced_a_formula(bakery, tmp_path):
    filing = """
        replace:
          halfway: {cases: [{when: a > b, then: 777}, {otherwise: 888}]}
        memorandum:
          ovens: {title: Ovens, text: "We need {halfway(2, 1)} ovens."}
    """
    result = cli("report", bakery(rules(), filing), "--out", tmp_path / "report.html")
    assert result.exit_code == 0, result.output
    assert ">777<" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_diff_shows_a_changed_case(bakery, tmp_path):
    before = bakery(rules())
    lines = "replace: {ovens_for: {cases: [{when: baked > 15, then: 7}, {otherwise: 0}]}}\n"
    after = before.with_name("after")
    shutil.copytree(before, after)
    with (after / "filing.yaml").open("a", encoding="utf-8") as file:
        file.write(f"\n{lines}")
    output = " ".join(cli("diff", before, after).output.split())
    assert "ovens_for(baked)" in output
    assert "7 if baked > 15 else 0" in output
