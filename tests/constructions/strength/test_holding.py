"""Whether whole machines hold, at what speed, and what is said of what cannot be checked."""

import cmath
import json
import math
import random
from functools import cache

import numpy as np
import pytest

from constructions import Design, DesignError, Document, built, load, save, sized
from constructions.strength import check, strength_warning
from geodesign import GeoDesignError
from geodesign.strength.loads.wrenches import resultant
from ui.cli import main


def four_bar(seed=0, turn=0.0, rpm=600, **tables):
    """A crank-rocker with a load on its coupler. All of it, gravity too, is turned about the origin."""
    draw, rotor = random.Random(seed), cmath.rect(1, turn)

    def pair(x, y, scatter=0):
        at = complex(x + draw.uniform(-scatter, scatter), y + draw.uniform(-scatter, scatter)) * rotor
        return [at.real, at.imag]

    points = {"A": pair(0, 0), "B": pair(40, 10, 5), "C": pair(150, 110, 10), "D": pair(160, 0, 10)}
    links = {"ground": "AD", "crank": "AB", "coupler": "BC", "rocker": "DC"}
    usual = {
        "gravity": pair(0, -9.81),
        "points": points,
        "links": {name: {"points": list(own)} for name, own in links.items()},
        "loads": {"work": {"link": "coupler", "at": "C", "force": pair(8, 3, 3)}},
        "drive": {"link": "crank", "rpm": rpm},
        "build": {"drive_bore": "keyed"},
    }
    return Design(Document.of(usual | tables))


@cache
def usual():
    return check(four_bar())


def test_the_overloaded_machine_fails_as_hand_formulas_say(cases, capsys):
    assert main(["check", str(cases / "overloaded.toml"), "--json"]) == 1
    told = json.loads(capsys.readouterr().out)
    weakest = {each["mode"]: each for each in reversed(told["checks"])}
    assert (told["holds"], told["required"]) == (False, 2)
    assert told["safety"] == pytest.approx(min(each["capacity"] / each["demand"] for each in told["checks"]))
    assert weakest["belt tension"]["demand"] == pytest.approx(7500, rel=0.01)
    # 1421 N·m on a flat that is √15 mm wide and 6 mm long, where 235 MPa is reached at 21 rpm.
    assert 600 * math.sqrt(235 / weakest["flat pressure"]["demand"]) == pytest.approx(21, abs=0.5)
    assert told["speed_limit"] == pytest.approx(600 * math.sqrt(told["safety"] / 2), rel=1e-3)
    assert 10 < told["speed_limit"] < 21
    assert "The link crank, the link coupler and the link rocker" in told["unchecked"][0]


@pytest.mark.parametrize(
    "tables",
    [
        {},
        {"dampers": {"drag": {"points": ["A", "C"], "damping": 30}}},
        {"build": {"drive_bore": "keyed", "bearing": "608"}, "strength": {"life": 1e7}},
    ],
    ids=["a load", "a damper", "bearings that wear"],
)
def test_at_its_speed_limit_a_machine_just_holds(tables):
    limit = check(four_bar(**tables)).speed_limit
    there = check(four_bar(rpm=limit, **tables))
    assert there.holds
    assert there.safety == pytest.approx(2, rel=2e-3)
    assert there.speed_limit == pytest.approx(limit, rel=1e-3)
    assert not check(four_bar(rpm=1.005 * limit, **tables)).holds


def test_a_load_that_is_too_great_at_rest_leaves_no_speed():
    strength = check(four_bar(loads={"work": {"link": "rocker", "torque": 50}}))
    assert (strength.holds, strength.speed_limit) == (False, 0)
    assert "at no speed" in strength.summary


@pytest.mark.parametrize(("seed", "build"), [(0, {}), (1, {"balance": "force"}), (2, {"stack": "both sides"})])
def test_each_part_is_in_balance_and_turning_the_machine_changes_nothing(seed, build):
    turn = random.Random(seed).uniform(0.3, 6)
    straight, turned = (check(four_bar(seed, angle, build=build)) for angle in (0, turn))
    for member, burden in turned.assessment.paths.burdens.items():
        over, force = resultant(burden.wrenches, 0j), max(np.abs(each.force).max() for each in burden.wrenches)
        assert force > 0, member.piece.name
        assert max(np.abs(load).max() for load in over[1:]) < 1e-9 * force, member.piece.name

    def demands(strength):
        """The base plate stays square to the axes, so it is another part."""
        own = (each for each in strength.checks if each.piece.kind != "frame")
        return {(each.link, each.piece.kind, each.mode, each.where): each.demand for each in own}

    assert demands(turned) == pytest.approx(demands(straight), rel=0.03)


def test_following_the_advice_makes_a_machine_hold():
    strength = check(four_bar(rpm=1500, build={}))
    assert strength.safety < 1
    assert f"{math.floor(strength.speed_limit)} rpm" in strength_warning(strength.design)
    for _ in range(3):
        changes = {key: value for remedy in strength.remedies for key, value in remedy.changes.items()}
        strength = check(strength.design.revised(strength.design.document.edited(changes)))
    assert (strength.holds, strength.advice, strength_warning(strength.design)) == (True, [], "")


