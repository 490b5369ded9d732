"""Bearings, rings, the back plate, flanges and tensioners, as they are read back from an export's files."""

import json
import math
from functools import cache

import numpy as np
import pytest
import shapely

import geodesign
from constructions import DesignError, balanced, built, export, load
from constructions.editing.forms import rows_for
from constructions.files import design_from_text, design_text
from tests import oracles
from tests.constructions.parts.test_building import crank, made, train

FITTED = {"rings": True, "bearing": "ball", "back_plate": 40, "motor_flange": "NEMA 23", "bolt": "M6"}
KEYED = {"drive_bore": "keyed", "shaft_bore": "keyed", "hub": 8}
BELTED = {"flanges": True, "tensioner": True, "belt_width": 9}
INNER_RINGS = {
    "625": 8.4,
    "626": 11.1,
    "608": 12.1,
    "6000": 14.8,
    "6001": 17.0,
    "6003": 23.0,
    "6005": 32.0,
    "6006": 38.2,
}
"""Their outer diameters, from a maker's catalogue."""


def with_keys(design, keys, **choices):
    changes = {("build", key): value for key, value in keys.items()}
    return design.revised(design.document.edited(changes | {("choices", key): each for key, each in choices.items()}))


MACHINES = {
    "four-bar": lambda: made("four-bar", balance="force", pins="B=5, C=12", **FITTED, **KEYED),
    "thick four-bar": lambda: made("four-bar", balance="force", thickness=12, pin=10, **FITTED | {"bolt": "M4"}),
    "mirrored four-bar": lambda: made(
        "four-bar", balance="force", rings=True, hub=4, bearing="nylon", stack="both sides"
    ),
    "slider-crank": lambda: made(
        "slider-crank", pins={"sliders.guide": 10}, **FITTED | {"bearing": "bronze", "hub": 5}
    ),
    "geared": lambda: balanced(made("four-bar", **FITTED, **KEYED), "counter-inertias"),
    "chain": lambda: with_keys(load("balanced-rr-fixed-pivot"), FITTED | KEYED | BELTED, constraint="belt"),
    "train": lambda: with_keys(train(-151, "teeth = [30, 60]"), FITTED | BELTED | {"bearing": "ptfe", "hub": 6}),
}


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    @cache
    def read(name):
        design, folder = MACHINES[name](), tmp_path_factory.mktemp("fitted")
        export(design, folder)
        return design, folder, json.loads((folder / "parts.json").read_text())

    return read


def of_kind(listing, *kinds):
    return [piece for piece in listing["hardware"] if piece["kind"] in kinds]


def placed(design, piece):
    """Its axis, in mm as drawn."""
    return design.mechanism.frames[piece["link"]].place(complex(*piece.get("axis", piece["at"])) / 1e3) * 1e3


def holes_in(folder, part):
    return [(ring.mean(), np.abs(ring - ring.mean()).max() * 2) for ring in oracles.rings_in(folder / part, 1e-4)[:-1]]


@pytest.mark.parametrize(
    ("name", "balances"),
    [(name, {"slider-crank": 0, "train": 0, "geared": 2, "chain": 2}.get(name, 1)) for name in MACHINES],
)
def test_a_fitted_machine_is_balanced_as_cut_and_nothing_collides(name, balances, exported):
    design, folder, _ = exported(name)
    motion, links = geodesign.solve_motion(design.mechanism, 25), oracles.links_as_cut(folder, 2e-5)
    assert [oracles.residual(each) < 1e-4 for each in oracles.shares_as_cut(links, motion)[:balances]] == [
        True
    ] * balances
    assert {link: links[link][0] for link in motion.links} == pytest.approx(
        {link: design.mechanism.link[link].mass for link in motion.links}, rel=1e-4
    )
    assert oracles.overlaps(oracles.solids_in(folder), motion)[0] == set()


