"""`diff --base` reads files that git keeps through a filter, as Git LFS and git-crypt do."""

import shutil
from pathlib import Path

import pytest

from support import cli, write_files

SALES = "states/XX/small/data/sales.csv"
ROT13 = "tr a-zA-Z n-za-mN-ZA-M"


@pytest.fixture
def scrambled(bakery, git, commit, edit):
    """Commits the sales through a filter, and then changes them."""
    git("init")
    git("config", "filter.scrambled.clean", ROT13)
    git("config", "filter.scrambled.smudge", ROT13)
    write_files(bakery, {".gitattributes": "*.csv filter=scrambled\n", "decode.sh": f"{ROT13}\n"})
    commit()
    assert "north" not in git("cat-file", "blob", f"HEAD:{SALES}")
    edit(SALES, "100", "110")


def assert_both_sides_are_read():
    result = cli("diff", "--base", "HEAD")
    assert (result.exit_code, "$220 → $240" in result.stdout) == (0, True), result.output


def test_a_filtered_file_is_read_and_the_repository_is_untouched(scrambled, git):
    git("config", "core.splitIndex", "true")
    before = {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}
    assert_both_sides_are_read()
    assert {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()} == before


def test_the_attributes_are_those_of_the_ref(scrambled, commit, edit):
    Path(".gitattributes").write_text("*.csv -filter\n")
    assert_both_sides_are_read()
    edit(SALES, "110", "100")
    edit(SALES, "north,100\nsouth,20", "south,20\nnorth,100")
    commit()
    Path(".gitattributes").write_text("*.csv filter=scrambled\n")
    edit(SALES, "100", "110")
    assert_both_sides_are_read()


def test_a_workspace_below_the_top_has_the_attributes_of_the_top(scrambled, git, edit, monkeypatch):
    edit(SALES, "110", "100")
    for folder in ("states", "rules"):
        shutil.move(folder, Path("pricing", folder))
    git("config", "filter.scrambled.smudge", "sh decode.sh")
    git("add", "-A")
    git("commit", "-m", "Move the workspace")
    monkeypatch.chdir("pricing")
    edit(SALES, "100", "110")
    assert_both_sides_are_read()


def test_no_hook_and_no_script_of_the_ref_runs(scrambled, bakery, git, commit, edit):
    marks = f"#!/bin/sh\necho ran > '{bakery.as_posix()}/mark'\n"
    edit(SALES, "110", "100")
    write_files(bakery, {"states/decode.sh": marks, "hooks/post-index-change": marks})
    Path("hooks/post-index-change").chmod(0o755)
    commit()
    git("config", "filter.scrambled.smudge", "sh states/decode.sh")
    git("config", "core.hooksPath", str(bakery / "hooks"))
    shutil.copy("decode.sh", "states/decode.sh")
    edit(SALES, "100", "110")
    assert_both_sides_are_read()
    assert not Path("mark").exists()


def test_a_sparse_checkout_does_not_hide_files_of_the_ref(scrambled, git):
    git("sparse-checkout", "set", "--sparse-index", "states", "rules")
    Path(".git/info/sparse-checkout").write_text("/*\n!/*/\n")
    assert_both_sides_are_read()


@pytest.mark.parametrize("kind", ["smudge", "process"])
def test_a_filter_that_fails_is_an_error(scrambled, git, kind):
    git("config", f"filter.scrambled.{kind}", "echo The key is missing >&2; exit 1")
    result = cli("diff", "--base", "HEAD")
    assert result.exit_code == 2
    assert "git cannot check out the files of HEAD: The key is missing" in result.stderr
    assert "RATEWRIGHT" not in result.stderr
