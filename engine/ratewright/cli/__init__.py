"""The command line. Each command is the function `command` in a module of its own, loaded when it is used."""

from __future__ import annotations

import atexit
import gc
import os
import sys
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

import click

from ratewright.garbage import RARELY, collecting_rarely
from ratewright.present.signs import legible_streams
from ratewright.problems import CannotRun, RatewrightError

FINDINGS, CANNOT_RUN = 1, 2


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.name for module in iter_modules([f"{__path__[0]}/commands"]))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = import_module(f"{__name__}.commands.{cmd_name}").command
        return command

    def main(self, *arguments: Any, **options: Any) -> Any:
        _tune_process()
        if not arguments and options.get("args") is None:  # the process ends with the command
            gc.set_threshold(RARELY)
        with legible_streams(), collecting_rarely():
            return super().main(*arguments, **options)

    def invoke(self, ctx: click.Context) -> Any:
        from ratewright.cli.messages import print_problems

        try:
            return super().invoke(ctx)
        except RatewrightError as error:
            print_problems(error.problems)
            ctx.exit(CANNOT_RUN if isinstance(error, CannotRun) else FINDINGS)


def _tune_process() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy would start threads that we never use
    if sys.platform == "linux":
        import resource

        if resource.getrlimit(resource.RLIMIT_AS)[0] != resource.RLIM_INFINITY:
            os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")  # Arrow's own would reserve 1 GB of the cap
    atexit.register(gc.freeze)  # skips the last collection, on the way out


@click.group("ratewright", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="ratewright")
def main() -> None:
    """Calculate, check and explain filings whose method and numbers are YAML.

    Exit status: 0 fine; 1 findings (invalid files, a failed check, a mismatch); 2 could not run.
    """
