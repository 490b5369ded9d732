"""The lists that a buyer orders from, and the order in which a fitter puts pieces on their pins."""

import csv
import json
import re

import ezdxf
import pytest

from constructions import Design, Document, built, export, load
from constructions.analysis.analysis import Analysis
from constructions.files import design_from_text
from constructions.manufacture import order_list
from tests.constructions.parts.test_building import train

SPRUNG = """
[points]
O = [0, 0]
A = [40, 0]
K = [140, 0]
[links]
ground.points = ["O", "K"]
crank = {points = ["O", "A"], mass = 0.2}
[springs]
return = {links = ["ground", "crank"], points = ["K", "A"], stiffness = "1.5 N/mm", free_length = 70}
[drive]
link = "crank"
rpm = 60
[build]
"""


def exported(design, folder):
    export(design, folder)
    rows = list(csv.DictReader((folder / "parts.csv").read_text("utf-8-sig").splitlines()))
    return json.loads((folder / "parts.json").read_text()), rows


def of_kind(listing, *kinds):
    return [piece for piece in listing["hardware"] if piece["kind"] in kinds]


def test_springs_and_rings_are_bought_and_masses_are_not(tmp_path):
    design = design_from_text(SPRUNG)
    listing, rows = exported(design, tmp_path)
    bought = [row["name"] for row in rows if row["kind"] == "buy"]
    spring = "tension spring, 1.5 N/mm, free length 70, travel 80, from 100 to 180 long, between K and A (return)"
    assert spring in bought
    assert "retaining ring, DIN 471, for ⌀8" in bought
    assert [(piece["name"], piece["mass"]) for piece in of_kind(listing, "mass")] == [("mass of crank", 0.2)]
    assert sorted(piece["kind"] for piece in listing["uncounted"]) == ["ring", "spring"]
    assert "mass of crank" not in bought
    assert {piece.name for _, piece in order_list(design)[1]} == set(bought)


def test_a_pin_that_is_also_in_a_slot_names_the_greater_force(tmp_path):
    """The slot carries the weight of both rods."""
    links = {"ground": ["O"], "crank": ["O", "A"], "rod": ["A", "B"], "strut": ["B", "C"], "block": ["C"]}
    data = {
        "points": {"O": [0, 0], "A": [0, 30], "B": [120, 60], "C": [140, 200]},
        "links": {link: {"points": points} for link, points in links.items()},
        "slots": {"way": {"link": "rod", "on": "ground", "point": "B", "angle": 0}},
        "sliders": {"guide": {"link": "block", "point": "C", "angle": 90}},
        "drive": {"link": "crank", "rpm": 60},
        "gravity": [0, -9.81],
        "build": {},
    }
    design = Design(Document.of(data))
    forces = Analysis(design).as_json()["joint_forces"]
    assert forces["slots.way.normal"]["peak"] > forces["B"]["peak"]
    [pin] = (piece for piece in exported(design, tmp_path)[0]["hardware"] if "pin at B" in piece["name"])
    assert pin["joint"] == "slots.way.normal"


def test_gears_belts_and_pins_name_what_they_belong_to(tmp_path):
    design = train(belt="teeth = [20, 40], pitch = 5", distance='"-belt_distance(20, 40, 90, 5)"')
    listing, rows = exported(design, tmp_path)
    gears = {part["link"]: part["gear"] for part in listing["parts"] if "gear" in part}
    assert gears["first"] == {"element": "gears.a", "module": 2, "teeth": 20}
    assert (gears["idler"]["teeth"], gears["last"]["element"] in ("gears.b", "racks.rack")) == (40, True)
    [belt] = of_kind(listing, "belt")
    assert (belt["element"], belt["pitch"], belt["width"], belt["length"]) == ("belts.belt", 5, 9, pytest.approx(450))
    assert "9 wide and slit to 6" in belt["name"]
    joints = {piece["joint"]: piece["kind"] for piece in of_kind(listing, "pin", "shaft", "drive shaft")}
    assert joints.keys() <= Analysis(design).as_json()["joint_forces"].keys()
    assert (joints["O"], joints["Q"], joints["sliders.guide.normal"]) == ("drive shaft", "shaft", "pin")
    assert not [row for row in rows if "running inertia" in row["name"]]


def test_bolts_have_lengths_that_are_sold_and_the_drawing_has_the_lists_numbers(tmp_path):
    keys = {"masses": "replace", "balance": "force", "weight_thickness": 4, "bearing": "608"}
    listing, rows = exported(built(load("four-bar"), keys), tmp_path)
    assert {(bolt["diameter"], bolt["length"]) for bolt in of_kind(listing, "bolt")} == {(5, 16)}
    names = {int(row["item"]): row["name"] for row in rows}
    assert list(names) == list(range(1, len(rows) + 1))
    assert all(names[piece["item"]] == piece["name"] for piece in listing["hardware"])
    assert all(f"{names[part['item']]}.dxf" == part["file"] for part in listing["parts"])
    texts = [text.dxf.text for text in ezdxf.readfile(tmp_path / "assembly.dxf").modelspace().query("TEXT")]
    start = next(index for index, text in enumerate(texts) if text.startswith("On [") and "drive shaft" in text)
    on_shaft = [names[int(re.match(r"- \[(\d+)\]", text)[1])].split(",")[0] for text in texts[start + 1 : start + 6]]
    assert on_shaft == ["retaining ring", "base-plate", "ball bearing 608", "spacer", "crank-bar"]
