"""Follows both tutorials as a reader would: every file is written, and every command run."""

import os
import re
import shlex
from pathlib import Path

from pypdf import PdfReader

import ratewright
from support import ROOT, cell, cli

BLOCK = re.compile(r"(.*?)```(\w+)\n(.*?)```", re.DOTALL)


def follow(page, git):
    for prose, language, text in BLOCK.findall((ROOT / "docs" / page).read_text(encoding="utf-8")):
        if language == "console":
            for step in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
                run(*step.splitlines(), git=git)
        else:
            path = Path(re.search(r"`([^`]+)`:\s*$", prose)[1])
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("a" if "Add this to the end" in prose else "w", encoding="utf-8") as file:
                file.write(text)


def run(command, *shown, git):
    program, *arguments = shlex.split(command, comments=True)
    if program == "cd":
        os.chdir(*arguments)
    elif program == "git":
        git(*arguments)
    else:
        assert program == "ratewright"
        result = cli(*arguments)
        assert result.exit_code == ("finds problems" in command), f"{command}\n{result.output}"
        printed = [line.split() for line in result.output.splitlines()]
        assert not [line for line in shown if line.split() not in printed], f"{command}\n{result.output}"


def test_both_tutorials_work_as_written(tmp_path, monkeypatch, git):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "160")
    follow("tutorial.md", git)

    assert "Zenith" in PdfReader("zenith.pdf").pages[0].extract_text()
    own = [path for path in Path("states/ZZ").rglob("*.yaml") if "frozen" not in path.parts]
    assert sum(len(path.read_text().splitlines()) for path in own) < 40
    zenith = ratewright.load("ZZ/CA-2021-LC1")
    assert set(zenith.exhibit("loss_costs").territory) == {"City", "Country"}
    assert not [name for name in zenith.exhibit_names if "dealers" in name or "garage" in name]
    assert cell(zenith, "indication", "filed_change", coverage="collision") == "0.1"
    # No-fault: 17,000,000 ÷ (17,000,000 + 900,000). A tort state would have 0.87.
    assert cell(zenith, "state_development", "credibility", age_months=15) == "0.95"

    follow("new-method.md", git)

    draft = ratewright.load("ZZ/CA-2021-PP")
    change = cell(draft, "pure_premium", "change", coverage="pip")
    assert float(cell(draft, "indication", "filed_change", coverage="pip")) == float(change)
    assert "Pure premium indication" in Path("pure-premium.html").read_text(encoding="utf-8")
