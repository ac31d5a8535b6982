import json
import os
import shutil
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest

import ratewright
from ratewright.differences.api import diff, diff_base
from support import AMENDED, FIRST_FILED, MARYLAND, ROOT, cell, cli, small_filing, write_files

FILING = "states/XX/small/filing.yaml"
SALES = "states/XX/small/data/sales.csv"
RULES = "rules/small/v1/main.yaml"


def since_head():
    return {each["after"] or each["before"]: each for each in diff_base("HEAD").to_dict()["filings"]}


def effects(filing):
    return {each["name"]: each["effect"] for each in filing["effects"]}


def test_edits_their_own_effects_and_the_moves(bakery, commit, edit):
    commit()
    edit(FILING, "parameters: {price: 3, rent: 15}\n")
    edit(SALES, "south,20", "south,30\nwest,10")
    filing = since_head()["XX/small"]
    assert [tuple(change.values()) for change in filing["changes"]] == [
        ("parameter", "price", "", "2", "3", f"{FILING}:5"),
        ("parameter", "rent", "", "10", "15", f"{FILING}:5"),
        ("data", "sales.loaves", "south", "20", "30", f"{SALES}:3"),
        ("data", "sales", "west", None, "10", f"{SALES}:4"),
    ]
    assert list(effects(filing).items()) == [("price", "120"), ("sales", "30"), ("rent", "-10")]
    assert [side["value"] for side in filing["headline"].values()] == ["220", "375"]
    rows = [(move["key"].get("shop"), move["status"], *move["columns"]["money"].values()) for move in filing["moves"]]
    assert rows[1:] == [
        ("south", "moved", "30", "75", "1.5"),
        ("north", "moved", "190", "285", "0.5"),
        ("west", "added", None, "15", None),
    ]
    lines = [" ".join(line.split()) for line in cli("diff", "--base", "HEAD").stdout.splitlines()]
    assert {"south $30 → $75 +150.0%", "price (parameter) +$120", "Their interplay, and all else +$15"} <= set(lines)


def test_a_shared_rule_lists_every_filing_that_it_moves(bakery, commit, edit):
    for name in ("same", "own-rent", "gone"):
        shutil.copytree("states/XX/small", f"states/XX/{name}")
    edit("states/XX/own-rent/filing.yaml", "parameters: {rent: 5}\n")
    commit()
    edit(RULES, "value: 10", "value: 12")
    shutil.move("states/XX/gone", "states/XX/fresh")
    statuses = {name[3:]: filing["status"] for name, filing in since_head().items()}
    assert statuses == {"fresh": "added", "gone": "removed", "own-rent": "unchanged", "same": "moved", "small": "moved"}
    assert diff_base("HEAD", ["XX/same"]).moved == ["XX/same"]


def test_a_formula_and_a_selection_have_their_own_effects(bakery, commit, edit):
    commit()
    edit(RULES, "sum(takings.money)", "sum(takings.money) - 1")
    edit(FILING, "selections: [{cell: takings.money, when: shop == 'south', value: 50, reason: Agreed.}]\n")
    filing = since_head()["XX/small"]
    assert [(change["kind"], change["after"]) for change in filing["changes"]] == [
        ("formula", "sum(takings.money) - 1"),
        ("selection", "50 (Agreed.)"),
    ]
    assert effects(filing) == {"takings.money": "20", "all_shops.money": "-1"}


def test_the_same_values_in_another_form_are_no_change(bakery, commit, edit):
    commit()
    edit(FILING, "parameters: {price: $2.00}\n")
    Path(SALES).unlink()
    Path(SALES).with_suffix(".tsv").write_text("Loaves\tShop\n20\tsouth\n100\tnorth\n", encoding="utf-16")
    assert "1 filing unchanged." in cli("diff", "--base", "HEAD").stdout


@pytest.mark.parametrize(
    ("amounts", "expected"),
    [
        ([20, 20, 30], [("slips", "2", "10", None)]),
        ([5, 10, 20, 20, 30], [("slips", "2", None, "5")]),
        ([10, 20, 30], [("slips", "4", "20", None)]),
        ([10, 20, 20, 31], [("slips.amount", "5", "30", "31")]),
        ([30, 20, 10, 20], []),
    ],
)
def test_a_record_that_only_moves_to_another_row_is_no_change(tmp_path, amounts, expected):
    rules = "inputs: {slips: {title: Slips, records: yes, columns: {amount: {label: Amount}}}}"
    folder = small_filing(tmp_path, rules, slips="amount\n10\n20\n20\n30\n")
    write_files(tmp_path, {"other/slips.csv": "\n".join(map(str, ["amount", *amounts]))})
    (filing,) = diff(ratewright.load(folder), ratewright.load(folder, data=tmp_path / "other")).to_dict()["filings"]
    assert [tuple(change.values())[1:5] for change in filing["changes"]] == expected


