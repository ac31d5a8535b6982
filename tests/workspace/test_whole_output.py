"""Whatever stops a command, its output is all old or all new."""

import codecs
import errno
import itertools
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import ratewright
from ratewright.present import atomic_files, folder_locks
from support import AMENDED, ROOT, cli, read_csv, write_files

SALES = "states/XX/small/data/sales.csv"
BOOK = ROOT / "examples/books/zone-rated.csv"
RUN = ["run", "XX/small", "--out", "out"]
WRITERS = {
    "run": RUN,
    "freeze": ["freeze", "XX/small"],
    "report": ["report", "XX/small", "--out", "out/report.html"],
    "report in parts": ["report", "XX/small", "--out", "out/report.html", "--separate"],
    "init": ["init", "fresh"],
    "new": ["new", "YY/next", "--from", "XX/small"],
    "new --after": ["new", "XX/next", "--after", "XX/small", "--effective", "2031-01-01"],
    "diff": ["diff", "XX/small", "--set", "price=3", "--out", "out/report.html"],
    "sweep": ["sweep", "XX/small", "--vary", "price=2,3", "--out", "out/rated.csv", "--chart", "out/chart.svg"],
    "candidates": ["candidates", ROOT / "examples/commercial-auto-indication", "--out", "out"],
    "rate": ["rate", AMENDED, BOOK, "--out", "out/rated.csv", "--rejects", "out/rejects.csv"],
    "impact": ["impact", AMENDED, BOOK, "--out", "out", "--rejects", "rejects.csv"],
}
posix_only = pytest.mark.skipif(os.name == "nt", reason="Windows ends a process without a signal that it can catch")


def everything():
    return {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}


@pytest.fixture
def earlier(bakery, edit):
    """Results of one run, and data that will move every one of them."""
    assert cli(*RUN).exit_code == cli("freeze", "XX/small").exit_code == 0
    write_files(bakery, dict.fromkeys(["out/report.html", "out/rated.csv", "out/rejects.csv", "rejects.csv"], "old"))
    edit(SALES, "100", "200")
    edit("states/XX/small/filing.yaml", "effective: 2030-01-01\n")
    return everything()


@pytest.mark.slow
@pytest.mark.parametrize("name", WRITERS)
def test_a_command_stopped_at_any_file_leaves_everything_as_it_was(earlier, monkeypatch, name):
    replace, stops = os.replace, itertools.cycle([KeyboardInterrupt(), OSError(errno.ENOSPC, "No space left")])
    is_quick = name not in ("rate", "impact", "candidates")
    for last in itertools.count() if is_quick else (2**power for power in itertools.count(0, 2)):
        moves, stop = itertools.count(), next(stops)

        def failing(source, place, moves=moves, last=last, stop=stop):
            if next(moves) == last:
                raise stop
            replace(source, place)

        monkeypatch.setattr(os, "replace", failing)
        if cli(*WRITERS[name]).exit_code == 0:
            break
        assert everything() == earlier
    assert last > (0 if is_quick else 1), "it was never stopped"
    assert everything() != earlier
    assert not list(Path().rglob(".ratewright-*"))


@pytest.mark.parametrize("name", ["run", "freeze", "report", "diff", "sweep", "rate"])
def test_a_command_writes_nothing_into_a_folder_that_another_is_writing(earlier, monkeypatch, name):
    monkeypatch.setattr(folder_locks, "_ATTEMPTS", 1)
    with folder_locks.locked(Path("out")), folder_locks.locked(Path("states/XX/small/frozen")):
        result = cli(*WRITERS[name])
    assert (result.exit_code, "another command is writing there" in result.stderr) == (2, True)
    assert everything() == earlier


@pytest.mark.parametrize(
    ("name", "file"),
    [("freeze", "XX/small/frozen/index.yaml"), ("new", "YY/next/filing.yaml"), ("new --after", "XX/next/filing.yaml")],
)
def test_a_command_stops_if_another_has_just_done_the_same(earlier, monkeypatch, name, file):
    path = Path("states", file)

    def overtaken(folder):
        path.write_text("theirs")
        return folder_locks.locked(folder)

    monkeypatch.setattr(atomic_files, "locked", overtaken)
    result = cli(*WRITERS[name])
    assert (result.exit_code, "another program has just written it" in result.stderr) == (2, True)
    files = {each: content for each, content in everything().items() if content}
    assert files == {each: content for each, content in earlier.items() if content} | {path: b"theirs"}


