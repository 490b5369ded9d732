"""A cam for a measured torque."""

from dataclasses import replace

import numpy as np
import pytest

from constructions import balanced, example, load
from geodesign import analyze
from ui.cli import main

DEGREES = np.arange(0, 361, 2.0)


def measured(degrees):
    return 12 + 8 * np.sin(np.radians(2 * degrees)) + 3 * np.cos(np.radians(3 * degrees + 20))


def write(path, degrees, torques):
    rows = (f"{angle:g};{torque:.6f}".replace(".", ",") for angle, torque in zip(degrees, torques, strict=True))
    path.write_text("\n".join(["Crank angle [°];Torque [Nm]", *rows]), "utf-8")
    return str(path)


@pytest.mark.parametrize(("rpm", "shape"), [(120, "real"), (-120, "ideal")])
def test_the_table_is_stored_and_levelled(tmp_path, rpm, shape):
    table, out = write(tmp_path / "torque.csv", DEGREES, measured(DEGREES)), tmp_path / "cam.toml"
    assert main(["level", table, f"--rpm={rpm}", "-o", str(out), "--set", f"shape={shape}"]) == 0
    (tmp_path / "torque.csv").unlink()
    design = load(out)
    assert (design.advice, bool(design.machine)) == ([], shape == "real")
    assert analyze(design.bare_mechanism, 181).torque == pytest.approx(np.sign(rpm) * measured(DEGREES), abs=1e-4)
    assert analyze(design.mechanism, 1001).torque == pytest.approx(np.sign(rpm) * 12, abs=0.01)


def test_on_a_linkage_the_table_takes_the_place_of_the_computed_torque(tmp_path):
    table = write(tmp_path / "torque.csv", DEGREES[:-1] - 30, 10 * measured(DEGREES[:-1] - 30))
    design = balanced(example("four-bar"), "torque-cam", {"table": table, "shape": "ideal"})
    assert analyze(design.bare_mechanism, 181).torque == pytest.approx(10 * measured(DEGREES), abs=1e-3)
    assert analyze(design.mechanism, 1001).torque == pytest.approx(120, abs=0.3)


def test_the_noise_of_a_long_record_can_be_left_out(tmp_path):
    degrees = np.arange(3600) / 10
    table = write(tmp_path / "torque.csv", degrees, measured(degrees) + np.random.default_rng(1).normal(0, 0.3, 3600))
    out = tmp_path / "cam.toml"
    assert main(["level", table, "--rpm", "120", "-o", str(out), "--set", "harmonics=4", "--set", "shape=ideal"]) == 0
    loads = analyze(replace(load(out).mechanism, loads=()), 181)
    assert loads.torque == pytest.approx(12 - measured(DEGREES), abs=0.06)


@pytest.mark.parametrize(
    ("degrees", "torques", "words"),
    [
        (DEGREES, measured(DEGREES) + DEGREES / 40, "does not close: it starts at"),
        (DEGREES[:100], measured(DEGREES[:100]), "does not close the turn"),
        (np.radians(DEGREES), measured(DEGREES), "name the unit"),
        ([0, 45, 90, 135, 135, 180, 225, 270, 315], [0, 0, 0, 0, 9, 6, 4, 2, 1], "row 6: the torque has a jump of 9"),
        (2 * DEGREES, measured(DEGREES), "covers 720°"),
        (DEGREES[::-1], measured(DEGREES), "the angle falls"),
        (DEGREES[:3], measured(DEGREES[:3]), "has 3 rows"),
        (DEGREES, 0 * DEGREES + 5, "level already"),
    ],
)
def test_a_table_that_cannot_be_levelled_says_why(tmp_path, capsys, degrees, torques, words):
    table = write(tmp_path / "torque.csv", degrees, torques)
    assert main(["level", table, "--rpm", "60", "-o", str(tmp_path / "cam.toml")]) == 1
    assert words in capsys.readouterr().err
    assert not (tmp_path / "cam.toml").exists()