def test_a_design_gives_its_own_factor_and_strengths():
    strength = check(four_bar(strength={"required": 30, "materials": {"aluminium": {"yield_stress": 80}}}))
    assert (usual().holds, strength.holds, strength.required) == (True, False, 30)
    assert {each.capacity for each in strength.checks if each.mode == "stress"} == {80e6}


def test_a_frozen_file_keeps_its_materials_and_its_spring(cases):
    strength = check(load(cases.parent / "formats" / "1" / "strength.toml"))
    found = {(each.link, each.mode): each for each in strength.checks}
    stretched = abs(cmath.rect(0.12, math.radians(30)) - (0.12 - 0.15j)) - 0.1
    assert found["lever", "spring force"].safety == pytest.approx(100 / (200 * stretched))
    assert (strength.required, found["lever", "stress"].capacity) == (3, 150e6)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ({"required": 0.5}, "strength.required"),
        ({"materials": {"steel": {"yield": 300}}}, "strength.materials.steel.yield: there is no such key"),
        ({"materials": {"aluminum": {"yield_stress": 80}}}, "aluminium"),
        ({"springs": {"pull": 100}}, "no spring or damper"),
        ({"factor": 3}, "no such key"),
    ],
)
def test_a_wrong_strength_table_is_named(table, words):
    with pytest.raises(DesignError, match=words):
        check(four_bar(strength=table))


def test_an_unknown_material_and_an_unrated_spring_are_listed():
    spring = {"pull": {"points": ["A", "C"], "stiffness": 100}}
    strength = check(four_bar(springs=spring, build={"material": "bamboo", "density": 700}))
    assert "stress" not in [each.mode for each in strength.checks]
    told = " ".join(strength.unchecked)
    assert "the bar of coupler and the bar of rocker: the strength of bamboo is not known" in told
    assert "Spring pull: its rating is not given" in told


def test_a_part_whose_contours_cross_is_listed():
    hole = [[4, 0, 1], [-4, 0, 1]]
    shape = {"outline": [[-10, -3, 0], [60, -3, 0], [60, 10, 0], [-10, 10, 0]], "holes": [hole]}
    design = Design(
        Document.of(
            {
                "points": {"O": [0, 0]},
                "poses": {"F": [0, 0, 0]},
                "shapes": {"own": shape},
                "objects": {"piece": "part('vane', own, F, stock('steel', 3, 7850), 0)"},
                "links": {"ground": {"points": ["O"]}, "rotor": {"points": ["O"], "parts": ["piece"]}},
                "drive": {"link": "rotor", "rpm": 60},
            }
        )
    )
    strength = check(design)
    assert "The vane of rotor: its contours cross." in strength.unchecked
    assert (strength.holds, strength.safety, strength.speed_limit) == (False, None, None)


def test_undetermined_forces_do_not_hold():
    points = {"A": [0, 0], "D": [100, 0], "G": [200, 0], "B": [0, 40], "C": [100, 40], "H": [200, 40]}
    links = {"ground": "ADG", "crank": "AB", "second": "DC", "third": "GH", "coupler": "BCH"}
    links = {name: {"points": list(own)} for name, own in links.items()}
    redundant = four_bar(points=points, links=links, drive={"link": "crank", "rpm": 60, "sweep": 30})
    told = json.loads(json.dumps(check(redundant).as_json(), allow_nan=False))
    assert (told["holds"], told["checks"]) == (False, [])
    assert "undetermined" in told["unchecked"][0]
    assert "could not be checked" in strength_warning(redundant)


def test_a_folded_machine_lists_what_joins_its_planes(shared_example):
    strength = check(shared_example("stacked-sarrus"))
    assert {each.link for each in strength.checks if each.mode == "stress"} == {
        f"{link}{chain}" for link in ("crank", "rod") for chain in "123"
    }
    assert any("link platform" in each and "across each plane" in each for each in strength.unchecked)


def test_a_design_without_parts_is_refused(shared_example):
    with pytest.raises(GeoDesignError, match="no parts to check"):
        check(shared_example("four-bar"))


def test_the_command_says_what_fails_first(tmp_path, capsys):
    save(usual().design, file := tmp_path / "machine.toml")
    assert main(["check", str(file), "--all"]) == 0
    text = " ".join(capsys.readouterr().out.split())
    assert "It holds at 600 rpm" in text
    assert f"up to {10 * math.floor(usual().speed_limit / 10)} rpm; the first to fall short is the" in text
    assert text.count("MPa") == 2 * sum(each.unit == "MPa" for each in usual().checks)


@pytest.mark.sizing
@pytest.mark.parametrize(("torque", "bore"), [(50, "keyed"), (90, "two keys")])
def test_a_second_key_is_chosen_only_where_one_would_not_do_on_the_thickest_shaft(torque, bore):
    """One key on 50 mm passes 250 MPa / 2 × 6 mm × 3.8 mm × 25 mm, which is 71 N·m."""
    bare = {
        "points": {"O": [0, 0], "P": [300, 0]},
        "links": {"ground": {"points": ["O"]}, "lever": {"points": ["O", "P"]}},
        "loads": {"brake": {"link": "lever", "torque": torque}},
        "drive": {"link": "lever", "rpm": 10},
    }
    design = sized(built(Design(Document.of(bare)), {"thickness": 6}))
    assert (check(design).holds, design.document.build.drive_bore) == (True, bore)
