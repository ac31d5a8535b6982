import shutil
from pathlib import Path

import pytest

import ratewright
from ratewright.project.workspace import LIBRARY
from support import MARYLAND, cell, cli, write_files

FILING = "states/XX/small/filing.yaml"
SALES = "states/XX/small/data/sales.csv"
RULES = "rules/small/v1/main.yaml"
FROZEN = Path("states/XX/small/frozen")
# Format 1, which every later release must still read.
STORED = {
    "index.yaml": "format: 1\ntables:\n  takings: [shop]\n  all_shops: []\n  takings.totals: []\n",
    "takings.csv": "shop,money\nnorth,190\nsouth,30\n",
    "all_shops.csv": "money\n220\n",
    "takings.totals.csv": "money\n220\n",
}


@pytest.fixture
def frozen(bakery):
    return write_files(FROZEN, STORED)


def test_freeze_writes_the_stored_format(bakery):
    assert cli("freeze", "XX/small").exit_code == 0
    lines = {path.name: path.read_text().splitlines(keepends=True) for path in FROZEN.iterdir()}
    assert {name: "".join(line for line in lines[name] if not line.startswith("#")) for name in lines} == STORED
    assert "XX/small: passed; 4 frozen figures compared" in cli("verify").stdout


@pytest.mark.parametrize(
    ("path", "old", "new", "message"),
    [
        (SALES, "100", "101", "takings.csv:2: takings north money: frozen as 190, now 192"),
        (SALES, "south,20\n", "", "takings south: this frozen row is no longer calculated"),
        (SALES, "south,20\n", "south,20\nwest,9\n", "takings west: this row is new"),
        (RULES, "value: 10", "value: 10.000000000001", "frozen as 30, now 29.999999999999"),
        (RULES, "sum(takings.money)", "blank", "frozen as 220, now blank"),
        (RULES, "all_shops", "every_shop", "all_shops is frozen, but is no longer calculated"),
        (RULES, "money", "cash", "takings.money is frozen, but is no longer calculated"),
        (RULES, "shop", "store", "takings no longer has the keys it was frozen with"),
        ("states/XX/state.yaml", "place\n", "place\nparameters: {rent: 11}\n", "frozen as 220, now 218"),
        (FROZEN / "takings.csv", "south,30\n", "", "takings south: this row is new"),
        (FROZEN / "takings.csv", "south,30\n", "south,31\nsouth,30\n", "takings.csv:4: this line is not as `freeze`"),
        (FROZEN / "takings.csv", "south,30", "south", "takings.csv:3: this line is not as `freeze`"),
        (FROZEN / "takings.csv", "south,30", "south,sNaN", "frozen as sNaN, now 30"),
        (FROZEN / "index.yaml", "  takings: [shop]\n", "", "this file is not in index.yaml"),
        (FROZEN / "index.yaml", "format: 1", "format: 2", "unknown format 2"),
        (FROZEN / "index.yaml", "all_shops", "../data/sales", "is not in the form"),
    ],
)
def test_any_edit_that_moves_a_frozen_result_fails(frozen, edit, path, old, new, message):
    edit(path, old, new)
    result = cli("verify")
    assert (result.exit_code, message in result.stdout) == (1, True), result.stdout


@pytest.mark.parametrize("name", STORED)
def test_a_missing_frozen_file_fails(frozen, name):
    (FROZEN / name).unlink()
    assert cli("verify").exit_code == 1


def test_wording_and_form_move_nothing(frozen, edit):
    edit(RULES, "label: Takings", "round: 2, label: Income")
    Path(SALES).write_text("Loaves,Shop\n20,south\n100.0,north\n")
    (FROZEN / "takings.csv").write_bytes(STORED["takings.csv"].replace("\n", "\r\n").encode())
    assert ratewright.load("XX/small").verify().problems == ()


def test_the_figure_beneath_a_selection_is_frozen_but_not_its_reason(bakery, edit):
    edit(FILING, "selections: [{cell: takings.money, value: 50, reason: Agreed.}]\n")
    cli("freeze", "XX/small")
    edit(FILING, "Agreed.", "Agreed with the shops.")
    assert cli("verify").exit_code == 0
    assert "money_calculated: frozen as 190, now 290" in cli("verify", "XX/small", "--set", "price=3").stdout


def test_a_new_column_or_exhibit_is_a_warning(frozen, edit):
    edit(FILING, "add:\n  columns: {takings: {half: money / 2}}\n  exhibits: {one: {title: One, columns: {n: '1'}}}\n")
    result = ratewright.load("XX/small").verify()
    assert [problem.severity for problem in result.problems] == ["warning", "warning"]


def test_freezing_again_accepts_a_change_and_says_what_it_touched(frozen, edit):
    edit(RULES, "all_shops", "every_shop")
    edit(SALES, "100", "101")
    assert "last frozen: takings, all_shops, takings.totals." in cli("freeze", "XX/small").stdout
    assert ratewright.load("XX/small").verify().problems == ()
    assert not (FROZEN / "all_shops.csv").exists()


def test_a_filing_that_fails_a_check_is_not_frozen(frozen, edit):
    edit(SALES, "south,20", "south,1")
    assert cli("freeze", "XX/small").exit_code == 1
    assert {path.name: path.read_text() for path in FROZEN.iterdir()} == STORED


def test_a_shipped_filing_is_not_frozen_from_another_workspace(bakery):
    result = cli("freeze", MARYLAND)
    assert (result.exit_code, "ships with Ratewright" in result.stderr) == (2, True)


def test_a_v2_of_one_rule_lives_beside_v1(tmp_path, monkeypatch, edit):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(LIBRARY / "states" / MARYLAND, f"states/{MARYLAND}", ignore=shutil.ignore_patterns("frozen"))
    cli("freeze", MARYLAND)
    rule = (LIBRARY / "rules/commercial-auto/v1/statewide/credibility.yaml").read_text(encoding="utf-8")
    changed = rule.replace("floor(sqrt(claims / standard), credibility_step)", "round(sqrt(claims / standard), 2)")
    files = {
        "rules/commercial-auto/v2/version.yaml": "format: 1\nbased_on: commercial-auto/v1\n",
        "rules/commercial-auto/v2/credibility.yaml": changed,
        "states/MD/next/filing.yaml": f"format: 1\ntitle: Next\nbased_on: {MARYLAND}\nrules: commercial-auto/v2\n",
    }
    write_files(tmp_path, files)

    def credibility(filing):
        return cell(ratewright.load(filing), "indication", "credibility", class_="ppt", coverage="liability")

    assert (credibility(MARYLAND), credibility("MD/next")) == ("0.65", "0.69")  # √(5,507 ÷ 11,500) = 0.692
    assert ratewright.load(MARYLAND).verify().problems == ()

    write_files(tmp_path, {"rules/commercial-auto/v1/credibility.yaml": changed})
    messages = [problem.message for problem in ratewright.load(MARYLAND).verify().problems]
    assert "indication ppt liability credibility: frozen as 0.65, now 0.69" in messages


@pytest.mark.parametrize(("least", "is_named"), [(0, True), (1000, False)])
def test_an_exhibit_that_the_rules_gain_is_named_only_if_it_has_rows(frozen, least, is_named):
    gained = (
        f"  busy: {{title: Busy, rows: {{from: takings, where: money > {least}}}, key: [shop], columns: {{x: 1}}}}\n"
    )
    Path(RULES).write_text(Path(RULES).read_text().replace("exhibits:\n", f"exhibits:\n{gained}"))
    result = cli("verify")
    assert result.exit_code == 0 and ("not compared: busy" in result.output) == is_named
