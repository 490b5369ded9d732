"""A drive on a slider, against closed forms, reference values that were computed apart, and Exudyn."""

import cmath
import json
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import geodesign
from constructions import METHODS, OVERLAYS, DesignError, built, check, example, export, overlay
from constructions.analysis import Analysis, Run
from constructions.editing import deleted
from constructions.editing.renaming import renamed
from constructions.methods.balancing.applying import applied
from geodesign import GeoDesignError
from geodesign.mechanism.model import Drive, LinearDrive, Link, Mechanism, Slider
from geodesign.mechanism.solver import plan
from geodesign.mechanism.solver.newton import Group
from tests.running.machines import design, pushed
from tests.running.peer import PlanarPeer


def test_the_boom_has_its_reference_thrust():
    analysis = Analysis(example("boom"))
    columns = analysis.columns()
    assert math.degrees(columns["boom.angle"][-1]) == pytest.approx(45.95137, rel=1e-6)
    assert columns["thrust"][[0, -1]] == pytest.approx([408.75, 531.375])
    assert (columns["input"][-1], analysis.as_json()["thrust"]["peak"]) == pytest.approx((0.15, 531.375))
    assert analysis.verdict.figures[2][:2] == ("Peak thrust", "531.4 N")
    assert "torque" not in columns


def test_the_thrust_is_exudyns():
    mechanism = design(pushed()).mechanism
    peer = PlanarPeer(mechanism)
    sensor = peer.move("ram", 0, lambda t: -0.09 * (2 * t - math.sin(2 * math.tau * t) / math.tau))
    peer.run(0.5, 2000, radius=0.6)
    thrust = geodesign.analyze(mechanism, 2001).torque
    assert thrust[50:] == pytest.approx(-peer.read(sensor)[50:, 0], abs=1e-4 * np.abs(thrust).max())


@st.composite
def cylinders(draw):
    """A cylinder whose foot is on a crank, with its pins off its line, and its slider either way round."""
    angles = st.floats(-0.3, 0.3)
    points = {"O": 0j, "Q": -0.4j, "P": -0.4j + cmath.rect(0.05, draw(angles)), "E": cmath.rect(0.4, draw(angles))}
    links = (
        Link("ground", ("O", "Q")),
        Link("crank", ("Q", "P"), 1, 0.02, 0.01),
        Link("boom", ("O", "E"), 5, 0.3 + 0.05j, 0.2),
        Link("barrel", ("P",), 2, 0.1 + 0.1j, 0.02),
        Link("rod", ("E",), 1, -0.1j, 0.01),
    )
    pair = draw(st.permutations(["rod", "barrel"]))
    slider = Slider("ram", *pair, "E", cmath.phase(points["E"] - points["P"]) + draw(angles))
    drives = LinearDrive.of(slider, draw(st.floats(0.01, 0.08)), 1, "3-4-5"), Drive("crank", draw(angles), 1, "3-4-5")
    return Mechanism(points, links, drives, (slider,), gravity=-9.81j)


@settings(max_examples=12)
@given(cylinders())
def test_a_cylinders_closed_form_is_newtons_solution_and_its_work_is_the_energy_gained(mechanism):
    loads = geodesign.analyze(mechanism, 401)
    assert not any(isinstance(step, Group) for step in loads.motion.sweep.plan.steps)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(plan._Planner, "_strokes", lambda *_: iter(()))
        other = geodesign.solve_motion(replace(mechanism), 401)  # the same one would keep its plan
    assert any(isinstance(step, Group) for step in other.sweep.plan.steps)
    assert np.array(loads.motion.points["E"]) == pytest.approx(np.array(other.points["E"]), abs=1e-8)
    work = sum(map(np.trapezoid, loads.torques, loads.motion.inputs))
    rise = np.diff(geodesign.common_centre(mechanism, loads.motion)[[0, -1]].imag)[0]
    assert work == pytest.approx(9 * 9.81 * rise, abs=1e-3)


