import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import constructions
import geodesign
from constructions.analysis.analysis import Analysis
from geodesign.balancing.self_balanced import KINDS, SelfBalancing, clearances
from geodesign.geometry.mass import MassProperties
from geodesign.mechanism.loads import accelerating
from tests import oracles

FOUR_BARS = {"crossed-four-bar": "crossed", "kite": "kite", "mirrored-kite": "mirrored kite"}
LINKS = ("crank", "coupler", "rocker")
SHORT_LINKS = {"short": 100, "long": 300}
REFERENCES = {
    "crossed-four-bar": [(1, -0.02, 0.0036), (0.4, 0.15, 0.003), (1, -0.02, 0.0036)],
    "kite": [(1, 0.03, 0.0016), (0.2, 0.15, 0.005), (0.5, -0.06, 0.0017)],
    # The kite's, read from its other pivot.
    "mirrored-kite": [(0.5, -0.06, 0.0017), (0.2, -0.05, 0.005), (1, 0.03, 0.0016)],
}


def ideal(name, **inputs):
    return constructions.example(name, {"shape": "ideal"} | inputs)


def reference(name, **inputs):
    (m1, _, _), (m2, c2, inertia), (m3, _, _) = REFERENCES[name]
    return ideal(name, **SHORT_LINKS | {"m1": m1, "m2": m2, "m3": m3, "c2": c2 * 1e3, "I2": inertia} | inputs)


def by_the_conditions(kind, short, long, masses, c2, inertia):
    """The crank's and the rocker's centres and inertias, from the conditions as they are printed."""
    (m1, m2, m3), (l1, l2, l3), (sign1, sign3) = masses, *{
        "crossed": ((short, long, short), (-1, -1)),
        "kite": ((long, short, short), (-1, 1)),
        "mirrored kite": ((short, short, long), (1, -1)),
    }[kind]  # fmt: skip
    c1, c3, k2 = -m2 * l1 * (1 - c2 / l2) / m1, -m2 * l3 * c2 / l2 / m3, inertia + m2 * c2 * (c2 - l2)
    return c1, sign1 * k2 - m1 * c1 * (c1 - l1), c3, sign3 * k2 - m3 * c3 * (c3 - l3)


@pytest.mark.parametrize("name", FOUR_BARS)
def test_the_construction_gives_the_reference_bodies_and_they_do_not_shake(name):
    mechanism = reference(name).mechanism
    for link, (mass, centre, inertia) in zip(LINKS, REFERENCES[name], strict=True):
        body = mechanism.link[link]
        assert (body.mass, body.centre, body.inertia) == pytest.approx((mass, centre, inertia), abs=1e-12)
    assert mechanism.drives[0].law == "cycloidal"
    assert max(geodesign.analyze(mechanism).residual) < 1e-9


def test_the_kite_runs_between_the_reference_angles():
    angles = np.degrees(geodesign.solve_motion(reference("kite").mechanism).links["crank"].angle)
    assert (angles.min(), angles.max()) == pytest.approx((9, 31))


@given(
    st.sampled_from(list(FOUR_BARS)),
    st.floats(2, 5),
    st.tuples(st.floats(0.5, 5), st.floats(0.05, 0.5), st.floats(0.5, 5)),
    st.tuples(st.floats(0.05, 0.95), st.floats(0.05, 0.95)),
)
@settings(max_examples=30)
def test_any_point_of_the_shaded_region_is_balanced(name, ratio, masses, shares):
    bars = SelfBalancing(KINDS[FOUR_BARS[name]], 0.1, 0.1 * ratio, masses)
    assume(bars.centre_ranges)
    c2 = float(np.interp(shares[0], (0, 1), bars.centre_ranges[0]))
    inertia = float(np.interp(shares[1], (0, 1), bars.inertia_range(c2)))
    inputs = dict(zip(("m1", "m2", "m3"), masses, strict=True)) | {"c2": c2 * 1e3, "I2": inertia}
    mechanism = ideal(name, short=100, long=100 * ratio, start=20, sweep=-12, **inputs).mechanism
    crank, rocker = mechanism.link["crank"], mechanism.link["rocker"]
    expected = by_the_conditions(FOUR_BARS[name], 0.1, 0.1 * ratio, masses, c2, inertia)
    assert (crank.centre, crank.inertia, rocker.centre, rocker.inertia) == pytest.approx(expected, abs=1e-10)
    assert max(geodesign.analyze(mechanism, 41).residual) < 1e-9


