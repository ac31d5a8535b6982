"""Promises about the project as a whole."""

import re

import yaml

import ratewright
from ratewright.project.documents.parser import read_yaml
from support import ROOT

NOT_PARTS = ("tests", "plausibility", "candidates", "manual-pages", "memorandum")
RULES = sorted(path for path in ROOT.glob("rules/*/v*/**/*.yaml") if path.parent.name not in NOT_PARTS)


def test_the_engine_knows_no_insurance():
    words = re.compile(
        r"\b(ttt|ppt|garagekeepers|maryland|carolina|credibility|territory|liability|collision|lae|11_?500)\b", re.I
    )
    found = {path.name: words.findall(path.read_text(encoding="utf-8")) for path in ROOT.glob("engine/**/*.py")}
    assert not {name: words for name, words in found.items() if words}


def test_the_rules_name_no_state_and_no_year():
    named = re.compile(r"Maryland|Carolina|Alaska|\b(MD|SC|20[0-3][1-9]|20[1-3]0)\b")
    assert not [path.name for path in RULES if named.search(path.read_text(encoding="utf-8"))]


def test_every_number_among_the_parameters_has_a_unit_and_a_range():
    parameters = {name: declared for path in RULES for name, declared in read_yaml(path).get("parameters", {}).items()}
    numbers = {name: each for name, each in parameters.items() if each.get("type", "number") in ("number", "integer")}
    assert len(numbers) > 40
    assert not [name for name, declared in numbers.items() if not {"unit", "minimum", "maximum"} <= set(declared)]


def test_shipped_yaml_fits_the_schemas_as_an_editor_reads_it():
    from ratewright.project.documents.schemas import _validator

    class EditorLoader(yaml.SafeLoader):
        """Numbers and booleans are typed, but dates stay text."""

    EditorLoader.add_constructor("tag:yaml.org,2002:timestamp", yaml.SafeLoader.construct_yaml_str)
    for path in [*RULES, *ROOT.glob("states/**/*.yaml"), *ROOT.glob("rules/*/reviews/*/*.yaml")]:
        kind = path.stem if path.stem in ("filing", "state", "review", "version", "memorandum") else "rules"
        document = yaml.load(path.read_text(encoding="utf-8"), EditorLoader)
        assert not [error.message for error in _validator(kind).iter_errors(document)], path


def test_every_public_name_is_documented_and_importable():
    manual = (ROOT / "docs/reference/python-api.md").read_text(encoding="utf-8")
    assert not [name for name in ratewright.__all__ if f"`{name}" not in manual or not getattr(ratewright, name)]
