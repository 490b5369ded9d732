"""Drawings as people and programs really make them."""

import json
import math
from itertools import pairwise
from pathlib import Path

import ezdxf
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geodesign import GeoDesignError, measure
from geodesign.exchange import reading
from geodesign.exchange.writing import Drawing
from tests.geodesign.parts.test_measuring import Sketch
from ui.cli import main

FAULTS = Path(__file__).parents[2] / "cases" / "faults"


@pytest.fixture
def plate(tmp_path):
    sketch = Sketch(tmp_path / "part.dxf")
    sketch.rectangle(100, 60)
    return sketch


def areas(found):
    return [shape.section.mass * 1e6 for shape in found.shapes]


@pytest.mark.parametrize(
    ("name", "area", "holes", "warning"),
    [
        ("centre-line", 6000, 0, "broken line type"),
        ("invisible", 6000, 0, "invisible"),
        ("ellipse", 6000 - 200 * math.pi, 1, ""),
        ("overlap", 6000 - 400 * math.pi, 1, ""),
        ("hole-twice", 2000 + 68 * math.pi, 2, "facets"),
        ("periodic-spline", 3952.08, 0, ""),
        ("old-closed-spline", 3901.82, 1, ""),
        ("says-metres", (2000 + 68 * math.pi) * 1e6, 2, "--units"),
    ],
)
def test_each_gives_its_area(name, area, holes, warning):
    found = measure(FAULTS / f"{name}.dxf")
    assert (areas(found), len(found.shapes[0].holes)) == ([pytest.approx(area, rel=3e-5)], holes)
    assert [warning in each for each in found.warnings] == [True] * bool(warning)


def test_gaps_are_closed_as_the_message_says(capsys):
    assert main(["measure", str(FAULTS / "gaps.dxf")]) == 1
    advice = capsys.readouterr().err.rstrip(".\n").split(": ")[-1].split()
    assert advice == ["--join", "0.05"]
    assert main(["measure", str(FAULTS / "gaps.dxf"), *advice, "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert ([part["area"] for part in found["parts"]], found["joined"]) == ([pytest.approx(5585, abs=2)], 12)
    assert found["warnings"] == ["Closed 12 gaps, the widest of 0.02 mm."]


@pytest.mark.parametrize("join", [-1e-3, 1.0, math.nan, "wide"])
def test_a_size_that_cannot_be_joined_is_refused(join):
    with pytest.raises(GeoDesignError, match="0 to 10 mm"):
        measure(FAULTS / "gaps.dxf", join=join)


@pytest.mark.parametrize("way", ["layer", "block's layer", "block"])
def test_a_broken_line_type_is_inherited(plate, way):
    plate.document.linetypes.add("STRICH", [6, 4, -2])
    plate.document.layers.add("L1", linetype="STRICH")
    block = plate.document.blocks.new("mark")
    block.add_circle((50, 30), 20, dxfattribs={"linetype": "BYBLOCK"} if way == "block" else {})
    if way == "layer":
        plate.space.add_circle((50, 30), 20, dxfattribs={"layer": "L1"})
    else:
        plate.space.add_blockref("mark", (0, 0), {"linetype": "STRICH"} if way == "block" else {"layer": "L1"})
    assert areas(plate.measured()) == [pytest.approx(6000)]


def test_a_solid_line_type_is_cut_whatever_its_name(plate):
    plate.document.linetypes.add("BORDER_SOLID", [0])
    plate.space.add_circle((50, 30), 20, dxfattribs={"linetype": "BORDER_SOLID"})
    assert areas(plate.measured()) == [pytest.approx(6000 - 400 * math.pi)]


@pytest.mark.parametrize("end", [360, 360.00001, 359.999, 720])
def test_an_arc_of_a_rounded_turn_is_a_hole(plate, end):
    plate.space.add_arc((50, 30), 20, 0, end)
    assert areas(plate.measured()) == [pytest.approx(6000 - 400 * math.pi)]


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.lists(st.tuples(st.integers(0, 3), st.lists(st.integers(0, 20), min_size=2, unique=True)), max_size=4))
def test_edges_may_be_drawn_again_in_any_pieces(tmp_path_factory, again):
    sketch = Sketch(tmp_path_factory.mktemp("again") / "part.dxf")

    def draw(side, start, end):
        if side % 2:
            sketch.space.add_arc((50 * (2 - side), 0), 10, *(90 * side - 180 + 180 * share for share in (start, end)))
        else:
            sketch.space.add_line(*((100 * share - 50, 10 * (side - 1)) for share in (end, start)))

    for side, stations in [*((side, [0, 20]) for side in range(4)), *again]:
        for start, end in pairwise(sorted(stations)):
            draw(side, start / 20, end / 20)
    sketch.space.add_circle((0, 0), 4)
    found = sketch.measured()
    assert (areas(found), found.warnings) == ([pytest.approx(2000 + 84 * math.pi)], ())


def test_a_polygon_clear_of_a_round_rim_is_a_hole(tmp_path):
    sketch = Sketch(tmp_path / "part.dxf")
    sketch.space.add_circle((0, 0), 20)
    corners = 19 * np.exp(1j * np.arange(12) * math.tau / 12)
    sketch.space.add_lwpolyline(np.column_stack([corners.real, corners.imag]).tolist(), close=True)
    assert areas(sketch.measured()) == [pytest.approx(400 * math.pi - 3 * 19**2)]


def test_a_closed_spline_through_points_closes(plate):
    corners = 50 + 30j + 20 * np.exp(1j * np.arange(24) * math.tau / 24)
    plate.space.add_spline(np.column_stack([corners.real, corners.imag]).tolist()).closed = True
    assert areas(plate.measured()) == [pytest.approx(6000 - 400 * math.pi, rel=1e-4)]


def test_a_tilted_line_and_an_external_reference_are_told_of(plate):
    for start, end in pairwise([(10, 10, 0), (20, 10, 5), (20, 20, 5), (10, 10, 0)]):
        plate.space.add_line(start, end)
    plate.document.add_xref_def("other.dxf", "other")
    plate.space.add_blockref("other", (0, 0))
    told = " ".join(plate.measured().warnings)
    assert ("2 lines not in the plane" in told, "external reference to other" in told) == (True, True)


@pytest.mark.parametrize("form", ["asc", "bin"])
def test_too_many_entities_are_refused_before_they_are_read(plate, form, monkeypatch):
    monkeypatch.setattr(reading, "MOST_ENTITIES", 3)
    monkeypatch.setattr(reading, "open_drawing", None)
    with pytest.raises(GeoDesignError, match="more than 3 entities"):
        plate.measured(fmt=form)


@pytest.mark.parametrize("flavour", ["r12", "arcs"])
def test_each_name_has_a_layer_of_its_own(flavour, tmp_path):
    names, drawing = ["曲柄", "連桿", "шатун", "рычаг", "Crank", "crank", "a/b", "a:b", "0"], Drawing(flavour)
    for index, name in enumerate(names):
        drawing.circle(index + 0j, 0.1, drawing.layer(name))
    (tmp_path / "layers.dxf").write_bytes(drawing.content())
    assert len({each.dxf.layer.lower() for each in ezdxf.readfile(tmp_path / "layers.dxf").modelspace()}) == len(names)


def test_lines_may_end_in_spaces(tmp_path):
    (tmp_path / "a.dxf").write_bytes(
        b"".join(line + b"  \n" for line in (FAULTS / "overlap.dxf").read_bytes().splitlines())
    )
    assert areas(measure(tmp_path / "a.dxf")) == [pytest.approx(6000 - 400 * math.pi)]
