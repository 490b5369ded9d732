"""The package as a script uses it."""

import inspect
import math
from dataclasses import replace

import numpy as np
import pytest

import geodesign
from geodesign import GeoDesignError, analyze, solve_motion
from geodesign.geometry.figures import Line
from geodesign.geometry.mass import MassProperties
from geodesign.mechanism import model
from geodesign.mechanism.model import Drive, Link, Load, Mechanism, Profile, Slider, Spring
from tests.mechanisms import ALL, build, four_bar

NAN = math.nan
FOUR_BAR = ALL["RRR"]
LOADS = analyze(FOUR_BAR)
MOTION = LOADS.motion


class Quickening(Profile):
    def __call__(self, time):
        return time**2, 2 * time, 2 + 0 * time


def changed(mechanism, table, **fields):
    """With other fields in the last entry of a table."""
    *others, last = getattr(mechanism, table)
    return replace(mechanism, **{table: (*others, replace(last, **fields))})


def moved(**points):
    return replace(FOUR_BAR, points=FOUR_BAR.points | points)


def test_everything_public_has_a_docstring_of_its_own():
    classes = [each for name in model.__all__ if inspect.isclass(each := getattr(model, name))]
    for each in [*(getattr(geodesign, name) for name in geodesign.__all__), *classes]:
        assert not (each.__doc__ or f"{each.__name__}(").startswith(f"{each.__name__}("), each


def test_a_mechanism_may_be_written_with_lists_whole_numbers_and_numpy():
    links = [Link("ground", ["O"]), Link("crank", ["O", "A"], 2, np.float64(0.5))]
    loads = analyze(Mechanism({"O": 0, "A": np.complex128(1j)}, links, [Drive("crank", 3, 1)]), np.int64(5))
    assert np.abs(loads.shaking_force) == pytest.approx(np.full(5, 2 * 0.5 * 3**2))


@pytest.mark.parametrize(
    ("mechanism", "cause"),
    [
        ("press.toml", "takes Mechanism, not str"),
        (MOTION, r"Pass its \.mechanism"),
        (changed(FOUR_BAR, "links", mass=NAN), "rocker: its mass must be a finite number, not nan"),
        (changed(FOUR_BAR, "links", inertia=math.inf), "its inertia"),
        (changed(FOUR_BAR, "links", centre=(1, 0)), r"its centre must be .*1j, not \(1, 0\)"),
        (changed(FOUR_BAR, "links", points=("D", "X")), "X, which is not a point"),
        (changed(FOUR_BAR, "links", name="crank"), "links are named crank"),
        (moved(B=NAN), "The point B"),
        (moved(B=(0, 1)), "The point B"),
        (moved(B=1e200), "1,000 km"),
        (replace(FOUR_BAR, gravity=(0, -9.81)), "its gravity"),
        (replace(FOUR_BAR, drives=FOUR_BAR.drives[0]), "its drives must be a tuple"),
        (replace(FOUR_BAR, loads=(Load("work", "ram", "B"),)), "not a point of ram"),
        (replace(FOUR_BAR, loads=(Load("work", "crank", "B", table=((0, 1), (1, 1))),)), "its table"),
        (replace(FOUR_BAR, springs=(Spring("s", ("crank", "ground"), ("B", "D"), NAN),)), "its stiffness"),
    ],
)
@pytest.mark.parametrize("function", [solve_motion, analyze, geodesign.balanceability, geodesign.principal_vectors])
def test_bad_bodies_are_refused_with_the_cause(function, mechanism, cause):
    with pytest.raises(GeoDesignError, match=cause):
        function(mechanism)


@pytest.mark.parametrize(
    ("mechanism", "cause"),
    [
        (changed(FOUR_BAR, "drives", link="motor"), "motor, which is not a link"),
        (changed(FOUR_BAR, "drives", sweep=NAN), "its sweep"),
        (changed(FOUR_BAR, "drives", profile=Quickening()), "both a profile and the law 'given'"),
        (changed(FOUR_BAR, "drives", law="given"), "both a profile and the law 'given'"),
        (changed(ALL["RRP"], "sliders", angle=NAN), "guide: its angle"),
        (changed(ALL["RPP"], "sliders", name="block on yoke"), "sliders are named block on yoke"),
        (changed(ALL["pin in a fixed slot"], "slots", path=Line(0.3, 2)), "direction of length 1"),
        (changed(ALL["pin in a fixed slot"], "slots", path=None), "a Line or a Curve"),
        (changed(ALL["geared five-bar"], "gears", pressure_angle=20), "not 1146°"),
        (changed(ALL["rack"], "racks", pressure_angle=-1), "pressure angle"),
        (replace(ALL["geared five-bar"], gears=(), belts=ALL["geared five-bar"].gears), "its belts"),
    ],
)
def test_bad_drives_and_joints_are_refused_with_the_cause(mechanism, cause):
    with pytest.raises(GeoDesignError, match=cause):
        analyze(mechanism)


@pytest.mark.parametrize("positions", [0, 1, -5, 10.5, 361.0, NAN, 10**30, "9", None])
def test_positions_are_a_whole_number_within_limits(positions):
    with pytest.raises(GeoDesignError, match="positions"):
        analyze(FOUR_BAR, positions)


