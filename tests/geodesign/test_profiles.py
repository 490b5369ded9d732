import math

import numpy as np
import pytest

import geodesign
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.mechanism.model import GIVEN, Drive, Link, Mechanism, Profile, Slider
from geodesign.mechanism.solver.travel import OutOfRange


class ToAndFro(Profile):
    """Out to one sweep, back to minus one, and home."""

    def __call__(self, time):
        phase = math.tau * time
        return np.sin(phase), math.tau * np.cos(phase), -(math.tau**2) * np.sin(phase)


def test_an_input_that_ends_where_it_began_has_the_torque_of_its_inertia():
    links = Link("ground", ("O",)), Link("crank", ("O", "A"), 2.0, 0.1 + 0j, 0.01)
    drive = Drive("crank", 0.5, 2.0, GIVEN, profile=ToAndFro())
    loads = geodesign.analyze(Mechanism({"O": 0j, "A": 0.2 + 0j}, links, (drive,)), 41)
    angle = 0.5 * np.sin(np.linspace(0, math.tau, 41))
    assert loads.motion.points["A"].position == pytest.approx(0.2 * np.exp(1j * angle))
    assert loads.torque == pytest.approx(0.03 * -(math.pi**2) * angle, abs=1e-12)


def slider_crank(rod, sweep):
    links = Link("ground", ("O",)), Link("crank", ("O", "A")), Link("rod", ("A", "B")), Link("ram", ("B",))
    drives = (Drive("crank", sweep, 1.0, GIVEN, profile=ToAndFro()),)
    return Mechanism(
        {"O": 0j, "A": 1 + 0j, "B": 1 + rod + 0j}, links, drives, (Slider("s", "ram", "ground", "B", 0.0),)
    )


def test_a_loop_follows_it_both_ways():
    motion = geodesign.solve_motion(slider_crank(3.0, 8.0), 101)
    angle = 8 * np.sin(np.linspace(0, math.tau, 101))
    assert motion.points["B"].position == pytest.approx(np.cos(angle) + np.sqrt(9 - np.sin(angle) ** 2))


def test_one_that_goes_too_far_is_told_the_range():
    mechanism = slider_crank(0.5, 1.0)
    with pytest.raises(OutOfRange, match=r"from -30\.00° to 30\.00°"):
        geodesign.solve_motion(mechanism)
    assert np.ptp(LinkPoses.rocking(mechanism).inputs) == pytest.approx(math.pi / 3, abs=1e-4)
