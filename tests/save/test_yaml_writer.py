"""Whatever is written as YAML is read back exactly."""

import random
from pathlib import Path

import pytest

from ratewright.project.documents.parser import read_yaml
from ratewright.project.documents.writer import Commented, Flow, block, comment, file_text, flow
from ratewright.project.snapshot import File

PIECES = [
    *"-?:,[]{}#&*!|>'\"%@`\\~=<. \t\n\r\x85\xa0\u2028\ufeff\x7f\u200b\U000e0001é日😀",
    *[
        "$1,000",
        "1,000",
        "1,000: ",
        " #1",
        ": ",
        ", ",
        "- ",
        "---",
        "...",
        "Cov. A",
        "5%",
        "007",
        "no",
        "a",
        "well-known",
    ],
    "a sentence that is long enough to need a second line when it is said twice",
]


def read(lines, encoding="utf-8"):
    return read_yaml(File(Path("made-up.yaml"), file_text(lines).encode(encoding)))


def random_text(chance):
    text = chance.choice(["", " "]).join(chance.choices(PIECES, k=chance.randint(1, 5)))
    return "<" if text == "<<" else text  # as a key, it always means a merge


def random_value(chance, depth=0):
    kind = chance.choice([str, str, list, dict, Flow] if depth < 3 else [str])
    if kind is str:
        return random_text(chance)
    inner = [random_value(chance, depth + 1) for _ in range(chance.randint(0, 3))]
    return inner if kind is list else kind({random_text(chance): each for each in inner})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_random_values_are_read_back_exactly(encoding):
    chance = random.Random(encoding)
    for _ in range(1500):
        key, value, remark = random_text(chance), random_value(chance), random_text(chance)
        lines = [comment(remark), *block({key: Commented(value, remark)}), f"on_one_line: {flow(value)}"]
        assert read(lines, encoding) == {key: value, "on_one_line": value}, lines


def test_only_what_needs_quotes_has_them():
    entry = {"where": Flow(limit="$1,000", cover=["Cov. A", "-5%"]), "value": "$1,000", "reason": "See order #12."}
    assert block({"ttt, ppt": [entry], "effective": Commented(None, "a date")}) == [
        "ttt, ppt:",
        '  - where: {limit: "$1,000", cover: [Cov. A, -5%]}',
        "    value: $1,000",
        '    reason: "See order #12."',
        "effective:  # a date",
    ]


def test_a_long_reason_is_folded_between_words():
    reason = " ".join(["a well-known, year-by-year pattern"] * 9)
    lines = block({"reason": reason})
    assert lines[0] == "reason: >-" and len(lines) == 4
    assert read(lines) == {"reason": reason}