@pytest.mark.parametrize("function", [geodesign.joint_forces, geodesign.kinetic_energy, geodesign.common_centre])
@pytest.mark.parametrize(
    ("mechanism", "motion", "cause"),
    [
        (ALL["RRP"], MOTION, "other points, links or drives"),
        (moved(C=0.3 + 0.3j), MOTION, "other points, links or drives"),
        (changed(FOUR_BAR, "drives", duration=2.0), MOTION, "other points, links or drives"),
        (changed(FOUR_BAR, "links", mass=-1), MOTION, "negative mass"),
        (FOUR_BAR, LOADS, r"Pass its \.motion"),
    ],
)
def test_a_motion_must_be_that_of_the_mechanism(function, mechanism, motion, cause):
    with pytest.raises(GeoDesignError, match=cause):
        function(mechanism, motion)


def test_a_motion_serves_for_other_masses():
    bodies = {link: MassProperties() for link in MOTION.links} | {"crank": MassProperties(2.0, 0.1, 0.03)}
    energy = geodesign.kinetic_energy(FOUR_BAR.with_bodies(bodies), MOTION)
    assert energy == pytest.approx(np.full(361, (0.03 + 2.0 * 0.1**2) * math.tau**2 / 2))


@pytest.mark.parametrize(
    ("function", "arguments", "cause"),
    [
        (geodesign.transmission_angles, [FOUR_BAR], "takes Motion"),
        (geodesign.momentum_wrenches, [FOUR_BAR], "takes Motion"),
        (geodesign.energy_fluctuation, [MOTION], "takes Loads"),
        (geodesign.harmonics, [MOTION], "takes Loads"),
        (geodesign.harmonics, [LOADS, 0], "highest order"),
        (geodesign.harmonics, [LOADS, 2.5], "highest order"),
        (geodesign.flywheel_inertia, [MOTION, 0.05], "takes Loads"),
        (geodesign.flywheel_inertia, [LOADS, "5%"], "a fraction"),
        (geodesign.point_masses, [MassProperties(1, 0, 1), 1, 5], "2 or 3"),
        (geodesign.point_masses, [MassProperties(NAN, 0, 1), 1], "finite"),
        (geodesign.point_masses, [MassProperties(1, 0, 1), (1, 0)], "finite"),
        (geodesign.measure, [None], "path of a DXF file"),
        (geodesign.measure, ["missing.dxf"], "Cannot read missing.dxf"),
        (geodesign.measure, ["a\0.dxf"], "Cannot read"),
        (geodesign.measure, ["missing.dxf", 25.4], "no unit 25.4"),
        (FOUR_BAR.with_bodies, [{"ram": MassProperties()}], "ram is not a link"),
    ],
)
def test_other_bad_arguments_are_refused_with_the_cause(function, arguments, cause):
    with pytest.raises(GeoDesignError, match=cause):
        function(*arguments)


def test_a_lever_on_the_joint_of_a_four_bar_does_not_hide_its_transmission_angle():
    points = four_bar(0.1, 0.35, 0.25, 0.3).points | {"P": 0.3 + 0.8j}
    links = "ground:ADP crank:AB coupler:BC rocker:DC lever:P block:C"
    slider = Slider("s", "block", "lever", "C", float(np.angle(points["C"] - points["P"])))
    motion = solve_motion(build(points, links, sliders=(slider,)))
    angles, diagonal = geodesign.transmission_angles(motion), np.abs(motion.points["B"].position - 0.3)
    assert angles["C"] == pytest.approx(np.arccos((0.35**2 + 0.25**2 - diagonal**2) / (2 * 0.35 * 0.25)))
    assert angles["C on lever"] == pytest.approx(np.full(361, math.pi / 2))


@pytest.mark.parametrize(("turns", "advice"), [(1, "720°"), (-3, "2160°"), (2, None), (0.5, None)])
def test_a_sweep_that_cuts_a_four_stroke_load_short_gets_a_warning(turns, advice):
    gas = Load("gas", "ram", "B", table=((0, 0, 0), (2.5 * math.pi, -900, 0), (4 * math.pi, 0, 0)))
    engine = replace(changed(ALL["RRP"], "drives", sweep=turns * math.tau), loads=(gas,))
    warnings = geodesign.joint_forces(engine, solve_motion(engine)).warnings
    assert [warning.rpartition(" ")[2] for warning in warnings] == ([f"{advice}."] if advice else [])


@pytest.mark.parametrize(
    ("law", "cause"),
    [
        (lambda time: time, "two derivatives"),
        (lambda time: (time**2, 2 * time, 2), "shaped like the time"),
        (lambda time: (time * NAN, time, time), "finite"),
        (lambda time: (time + 0.3, 1 + 0 * time, 0 * time), "start at a travel of 0"),
    ],
)
def test_a_profile_must_keep_its_promise(law, cause):
    class Own(Profile):
        __call__ = staticmethod(law)

    with pytest.raises(GeoDesignError, match=cause):
        analyze(changed(FOUR_BAR, "drives", law="given", profile=Own()))
