"""Reads the names that `--set` takes: `PARAMETER.KEY…` and `EXHIBIT.COLUMN.KEY…`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from pathlib import Path

from ratewright.plan.declare.parameters import OTHERWISE, Code
from ratewright.plan.edits import SelectCell, SetParameter, Setting
from ratewright.plan.model import Exhibit, Parameter, Plan, Table, whole_of
from ratewright.problems import Position, invalid, suggest
from ratewright.values.field import Field, split_codes
from ratewright.values.formatting import plain
from ratewright.values.kinds import ValueFault

_PIECE = re.compile(r'(?:"((?:[^"]|"")*)"|([^.]*))(\.|$)')
_PARTING_DOT = re.compile(r"(?<!\d)\.|\.(?!\d)")


def split_path(path: str) -> list[str]:
    """Parts a name at its dots. What stands in double quotes is one `Code`, in which "" is a quote."""
    pieces: list[str] = []
    for found in _PIECE.finditer(path):
        pieces.append(found[2] if found[1] is None else Code(found[1].replace('""', '"')))
        if not found[3]:
            break
    return pieces


def quoted(code: str) -> str:
    """A code as a name for `--set` can always have it."""
    return '"' + code.replace('"', '""') + '"' if re.search(r'[.,="]', code) else code


def position_of(edit: Setting | SetParameter | SelectCell) -> Position:
    """Where messages and reports say that the edit's value came from."""
    path = edit.path
    if not path and not isinstance(edit, Setting):
        column = [edit.column] if isinstance(edit, SelectCell) else []
        path = ".".join([edit.name, *column, *map(quoted, edit.keys)])
    return Position(Path(f"--set {path}={edit.value}"))


def typed_edits(setting: Setting, table: Parameter | Exhibit) -> Iterator[SetParameter | SelectCell]:
    """What a setting means for the table that it names. `a,b` in a parameter's name stands for both codes."""
    pieces, position = split_path(setting.path)[1:], position_of(setting)
    if isinstance(table, Exhibit):
        column = pieces.pop(0) if pieces and pieces[0] in table.columns else table.name
        if column not in table.columns:
            hint = f"{_form(f'{table.name}.COLUMN', table.keys)} {suggest(pieces[0] if pieces else '', table.columns)}"
            raise invalid(f"name a column of {table.name}", position, hint)
        codes = _fitting(table, table.keys, pieces, f"{table.name}.{column}", position)
        keys = tuple(map(_standard, table.keys, codes))
        yield SelectCell(table.name, column, keys, setting.value, reason=setting.reason, path=setting.path)
        return
    fields = table.keys[:-1] if table.is_list else table.keys
    codes = _fitting(table, fields, pieces, table.name, position)
    if codes and codes[-1] == OTHERWISE and not isinstance(codes[-1], Code):
        codes = codes if OTHERWISE in fields[len(codes) - 1].codes else codes[:-1]
    each_key = [
        [_standard(key, each) for each in ([code] if isinstance(code, Code) else split_codes(code, key))]
        for key, code in zip(fields, codes, strict=False)
    ]
    for keys in product(*each_key):
        yield SetParameter(table.name, keys, setting.value, reason=setting.reason, path=setting.path)


def codes_in(table: Table, keys: list[Field], pieces: list[str]) -> list[str]:
    """Joins again the pieces that are parts of one code, such as `Cov. A` or `0.5`."""
    codes: list[str] = []
    rest = list(pieces)
    while rest:
        count = 1 if isinstance(rest[0], Code) else _pieces_in_code(table, keys, len(codes), rest)
        codes.append(rest[0] if count == 1 else ".".join(rest[:count]))
        del rest[:count]
    return codes


def _pieces_in_code(table: Table, keys: list[Field], place: int, rest: list[str]) -> int:
    known = set(keys[place].codes) if place < len(keys) else set()
    if isinstance(table, Parameter):
        known |= {plain(each[place]) for each in table.entries if place < len(each)}
    for count in range(len(rest), 0, -1):
        if ".".join(rest[:count]) in known:
            return count
    if place == len(keys) - 1 and not _PARTING_DOT.search(".".join(rest)):
        return len(rest)  # a decimal
    count = 1
    while count < len(rest) and rest[0] and not rest[count][:1].strip():  # a dot that ends a word is the code's own
        count += 1
    return count


def _fitting(table: Table, keys: list[Field], pieces: list[str], start: str, position: Position) -> list[str]:
    codes = codes_in(table, keys, pieces)
    is_too_few = len(codes) < len(keys) and not isinstance(table, Parameter)
    if is_too_few or len(codes) > len(keys) or not all(codes):
        names = ", then ".join(key.name for key in keys)
        hint = _form(start, keys)
        if keys and len(codes) > len(keys):
            hint += ' Put a code that has a dot in double quotes, like "St.Louis".'
        raise invalid(f"{table.name} goes by {names}" if keys else f"{table.name} has no key", position, hint)
    return codes


def _standard(key: Field, code: str) -> str:
    """One spelling for all the ways to write a code. A code with a mistake is reported when the edit is applied."""
    with suppress(ValueFault):
        return plain(key.parse_checked(code)) or code
    return code


def _form(start: str, keys: list[Field]) -> str:
    return f"Write {'.'.join([start, *(key.name.upper() for key in keys)])}=VALUE."


def tables_set_by(plan: Plan, path: str) -> list[Table]:
    """Each table that a setting reaches: the filing's own, and those of the filings that it reads."""
    name = path.split(".")[0]
    tables = map(whole_of, plan.tables.values())
    return list(dict.fromkeys(t for t in tables if t.name == name and isinstance(t, Parameter | Exhibit)))


def field_set_by(table: Table, path: str) -> Field | None:
    """A parameter's value, or the column that the path names. A column of the exhibit's name may be left out."""
    if isinstance(table, Parameter):
        return table.value
    assert isinstance(table, Exhibit)
    return table.columns.get([*path.split("."), ""][1]) or table.columns.get(table.name)
