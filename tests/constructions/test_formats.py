"""Files as released versions saved them. They are never rewritten: a new key adds a file, and a new format a folder.

`results.json` holds what the release that saved each file gave for it, in SI units, with rounding errors as 0. The
other expected values are closed forms, or were computed apart from the product.
"""

import json
import math
import re
import tomllib
from functools import cache
from pathlib import Path
from typing import get_args

import numpy as np
import pytest

import geodesign
from constructions import Design, Document, load, save
from constructions.analysis.analysis import Analysis
from constructions.document.entries import Entry
from constructions.expressions.kinds import wanted
from constructions.expressions.units import UNITS
from constructions.graph.build_nodes import OPTIONS
from constructions.graph.evaluation import FORMS
from constructions.manufacture.cuts import cut_list
from constructions.rules import RULES
from constructions.values import Undefined
from geodesign.building.settings import MATCHES
from geodesign.mechanism.laws import LAWS
from geodesign.mechanism.loads import peak, rms
from geodesign.parts.pieces import Part

ROOT = Path(__file__).parents[2]
FOLDER = ROOT / "tests" / "formats" / "1"
FILES = sorted(file.relative_to(FOLDER).with_suffix("").as_posix() for file in FOLDER.rglob("*.toml"))
RESULTS = json.loads((FOLDER / "results.json").read_text("utf-8"))
INCH = 0.0254
FLAT = "examples/pantograph-four-bar"
"""Many pairs of discs give its `copy` the same body, and the release's choice among them depended on rounding."""


def text_of(name):
    return (FOLDER / f"{name}.toml").read_text("utf-8")


@cache
def opened(name):
    return load(FOLDER / f"{name}.toml")


@cache
def ideal(name):
    """An example with its masses as they are constructed."""
    design = opened(f"examples/{name}")
    if (build := design.document.build) is None:
        return design
    key = ("choices", build.mode) if build.mode in design.document.choices else ("build", "mode")
    return design.revised(design.document.edited({key: "ideal"}))


@pytest.mark.parametrize("name", FILES)
def test_a_file_opens_with_its_steps_and_nothing_undefined(name):
    design = opened(name)
    assert design.problems == []
    assert [step.title for step in design.steps] == RESULTS[name]["steps"]
    assert [text for text in map(design.text, design.steps) if re.search(r"[{}]|(^|\W)\?", text)] == []


@pytest.mark.parametrize("name", [name for name in FILES if "links" in tomllib.loads(text_of(name))])
def test_a_file_gives_the_machine_that_it_gave_when_it_was_saved(name):
    design, then = opened(name), RESULTS[name]
    now, (cuts, hardware) = Analysis(design).as_json(), cut_list(design)
    pieces = {"cut": sum(cut.part.quantity for cut in cuts), "cut mass": sum(cut.part.body.mass for cut in cuts)}
    pieces |= {"bought": len(hardware), "bought mass": sum(piece.body.mass for _, piece in hardware)}
    assert now["verdict"] == then["verdict"]
    assert pieces == pytest.approx(then["pieces"], rel=2e-3 if name == FLAT else 1e-4)
    assert {link: each["mass"] for link, each in now["links"].items()} == pytest.approx(then["masses"], rel=1e-4)
    assert {load: now[load]["peak"] for load in then["peaks"]} == pytest.approx(then["peaks"], rel=1e-4, abs=1e-6)


@pytest.mark.parametrize("digits", [4, 8, 9, 17])
def test_weights_that_can_leave_their_links_axis_go_the_same_way_whatever_the_rounding(digits):
    name = "examples/pantograph-three-poses"
    design = Design(opened(name).document.edited({("values", "m2"): 0.30377 * (1 + digits * 3e-16)}))
    mass = sum(cut.part.body.mass for cut in cut_list(design)[0])
    assert mass == pytest.approx(RESULTS[name]["pieces"]["cut mass"], rel=1e-4)


@pytest.mark.parametrize("name", FILES)
def test_a_file_is_saved_again_with_all_its_keys_and_comments(name, tmp_path):
    design, before = opened(name), text_of(name)
    after = save(design.revised(design.document.edited({("title",): "Again"})), tmp_path / "again.toml")
    assert tomllib.loads(after) == tomllib.loads(before) | {"title": "Again"}
    assert re.findall("#.*", after) == re.findall("#.*", before)


