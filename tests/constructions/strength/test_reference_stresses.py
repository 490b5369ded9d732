"""Handbook cases, each as a design that is built and checked like any other. The values were computed by hand."""

import math

import numpy as np
import pytest

from constructions import Design, Document
from constructions.strength import check
from geodesign.strength.ratings import BALL_BEARINGS

DENSITIES = {"aluminium": 2700, "steel": 7850}
STILL = {"sweep": 0.01, "duration": 100}


def checked(**tables):
    design = Design(Document.of(tables))
    assert design.problems == []
    return check(design)


def one(strength, link, mode):
    return next(each for each in strength.checks if (each.link, each.mode) == (link, mode))


def ring(x, diameter):
    return [[x + diameter / 2, 0, 1], [x - diameter / 2, 0, 1]]


def strip(start, end, width, *holes):
    corners = [[start, -width / 2, 0], [end, -width / 2, 0], [end, width / 2, 0], [start, width / 2, 0]]
    return {"outline": corners, "holes": list(holes)}


def cut(shape, frame, z=0, material="aluminium", thickness=6):
    return f"part('{shape}', {shape}, {frame}, stock('{material}', {thickness}, {DENSITIES[material]}), {z})"


def lever(shape, length, drive=STILL, force=(0, 0), **stock):
    """One part of the design's own, on a pivot, with a force at its other point."""
    return checked(
        points={"O": [0, 0], "P": [length, 0]},
        poses={"F": [0, 0, 0]},
        shapes={"own": shape},
        objects={"piece": cut("own", "F", **stock)},
        links={"ground": {"points": ["O"]}, "lever": {"points": ["O", "P"], "parts": ["piece"]}},
        loads={"pull": {"link": "lever", "at": "P", "force": list(force)}},
        drive={"link": "lever", **drive},
    )


def field(strength, link, position=0):
    """The vertices in mm, and their stresses in MPa."""
    stress, _ = strength.pictured(one(strength, link, "stress"))
    return stress.plate.triangles.vertices * 1e3, stress.at(position) / 1e6


def test_a_hole_in_a_pulled_strip():
    strength = lever(strip(-30, 330, 40, ring(0, 8), ring(300, 8), ring(150, 8)), 300, force=(1000, 0))
    at, stress = field(strength, "lever")
    assert stress[abs(at - 150) < 30].max() / (1000 / (32 * 6)) == pytest.approx(2.51, rel=0.015)


def test_a_bar_spun_about_its_end():
    at, stress = field(lever(strip(-6, 300, 12, ring(0, 4)), 100, {"rpm": 3000}), "lever")
    clear = (at.real > 25) & (at.real < 200)
    assert stress[clear] / (1 - (at.real[clear] / 300) ** 2) == pytest.approx(11.99, rel=0.005)


def test_the_bore_of_a_spinning_disc():
    disc = {"outline": ring(0, 200), "holes": [ring(0, 20)]}
    strength = lever(disc, 50, {"rpm": 6000}, material="steel")
    assert one(strength, "lever", "stress").demand == pytest.approx(25.62e6, rel=0.005)
    # A stress that never changes reaches Goodman's line at the ultimate stress.
    assert one(strength, "lever", "fatigue").safety == pytest.approx(360 / 25.62, rel=0.005)


def test_a_thin_bar_buckles_only_when_it_is_pushed():
    bar = strip(-10, 360, 20, ring(0, 8), ring(350, 8))
    buckling = one(lever(bar, 350, force=(-30, 0), thickness=2), "lever", "buckling")
    assert (buckling.demand, buckling.capacity) == pytest.approx((30, 75.2), rel=0.002)
    assert "buckling" not in [each.mode for each in lever(bar, 350, force=(30, 0), thickness=2).checks]


def parallel_cranks(rod, z, **tables):
    """Two upright cranks at the height 0, and a rod of 350 mm between their ends."""
    objects = {"a": cut("arm", "FA"), "d": cut("arm", "FD"), "r": cut("rod_shape", "FB", z)}
    objects |= {"b": "pin('b', B, 8, 0, 14)", "c": "pin('c', C, 8, 0, 14)"}
    links = {"crank": (["A", "B"], ["a", "b"]), "rod": (["B", "C"], ["r"]), "rocker": (["D", "C"], ["d", "c"])}
    return checked(
        points={"A": [0, -100], "B": [0, 0], "C": [350, 0], "D": [350, -100]},
        poses={"FA": [0, -100, 90], "FD": [350, -100, 90], "FB": [0, 0, 0]},
        shapes={"arm": strip(-10, 110, 20, ring(0, 8), ring(100, 8)), "rod_shape": rod},
        objects=objects,
        links={"ground": {"points": ["A", "D"]}}
        | {name: {"points": at, "parts": own} for name, (at, own) in links.items()},
        **tables,
    )


