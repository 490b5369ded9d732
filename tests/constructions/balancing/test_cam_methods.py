"""The methods with cams and non-circular gears, as the general solver judges them from profiles and springs."""

import cmath
import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import shapely
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from constructions import balanced, example, load
from constructions.analysis.analysis import Analysis
from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.inputs import with_inputs
from constructions.methods.balancing.recipe import Unsuited
from geodesign import analyze
from geodesign.cams.following import contact_forces
from geodesign.errors import GeoDesignError
from geodesign.mechanism.loads import peak
from geodesign.parts.pieces import Part

IDEAL = {"shape": "ideal"}
real = cache(example)
few = settings(max_examples=6)


def number(design, expression):
    return design.graph.value_of(expression).value


def changed(design, **inputs):
    return design.revised(with_inputs(design.document, inputs))


def swing(design, positions=721):
    return np.ptp(analyze(design.mechanism, positions).torque)


def unsprung(design):
    return analyze(replace(design.mechanism, springs=()), 7201)


@pytest.fixture(scope="module")
def reference(cases):
    return balanced(load(cases / "offset-slider-crank.toml"), "cam-spring", IDEAL | {"reach": 200, "yoke_mass": 0})


def test_the_reference_slider_crank_stage_by_stage(reference):
    bare = analyze(reference.bare_mechanism, 7201)
    assert [peak(bare.shaking_force), peak(bare.shaking_moment), peak(bare.torque)] == pytest.approx(
        [151.478, 14.99032, 46.45139], rel=1e-5
    )
    weight = reference.values["weights.crank_weight"].body
    assert (weight.mass, weight.centre) == pytest.approx((3.65, -0.2))
    assert reference.mechanism.link["follower"].mass == pytest.approx(16.5)
    loads = unsprung(reference)
    assert loads.residual.force < 1e-9
    assert [peak(loads.shaking_moment), peak(loads.torque)] == pytest.approx([0.2215053, 61.92513], rel=1e-5)
    assert "0.1367" in reference.advice[0].text
    assert peak(analyze(reference.mechanism).torque) < 1e-7


def test_the_reference_with_a_rod_of_two_masses():
    design = example("cam-spring", IDEAL | {"yoke_mass": 0, "stiffness": 10000})
    assert design.mechanism.link["rod"].inertia == pytest.approx(0.13674675)
    assert peak(unsprung(design).torque) == pytest.approx(61.89499, rel=1e-5)
    loads, (spring,) = analyze(design.mechanism, 7201), design.mechanism.springs
    assert max(loads.residual) < 1e-9
    assert peak(loads.torque) < 1e-7
    first, second = (loads.motion.points[seat].position for seat in spring.points)
    compression = spring.free_length - np.abs(second - first)
    assert (compression.min(), compression.max()) == pytest.approx((0.0356415, 0.0873034), abs=3e-7)
    assert np.ptp(first.real) == pytest.approx(0.2071067, abs=2e-7)
    assert number(design, "followers.preload") == pytest.approx(356.415, abs=0.01)
    assert number(design, "followers.natural_frequency") == pytest.approx(math.sqrt(1e4 / 16.5) / math.tau)
    assert design.advice == []


def test_the_torque_at_other_speeds_is_that_of_the_same_parts_run_there(reference):
    (drive,) = reference.mechanism.drives
    faster = analyze(replace(reference.mechanism, drives=(replace(drive, duration=drive.duration / 1.1),)))
    assert number(reference, "torque_swing(stages, 'compensated', 1.1)") == pytest.approx(np.ptp(faster.torque) / 2)
    assert np.ptp(faster.torque) > 10


