import csv
import json
import math
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from ui.cli import main

FIXED = "balanced-rr-fixed-pivot"
ROOT = Path(__file__).parents[2]


@pytest.fixture
def run(capsys, tmp_path, monkeypatch, qapp):
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        try:
            code = main([str(argument) for argument in arguments])
        except SystemExit as exit:
            code = exit.code
        return code, *capsys.readouterr()

    return run


def in_a_process(*arguments, script="", **environment):
    """With no display."""
    kept = {
        name: value
        for name, value in os.environ.items()
        if name not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    }
    ending = "code = main()\nprint('Qt' * ('PySide6' in sys.modules))\nsys.exit(code)"
    program = f"import sys\n{script}\nfrom ui.cli import main\n{ending}"
    command = [sys.executable, "-c", program, *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, env=kept | environment, capture_output=True, text=True, encoding="utf-8")


def test_examples_lists_names_and_titles(run):
    listing = json.loads(run("examples", "--json")[1])
    assert {"pole", "hypotrochoid", FIXED} <= {entry["name"] for entry in listing}
    assert all(entry["title"] in run("examples")[1] for entry in listing)


def test_new_sets_inputs_and_steps_prints_them_in_the_files_units(run):
    assert run("new", "pole", "-o", "p.toml", "--set", "M1=100,0,0", "--set", "M2=0; 10,0 cm; 90")[0] == 0
    report = json.loads(run("steps", "p.toml", "--json")[1])
    assert report["objects"]["M2"] == pytest.approx({"kind": "pose", "x": 0, "y": 100, "angle": 90})
    assert report["objects"]["P12"] == pytest.approx({"kind": "point", "x": 0, "y": 0}, abs=1e-9)
    assert all(name in report["objects"] for step in report["steps"] for name in step["objects"])
    assert "φ = 90°" in run("steps", "p.toml")[1]


def test_an_undefined_design_is_written_printed_and_drawn_but_not_analyzed_or_exported(run):
    for arguments in (("new", FIXED, "-o", "a.toml", "--set", "k=0.5"), ("render", "a.toml", "-o", "a.png")):
        code, _, error = run(*arguments)
        assert (code, "k must be below zero" in error) == (0, True)
    assert "below zero" in json.loads(run("steps", "a.toml", "--json")[1])["objects"]["W1"]["undefined"]
    for arguments in (("analyze", "a.toml", "--json"), ("export", "a.toml", "-o", "out")):
        code, output, error = run(*arguments)
        assert (code, output, "k must be below zero" in error) == (1, "", True)
    assert not Path("out").exists()


@pytest.mark.parametrize(("name", "start"), [("a.png", b"\x89PNG"), ("a.SVG", b"<?xml"), ("a.pdf", b"%PDF")])
def test_render_writes_the_kind_of_file_named(run, name, start):
    Path(name).write_text("old")
    assert run("render", FIXED, "-o", name, "--step", 10)[0] == 0
    assert Path(name).read_bytes().startswith(start)


def test_analyze_gives_the_fields_of_the_contract(run, cases):
    code, output, _ = run("analyze", cases / "crank-rocker.toml", "--json", "--positions", 3601, "--csv", "out.csv")
    report = json.loads(output)
    assert (code, report["warnings"]) == (0, [])
    assert report["shaking_force"] == pytest.approx({"peak": 2222.363, "rms": 1171.816})
    coupler = report["links"]["coupler"]
    assert (coupler["mass"], coupler["inertia"]) == (2, 0.03)
    assert [*coupler["centre"], *coupler["points"]["C"]] == pytest.approx([0.175, 0, 0.35, 0])
    with Path("out.csv").open() as file:
        rows = list(csv.DictReader(file))
    row = {name: float(value) for name, value in rows[900].items()}
    expected = {"time": 0.025, "input": math.pi / 2, "B.y": 0.1, "B.vx": -2 * math.pi, "crank.omega": 20 * math.pi}
    expected |= {"shaking.fy": 875.7541, "shaking.moment": 69.82457, "torque": 15.33420, "rocker.x": 0.3}
    assert {name: row[name] for name in expected} == pytest.approx(expected)
    assert (len(rows), float(rows[-1]["crank.angle"])) == (3601, pytest.approx(2 * math.pi))
    assert row["A/ground.fy"] + row["D/ground.fy"] == pytest.approx(875.7541)


