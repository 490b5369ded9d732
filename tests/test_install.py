"""A wheel, and an install from a git URL, each do the main job from another folder.

Nothing is downloaded: they go into a folder of their own and borrow the libraries of the running Python.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest

import constructions
import geodesign

ROOT = Path(__file__).parents[1]
PACKAGES = ("geodesign", "constructions", "ui")
OFFLINE = ("--no-deps", "--no-index", "--no-build-isolation", "--no-cache-dir", "--disable-pip-version-check")

JOB = """
import json, sys
from PySide6.QtCore import QSettings, QTimer
from PySide6.QtWidgets import QApplication
from ui.cli import main

for command in sys.argv[1:]:
    assert main(command.split()) == 0, command
seen = {}

def look():
    [window] = [each for each in QApplication.topLevelWidgets() if hasattr(each, "first_page")]
    if window.workspace.working:
        return QTimer.singleShot(20, look)
    try:
        examples = window.first_page.gallery.examples
        seen["examples"] = [examples.item(row).toolTip() for row in range(examples.count())]
        icons = [window.windowIcon(), *(window.commands[name].icon() for name in ("export", "tool link"))]
        seen["icons"] = [len(set(bytes(icon.pixmap(24).toImage().constBits()))) > 2 for icon in icons]
        seen["verdict"] = window.workspace.run.analysis.verdict.headline
    finally:
        window.close()
        QApplication.quit()

QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "settings")
QTimer.singleShot(0, look)
assert main(["balanced.toml"]) == 0
seen["modules"] = {name: getattr(module, "__file__", None) for name, module in sys.modules.items()}
print(json.dumps(seen))
"""


def run(*command, **options):
    result = subprocess.run([*map(str, command)], capture_output=True, encoding="utf-8", errors="replace", **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def pip(verb, *arguments):
    run(sys.executable, "-m", "pip", verb, *OFFLINE, *arguments)


def files_in(folder):
    found = (file for package in PACKAGES for file in (folder / package).rglob("*") if file.is_file())
    return {file.relative_to(folder).as_posix() for file in found if "__pycache__" not in file.parts}


@pytest.fixture
def source(tmp_path):
    """A copy, so that nothing left by an earlier build can stand in for what is missing."""
    for name in PACKAGES:
        shutil.copytree(ROOT / name, tmp_path / "source" / name, ignore=shutil.ignore_patterns("__pycache__", ".*"))
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, tmp_path / "source")
    return tmp_path / "source"


def wheel(source):
    pip("wheel", "--wheel-dir", source.parent, source)
    [built] = source.parent.glob("geodesign_cad-*-py3-none-any.whl")
    return built


def git_url(source):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    someone = ("-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false")
    for arguments in (["init"], ["add", "."], [*someone, "commit", "-m", "The tree under test"]):
        run("git", *arguments, cwd=source, env={k: v for k, v in os.environ.items() if not k.startswith("GIT_")})
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("way", [wheel, git_url])
def test_an_installed_copy_does_the_main_job_from_another_folder(way, source, tmp_path):
    target, work, wanted = tmp_path / "in stalled", tmp_path / "work", files_in(source)
    pip("install", "--no-compile", "--target", target, way(source))
    assert files_in(target) == wanted >= {f"{package}/py.typed" for package in PACKAGES}

    work.mkdir()
    own = {"PYTHONPATH": str(target), "GEODESIGN_STATE": str(tmp_path / "state")}
    there = {"cwd": work, "env": os.environ | own}
    command = shutil.which("geodesign", path=target / "bin")
    assert run(command, "--version", **there) == f"GeoDesign {geodesign.__version__}\n"
    job = [
        "new four-bar -o mine.toml",
        "analyze mine.toml --csv loads.csv",
        "balance mine.toml --method counterweights -o balanced.toml",
        "export balanced.toml -o parts",
        "render balanced.toml -o step.png",
        "render pole -o pole.gif --step 1",
        "report balanced.toml -o report.html",
    ]
    seen = json.loads(run(sys.executable, "-c", JOB, *job, **there).splitlines()[-1])
    starts = {"loads.csv": b"time,", "step.png": b"\x89PNG", "pole.gif": b"GIF", "report.html": b"<!DOCTYPE html>"}
    assert {name: (work / name).read_bytes()[: len(start)] for name, start in starts.items()} == starts
    assert len(geodesign.measure(work / "parts" / "crank-counterweight.dxf").shapes) == 1
    assert set(seen["examples"]) >= set(constructions.EXAMPLES)
    assert (seen["icons"], seen["verdict"]) == ([True] * 3, "Force balanced; a moment remains")

    ours = {Path(file) for name, file in seen["modules"].items() if name.partition(".")[0] in PACKAGES}
    assert [file for file in ours if target not in file.parents] == []
    for folder in ("constructions/rules", "ui/commands", "ui/drawing/values"):
        assert set((target / folder).glob("*.py")) <= ours


def test_every_library_that_the_source_imports_is_a_dependency():
    def plain(name):
        return re.match(r"[\w.-]+", name)[0].lower().replace("_", "-")

    declared = set(map(plain, tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]))
    extras = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["optional-dependencies"]
    declared |= set(map(plain, extras["step"]))
    declared.add("shiboken6")  # comes with PySide6, at its own version
    text = "\n".join((ROOT / file).read_text("utf-8") for file in files_in(ROOT) if file.endswith(".py"))
    imported = {a or b for a, b in re.findall(r"^\s*(?:import (\w+)[\w. ]*$|from (\w+)[\w.]* import )", text, re.M)}
    libraries, providers = imported - set(PACKAGES) - sys.stdlib_module_names, packages_distributions()
    assert {"numpy", "PIL"} <= libraries
    assert [name for name in libraries if declared.isdisjoint(map(plain, providers[name]))] == []
