"""The STEP file as gmsh reads it, against the DXF files and the list of the same export."""

import json
import math
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from constructions import built, example, export, load
from constructions.manufacture import components_in_view
from geodesign.exchange.step import assembly_step
from geodesign.parts.forms import forms_of
from tests import oracles
from tests.oracles_for_step import read_by_gmsh
from ui.cli import main

FITTED = {"bearing": "ball", "rings": "true", "drive_bore": "keyed", "hub": "10", "back_plate": "30"}
MIRRORED = {"stack": "both sides", "masses": "replace", "balance": "force", "drive_bore": "two keys"}
TITLE = "it's \\ ');#1=_NAME1_ 曲柄 ⌀"
MACHINES = {
    "fitted": lambda: built(example("four-bar"), FITTED),
    "belt": lambda: example("balanced-rr-fixed-pivot", {"constraint": "belt", "k": -2.5, "G": (-60, 60)}),
    "mirrored": lambda: built(example("four-bar"), MIRRORED),
    "by hand": lambda: load(Path(__file__).parents[2] / "formats/1/examples/balanced-rr-fixed-pivot.toml"),
    "folded": lambda: example("stacked-sarrus"),
}
PLANAR = ["fitted", "belt", "mirrored"]


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    """By each machine's name: its design, its folder, its list, and what gmsh finds."""
    root, designs = tmp_path_factory.mktemp("step"), {name: make() for name, make in MACHINES.items()}
    for name, design in designs.items():
        export(design, root / name, step=True)
    plate = components_in_view(designs["fitted"])[0]
    sunk = plate._replace(form=forms_of(replace(plate.solid.piece, z=plate.form.low - 0.001))[0])
    (root / "sunk.step").write_bytes(assembly_step(TITLE, [plate, sunk]))
    *found, sunk = read_by_gmsh(*(root / name / "assembly.step" for name in designs), root / "sunk.step")
    return {"sunk": sunk} | {
        name: (design, root / name, json.loads((root / name / "parts.json").read_text()), own)
        for (name, design), own in zip(designs.items(), found, strict=True)
    }


def solids_of(found, entry):
    return [solid for solid in found["solids"] if f" [{entry['item']}]/" in solid["name"]]


@pytest.mark.parametrize("name", MACHINES)
def test_each_sheet_of_each_part_is_a_solid_with_the_volume_and_the_arcs_of_its_dxf_file(read, name):
    _, folder, listing, found = read[name]
    for part in listing["parts"]:
        *holes, outline = (oracles.polygon_integrals(ring)[0].real for ring in oracles.rings_in(folder / part["file"]))
        kinds = [entity.dxftype() for entity in oracles.drawing_in(folder / part["file"]).modelspace()]
        solids = solids_of(found, part)
        assert len(solids) == part["quantity"]
        for solid in solids:
            assert f"/{part['link']}/{part['file'].removesuffix('.dxf')} [" in solid["name"]
            assert solid["volume"] == pytest.approx((outline - sum(holes)) * part["thickness"], rel=1e-5)
            assert solid["faces"].count("Cylinder") == len(kinds) - kinds.count("LINE")
            assert solid["faces"].count("Plane") == kinds.count("LINE") + 2


