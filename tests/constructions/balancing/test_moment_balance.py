"""The methods that cancel the moment too. Only the general solver says whether they have."""

import cmath
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import constructions
import geodesign
from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.inputs import with_inputs
from constructions.files import design_from_text
from constructions.methods.balancing.recipe import Unsuited
from geodesign.mechanism.loads import accelerating, peak

few = settings(max_examples=5)
FACTORS = {"mm": 1e-3, "m": 1.0, "in": 0.0254}
ODD = {"A": "main pivot", "B": "W", "C": "{C}", "D": "E", "crank": "the <crank>", "coupler": "k", "rocker": "ratio"}


def between(low, high):
    return st.integers(0, 997).map(lambda n: low + (high - low) * n / 997)


@st.composite
def placed(draw, points, links, drives, sliders=()):
    """The machine anywhere, either way up, in any unit, with awkward names and with centres off the links' lines."""
    turn, shift = cmath.rect(1, draw(between(0, math.tau))), complex(draw(between(-1, 1)), draw(between(-1, 1)))
    flipped, units = draw(st.booleans()), draw(st.sampled_from(list(FACTORS)))
    names, unit = ODD if draw(st.booleans()) else {}, FACTORS[units]

    def called(name):
        return names.get(name, name)

    def pair(point):
        return [point.real / unit, point.imag / unit]

    def link(name, pins):
        entry = {"points": [called(pin) for pin in (pins[::-1] if draw(st.booleans()) else pins)]}
        length = abs(points[pins[-1]] - points[pins[0]]) or 0.05
        mass, centre = draw(between(0.5, 4)), length * complex(draw(between(0.1, 0.9)), draw(between(-0.2, 0.2)))
        body = {"mass": mass, "centre": pair(centre), "inertia": mass * (length * draw(between(0.15, 0.7))) ** 2}
        return entry if name == "ground" else entry | body

    return Design(
        Document.of(
            {
                "units": units,
                "points": {
                    called(n): pair(shift + turn * (p.conjugate() if flipped else p)) for n, p in points.items()
                },
                "links": {called(name): link(name, pins) for name, pins in links.items()},
                "sliders": {
                    name: {"link": name, "point": called(pin), "angle": math.degrees(cmath.phase(turn))}
                    for name, pin in sliders
                },
                "drive": [each | {key: called(each[key]) for key in ("link", "on") if key in each} for each in drives],
            }
        )
    )


def turning(draw):
    return [{"link": "crank", "rpm": 300, "sweep": draw(st.sampled_from([360, -360]))}]


@st.composite
def four_bars(draw):
    crank, coupler, rocker = draw(between(0.06, 0.11)), draw(between(0.28, 0.36)), draw(between(0.22, 0.3))
    B = cmath.rect(crank, draw(between(0, math.tau)))
    span = abs(0.3 - B)
    along = (coupler**2 - rocker**2 + span**2) / (2 * span)
    C = B + (0.3 - B) / span * complex(along, math.sqrt(coupler**2 - along**2))
    links = {"ground": "AD", "crank": "AB", "coupler": "BC", "rocker": "DC"}
    return draw(placed({"A": 0j, "B": B, "C": C, "D": 0.3 + 0j}, links, turning(draw)))


@st.composite
def slider_cranks(draw):
    crank, rod, offset = draw(between(0.08, 0.12)), draw(between(0.3, 0.45)), draw(between(-0.04, 0.04))
    B = cmath.rect(crank, draw(between(0, math.tau)))
    C = complex(B.real + math.sqrt(rod**2 - (offset - B.imag) ** 2), offset)
    links = {"ground": "A", "crank": "AB", "coupler": "BC", "ram": "C"}
    return draw(placed({"A": 0j, "B": B, "C": C}, links, turning(draw), [("ram", "C")]))


@st.composite
def open_chains(draw):
    names, points = ["crank", "coupler", "rocker"][: draw(st.integers(1, 3))], {"A": 0j}
    links, drives = {"ground": "A"}, []
    for name, before, (first, second) in zip(names, ["ground", *names], ["AB", "BC", "CD"], strict=False):
        points[second] = points[first] + cmath.rect(draw(between(0.2, 0.35)), draw(between(0, math.tau)))
        links[name] = first + second
        sweep, law = (
            draw(between(20, 110)) * draw(st.sampled_from([1, -1])),
            draw(st.sampled_from(["cycloidal", "3-4-5"])),
        )
        drives.append({"link": name, "on": before, "sweep": sweep, "duration": 1, "law": law})
    return draw(placed(points, links, drives))