@pytest.mark.parametrize("name", MACHINES)
def test_each_pin_is_filled_from_ring_to_ring_and_spacers_bear_on_inner_rings(name, exported):
    design, folder, listing = exported(name)
    for axle in of_kind(listing, "pin", "shaft", "drive shaft"):
        at, low, high = placed(design, axle), axle["z"], axle["z"] + axle["height"]
        hollow = [
            piece
            for piece in of_kind(listing, "ring", "spacer", "bearing", "bush", "hub")
            if abs(placed(design, piece) - at) < 1e-3 and low < piece["z"] < high
        ]
        assert {piece["bore"] for piece in hollow} == {axle["diameter"]}
        spans = [(piece["z"], piece["z"] + piece["height"]) for piece in hollow]
        for part in (part for part in listing["parts"] if low < part["z"] < high):
            # What the pin passes through without room for a spacer or a bearing.
            local = design.mechanism.frames[part["link"]].local(at / 1e3) * 1e3
            shape, axis = (
                oracles.shape_of(oracles.rings_in(folder / part["file"], 2e-3)),
                shapely.Point(local.real, local.imag),
            )
            if shape.distance(axis) < axle["diameter"] / 2 + 0.1:
                spans.append((part["z"], part["z"] + part["thickness"] * part["quantity"]))
        spans = np.array(sorted(spans))
        assert spans[1:, 0] == pytest.approx(spans[:-1, 1], abs=1e-6)
        rings = sorted(piece["z"] for piece in hollow if piece["kind"] == "ring")
        assert rings == [spans[0, 0], spans[-1, 0]]
        assert min(spans[0, 0] - low, high - spans[-1, 1]) > 0.6
        widest = max(piece["diameter"] for piece in hollow if piece["kind"] == "spacer")
        assert all(widest <= INNER_RINGS[piece["designation"]] for piece in hollow if piece["kind"] == "bearing")


def test_each_joint_has_its_own_pin_and_the_bearing_for_it(exported):
    listing = exported("four-bar")[2]
    assert {pin["joint"]: pin["diameter"] for pin in of_kind(listing, "pin")}.items() >= {("B", 5), ("C", 12)}
    assert sorted(piece["designation"] for piece in of_kind(listing, "bearing")) == ["6001", *["608"] * 4, "625"]
    assert {bolt["diameter"] for bolt in of_kind(listing, "bolt")} == {6}
    guides = [pin for pin in of_kind(exported("slider-crank")[2], "pin") if pin["joint"] == "sliders.guide.normal"]
    assert [pin["diameter"] for pin in guides] == [10, 10]


def test_a_key_runs_through_a_plate_and_its_hub(exported):
    listing = exported("four-bar")[2]
    [hub], [key] = of_kind(listing, "hub"), of_kind(listing, "key")
    [bar] = (part for part in listing["parts"] if part["file"] == "crank-bar.dxf")
    assert (key["z"], key["height"], hub["z"], hub["diameter"]) == (bar["z"], 6 + 8, bar["z"] + 6, 16)
    assert hub["mass"] == pytest.approx((math.pi * (8**2 - 4**2) - 2 * 1) * 8 * 2700e-9, rel=1e-3)
    assert sorted(hub["link"] for hub in of_kind(exported("train")[2], "hub")) == ["first", "last", "last"]


def test_a_drive_shaft_runs_in_both_plates_and_a_motor_can_be_bolted_round_it(exported):
    _, folder, listing = exported("four-bar")
    [shaft], heights = of_kind(listing, "drive shaft"), {part["file"]: part["z"] for part in listing["parts"]}
    assert (heights["base-plate.dxf"], heights["back-plate.dxf"], shaft["z"] < -52 - 20) == (-6, -52, True)
    assert [piece["z"] for piece in of_kind(listing, "bearing") if piece["link"] == "ground"] == [
        -6.5,
        -6.5,
        -52.5,
        -52.5,
    ]
    base, back = (holes_in(folder, part) for part in ("base-plate.dxf", "back-plate.dxf"))
    assert all(any(abs(at - other) < 0.02 and abs(size - its) < 0.02 for other, its in back) for at, size in base)
    motor = np.array([at for at, size in back if abs(size - 5.3) < 0.02])
    assert np.abs([motor.real, motor.imag]) == pytest.approx(np.full((2, 4), 47.14 / 2), abs=0.02)
    outline = oracles.shape_of(oracles.rings_in(folder / "base-plate.dxf")[-1:])
    assert sum(not outline.contains(shapely.Point(at.real, at.imag)) for at, _ in back) == 4


