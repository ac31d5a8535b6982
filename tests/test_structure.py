"""The shape of the engine, as CONTRIBUTING.md draws it."""

import ast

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
