"""Every example that has parts is exported and read back by code that knows only the files.

What each must achieve is stated here, from its method's description. The product gives only the links' motion.
"""

from typing import NamedTuple

import numpy as np
import pytest

import geodesign
from constructions import EXAMPLES, check, example, export
from constructions.analysis.analysis import Analysis
from constructions.manufacture.cuts import cut_list
from tests import oracles
from tests.oracles_for_fits import fits

WITHOUT_PARTS = {"pole", "hypotrochoid", "burmester", "four-bar", "slider-crank", "quick-return", "jansen", "watt"}
WITHOUT_PARTS |= {"cognates", "stephenson", "rotor", "inline-three", "v8", "inline-four"}
WITHOUT_PARTS |= {"on-motor", "on-mounts", "boom", "friction", "knuckle-press"}
AS_CUT = 1e-3
"""The most that may be left of a load, over the largest share of it that one link has."""


class ReadBack(NamedTuple):
    """A row for each link's share, and a column for each position."""

    forces: np.ndarray
    moments: np.ndarray
    momenta: np.ndarray
    energies: np.ndarray
    least_moment: float
    """To measure a moment by, where no link has a share of it."""
    mass: float
    least_force: float
    """To measure a force by, where one link has all of it."""
    rpm: float


def order(shares, n):
    """What is left of that order over one turn: the sum of the parts that turn forwards and backwards."""
    return np.abs(np.fft.fft(shares.sum(axis=0)[:-1], norm="forward")[[n, -n]]).sum()


def no_force(cut):
    assert np.abs(cut.forces.sum(axis=0)).max() < AS_CUT * max(np.abs(cut.forces).max(), cut.least_force)


def no_moment(cut):
    assert np.abs(cut.moments.sum(axis=0)).max() < AS_CUT * max(np.abs(cut.moments).max(), cut.least_moment)


def no_angular_momentum(cut):
    """Then a change of speed makes no moment either."""
    assert oracles.residual(cut.momenta) < AS_CUT


def level_torque(cut):
    """At constant speed the motor's torque varies only if the stored energy does."""
    assert oracles.residual(cut.energies - cut.energies.mean(axis=1, keepdims=True)) < AS_CUT


def no_first_order_moment(cut):
    assert order(cut.moments, 1) < AS_CUT * np.abs(cut.moments).max()


def no_second_order(cut):
    """At 3000 rpm the bare engine has 2727.4217 N of it, and 64.2899 N of the fourth order, which stays."""
    square = (cut.rpm / 3000) ** 2
    assert order(cut.forces, 2) < AS_CUT * 2727.4217 * square
    assert order(cut.moments, 2) < AS_CUT * np.abs(cut.moments).max()
    assert order(cut.forces, 4) == pytest.approx(64.2899 * square, rel=AS_CUT)


def no_first_order_force(cut):
    assert order(cut.forces, 1) < AS_CUT * np.abs(cut.forces).max()


def half_the_moment_for_twice_the_mass(cut):
    """The bare four-bar has 4.5 kg and 164.8482 N·m rms. With more limits to keep, the optimum is 0.51197 of that."""
    assert np.sqrt(np.mean(cut.moments.sum(axis=0)[:-1] ** 2)) < 0.51197 * 164.8482 * (cut.rpm / 600) ** 2
    assert cut.mass < 2 * 4.5 * (1 + AS_CUT)


BARE_FORCES = {"two-plane": 603.5}
ANY_SPEED = (no_force, no_moment, no_angular_momentum)
GOALS = {
    **dict.fromkeys(("balanced-rr-fixed-pivot", "balanced-rr-moving-pivot", "balanced-rr-three-poses"), ANY_SPEED),
    **dict.fromkeys(("pantograph", "pantograph-map", "pantograph-three-poses", "reactionless-path"), ANY_SPEED),
    **dict.fromkeys(("principal-vector-slider", "momentum-wrenches", "equimomental"), ANY_SPEED),
    **dict.fromkeys(("crossed-four-bar", "kite", "mirrored-kite", "parallel-legs", "stacked-sarrus"), ANY_SPEED),
    **dict.fromkeys(("counter-inertias", "crcm", "idler-loop", "added-dyad", "duplicate"), ANY_SPEED),
    "pantograph-four-bar": ANY_SPEED,
    **dict.fromkeys(("pantograph-inline", "non-circular-gears", "balancing-body"), (no_force, no_moment)),
    **dict.fromkeys(("principal-vectors", "counterweights", "cam-counterweight"), (no_force,)),
    **dict.fromkeys(("pantograph-slider-crank", "hilpert", "cable"), (no_force,)),
    "offset-axis": (no_force, no_first_order_moment),
    **dict.fromkeys(("two-plane", "two-plane-inline-three"), (no_force, no_moment)),
    "two-plane-v8": (no_first_order_force,),
    "harmonic": (no_second_order,),
    "optimal-counterweights": (half_the_moment_for_twice_the_mass,),
    "cam-spring": (no_force, no_moment, level_torque),
    "torque-cam": (level_torque,),
    "cam": (),
}


def test_every_example_has_its_goals_or_is_known_to_have_no_parts():
    assert sorted([*GOALS, *WITHOUT_PARTS]) == sorted(EXAMPLES)


@pytest.mark.parametrize("name", sorted(WITHOUT_PARTS))
def test_the_bare_examples_have_no_parts(name):
    assert cut_list(example(name))[0] == []


@pytest.mark.parametrize("name", GOALS)
def test_the_files_hold_parts_that_reach_the_goals_can_turn_and_hold(name, tmp_path, gallery_example):
    design = gallery_example(name)
    export(design, tmp_path)
    assert check(design).holds
    analysis, links = Analysis(design), oracles.links_as_cut(tmp_path, 2e-5)
    for link in design.mechanism.moving_links:
        mass, moment, inertia = links.get(link.name, (0, 0, 0))
        assert mass == pytest.approx(link.mass, rel=1e-4)
        if mass:
            gyration = (link.inertia / link.mass + abs(link.centre) ** 2) ** 0.5
            assert moment / mass == pytest.approx(link.centre, abs=1e-4 * gyration + 1e-12)
            assert inertia - abs(moment) ** 2 / mass == pytest.approx(link.inertia, rel=1e-4, abs=1e-12)

    forces, moments = oracles.shares_as_cut(links, analysis.motion)
    least = np.abs(forces).max() * design.mechanism.size / 100
    moving = sum(mass for link, (mass, _, _) in links.items() if link != "ground")
    shares = forces, moments, *oracles.momenta_and_energies(links, analysis.motion)
    cut = ReadBack(*shares, least, moving, BARE_FORCES.get(name, 0), check(design).rpm)
    goals, verdict = GOALS[name], analysis.verdict
    for goal in goals:
        goal(cut)
    assert (verdict.force_balanced, verdict.any_speed) == (no_force in goals, no_angular_momentum in goals)
    assert (verdict.force_balanced and verdict.moment_balanced) == (no_moment in goals)

    assert [each for each in fits(tmp_path, design.mechanism.frames) if each[2] < -0.005] == []
    solids = oracles.solids_in(tmp_path)
    assert [piece for _, piece, shape, _, _ in solids if not shape.is_valid] == []
    assert oracles.overlaps(solids, geodesign.solve_motion(design.mechanism, 24))[0] == set()
    for _, piece, *_ in solids:
        if piece.endswith(".dxf"):
            audit = oracles.drawing_in(tmp_path / piece).audit()
            assert (audit.errors, audit.fixes) == ([], [])
