import json
import random
import shutil
from pathlib import Path

import pytest

from ratewright.validation.validator import validate
from support import MARYLAND, ROOT, cli, write_files

FILING = "states/XX/small/filing.yaml"
SALES = "states/XX/small/data/sales.csv"
RULES = "rules/small/v1/main.yaml"


def found(*paths):
    return [f"{problem.position}: {problem.message}" for problem in validate(*paths).problems]


def assert_found(problems, *expected):
    assert len(problems) == len(expected), problems
    assert all(words in problem for words, problem in zip(expected, problems, strict=True)), problems


def copy_filing(name, text=""):
    shutil.copytree("states/XX/small", f"states/XX/{name}")
    with open(f"states/XX/{name}/filing.yaml", "a") as file:
        file.write(text)


@pytest.mark.slow
def test_this_repository_is_valid(monkeypatch):
    monkeypatch.chdir(ROOT)
    result = validate()
    assert result.problems == ()
    assert MARYLAND in result.filings


def test_one_pass_finds_mistakes_of_every_stage_and_none_of_their_consequences(tmp_path, monkeypatch, edit):
    shutil.copytree(ROOT / "states/MD", tmp_path / "states/MD", ignore=shutil.ignore_patterns("frozen"))
    monkeypatch.chdir(tmp_path / "states" / MARYLAND)
    edit("filing.yaml", "status: filed", "status: aproved\nfiled: 2021-03-01")
    edit("filing.yaml", "summary,", "summry,")
    edit("filing.yaml", "pip_trend_after_cap:", "pip_trend_aftr_cap:")
    idle = "  - {cell: indication.filed_change, where: {class: taxi}, value: 3%, reason: None are reviewed.}"
    edit("filing.yaml", "    reason: Held below the indication for stability.", idle)
    edit("filing.yaml", "notes:", "note:")
    edit("data/losses.csv", "25391483", "-4")
    edit("data/territory_experience.csv", "4052", "many")
    edit("data/wind_water.csv", "12934,2469353", "2469354,2469353")
    Path("data/trend_claims.csv").rename("data/trend_claim.csv")
    Path("data/state_triangles.csv").unlink()
    assert_found(
        sorted(found(MARYLAND), key=lambda problem: "check '" in problem),
        "data/losses.csv:2:5: column 'losses': -4 is out of range",
        "data/territory_experience.csv:3:7: column 'claims'",
        "no input is named 'trend_claim'",
        "state_triangles is still to be supplied",
        "'aproved' is not a choice",
        "effective 2021-02-01 is before filed 2021-03-01",
        "has no part 'summry'",
        "unknown parameter 'pip_trend_aftr_cap'",
        "has no 'reason'",
        "no cell of indication.filed_change matches",
        "unknown key 'note'",
        "check 'wind_is_part_of_total' failed",
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("parameters: {price: 200}", "out of range"),
        ("parameters: {prise: 5}", "unknown parameter 'prise'"),
        ("parameter: {price: 5}", "unknown key 'parameter'"),
        ("price: 5", "unknown key 'price'"),
        ("parameters: [{price: 5}]", "should be `name: value` lines"),
        ("selections: [{cell: takings.money, value: 5}]", "has no 'reason'"),
        ("selections: [{cell: taking.money, value: 5, reason: Set.}]", "unknown exhibit 'taking'"),
        ("replace: {takings.money: sales.loafs}", "no column 'loafs'"),
        ("replace: {takings.money: all_shops.money}", "a circle of formulas"),
    ],
)
def test_a_check_does_not_fail_for_want_of_a_decision_that_has_a_mistake(bakery, edit, text, message):
    edit(SALES, "south,20", "south,4")
    assert_found(found(), "check 'shops_pay' failed")
    edit(FILING, text + "\n")
    assert_found(found(), message)


