"""Plausibility checks and `accept:`, on a made-up bakery."""

import json
from dataclasses import replace

import openpyxl
import pytest

import ratewright
from ratewright.calculate import steps
from ratewright.problems import Problem
from support import cli, small_filing, write_files

RULES = """
keys:
  shop: {label: Shop, codes: {north: North Street, south: South Street}}
  week: {label: Week, type: integer}
inputs:
  sales: {title: Sales, key: [shop, week], columns: {loaves: {label: Loaves, may_be_blank: yes}}}
  orders: {title: Orders, key: [shop], columns: {loaves: {label: Loaves}}}
parameters:
  price: {label: Price, key: [shop], unit: dollars, usually_within: 25%, values: {north: 2, south: 3}}
  target: {label: Target}
exhibits:
  takings:
    title: Takings
    rows: sales
    key: [shop]
    columns:
      money: {label: Takings, formula: "sum(sales.loaves, skip_blanks=yes) * price", usually_within: 100}
checks:
  shops_open: {title: Shops open., rows: takings, key: [shop], holds: takings.money > 0, message: "{shop} is shut."}
  weeks_fit_the_oven:
    title: The oven is large enough.
    severity: warning
    rows: sales
    key: [shop, week]
    holds: if_blank(sales.loaves, 0) < 500
    message: "{shop} baked too much."
"""
IN_LINE = """
plausibility:
  weeks_are_in_line:
    title: No week is far from the others.
    rows: sales
    key: [shop, week]
    points_to: sales.loaves
    columns: {loaves: sales.loaves, usual: "median(weeks_are_in_line.loaves, by=[shop], skip_blanks=yes)"}
    holds: loaves < 3 * usual
    message: "{shop} sold {loaves} in week {week}, where about {usual} was expected."
    explains: {weeks_fit_the_oven: [shop, week]}
"""
SALES = "shop,week,loaves\nnorth,1,10\nnorth,2,900\nnorth,3,12\nnorth,4,\nsouth,1,8\n"
SOUND = SALES.replace("900", "11")
FILE = "rules/small/v1/plausibility/main.yaml"
ACCEPT = "accept:\n  - {check: weeks_are_in_line, where: {shop: North Street, week: 2}, reason: A wedding.}\n"


@pytest.fixture(params=["in the part", "in a file beside it"])
def bakery(request, tmp_path):
    def make(filing="", checks=IN_LINE, sales=SALES):
        if request.param == "in the part":
            return small_filing(tmp_path, RULES + checks, filing, sales=sales)
        write_files(tmp_path, {FILE: "format: 1\ntitle: Checks\n" + checks})
        return small_filing(tmp_path, RULES, filing, sales=sales)

    return make


def problems(folder, **what_ifs):
    return list(ratewright.validate(folder, **what_ifs).problems)


def test_one_wrong_cell_gives_one_warning_at_that_cell(bakery):
    folder = bakery()
    (warning,) = problems(folder)
    assert warning.message == "North Street sold 900 in week 2, where about 12 was expected."
    assert (warning.severity, warning.position.path.name, warning.position.line) == ("warning", "sales.csv", 3)
    assert "Also: check 'weeks_fit_the_oven' failed" in warning.hint
    assert ratewright.load(folder).warnings() == [warning]
    ran = cli("run", folder)
    assert ran.exit_code == 0 and warning.message in ran.stderr and "1 warning to look into" in ran.stdout
    assert [cli("validate", folder, *flags).exit_code for flags in ([], ["--strict"])] == [0, 1]


def test_the_hint_can_be_pasted_but_needs_a_reason(bakery):
    (told,) = json.loads(cli("validate", bakery(), "--format", "json").stdout)["problems"]
    assert (told["check"], told["where"]) == ("weeks_are_in_line", {"shop": "north", "week": "2"})
    assert told["hint"].endswith("\n" + told["mend"])
    (still,) = problems(bakery(told["mend"]))
    assert still.message == told["message"] and "put a reason in place of" in still.hint
    answered = bakery(told["mend"].replace("SAY WHY THIS IS RIGHT", "A wedding."))
    assert ratewright.validate(answered, strict=True).passed
    assert "1 warning accepted" in cli("run", answered).stdout


