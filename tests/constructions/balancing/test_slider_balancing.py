"""Balance shafts, the offset axis, the pantographs and the cable, as the general solver judges them."""

import cmath
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import constructions
from constructions.analysis.analysis import Analysis
from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.inputs import with_inputs
from constructions.errors import DesignError
from constructions.methods.balancing.recipe import Unsuited
from constructions.methods.building import built
from geodesign import GeoDesignError, analyze
from geodesign.mechanism.loads import accelerating, peak, rms

IDEAL = {"shape": "ideal"}
METHODS = ("harmonic", "offset-axis", "pantograph-slider-crank", "pantograph-inline", "hilpert", "cable")
few = settings(max_examples=12)


def loads(design, positions=721):
    return analyze(design.mechanism, positions)


def left_of(design, order):
    """The force and the moment of one order in the solver's loads, as residuals."""
    found = loads(design)
    turn = np.exp(2j * math.pi * order * np.arange(720) / 720)
    force = sum(abs(np.mean(found.shaking_force[:-1] * way)) for way in (turn, 1 / turn))
    return force / found.shares[0], 2 * abs(np.mean(found.shaking_moment[:-1] * turn)) / found.shares[1]


def unbalance(design, link):
    own = design.mechanism.link[link]
    return own.mass * abs(own.centre)


def changed(design, **inputs):
    return Design(with_inputs(design.document, inputs))


@st.composite
def machines(draw, kind):
    """Anywhere, any way round, in any unit, with awkward names and centres off the lines."""

    def number(low, high):
        return low + (high - low) * draw(st.integers(0, 1000)) / 1000

    unit, factor = draw(st.sampled_from([("mm", 1e3), ("m", 1.0), ("in", 1 / 0.0254)]))
    origin, axis = complex(number(-0.5, 0.5), number(-0.5, 0.5)), cmath.rect(1, number(0, 6))
    crank, side = number(0.06, 0.2), draw(st.sampled_from([1, -1]))
    pin, rod = cmath.rect(crank, number(0, 6)), crank * number(1.7, 4)
    points = {"main pivot": 0j, "W": pin}
    links = {"ground": ["main pivot"], "crank <1>": ["main pivot", "W"], "copy": ["W", "C"]}
    data = {}
    if kind == "four-bar":
        rod, rocker, ground = (crank * number(*span) for span in ((3, 3.6), (2.4, 3), (2.6, 3.2)))
        span = ground - pin
        turn = math.acos((rod**2 + abs(span) ** 2 - rocker**2) / (2 * rod * abs(span)))
        points |= {"C": pin + cmath.rect(rod, cmath.phase(span) + side * turn), "k": ground + 0j}
        links |= {"ground": ["main pivot", "k"], "shaft": ["k", "C"]}
    else:
        offset = 0 if kind == "in-line" else crank * number(-0.4, 0.4)
        points["C"] = complex(pin.real + side * math.sqrt(rod**2 - (offset - pin.imag) ** 2), offset)
        links["the ram"] = ["C"]
        data["sliders"] = {"way": {"link": "the ram", "point": "C", "angle": math.degrees(cmath.phase(axis))}}
    entries = {}
    for name, held in links.items():
        entries[name] = {"points": held[:: draw(st.sampled_from([1, -1]))]}
        if name != "ground":
            length, mass = abs(points[held[-1]] - points[held[0]]) or 0.05, number(0.3, 4)
            centre = [length * factor * number(0.2, 0.8), length * factor * number(-0.2, 0.2)]
            entries[name] |= {"mass": mass, "centre": centre, "inertia": mass * length**2 * number(0.03, 0.2)}
    placed = {name: (origin + axis * at) * factor for name, at in points.items()}
    drive = {"link": "crank <1>", "rpm": number(60, 1500), "sweep": draw(st.sampled_from([360, -360]))}
    data |= {"points": {name: [at.real, at.imag] for name, at in placed.items()}, "links": entries, "drive": [drive]}
    return Design(Document.of({"format": 1, "units": unit} | data))


any_machine = st.sampled_from(["four-bar", "offset", "in-line"]).flatmap(machines)


def test_the_inline_four_has_the_reference_spectrum_and_shafts():
    design = constructions.example("harmonic", IDEAL)
    forces = [design.graph.value_of(f"order(spectrum, {order}).force").value for order in (1, 2, 4)]
    assert forces == pytest.approx([0, 2727.4217, 64.2899], abs=5e-5)
    assert [unbalance(design, link) for link in ("shaft_Q2", "shaft_S2")] == pytest.approx([0.00345432] * 2, abs=5e-9)
    speeds = [float(np.mean(loads(design).motion.state.turns[link].omega)) for link in ("shaft_Q2", "shaft_S2")]
    assert speeds == pytest.approx([-200 * math.pi, 200 * math.pi])
    assert peak(loads(design).shaking_force) == pytest.approx(64.2899, rel=0.03)


