"""Promises about every file in rules/methods/v1. Their rule tests run with `ratewright verify`."""

import re
import runpy

import pytest

from ratewright.project.documents.parser import as_list, read_yaml
from ratewright.validation.validator import validate
from support import ROOT, small_filing

METHODS = sorted(path for path in ROOT.glob("rules/methods/v1/*.yaml") if path.stem != "version")
LINE_OF_BUSINESS = re.compile(
    r"(?<![a-z])(auto|automobile|motor|car|vehicle|truck|driver|fleet|garage|garagekeeper|dealer|ttt|ppt|pip|otc"
    r"|collision|comprehensive|liability|bodily|physical.damage|homeowner|dwelling|property|fire|theft|wind|hail"
    r"|hurricane|earthquake|flood|worker|payroll|malpractice|marine|cyber|zone)s?(?![a-z])",
    re.IGNORECASE,
)
each_method = pytest.mark.parametrize("path", METHODS, ids=lambda path: path.stem)


def test_the_reference_is_current():
    page = runpy.run_path(str(ROOT / "docs/scripts/write_methods.py"))["page"]()
    is_current = (ROOT / "docs/reference/standard-methods.md").read_text(encoding="utf-8") == page
    assert is_current, "A method was added or changed. All you need do is run: python docs/scripts/write_methods.py"


@each_method
def test_a_method_has_no_word_of_a_line_of_business(path):
    assert not LINE_OF_BUSINESS.findall(path.read_text(encoding="utf-8"))


@each_method
def test_a_method_has_a_rule_test_that_says_where_its_answers_come_from(path):
    tests = path.with_name("tests") / path.name
    assert tests.is_file(), f"Write {tests.relative_to(ROOT)}."
    document = read_yaml(tests)
    picked = [
        name.rpartition("/")[2]
        for each in (document, *document["tests"])
        for name in (*as_list(each.get("parts")), *(use["method"] for use in each.get("uses", ())))
    ]
    assert path.stem in picked
    assert any("expect" in test for test in document["tests"])
    assert document.get("about"), "Say in `about` who published the answers, or how they were worked out."


@each_method
def test_the_line_in_the_reference_lacks_only_data_and_values(path, tmp_path):
    page = (ROOT / "docs/reference/standard-methods.md").read_text(encoding="utf-8")
    (line,) = re.findall(rf"uses:\n  - {{method: methods/v1/{path.stem}[,}}].*\n", page)
    line = re.sub(r"segment: \[KEY\]", "segment: [shop]", line).replace("KEY", "size")
    folder = small_filing(tmp_path, "keys: {shop: {label: Shop}, size: {label: Size}}", line)
    wanted = re.compile("no data file|no file|has no value|still to be supplied")
    assert not [each.message for each in validate(folder).problems if not wanted.search(each.message)]
