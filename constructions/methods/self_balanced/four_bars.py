"""The crossed four-bar and the two kites, which their own links balance. After Ricard and Gosselin."""

from dataclasses import dataclass

from constructions.methods.recipe import Construction
from constructions.methods.self_balanced.bodies import K_TEXT, FourBarBodies
from constructions.methods.self_balanced.inputs import TIMING, matching_parts, stock, timing


@dataclass(frozen=True)
class Variety:
    kind: str
    labels: tuple[str, str]
    """Of the short links and the long ones."""
    lengths: tuple[str, str, str]
    closing: str
    """How C is found."""
    axis: str
    pin: str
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
    ("short", "long", "short"),
    "Of the two crossings, C is the mirror image of A in the perpendicular bisector of BD: the coupler crosses the "
    "ground line.",
    "bisector(B, D)",
    "mirrored(A, axis)",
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
    ("long", "short", "short"),
    "They cross on the bisector of the angle at A, about which the kite is symmetric. C is the further crossing.",
    "line(A, start/2)",
    "explain(intersection(axis, round_D, 1), 'B and D are too far apart for the two short links to join them. Bring "
    "the start angle nearer to zero.')",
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
    ("short", "short", "long"),
    "One crossing is A itself. C is the other: its mirror image in the line BD, about which the kite is symmetric.",
    "line(B, D)",
    "mirrored(A, axis)",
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
_FIGURE = ["A", "B", "C", "D", "AD", "AB", "BC", "DC"]


def four_bar(variety: Variety, draw: Construction) -> None:
    draw.value("short", 100, variety.labels[0], "Lengths", "mm", range=[40, 250])
    draw.value("long", 300, variety.labels[1], "Lengths", "mm", range=[100, 600])
    bodies = FourBarBodies(draw, variety.kind, ("A", "B", "C", "D"), "short", "long")
    bodies.inputs("Free masses", variety.masses, variety.centre, variety.inertia)
    draw.value("start", variety.start, "Crank starts at", "Motion", "°")
    draw.value("sweep", variety.sweep, "and turns by", "Motion", "°")
    timing(draw, 0.25)
    _figure(draw, variety)
    _masses(draw, variety, bodies)
    _other_mode(draw, variety)
    with draw.step(
        "Run it",
        "With these three bodies and nothing added, the general solver finds what is left of the shaking. Play the "
        "motion: the common centre of mass stands still.",
        keeping=["A", "B", "C", "D"],
    ):
        draw.link("ground", ["A", "D"])
        draw.link("crank", ["A", "B"], **bodies.of(1))
        draw.link("coupler", ["B", "C"], **bodies.of(2))
        draw.link("rocker", ["D", "C"], **bodies.of(3))
        draw.drive("crank", sweep="sweep", **TIMING)
    with draw.step(
        "Make the bodies of real parts",
        "Each link becomes a bar with discs, sized and placed so that with its pins and bolts it has just the mass, "
        "centre and inertia that were constructed. Near the edge of the shaded region a body is almost a point mass, "
        "which no bar can match.",
    ):
        stock(draw, 20, 6, variety.disc, 8)
        matching_parts(draw, variety.reach)


def _figure(draw: Construction, variety: Variety) -> None:
    crank, coupler, rocker = variety.lengths
    with draw.step(
        "Draw the ground and the crank",
        f"The pivots A and D are {{long}} apart. The crank AB is {{{crank}}} long, and starts at {{start}}.",
    ):
        draw.point("A", 0, 0, "Pivot A", "Lengths")
        draw.let("D", "require(min(short, long) > 0, polar(A, long, 0), 'both lengths must be above zero.')")
        draw.let("AD", "segment(A, D)", "", "dashed")
        reason = "at this start angle all links are in line, which does not say which mode is meant. Change it."
        pin = f"polar(A, {crank}, line(A, D).angle + start)"
        draw.let("B", f"require(abs(sin(start)) > {_IN_LINE}, {pin}, '{reason}')")
        draw.let("AB", "segment(A, B)", "", "result")
    with draw.step(
        "Close the loop", f"Draw circles of {{{coupler}}} about B and {{{rocker}}} about D. {variety.closing}"
    ):
        draw.let("round_B", f"circle(B, {coupler})", "", "dashed")
        draw.let("round_D", f"circle(D, {rocker})", "", "dashed")
        draw.let("axis", variety.axis, "")
        draw.let("C", variety.pin)
        draw.let("BC", "segment(B, C)", "", "result")
        draw.let("DC", "segment(D, C)", "", "result")


def _masses(draw: Construction, variety: Variety, bodies: FourBarBodies) -> None:
    with draw.step(
        "Choose the coupler",
        "The three masses are free, and so are the coupler's centre S2, {c2} from B towards C, and its inertia, {I2}. "
        "Click in the chart to choose those two: only in the shaded region are the other two bodies real. Lay off "
        "the radius of gyration √(I/m), square to the coupler, from S2 to R2.",
        keeping=_FIGURE,
    ):
        bodies.chart()
        bodies.coupler()
    with draw.step(
        "Balance the forces",
        "By the lever rule the coupler counts as {mB} at B and {mC} at C. Each is balanced about its pivot. At the "
        "pin, square to the link, lay off the link's own mass to any scale, and draw a line from there through the "
        "pivot. The centre lies where that line is as far off the link as the pin's share: S1 at {c1} from A, and S3 "
        "at {c3} from D. Minus means behind the pivot.",
        clears=["chart"],
    ):
        scaffolding = [*bodies.centre(1), *bodies.centre(3)]
    with draw.step(
        "Measure the coupler's K",
        K_TEXT + "Draw the circle on BC about its middle N2. Then K2 = m2·(N2R2² − N2B²) = {K2}: negative if R2 is "
        "inside the circle.",
        clears=scaffolding,
    ):
        scaffolding = bodies.power()
    with draw.step(
        "Balance the moments",
        f"By the symmetry, {variety.turns}. About each link's middle draw the circle of radius √(L²/4 + K/m): "
        "{ring1.radius} and {ring3.radius}. It cuts the perpendicular at the link's centre in R, one radius of "
        "gyration out. So I1 = {I1} and I3 = {I3}.",
        clears=scaffolding,
    ):
        bodies.inertia(1)
        bodies.inertia(3)


def _other_mode(draw: Construction, variety: Variety) -> None:
    kind = f"'{variety.kind}'"
    with draw.step(
        "Keep out of the unbalanced mode",
        f"Warning: {variety.other_mode}, a mode that is not balanced. The crank turns from {{start}} to "
        "{start + sweep}, which leaves {clearance} to spare. Fit stops, so that it cannot get there.",
        keeping=_FIGURE,
    ):
        draw.let("travel", "angle(B, A, sweep)", "{sweep}")
        draw.let("B0", "polar(A, AB.length, 0)", "B0: in line")
        if variety is not KITE:
            draw.let("B180", "polar(A, AB.length, 180)", "B180: in line")
        if variety is CROSSED:
            draw.compute(C_other="B + D - A")
            draw.let("other_coupler", "segment(B, C_other)", "unbalanced mode", "dashed")
            draw.let("other_rocker", "segment(D, C_other)", "", "dashed")
        else:
            draw.let("spin", f"circle({'D' if variety is KITE else 'A'}, short)", "unbalanced mode", "dashed")
        draw.compute(clearance=f"mode_clearance({kind}, start, sweep)", warning=f"mode_warning({kind}, start, sweep)")