def ideal(design, method, **chosen):
    return constructions.balanced(design, method, {"shape": "ideal", **chosen})


def left(design):
    """The worst residual, at the drive's own speed and speeding up."""
    loads = geodesign.analyze(design.mechanism)
    return max(*loads.residual, *accelerating(loads).residual)


def assert_same_motion(before, after):
    first, second = (geodesign.solve_motion(design.mechanism, 25) for design in (before, after))
    for point in before.mechanism.holders:
        assert second.points[point].position == pytest.approx(first.points[point].position, abs=1e-9)


@pytest.fixture(scope="module")
def four_bar(cases):
    return constructions.load(cases / "crank-rocker.toml")


@pytest.fixture(scope="module")
def slider(cases):
    return constructions.load(cases / "offset-slider-crank.toml")


ANY_LINKAGE = [
    ("counter-inertias", {}),
    ("counter-inertias", {"wheels": "planetary", "ratio": 2.5}),
    ("counter-inertias", {"couplers": "weight"}),
    ("crcm", {"ratio": 3}),
    ("duplicate", {}),
]
FOUR_BAR_ONLY = [
    ("added-dyad", {}),
    ("added-dyad", {"dyad": "slider"}),
    ("pantograph-four-bar", {}),
    ("pantograph-four-bar", {"by": "parallelogram", "k": 1.5}),
]
LOOP = ("idler-loop", {})


@pytest.mark.parametrize(("method", "chosen"), [*ANY_LINKAGE, LOOP, *FOUR_BAR_ONLY])
@few
@given(four_bars())
def test_any_four_bar_is_left_with_no_force_and_no_moment(method, chosen, design):
    assert left(design) > 0.1
    result = ideal(design, method, **chosen)
    assert left(result) < 1e-9
    assert_same_motion(design, result)


@pytest.mark.parametrize(("method", "chosen"), [*ANY_LINKAGE, LOOP])
@few
@given(slider_cranks())
def test_any_slider_crank_is_left_with_no_force_and_no_moment(method, chosen, design):
    assert left(ideal(design, method, **chosen)) < 1e-9


@pytest.mark.parametrize(("method", "chosen"), [*ANY_LINKAGE[:2], *ANY_LINKAGE[3:], LOOP])
@few
@given(open_chains())
def test_any_open_chain_is_left_with_no_force_and_no_moment(method, chosen, design):
    if method != "idler-loop" or len(design.mechanism.drives) > 1:
        assert left(ideal(design, method, **chosen)) < 1e-9


@pytest.mark.parametrize("method", ["counter-inertias", "crcm", "idler-loop", "duplicate"])
@pytest.mark.parametrize("machine", ["quick-return", "watt", "stephenson"])
def test_longer_linkages_are_balanced_too(machine, method):
    assert left(ideal(constructions.load(machine), method)) < 1e-9


def test_the_wheels_have_the_reference_inertias(four_bar):
    mechanism = ideal(four_bar, "counter-inertias", ratio=2, reach=100).mechanism
    turns = geodesign.solve_motion(mechanism, 37).steady.turns
    for link, K in (("crank", 0.0295), ("coupler", -0.03125), ("rocker", 0.139687)):
        assert mechanism.link[f"{link}_wheel"].inertia == pytest.approx(abs(K) / 2, abs=3e-7)
        assert turns[f"{link}_wheel"].omega == pytest.approx(-math.copysign(2, K) * turns[link].omega)


def test_a_coupler_that_is_two_point_masses_gets_no_wheel(four_bar):
    design = Design(four_bar.document.edited({("links", "coupler", "inertia"): 2 * 0.175**2}))
    result = ideal(design, "counter-inertias")
    assert {link for link in result.links if link not in design.links} == {"crank_wheel", "rocker_wheel"}
    assert left(result) < 1e-9


def test_one_link_gets_the_counter_mass_of_the_formula():
    design = design_from_text(
        "[points]\nO = [0, 0]\nA = [200, 0]\n[links.ground]\npoints = ['O']\n[drive]\nlink = 'arm'\nrpm = 60\n"
        "[links.arm]\npoints = ['O', 'A']\nmass = 2\ncentre = [120, 0]\ninertia = 0.01"
    )
    mechanism = ideal(design, "crcm", reach=80, ratio=5).mechanism
    wheel = mechanism.link["arm_wheel"]
    assert (wheel.mass, mechanism.points[wheel.points[0]]) == pytest.approx((3, -0.08))
    assert wheel.inertia == pytest.approx((0.01 + 2 * 0.12**2 + 3 * 0.08**2) / 5)


