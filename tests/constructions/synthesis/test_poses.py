"""Machines for poses. What they do is read from the general solver's curves, and from their parts."""

import cmath
import math
import random

import numpy as np
import pytest

import geodesign
from constructions import Box, DesignError, Limits, MotionTask, check, example, load, save, synthesize, unbalanced
from constructions.analysis.analysis import Analysis
from constructions.editing.inputs import with_inputs
from constructions.synthesis import Limit, NothingFound
from constructions.synthesis import machines as outfitting
from geodesign.mechanism.laws import LAWS
from geodesign.parts.pieces import Part
from geodesign.synthesis.guidance.four_bars import least_transmission
from geodesign.synthesis.guidance.itinerary import Itinerary

FAR = (500, -200, -90), (300, -80, -120), (50, -200, -180)
NEAR = (185, 170, 20), (150, 290, 50)
SHIFT = (0, 0, 0), (200, 50, 0)


def task_of(rows):
    return MotionTask(tuple(complex(x, y) / 1e3 for x, y, _ in rows), tuple(math.radians(row[2]) for row in rows))


def bare(rows, limits=None, **options):
    return synthesize(task_of(rows), limits, balance="none", **options)


def curves(design, link, positions=1501):
    """E in mm, the link's turn in degrees, and the drive's."""
    motion = geodesign.solve_motion(design.mechanism, positions)
    angle = motion.links[link].angle
    return motion.points["E"].position * 1e3, np.degrees(angle - angle[0]), motion.inputs[0]


def assert_visits(design, link, rows):
    """In order, without the drive turning back on the way."""
    (place, turn, drive), at = curves(design, link), 0
    for x, y, angle in rows:
        twist = (turn - angle + rows[0][2] + 180) % 360 - 180
        there = np.flatnonzero(((np.abs(place - complex(x, y)) < 0.01) & (np.abs(twist) < 0.01))[at:])
        assert len(there), (x, y, angle)
        at += there[0]
    assert (np.diff(drive[: at + 1]) * drive[at] > -1e-12).all()


def coupler_poses(degrees):
    """Of the four-bar with A = 0, D = 300 and links of 100, 280 and 220 mm, by the law of cosines."""
    for angle in degrees:
        B = cmath.rect(100, math.radians(angle))
        span = abs(300 - B)
        heading = cmath.phase(300 - B) + math.acos((280**2 + span**2 - 220**2) / (2 * 280 * span))
        E = B + cmath.rect(190, heading + 0.6)
        yield E.real, E.imag, math.degrees(heading)


@pytest.mark.parametrize("seed", range(8))
def test_random_poses_are_visited_in_order_within_the_transmission_angle(seed):
    generator, rows = random.Random(seed), [(10, 20, 30)]
    for _ in range(1 + seed % 2):
        step = cmath.rect(generator.uniform(80, 300), generator.uniform(0, math.tau))
        rows.append((rows[-1][0] + step.real, rows[-1][1] + step.imag, rows[-1][2] + generator.uniform(-120, 120)))
    [found] = bare(rows, Limits(transmission=math.radians(35)))
    assert_visits(found.design, found.link, rows)
    assert found.family == "four-bar"
    points = {name: track.position for name, track in found.analysis.motion.points.items()}
    between = np.angle((points["W1"] - points["W2"]) / (points["G2"] - points["W2"]))
    assert np.abs(np.sin(between)).min() >= math.sin(math.radians(35)) - 1e-9


@pytest.mark.parametrize(
    ("rows", "family"),
    [
        (SHIFT, "four-bar"),
        ([(0, 0, 5), (120, 50, 5), (220, 20, 5)], "four-bar"),
        ([(0, 0, 0), (120, 150, 0), (220, 0, 0)], "parallel belted chain"),
        ([(0, 0, 10), (60, 80, 10), (150, 200, 10)], "slider-crank"),
        ([(200, 0, 0), (0, 200, 90), (-200, 0, 180)], "arm"),
        ([(5, 5, 0), (5, 5, 40), (5, 5, 90)], "arm"),
        *((list(coupler_poses(range(20, 20 + 35 * count, 35))), "four-bar") for count in (4, 5, 7)),
    ],
)
def test_translations_turns_and_a_four_bars_own_poses_are_met(rows, family):
    [found] = bare(rows)
    assert (found.family, found.notes) == (family, ())
    assert_visits(found.design, found.link, rows)


def test_too_many_poses_get_the_nearest_and_are_told_the_miss():
    rows = [(x + 0.5 * (-1) ** n * bool(n), y, a) for n, (x, y, a) in enumerate(coupler_poses(range(20, 260, 30)))]
    [found] = bare(rows)
    place, turn, _ = curves(found.design, found.link, 20_001)
    nearest = [np.hypot(np.abs(place - complex(x, y)), turn - a + rows[0][2]).min() for x, y, a in rows]
    assert sum(each**2 for each in nearest) <= 7 * 0.5**2  # what the four-bar that they came from misses by
    assert 0.05 < found.error * 1e3 <= max(nearest) + 0.01
    assert f"{found.error * 1e3:.3g} mm" in found.notes[0]


def test_limits_are_kept_or_named_and_the_answer_is_always_the_same():
    strip, room = Box(-0.2, -0.26, 0.4, -0.18), Box(-0.3, -0.3, 0.4, 0.2)
    first, second = (bare(SHIFT, Limits((strip,), room), count=2) for _ in range(2))
    assert [each.design.document for each in first] == [each.design.document for each in second]
    for found in first:
        points = {name: track.position for name, track in found.analysis.motion.points.items()}
        pivots = [found.design.mechanism.points[name] for name in found.design.mechanism.link["ground"].points]
        assert all(-0.26 - 1e-9 <= pivot.imag <= -0.18 + 1e-9 for pivot in pivots)
        assert all(path.real.min() >= -0.3 and path.imag.max() <= 0.2 for path in points.values())
    with pytest.raises(NothingFound, match="fixed pivots") as refusal:
        bare(FAR, Limits((Box(5, 5, 5, 5),)))
    assert refusal.value.limit is Limit.PIVOTS


