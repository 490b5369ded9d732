"""The manual's commands and code run, and its lists are whole."""

import re
import shlex
from pathlib import Path

import numpy as np
import pytest

import geodesign
from constructions import METHODS, example
from constructions.expressions.units import UNITS
from constructions.files import design_from_text
from constructions.graph.evaluation import CALLABLE
from constructions.methods import linkages
from constructions.methods.balancing.applying import applied
from constructions.methods.balancing.counterweights import full_force
from constructions.methods.balancing.method import Method
from constructions.methods.balancing.recognising import shaft_of
from ui.cli import main

ROOT = Path(__file__).parents[1]


def page(name):
    return (ROOT / name).read_text("utf-8")


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", page(name), re.DOTALL)


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.sizing
def test_the_readmes_commands_make_parts():
    commands = [shlex.split(line)[1:] for line in blocks("README.md", "sh")[1].splitlines()]
    assert [main(command) for command in commands] == [0, 0, 0, 0]
    assert Path("parts/assembly.dxf").exists()


@pytest.fixture
def tables():
    """The files that the pages take the reader to have."""
    time = np.arange(217) / 720
    wave = np.exp(20j * np.pi * time)
    for name, header, columns in (
        ("loads", "time,fx,fy,moment", [time, wave.real, wave.imag, wave.real / 50]),
        ("six", "time,fx,fy,fz,mx,my,mz", [time, wave.real, wave.imag, *(wave.real / n for n in (2, 30, 40, 50))]),
        ("torque", "angle,torque", [np.arange(0, 361, 10), 5 + 2 * np.sin(np.radians(np.arange(0, 361, 10)))]),
    ):
        np.savetxt(f"{name}.csv", np.column_stack(columns), delimiter=",", header=header, comments="")


PAGES = [f"docs/{file.name}" for file in sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.usefixtures("qapp", "tables")
@pytest.mark.parametrize("name", [name for name in PAGES if blocks(name, "sh")])
def test_a_pages_commands_run(name):
    lines = [line for block in blocks(name, "sh") for line in block.splitlines()]
    commands = [shlex.split(line, comments=True)[1:] for line in lines]
    assert [words for words in commands if main(words) not in ((0, 1) if words[0] == "check" else (0,))] == []


def test_the_worked_method_balances_a_crank():
    names = vars(full_force) | {"Method": Method, "linkages": linkages, "shaft_of": shaft_of}
    exec(next(block for block in blocks("docs/architecture.md", "python") if "Balancing" in block), names)
    design = applied(example("slider-crank"), names["CRANK_WEIGHT"], {})
    assert abs(design.mechanism.link["crank"].centre) < 1e-6
    assert design.machine.faults == []


@pytest.mark.usefixtures("qapp", "tables")
def test_the_python_examples_run():
    names = {}
    exec("\n".join(blocks("docs/python.md", "python")), names)
    assert abs(names["motion"].points["B"].position[0]) == pytest.approx(0.09)
    assert names["peak"] == pytest.approx(4 * 0.1 * (20 * np.pi) ** 2 * (1 + 0.1 / 0.35))
    assert (names["answer"].force.possible, names["answer"].full.possible) == (True, False)
    assert np.ptp(names["body"].set_points()["x"]) == pytest.approx(2 / 0.8 / (20 * np.pi) ** 2, rel=1e-3)
    assert Path("four-bar.pdf").read_bytes().startswith(b"%PDF")


def test_the_design_file_example_runs():
    motion = geodesign.solve_motion(design_from_text(blocks("docs/design-file.md", "toml")[0]).mechanism, 3)
    assert motion.points["B"].position == pytest.approx([0.45, 0.25, 0.45])


def test_every_rule_and_unit_is_listed():
    rules = {name for name in CALLABLE if name.isidentifier()} - {"list", "negative", "unit"}
    assert rules - set(re.findall(r"`(\w+)[`(]", page("docs/rules.md"))) == set()
    assert {
        unit for unit in UNITS if not set(unit) & set("*^") and f"`{unit}`" not in page("docs/design-file.md")
    } == set()


def test_every_method_has_its_section():
    assert set(METHODS) - anchors(ROOT / "docs" / "methods.md") == set()


def anchors(file):
    """Those of its headings, as GitHub makes them."""
    headings = re.findall(r"^#+ (.*)", file.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_leads_to_a_page_and_its_heading():
    broken = []
    for name in ("README.md", *PAGES):
        for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page(name)):
            file = (ROOT / name).parent / target if target else ROOT / name
            if not file.exists() or (anchor and anchor not in anchors(file)):
                broken.append((name, target, anchor))
    assert broken == []


def test_the_readme_leads_to_every_page():
    assert [name for name in PAGES if f"]({name})" not in page("README.md")] == []
