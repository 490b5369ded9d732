"""What the constructions of the balanced RR chain share, up to the chain itself. After Becht's thesis."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from constructions.expressions.units import Quantity
from constructions.methods.chains.pole import MarkedTurn
from constructions.methods.recipe import Construction, Shown, Style
from constructions.methods.requirements import long_enough, negative_ratio
from constructions.notation import NumberLike, Ref, choose, explain, rules, text
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Angle, Line, Pose, Segment
from geodesign.geometry.vectors import Point
from geodesign.mechanism.laws import CONSTANT, LAWS
from geodesign.synthesis.rr_chain import Guide, Teeth

REST_TO_REST = [law for law in LAWS if law != CONSTANT]
"""The motion laws for going from one pose to another."""
TURNING_W = ["toW1", "toW2", "phiW"]
"""What is drawn to turn W1 about the pole."""
ROLLING = ["fixed_circle", "rolling_circle"]


class ChainRatio(NamedTuple):
    k: Ref[Quantity]
    """What the chain is constructed with: the input, or the nearest that whole teeth give."""
    constraint: Ref[str]
    teeth: Ref[Teeth]


class DrawnChain(NamedTuple):
    """In its first pose."""

    G: Ref[Point]
    W: Ref[Point]
    E: Ref[Point]
    crank: Ref[Segment]
    arm: Ref[Segment]
    swing: Ref[Angle]
    """Link 1's turn to the last pose."""


RatioInputs: TypeAlias = Callable[[Construction], ChainRatio]
ConstructedChain: TypeAlias = tuple[DrawnChain, ChainRatio, list[str]]
"""With what its machine keeps in view."""


class GuidePin(NamedTuple):
    guide: Ref[Guide]
    S: Ref[Point]
    groove: Ref[Curve]


def ratio(
    draw: Construction,
    toothed: Sequence[str] = ("belt",),
    rescues: Shown = ("weights", "guide", "belt_loop", "pulley_G"),
) -> ChainRatio:
    k = draw.value("k", -0.8, "Ratio k", "Chain", range=[-2.5, -0.1], rescues=rescues)
    constraint = draw.choice("constraint", ["slot", *toothed], "Held by", "Chain")
    wanted = draw.define("wanted", negative_ratio(k))
    teeth = draw.define("teeth", choose(constraint, dict.fromkeys(toothed, rules.nearest_teeth(wanted))))
    used = draw.define("ratio", choose(constraint, {"slot": wanted} | dict.fromkeys(toothed, teeth.k)))
    draw.define("rounding", rules.offer(k.name, wanted, teeth))
    return ChainRatio(used, constraint, teeth)


def belt_ratio(draw: Construction) -> ChainRatio:
    """For a chain that need not be balanced in itself, so that k may be far larger."""
    k = draw.value("k", -0.8, "Ratio k", "Chain", range=[-30, -0.1])
    teeth = draw.define("teeth", rules.nearest_teeth(wanted := draw.define("wanted", negative_ratio(k))))
    draw.define("rounding", rules.offer(k.name, wanted, teeth))
    return ChainRatio(draw.define("ratio", teeth.k), text("belt"), teeth)


def ratio_text(k: Ref[Quantity]) -> str:
    """It ends before the turn that link 1 is to make."""
    return (
        "The body will be the end link of a chain, pinned to link 1, which turns about a fixed pivot. Once "
        "counterweighted, each link has an angular momentum in proportion to its rate of turning, so the two cancel if "
        f"they turn opposite ways in a fixed ratio. Choose it: link 1 turns k = {k} times as far as the body"
    )


def belt_text(k: Ref[Quantity], teeth: Ref[Teeth]) -> str:
    return (
        f"A toothed belt joins a fixed pulley at G, with {teeth.fixed} teeth, to one of {teeth.moving} teeth on the "
        "end link. Let link 1 turn by k and the end link by 1. Seen from link 1, the fixed pulley then turns by −k "
        f"and the other by 1 − k. Both pass the same teeth, so the fixed one needs (1 − k)/(−k) = {1 - 1 / k} times "
        "as many."
    )


def lay_off(
    draw: Construction, line: str, towards: Ref[Point], at: Ref[Point], size: NumberLike, label: str
) -> Ref[Line]:
    """The line through `at` that makes this angle with the ray to `towards`."""
    return draw.let(line, rules.side(draw.let(f"to{line}", rules.angle(towards, at, size), label)))


def half_angles(
    draw: Construction, at: Ref[Point], towards: Ref[Point], angle: Ref[Angle | Quantity], symbol: str, *lines: str
) -> list[Ref[Line]]:
    """Lays off half of `angle` before the ray from `at` to `towards`, and for a second line as far past it."""
    halves = zip(lines, (-angle / 2, angle / 2), "−+", strict=False)
    return [lay_off(draw, line, towards, at, half, f"{sign}{symbol}/2") for line, half, sign in halves]