@pytest.mark.parametrize(("offset", "expected"), [(0, 8.33), (8, 8.33 + 66.7)])
def test_a_rod_is_bent_by_the_offset_of_its_pins(offset, expected):
    strength = parallel_cranks(
        strip(-10, 360, 20, ring(0, 8), ring(350, 8)),
        offset,
        loads={"pull": {"link": "rocker", "at": "C", "force": [1000, 0]}},
        drive={"link": "crank", **STILL},
    )
    at, stress = field(strength, "rod")
    assert stress[abs(at - 175) < 100] == pytest.approx(expected, rel=0.005)
    if offset:
        assert one(strength, "crank", "bending").demand == pytest.approx(159.2e6, rel=0.001)
        assert one(strength, "crank", "shear").demand == pytest.approx(4 / 3 * 1000 / (math.pi * 0.004**2), rel=0.001)


def test_a_rod_that_is_whipped_at_one_end():
    """The harmonic law starts from rest with its greatest acceleration, sweep·π²/2T², here 394.8 m/s² at B."""
    sweep = math.radians(2)
    strength = checked(
        points={"O": [0, 0], "P": [350, 0], "B": [350, -100], "A": [450, -100]},
        poses={"F": [0, 0, 0]},
        shapes={"own": strip(-2, 352, 20, ring(0, 2), ring(350, 2))},
        objects={"piece": cut("own", "F")},
        links={
            "ground": {"points": ["O", "A"]},
            "rod": {"points": ["O", "P"], "parts": ["piece"]},
            "tie": {"points": ["P", "B"]},
            "crank": {"points": ["A", "B"]},
        },
        drive={
            "link": "crank",
            "law": "harmonic",
            "sweep": 2,
            "duration": math.pi * math.sqrt(0.1 * sweep / 2 / 394.8),
        },
    )
    at, stress = field(strength, "rod")
    assert stress[abs(at - 175) < 140].max() == pytest.approx(2.513, rel=0.01)


def test_two_bolts_hold_a_counterweight_by_friction():
    strength = checked(
        points={"O": [0, 0], "P": [100, 0]},
        links={"ground": {"points": ["O"]}, "crank": {"points": ["O", "P"], "mass": 0.3, "centre": [100, 0]}},
        drive={"link": "crank", "rpm": 600},
        build={"balance": "force"},
    )
    grip = one(strength, "crank", "grip")
    mass, centre, _ = grip.piece.body
    assert grip.capacity == pytest.approx(1730, rel=0.002)
    assert grip.demand == pytest.approx(mass * abs(centre) * (20 * math.pi) ** 2)


def test_a_tooth_and_a_flat():
    strength = checked(
        points={"O": [0, 0], "W": [60, 0]},
        links={"ground": {"points": ["O", "W"]}, "pinion": {"points": ["O"]}, "wheel": {"points": ["W"]}},
        gears={"pair": {"links": ["pinion", "wheel"], "centres": ["O", "W"], "teeth": [20, 40]}},
        loads={"brake": {"link": "wheel", "torque": 20}},
        drive={"link": "pinion", "rpm": 1, "sweep": 30},
        build={},
    )
    assert one(strength, "pinion", "teeth").demand == pytest.approx(129.4e6, rel=0.001)
    # 10 N·m on half of a flat that is √15 mm wide and 6 mm long, with a pressure that rises to its edge.
    assert one(strength, "pinion", "flat pressure").demand == pytest.approx(12 * 10 / (0.006 * 15e-6), rel=0.001)


def test_a_roller_on_a_cam():
    strength = checked(
        points={"O": [0, 0], "R": [0, 50], "D": [120, 50]},
        objects={"rim": "circle(O, 40)"},
        links={"ground": {"points": ["O", "D"]}, "shaft": {"points": ["O"]}, "arm": {"points": ["D", "R"]}},
        cams={"cam": {"link": "shaft", "centre": "O", "follower": "arm", "point": "R", "profile": "rim", "roller": 10}},
        loads={"press": {"link": "arm", "at": "R", "force": [0, -1000]}},
        drive={"link": "shaft", "rpm": 1, "sweep": 30},
        build={"material": "steel", "thickness": 8},
    )
    assert one(strength, "shaft", "contact").demand == pytest.approx(757.5e6, rel=0.001)


