"""The crossed four-bar and the two kites, which their own links balance. After Ricard and Gosselin."""

from dataclasses import dataclass
from typing import NamedTuple

from constructions.expressions.units import Quantity
from constructions.methods.recipe import Construction, Shown
from constructions.methods.self_balanced.bodies import K_TEXT, FourBarBodies, FreeBodies, free_bodies
from constructions.methods.self_balanced.inputs import matching_parts, stock, timing
from constructions.notation import Ref, explain, require, rules
from geodesign.balancing.self_balanced import KINDS
from geodesign.geometry.figures import Segment
from geodesign.geometry.vectors import Point


@dataclass(frozen=True)
class Variety:
    kind: str
    labels: tuple[str, str]
    """Of the short links and the long ones."""
    closing: str
    """How C is found."""
    turns: str
    """The relation between the links' turns, and what it asks of the K."""
    other_mode: str
    start: float
    sweep: float
    masses: tuple[float, float, float]
    centre: float
    inertia: float
    disc: float
    reach: float


CROSSED = Variety(
    "crossed",
    ("Crank and rocker", "Coupler and ground"),
    "Of the two crossings, C is the mirror image of A in the perpendicular bisector of BD: the coupler crosses the "
    "ground line.",
    "the coupler turns as far as the crank and the rocker together. So the moments cancel if K1 = K3 = −K2",
    "B₀ and B₁₈₀ put all links in line. There it can open into the dashed parallelogram",
    start=50,
    sweep=100,
    masses=(0.8, 0.6, 0.8),
    centre=150,
    inertia=0.004,
    disc=12,
    reach=200,
)
KITE = Variety(
    "kite",
    ("Coupler and rocker", "Crank and ground"),
    "They cross on the bisector of the angle at A, about which the kite is symmetric. C is the further crossing.",
    "the crank turns as far as the coupler and the rocker together. So the moments cancel if K2 = K3 = −K1",
    "B₀, on D, puts all links in line. There the crank can stay while the short links spin round the dashed circle",
    start=31,
    sweep=-22,
    masses=(2.3, 0.6, 1.5),
    centre=200,
    inertia=0.017,
    disc=20,
    reach=300,
)
MIRRORED_KITE = Variety(
    "mirrored kite",
    ("Crank and coupler", "Rocker and ground"),
    "One crossing is A itself. C is the other: its mirror image in the line BD, about which the kite is symmetric.",
    "the rocker turns as far as the crank and the coupler together. So the moments cancel if K1 = K2 = −K3",
    "B₀ and B₁₈₀ put all links in line, with C on A. There the rocker can stay while the short links spin round the "
    "dashed circle",
    start=130,
    sweep=-100,
    masses=(1.5, 0.6, 2.3),
    centre=-100,
    inertia=0.017,
    disc=20,
    reach=300,
)
_IN_LINE = 0.0001
"""The sine of the crank's angle below which the links lie in one line."""


class _DrawnFourBar(NamedTuple):
    short: Ref[Quantity]
    long: Ref[Quantity]
    start: Ref[Quantity]
    pins: list[Ref[Point]]
    crank: Ref[Segment]
    outline: Shown


def four_bar(variety: Variety, draw: Construction) -> None:
    short = draw.value("short", 100, variety.labels[0], "Lengths", "mm", range=[40, 250])
    long = draw.value("long", 300, variety.labels[1], "Lengths", "mm", range=[100, 600])
    free = free_bodies(draw, "Free masses", variety.masses, variety.centre, variety.inertia)
    start = draw.value("start", variety.start, "Crank starts at", "Motion", "°")
    sweep = draw.value("sweep", variety.sweep, "and turns by", "Motion", "°")
    duration, law = timing(draw, 0.25)
    figure = _figure(draw, variety, short, long, start)
    bodies = _masses(draw, variety, figure, free)
    _other_mode(draw, variety, figure, sweep)
    with draw.step(
        "Run it",
        "With these three bodies and nothing added, the general solver finds what is left of the shaking. Play the "
        "motion: the common centre of mass stands still.",
        keeping=figure.pins,
    ):
        A, B, C, D = figure.pins
        draw.add_link("ground", [A, D])
        crank = draw.add_link("crank", [A, B], **bodies.of(1))
        draw.add_link("coupler", [B, C], **bodies.of(2))
        draw.add_link("rocker", [D, C], **bodies.of(3))
        draw.add_drive(crank, sweep=sweep, law=law, duration=duration)
    with draw.step(
        "Make the bodies of real parts",
        "Each link becomes a bar with discs, sized and placed so that with its pins and bolts it has just the mass, "
        "centre and inertia that were constructed. Near the edge of the shaded region a body is almost a point mass, "
        "which no bar can match.",
    ):
        matching_parts(draw, stock(draw, 20, 6, variety.disc, 8), variety.reach)


