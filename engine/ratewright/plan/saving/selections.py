"""Writes selections, dropped selections and accepted warnings into a filing's own file."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ratewright.plan.declare.parameters import Keys
from ratewright.plan.edits import AcceptWarning, DropSelection, SelectCell
from ratewright.plan.layers.dropped_selections import Where, overlap, without_cells
from ratewright.plan.model import Exhibit, Plan, Selection
from ratewright.project.documents.editor import YamlEditor
from ratewright.project.documents.entries import Route
from ratewright.project.documents.parser import as_list
from ratewright.project.documents.writer import Flow


class SelectionWriter:
    """Edits the selections of one column. `selected` has the selection that is in force for each of its cells."""

    def __init__(
        self, file: YamlEditor, plan: Plan, exhibit: Exhibit, column: str, selected: Mapping[Keys, Selection]
    ) -> None:
        self.file, self.exhibit, self.column, self.selected = file, exhibit, column, selected
        self.layer = plan.stack[-1]
        self.selections = [each for each in exhibit.columns[column].selections if not each.is_copied]

    def select(self, edit: SelectCell) -> None:
        """Updates the filing's selection of just this cell, or else takes the cell out of a wider one and adds one."""
        codes = {key: [code] for key, code in zip(self.exhibit.key_names, edit.keys, strict=True)}
        where = self._parsed(codes)
        for route, selection, has_others in self._own_selections_of(where):
            if has_others:
                self._narrow(route, selection, where)
                continue
            if selection.when:  # a what-if has no condition
                self.file.remove((*route, "when"))
                for key in (key for key in codes if selection.where.get(key) != where[key]):
                    self.file.set((*route, "where", key), codes[key][0])
            if selection.is_stand_in:
                self.file.remove((*route, "stand_in"))
            self.file.set((*route, "value"), edit.value)
            self.file.set((*route, "reason"), edit.reason)
            return
        self.file.append(("selections",), {**self._cells(codes), "value": edit.value, "reason": edit.reason})

    def drop(self, edit: DropSelection) -> None:
        """Takes the cells out of the filing's own selections, and gives up those that it inherits."""
        where = self._parsed(edit.where)
        for route, selection, has_others in self._own_selections_of(where):
            if has_others:
                self._narrow(route, selection, where)
            else:
                self.file.remove_from_section(route)
        if self.inherits(edit):
            self.file.append(("without_selections",), {**self._cells(edit.where), "reason": edit.reason})

    def inherits(self, edit: DropSelection) -> bool:
        where = self._parsed(edit.where)
        return any(each.layer is not self.layer and overlap(each.where, where) for each in self.selections)

    def _own_selections_of(self, where: Where) -> Iterator[tuple[Route, Selection, bool]]:
        """Finds those that replace any of these cells, last first, and says whether each replaces others too."""
        names = [f"{self.exhibit.name}.{self.column}", *([self.column] if self.column == self.exhibit.name else [])]
        places = [place for place, each in enumerate(self.file.get(("selections",)) or []) if each["cell"] in names]
        own = [each for each in self.selections if each.layer is self.layer]
        for place, selection in reversed(list(zip(places, own, strict=True))):
            cells = [keys for keys, each in self.selected.items() if each is selection]
            rows = [dict(zip(self.exhibit.key_names, keys, strict=True)) for keys in cells]
            matches = [all(row[key] in codes for key, codes in where.items()) for row in rows]
            if any(matches):
                yield ("selections", place), selection, not all(matches)

    def _narrow(self, route: Route, selection: Selection, where: Where) -> None:
        rest = without_cells(selection, where, self.layer)
        assert rest
        for key in (key for key, codes in selection.where.items() if codes != rest.where[key]):
            for place in reversed(range(len(selection.where[key]))):
                if selection.where[key][place] not in rest.where[key]:
                    self.file.remove((*route, "where", key, place))
        if rest.when and rest.when is not selection.when:
            self.file.set((*route, "when"), " ".join(rest.when.text.split()))

    def _parsed(self, codes: Mapping[str, Sequence[str]]) -> Where:
        return {key: list(map(self.exhibit.fields()[key].parse_checked, each)) for key, each in codes.items()}

    def _cells(self, codes: Mapping[str, Sequence[str]]) -> dict[str, Any]:
        return {"cell": f"{self.exhibit.name}.{self.column}", **where_entry(codes)}


def write_acceptance(file: YamlEditor, edit: AcceptWarning) -> None:
    """Adds an entry under `accept:`, or gives the new reason to the entry that is there for the same warnings."""
    wanted = {key: set(codes) for key, codes in edit.where.items()}
    for place, entry in enumerate(file.get(("accept",)) or []):
        where = {key: set(as_list(codes)) for key, codes in entry.get("where", {}).items()}
        if entry["check"] == edit.check and where == wanted:
            file.set(("accept", place, "reason"), edit.reason)
            return
    file.append(("accept",), {"check": edit.check, **where_entry(edit.where), "reason": edit.reason})


def where_entry(codes: Mapping[str, Sequence[str]]) -> dict[str, Flow]:
    """Gives the `where:` line of an entry, or no line if there are no keys."""
    where = Flow({key: each[0] if len(each) == 1 else list(each) for key, each in codes.items()})
    return {"where": where} if where else {}