def test_a_disk_that_fills_while_drafts_are_written_is_named(earlier, monkeypatch):
    write = Path.write_bytes

    def filling(path, content):
        write(path, content[:5])
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", filling)
    result = cli("run", "XX/small", "--out", "new/folder")
    assert result.exit_code == 2
    assert "takings.csv: No space left on device" in result.stderr
    assert everything() == earlier


def signalled(number, during, at):
    """Runs in a process that sends itself the signal just after that call."""
    program = f"""
import itertools, os, pathlib, signal
from ratewright.cli import main
usual, calls = {during}, itertools.count(1)
def call(*arguments):
    usual(*arguments)
    if next(calls) == {at}:
        os.kill(os.getpid(), {number})
{during} = call
signal.signal(signal.SIGINT, signal.default_int_handler)
main({RUN})
"""
    environment = os.environ | {"PYTHONPATH": str(ROOT / "engine")}
    return subprocess.run([sys.executable, "-c", program], env=environment, capture_output=True)


@pytest.mark.slow
@posix_only
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_before_the_files_are_swapped_keeps_the_old_and_after_gives_the_new(earlier, number):
    done = signalled(number, "pathlib.Path.write_bytes", 1)
    assert done.returncode != 0 and b"Traceback" not in done.stderr
    assert everything() == earlier
    assert signalled(number, "os.replace", 3).returncode != 0
    assert everything().keys() == earlier.keys()
    assert read_csv(Path("out/takings.csv"))[0]["money"] == "390"
    assert read_csv(Path("out/all_shops.csv"))[0]["money"] == "420"


@posix_only
def test_a_killed_process_leaves_no_old_file_beside_a_new_one(earlier):
    assert signalled(signal.SIGKILL, "os.replace", 3).returncode != 0
    assert read_csv(Path("out/takings.csv"))[0]["money"] == "390"
    assert not Path("out/all_shops.csv").exists()
    assert next(Path("out").glob(".*all_shops.csv.old")).read_bytes() == earlier[Path("out/all_shops.csv")]


@pytest.mark.skipif(os.name != "nt", reason="only Windows locks a file that is open")
@pytest.mark.parametrize(("name", "folder"), [("run", "out"), ("freeze", "states/XX/small/frozen")])
@pytest.mark.parametrize("file", ["takings.csv", "all_shops.csv"])
def test_a_file_that_is_open_is_named(earlier, name, folder, file):
    with Path(folder, file).open():
        result = cli(*WRITERS[name])
    assert result.exit_code == 2
    assert f"{file}: it is open in another program" in result.stderr
    assert everything() == earlier


def test_files_that_another_run_may_have_left_are_named_and_kept(bakery):
    assert "also holds" not in cli(*RUN).output + cli(*RUN).output
    write_files(bakery, {"out/old_exhibit.csv": "a\n1\n", "out/notes.txt": "mine"})
    result = cli(*RUN, "--exhibit", "takings")
    assert result.exit_code == 0
    assert "2 CSV files that this run did not write: all_shops.csv, old_exhibit.csv" in result.stderr
    assert len(list(Path("out").iterdir())) == 4


def test_commands_mark_only_the_tables_that_excel_would_misread(bakery, edit):
    edit(SALES, "north", "Peña")
    plain = "shop,money\nPeña,190\nsouth,30\n".encode()
    cli(*RUN)
    assert Path("out/takings.csv").read_bytes() == codecs.BOM_UTF8 + plain
    assert Path("out/all_shops.csv").read_bytes() == b"money\n220\n"
    cli(*RUN, "--no-bom")
    cli("freeze", "XX/small")
    ratewright.load("XX/small").write("api")
    for folder in ("out", "api", "states/XX/small/frozen"):
        assert Path(folder, "takings.csv").read_bytes() == plain


def test_a_rated_book_is_marked_for_a_name_in_its_last_row(tmp_path):
    header, *rows = BOOK.read_text(encoding="utf-8").splitlines()
    lines = [f"{header},owner", *(f"{row},Made-up" for row in rows), f"{rows[0]},Peña"]
    book = write_files(tmp_path, {"book.csv": "\n".join(lines)}) / "book.csv"
    assert cli("rate", AMENDED, book, "--out", tmp_path / "marked.csv").exit_code == 0
    assert cli("rate", AMENDED, book, "--out", tmp_path / "plain.csv", "--no-bom").exit_code == 0
    assert (tmp_path / "marked.csv").read_bytes() == codecs.BOM_UTF8 + (tmp_path / "plain.csv").read_bytes()
