"""What the constructions of the balanced RR chain share, up to the chain itself. After Becht's thesis."""

from collections.abc import Sequence

from constructions.methods.recipe import Construction
from constructions.methods.requirements import NEGATIVE_K, long_enough
from geodesign.mechanism.laws import CONSTANT, LAWS

NO_CHAIN = (
    "the two lines are parallel: with this k the end link makes a whole turn against link 1, and no chain reaches "
    "both poses. Change k or a pose."
)
BELT_TEXT = (
    "A toothed belt joins a fixed pulley at G, with {teeth.fixed} teeth, to one of {teeth.moving} teeth on the end "
    "link. Their ratio is 1 − 1/k = {1 - 1/ratio}."
)
REST_TO_REST = [law for law in LAWS if law != CONSTANT]
"""The motion laws for going from one pose to another."""


def ratio(
    draw: Construction, toothed: Sequence[str] = ("belt",), rescues: Sequence[str] = ("weights", "guide", "belt_loop")
) -> None:
    """`ratio` is the k that the chain is constructed with: the input, or the nearest that whole teeth give."""
    draw.value("k", -0.8, "Ratio k", "Chain", range=[-2.5, -0.1], rescues=list(rescues))
    draw.choice("constraint", ["slot", *toothed], "Held by", "Chain")

    def with_teeth(expression: str) -> str:
        return ", ".join(f"'{option}', {expression}" for option in toothed)

    draw.compute(
        wanted=NEGATIVE_K,
        teeth=f"choose(constraint, {with_teeth('nearest_teeth(wanted)')})",
        ratio=f"choose(constraint, 'slot', wanted, {with_teeth('teeth.k')})",
        rounding="offer('k', wanted, teeth)",
    )


def half_angles(draw: Construction, at: str, towards: str, angle: str, symbol: str, lines: Sequence[str]) -> None:
    """Lays off half of `angle` on either side of the ray from `at` to `towards`."""
    for line, sign, label in zip(lines, ("-", ""), ("−", "+"), strict=False):
        draw.let(f"to{line}", f"angle({towards}, {at}, {sign}{angle}/2)", f"{label}{symbol}/2")
        draw.let(line, f"side(to{line})")


def second_moving_pivot(draw: Construction) -> None:
    """W2 and its chord from W1, by the turn `phi` about P12."""
    reason = "W1 is on the pole, so it does not move and link 1 has no length. Move W1 away from P12."
    draw.let("W2", long_enough("distance(W1, P12)", "turned(W1, P12, phi)", reason), style="result")
    draw.let("chord", "segment(W1, W2)", "", "dashed")


def links_in_poses(draw: Construction, count: int, later: str = "dashed") -> None:
    """The segments `crank`n and `arm`n. `later` is their style in the poses after the first."""
    for index in range(1, count + 1):
        style = "result" if index == 1 else later
        draw.let(f"crank{index}", f"segment(G, W{index})", "", style)
        draw.let(f"arm{index}", f"segment(W{index}, M{index})", "", style)


def end_effector(draw: Construction) -> None:
    reason = "the moving pivot W1 is on the origin of M1, so the end link has no length. Move one of them."
    draw.let("E", long_enough("distance(W1, M1)", "M1.origin", reason))


def guide_pin(draw: Construction, guide: str) -> None:
    """The pin S and its slot, from an expression for their `guide`."""
    draw.compute(guide=guide)
    draw.let("S", "guide.point")
    draw.let("groove", "guide.path", "", "result")


def chain_in_poses(draw: Construction, count: int, turn: str) -> list[str]:
    """Draws the chain in each pose and the path between. Returns the objects that the machine keeps in view."""
    poses = [f"M{index}" for index in range(1, count + 1)]
    pivots = [f"W{index}" for index in range(1, count + 1)]
    with draw.step(
        "Draw the chain in each pose",
        "Link 1 runs from G to W and is {crank1} long. The end link runs from W to the body's origin E and is "
        f"{{arm1}} long. From the first pose to the last, link 1 turns by {{{turn}}} "
        f"and the end link by {{{turn}/ratio}}.",
        keeping=["G", "P12", "P13", *poses, *pivots],
    ):
        links_in_poses(draw, count, "result")
        end_effector(draw)
        draw.let("swing", f"angle(W1, G, {turn})", "β")
    with draw.step(
        "Trace the path",
        "Between the poses the links keep their ratio of {ratio}, so E follows a hypotrochoid: the path of a point "
        "on a circle of radius {-ratio*crank1.length} about W that rolls inside one of "
        "{(1 - ratio)*crank1.length} about G.",
    ):
        draw.let("path", "hypotrochoid(E, G, W1, ratio, swing)", "", "result")
    return ["G", "W1", "E", "path", *poses]
