import math

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import affinity

from geodesign import NoSolution
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.shapes import Shape
from geodesign.parts.wheels import gears
from geodesign.parts.wheels.gears import Gear
from geodesign.parts.wheels.pulleys import BELTS, Wrap, belt_distance, belt_length, belt_path, pulley_outline

ANGLE, BACKLASH, MODULE = math.radians(20), 1e-4, 0.002


def gear(teeth, internal=False, angle=ANGLE):
    return Gear(teeth, teeth * MODULE / 2, angle, BACKLASH, internal)


def polygon(outline, *holes):
    return Shape(outline, holes).polygon(1e-6)


def turned(shape, angle, centre=0j):
    return affinity.rotate(shape, angle, (centre.real, centre.imag), use_radians=True)


def assert_meshes(pairs):
    """Over one tooth, the flanks stay half the backlash apart, measured along the line of action."""
    assert [first.distance(second) for first, second in pairs] == pytest.approx(
        [BACKLASH / 2 * math.cos(ANGLE)] * len(pairs), abs=1.2e-5
    )


@pytest.mark.parametrize(("teeth", "span", "over"), [(20, 3, 15.321), (40, 5, 27.690), (60, 7, 40.058)])
def test_the_span_over_several_teeth_is_the_handbooks(teeth, span, over):
    """W = m cos α (π (k − ½) + z inv α), in mm, less the backlash."""
    wheel = gear(teeth)
    points = np.array(wheel.outline(0j, -math.pi * (span - 1) / teeth, MODULE).flattened(1e-7))
    points = points[(np.abs(np.angle(points)) < math.pi * span / teeth) & (np.abs(points) > wheel.radius - MODULE / 2)]
    assert np.ptp(points.imag) * 1e3 == pytest.approx(over - 0.05 * math.cos(ANGLE), abs=0.011)


@settings(max_examples=12)
@given(st.integers(12, 50), st.integers(12, 70), st.booleans(), st.floats(0, 6), st.floats(0, 6))
def test_two_gears_turn_together_with_their_backlash(teeth, others, internal, phase, towards):
    pinion, mate = gear(teeth), gear(others + (teeth - 2) * internal, internal)
    centre = (mate.radius - pinion.radius if internal else mate.radius + pinion.radius) * np.exp(1j * towards)
    own, other = gears.addenda(pinion, mate)
    first = polygon(pinion.outline(0j, phase, own))
    outline = mate.outline(centre, gears.meshing_phase(pinion, phase, mate, towards), other)
    second = polygon(Contour.round(centre, 2 * mate.radius), outline) if internal else polygon(outline)
    ratio = pinion.teeth / mate.teeth * (1 if internal else -1)
    turns = np.linspace(0, math.tau / teeth, 7)
    assert_meshes([(turned(first, turn), turned(second, ratio * turn, centre)) for turn in turns])


@settings(max_examples=8)
@given(st.integers(12, 50), st.floats(0, 6), st.floats(0, 6))
def test_a_pinion_rolls_on_its_rack(teeth, phase, angle):
    pinion, along = gear(teeth), np.exp(1j * angle)
    own, other = gears.addenda(pinion, None)
    wheel = polygon(pinion.outline(0j, phase, own))
    rack = polygon(gears.rack_outline(pinion, 0j, phase, along, (-0.02, 0.02), other, 0.01))
    shifts = {turn: along * pinion.radius * turn for turn in np.linspace(0, math.tau / teeth, 7)}
    assert_meshes([(turned(wheel, turn), affinity.translate(rack, by.real, by.imag)) for turn, by in shifts.items()])


def tip_overlap(pinion, ring):
    """The greatest area that the outlines share over one tooth."""
    own, other = gears._addenda(pinion, ring)
    centre = complex(ring.radius - pinion.radius)
    first = polygon(pinion.outline(0j, 0.0, own))
    hole = polygon(ring.outline(centre, gears.meshing_phase(pinion, 0.0, ring, 0.0), other))
    turns = np.linspace(0, math.tau / pinion.teeth, 5)
    return max((turned(first, turn) - turned(hole, turn * pinion.teeth / ring.teeth, centre)).area for turn in turns)


@pytest.mark.parametrize(("teeth", "degrees"), [(60, 14.5), (150, 16)])
def test_a_ring_is_refused_where_its_tips_would_foul_and_the_teeth_that_are_asked_for_pass(teeth, degrees):
    angle = math.radians(degrees)
    pinion, ring = gear(teeth, angle=angle), gear(teeth + 10, True, angle)
    assert tip_overlap(pinion, ring) > 1e-10
    with pytest.raises(NoSolution, match="tips foul") as caught:
        gears.addenda(pinion, ring)
    more = int(str(caught.value).split("needs ")[1].split()[0])
    assert gears.addenda(pinion, larger := gear(teeth + more, True, angle))
    assert tip_overlap(pinion, larger) == 0


def test_teeth_that_cannot_work_are_refused():
    with pytest.raises(NoSolution, match="12 to 400 teeth"):
        gear(8)
    with pytest.raises(NoSolution, match="10 more teeth"):
        gears.addenda(gear(30), gear(36, internal=True))
    with pytest.raises(NoSolution, match="let go"):
        gears.addenda(*[gear(12, angle=math.radians(14.5))] * 2)


@pytest.mark.parametrize(
    ("pitch", "teeth", "outside"),
    [(0.002, 20, 12.22), (0.003, 24, 22.16), (0.005, 30, 46.60), (0.008, 22, 54.65), (0.014, 28, 121.98)],
)
def test_a_pulley_has_the_catalogues_diameter_and_a_groove_for_each_tooth(pitch, teeth, outside):
    shape = polygon(pulley_outline(0j, teeth, pitch))
    assert shape.is_valid
    assert 2e3 * shapely.minimum_bounding_radius(shape) == pytest.approx(outside, abs=0.01)
    assert len((shapely.Point(0, 0).buffer(outside / 2e3 - BELTS[pitch].depth / 2, 64) - shape).geoms) == teeth


@given(st.floats(0.005, 0.1), st.floats(0.005, 0.1), st.floats(1.01, 5))
def test_a_belt_is_as_long_as_the_hull_of_its_pulleys(first, second, times):
    distance = (first + second) * times
    hull = shapely.union(
        shapely.Point(0, 0).buffer(first, 256), shapely.Point(distance, 0).buffer(second, 256)
    ).convex_hull
    assert belt_length((first, second), distance) == pytest.approx(hull.length, rel=1e-5)
    assert belt_distance((first, second), hull.length) == pytest.approx(distance, rel=1e-4)
    assert belt_path([Wrap(0j, first), Wrap(distance + 0j, second)]).section.mass == pytest.approx(hull.area, rel=1e-4)
