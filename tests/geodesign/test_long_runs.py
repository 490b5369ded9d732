"""Runs of many positions take short cuts, which must change nothing."""

import gc
import weakref

import numpy as np
import pytest

from geodesign import solve_motion
from geodesign.mechanism.state import steady_turn
from tests.mechanisms import ALL, BY_NEWTON, four_bar


@pytest.mark.parametrize("name", [name for name in ALL if name not in BY_NEWTON])
def test_a_links_angle_is_that_of_the_line_through_its_points(name):
    motion = solve_motion(ALL[name], 3601)
    angles = {link: each.angle for link, each in motion.links.items()}
    for link in ALL[name].moving_links:
        assert np.abs(np.diff(angles[link.name])).max() < 0.5
        if len(link.points) > 1:
            first, second = (motion.points[point].position for point in link.points[:2])
            assert np.abs(np.angle((second - first) * np.exp(-1j * angles[link.name]))).max() < 1e-11


@pytest.mark.parametrize(
    "time", [np.linspace(0, 2, 3601), np.linspace(90, 99, 2000), np.linspace(0, 1, 4000) ** 1.0001]
)
def test_a_steady_drives_rotor_is_the_exponential_of_its_angle(time):
    assert steady_turn(time, -6.0).rotor == pytest.approx(np.exp(-6j * time), abs=1e-12)


def test_a_motion_is_freed_without_the_garbage_collector():
    gc.disable()
    try:
        state = weakref.ref(solve_motion(four_bar(0.1, 0.35, 0.25, 0.3)).state)
        assert state() is None
    finally:
        gc.enable()
