import itertools
import json
import shutil
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
import shapely
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import geodesign
from constructions import example, export, load
from constructions.analysis.analysis import Analysis
from constructions.document.atomic import write_files
from constructions.manufacture.cuts import Cut, misfits, warnings_for
from constructions.manufacture.tolerance import Tolerances, sensitivity
from geodesign.parts.catalogue import Stock
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.pieces import Part
from tests import oracles
from tests.oracles_for_fits import fits

FIXED = "balanced-rr-fixed-pivot"
OFF_LINE = {"M2": (134, 274, 44), "W1": (-28, 94)}
"""The end link passes the line of link 1, so its guide pin must stand beside the bar."""
MACHINES = [
    (FIXED, {}),
    (FIXED, {"constraint": "belt", "k": -1.1}),
    (FIXED, {"k": -1.2, "payload_inertia": 2e-4, "motor_inertia": 5e-4, "disc_material": "brass"}),
    ("balanced-rr-moving-pivot", OFF_LINE),
    ("balanced-rr-three-poses", {}),
    (FIXED, {"constraint": "belt", "k": -2.5, "G": (-60, 60), "payload": 0.4}),
    (FIXED, {"build.bearing": "608", "build.drive_bore": "keyed"}),
    (FIXED, {"constraint": "belt", "build.stack": "both sides", "payload": 0.2}),
]
BY_HAND = Path(__file__).parents[2] / "formats" / "1" / "examples" / f"{FIXED}.toml"


@pytest.fixture(
    scope="module",
    params=MACHINES,
    ids=["slot", "belt", "inertias", "plate", "three-poses", "screws", "bearings", "mirrored"],
)
def exported(request, tmp_path_factory):
    design, folder = example(*request.param), tmp_path_factory.mktemp("parts")
    export(design, folder)
    return design, folder


def shares(design, links):
    values = design.values
    return oracles.rr_shares(links, values["G"], values["W1"], values["E"], values["ratio"].value, values["swing"].size)


def test_the_parts_are_balanced_as_cut(exported):
    design, folder = exported
    forces, moments = shares(design, oracles.links_as_cut(folder))
    assert max(oracles.residual(forces), oracles.residual(moments)) < 1e-5


def test_each_link_as_cut_has_the_mass_that_the_solver_used(exported):
    design, folder = exported
    for name, (mass, moment, inertia) in oracles.links_as_cut(folder).items():
        link = design.mechanism.link[name]
        assert mass == pytest.approx(link.mass, rel=1e-6)
        assert moment / mass == pytest.approx(link.centre, abs=1e-7)
        assert inertia - abs(moment) ** 2 / mass == pytest.approx(link.inertia, rel=1e-6)


@pytest.mark.parametrize("file", ["link1-counterweight.dxf", "link2-counterweight.dxf"])
def test_moving_a_counterweight_by_two_millimetres_spoils_the_balance(tmp_path, file):
    design = example(FIXED)
    export(design, tmp_path)
    drawing = ezdxf.readfile(tmp_path / file)
    for entity in drawing.modelspace():
        entity.translate(2, 0, 0)
    drawing.save()
    forces, moments = shares(design, oracles.links_as_cut(tmp_path))
    assert min(oracles.residual(forces), oracles.residual(moments)) > 5e-3


def test_the_bare_chain_shakes_as_the_closed_form_says():
    design = example(FIXED)
    links = {
        link.name: (link.mass, link.mass * link.centre, link.inertia + link.mass * abs(link.centre) ** 2)
        for link in design.bare_mechanism.links
    }
    forces, moments = shares(design, links)
    bare = Analysis(design, 181).bare
    assert np.abs(forces.sum(axis=0)).max() > 1
    assert bare.shaking_force == pytest.approx(forces.sum(axis=0), abs=1e-11)
    assert bare.shaking_moment == pytest.approx(moments.sum(axis=0), abs=1e-11)


def test_nothing_collides_over_the_motion(exported):
    design, folder = exported
    assert misfits(design) == []
    found, compared = oracles.overlaps(oracles.solids_in(folder), geodesign.solve_motion(design.mechanism, 13))
    assert (found, compared > 3) == (set(), True)