def test_a_check_that_a_mistake_does_not_touch_is_still_reported(bakery, edit):
    edit(SALES, "south,20", "south,4")
    edit(FILING, "status: done\nreplace: {all_shops.money: 1 +}\n")
    assert_found(found(), "check 'shops_pay' failed", "'done' is not a choice", "filing.yaml:6")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("shop: {label: Shop}", "shop: {label: Shop, type: word}", "'word' is not a choice"),
        ("    title: Loaves sold\n", "", "'sales' has no 'title'"),
        ("price: {label: Price,", "price: {label: Price, colour: red,", "unknown key 'colour'"),
        ("role: manual", "role: page", "'page' is not a choice"),
        ("formula: sales.loaves", "formla: sales.loaves", "unknown key 'formla'"),
        ("    columns:\n      loaves: {", "  columns:\n      buns: {label: B}\n      loaves: {", "none of the keys"),
        ("exhibits:", "exibits:", "unknown key 'exibits'"),
        ("sales.loaves * price", "sales.loaves * prise", "unknown name 'prise'"),
        ("sales.loaves * price", "sales.loaves / 0", "cannot calculate takings.money"),
    ],
)
def test_a_mistake_in_a_shared_rule_is_reported_once(bakery, edit, old, new, message):
    copy_filing("other")
    edit("states/XX/other/data/sales.csv", "north", "east")
    edit(RULES, old, new)
    assert_found(found(), message)


def test_a_wrong_name_in_a_named_formula_is_reported_where_it_is_written(bakery, edit):
    edit(FILING, "replace: {takings.money: cost(1), all_shops.money: cost(2)}\nadd:\n  formulas:\n")
    edit(FILING, "    cost: {takes: n, formula: n * prise}\n")
    assert_found(found(), "filing.yaml:8:31: unknown name 'prise'")


def test_a_renamed_key_is_one_mistake(bakery, edit):
    edit(FILING, "add: {parameters: {staff: {label: Staff, key: shop}}}\n")
    edit(RULES, "  shop: {label", "  shops: {label")
    (problem,) = validate().problems
    assert (problem.message, "3 more places" in problem.hint) == ("unknown key 'shop'", True)


def test_a_table_that_is_read_is_not_missing_for_a_mistake_beneath_it(bakery, edit):
    reader = "format: 1\ntitle: R\nrules: small/v1\nreads: [{from: XX/small, tables: takings}]\n"
    write_files(bakery, {"states/XX/reader/filing.yaml": reader})
    edit(RULES, "shop: {label: Shop}", "shop: {label: Shop, digits: two}")
    assert_found(found("XX/reader"), "'two' is not in the form")


def test_a_shared_check_names_the_filings_that_fail_it(bakery, edit):
    copy_filing("other", "parameters: {rent: 50}\n")
    (problem,) = validate().problems
    assert problem.hint.endswith("Found in XX/other.")


def test_what_a_filing_lacks_is_not_repeated_for_its_amendment(bakery):
    write_files(bakery, {"states/XX/later/filing.yaml": "format: 1\ntitle: Later\namends: XX/small\n"})
    Path(SALES).unlink()
    assert_found(found(), "states/XX/small/filing.yaml:1: sales is still to be supplied")
    assert_found(found("XX/later"), "states/XX/later/filing.yaml:1: sales is still to be supplied")


@pytest.mark.parametrize(
    ("path", "filings"),
    [
        ("XX/small", ["small"]),
        ("states/XX/small", ["small"]),
        (FILING, ["small", "later"]),
        (SALES, ["small", "later"]),
        ("states/XX/state.yaml", ["later", "other", "small"]),
        (RULES, ["later", "other", "small"]),
        ("rules", ["later", "other", "small"]),
        ("states/XX/other/data", ["other"]),
        (".", ["later", "other", "small"]),
    ],
)
def test_a_path_brings_in_the_filings_that_use_it(bakery, path, filings):
    copy_filing("other")
    write_files(bakery, {"states/XX/later/filing.yaml": "format: 1\ntitle: Later\nbased_on: XX/small\n"})
    assert validate(path).filings == tuple(f"XX/{name}" for name in filings)


def test_a_workspace_can_be_named_from_outside(bakery, monkeypatch, edit):
    edit(SALES, "100", "lots")
    monkeypatch.chdir(bakery.parent)
    assert_found(found("bakery"), "bakery/states/XX/small/data/sales.csv:2:2")
    assert cli("validate").exit_code == 2


