"""Weights in two planes. The loads are summed here from the ideal weights' own figures, or from the exported files."""

import cmath
import json
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import geodesign
from constructions import DesignError, Document, balanced, built, example, export, load, save, unbalanced
from constructions.analysis import Analysis
from constructions.design import Design
from constructions.editing.inputs import with_inputs
from geodesign.errors import GeoDesignError
from tests import oracles
from tests.constructions.balancing.test_heights import ENGINES, FIGURES

IDEAL = {"shape": "ideal"}


def orders(values, *numbers):
    waves = np.abs(np.fft.fft(values[:-1], norm="forward"))
    return [waves[n] + waves[-n] for n in numbers]


def loads(design):
    columns = Analysis(design).columns()
    return [columns[f"shaking.{x}"] + 1j * columns[f"shaking.{y}"] for x, y in (("fx", "fy"), ("mx", "my"))]


def as_cut(design, folder):
    """The force and the couple of all that the files list, each piece at its own height."""
    export(design, folder)
    listing, motion = json.loads((folder / "parts.json").read_text("utf-8")), geodesign.solve_motion(design.mechanism)
    pieces = [(each["link"], each["mass"], complex(*each["at"]), each["centre_z"]) for each in listing["hardware"]]
    for part in listing["parts"]:
        *holes, outline = (oracles.polygon_integrals(ring) for ring in oracles.rings_in(folder / part["file"]))
        area, moment = (outline - sum(holes))[:2]
        height = part["thickness"] * part["quantity"]
        pieces.append((part["link"], area.real * height * part["density"] / 1e9, moment / area, part["z"] + height / 2))
    force = couple = 0
    for link, mass, centre, z in (piece for piece in pieces if piece[0] != "ground"):
        _, angle, omega, alpha = motion.links[link]
        first = motion.points[design.mechanism.link[link].points[0]]
        share = -mass * (first.acceleration + (1j * alpha - omega**2) * np.exp(1j * angle) * centre / 1e3)
        force, couple = force + share, couple + 1j * z / 1e3 * share
    return force, couple


def rotor(discs, units="mm"):
    """Each disc is a mass, a radius, an angle and a height."""
    parts = [f"hardware('disc', polar(O, {r!r}, {angle!r}), {mass!r}, 0, {z!r})" for mass, r, angle, z in discs]
    links = {"ground": {"points": ["O"]}, "rotor": {"points": ["O"], "parts": parts}}
    drive = [{"link": "rotor", "rpm": 900}]
    return Design(Document.of({"format": 1, "units": units, "points": {"O": [7, -3]}, "links": links, "drive": drive}))


def unbalances(design, at):
    return [weight.body.moment_about(at) for weight in sorted(design.figure.weights, key=lambda weight: weight.z)]


DISCS = st.tuples(st.floats(0.1, 5), st.floats(1, 90), st.floats(0, 360), st.floats(-300, 300))


@settings(max_examples=8)
@given(st.lists(DISCS, min_size=1, max_size=4), st.sampled_from([("mm", 1e-3), ("cm", 1e-2)]))
def test_a_rotors_weights_are_those_of_the_lever_rule(discs, unit):
    """Each unbalance is shared between the planes as a load is between two supports."""
    design = balanced(rotor(discs, unit[0]), "two-plane", IDEAL | {"z1": -120, "z2": 380})
    shares = np.array([[380 - z, z + 120] for *_, z in discs]) / 500
    moments = np.array([cmath.rect(mass * r * unit[1], math.radians(angle)) for mass, r, angle, _ in discs])
    assert unbalances(design, (7 - 3j) * unit[1]) == pytest.approx(-moments @ shares, abs=1e-9)


