"""The shape of the engine, as ARCHITECTURE.md describes it."""

import ast
import re
from collections import Counter

from support import ROOT

ENGINE = ROOT / "engine/ratewright"
MODULES = {
    path.relative_to(ENGINE): ast.parse(path.read_text(encoding="utf-8")) for path in sorted(ENGINE.rglob("*.py"))
}
# Each may import only from the lines above its own.
ORDER = [
    ["garbage", "limits", "problem_codes"],
    ["problems"],
    ["values"],
    ["project"],
    ["language", "read"],
    ["plan"],
    ["calculate", "history"],
    ["explain", "present"],
    ["analysis"],
    ["warnings"],
    ["report", "scaffold", "verify"],
    ["filing", "validation"],
    ["book", "differences", "save", "sweeps"],
    ["cli", "__init__"],
    ["__main__"],
]
LEVEL = {package: level for level, packages in enumerate(ORDER) for package in packages}


def package_of(path):
    return path.parts[0].removesuffix(".py")


def imports(path, tree):
    """Each in full, wherever it stands: at the top, in a function, or under TYPE_CHECKING."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = ["ratewright", *path.parts][: -node.level] if node.level else []
            yield from (".".join(filter(None, [*start, node.module, each.name])) for each in node.names)


def test_imports_run_one_way():
    assert not {package_of(path) for path in MODULES} - set(LEVEL), "give a new package its place in ORDER"
    wrong = []
    for path, tree in MODULES.items():
        for name in imports(path, tree):
            library, package, *_ = [*name.split("."), "__init__"]
            is_other = library == "ratewright" and package != package_of(path)
            if is_other and LEVEL.get(package, LEVEL["__init__"]) >= LEVEL[package_of(path)]:
                wrong.append(f"{path} imports {name}")
    assert not wrong


def test_nothing_after_resolve_reads_raw_yaml():
    """`Text` is only a string that knows its position, so any package may have it."""
    allowed = ("ratewright.project.documents.parser.Text", "ratewright.project.documents.schemas.DocumentReader")
    readers = (
        "yaml.",
        "ratewright.project.documents.parser.",
        "ratewright.project.documents.schemas.",
        "ratewright.project.documents.entries.",
    )
    wrong = []
    for path, tree in MODULES.items():
        if package_of(path) in ("project", "read", "plan"):
            continue
        wrong += [
            f"{path} imports {name}"
            for name in imports(path, tree)
            if f"{name}.".startswith(readers) and name not in allowed
        ]
        for node in (node for node in ast.walk(tree) if isinstance(node, ast.Attribute)):
            written = ast.unparse(node)
            if node.attr in ("document", "declarations") or written.endswith(("layer.sections", "reader.written")):
                wrong.append(f"{path}:{node.lineno} reads {written}")
    assert not wrong


def test_only_calculate_touches_the_store():
    outside = {path: tree for path, tree in MODULES.items() if package_of(path) != "calculate"}
    importing = [path for path, tree in outside.items() if any(".calculate.store" in n for n in imports(path, tree))]
    private = ("store", "_store", "_runner")
    reaching = [
        f"{path}:{node.lineno}"
        for path, tree in outside.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.Attribute) and node.attr in private
    ]
    assert not importing and not reaching


def test_no_two_classes_share_a_name():
    names = Counter(node.name for tree in MODULES.values() for node in ast.walk(tree) if isinstance(node, ast.ClassDef))
    assert not [name for name, count in names.items() if count > 1]


def test_the_architecture_names_every_package_and_only_files_that_exist():
    text = (ROOT / "ARCHITECTURE.md").read_text(encoding="utf-8")
    named = set(re.findall(r"`([\w/]+(?:\.py|/))`", text))
    assert not [name for name in named if not (ENGINE / name).exists() and not (ROOT / name).exists()]
    assert not {f"{package_of(path)}/" for path in MODULES if len(path.parts) > 1} - named
