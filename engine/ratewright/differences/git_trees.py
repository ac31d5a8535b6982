"""A workspace's files as they were at a git ref."""

from __future__ import annotations

import io
import os
import subprocess
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ratewright.problems import cannot_run

_LINK = b"120000"


def export(root: Path, ref: str, folders: Iterable[str], into: Path) -> None:
    """Copies these folders of `root`. It reads git's objects, so no hook, filter or attribute plays a part."""
    commit = _commit(root, ref)
    listing = _git(root, "ls-tree", "-r", "-z", commit, "--", *folders).stdout
    entries = []
    for line in filter(None, listing.split(b"\0")):
        about, _, name = line.partition(b"\t")
        mode, kind, blob = about.split()
        path = into / os.fsdecode(name)
        if kind == b"commit":
            hint = "Check out the other side in a second folder, and use `ratewright diff A B`."
            raise cannot_run(f"{os.fsdecode(name)} is a git submodule, so {ref} does not hold its files", hint)
        if ".." not in path.parts[len(into.parts) :] and path.is_relative_to(into):
            entries.append((mode, blob, path))
    # Links come last, so that nothing is written through one.
    entries.sort(key=lambda entry: entry[0] == _LINK)
    contents = io.BytesIO(_git(root, "cat-file", "--batch", stdin=b"".join(e[1] + b"\n" for e in entries)).stdout)
    try:
        for mode, _, path in entries:
            content = contents.read(int(contents.readline().split()[2]) + 1)[:-1]
            if path.parent.resolve().is_relative_to(into):
                path.parent.mkdir(parents=True, exist_ok=True)
                _link(path, content) if mode == _LINK else path.write_bytes(content)
    except (OSError, IndexError) as error:
        raise cannot_run(f"cannot copy the files of {ref}: {error}", "Check the disk, and fetch the ref.") from None


def _link(path: Path, target: bytes) -> None:
    with suppress(OSError, ValueError):  # where links cannot be made, the file is reported as missing
        path.symlink_to(os.fsdecode(target))


def _commit(root: Path, ref: str) -> str:
    if _git(root, "rev-parse", "--git-dir", may_fail=True).returncode:
        raise cannot_run("the workspace is not in a git repository", "Run `git init` and commit, or use `diff A B`.")
    if ref.isprintable() and not ref.startswith("-"):
        found = _git(root, "rev-parse", "--verify", "--quiet", f"{ref}^{{commit}}", may_fail=True)
        if not found.returncode and (commit := found.stdout.decode().strip()).isalnum():
            return commit
    raise cannot_run(f"git has no commit '{ref}'", "Give a branch, tag or commit, like main or HEAD~1. Fetch it first.")


def _git(root: Path, *arguments: str, stdin: bytes = b"", may_fail: bool = False) -> subprocess.CompletedProcess[bytes]:
    try:
        done = subprocess.run(["git", "--literal-pathspecs", *arguments], cwd=root, input=stdin, capture_output=True)
    except OSError as error:
        raise cannot_run(f"cannot run git: {error.strerror}", "Install git, or use `diff A B`.") from None
    if done.returncode and not may_fail:
        raise cannot_run(f"git failed: {done.stderr.decode(errors='replace').strip()}", "Check the repository.")
    return done
