"""A machine that exists keeps its links' heights, and what is added to it stays in its housing."""

import json

import ezdxf
import numpy as np
import pytest
import shapely

import geodesign
from constructions import DesignError, balanced, built, check, example, export, load, save, sized, unbalanced
from constructions.editing import with_housing
from constructions.editing.tools import MECHANISM_TOOLS, Click, Drafting
from tests import oracles
from tests.oracles_for_couples import depth_in
from ui.cli import main

LINKS = ("crank", "coupler", "rocker")
CORNERS = [(-125, -125), (480, -125), (480, 300), (-125, 300)]


def heights_in(folder):
    hardware = json.loads((folder / "parts.json").read_text())["hardware"]
    return [next(each["centre_z"] for each in hardware if each["name"] == f"mass of {link}") for link in LINKS]


def with_bars(folder):
    """The exported solids, and the four-bar's links as bars of 20 × 6 mm without their ends."""
    bars = zip(LINKS, (100, 350, 250), heights_in(folder), strict=True)
    return oracles.solids_in(folder) + [
        (n, n, shapely.box(12, -10, size - 12, 10), z - 3, z + 3) for n, size, z in bars
    ]


def checked(design, folder):
    export(design, folder)
    motion = geodesign.solve_motion(design.mechanism, 37)
    assert oracles.residual(oracles.shares_as_cut(oracles.links_as_cut(folder, 2e-5), motion)[0]) < 1e-3
    assert oracles.overlaps(with_bars(folder), motion)[0] == set()
    return motion


def housed(corners):
    draft = Drafting(load("four-bar"), "", [*(Click(complex(*at) / 1e3) for at in corners), None])
    next(tool for tool in MECHANISM_TOOLS if tool.name == "housing").script(draft)
    return draft.design.settled()


def test_links_lie_side_by_side_unless_the_file_is_older_than_that_key(tmp_path):
    design = balanced(load("four-bar"), "counterweights")
    checked(design, tmp_path / "new")
    crank, coupler, rocker = heights_in(tmp_path / "new")
    assert (coupler - crank, rocker - crank) == pytest.approx((6 + 2, 0))
    export(design.revised(design.document.edited({("build", "heights"): None})), tmp_path / "old")
    crank, coupler, _ = heights_in(tmp_path / "old")
    assert coupler - crank > 40


@pytest.mark.parametrize("heights", [(0, 15, 30), (-30, 0, -15), (0, 100, 0)])
def test_links_stay_at_the_heights_that_are_given(heights, tmp_path):
    machine = example("four-bar", {f"links.{link}.z": z for link, z in zip(LINKS, heights, strict=True)})
    design = balanced(machine, "counterweights")
    checked(design, tmp_path)
    bars = {link: piece.centre_z * 1e3 for link, piece in design.machine.assumed if piece.kind == "mass"}
    assert heights_in(tmp_path) == pytest.approx(heights) == [bars[link] for link in LINKS]


def test_a_new_shaft_ends_flush_where_the_coupler_passes_over_it(tmp_path):
    design = balanced(load("four-bar"), "counterweights")
    keys = {"rings": True, "couple": "cancel", "couple_discs": "on shafts"}
    design = design.revised(design.document.edited({("build", key): value for key, value in keys.items()}))
    checked(design, tmp_path)
    crank, coupler, rocker = heights_in(tmp_path)
    assert (coupler - crank, rocker - crank, design.machine.paired) == (pytest.approx(8), 0, ("A", "D"))


def test_a_weight_with_no_room_beside_its_crank_goes_on_a_return_crank(cases, tmp_path):
    """The bar passes over every pivot, so no shaft may reach the weight in front of it."""
    design = balanced(load(cases / "parallelogram.toml"), "counterweights")
    export(design, tmp_path)
    listing = json.loads((tmp_path / "parts.json").read_text())
    heights = {each["link"]: each["centre_z"] for each in listing["hardware"] if each["name"].startswith("mass of")}
    assert heights["bar"] - heights["first"] == pytest.approx(8)
    assert min(part["z"] for part in listing["parts"]) > heights["bar"] + 3
    assert [each["joint"] for each in listing["hardware"] if "shaft" in each["kind"]] == ["P"]
    older = design.revised(design.document.edited({("build", "refit"): None}))
    assert "moved apart" in older.machine.cautions[0]


def test_a_frame_that_leaves_no_room_is_a_fault_and_moves_nothing():
    heights = {"ground": -9, "crank": 0, "coupler": 8, "rocker": 0}
    machine = example("four-bar", {f"links.{link}.z": z for link, z in heights.items()})
    settings = {"shape": "existing", "balance": "force", "weight_thickness": 40}
    assert not built(machine, settings).machine.collisions  # with a return crank
    design = built(machine, settings | {"refit": False})
    bars = {link: piece.centre_z * 1e3 for link, piece in design.machine.assumed if piece.kind == "mass"}
    assert bars == pytest.approx(heights)
    assert design.machine.collisions


def test_weights_keep_inside_a_drawn_housing(tmp_path):
    wall, free = shapely.Polygon(CORNERS), balanced(load("four-bar"), "counterweights")
    assert depth_in(wall, tmp_path / "free", checked(free, tmp_path / "free")) < -5
    design = balanced(housed(CORNERS), "counterweights")
    assert depth_in(wall, tmp_path / "housed", checked(design, tmp_path / "housed")) > 1.9


