import json
import math
from pathlib import Path

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import constructions
import geodesign
from constructions.analysis.analysis import Analysis
from geodesign.geometry.figures import Line
from geodesign.geometry.planes import Plane
from tests import oracles
from ui.cli import main

SPAN, LOWER, UPPER, OFFSET, RISE, DURATION = 0.46, 0.13, 0.09, -0.05, 0.055, 0.5
START, TARGET = (0.02, 0.16), (0.11, 0.28)
BY_HAND = Path(__file__).parents[2] / "formats" / "1" / "examples" / "stacked-sarrus.toml"
X, Y, Z = np.eye(3)
COMPONENTS = ("px", "py", "pz", "hx", "hy", "hz")


def sarrus(**inputs):
    return constructions.example("stacked-sarrus", inputs)


def outwards(chain, spread):
    """From a lower chain's pivot towards its knee, in plan. The two meet at `spread`, behind the platform."""
    half = math.radians(spread) / 2
    return (-1 if chain == 1 else 1) * math.sin(half) * X - math.cos(half) * Z


def frames(time, spread):
    """Each link's origin, x axis and normal in space, from the geometry of three isosceles triangles."""
    travel = (time / DURATION - np.sin(math.tau * time / DURATION) / math.tau)[:, None]

    def angle(ends, length):
        first, last = (math.acos(end / 2 / length) for end in ends)
        return first + (last - first) * travel

    low, high = angle([START[1] - RISE, TARGET[1] - RISE], LOWER), angle([START[0] - OFFSET, TARGET[0] - OFFSET], UPPER)
    lift = 2 * LOWER * np.cos(low) * Y
    found = {"platform": (lift - SPAN / 2 * X, X + 0 * lift, Z)}
    for chain, pivot, along, aside, normal, turn, length in (
        (1, -SPAN / 2 * X, Y, outwards(1, spread), np.cross(Y, outwards(1, spread)), low, LOWER),
        (2, SPAN / 2 * X, Y, outwards(2, spread), np.cross(outwards(2, spread), Y), low, LOWER),
        (3, lift + OFFSET * X + RISE * Y, X, Y, Z, high, UPPER),
    ):
        crank, rod = (np.cos(turn) * along + way * np.sin(turn) * aside for way in (1, -1))
        found[f"crank{chain}"] = pivot + 0 * crank, crank, normal
        found[f"rod{chain}"] = pivot + length * crank, rod, normal
    return found


def momenta_as_cut(folder, spread=90, count=2001):
    """Each link's six components, from an export's files alone: every piece is two point masses, and r × m v is all."""
    listing, time = json.loads((folder / "parts.json").read_text()), np.linspace(0, DURATION, count)
    pieces = [(h["link"], h["mass"], complex(*h["at"]), h["inertia"] * 1e6, h["centre_z"]) for h in listing["hardware"]]
    for part in listing["parts"]:
        if part["link"] != "ground":
            *holes, outline = map(oracles.polygon_integrals, oracles.rings_in(folder / part["file"]))
            mass, moment, inertia = (outline - sum(holes)) * part["thickness"] * part["density"] * 1e-9
            own = (inertia - abs(moment) ** 2 / mass).real
            pieces.append((part["link"], mass.real, moment / mass, own, part["z"] + part["thickness"] / 2))
    placed = frames(time, spread)
    shares = {link: np.zeros((count - 4, 6)) for link in placed}
    for link, mass, at, inertia, height in (piece for piece in pieces if piece[0] != "ground"):
        origin, axis, normal = placed[link]
        for point in at + np.array([1, -1]) * math.sqrt(inertia / mass):
            place = origin + (point.real * axis + point.imag * np.cross(normal, axis) + height * normal) / 1000
            momentum = mass / 2 * oracles.derivative(place, time[1])
            shares[link] += np.hstack([momentum, np.cross(place[2:-2], momentum)])
    return np.array(list(shares.values()))