def test_a_tensioner_takes_up_a_belt_that_would_not_fit_and_flanges_guide_it(exported):
    design, folder, listing = exported("train")
    [belt], [roller] = of_kind(listing, "belt"), of_kind(listing, "roller")
    assert (belt["width"], belt["height"], belt["length"]) == (9, 9, pytest.approx(147 * 3))
    radii, centres, at = np.array([30, 60]) * 3 / math.tau, np.array([0, -151]), placed(design, roller)
    lean = math.asin((radii[1] - radii[0]) / 151)
    outwards = complex(math.sin(lean), math.copysign(math.cos(lean), at.imag))
    spans, both = np.abs(at - centres), radii + roller["diameter"] / 2 + 1
    bends = np.arcsin(both / spans) - np.arcsin(((at - centres) / outwards).real / spans)
    plain = 151 * math.cos(lean) + math.pi * radii.sum() + 2 * lean * (radii[1] - radii[0])
    assert plain + np.sqrt(spans**2 - both**2).sum() + both @ bends == pytest.approx(147 * 3, abs=1e-6)
    flanges = [part for part in listing["parts"] if part["link"] == "pulley" and "flange" in part["file"]]
    assert (flanges[0]["z"] + 1.5 + 0.5, flanges[1]["z"] - 0.5) == pytest.approx((belt["z"], belt["z"] + 9))
    assert np.abs(oracles.rings_in(folder / flanges[0]["file"])[-1]).min() > radii[1] + 1.9
    assert {piece["link"] for piece in of_kind(listing, "bush")} == {"ground", "idler", "pulley"}


@pytest.mark.parametrize(("pitch", "width", "distance"), [(8, 30, -300), (14, 40, -500)])
def test_a_coarse_belt_is_made_in_a_width_that_is_sold(pitch, width, distance):
    text = design_text(train(distance, f"radii = [{4.5 * pitch}, {9 * pitch}]"))
    design = with_keys(design_from_text(text), {"belt_pitch": pitch, "belt_width": 21, "tensioner": True})
    [belt] = (solid.piece for solid in design.machine.solids if solid.piece.kind == "belt")
    assert (belt.pitch * 1e3, belt.height * 1e3, design.machine.faults) == (pitch, width, [])


@pytest.mark.parametrize(("bearing", "bore", "outside"), [("6003", 17, 35), ("6005", 25, 47), ("6006", 30, 55)])
def test_a_links_own_bearing_sets_its_pin(bearing, bore, outside):
    design = crank()
    design = design.revised(design.document.edited({("links", "ground", "bearing"): int(bearing)}))
    sizes = {solid.piece.kind: getattr(solid.piece, "diameter", 0) * 1e3 for solid in design.machine.solids}
    assert (sizes["drive shaft"], sizes["bearing"]) == pytest.approx((bore, outside))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"back_plate": 30, "stack": "both sides"}, "no place for a back plate"),
        ({"back_plate": 1}, "must be 2 mm or more under the base"),
        ({"back_plate": -5}, "up to 1 m under the base"),
        (
            {"bearing": "ball", "pin": 16},
            "ball bearings for pins of 3, 4, 5, 6, 8, 10, 12, 15, 17, 20, 25, 30, 35, 40, 45 and 50 mm",
        ),
        ({"rings": True, "pins": {"O": 7.3}}, "retaining rings for pins of"),
        ({"hub": -1}, "a hub is from 1 mm"),
        ({"pins": {"O": 0}}, "pins are from 1 to 100 mm"),
        ({"motor_flange": "nema 17", "bearing": "6006"}, "no room round the drive shaft at O"),
    ],
)
def test_what_cannot_work_is_refused(keys, words):
    assert words in crank(**keys).problems[0].cause


@pytest.mark.parametrize(
    ("distance", "keys", "words"),
    [
        (-150, {"belt_width": 16}, "sold up to 15 mm wide"),
        (-47, {"flanges": True}, "would touch"),
        (-50, {"tensioner": True}, "no room for the tensioner"),
    ],
)
def test_a_belt_that_cannot_be_fitted_is_refused(distance, keys, words):
    assert words in with_keys(train(distance, "teeth = [30, 60]"), keys).problems[0].cause


def test_the_size_of_a_pin_that_is_not_there_is_pointed_out():
    assert "the pin Z is not used" in crank(pins={"Z": 10}).machine.cautions[0]
    with pytest.raises(DesignError, match="table of sizes"):
        built(load("four-bar"), {"pins": 10})


def test_the_form_gives_a_pin_its_size_and_takes_it_back():
    def row(design):
        return next(row for row in rows_for(design, "design.build") if row.key == ("build", "pins", "O"))

    plain = crank(bearing="ball")
    wrong = plain.revised(row(plain).written(plain, 16))
    assert (row(plain).read(plain), row(wrong).read(wrong), wrong.machine) == (None, 16, None)
    assert row(wrong).written(wrong, None) == plain.document
