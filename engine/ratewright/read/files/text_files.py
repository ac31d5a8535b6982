"""Detects a text table's encoding and delimiter. The start of a file is enough to tell."""

from __future__ import annotations

import codecs
import re
from itertools import groupby
from pathlib import Path

from ratewright.problems import Position, RatewrightError, invalid
from ratewright.project.snapshot import File

SAMPLE_SIZE = 65_536
SAVE_AS_UTF8 = "Save it as CSV UTF-8."

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# Western text has an accent here and there. A run of them is another alphabet, or UTF-8 mixed in.
_NOT_WESTERN = re.compile(rb"[\x80-\x9f\xa1-\xff]{3}|[\xc2-\xc5][\x80-\xbf]|[\x81\x8d\x8f\x90\x9d]")
_DELIMITER_LINE = re.compile(r'"?sep=([^\w\r\n"])"?[ ,;\t]*(?:\r\n|\r|\n)', re.IGNORECASE)
_DELIMITERS = "\t;|,"  # on a tie the comma loses, since it also stands in numbers and labels


def encoding_of(start: bytes, path: Path) -> str:
    """Returns the name of a codec, which drops any byte-order mark. `start` may end in the middle of a character."""
    if marked := next((name for mark, name in _MARKS.items() if start.startswith(mark)), None):
        return marked
    if start.startswith(_WORKBOOK_STARTS):
        hint = "Open it in a spreadsheet, and save it as .xlsx or as CSV UTF-8."
        raise invalid("this is a workbook or an archive, not text as its name says", Position(path), hint)
    if b"\0" in start:
        for name, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
            if len(start) * 0.4 < high_bytes.count(0) and start.count(0) < len(start) * 0.6:
                return name
        raise invalid("the file is not text", Position(path, _line_at(start, start.index(0))), SAVE_AS_UTF8)
    try:
        codecs.getincrementaldecoder("utf-8")().decode(start, final=len(start) < SAMPLE_SIZE)
    except UnicodeDecodeError as error:
        if _NOT_WESTERN.search(start):
            raise undecodable(path, _line_at(start, error.start)) from None
        return "cp1252"
    return "utf-8"


def encoding_of_file(table: File) -> str:
    """Detects the encoding of a large file, reading only as far as its first character outside ASCII."""
    with table.open() as file:
        block = file.read(SAMPLE_SIZE)
        while block.isascii() and b"\0" not in block and (following := file.read(16 * SAMPLE_SIZE)):
            block = block[-8:] + following
        if file.tell() > SAMPLE_SIZE:
            block = block.rjust(SAMPLE_SIZE) + file.read(SAMPLE_SIZE)
    try:
        return encoding_of(block, table.path)
    except RatewrightError as error:  # its line was counted within the block
        raise invalid(error.problems[0].message, Position(table.path), error.problems[0].hint) from None


def decode(content: bytes, path: Path) -> str:
    """Returns the text of a whole file."""
    encoding = encoding_of(content, path)
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        before = error.object[: error.start].decode(encoding, "replace")
        raise undecodable(path, before.count("\n") + 1) from None


def delimiter_of(start: str) -> str:
    """Returns the delimiter found on the longest run of lines, so that a title or a decimal comma does not mislead."""
    if stated := _DELIMITER_LINE.match(start):
        return stated[1]
    sample = start[:SAMPLE_SIZE]
    if not any(delimiter in sample for delimiter in _DELIMITERS[:-1]):
        return ","
    whole_lines = re.sub(r'"[^"]*"', "x", sample).splitlines()[: -1 if len(sample) == SAMPLE_SIZE else None]
    lines = [line for line in whole_lines if line.strip()]

    def longest_run(delimiter: str) -> int:
        return max((len(list(run)) for has, run in groupby(delimiter in line for line in lines) if has), default=0)

    best = max(_DELIMITERS, key=longest_run)
    return best if longest_run(best) else ","


def delimiter_line_length(start: str) -> int:
    """Returns the length of a first line like `sep=;`, which is meant for Excel and is not part of the table."""
    stated = _DELIMITER_LINE.match(start)
    return stated.end() if stated else 0


def _line_at(content: bytes, offset: int) -> int:
    return content.count(b"\n", 0, offset) + 1


def undecodable(path: Path, line: int) -> RatewrightError:
    return invalid("the text is in an unknown encoding, or in a mixture of two", Position(path, line), SAVE_AS_UTF8)


def unreadable(path: Path, error: OSError) -> RatewrightError:
    hint = "Close it in any other program, and check who may read it."
    return invalid(f"cannot read the file: {error.strerror}", Position(path), hint)
