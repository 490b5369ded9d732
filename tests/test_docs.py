"""The manual's commands and code run, and its lists are whole."""

import re
import shlex
from pathlib import Path

import pytest

import geodesign
from constructions.expressions.evaluation import CALLABLE
from constructions.expressions.units import UNITS
from constructions.reading import design_from_text
from ui.cli import main

ROOT = Path(__file__).parents[1]


def page(name):
    return (ROOT / name).read_text("utf-8")


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", page(name), re.DOTALL)


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_readmes_commands_make_parts():
    commands = [shlex.split(line)[1:] for line in blocks("README.md", "sh")[1].splitlines()]
    assert [main(command) for command in commands] == [0, 0, 0]
    assert Path("parts/assembly.dxf").exists()


def test_the_python_example_runs():
    names = {}
    exec(blocks("docs/commands.md", "python")[0], names)
    assert abs(names["motion"].points["B"].position[0]) == pytest.approx(0.09)


def test_the_design_file_example_runs():
    motion = geodesign.solve_motion(design_from_text(blocks("docs/design-file.md", "toml")[0]).mechanism, 3)
    assert motion.points["B"].position == pytest.approx([0.45, 0.25, 0.45])


def test_every_rule_and_unit_is_listed():
    rules = {name for name in CALLABLE if name.isidentifier()} - {"list", "negative", "unit"}
    manual = "".join(file.read_text("utf-8") for file in (ROOT / "docs").glob("*.md"))
    assert rules - set(re.findall(r"`(\w+)[`(]", manual)) == set()
    assert {
        unit for unit in UNITS if not set(unit) & set("*^") and f"`{unit}`" not in page("docs/design-file.md")
    } == set()


def test_every_link_leads_somewhere():
    for file in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        for target in re.findall(r"\]\(([^)#]+)", file.read_text("utf-8")):
            assert (file.parent / target).exists(), f"{file.name}: {target}"
