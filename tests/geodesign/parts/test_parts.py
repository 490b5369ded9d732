import math

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from constructions.manufacture.cuts import Cut
from geodesign import GeoDesignError, NoSolution
from geodesign.geometry.curves import Trochoid
from geodesign.parts import hardware
from geodesign.parts.catalogue import Stock
from geodesign.parts.outlines.arcs import tangent_arcs
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.outlines.standard import d_bore, rounded_hull, slot
from geodesign.parts.pieces import Part
from tests.oracles import cross, polygon_integrals

points = st.builds(complex, st.integers(-100, 100), st.integers(-100, 100)).map(lambda point: point / 1000)


def xy(values):
    return np.column_stack([np.real(values), np.imag(values)])


def test_a_disc_and_a_half_disc_have_their_textbook_properties():
    assert Contour.round(2 + 1j, 3).section == pytest.approx((9 * math.pi, 2 + 1j, 81 * math.pi / 2))
    half = Contour((1, -1), (1.0, 0.0)).section
    assert half == pytest.approx((math.pi / 2, 4j / (3 * math.pi), math.pi / 4 - 8 / (9 * math.pi)))


@given(st.lists(st.sampled_from([-0.4, -2e-3, -5e-4, 0.0, 1e-9, 9e-4, 1.1e-3, 0.3, 1.5]), min_size=4, max_size=4))
def test_the_integrals_of_any_arcs_equal_those_of_a_fine_polygon(bulges):
    corners = (3 + 1j, 5 + 1j, 5 + 4j, 3 + 3j)
    ring = []
    for start, end, bulge in zip(corners, corners[1:] + corners[:1], bulges, strict=True):
        share, angle = np.linspace(0, 1, 20_000, endpoint=False), 4 * math.atan(bulge)
        along = np.expm1(1j * angle * share) / np.expm1(1j * angle) if bulge else share
        ring += list(start + (end - start) * along)
    area, moment, polar = polygon_integrals(ring)
    section = Contour(corners, tuple(bulges)).section
    found = section.mass, section.moment_about(0j), section.inertia_about(0j)
    assert found == pytest.approx((area, moment, polar), rel=2e-8)


@given(st.lists(points, min_size=1, max_size=7))
def test_a_rounded_hull_is_the_buffer_of_the_convex_hull(corners):
    expected = shapely.MultiPoint(xy(corners)).convex_hull.buffer(0.01, quad_segs=2000)
    section = rounded_hull(corners, 0.01).section
    assert section.mass == pytest.approx(expected.area, rel=1e-6)
    assert section.centre == pytest.approx(complex(expected.centroid.x, expected.centroid.y), abs=1e-8)


def test_a_d_bore_is_a_circle_cut_off_on_the_side_asked_for():
    expected = shapely.Point(0, 0).buffer(4, quad_segs=2000) & shapely.box(-5, -5, 5, 3.5)
    assert d_bore(0j, 8, 1j).section[:2] == pytest.approx((expected.area, 1j * expected.centroid.y), rel=1e-5)


@given(st.floats(-3, -0.4), st.floats(0.3, 1.2))
def test_arcs_stay_within_two_micrometres_of_their_curve_and_are_tangent(rate, end):
    curve = Trochoid(0j, 0.1, 0.15j, rate, 0, end)
    arcs = tangent_arcs(curve)
    fitted = [point for arc in arcs for point in Contour((arc.start, arc.end), (arc.bulge, 0)).flattened(1e-8)]
    true = xy(curve.sample(5000))
    pieces = shapely.STRtree(shapely.linestrings(np.stack([true[:-1], true[1:]], axis=1)))
    assert pieces.query_nearest(shapely.points(xy(fitted)), return_distance=True)[1].max() < 2e-6
    for before, after in zip(arcs, arcs[1:], strict=False):  # noqa: RUF007
        arriving = (before.end - before.start) * np.exp(0.5j * before.angle)
        leaving = (after.end - after.start) * np.exp(-0.5j * after.angle)
        assert abs(np.angle(leaving / arriving)) < 1e-9


def test_a_slot_is_what_its_pin_sweeps():
    curve = Trochoid(0j, 0.1, 0.15j, -1.25, 0, 0.8)
    swept = shapely.LineString(xy(curve.sample(4000))).buffer(0.004, quad_segs=500)
    outline = shapely.points(xy(slot(curve, 0.008).flattened(1e-7)))
    assert shapely.distance(outline, swept.exterior).max() < 2.1e-6
    assert slot(curve, 0.008).section.mass == pytest.approx(swept.area, rel=1e-5)


def test_a_slot_that_bends_more_tightly_than_its_pin_is_refused():
    with pytest.raises(NoSolution, match="tightly"):
        slot(Trochoid(0j, 0.1, 0.08, -1.25, -0.2, 0.2), 0.008)


def test_a_part_with_a_hole_outside_it_cannot_be_cut():
    part = Part("disc", Contour.round(0j, 0.01), (Contour.round(0.009, 0.003),), Stock("steel", 7850, 0.01))
    with pytest.raises(GeoDesignError, match="The disc of crank cannot be cut"):
        Cut("disc", "crank", part).path(0)


def test_a_belt_has_the_momentum_of_a_chain_of_particles_running_round_its_pulleys():
    hull = (
        shapely.Point(0, 0).buffer(0.03, quad_segs=4000) | shapely.Point(0.1, 0).buffer(0.01, quad_segs=4000)
    ).convex_hull
    ring = np.array([complex(*corner) for corner in shapely.orient_polygons(hull).exterior.segmentize(1e-4).coords])
    steps, places = np.diff(ring), (ring[1:] + ring[:-1]) / 2
    masses = 0.02 * np.abs(steps)
    # The arm turns at 1 rad/s, and the belt is at rest on the fixed pulley.
    velocities = 1j * places - 0.03 * steps / np.abs(steps)
    body = hardware.anchored_belt(0j, 0.1, (0.03, 0.01), 0.02).body
    assert body.mass == pytest.approx(masses.sum(), rel=1e-6)
    assert 1j * body.moment_about(0j) == pytest.approx((masses * velocities).sum(), rel=1e-6)
    assert body.inertia_about(0j) == pytest.approx((masses * cross(places, velocities)).sum(), rel=1e-5)
