"""The pole of two poses, by perpendicular bisectors."""

from collections.abc import Sequence
from typing import NamedTuple

from constructions.methods.recipe import Construction, Shown
from constructions.methods.requirements import ALWAYS, Only
from constructions.notation import Ref, explain, mm, rules
from constructions.rules.synthesis.chains import WAYS
from geodesign.geometry.figures import Angle, Line, Pose, Segment
from geodesign.geometry.vectors import Point

PLACES = (185, 170, 20), (150, 290, 50), (105, 335, 70)


class Witness(NamedTuple):
    """A point of the body in two poses."""

    start: Ref[Point]
    end: Ref[Point]
    chord: Ref[Segment]


class ConstructedPole(NamedTuple):
    point: Ref[Point]
    A: Witness
    B: Witness
    scaffolding: Shown


class MarkedTurn(NamedTuple):
    """Of the body about a pole."""

    pole: Ref[Point]
    phi: Ref[Angle]
    marks: Shown


def pole_example(draw: Construction) -> None:
    M1, M2, way = two_poses(draw)
    found = pole(draw, M1, M2)
    P12, phi, _ = measure_turn(draw, found, M1, M2, way)
    with draw.step("Turn the body about the pole", clears=[found.A.chord, found.B.chord]):
        halfway = draw.define("halfway", rules.turned(M1, P12, phi / 2))
        for letter, (start, end, _) in (("A", found.A), ("B", found.B)):
            draw.let(f"arc{letter}", rules.arc(start, rules.carried(start, M1, halfway), end), "", "result")
        draw.tell(
            f"One turn of {phi} about P12 carries the whole body from M1 to M2. Every point of it moves on an arc "
            f"about the pole: A at a radius of {rules.distance(P12, found.A.start)}, B at "
            f"{rules.distance(P12, found.B.start)}."
        )


def place_poses(draw: Construction, places: Sequence[tuple[float, float, float]]) -> list[Ref[Pose]]:
    """M1, M2 and so on."""
    return [draw.pose(f"M{number}", *place) for number, place in enumerate(places, 1)]


def two_poses(draw: Construction) -> tuple[Ref[Pose], Ref[Pose], Ref[str]]:
    """With the way round from one to the other."""
    way = draw.choice("way", WAYS, "Way round", "Poses")
    with draw.step("Place the poses"):
        M1, M2 = place_poses(draw, PLACES[:2])
        draw.tell(f"The body must go from M1, {M1}, to M2, {M2}. Drag a pose by its origin; turn it by the diamond.")
    return M1, M2, way


def pole(draw: Construction, M1: Ref[Pose], M2: Ref[Pose]) -> ConstructedPole:
    """The point about which one turn carries M1 to M2."""
    with draw.step("Follow two points of the body"):
        A, B, bodies = _witnesses(draw, M1, M2)
        draw.tell(
            "Mark two points of the body in M1: A1 and B1. Copy them to the same places on the body in M2, as tracing "
            f"paper would: A2 and B2. Join each to its copy by a chord, of {A.chord} for A and {B.chord} for B."
        )
    with draw.step("Bisect their chords"):
        b1, b2 = _bisectors(draw, A, B)
        draw.tell(
            "Strike equal arcs about A1 and A2, and rule b1 through their two crossings. It is the chord's "
            f"perpendicular bisector: it halves it at {rules.midpoint(A.start, A.end)}, and each of its points is as "
            "far from A1 as from A2. Do the same about B1 and B2, for b2."
        )
    with draw.step("Intersect: the pole"):
        P12 = _intersection(draw, b1, b2, 2)
        draw.tell(
            f"The bisectors cross in the pole P12, at {P12}. It is as far from A2 and B2 as from A1 and B1, so it is "
            "the one point of the body that ends where it began. The body can get from M1 to M2 by turning about it."
        )
    return ConstructedPole(P12, A, B, [*A, *B, *bodies, b1, b2])


