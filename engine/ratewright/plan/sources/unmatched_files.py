"""Files and sheets that nothing reads: which input each seems to be, and the YAML that would say so."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ratewright.plan.model import Input, Step
from ratewright.problem_codes import missing_name
from ratewright.problems import Position, RatewrightError, suggest
from ratewright.read.cells.cell_problems import NO_GUESS
from ratewright.read.files.sheets import Source, read_sheet
from ratewright.read.findings import listed
from ratewright.read.layout.ranges import area_text
from ratewright.read.suggestions.sheet_matching import ExpectedTable, Placement, placements
from ratewright.read.suggestions.suggested_fixes import question
from ratewright.read.tables import read_input
from ratewright.values.budget import spend_on_reading

if TYPE_CHECKING:
    from ratewright.plan.sources.data_files import DataFiles


class UnmatchedFiles:
    def __init__(self, data: DataFiles, index: int) -> None:
        self.data, self.index = data, index
        self.layer, self.folder = data.layers[index], data.folders[index]
        self.problems = data.problems
        self.add_to = f"add to {data.answers_go_in(index)}"

    def report(self) -> None:
        inputs = self.data.inputs
        try:
            unmatched = self.folder.unmatched(inputs)
        except RatewrightError as error:
            self.problems.extend(error.problems)
            self.data.unsound |= {Step(table.id) for table in inputs.values() if not table.source}
            return
        refused = {source: name for name, source in unmatched.items() if self._is_unexplained(name, source)}
        quiet = [source for source in self.folder.unread_sheets() if source not in unmatched.values()]
        # A sheet may bear the name of a table that it is not.
        doubtful = [table.source for table in inputs.values() if table.source and self._replaces_another(table)]
        if doubtful and any(map(self._is_lacking, inputs.values())):
            quiet += doubtful
        if not refused and not quiet:
            return
        wanted = [self._wanted(table) for table in inputs.values()]
        found = placements([*refused, *quiet], wanted)
        asked = [each for each in found if each.piece.source in refused or self._is_lacking(inputs[each.name])]
        by_file: dict[Path, list[Placement]] = defaultdict(list)
        for each in asked:
            by_file[each.piece.source.path].append(each)
        for path in dict.fromkeys([*(source.path for source in refused), *by_file]):
            self._ask({source: name for source, name in refused.items() if source.path == path}, by_file[path])
        self._look_ahead(asked)
        for each in found:
            if each not in asked and each.is_sure and self.folder.is_described:
                self._warn_of(each)

    def _is_unexplained(self, name: str, source: Source) -> bool:
        """Whether a file is still unexplained. One for a part that the filing does not pick is reported here."""
        definitions = self.data.definitions
        if name in definitions.broken:
            return False
        if not (part := self.data.version.part_declaring.get(name)):
            return True
        is_lost = part in (picked.layer.name for picked in definitions.tables.values()) and definitions.broken
        if not is_lost and self.layer is self.data.own and not is_template(source):
            hint = f"It is for the part '{part}': pick that, or remove the file."
            if source.sheet:
                return True
            self.problems.add(missing_name("no input is named", name), source.position(), hint)
        return False

    def _replaces_another(self, table: Input) -> bool:
        is_here = table.source_layer is self.layer and bool(table.source and table.source.sheet)
        return is_here and len(table.options.hides) > 1 and not table.options.pieces[0].is_mapped

    def _wanted(self, table: Input) -> ExpectedTable:
        own = table.options.pieces if table.source_layer is self.layer and not self._is_lacking(table) else ()
        piece = self.data.piece(table, Source(Path()), self.index) if Step(table.id) not in self.data.unsound else None
        shape = self.data.shape(table, self.index)
        return ExpectedTable(table.file, (table.name, table.title), shape, piece, self._is_lacking(table), own)

    def _is_lacking(self, table: Input) -> bool:
        if Step(table.id) in self.data.unsound:
            return False
        if table.source:
            return not table.options.pieces[0].is_mapped and (bool(table.source.faults) or is_template(table.source))
        return not table.optional

    def _ask(self, unmatched: dict[Source, str], found: list[Placement]) -> None:
        inputs, first = self.data.inputs, next(iter(unmatched), None) or found[0].piece.source
        own = [source.sheet or source.path.name for source in unmatched or dict.fromkeys(e.piece.source for e in found)]
        position = first.position() if len(own) == 1 else Position(first.path)
        faults = [fault for each in found if (source := inputs[each.name].source) for fault in source.faults]
        if not unmatched and faults:
            message = faults[0].message
        elif not unmatched:
            message = f"{listed(dict.fromkeys(each.name for each in found))} may be here, under another name"
        elif len(unmatched) == 1:
            message = missing_name("no input is named", unmatched[first])
        else:
            message = f"{len(own)} sheets are named for no input: {listed(map(repr, own))}"
        if not found:
            for name in unmatched.values():
                self.data.unsound |= {Step(inputs[near].id) for near in get_close_matches(name, inputs, n=1)}
            part = self.data.version.part_declaring.get(unmatched[first])
            advice = f"It is for the part '{part}': pick that." if part else suggest(unmatched[first], inputs)
            lead = f"If {'they are' if own[1:] else 'it is'} not needed, {self.add_to}"
            lead = lead if own[1:] else f"{advice} If it is not an input, start its name with _ or {self.add_to}"
            self.problems.extend([question("unread_table", message, position, lead, {"unused": own})])
            return
        unread = dict.fromkeys([*unmatched, *(each for each in self.folder.unread_sheets() if each.path == first.path)])
        left = [each.sheet or each.path.name for each in unread if all(e.piece.source != each for e in found)]
        otherwise = f"That leaves {listed(map(repr, left))} unread." if left else ""
        if any(NO_GUESS in each.piece.fixed.values() for each in found):
            otherwise = f"In place of {NO_GUESS}, write the code that the sheet is for. {otherwise}".strip()
        lead = f"If {'these are' if found[1:] else 'this is'} right, {self.add_to}"
        if len(unmatched) == 1 and get_close_matches(unmatched[first], [found[0].name]):
            lead = f"Did you mean '{found[0].name}'? Rename it, or {self.add_to}"
        self.problems.extend([question("unread_table", message, position, lead, self._answer(found), otherwise)])

    def _answer(self, found: list[Placement]) -> dict[str, Any]:
        tables: dict[str, list[dict[str, str]]] = defaultdict(list)
        for each in found:
            table = self.data.inputs[each.name]
            # A sheet that was found by its name is not read once `from` is given, unless it is listed too.
            kept = [] if tables[each.name] else [piece for piece in self._wanted(table).pieces if not piece.is_mapped]
            for piece in (*kept, each.piece):
                place = {"file": piece.source.path.name, "sheet": piece.source.sheet or ""}
                place |= {"range": area_text(piece.area) if piece.area else "", **piece.fixed}
                tables[each.name].append({name: text for name, text in place.items() if text})
        return {"tables": {name: {"from": places if places[1:] else places[0]} for name, places in tables.items()}}

    def _look_ahead(self, found: list[Placement]) -> None:
        """Asks now what would be asked once the guesses were pasted in."""
        tables = {each.name: self.data.inputs[each.name] for each in found}
        for name, table in tables.items():
            self.data.supply(table, [each.piece for each in found if each.name == name], self.index)
            self.data.unsound.add(Step(table.id))
        for table in tables.values():
            try:
                read_input(table.options)
            except RatewrightError as error:
                self.problems.extend(each for each in error.problems if each.mend and NO_GUESS not in each.subjects)

    def _warn_of(self, found: Placement) -> None:
        table, source = self.data.inputs[found.name], found.piece.source
        message = f"this sheet is not read, but looks like {'more of ' * bool(self._wanted(table).pieces)}{found.name}"
        otherwise = "If it is not, list it under `unused:` in `sources:`."
        warning = question(
            "sheet_is_read", message, source.position(), f"If it is, {self.add_to}", self._answer([found]), otherwise
        )
        table.options = replace(table.options, warnings=(*table.options.warnings, replace(warning, severity="warning")))


def is_template(source: Source) -> bool:
    """Whether a table is a header with no rows, so that nothing is lost by passing over it."""
    try:
        rows = len(read_sheet(source).rows)
    except RatewrightError:
        return False
    spend_on_reading(source, rows, rows)
    return rows <= 1