@pytest.mark.parametrize("name", [name for name in FILES if "[choices]" in text_of(name)])
def test_the_options_that_were_not_chosen_can_still_be(name):
    """Their rules are in the file too. Each gives the number of steps that it did, or has no solution as before."""
    design = opened(name)

    def outcome(choice, option):
        other = design.redrafted(design.document.edited({("choices", choice): option}))
        assert other.values[choice] == option
        return "undefined" if any(isinstance(value, Undefined) for value in other.values.values()) else len(other.steps)

    assert RESULTS[name]["options"] == {
        choice: {each: outcome(choice, each) for each in design.document.inputs[choice].options if each != chosen}
        for choice, chosen in design.document.choices.items()
    }


ANY_SPEED, STEADY = "Balanced at any speed", "Balanced at constant speed only"
CLAIMS = {
    ANY_SPEED: "added-dyad balanced-rr-fixed-pivot counter-inertias crcm duplicate equimomental "
    "hypotrochoid kite mirrored-kite momentum-wrenches pantograph-four-bar pantograph-map "
    "pantograph-three-poses parallel-legs reactionless-path stacked-sarrus",
    STEADY: "balancing-body cam-spring non-circular-gears pantograph-inline",
    "Force balanced; a moment remains": "cable cam-counterweight counterweights hilpert offset-axis "
    "pantograph-slider-crank principal-vectors",
}


@pytest.mark.parametrize(("name", "claim"), [(name, claim) for claim in CLAIMS for name in CLAIMS[claim].split()])
def test_an_example_is_as_balanced_as_it_claims(name, claim):
    analysis = Analysis(ideal(name))
    assert analysis.verdict.headline == claim
    assert max(analysis.loads.residual[: 2 if claim in (ANY_SPEED, STEADY) else 1]) < 1e-9


@pytest.mark.parametrize(
    ("name", "size", "curve", "expected"),
    [
        ("four-bar", peak, "shaking_force", 2222.363),
        ("four-bar", peak, "shaking_moment", 444.0499),
        ("slider-crank", peak, "shaking_force", 151.478),
        ("slider-crank", peak, "torque", 46.45139),
        ("counterweights", peak, "shaking_moment", 481.1097),
        ("counterweights", peak, "torque", 201.6198),
        ("pantograph-slider-crank", rms, "shaking_moment", 34.83951),
        ("offset-axis", rms, "shaking_moment", 22.43197),
        ("cam-spring", peak, "torque", 0),
        ("torque-cam", peak, "torque", 0),
        ("cam", peak, "shaking_force", 0.3 * math.tau * 0.02 * (300 / 60 * 3) ** 2),
    ],
)
def test_an_examples_loads(name, size, curve, expected):
    loads = geodesign.analyze(ideal(name).mechanism, 3601)
    assert size(getattr(loads, curve)) == pytest.approx(expected, rel=1e-5, abs=1e-4)


def test_balance_shafts_leave_the_engines_fourth_order_alone():
    for name, expected in (("inline-four", [2727.4217, 64.2899]), ("harmonic", [0, 64.2899])):
        force = geodesign.analyze(ideal(name).mechanism, 361).shaking_force[:-1]
        assert 2 * np.abs(np.fft.fft(force)[[2, 4]]) / 360 == pytest.approx(expected, abs=1e-3)


def test_the_optimum_keeps_to_its_mass_and_leaves_less_than_a_tighter_task_does():
    """With limits on the force and the torque as well, the least rms moment is 0.51197 of the bare one."""
    mechanism = ideal("optimal-counterweights").mechanism
    assert sum(link.mass for link in mechanism.moving_links) == pytest.approx(4.5 + 4.5, rel=1e-5)
    assert rms(geodesign.analyze(mechanism).shaking_moment) < 0.51197 * 164.8482


@pytest.mark.parametrize(
    ("name", "masses"),
    [
        ("counterweights", {"crank": 1 + 0.15 / 0.1, "rocker": 1.5 + 0.4375 / 0.1}),
        ("pantograph-four-bar", {"copy": 6.5}),
        ("pantograph-slider-crank", {"copy": 11.2}),
        ("pantograph-inline", {"copy": 6.7}),
        ("cable", {"counter_mass": 4 + 3 / 2}),
        ("cam-spring", {"follower": 16.5 - 1.7, "yoke": 1.7}),
    ],
)
def test_an_examples_ideal_masses(name, masses):
    assert {link: ideal(name).mechanism.link[link].mass for link in masses} == pytest.approx(masses)


