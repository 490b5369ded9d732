"""Roberts's construction: the two other four-bars that draw a four-bar's coupler curve."""

from typing import NamedTuple

from constructions.methods.recipe import Construction, Shown, Style
from constructions.notation import Ref, otherwise, rules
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
        "Two other four-bars, its cognates, draw the same curve. Strike an arc of radius BE about A and one of AB "
        "about E: they cross in B1, which completes a parallelogram. Likewise arcs of CE about D and of DC about E "
        "give B2. Opposite sides stay parallel, so the new bars turn as the old links do.",
    ):
        B1, B2 = draw.let("B1", A + (E - B)), draw.let("B2", D + (E - C))
        draw.arcs(B1, A, E)
        draw.arcs(B2, D, E)
        join((A, B1), (B1, E), (D, B2), (B2, E))
    with draw.step("Roberts: two similar triangles"):
        at_B, at_C = draw.let("at_B", rules.angle(C, B, E), "α"), draw.let("at_C", otherwise(rules.angle(B, C, E)), "γ")
        angles = [at_B, at_C]
        for start, end, n in ((B1, E, 1), (E, B2, 2)):
            angles.append(draw.let(f"alpha{n}", rules.angle(end, start, at_B), "α"))
            angles.append(draw.let(f"gamma{n}", rules.angle(start, end, at_C), "γ"))
        C1, C2 = apex("C1", B1, E), apex("C2", E, B2)
        join((B1, C1), (C1, E), (B2, C2), (C2, E))
        draw.tell(
            f"Measure the coupler's angles: α = {rules.abs(at_B)} at B and γ = {rules.abs(at_C)} at C. On B1–E lay "
            "off α at B1 and γ at E, the same way round; the sides meet in C1. On E–B2 lay off α at E and γ at B2, "
            "for C2. Both triangles are similar to BCE."
        )
    with draw.step("Roberts: the third pivot", clears=angles):
        third = draw.let("O", C1 + (C2 - E), style="result")
        draw.arcs(third, C1, C2)
        join((third, C1), (third, C2))
        join((A, third), (D, third), style="dashed")
        draw.tell(
            f"Arcs about C1 and C2 complete the parallelogram on E–C1 and E–C2, in O at {third}. The three bars from "
            "A through B1 and C1 to O are the coupler, the crank and the rocker, each turned by α and scaled by "
            "BE/BC. Those add up to AD, so O stands still and can be a fixed pivot. A–B1–C1–O and O–C2–B2–D are the "
            "cognates. O–C2 turns with the crank, so the second also keeps the timing."
        )
    points = [B1, B2, C1, C2, third]
    return Cognates(CouplerPins(A, B1, C1, third, E), CouplerPins(third, C2, B2, D, E), lines, points)


def cognates(draw: Construction) -> None:
    with draw.step(
        "Draw a four-bar",
        "The crank AB and the rocker DC carry the coupler BCE. As the crank turns, E draws a curve. Drag any pin.",
    ):
        places = (0, 0), (-20, 55), (150, 135), (200, 0), (50, 190)
        pins = CouplerPins(*(draw.point(name, *at) for name, at in zip("ABCDE", places, strict=True)))
        A, B, C, D, E = pins
        crank = estimated_link(draw, "crank", A, B)
        coupler = estimated_link(draw, "coupler", B, C, E)
        estimated_link(draw, "rocker", D, C)
        draw.add_link("ground", [A, D])
        draw.add_drive(crank, rpm=30)
        draw.let("path", rules.trace(E, coupler), "", "result")
    first, second, lines, _ = roberts(draw, pins)
    with draw.step(
        "Run all three",
        "Pinned together at E, the three four-bars still move, since each would take E along the same curve. A "
        "designer picks the one whose pivots suit the frame.",
        clears=lines,
    ):
        draw.add_anchor("third_pivot", link="ground", point=first.D)
        for number, (pivot, near, far, other, _) in enumerate((first, second), 1):
            estimated_link(draw, f"crank{number}", pivot, near, label="")
            estimated_link(draw, f"coupler{number}", near, far, E, label=f"cognate {number}")
            estimated_link(draw, f"rocker{number}", other, far, label="")
