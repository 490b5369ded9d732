"""Motion laws, lifts, profiles and their arcs."""

import math
from itertools import pairwise

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from geodesign.cams.copying import point_lift, swing_lift
from geodesign.cams.profiles import CamProfile, Follower
from geodesign.cams.segments import MotionSegment, lift_of
from geodesign.cams.sizing import for_curvature, for_pressure_angle
from geodesign.cams.tables import lift_through
from geodesign.cams.undercut import require_cuttable, undercut
from geodesign.errors import NoSolution
from geodesign.geometry.periodic import PeriodicSpline
from geodesign.mechanism.laws import CAM_LAWS, LAWS
from geodesign.parts.outlines.arcs import fewest_arcs
from geodesign.parts.outlines.contours import Contour
from tests.mechanisms import four_bar, slider_crank
from tests.oracles_for_cams import reference_lift

THIRD = math.tau / 3
quick = settings(max_examples=20, derandomize=True, deadline=None)


def lift(law="cycloidal", height=0.02):
    dwell = MotionSegment(THIRD / 2)
    return lift_of([MotionSegment(THIRD, height, law), dwell, MotionSegment(THIRD, -height, law), dwell])


def line_of(points):
    return shapely.LinearRing(np.column_stack([np.real(points), np.imag(points)]))


def test_the_reference_cam():
    profile = CamProfile(lift(), 0j, Follower(0.05j, 1j, roller=0.01))
    angles = profile.lift.angles
    assert math.degrees(profile.pressure_angle(angles).max()) == pytest.approx(17.8466, abs=2e-4)
    assert 1e3 / profile.curvature(angles).max() == pytest.approx(47.774, abs=1e-3)


@pytest.mark.parametrize(
    ("law", "speed", "push"),
    [
        ("harmonic", 1.5708, 4.9348),
        ("cycloidal", 2, 6.2832),
        ("3-4-5", 1.875, 5.7735),
        ("4-5-6-7", 2.1875, 7.5132),
        ("modified sine", 1.7596, 5.5280),
        ("modified trapezoid", 2, 4.8881),
    ],
)
def test_each_law_has_its_textbook_peaks_and_is_the_integral_of_its_rates(law, speed, push):
    shares = np.linspace(0, 1, 8001)
    jet = CAM_LAWS[law].jet(shares)
    assert [jet[0][0], jet[0][-1], jet[1][0], jet[1][-1]] == pytest.approx([0, 1, 0, 0], abs=1e-12)
    assert [jet[1].max(), jet[2].max()] == pytest.approx([speed, push], abs=1e-4)
    for values, rates in pairwise(jet):
        assert np.diff(values) * 8000 == pytest.approx((rates[1:] + rates[:-1]) / 2, abs=1e-4)


def test_drives_and_cams_each_offer_their_laws_in_order():
    shared = ["cycloidal", "harmonic", "3-4-5", "4-5-6-7"]
    assert list(LAWS) == ["constant", *shared]
    assert list(CAM_LAWS) == [*shared, "modified sine", "modified trapezoid", "parabolic"]


def test_segments_must_make_one_turn_and_come_back():
    with pytest.raises(NoSolution, match=r"add up to 240°, not 360°\. Lengthen one by 120°"):
        lift_of([MotionSegment(THIRD, 0.02), MotionSegment(THIRD, -0.02)])
    with pytest.raises(NoSolution, match="ends 5 mm above"):
        lift_of([MotionSegment(THIRD, 0.02), MotionSegment(2 * THIRD, -0.015)])


@quick
@given(
    tip=st.sampled_from([{"roller": 0.012}, {"face": 0.1}]),
    pivot=st.sampled_from([None, -0.12 + 0.07j]),
    turning=st.sampled_from([1, -1]),
    angle=st.floats(0.1, 2),
)
def test_a_profiles_derivatives_are_those_of_its_points(tip, pivot, turning, angle):
    profile = CamProfile(lift("3-4-5"), 0.003 + 0j, Follower(0.01 + 0.08j, 1j, pivot, **tip), turning)
    for values, rates in pairwise(profile.at(angle + np.array([-1e-5, 0, 1e-5]))):
        assert (values[2] - values[0]) / 2e-5 == pytest.approx(rates[1], abs=1e-7)


