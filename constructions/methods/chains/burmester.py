"""A four-bar through two to five poses, from two ordinary RR chains. It is not balanced."""

from constructions.methods.recipe import Construction

POSES = (
    (12.9903810567666, 7.5, 29.7072629568102),
    (10.6066017177982, 10.6066017177982, 7.0257174292357),
    (7.5, 12.9903810567666, -5.3290330727542),
    (3.8822856765378, 14.488887394336, -17.3794433427235),
    (0, 15, -36.869897645844),
)
_POSE_NAMES = [f"M{number}" for number in range(1, 6)]
_LETTERS = "abcd"
"""Of the four chains that five poses can have."""
_PICKS = ["pick1", "pick2", "near1", "near2"]


def burmester(draw: Construction) -> None:
    _poses(draw)
    _moving_pivots(draw)
    with draw.option():
        _fixed_pivots(draw)
    _picks(draw)
    with draw.step(
        "Join them into a four-bar",
        "The crank is {distance(G1, W1)} long, the coupler {distance(W1, W2)} and the rocker {distance(G2, W2)}. The "
        "crank turns by {course.sweep}. A pose on another circuit or branch, or out of order, gets a warning.",
        keeping=[*_POSE_NAMES, *_PICKS, "G1", "W1", "G2", "W2"],
    ):
        draw.compute(course="passage(poses, chain1, chain2)", defects="course.defects")
        draw.let("E", "M1.origin", "")
        draw.link("ground", ["G1", "G2"])
        draw.link("crank", ["G1", "W1"], mass=0.01)
        draw.link("coupler", ["W1", "W2", "E"], mass=0.01)
        draw.link("rocker", ["G2", "W2"], mass=0.01)
        draw.drive("crank", law="cycloidal", duration=0.1, sweep="course.sweep")
        draw.let("path", "trace(E, coupler)", "", "result")


def _poses(draw: Construction) -> None:
    draw.choice("count", ["2", "3", "4", "5"], "How many", "Poses", "5")
    with draw.step(
        "Place the poses",
        "The body must pass through {count} poses. A chain exists for every point of it whose places lie on one "
        "circle: the centre is the fixed pivot. Choose the number of poses on the right.",
    ):
        for name, pose in zip(_POSE_NAMES, POSES, strict=True):
            draw.pose(name, *pose)
        for number in (3, 4, 5):
            options = ", ".join(f"'{count}', M{number}" for count in range(number, 6))
            draw.compute(**{f"pose{number}": f"choose(count, {options})"})
        draw.compute(poses="[M1, M2, pose3, pose4, pose5]")


def _moving_pivots(draw: Construction) -> None:
    with draw.step(
        "Draw the circle-point curve",
        "Only the points on this cubic curve, drawn in the first pose, have their first four places on a circle.",
    ):
        draw.compute(curves="choose(count, '4', pivot_curves(poses), '5', pivot_curves([M1, M2, pose3, pose4]))")
        draw.let("circle_points", "curves.circle_points", "circle points", "result")
    with draw.step(
        "Draw it for the fifth pose",
        "With M5 in place of M4 there is another such curve. A point whose five places are on a circle lies on both.",
    ):
        draw.compute(curves5="choose(count, '5', pivot_curves([M1, M2, pose3, pose5]))")
        draw.let("circle_points5", "curves5.circle_points", "", "result")
    with draw.step(
        "Intersect: the Burmester points",
        "The curves cross in three poles, which are no use, and in {count(chains)} more points W. These are the moving "
        "pivots of the chains that reach all five poses.",
    ):
        draw.compute(chains="choose(count, '5', burmester(poses))")
        for number, letter in enumerate(_LETTERS, 1):
            draw.let(f"W{letter}", f"item(chains, {number}).moving")


def _fixed_pivots(draw: Construction) -> None:
    with draw.step(
        "Draw the centre-point curve",
        "Each circle point has its first four places on a circle. The centres lie on a second cubic, the dashed one.",
        clears=["circle_points5"],
    ):
        draw.let("centre_points", "curves.centre_points", "centre points", "dashed")
    with draw.step(
        "Intersect: their centres",
        "With M5 in place of M4 there is another dashed curve too. Apart from the poles, the two cross in the fixed "
        "pivots G.",
        clears=["circle_points"],
    ):
        draw.let("centre_points5", "curves5.centre_points", "", "dashed")
        for number, letter in enumerate(_LETTERS, 1):
            draw.let(f"G{letter}", f"item(chains, {number}).fixed")
    with draw.step(
        "Draw the chains",
        "Each W belongs to the G that is the centre of its five places. Any two of these chains make a four-bar.",
        clears=["centre_points", "centre_points5"],
    ):
        for letter in _LETTERS:
            draw.let(f"chain_{letter}", f"segment(G{letter}, W{letter})", "")


def _picks(draw: Construction) -> None:
    spent = [f"G{letter}" for letter in _LETTERS]
    for number, link, moving, fixed in ((1, "crank", (13.5, 6), (0, 0)), (2, "rocker", (18.5, 11), (9, 0))):
        with draw.step(
            f"Pick the {link}",
            f"Drag pick{number}: the moving pivot W{number} is the nearest point that has a chain, here {{W{number}}}. "
            f"All its places lie on the circle about G{number}, at {{G{number}}}.",
            clears=spent,
        ):
            pick, chain, pivot = f"pick{number}", f"chain{number}", f"W{number}"
            draw.point(pick, *moving, f"The {link}'s W near", "Chains")
            draw.point(f"near{number}", *fixed, "Its G near", "Chains")
            draw.compute(**{f"wish{number}": f"choose(count, '2', near{number})"})
            options = (
                f"'2', chain(poses, {pick}, wish{number}), '3', chain(poses, {pick}), "
                f"'4', nearest(curves, {pick}), '5', nearest(chains, {pick})"
            )
            draw.compute(**{chain: f"choose(count, {options})"})
            draw.let(pivot, f"{chain}.moving", style="result")
            draw.let(f"G{number}", f"{chain}.fixed", style="result")
            draw.let(f"{link}_line", f"segment(G{number}, {pivot})", "", "result")
            draw.let(f"{link}_circle", f"circle(G{number}, {pivot})", "", "dashed")
            for pose, name in enumerate(["M2", "pose3", "pose4", "pose5"], 2):
                draw.let(f"{pivot}_{pose}", f"carried({pivot}, M1, {name})", "")
        spent = [f"{link}_circle", *(f"{pivot}_{pose}" for pose in range(2, 6))]