@pytest.mark.parametrize("path", ["XX/smal", "nowhere.yaml", "notes.txt", "empty"])
def test_a_path_that_means_nothing_cannot_pass(bakery, path):
    write_files(bakery, {"notes.txt": "Hello\n", "empty/notes.txt": "Hello\n"})
    assert cli("validate", path).exit_code == 2


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        (
            "rules/small/v1/extra.yaml",
            "format: 1\ntitle: Extra\nneeds: [main]\nreplace: {takings.money: prise}\n",
            "unknown name 'prise'",
        ),
        ("rules/small/v2/version.yaml", "format: 1\nbased_on: small/v0\n", "unknown version of the rules"),
        (
            "rules/small/reviews/one/review.yaml",
            "format: 1\ntitle: One\nrules: small/v1\nparameters: {price: 99}\n",
            "99 is out of range",
        ),
        (
            "rules/small/v1/tests/main.yaml",
            "format: 1\nparts: [main]\ntests:\n  - {name: One, failed_checks: shops_play}\n",
            "unknown table 'shops_play'",
        ),
        ("states/YY/state.yaml", "format: 1\nname: Other\nparameters: {prise: 3}\n", "unknown parameter 'prise'"),
        ("states/XX/other/filing.yml", "format: 1\n", "nothing reads a file of this name"),
        ("states/XX/filing.yaml", "format: 1\n", "nothing reads a file of this name"),
        ("states/XX/other/data/sales.csv", "shop,loaves\n", "there is data here, but no filing.yaml"),
    ],
)
def test_files_that_no_filing_uses_are_checked(bakery, name, text, message):
    write_files(bakery, {name: text})
    assert_found(found(), message)
    assert_found(found(name), message)


def test_a_part_in_a_folder_is_checked_if_its_version_lists_the_folder(bakery):
    part = "format: 1\ntitle: More\nneeds: [mian]\n"
    files = {"version.yaml": "format: 1\nfolders: [shops]\n", "shops/more.yaml": part, "stalls/most.yaml": part}
    write_files(bakery / "rules/small/v1", files)
    assert_found(found(), "small/v1 has no part 'mian'", "stalls/most.yaml: nothing reads")


def test_a_method_with_no_plain_form_is_checked_as_its_tests_use_it(bakery, edit):
    method = "rules/methods/v1/minimum-bias.yaml"
    names = [method, method.replace("v1/", "v1/tests/")]
    write_files(bakery, {name: (ROOT / name).read_text(encoding="utf-8") for name in names})
    assert found(method) == []
    edit(method, "premium: cells.premium", "premium: cells.premum")
    assert [problem for problem in found(method) if "premum" in problem]


APPROVED = "program: Bread\nstatus: approved\neffective: 2021-01-01\n"


@pytest.mark.parametrize(
    ("text", "messages"),
    [
        (APPROVED, ["XX/other and XX/small are both in force from 2021-01-01"]),
        (APPROVED + "based_on: XX/small\n", ["both in force"]),
        (APPROVED + "amends: XX/small\n", []),
        (APPROVED + "adopts: XX/small\n", []),
        (APPROVED.replace("2021", "2022"), []),
        (APPROVED.replace("Bread", "Cakes"), []),
        (APPROVED.replace("approved", "draft"), []),
        (APPROVED.replace("2021", "2020"), ["XX/old and XX/other are both in force from 2020-01-01"]),
        ("filed: 2021-02-01\napproved: 2021-01-31\n", ["approved 2021-01-31 is before filed 2021-02-01"]),
        ("amends: XX/small\nfiled: 2020-05-31\n", ["filed 2020-05-31 is before XX/small was filed, 2020-06-01"]),
    ],
)
def test_dates_and_what_is_in_force(bakery, edit, text, messages):
    copy_filing("other", text)
    edit(FILING, APPROVED + "filed: 2020-06-01\n")
    edit("states/XX/state.yaml", "history: [{id: old, program: Bread, effective: 2020-01-01}]\n")
    assert_found([problem for problem in found() if "no frozen results" not in problem], *messages)


