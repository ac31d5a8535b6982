"""Seeded slips in the files of the workspace full/. Set MUTATIONS to try more of them."""

import os
import random
import re
import shutil
from pathlib import Path

import pytest

from ratewright.validation.validator import validate
from support import cli

FILING = "states/XX/autumn"
YAML_FILES = [f"{FILING}/filing.yaml", "rules/orchard/v1/crop.yaml"]
FILES = [*YAML_FILES, f"{FILING}/data/harvest.csv", f"{FILING}/data/growth.csv"]
ODD_VALUES = [
    *("", "none", "blank", "yes", "0", "-1", "0.5", "1e99", "1e-99", "²", "é", "5%", "9999-12-31", "0001-01-01"),
    *("[]", "{}", "[[a]]", "{a: {b: c}}", "[a, a]", '" "', '"a"', "a.b.c", "../x", "/", "*", "a" * 300, "1 to 2"),
    *("#N/A", "Total", "(", ")", ",", '"', "\t", ";", ":", "- ", "="),
]
WORD = re.compile(r"[\w.%/-]+")


def mutated(text, chance):
    lines = text.split("\n")
    place, other = chance.randrange(len(lines)), chance.choice(lines)
    line = lines[place]
    name, colon, _ = line.partition(":")
    word = chance.choice(list(WORD.finditer(line)) or [re.match("", line)])
    before, after = line[: word.start()], line[word.end() :]
    lines[place] = chance.choice(
        [
            "",
            f"{line}\n{other}",
            f"{line}\n{line[: len(line) - len(line.lstrip())]}{other.strip()}",
            f"  {line}" if chance.random() < 0.5 else line[2:],
            f"{name}{colon} {chance.choice(ODD_VALUES)}",
            f"{name}{colon}{other.partition(':')[2]}",
            before + chance.choice(ODD_VALUES) + after,
            *[before + chance.choice(WORD.findall(text)) + after] * 3,
        ]
    )
    return "\n".join(lines)


@pytest.fixture
def workspace(tmp_path, monkeypatch):
    shutil.copytree(Path(__file__).parent / "full", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    assert validate(FILING).problems == ()


@pytest.mark.slow
@pytest.mark.parametrize("file", [Path(file) for file in FILES], ids=lambda file: file.name)
def test_a_slip_gives_problems_with_a_place_and_never_a_traceback(workspace, file):
    original = file.read_text(encoding="utf-8")
    refused = 0
    for seed in range(int(os.environ.get("MUTATIONS", 25))):
        file.write_text(mutated(original, random.Random(seed)), encoding="utf-8")
        validation = validate(FILING)
        assert all(problem.position for problem in validation.problems), seed
        refused += not validation.passed
        if validation.passed:
            assert cli("run", FILING).exit_code == 0, seed
    assert refused


@pytest.mark.slow
def test_no_key_of_a_filing_can_be_misspelt_unnoticed(workspace):
    file = Path(YAML_FILES[0])
    original = file.read_text(encoding="utf-8")
    keys = list(re.finditer(r"\w+(?=:)", original))
    unnoticed = []
    for key in keys:
        file.write_text(f"{original[: key.end()]}x{original[key.end() :]}", encoding="utf-8")
        if validate(FILING).passed:
            unnoticed.append(key[0])
    assert len(keys) > 40
    assert unnoticed == ["double"]  # the name of a new column, which is the author's to choose
