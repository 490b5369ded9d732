"""Files as earlier versions saved them. They are never rewritten: a new format adds a folder."""

import math
from pathlib import Path

import numpy as np
import pytest

import geodesign
from constructions import load
from constructions.analysis import Analysis

FORMATS = Path(__file__).parents[1] / "formats"


def test_a_balanced_chain_of_format_1():
    design = load(FORMATS / "1" / "three-poses.toml")
    assert design.values["G"] * 1000 == pytest.approx(22.217051 + 12.954948j, abs=1e-6)
    assert (len(design.steps), Analysis(design).verdict.any_speed) == (16, True)


def test_a_synthesis_of_format_1():
    assert load(FORMATS / "1" / "burmester.toml").values["G2"] * 1000 == pytest.approx(9)


def test_every_element_of_format_1():
    mechanism = load(FORMATS / "1" / "every-element.toml").mechanism
    motion = geodesign.solve_motion(mechanism, 2)
    turns = [np.diff(motion.links[link].angle)[0] / (math.pi / 2) for link in ("wheel", "pulley")]
    assert turns == pytest.approx([-30 / 20, -30 / 50])
    assert np.diff(motion.points["R"].position) == pytest.approx([0.07 * math.pi / 2])
    assert [(spring.stiffness, spring.damping) for spring in mechanism.springs] == [(100, 0), (0, 1)]
    assert (mechanism.loads[0].force, mechanism.slots[0].path.direction.imag) == (-10, pytest.approx(0.5))
