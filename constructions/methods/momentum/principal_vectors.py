"""Principal vectors of an open or closed chain, and the linkage that they balance."""

from collections.abc import Mapping
from typing import NamedTuple

from constructions.expressions.units import Quantity
from constructions.methods.link_bodies import link_centre
from constructions.methods.momentum.chain import (
    ClosingLink,
    LinkSeries,
    MassChain,
    PrincipalPoint,
    parallelograms,
    principal_points,
)
from constructions.methods.momentum.linkage import CountedBars, FigureEdge, bars, count_the_bars
from constructions.methods.momentum.parts import LOADED, trimmed_parts
from constructions.methods.recipe import Construction
from constructions.methods.requirements import words_if
from constructions.notation import GROUND_LINK, Ref, choose, explain, number, otherwise, require, rules
from constructions.rules.machines.momentum import Lump
from constructions.values import Assembly
from geodesign.geometry.figures import Pose, Segment
from geodesign.geometry.vectors import Point

_LEAST, _MOST = 2, 6
# An arch of less than half a turn: its parallelograms do not overlap, and none lies flat.
_JOINTS = ((0, 0), (125, 215), (375, 270), (600, 160), (770, -15), (830, -280), (770, -575))
_BODIES = ((1.2, 40, 20), (0.6, 125, 50), (1.1, 215, 20), (1.0, 210, 15), (1.1, 235, 15), (1.4, 270, 15))
"""The mass and the centre, in the link's frame."""
_SWINGS = (-20, -12, 15, 5, 5, 10)


class _ChosenChain(NamedTuple):
    """Link 0 is the closing link."""

    chain: MassChain
    ends: Ref[str]
    floating: Ref[Quantity]
    """Unused if the ends are grounded."""
    tip: Ref[Point]
    sides: Mapping[int, Ref[Segment]]
    frames: Mapping[int, Ref[Pose]]
    masses: Mapping[int, Ref[Quantity]]


class _OneRatio(NamedTuple):
    """Unused unless the ends are grounded."""

    pattern: Ref[Point]
    centres: Mapping[int, Ref[Point]]
    still: Ref[Point]


def principal_vectors(draw: Construction) -> None:
    chosen = _chain(draw)
    chain = chosen.chain
    points = principal_points(draw, chain)
    whole = parallelograms(draw, chain, points)
    counted = count_the_bars(draw, chain, points, chosen.floating)
    grounded = _one_ratio(draw, chosen, points, whole)
    floating = (
        "Complete the parallelograms again on the points P′, as bars, and pivot the last corner S′ on the frame. It "
        "is the centre of the chain and the bars together"
    )
    with draw.step(
        "Build it and run",
        words_if(chosen.floating, floating, "With its centres at C′ the chain has its common centre at S′")
        + ", so there is no shaking force, whatever the motors do. A moment remains. Play the motion.",
        keeping=[*chain.J.values(), *chain.C.values(), grounded.still, *counted.Q.values()],
    ):
        links, held = _links(draw, chosen, counted, grounded)
        edge = bars(draw, chain, counted)
        draw.add_link("ground", [*edge.pivots.values(), *held])
        _drives(draw, chosen, links, edge, grounded.pattern)
    trimmed_parts(draw, "force", width=16, pin=6)


def _chain(draw: Construction) -> _ChosenChain:
    options = [str(links) for links in range(_LEAST, _MOST + 1)]
    count = draw.choice("count", options, "Links", "Chain", "3")
    ends = draw.choice("ends", ["open", "closed", "grounded"], "Its ends", "Chain")
    series = LinkSeries(_LEAST, _MOST, count)
    with draw.step(
        "Draw the chain",
        f"Its {count} links are pinned in series at the joints J: link 1 runs from J1 to J2, and so on. The aim is a "
        "linkage that shows their common centre of mass in every position. Drag the joints. Choose on the right how "
        "many links there are, and whether the ends are open, closed by one more moving link, or pinned to the ground.",
    ):
        n = draw.define("n", series.by_count(number))
        floating = draw.define("floating", choose(ends, {"open": 1, "closed": 1}))
        for k in series.counts[1:]:
            series.has[k] = draw.define(f"has{k}", choose(count, dict.fromkeys(options[k - _LEAST :], 1)))
        J = {k: draw.point(f"J{k}", *joint, group="Chain") for k, joint in enumerate(_JOINTS, 1)}
        sides = {
            k: draw.let(f"side{k}", series.having(k, rules.segment(J[k], J[k + 1])), "", "result") for k in series.links
        }
        tip = draw.define("tip", series.by_count(lambda links: rules.on(sides[links], 1)))
        sides[0] = draw.let("side0", choose(ends, {"closed": rules.segment(J[1], tip)}), "", "result")
    with draw.step("Place the masses"):
        masses, frames, C, bodies = {}, {}, {}, {}
        for k, (mass, along, across) in (*enumerate(_BODIES, 1), (0, (0.4, 240, -20))):
            group = f"Link {k}" if k else "Closing link"
            masses[k] = draw.value(f"m{k}", mass, "Mass", group, "kg")
            x = draw.value(f"x{k}", along, "Centre, along", group, "mm")
            y = draw.value(f"y{k}", across, "Centre, across", group, "mm")
            frame = rules.pose(J[k], J[k + 1]) if k else rules.pose(J[1], tip)
            frames[k] = draw.define(f"frame{k}", rules.given(sides[k], frame))
            C[k] = draw.let(f"C{k}", rules.within(frames[k], x, y))
            bodies[k] = draw.define(f"body{k}", rules.lump(masses[k], C[k]))
        others = "".join(words_if(C[k], f", {masses[k]} at C{k}") for k in masses if k != 1)
        draw.tell(
            f"Each link has its mass at its centre: {masses[1]} at C1{others}. A centre need not be on its link's "
            f"line: C1 is {rules.distance(C[1], sides[1])} off it. Drag the centres."
        )
    chain = MassChain(series, n, J, C, bodies, ClosingLink(tip, C[0], bodies[0]))
    return _ChosenChain(chain, ends, floating, tip, sides, frames, masses)


