"""Describes what a program could rely on: exit statuses, files, columns, JSON keys and figures, but not wording."""

import csv
import inspect
import json
import shlex

import click
from click.testing import CliRunner

import ratewright
from ratewright.cli import main

_WORDING = ("cause", "problems")


def flags():
    """For each command, its arguments in order and its options, with what each takes."""
    context = click.Context(main)

    def described(parameter):
        takes = {"required": parameter.required, "count": parameter.nargs, "repeats": parameter.multiple}
        return takes | {"choices": dict.fromkeys(getattr(parameter.type, "choices", ()), True)}

    def of(command):
        options = [each for each in command.params if isinstance(each, click.Option)]
        arguments = [described(each) for each in command.params if each not in options]
        return {name: described(each) for each in options for name in each.opts} | dict(enumerate(arguments))

    return {name: of(main.get_command(context, name)) for name in main.list_commands(context)}


def signatures():
    """Each public function and method, with its parameters."""

    def of(function):
        return {
            name: {
                "kind": each.kind.name,
                "place": None if each.kind is each.KEYWORD_ONLY else place,
                "default": None if each.default is each.empty else repr(each.default),
                "required": each.default is each.empty and each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD),
            }
            for place, (name, each) in enumerate(inspect.signature(function).parameters.items())
        }

    found = {}
    for name in ratewright.__all__:
        thing = getattr(ratewright, name)
        found[name] = {} if inspect.isclass(thing) else of(thing)
        for member, method in inspect.getmembers(thing, inspect.isfunction):
            if not member.startswith("_"):
                found[f"{name}.{member}"] = of(method)
    return found


def command(line, out):
    """Runs a command line, in which {out} stands for the new folder `out`."""
    out.mkdir()
    result = CliRunner().invoke(main, [word.format(out=out) for word in shlex.split(line)], catch_exceptions=False)
    files = {path.relative_to(out).as_posix(): columns_of(path) for path in out.rglob("*") if path.is_file()}
    keys = keys_of(json.loads(result.stdout)) if "--format json" in line else {}
    return {"status": result.exit_code, "files": files, "json": keys}


def cells_of(frame):
    """Lists the type and value of each cell of a DataFrame."""
    return {name: [f"{type(cell).__name__} {cell}" for cell in frame[name].tolist()] for name in frame.columns}


def outline_of(problem):
    """Describes a problem without its wording."""
    position = problem.position and [problem.position.path.name, problem.position.line, problem.position.column]
    return [problem.severity, position, _type_of(problem.message), _type_of(problem.hint)]


def _type_of(value):
    return "str" if isinstance(value, str) else type(value).__name__


def raised_by(call):
    """Describes the error that the call raises."""
    try:
        call()
    except ratewright.RatewrightError as error:
        return [isinstance(error, ratewright.CannotRun), outline_of(error.problems[0])]


def columns_of(path):
    """Read as plain UTF-8, as a program would have read it."""
    if path.suffix != ".csv":
        return {}
    header, *rows = csv.reader(path.read_text(encoding="utf-8").splitlines())
    return {name: [row[place] for row in rows] for place, name in enumerate(header) if name not in _WORDING}


def keys_of(value, path=""):
    """Each path to a value in JSON, with the value's type."""
    if isinstance(value, dict | list):
        inner = value.items() if isinstance(value, dict) else (("[]", each) for each in value)
        found = {key: True for name, each in inner for key in keys_of(each, f"{path}/{name}")}
        return found | {path: True}
    return {path: True} if value is None else {path: True, f"{path}: {type(value).__name__}": True}