def test_every_pin_fits_its_holes(exported):
    design, folder = exported
    found = fits(folder, design.mechanism.frames)
    assert (len(found) >= 5, [each for each in found if each[2] < -0.005]) == (True, [])


def test_a_stack_on_both_sides_does_not_rock(tmp_path):
    """Each link's mass and mass moment, times their heights, are nothing."""
    design = example(FIXED, {"build.stack": "both sides", "payload": 0.2})
    export(design, tmp_path)
    listing, lifted = json.loads((tmp_path / "parts.json").read_text()), {"link1": [], "link2": []}
    for part in listing["parts"][1:]:
        *holes, outline = map(oracles.polygon_integrals, oracles.rings_in(tmp_path / part["file"]))
        grams = (outline - sum(holes))[:2] * part["thickness"] * part["density"] * 1e-6
        lifted[part["link"]].append(grams * (part["z"] + part["thickness"] / 2))
    for piece in listing["hardware"]:
        middle = piece.get("z", 0) + piece.get("height", 0) / 2
        lifted[piece["link"]].append(piece["mass"] * 1e3 * middle * np.array([1, complex(*piece["at"])]))
    for terms in lifted.values():
        assert (np.abs(np.sum(terms, axis=0)) < 1e-9 * np.abs(terms).max(axis=0)).all()
    assert Analysis(design).as_json()["rocking_couple"]["peak"] < 1e-12
    assert Analysis(example(FIXED)).as_json()["rocking_couple"]["peak"] > 0.01


def test_parts_that_are_placed_by_hand_are_a_machine_whose_collisions_only_warn(tmp_path):
    design = load(BY_HAND)
    level = design.revised(
        design.document.edited(
            {("objects", "bar2"): "bar([hole(W1, pin), hole(E, pin), hole(S, pin)], bar_width, bar_stock, z1)"}
        )
    )
    assert (design.machine.collisions, warnings_for(design), level.machine.faults) == ((), [], [])
    assert "the bar of link1 hits the bar of link2" in map(str, level.machine.collisions)
    assert warnings_for(level)[0].startswith("As the parts are stacked, the ")
    export(level, tmp_path)
    found = oracles.overlaps(oracles.solids_in(tmp_path), geodesign.solve_motion(level.mechanism, 5))[0]
    assert ("link1-bar.dxf", "link2-bar.dxf") in found


def test_estimates_are_never_cut():
    design = example(FIXED, {"build.mode": "ideal"})
    assert Analysis(design).verdict.headline == "Balanced at any speed"
    with pytest.raises(geodesign.GeoDesignError, match="no parts to cut"):
        export(design, "parts")


def test_the_cut_slot_holds_the_guide_pin_on_its_path(tmp_path):
    design = example(FIXED)
    export(design, tmp_path)
    slot = max(oracles.rings_in(tmp_path / "base-plate.dxf")[:-1], key=lambda ring: np.ptp(ring.imag))
    values, turn = design.values, np.radians(np.linspace(0, -24, 200))
    path = 1000 * (values["W1"] * np.exp(1j * turn) + (values["S"] - values["W1"]) * np.exp(1j * turn / -0.8))
    gaps = shapely.distance(shapely.points(path.real, path.imag), oracles.shape_of([slot]).exterior)
    assert gaps == pytest.approx(8.05 / 2, abs=0.002)


def test_the_files_are_in_the_form_that_cutters_read(exported):
    _, folder = exported
    names = {"base-plate", "link1-bar", "link1-counterweight", "link2-counterweight", "assembly"}
    listed = {part["file"] for part in json.loads((folder / "parts.json").read_text())["parts"]}
    assert {path.name for path in folder.glob("*.dxf")} == listed | {f"{name}.dxf" for name in names}
    for path in folder.glob("*.dxf"):
        drawing = ezdxf.readfile(path)
        assert (drawing.acad_release, drawing.header["$INSUNITS"], drawing.header["$MEASUREMENT"]) == ("R2010", 4, 1)
        assert not drawing.audit().has_errors
        if path.stem != "assembly":
            assert {(e.dxftype(), e.dxf.layer) for e in drawing.modelspace()} <= {
                (k, "CUT") for k in ("LINE", "ARC", "CIRCLE")
            }
            assert oracles.shape_of(oracles.rings_in(path)).is_valid


