import math
from itertools import combinations

import numpy as np
import pytest
import shapely
from hypothesis import assume, given
from hypothesis import strategies as st

from geodesign import GeoDesignError
from geodesign.parts.kerf import compensated, offset
from geodesign.parts.nesting import SPACING, Placed, nest
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.outlines.standard import d_bore, rounded_hull
from geodesign.parts.shapes import Shape


@given(
    st.lists(st.tuples(st.integers(15, 40), st.sampled_from([0, 0, 0.2, -0.15])), min_size=4, max_size=8),
    st.sampled_from([-1e-3, -1e-4, 1e-4, 1e-3]),
)
def test_an_offset_keeps_its_distance_and_its_arcs(corners, distance):
    vertices = tuple(
        complex(radius / 1e3 * np.exp(2j * np.pi * i / len(corners))) for i, (radius, _) in enumerate(corners)
    )
    contour = Contour(vertices, tuple(float(bulge) for _, bulge in corners))
    before = Shape(contour).polygon(1e-7)
    assume(before.is_valid and before.buffer(-3e-3).buffer(6e-3).buffer(-3e-3).hausdorff_distance(before) < 0.01)
    moved = offset(contour, distance)
    after = Shape(moved).polygon(1e-7)
    assert shapely.distance(shapely.points(after.exterior.coords), before.exterior) == pytest.approx(
        abs(distance), abs=3e-7
    )
    assert (after.area > before.area, len(moved.vertices) <= 2 * len(vertices)) == (distance > 0, True)


def test_outlines_go_out_and_holes_go_in_by_half_the_kerf():
    bar = Shape(rounded_hull([0j, 0.1], 0.01), (Contour.round(0j, 0.004), d_bore(0.1, 0.008, 1)))
    cut = compensated(bar, 0.0004)
    assert cut.outline.section.mass == pytest.approx(0.1 * 0.0204 + math.pi * 0.0102**2)
    assert cut.holes[0].circle.radius == pytest.approx(0.0038)
    assert [vertex.real for vertex in cut.holes[1].vertices] == pytest.approx([0.1033] * 2)


def test_a_rounded_corner_tighter_than_the_kerf_becomes_sharp():
    hole = rounded_hull([0j, 0.01, 0.01 + 0.01j, 0.01j], 0.0002)
    assert offset(hole, -0.0005).section.mass == pytest.approx(0.0094**2)


def test_a_hole_smaller_than_the_cut_is_refused():
    with pytest.raises(GeoDesignError, match="narrower than the cut of 3 mm"):
        offset(Contour.round(0j, 0.001), -0.0015)


@given(st.lists(st.tuples(st.integers(0, 250), st.integers(5, 50), st.integers(0, 359)), min_size=1, max_size=14))
def test_nested_parts_are_all_there_on_their_sheets_and_apart(bars):
    outlines = [
        rounded_hull([1 + 1j, 1 + 1j + length / 1e3 * np.exp(1j * math.radians(angle))], radius / 1e3)
        for length, radius, angle in bars
    ]
    sheets = nest([Placed(str(index), Shape(outline)) for index, outline in enumerate(outlines)], 0.3, 0.4)
    areas = {int(part.name): part.shape.section.mass for sheet in sheets for part in sheet}
    assert [areas[index] for index in range(len(bars))] == pytest.approx([outline.section.mass for outline in outlines])
    for sheet in sheets:
        polygons = [part.shape.polygon() for part in sheet]
        assert all(shapely.box(0, 0, 0.3, 0.4).buffer(-0.99 * SPACING).contains(polygon) for polygon in polygons)
        assert all(a.distance(b) > 0.99 * SPACING for a, b in combinations(polygons, 2))


def test_twelve_discs_fill_one_sheet_and_a_part_too_large_names_the_sheet_that_it_needs():
    disc = Placed("disc", Shape(Contour.round(0j, 0.045)))
    assert [len(sheet) for sheet in nest([disc] * 13, 0.4, 0.3)] == [12, 1]
    with pytest.raises(GeoDesignError, match="disc needs a sheet of 99 × 99 mm"):
        nest([disc], 0.4, 0.09)
