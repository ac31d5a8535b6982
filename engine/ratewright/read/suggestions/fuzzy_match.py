"""Guesses what a user's own name stands for. A guess is only ever suggested, never applied."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping
from difflib import SequenceMatcher
from functools import lru_cache

from ratewright.values.field import Field

LIKELY = 0.42
_SMALL_WORDS = frozenset({"a", "an", "and", "as", "at", "by", "for", "in", "of", "on", "or", "the", "to"})
_LONGEST = 80  # longer texts are slow to compare


@lru_cache(maxsize=4096)
def words_of(text: str) -> tuple[str, ...]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", text[:_LONGEST]))
    return tuple(word for word in re.findall(r"[^\W\d_]+|\d+", spaced.casefold()) if word not in _SMALL_WORDS)


def similarity(own: str, names: Iterable[str]) -> float:
    """Scores the closest of the names from 0 to 1, allowing for initials, abbreviations and typos."""
    return max((_similarity(words_of(own), words_of(name)) for name in names), default=0)


def names_of_code(field: Field, code: str) -> list[str]:
    return [code, field.codes.get(code, code), *(name for name, meant in field.known_as.items() if meant == code)]


def closest_code(field: Field, own: str, among: Collection[str] | None = None) -> tuple[str, float]:
    """Returns the closest code and its score. The code is empty if none is likely, or if two are tied."""
    codes = field.codes if among is None else among
    scores = sorted(((similarity(own, names_of_code(field, code)), code) for code in codes), reverse=True)
    if not scores or scores[0][0] < LIKELY or (scores[1:] and scores[1][0] == scores[0][0]):
        return "", 0
    return scores[0][1], scores[0][0]


def code_named_in(field: Field, phrase: str, among: Collection[str] | None) -> str:
    """Returns the code that some words of a title stand for."""
    words = words_of(phrase)
    runs = {words[start : start + size] for size in (1, 2, 3, 4) for start in range(len(words))}
    guesses = [(*closest_code(field, " ".join(run), among), len(run)) for run in sorted(runs)]
    return max(guesses, key=lambda guess: guess[1:], default=("",))[0]


def paired(scores: Mapping[tuple[str, int], float]) -> dict[str, int]:
    """Pairs names with places, best score first, using no name and no place twice."""
    pairs: dict[str, int] = {}
    for (name, place), _ in sorted(scores.items(), key=lambda item: -item[1]):
        if name not in pairs and place not in pairs.values():
            pairs[name] = place
    return pairs


@lru_cache(maxsize=16384)
def _similarity(own: tuple[str, ...], name: tuple[str, ...]) -> float:
    if not own or not name:
        return 0
    squashed, whole = "".join(own), "".join(name)
    if squashed == whole:
        return 1
    initials = "".join(word[0] for word in name)
    if len(squashed) > 1 and initials.startswith(squashed):
        return 0.9 if squashed == initials else 0.6
    matched = [word for word in own if any(_stands_for(word, other) for other in name)]
    covered = [other for other in name if any(_stands_for(word, other) for word in own)]
    for word in (word for word in own if word not in matched and len(word) > 1):  # LC, in `Underlying LC`
        if (start := initials.find(word)) >= 0:
            matched.append(word)
            covered += [other for other in name[start : start + len(word)] if other not in covered]
    by_words = 0.45 * (len(matched) / len(own) + len(covered) / len(name))
    by_letters = SequenceMatcher(None, squashed, whole).ratio()
    return max(by_words, 0.9 * by_letters if by_letters >= 0.75 and not squashed.isdigit() else 0)


def _stands_for(word: str, other: str) -> bool:
    """Returns whether one word is the other, the start of it, or the other with its vowels left out."""
    short, long = sorted((word, other), key=len)
    if short == long or short.isdigit():
        return short == long
    if len(short) > 2 and long.startswith(short):
        return True
    letters = iter(long)
    is_skeleton = len(short) > 1 and not re.search("[aeiou]", short[1:])
    return is_skeleton and short[0] == long[0] and all(letter in letters for letter in short)
