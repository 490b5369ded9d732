"""The example `cam`, lift tables, and what is exported for a cam."""

import json
import math

import ezdxf
import numpy as np
import pytest

import geodesign
from constructions import example, export, load
from constructions.analysis import plotted
from constructions.analysis.analysis import Analysis
from constructions.editing import grid_of
from constructions.editing.forms import rows_of
from constructions.editing.lift_tables import with_lift_table
from constructions.manufacture.cam_files import CamFiles
from constructions.methods.examples import EXAMPLES
from geodesign import GeoDesignError
from tests import oracles
from tests.constructions.parts import test_other_programs as programs
from tests.constructions.parts.test_other_programs import needs, run  # noqa: F401 (a fixture)
from tests.constructions.test_editing import Desk, at
from tests.oracles_for_cams import clearance, lowered, reference_lift
from ui.cli import main

DEGREES = np.arange(0, 360, 0.5)


def cams_in(folder):
    return [part for part in json.loads((folder / "parts.json").read_text())["parts"] if "cam" in part]


def outline_in(path):
    return oracles.rings_in(path, 1e-4)[-1]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder, design = tmp_path_factory.mktemp("cam"), example("cam")
    for flavour in ("arcs", "r12", "flat"):
        export(design, folder / flavour, flavour, cams=CamFiles(spline=True, cutter=0.01))
    return folder


@pytest.mark.parametrize(
    ("moves", "tip", "way", "offset"),
    [
        ("sliding", "roller", 1, 0),
        ("sliding", "roller", -1, 14),
        ("sliding", "flat face", 1, -14),
        ("sliding", "knife edge", -1, 14),
        ("swinging", "roller", -1, 0),
        ("swinging", "flat face", 1, 0),
        ("swinging", "knife edge", 1, -14),
    ],
)
def test_the_follower_rolled_on_the_exported_cam_makes_the_designed_lift(moves, tip, way, offset, tmp_path):
    turning = "counter-clockwise" if way > 0 else "clockwise"
    export(example("cam", {"moves": moves, "tip": tip, "turning": turning, "offset": offset}), tmp_path)
    [part] = cams_in(tmp_path)
    assert (part["cam"]["follower"], part["cam"]["roller"]) == ("R", 10 if tip == "roller" else 0)
    outline, back = outline_in(tmp_path / part["file"]), np.exp(-1j * way * np.radians(DEGREES))
    start = complex(offset, math.sqrt(50**2 - offset**2))

    def gap(lifts):
        swing = np.exp(1j * lifts / 110) if moves == "swinging" else 1
        points = start + (110 * (swing - 1) if moves == "swinging" else 1j * lifts)
        normals = 1j * swing * back if tip == "flat face" else None
        return clearance(outline, points * back, part["cam"]["roller"], normals)

    assert lowered(gap, np.full(len(DEGREES), 10.0)) == pytest.approx(reference_lift(DEGREES), abs=0.01)
    table = np.loadtxt(tmp_path / part["lift_table"], delimiter=",", skiprows=1)
    assert table[:, :2] == pytest.approx(np.column_stack([np.arange(361), reference_lift(np.arange(361))]), abs=1e-6)
    assert clearance(outline, table[:, 3] + 1j * table[:, 4]) == pytest.approx(0, abs=0.005)


@pytest.mark.parametrize("name", [name for name in EXAMPLES if "cam" in name.split("-")])
def test_every_exported_cam_holds_its_roller_where_the_solver_has_it(name, tmp_path):
    design = example(name)
    export(design, tmp_path)
    motion, parts = geodesign.solve_motion(design.mechanism, 721), cams_in(tmp_path)
    assert len(parts) == len(design.mechanism.cams) > 0
    for part in parts:
        origin, angle, *_ = motion.links[part["link"]]
        outline, path = outline_in(tmp_path / part["file"]), motion.points[part["cam"]["follower"]].position
        along = path[np.argmax(np.abs(path - path[0]))] - path[0]

        def gap(lifts, part=part, outline=outline, points=(path - origin) * 1e3, along=along, angle=angle):
            return clearance(outline, (points + lifts * along / abs(along)) / np.exp(1j * angle), part["cam"]["roller"])

        assert lowered(gap, np.zeros(721)) == pytest.approx(0, abs=0.01)


