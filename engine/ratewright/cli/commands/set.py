from __future__ import annotations

from dataclasses import replace
from difflib import SequenceMatcher

import click

from ratewright.cli.messages import print_problems
from ratewright.cli.options import settings_given
from ratewright.plan.edits import Setting
from ratewright.present.terminal import say
from ratewright.problems import short_path
from ratewright.save.saver import save_edits


@click.command("set")
@click.argument("filing")
@click.argument("settings", nargs=-1, required=True, metavar="NAME[.KEY...]=VALUE...", callback=settings_given)
@click.option("--reason", default="", metavar="TEXT", help="Why. It is saved with each value. A cell needs one.")
@click.option("--force", is_flag=True, help="Change the filing even if it is frozen or approved.")
def command(filing: str, settings: dict[str, str], reason: str, force: bool) -> None:
    """Save what --set would try, in the filing's own filing.yaml.

    FILING is an id, like STATE/NAME, or a folder. The rest of the file stays as it is. If any value is invalid, nothing
    is changed.
    """
    saved = save_edits(filing, [Setting(name, value, reason=reason) for name, value in settings.items()], force)
    is_changed = saved.texts[0] != saved.texts[1]
    say(f"Changed {short_path(saved.path)}:" if is_changed else "Nothing was changed.", "bold")
    _print_changed_lines(*(text.splitlines() for text in saved.texts))
    if is_changed and (headline := saved.headlines[1]):
        before, after = (each.column.display(each.value) or "none" if each else "none" for each in saved.headlines)
        say(f"{headline.label}: {before} → {after}")
    for note in saved.notes:
        say(note)
    print_problems(replace(failure, severity="warning") for failure in saved.failures)


def _print_changed_lines(old: list[str], new: list[str]) -> None:
    for tag, old_start, old_end, new_start, new_end in SequenceMatcher(None, old, new).get_opcodes():
        if tag != "equal":
            for index in range(old_start, old_end):
                say(f"{index + 1:>5} - {old[index]}".rstrip(), "red")
            for index in range(new_start, new_end):
                say(f"{index + 1:>5} + {new[index]}".rstrip(), "green")