def pole_at_once(
    draw: Construction, M1: Ref[Pose], other: Ref[Pose], number: int = 2, clears: Shown = (), only: Only = ALWAYS
) -> ConstructedPole:
    """The same construction in one step, from M1 to the pose with this number."""
    suffix = "x" * (number - 2)
    with draw.step(f"Construct the pole P1{number}", clears=clears):
        A, B, bodies = _witnesses(draw, M1, other, number, suffix, only)
        b1, b2 = _bisectors(draw, A, B, suffix)
        point = _intersection(draw, b1, b2, number)
        draw.tell(
            f"Follow two points of the body from M1 to M{number}: A1 goes to A{number}, and B1 to B{number}. Bisect "
            f"each chord with equal arcs about its ends. The bisectors b1 and b2 meet in the pole P1{number}, at "
            f"{point}. It keeps its distance from both points, so one turn about it carries the body from M1 to "
            f"M{number}."
        )
    return ConstructedPole(point, A, B, [*A, *B, *bodies, b1, b2])


def measure_turn(draw: Construction, found: ConstructedPole, M1: Ref[Pose], M2: Ref[Pose], way: Ref[str]) -> MarkedTurn:
    with draw.step("Measure the turn"):
        turn = mark_turn(draw, found, M1, M2, way)
        draw.tell(
            f"Join the pole to A1 and A2, and measure the angle between: φ = {turn.phi}, counter-clockwise being "
            "positive. Seen from the pole, every point of the body turns by that same angle."
        )
    return turn


def mark_turn(draw: Construction, found: ConstructedPole, M1: Ref[Pose], M2: Ref[Pose], way: Ref[str]) -> MarkedTurn:
    drawn = rays(draw, found, "ray1", "ray2")
    phi = draw.let("phi", rules.angle(found.A.start, found.point, rules.turn(M1, M2, way)), "φ")
    return MarkedTurn(found.point, phi, [phi, *drawn])


def rays(draw: Construction, found: ConstructedPole, first: str, second: str) -> Shown:
    """From the pole to the two places of A."""
    ends = {first: found.A.start, second: found.A.end}
    return [draw.let(name, rules.segment(found.point, end), "", "dashed") for name, end in ends.items()]


def _witnesses(
    draw: Construction, M1: Ref[Pose], other: Ref[Pose], number: int = 2, suffix: str = "", only: Only = ALWAYS
) -> tuple[Witness, Witness, Shown]:
    marks = draw.define(f"marks{suffix}", only(rules.witnesses(M1, other, 0.5 * rules.distance(M1, other) + mm(30))))

    def follow(letter: str, point: Ref[Point]) -> Witness:
        start = draw.let(f"{letter}1{suffix}", point, f"{letter}1" if suffix else None)
        end = draw.let(f"{letter}{number}", rules.carried(start, M1, other))
        return Witness(start, end, draw.let(f"chord{letter}{suffix}", rules.segment(start, end), "", "dashed"))

    A, B = follow("A", marks.first), follow("B", marks.second)
    before = draw.let(f"body1{suffix}", rules.segment(A.start, B.start), "", "result")
    return A, B, [before, draw.let(f"body{number}", rules.segment(A.end, B.end), "", "result")]


def _bisectors(draw: Construction, A: Witness, B: Witness, suffix: str = "") -> list[Ref[Line]]:
    return [
        draw.let(f"b{index}{suffix}", rules.bisector(start, end), f"b{index}" if suffix else None)
        for index, (start, end, _) in enumerate((A, B), 1)
    ]


def _intersection(draw: Construction, b1: Ref[Line], b2: Ref[Line], number: int) -> Ref[Point]:
    reason = (
        f"M1 and M{number} have the same angle. A pure translation has its pole at infinity, and no balanced RR chain "
        "makes one. Turn one of the poses."
    )
    return draw.let(f"P1{number}", explain(rules.intersection(b1, b2), reason), style="result")
