import json
import math
import random
from pathlib import Path

import ezdxf
import pytest

from geodesign import GeoDesignError, measure
from geodesign.exchange import opening

DRAWINGS = Path(__file__).parents[4] / "shared" / "drawings"
INDEX = json.loads((DRAWINGS / "index.json").read_text()) if DRAWINGS.is_dir() else []
ABSENT = [pytest.param(None, marks=pytest.mark.skip(reason="other people's drawings are not beside the checkout"))]


def figures(shape):
    area, centre, polar = shape.section
    return area * 1e6, len(shape.holes), centre * 1e3, polar * 1e12


@pytest.mark.parametrize("entry", INDEX or ABSENT, ids=lambda entry: entry and entry["file"])
def test_drawings_from_real_programs_give_their_known_values(entry):
    found = measure(DRAWINGS / entry["file"])
    assert [figures(shape)[0] for shape in found.shapes] == pytest.approx(
        [part["area"] for part in entry["parts"]], rel=2e-5
    )
    for part in entry["parts"]:
        centre = complex(*part["centroid"])
        _, holes, place, polar = min(map(figures, found.shapes), key=lambda each: abs(each[2] - centre))
        assert (holes, place, polar) == (
            part["holes"],
            pytest.approx(centre, abs=1e-3),
            pytest.approx(part["polar_moment"], rel=2e-5),
        )
    assert ["no units" in warning for warning in found.warnings] == [True] * (entry["units"] == "none")


class Sketch:
    def __init__(self, path):
        self.path, self.document = path, ezdxf.new(units=4)
        self.space = self.document.modelspace()

    def rectangle(self, width, height, at=(0, 0), gap=0.0, into=None, **attributes):
        x, y = at
        corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y + gap)]
        sides = [(corners[i], corners[i + 1])[:: (-1) ** i] for i in range(4)]
        random.Random(1).shuffle(sides)
        for side in sides:
            (self.space if into is None else into).add_line(*side, dxfattribs=attributes)

    def measured(self, **options):
        self.document.saveas(self.path, **options)
        return measure(self.path)


@pytest.fixture
def sketch(tmp_path):
    return Sketch(tmp_path / "part.dxf")


@pytest.mark.parametrize("form", ["asc", "bin"])
def test_contours_drawn_twice_centre_lines_text_and_a_frame_are_not_the_part(sketch, form):
    sketch.rectangle(60, 40, (20, 20), gap=0.004)
    sketch.space.add_lwpolyline([(20, 20), (80, 20), (80, 60), (20, 60)], close=True)
    for _ in range(2):
        sketch.space.add_circle((50, 40), 5)
    for start in (90, 270):
        sketch.space.add_arc((50, 40), 5, start, start + 180)
    sketch.space.add_circle((50, 40), 12, dxfattribs={"linetype": "CENTER"})
    sketch.rectangle(10, 10, (22, 22), layer="Engrave")
    sketch.space.add_line((10, 40), (90, 40))
    sketch.space.add_text("Plate")
    sketch.rectangle(297, 210)
    [shape] = sketch.measured(fmt=form).shapes
    assert figures(shape) == pytest.approx((2400 - 25 * math.pi, 1, 50 + 40j, 200 * 5200 - 625 * math.pi / 2), rel=1e-4)


def test_a_part_may_lie_in_anothers_hole(sketch):
    for radius in (50, 40, 20, 5):
        sketch.space.add_circle((0, 0), radius)
    assert [figures(shape)[:2] for shape in sketch.measured().shapes] == [
        (pytest.approx(area * math.pi), 1) for area in (900, 375)
    ]


def test_blocks_may_be_nested_mirrored_and_stretched(sketch):
    inner, outer = sketch.document.blocks.new("half", base_point=(1, 0)), sketch.document.blocks.new("outer")
    inner.add_lwpolyline([(1, -3, 1), (1, 3, 0)], format="xyb", close=True)
    outer.add_blockref("half", (10, 0), dxfattribs={"xscale": -2})
    sketch.space.add_blockref("outer", (0, 100), dxfattribs={"rotation": 90})
    [shape] = sketch.measured().shapes
    assert figures(shape)[:3] == pytest.approx((9 * math.pi, 0, 1j * (110 - 8 / math.pi)), rel=2e-4)


def test_units_come_from_the_file_unless_they_are_given(sketch):
    sketch.rectangle(2, 1)
    sketch.document.units = 1
    assert figures(sketch.measured().shapes[0])[0] == pytest.approx(2 * 25.4**2)
    assert figures(measure(sketch.path, "CM").shapes[0])[0] == pytest.approx(200)
    sketch.document.units = 0
    assert "millimetres were assumed" in sketch.measured().warnings[0]


def test_an_open_outline_is_refused_with_its_gap_and_its_holes_are_no_parts(sketch):
    sketch.rectangle(60, 40, gap=0.3)
    sketch.space.add_circle((30, 20), 5)
    with pytest.raises(GeoDesignError, match=r"gap of 0\.3 mm from \(0\.000, 0\.[03]00\)"):
        sketch.measured()
    sketch.rectangle(10, 10, (100, 0))
    found = sketch.measured()
    assert ([round(figures(shape)[0]) for shape in found.shapes], "gap of 0.3 mm" in found.warnings[0]) == ([100], True)


def test_lines_that_divide_a_contour_or_cross_it_are_pointed_out(sketch):
    sketch.rectangle(60, 40)
    sketch.space.add_line((0, 0), (60, 40))
    sketch.space.add_circle((59, 20), 5)
    found = sketch.measured()
    assert max(abs(vertex) for vertex in found.shapes[0].outline.vertices) == pytest.approx(abs(0.06 + 0.04j))
    assert len(found.shapes[0].outline.vertices) == 4
    assert ["branch" in found.warnings[0], "cross" in found.warnings[1]] == [True, True]


def test_a_block_that_contains_itself_or_multiplies_without_end_is_refused(sketch):
    for level in range(12):
        block = sketch.document.blocks.new(f"b{level}")
        for _ in range(10):
            block.add_blockref(f"b{level - 1}", (0, 0)) if level else block.add_circle((0, 0), 1)
    sketch.space.add_blockref("b11", (0, 0))
    with pytest.raises(GeoDesignError, match="more than 200,000 entities"):
        sketch.measured()
    sketch.document.blocks.get("b0").add_blockref("b3", (0, 0))
    with pytest.raises(GeoDesignError, match="contains itself"):
        sketch.measured()


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda content: content[: len(content) // 2], "truncated"),
        (lambda content: b"%PDF-1.6", "not a DXF"),
        (lambda content: b"", "not a DXF"),
        (lambda content: b"AC1032" + content, "DWG"),
        (lambda content: content.replace(b"\n60.0\n", b"\nnan\n"), "no numbers|damaged"),
        (lambda content: content.replace(b"\n60.0\n", b"\nsixty\n"), "damaged|no closed outline"),
        (lambda content: content + b" " * 100_000, "larger than"),
    ],
)
def test_a_file_that_cannot_be_read_says_why(sketch, spoil, cause, monkeypatch):
    monkeypatch.setattr(opening, "LARGEST_FILE", 100_000)
    sketch.rectangle(60, 40)
    sketch.measured()
    sketch.path.write_bytes(spoil(sketch.path.read_bytes()))
    with pytest.raises(GeoDesignError, match=cause):
        measure(sketch.path)