def test_samples_at_equal_steps_give_the_same_spline_as_scipy():
    angles, between = np.arange(16) * math.tau / 16, np.linspace(-7, 7, 99)
    values = np.random.default_rng(1).normal(size=16)
    assert np.array(PeriodicSpline(values).at(between)) == pytest.approx(
        np.array(PeriodicSpline(values, angles=angles).at(between))
    )


def test_the_smallest_cams_match_their_closed_forms():
    harmonic = lift_of([MotionSegment(math.pi, 0.02, "harmonic"), MotionSegment(math.pi, -0.02, "harmonic")])
    # tan φ = a sin θ / (c − a cos θ) has its peak where sin φ = a / c.
    point = for_pressure_angle(harmonic, 0j, Follower(0.001j, 1j), math.radians(20))
    assert point == pytest.approx(1j * (0.01 / math.sin(math.radians(20)) - 0.01), rel=1e-5)
    # Under a flat face ρ = r + s + s″, which is least at the top of a harmonic rise.
    point = for_curvature(lift("harmonic"), 0j, Follower(0.1j, 1j, face=0.0), 0.005)
    assert point == pytest.approx(1j * (0.005 - 0.02 + 0.01 * 1.5**2))


@quick
@given(offset=st.floats(-0.01, 0.01), arm=st.sampled_from([0, 0.15, -0.2]), turning=st.sampled_from([1, -1]))
def test_the_smallest_cam_just_reaches_its_limit(offset, arm, turning):
    def follower(point):
        return Follower(point, 1j, point - arm if arm else None)

    point = for_pressure_angle(lift(), 0j, follower(offset + 1j), 0.5, turning)
    smallest, smaller = (CamProfile(lift(), 0j, follower(point - less), turning) for less in (0, 0.001j))
    assert np.abs(smallest.pressure_angle(lift().angles)).max() == pytest.approx(0.5)
    assert np.abs(smaller.pressure_angle(lift().angles)).max() > 0.5


@pytest.mark.parametrize(
    ("good", "bad", "remedy"),
    [
        (Follower(0.03j, 1j, roller=0.012), Follower(0.03j, 1j, roller=0.025), "Use a roller whose radius"),
        (Follower(0.12j, 1j, face=0.0), Follower(0.06j, 1j, face=0.0), "mm larger"),
    ],
)
def test_a_cam_is_undercut_just_when_its_profile_crosses_itself(good, bad, remedy):
    steep = lift_of([MotionSegment(1.0, 0.02), MotionSegment(math.tau - 1, -0.02)])
    good, bad = CamProfile(steep, 0j, good), CamProfile(steep, 0j, bad)
    assert line_of(good.sample(2000)[:-1]).is_simple
    assert not undercut(good).any()
    assert not line_of(bad.sample(2000)[:-1]).is_simple
    with pytest.raises(NoSolution, match=rf"undercut from \d+° to \d+°.*{remedy}"):
        require_cuttable(bad)


@quick
@given(
    law=st.sampled_from(list(CAM_LAWS)), tolerance=st.sampled_from([1e-6, 1e-5, 1e-4]), height=st.floats(0.002, 0.04)
)
def test_arcs_are_tangent_few_and_within_their_tolerance(law, tolerance, height):
    profile = CamProfile(lift(law, height), 0j, Follower(0.005 + 0.05j, 1j, roller=0.01))
    arcs = fewest_arcs(profile, tolerance)
    for before, after in pairwise([*arcs, arcs[0]]):
        assert (before.end, before.arriving) == pytest.approx((after.start, after.leaving), abs=1e-7)
    true = profile.sample(1000)
    gaps = shapely.distance(line_of(Contour.of(arcs).flattened(tolerance / 50)), shapely.points(true.real, true.imag))
    assert gaps.max() < tolerance
    assert len(arcs) <= 8 + 0.9 / tolerance ** (1 / 3)
    assert sum(abs(arc.circle.centre) < 1e-9 for arc in arcs) == 2


