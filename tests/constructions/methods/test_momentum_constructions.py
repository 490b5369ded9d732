import cmath
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import geodesign
from constructions import DesignError, example, export, load
from constructions.analysis.analysis import Analysis
from constructions.analysis.conditions import Conditions
from constructions.analysis.verdict import judge
from constructions.editing import dragging
from constructions.editing.deleting import deleted
from constructions.files import design_from_text, design_text
from constructions.methods.overlays import OVERLAYS, overlay
from geodesign.mechanism.loads import accelerating
from geodesign.momentum.equimomental import point_masses
from geodesign.momentum.principal import principal_vectors
from geodesign.momentum.wrenches import momentum_wrenches
from tests.oracles import cross, links_as_cut

FULLY_BALANCED = {"principal-vector-slider": "link3", "momentum-wrenches": "crank", "equimomental": "coupler"}


def ideal(name, **inputs):
    return example(name, inputs | {"shape": "ideal"})


def residual(design):
    return accelerating(geodesign.analyze(design.mechanism, 61)).residual


def dragged(design, name, by):
    assert dragging.can_move(design.document, name)
    moved = design.revised(dragging.moved(design, name, design.values[name] + by))
    assert moved.values[name] == pytest.approx(design.values[name] + by)
    return moved


@pytest.mark.parametrize("ends", ["open", "closed", "grounded"])
@pytest.mark.parametrize("count", range(2, 7))
def test_every_chain_is_force_balanced_and_has_a_motor_for_each_freedom(count, ends):
    design = ideal("principal-vectors", count=str(count), ends=ends)
    if (count, ends) == (2, "grounded"):
        assert "three links or more" in design.obstacle.reason
        return
    assert (design.problems, residual(design).force < 1e-9) == ([], True)
    assert len(design.mechanism.drives) == count - ["open", "closed", "grounded"].index(ends)
    assert len(design.mechanism.moving_links) == {"open": count**2, "closed": count**2 + 1, "grounded": count}[ends]
    assert not any("?" in design.text(step) for step in design.steps)


@settings(max_examples=12)
@given(
    st.lists(st.tuples(st.floats(0.2, 3), st.floats(20, 200), st.floats(-25, 25)), min_size=5, max_size=5),
    st.floats(0, 0.2),
    st.sampled_from(["open", "closed"]),
)
def test_the_last_corner_is_the_common_centre_for_any_masses(bodies, bar_mass, ends):
    inputs = {f"{name}{k}": value for k, body in enumerate(bodies) for name, value in zip("mxy", body, strict=True)}
    swings = {f"swing{k}": 2 for k in range(1, 5)}
    design = ideal("principal-vectors", count="4", ends=ends, bar_mass=bar_mass, **inputs, **swings)
    links = range(ends == "open", 5)
    centre = np.average([design.values[f"C{k}"] for k in links], weights=[bodies[k][0] for k in links])
    assert design.values["S"] == pytest.approx(centre)
    assert residual(design).force < 1e-9


def test_the_added_bars_must_be_counted():
    assert residual(ideal("principal-vectors", **{"links.bar12.mass": 0})).force > 1e-3


def test_the_constructed_principal_points_are_those_of_the_general_method():
    design = ideal("principal-vectors", count="4", ends="grounded")
    points = [vector.point for vector in principal_vectors(design.mechanism)]
    assert points == pytest.approx([design.values[f"R{k}"] for k in range(1, 5)])


@pytest.mark.parametrize(("name", "link"), FULLY_BALANCED.items())
def test_full_balance_holds_while_accelerating_and_a_percent_of_mass_spoils_it(name, link):
    design = ideal(name)
    assert max(residual(design)) < 1e-9
    assert Analysis(design).verdict.headline == "Balanced at any speed"
    spoilt = ideal(name, **{f"links.{link}.mass": 1.01 * design.mechanism.link[link].mass})
    assert Analysis(spoilt).verdict.headline == "It shakes"


@pytest.mark.parametrize("name", [*FULLY_BALANCED, "principal-vectors"])
def test_the_exported_parts_are_balanced_and_a_percent_of_mass_spoils_them(name, tmp_path):
    design = example(name)
    export(design, tmp_path)
    cut = {
        link: {"mass": mass, "centre": moment / mass, "inertia": inertia - abs(moment) ** 2 / mass}
        for link, (mass, moment, inertia) in links_as_cut(tmp_path).items()
    }

    def verdict():
        links = tuple(replace(link, **cut.get(link.name, {})) for link in design.mechanism.links)
        return judge(geodesign.analyze(replace(design.mechanism, links=links)), None, as_cut=True)

    assert (design.machine.faults, verdict().force_balanced, verdict().any_speed) == ([], True, name in FULLY_BALANCED)
    cut[FULLY_BALANCED.get(name, "link1")]["mass"] *= 1.01
    assert not verdict().force_balanced


def test_the_slider_makes_the_outer_links_turn_opposite_ways():
    design = dragged(dragged(ideal("principal-vector-slider"), "J2", 0.02 + 0.01j), "C1", 0.01 - 0.02j)
    links = geodesign.solve_motion(design.mechanism, 11).links
    assert (links["link1"].omega, links["link2"].omega) == (pytest.approx(-links["link3"].omega), pytest.approx(0))
    assert max(residual(design)) < 1e-9


