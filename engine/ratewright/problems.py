"""What went wrong, where, and what to do about it."""

from __future__ import annotations

import difflib
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from ratewright import limits
from ratewright.problem_codes import GENERAL_CODES, Message, code_of_module

_LONGEST_QUOTED_LINE = 200
_LONGEST_NAME = 100  # comparing is slow for more


@dataclass(frozen=True, init=False)
class Position:
    """A place in a file. Lines and columns count from 1; 0 means the whole file or line."""

    path: Path
    line: int = 0
    column: int = 0
    length: int = 0
    sheet: str = ""  # in a workbook
    used_at: Position | None = None  # for a line of a method, the use that brought it in

    def __init__(
        self,
        path: Path,
        line: int = 0,
        column: int = 0,
        length: int = 0,
        sheet: str = "",
        used_at: Position | None = None,
    ) -> None:
        # Every word of YAML has a position, and a frozen dataclass's own way to set its fields is slow.
        self.__dict__.update(path=path, line=line, column=column, length=length, sheet=sheet, used_at=used_at)

    @property
    def is_what_if(self) -> bool:
        return str(self.path).startswith("--set ")

    @property
    def uses(self) -> list[Position]:
        """The use of the method that this line is in, then the use of the method that holds that one, and so on."""
        return [self.used_at, *self.used_at.uses] if self.used_at else []

    def __str__(self) -> str:
        if self.sheet:
            cell = f":{column_letters(self.column)}{self.line}" if self.line else ""
            return f"{short_path(self.path)}[{self.sheet}]{cell}"
        return ":".join([short_path(self.path), *(str(n) for n in (self.line, self.column) if n)])


@dataclass(frozen=True)
class Problem:
    """One mistake or warning.

    Attributes:
        message: Its cause. The wording may change between releases.
        position: Its `path`, `line` and `column`, or None if it is in no file.
        hint: What to do about it.
        severity: "error" or "warning".
        code: Its kind, or the name of the check that found it. Programs can rely on this.
        mend: YAML that answers it, ready to paste, if there is any.

    Example:
        >>> import ratewright
        >>> filing = ratewright.load("MD/CA-2020-BRLA1", set={"pip_trend_after_cap": "20%"})
        >>> problem = filing.warnings()[0]
        >>> problem.severity, str(problem.position)
        ('warning', '--set pip_trend_after_cap=20%')
    """

    message: str
    position: Position | None = None
    hint: str = ""
    severity: str = "error"
    code: str = field(default="", compare=False)  # its kind, or the check that found it: see `problem_codes`
    about: tuple[tuple[str, str], ...] = ()  # the keys of the row that it concerns, each with its value as written
    mend: str = ""  # YAML that answers it, ready to paste; the hint shows it too
    subjects: tuple[str, ...] = field(default=(), compare=False)  # what its message names, for the engine to go by

    @property
    def check(self) -> str:
        """Its code, if that names one check or question rather than a general kind."""
        return "" if self.code in GENERAL_CODES else self.code

    def __post_init__(self) -> None:
        if isinstance(message := self.message, Message):
            object.__setattr__(self, "message", str(message))
            object.__setattr__(self, "code", self.code or message.code)
            object.__setattr__(self, "subjects", message.subjects)
        if not self.code:
            object.__setattr__(self, "code", code_of_module(_calling_module()))
        if self.position and self.position.used_at:
            use = f"The method is used at {', itself used at '.join(map(str, self.position.uses))}."
            if use not in self.hint:
                object.__setattr__(self, "hint", f"{self.hint}\n{use}".lstrip())

    def __str__(self) -> str:
        lines = [f"{self.position}: {self.message}" if self.position else self.message]
        lines += _quote(self.position) if self.position else []
        return "\n".join([*lines, self.hint] if self.hint else lines)