@pytest.mark.parametrize(
    ("name", "point", "place"),
    [
        ("examples/pole", "P12", -56.423048 + 164.689111j),
        ("examples/balanced-rr-fixed-pivot", "W1", -50.984349 + 85.149398j),
        ("examples/balanced-rr-fixed-pivot", "W2", -11.943140 + 98.525049j),
        ("examples/burmester", "G2", 9),
        ("burmester", "G2", 9),
        ("three-poses", "G", 22.217051 + 12.954948j),
    ],
)
def test_a_constructed_point(name, point, place):
    assert opened(name).values[point] * 1000 == pytest.approx(place, abs=2e-6)


def test_a_cams_pressure_angle():
    [cam] = Analysis(ideal("cam"), 3601).as_json()["cams"].values()
    assert (cam["lift"], math.degrees(cam["pressure_angle"])) == pytest.approx((0.02, 17.8466), rel=1e-5)


def test_a_quick_returns_lever_swings_to_the_tangents_of_its_crank():
    mechanism = ideal("quick-return").mechanism
    apart = abs(mechanism.frames["crank"].origin - mechanism.frames["lever"].origin)
    swing = np.ptp(geodesign.solve_motion(mechanism, 3601).links["lever"].angle)
    assert swing == pytest.approx(2 * math.asin(0.06 / apart), rel=1e-5)


def test_a_balanced_chain():
    design = opened("three-poses")
    assert (len(design.steps), Analysis(design).verdict.any_speed) == (16, True)


def test_every_element():
    mechanism = opened("every-element").mechanism
    motion = geodesign.solve_motion(mechanism, 2)
    turns = [np.diff(motion.links[link].angle)[0] / (math.pi / 2) for link in ("wheel", "pulley")]
    assert turns == pytest.approx([-30 / 20, -30 / 50])
    assert np.diff(motion.points["R"].position) == pytest.approx([0.07 * math.pi / 2])
    assert [(spring.stiffness, spring.damping) for spring in mechanism.springs] == [(100, 0), (0, 1)]
    assert (mechanism.loads[0].force, mechanism.slots[0].path.direction.imag) == (-10, pytest.approx(0.5))


def test_a_hoists_torque_is_that_of_virtual_work():
    mechanism, turn = opened("hoist").mechanism, np.radians([0, 45, 90])
    rise = -INCH / 2  # of the hook, for a radian of the motor
    upwards = -5 * 0.45359237 * 9.81 - 10 - 40 * turn / math.pi + 200 * (2 * INCH - rise * turn) - 7 * rise * math.pi
    assert geodesign.analyze(mechanism, 3).torque == pytest.approx(0.5 - upwards * rise)
    assert mechanism.link["motor"].mass == pytest.approx(8800 * (math.pi - 0.25) * INCH**3 / 4)
    assert np.degrees([mechanism.gears[0].pressure_angle, mechanism.racks[0].pressure_angle]) == pytest.approx(
        [25, 14.5]
    )


def test_cams_and_wheels_move_as_their_closed_forms():
    mechanism, turn = opened("cams-and-wheels").mechanism, np.radians([0, 45, 90, 135, 180])
    motion = geodesign.solve_motion(mechanism, 5)
    face, roller, weight = (100 * motion.points[name].position for name in "FKV")
    assert face.imag == pytest.approx(4 + np.sin(turn))
    assert roller.real == pytest.approx(np.cos(turn) + np.sqrt(25 - np.sin(turn) ** 2))
    swing = np.degrees(motion.links["lever"].angle - motion.links["lever"].angle[0])
    assert swing == pytest.approx(4 * (1 - np.cos(turn)), abs=0.003)
    assert weight.real == pytest.approx(2 * turn)
    assert motion.links["left"].angle == pytest.approx(2 * turn / (40 * 0.5 / math.tau))
    assert (mechanism.noncircular[0].teeth, math.degrees(mechanism.noncircular[0].pressure_angle)) == (60, 22.5)


def test_parts_are_built_of_what_is_asked_for_and_cancel_the_order():
    design = opened("built")
    stocks = {
        link: {(piece.stock.material, piece.stock.density) for piece in assembly.pieces if isinstance(piece, Part)}
        for link, assembly in design.assemblies.items()
    }
    assert stocks["crank"] >= {("magnesium", 1740), ("bronze", 8800)}
    assert ("birch", 680) in stocks["wheel"]
    assert any("608" in piece.name for link in design.assemblies.values() for piece in link.pieces)
    asked = design.values["design.build"].settings
    assert (asked.play, asked.backlash, asked.gap) == pytest.approx((1e-4, 2e-4, 3e-3))
    assert peak(geodesign.analyze(design.mechanism).shaking_force) < 1e-3 * 0.05 * 0.09 * (10 * math.pi) ** 2


