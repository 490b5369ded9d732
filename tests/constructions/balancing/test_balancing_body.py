"""One controlled body, or a flywheel, for a machine that is drawn."""

import cmath
import math
import tomllib
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import constructions
import geodesign
from constructions import Design, Document
from constructions.analysis.analysis import Analysis
from constructions.compensation import Compensation, read_loads
from constructions.compensation.steered import set_points
from constructions.editing.dragging import moved
from geodesign import GeoDesignError
from geodesign.mechanism.loads import accelerating
from ui.cli import main


def balanced(design, **more):
    return constructions.balanced(design, "balancing-body", {"shape": "ideal"} | more)


def machines(seed, count, **drive):
    """Four-bars on one frame, each with its own place, speed and masses off its links' lines."""
    random = np.random.default_rng(seed)
    data = {"units": "cm", "points": {}, "links": {"ground": {"points": []}}, "drive": []}
    for n in range(count):
        origin, way = complex(*random.uniform(-60, 60, 2)), cmath.rect(random.uniform(0.5, 2), random.uniform(0, 7))
        corners = [0, cmath.rect(random.uniform(4, 8), 1), complex(*random.uniform((26, 20), (34, 28))), 30]
        a, b, c, d = names = [f"{letter} {n}" for letter in "SHFD"]
        places = (origin + way * corner for corner in corners)
        data["points"] |= {name: [at.real, at.imag] for name, at in zip(names, places, strict=True)}
        data["links"]["ground"]["points"] += [a, d]
        for link, points in (("crank", [b, a]), ("body", [b, c]), ("<rocker>", [d, c])):
            masses = {"mass": random.uniform(0.2, 3), "inertia": random.uniform(0, 0.03)}
            data["links"][link + "'" * n] = {"points": points, "centre": random.uniform(-9, 19, 2).tolist(), **masses}
        data["drive"].append(
            {"link": "crank" + "'" * n, "duration": 0.2, "sweep": (-1) ** seed * 360 * (n + 1)} | drive
        )
    return Design(Document.of(data))


@settings(max_examples=12)
@given(st.integers(0, 10**6), st.integers(1, 3))
def test_any_machines_on_one_frame_are_balanced_at_constant_speed(seed, count):
    design = balanced(bare := machines(seed, count))
    loads = geodesign.analyze(design.mechanism, 277)
    assert min(geodesign.analyze(bare.mechanism).residual) > 0.1
    assert max(loads.residual) < 1e-9
    assert accelerating(loads).residual.moment > 1e-4
    for point in ("S", "H1"):
        assert loads.motion.points[point].position[-1] == pytest.approx(design.values[point], abs=1e-9)


@settings(max_examples=8)
@given(st.integers(0, 10**6), st.sampled_from([{"sweep": 100, "law": "cycloidal"}, {"sweep": -70}, {"law": "3-4-5"}]))
def test_a_move_that_does_not_repeat_is_balanced_at_any_speed(seed, drive):
    assert Analysis(balanced(machines(seed, 1, **drive))).verdict.headline == "Balanced at any speed"


@settings(max_examples=6)
@given(st.integers(0, 10**6))
def test_a_flywheel_and_counterweights_balance_at_any_speed(seed):
    analysis = Analysis(balanced(machines(seed, 1), kind="flywheel"))
    assert analysis.verdict.headline == "Balanced at any speed"
    assert np.abs(analysis.motion.points["S"].velocity).max() == 0


def test_a_flywheel_leaves_the_force_that_no_counterweights_can_cancel():
    """A Scotch yoke: its slide has no pin to the ground."""
    links = {"ground": {"points": ["O"]}, "crank": {"points": ["O", "A"]}, "yoke": {"points": ["Y"], "mass": 2}}
    data = {"points": {"O": [0, 0], "A": [50, 0], "Y": [50, 80]}, "links": links, "drive": {"link": "crank", "rpm": 60}}
    data["sliders"] = {"guide": {"link": "yoke", "point": "Y"}}
    data["slots"] = {"slot": {"link": "crank", "on": "yoke", "point": "A", "angle": 90}}
    loads = geodesign.analyze(balanced(Design(Document.of(data)), kind="flywheel").mechanism)
    assert loads.residual.moment < 1e-9
    assert np.abs(loads.shaking_force).max() == pytest.approx(2 * 0.05 * math.tau**2)


