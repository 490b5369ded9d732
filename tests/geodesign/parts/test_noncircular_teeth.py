"""Teeth on non-circular gears, against involutes, and by turning the wheels as ellipses are known to roll."""

import math

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from geodesign.errors import NoSolution
from geodesign.geometry.curves import CircularArc, Curve
from geodesign.parts.wheels.gears import Gear
from geodesign.parts.wheels.noncircular import rims, toothed

TWENTY = math.radians(20)


class Ellipse(Curve):
    """About a focus, r = p/(1 − e·cos nψ), with ψ from the direction `way`."""

    start, end, closed = 0.0, math.tau, True

    def __init__(self, e, lobes=1, way=1, sense=1, half_axis=0.06):
        self.e, self.lobes, self.way, self.sense, self.p = e, lobes, way, sense, half_axis * (1 - e * e)

    def at(self, parameter):
        psi = self.sense * (parameter + 1)
        below = 1 - self.e * np.cos(self.lobes * psi)
        spoke = self.way * self.p / below * np.exp(1j * psi)
        tangent = self.sense * spoke * (1j - self.e * self.lobes * np.sin(self.lobes * psi) / below)
        return spoke, tangent, np.full_like(spoke, np.nan)

    def mate_turn(self, turn):
        """Of the same wheel at twice the half axis: tan(nφ/2) = −(1 + e)/(1 − e)·tan(nθ/2)."""
        half = self.lobes * turn / 2
        return -2 / self.lobes * np.unwrap(np.arctan2((1 + self.e) * np.sin(half), (1 - self.e) * np.cos(half)))


def polygon(points):
    return shapely.Polygon(np.column_stack([points.real, points.imag]))


def corners(contour):
    return np.array(contour.flattened(1e-6))


@pytest.mark.parametrize("radii", [(0.04, 0.04), (0.03, 0.06), (0.06, 0.04)])
def test_on_circles_they_are_the_involutes_of_ordinary_gears(radii):
    centres = 0.01j, 0.01j + sum(radii)
    wheels = toothed(rims(CircularArc(centres[0], radii[0], 0, math.tau, True), centres), 0.002, TWENTY, 1e-4)
    for wheel, radius, centre, gap_first in zip(wheels, radii, centres, (0, 1), strict=True):
        assert wheel.teeth == round(radius * 1000)
        phase = gap_first * (math.pi + math.pi / wheel.teeth)
        involute = Gear(wheel.teeth, radius, TWENTY, 1e-4).outline(centre, phase, 0.002)
        own = corners(wheel.outline)
        working = shapely.points(np.column_stack([own.real, own.imag])[np.abs(own - centre) > radius - 0.0017])
        assert shapely.distance(polygon(corners(involute)).exterior, working).max() < 1e-5
        assert wheel.outline.section.mass == pytest.approx(involute.section.mass, rel=2e-4)


@settings(max_examples=5, deadline=None, derandomize=True)
@given(
    st.sampled_from([(0.5, 1), (0.3, 1), (0.2, 2), (0.38, 2), (0.17, 3)]), st.floats(-3, 3), st.sampled_from([1, -1])
)
def test_the_teeth_never_overlap_and_both_flanks_stay_within_the_backlash(shape, angle, sense):
    way, backlash = np.exp(1j * angle), 1e-4
    pitch, far = Ellipse(*shape, way, sense), 0.12 * way
    first, second = (corners(each.outline) for each in toothed(rims(pitch, (0j, far)), 0.003, TWENTY, backlash))
    body = polygon(first)
    assert shapely.is_valid([body, polygon(second)]).all()
    shapely.prepare(body)
    turns = np.linspace(0, math.tau, 62)
    for turn, mate in zip(turns, pitch.mate_turn(turns), strict=True):
        spoke, tangent, _ = pitch.at(np.array(turn - 1 if sense > 0 else -turn - 1))
        # The turn that takes up half of the backlash, square to a flank.
        free = backlash / 2 * math.cos(TWENTY) / (0.12 - abs(spoke))
        taken = 1.2 * free / math.cos(TWENTY + abs(math.atan((tangent / spoke).real / (tangent / spoke).imag)))
        for play, touches in ((0.8 * free, False), (-0.8 * free, False), (taken, True), (-taken, True)):
            seen = (far + (second - far) * np.exp(1j * (mate + play))) * np.exp(-1j * turn)
            assert body.intersects(polygon(seen)) == touches


def test_teeth_are_made_finer_than_asked_rather_than_undercut():
    pitch = Ellipse(0.6)
    wheel, _ = toothed(rims(pitch, (0j, 0.12)), 0.008, TWENTY, 0)
    assert 0.9 < wheel.module / (pitch.p * math.sin(TWENTY) ** 2) <= 1


@pytest.mark.parametrize(
    ("pitch", "distance", "words"),
    [
        (Ellipse(0.3), 0.1237, "does not close"),
        (Ellipse(0.3), 0.07, "reaches the other"),
        (CircularArc(0.1, 0.02, 0, math.tau, True), 0.2, "once round its centre"),
        (Ellipse(0.99), 0.12, "still be undercut"),
    ],
)
def test_wheels_that_cannot_be_cut_say_why(pitch, distance, words):
    with pytest.raises(NoSolution, match=words):
        toothed(rims(pitch, (0j, distance)), 0.002, TWENTY, 0)
