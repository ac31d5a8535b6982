"""Builds the sections on the filing's history and on the exact files that made the report."""

from __future__ import annotations

from contextlib import suppress
from importlib import metadata
from pathlib import Path

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.headline import headline_cell
from ratewright.calculate.loader import Loader
from ratewright.calculate.trace import Address
from ratewright.plan.declare.fields import readable
from ratewright.plan.files import data_sources
from ratewright.plan.layers.stack import details_of
from ratewright.plan.model import plans_in
from ratewright.problems import RatewrightError
from ratewright.project.snapshot import File
from ratewright.read.files.text_files import unreadable
from ratewright.report.contents import Contents
from ratewright.report.grids import figure_text
from ratewright.report.model import Block, Entry, Grid, Head, Paragraph, Section
from ratewright.report.sections.prior_filing import prior_filings_table


def headline_of(calculation: Calculation) -> tuple[Address, str] | None:
    """Returns the address of the headline, and its value as shown."""
    if not (cell := headline_cell(calculation)):
        return None
    return Address(cell.exhibit.id, cell.column.name, cell.row), figure_text(cell.column.display(cell.value))


def history_section(contents: Contents) -> Section:
    blocks = [*_versions(contents), *prior_filings_table(contents.calculation), *_earlier_filings(contents)]
    return Section("History", blocks)


def _versions(contents: Contents) -> list[Block]:
    """Lists this filing after those that it amends or is based on, each with its own headline."""
    plan = contents.plan
    own = headline_of(contents.calculation)
    rows = []
    for place, layer in enumerate(plan.layers):
        if layer.kind != plan.layers[-1].kind:
            continue
        details, result = plan.details, Entry(own[1], own[0]) if own else Entry("")
        if layer is not plan.layers[-1]:
            details, result = details_of(plan.layers[: place + 1]), Entry("")
            with suppress(RatewrightError):  # a filing may be based on one that is not complete by itself
                earlier = Loader(plan.workspace, contents.calculation.scenario.cache).load(layer.path)
                if own and earlier.plan.headline == plan.headline and (found := headline_of(earlier)):
                    result = Entry(found[1])
        facts = [details.id, details.title, details.status.capitalize(), details.filed, details.approved]
        rows.append([*(Entry(str(fact or "")) for fact in (*facts, details.effective)), result])
    label = plan.exhibit(own[0].table).columns[own[0].column].label if own else ""
    dates = [Head(word, True) for word in ("Filed", "Approved", plan.details.effective_label, label)]
    return [Grid.without_empty_columns([Head("Filing"), Head("Title"), Head("Status"), *dates], rows)]


def _earlier_filings(contents: Contents) -> list[Block]:
    details = contents.plan.details
    earlier = [
        entry
        for layer in contents.plan.layers
        for entry in layer.history
        if details.program in ("", entry.program) and entry.effective < str(details.effective or "9")
    ]
    names = list(dict.fromkeys(name for entry in earlier for name in entry.written))
    rows = [[each.id, each.program, *(figure_text(each.written.get(name, "")) for name in names)] for each in earlier]
    heads = [Head("Filing"), Head("Program"), *(Head(readable(name), True) for name in names)]
    return [Grid.of(heads, rows, "Earlier filings on record")] if rows else []


def sources_section(contents: Contents, further_rules: list[Path]) -> Section:
    plan = contents.plan
    try:
        version = f"Ratewright {metadata.version('ratewright')}"
    except metadata.PackageNotFoundError:
        version = "Ratewright, run from its source"
    reviews = [plan]
    while followed := reviews[-1].prior_filing:
        reviews.append(followed.plan)
    layers = [layer for review in reviews for each in plans_in(review) for layer in each.layers]
    snapshot = plan.workspace.snapshot
    files = {
        "Rules": [snapshot.file(layer.path) for layer in layers if layer.kind == "rules"],
        "Warnings, wording and layout": list(map(snapshot.file, further_rules)),
        "Decisions": [snapshot.file(layer.path) for layer in layers if layer.kind != "rules"],
        "Data": [source.file for review in reviews for source in data_sources(review)],
    }
    blocks: list[Block] = [
        Paragraph(
            f"Made by {version}, with version {plan.rules} of the rules. These are the SHA-256 hashes of the files "
            "that were read. The same files give the same figures."
        )
    ]
    for caption, read in files.items():
        named = sorted((plan.workspace.label(file.path), _hash(file)) for file in set(read))
        rows = [[Entry(name, style="code"), Entry(digest, style="code")] for name, digest in named]
        blocks += [Grid.of([Head("File"), Head("SHA-256")], rows, caption)] if rows else []
    return Section("Versions and hashes", blocks)


def _hash(file: File) -> str:
    try:
        return file.sha256
    except OSError as error:
        raise unreadable(file.path, error) from None
