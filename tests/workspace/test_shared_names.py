"""Names that two authors share: lines of business in one state, and users with the shipped rules."""

import pytest

import ratewright
from ratewright import RatewrightError
from ratewright.language.functions import FUNCTIONS
from ratewright.plan.layers import name_conflicts
from ratewright.project import workspace
from support import ROOT, cell, small_filing, write_files

OUT = "parameters: {rate: {label: Rate, value: 1}}\nexhibits: {out: {title: Out, columns: {x: rate}}}\n"
SHIPPED = """
format: 1
title: Shipped
keys:
  size: {label: Size, codes: {big: Big}}
parameters:
  old: {label: Old, value: 1}
  bonus: {label: Bonus, key: [size], values: {big: 10}}
formulas:
  twice: {takes: [a], formula: 2 * a}
exhibits:
  pay:
    title: Pay
    rows: bonus
    key: [size]
    columns: {extra: 100, total: 'twice(at(bonus, size="big")) + extra + gained(-old)'}
checks:
  is_paid: {title: Paid, holds: sum(pay.total) == 121, message: Wrong}
"""
OWN = """
format: 1
title: Stored
rules: line/v1
parts: [main]
add:
  keys: {size: {label: Size, type: integer}}
  parameters: {bonus: {label: Bonus, key: [size], values: {1: 3}}}
  formulas: {twice: {formula: 7}, gained: {formula: 1000}}
  columns: {pay: {extra: 5}}
  exhibits:
    mine: {title: Mine, rows: bonus, key: [size], columns: {x: 'bonus + twice() + gained() + sum(pay.extra, by=[])'}}
  checks: {is_paid: {title: Mine, holds: 1 == 1, message: Wrong}}
parameters: {bonus: {1: 4}}
"""


def test_a_shipped_state_serves_a_filing_on_other_rules(tmp_path):
    small_filing(tmp_path, OUT)
    write_files(tmp_path, {"states/MD/home/filing.yaml": "format: 1\ntitle: Home\nrules: small/v1\nparts: [main]\n"})
    assert cell(ratewright.load(tmp_path / "states/MD/home"), "out", "x") == "1"

    state = (ROOT / "states/MD/state.yaml").read_text(encoding="utf-8")
    write_files(tmp_path, {"states/MD/state.yaml": state.replace("liability_system", "liability_sytem")})
    with pytest.raises(RatewrightError, match="unknown parameter 'liability_sytem'"):
        ratewright.load(tmp_path / "states/MD/home")


def test_a_filing_cannot_set_a_parameter_of_other_rules(tmp_path):
    with pytest.raises(RatewrightError, match="unknown parameter 'liability_system'"):
        ratewright.load(small_filing(tmp_path, OUT, "parameters: {liability_system: tort}"))


def test_a_state_can_speak_to_one_line_alone(tmp_path):
    def rate(sections):
        folder = small_filing(tmp_path, OUT)
        write_files(tmp_path, {"states/XX/state.yaml": f"format: 1\nname: Place\nfor_rules: {{{sections}}}\n"})
        return cell(ratewright.load(folder), "out", "x")

    assert rate("small: {parameters: {rate: 2}}, commercial-auto/v1: {parameters: {rate: 3}}") == "2"
    with pytest.raises(RatewrightError, match="unknown rules 'smal'"):
        rate("smal: {parameters: {rate: 2}}")


@pytest.fixture
def library(tmp_path, monkeypatch):
    """Made-up shipped rules, whose first release had only `old`, `pay` and `pay.total`."""
    first = "table: old pay\ncolumn pay: total\n"
    root = write_files(
        tmp_path / "library", {"rules/line/v1/main.yaml": SHIPPED, "rules/line/v1/first-names.txt": first}
    )
    for module in (workspace, name_conflicts):
        monkeypatch.setattr(module, "LIBRARY", root)
    monkeypatch.setitem(FUNCTIONS, "gained", FUNCTIONS["abs"])

    def filing(text, **files):
        files |= {"states/XX/state.yaml": "format: 1\nname: Place\n", "states/XX/a/filing.yaml": text}
        return ratewright.load(write_files(tmp_path / "own", files) / "states/XX/a")

    return filing


def test_names_that_the_shipped_rules_gain_stay_the_users(library):
    filing = library(OWN)
    assert cell(filing, "mine", "x") == "1016"
    assert cell(filing, "pay", "total") == "121"
    assert cell(filing, "pay", "shipped_extra", shipped_size="big") == "100"
    assert not filing.failed_checks()


def test_a_name_that_was_always_shipped_cannot_be_declared_again(library):
    with pytest.raises(RatewrightError, match="'old' is declared twice"):
        library(OWN.replace("parameters: {bonus: {label", "parameters: {old: {label: Old}, bonus: {label"))


def test_a_part_in_a_folder_is_replaced_by_its_old_path_or_its_new(library, tmp_path):
    part = "format: 1\ntitle: Part\n" + OUT
    version = "format: 1\nfolders: [deep]\n"
    write_files(tmp_path / "library", {"rules/line/v1/version.yaml": version, "rules/line/v1/deep/part.yaml": part})
    picks = "format: 1\ntitle: Own\nrules: line/v1\nparts: [part]\n"

    def rate(path, value):
        return cell(
            library(picks, **{f"rules/line/v1/{path}": part.replace("value: 1", f"value: {value}")}), "out", "x"
        )

    assert rate("backup/part.yaml", 2) == "1"
    assert rate("part.yaml", 3) == "3"
    with pytest.raises(RatewrightError, match="two parts named 'part'"):
        rate("deep/part.yaml", 4)
    (tmp_path / "own/rules/line/v1/part.yaml").unlink()
    assert rate("deep/part.yaml", 4) == "4"