def test_the_idler_shaft_and_the_crank_get_the_mass_moments_of_the_formula(four_bar):
    links = ideal(four_bar, "idler-loop", shaft="counterweight").mechanism.link
    assert links["crank"].mass * links["crank"].centre - 1 * 0.05 == pytest.approx(-3.25 * 0.1)
    assert links["coupler_shaft"].mass * abs(links["coupler_shaft"].centre) == pytest.approx(1.75 * 0.35)
    assert links["rocker"].mass == 1.5


@few
@given(four_bars())
def test_a_counterweight_on_the_idler_shaft_cancels_only_the_force(design):
    force, moment = geodesign.analyze(ideal(design, "idler-loop", shaft="counterweight").mechanism).residual
    assert force < 1e-9 < 0.01 < moment


@pytest.mark.parametrize("chosen", [{}, {"by": "parallelogram", "side": "crank"}])
def test_the_pantographs_link_has_the_reference_mass_and_centre(four_bar, chosen):
    mechanism = (result := ideal(four_bar, "pantograph-four-bar", k=2, **chosen)).mechanism
    copy = mechanism.link["copy"]
    assert (copy.mass, abs(copy.centre)) == pytest.approx((6.5, 0.0942308), abs=5e-8)
    assert mechanism.points[copy.points[0]] == pytest.approx(-0.05)
    assert left(result) < 1e-9


@few
@given(four_bars())
def test_without_a_wheel_on_the_crank_a_dyad_balances_at_constant_speed_only(design):
    loads = geodesign.analyze(ideal(design, "added-dyad", speed="constant").mechanism)
    assert not loads.mechanism.gears
    assert max(loads.residual) < 1e-9 < 1e-3 < accelerating(loads).residual.moment


@few
@given(slider_cranks())
def test_a_dyad_on_a_slider_leaves_a_little_force_and_less_on_a_longer_lever(design):
    result = ideal(design, "added-dyad")
    longer = Design(with_inputs(result.document, {"lever_length": 10 * result.document.values["lever_length"]}))
    bare, some, less = (peak(geodesign.analyze(each.mechanism).shaking_force) for each in (design, result, longer))
    assert 1e-3 * bare < some < 0.2 * bare
    assert less < some / 8


@few
@given(st.one_of(four_bars(), slider_cranks(), open_chains()))
def test_a_turned_copy_cancels_the_force_and_doubles_the_couple(design):
    result = ideal(design, "duplicate", copies="turned")
    bare, loads = (geodesign.analyze(each.mechanism) for each in (design, result))
    couple = bare.shaking_moment - (result.values["S"].conjugate() * bare.shaking_force).imag
    assert loads.residual.force < 1e-9
    assert loads.shaking_moment == pytest.approx(2 * couple, abs=1e-9 * peak(couple))


@few
@given(st.one_of(four_bars(), slider_cranks(), open_chains()))
def test_a_mirrored_copy_leaves_twice_the_force_along_the_mirror_and_nothing_else(design):
    result = ideal(design, "duplicate", copies="mirrored")
    bare, loads = (geodesign.analyze(each.mechanism) for each in (design, result))
    mirror, tiny = result.values["mirror"], 1e-9 * peak(bare.shaking_force)
    along = (bare.shaking_force / mirror.direction).real
    assert loads.shaking_force / mirror.direction == pytest.approx(2 * along, abs=tiny)
    assert loads.shaking_moment == pytest.approx((mirror.point.conjugate() * loads.shaking_force).imag, abs=tiny)


@pytest.mark.parametrize("driven", ["gears", "motors"])
def test_copies_have_the_machines_gears_belts_racks_and_slots(cases, driven):
    design = constructions.load(cases.parent / "formats/1/every-element.toml")
    assert left(ideal(design, "duplicate", driven=driven)) < 1e-9


@pytest.mark.parametrize("first", ["cable", "cam-spring", "non-circular-gears"])
def test_copies_have_the_machines_cables_cams_and_non_circular_gears(slider, first):
    assert left(ideal(ideal(slider, first), "duplicate")) < 1e-9


def test_a_dyad_finishes_what_counterweights_began(four_bar):
    assert left(ideal(ideal(four_bar, "counterweights"), "added-dyad")) < 1e-9


def test_real_wheels_take_the_place_of_real_counterweights(four_bar):
    result = constructions.balanced(constructions.balanced(four_bar, "counterweights"), "crcm")
    assert result.machine.faults == []
    assert left(result) < 1e-3