def moving_pivot_at(first: Ref[Line], second: Ref[Line]) -> Ref[Point]:
    """Where the lines of the two half angles meet."""
    reason = (
        "the two lines are parallel: with this k the end link makes a whole turn against link 1, and no chain reaches "
        "both poses. Change k or a pose."
    )
    return explain(rules.intersection(first, second), reason)


def second_moving_pivot(draw: Construction, W1: Ref[Point], turn: MarkedTurn) -> tuple[Ref[Point], Ref[Segment]]:
    """W2, and its chord from W1."""
    reason = "W1 is on the pole, so it does not move and link 1 has no length. Move W1 away from P12."
    turned = long_enough(rules.distance(W1, turn.pole), rules.turned(W1, turn.pole, turn.phi), reason)
    W2 = draw.let("W2", turned, style="result")
    draw.arcs(W2, turn.pole)
    draw.let("toW1", rules.segment(turn.pole, W1), "", "dashed")
    draw.let("toW2", rules.segment(turn.pole, W2), "", "dashed")
    draw.let("phiW", rules.given(W2, rules.angle(W1, turn.pole, turn.phi)), "φ")
    return W2, draw.let("chord", rules.segment(W1, W2), "", "dashed")


def carried_pivots(draw: Construction, W1: Ref[Point], poses: Sequence[Ref[Pose]]) -> list[Ref[Point]]:
    """W2 and so on: the moving pivot in the later poses."""
    later = enumerate(poses[1:], 2)
    return [draw.let(f"W{n}", rules.carried(W1, poses[0], pose), style="result") for n, pose in later]


def links_in_poses(
    draw: Construction, G: Ref[Point], pivots: Sequence[Ref[Point]], poses: Sequence[Ref[Pose]], later: Style = "dashed"
) -> tuple[Ref[Segment], Ref[Segment]]:
    """Returns link 1 and the end link in the first pose. `later` is their style in the others."""
    drawn = []
    for n, (W, pose) in enumerate(zip(pivots, poses, strict=True), 1):
        style: Style = "result" if n == 1 else later
        crank = draw.let(f"crank{n}", rules.segment(G, W), "", style)
        drawn.append((crank, draw.let(f"arm{n}", rules.segment(W, pose), "", style)))
    return drawn[0]


def end_effector(draw: Construction, W1: Ref[Point], M1: Ref[Pose]) -> Ref[Point]:
    reason = "the moving pivot W1 is on the origin of M1, so the end link has no length. Move one of them."
    return draw.let("E", long_enough(rules.distance(W1, M1), M1.origin, reason))


def guide_pin(draw: Construction, expression: Ref[Guide]) -> GuidePin:
    """The pin S and its slot."""
    guide = draw.define("guide", expression)
    return GuidePin(guide, draw.let("S", guide.point), draw.let("groove", guide.path, "", "result"))


def chain_in_poses(
    draw: Construction,
    G: Ref[Point],
    pivots: Sequence[Ref[Point]],
    poses: Sequence[Ref[Pose]],
    k: Ref[Quantity],
    turn: Ref[Quantity],
) -> tuple[DrawnChain, list[str]]:
    """Draws the chain in each pose and the path between. Returns it, with what its machine keeps in view."""
    W1 = pivots[0]
    with draw.step("Draw the chain in each pose", keeping=[G, "P12", "P13", *poses, *pivots]):
        crank, arm = links_in_poses(draw, G, pivots, poses, "result")
        E = end_effector(draw, W1, poses[0])
        swing = draw.let("swing", rules.angle(W1, G, turn), "β")
        draw.tell(
            f"Link 1 runs from G to W1 and is {crank} long. The end link runs from W1 to the body's origin E and is "
            f"{arm} long. Draw them in each pose. From the first to the last, link 1 turns by β = {turn} and the end "
            f"link by {turn / k}."
        )
    with draw.step("Trace the path"):
        path = draw.let("path", rules.hypotrochoid(E, G, W1, k, swing), "", "result")
        ring = draw.let(ROLLING[0], rules.circle(G, (1 - k) * crank.length), "", "dashed")
        wheel = draw.let(ROLLING[1], rules.circle(W1, -k * crank.length), "", "dashed")
        draw.tell(
            f"To plot the path of E, turn link 1 by any part of β and the end link by the same part of {turn / k}. It "
            f"is a hypotrochoid: the end link moves as a circle about W1, of radius −k·GW1 = {wheel.radius}, that "
            f"rolls inside a fixed one about G, of (1 − k)·GW1 = {ring.radius}. They do not slip: where they touch, "
            "the end link's own turn just takes back what link 1's gives."
        )
    return DrawnChain(G, W1, E, crank, arm, swing), [shown.name for shown in (G, W1, E, path, *poses)]
