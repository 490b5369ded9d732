"""One call with the defaults gives parts that can be cut, on machines unlike the examples."""

import cmath
import math

import numpy as np
import pytest

import geodesign
from constructions import METHODS, Design, Document, balanced, export, load
from constructions.editing.inputs import with_inputs
from constructions.editing.renaming import renamed
from constructions.methods.balancing.comparison import outcome_of
from constructions.methods.balancing.recipe import Unsuited
from constructions.methods.building import built
from geodesign.balancing.counterweights.fitting import WeightLayout
from geodesign.balancing.counterweights.sites import Problem, Site, Weight
from geodesign.geometry.mass import MassProperties
from geodesign.mechanism.loads import rms

IDEAL = {"shape": "ideal"}


def slider_crank(crank, rod, offset, *bodies):
    """Lengths in mm. Each body is its mass, its inertia and perhaps its centre."""
    pin = cmath.rect(crank, 1.0)
    ends = {"throw": ["O", "A"], "conrod": ["A", "B"], "piston": ["B"]}
    links = {
        name: {"points": points, **dict(zip(("mass", "inertia", "centre"), body, strict=False))}
        for (name, points), body in zip(ends.items(), bodies, strict=True)
    }
    wrist = [pin.real + math.sqrt(rod**2 - (offset - pin.imag) ** 2), offset]
    data = {
        "format": 1,
        "points": {"O": [0, 0], "A": [pin.real, pin.imag], "B": wrist},
        "links": {"ground": {"points": ["O"]}, **links},
        "sliders": {"way": {"link": "piston", "on": "ground", "point": "B", "angle": 0}},
        "drive": {"link": "throw", "rpm": 600},
    }
    return Design(Document.of(data))


def light():
    return slider_crank(25, 90, 0, (0.04, 4e-6), (0.05, 4e-5), (0.06, 0))


def engine():
    return slider_crank(50, 180, 0, (1.2, 0.001), (0.6, 0.0025, [55, 0]), (0.8, 0))


def press():
    return slider_crank(120, 400, -45, (3, 0.008, [50, 10]), (2.5, 0.04, [170, 15]), (6, 0.01, [12, 9]))


def test_real_weights_go_further_out_unless_the_reach_was_asked_for():
    design = balanced(press(), "counterweights")
    assert design.machine.faults == []
    assert geodesign.analyze(design.mechanism).residual.force < 1e-3
    assert balanced(engine(), "counterweights", {"reach": 90}).document.build.reach == "reach"


def test_an_optimum_that_is_pure_inertia_still_gets_a_real_weight(tmp_path):
    bare = light()
    design = balanced(bare, "optimal-counterweights")
    after, before = (rms(geodesign.analyze(each.mechanism).shaking_moment) for each in (design, bare))
    assert after < 0.5 * before
    export(design, tmp_path)


def test_the_real_weights_of_a_flat_optimum_do_not_hang_on_the_last_digit():
    bodies = (0.04, 4e-6), (0.05, 4e-5), (0.06, 0)
    machines = (slider_crank(25 * (1 + digits * 3e-16), 90, 0, *bodies) for digits in (0, 5, 6))
    first, *others = (balanced(each, "optimal-counterweights").mechanism.moving_mass for each in machines)
    assert others == pytest.approx([first, first], rel=1e-4)


def test_the_last_steps_of_a_fit_do_not_shrink_a_disc_on_to_its_bolts():
    def body(weights):
        return MassProperties(*((100 * math.pi * weights[0].radius ** 2, weights[0].centre) if weights else (0, 0j)))

    site = Site("link", body, (0j,), (), 0.2, 100, 0, 0, 0.012, None, True)
    problem = Problem([site], np.array([[0.0, 1, 0, 0]]), np.array([0.85 * 100 * math.pi * 0.012**2 * 0.1]))
    layout = WeightLayout(problem, [[Weight(0.1 + 0j, 0.012)]])
    [[weight]] = layout.weights(layout._polished(layout.start))
    assert (weight.radius, weight.centre) == pytest.approx((0.012, 0.085))


def test_a_setting_that_stops_a_method_is_named():
    with pytest.raises(Unsuited, match=r"hilpert does not apply with k=0: .* is hilpert with its defaults, or else"):
        balanced(engine(), "hilpert", {"k": 0})
    with pytest.raises(Unsuited, match=r"pantograph-inline does not apply: the slider's line"):
        balanced(press(), "pantograph-inline", {"ratio": 3})