def test_the_cams_follow_the_inputs(reference):
    design = changed(reference, stroke_ratio=2, stiffness=20000, margin=1.5, yoke_mass=0.5, rod_shape="two masses")
    loads = analyze(design.mechanism)
    assert max(*loads.residual, peak(loads.torque) / 46) < 1e-9
    assert np.ptp(loads.motion.points["R1"].position.real) == pytest.approx(0.6213201 / 2, rel=1e-3)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"margin": 0.8}, "too weak to hold the follower in contact"),
        ({"stiffness": 200, "yoke_mass": 6}, "too soft"),
        ({"stiffness": -1}, "stiffness above zero"),
        ({"stroke_ratio": 0}, "stroke ratio"),
        ({"yoke_mass": 20}, "yoke must be lighter"),
        ({"pressure_angle": 89}, "5° to 60°"),
        ({"roller": 0}, "radius above zero"),
    ],
)
def test_settings_that_cannot_work_say_why_when_given_and_when_changed(reference, cases, inputs, words):
    assert words in changed(reference, **inputs).problems[0].reason
    with pytest.raises(Unsuited, match=words):
        balanced(load(cases / "offset-slider-crank.toml"), "cam-spring", IDEAL | inputs)


def test_a_spring_near_resonance_gets_a_warning(reference):
    assert any("too soft to be safe" in advice.text for advice in changed(reference, stiffness=1000).advice)


@pytest.mark.parametrize(
    ("machine", "method", "words"),
    [
        ("four-bar", "cam-spring", "for a slider-crank"),
        ("inline-four", "non-circular-gears", "no shaking moment"),
        ("counterweights", "cam-counterweight", "no shaking force"),
        ("torque-cam", "torque-cam", "level already"),
        ("balanced-rr-fixed-pivot", "torque-cam", "whole turns"),
    ],
)
def test_a_method_that_does_not_apply_says_why(machine, method, words):
    with pytest.raises(Unsuited, match=words):
        balanced(example(machine, IDEAL if machine in ("counterweights", "torque-cam") else {}), method, IDEAL)


def machine(points, links, sweep, gravity, **more):
    """In metres, with names that need quoting."""
    drive = {"link": "the crank", "rpm": 240, "sweep": sweep}
    places = {name: [at.real, at.imag] for name, at in points.items()}
    data = {"format": 1, "units": "m", "gravity": [0, gravity], "points": places, "links": links, "drive": [drive]}
    return Design(Document.of(data | more))


@st.composite
def bodies(draw, *points):
    centre = [draw(st.floats(0.01, 0.15)), draw(st.sampled_from([0, 0.01, -0.02]))]
    ends = draw(st.permutations(points))
    return {"points": ends, "mass": draw(st.floats(0.5, 4)), "centre": centre, "inertia": draw(st.floats(0.003, 0.03))}


@st.composite
def surroundings(draw):
    place = complex(draw(st.floats(-1, 1)), draw(st.floats(-1, 1)))
    way, start = (cmath.rect(1, draw(st.floats(-3, 3))) for _ in range(2))
    return place, way, 0.08 * start, draw(st.sampled_from([360, -360, 720])), draw(st.sampled_from([0, -9.81]))


@st.composite
def slider_cranks(draw):
    place, way, pin, *running = draw(surroundings())
    rod, offset = draw(st.floats(0.2, 0.4)), draw(st.sampled_from([0, 0.005, 0.06, -0.04]))
    ram = complex(pin.real + math.sqrt(rod**2 - (offset - pin.imag) ** 2), offset)
    points = {name: place + way * at for name, at in (("O", 0), ("A", pin), ("pin B", ram))}
    links = {"ground": {"points": ["O"]}, "the crank": draw(bodies("O", "A")), "rod": draw(bodies("A", "pin B"))}
    links["ram"] = draw(bodies("pin B"))
    angle = math.degrees(cmath.phase(way)) + draw(st.sampled_from([0, 180]))
    guide = {"link": "ram", "point": "pin B", "angle": angle}
    work = {"link": "ram", "at": "pin B", "force": [draw(st.sampled_from([0, -300])), 0]}
    drag = {"link": "the crank", "torque": draw(st.sampled_from([0, -7]))}
    return machine(points, links, *running, sliders={"guide": guide}, loads={"work": work, "drag": drag})


