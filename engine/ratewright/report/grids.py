"""Lays a table out as actuaries do: in blocks, with totals, or with a key running across the top."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.trace import Address
from ratewright.explain.digits import in_full, shows_all
from ratewright.explain.naming import key_name, row_name, value_name
from ratewright.explain.phrases import in_sentence
from ratewright.explain.remarks import Remark, Remarks, how_selected
from ratewright.plan.model import Calculated, Exhibit, Parameter, Step, Table
from ratewright.report.model import Entry, Grid, Head, Row, RowGroup
from ratewright.values.field import Field
from ratewright.values.formatting import Show, shown
from ratewright.values.kinds import Type, Value
from ratewright.values.numbers import places_needed

Keys = tuple[Value, ...]
_FEWEST_ROWS_IN_A_BAND = 3
_MOST_KEYS_ACROSS = 240
_UNDECLARED_PLACES = 4


def figure_text(text: str) -> str:
    return "−" + text[1:] if text.startswith("-") else text


def sort_key(keys: Sequence[Field], values: Keys) -> list[Keys]:
    return list(map(Field.sort_key, keys, values))


class Notes(dict[str, str]):
    """Maps each note under a table to its letter."""

    def letters(self, remarks: Sequence[Remark]) -> str:
        return ",".join(self.setdefault(self._worded(each), _letter(len(self))) for each in remarks)

    def listed(self) -> list[tuple[str, str]]:
        return [(f"Note {letter}", note) for note, letter in self.items()]

    def _worded(self, remark: Remark) -> str:
        """Words a remark. A cause that an earlier note gave is referred to, not repeated."""
        first = next((letter for note, letter in self.items() if remark.cause and note.endswith(remark.cause)), "")
        return f"{remark.text} See note {first}." if first and str(remark) not in self else str(remark)


class GridBuilder:
    """Builds grids from some columns of a table. `notes` collects a lettered note for each selection or remark."""

    def __init__(
        self,
        calculation: Calculation,
        table: Table,
        columns: Sequence[str],
        numbers: dict[str, str] | None = None,
        most_rows: int | None = None,
    ) -> None:
        self.calculation = calculation
        self.table = table
        self.data = calculation.table(table.id)
        self.fields = [table.fields()[name] for name in columns]
        self.numbers = numbers or {}
        self.rows: Sequence[int] = range(min(self.data.length, most_rows or self.data.length))
        self.notes = Notes()
        self.remarks = Remarks(calculation)
        self.mark = table.layout.mark if isinstance(table, Exhibit) and table.layout else None
        self._shows = {field.name: self._show(field) for field in self.fields}

    def grids(self) -> list[Grid]:
        """Builds the table in the layout that its rules declare, or else as a list."""
        layout = self.table.layout if isinstance(self.table, Exhibit) else None
        return self.across(layout.across) if layout else [self.flat()]

    def flat(self) -> Grid:
        totals = self._totals()
        grouping = [key for key in self.table.keys if totals and key.name in totals.table.key_names]
        outer = self._outer(self.table.keys)
        if grouping and len(grouping) < len(self.table.keys):
            outer = grouping
        stubs = [key for key in self.table.keys if key not in outer]
        total_rows = {totals._keys(grouping, row): row for row in totals.rows} if totals else {}
        bands = []
        for keys, rows in self._grouped(outer, self.rows).items():
            set_rows = [Row([*self._stubs(stubs, row), *(self.entry(f, row) for f in self.fields)]) for row in rows]
            bands.append(RowGroup(self._heading(outer, keys, rows), set_rows))
            if totals and grouping and outer == grouping:
                set_rows.append(self._total_row(totals, total_rows[keys], len(stubs)))
        if totals and not grouping and stubs:
            bands[-1].rows.append(self._total_row(totals, 0, len(stubs)))
        heads = [Head(f.label, f.type is not Type.TEXT, self.numbers.get(f.name, "")) for f in self.fields]
        return Grid([*(Head(key.label) for key in stubs), *heads], bands, len(stubs))

    def across(self, names: Sequence[str], in_blocks: bool = True) -> list[Grid]:
        """Builds a grid for each block of rows, with the named keys across the top."""
        across = [key for key in self.table.keys if key.name in names]
        tops = sorted(self._grouped(across, self.rows), key=partial(sort_key, across))
        if len(tops) > _MOST_KEYS_ACROSS:
            return [self.flat()]
        down = [key for key in self.table.keys if key not in across]
        outer = self._outer(down) if in_blocks else []
        stubs = [key for key in down if key not in outer]
        grids = []
        for keys, rows in self._grouped(outer, self.rows).items():
            present = self._grouped(across, rows)
            own_tops = [top for top in tops if top in present]
            lines = self._grouped(stubs, rows)
            set_rows = []
            for line in sorted(lines, key=partial(sort_key, stubs)):
                row_at = {self._keys(across, row): row for row in lines[line]}
                cells = [
                    self.entry(f, row_at[top]) if top in row_at else Entry("") for top in own_tops for f in self.fields
                ]
                set_rows.append(Row([*self._stubs(stubs, lines[line][0]), *cells]))
            heads = [self._top(across, top, field) for top in own_tops for field in self.fields]
            heads = [*(Head(key.label) for key in stubs), *heads]
            grids.append(Grid(heads, [RowGroup("", set_rows)], len(stubs), self._heading(outer, keys, rows)))
        if totals := self._totals():
            grids.append(totals.flat())
            grids[-1].caption = "Totals"
        return grids

    def _heading(self, outer: list[Field], keys: Keys, rows: list[int]) -> str:
        """Names a block of rows, and adds a column's label if these rows all have the same special one."""
        own: list[str] = []
        for field in (field for field in self.fields if field.row_words):
            labels = {self.remarks.label(Address(self.table.id, field.name, row), field) for row in rows}
            own += labels - {field.label} if len(labels) == 1 else []
        name = row_name(outer, keys)
        return f"{name} ({'; '.join(map(in_sentence, own))})" if name and own else name or "; ".join(own)

    def _top(self, across: list[Field], top: Keys, field: Field) -> Head:
        is_figure, number = field.type is not Type.TEXT, self.numbers.get(field.name, "")
        if len(self.fields) > 1:
            return Head(field.label, is_figure, number, "; ".join(map(key_name, across, top)))
        label = "; ".join(key.display(value) for key, value in zip(across, top, strict=True))
        return Head(label, is_figure, "", " and ".join(key.label for key in across))

    def _outer(self, keys: list[Field]) -> list[Field]:
        """Returns as many leading keys as still leave blocks that are long enough for a heading."""
        lines = len(self._grouped(keys, self.rows))
        for count in range(len(keys) - 1, 0, -1):
            if lines >= _FEWEST_ROWS_IN_A_BAND * len(self._grouped(keys[:count], self.rows)):
                return keys[:count]
        return []

    def _grouped(self, keys: list[Field], rows: Sequence[int]) -> dict[Keys, list[int]]:
        groups = defaultdict(list)
        for row in rows:
            groups[self._keys(keys, row)].append(row)
        return dict(groups)

    def _keys(self, keys: list[Field], row: int) -> Keys:
        return tuple(self.data.columns[key.name][row] for key in keys)

    def _stubs(self, keys: list[Field], row: int) -> list[Entry]:
        return [Entry(key.display(self.data.columns[key.name][row])) for key in keys]

    def _totals(self) -> GridBuilder | None:
        if not isinstance(self.table, Exhibit) or not self.table.totals or len(self.rows) < self.data.length:
            return None
        totals = self.calculation.plan.exhibit(self.table.totals)
        names = [field.name for field in self.fields if field.name in totals.columns]
        if not names:
            return None
        builder = GridBuilder(self.calculation, totals, names, self.numbers)
        builder.notes = self.notes  # one list stands under both
        return builder

    def _total_row(self, totals: GridBuilder, row: int, stubs: int) -> Row:
        totalled = {field.name: totals.entry(field, row) for field in totals.fields}
        names = [Entry("" if place else "Total") for place in range(stubs)]
        return Row([*names, *(totalled.get(field.name, Entry("")) for field in self.fields)], is_total=True)

    def _show(self, field: Field) -> Show:
        """Chooses a column's format. If it declares no places, all its figures get the same number, so they line up."""
        show = field.show or Show()
        if field.type is not Type.NUMBER or show.places is not None:
            return show
        scale = 100 if show.is_percent else 1
        needed = [places_needed(value * scale) for value in self.data.columns[field.name].compact().values if value]
        places = max((_UNDECLARED_PLACES if each is None else each for each in needed), default=0)
        places = min(places, _UNDECLARED_PLACES)
        return Show(show.style, 2 if show.style == "dollars" and places == 1 else places)

    def _labeled(self, text: str) -> str:
        """Replaces a list of one key's codes with their labels. Any other text stays as it is."""
        keys = (key for table in self.calculation.plan.tables.values() for key in table.keys)
        key = next((key for key in keys if all(word in key.codes for word in text.split())), None)
        return "; ".join(map(key.display, text.split())) if key else text

    def entry(self, field: Field, row: int) -> Entry:
        value, address = self.data.columns[field.name][row], Address(self.table.id, field.name, row)
        selected = self.calculation.selected.get(Step(self.table.id, field.name), {}).get(row)
        text = field.display(value)
        if isinstance(value, Fraction):
            show = self._shows[field.name]
            text = shown(value, show)
            # What somebody wrote down is shown as it was written; only a result may be shortened.
            if (selected or not isinstance(field, Calculated)) and not shows_all(value, text):
                text = in_full(value, show)
            text = figure_text(text)
        elif value is None and field.type is not Type.TEXT:
            text = text or ("none" if isinstance(self.table, Parameter) else "–")
        elif "_" in text and not field.codes:
            text = self._labeled(text)
        remarks = self.remarks.on(address, field)
        if selected:
            was = figure_text(value_name(field, selected.calculated))
            note = f"{how_selected(selected.selection)} in place of {'a blank' if was == 'blank' else was}."
            if was == text and not selected.selection.is_stand_in:
                note = "Selected, though the calculation gives the same."
            remarks = [Remark(f"{note} {selected.selection.reason}"), *remarks]
            return Entry(text, address, "selected", self.notes.letters(remarks))
        if remarks and text:
            return Entry(text, address, "noted", self.notes.letters(remarks))
        is_struck = self.mark and self.data.columns[self.mark][row]
        return Entry(text, address if text else None, "struck" if is_struck else "")


def _letter(number: int) -> str:
    return (_letter(number // 26 - 1) if number >= 26 else "") + chr(ord("a") + number % 26)
