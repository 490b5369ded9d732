import cmath

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import geodesign
from constructions import METHODS, Design, DesignError, Document, balanced, built, example, load
from constructions.files import design_from_text, design_text
from constructions.methods.balancing.comparison import compared
from geodesign.mechanism.loads import peak, rms

REFERENCE = {"added_mass": 4.5, "reach": 150, "force": 0.5, "torque": 1.2}
IDEAL = {"shape": "ideal"}


def added(design, bare):
    return sum(link.mass for link in design.mechanism.links) - sum(link.mass for link in bare.mechanism.links)


def shares(design, bare, size=rms):
    after, before = (geodesign.analyze(each.mechanism, 3601) for each in (design, bare))
    return [
        size(getattr(after, name)) / size(getattr(before, name))
        for name in ("shaking_force", "shaking_moment", "torque")
    ]


@pytest.fixture
def four_bar(cases):
    return load(cases / "crank-rocker.toml")


def test_the_reference_counterweights(four_bar):
    design = balanced(four_bar, "counterweights", IDEAL | {"reach": 100})
    weights = {w.link: w.body.mass * 0.1 for name, w in design.elements.items() if name.startswith("weights.")}
    loads = geodesign.analyze(design.mechanism, 3601)
    assert weights == pytest.approx({"crank": 0.15, "rocker": 0.4375})
    assert (peak(loads.shaking_moment), peak(loads.torque)) == pytest.approx((481.1097, 201.6198), abs=1e-4)
    assert loads.residual.force < 1e-9
    assert design.bare_mechanism.links == four_bar.mechanism.links


@pytest.mark.parametrize("case", ["offset-slider-crank", "parallelogram", "quick-return", "stephenson", "triad"])
@pytest.mark.parametrize("shape", ["ideal", "real"])
def test_any_linkage_that_allows_it_is_force_balanced(cases, case, shape):
    design = design_from_text(design_text(balanced(load(cases / f"{case}.toml"), "counterweights", {"shape": shape})))
    assert design.advice == []
    assert geodesign.analyze(design.mechanism).residual.force < 1e-9


@st.composite
def four_bars(draw):
    """Anywhere, turned, in inches, with awkward names, pins in either order and centres off the lines."""
    turn, shift = cmath.rect(1, draw(st.floats(0, 6))), complex(draw(st.floats(-9, 9)), 3)
    places = {"a b": 0, "B": cmath.rect(draw(st.floats(2, 4)), 0.7), "<C>": draw(st.floats(10, 14)) + 10j, "D": 12}
    pins = {"my crank": ["a b", "B"], "coupler": ["B", "<C>"], "rocker": ["D", "<C>"]}
    links = {
        name: {
            "points": points[:: draw(st.sampled_from([1, -1]))],
            "mass": draw(st.floats(0.2, 2)),
            "centre": [draw(st.floats(1, 6)), draw(st.floats(-2, 2))],
            "inertia": draw(st.floats(0.001, 0.02)),
        }
        for name, points in pins.items()
    }
    points = {name: [(at * turn + shift).real, (at * turn + shift).imag] for name, at in places.items()}
    drive = {"link": "my crank", "rpm": 300, "sweep": draw(st.sampled_from([360, -360]))}
    return Design(
        Document.of(
            {"units": "in", "points": points, "links": {"ground": {"points": ["a b", "D"]}} | links, "drive": drive}
        )
    )


@settings(max_examples=15)
@given(four_bars(), st.sampled_from(["", "my crank, coupler", "coupler; rocker"]), st.sampled_from(["ideal", "real"]))
def test_random_four_bars_are_force_balanced_by_the_chosen_links(bare, links, shape):
    design = balanced(bare, "counterweights", {"shape": shape, "links": links, "reach": 8})
    heavier = {
        link.name for link in design.mechanism.moving_links if link.mass > bare.mechanism.link[link.name].mass + 0.05
    }
    assert geodesign.analyze(design.mechanism).residual.force < 1e-9
    assert heavier <= set(links.replace(";", ",").split(", ") if links else ["my crank", "rocker"])


def test_a_built_linkage_is_balanced_from_the_masses_of_its_parts():
    design = balanced(built(example("watt"), {"masses": "replace"}), "counterweights")
    assert (design.machine.faults, geodesign.analyze(design.mechanism).residual.force < 1e-9) == ([], True)
    assert sum(link.mass for link in design.mechanism.moving_links) < 1.5
    assert [step.title for step in design.steps].count("Make the parts") == 1


def test_a_method_that_does_not_apply_says_why_and_names_one_that_does(four_bar):
    with pytest.raises(geodesign.GeoDesignError, match=r"on crank alone cannot do it.*One that does is \w+"):
        balanced(four_bar, "counterweights", {"links": "crank"})
    with pytest.raises(DesignError, match="Did you mean counterweights"):
        balanced(four_bar, "counterweight")
    with pytest.raises(DesignError, match="Did you mean reach"):
        balanced(four_bar, "counterweights", {"raech": 1})
    with pytest.raises(DesignError, match="shape is real or ideal"):
        balanced(four_bar, "counterweights", {"shape": "round"})


