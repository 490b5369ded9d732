"""Principal vectors of an open or closed chain, and the linkage that they balance."""

from constructions.methods.momentum.chain import LinkSeries, parallelograms, principal_points
from constructions.methods.momentum.linkage import bars, count_the_bars
from constructions.methods.momentum.parts import LOADED, trimmed_parts
from constructions.methods.recipe import Construction

CHAIN = LinkSeries(2, 6, may_close=True)
# An arch of less than half a turn: its parallelograms do not overlap, and none lies flat.
_JOINTS = ((0, 0), (125, 215), (375, 270), (600, 160), (770, -15), (830, -280), (770, -575))
_BODIES = ((1.2, 40, 20), (0.6, 125, 50), (1.1, 215, 20), (1.0, 210, 15), (1.1, 235, 15), (1.4, 270, 15))
"""The mass and the centre, in the link's frame."""
_SWINGS = (-20, -12, 15, 5, 5, 10)
_HANDLES = [*(f"J{k}" for k in range(1, CHAIN.most + 2)), *(f"C{k}" for k in range(CHAIN.most + 1))]


def principal_vectors(draw: Construction) -> None:
    _chain(draw)
    principal_points(draw, CHAIN)
    parallelograms(draw, CHAIN)
    count_the_bars(draw, CHAIN, lambda expression: f"given(floating, {expression})")
    _one_ratio(draw)
    _assemble(draw)
    trimmed_parts(draw, "force", width=16, pin=6)


def _chain(draw: Construction) -> None:
    draw.choice("count", [str(links) for links in CHAIN.counts], "Links", "Chain", "3")
    draw.choice("ends", ["open", "closed", "grounded"], "Its ends", "Chain")
    with draw.step(
        "Draw the chain",
        "Its {count} links are pinned in series; drag the joints. Choose on the right how many there are, and whether "
        "the ends are open, closed by one more moving link, or pinned to the ground.",
    ):
        draw.compute(n=CHAIN.by_count(str), floating="choose(ends, 'open', 1, 'closed', 1)")
        for k in CHAIN.counts[1:]:
            draw.compute(**{f"has{k}": f"choose(count, {', '.join(f'{str(n)!r}, 1' for n in CHAIN.links[k - 1 :])})"})
        for k, joint in enumerate(_JOINTS, 1):
            draw.point(f"J{k}", *joint, group="Chain")
        for k in CHAIN.links:
            draw.let(f"side{k}", CHAIN.having(k, f"segment(J{k}, J{k + 1})"), "", "result")
        draw.compute(tip=CHAIN.by_count(lambda links: f"on(side{links}, 1)"))
        draw.let("side0", "choose(ends, 'closed', segment(J1, tip))", "", "result")
    with draw.step(
        "Place the masses",
        "Each link has its mass at its centre C, which need not be on its line: link 1 has {m1} at C1, "
        "{distance(C1, side1)} off it. Drag the centres.",
    ):
        for k, (mass, x, y) in (*enumerate(_BODIES, 1), (0, (0.4, 240, -20))):
            group = f"Link {k}" if k else "Closing link"
            draw.value(f"m{k}", mass, "Mass", group, "kg")
            draw.value(f"x{k}", x, "Centre, along", group, "mm")
            draw.value(f"y{k}", y, "Centre, across", group, "mm")
            frame = f"pose(J{k}, J{k + 1})" if k else "pose(J1, tip)"
            draw.compute(**{f"frame{k}": f"given(side{k}, {frame})"})
            draw.let(f"C{k}", f"within(frame{k}, x{k}, y{k})")
            draw.compute(**{f"body{k}": f"lump(m{k}, C{k})"})


