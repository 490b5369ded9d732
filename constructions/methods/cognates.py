"""Roberts's construction: the two other four-bars that draw a four-bar's coupler curve."""

from typing import NamedTuple

from constructions.methods.recipe import Construction, Shown, Style
from constructions.notation import Ref, rules
from constructions.values import Assembly
from geodesign.geometry.vectors import Point


class CouplerPins(NamedTuple):
    """The crank is AB, the coupler BCE and the rocker DC."""

    A: Ref[Point]
    B: Ref[Point]
    C: Ref[Point]
    D: Ref[Point]
    E: Ref[Point]


class Cognates(NamedTuple):
    first: CouplerPins
    second: CouplerPins
    lines: Shown
    points: Shown


def estimated_link(draw: Construction, name: str, *pins: Ref[Point], label: str | None = None) -> Ref[Assembly]:
    """With the mass of steel bars from pin to pin, until it has parts."""
    return draw.add_link(name, pins, label, mass=rules.bar_mass(pins), inertia=rules.bar_inertia(pins))


def roberts(draw: Construction, pins: CouplerPins) -> Cognates:
    A, B, C, D, E = pins
    lines: list[Ref[object]] = []

    def join(*pairs: tuple[Ref[Point], Ref[Point]], style: Style = "result") -> None:
        lines.extend(draw.let(f"side_{P.name}{Q.name}", rules.segment(P, Q), "", style) for P, Q in pairs)

    def apex(name: str, start: Ref[Point], end: Ref[Point]) -> Ref[Point]:
        """Stands to `start` and `end` as E does to B and C."""
        along = start + (end - start) * (rules.distance(B, E) / rules.distance(B, C))
        return draw.let(name, rules.turned(along, start, rules.angle(C, B, E)))

    with draw.step(
        "Roberts: two parallelograms",
        "Two other four-bars, its cognates, draw the same curve. To find them, complete the parallelogram on AB and "
        "BE, which gives B1, and the one on DC and CE, which gives B2.",
    ):
        B1, B2 = draw.let("B1", A + (E - B)), draw.let("B2", D + (E - C))
        join((A, B1), (B1, E), (D, B2), (B2, E))
    with draw.step(
        "Roberts: two similar triangles",
        "On B1–E and on E–B2 draw triangles that are similar to the coupler BCE: the same angle, "
        f"{rules.angle(C, B, E)}, and the same ratio of its sides. Their third corners are C1 and C2.",
    ):
        C1, C2 = apex("C1", B1, E), apex("C2", E, B2)
        join((B1, C1), (C1, E), (B2, C2), (C2, E))
    with draw.step("Roberts: the third pivot"):
        third = draw.let("O", C1 + (C2 - E), style="result")
        join((third, C1), (third, C2))
        join((A, third), (D, third), style="dashed")
        draw.tell(
            f"The parallelogram on E–C1 and E–C2 ends in O, at {third}. However the four-bar moves, the triangle ADO "
            "is similar to BCE, so O stands still and can be a fixed pivot. A–B1–C1–O and O–C2–B2–D are the cognates. "
            "O–C2 turns with the crank, so the second also keeps the timing."
        )
    points = [B1, B2, C1, C2, third]
    return Cognates(CouplerPins(A, B1, C1, third, E), CouplerPins(third, C2, B2, D, E), lines, points)


def cognates(draw: Construction) -> None:
    with draw.step("Draw a four-bar", "As the crank turns, the coupler's point E draws a curve. Drag any pin."):
        places = (0, 0), (-20, 55), (150, 135), (200, 0), (50, 190)
        pins = CouplerPins(*(draw.point(name, *at) for name, at in zip("ABCDE", places, strict=True)))
        A, B, C, D, E = pins
        crank = estimated_link(draw, "crank", A, B)
        coupler = estimated_link(draw, "coupler", B, C, E)
        estimated_link(draw, "rocker", D, C)
        draw.add_link("ground", [A, D, "O"])
        draw.add_drive(crank, rpm=30)
        draw.let("path", rules.trace(E, coupler), "", "result")
    first, second, lines, _ = roberts(draw, pins)
    with draw.step(
        "Run all three",
        "Pinned together at E, the three four-bars still move, since each would take E along the same curve. A "
        "designer picks the one whose pivots suit the frame.",
        clears=lines,
    ):
        for number, (pivot, near, far, other, _) in enumerate((first, second), 1):
            estimated_link(draw, f"crank{number}", pivot, near, label="")
            estimated_link(draw, f"coupler{number}", near, far, E, label=f"cognate {number}")
            estimated_link(draw, f"rocker{number}", other, far, label="")
