"""A message that proposes a change is tested by making the change that its words name."""

import re
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import clarabel
import pytest
import scipy.optimize

import geodesign
from constructions import Design, Document, balanced, built, example, export, load
from constructions.analysis.analysis import Analysis
from constructions.methods.balancing.recipe import Unsuited
from geodesign.balancing.balanceability import balanceability
from geodesign.mechanism.loads import peak, rms
from tests import oracles

CASES = Path(__file__).parents[2] / "cases"
IDEAL = {"shape": "ideal"}


@cache
def case(name):
    return load(CASES / f"{name}.toml")


@cache
def weighted_press():
    return balanced(case("faults/press"), "counterweights")


def loads(design):
    return geodesign.analyze(design.mechanism)


def crank(mass, centre, **build):
    link = {"points": ["O", "A"], "mass": mass, "centre": [centre, 0], "shape": "existing"}
    data = {"points": {"O": [0, 0], "A": [100, 0]}, "links": {"ground": {"points": ["O"]}, "crank": link}}
    return Design(Document.of(data | {"drive": {"link": "crank", "rpm": 300}, "build": {"balance": "force"} | build}))


def as_advised(design):
    words = " ".join(design.machine.faults)
    changes = [
        (key, size, links) for size, key, links in re.findall(r"(\d+ mm) would do, as the (\w+) of ([^.]+)", words)
    ]
    changes += re.findall(r'(\w+) = "([^"]+)" on (.+?)(?=, and |\.)', words)
    assert changes, words
    edits = {("links", link, key): value for key, value, links in changes for link in re.split(", | and ", links)}
    return design.revised(design.document.edited(edits))


@pytest.mark.parametrize(
    ("mass", "centre", "build", "cause"),
    [
        (1, 100, {"reach": 40}, "the reach is too short"),
        (0.1, 30, {"weight_thickness": 200, "reach": 30}, "the weights are too thick"),
        (0.02, 20, {"weight_thickness": 200, "reach": 5}, "the reach is too short and the weights are too thick"),
        (1, 100, {"weights": "none"}, "weights are not allowed on crank"),
    ],
)
def test_the_change_that_a_missed_goal_names_meets_it(mass, centre, build, cause):
    design = crank(mass, centre, **build)
    assert cause in design.machine.faults[0]
    better = as_advised(design)
    assert (better.advice, loads(better).residual.force < 1e-3) == ([], True)


def test_weights_that_no_order_of_the_layers_has_room_for_go_round_the_pins(tmp_path):
    design = built(case("crank-rocker"), {"balance": "force", "weight_thickness": 3, "reach": 400})
    export(design, tmp_path)
    motion = geodesign.solve_motion(design.mechanism, 73)
    assert oracles.overlaps(oracles.solids_in(tmp_path), motion)[0] == set()
    assert oracles.residual(oracles.shares_as_cut(oracles.links_as_cut(tmp_path, 2e-5), motion)[0]) < 1e-3


def test_the_change_that_a_collision_names_clears_it():
    design = built(case("faults/small-and-fast"), {"pin": 3, "width": 100})
    assert design.machine.collisions
    assert as_advised(design).machine.collisions == ()


def test_a_reach_that_is_too_short_is_named_with_one_that_works():
    press = case("faults/press")
    [fault] = balanced(press, "counterweights", {"reach": 80}).machine.faults
    reach = int(re.search(r"the reach is too short\. (\d+) mm would do", fault)[1])
    design = balanced(press, "counterweights", {"reach": reach})
    assert (reach <= 90, design.advice, loads(design).residual.force < 1e-3) == (True, [], True)


def test_the_reach_that_is_shown_is_the_one_that_is_used():
    design = weighted_press()
    [(centre, *_)] = design.machine.weights["link4"]
    assert abs(centre) * 1e3 == pytest.approx(design.document.values["reach"])


def test_a_built_press_gets_flat_weights():
    design = balanced(built(case("faults/press")), "counterweights")
    assert (design.advice, loads(design).residual.force < 1e-3) == ([], True)
    assert max(piece.height for own in design.machine.pieces.values() for piece in own if piece.shape) <= 0.06


def test_a_hopeless_fit_ends_after_little_work_and_proposes_nothing(monkeypatch):
    calls, minimize = [], scipy.optimize.minimize
    monkeypatch.setattr(scipy.optimize, "minimize", lambda *a, **k: calls.append(1) or minimize(*a, **k))
    fault, *_ = balanced(case("faults/five-bar"), "counter-inertias").machine.faults
    assert "the search found none" in fault
    assert len(calls) < 60


def test_the_links_that_are_named_can_carry_the_weights():
    with pytest.raises(Unsuited) as caught:
        balanced(case("crank-rocker"), "counterweights", {"links": "crank"})
    links = re.search(r"links=(\S+) can", str(caught.value))[1]
    assert loads(balanced(case("crank-rocker"), "counterweights", IDEAL | {"links": links})).residual.force < 1e-9


