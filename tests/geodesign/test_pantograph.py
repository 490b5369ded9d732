import math

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from geodesign import NoSolution
from geodesign.synthesis import zeros
from geodesign.synthesis.pantograph import Coasting, Momentum, Parallelogram
from geodesign.synthesis.pantograph_maps import Bodies, TwoPoses
from tests import oracles

DELA = Parallelogram(0.05, 0.05, 0.09694, 0.02448, (0.11873, 0.30377, 0.14989, 0.02422, 0.06722, 0.78468))


def ray(degrees):
    return np.exp(1j * math.radians(degrees))


def test_the_dela_table_gives_the_reference_balance_and_motion():
    balance = DELA.force_balanced(0.1, 0.25)
    assert [balance.s1 * 1e3, balance.s2 * 1e3] == pytest.approx([24.31851, 100.45892], abs=5e-6)
    a, b, c = balance.momentum
    momentum = Momentum(a + 0.326 * 0.003, b + 0.003, c)
    assert np.array(momentum) * 1e6 == pytest.approx([6781.769, 12617.834, 6700.553], abs=5e-4)
    tip = 0.1 * ray(120) + 0.25 * ray(20)
    chain = Coasting(momentum, 0j, 0.1 * ray(120), tip, math.radians(-40))
    assert 20 + math.degrees(chain.turn + chain.travel) == pytest.approx(44.092867, abs=5e-7)
    assert chain.path(tip).sample(2) * 1e3 == pytest.approx(
        [184.923155 + 172.107576j, 196.91805 + 272.436623j], abs=1e-6
    )


lengths, centres = st.floats(0.03, 0.3), st.floats(-0.15, 0.15)


@given(
    st.tuples(lengths, lengths, lengths, lengths, centres, centres),
    st.tuples(*[st.floats(0.02, 2)] * 6),
    st.tuples(*[st.floats(1e-4, 1e-2)] * 2),
    st.floats(-3, 3),
    st.floats(-7, 7),
)
def test_the_closed_form_is_the_integral_of_the_masses_own_momentum(sizes, masses, inertias, bend, turn):
    l1, l2, l3, s5, s3, s4 = sizes
    balance = Parallelogram(l2, l3, s3, s4, masses).force_balanced(l1, s5)
    along1 = np.array([balance.s1, l1, l1 - s3, -l3, l1, -l3])
    along2 = np.array([0, balance.s2, -l2, -s4, s5, -l2])
    assert [along1 @ masses, along2 @ masses] == pytest.approx([0, 0], abs=1e-12)

    def shares(first, second):
        """The angular momentum for a unit rate of link 1, and of the end link."""
        arms = along1 * np.exp(1j * first), along2 * np.exp(1j * second)
        return [oracles.cross(sum(arms), 1j * arm) @ masses + own for arm, own in zip(arms, inertias, strict=True)]

    def rate(first, second):
        one, two = shares(first, second[0])
        return [-one / two]

    assume(abs(turn) > 1e-3 and abs(shares(0, bend)[1]) > 1e-4)
    solved = solve_ivp(rate, (0, turn), [bend], "DOP853", rtol=1e-11, atol=1e-12)
    a, b, c = balance.momentum
    found = Momentum(a + inertias[0], b + inertias[1], c).bend_after(np.array([bend]), turn)[0]
    # At a turning point of link 1 the end link's rate is unbounded, and the integrator gives up.
    assert found + turn == pytest.approx(solved.y[0, -1] if solved.success else math.nan, abs=1e-7, nan_ok=True)


def test_link_1_goes_right_up_to_its_turning_point_and_no_further():
    momentum = Momentum(5.0, 1.0, 2.0)
    # B + C cos Δ = 0 at Δ = 120°.
    furthest = solve_ivp(
        lambda d, _: [-(1 + 2 * np.cos(d)) / (6 + 4 * np.cos(d))], (0, math.tau / 3), [0], rtol=1e-12, atol=1e-13
    )
    bends = momentum.bend_after(np.zeros(2), furthest.y[0, -1] * np.array([1 - 1e-8, 1 + 1e-8]))
    assert bends == pytest.approx([math.tau / 3, math.nan], abs=1e-3, nan_ok=True)
    with pytest.raises(NoSolution, match="turning point"):
        Coasting(momentum, 0j, 1 + 0j, 2 + 0j, 1.01 * furthest.y[0, -1])


def test_a_paths_derivatives_are_those_of_its_points():
    path = Coasting(Momentum(0.007, 0.012, 0.006), 0.01j, 0.1 * ray(120), 0.2 + 0.2j, -0.7).path(0.05 + 0.1j)
    parameter, step = np.linspace(path.start, path.end, 201, retstep=True)
    place, velocity, acceleration = path.at(parameter)
    assert oracles.derivative(place, step) == pytest.approx(velocity[2:-2], abs=1e-8)
    assert oracles.derivative(velocity, step) == pytest.approx(acceleration[2:-2], abs=1e-8)


def test_the_map_that_is_drawn_is_the_exact_one_to_a_thousandth_of_a_degree():
    problem = TwoPoses(Bodies(DELA, 0.003), 0.185 + 0.172j, 0.1 * ray(120), 0.1 * ray(80), 0.42, -1)
    grid = np.linspace(-0.05, 0.4, 80), np.linspace(0, 3, 80)[:, None]
    assert problem.error(*grid, rough=True) == pytest.approx(problem.error(*grid), abs=math.radians(1e-3))


def circle(centre, radius):
    return lambda x, y: abs(x + 1j * y - centre) - radius


@settings(max_examples=25)
@given(st.floats(0, 1), st.floats(0, 1))
def test_the_nearest_zero_of_a_circle_is_along_the_radius(x, y):
    spoke = complex(x, y) - (0.5 + 0.5j)
    assume(abs(spoke) > 0.1)
    found = zeros.nearest_zero(circle(0.5 + 0.5j, 0.3), complex(x, y), 60)
    assert abs(found - 0.5 - 0.5j) == pytest.approx(0.3, abs=1e-11)
    assert found == pytest.approx(0.5 + 0.5j + 0.3 * spoke / abs(spoke), abs=0.01)


def test_a_jump_is_no_zero():
    assert zeros.nearest_zero(lambda x, y: np.where(x + 0 * y > 0.51, 0.2, -0.2), 0.5j, 60) is None


def test_two_circles_cross_twice_or_not_at_all():
    def both(first, second):
        return lambda x, y: np.array([first(x, y), second(x, y)])

    found = zeros.common_zeros(both(circle(0.5 + 0.35j, 0.25), circle(0.5 + 0.65j, 0.25)), 60)
    assert found == pytest.approx([0.3 + 0.5j, 0.7 + 0.5j], abs=1e-10)
    assert zeros.common_zeros(both(circle(0.5 + 0.5j, 0.25), circle(0.5 + 0.5j, 0.251)), 60) == []