def _one_ratio(
    draw: Construction, chosen: _ChosenChain, points: Mapping[int, PrincipalPoint], whole: Ref[Lump]
) -> _OneRatio:
    series, n, J, C, *_ = chosen.chain
    with draw.step(
        "Bring the vectors into one ratio",
        "The links of a grounded chain add up to a fixed vector. So do the principal vectors, if each is the same "
        "multiple of its link. So on each link copy the triangle J2 J3 P2, which gives P′. Copied on to the two fixed "
        "pivots it gives S′, where the common centre then stays. By the lever rule, moving a link's centre C moves "
        "its P only by its share of all the mass. So move C parallel to PP′, to C′, by PP′ over that share: "
        f"{whole.mass / chosen.masses[1]} times PP′ for link 1.",
    ):
        reason = "two links between two fixed pivots cannot move. Choose three links or more."
        pattern = draw.define("pattern", choose(chosen.ends, {"grounded": require(n > 2, points[2].P, reason)}))
        moved = {}
        for k in series.links:
            R = draw.let(
                f"R{k}", series.having(k, rules.similar(pattern, J[2], J[3], J[k], J[k + 1])), f"P{k}′", "result"
            )
            times = explain(whole.mass / chosen.masses[k], f"link {k} has no mass to move. Give it some.")
            moved[k] = draw.let(f"D{k}", C[k] + (R - points[k].P) * times, f"C{k}′", "result")
            draw.let(f"shift{k}", rules.segment(C[k], moved[k]), "", "dashed")
        still = draw.let("still", rules.similar(pattern, J[2], J[3], J[1], chosen.tip), "S′", "result")
    return _OneRatio(pattern, moved, still)


def _links(
    draw: Construction, chosen: _ChosenChain, counted: CountedBars, grounded: _OneRatio
) -> tuple[dict[int, Ref[Assembly]], list[Ref[Point]]]:
    """With the joints that the ground holds. An end joint has a name for each thing that may hold them."""
    series, _, J, C, *_ = chosen.chain

    def joint(letter: str, k: int, place: Ref[Point]) -> Ref[Point]:
        return draw.let(f"{letter}{k}", place, J[k].name)

    def link(k: int, points: list[Ref[Point]], centre: Ref[Point]) -> Ref[Assembly]:
        M, mass = draw.let(f"M{k}", centre, f"C{k}{words_if(grounded.pattern, '′')}"), chosen.masses[k]
        place = link_centre(draw, f"centre{k}", M, chosen.frames[k])
        body = LOADED | {"mass": mass, "centre": place, "inertia": mass * chosen.sides[k] ** 2 / 12}
        return draw.add_link(f"link{k}", [*points, M], "", **body)

    closed = [joint("A", 1, rules.given(chosen.floating, J[1]))]
    held = [joint("G", 1, rules.given(grounded.pattern, J[1]))]
    start, links = closed + held, {}
    for k in series.links:
        onward = [joint("A", k + 1, series.having(k + 1, J[k + 1]))] if k < series.most else []
        last = []
        if k in series.counts:
            closed.append(joint("B", k + 1, series.ending(k, rules.given(chosen.floating, J[k + 1]))))
            held.append(joint("G", k + 1, series.ending(k, rules.given(grounded.pattern, J[k + 1]))))
            last = [closed[-1], held[-1]]
        links[k] = link(k, [*start, *onward, *last, counted.Q[k]], otherwise(grounded.centres[k], C[k]))
        start = onward
    link(0, closed, C[0])
    return links, held


def _drives(
    draw: Construction, chosen: _ChosenChain, links: Mapping[int, Ref[Assembly]], edge: FigureEdge, pattern: Ref[Point]
) -> None:
    """One for each freedom: along the edge of the figure from the pivot to link 1, or along a grounded chain."""
    series = chosen.chain.series
    swing = {k: draw.value(f"swing{k}", turn, f"Swing {k}", "Motors", "°") for k, turn in enumerate(_SWINGS, 1)}
    duration = draw.value("duration", 0.5, "Duration", "Motors", "s")

    def drive(link: Ref[Assembly], on: Ref[Assembly], sweep: Ref[Quantity]) -> None:
        draw.add_drive(link, on=on, law="cycloidal", duration=duration, sweep=sweep)

    for k, pivot in edge.pivots.items():
        drive(edge.bars[k], GROUND_LINK, rules.given(pivot, swing[k]))
    for k in reversed(series.counts[:-1]):
        drive(edge.bars[k], edge.bars[k + 1], rules.given(edge.knees[k], swing[k]))
    drive(links[1], edge.bars[2], choose(chosen.ends, {"open": swing[1]}))
    drive(links[1], GROUND_LINK, rules.given(pattern, swing[1]))
    for k in series.links[1:-2]:
        drive(links[k], links[k - 1], series.having(k + 2, rules.given(pattern, swing[k])))
