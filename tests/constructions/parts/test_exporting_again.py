"""An export loses nothing of the user's, and tidies up after one that was killed."""

import json
import os
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest

from constructions import built, example, export, save
from ui.cli import main

KILLED = """
import os, pathlib, sys
import constructions
replace, done = pathlib.Path.replace, []
def dying(self, target):
    if len(done) == 3:
        os._exit(9)
    done.append(replace(self, target))
pathlib.Path.replace = dying
constructions.export(constructions.load(sys.argv[1]), sys.argv[2], kerf=1e-4)
"""


@cache
def made(name="four-bar"):
    return built(example(name))


def names(folder):
    return {file.relative_to(folder).as_posix() for file in folder.rglob("*") if file.is_file()}


@pytest.mark.parametrize(
    ("name", "then"), [("crank-bar.dxf", "four-bar"), ("parts.json", "four-bar"), ("rocker-bar.dxf", "slider-crank")]
)
def test_an_edited_file_is_kept_under_another_name_and_that_is_said(tmp_path, name, then):
    export(made(), tmp_path)
    file, kept = tmp_path / name, name.replace(".", ".edited.")
    file.write_bytes(
        mine := file.read_bytes().replace(b"0", b"1", 1) if "dxf" in name else file.read_bytes().replace(b"Four", b"My")
    )
    with pytest.warns(UserWarning, match=f"kept as {kept}"):
        written = export(made(then), tmp_path)
    assert (tmp_path / kept).read_bytes() == mine
    assert names(tmp_path) == {kept, *(path.relative_to(tmp_path).as_posix() for path in written)}


def test_the_command_says_so_and_keeps_each_edit(tmp_path, capsys):
    save(made(), design := tmp_path / "design.toml")
    for edit in ("", "first", "second"):
        if edit:
            (tmp_path / "out" / "parts.csv").write_text(edit)
        assert main(["export", str(design), "-o", str(tmp_path / "out")]) == 0
    assert "kept as parts.edited-2.csv" in capsys.readouterr().err
    assert [(tmp_path / "out" / f"parts.edited{n}.csv").read_text() for n in ("", "-2")] == ["first", "second"]


def test_an_export_without_checksums_is_judged_by_its_times(tmp_path):
    export(made(), tmp_path)
    listing = json.loads((tmp_path / "parts.json").read_text())
    (tmp_path / "parts.json").write_text(json.dumps({key: listing[key] for key in listing.keys() - {"checksums"}}))
    later = (tmp_path / "parts.json").stat().st_mtime + 60
    os.utime(tmp_path / "crank-bar.dxf", (later, later))
    with pytest.warns(UserWarning, match="crank-bar"):
        export(made(), tmp_path)
    assert [name for name in names(tmp_path) if "edited" in name] == ["crank-bar.edited.dxf"]


@pytest.mark.parametrize("before", [False, True])
def test_the_next_export_tidies_up_after_a_kill(tmp_path, before):
    folder = tmp_path / "out"
    if before:
        export(made(), folder)
    save(made("slider-crank"), tmp_path / "other.toml")
    root = Path(__file__).parents[3]
    assert subprocess.run([sys.executable, "-c", KILLED, tmp_path / "other.toml", folder], cwd=root).returncode == 9
    assert "unfinished-export.json" in names(folder)
    written = export(made(), folder)
    assert names(folder) == {path.relative_to(folder).as_posix() for path in written}