def loaded_shaft(**build):
    return checked(
        points={"O": [0, 0], "P": [40, 0]},
        links={"ground": {"points": ["O"]}, "shaft": {"points": ["O"]}},
        loads={"pull": {"link": "shaft", "at": "O", "force": [500, 0]}},
        drive={"link": "shaft", "rpm": 600},
        build=build,
    )


@pytest.mark.parametrize(("bore", "count", "share", "core"), [("keyed", 1, 1, 0.0098), ("two keys", 2, 1.5, 0.0076)])
def test_keys_pass_a_torque(bore, count, share, core):
    """DIN 6885 has a key of 4 × 4 for 12 mm, which stands 1.8 mm into the hub."""
    strength = checked(
        points={"O": [0, 0], "P": [100, 0]},
        links={"ground": {"points": ["O"]}, "lever": {"points": ["O", "P"]}},
        loads={"brake": {"link": "lever", "torque": 10}},
        drive={"link": "lever", **STILL},
        build={"pin": 12, "drive_bore": bore},
    )
    assert sum(each.piece.kind == "key" for each in strength.design.machine.solids) == count
    assert one(strength, "lever", "key pressure").demand == pytest.approx(10 / 0.006 / share / (0.006 * 0.0018))
    assert one(strength, "lever", "bending").demand == pytest.approx(3**0.5 * 160 / (math.pi * core**3), rel=1e-3)


def test_the_life_of_a_ball_bearing(monkeypatch):
    monkeypatch.setitem(BALL_BEARINGS, "608", (3450, 1400))
    strength = loaded_shaft(bearing="608", stack="both sides")
    assert one(strength, "ground", "bearing life").capacity / 3600 == pytest.approx(9125, rel=0.001)
    assert one(strength, "ground", "bearing load").safety == pytest.approx(1400 / 500, rel=0.001)


def test_a_second_bearing_takes_the_couple_as_a_lever():
    strength = loaded_shaft(bearing="bronze", back_plate=40)
    heights = {s.piece.name: s.middle for s in strength.design.machine.solids}
    overhang, span = heights["disc"] - heights["base plate"], heights["base plate"] - heights["back plate"]
    forces = 500 * np.array([overhang + span, overhang]) / span
    demands = {mode: [c.demand for c in strength.checks if c.mode == mode] for mode in ("bush pressure", "bush pv")}
    assert demands["bush pressure"] == pytest.approx(forces / (0.008 * 0.006))
    assert demands["bush pv"] == pytest.approx(forces / (0.008 * 0.006) * 20 * math.pi * 0.004)
    # The shaft turns under a force that does not, so its bending reverses.
    bending = 500 * overhang / (math.pi * 0.0075**3 / 32)
    assert [one(strength, "shaft", mode).demand for mode in ("bending", "pin fatigue")] == pytest.approx([bending] * 2)


def test_a_crank_is_twisted_by_a_force_across_it():
    """Saint-Venant's τ = T/(α b t²), with α = 0.272 for sides of 10 to 3. On one face the force's own 3F/2A adds."""
    strength = parallel_cranks(
        strip(-10, 360, 20, ring(0, 8), ring(350, 8)),
        8,
        loads={"pull": {"link": "rocker", "at": "C", "force": [1000, 0]}},
        drive={"link": "crank", **STILL},
    )
    at, stress = field(strength, "crank")
    middle = (abs(at.real - 50) < 25) & (abs(at.imag) < 3)
    bending = 1000 * (100 - at.real[middle]) * at.imag[middle] / (6 * 20**3 / 12)
    shear = 8000 / (0.272 * 20 * 36) + 1.5 * 1000 / 120
    assert np.sqrt((stress[middle] ** 2 - bending**2) / 3).mean() == pytest.approx(shear, rel=0.02)


def test_a_narrow_belt_bears_less_than_its_share():
    strength = checked(
        points={"O": [0, 0], "W": [150, 0]},
        links={"ground": {"points": ["O", "W"]}, "first": {"points": ["O"]}, "second": {"points": ["W"]}},
        belts={"loop": {"links": ["first", "second"], "centres": ["O", "W"], "teeth": [30, 60], "pitch": 5}},
        loads={"brake": {"link": "second", "torque": 3}},
        drive={"link": "first", "rpm": 1},
        build={"belt_width": 15, "flanges": True, "tensioner": True, "bearing": "bronze"},
    )
    belt = one(strength, "ground", "belt tension")
    assert belt.demand == pytest.approx(3 / (60 * 0.005 / math.tau))
    assert 0.9 < belt.capacity / (454 * 15 / 25.4) < 1
    assert strength.unchecked == ["The tensioner on ground: its load depends on how tight the belt is set."]