def test_a_filing_that_cannot_be_calculated_fails_only_on_the_later_side(bakery, commit, edit):
    commit()
    edit(SALES, "100", "lots")
    result = cli("diff", "--base", "HEAD", "--format", "markdown")
    assert (result.exit_code, f"`{SALES}:2:` column 'loaves'" in result.stdout) == (1, True)
    commit()
    edit(SALES, "lots", "1")
    result = cli("diff", "--base", "HEAD")
    assert (result.exit_code, "could not be calculated before" in result.stdout) == (0, True)
    assert "north loses money" in result.stdout


def test_a_workspace_below_the_top_of_its_repository(bakery, commit, edit, monkeypatch):
    monkeypatch.chdir(bakery.parent)
    commit()
    edit(bakery / RULES, "value: 2}", "value: 3}")
    monkeypatch.chdir(bakery / "states/XX")
    assert effects(since_head()["XX/small"]) == {"price": "120"}


@pytest.mark.slow
def test_the_base_has_its_own_rules_where_the_workspace_is_also_the_library(tmp_path, monkeypatch, commit, edit):
    checkout = tmp_path / "checkout"
    for folder in ("engine", "rules", "schemas", "states/SC"):
        shutil.copytree(ROOT / folder, checkout / folder)
    monkeypatch.chdir(checkout)
    commit()
    edit("rules/commercial-auto/v1/statewide/expenses.yaml", "pd: 1.100", "pd: 1.200")
    # A file that the ref lacks must not be found in the working tree instead.
    write_files(checkout, {"rules/commercial-auto/v1/plausibility/pip.yaml": "format: 1\n"})
    command = [sys.executable, "-m", "ratewright", "diff", "--base", "HEAD", FIRST_FILED, "--format", "json"]
    done = subprocess.run(command, env=os.environ | {"PYTHONPATH": "engine"}, capture_output=True, check=True)
    (filing,) = json.loads(done.stdout)["filings"]
    assert [tuple(change.values())[1:5] for change in filing["changes"]] == [("lae_factor", "pd", "1.100", "1.200")]
    assert filing["status"] == "moved"


@pytest.mark.slow
def test_a_parameters_effect_is_what_setting_it_alone_gives():
    def total(settings):
        return Decimal(cell(ratewright.load(MARYLAND, set=settings), "summary", "filed_change", group="total"))

    both = {"lae_factor.bi": "1.2", "full_standard.ttt.liability": "40000"}
    (filing,) = diff(ratewright.load(MARYLAND), ratewright.load(MARYLAND, set=both)).to_dict()["filings"]
    before = Decimal(filing["headline"]["before"]["value"])
    for name, value in both.items():
        alone = total({name: value}) - before
        assert alone and abs(Decimal(effects(filing)[name.split(".")[0]]) - alone) < Decimal("1e-11")
    sizes = [
        abs(Decimal(m["columns"]["loss_cost"]["move"]))
        for m in filing["moves"]
        if m["exhibit"] == "loss_costs"
        if "loss_cost" in m["columns"]
    ]
    assert len(sizes) > 50 and sizes == sorted(sizes, reverse=True)


@pytest.mark.slow
def test_an_amendment_against_the_first_filing():
    result = cli("diff", FIRST_FILED, AMENDED, "--format", "markdown")
    assert result.exit_code == 0
    assert "+39.9% → +11.9%" in result.stdout
    assert "| indication.filed_change (selection) | -27.95 points |" in result.stdout
    assert "| caps | (none) | used |" in result.stdout


@pytest.mark.slow
def test_a_parameter_that_is_solved_for_is_solved_again_for_each_effect():
    solved = ROOT / "examples/sc-solved-to-cap"
    after = ratewright.load(solved, set={"overall_cap.state": "15%"})
    (filing,) = diff(ratewright.load(solved), after).to_dict()["filings"]
    assert Decimal("0.025") < Decimal(effects(filing)["overall_cap"]) < Decimal("0.035")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["XX/small"], "nothing to compare with"),
        (["--base", "nowhere"], "git has no commit 'nowhere'"),
        (["--base=--output=written"], "git has no commit '--output=written'"),
        (["--base", ""], "git has no commit ''"),
        (["--base", "HEAD", "--set", "price=3"], "cannot be used with --base"),
    ],
)
def test_a_request_that_cannot_be_met(bakery, commit, git, arguments, message):
    commit()
    result = cli("diff", *arguments)
    assert (result.exit_code, message in result.stderr) == (2, True)
    assert git("status", "--porcelain") == ""


def test_base_needs_a_repository(bakery, git):
    git("--version")
    assert "not in a git repository" in cli("diff", "--base", "HEAD").stderr