@pytest.mark.parametrize(
    "entry, cause, hint",
    [
        ("check: weeks_are_in_line, where: {week: 3}", "no warning of weeks_are_in_line matches week 3", "remove it"),
        ("check: weeks_in_line", "no check or warning is named", "Did you mean 'weeks_are_in_line'?"),
        ("check: weeks_are_in_line, where: {shops: north}", "has no key 'shops'", "Did you mean 'shop'?"),
        ("check: weeks_are_in_line, where: {shop: nort}", "unknown shop 'nort'", "Did you mean 'north'?"),
        ("check: shops_open", "is an error when it fails", "Only a warning"),
    ],
)
def test_an_accept_that_matches_nothing_is_flagged(bakery, entry, cause, hint):
    (warning,) = problems(bakery(f"accept:\n  - {{{entry}, reason: A wedding.}}\n", sales=SOUND))
    assert cause in warning.message and hint in warning.hint
    assert (warning.position.path.name, warning.position.line, warning.severity) == ("filing.yaml", 6, "warning")


def test_an_error_cannot_be_accepted(bakery):
    folder = bakery("accept:\n  - {check: shops_open, reason: A holiday.}\n", sales=SOUND.replace(",8", ",0"))
    assert cli("run", folder).exit_code == 1


def test_an_ordinary_warning_can_be_accepted(tmp_path):
    folder = small_filing(tmp_path, RULES, "accept: [{check: weeks_fit_the_oven, reason: Two ovens.}]", sales=SALES)
    assert not problems(folder) and not ratewright.load(folder).failed_checks()
    assert not ratewright.load(folder).verify().problems


def test_an_inherited_accept_may_match_nothing_once_the_data_is_replaced(bakery, tmp_path):
    bakery(ACCEPT + "  - {check: of_another_part, reason: Known.}\n")
    later = "format: 1\ntitle: Later\nbased_on: XX/small\n"
    write_files(tmp_path, {"states/XX/later/filing.yaml": later, "states/XX/later/data/sales.csv": SOUND})
    assert not ratewright.load(tmp_path / "states/XX/later").warnings()


def test_a_check_asks_for_nothing_and_stops_nothing(bakery):
    checks = """
plausibility:
  wants_data: {title: A., holds: sum(orders.loaves) > 0, message: A.}
  wants_a_value: {title: B., holds: target > 0, message: B.}
  divides: {title: C., rows: sales, key: [shop, week], holds: 1 / (week - 1) > 0, message: C.}
"""
    folder = bakery(checks=checks, sales=SOUND)
    (warning,) = problems(folder)
    assert warning.severity == "warning" and "was not made: cannot calculate divides.holds" in warning.message
    assert cli("run", folder).exit_code == 0
    assert ratewright.load(folder).exhibit_names == ["takings"]


def test_what_is_accepted_of_a_whole_table_hides_no_figure_in_it(bakery):
    checks = f"""{IN_LINE}
  shops_are_small:
    title: Shops are small.
    rows: takings
    key: [shop]
    points_to: sales.loaves
    holds: takings.money < 100
    message: "{{shop}} is large."
    mend: "fill: {{{{input}}: {{loaves: 1}}}}"
    explains: {{weeks_are_in_line: [shop]}}
"""
    (whole,) = problems(bakery(checks=checks))
    assert (whole.code, whole.mend) == ("shops_are_small", "fill: {sales: {loaves: 1}}")
    (cell,) = problems(bakery("accept: [{check: shops_are_small, reason: It has grown.}]", checks))
    assert cell.code == "weeks_are_in_line"


def test_a_users_names_do_not_clash_with_those_in_a_plausibility_file(tmp_path):
    write_files(tmp_path, {FILE: "format: 1\ntitle: Checks\nformulas: {twice: {formula: 2}}" + IN_LINE})
    own = "add:\n  formulas: {twice: {formula: 3}}\n  parameters: {weeks_are_in_line: {label: Mine, value: 1}}\n"
    assert [each.code for each in problems(small_filing(tmp_path, RULES, own, sales=SALES))] == ["weeks_are_in_line"]
    own = "add:\n  plausibility: {weeks_are_in_line: {title: Mine., holds: yes, message: Never.}}\n"
    assert [each.code for each in problems(small_filing(tmp_path, RULES, own, sales=SALES))] == ["weeks_fit_the_oven"]