def test_expressions_mean_what_they_did():
    values, bar = opened("expressions").values, 7850 * 0.02 * 0.006 * 0.1
    numbers = {"con rod": 0.35, "half_inch": INCH / 2, "negated_power": -4, "tower": 512, "half_rounded": 3}
    numbers |= {"trigonometry": math.radians(30 + 45 + 135 + 1), "diagonal": 0.005, "equal": 30}
    numbers |= {"guess": bar, "its_inertia": bar * 0.1**2 / 12, "belt": (100 - 20) * 0.003 / 2}
    assert {name: values[name].value for name in numbers} == pytest.approx(numbers)
    assert [values[name] * 1000 for name in ("left", "nearer", "instead")] == pytest.approx([4 + 3j, -4 + 3j, 1 + 2j])
    assert values["quarter"].points[[0, -1]] == pytest.approx([0.35, 0.35j])


def schema():
    """Each table and key, such as "links.mass", with its field."""
    for table, field in Document.model_fields.items():
        yield table, field
        for entry in get_args(field.annotation):
            if isinstance(entry, type) and issubclass(entry, Entry):
                yield from ((f"{table}.{key}", inner) for key, inner in entry.model_fields.items())


def keys_in(name):
    document = opened(name).document
    for table in document.model_fields_set:
        yield table
        content = getattr(document, table)
        for entry in (
            content.values() if isinstance(content, dict) else content if isinstance(content, list) else [content]
        ):
            yield from (f"{table}.{key}" for key in getattr(entry, "model_fields_set", ()))


def test_every_key_of_the_schema_is_in_a_frozen_file():
    assert dict(schema()).keys() - {key for name in FILES for key in keys_in(name)} == set()


def test_every_key_of_the_schema_is_named_where_its_table_is_described():
    page, building = ((ROOT / "docs" / name).read_text("utf-8") for name in ("design-file.md", "building.md"))
    missing = []
    for table, _, key in (name.partition(".") for name, _ in schema()):
        rows = "".join(re.findall(rf"^(?:\|[^|]*`\[+{table}\b|{table} = ).*", page, re.MULTILINE))
        if not rows or (key and f"`{key}`" not in rows + building * ("(building.md" in rows)):
            missing.append((table, key))
    assert missing == []


def signature(rule):
    """Its parameters: each with its name, its kind, and its default in SI."""
    defaults = ("" if each.default is each.empty else f" = {each.default!r}" for each in rule.parameters)
    return [f"{p.name}: {wanted(p.annotation)}{default}" for p, default in zip(rule.parameters, defaults, strict=True)]


def vocabulary():
    """All that a file can rely on besides the rules. A line each, as in `words.txt`."""
    for key, field in schema():
        yield f"key {key}" + ("" if field.is_required() else f" = {field.default!r}")
    yield from (f"form {name}" for name in FORMS)
    yield from (f"unit {name} = {unit.value:.12g}" for name, unit in UNITS.items())
    for key, options in {**OPTIONS, "law": LAWS, "match": MATCHES}.items():
        yield from (f"option of {key}: {option}" for option in options)


def released(name):
    return [line for line in (FOLDER / name).read_text("utf-8").splitlines() if not line.startswith("#")]


def takes(rule, old):
    """Whether it takes the calls that these parameters did, and means the same by them."""
    new = signature(rule)
    same = (now == then or now.startswith(f"{then} = ") for now, then in zip(new, old, strict=False))
    return len(old) in rule.counts and all(same)


def test_the_released_rules_are_only_added_to():
    """Which of several of one name is used is checked in test_overloads.py."""
    lost = []
    for line in released("rules.txt"):
        name, _, parameters = line.removesuffix(")").partition("(")
        if not any(takes(rule, parameters.split("; ") if parameters else []) for rule in RULES.get(name, ())):
            lost.append(line)
    assert lost == []


def test_so_are_the_keys_with_their_defaults_the_units_and_the_options():
    now = {form for line in vocabulary() for form in (line, line.partition(" = ")[0])}
    assert [line for line in released("words.txt") if line not in now] == []
