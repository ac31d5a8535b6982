"""The code of each kind of problem. Programs may rely on these, so one is never renamed; wording may change.

A problem has the first of: the code that it is given, the code of its `Message`, and the code of the module that makes
it. So code that moves to another module takes its entry with it.
"""

from __future__ import annotations

UNKNOWN_NAME = "name.unknown"
MISSING_NAME = "name.missing"
TO_SUPPLY = "data.to_supply"
CANNOT_CALCULATE = "calculation.failed"
OVER_BUDGET = "calculation.over_budget"
BLANK = "a blank"  # the subject of a problem about a line that has no value yet

# A package stands for those of its modules that are not listed.
MADE_BY = {
    "yaml.syntax": "project.documents",
    "yaml.shape": "plan.layers.indentation project.documents.schemas",
    "workspace.files": "project validation",
    TO_SUPPLY: "calculate.inputs",
    "data.file": "project.snapshot read.files",
    "data.source": "plan.sources read.files.sources read.layout.ranges",
    "data.heading": "read.layout",
    "data.cell": "read.cells.cell_problems",
    "data.key": "read.cells.keys",
    "data.total": "read.cells.control_totals",
    "data.table": "read read.layout.captions read.layout.grids",
    "rules.version": "plan.layers.versions",
    "rules.formula": "plan.compile plan.declare.cases",
    "rules.circle": "plan.graph",
    "rules.method": "plan.methods",
    "rules.idle_setting": "plan.layers.ineffective_settings",
    "rules.plausibility": "plan.plausibility warnings",
    "rules.candidates": "analysis.candidates plan.candidates",
    "rules.declaration": "plan plan.documents.manual_pages plan.layers.labels",
    "filing.value": "plan.declare.fields",
    "filing.parameter": "plan.compile.defaults plan.declare.parameters plan.declare.reasons",
    "filing.change": "plan.layers",
    "filing.layers": "plan.layers.stack plan.planner",
    "filing.follows": "calculate.carried_inputs calculate.loader plan.rollforward warnings.stale",
    "filing.dates": "validation.dates",
    "filing.headline": "validation.figures",
    "filing.what_if": "plan.editor plan.settings",
    "memorandum.text": "plan.documents report.memorandum.filling",
    "memorandum.typed_figure": "report.memorandum.typed_figures",
    "memorandum.required": "report.memorandum",
    "calculation.selection": "calculate.columns",
    "calculation.rows": "calculate.formulas calculate.rows",
    "calculation.other": "calculate",
    "book.rules": "book.layout plan.layers.book_parts",
    "book.records": "book",
    "verify.frozen": "verify.freezing verify.frozen",
    "verify.unpinned": "verify.unpinned",
    "verify.rule_test": "verify.rule_tests",
    "verify.expected": "verify",
    "output.file": "book.writing present",
    "output.report": "report",
    "request.invalid": "analysis cli differences explain filing plan.saving save scaffold sweeps validation.validator",
}
_BY_MODULE = {module: code for code, modules in MADE_BY.items() for module in modules.split()}
GENERAL_CODES = frozenset({UNKNOWN_NAME, MISSING_NAME, CANNOT_CALCULATE, OVER_BUDGET, *MADE_BY})


def code_of_module(module: str) -> str:
    """Nothing for a module outside the engine."""
    library, *parts = module.split(".")
    names = (".".join(parts[:length]) for length in range(len(parts), 0, -1) if library == "ratewright")
    return next((_BY_MODULE[name] for name in names if name in _BY_MODULE), "")


class Message(str):
    """Words that bring their code and their subjects to the problem that is made of them."""

    code: str
    subjects: tuple[str, ...]

    @staticmethod
    def of(words: str, code: str, *subjects: str) -> Message:
        message = Message(words)
        message.code, message.subjects = code, tuple(map(str, subjects))
        return message


def unknown_name(what: str, name: str) -> Message:
    return Message.of(f"unknown {what} '{name}'", UNKNOWN_NAME, name)


def missing_name(lead: str, name: str) -> Message:
    """`lead` says where it was looked for, as in "sales has no column"."""
    return Message.of(f"{lead} '{name}'", MISSING_NAME, name)


def to_supply(name: str, why: str = "") -> Message:
    return Message.of(f"{name} is still to be supplied{f': {why}' if why else ''}", TO_SUPPLY, name)


def is_unknown_name(words: str) -> bool:
    return isinstance(words, Message) and words.code == UNKNOWN_NAME