@pytest.mark.parametrize("name", FOUR_BARS)
def test_the_chart_shades_just_where_the_bodies_are_real(name):
    chart, masses = reference(name).values["chart"], [body[0] for body in REFERENCES[name]]
    shaded = chart.layers[0].grid(chart.x, chart.y, 60) > 0
    c2, inertia = np.meshgrid(np.linspace(chart.x.low, chart.x.high, 60), np.linspace(0, chart.y.high, 60))
    _, crank, _, rocker = by_the_conditions(FOUR_BARS[name], 0.1, 0.3, masses, c2, inertia)
    assert (shaded == ((crank > 0) & (rocker > 0) & (inertia > 0))).all()
    assert 0.1 < shaded.mean() < 0.5
    assert not np.any([shaded[-1], shaded[:, 0], shaded[:, -1]])


@pytest.mark.parametrize("name", FOUR_BARS)
def test_real_bodies_need_a_ratio_above_root_two(name):
    heavy = (1e6, 1, 1e6)
    assert SelfBalancing(KINDS[FOUR_BARS[name]], 0.1, 0.1416, heavy).centre_ranges
    assert not SelfBalancing(KINDS[FOUR_BARS[name]], 0.1, 0.1413, heavy).centre_ranges
    design = reference(name, long=140)
    assert "√2" in design.problems[0].reason
    assert "√2" in design.values["chart"].layers[0].empty


def test_a_load_on_the_crank_counts_as_part_of_it():
    load = MassProperties(0.3, 0.04 + 0j, 0.0002)
    own = SelfBalancing(KINDS["crossed"], 0.1, 0.3, (1, 0.4, 1), load).inertias(0.15, 0.002)[0]
    centre, whole, _, _ = by_the_conditions("crossed", 0.1, 0.3, (1.3, 0.4, 1), 0.15, 0.002)
    own_centre = 1.3 * centre - 0.3 * 0.04
    assert own + (own_centre - centre) ** 2 + 0.0002 + 0.3 * (0.04 - centre) ** 2 == pytest.approx(whole)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"I2": 0.008}, "between 0 and 0.0066 kg·m²"),
        ({"c2": 20}, "centre must be between"),
        ({"I2": -0.001}, "the coupler would need a negative inertia"),
        ({"m1": 0.01, "m3": 0.01}, "too light"),
        ({"m2": 0}, "mass above zero"),
        ({"short": 0}, "above zero"),
        ({"start": 180}, "in line"),
    ],
)
def test_a_choice_without_real_bodies_is_explained(inputs, words):
    with pytest.raises(geodesign.GeoDesignError, match=words):
        Analysis(reference("crossed-four-bar", **inputs))


@pytest.mark.parametrize("name", FOUR_BARS)
@pytest.mark.parametrize("link", [1, 2, 3])
def test_one_percent_of_any_mass_shows_in_the_verdict(name, link):
    spoiled = reference(name, **{f"links.{LINKS[link - 1]}.mass": f"1.01*m{link}"})
    assert Analysis(reference(name)).verdict.headline == "Balanced at any speed"
    assert not Analysis(spoiled).verdict.force_balanced


@pytest.mark.parametrize(
    ("name", "motion", "words"),
    [
        ("crossed-four-bar", {"sweep": 360, "law": "constant"}, "reaches 0° and 180°"),
        ("crossed-four-bar", {"start": 50, "sweep": 127}, "comes within 3° of 180°"),
        ("kite", {"start": 30, "sweep": -60}, "reaches 0° from"),
        ("mirrored-kite", {"start": 30, "sweep": -60}, "reaches 0° from"),
    ],
)
def test_the_warning_says_where_it_can_fall_into_its_other_mode(name, motion, words):
    assert Analysis(reference(name)).warnings == []
    analysis = Analysis(reference(name, **motion))
    assert "unbalanced mode" in analysis.warnings[0]
    assert words in analysis.warnings[0]
    # The solver finds the same change points by itself, and stays balanced through them.
    assert any("change point" in warning for warning in analysis.warnings) == ("reaches" in words)
    assert max(accelerating(analysis.loads).residual) < 1e-9


