import cmath
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from geodesign import analyze, common_centre, solve_motion
from geodesign.geometry.mass import MassProperties
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.mechanism.model import Drive, Link, Mechanism
from geodesign.momentum.equimomental import point_masses
from geodesign.momentum.principal import head_to_tail, principal_vectors
from geodesign.momentum.wrenches import crossing, meeting, momentum_wrenches, resultant, wrench_of
from tests.mechanisms import CLOSED_FORM, four_bar
from tests.oracles import cross

places = st.builds(complex, st.floats(-1, 1), st.floats(-1, 1))


def four_bar_of(lengths, start, sweep, side, bodies):
    mechanism = four_bar(*lengths, start, side, drives=[Drive("crank", math.radians(sweep), 1.0)])
    links = [Link(link.name, link.points, *body) for link, body in zip(mechanism.moving_links, bodies, strict=True)]
    return replace(mechanism, links=(mechanism.links[0], *links))


def crossed(coupler_centre=0.15, crank_centre=-0.02):
    bodies = [(1, crank_centre, 0.0036), (0.4, coupler_centre, 0.003), (1, -0.02, 0.0036)]
    return four_bar_of((0.1, 0.3, 0.1, 0.3), 100, 50, -1, bodies)


KITE = four_bar_of((0.3, 0.1, 0.1, 0.3), 9, 22, 1, [(1, 0.03, 0.0016), (0.2, 0.15, 0.005), (0.5, -0.06, 0.0017)])


@pytest.mark.parametrize("name", CLOSED_FORM)
def test_principal_vectors_lead_to_the_common_centre_of_any_mechanism(name):
    motion = solve_motion(CLOSED_FORM[name], 37)
    corners = head_to_tail(LinkPoses.of(motion), principal_vectors(motion.mechanism))
    assert corners[-1] == pytest.approx(common_centre(motion.mechanism, motion), abs=1e-12)
    sides = np.abs(np.diff(corners, axis=0))
    assert np.ptp(sides, axis=1).max() < 1e-12


@pytest.mark.parametrize("closed", [False, True])
def test_principal_vectors_lead_to_the_common_centre_of_a_long_chain(closed):
    count, random = 12, np.random.default_rng(5)
    masses = random.uniform(0.2, 3, count)
    centres = random.uniform(0, 0.2, count) + 1j * random.uniform(-0.05, 0.05, count)
    points = {f"J{k}": cmath.rect(1 + 0.1 * (-1) ** k, k / 5) for k in range(count + 1)}
    links = [Link(f"link{k}", (f"J{k}", f"J{k + 1}"), masses[k], centres[k], 0.01) for k in range(count)]
    ground = Link("ground", ("J0", f"J{count}") if closed else ("J0",))
    drives = tuple(Drive(link.name, random.uniform(-0.1, 0.1), 1.0) for link in links[: count - 2 * closed])
    motion = solve_motion(Mechanism(points=points, links=(ground, *links), drives=drives), 21)

    joints = np.array([motion.points[name][0] for name in points])
    sides = np.diff(joints, axis=0)
    expected = np.average(joints[:-1] + centres[:, None] * sides / abs(sides), axis=0, weights=masses)
    corners = head_to_tail(LinkPoses.of(motion), principal_vectors(motion.mechanism))
    assert corners[-1] == pytest.approx(expected, abs=1e-9)
    assert abs(expected - expected[0]).max() > 1e-3
    assert np.ptp(abs(np.diff(corners, axis=0)), axis=1).max() < 1e-12


def test_a_force_balanced_loop_has_its_principal_vectors_in_one_ratio():
    mechanism = crossed()
    vectors, joints = principal_vectors(mechanism), [mechanism.points[name] for name in "ABCD"]
    assert [vector.joint for vector in vectors] == list("ABC")
    ratios = [(vector.point - joints[i]) / (joints[i + 1] - joints[i]) for i, vector in enumerate(vectors)]
    assert ratios == pytest.approx([0.5] * 3)


@pytest.mark.parametrize("name", CLOSED_FORM)
def test_the_wrenches_change_at_the_rate_of_the_shaking_loads(name):
    mechanism = CLOSED_FORM[name]
    loads = analyze(replace(mechanism, drives=tuple(replace(d, law="constant") for d in mechanism.drives)), 2001)
    total = resultant(list(momentum_wrenches(loads.motion).values()), 0j)
    for momentum, load in ((total.momentum, loads.shaking_force), (total.spin, loads.shaking_moment)):
        rate = np.gradient(momentum, loads.motion.time, edge_order=2)
        assert -rate == pytest.approx(load, abs=2e-3 * np.abs(load).max() + 1e-9)


def test_a_cranks_wrench_passes_through_its_centre_of_percussion():
    wrench = momentum_wrenches(solve_motion(crossed(), 5))["crank"]
    assert wrench.foot[0] == pytest.approx(cmath.rect(-0.02 - 0.0036 / 0.02, math.radians(100)))


def test_a_link_that_turns_about_its_centre_is_a_couple():
    crank, coupler, _ = momentum_wrenches(solve_motion(crossed(crank_centre=0), 5)).values()
    assert np.isnan(crank.foot).all()
    assert np.isnan(crossing(crank, coupler)).all()
    assert crank.spin == pytest.approx(0.0036 * math.radians(50))


@pytest.mark.parametrize("mechanism", [crossed(), KITE])
def test_the_lines_of_a_balanced_four_bar_meet_in_a_point_that_moves(mechanism):
    wrenches = list(momentum_wrenches(solve_motion(mechanism, 21)).values())
    point = meeting(wrenches, mechanism.size)
    for wrench in wrenches:
        assert cross(point - wrench.foot, wrench.momentum) == pytest.approx(0, abs=1e-12)
    assert abs(point[0] - point[-1]) > 0.01


def test_the_lines_miss_when_a_centre_is_moved():
    assert meeting(list(momentum_wrenches(solve_motion(crossed(0.15 + 0.01j), 21)).values()), 0.3) is None


def test_a_film_gives_the_same_lines():
    motion = solve_motion(crossed(), 201)
    body = motion.mechanism.bodies["coupler"]
    assert wrench_of(LinkPoses.of(motion), "coupler", body).foot == pytest.approx(
        wrench_of(motion, "coupler", body).foot, abs=1e-4
    )


@given(st.floats(0.01, 10), places, st.just(0.0) | st.floats(1e-6, 1), places, st.sampled_from([2, 3]))
def test_point_masses_have_the_bodys_mass_centre_and_inertia(mass, centre, inertia, chosen, count):
    masses = point_masses(MassProperties(mass, centre, inertia), chosen, count)
    assert len(masses) == (count if inertia else 1)
    assert sum(each.mass for each in masses) == pytest.approx(mass)
    assert sum(each.mass * (each.centre - centre) for each in masses) == pytest.approx(0, abs=1e-9)
    assert sum(each.mass * abs(each.centre - centre) ** 2 for each in masses) == pytest.approx(inertia)


def test_a_uniform_bar_has_a_quarter_of_its_mass_at_one_end():
    end, other = point_masses(MassProperties(1, 0.5, 1 / 12), 0j)
    assert (end.mass, end.centre, other.mass, other.centre) == pytest.approx((1 / 4, 0, 3 / 4, 2 / 3))