def table(step=1.0, last=360):
    degrees = np.arange(0, last + step / 2, step)
    return np.radians(degrees), reference_lift(degrees) / 1e3


@pytest.mark.parametrize(("step", "last"), [(1, 360), (1, 359), (7, 357), (10, 350)])
def test_a_table_gives_the_lift_between_its_rows(step, last):
    degrees = np.linspace(0, 360, 1000)
    found = lift_through(*table(step, last)).travel.at(np.radians(degrees))[0]
    assert found * 1e3 == pytest.approx(reference_lift(degrees), abs=0.005)


def test_smoothing_takes_the_rounding_out_of_the_acceleration():
    angles, lifts = table()
    true = np.gradient(np.gradient(lifts, angles), angles)
    rough, smooth = (lift_through(angles, lifts.round(5), within).travel.at(angles) for within in (0, 1e-5))
    assert np.abs(smooth[0] - lifts.round(5)).max() <= 1e-5
    assert np.abs(smooth[2] - true).max() < 0.1 * true.max() < np.abs(rough[2] - true).max() / 10


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda a, s: (a, s + a * 1e-4), "does not close: it ends at 0.628319 mm and begins at 0 mm"),
        (lambda a, s: (a[:-1], (s + a * 1e-4)[:-1]), "does not close: it ends at"),
        (lambda a, s: (a[:300], s[:300]), "does not close: it runs from 0° to 299°"),
        (lambda a, s: (a * 2, s), "does not close: it runs from 0° to 720°"),
        (lambda a, s: (a, s + 5e-4 * ((a > 1) & (a < 4))), "has a jump.* between (57° and 58°|229° and 230°)"),
        (lambda a, s: (a, s + 1e-3 * (np.arange(361) == 150)), "has a jump.*150°"),
        (lambda a, s: (np.insert(a, 90, a[90]), np.insert(s, 90, 0)), "has a jump: at 90°"),
        (lambda a, s: (a[::-1], s), "must rise"),
        (lambda a, s: (a[:3], s[:3]), "needs 8"),
    ],
)
def test_a_bad_table_is_refused(spoil, message):
    with pytest.raises(NoSolution, match=message):
        lift_through(*spoil(*table()))


@quick
@given(law=st.sampled_from(list(CAM_LAWS)), step=st.floats(0.5, 25), start=st.floats(-180, 180))
def test_a_sound_table_is_never_taken_for_a_jump(law, step, start):
    angles = np.radians(start + np.arange(0, 359.9, step))
    lifts = lift(law).travel.at(angles)[0]
    assert lift_through(angles, lifts).travel.at(angles)[0] == pytest.approx(lifts, abs=1e-12)


def test_a_lift_copies_a_mechanism():
    mechanism, angles = slider_crank(0.1, 0.3, degrees=0), np.linspace(0, 7, 50)
    found = point_lift(mechanism, "ram", mechanism.points["B"], 1, -0.5).travel.at(angles)[0]
    assert found == pytest.approx(-0.5 * (0.1 * np.cos(angles) + np.sqrt(0.09 - 0.01 * np.sin(angles) ** 2)))
    limits = [math.acos((0.25**2 + 0.3**2 - reach**2) / (2 * 0.25 * 0.3)) for reach in (0.25, 0.45)]
    assert swing_lift(four_bar(0.1, 0.35, 0.25, 0.3), "rocker").stroke == pytest.approx(np.ptp(limits), abs=1e-5)
    with pytest.raises(NoSolution, match="not back where it began"):
        swing_lift(mechanism, "crank")
