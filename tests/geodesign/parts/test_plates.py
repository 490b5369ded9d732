import math
from itertools import combinations

import numpy as np
import pytest
import shapely
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from geodesign import NoSolution
from geodesign.parts.outlines.standard import hull, keyed_bore, two_flats, two_keys
from geodesign.parts.shapes import Shape
from geodesign.parts.tails import Tail, nearest_on, with_tails
from tests import oracles

RADIUS = 0.01
places = st.builds(complex, st.integers(-200, 200), st.integers(-200, 200)).map(lambda point: point / 1000)


def dots(points):
    return shapely.MultiPoint([(point.real, point.imag) for point in points])


@settings(max_examples=300)
@given(st.lists(places, min_size=1, max_size=4), st.lists(places, max_size=3))
def test_a_plate_with_tails_is_one_sound_outline_round_all_its_points(points, tips):
    outline = with_tails(points, RADIUS, [Tail(tip) for tip in tips])
    shape = Shape(outline).polygon(1e-7)
    assert shape.is_valid
    assert shape.buffer(1e-6).covers(dots(points).convex_hull.union(dots(tips)).buffer(RADIUS))
    assert dots([*points, *tips]).convex_hull.buffer(RADIUS + 1e-5, 64).covers(shape)
    area, moment, polar = oracles.polygon_integrals(outline.flattened(1e-9))
    assert outline.section.mass == pytest.approx(area.real, rel=1e-6)
    assert outline.section.moment_about(0j) == pytest.approx(moment, abs=1e-9)
    assert outline.section.inertia_about(0j) == pytest.approx(polar.real, rel=1e-6)


@given(st.lists(places, min_size=1, max_size=4), places, st.floats(0.011, 0.06))
def test_a_lobe_is_a_disc_on_a_tail(points, tip, radius):
    core = dots(points).convex_hull
    assume(core.distance(dots([tip])) > radius + 1.5 * RADIUS)
    assume(all(abs(a - b) > 1.2 * RADIUS for a, b in combinations(points, 2)))
    shape = Shape(with_tails(points, RADIUS, [Tail(tip, radius)])).polygon(1e-6)
    tail = shapely.shortest_line(core, dots([tip]))
    expected = shapely.union_all([core.buffer(RADIUS, 64), tail.buffer(RADIUS, 64), dots([tip]).buffer(radius, 64)])
    assert shape.is_valid
    # A tail that would start near a corner starts at it.
    assert shape.hausdorff_distance(expected) < 1.1 * RADIUS
    assert shape.area == pytest.approx(expected.area, rel=0.05)


@given(st.floats(0.2, 0.8), st.floats(0, 6.2), st.sampled_from([1j, -1j]))
def test_a_tail_from_the_side_of_a_bar_adds_only_itself(share, angle, side):
    way = 0.2 * np.exp(1j * angle)
    outline = with_tails([0j, complex(way)], RADIUS, [Tail(complex(way * (share + side / 2)))])
    assert outline.section.mass == pytest.approx(2 * RADIUS * (0.3 - RADIUS) + 1.5 * math.pi * RADIUS**2)


def test_a_lobe_on_a_bar_has_the_area_of_its_pieces():
    chord = math.sqrt(0.03**2 - RADIUS**2)
    cut_off = 0.03**2 * math.asin(RADIUS / 0.03) - RADIUS * chord
    area = math.pi * RADIUS**2 / 2 + 2 * RADIUS * (0.18 - chord) + math.pi * 0.03**2 - cut_off
    assert with_tails([0j, 0.1], RADIUS, [Tail(-0.08 + 0j, 0.03)]).section.mass == pytest.approx(area, rel=1e-12)
    with pytest.raises(NoSolution, match="lobe would run into"):
        with_tails([0j, 0.1], RADIUS, [Tail(0.05 + 0.03j, 0.03)])


@given(st.lists(places, min_size=1, max_size=5), places)
def test_the_nearest_point_of_a_hull(points, point):
    assert abs(nearest_on(hull(points), point)[0] - point) == pytest.approx(
        dots(points).convex_hull.distance(dots([point])), abs=1e-7
    )


def test_drive_bores_have_their_standard_sizes():
    corners = np.array(keyed_bore(0j, 0.012, 1j).flattened(1e-7)) * 1e3
    way = corners[corners.imag > 6]
    assert (np.ptp(corners.imag), np.ptp(way.real)) == pytest.approx((13.8, 4), abs=1e-3)
    flats = two_flats(0.1j, 0.008, 1 + 0j)
    assert (flats.section.centre, np.ptp(np.real(flats.flattened(1e-7)))) == pytest.approx((0.1j, 0.007))
    keys, keyway = two_keys(0.1j, 0.012, 1j), 4 * 7.8 - 2 * math.sqrt(32) - 36 * math.asin(1 / 3)
    assert (keys.section.centre, keys.section.mass * 1e6) == pytest.approx((0.1j, 36 * math.pi + 2 * keyway))
    with pytest.raises(NoSolution, match="6 to 50 mm"):
        keyed_bore(0j, 0.004, 1j)
