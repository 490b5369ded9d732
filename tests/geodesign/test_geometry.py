import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from geodesign import NoSolution
from geodesign.geometry import intersections
from geodesign.geometry.curves import CircularArc, Spline, Trochoid
from geodesign.geometry.figures import Circle, Line, Pose
from geodesign.geometry.mass import MassProperties, combined
from geodesign.geometry.roots import root_between
from geodesign.geometry.vectors import wrapped
from tests.oracles import cross, derivative

points = st.builds(complex, st.integers(-500, 500), st.integers(-500, 500)).map(lambda point: point / 997)


@given(points, points, points)
def test_two_lines_meet_in_the_point_that_both_were_drawn_through(a, b, meeting):
    assume(abs(cross(a - meeting, b - meeting)) > 1e-4)
    assert intersections.line_line(Line.through(a, meeting), Line.through(b, meeting)) == pytest.approx(
        meeting, abs=1e-11
    )


@given(points, points, points)
def test_the_side_picks_which_point_two_circles_meet_in(a, b, meeting):
    side = cross(b - a, meeting - a)
    assume(abs(side) > 1e-4)
    circles = Circle(a, abs(meeting - a)), Circle(b, abs(meeting - b))
    assert intersections.circle_circle(*circles, side) == pytest.approx(meeting, abs=1e-11)


def test_a_line_meets_a_circle_first_behind_and_then_ahead():
    line, circle = Line(3j, 1), Circle(0j, 5)
    assert [intersections.line_circle(line, circle, side) for side in (-1, 1)] == [-4 + 3j, 4 + 3j]


def test_circles_that_only_touch_still_meet():
    assert intersections.circle_circle(Circle(0j, 0.1), Circle(0.1 + 0.2, 0.2), 1) == pytest.approx(0.1, abs=1e-8)


@pytest.mark.parametrize(
    ("function", "arguments", "cause"),
    [
        (intersections.line_line, (Line(0j, 1), Line(1j, -1)), "parallel"),
        (intersections.line_circle, (Line(2j, 1), Circle(0j, 1), 1), "misses"),
        (intersections.circle_circle, (Circle(0j, 1), Circle(3, 1), 1), "do not reach"),
        (intersections.circle_circle, (Circle(0j, 1), Circle(0j, 1), 1), "same centre"),
        (Line.through, (1j, 1j), "coincide"),
    ],
)
def test_what_does_not_exist_says_why(function, arguments, cause):
    with pytest.raises(NoSolution, match=cause):
        function(*arguments)


def test_a_pose_places_a_point_of_its_frame():
    pose = Pose(1 + 2j, math.pi / 2)
    assert pose.place(3 + 1j) == pytest.approx(5j)
    assert pose.local(5j) == pytest.approx(3 + 1j)


@pytest.mark.parametrize(("degrees", "expected"), [(190, -170), (-190, 170), (180, 180), (-180, 180), (725, 5)])
def test_angles_wrap_into_half_a_turn_either_way(degrees, expected):
    assert math.degrees(wrapped(math.radians(degrees))) == pytest.approx(expected)


@pytest.mark.parametrize("curve", [Trochoid(1j, 0.1, 0.2j, -1.25, 0, 2), CircularArc(1, 0.3, 0.5, 2)])
def test_a_curve_gives_the_derivatives_of_its_own_points(curve):
    parameter, step = np.linspace(curve.start, curve.end, 801, retstep=True)
    place, tangent, bend = curve.at(parameter)
    assert derivative(place, step) == pytest.approx(tangent[2:-2], abs=1e-9)
    assert derivative(tangent, step) == pytest.approx(bend[2:-2], abs=1e-9)


def test_a_closed_spline_through_points_of_a_circle_is_nearly_that_circle():
    spline = Spline(np.exp(1j * np.linspace(0, math.tau, 25)).tolist())
    assert spline.closed
    assert np.abs(spline.sample(500)) == pytest.approx(1, abs=2e-5)
    assert complex(spline.at(np.asarray(spline.nearest(1j)))[0]) == pytest.approx(1j, abs=1e-12)


def test_bodies_combine_by_the_parallel_axis_theorem():
    assert combined([MassProperties(1, 0j, 0.5), MassProperties(3, 4j, 0)]) == pytest.approx((4, 3j, 0.5 + 9 + 3))


def test_a_root_is_found_to_full_precision():
    assert root_between(lambda x: x**3 - 2, 0, 5) == pytest.approx(2 ** (1 / 3), rel=1e-13)