def test_the_gear_ratio_goes_by_its_symbol_too():
    motion = geodesign.solve_motion(balanced(engine(), "counter-inertias", IDEAL | {"u": 3}).mechanism, 5)
    assert motion.links["throw_wheel"].omega == pytest.approx(-3 * motion.links["throw"].omega)


@pytest.mark.parametrize("method", ["torque-cam", "non-circular-gears"])
def test_the_room_holds_cams_and_pitch_curves(method):
    outcome = outcome_of(light(), METHODS[method], {"distance": 500} if method != "torque-cam" else {})
    mechanism = outcome.design.mechanism
    rims = [cam.profile for cam in mechanism.cams] + [gears.pitch for gears in mechanism.noncircular]
    assert min(outcome.figures.room) > 0.995 * 2 * max(np.abs(rim.sample(500)).max() for rim in rims)


def test_a_crank_too_short_for_gears_gets_parallelograms():
    design = balanced(engine(), "counter-inertias")
    assert design.machine.faults == []
    assert max(geodesign.analyze(design.mechanism).residual) < 1e-3
    assert any("too short to carry real wheels" in step.text for step in design.document.steps)


def test_a_light_slider_gets_followers_that_can_be_made():
    bare = light()
    design = balanced(bare, "cam-spring")
    after, before = (geodesign.analyze(each.mechanism) for each in (design, bare))
    assert design.machine.faults == []
    assert max(after.residual.force, np.ptp(after.torque) / np.ptp(before.torque)) < 1e-3


def test_a_heavy_machine_gets_a_reach_at_which_its_discs_fit():
    design = balanced(slider_crank(200, 800, 0, (60, 0.6), (45, 3, [300, 0]), (120, 0)), "counterweights")
    assert design.machine.faults == []
    assert geodesign.analyze(design.mechanism).residual.force < 1e-3


def test_a_light_machine_gets_wheels_thick_enough_for_the_parts_that_are_added():
    design = balanced(light(), "counter-inertias")
    assert design.machine.faults == []
    assert max(geodesign.analyze(design.mechanism).residual) < 1e-3


def test_an_optimum_after_balance_shafts_is_made_real_too():
    first = balanced(load("four-bar"), "harmonic", {"orders": 1})
    second = balanced(first, "optimal-counterweights")
    before, after = (rms(geodesign.analyze(each.mechanism).shaking_moment) for each in (first, second))
    assert after < 0.95 * before
    assert f"They leave {after / before:.1%}" in second.machine.notes[0]


def test_an_optimum_that_an_exact_balance_overrides_is_said_to_be():
    design = balanced(balanced(load("four-bar"), "counterweights"), "optimal-counterweights")
    assert "not to the optimum" in design.machine.cautions[0]


def test_a_torque_that_real_parts_do_not_keep_level_is_warned_of():
    design = balanced(balanced(engine(), "pantograph-slider-crank"), "torque-cam", IDEAL)
    design = design.revised(with_inputs(design.document, {"shape": "real"}))
    assert "of the torque's variation is left" in design.machine.cautions[0]
    assert balanced(engine(), "torque-cam").machine.cautions == ()


def ripple(design):
    return np.ptp(geodesign.analyze(design.mechanism).torque)


@pytest.mark.parametrize(("method", "gravity"), [("pantograph-slider-crank", [0, 0]), ("hilpert", [0, -9.81])])
def test_a_torque_cam_is_cut_for_the_real_parts_of_an_earlier_method(method, gravity):
    before = balanced(Design(engine().document.edited({("gravity",): gravity})), method)
    design = balanced(before, "torque-cam")
    assert [each for each in design.advice if "moved apart" not in each.text] == []
    assert ripple(design) < 1e-3 * ripple(before)
    assert ripple(design.revised(with_inputs(design.document, IDEAL))) < 1e-6 * ripple(before)
    heavier = design.revised(with_inputs(design.document, {"links.piston.mass": 0.81}))
    assert ripple(heavier) < 1e-3 * ripple(before)