@pytest.mark.parametrize(("name", "asked"), [("inline-three", "1"), ("inline-five", "1,2"), ("v8", None)])
def test_the_chosen_orders_go_and_the_others_stay(name, asked):
    bare = load(ENGINES / f"{name}.toml")
    force, couple = loads(design := balanced(bare, "two-plane", IDEAL | {"orders": asked}))
    second = FIGURES[name][3] * (asked == "1")
    assert orders(couple, 1, 2) + orders(force, 1, 2) == pytest.approx([0, second, 0, 0], abs=1e-4)
    assert orders(couple, 4) + orders(force, 4) == pytest.approx([orders(each, 4)[0] for each in loads(bare)[::-1]])
    assert len(design.mechanism.gears) == {"1": 1, "1,2": 3, None: 0}[asked]
    back, before = (each.document.model_dump(exclude={"steps"}) for each in (unbalanced(design), bare))
    assert (back, len(unbalanced(design).steps)) == (before, len(bare.steps))


def test_a_clockwise_engine_is_balanced_too_and_follows_an_edit():
    design = balanced(example("inline-three", {"drive.sweep": -360}), "two-plane", IDEAL)
    moved = design.revised(with_inputs(design.document, {"spacing": 120, "piston_mass": 0.8, "z2": 300}))
    for each in (design, moved):
        assert orders(loads(each)[1], 1, 2) == pytest.approx([0, 0], abs=1e-6)


def test_the_polygons_have_a_side_for_each_plane_and_close_by_the_weights():
    design = balanced(rotor([(2, 50, 0, 100), (1, 80, 90, 300)]), "two-plane", IDEAL | {"z1": 0, "z2": 400})
    sides = [[side.head - side.tail for side in design.values[name].layers] for name in ("couples_O", "forces_O")]
    assert sides[0] == pytest.approx([0.01, 0.024j, -0.01 - 0.024j])
    assert sides[1] == pytest.approx([0.1, 0.08j, -0.025 - 0.06j, -0.075 - 0.02j])
    assert "0.065 kg·m" in design.text(next(step for step in design.steps if "couple polygon" in step.title))


@pytest.mark.parametrize("name", ["inline-three", "v8"])
def test_real_discs_cancel_the_orders_as_cut(name, tmp_path):
    """With a flat and keys, which are unbalances too. The bare engines have several hundred N·m."""
    design = balanced(load(ENGINES / f"{name}.toml"), "two-plane", {"orders": 1})
    save(design.revised(with_inputs(design.document, {"build.shaft_bore": "keyed"})), tmp_path / "engine.toml")
    design = load(tmp_path / "engine.toml")
    force, couple = as_cut(design, tmp_path / "parts")
    assert orders(couple, 1, 2) + orders(force, 1) == pytest.approx([0, FIGURES[name][3], 0], abs=0.2)
    assert np.abs(couple - loads(design)[1]).max() < 0.2
    planes = {round(solid.middle, 9) for solid in design.machine.solids if solid.piece.kind == "counterweight"}
    assert sorted(planes) == pytest.approx([design.values[z].value for z in ("z1", "z2")])


def test_a_built_machine_is_balanced_for_its_parts_at_their_heights(tmp_path):
    before = built(example("four-bar"), {"masses": "replace"})
    design = balanced(before, "two-plane", {"orders": 1})
    force, couple = as_cut(design, tmp_path)
    assert orders(force, 1)[0] < 1e-3 * orders(loads(before)[0], 1)[0]
    assert orders(couple, 1)[0] < 1e-2 * orders(loads(before)[1], 1)[0]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"orders": 2}, "no force and no couple of order 2; its largest is 1"),
        ({"orders": "first"}, "list of numbers"),
        ({"z1": 50, "z2": 50}, "same plane"),
        ({"z2": 1e9}, "Check their units"),
    ],
)
def test_bad_settings_are_refused(keys, words):
    with pytest.raises((DesignError, GeoDesignError), match=words):
        balanced(rotor([(2, 50, 0, 100)]), "two-plane", IDEAL | keys)


def test_planes_that_are_moved_together_say_so():
    design = balanced(rotor([(2, 50, 0, 100)]), "two-plane", {"z1": 0, "z2": 200})
    for z, words in ((0, "Move the planes apart"), (5, "Move their planes apart")):
        [problem] = design.revised(with_inputs(design.document, {"z2": z})).problems
        assert words in problem.reason
