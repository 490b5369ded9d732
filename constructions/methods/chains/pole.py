"""The pole of two poses, by perpendicular bisectors."""

from constructions.methods.recipe import Construction
from constructions.rules.synthesis.chains import WAYS

FIRST, SECOND, THIRD = (185, 170, 20), (150, 290, 50), (105, 335, 70)


def pole_example(draw: Construction) -> None:
    two_poses(draw)
    pole(draw)
    measure_turn(draw)
    with draw.step(
        "Turn the body about the pole",
        "One turn of {phi} about P12 carries the whole body from M1 to M2. Every point of it moves on a circle "
        "about the pole: A at a radius of {distance(P12, A1)}, B at {distance(P12, B1)}.",
        clears=["chordA", "chordB"],
    ):
        draw.compute(halfway="turned(M1, P12, phi/2)")
        draw.let("arcA", "arc(A1, carried(A1, M1, halfway), A2)", "", "result")
        draw.let("arcB", "arc(B1, carried(B1, M1, halfway), B2)", "", "result")


def two_poses(draw: Construction) -> None:
    draw.choice("way", WAYS, "Way round", "Poses")
    with draw.step(
        "Place the poses",
        "The body must go from M1, {M1}, to M2, {M2}. Drag a pose by its origin; turn it by the diamond.",
    ):
        draw.pose("M1", *FIRST)
        draw.pose("M2", *SECOND)


def pole(draw: Construction) -> None:
    """P12, the point about which one turn carries M1 to M2."""
    with draw.step(
        "Follow two points of the body",
        "Mark two points of the body in both poses. "
        "A moves by {chordA} from A1 to A2, and B by {chordB} from B1 to B2.",
    ):
        _chords(draw, "2", "")
    with draw.step(
        "Bisect their chords",
        "Every point of b1 is as far from A1 as from A2; it crosses their chord at {midpoint(A1, A2)}. "
        "The same holds on b2 for B.",
    ):
        _bisectors(draw, "2", "")
    with draw.step(
        "Intersect: the pole",
        "P12, at {P12}, is on both bisectors. It keeps its distance from A and from B, so it is the one point of "
        "the body that ends where it began.",
    ):
        _intersect(draw, "2", "")


def pole_at_once(
    draw: Construction, pose: str, suffix: str, clears: list[str] | None = None, only: str = "{}"
) -> list[str]:
    """The same construction in one step, from M1 to the pose with this number. Returns its scaffolding.

    `only` is an expression round "{}" that makes the step unused where it does not apply.
    """
    with draw.step(
        f"Construct the pole P1{pose}",
        f"Follow two points of the body from M1 to M{pose} and bisect their chords. The bisectors meet in the pole "
        f"P1{pose}, at {{P1{pose}}}.",
        clears=clears or [],
    ):
        scaffolding = _chords(draw, pose, suffix, only) + _bisectors(draw, pose, suffix)
        _intersect(draw, pose, suffix)
    return scaffolding


def measure_turn(draw: Construction) -> None:
    with draw.step(
        "Measure the turn", "Seen from the pole, every point of the body turns by the same angle, φ = {phi}."
    ):
        mark_turn(draw)


def mark_turn(draw: Construction) -> None:
    draw.let("ray1", "segment(P12, A1)", "", "dashed")
    draw.let("ray2", "segment(P12, A2)", "", "dashed")
    draw.let("phi", "angle(A1, P12, turn(M1, M2, way))", "φ")


def _chords(draw: Construction, pose: str, suffix: str, only: str = "{}") -> list[str]:
    names = []
    draw.compute(**{f"marks{suffix}": only.format(f"witnesses(M1, M{pose}, 0.5*distance(M1, M{pose}) + 30 mm)")})
    for letter, which in (("A", "first"), ("B", "second")):
        start, end, chord = f"{letter}1{suffix}", f"{letter}{pose}", f"chord{letter}{suffix}"
        draw.let(start, f"marks{suffix}.{which}", "" if suffix else None)
        draw.let(end, f"carried({start}, M1, M{pose})", "" if suffix else None)
        draw.let(chord, f"segment({start}, {end})", "", "dashed")
        names += [start, end, chord]
    for number in (f"1{suffix}", pose):
        draw.let(f"body{number}", f"segment(A{number}, B{number})", "", "result")
        names.append(f"body{number}")
    return names


def _bisectors(draw: Construction, pose: str, suffix: str) -> list[str]:
    names = [f"b1{suffix}", f"b2{suffix}"]
    for name, letter in zip(names, "AB", strict=True):
        draw.let(name, f"bisector({letter}1{suffix}, {letter}{pose})", "" if suffix else None)
    return names


def _intersect(draw: Construction, pose: str, suffix: str) -> None:
    reason = (
        f"M1 and M{pose} have the same angle. A pure translation has its pole at infinity, and no balanced RR chain "
        "makes one. Turn one of the poses."
    )
    draw.let(f"P1{pose}", f"explain(intersection(b1{suffix}, b2{suffix}), '{reason}')", style="result")