def _figure(
    draw: Construction, variety: Variety, short: Ref[Quantity], long: Ref[Quantity], start: Ref[Quantity]
) -> _DrawnFourBar:
    crank, coupler, rocker = (long if link == KINDS[variety.kind].long_link else short for link in range(3))
    with draw.step(
        "Draw the ground and the crank",
        f"The pivots A and D are {long} apart. The crank AB is {crank} long, and starts at {start}.",
    ):
        A = draw.point("A", 0, 0, "Pivot A", "Lengths")
        D = draw.let(
            "D", require(rules.min(short, long) > 0, rules.polar(A, long, 0), "both lengths must be above zero.")
        )
        AD = draw.let("AD", rules.segment(A, D), "", "dashed")
        reason = "at this start angle all links are in line, which does not say which mode is meant. Change it."
        pin = rules.polar(A, crank, rules.line(A, D).angle + start)
        B = draw.let("B", require(rules.abs(rules.sin(start)) > _IN_LINE, pin, reason))
        AB = draw.let("AB", rules.segment(A, B), "", "result")
    with draw.step("Close the loop", f"Draw circles of {coupler} about B and {rocker} about D. {variety.closing}"):
        draw.let("round_B", rules.circle(B, coupler), "", "dashed")
        round_D = draw.let("round_D", rules.circle(D, rocker), "", "dashed")
        if variety is KITE:
            axis = draw.let("axis", rules.line(A, start / 2), "")
            reason = (
                "B and D are too far apart for the two short links to join them. Bring the start angle nearer to zero."
            )
            C = draw.let("C", explain(rules.intersection(axis, round_D, 1), reason))
        else:
            axis = draw.let("axis", rules.bisector(B, D) if variety is CROSSED else rules.line(B, D), "")
            C = draw.let("C", rules.mirrored(A, axis))
        BC = draw.let("BC", rules.segment(B, C), "", "result")
        DC = draw.let("DC", rules.segment(D, C), "", "result")
    return _DrawnFourBar(short, long, start, [A, B, C, D], AB, [A, B, C, D, AD, AB, BC, DC])


def _masses(draw: Construction, variety: Variety, figure: _DrawnFourBar, free: FreeBodies) -> FourBarBodies:
    with draw.step(
        "Choose the coupler",
        f"The three masses are free, and so are the coupler's centre S2, {free.c2} from B towards C, and its inertia, "
        f"{free.I2}. Click in the chart to choose those two: only in the shaded region do the other two links come "
        "out with inertias above zero. The radius of gyration is the root of inertia over mass, "
        f"{rules.sqrt(free.I2 / free.m[2])}. Lay it off square to the coupler, from S2 to R2.",
        keeping=figure.outline,
    ):
        bodies = FourBarBodies(draw, variety.kind, figure.pins, figure.short, figure.long, free)
    with draw.step("Balance the forces", clears=[bodies.chart]):
        scaffolding = bodies.centres()
        draw.tell(
            f"By the lever rule the coupler counts as {bodies.mB} at B and {bodies.mC} at C. Each is balanced about "
            "its pivot. At the pin, square to the link, lay off the link's own mass to any scale, and draw a line "
            "from there through the pivot. Go on until it is as far off the link as the pin's share: by similar "
            f"triangles, the link's mass there balances that share. S1 is {bodies.c[1]} from A, and S3 {bodies.c[3]} "
            "from D; minus means behind."
        )
    with draw.step("Measure the coupler's K", clears=scaffolding):
        scaffolding = bodies.power()
        draw.tell(
            f"{K_TEXT}So draw the circle on BC about N2, and measure N2R2: K2 = {bodies.K[2]}, negative if R2 is "
            "inside."
        )
    with draw.step("Balance the moments", clears=scaffolding):
        bodies.inertias()
        draw.tell(
            f"By the symmetry, {variety.turns}, for the crank's K1 and the rocker's K3. Now go backwards: about their "
            f"middles N1 and N3 draw circles of radius NR = √(L²/4 + K/m), {bodies.rings[1].radius} and "
            f"{bodies.rings[3].radius}. These cut the perpendiculars at S1 and S3 in R1 and R3, one radius of "
            f"gyration out. So the inertias are I1 = {bodies.I[1]} and I3 = {bodies.I[3]}."
        )
    return bodies


def _other_mode(draw: Construction, variety: Variety, figure: _DrawnFourBar, sweep: Ref[Quantity]) -> None:
    short, _, start, (A, B, _, D), crank, outline = figure
    with draw.step("Keep out of the unbalanced mode", keeping=outline):
        draw.let("travel", rules.angle(B, A, sweep), f"{sweep}")
        for angle in (0,) if variety is KITE else (0, 180):
            draw.let(f"B{angle}", rules.polar(A, crank.length, angle), f"B{angle}: in line")
        if variety is CROSSED:
            C = draw.define("C_other", B + D - A)
            draw.let("other_coupler", rules.segment(B, C), "unbalanced mode", "dashed")
            draw.let("other_rocker", rules.segment(D, C), "", "dashed")
        else:
            draw.let("spin", rules.circle(D if variety is KITE else A, short), "unbalanced mode", "dashed")
        clearance = draw.define("clearance", rules.mode_clearance(variety.kind, start, sweep))
        draw.define("warning", rules.mode_warning(variety.kind, start, sweep))
        draw.tell(
            f"Warning: {variety.other_mode}, a mode that is not balanced. The crank turns from {start} to "
            f"{start + sweep}, which leaves {clearance} to spare. Fit stops, so that it cannot get there."
        )