@st.composite
def four_bars(draw):
    place, way, pin, *running = draw(surroundings())
    coupler, rocker, ground = (draw(st.floats(0.2, 0.35)) for _ in range(3))
    assume(abs(coupler - rocker) + 0.11 < ground < coupler + rocker - 0.11)
    span = ground - pin
    turn = math.acos((coupler**2 + abs(span) ** 2 - rocker**2) / (2 * coupler * abs(span)))
    corner = pin + cmath.rect(coupler, cmath.phase(span) + turn * draw(st.sampled_from([1, -1])))
    points = {name: place + way * at for name, at in (("O", 0), ("A", pin), ("C", corner), ("D", ground))}
    links = {"ground": {"points": ["O", "D"]}, "the crank": draw(bodies("O", "A"))}
    return machine(points, links | {"coupler": draw(bodies("A", "C")), "rocker": draw(bodies("D", "C"))}, *running)


def checked(design):
    """Its loads, once every follower is seen to stay on a cam that is not too steep."""
    loads = analyze(design.mechanism, 401)
    for cam, force in zip(design.mechanism.cams, contact_forces(design.mechanism, loads.motion).values(), strict=True):
        assert force.min() > 0
        assert np.abs(cam.profile.pressure_angle(loads.motion.inputs[0])).max() < math.radians(30.01)
    return loads


@few
@given(slider_cranks())
def test_cam_spring_balances_any_slider_crank_and_leaves_the_mean_torque(bare):
    before, after = (
        analyze(bare.mechanism, 401),
        checked(balanced(bare, "cam-spring", IDEAL | {"rod_shape": "two masses"})),
    )
    assert max(after.residual) < 1e-9
    assert after.torque == pytest.approx(before.torque[:-1].mean(), abs=1e-5 * np.ptp(before.torque))


@few
@given(four_bars() | slider_cranks(), st.sampled_from(["one", "two"]), st.floats(0, 360))
def test_torque_cam_levels_any_machine(bare, count, angle):
    before = analyze(bare.mechanism, 401)
    after = checked(balanced(bare, "torque-cam", IDEAL | {"followers": count, "angle": angle}))
    assert after.torque == pytest.approx(before.torque[:-1].mean(), abs=1e-4 * np.ptp(before.torque))
    if count == "two":
        assert after.shaking_force == pytest.approx(before.shaking_force, abs=1e-6)


@few
@given(four_bars() | slider_cranks())
def test_cam_counterweight_holds_any_centre_still(bare):
    assert checked(balanced(bare, "cam-counterweight", IDEAL)).residual.force < 1e-9


@few
@given(four_bars() | slider_cranks(), st.sampled_from(["constant", "any"]))
def test_non_circular_gears_cancel_any_moment(bare, speed):
    verdict = Analysis(balanced(bare, "non-circular-gears", IDEAL | {"speed": speed})).verdict
    assert verdict.headline == ("Balanced at any speed" if speed == "any" else "Balanced at constant speed only")


@pytest.mark.parametrize("name", ["quick-return", "jansen", "stephenson"])
def test_the_general_methods_suit_other_linkages(name):
    bare = example(name)
    assert swing(balanced(bare, "torque-cam", IDEAL)) < 1e-4 * swing(bare)
    assert checked(balanced(bare, "cam-counterweight", IDEAL)).residual.force < 1e-9
    assert max(analyze(balanced(bare, "non-circular-gears", IDEAL).mechanism).residual) < 1e-9


def test_a_press_load_with_corners_is_levelled_to_its_mean():
    rows = [[0, 0, 0, 0], [120, 0, 0, 0], [160, 800, 0, 0], [175, 800, 0, 0], [195, 0, 0, 0]]
    data = example("slider-crank").document.data() | {"loads": {"work": {"link": "ram", "at": "B", "table": rows}}}
    bare = Design(Document.of(data))
    before, after = (analyze(each.mechanism, 1001).torque for each in (bare, balanced(bare, "cam-spring", IDEAL)))
    assert before[:-1].mean() > 5
    assert after == pytest.approx(before[:-1].mean(), abs=3e-3 * np.ptp(before))


def test_a_load_that_repeats_only_after_two_turns_is_refused():
    data = example("slider-crank").document.data()
    data["loads"] = {"work": {"link": "ram", "at": "B", "table": [[0, 0, 0, 0], [90, 900, 0, 0], [720, 0, 0, 0]]}}
    for sweep in (720, 360):
        data["drive"][0]["sweep"] = sweep
        with pytest.raises(GeoDesignError, match="from one turn to the next"):
            balanced(Design(Document.of(data)), "torque-cam", IDEAL)