def small_four_bar():
    bodies = {
        "crank": (["A", "B"], 0.03, 4e-6),
        "coupler": (["B", "C"], 0.06, 6e-5),
        "rocker": (["D", "C"], 0.05, 3.5e-5),
    }
    links = {name: dict(zip(("points", "mass", "inertia"), body, strict=True)) for name, body in bodies.items()}
    data = {
        "format": 1,
        "points": {"A": [0, 0], "B": [-10, 28], "C": [76, 78], "D": [95, 0]},
        "links": {"ground": {"points": ["A", "D"]}, **links},
        "drive": {"link": "crank", "rpm": 1200},
    }
    return Design(Document.of(data))


def test_a_pantograph_heavier_than_the_machine_is_balanced_too():
    design = balanced(small_four_bar(), "hilpert")
    assert design.machine.faults == []
    assert geodesign.analyze(design.mechanism).residual.force < 1e-3
    assert design.machine.weights["carrier"]


def test_a_method_starts_from_the_masses_of_built_links():
    made = built(load("four-bar"))
    design = balanced(made, "counterweights")
    for name in ("crank", "coupler", "rocker"):
        assert design.links[name].link.mass == pytest.approx(made.mechanism.link[name].mass)
    assert geodesign.analyze(design.mechanism).residual.force < 1e-9


def test_an_idler_loop_on_a_small_machine_gets_its_weights_nearer_in():
    design = balanced(small_four_bar(), "idler-loop")
    assert design.machine.faults == []
    assert max(geodesign.analyze(design.mechanism).residual) < 1e-3


def test_a_cable_can_run_on_the_side_that_balance_shafts_leave_free():
    design = balanced(balanced(press(), "harmonic"), "cable", {"side": "near"})
    assert design.machine.faults == []
    assert design.values["W"].imag > design.values["B"].imag
    assert geodesign.analyze(design.mechanism).residual.force < 1e-3


def test_a_pivot_that_carries_a_forward_weight_is_called_by_its_own_name():
    design = balanced(Design(renamed(engine(), "O", "main bearing")[0]), "harmonic", IDEAL)
    texts = " ".join(map(design.text, design.steps))
    assert ("about main bearing" in texts, "`" in texts) == (True, False)


def drawn_four_bar():
    """With the masses that the Link tool gives."""
    pins = {"crank": "A, B", "coupler": "B, C", "rocker": "D, C"}
    links = {
        name: {"points": own.split(", "), "mass": f"bar_mass([{own}])", "inertia": f"bar_inertia([{own}])"}
        for name, own in pins.items()
    }
    points = {"A": [0, 0], "B": [32, 24.4], "C": [127.1, 110.2], "D": [123.6, 0]}
    return Design(
        small_four_bar().document.edited({("points",): points, ("links",): {"ground": {"points": ["A", "D"]}, **links}})
    )


def test_a_short_crank_gets_counter_rotating_wheels_that_can_be_made():
    design = balanced(engine(), "crcm")
    assert design.machine.faults == []
    assert max(geodesign.analyze(design.mechanism).residual) < 1e-3


@pytest.mark.parametrize("machine", [drawn_four_bar, small_four_bar])
def test_a_wheel_that_meets_an_existing_pin_wherever_the_links_lie_is_a_fault(machine):
    """Under the rocker the crank's wheel meets that one's pivot, and over it the pin that joins it to the coupler."""
    [fault] = balanced(machine(), "crcm").machine.faults
    assert "the pin at D of ground hits" in fault


def test_wheels_that_have_room_keep_the_usual_ratio():
    design = balanced(press(), "crcm")
    assert (design.document.values["ratio"], design.machine.faults) == (4, [])


def test_a_ratio_that_was_asked_for_stays_though_the_wheels_are_large():
    motion = geodesign.solve_motion(balanced(engine(), "crcm", {"ratio": 5}).mechanism, 5)
    assert motion.links["throw_wheel"].omega == pytest.approx(-5 * motion.links["throw"].omega)


@pytest.mark.parametrize("method", ["harmonic", "optimal-counterweights"])
def test_a_torque_cam_keeps_what_a_partial_balance_has_won(method):
    before = balanced(engine(), method)
    design = balanced(before, "torque-cam")
    after, earlier = (geodesign.analyze(each.mechanism) for each in (design, before))
    assert design.advice == []
    assert ripple(design) < 1e-3 * ripple(before)
    assert rms(after.shaking_force) == pytest.approx(rms(earlier.shaking_force), rel=0.05)
