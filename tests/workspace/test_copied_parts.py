"""Shipped rule tests, in a workspace that has its own copy of a part."""

from ratewright.project.workspace import Workspace
from ratewright.verify.rule_tests import run_rule_tests
from support import ROOT, write_files

RULES = ROOT / "rules/commercial-auto/v1"


def failures(folder, lines):
    part = (RULES / "records/on-level.yaml").read_text(encoding="utf-8") + lines
    write_files(folder, {"rules/commercial-auto/v1/on-level.yaml": part, "states/XX/state.yaml": "format: 1\n"})
    return run_rule_tests(Workspace.around(folder), [RULES / "tests/on-level.yaml"]).failed


def test_a_copy_need_not_have_what_the_rules_gained_later(tmp_path):
    assert not failures(tmp_path, "replace: {mid_term_levels.change: 0}\n")


def test_a_copy_still_meets_the_other_tests(tmp_path):
    assert failures(tmp_path, "replace: {levels.change: 0}\n")
