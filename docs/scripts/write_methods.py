"""Writes standard-methods.md from the files in rules/methods/v1. Run: python docs/scripts/write_methods.py"""

from pathlib import Path

from ratewright.plan.layers.layer import Layer
from ratewright.plan.layers.versions import Version
from ratewright.problems import Position
from ratewright.project.documents.parser import Mapping, Text, as_list
from ratewright.project.workspace import Workspace

ROOT = Path(__file__).resolve().parents[2]
VERSION = "methods/v1"
INTRODUCTION = """# Methods

Each of these knows no line of business. Paste its `uses:` line into a filing or a part of the rules, and put your own
keys in place of `KEY`. An input is read from a file of its name, unless `with:` supplies it.
[rule-language.md](rule-language.md#methods) has all that a use can say.
This page is written by `python docs/scripts/write_methods.py`.
"""


def words(*texts: str) -> str:
    """The texts as sentences on one line."""
    lines = [" ".join(text.split()).replace("|", "\\|") for text in texts if text]
    return lines[0] if len(lines) == 1 else " ".join(line.removesuffix(".") + "." for line in lines)


def names(listed: object) -> str:
    return ", ".join(f"`{name}`" for name in (listed if isinstance(listed, Mapping) else as_list(listed)))


def table(headings: list[str], rows: list[list[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in (headings, *rows)]
    return "\n".join([lines[0], "|---" * len(headings) + "|", *lines[1:], ""]) if rows else ""


def usual(parameter: Mapping, given: object) -> str:
    value = given if given is not None else parameter.get("value", parameter.get("values"))
    if value is None:
        return "optional" if parameter.get("required") == "no" else "**to be given**"
    return "see the file" if isinstance(value, Mapping) else names(value)


def entry(name: str, layers: list[Layer]) -> str:
    """The last layer is the method's own. Those before it are made by the methods that it uses."""
    method = layers[-1].document
    lines = [line for line in method if line in ("uses", "exhibits")]
    documents = [layer.document for layer in (layers if lines[:1] == ["uses"] else [layers[-1], *layers[:-1]])]

    def declared(section: str) -> dict[str, Mapping]:
        return {name: each for document in documents for name, each in document.get(section, {}).items()}

    def described(each: Mapping) -> str:
        return words(each.get("title") or each["label"], each.get("about", ""))

    def choices(parameter: Mapping) -> str:
        codes = declared("keys").get(parameter.get("type"), {}).get("codes")
        return f" ({names(codes)})" if codes else ""

    slots = as_list(method["takes"].get("keys"))
    keys = f", keys: {{{', '.join(f'{slot}: [KEY]' for slot in slots)}}}" if slots else ""
    if "steps_share" in method["takes"]:
        keys = f", steps: [{{as: first, {', '.join(f'{slot}: [KEY]' for slot in slots)}}}]"
    given = declared("use_values")
    inputs = [
        [
            f"`{name}`" + (" (optional)" if each.get("optional") == "yes" else ""),
            names(each.get("key")),
            names(each.get("columns")),
            described(each),
        ]
        for name, each in declared("inputs").items()
    ]
    parameters = [
        [f"`{name}`", names(each.get("key")), usual(each, given.get(name)), described(each) + choices(each)]
        for name, each in declared("parameters").items()
    ]
    exhibits = [
        [f"`{name}`", names(each.get("key")), names(each.get("columns")), described(each)]
        for name, each in declared("exhibits").items()
    ]
    checks = [
        [f"`{name}`", words(each["title"])] for name, each in (declared("checks") | declared("plausibility")).items()
    ]
    parts = [
        f"## {method['title']}\n",
        words(method["about"]) + "\n",
        f"```yaml\nuses:\n  - {{method: {VERSION}/{name}{keys}}}\n```\n",
        f"Slots: {names(slots) or 'none'}. Formulas: [{name}.yaml](../../rules/{VERSION}/{name}.yaml). "
        f"Worked examples: [its tests](../../rules/{VERSION}/tests/{name}.yaml).\n",
        table(["Input", "By", "Columns", "Holds"], inputs),
        table(["Parameter", "By", "Usually", "Sets"], parameters),
        table(["Exhibit", "By", "Columns", "Shows"], exhibits),
        table(["Check", "Holds when"], checks),
    ]
    return "\n".join(part for part in parts if part)


def page() -> str:
    version = Version(Workspace.around(ROOT), Text.at(VERSION, Position(Path(__file__), 1)))
    methods = {
        name: version.with_methods([Layer("rules", name, version.reading.document(path, "rules"))])
        for name, path in version.methods().items()
    }
    titles = {name: layers[-1].document["title"] for name, layers in methods.items()}
    links = [[f"[{title}](#{title.lower().replace(' ', '-')})", f"`{name}`"] for name, title in titles.items()]
    return "\n".join([INTRODUCTION, table(["Method", "Name"], links), *(entry(*each) for each in methods.items())])


if __name__ == "__main__":
    (ROOT / "docs/reference/standard-methods.md").write_text(page(), encoding="utf-8")
