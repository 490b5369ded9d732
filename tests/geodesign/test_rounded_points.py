"""A linkage that was meant to pass a change point never swings over or stops in silence."""

import math
import re
from dataclasses import replace
from pathlib import Path

import pytest

import geodesign
from constructions import load
from constructions.analysis.analysis import Analysis
from constructions.editing.exactness import made_exact
from geodesign.mechanism.motion import motion_warnings
from geodesign.mechanism.solver.travel import OutOfRange
from tests.geodesign.test_motion import CHANGE_POINTS, by_newton
from tests.mechanisms import ALL, four_bar

NAMES = {"parallelogram": "parallelogram", "crossed": "crossed four-bar", "kite": "kite", "mirrored kite": "kite"}


def typed(name, angle, step):
    """Turned, so that no coordinate is whole, and rounded."""
    exact = four_bar(*CHANGE_POINTS[name][0])
    turned = {point: at * complex(math.cos(angle), math.sin(angle)) / step for point, at in exact.points.items()}
    return replace(
        exact, points={point: complex(round(at.real), round(at.imag)) * step for point, at in turned.items()}
    )


def told(mechanism):
    try:
        return " ".join(motion_warnings(geodesign.solve_motion(mechanism)))
    except OutOfRange as error:
        return str(error)


@pytest.mark.parametrize("step", [1e-3, 1e-4, 1e-5, 1e-7, 2.54e-5])
@pytest.mark.parametrize("name", NAMES)
def test_its_shape_is_named_and_the_proposed_points_make_it_exact(name, step):
    for turn in (0.3, 1.1, 2.9, 4.0):
        mechanism = typed(name, turn, step)
        words = told(mechanism)
        places = {
            pin: complex(float(x), float(y)) / 1e3 for pin, x, y in re.findall(r"(\w) at \[(\S+), (\S+)\]", words)
        }
        assert not places or f"miss being a {NAMES[name]}" in words
        exact = told(replace(mechanism, points=mechanism.points | places))
        assert ("passes a change point" in exact, "misses" in exact) == (True, False), words


@pytest.mark.parametrize("step", [1e-4, 1e-5, 1e-7])
@pytest.mark.parametrize("name", NAMES)
def test_so_is_a_near_miss_in_a_group_of_newtons(name, step):
    for turn in (0.3, 1.1, 2.9, 4.0):
        assert "a change point" in told(by_newton(typed(name, turn, step)))


@pytest.mark.parametrize("name", ALL)
def test_an_ordinary_mechanism_is_left_alone(name):
    assert "misses" not in told(ALL[name])


def test_a_parallelogram_that_only_rocks_is_left_alone():
    mechanism = typed("parallelogram", 0.3, 1e-4)
    assert told(replace(mechanism, drives=(replace(mechanism.drives[0], sweep=1.0),))) == ""


def test_the_offer_gives_the_force_that_was_meant():
    design = load(Path(__file__).parents[1] / "cases" / "faults" / "parallelogram.toml")
    assert "parallelogram" in Analysis(design).warnings[0]
    force = abs(geodesign.analyze(design.revised(made_exact(design)).mechanism).shaking_force)
    assert force == pytest.approx(1 * 0.03 * math.tau**2, rel=1e-3)