def test_oldham_couplings_cancel_the_second_order_with_nothing_turning_faster_than_the_crank():
    design = constructions.example("harmonic", IDEAL | {"balancer": "oldham"})
    assert max(left_of(design, 2)) < 1e-9
    assert max(peak(turn.omega + np.zeros(1)) for turn in loads(design).motion.state.turns.values()) == pytest.approx(
        100 * math.pi
    )


@few
@given(any_machine, st.sets(st.integers(1, 4), min_size=1, max_size=3))
def test_shafts_cancel_the_chosen_orders_and_no_others(machine, orders):
    design = constructions.balanced(machine, "harmonic", IDEAL | {"orders": ",".join(map(str, orders))})
    for order in range(1, 6):
        if order in orders:
            assert max(left_of(design, order)) < 1e-9
        else:
            before, after = (left_of(each, order)[0] * loads(each).shares[0] for each in (machine, design))
            assert after == pytest.approx(before, abs=1e-6)


@few
@given(any_machine)
def test_oldham_couplings_cancel_the_second_order_of_any_machine(machine):
    design = constructions.balanced(machine, "harmonic", IDEAL | {"orders": 2, "balancer": "oldham"})
    assert max(left_of(design, 2)) < 1e-9


def test_the_other_shaft_follows_a_dragged_one_and_a_changed_machine():
    design = changed(constructions.example("harmonic", IDEAL), Q2="70,-90", throw=50, piston_mass=0.7)
    assert design.values["S2"] == pytest.approx(-0.07 - 0.09j)
    assert max(left_of(design, 2)) < 1e-9


def test_shafts_cancel_the_moment_of_a_machine_that_has_no_force(cases):
    weighted = constructions.balanced(constructions.load(cases / "crank-rocker.toml"), "counterweights", IDEAL)
    design = constructions.balanced(weighted, "harmonic", IDEAL | {"orders": "1 2"})
    assert min(left_of(weighted, 1)[1], left_of(weighted, 2)[1]) > 0.01
    assert max(loads(design).residual.force, left_of(design, 1)[1], left_of(design, 2)[1]) < 1e-9


def test_the_belt_pantograph_meets_the_reference():
    design = constructions.example("pantograph-slider-crank", IDEAL | {"k": 2, "inertia": 0.03})
    bare = analyze(design.bare_mechanism, 3601)
    assert (peak(bare.shaking_force), peak(bare.shaking_moment)) == pytest.approx((1017.191, 40.91344), rel=5e-7)
    assert design.mechanism.link["copy"].mass == pytest.approx(11.2)
    assert design.values["weights.crank_weight"].body.moment_about(0j) == pytest.approx(
        -cmath.rect(0.42, math.radians(50))
    )
    assert rms(loads(design, 3601).shaking_moment) == pytest.approx(34.83951, abs=5e-6)


@pytest.mark.parametrize("chained", [False, True])
def test_the_offset_axis_meets_the_reference(chained):
    asked = IDEAL | {"k": 2, "inertia": 0.03}
    design = constructions.example("pantograph-slider-crank" if chained else "offset-axis", asked)
    design = constructions.balanced(design, "offset-axis", IDEAL) if chained else design
    assert design.values["S"] == pytest.approx(-0.04362734 + 0.2j, abs=5e-9)
    assert (unbalance(design, "shaft"), design.mechanism.link["crank"].mass) == pytest.approx((0.42, 2))
    assert rms(loads(design, 3601).shaking_moment) == pytest.approx(22.43197, abs=5e-6)


def test_the_gear_pantograph_meets_the_reference():
    design = constructions.example("pantograph-inline", IDEAL | {"ratio": 2, "inertia": 0.2})
    copy, gear = (design.mechanism.link[name] for name in ("copy", "middle_gear"))
    assert (copy.mass, abs(copy.centre), gear.inertia) == pytest.approx((6.7, 0.250746, 0.0438769), rel=2e-6)
    assert Analysis(design).verdict.headline == "Balanced at constant speed only"


@few
@given(machines("offset"), st.sampled_from([0.5, 1, 2, 3.7]))
def test_the_belt_pantograph_cancels_the_force_at_any_speed(machine, k):
    found = loads(constructions.balanced(machine, "pantograph-slider-crank", IDEAL | {"k": k}))
    assert accelerating(found).residual.force < 1e-9 < 1e-3 < found.residual.moment


@few
@given(machines("in-line"), st.sampled_from([0.5, 1, 2]))
def test_the_gear_pantograph_cancels_both_at_constant_speed_only(machine, ratio):
    found = loads(constructions.balanced(machine, "pantograph-inline", IDEAL | {"ratio": ratio}))
    assert max(found.residual) < 1e-9 < 1e-4 < accelerating(found).residual.moment


@few
@given(any_machine, st.sampled_from(["pantograph", "counterweights"]))
def test_the_offset_axis_leaves_no_force_and_no_first_order_of_the_moment(machine, force):
    design = constructions.balanced(machine, "offset-axis", IDEAL | {"force": force})
    assert max(loads(design).residual.force, left_of(design, 1)[1]) < 1e-9