def test_a_curved_slot_is_mirrored():
    design = design_from_text(
        "[points]\nO = [0, 0]\nA = [50, 0]\nB = [250, 40]\n[links.ground]\npoints = ['O']\n"
        "[links.crank]\npoints = ['O', 'A']\nmass = 1\n[links.rod]\npoints = ['A', 'B']\nmass = 1\ninertia = 0.01\n"
        "[slots.track]\nlink = 'rod'\npoint = 'B'\npath = 'spline([[100, 0], [180, 30], B, [330, 20]])'\n"
        "[drive]\nlink = 'crank'\nrpm = 60"
    )
    assert left(ideal(design, "duplicate")) < 1e-9


def test_geared_copies_load_the_one_motor(four_bar):
    bare, loads = (geodesign.analyze(each.mechanism) for each in (four_bar, ideal(four_bar, "duplicate")))
    assert loads.torque == pytest.approx(4 * bare.torque)


@pytest.mark.parametrize(("method", "chosen"), [*ANY_LINKAGE, LOOP, *FOUR_BAR_ONLY])
def test_the_balance_follows_the_machines_dimensions_and_masses(method, chosen):
    document = ideal(constructions.load("four-bar"), method, **chosen).document
    document = with_inputs(document, {"crank_length": 90, "coupler_length": 340})
    changes = {("links", "coupler", "centre"): [160, 10], ("links", "rocker", "mass"): 1.3}
    assert left(Design(document.edited(changes))) < 1e-9


def test_a_wheel_that_would_have_to_turn_the_other_way_says_so(four_bar):
    document = ideal(four_bar, "counter-inertias").document.edited({("links", "coupler", "inertia"): 0.1})
    assert "changed its sign" in Design(document).problems[0].reason


@pytest.mark.parametrize("first", ["counterweights", "duplicate"])
@pytest.mark.parametrize("second", ["counter-inertias", "crcm", "idler-loop", "duplicate"])
def test_a_method_finishes_what_another_began(four_bar, first, second):
    half = ideal(four_bar, first, **({"copies": "turned"} if first == "duplicate" else {}))
    assert left(ideal(half, second)) < 1e-9


@pytest.mark.parametrize(
    ("machine", "method", "chosen", "words"),
    [
        ("watt", "added-dyad", {}, "for a four-bar"),
        ("slider-crank", "pantograph-four-bar", {}, "for a four-bar"),
        ("four-bar", "counter-inertias", {"ratio": 0}, "ratio above zero"),
        ("four-bar", "crcm", {"reach": -5}, "reach above zero"),
        ("four-bar", "pantograph-four-bar", {"k": 0}, "k must be above zero"),
        ("slider-crank", "added-dyad", {"k": -1}, "k must be above zero"),
    ],
)
def test_a_method_that_does_not_apply_says_why(machine, method, chosen, words):
    with pytest.raises(Unsuited, match=f"{words}.* One that does is"):
        ideal(constructions.load(machine), method, **chosen)


def test_a_balanced_machine_is_left_alone(four_bar):
    with pytest.raises(Unsuited, match="no shaking force or moment"):
        ideal(ideal(four_bar, "crcm"), "duplicate")


@pytest.mark.parametrize(
    ("case", "method", "chosen"),
    [
        ("four_bar", "added-dyad", {"dyad": "slider"}),
        *((case, "counter-inertias", {"wheels": "planetary"}) for case in ("four_bar", "slider")),
        *(("slider", method, {}) for method in ("counter-inertias", "crcm", "idler-loop", "duplicate")),
        ("four_bar", "pantograph-four-bar", {"by": "parallelogram"}),
        ("four_bar", "duplicate", {"parts": "same"}),
    ],
)
def test_real_parts_are_balanced_as_cut(request, case, method, chosen):
    """The defaults on the four-bar are the examples, whose exports are read back elsewhere."""
    result = constructions.balanced(request.getfixturevalue(case), method, chosen)
    assert result.machine.faults == []
    assert left(result) < 1e-3


def test_a_real_dyad_on_a_slider_does_what_the_ideal_one_does(slider):
    real = constructions.balanced(slider, "added-dyad")
    bare, cut, pure = (
        geodesign.analyze(d.mechanism).shaking_force for d in (slider, real, ideal(slider, "added-dyad"))
    )
    assert real.machine.faults == []
    assert np.abs(cut - pure).max() < 0.05 * peak(bare)
    assert peak(cut) < peak(bare) / 3