def test_approval_after_the_effective_date_is_only_a_warning(bakery, edit):
    edit(FILING, APPROVED + "approved: 2021-02-01\n")
    cli("freeze", "XX/small")
    result = cli("validate")
    assert result.exit_code == 0
    assert "warning: " in result.stdout
    assert "no problems, 1 warning" in result.stdout


def test_a_states_history_is_checked(bakery, edit):
    entries = (
        "[{id: a, program: P, effective: 2020-02-30}, {id: a, program: P, effective: 2021-01-01, filed_change: 4}]"
    )
    edit("states/XX/state.yaml", f"history: {entries}\n")
    assert_found(found(), "2020-02-30", "'a' is in the history twice", "no percent sign")


def test_json_and_annotations(bakery, edit):
    edit(FILING, "parameters:\n  prise: 5\n")
    result = cli("validate", "--format", "json")
    assert result.exit_code == 1
    problem = {"severity": "error", "file": FILING, "sheet": None, "line": 6, "column": 3}
    problem |= {"message": "unknown parameter 'prise'", "hint": "Did you mean 'price'?", "code": "name.unknown"}
    assert json.loads(result.stdout) == {"format": 1, "passed": False, "filings": ["XX/small"], "problems": [problem]}
    annotation = f"::error file={FILING},line=6,col=3::{FILING}:6:3: unknown parameter 'prise'%0ADid you mean 'price'?"
    assert cli("validate", "--format", "github").stdout.splitlines()[0] == annotation


def test_a_part_that_is_only_needed_still_takes_its_place_in_the_order(bakery, edit):
    files = {
        "version.yaml": "format: 1\norder: [main, halves, all]\n",
        "halves.yaml": "format: 1\ntitle: H\nchecked_with: [all]\nadd: {columns: {takings: {half: money / 2}}}\n",
        "all.yaml": "format: 1\ntitle: All\nneeds: [halves, main]\n",
    }
    write_files(bakery / "rules/small/v1", files)
    assert found() == []


def test_what_ifs_are_validated(bakery):
    assert "shops_pay" in cli("validate", "XX/small", "--set", "rent=50").stdout
    assert cli("validate", "--set", "rent=50").exit_code == 2


@pytest.mark.slow
def test_files_with_several_random_mistakes_never_give_a_traceback(bakery, edit):
    edit(FILING, "status: draft\nparameters:\n  rent: 5\nselections:\n  - cell: takings.money\n")
    edit(FILING, "    where: {shop: north}\n    when: money > 1\n    value: 5\n    reason: Set.\n")
    chance = random.Random(1)
    texts = {path: Path(path).read_text().splitlines() for path in (FILING, RULES)}
    spoilers = [
        lambda line: "",
        lambda line: line.replace("e", "", 1),
        lambda line: line.partition(":")[0] + ":",
        lambda line: line.partition(":")[0] + ": [x]",
        lambda line: line.partition(":")[0] + ": {x: y}",
        lambda line: line.removeprefix("  "),
    ]
    failed = 0
    for _ in range(150):
        spoilt = {path: list(lines) for path, lines in texts.items()}
        for lines in chance.choices(list(spoilt.values()), k=2):
            place = chance.randrange(len(lines))
            lines[place] = chance.choice(spoilers)(lines[place])
        for path, lines in spoilt.items():
            Path(path).write_text("\n".join(lines) + "\n")
        problems = validate().problems
        assert all(problem.position for problem in problems)
        assert problems or cli("run", "XX/small").exit_code == 0
        failed += bool(problems)
    assert failed > 100


@pytest.mark.parametrize(("territory", "severities"), [("101", []), ("999", ["warning"])])
def test_a_headline_that_matches_no_row_is_a_warning(tmp_path, territory, severities):
    where = f"{{class: ttt, coverage: liability, territory: {territory}}}"
    text = f"format: 1\ntitle: Trial\namends: {MARYLAND}\nheadline: {{cell: loss_costs.loss_cost, where: {where}}}\n"
    write_files(tmp_path, {"states/MD/trial/filing.yaml": text})
    problems = validate(tmp_path / "states/MD/trial").problems
    assert [each.severity for each in problems] == severities
    assert all("no row for the headline" in each.message and each.position.line == 4 for each in problems)
