"""Exported parts go through real CAD and CAM programs, and the geometry that comes out is checked."""

import json
import os
import re
import shutil
import subprocess
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
import shapely

import geodesign
from constructions import example, export
from tests import oracles

FLAVOURS = ["arcs", "r12", "polyline", "flat"]
PARTS = ["base-plate", "link1-bar", "link2-counterweight"]


def needs(*programs):
    absent = [program for program in programs if not shutil.which(program)]
    return pytest.mark.skipif(bool(absent), reason=f"{', '.join(absent)} is not installed")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("flavours")
    for flavour in FLAVOURS:
        export(example("balanced-rr-fixed-pivot"), folder / flavour, flavour)
    return folder


@pytest.fixture
def run(tmp_path):
    def run(*command):
        own = {"HOME": str(tmp_path), "XDG_CONFIG_HOME": str(tmp_path / "config"), "QT_QPA_PLATFORM": "offscreen"}
        command = [str(word) for word in command]
        return subprocess.run(
            command, cwd=tmp_path, env=os.environ | own, capture_output=True, text=True, timeout=100
        ).stdout

    return run


def true_shape(folder, part):
    return oracles.shape_of(oracles.rings_in(folder / "arcs" / f"{part}.dxf")).simplify(1e-4)


def assert_same_lines(lines, shape, tolerance):
    """Both ways: nothing is missing and nothing is added."""
    found, true = (
        [shapely.get_coordinates(line) for line in shapely.get_parts(each.segmentize(0.5))]
        for each in (shapely.MultiLineString(lines), shape.boundary)
    )
    for own, other in ((found, true), (true, found)):
        sides = shapely.linestrings(np.concatenate([np.stack([line[:-1], line[1:]], axis=1) for line in other]))
        _, gaps = shapely.STRtree(sides).query_nearest(shapely.points(np.concatenate(own)), return_distance=True)
        assert gaps.max() < tolerance


@pytest.mark.parametrize("flavour", FLAVOURS)
def test_every_file_passes_the_audit_and_holds_the_same_parts(folder, flavour):
    for path in (folder / flavour).rglob("*.dxf"):
        audit = ezdxf.readfile(path).audit()
        assert (audit.errors, audit.fixes) == ([], [])
    kinds = {entity.dxftype() for entity in ezdxf.readfile(folder / flavour / "link1-bar.dxf").modelspace()}
    assert kinds == {"polyline": {"LWPOLYLINE", "CIRCLE"}, "flat": {"LWPOLYLINE"}}.get(
        flavour, {"LINE", "ARC", "CIRCLE"}
    )
    for part in json.loads((folder / flavour / "parts.json").read_text())["parts"]:
        [shape] = geodesign.measure(folder / flavour / part["file"]).shapes
        assert shape.section.mass * part["thickness"] / 1e3 * part["density"] == pytest.approx(part["mass"], rel=1e-4)


@needs("openscad")
@pytest.mark.parametrize("flavour", ["arcs", "r12", "flat"])
@pytest.mark.parametrize("part", PARTS)
def test_openscad_extrudes_the_right_volume(folder, run, tmp_path, flavour, part):
    (tmp_path / "part.scad").write_text(f'linear_extrude(1) import("{folder / flavour / part}.dxf", $fn=360);')
    run("openscad", "-o", "part.stl", "part.scad")
    corners = np.array(re.findall(r"vertex (\S+) (\S+) (\S+)", (tmp_path / "part.stl").read_text()), dtype=float)
    assert np.linalg.det(corners.reshape(-1, 3, 3)).sum() / 6 == pytest.approx(true_shape(folder, part).area, rel=2e-4)


@needs("ogr2ogr")
@pytest.mark.parametrize("flavour", FLAVOURS)
@pytest.mark.parametrize("part", PARTS)
def test_gdal_reads_the_same_contours(folder, run, flavour, part):
    text = run(
        "ogr2ogr",
        "--config",
        "OGR_ARC_STEPSIZE",
        "0.1",
        "-f",
        "GeoJSON",
        "/vsistdout/",
        folder / flavour / f"{part}.dxf",
    )
    lines = [np.array(feature["geometry"]["coordinates"])[:, :2] for feature in json.loads(text)["features"]]
    assert_same_lines(lines, true_shape(folder, part), 0.01)


