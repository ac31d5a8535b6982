"""Output that appears whole or not at all."""

from __future__ import annotations

import os
import secrets
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from ratewright.problems import cannot_run


@contextmanager
def staged(path: Path) -> Iterator[Path]:
    """A draft to write, which takes the place of `path` only if the block finishes."""
    target = path.resolve()
    draft = target.with_name(f".{secrets.token_hex(4)}.part{target.suffix}")
    try:
        if target.exists() and not target.is_file():
            raise cannot_run(f"cannot write {path}: it is not a file", "Choose another name.")
        target.parent.mkdir(parents=True, exist_ok=True)
        yield draft
        os.replace(draft, target)
    except OSError as error:
        hint = "Check that the folder can be written to, that the disk has room, and that the file is not open."
        raise cannot_run(f"cannot write {path}: {error.strerror or error}", hint) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def write_all(files: Mapping[Path, bytes]) -> None:
    """No file is replaced until every one has been written."""
    with ExitStack() as drafts:
        for path, content in files.items():
            drafts.enter_context(staged(path)).write_bytes(content)