@pytest.mark.parametrize("shape", ["ideal", "real"])
def test_analyze_gives_the_contracts_fields_and_six_components_that_vanish(shape, tmp_path, capsys):
    file = str(tmp_path / "sarrus.toml")
    assert main(["new", "stacked-sarrus", "-o", file, "--set", f"shape={shape}"]) == 0
    capsys.readouterr()
    assert main(["analyze", file, "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert max(report[name][size] for name in ("shaking_force", "shaking_moment") for size in ("peak", "rms")) < 1e-9
    assert report["torque"]["peak"] > 1
    assert (report["verdict"], report["warnings"], len(report["links"])) == ("Balanced at any speed", [], 7)
    assert tuple(report["momentum"]) == COMPONENTS
    assert max(each["residual"] for table in ("momentum", "shaking") for each in report[table].values()) < 1e-9


def test_the_exported_parts_have_no_momentum_in_space(tmp_path):
    constructions.export(sarrus(), tmp_path)
    shares = momenta_as_cut(tmp_path)
    assert np.abs(shares).max(axis=(0, 1)).min() > 0.01
    assert (np.abs(shares.sum(axis=0)).max(axis=0) < 1e-5 * np.abs(shares).max(axis=(0, 1))).all()


def test_plates_on_one_side_leave_the_moment_that_their_heights_give(tmp_path):
    design = sarrus(stack="one side", spread=70)
    constructions.export(design, tmp_path)
    expected, analysis = momenta_as_cut(tmp_path, 70).sum(axis=0), Analysis(design, 2001)
    columns = analysis.columns()
    found = np.column_stack([columns[f"momentum.{name}"] for name in COMPONENTS])
    assert np.abs(expected[:, 3:]).max(axis=0).min() > 1e-3
    assert found[2:-2] == pytest.approx(expected, abs=2e-6)
    moment = np.column_stack([columns[f"shaking.{name}"] for name in ("mx", "my", "moment")])
    assert moment[4:-4] == pytest.approx(-oracles.derivative(expected[:, 3:], DURATION / 2000), abs=1e-4)
    assert analysis.as_json()["shaking_moment"]["peak"] == pytest.approx(np.linalg.norm(moment, axis=1).max())
    assert analysis.verdict.headline == "Force balanced; a moment remains"
    # Unfolded, the same parts would pass.
    assert max(geodesign.analyze(design.mechanism).residual) < 1e-9


@pytest.mark.parametrize("spread", [20, 90, 160])
def test_the_six_hinges_alone_let_the_platform_only_rise(spread):
    """What the slider of the flat drawing stands for. A twist of the platform is one of each chain."""
    placed, twists = frames(np.array([0.2]), spread), []
    for chain in (1, 2):
        (pivot, _, normal), (knee, rod, _) = placed[f"crank{chain}"], placed[f"rod{chain}"]
        twists += [np.append(normal, np.cross(at[0], normal)) for at in (pivot, knee, knee + LOWER * rod)]
    _, strengths, rates = np.linalg.svd(np.array(twists).T)
    assert np.count_nonzero(strengths > 1e-9) == 5
    twist = rates[-1, :3] @ np.array(twists[:3])
    assert np.abs(twist / np.linalg.norm(twist)) == pytest.approx([0, 0, 0, 0, 1, 0], abs=1e-9)
    fold = sarrus(shape="ideal", spread=spread).values["fold2"].plane
    assert fold.normal == pytest.approx(placed["crank2"][2])


places = st.tuples(st.floats(13, 118), st.floats(145, 298))


@given(places, places, st.floats(20, 160), st.floats(0.05, 3))
@settings(max_examples=15)
def test_it_goes_between_any_two_points_of_its_rectangle_without_momentum(start, target, spread, payload):
    assume(min(abs(a - b) for a, b in zip(start, target, strict=True)) > 0.1)
    analysis = Analysis(sarrus(shape="ideal", E=start, T=target, spread=spread, payload=payload), 61)
    assert analysis.motion.points["E"].position[-1] * 1e3 == pytest.approx(complex(*target))
    assert analysis.loads.space.momentum.residuals.max() < 1e-9


@pytest.mark.parametrize("shape", ["ideal", "real"])
@pytest.mark.parametrize("link", ["crank1", "rod2", "rod3", "platform"])
def test_one_percent_more_on_a_link_shows_in_the_verdict(shape, link):
    """The real parts are those that are placed by hand, since the builder would balance it again."""
    design = sarrus(shape=shape) if shape == "ideal" else constructions.load(BY_HAND)
    heavier = design.document.edited({("links", link, "mass"): design.mechanism.link[link].mass / 100})
    assert not Analysis(design.revised(heavier), 61).verdict.force_balanced


@pytest.mark.parametrize(
    "inputs",
    [
        {"links.platform.mass": 0.1, "links.rod2.mass": 0.02},
        {"build.bearing": "626", "build.drive_bore": "keyed"},
        {"bracket_mass": 0.1, "motor_mass": 0.3, "spread": 60},
    ],
)
def test_whatever_the_builder_adds_is_balanced_in_space_as_cut(inputs, tmp_path):
    design = sarrus(**inputs)
    constructions.export(design, tmp_path)
    shares = momenta_as_cut(tmp_path, inputs.get("spread", 90))
    assert design.mechanism.link["platform"].mass > sarrus().mechanism.link["platform"].mass + 0.01
    assert (np.abs(shares.sum(axis=0)).max(axis=0) < 1e-5 * np.abs(shares).max(axis=(0, 1))).all()


def test_the_stands_reach_the_base_and_the_slot_spans_the_rectangle():
    solids = sarrus(T=(20, 280)).machine.solids
    heights = {"stand": [], "base plate": [], "counterweight": []}
    for solid in solids:
        heights.get(solid.piece.name, []).append(solid.moved(solid.corners, 1, 0)[:, 1])
    floor = np.max(heights["base plate"])
    assert [each.min() for each in heights["stand"]] == pytest.approx([floor, floor], abs=3e-4)
    assert min(each.min() for each in heights["counterweight"]) > floor + 0.015
    beam = next(solid.piece for solid in solids if (solid.link, solid.piece.name) == ("platform", "bar"))
    slot = max((np.real(hole.flattened(1e-6)) for hole in beam.holes), key=np.ptp)
    ends = OFFSET + 2 * UPPER * np.cos(np.radians([70, 20]))
    assert [slot.min(), slot.max()] == pytest.approx(ends + np.array([-1, 1]) * (0.001 + 0.00605 / 2), abs=1e-5)


def test_a_drag_is_balanced_in_space_without_its_parts():
    design = sarrus()
    draft = design.redrafted(design.document.edited({("points", "E"): [40, 200]}))
    assert (draft.machine, Analysis(draft, 61).verdict.headline) == (None, "Balanced at any speed")


def test_a_balance_at_constant_speed_is_checked_by_the_momentum():
    assert Analysis(sarrus(shape="ideal", law="constant")).verdict.headline == "Balanced at any speed"


def test_the_corners_of_the_rectangle_are_clear_and_a_narrow_span_is_not():
    assert Analysis(sarrus(E=(118, 145), T=(12, 298)), 61).warnings == []
    assert Analysis(sarrus(E=(12, 145), T=(118, 298)), 61).warnings == []
    assert sarrus(payload=1).machine.faults == []
    narrow = sarrus(span=340).machine
    assert {"rod1", "crank3"} in [set(hit.links) for hit in narrow.collisions]
    assert "Move them apart" in narrow.faults[0]


def test_parts_that_are_placed_by_hand_collide_in_space_with_a_warning_and_are_exported(tmp_path):
    design = constructions.load(BY_HAND)
    narrow = design.revised(design.document.edited({("values", "span"): 340}))
    assert (design.machine.collisions, narrow.machine.faults) == ((), [])
    assert any("rod1 and crank3 run into" in warning for warning in Analysis(narrow, 61).warnings)
    assert tmp_path / "parts.json" in constructions.export(narrow, tmp_path)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"T": (110, 400)}, "T is too far up or down"),
        ({"E": (-100, 160)}, "E is too far to one side"),
        ({"spread": 180}, "do not guide the platform"),
        ({"payload": 0.05}, "No real discs"),
        ({"shape": "ideal", "upper_tail": 80}, "longer than its link"),
        ({"shape": "ideal", "payload": 0}, "above zero"),
        ({"span": 200}, "slot for E runs past"),
        ({"rise": 38, "E": (20, 150), "T": (110, 270)}, "room for an ear"),
        ({"build.balance": "steady"}, "balanced at any speed"),
        ({"links.rod1.shape": "existing"}, "cannot be made on both sides"),
    ],
)
def test_what_cannot_be_made_is_explained(inputs, words):
    with pytest.raises(geodesign.GeoDesignError, match=words):
        Analysis(sarrus(**inputs))