@settings(max_examples=40)
@given(*[st.integers(-60, 60)] * 4, st.integers(-12, 25), st.floats(-1.6, -0.5), st.sampled_from(["slot", "belt"]))
def test_every_machine_that_can_be_built_is_balanced(x, y, gx, gy, angle, k, constraint):
    inputs = {"M2": (150 + x, 290 + y, 50 + angle), "G": (gx, gy), "k": k, "constraint": constraint}
    design = example(FIXED, inputs)
    assume(not design.problems)
    assert max(Analysis(design).loads.residual) < 1e-9


def test_exporting_again_removes_only_our_own_old_files(tmp_path):
    design = load(BY_HAND)
    export(design, tmp_path)
    (tmp_path / "mine.dxf").write_text("mine")
    export(design.revised(design.document.edited({("links", "link1", "parts"): ["bare1"]})), tmp_path)
    assert not (tmp_path / "link1-counterweight.dxf").exists()
    assert (tmp_path / "mine.dxf").read_text() == "mine"


def test_a_file_of_the_users_that_has_one_of_our_names_is_not_replaced(tmp_path):
    (tmp_path / "assembly.dxf").write_text("mine")
    with pytest.raises(geodesign.GeoDesignError, match=r"assembly\.dxf is not from an export"):
        export(example(FIXED), tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_a_failed_export_leaves_the_last_one(tmp_path):
    export(example(FIXED), tmp_path)
    (tmp_path / "assembly.dxf").unlink()
    (tmp_path / "assembly.dxf").mkdir()
    before = {path: path.read_bytes() for path in tmp_path.iterdir() if path.is_file()}
    with pytest.raises(geodesign.GeoDesignError, match=r"assembly\.dxf: it is a folder"):
        export(example(FIXED, {"k": -1}), tmp_path)
    assert {path: path.read_bytes() for path in tmp_path.iterdir() if path.is_file()} == before


def test_a_typed_mass_is_listed_as_hardware_and_names_stay_inside_the_folder(tmp_path):
    design = example(FIXED)
    name = "../%%u<b>\\U+0041"
    link = {"points": ["G", "W1"], "parts": ["weighted1"], "mass": 0.25, "centre": [10, 5], "inertia": 1e-4}
    changes = {("links", "link1"): None, ("links", name): link, ("drive", 0, "link"): name, ("steps",): []}
    written = export(design.revised(design.document.edited(changes)), tmp_path / "out")
    assert {path.parent for path in written} == {tmp_path / "out", tmp_path / "out" / "sheets"}
    hardware = json.loads((tmp_path / "out" / "parts.json").read_text())["hardware"]
    typed = {"name": f"mass of {name}", "link": name, "mass": 0.25, "at": [10, 5], "inertia": 1e-4, "kind": "mass"}
    bar = next(
        part for part in json.loads((tmp_path / "out" / "parts.json").read_text())["parts"] if part["link"] == name
    )
    assert typed | {"centre_z": bar["z"] + bar["thickness"] / 2} in hardware
    texts = [text.dxf.text for text in ezdxf.readfile(tmp_path / "out" / "assembly.dxf").modelspace().query("TEXT")]
    assert not any("%%u" in text or "\\U+" in text for text in texts)


def test_with_a_kerf_the_cut_leaves_the_designed_part(tmp_path):
    for name, kerf in (("exact", 0), ("wide", 0.001)):
        export(example(FIXED), tmp_path / name, kerf=kerf)
    for file in ("base-plate.dxf", "link1-bar.dxf"):
        exact, path = (
            oracles.shape_of(oracles.rings_in(tmp_path / name / file)).simplify(1e-4) for name in ("exact", "wide")
        )
        assert path.contains(exact)
        assert shapely.distance(shapely.points(shapely.get_coordinates(path)), exact) == pytest.approx(0.5, abs=5e-4)


def test_each_material_has_its_sheets_with_a_name_on_each_part(tmp_path):
    export(example(FIXED), tmp_path, sheet=(0.4, 0.11))
    sheets = json.loads((tmp_path / "parts.json").read_text())["sheets"]
    assert [(sheet["material"], len(sheet["parts"])) for sheet in sheets] == [
        ("aluminium", 1),
        ("aluminium", 2),
        ("steel", 2),
    ]
    for sheet in sheets:
        shapes = [shape.polygon() for shape in geodesign.measure(tmp_path / sheet["file"]).shapes]
        texts = ezdxf.readfile(tmp_path / sheet["file"]).modelspace().query("TEXT[layer=='ENGRAVE']")
        assert [text.dxf.text for text in texts] == sheet["parts"]
        assert [sum(shape.contains(shapely.Point(text.dxf.insert / 1e3)) for text in texts) for shape in shapes] == [
            1
        ] * len(shapes)
        picture = ElementTree.parse((tmp_path / sheet["file"]).with_suffix(".svg")).getroot()
        assert (picture.get("width"), picture.get("viewBox")) == ("400mm", "0 0 400 110")
    rows = (tmp_path / "parts.csv").read_text("utf-8-sig").splitlines()
    assert "buy,2,bolt M5 × 25 with nut,link1,,,6.5" in [row.rpartition(",")[0] for row in rows]


def test_the_assembly_drawing_gives_the_pivots_distances(tmp_path):
    export(example(FIXED), tmp_path)
    drawing = ezdxf.readfile(tmp_path / "assembly.dxf")
    texts = [
        entity.text
        for dimension in drawing.modelspace().query("DIMENSION")
        for entity in dimension.virtual_entities()
        if entity.dxftype() == "MTEXT"
    ]
    assert texts[:2] == [f"{abs(-50.984349 + 85.149398j):.3f}", f"{abs(185 + 170j + 50.984349 - 85.149398j):.3f}"]


def test_the_effect_of_a_tolerance_is_that_of_parts_made_so(tmp_path):
    design = example(FIXED)
    found = sensitivity(design, Tolerances(cut=1e-4, thickness=2e-4, density=0))
    effects = {cause: [force, moment] for cause, force, moment in found.effects}
    export(design, tmp_path / "exact")
    export(design, tmp_path / "large", kerf=2e-4)
    shutil.copytree(tmp_path / "exact", tmp_path / "thick")
    shutil.copy(tmp_path / "large" / "link2-counterweight.dxf", tmp_path / "exact")
    listing = tmp_path / "thick" / "parts.json"
    listing.write_text(listing.read_text().replace('"thickness": 12.0', '"thickness": 12.2'))
    for cause, folder in (("size of link2-counterweight", "exact"), ("thickness of the 12 mm steel", "thick")):
        residuals = [oracles.residual(each) for each in shares(design, oracles.links_as_cut(tmp_path / folder))]
        assert effects[cause] == pytest.approx(residuals, rel=0.03)
    assert found.effects[0].cause == "thickness of the 12 mm steel"
    assert found.effects[0].force < found.expected.force < found.worst.force


@pytest.mark.parametrize("stopped_after", [1, 2, 3])
def test_an_interrupt_just_after_a_file_is_replaced_leaves_all_as_they_were(tmp_path, monkeypatch, stopped_after):
    old = {"a": b"old a", "c": b"old c"}
    for name, content in old.items():
        (tmp_path / name).write_bytes(content)
    replace, calls = Path.replace, itertools.count(1)

    def interrupted(self, target):
        replace(self, target)
        if next(calls) == stopped_after:
            raise KeyboardInterrupt

    monkeypatch.setattr(Path, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        write_files({tmp_path / name: b"new" for name in "abc"})
    assert {file.name: file.read_bytes() for file in tmp_path.iterdir()} == old


def test_a_parts_size_is_that_of_its_smallest_rectangle():
    oblong = Contour(tuple(corner * np.exp(0.5j) for corner in (0, 0.1, 0.1 + 0.04j, 0.04j)), (0,) * 4)
    part = Part("plate", oblong, (), Stock("steel", 7850, 0.006))
    assert Cut("plate", "link", part).size == "100 × 40 × 6"