@pytest.mark.parametrize(
    "wrong, right, cause",
    [
        ("points_to: sales.loafs", "points_to: sales.loaves", "sales has no column 'loafs'"),
        ("holds: loafs <", "holds: loaves <", "unknown name 'loafs'"),
        ("oven: [shop, weak]", "oven: [shop, week]", "has no key 'weak'"),
        ("mesage:", "message:", "unknown key 'mesage'"),
    ],
)
def test_a_mistake_in_a_check_is_reported_once(bakery, wrong, right, cause):
    (problem,) = problems(bakery(checks=IN_LINE.replace(right, wrong), sales=SOUND))
    assert cause in problem.message and "Did you mean" in problem.hint


def test_no_figure_can_depend_on_a_plausibility_check(tmp_path):
    own = "replace: {takings.money: sum(weeks_are_in_line.usual)}"
    (problem,) = problems(small_filing(tmp_path, RULES + IN_LINE, own, sales=SOUND))
    assert "no figure can depend on it" in problem.message


def test_a_value_far_from_the_one_beneath_is_flagged(tmp_path):
    folder = small_filing(tmp_path, RULES, "parameters:\n  price: {north: 2.50, south: 30}\n", sales=SOUND)
    (warning,) = problems(folder)
    assert warning.message == "Price (South Street) is $30. It is usually within 25% of the value that it replaces, $3."
    assert (warning.code, warning.position.line) == ("price", 6)
    assert [str(each.position) for each in problems(folder, set={"price.south": 3})] == ["--set price.south=3"]


def test_a_selection_far_from_the_calculated_figure_is_flagged(tmp_path):
    selection = "selections:\n  - {cell: takings.money, value: 150, reason: Agreed.}\n"
    (warning,) = problems(small_filing(tmp_path, RULES, selection, sales=SOUND))
    assert "(South Street) is selected as 150" in warning.message and "calculated 24" in warning.message
    accept = "accept: [{check: takings.money, where: {shop: south}, reason: A grant.}]"
    assert not problems(small_filing(tmp_path, RULES, selection + accept, sales=SOUND))


@pytest.mark.parametrize("kind", ["html", "xlsx"])
def test_reports_print_warnings_reasons_and_what_the_reader_did(tmp_path, monkeypatch, kind):
    def load_input(plan, table, read=steps.load_input):
        warnings = (Problem("a total is off", table.source.position(2), "", "warning", "total_agrees"),)
        return replace(read(plan, table), warnings=warnings, notes=("Multiplied by 12.",))

    monkeypatch.setattr(steps, "load_input", load_input)
    folder, out = small_filing(tmp_path, RULES + IN_LINE, ACCEPT, sales=SALES), tmp_path / f"report.{kind}"
    assert "a total is off" in cli("report", folder, "--out", out).stderr
    if kind == "html":
        text = out.read_text(encoding="utf-8")
    else:
        text = str([list(sheet.values) for sheet in openpyxl.load_workbook(out, data_only=True)])
    for words in ("1 warning has not been answered", "A total is off", "Reason: A wedding.", "Multiplied by 12."):
        assert words in text
    assert "sold 900 in week 2" in text and "data/sales.csv:3" in text and "SAY WHY" not in text
    both = ACCEPT + "  - {check: total_agrees, reason: Rounded.}\n"
    assert not problems(small_filing(tmp_path, RULES + IN_LINE, both, sales=SALES))


def test_diff_shows_the_warnings_that_a_change_brings(tmp_path):
    before, after, accepted = (
        ratewright.load(small_filing(tmp_path / name, RULES + IN_LINE, filing, sales=sales))
        for name, filing, sales in (("a", "", SOUND), ("b", "", SALES), ("c", ACCEPT, SALES))
    )
    assert "North Street sold 900" in ratewright.diff(before, after).to_markdown().partition("New warnings")[2]
    assert "New warnings" not in ratewright.diff(after, after).to_markdown()
    assert "A wedding." in ratewright.diff(after, accepted).to_markdown()