def test_the_cam_has_a_keyed_bore_a_timing_hole_and_few_arcs(folder, tmp_path):
    bore, mark, _ = oracles.rings_in(folder / "arcs" / "shaft-cam.dxf")
    assert (np.abs(bore).min(), bore.real.max()) == pytest.approx((4, 5), abs=1e-3)
    assert (mark.real.min(), mark.real.max()) == pytest.approx((-1.5, 1.5), abs=1e-3)
    assert 30 < mark.imag.mean() < 37
    export(example("cam", {"tolerance": 0.1}), tmp_path)
    fine, coarse = (len(ezdxf.readfile(at / "shaft-cam.dxf").query("ARC")) for at in (folder / "arcs", tmp_path))
    assert coarse < 22 < fine < 40


def test_a_cutter_of_the_rollers_size_follows_the_pitch_curve(folder):
    path = outline_in(folder / "arcs" / "shaft-cam-cutter.dxf")
    assert np.abs(path) == pytest.approx(50 + reference_lift((90 - np.angle(path, deg=True)) % 360), abs=0.006)


def test_the_spline_is_one_entity_on_the_true_profile(folder):
    [spline] = ezdxf.readfile(folder / "r12" / "shaft-cam-spline.dxf").query("SPLINE")
    outline = np.array([complex(point.x, point.y) for point in spline.flattening(2e-5)])
    pitch = 1j * (50 + reference_lift(DEGREES)) * np.exp(-1j * np.radians(DEGREES))
    assert outline[0] == pytest.approx(outline[-1])
    assert clearance(outline, pitch, 10) == pytest.approx(0, abs=3e-4)


@needs("openscad")
@pytest.mark.parametrize("flavour", ["arcs", "r12", "flat"])
def test_openscad_extrudes_the_cam(folder, run, tmp_path, flavour):  # noqa: F811
    programs.test_openscad_extrudes_the_right_volume(folder, run, tmp_path, flavour, "shaft-cam")
    words = (tmp_path / "part.stl").read_text().split("vertex")[1:]
    corners = np.unique([complex(*map(float, word.split()[:2])) for word in words])
    rim = corners[np.abs(corners) > 39]
    pitch = 1j * (50 + reference_lift(DEGREES)) * np.exp(-1j * np.radians(DEGREES))
    assert clearance(rim[np.argsort(np.angle(rim))], pitch, 10) == pytest.approx(0, abs=0.01)


@needs("dxf2gcode")
@pytest.mark.parametrize("part", ["shaft-cam", "shaft-cam-cutter"])
def test_dxf2gcode_cuts_the_cam(folder, run, tmp_path, part):  # noqa: F811
    programs.test_dxf2gcode_cuts_along_the_contours(folder, run, tmp_path, "arcs", part)


def test_the_solver_measures_the_reference_cam():
    analysis = Analysis(example("cam"), 3601)
    found = analysis.as_json()["cams"]["cam"]
    assert (math.degrees(found["pressure_angle"]), found["lift"]) == pytest.approx((17.8466, 0.02), rel=1e-5)
    assert found["sharpest_radius"] == pytest.approx(0.047774 - 0.01, abs=1e-6)
    assert (found["least_force"], analysis.warnings) == (pytest.approx(20, abs=1), [])
    pace = 300 / 60 * 3
    peaks = [
        plotted(analysis, title).y.max()
        for title in ("Velocity on cam, m/s", "Acceleration on cam, m/s²", "Jerk on cam, m/s³")
    ]
    assert peaks == pytest.approx([0.04 * pace, 0.02 * math.tau * pace**2, 0.02 * math.tau**2 * pace**3], rel=1e-3)


def test_the_smallest_cam_has_the_pressure_angle_that_was_asked_for():
    design = example("cam", {"size": "smallest", "pressure_limit": 17.8466})
    assert design.values["R"] == pytest.approx(0.05j, abs=1e-6)
    assert design.advice == []
    assert "passes its limit" in example("cam", {"pressure_limit": 17}).advice[0].text


def test_what_cannot_work_says_why(tmp_path):
    undercut = example("cam", {"roller": 26, "prime_radius": 35, "rise_angle": 60})
    with pytest.raises(GeoDesignError, match=r"undercut from \d+° to \d+°.*Use a roller"):
        export(undercut, tmp_path, anyway=True)
    with pytest.raises(GeoDesignError, match="cutter is too large"):
        export(example("cam", {"rise_angle": 60}), tmp_path, cams=CamFiles(cutter=0.1))
    assert not list(tmp_path.iterdir())
    [problem] = example("cam", {"bottom_dwell": 50}).problems
    assert "add up to 350°, not 360°" in problem.reason
    [warning] = Analysis(example("cam", {"rpm": 700})).warnings
    assert "loses contact" in warning
    assert "too soft" in warning


