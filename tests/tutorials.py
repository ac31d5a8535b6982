"""Follows a tutorial as a reader would: every file is written, and every command run."""

import os
import re
import shlex
import shutil
from pathlib import Path

from support import ROOT, cli

BLOCK = re.compile(r"(.*?)```(\w+)\n(.*?)```", re.DOTALL)


def follow(page, git):
    for prose, language, text in BLOCK.findall((ROOT / "docs/tutorials" / page).read_text(encoding="utf-8")):
        for name, folder in re.findall(r"Copy \[.*?\]\((.*?)\) into\s`(.*?)`", prose):
            if (source := ROOT / "docs/tutorials" / name).is_dir():
                shutil.copytree(source, folder, dirs_exist_ok=True)
            else:
                shutil.copy(source, folder)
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
    if not shutil.which("git") and (program == "git" or "--base" in arguments):
        return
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