def test_a_load_that_jumps_is_refused():
    data = example("slider-crank").document.data()
    data["loads"] = {"work": {"link": "crank", "table": [[0, 0, 0, 0], [360, 0, 0, 90]]}}
    with pytest.raises(Unsuited, match="jumps by 90 N·m at 0°"):
        balanced(Design(Document.of(data)), "cam-spring", IDEAL)


def test_the_flywheel_turns_as_the_angular_momentum_of_the_reference_four_bar_asks():
    design = example("non-circular-gears", IDEAL | {"inertia": 0.4, "distance": 200})
    links = analyze(design.mechanism).motion.links
    speed = links["crank"].omega[0]
    momentum = (
        0.0295 * links["crank"].omega - 0.03125 * links["coupler"].omega + 0.139687 * links["rocker"].omega
    ) / speed
    wanted = -1 - (momentum - 0.0295) / 0.4
    assert links["flywheel"].omega / speed == pytest.approx(wanted, abs=1e-5)
    assert np.abs(design.values["pitch"].sample(361)) == pytest.approx(0.2 * wanted / (wanted - 1), abs=1e-6)


@pytest.mark.parametrize("name", ["cam-spring", "torque-cam", "cam-counterweight", "non-circular-gears"])
def test_each_example_does_its_work_with_the_masses_of_its_real_parts(name):
    design = real(name)
    analysis = Analysis(design, 721)
    assert (design.machine.faults, analysis.warnings) == ([], [])
    wheels = [p for p in design.machine.pieces["crank"] if isinstance(p, Part) and len(p.outline.vertices) > 8]
    assert wheels
    force, moment = analysis.loads.residual
    level = peak(analysis.loads.torque) / peak(analysis.bare.torque)
    small = {"cam-spring": (force, moment, level), "torque-cam": (level,), "cam-counterweight": (force,)}
    assert max(small.get(name, (force, moment))) < 1e-3


def test_a_real_weight_makes_the_rod_two_masses(cases):
    design = balanced(load(cases / "offset-slider-crank.toml"), "cam-spring", {"rod_shape": "two masses"})
    loads = analyze(design.mechanism)
    assert design.advice == []
    assert max(*loads.residual, peak(loads.torque) / 46.45) < 1e-3


def test_a_torque_cam_keeps_a_balanced_machine_balanced_and_counts_its_real_counterweights():
    before = example("counterweights")
    design = balanced(before, "torque-cam")
    assert (design.machine.faults, len(design.mechanism.cams)) == ([], 2)
    assert analyze(design.mechanism).residual.force < 1e-3
    assert swing(design) < 1e-3 * swing(before)


def test_links_whose_pins_grow_with_the_stack_are_weighed_again():
    bare = Design(Document.of(example("four-bar").document.data() | {"build": {"masses": "replace"}}))
    assert swing(balanced(bare, "torque-cam")) < 1e-3 * swing(bare)


def test_the_cut_gears_mesh_as_the_solver_turns_them():
    design = real("non-circular-gears")
    links = analyze(design.mechanism, 48).motion.links

    def placed(link, frame, more=0.0):
        gear = next(piece for piece in design.machine.pieces[link] if "gear" in piece.name)
        drawn, (origin, angle, _, _) = design.mechanism.frames[link], links[link]
        corners = np.array(gear.outline.flattened(2e-6)) - drawn.origin
        corners = origin[frame] + corners * np.exp(1j * (angle[frame] - drawn.angle + more))
        return shapely.Polygon(np.column_stack([corners.real, corners.imag]))

    for link, towards in (("crank", -1), ("flywheel", 1)):
        (gear,) = (piece for piece in design.machine.pieces[link] if "gear" in piece.name)
        spoke = gear.holes[-1].circle.centre - design.mechanism.frames[link].origin
        assert spoke / abs(spoke) == pytest.approx(towards)
    for frame in range(0, 48, 3):
        driver = placed("crank", frame)
        shapely.prepare(driver)
        # The backlash is 0.1 mm at a radius of about 125 mm.
        hits = [driver.intersects(placed("flywheel", frame, more)) for more in (-8e-4, 0, 8e-4)]
        assert hits == [True, False, True]
