"""Saving in a child process, to which the system itself refuses the room or the right."""

import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from constructions import load

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs the limits and users of POSIX")

OLD = 'title = "old"\n'
SAVING = """
import os, resource, signal, sys
import constructions, geodesign
from constructions.files import design_text

design, trouble = constructions.example("pole"), sys.argv[2]
design_text(design)  # all is imported before the rights go
if os.getuid() == 0:
    os.setuid(65534)  # root may write anywhere
if trouble in ("full", "killed"):
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_FSIZE, (300, 300))
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL if trouble == "killed" else signal.SIG_IGN)
try:
    constructions.save(design, sys.argv[1])
except geodesign.GeoDesignError as error:
    print(error)
"""


@pytest.fixture
def file():
    """Not under pytest's own folder, which only its owner may enter."""
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "design.toml").write_text(OLD)
        path.chmod(0o666)
        path.parent.chmod(0o777)
        yield path


def save(file, trouble):
    command = [sys.executable, "-c", SAVING, file, trouble]
    return subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True)


def test_with_nothing_in_its_way_the_child_saves(file):
    assert (save(file, "none").stdout, "P12" in load(file).values) == ("", True)


@pytest.mark.parametrize(("trouble", "cause"), [("full", "too large"), ("folder", "denied"), ("file", "read-only")])
def test_a_full_disk_or_a_read_only_place_leaves_the_old_file_whole(file, trouble, cause):
    if trouble != "full":
        (file.parent if trouble == "folder" else file).chmod(0o555)
    message = save(file, trouble).stdout
    assert all(words in message for words in ("design.toml", cause, "Nothing was changed"))
    assert [(each.name, each.read_text()) for each in file.parent.iterdir()] == [("design.toml", OLD)]


def test_so_does_being_killed_in_the_middle_of_writing(file):
    assert (save(file, "killed").returncode < 0, file.read_text()) == (True, OLD)