@pytest.mark.parametrize(
    ("fold", "words"),
    [
        ("fold(line(W1, 90), 30, [crank1, rod1])", "come apart"),
        ("fold(line1, 30, [crank1])", "crank1 and rod1 come apart at W1"),
        ("fold(line1, 30, [load])", "A piece of rod3 is folded out"),
    ],
)
def test_a_fold_that_tears_the_mechanism_is_refused(fold, words):
    design = sarrus(shape="ideal")
    with pytest.raises(geodesign.GeoDesignError, match=words):
        Analysis(design.revised(design.document.edited({("objects", "fold1"): fold})))


def test_a_fold_without_a_solution_leaves_no_verdict():
    design = sarrus(shape="ideal")
    broken = design.document.edited({("objects", "fold1"): "fold(line(G1, G1), 30, [crank1, rod1])"})
    with pytest.raises(geodesign.GeoDesignError):
        Analysis(design.revised(broken))


@given(st.complex_numbers(max_magnitude=2), st.floats(-4, 4), st.floats(-4, 4), st.floats(-1, 1))
def test_a_plane_turns_about_its_axis_by_the_right_hand(through, heading, angle, height):
    from scipy.spatial.transform import Rotation

    way, pivot = np.array([math.cos(heading), math.sin(heading), 0]), np.array([through.real, through.imag, height])
    plane = Plane.turned(Line(through, complex(*way[:2])), angle, height)
    place = plane.place(0.3 - 0.7j, 0.2)
    assert place == pytest.approx(pivot + Rotation.from_rotvec(way * angle).apply([0.3, -0.7, 0.2] - pivot))
    assert plane.local(place) == pytest.approx((0.3 - 0.7j, 0.2))


@pytest.mark.parametrize("target", [(20, 280), (110, 160)], ids=["up", "sideways"])
def test_each_freedom_is_balanced_by_itself(target):
    assert Analysis(sarrus(T=target), 61).loads.space.momentum.residuals.max() < 1e-9