@needs("dxf2gcode")
@pytest.mark.parametrize("flavour", ["arcs", "r12", "flat"])
@pytest.mark.parametrize("part", PARTS)
def test_dxf2gcode_cuts_along_the_contours(folder, run, tmp_path, flavour, part):
    command = "dxf2gcode", "-q", "-e", tmp_path / "part.ngc", folder / flavour / f"{part}.dxf"
    run(*command)
    if not (tmp_path / "part.ngc").exists():
        # Its first run writes a configuration, without which it does not export.
        [config] = tmp_path.rglob("config.cfg")
        config.write_text(config.read_text().replace("mode3d = False", "mode3d = True"))
        run(*command)
    lines, here = [], 0j
    for move, words in re.findall(r"^G([0-3]) +(X.*)", (tmp_path / "part.ngc").read_text(), re.MULTILINE):
        word = {letter: float(number) for letter, number in re.findall(r"([XYIJ]) *(\S+)", words)}
        start, here = here, complex(word["X"], word["Y"])
        path = np.array([start, here])
        if move in "23":
            centre, way = start + complex(word["I"], word["J"]), 1 if move == "3" else -1
            turn = way * (way * np.angle((here - centre) / (start - centre)) % (2 * np.pi))
            path = centre + (start - centre) * np.exp(1j * np.linspace(0, turn, 300))
        lines += [np.column_stack([path.real, path.imag])] if move != "0" else []
    assert_same_lines(lines, true_shape(folder, part), 0.02)


def strokes_of(run, tmp_path, pdf):
    """The stroked paths of a PDF's first page, as poppler reads them, with y up."""
    run("pdftocairo", "-svg", "-f", 1, "-l", 1, pdf, "page.svg")
    root, lines = ElementTree.parse(tmp_path / "page.svg").getroot(), []
    for path in (
        element for element in root.iter() if re.search("fill.{0,4}none", str(element.attrib)) and element.get("d")
    ):
        matrix = np.array(re.findall(r"[-\d.e]+(?=[,)])", path.get("transform", "(1,0,0,1,0,0)")), dtype=float).reshape(
            3, 2
        )
        for piece in path.get("d").split("M")[1:]:
            points = []
            for letter, numbers in re.findall(r"([LCZ])([^LCZ]*)", "L" + piece):
                given = np.array(numbers.split(), dtype=float).reshape(-1, 2)
                share = np.linspace(0, 1, 30)[:, None]
                weights = np.hstack(
                    [(1 - share) ** 3, 3 * share * (1 - share) ** 2, 3 * share**2 * (1 - share), share**3]
                )
                points += list(weights @ [points[-1], *given]) if letter == "C" else list(given) or points[:1]
            if len(points) > 1:
                # Poppler shrinks a page a little to whole points, and turns it upside down.
                upwards = matrix[1, 1] < 0
                lines.append(
                    np.array(points) * 25.4 / 72 if upwards else (np.array(points) @ matrix[:2] + matrix[2]) * [1, -1]
                )
    return lines


@needs("librecad", "pdftocairo")
@pytest.mark.parametrize("flavour", FLAVOURS)
def test_librecad_draws_the_same_contours(folder, run, tmp_path, flavour):
    run(
        "librecad",
        "dxf2pdf",
        "-a",
        "-m",
        "--margins",
        "10,10,10,10",
        "-t",
        tmp_path,
        folder / flavour / "base-plate.dxf",
    )
    lines, shape = strokes_of(run, tmp_path, "base-plate.pdf"), true_shape(folder, "base-plate")
    # It fits the drawing to its page.
    (low, high), bounds = np.reshape(shapely.MultiLineString(lines).bounds, (2, 2)), np.reshape(shape.bounds, (2, 2))
    scale = (bounds[1, 1] - bounds[0, 1]) / (high[1] - low[1])
    assert_same_lines([(line - low) * scale + bounds[0] for line in lines], shape, 0.1)


@needs("pdftocairo")
def test_the_pdf_is_the_sheet_at_full_size(folder, run, tmp_path):
    sheets = folder / "arcs" / "sheets"
    nested = geodesign.measure(sheets / "aluminium-6mm.dxf").shapes
    expected = shapely.transform(shapely.MultiPolygon([shape.polygon() for shape in nested]), lambda xy: xy * 1e3)
    assert len(nested) == 3
    assert_same_lines(strokes_of(run, tmp_path, sheets / "sheets.pdf"), expected, 0.03)


@pytest.fixture(scope="module")
def cams(tmp_path_factory):
    """The folder of `cam-spring`, and the names of its two cams."""
    folder = tmp_path_factory.mktemp("cam-spring")
    export(example("cam-spring"), folder / "arcs")
    parts = json.loads((folder / "arcs" / "parts.json").read_text())["parts"]
    return folder, [part["file"].removesuffix(".dxf") for part in parts if "cam" in part]


@needs("openscad")
@pytest.mark.parametrize("index", [0, 1])
def test_openscad_extrudes_the_cams_of_a_balanced_machine(cams, run, tmp_path, index):
    folder, names = cams
    test_openscad_extrudes_the_right_volume(folder, run, tmp_path, "arcs", names[index])


@needs("dxf2gcode")
@pytest.mark.parametrize("index", [0, 1])
def test_dxf2gcode_cuts_the_cams_of_a_balanced_machine(cams, run, tmp_path, index):
    folder, names = cams
    test_dxf2gcode_cuts_along_the_contours(folder, run, tmp_path, "arcs", names[index])