def _one_ratio(draw: Construction) -> None:
    with draw.step(
        "Bring the vectors into one ratio",
        "The links of a grounded chain add up to a fixed vector. So do the principal vectors, if each principal point "
        "P′ lies to its link as P2 does to link 2; the common centre then lies so to the frame, and stays at S′. To "
        "move P to P′, move that link's centre the same way, to C′: as many times further as all mass is more than "
        "its own, {whole.mass/m1} times for link 1.",
    ):
        reason = "two links between two fixed pivots cannot move. Choose three links or more."
        draw.compute(pattern=f"choose(ends, 'grounded', require(n > 2, P2, '{reason}'))")
        for k in CHAIN.links:
            draw.let(f"R{k}", CHAIN.having(k, f"similar(pattern, J2, J3, J{k}, J{k + 1})"), f"P{k}′", "result")
            shift = f"explain(whole.mass/m{k}, 'link {k} has no mass to move. Give it some.')"
            draw.let(f"D{k}", f"C{k} + (R{k} - P{k})*{shift}", f"C{k}′", "result")
            draw.let(f"shift{k}", f"segment(C{k}, D{k})", "", "dashed")
        draw.let("still", "similar(pattern, J2, J3, J1, tip)", "S′", "result")


def _assemble(draw: Construction) -> None:
    floating = (
        "Complete the parallelograms again on the points P′, as bars, and pivot the last corner on the frame. It is "
        "the centre of the chain and the bars together"
    )
    with draw.step(
        "Build it and run",
        f"{{otherwise(given(floating, '{floating}'), 'With its centres moved the chain has its common centre at S′')}}"
        ", so there is no shaking force, whatever the motors do. A moment remains. Play the motion.",
        keeping=[*_HANDLES, "still", *(f"Q{k}" for k in CHAIN.links)],
    ):
        # The first and last joints have a name for each thing that may hold them.
        draw.let("A1", "given(floating, J1)", "J1")
        draw.let("G1", "given(pattern, J1)", "J1")
        for k in CHAIN.links:
            end, names = f"J{k + 1}", ["A1", "G1"] if k == 1 else [f"A{k}"]
            ends = {f"A{k + 1}": CHAIN.having(k + 1, end)} if k < CHAIN.most else {}
            if k in CHAIN.counts:
                ends[f"B{k + 1}"] = CHAIN.ending(k, f"given(floating, {end})")
                ends[f"G{k + 1}"] = CHAIN.ending(k, f"given(pattern, {end})")
            for name, expression in ends.items():
                draw.let(name, expression, end)
            _link(draw, k, [*names, *ends, f"Q{k}"], f"otherwise(D{k}, C{k})")
        _link(draw, 0, ["A1", *(f"B{links + 1}" for links in CHAIN.counts)], "C0")
        pivots = bars(draw, CHAIN)
        draw.link("ground", [*pivots, "G1", *(f"G{links + 1}" for links in CHAIN.counts)])
        _drives(draw)


def _link(draw: Construction, k: int, points: list[str], centre: str) -> None:
    draw.let(f"M{k}", centre, f"C{k}{{otherwise(given(pattern, '′'), '')}}")
    draw.compute(**{f"centre{k}": f"carried(M{k}, frame{k}, pose(0, 0, 0))"})
    place, inertia = [f"centre{k}.x", f"centre{k}.y"], f"m{k}*side{k}^2/12"
    draw.link(f"link{k}", [*points, f"M{k}"], "", mass=f"m{k}", centre=place, inertia=inertia, **LOADED)


def _drives(draw: Construction) -> None:
    """One for each freedom: along the edge of the figure from the pivot to link 1, or along a grounded chain."""
    for k, swing in enumerate(_SWINGS, 1):
        draw.value(f"swing{k}", swing, f"Swing {k}", "Motors", "°")
    draw.value("duration", 0.5, "Duration", "Motors", "s")

    def drive(link: str, on: str, sweep: str) -> None:
        draw.drive(link, on=on, law="cycloidal", duration="duration", sweep=sweep)

    for k in CHAIN.counts:
        drive(f"bar1{k}", "ground", f"given(O{k}, swing{k})")
    for k in reversed(CHAIN.counts[:-1]):
        drive(f"bar1{k}", f"bar1{k + 1}", f"given(K{k}, swing{k})")
    drive("link1", "bar12", "choose(ends, 'open', swing1)")
    drive("link1", "ground", "given(pattern, swing1)")
    for k in CHAIN.links[1:-2]:
        drive(f"link{k}", f"link{k - 1}", CHAIN.having(k + 2, f"given(pattern, swing{k})"))