class RatewrightError(Exception):
    """Raised for invalid files or data.

    Attributes:
        problems: Every mistake that was found.

    Example:
        >>> import pathlib, ratewright
        >>> _ = pathlib.Path("filing.yaml").write_text("format: 1")
        >>> try:
        ...     ratewright.load(".")
        ... except ratewright.RatewrightError as error:
        ...     print(error.problems[0].message)
        the file has no 'title'
    """

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems: tuple[Problem, ...] = problems

    def __str__(self) -> str:
        return "\n\n".join(map(str, self.problems))


class CannotRun(RatewrightError):
    """Raised when the request itself cannot be carried out, as when there is no such filing or nowhere to write.

    Example:
        >>> import ratewright
        >>> try:
        ...     ratewright.load("MD/CA-2021-RZR1", set={"no_such_name": 1})
        ... except ratewright.CannotRun as error:
        ...     print(error.problems[0].message)
        unknown parameter 'no_such_name'
    """


def invalid(message: str, position: Position | None = None, hint: str = "") -> RatewrightError:
    return RatewrightError(Problem(message, position, hint))


def cannot_run(message: str, hint: str = "") -> CannotRun:
    return CannotRun(Problem(message, None, hint))


class Problems:
    """Gathers mistakes so that one pass can report them all."""

    def __init__(self) -> None:
        self._found: dict[Problem, None] = {}
        self._mends: set[str] = set()

    def __iter__(self) -> Iterator[Problem]:
        return iter(self._found)

    def __len__(self) -> int:
        return len(self._found)

    def add(self, message: str, position: Position | None = None, hint: str = "") -> None:
        self._found[Problem(message, position, hint)] = None

    def extend(self, problems: Iterable[Problem]) -> None:
        """Problems that one piece of YAML answers have one cause, so only the first is kept."""
        for problem in problems:
            if not problem.mend or problem.severity != "error" or problem.mend not in self._mends:
                self._found[problem] = None
            self._mends.add(problem.mend if problem.severity == "error" else "")

    @contextmanager
    def gathering(self) -> Iterator[None]:
        """Note the block's mistakes and carry on after it."""
        try:
            yield
        except CannotRun:
            raise
        except RatewrightError as error:
            self.extend(error.problems)

    def raise_any(self) -> None:
        if self._found:
            raise RatewrightError(*self._found)


def suggest(name: str, choices: Iterable[str]) -> str:
    """A hint naming the nearest valid choice, or else the choices themselves."""
    names = list(dict.fromkeys(choices))
    folded = {choice.casefold()[:_LONGEST_NAME]: choice for choice in names}
    if nearest := difflib.get_close_matches(name.casefold()[:_LONGEST_NAME], folded, n=1, cutoff=0.6):
        return f"Did you mean '{folded[nearest[0]]}'?"
    if not names:
        return "There are none to choose from."
    return f"Choose from: {', '.join(names[:12])}{', …' if len(names) > 12 else '.'}"


def column_letters(column: int) -> str:
    """As a spreadsheet heads it: 1 is A, and 27 is AA."""
    return column_letters((column - 1) // 26) + chr(ord("A") + (column - 1) % 26) if column else ""


def short_path(path: Path) -> str:
    """The path from the current folder where it lies below it, so that it can be clicked."""
    try:
        return path.relative_to(Path.cwd()).as_posix()
    except (ValueError, OSError):
        return str(path)


def _calling_module() -> str:
    """The nearest caller outside this module, found as `logging` finds it."""
    frame = sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__") in (__name__, "dataclasses"):
        frame = frame.f_back
    return str(frame.f_globals.get("__name__"))


def _quote(position: Position) -> list[str]:
    if not position.line or position.path.suffix not in (".yaml", ".yml"):
        return []
    try:
        with position.path.open(encoding="utf-8-sig") as file:
            source = file.read(limits.YAML_BYTES).split("\n", position.line)[position.line - 1]
    except (OSError, UnicodeError, IndexError):
        return []
    if len(source) > _LONGEST_QUOTED_LINE or not source.replace("\t", " ").isprintable():
        return []
    lines = [f"{position.line:>5} | {source}"]
    if position.column:
        width = max(1, min(position.length, len(source) - position.column + 1))
        lines.append(f"      | {' ' * (position.column - 1)}{'^' * width}")
    return lines