def test_the_other_mode_does_shake():
    design = reference("crossed-four-bar")
    opened = design.revised(design.document.edited({("objects", "C"): "B + D - A"}))
    assert Analysis(opened).verdict.headline == "Force balanced; a moment remains"


@given(st.floats(-7, 7), st.floats(-7, 7))
def test_the_clearance_is_the_least_over_the_motion(start, sweep):
    angles = np.linspace(start, start + sweep, 4001)
    for angle, gap in clearances(KINDS["crossed"], start, sweep).items():
        assert gap == pytest.approx(np.abs(np.angle(np.exp(1j * (angles - angle)))).min(), abs=1e-3)


poses = st.tuples(st.floats(-40, 40), st.floats(-40, 40), st.floats(-15, 20))


@given(poses, poses)
@settings(max_examples=12)
def test_the_platform_goes_from_pose_to_pose_without_shaking(first, second):
    assume(math.dist(first[:2], second[:2]) > 5)
    design = ideal("parallel-legs", M1=first, M2=second)
    assume(not design.problems)
    loads = geodesign.analyze(design.mechanism, 41)
    centre = sum(loads.motion.points[joint].position for joint in ("P1", "P2", "P3")) / 3
    assert centre[[0, -1]] * 1e3 == pytest.approx([complex(*first[:2]), complex(*second[:2])], abs=1e-6)
    angle = np.degrees(loads.motion.links["platform"].angle)
    assert angle[-1] - angle[0] == pytest.approx(second[2] - first[2], abs=1e-6)
    assert max(loads.residual) < 1e-9


@pytest.mark.parametrize(
    "spoil",
    [{"links.platform.mass": "1.01*platform_mass"}, {"links.upper_rocker2.inertia": "1.01*I3_up"}],
    ids=["mass", "inertia"],
)
def test_one_percent_shows_in_the_manipulator(spoil):
    assert Analysis(ideal("parallel-legs"), 61).verdict.headline == "Balanced at any speed"
    assert "Balanced" not in Analysis(ideal("parallel-legs", **spoil), 61).verdict.headline


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"M2": (0, -200, 0)}, "cannot reach the platform at M2"),
        ({"M2": (5, 5, -80)}, "lose their hold"),
        ({"upper_span": 130}, "√2"),
        ({"platform_mass": 30}, "too light for the crank's load"),
    ],
)
def test_a_manipulator_that_cannot_be_is_explained(inputs, words):
    with pytest.raises(geodesign.GeoDesignError, match=words):
        Analysis(ideal("parallel-legs", **inputs))


@pytest.mark.parametrize("name", [*FOUR_BARS, "parallel-legs"])
def test_the_exported_parts_are_balanced_as_cut_and_do_not_collide(name, tmp_path):
    design = constructions.example(name)
    assert design.machine.faults == []
    assert Analysis(design, 61).verdict.headline == "Balanced at any speed"
    constructions.export(design, tmp_path)
    cut, links = oracles.links_as_cut(tmp_path), []
    for link in design.skeleton.links:
        mass, moment, inertia = cut[link.name]
        links.append(replace(link, mass=mass, centre=moment / mass, inertia=inertia - abs(moment) ** 2 / mass))
    assert max(geodesign.analyze(replace(design.skeleton, links=tuple(links)), 61).residual) < 1e-5


def test_one_percent_shows_as_cut_too():
    spoiled = constructions.example("crossed-four-bar", {"links.coupler.mass": "1.01*m2"})
    assert spoiled.machine.faults == []
    assert not Analysis(spoiled).verdict.force_balanced