@pytest.mark.parametrize("name", PLANAR)
def test_each_piece_is_where_the_list_has_it(read, name):
    design, folder, listing, found = read[name]

    def placed(link, at):
        return design.mechanism.frames[link].place(at / 1e3) * 1e3

    for part in listing["parts"]:
        *holes, outline = map(oracles.polygon_integrals, oracles.rings_in(folder / part["file"]))
        area, moment, _ = outline - sum(holes)
        for sheet, solid in enumerate(sorted(solids_of(found, part), key=lambda solid: solid["centre"][2])):
            assert complex(*solid["centre"][:2]) == pytest.approx(placed(part["link"], moment / area), abs=1e-3)
            assert solid["centre"][2] == pytest.approx(part["z"] + (sheet + 0.5) * part["thickness"], abs=1e-6)
    bought = [piece for piece in listing["hardware"] + listing["uncounted"] if piece.get("height")]
    assert len(found["solids"]) == len(bought) + sum(part["quantity"] for part in listing["parts"])
    for piece in bought:
        at, ends = placed(piece["link"], complex(*piece["at"])), (piece["z"], piece["z"] + piece["height"])
        (solid,) = (
            solid
            for solid in solids_of(found, piece)
            if solid["box"][2::3] == pytest.approx(ends, abs=1e-4) and abs(complex(*solid["centre"][:2]) - at) < 2
        )
        assert piece["name"] in solid["name"]
        if piece["kind"] in ("bolt", "pin"):
            assert solid["volume"] * 7850e-9 == pytest.approx(piece["mass"], rel=1e-6)
            assert solid["centre"][2] == pytest.approx(piece["centre_z"], abs=1e-6)


def test_a_bolts_centre_is_not_its_middle_and_its_image_is_turned_over(read):
    bolts = [piece for piece in read["mirrored"][2]["hardware"] if piece["kind"] == "bolt"]
    assert min(abs(bolt["centre_z"] - bolt["z"] - bolt["height"] / 2) for bolt in bolts) > 0.01
    assert sum(bolt["mass"] * bolt["centre_z"] for bolt in bolts) == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize("name", MACHINES)
def test_no_two_solids_overlap(read, name):
    assert read[name][3]["overlaps"] == []


def test_an_overlap_would_be_found(read):
    (plate, _), ((*_, common),) = read["sunk"]["solids"], read["sunk"]["overlaps"]
    thickness = plate["box"][5] - plate["box"][2]
    assert common == pytest.approx(plate["volume"] * (thickness - 1) / thickness, rel=1e-5)


def test_a_title_stays_text(read):
    assert read["sunk"]["solids"][0]["name"].startswith(f"Shapes/{TITLE}/ground/")


def test_a_folded_machine_is_folded_and_says_what_it_leaves_out(read):
    _, _, listing, found = read["folded"]
    base = next(solid["box"] for solid in found["solids"] if "base-plate" in solid["name"])
    stands = [solid["box"] for solid in found["solids"] if "/stand" in solid["name"]]
    assert base[4] - base[1] == pytest.approx(listing["parts"][0]["thickness"], abs=1e-4)
    assert [stand[1] for stand in stands] == pytest.approx([base[4]] * 2, abs=1e-4)
    assert "bracket from ear to plate" in listing["step"]["left_out"]


def test_a_repeated_solid_is_written_once(read):
    _, folder, listing, found = read["mirrored"]
    bodies = (folder / "assembly.step").read_text("ascii").count("MANIFOLD_SOLID_BREP")
    assert bodies == len({round(math.log(solid["volume"]), 6) for solid in found["solids"]}) < len(found["solids"]) / 2
    assert listing["step"]["file"] in listing["files"]


def test_the_command_prints_only_its_own_words_and_the_next_export_tidies_up(read, tmp_path, capfd):
    design = read["belt"][0]
    assert main(["export", "balanced-rr-fixed-pivot", "-o", str(tmp_path / "parts"), "--step"]) == 0
    out, err = capfd.readouterr()
    assert all(line.startswith("Wrote ") for line in out.splitlines())
    assert "assembly.step" in out
    assert "leaves out what has no known shape: payload" in err
    export(design, tmp_path / "parts")
    assert not (tmp_path / "parts" / "assembly.step").exists()


@pytest.mark.parametrize("missing", ["OCP", "geodesign.exchange.opencascade"], ids=["absent", "broken"])
def test_without_opencascade_it_says_how_to_install_it_and_writes_nothing(tmp_path, capsys, monkeypatch, missing):
    monkeypatch.setitem(sys.modules, missing, None)
    assert main(["export", "balanced-rr-fixed-pivot", "-o", str(tmp_path / "parts"), "--step"]) == 1
    assert "pip install cadquery-ocp-novtk" in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []
