"""Finds the files and sheets that hold each input."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ratewright.plan.declare.definitions import Definitions
from ratewright.plan.declare.inputs import shape_of
from ratewright.plan.layers.layer import Layer
from ratewright.plan.layers.versions import Version
from ratewright.plan.model import Input, Step
from ratewright.plan.rollforward.inheritance import EARLIER
from ratewright.plan.sources.options import check_names, entry_for, placed, places_in, sources_in, with_settings
from ratewright.plan.sources.unmatched_files import UnmatchedFiles, is_template
from ratewright.problem_codes import OVER_BUDGET, Message
from ratewright.problems import Position, Problem, RatewrightError, invalid, suggest
from ratewright.project.documents.parser import Mapping, as_list
from ratewright.project.snapshot import Snapshot
from ratewright.project.workspace import Workspace
from ratewright.read.cells.year_ends import RelatedInput, RelatedInputs
from ratewright.read.files.sources import TEXT_ENDINGS, WORKBOOK_ENDINGS, Folder, Source
from ratewright.read.layout.headers import column_name
from ratewright.read.source_options import Piece, SourceOptions, TableShape
from ratewright.values.budget import Budget, OverBudget, charging

_YEAR = re.compile(r"(?<!\d)(19|20)\d\d(?!\d)")


class DataFiles:
    """Matches inputs with files. The layers' folders of data are numbered in order, and `--data` comes last."""

    def __init__(self, definitions: Definitions, version: Version, layers: list[Layer], workspace: Workspace) -> None:
        self.definitions, self.version, self.workspace = definitions, version, workspace
        self.problems = definitions.problems
        self.layers = [layer for layer in layers if layer.kind != "test"]
        self.own = layers[-1]
        tables = definitions.tables.values()
        self.inputs = {t.file: t for t in tables if isinstance(t, Input) and t.id == definitions.prefix + t.name}
        self.folders: dict[int, Folder] = {}
        self.unsound: set[Step] = set()
        self.related_inputs = RelatedInputs()
        self.claimed: set[Source] = set()  # named by some table's `from`

    def attach(self, replacements: Folder | None) -> None:
        """Gives each input its files. A table among the `replacements` takes the place of any layer's."""
        try:
            with charging(Budget(lambda: 0), is_reading=True):
                self._attach(replacements)
        except OverBudget as error:
            described = [layer.position_of("sources") for layer in self.layers if layer.has("sources")]
            hint = "Name fewer places under `from`, and list under `columns` and `codes` only the names that are used."
            position = described[-1] if described else Position(self.own.path, 1)
            raise invalid(Message.of(f"finding the data {error}", OVER_BUDGET), position, hint) from None

    def _attach(self, replacements: Folder | None) -> None:
        for index, layer in enumerate(self.layers):
            check_names(
                layer, list(self.inputs.values()), self.definitions.broken, layer is not self.own, self.problems
            )
            if layer.kind == EARLIER:  # it says how tables are kept, but its own files are last time's
                continue
            try:
                self.folders[index] = Folder(layer.path.parent / "data", self.workspace, layer.path.parent)
            except RatewrightError as error:
                self.problems.extend(error.problems)
                self.unsound |= {Step(table.id) for table in self.inputs.values()}
        if replacements:
            self.folders[len(self.layers)] = replacements
        for index, folder in self.folders.items():
            said = [sources_in(layer) for layer in self._speaking_for(index)]
            folder.set_aside(name for section in said for name in as_list(section.get("unused")))
            folder.is_described = any(said)
        for table in self.inputs.values():
            with suppress(RatewrightError):  # raised again below
                self.claimed |= {source for source, _ in self._mapped(table)[0]}
        for table in self.inputs.values():
            try:
                self._find(table)
            except RatewrightError as error:
                self.problems.extend(error.problems)
                self.unsound.add(Step(table.id))
        for index in (index for index in self.folders if index < len(self.layers)):
            UnmatchedFiles(self, index).report()
        for layer in (each for each in self.layers if each.kind != EARLIER):
            self._look_beside(layer)

    def shape(self, table: Input, index: int) -> TableShape:
        is_shared = index < len(self.layers) and self.layers[index].kind == "review" and self.own.kind != "review"
        return shape_of(table, self.definitions.tables, is_shared)

    def piece(self, table: Input, source: Source, index: int, entries: list[Mapping] | None = None) -> Piece:
        """Describes a file or sheet, with the options that the layers give for its folder."""
        general = [sources_in(layer) for layer in self._speaking_for(index)]
        entries = self._entries(table, index) if entries is None else entries
        return with_settings(Piece(source), self.shape(table, index), general, entries)

    def supply(self, table: Input, pieces: list[Piece], index: int) -> None:
        layer = self.layers[index] if index < len(self.layers) else None
        table.source, table.source_layer = pieces[0].source, layer
        shape = self.shape(table, index)
        table.options = SourceOptions(
            tuple(pieces), table.file, self.answers_go_in(index), shape=shape, related_inputs=self.related_inputs
        )
        self.related_inputs.tables[table.file] = RelatedInput(table.options, shape, not layer or layer.kind != "review")

    def answers_go_in(self, index: int) -> str:
        layer = self.layers[index] if index < len(self.layers) else self.own
        return layer.path.name if layer is self.own else self.workspace.label(layer.path)

    def _speaking_for(self, index: int) -> list[Layer]:
        """The layers whose `sources:` apply to a folder. A state's never apply to a review's files, or the reverse."""
        is_review = self.layers[min(index, len(self.layers) - 1)].kind == "review" if self.layers else False
        return [layer for layer in self.layers[: index + 1] if (layer.kind == "review") == is_review]

    def _entries(self, table: Input, index: int) -> list[Mapping]:
        """The table's entries under `sources:`. A later layer's count too, since it inherits the file."""
        is_review = index < len(self.layers) and self.layers[index].kind == "review"
        layers = [layer for layer in self.layers if (layer.kind == "review") == is_review]
        return [entry for layer in layers if (entry := entry_for(layer, table)) is not None]

    def _find(self, table: Input) -> None:
        """Finds an input's files in the latest folder that has them, by the input's name or by `from`."""
        mapped, index = self._mapped(table)
        sheets = {source for source, _ in mapped}
        named = [
            (at, source) for at, folder in self.folders.items() if (source := folder.source(table.file, is_template))
        ]
        for at, source in named:
            self.folders[at].used.add(source)
        paths = {source.path.name.casefold() for source in sheets}
        others = [(at, each) for at, each in named if at >= index and each.path.name.casefold() not in paths]
        others = [(at, each) for at, each in others if not (mapped and is_template(each))]
        # A sheet that `from` gives to another table is this one too only if this one cannot do without it.
        unclaimed = [(at, each) for at, each in others if each not in self.claimed]
        others = unclaimed if unclaimed or table.optional else others
        if others and mapped and others[-1][0] == index:
            message = f"{table.file} is given twice: here, and in {others[-1][1]}"
            raise invalid(message, mapped[0][1].position, "Keep one.")
        if others:
            index, source = others[-1]
            # What is said beside `from` is about those files alone.
            entries = [entry for entry in self._entries(table, index) if "from" not in entry]
            self.supply(table, [self.piece(table, source, index, entries)], index)
        elif mapped:
            shape = self.shape(table, index)
            self.supply(table, [placed(self.piece(table, each, index), shape, place) for each, place in mapped], index)
        year_ends = self.piece(table, Source(Path()), len(self.layers)).year_ends
        table.options = replace(table.options, hides=tuple(source.path for _, source in named), year_ends=year_ends)

    def _mapped(self, table: Input) -> tuple[list[tuple[Source, Mapping]], int]:
        """The sheets that the latest `from` names, and the latest layer or folder that has a say in them."""
        for said_at, layer in reversed(list(enumerate(self.layers))):
            if not (places := places_in(entry_for(layer, table) or Mapping())):
                continue
            found = [self._locate(place, table, layer) for place in places]
            if not any(found) and layer is not self.own:
                continue  # a state says where its filings keep a table; this one may keep it otherwise
            for place in (place for place, each in zip(places, found, strict=True) if not each):
                raise self._not_found(place)
            latest = max(said_at, *(each[1] for each in found if each))
            return [(each[0], place) for each, place in zip(found, places, strict=True) if each], latest
        return [], 0

    def _locate(self, place: Mapping, table: Input, layer: Layer) -> tuple[Source, int] | None:
        file = place.get("file", "" if "sheet" in place else table.file)
        if layer.kind == EARLIER:
            file = _this_years(file, layer, [path for each in self.folders.values() for path in each.files_named("")])
        found = None
        for index, folder in self.folders.items():
            is_review = index < len(self.layers) and self.layers[index].kind == "review"
            if is_review == (layer.kind == "review"):
                source = folder.named(file, place.get("sheet", ""), table.file)
                found = (source, index) if source else found
        return found

    def _not_found(self, place: Mapping) -> RatewrightError:
        file, sheet = place.get("file", ""), place.get("sheet", "")
        paths = [path for folder in self.folders.values() for path in folder.files_named(file)]
        for folder in self.folders.values():  # the mistake is here, not in the files that it was meant to name
            folder.is_claimed = True
        if paths and sheet:
            sheets = [name for folder in self.folders.values() for path in paths for name in folder.sheets_of(path)]
            hint = suggest(sheet, sheets) if sheets else "Only a workbook has sheets. Remove `sheet`."
            return invalid(f"{file or 'the data'} has no sheet '{sheet}'", sheet.position, hint)
        names = [path.name for folder in self.folders.values() for path in folder.files_named("")]
        hint = f"{suggest(file, names)} Put the file in the folder data, and give only its name."
        return invalid(f"there is no file '{file}' among the data", getattr(file, "position", place.position), hint)

    def _look_beside(self, layer: Layer) -> None:
        """Warns of a table that was saved next to the YAML and not in data/, since it is never read."""
        for path in _tables_in(self.workspace.snapshot, layer.path.parent):
            with self.problems.gathering():
                self.workspace.inside(path, layer.path.parent)
                for table in (
                    table for table in self.inputs.values() if _holds(self.workspace.snapshot, path, table.file)
                ):
                    used = self.workspace.label(table.source.path) if table.source else "no table"
                    message = f"this is not read, since it is not in the folder data: {used} is used for {table.file}"
                    hint = f"Move it into {self.workspace.label(path.parent / 'data')}, or start its name with _."
                    warning = Problem(message, Position(path), hint, "warning", "table_is_in_data")
                    table.options = replace(table.options, warnings=(*table.options.warnings, warning))


def refresh_inputs(definitions: Definitions, changed: set[str]) -> None:
    """Copies the inputs with new options, if a parameter that says how data is read is among those changed."""
    inputs = {name: table for name, table in definitions.own().items() if isinstance(table, Input)}
    options = [table.declared_options for table in inputs.values()]
    if not any(changed & {each.ages_until, each.age_at_end, *each.limited_to.values()} for each in options):
        return
    related_inputs = RelatedInputs()
    for name, table in inputs.items():
        if not (earlier := table.options).shape or not earlier.related_inputs:
            continue
        shape = shape_of(table, definitions.tables, bool(earlier.shape.ages and earlier.shape.ages.is_shared))
        definitions.tables[name] = replace(table, options=replace(earlier, shape=shape, related_inputs=related_inputs))
        related = earlier.related_inputs.tables[table.file]
        related_inputs.tables[table.file] = RelatedInput(
            replace(related.options, shape=shape, related_inputs=related_inputs), shape, related.is_own
        )


def _this_years(file: str, earlier: Layer, paths: list[Path]) -> str:
    """Gives this year's name for a prior filing's workbook, such as review-2021.xlsx, if just one file fits."""

    def is_alike(name: str) -> bool:
        return _YEAR.sub("*", Path(name).stem.casefold()) == _YEAR.sub("*", Path(file).stem.casefold())

    entries = sources_in(earlier).get("tables", {}).values()
    then = {place["file"] for entry in entries for place in places_in(entry) if "file" in place}
    now = [path.name for path in paths if path.suffix.lower() in WORKBOOK_ENDINGS and is_alike(path.name)]
    return now[0] if _YEAR.search(file) and sum(map(is_alike, then)) == len(now) == 1 else file


def _tables_in(snapshot: Snapshot, folder: Path) -> list[Path]:
    try:
        paths = snapshot.listing(folder)
    except OSError:
        return []
    endings = (*TEXT_ENDINGS, *WORKBOOK_ENDINGS)
    return [
        p
        for p in paths
        if p.suffix.lower() in endings and not p.name.startswith(("_", ".", "~$")) and snapshot.is_file(p)
    ]


def _holds(snapshot: Snapshot, path: Path, name: str) -> bool:
    if column_name(path.stem) == name or path.suffix.lower() not in WORKBOOK_ENDINGS:
        return column_name(path.stem) == name
    from ratewright.read.files.workbooks import tabs_of

    try:
        return any(column_name(tab.name) == name for tab in tabs_of(snapshot.file(path)))
    except RatewrightError:
        return False