def test_a_table_is_read_kept_and_followed(tmp_path, capsys):
    rows = [f"{angle};{reference_lift(angle):.3f}".replace(".", ",") for angle in range(0, 361, 2)]
    (table := tmp_path / "valve.csv").write_text("\n".join(["Cam angle [°];Lift [mm]", *rows]))
    assert main(["lift", str(table), "-o", str(tmp_path / "valve.toml"), "--set", "prime_radius=60"]) == 0
    assert "smoothed within 0.001 mm" in capsys.readouterr().err
    table.write_text("\n".join(["angle;lift", *rows[:-1], "360;3"]))
    assert main(["lift", str(table), "-o", str(tmp_path / "other.toml")]) == 1
    assert "valve.csv: the table does not close" in capsys.readouterr().err
    motion = geodesign.solve_motion(load(tmp_path / "valve.toml").mechanism)
    assert motion.points["R"].position.imag * 1e3 == pytest.approx(60 + reference_lift(np.arange(361)), abs=0.003)


def test_an_exported_lift_table_reads_back_through_the_table_editor(folder):
    design, path = example("cam", {"motion": "table"}), folder / "arcs" / "shaft-cam-lift.csv"
    document = grid_of(design, "cams.cam").read(path).document
    assert document == with_lift_table(design.document, "table", path)[0]
    lift = design.revised(document).values["lift"]
    assert lift.travel.at(np.radians(DEGREES))[0] * 1e3 == pytest.approx(reference_lift(DEGREES), abs=1e-4)
    assert not [row for row in rows_of(example("cam")) if row.key[0] == "lifts"]


@pytest.mark.parametrize("size", ["teeth = 60", "radius = 30"])
def test_a_cable_is_built_and_its_parts_can_move(size, tmp_path):
    (file := tmp_path / "cable.toml").write_text(f"""
        points = {{O = [0, 0], A = [50, 0], B = [250, 0], P = [110, -50], Q = [380, -50], W = [200, -100]}}
        sliders = {{guide = {{link = "ram", point = "B"}}, rail = {{link = "mass", point = "W"}}}}
        drive = {{link = "crank", rpm = 100}}
        build = {{}}
        [links]
        ground.points = ["O", "P", "Q"]
        crank.points = ["O", "A"]
        rod.points = ["A", "B"]
        ram.points = ["B"]
        mass.points = ["W"]
        near.points = ["P"]
        far.points = ["Q"]
        [cables.loop]
        links = ["ram", "mass"]
        points = ["B", "W"]
        pulleys = ["near", "far"]
        centres = ["P", "Q"]
        {size}
    """)
    design = load(file)
    written = {path.stem for path in export(design, tmp_path / "parts")}
    assert {"ram-inner-jaw", "ram-outer-jaw", "mass-inner-jaw", "mass-outer-jaw"} <= written
    solids = oracles.solids_in(tmp_path / "parts")
    assert all(shape.is_valid for _, _, shape, _, _ in solids)
    assert oracles.overlaps(solids, geodesign.solve_motion(design.mechanism, 24))[0] == set()


def test_a_drawn_cam_lifts_a_new_follower_or_swings_a_lever():
    desk = Desk().use("cam", 0, 40j).use("drive", at(0, link="wheel1"))
    assert Analysis(desk.design).as_json()["cams"]["cam1"]["lift"] == pytest.approx(0.01)
    desk = Desk().use("link", -100 + 40j, 40j).use("ground", "A").use("cam", 0, "B").use("drive", at(0, link="wheel1"))
    assert np.ptp(geodesign.solve_motion(desk.design.mechanism).links["link1"].angle) == pytest.approx(0.1)


def test_the_chart_and_the_verdict_give_one_contact_force():
    settings = {"height": 35, "rise_angle": 80, "top_dwell": 100, "fall_angle": 110, "rise_law": "4-5-6-7", "rpm": 450}
    design = example("cam", settings | {"size": "smallest", "preload": 55})
    analysis, plotted = Analysis(design), design.values["contact"].layers[0].points.imag
    assert (
        plotted.min()
        == pytest.approx(analysis.as_json()["cams"]["cam"]["least_force"])
        == pytest.approx(-11.3, abs=0.1)
    )
    [warning] = analysis.warnings
    assert ("contact with the cam from" in warning, "The spring is too soft" in warning) == (True, True)
    assert Analysis(example("cam", settings | {"size": "smallest", "preload": 70})).warnings == []
