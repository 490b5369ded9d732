"""The laws of cams and springs, against closed forms and the worked example of Arakelian and Briot."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geodesign.balancing.cams.flywheel_gears import convex, gear_ratio
from geodesign.balancing.cams.sliding_weights import two_mass_weight
from geodesign.balancing.cams.torque_springs import counterweight_spring, levelling_spring, return_spring
from geodesign.balancing.substitution import share_at
from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties, combined
from geodesign.geometry.series import Series

ANGLES = np.linspace(0, math.tau, 1024, endpoint=False)
SPEED, NU = math.tau, 5.5
SLIDER = Series.through(0.292 * np.cos(ANGLES) + np.sqrt(0.427**2 - (0.1 - 0.292 * np.sin(ANGLES)) ** 2))
TORQUE = Series.through(NU * SPEED**2 * SLIDER(ANGLES, 1) * SLIDER(ANGLES, 2))
seeded = settings(max_examples=25, deadline=None, derandomize=True)


def reference(yoke=0.0, stiffness=1e4, margin=1.2):
    return counterweight_spring(TORQUE, SPEED, SLIDER * (1 / 3), (16.5, yoke), 0, stiffness, margin)


@seeded
@given(st.floats(-50, 50), st.floats(0.1, 3))
def test_a_series_has_the_derivatives_of_the_function_at_any_angle(angle, size):
    series = Series.through(np.exp(size * np.sin(ANGLES)))
    value, slope = math.exp(size * math.sin(angle)), size * math.cos(angle)
    wanted = value, value * slope, value * (slope**2 - size * math.sin(angle))
    assert series.at(np.array(angle))[:3] == pytest.approx(wanted, abs=1e-9)
    assert series.range == pytest.approx((math.exp(-size), math.exp(size)))


def test_the_channels_of_a_series_are_each_a_function_of_their_own():
    series = Series.through(np.array([2 + np.cos(ANGLES), 1e-20 * np.sin(5 * ANGLES)])).mixed(np.diag([1, 1e20]))
    for found, angle in (
        (series.summed(np.array([0.3, 40])), np.array([0.3, 40])),
        (series.closed(4), np.linspace(0, math.tau, 4)),
    ):
        assert found == pytest.approx(np.array([2 + np.cos(angle), np.sin(5 * angle)]), abs=1e-12)
    assert np.array([series.means, series.swings()]) == pytest.approx(np.array([[2, 0], [2, 2]]))
    assert series.derivative(-2, rate=2).peaks() == pytest.approx([1 / 4, 1 / 100])


def test_the_reference_spring():
    followers = reference()
    assert SLIDER.swing == pytest.approx(0.6213201, abs=1e-7)
    assert followers.motions[0].swing == pytest.approx(0.2071067, abs=1e-7)
    assert followers.spring.least_energy == pytest.approx(63.51576, rel=2e-6)
    assert followers.spring.compression.range == pytest.approx((0.0356415, 0.0873034), abs=3e-7)
    assert followers.spring.natural_frequency == pytest.approx(math.sqrt(1e4 / 16.5))


def torque_with(first, second, compression, yoke):
    """By virtual work, body by body."""
    bodies = ((NU, SLIDER), (16.5 - yoke, first), (yoke, second))
    inertia = sum(mass * SPEED**2 * motion(ANGLES, 1) * motion(ANGLES, 2) for mass, motion in bodies)
    return np.abs(inertia + 1e4 * compression(ANGLES) * compression(ANGLES, 1)).max()


def test_a_yoke_whose_mass_is_ignored_leaves_torque_and_one_that_is_counted_does_not():
    massless, counted = reference(), reference(yoke=0.5)
    law = massless.spring.compression
    ignored = torque_with(SLIDER * (1 / 3) + law * (1 / 33), SLIDER * (1 / 3) - law * (32 / 33), law, 0.5)
    assert ignored / 46.45139 == pytest.approx(0.011, abs=0.0005)
    assert torque_with(*counted.motions, counted.spring.compression, 0.5) < 1e-8
    first, second = counted.motions
    assert np.ptp((first * 16 - second * 0.5 - SLIDER * NU)(ANGLES)) < 1e-12
    assert np.ptp((counted.spring.compression - second - first)(ANGLES)) < 1e-12


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"margin": 0.9}, "too weak to hold the follower in contact"),
        ({"stiffness": 0}, "stiffness above zero"),
        ({"yoke": 17}, "lighter than the 16.5 kg"),
        ({"yoke": 8, "stiffness": 300}, "too soft"),
    ],
)
def test_a_spring_that_cannot_do_it_says_why(changes, words):
    with pytest.raises(NoSolution, match=words):
        reference(**changes)


def test_a_massless_follower_levels_a_sine_by_the_square_root_law():
    spring = levelling_spring(Series.through(3 + 10 * np.sin(ANGLES)), 10, 0, 0, 5000, 1.5).spring
    assert spring.compression(ANGLES) == pytest.approx(np.sqrt((60 - 20 * (1 - np.cos(ANGLES))) / 5000))


def test_a_return_spring_has_its_margin_at_the_nose():
    spring = return_spring(Series.through(0.01 * np.cos(ANGLES)), 100, 2, 0, 1000, 1.5).spring
    assert 1000 * spring.compression.range[1] == pytest.approx(1.5 * 2 * 0.01 * 100**2)


@seeded
@given(st.floats(-0.1, 0.5), st.sampled_from([0, 0.002, -0.03]), st.floats(0, 0.3), st.floats(0, 1))
def test_one_weight_makes_any_rod_two_point_masses(x, y, inertia, spare):
    first, way = 0.1 + 0.2j, np.exp(0.7j)
    second, rod = first + 0.4 * way, MassProperties(3, first + complex(x, y) * way, inertia)
    weight = two_mass_weight(rod, first, second, spare)
    whole = combined([rod, weight])
    near, far = share_at(whole, first, second).mass, share_at(whole, second, first).mass
    assert weight.mass >= spare
    assert whole.moment_about(0j) == pytest.approx(near * first + far * second)
    assert whole.inertia_about(0j) == pytest.approx(near * abs(first) ** 2 + far * abs(second) ** 2)


@pytest.mark.parametrize(("e", "is_convex"), [(0.32, True), (0.345, False)])
def test_ovals_are_convex_up_to_an_eccentricity_of_a_third(e, is_convex):
    assert convex(Series.through((1 - e * e) / (1 + e * e - 2 * e * np.cos(2 * ANGLES)))) == is_convex


def test_a_flywheel_that_would_stop_is_refused():
    with pytest.raises(NoSolution, match=r"more than 0\.126 kg"):
        gear_ratio(Series.through(0.1 * np.sin(ANGLES)), 0.1)
