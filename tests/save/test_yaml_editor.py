"""An edit changes the bytes that it must, and no others."""

import codecs
import random
from difflib import SequenceMatcher
from pathlib import Path

import pytest

from ratewright import CannotRun
from ratewright.project.documents.editor import YamlEditor
from ratewright.project.documents.parser import read_yaml
from ratewright.project.snapshot import File
from support import ROOT

FORMS = {
    "lf": lambda text: text.encode(),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "bom": lambda text: codecs.BOM_UTF8 + text.encode(),
    "utf-16": lambda text: codecs.BOM_UTF16_BE + text.replace("\n", "\r\n").encode("utf-16-be"),
    "no final newline": lambda text: text.removesuffix("\n").encode(),
}


def editor_of(content):
    return YamlEditor(File(Path("made-up.yaml"), content))


# Each case is the text before, the method with its arguments, and the text after.
CASES = {
    "a value keeps its spacing and comment": ("é:   1  # 😀\nb: 2\n", ("set", ("é",), "5%"), "é:   5%  # 😀\nb: 2\n"),
    "an equal value keeps its quotes": ("a: '1'\n", ("set", ("a",), "1"), "a: '1'\n"),
    "a blank": ("a:  # fill in\nb:\n", ("set", ("a",), "1"), "a: 1  # fill in\nb:\n"),
    "a blank at the end": ("a: 1\nb:\n", ("set", ("b", "c"), "2"), "a: 1\nb:\n  c: 2\n"),
    "in braces": ("a: {x: $1,000, y: 2 }\n", ("set", ("a", "y"), "$2,000"), 'a: {x: $1,000, y: "$2,000" }\n'),
    "no-break spaces": ("a:\n\xa0\xa0x:\xa01\n", ("set", ("a", "x"), "2"), "a:\n\xa0\xa0x:\xa02\n"),
    "folded text": ("a: >  # c\n  x\n  y\n\n# d\nb: 2\n", ("set", ("a",), "z"), "a: z  # c\n\n# d\nb: 2\n"),
    "text to a mapping": ("a:\n    b: 1 # c\n", ("set", ("a", "b"), {"x": "1"}), "a:\n    b: # c\n      x: 1\n"),
    "a mapping to text": ("a: # c\n  x: 1 # d\n# e\nb: 2\n", ("set", ("a",), "3"), "a: 3 # c\n# e\nb: 2\n"),
    "braces stay braces": ("a: {x: 1}\n", ("set", ("a",), {"y": "2"}), "a: {y: 2}\n"),
    "a new section": ("a: 1\n# end\n", ("set", ("b", "c"), "2"), "a: 1\n\nb:\n  c: 2\n# end\n"),
    "a key after folded text": ("a: >\n  x\n", ("set", ("b",), "2"), "a: >\n  x\nb: 2\n"),
    "a key in braces": ("a: {x: 1}\n", ("set", ("a", "y"), "2"), "a: {x: 1, y: 2}\n"),
    "a key in empty braces": ("a: {}\n", ("set", ("a", "y"), "2"), "a: {y: 2}\n"),
    "append": ("a:\n- x: 1\nb: 2\n", ("append", ("a",), {"x": "2", "y": "3"}), "a:\n- x: 1\n- x: 2\n  y: 3\nb: 2\n"),
    "append in brackets": ("a: [x]\n", ("append", ("a",), "y"), "a: [x, y]\n"),
    "append to a repeated section": (
        "accept: [a]\nb: 1\naccept: [c]\n",
        ("append", ("accept",), "d"),
        "accept: [a]\nb: 1\naccept: [c, d]\n",
    ),
    "set in a repeated section": (
        "sources: {a: 1}\nsources: {b: 2}\n",
        ("set", ("sources", "a"), "3"),
        "sources: {a: 3}\nsources: {b: 2}\n",
    ),
    "remove a line": ("a: 1\n# c\nb: 2 # d\ne: 3\n", ("remove", ("b",)), "a: 1\n# c\ne: 3\n"),
    "remove the last line": ("a: 1\nb:\n  - 2\n", ("remove", ("b",)), "a: 1\n"),
    "remove beside a dash": ("a:\n  - x: 1\n    y: 2\n", ("remove", ("a", 0, "x")), "a:\n  - y: 2\n"),
    "remove the first in braces": ("a: {x: 1, y: 2}\n", ("remove", ("a", "x")), "a: {y: 2}\n"),
    "remove the last in braces": ("a: {x: 1, y: 2}\n", ("remove", ("a", "y")), "a: {x: 1}\n"),
    "remove before a comment": ("a: [x, y, # c\n  z]\n", ("remove", ("a", 1)), "a: [x, # c\n  z]\n"),
    "remove the only item": ("a:\n  - x\nb: 1\n", ("remove", ("a", 0)), "a: []\nb: 1\n"),
    "rename": ("a: {x: 1}\n", ("rename", ("a", "x"), "y, z"), 'a: {"y, z": 1}\n'),
    "split": ("a, b: {x: 1} # c\nd: 2\n", ("split", ("a, b",), "a", "b"), "a: {x: 1} # c\nb: {x: 1}\nd: 2\n"),
    "an unused anchor": ("a: &n 1\n", ("set", ("a",), "2"), "a: &n 2\n"),
    "an alias": ("a: &n 1\nb: *n\nc: *n\n", ("set", ("b",), "2"), "a: &n 1\nb: 2\nc: *n\n"),
    "an anchor in use": ("a: &n 1\nb: *n\nc: *n\n", ("set", ("a",), "2"), "a: 2\nb: &n 1\nc: *n\n"),
    "inside an anchor": ("a: &n\n  x: 1\nb: *n\n", ("set", ("a", "x"), "2"), "a:\n  x: 2\nb: &n {x: 1}\n"),
    "inside an alias": ("a: &n {x: 1}\nb: *n\n", ("set", ("b", "x"), "2"), "a: &n {x: 1}\nb: {x: 2}\n"),
    "a merged key": (
        "a: &n {x: 1}\nb:\n  <<: *n\n",
        ("set", ("b", "x"), "2"),
        "a: &n {x: 1}\nb:\n  <<: *n\n  x: 2\n",
    ),
    "remove a merged key": (
        "a: &n {x: 1, y: 2}\nb:\n  <<: *n\n",
        ("remove", ("b", "x")),
        "a: &n {x: 1, y: 2}\nb:\n  y: 2\n",
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_an_edit_gives_exactly_these_bytes(case):
    before, (method, *arguments), after = CASES[case]
    for form in FORMS.values():
        editor = editor_of(form("top: 0\n" + before))
        getattr(editor, method)(*arguments)
        assert editor.content == form("top: 0\n" + after)


@pytest.mark.parametrize(
    ("before", "edit"),
    [
        ("a: {x: 1, y: 2}\n", ("rename", ("a", "x"), "y")),
        ("a: &n {x: 1}\nb: *n\n", ("set", ("a", "x"), "\0")),
        ("sources: {a: 1}\nsources: {a: 1}\n", ("remove", ("sources", "a"))),
    ],
)
def test_an_edit_that_would_not_read_back_changes_nothing(before, edit):
    editor = editor_of(before.encode())
    with pytest.raises(CannotRun, match=r"made-up\.yaml:1.*cannot edit this entry"):
        getattr(editor, edit[0])(*edit[1:])
    assert editor.content == before.encode()
    editor.set(("z",), "1")
    assert editor.content == before.encode() + b"z: 1\n"


SHARING = """\
base: &base  # a comment
  rate: &rate 5%
  codes: &codes [a, b]
  deep: &deep {x: *rate, y: {z: 1}}
other:
  <<: [*base, {extra: 1}]
  rate: 6%
third: {<<: *deep, w: *codes}
list:
  - &first
    one: *base
  - *first
  - &key name: *rate
last: *key
"""
VALUES = [
    "7.5%",
    "$1,000",
    "Cov. A, é #1",
    "A long reason. " * 12 + "The end.",
    ["x", "y"],
    {"p": "1", "q": {"r": "2"}},
]


def plain(value):
    if isinstance(value, dict):
        return {str(key): plain(inner) for key, inner in value.items()}
    return [plain(each) for each in value] if isinstance(value, list) else value.rstrip("\n")


def random_edit(chance, editor, number):
    """Makes one edit, both with the editor and in a plain copy of the document. Gives the copy."""
    expected = parent = plain(editor.document)
    route = (chance.choice(list(parent)),)
    while isinstance(inner := parent[route[-1]], dict | list) and inner and chance.random() < 0.8:
        parent, route = inner, (*route, chance.choice(list(inner) if isinstance(inner, dict) else range(len(inner))))
    step, value, name = route[-1], chance.choice(VALUES), f"new, {number}"
    method = chance.choice(["set", "add", "remove", *(["rename", "split"] if isinstance(parent, dict) else [])])
    if method == "remove" and (parent is not expected or len(parent) > 2):
        editor.remove(route)
        del parent[step]
    elif method == "rename":
        editor.rename(route, name)
        parent[name] = parent.pop(step)
    elif method == "split":
        editor.split(route, name, f"{name} too")
        parent[name] = parent[f"{name} too"] = parent.pop(step)
    elif method == "add" and isinstance(parent, dict):
        editor.insert(route[:-1], name, value, after=step)
        parent[name] = value
    elif method == "add":
        editor.append(route[:-1], value)
        parent.append(value)
    else:
        editor.set(route, value)
        parent[step] = value
    return expected


def test_random_edits_among_anchors_change_one_place_only():
    chance = random.Random(1)
    for _ in range(150):
        editor = editor_of(chance.choice(list(FORMS.values()))(SHARING))
        for number in range(3):
            expected = random_edit(chance, editor, number)
            assert plain(read_yaml(File(editor.path, editor.content))) == expected


@pytest.mark.slow
def test_random_edits_of_the_shipped_files_change_one_run_of_lines():
    paths = sorted(path for folder in ("states", "examples", "rules") for path in (ROOT / folder).rglob("*.yaml"))
    assert len(paths) > 50
    for path in paths:
        text = path.read_text(encoding="utf-8")
        chance = random.Random(path.relative_to(ROOT).as_posix())
        seed, form = chance.random(), FORMS[chance.choice(["crlf", "bom", "utf-16"])]
        editor, in_other_form = editor_of(text.encode()), editor_of(form(text))
        one, other = random.Random(seed), random.Random(seed)
        for number in range(6 if path.stem in ("filing", "state", "review") else 1):
            before = editor.content.decode().splitlines()
            expected = random_edit(one, editor, number)
            random_edit(other, in_other_form, number)
            assert plain(read_yaml(File(path, editor.content))) == expected
            assert in_other_form.content == form(editor.content.decode())
            if "&" not in text:
                assert_others_stay(before, editor.content.decode().splitlines())


def assert_others_stay(before, after):
    """The old lines that are gone, if any, all stood together."""
    matcher = SequenceMatcher(None, before, after, autojunk=False)
    gone = [before[start:end] for tag, start, end, _, _ in matcher.get_opcodes() if tag in ("replace", "delete")]
    assert len(gone) <= 1, gone
