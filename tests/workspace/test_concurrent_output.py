"""Two commands that write into one folder at once never leave a mix of both."""

import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

import pytest

from ratewright.present import atomic_files, folder_locks
from ratewright.present.atomic_files import write_all
from ratewright.problems import CannotRun
from support import ROOT

NAMES = ["a.csv", "b.csv", "c.csv"]
# Stops between its first and second file, until it is given a line.
FIRST_WRITER = f"""
import os, pathlib, sys
from ratewright.present.atomic_files import write_all
replace = os.replace
def pausing(source, place):
    replace(source, place)
    os.replace = replace
    print("paused", flush=True)
    sys.stdin.readline()
os.replace = pausing
write_all({{pathlib.Path(sys.argv[1], name): b"first" for name in {NAMES}}})
"""


def write(folder, content):
    write_all({folder / name: content for name in NAMES})


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def while_waiting(monkeypatch, action):
    monkeypatch.setattr(folder_locks, "time", SimpleNamespace(sleep=lambda seconds: action()))


@contextmanager
def paused_process(folder):
    environment = os.environ | {"PYTHONPATH": str(ROOT / "engine")}
    command = [sys.executable, "-c", FIRST_WRITER, folder]
    with subprocess.Popen(command, env=environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdout.readline().strip() == b"paused"
        yield process


def test_a_process_waits_for_another(tmp_path, monkeypatch):
    with paused_process(tmp_path) as first:
        while_waiting(monkeypatch, lambda: first.communicate(b"\n"))
        write(tmp_path, b"second")
    assert first.returncode == 0
    assert contents(tmp_path) == dict.fromkeys(NAMES, b"second")


def test_a_thread_waits_for_another(tmp_path, monkeypatch):
    replace, paused, resumed = os.replace, threading.Event(), threading.Event()

    def pausing(source, place):
        replace(source, place)
        if not paused.is_set():
            paused.set()
            resumed.wait()

    monkeypatch.setattr(os, "replace", pausing)
    with ThreadPoolExecutor() as threads:
        first = threads.submit(write, tmp_path, b"first")
        first.add_done_callback(lambda _: paused.set())
        paused.wait()
        while_waiting(monkeypatch, lambda: (resumed.set(), first.result()))
        try:
            write(tmp_path, b"second")
        finally:
            resumed.set()
    first.result()
    assert contents(tmp_path) == dict.fromkeys(NAMES, b"second")


def test_a_killed_process_leaves_no_lock(tmp_path):
    with paused_process(tmp_path) as first:
        first.kill()
    write(tmp_path, b"second")
    kept = {name: content for name, content in contents(tmp_path).items() if not name.endswith(".part")}
    assert kept == dict.fromkeys(NAMES, b"second")


def test_a_wait_that_is_too_long_ends_with_a_message_and_changes_nothing(tmp_path, monkeypatch):
    while_waiting(monkeypatch, lambda: None)
    with folder_locks.locked(tmp_path), pytest.raises(CannotRun, match="another command is writing there"):
        write_all({tmp_path / "inner/a.csv": b"a", tmp_path / "b.csv": b"b"})
    assert not list(tmp_path.iterdir())


def test_folders_are_locked_once_each_and_always_in_one_order(tmp_path, monkeypatch):
    order = []
    monkeypatch.setattr(atomic_files, "locked", lambda folder: order.append(folder) or folder_locks.locked(folder))
    paths = [tmp_path / folder / name for folder in "pqrstu" for name in NAMES]
    write_all(dict.fromkeys(paths, b""))
    write_all(dict.fromkeys(reversed(paths), b""))
    assert len(order) == 12 and order[:6] == order[6:]


@pytest.mark.skipif(os.name == "nt", reason="Windows has no flock")
def test_a_drive_without_locks_still_takes_output(tmp_path, monkeypatch):
    def unsupported(descriptor, operation):
        raise OSError("No locks available")

    monkeypatch.setattr("fcntl.flock", unsupported)
    write(tmp_path, b"only")
    assert contents(tmp_path) == dict.fromkeys(NAMES, b"only")


@pytest.mark.parametrize("earlier", [None, b"earlier"])
def test_a_file_that_changed_since_it_was_read_is_kept(tmp_path, earlier):
    path = Path(tmp_path, "index.yaml")
    path.write_bytes(b"theirs")
    with pytest.raises(CannotRun, match="another program has just written it"):
        write_all({path: b"ours", tmp_path / "a.csv": b"ours"}, expected={path: earlier})
    assert contents(tmp_path) == {"index.yaml": b"theirs"}