def test_the_reference_optimum(four_bar):
    design = balanced(four_bar, "optimal-counterweights", REFERENCE | IDEAL)
    assert shares(design, four_bar) == pytest.approx([0.5, 0.51197, 1.2], abs=5e-6)
    assert added(design, four_bar) == pytest.approx(4.5)
    assert design.values["weights.crank_weight"].body.inertia == 0


def test_real_discs_keep_the_limits_and_say_how_far_they_are_from_the_bound(four_bar):
    design = balanced(four_bar, "optimal-counterweights", REFERENCE)
    force, moment, torque = shares(design, four_bar)
    assert (design.machine.faults, force <= 0.5, torque <= 1.2, added(design, four_bar) <= 4.5) == (
        [],
        True,
        True,
        True,
    )
    assert 0.51197 < moment < 0.65
    assert f"They leave {moment:.1%} of the rms moment; the ideal bound is 51.2%." in design.text(design.steps[-1])


@settings(max_examples=8)
@given(four_bars(), st.sampled_from(["rms-force", "rms-moment", "peak-force", "peak-moment"]), st.randoms())
def test_no_other_weights_within_the_limits_do_better(bare, minimise, random):
    size, index = {"rms": rms, "peak": peak}[minimise.split("-")[0]], "moment" in minimise
    design = balanced(bare, "optimal-counterweights", IDEAL | {"minimise": minimise, "added_mass": 1, "reach": 4})
    best = shares(design, bare, size)[index]
    assert added(design, bare) < 1 + 1e-6
    assume(best > 0.01)
    for _ in range(4):
        # Between the optimum and any other weights, which is within the limits too.
        link, share = random.choice(["my crank", "rocker"]), 0.1
        pivot = "`a b`" if link == "my crank" else "D"
        changes = {
            ("weights", name, key): f"{1 - share}*{getattr(entry, key)}"
            for name, entry in design.document.weights.items()
            for key in ("mass", "inertia")
        }
        other = {"link": link, "place": f"polar({pivot}, 4, {random.uniform(0, 360)})", "mass": share}
        trial = design.revised(design.document.edited(changes | {("weights", "other"): other}))
        assert shares(trial, bare, size)[index] > best - 2e-4


def test_a_limit_on_the_joint_forces_holds(four_bar):
    def greatest(design):
        pins = geodesign.joint_forces(design.mechanism, geodesign.solve_motion(design.mechanism, 1441)).pins
        return max(np.abs(force).max() for force in pins.values())

    free, held = (balanced(four_bar, "optimal-counterweights", IDEAL | limit) for limit in ({}, {"joint_force": 1.1}))
    assert greatest(held) / greatest(four_bar) == pytest.approx(1.1, abs=0.005)
    assert greatest(free) / greatest(four_bar) > 1.3


def test_limits_that_cannot_be_met_name_the_one_to_relax(four_bar):
    limits = IDEAL | REFERENCE | {"added_mass": 1, "force": 0.3}
    with pytest.raises(geodesign.GeoDesignError, match=r"cannot all be met\. Relax force to") as caught:
        balanced(four_bar, "optimal-counterweights", limits)
    force = float(str(caught.value).split("force to ")[1].split(",")[0])
    assert shares(balanced(four_bar, "optimal-counterweights", limits | {"force": force}), four_bar)[0] < force + 1e-6
    with pytest.raises(geodesign.GeoDesignError, match="cannot all be met"):
        balanced(four_bar, "optimal-counterweights", limits | {"force": force - 0.003})


def test_the_trade_off_curve_passes_through_the_optimum(four_bar):
    [curve] = balanced(four_bar, "optimal-counterweights", REFERENCE | IDEAL).values["trade_off"].layers
    points = curve.points[np.isfinite(curve.points)]
    assert np.interp(0.5, points.real, points.imag) == pytest.approx(0.51197, abs=0.005)
    assert (np.diff(points.imag) < 1e-6).all()


def test_the_comparison_has_the_solvers_figures_for_every_method(four_bar):
    outcomes = {outcome.method: outcome for outcome in compared(four_bar)}
    assert list(outcomes) == ["as it is", *METHODS]
    assert outcomes["as it is"].figures[:4] == pytest.approx((2222.363, 444.0499, 0, 135.7044), rel=1e-3)
    assert outcomes["counterweights"].figures[:4] == pytest.approx((0, 481.1097, 5.875, 201.6198), rel=1e-3)
    assert outcomes["counterweights"].figures.extra_parts == {"weight": 2}
    assert all(bool(outcome.figures) != bool(outcome.reason) for outcome in outcomes.values())