def test_the_four_bar_is_the_reference_one():
    bodies = [(link.mass, link.centre, link.inertia) for link in ideal("momentum-wrenches").mechanism.moving_links]
    assert np.array(bodies) == pytest.approx(np.array([(1, -0.02, 0.0036), (0.4, 0.15, 0.003), (1, -0.02, 0.0036)]))


@settings(max_examples=15)
@given(st.floats(260, 400), st.floats(80, 120), st.floats(-15, 15), st.floats(-30, 30))
def test_the_lines_by_ruler_and_compass_are_the_solvers(long, start, dx, dy):
    design = ideal("momentum-wrenches", long=long, start=start, dx1=dx, dy2=dy, dy3=dx)
    for number, wrench in enumerate(momentum_wrenches(geodesign.solve_motion(design.mechanism, 2)).values(), 1):
        line = design.values[f"wrench{number}"]
        assert line.point == pytest.approx(wrench.foot[0])
        assert cross(line.direction, wrench.momentum[0]) == pytest.approx(0, abs=1e-12)


def test_a_dragged_centre_spoils_the_balance_until_it_is_put_back():
    away = dragged(ideal("momentum-wrenches", long=350), "S1", 0.01j)
    assert min(residual(away)) > 0.01
    assert max(residual(dragged(away, "S1", away.values["T1"] - away.values["S1"]))) < 1e-9


def test_a_centre_on_its_pivot_has_no_line_and_is_no_error():
    design = ideal("momentum-wrenches", dx1=20)
    assert (design.problems, "wrench1" in design.as_json()["objects"]) == ([], False)


@pytest.mark.parametrize(
    ("inputs", "remedy"), [({"long": 140}, "1.414"), ({"I2": 0.008}, "heavier"), ({"m3": 0}, "mass")]
)
def test_a_choice_with_no_real_bodies_is_explained(inputs, remedy):
    assert remedy in ideal("momentum-wrenches", **inputs).obstacle.reason


@pytest.mark.parametrize(("count", "names"), [("two", "UV"), ("three", "XYZ")])
def test_dragged_point_masses_keep_the_balance(count, names):
    design = ideal("equimomental", count=count)
    handle = f"{names[0]}2"
    design = dragged(design, handle, (design.values[handle] - design.values["S2"]) * (cmath.rect(1, 1) - 1))
    assert max(residual(design)) < 1e-9
    body = design.mechanism.bodies["coupler"]
    places = [each.centre for each in point_masses(body, design.values[handle], len(names))]
    assert places == pytest.approx([design.values[f"{name}2"] for name in names])


@pytest.mark.parametrize("file", ["crank-rocker", "quick-return", "triple-rocker"])
def test_overlays_add_steps_that_survive_saving_and_change_nothing_else(cases, file):
    before = design = load(cases / f"{file}.toml")
    for kind in OVERLAYS:
        design = overlay(design, kind)
    again = design_from_text(design_text(design))
    assert [step.title for step in again.steps[: len(before.steps)]] == [step.title for step in before.steps]
    assert (len(again.steps), again.problems, again.mechanism) == (len(before.steps) + 7, [], before.mechanism)
    assert {"wrench_lines", "principal_sum"} <= set(again.steps[-2].clears)
    assert all(line in again.source for line in before.source.splitlines() if line.startswith("#"))


def test_an_overlay_keeps_off_names_that_are_taken_and_its_handles_drag():
    design = example("four-bar")
    design = overlay(design.revised(design.document.edited({("values", "crank_handle"): 1})), "equimomental")
    moved = dragged(design, "crank_handle_2", 0.01 - 0.02j)
    assert moved.values["crank_masses"].chosen == moved.values["crank_handle_2"]
    assert "crank_masses" in deleted(moved, ["crank"])[1]


def test_overlays_refuse_what_they_cannot_draw():
    with pytest.raises(DesignError, match="Did you mean wrenches"):
        overlay(example("four-bar"), "wrench")
    with pytest.raises(DesignError, match="already: see step 5"):
        overlay(overlay(example("four-bar"), "wrenches"), "wrenches")
    with pytest.raises(geodesign.GeoDesignError, match="no mechanism"):
        overlay(example("pole"), "wrenches")
    with pytest.raises(DesignError, match="No moving link has a mass"):
        overlay(example("four-bar", {f"links.{name}.mass": 0 for name in ("crank", "coupler", "rocker")}), "wrenches")


def test_the_conditions_read_as_equations():
    force, moment, bodies = Conditions(example("four-bar")).sections()
    assert force.rows[1] == ("mx[crank] = −0.1·m[coupler] + 0.285714·mx[coupler]", "0.05 kg·m", "−0.1 kg·m", "not met")
    assert ("No real bodies" in moment.text, bodies.title) == (True, "Real bodies that balance the force")


def test_a_mechanism_that_cannot_go_round_or_has_no_drive_is_judged_as_far_as_it_goes():
    design = ideal("equimomental")
    assert Conditions(design.revised(deleted(design, ["drive.1"])[0])).found.full.possible
    found = Conditions(example("four-bar", {"crank_length": 100, "coupler_length": 140, "rocker_length": 150})).found
    assert (found.force.possible, found.full.possible) == (True, False)