def test_a_finished_part_that_leaves_the_housing_is_a_fault_with_its_distance():
    """The crank is 100 mm long and 20 mm wide."""
    design = housed([(-105, -400), (700, -400), (700, 500), (-105, 500)])
    design = design.revised(design.document.edited({("build",): {}}))
    assert design.machine.trespasses[0].distance == pytest.approx(0.005, abs=3e-5)
    assert "do not stay in the housing" in design.machine.faults[0]
    assert "leaves it by 5.0 mm" in design.machine.faults[0]


def test_an_outline_that_crosses_itself_is_undefined():
    design = housed([(-200, -200), (500, 300), (500, -200), (-200, 300)])
    assert "crosses itself" in design.problems[0].reason


def case_drawing(path, shift=0):
    """A wall 10 mm thick, a bore for each pivot, and a post 4 mm thick in the rocker's way."""
    drawing = ezdxf.new(units=4)
    for grown in (0, 10):
        corners = shapely.Polygon(CORNERS).buffer(grown, join_style="mitre").exterior.coords[:-1]
        drawing.modelspace().add_lwpolyline([(x + shift, y) for x, y in corners], close=True)
    for x, y, radius in ((0, 0, 15), (300, 0, 15), (300, 150, 2)):
        drawing.modelspace().add_circle((x + shift, y), radius)
    drawing.saveas(path)
    return path


def test_a_drawing_gives_its_inner_wall_and_what_stands_in_it(tmp_path):
    save(load("four-bar"), tmp_path / "bare.toml")
    drawing = case_drawing(tmp_path / "case.dxf", 2000)
    words = ["housing", tmp_path / "bare.toml", drawing, "--origin", -2000, 0, "-o", tmp_path / "housed.toml"]
    assert main(list(map(str, words))) == 0
    design = load(tmp_path / "housed.toml")
    shape = design.values["housing1"].shape
    assert shape.polygon().bounds == pytest.approx((-0.125, -0.125, 0.48, 0.3))
    assert [hole.circle.radius for hole in shape.holes] == pytest.approx([0.002])
    machine = design.revised(design.document.edited({("build",): {}})).machine
    assert "rocker" in {each.link for each in machine.trespasses}


def test_a_drawing_that_lies_elsewhere_is_centred_unless_its_origin_is_given(tmp_path):
    shapes = geodesign.measure(case_drawing(tmp_path / "case.dxf", 2000)).shapes
    assert "centred on the machine" in with_housing(load("four-bar"), shapes)[1]
    with pytest.raises(DesignError, match="no contour"):
        with_housing(load("four-bar"), shapes, 0j)


def bars_of(design):
    """The width, the thickness and the height of each link that exists, in mm."""
    bars = {link: piece for link, piece in design.machine.assumed if piece.kind == "mass" and link != "ground"}
    radii = {
        link: bar.shape.polygon().boundary.distance(shapely.Point(*xy(design, link))) for link, bar in bars.items()
    }
    return {link: (2e3 * radii[link], bar.height * 1e3, bar.centre_z * 1e3) for link, bar in bars.items()}


def xy(design, link):
    at = design.mechanism.points[design.mechanism.link[link].points[0]]
    return at.real, at.imag


@pytest.mark.sizing
def test_sizing_thickens_the_plates_that_links_get_and_not_the_links():
    before = load("four-bar")
    design = sized(balanced(before, "counterweights"), before=before)
    assert max(each.piece.height for each in design.machine.solids if each.piece.kind == "plate") > 0.02
    bars = bars_of(design)
    assert [bars[link][:2] for link in LINKS] == [pytest.approx((20, 6), abs=0.1)] * 3
    assert [bars[link][2] - bars["crank"][2] for link in LINKS] == pytest.approx([0, 8, 0])
    assert unbalanced(design).document.links == before.document.links


def test_a_thicker_plate_that_a_check_advises_leaves_the_link_as_it_is():
    design = balanced(load("four-bar"), "counterweights")
    changes = {key: value for each in check(design).remedies for key, value in each.changes.items()}
    assert ("links", "rocker", "thickness") in changes
    assert bars_of(design.revised(design.document.edited(changes)))["rocker"][:2] == pytest.approx((20, 6), abs=0.1)


def test_an_engines_cylinders_lie_along_its_crankshaft_as_they_are_listed():
    bars = bars_of(example("harmonic"))
    heights = [bars[f"piston{n}"][2] for n in range(1, 5)]
    assert np.diff(heights) == pytest.approx([2 * (6 + 2)] * 3)
    assert heights[1] < bars["crank"][2] < heights[2]


def test_a_slide_goes_to_the_side_that_has_no_pivot():
    design = balanced(load("quick-return"), "cam-counterweight")
    assert (design.machine.faults, design.machine.cautions) == ([], ())
    assert design.mechanism.points["R2"].imag > 0 > design.mechanism.points["P"].imag


def test_moving_the_links_apart_does_not_hide_that_a_slide_runs_into_their_pivot():
    design = balanced(load("quick-return"), "torque-cam", {"angle": -90})
    [fault] = design.machine.faults
    assert "the pin at P of ground hits" in fault
