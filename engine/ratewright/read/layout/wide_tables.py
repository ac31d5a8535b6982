"""Reads headings that are the values of a key, as a triangle has its ages across the top."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import replace

from ratewright.problems import Problems, invalid
from ratewright.read.cells.parsing import read_cells
from ratewright.read.cells.total_rows import is_total
from ratewright.read.files.sheets import Sheet
from ratewright.read.layout.footnotes import without_mark
from ratewright.read.layout.headers import column_name, is_readable
from ratewright.read.layout.scale_words import stated_multiplier
from ratewright.read.source_options import TableShape
from ratewright.values.field import Field, normalize_code
from ratewright.values.formatting import plain
from ratewright.values.kinds import Type

TopHeadings = dict[int, str]  # the headings across the top, by their place from 0
_NUMBER_IN_WORDS = re.compile(r"(\D*?)(\d{1,100})(?:\.0+)?(\D*)")
_NO_VALUE = re.compile(r"nan|n/?a|null|none|-?inf|\W+", re.IGNORECASE)
_SAY_NOTHING = ("x", "v", "at", "as", "of", "age", "dev", "development", "maturity", "mth", "mnth")
_MONTHS_IN = {"year": 12, "yr": 12, "y": 12, "dy": 12, "quarter": 3, "qtr": 3, "q": 3, "dq": 3}
_OTHER_UNITS = ("day", "d", "week", "wk", "w")
_BEFORE_A_DATE = re.compile(r"(?:as (?:of|at)|at|valued(?: at| on)?|@|x)[ :]*(?=\d)", re.IGNORECASE)


def top_headings(cells: list[str], taken: set[int], key: Field) -> TopHeadings:
    """Picks the headings that are values of the key. Words at either side head extra columns, and are left out."""
    tops = {place: cell for place, cell in enumerate(cells) if cell and place not in taken}
    if key.type is Type.TEXT:
        return tops
    figures = [place for place, top in tops.items() if re.search(r"\d|^#", top) and not _is_scale(top)]
    if not figures:
        return {}
    return {place: top for place, top in tops.items() if figures[0] <= place <= figures[-1] or _NO_VALUE.fullmatch(top)}


def valuation_field(key: Field) -> Field:
    """Returns the field for a valuation date, which may be given in place of an age."""
    return Field(key.name, "Period ending", key.position, Type.DATE)


def is_valuation(text: str, key: Field) -> bool:
    is_age = is_readable(key, text) and not re.fullmatch(r"(?:19|20)\d\d|\d{5,8}", text)
    return not is_age and is_readable(valuation_field(key), text)


def keys_across(
    sheet: Sheet, line: int, shape: TableShape, key: Field, tops: TopHeadings, own_names: Collection[str]
) -> TopHeadings:
    """Returns what each heading stands for, as text that a cell of the key could hold."""
    tops = {place: without_mark(top, (), key.type is not Type.TEXT) for place, top in tops.items()}
    dates = {place: _date_in(top) for place, top in tops.items()}
    are_valuations = shape.ages and key.name == shape.across and all(is_valuation(top, key) for top in dates.values())
    if are_valuations or (key.type is Type.DATE and all(is_readable(key, top) for top in dates.values())):
        return dates
    if set(map(normalize_code, tops.values())) <= set(map(normalize_code, own_names)) or (
        own_names and key.type is Type.TEXT
    ):
        return tops
    texts = without_units(list(tops.values()), key)
    read = read_cells(replace(key, minimum=None) if counts_periods(texts) else key, texts)
    problems = Problems()
    keys: TopHeadings = {}
    for index, (place, top) in enumerate(tops.items()):
        position = sheet.position(line, place + 1)
        if key.type is Type.TEXT and is_total(top) and top not in key.codes and not shape.any_codes:
            keys[place] = top
        elif fault := read.faults.get(index):
            hint = f"Each heading across the top must be one {key.name}. {fault.hint}"
            problems.add(f"the heading '{top}': {fault.cause}", position, hint)
        elif (text := plain(read.values[index])) in keys.values():
            problems.add(f"{key.name} {text} heads two columns", position, "Keep one.")
        else:
            keys[place] = text
    problems.raise_any()
    if key.type is Type.NUMBER and not key.whole and sheet.delimiter == ";":
        _refuse_marks(sheet, line, tops)
    return keys


def without_units(texts: list[str], key: Field) -> list[str]:
    """Strips units: `15 months`, `Age 15` and `X15` are 15. Other words are stripped if all the texts have them."""
    if key.type is not Type.NUMBER:
        return texts
    own = [*column_name(f"{key.name} {key.label} {key.unit}").split("_"), *_SAY_NOTHING]
    found = [None if is_readable(key, text) else _NUMBER_IN_WORDS.fullmatch(text) for text in texts]
    words = [
        tuple(word.removesuffix("s") for word in column_name(f"{each[1]} {each[3]}").split("_") if word) if each else ()
        for each in found
    ]
    are_alike = len(set(words)) == 1 and len(texts) > 1
    numbers = []
    for text, number, said in zip(texts, found, words, strict=True):
        others = [word for word in said if not any(known.startswith(word) for known in own)]
        months = [_MONTHS_IN[word] for word in others if word in _MONTHS_IN]
        has_affix = number and (said or (number[1] + number[3]).strip() in ("@", "_", "#"))
        if not number or not has_affix or (others and not are_alike) or set(others) & set(_OTHER_UNITS):
            numbers.append(text)
        elif months:
            numbers.append(str(int(number[2]) * months[0]) if "months" in own or "month" in own else text)
        else:
            numbers.append(number[2])
    return numbers


def counts_periods(texts: list[str]) -> bool:
    """Returns whether the texts count up by one, as 1, 2, 3 or 0, 1, 2 do."""
    numbers = sorted({int(text) for text in texts if text.isdecimal() and len(text) < 5})
    return len(numbers) == len(set(texts)) > 1 and numbers[0] <= 1 and numbers[-1] - numbers[0] == len(numbers) - 1


def _date_in(top: str) -> str:
    """Strips the words before a date. R, for one, writes the heading 2019-09-30 as X2019.09.30."""
    return top[found.end() :] if (found := _BEFORE_A_DATE.match(top)) else top


def _is_scale(top: str) -> bool:
    return bool(stated_multiplier(top)) and not re.fullmatch(r"[xX]?\d+", top)


def _refuse_marks(sheet: Sheet, line: int, tops: TopHeadings) -> None:
    for place, top in tops.items():
        if re.fullmatch(r"\d{1,3}[,.]\d{3}", top):
            hint = "Leave out any mark between thousands, or save the table as .xlsx."
            raise invalid(f"the heading '{top}' could be a decimal or thousands", sheet.position(line, place + 1), hint)