@pytest.mark.parametrize(
    ("method", "settings"),
    [
        ("torque-cam", {"stiffness": 500, "margin": 1.3}),
        ("cam-spring", {"stiffness": "200"}),
        ("non-circular-gears", {"inertia": 1e-4, "speed": "any"}),
        ("pantograph-inline", {"inertia": 0.1}),
        ("hilpert", {"k": 0}),
    ],
)
def test_a_setting_that_stops_a_method_is_given_a_value_that_does(method, settings):
    with pytest.raises(Unsuited) as caught:
        example(method, IDEAL | settings)
    name, value = re.search(r"It applies with (\w+)=(\S+)\. ", str(caught.value)).groups()
    assert name in settings
    assert example(method, IDEAL | settings | {name: value}).problems == []


@pytest.mark.parametrize(("name", "pattern"), [("stiffness", r"Make it (\d+) N/m"), ("rod_shape", "to “(.+?)”")])
def test_the_spring_or_the_rod_that_a_caution_names_ends_it(name, pattern):
    def advised(settings):
        design = balanced(
            case("offset-slider-crank"), "cam-spring", IDEAL | {"stiffness": 1000, "yoke_mass": 0} | settings
        )
        return re.findall(pattern, " ".join(each.text for each in design.advice))

    [value] = advised({})
    assert advised({name: value}) == []


def test_an_optimum_does_not_raise_the_force_unless_that_limit_is_lifted():
    press = case("faults/press")
    held, free = (loads(balanced(press, "optimal-counterweights", each)) for each in ({}, IDEAL | {"force": "none"}))
    assert peak(held.shaking_force) == pytest.approx(148, abs=1)
    assert peak(free.shaking_force) > 1.5 * peak(loads(press).shaking_force)
    assert rms(held.shaking_force) <= rms(loads(press).shaking_force)
    assert peak(held.shaking_moment) < 0.2 * peak(loads(press).shaking_moment)


def test_an_optimum_that_cancels_all_is_balanced_and_real_parts_say_that_they_cannot_reach_it():
    assert Analysis(balanced(weighted_press(), "optimal-counterweights", IDEAL)).verdict.moment_balanced
    real = balanced(weighted_press(), "optimal-counterweights")
    assert "Real parts cannot reach the optimum" in real.advice[-1].text
    assert peak(loads(real).shaking_moment) == pytest.approx(peak(loads(weighted_press()).shaking_moment))


def test_real_discs_that_stay_well_above_the_bound_say_so():
    bare = case("faults/small-and-fast")
    design = balanced(bare, "optimal-counterweights")
    left = rms(loads(design).shaking_moment) / rms(loads(bare).shaking_moment)
    assert f"They leave {left:.1%} of the rms moment; the ideal bound is 0.0%" in design.advice[0].text


@pytest.mark.parametrize(
    "limits",
    [
        {"added_mass": 1, "force": 0.3, "reach": 150},
        {"added_mass": 1, "force": 0, "reach": 150},
        {"added_mass": 0.01, "force": 0.1, "torque": 0.1, "reach": 20},
    ],
)
def test_each_limit_that_is_named_is_enough(limits):
    with pytest.raises(Unsuited) as caught:
        balanced(case("crank-rocker"), "optimal-counterweights", IDEAL | limits)
    for way in str(caught.value).split("Relax ")[1].split(" One that")[0].split(", or "):
        changes = {name: float(value) for name, value in re.findall(r"(\w+) to (\d+(?:\.\d+)?)", way)}
        assert changes
        assert balanced(case("crank-rocker"), "optimal-counterweights", IDEAL | limits | changes).problems == []


def test_a_limit_of_zero_is_met_exactly():
    design = balanced(example("quick-return"), "optimal-counterweights", IDEAL | {"force": 0, "added_mass": 100})
    assert loads(design).residual.force < 1e-9


def failing(monkeypatch, status, times):
    solver, left = clarabel.DefaultSolver, iter(range(times))
    failure = SimpleNamespace(status=status, x=[0.0] * 99, r_prim=1e-4, r_dual=1e-4, obj_val=0, obj_val_dual=0)
    broken = SimpleNamespace(solve=lambda: failure)
    monkeypatch.setattr(clarabel, "DefaultSolver", lambda *a: solver(*a) if next(left, None) is None else broken)


@pytest.mark.parametrize(
    "status", ["InsufficientProgress", "NumericalError", "MaxIterations", "Unsolved", "DualInfeasible", "AlmostSolved"]
)
def test_a_numerical_failure_is_neither_an_answer_nor_a_limit_to_relax(monkeypatch, status):
    failing(monkeypatch, status, 10**6)
    with pytest.raises(Unsuited, match=f"Clarabel ended with {status}") as caught:
        balanced(case("crank-rocker"), "optimal-counterweights", IDEAL)
    assert "Relax" not in str(caught.value)
    with pytest.raises(geodesign.NoSolution, match="numerical failure"):
        balanceability(case("crank-rocker").mechanism)


def test_a_program_that_fails_once_is_solved_another_way(monkeypatch):
    failing(monkeypatch, "InsufficientProgress", 1)
    limits = {"added_mass": 4.5, "reach": 150, "force": 0.5, "torque": 1.2}
    design = balanced(case("crank-rocker"), "optimal-counterweights", IDEAL | limits)
    assert design.values["best"].share == pytest.approx(0.51197, abs=1e-4)


def test_a_failed_linear_program_proves_nothing(monkeypatch):
    monkeypatch.setattr(scipy.optimize, "linprog", lambda *a, **k: SimpleNamespace(success=False, status=4, x=None))
    design = crank(1, 100)
    assert (design.advice, loads(design).residual.force < 1e-3) == ([], True)
