"""What the constructions of the balanced RR chain share, up to the chain itself. After Becht's thesis."""

from collections.abc import Sequence

from constructions.recipe import Construction

NO_CHAIN = (
    "the two lines are parallel: with this k the end link makes a whole turn against link 1, and no chain reaches "
    "both poses. Change k or a pose."
)


def ratio(
    draw: Construction, toothed: Sequence[str] = ("belt",), rescues: Sequence[str] = ("weights", "guide", "belt_loop")
) -> None:
    """`ratio` is the k that the chain is constructed with: the input, or the nearest that whole teeth give."""
    draw.value("k", -0.8, "Ratio k", "Chain", range=[-2.5, -0.1], rescues=list(rescues))
    draw.choice("constraint", ["slot", *toothed], "Held by", "Chain")
    reason = (
        "k must be below zero: the two links have to turn opposite ways for their momenta to cancel. Make k negative."
    )

    def with_teeth(expression: str) -> str:
        return ", ".join(f"'{option}', {expression}" for option in toothed)

    draw.compute(
        wanted=f"require(k < 0, k, '{reason}')",
        teeth=f"choose(constraint, {with_teeth('nearest_teeth(wanted)')})",
        ratio=f"choose(constraint, 'slot', wanted, {with_teeth('teeth.k')})",
        rounding="offer('k', wanted, teeth)",
    )


def half_angles(draw: Construction, at: str, towards: str, angle: str, symbol: str, lines: Sequence[str]) -> None:
    """Lays off half of `angle` on either side of the ray from `at` to `towards`."""
    for line, sign, label in zip(lines, ("-", ""), ("−", "+"), strict=False):
        draw.let(f"to{line}", f"angle({towards}, {at}, {sign}{angle}/2)", f"{label}{symbol}/2")
        draw.let(line, f"side(to{line})")


def chain_in_poses(draw: Construction, count: int, turn: str, inputs: Sequence[str] = ()) -> list[str]:
    """Draws the chain in each pose and the path between. Returns the objects that the machine keeps in view."""
    poses = [f"M{index}" for index in range(1, count + 1)]
    pivots = [f"W{index}" for index in range(1, count + 1)]
    with draw.step(
        "Draw the chain in each pose",
        "Link 1 runs from G to W and is {crank1} long. The end link runs from W to the body's origin E and is "
        f"{{arm1}} long. From the first pose to the last, link 1 turns by {{{turn}}} "
        f"and the end link by {{{turn}/ratio}}.",
        keeping=["G", "P12", "P13", *poses, *pivots, *inputs],
    ):
        for index, (pose, pivot) in enumerate(zip(poses, pivots, strict=True), 1):
            draw.let(f"crank{index}", f"segment(G, {pivot})", "", "result")
            draw.let(f"arm{index}", f"segment({pivot}, {pose})", "", "result")
        reason = "the moving pivot W1 is on the origin of M1, so the end link has no length. Move one of them."
        draw.let("E", f"require(arm1 > 0.01 mm, M1.origin, '{reason}')")
        draw.let("swing", f"angle(W1, G, {turn})", "β")
    with draw.step(
        "Trace the path",
        "Between the poses the links keep their ratio of {ratio}, so E follows a hypotrochoid: the path of a point "
        "on a circle of radius {-ratio*crank1.length} about W that rolls inside one of "
        "{(1 - ratio)*crank1.length} about G.",
    ):
        draw.let("path", "hypotrochoid(E, G, W1, ratio, swing)", "", "result")
    return ["G", "W1", "E", "path", *poses]