def test_undetermined_joint_forces_are_empty_cells(run, cases):
    assert "not determined" in run("analyze", cases / "parallelogram.toml", "--csv", "out.csv")[1]
    with Path("out.csv").open() as file:
        assert {row["Q/bar.fy"] for row in csv.DictReader(file)} == {""}


def test_export_writes_the_list_of_the_contract(run):
    assert run("export", FIXED, "-o", "deep/cut")[0] == 0
    listing = json.loads(Path("deep/cut/parts.json").read_text())
    bar = {"file": "link1-bar.dxf", "link": "link1", "thickness": 6, "density": 2700, "quantity": 1}
    assert any(bar.items() <= part.items() for part in listing["parts"])
    [payload] = [piece for piece in listing["hardware"] if piece["name"] == "payload"]
    assert (payload["link"], payload["mass"], payload["at"]) == ("link2", 0.1, pytest.approx([250.7753, 0], abs=1e-4))


@pytest.mark.parametrize(
    ("arguments", "code", "cause"),
    [
        (["steps", "balanced-rr-fixed"], 1, f"Did you mean {FIXED}?"),
        (["nothing.toml"], 1, "no file or example named 'nothing.toml'"),
        (["steps", "."], 1, "Cannot read"),
        (["new", "poles", "-o", "a.toml"], 1, "Did you mean pole?"),
        (["new", FIXED, "-o", "a.toml", "--set", "K=1"], 1, "Did you mean k?"),
        (["new", FIXED, "-o", "a.toml", "--set", "W1=1,2"], 1, "W1 is constructed, not an input"),
        (["new", FIXED, "-o", "a.toml", "--set", "G=1"], 1, "G takes x,y"),
        (["new", FIXED, "-o", "a.toml", "--set", "k=2*k"], 1, "circular"),
        (["new", FIXED, "-o", "a.toml", "--set", "k=nan"], 1, "'nan' is unknown"),
        (["new", FIXED, "-o", "a.toml", "--set", "constraint=rope"], 1, "Choose from slot, belt"),
        (["new", FIXED, "-o", "no/a.toml"], 1, "Cannot write"),
        (["render", "pole", "-o", "a.png", "--step", "0"], 1, "steps 1 to 6"),
        (["render", "pole", "-o", "a.bmp"], 1, ".png, .svg or .pdf"),
        (["analyze", "pole"], 1, "no mechanism"),
        (["analyze", FIXED, "--positions", "1"], 1, "Ask for 2 to"),
        (["analyze", FIXED, "--positions", "10000000000"], 1, "Ask for 2 to"),
        (["export", "hypotrochoid", "-o", "out"], 1, "no parts"),
        (["export", FIXED, "-o", "out", "--flavour", "dwg"], 1, "Choose from arcs, r12, polyline, flat"),
        (["export", FIXED, "-o", "out", "--kerf", "-1"], 1, "from 0 to 20 mm"),
        (["export", FIXED, "-o", "out", "--kerf", "6"], 1, "narrower than the cut"),
        (["export", FIXED, "-o", "out", "--sheet", "100x100"], 1, "needs a sheet of"),
        (["tolerance", FIXED, "--density", "nan"], 1, "Tolerances are"),
        (["measure", "absent.dxf"], 1, "Cannot read"),
        (["new", FIXED, "-o", "a.toml", "--set", "k"], 2, "INPUT=VALUE"),
        (["export", FIXED], 2, "-o"),
        (["analyse", FIXED], 2, "invalid choice"),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(run, arguments, code, cause):
    found, output, error = run(*arguments)
    assert (found, output) == (code, "")
    assert cause in error
    assert list(Path().iterdir()) == []


def test_measure_finds_an_exported_disc_grown_by_its_kerf_and_tolerance_ranks_the_causes(run, shared_example):
    [(centre, *_)] = shared_example(FIXED).machine.weights["link1"]
    radii, placed = [], [centre.real * 1e3, 0]
    for kerf in ("0", "0,4"):
        run("export", FIXED, "-o", "cut", "--kerf", kerf, "--flavour", "R12")
        report = json.loads(run("measure", "cut/link1-counterweight.dxf", "--units", "mm", "--json")[1])
        [disc] = report["parts"]
        assert (disc["holes"], disc["centroid"], report["warnings"]) == (2, pytest.approx(placed, abs=1e-9), [])
        radii.append(math.sqrt(disc["area"] / math.pi + 2 * (2.65 - float(kerf.replace(",", ".")) / 2) ** 2))
    assert radii[1] - radii[0] == pytest.approx(0.2)
    report = json.loads(run("tolerance", FIXED, "--cut", "0", "--thickness", "0", "--json")[1])
    assert report["effects"][0]["cause"] == "density of the 12 mm steel"


def test_a_result_never_overwrites_the_design(run):
    run("new", FIXED, "-o", "a.toml")
    before = Path("a.toml").read_bytes()
    assert run("analyze", "a.toml", "--csv", "./a.toml")[0] == 1
    assert Path("a.toml").read_bytes() == before


def test_only_drawing_loads_qt_and_it_needs_no_display(tmp_path):
    assert not in_a_process("export", FIXED, "-o", tmp_path).stdout.endswith("Qt\n")
    drawing = in_a_process("render", "pole", "-o", tmp_path / "a.png")
    assert (drawing.returncode, drawing.stdout.endswith("Qt\n")) == (0, True)


@pytest.mark.skipif(not sys.platform.startswith("linux"), reason="other systems always have a display")
@pytest.mark.parametrize(("environment", "cause"), [({}, "no display"), ({"QT_QPA_PLATFORM": "absent"}, "")])
def test_without_a_display_it_says_what_still_works(environment, cause):
    result = in_a_process(**environment)
    assert (result.returncode, len(result.stderr.splitlines())) == (1, 1)
    assert cause in result.stderr
    assert "need no window: examples, new" in result.stderr


def test_a_missing_system_library_is_named_with_its_package():
    script = """
class Missing:
    def find_spec(self, name, *_):
        if name == "PySide6.QtWidgets":
            raise ImportError("libEGL.so.1: cannot open shared object file: No such file or directory")
sys.meta_path.insert(0, Missing())
"""
    result = in_a_process("render", "pole", "-o", os.devnull + ".png", script=script)
    assert result.returncode == 1
    assert "libEGL.so.1, which is missing. On Debian or Ubuntu: sudo apt install libegl1" in result.stderr


@pytest.mark.parametrize(
    "command",
    [
        "level TABLE --rpm 120 -o TABLE",
        "balance four-bar --method torque-cam --set table=TABLE -o TABLE",
        "lift TABLE -o TABLE",
        "compensate TABLE --mass 1 --inertia 1 --csv TABLE",
    ],
)
def test_a_result_is_not_written_over_its_table(tmp_path, capsys, command):
    table, text = tmp_path / "torque.csv", "angle,torque\n" + "".join(f"{a},{5 + a % 20}\n" for a in range(0, 361, 10))
    table.write_text(text, "utf-8")
    assert main([word.replace("TABLE", str(table)) for word in command.split()]) == 1
    assert ("is being read" in capsys.readouterr().err, table.read_text("utf-8")) == (True, text)


def test_a_level_torque_needs_no_flywheel(capsys):
    assert main(["analyze", "cam-spring"]) == 0
    assert re.search(r"Energy fluctuation +0 J\n.*of speed +0 kg", capsys.readouterr().out)