@pytest.mark.parametrize(
    ("machine", "first", "kind"),
    [
        ("four-bar", "", "free"),
        ("four-bar", "", "flywheel"),
        ("slider-crank", "", "free"),
        ("jansen", "", "free"),
        ("principal-vectors", "", "free"),
        ("four-bar", "counterweights", "free"),
    ],
)
def test_real_parts_are_balanced_as_cut(machine, first, kind):
    design = constructions.example(machine)
    design = balanced(constructions.balanced(design, first) if first else design, shape="real", kind=kind)
    assert design.machine.faults == []
    assert max(geodesign.analyze(design.mechanism).residual) < 1e-3
    wheel = design.mechanism.steered[0].link
    [disc] = design.machine.pieces[wheel]
    assert disc.body.mass == pytest.approx(design.skeleton.link[wheel].mass, rel=0.02)


def test_it_agrees_with_the_series_of_its_own_loads(tmp_path):
    """Two ways to one motion: from the momentum, and from the harmonics of the shaking."""
    main(["analyze", "four-bar", "--csv", str(tmp_path / "loads.csv")])
    points = set_points(balanced(constructions.example("four-bar"), mass=12, inertia=0.4))
    place = points["x"][:-1].mean(), points["y"][:-1].mean()
    series = Compensation(read_loads(tmp_path / "loads.csv"), 12, 0.4, place).set_points()
    for name in ("x", "y", "omega", "alpha", "body.fx", "body.moment"):
        assert points[name] == pytest.approx(series[name], abs=1e-5 * np.ptp(series[name]))
    assert points["angle"] == pytest.approx(series["angle"] - series["angle"][0], abs=1e-7)


def test_the_set_points_give_the_actuators_lengths_and_power(tmp_path, cases):
    data = tomllib.loads((cases / "crank-rocker.toml").read_text()) | {"gravity": [0, -9.81]}
    constructions.save(design := balanced(Design(Document.of(data))), path := tmp_path / "body.toml")
    assert main(["setpoints", str(path), "-o", str(tmp_path / "out.csv"), "--positions", "2001"]) == 0
    rows = np.genfromtxt(tmp_path / "out.csv", delimiter=",", names=True)
    motion, body = geodesign.solve_motion(design.mechanism, 2001), design.mechanism.link["body"]
    for n in "123":
        length = np.abs(motion.points[f"H{n}"].position - design.values[f"F{n}"])
        assert rows[f"stroke{n}"] == pytest.approx(length - length[0], abs=1e-12)
    energy = body.mass * ((rows["vx"] ** 2 + rows["vy"] ** 2) / 2 + 9.81 * rows["y"])
    energy += body.inertia * rows["omega"] ** 2 / 2
    work = sum(np.diff(rows[f"stroke{n}"]) * (rows[f"force{n}"][1:] + rows[f"force{n}"][:-1]) / 2 for n in "123")
    assert np.cumsum(work) == pytest.approx(energy[1:] - energy[0], abs=1e-4 * np.ptp(energy))
    shown = design.values["struts"]
    assert np.abs(shown.forces).max(axis=1) == pytest.approx([np.abs(rows[f"force{n}"]).max() for n in "123"], rel=1e-3)


@pytest.mark.parametrize(
    ("foot", "words"),
    [
        (lambda head, centre: centre + 2 * (head - centre), "meet in one point"),
        (lambda head, centre: head + 0.2j, "are parallel"),
        (lambda head, centre: centre + (head - centre) * cmath.rect(2, 0.02), "on its way"),
        (lambda head, centre: head, "no length"),
    ],
)
def test_lines_that_cannot_steer_are_explained(foot, words):
    design = balanced(constructions.example("four-bar"))
    for n in "123":
        design = design.revised(moved(design, f"F{n}", foot(design.values[f"H{n}"], design.values["S"])))
    assert words in design.values["struts"].cause
    assert max(geodesign.analyze(design.mechanism).residual) < 1e-9
    with pytest.raises(GeoDesignError, match=words):
        set_points(design)


def test_the_solver_sees_a_body_that_is_not_the_one_steered_for():
    mechanism = balanced(constructions.example("four-bar")).mechanism
    links = tuple(
        replace(link, inertia=1.1 * link.inertia) if link.name == "body" else link for link in mechanism.links
    )
    force, moment = geodesign.analyze(replace(mechanism, links=links)).residual
    assert force < 1e-9 < 0.01 < moment


@pytest.mark.parametrize(
    ("machine", "more", "words"),
    [
        ("four-bar", {"mass": "-1"}, "above zero"),
        ("four-bar", {"mass": 0.5, "inertia": 0.001}, "more mass and inertia"),
        ("balancing-body", {}, "does not shake"),
    ],
)
def test_what_cannot_be_done_is_named(machine, more, words):
    with pytest.raises(GeoDesignError, match=words):
        balanced(constructions.example(machine, {"shape": "ideal"} if not more else {}), **more)