@few
@given(any_machine, st.sampled_from([0.7, 1, 2]))
def test_hilperts_pantograph_cancels_the_force_at_any_speed(machine, k):
    design = constructions.balanced(machine, "hilpert", IDEAL | {"k": k})
    assert accelerating(loads(design)).residual.force < 1e-9 < 1e-3 < loads(design).residual.moment
    assert design.values["S"] == pytest.approx(
        sum(link.mass * machine.mechanism.frames[link.name].place(link.centre) for link in machine.mechanism.links)
        / sum(link.mass for link in machine.mechanism.links)
    )


@few
@given(machines("offset"))
def test_a_mass_on_a_cable_cancels_the_force_at_any_speed(machine):
    design = constructions.balanced(machine, "cable", IDEAL)
    assert accelerating(loads(design)).residual.force < 1e-9 < 1e-3 < loads(design).residual.moment
    assert not [warning for warning in Analysis(design).warnings if "clamp" in warning]


def test_the_cables_mass_is_the_sliding_share_and_pistons_that_move_alike_share_one(cases):
    press = constructions.balanced(constructions.load(cases / "offset-slider-crank.toml"), "cable", IDEAL)
    assert press.mechanism.link["counter_mass"].mass == pytest.approx(4 + 3 / 2)
    engine = constructions.balanced(constructions.load("inline-four"), "cable", IDEAL)
    assert [engine.mechanism.link[cable.links[1]].mass for cable in engine.mechanism.cables] == pytest.approx([1, 1])
    assert loads(engine).residual.force < 1e-9


@pytest.mark.parametrize("method", METHODS[1:])
def test_an_example_stays_balanced_when_its_lengths_change(method):
    design = constructions.example(method, IDEAL)
    assert loads(changed(design, crank_length=design.document.values["crank_length"] * 0.93)).residual.force < 1e-9


REAL = [
    *((method, "", {}) for method in METHODS),
    ("harmonic", "", {"orders": "2,4"}),
    ("harmonic", "", {"balancer": "oldham"}),
    *(("harmonic", case, {}) for case in ("crank-rocker", "offset-slider-crank", "quick-return", "parallelogram")),
    *(("offset-axis", case, {}) for case in ("crank-rocker", "offset-slider-crank")),
    *((method, "offset-slider-crank", {}) for method in ("pantograph-slider-crank", "hilpert")),
    ("cable", "inline-four", {}),
]


@pytest.mark.parametrize(("method", "case", "asked"), REAL)
def test_real_parts_reach_the_same_as_cut(cases, method, case, asked):
    source = case if case == "inline-four" else cases / f"{case}.toml"
    design = (
        constructions.balanced(constructions.load(source), method, asked)
        if case
        else constructions.example(method, asked)
    )
    assert design.machine.faults == []
    force, moment = loads(design).residual
    if method == "harmonic":
        orders = [int(name[5:]) for name in design.document.objects if name.startswith("order")]
        force, moment = np.max([left_of(design, order) for order in orders], axis=0)
    assert force < 1e-3
    assert method not in ("harmonic", "pantograph-inline") or moment < 1e-3
    assert method != "offset-axis" or left_of(design, 1)[1] < 1e-3


@pytest.mark.parametrize("first", ["counterweights", "parts"])
def test_real_shafts_cancel_the_orders_of_real_parts_that_were_there_before(first):
    bare = constructions.load("four-bar")
    machine = built(bare, {"masses": "replace"}) if first == "parts" else constructions.balanced(bare, first)
    design = constructions.balanced(machine, "harmonic", {"orders": "1,2"})
    assert design.machine.faults == []
    assert max(*left_of(design, 1), *left_of(design, 2)) < 1e-3


@pytest.mark.parametrize(
    ("source", "method", "asked", "words"),
    [
        ("four-bar", "pantograph-slider-crank", {}, "for a slider-crank"),
        ("four-bar", "cable", {}, "slider on the ground"),
        ("slider-crank", "pantograph-inline", {}, "misses it by 100 mm"),
        ("watt", "hilpert", {}, "four-bar or a slider-crank"),
        ("inline-four", "harmonic", {"orders": "1,3"}, "nothing of order 1 or 3; its largest is 2"),
        ("slider-crank", "pantograph-slider-crank", {"k": -1}, "k must be above zero"),
        ("slider-crank", "hilpert", {"k": 0}, "k must be above zero"),
        ("slider-crank", "cable", {"radius": 0}, "radius above zero"),
    ],
)
def test_a_method_that_does_not_apply_says_why_and_names_another(source, method, asked, words):
    with pytest.raises(Unsuited, match=f"{words}.* One that does is"):
        constructions.balanced(constructions.load(source), method, asked)


@pytest.mark.parametrize("orders", ["two", "0", "-1", "1.5", "13", "nan", "1,2,3,4,5,6,7"])
def test_bad_orders_are_named(orders):
    with pytest.raises(DesignError, match="orders"):
        constructions.example("harmonic", {"orders": orders})


def test_too_little_inertia_in_the_copy_says_what_to_do():
    with pytest.raises(GeoDesignError, match="Give the copy more inertia"):
        constructions.example("pantograph-inline", IDEAL | {"inertia": 0.1})
