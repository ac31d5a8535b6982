"""Every problem has a code, and nothing depends on how a message is worded."""

import ast
import json
import pickle

import pytest

from ratewright import Problem, RatewrightError, load
from ratewright.problem_codes import GENERAL_CODES, MADE_BY, code_of_module, unknown_name
from support import ROOT, cli
from test_structure import MODULES

MAKERS = ("Problem", "invalid", "cannot_run")
TEXT_TESTS = ("startswith", "endswith", "partition", "rpartition", "find", "index", "search", "match", "fullmatch")


def module_name(path):
    return ".".join(["ratewright", *path.with_suffix("").parts])


def calls(tree):
    return [node for node in ast.walk(tree) if isinstance(node, ast.Call)]


def test_every_module_that_makes_a_problem_has_a_code():
    makers = {
        module_name(path)
        for path, tree in MODULES.items()
        for name in (ast.unparse(call.func) for call in calls(tree))
        if name in MAKERS or name.endswith(("problems.add", "loose.add"))
    }
    assert len(makers) > 50
    assert [name for name in makers if not code_of_module(name)] == ["ratewright.problems"]


def test_codes_are_listed_for_modules_that_exist_and_in_the_manual():
    listed = " ".join(MADE_BY.values()).split()
    assert len(listed) == len(set(listed))
    assert not {f"ratewright.{name}" for name in listed} - {module_name(p).removesuffix(".__init__") for p in MODULES}
    manual = (ROOT / "docs/reference/problem-codes.md").read_text(encoding="utf-8")
    assert not [code for code in GENERAL_CODES if f"`{code}`" not in manual]


def test_nothing_searches_the_words_of_a_problem():
    def searched(tree):
        for node in ast.walk(tree):
            if isinstance(node, ast.Compare) and isinstance(node.ops[0], ast.In | ast.NotIn):
                yield node.comparators[0]
            elif isinstance(node, ast.Call) and getattr(node.func, "attr", "") in TEXT_TESTS:
                yield from (node.func.value, *node.args)

    found = {
        (path.as_posix(), ast.unparse(node))
        for path, tree in MODULES.items()
        for node in searched(tree)
        if getattr(node, "attr", "") in ("message", "hint", "cause") and not ast.unparse(node).startswith("remark.")
    }
    # A rule test's `error:` is the user's own search, and a problem sees that it does not repeat a line of its hint.
    assert found == {("verify/rule_tests.py", "problem.message"), ("problems.py", "self.hint")}


def test_a_program_makes_a_problem_as_it_always_could():
    problem = Problem("too hot", None, "Wait.", "warning")
    assert (str(problem), problem.severity, problem.code) == ("too hot\nWait.", "warning", "")


def test_a_code_and_its_subjects_pass_between_processes():
    problem = pickle.loads(pickle.dumps(Problem(pickle.loads(pickle.dumps(unknown_name("table", "pears"))))))
    assert (problem.message, problem.code, problem.subjects) == ("unknown table 'pears'", "name.unknown", ("pears",))


def test_json_and_errors_give_the_code(tmp_path):
    folder = tmp_path / "states/XX/autumn"
    folder.mkdir(parents=True)
    (folder / "filing.yaml").write_text("format: 1\ntitle: [\n")
    (told,) = json.loads(cli("validate", str(folder), "--format", "json").stdout)["problems"]
    assert told["code"] == "yaml.syntax"
    assert "check" not in told
    with pytest.raises(RatewrightError) as raised:
        load(folder)
    assert [problem.code for problem in raised.value.problems] == ["yaml.syntax"]
