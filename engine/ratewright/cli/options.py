"""The options that every calculating command takes."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

Command = TypeVar("Command", bound=Callable[..., Any])

bom_option = click.option(
    "--bom/--no-bom",
    default=True,
    help="Whether a CSV file with more than ASCII in it starts with the byte-order mark that Excel needs. It does.",
)


def what_if_options(command: Command) -> Command:
    """Adds the arguments `data: Path | None` and `settings: dict[str, str]`."""
    data = click.option(
        "--data",
        type=click.Path(path_type=Path),
        metavar="DIR",
        callback=_one_folder,
        multiple=True,
        help="A file here replaces the input of the same name.",
    )
    settings = click.option(
        "--set",
        "settings",
        multiple=True,
        metavar="NAME[.KEY...]=VALUE",
        callback=settings_given,
        help="A what-if. May be repeated.",
    )
    return data(settings(command))


def _one_folder(context: click.Context, option: click.Parameter, folders: tuple[Path, ...]) -> Path | None:
    if len(folders) > 1:
        raise click.BadParameter("it is given twice. Put the files in one folder.")
    return folders[0] if folders else None


def name_and_value(setting: str) -> tuple[str, str]:
    """Parts NAME=VALUE at the first = that is not inside a quoted code."""
    found = re.fullmatch(r'((?:\."(?:[^"]|"")*"|[^=])*)=?(.*)', setting, re.DOTALL)
    assert found
    return found[1].strip(), found[2].strip()


def settings_given(context: click.Context, option: click.Parameter, written: tuple[str, ...]) -> dict[str, str]:
    settings: dict[str, str] = {}
    for setting in written:
        name, value = name_and_value(setting)
        if not name or not value:
            raise click.BadParameter(f"'{setting}' needs a name and a value, like NAME.KEY=5%.")
        if settings.setdefault(name, value) != value:
            raise click.BadParameter(f"{name} is given twice. Keep one.")
    return settings
