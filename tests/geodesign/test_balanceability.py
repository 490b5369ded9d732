import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geodesign import GeoDesignError, analyze
from geodesign.balancing.balanceability import balanceability
from geodesign.mechanism.model import Drive, Gears, Link
from tests.mechanisms import build, four_bar, slider, slider_crank


def swinging(lengths, start, sweep, side=1, law="cycloidal"):
    return four_bar(*lengths, start, side, drives=[Drive("crank", math.radians(sweep), 1.0, law)])


def crossed(ratio):
    return swinging((0.1, 0.1 * ratio, 0.1, 0.1 * ratio), 40, 100, side=-1)


def kite(ratio):
    return swinging((0.1 * ratio, 0.1, 0.1, 0.1 * ratio), 27 / ratio, 66 / ratio)


def mirrored_kite(ratio):
    return swinging((0.1, 0.1, 0.1 * ratio, 0.1 * ratio), 60, 90)


def with_bodies(mechanism, bodies):
    links = [
        replace(link, mass=m, centre=c, inertia=i)
        for link, (m, c, i) in zip(mechanism.moving_links, bodies, strict=True)
    ]
    return replace(mechanism, links=(mechanism.links[0], *links))


def factors(relation):
    return {f"{symbol} {link}": factor for (link, symbol), factor in relation.terms.items()}


@pytest.mark.parametrize("kind", [crossed, kite, mirrored_kite])
@pytest.mark.parametrize("ratio", [1.1, 1.41, 1.42, 3, 10])
def test_the_special_four_bars_can_be_balanced_above_a_ratio_of_root_two(kind, ratio):
    found = balanceability(kind(ratio))
    assert found.full.possible == (ratio > math.sqrt(2))
    assert (len(found.force_conditions), len(found.moment_conditions)) == (4, 3)
    if found.full.possible:
        assert all(link.mass > 0 and link.inertia > 0 for link in found.full.example.moving_links)
        assert max(analyze(found.full.example).residual) < 1e-9


@settings(max_examples=25)
@given(st.floats(0.06, 0.1), st.floats(0.31, 0.4), st.floats(0.22, 0.28), st.sampled_from([1, -1]), st.floats(5, 360))
def test_a_general_four_bar_can_lose_its_force_but_not_its_moment(crank, coupler, rocker, side, sweep):
    found = balanceability(swinging((crank, coupler, rocker, 0.3), 60, sweep, side))
    assert (found.force.possible, found.full.possible) == (True, False)
    assert analyze(found.force.example).residual.force < 1e-9
    assert found.full.unreal == ("crank", "coupler", "rocker")


def test_a_parallelogram_can_be_balanced_at_constant_speed_only():
    found = balanceability(swinging((0.1, 0.3, 0.1, 0.3), 40, 100, law="constant"))
    assert (found.force.possible, found.constant_speed.possible, found.full.possible) == (True, True, False)


def test_the_four_bars_conditions_are_the_textbooks():
    """m1 c1 = −m2 l1 (1 − c2/l2), m3 c3 = −m2 l3 c2/l2, and I + m c (c − l) = 0, which is J = l·mx."""
    found = balanceability(four_bar(0.1, 0.35, 0.25, 0.3))
    solved = {each.subject: factors(each) for each in found.force_conditions + found.moment_conditions}
    assert solved["crank", "mx"] == pytest.approx({"m coupler": -0.1, "mx coupler": 0.1 / 0.35})
    assert solved["rocker", "mx"] == pytest.approx({"mx coupler": -0.25 / 0.35})
    assert solved["coupler", "J"] == pytest.approx({"mx coupler": 0.35})
    assert solved["coupler", "my"] == {}


@pytest.mark.parametrize(
    ("mechanism", "bodies"),
    [
        (crossed(3), [(1, -0.02, 0.0036), (0.4, 0.15, 0.003), (1, -0.02, 0.0036)]),
        (kite(3), [(1, 0.03, 0.0016), (0.2, 0.15, 0.005), (0.5, -0.06, 0.0017)]),
    ],
)
def test_the_reference_bodies_meet_the_conditions_and_spoilt_ones_do_not(mechanism, bodies):
    def met(bodies):
        found = balanceability(with_bodies(mechanism, bodies))
        return [all(each.met for each in group) for group in (found.force_conditions, found.moment_conditions)]

    (mass, centre, inertia), *others = bodies
    assert met(bodies) == [True, True]
    assert met([(mass, centre, 1.01 * inertia), *others]) == [True, False]
    assert not met([(1.01 * mass, centre, inertia), *others])[0]


def test_a_link_between_two_sliders_cannot_be_force_balanced():
    yoke = build(
        {"O": 0, "A": 0.03 + 0.04j, "Y": 0.2},
        "ground:O crank:OA block:A yoke:Y",
        sliders=(slider("block", "yoke", "A", 90), slider("yoke", "ground", "Y", 0)),
    )
    assert balanceability(yoke).force.unreal == ("yoke",)
    assert balanceability(slider_crank(0.1, 0.3)).force.possible


@pytest.mark.parametrize("internal", [False, True])
def test_two_gears_balance_only_if_they_turn_opposite_ways(internal):
    mesh = Gears("mesh", ("crank", "wheel"), ("O", "P"), (0.04, 0.14 if internal else 0.06), internal)
    assert (
        balanceability(build({"O": 0, "P": 0.1}, "ground:OP crank:O wheel:P", gears=(mesh,))).full.possible != internal
    )


def test_an_arm_with_two_motors_is_judged_for_all_its_motions():
    drives = [Drive("upper", 1.0, 1.0), Drive("fore", -3.0, 1.0, on="upper")]
    found = balanceability(build({"O": 0, "A": 0.2, "B": 0.3 + 0.1j}, "ground:O upper:OA fore:AB", drives))
    assert (found.force.possible, found.full.possible, found.constant_speed) == (True, False, None)


def test_a_huge_mechanism_is_refused():
    mechanism = four_bar(0.1, 0.35, 0.25, 0.3)
    with pytest.raises(GeoDesignError, match="100 moving links at most"):
        balanceability(replace(mechanism, links=(*mechanism.links, *(Link(str(n), ("A",)) for n in range(100)))))