def test_the_drive_goes_there_dwells_and_comes_back():
    [found] = bare(NEAR, settings={"duration": 1, "dwell": 0.25})
    place, _, _ = curves(found.design, found.link, 251)  # 1 s there, 0.25 s, 1 s back, 0.25 s
    assert found.design.mechanism.drives[0].duration == pytest.approx(2.5)
    assert place[100:126] == pytest.approx(150 + 290j)
    assert place[225:] == pytest.approx(185 + 170j)
    assert abs(place[90] - (150 + 290j)) > 0.1
    one_way = found.design.revised(with_inputs(found.design.document, {"journey": "one way"}))
    assert curves(one_way, found.link)[0][-1] == pytest.approx(150 + 290j)


def test_a_dragged_pose_is_met_again():
    [found] = bare(FAR)
    moved = found.design.revised(with_inputs(found.design.document, {"M2": (304, -77, -121)}))
    assert_visits(moved, found.link, [FAR[0], (304, -77, -121), FAR[2]])


@pytest.mark.parametrize(
    ("settings", "words"),
    [({"bogus": 1}, "no input named"), ({"payload": -1}, "negative"), ({"dwell": -1}, "dwell cannot be negative")],
)
def test_a_bad_setting_is_named(settings, words):
    with pytest.raises((DesignError, NothingFound), match=words):
        bare(NEAR, settings=settings)


def test_poses_far_from_the_example_get_a_machine_that_holds_with_its_payload_and_its_tool_holes(tmp_path):
    shares = []
    [found] = synthesize(task_of(FAR), settings={"payload": "0.5"}, progress=shares.append)
    assert check(found.design).holds
    assert shares == sorted(shares)
    save(found.design, tmp_path / "machine.toml")
    design = load(tmp_path / "machine.toml")
    assert_visits(design, found.link, FAR)
    assert Analysis(design).verdict.good
    pieces = design.machine.pieces[found.link]
    assert [piece.body.mass for piece in pieces if piece.name == "tool"] == [0.5]
    holes = [hole.circle for piece in pieces if isinstance(piece, Part) for hole in piece.holes if hole.circle]
    bolts = [design.document.values[f"tool_bolt{n}"] for n in (1, 2)]
    for along, diameter in ((0, 6), (bolts[0], 5.3), (bolts[1], 5.3)):
        [hole] = [each for each in holes if abs(each.centre * 1e3 - (500 - 200j - 1j * along)) < 1e-6]
        assert hole.radius * 2e3 == pytest.approx(diameter, abs=0.25)
    assert not Analysis(unbalanced(design)).verdict.force_balanced


def test_where_no_wheel_may_stand_the_force_alone_is_balanced_and_the_limit_named(monkeypatch):
    monkeypatch.setitem(outfitting._ATTEMPTS, "full", outfitting._ATTEMPTS["full"][:1])
    [found] = synthesize(task_of(SHIFT), Limits((Box(0, -0.2, 0, -0.2), Box(0.2, -0.2, 0.2, -0.2))))
    assert found.balance == "force"
    assert "fixed pivots stood in the way" in found.notes[0]
    assert found.analysis.verdict.headline == "Force balanced; a moment remains"


@pytest.mark.parametrize("constraint", ["slot", "belt"])
def test_a_chain_that_nothing_mends_does_not_send_the_user_round_in_a_circle(constraint):
    inputs = {f"M{n}": row for n, row in enumerate(FAR, 1)} | {"payload": 0.5, "constraint": constraint}
    design = example("balanced-rr-three-poses", inputs, sized=False)
    advice = design.explain(design.problems[0])
    assert "nor with constraint" in advice
    assert "geodesign synthesize" in advice
    assert "Use the" not in advice


@pytest.mark.parametrize("seed", range(4))
def test_the_least_transmission_angle_is_that_of_a_close_sampling(seed):
    generator = np.random.default_rng(seed)
    A, B, C, D = generator.normal(size=(4, 200)) + 1j * generator.normal(size=(4, 200))
    sweep = generator.uniform(-6, 6, 200)
    span = np.abs(A + (B - A) * np.exp(1j * np.linspace(0, sweep, 4001)) - D)
    cosine = (np.abs(C - B) ** 2 + np.abs(C - D) ** 2 - span**2) / (2 * np.abs(C - B) * np.abs(C - D))
    sampled = np.minimum(np.abs(cosine).max(axis=0), 1)
    assert np.cos(least_transmission(A, B, C, D, sweep)) == pytest.approx(sampled, abs=1e-4)


@pytest.mark.parametrize("law", ["cycloidal", "4-5-6-7"])
def test_an_itinerarys_rates_are_the_slopes_of_its_travel_and_every_move_accelerates_alike(law):
    plan, time = Itinerary((0.4, 1.5), 2.0, 0.3, LAWS[law], True), np.linspace(0, 1, 40_001)
    travel, rate, push = plan(time)
    assert np.gradient(travel, time) == pytest.approx(rate, abs=1e-4)
    assert np.gradient(rate, time) == pytest.approx(push, abs=0.2)
    assert np.interp(plan.arrivals / plan.duration, time, travel) * plan.sweep == pytest.approx([0.4, 1.5])
    moves = np.split(np.abs(push), np.searchsorted(time, plan.arrivals / plan.duration))
    assert [move.max() for move in moves] == pytest.approx([moves[0].max()] * 3, rel=1e-3)