def test_a_block_that_is_pushed_along_a_turning_arm_has_its_polar_accelerations():
    slider = Slider("guide", "block", "arm", "B", 0.0)
    links = Link("ground", ("O",)), Link("arm", ("O",)), Link("block", ("B",), 2.0)
    drives = Drive("arm", 3.0, 1.0), LinearDrive.of(slider, 0.2, 1.0)
    loads = geodesign.analyze(Mechanism({"O": 0j, "B": 0.1 + 0j}, links, drives, (slider,)), 5)
    radius = 0.1 + 0.2 * loads.motion.time
    assert loads.torques[1] == pytest.approx(-2 * radius * 3**2)
    assert loads.torques[0] == pytest.approx(2 * radius * 2 * 0.2 * 3)


def test_a_loads_table_goes_by_the_travel():
    table = [[-60, 100, 0, 0], [-30, 0, 0, 0]]
    data = pushed(law="constant", masses=0) | {"loads": {"work": {"link": "ram", "at": "B", "table": table}}}
    assert Analysis(design(data), 7).columns()["thrust"] == pytest.approx([0, 0, 0, -50, -100, -100, -100])


@pytest.mark.parametrize(("stroke", "limit"), [(200, 450), (-200, 250)])
def test_a_dead_point_is_named_and_the_mechanism_still_rocks(stroke, limit):
    data = pushed(stroke)
    run = Run.of(design(data))
    assert f"meets a dead point at {limit - data['points']['B'][0]:.2f} mm" in run.trouble
    assert np.ptp(run.link_poses.inputs) == pytest.approx(0.2, abs=1e-4)


def test_a_slider_that_is_drawn_at_a_dead_point_is_told_so():
    with pytest.raises(GeoDesignError, match="dead point"):
        Analysis(design(pushed(angle=0)))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"link": "crank"}, "either the link that it turns, or the slider"),
        ({"rpm": 60}, "rpm: a slider is driven by a stroke"),
        ({"stroke": None}, "needs a stroke and a duration"),
        ({"slider": "gide"}, "sliders.guide"),
        ({"stroke": "3 kg"}, "a length is needed"),
    ],
)
def test_a_wrongly_written_drive_is_refused(keys, words):
    data = pushed()
    with pytest.raises(DesignError, match=words):
        design(data, drive={key: value for key, value in (data["drive"] | keys).items() if value})


def test_the_drive_follows_its_sliders_name_and_goes_with_it():
    machine = design(pushed())
    assert renamed(machine, "sliders.guide", "ram guide")[0].drive[0].slider == "ram guide"
    assert deleted(machine, ["sliders.guide"])[0].drive == []


@pytest.mark.parametrize("method", METHODS)
def test_every_method_takes_it_or_says_why_not(method):
    try:
        result = Analysis(applied(design(pushed()), METHODS[method], {"shape": "ideal"}))
    except GeoDesignError as reason:
        assert any(words in str(reason) for words in ("linear", "driven at")), reason  # noqa: PT017
    else:
        assert result.design.problems == []
        assert result.verdict.force_balanced or METHODS[method].aim == "less"


@pytest.mark.parametrize("kind", OVERLAYS)
def test_every_overlay_takes_it(kind):
    assert overlay(example("boom"), kind).problems == []


def test_its_parts_carry_the_thrust_and_its_actuator_is_listed(tmp_path):
    boom = built(example("boom"))
    strength, thrust = check(boom), np.abs(Analysis(boom).loads.torque).max()
    assert "at 30 strokes a minute" in strength.headline
    for member, burden in strength.assessment.paths.burdens.items():
        if member.link != "ground":
            assert np.abs(sum(wrench.force for wrench in burden.wrenches)).max() < 0.03 * thrust
    export(boom, tmp_path)
    names = [piece["name"] for piece in json.loads((tmp_path / "parts.json").read_text())["hardware"]]
    assert f"linear actuator, stroke 150, {thrust:.0f} N, 150 mm/s, along cylinder" in names
