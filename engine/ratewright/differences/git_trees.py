"""A workspace's files as they were at a git ref."""

from __future__ import annotations

import os
import subprocess
from collections.abc import Iterable, Mapping
from pathlib import Path

from ratewright.problems import cannot_run

_SUBMODULE = b"160000"
_IN_WORKING_TREE = 'cd "$RATEWRIGHT_WORKING_TREE" || exit; '


def export(root: Path, ref: str, folders: Iterable[str], scratch: Path) -> Path:
    """Checks out these folders of `root` into the empty folder `scratch`, and returns the copy of `root`.

    The ref's own attributes say which files go through a filter, such as Git LFS. The only programs that run are the
    filters in the user's git configuration: no hook, and no file of the ref. The index and working tree are untouched.
    """
    commit = _commit(root, ref)
    paths = _paths(root, ref, commit, folders)
    top, prefix = (_location(root, part) for part in ("--show-cdup", "--show-prefix"))
    empty, files = scratch / "empty", scratch / "files"
    empty.mkdir()
    (files / prefix).mkdir(parents=True)
    # Git prefers the attributes in a working tree to those in an index, so it is given an empty working tree.
    variables = {"GIT_INDEX_FILE": scratch / "index", "GIT_WORK_TREE": empty, "RATEWRIGHT_WORKING_TREE": root / top}
    settings = [f"core.hooksPath={scratch / 'hooks'}", "core.fsmonitor=", "core.splitIndex=false"]
    options = [word for setting in (*settings, *_filter_settings(root)) for word in ("-c", setting)]
    _git(root, *options, "read-tree", "--no-sparse-checkout", commit, variables=variables)
    checkout = ["checkout-index", f"--prefix={files.as_posix()}/", "-z", "--stdin"]
    done = _git(root, *options, *checkout, stdin=b"\0".join(paths), variables=variables, may_fail=True)
    if done.returncode:
        hint = "Fetch the ref. If a filter such as Git LFS or git-crypt failed, check that it is set up and unlocked."
        raise cannot_run(f"git cannot check out the files of {ref}: {_message(done)}", hint)
    return files / prefix


def _paths(root: Path, ref: str, commit: str, folders: Iterable[str]) -> list[bytes]:
    """Lists the files in these folders, by their paths from the top of the repository."""
    listing = _git(root, "ls-tree", "-r", "-z", "--full-name", commit, "--", *folders).stdout
    paths = []
    for line in filter(None, listing.split(b"\0")):
        about, _, path = line.partition(b"\t")
        if about.startswith(_SUBMODULE):
            hint = "Check out the other side in a second folder, and use `ratewright diff A B`."
            raise cannot_run(f"{os.fsdecode(path)} is a git submodule, so {ref} does not hold its files", hint)
        paths.append(path)
    return paths


def _filter_settings(root: Path) -> list[str]:
    """Makes each of the user's filters run in the real working tree, as it usually does, and makes failure an error.

    Git would otherwise give the stored bytes of a file whose filter fails.
    """
    found = _git(root, "config", "-z", "--get-regexp", r"^filter\..+\.(smudge|process)$", may_fail=True).stdout
    commands = dict(entry.partition("\n")[::2] for entry in os.fsdecode(found).split("\0"))
    settings = []
    for key, command in commands.items():
        if command:
            settings += [f"{key}={_IN_WORKING_TREE}{command}", f"{key.rpartition('.')[0]}.required=true"]
    return settings


def _location(root: Path, part: str) -> str:
    return os.fsdecode(_git(root, "rev-parse", part).stdout).removesuffix("\n")


def _commit(root: Path, ref: str) -> str:
    if _git(root, "rev-parse", "--git-dir", may_fail=True).returncode:
        raise cannot_run("the workspace is not in a git repository", "Run `git init` and commit, or use `diff A B`.")
    if ref.isprintable() and not ref.startswith("-"):
        found = _git(root, "rev-parse", "--verify", "--quiet", f"{ref}^{{commit}}", may_fail=True)
        if not found.returncode and (commit := found.stdout.decode().strip()).isalnum():
            return commit
    raise cannot_run(f"git has no commit '{ref}'", "Give a branch, tag or commit, like main or HEAD~1. Fetch it first.")


def _git(
    root: Path, *arguments: str, stdin: bytes = b"", variables: Mapping[str, Path] | None = None, may_fail: bool = False
) -> subprocess.CompletedProcess[bytes]:
    command = ["git", "--literal-pathspecs", *arguments]
    environment = os.environ | {name: str(path) for name, path in (variables or {}).items()}
    try:
        done = subprocess.run(command, cwd=root, env=environment, input=stdin, capture_output=True)
    except OSError as error:
        raise cannot_run(f"cannot run git: {error.strerror}", "Install git, or use `diff A B`.") from None
    if done.returncode and not may_fail:
        raise cannot_run(f"git failed: {_message(done)}", "Check the repository.")
    return done


def _message(done: subprocess.CompletedProcess[bytes]) -> str:
    return "; ".join(done.stderr.decode(errors="replace").replace(_IN_WORKING_TREE, "").strip().splitlines())
