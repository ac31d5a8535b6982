"""Adapts text for a stream that is not Unicode.

Such a stream is often read in another code page than it was written in, where ÷ shows as ≈. So every sign is put in
ASCII, even one that the encoding has.
"""

from __future__ import annotations

import io
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_POWER = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+")
_SIGNS = str.maketrans(
    dict.fromkeys("−–—‒‑‐―─━", "-")
    | dict.fromkeys("‘’", "'")
    | dict.fromkeys("“”", '"')
    | dict.fromkeys("\u00a0\u2009\u202f", " ")
    | {"×": "*", "÷": "/", "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "±": "+/-", "…": "...", "←": "<-", "→": "->"}
    | {"│": "|", "├": "+", "└": "`", "•": "*", "·": "*", "√": "sqrt "}
)


def in_ascii_signs(text: str) -> str:
    if text.isascii():
        return text
    return _POWER.sub(lambda power: f"^{power[0].translate(_RAISED)}", text.replace("√(", "sqrt(")).translate(_SIGNS)


def as_shown(text: str) -> str:
    """Returns the text as standard output will show it, so that it can be measured."""
    if not isinstance(sys.stdout, _AsciiSigns) or text.isascii():
        return text
    return in_ascii_signs(text).encode(sys.stdout.encoding, "backslashreplace").decode(sys.stdout.encoding)


class _AsciiSigns(io.TextIOWrapper):
    def write(self, text: str) -> int:
        if not isinstance(text, str):  # click tries bytes, to learn what kind of stream this is
            return super().write(text)
        super().write(as_shown(text) if self is sys.stdout else in_ascii_signs(text))
        return len(text)


@contextmanager
def legible_streams() -> Iterator[None]:
    """Wraps the standard streams so that a letter their encoding lacks is written as an escape, such as \\u0141."""
    usual = sys.stdout, sys.stderr
    sys.stdout, sys.stderr = wrapped = tuple(map(_legible, usual))
    try:
        yield
    finally:
        sys.stdout, sys.stderr = usual
        for stream in wrapped:
            if isinstance(stream, _AsciiSigns):
                stream.detach()


def _legible(stream: TextIO) -> TextIO:
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    stream.reconfigure(errors="backslashreplace")
    if stream.encoding.lower().startswith("utf"):
        return stream
    return _AsciiSigns(stream.buffer, stream.encoding, "backslashreplace", line_buffering=True, write_through=True)
