import cmath
import math

import ezdxf
import pytest

import geodesign
from constructions import DesignError, example, export, load, save
from constructions.editing.importing import pins_of, with_shape
from constructions.manufacture.cuts import misfits
from geodesign.parts.catalogue import Stock
from geodesign.parts.matching import bore_centre, flipped, match
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.outlines.standard import d_bore
from tests import oracles

STEEL = Stock("steel", 7850, 0.01)


def drawing(path, holes, turn=0.7, shift=500 - 200j):
    """A plate from −20 to 370 by −20 to 60 mm, lying anywhere on its sheet."""
    document = ezdxf.new(units=4)

    def xy(point):
        point = point * cmath.rect(1, turn) + shift
        return point.real, point.imag

    document.modelspace().add_lwpolyline(map(xy, (-20 - 20j, 370 - 20j, 370 + 60j, -20 + 60j)), close=True)
    for hole in holes:
        document.modelspace().add_circle(xy(hole), 5)
    document.saveas(path)
    return path


def test_an_imported_part_gives_its_link_its_mass_and_is_stored_in_the_design(tmp_path):
    [shape] = geodesign.measure(drawing(tmp_path / "rod.dxf", [100 + 40j, 0, 350])).shapes
    design = example("four-bar")
    fit = match(shape, list(pins_of(design, "coupler").values()))
    assert max(fit.misses) < 1e-12
    save(design.revised(with_shape(design, "coupler", fit.shape, STEEL, replacing=True)), tmp_path / "a.toml")
    (tmp_path / "rod.dxf").unlink()
    design = load(tmp_path / "a.toml")

    area = 390 * 80 - 3 * 25 * math.pi
    centre = (390 * 80 * (175 + 20j) - 25 * math.pi * (450 + 40j)) / area
    link = design.mechanism.link["coupler"]
    assert link.mass == pytest.approx(area * 1e-6 * 78.5)
    assert min(abs(link.centre * 1e3 - way) for way in (centre, 350 - centre)) < 1e-6
    longer = design.revised(design.document.edited({("values", "coupler_length"): 351}))
    assert (misfits(design), misfits(longer)) == (
        [],
        ["coupler has no hole at its pin C, so it cannot be assembled as cut."],
    )
    export(design, tmp_path / "cut")
    assert oracles.links_as_cut(tmp_path / "cut")["coupler"][:2] == pytest.approx(
        (link.mass, link.mass * link.centre), rel=1e-6
    )


def test_a_part_adds_to_a_link_or_replaces_what_it_had(tmp_path):
    [shape] = geodesign.measure(drawing(tmp_path / "rod.dxf", [0, 350], 0, 0)).shapes
    design, masses = example("four-bar"), []
    for replacing in (False, False, True):
        design = design.revised(with_shape(design, "coupler", shape, STEEL, replacing))
        masses.append(design.mechanism.link["coupler"].mass)
    own = (390 * 80 - 50 * math.pi) * 1e-6 * 78.5
    assert (masses, len(design.document.shapes)) == (pytest.approx([2 + own, 2 + 2 * own, own]), 1)


def test_a_third_pin_tells_the_ends_and_the_faces_of_a_plate_apart(tmp_path):
    [shape] = geodesign.measure(drawing(tmp_path / "plate.dxf", [350, 100 + 40j, 0])).shapes
    assert max(match(shape, [0, 0.35, 0.1 + 0.04j]).misses) < 1e-12
    assert max(match(shape, [0, 0.35, 0.25 - 0.04j]).misses) < 1e-12
    assert max(match(shape, [0, 0.35, 0.1 - 0.04j]).misses) > 0.01
    assert max(match(flipped(shape), [0, 0.35, 0.1 - 0.04j]).misses) < 1e-12
    assert match(shape, [0, 0.34]).misses == pytest.approx((0, 0.01))


def test_a_flat_does_not_move_the_centre_of_a_bore_and_a_slot_has_its_middle():
    assert bore_centre(d_bore(1 + 2j, 0.01, 1j)) == pytest.approx(1 + 2j, abs=1e-12)
    assert bore_centre(Contour((-1j, 4 - 1j, 4 + 1j, 1j), (0.0, 1.0, 0.0, 1.0))) == pytest.approx(2)


def test_a_part_without_holes_and_a_shape_without_area_are_refused(tmp_path):
    with pytest.raises(geodesign.NoSolution, match="0 holes: too few"):
        match(geodesign.measure(drawing(tmp_path / "blank.dxf", [])).shapes[0], [0, 0.35])
    design = example("four-bar")
    with pytest.raises(DesignError, match=r"shapes\.flat"):
        design.revised(design.document.edited({("shapes", "flat"): {"outline": [[0, 0, 0], [1, 0, 0]]}}))
