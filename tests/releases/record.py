"""Makes a release's records by running that release. See README.md."""

import io
import json
import os
import runpy
import sys
import tarfile
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent


def freeze_all():
    from support import cli

    for filing in sorted(Path().rglob("filing.yaml")):
        result = cli("freeze", filing.parent)
        assert result.exit_code == 0, result.output


def save_workspace(release, records):
    files = {f"workspace/{path.as_posix()}": path for path in Path().rglob("*")}
    files |= {path.relative_to(release).as_posix(): path for path in (release / "rules").rglob("*")}
    with tarfile.open(records / "workspace.tar.xz", "w:xz") as archive:
        for name in sorted(name for name in files if files[name].is_file()):
            entry, content = tarfile.TarInfo(name), files[name].read_bytes()
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))


def save_interface(records, scratch):
    from releases.observations import command, flags, signatures

    program = runpy.run_path(str(records / "program.py"))
    interface = {
        "flags": flags(),
        "signatures": signatures(),
        "calls": program["calls"](Path(tempfile.mkdtemp(dir=scratch))),
        "commands": {line: command(line, scratch / str(place)) for place, line in enumerate(program["COMMANDS"])},
    }
    # A line to each entry keeps the file short, and a change to it readable.
    sections = [
        f'"{name}": {{\n' + ",\n".join(f"  {json.dumps(key)}: {json.dumps(each[key])}" for key in each) + "\n}"
        for name, each in interface.items()
    ]
    (records / "interface.json").write_text("{\n" + ",\n".join(sections) + "\n}\n", encoding="utf-8")


def record(version, release):
    sys.path[:0] = [str(release / "engine"), str(release / "tests"), str(HERE.parent)]
    import ratewright

    assert Path(ratewright.__file__).is_relative_to(release)
    records = HERE / version
    os.environ["COLUMNS"] = "200"
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        runpy.run_path(str(records / "contents.py"))["make"](release)
        freeze_all()
        if not any(records.glob("workspace.*")):
            save_workspace(release, records)
        save_interface(records, Path(scratch))
        os.chdir(HERE)


if __name__ == "__main__":
    record(sys.argv[1], Path(sys.argv[2]).resolve())
