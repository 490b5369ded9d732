"""The figure of parallelograms as a linkage that is pivoted at its common centre. After van der Wijk."""

from collections.abc import Mapping
from typing import NamedTuple

from constructions.expressions.units import Quantity
from constructions.methods.momentum.chain import MassChain, PrincipalPoint, Run, at_joints, corner
from constructions.methods.recipe import Construction
from constructions.notation import Ref, rules
from constructions.values import Assembly
from geodesign.geometry.vectors import Point


class CountedBars(NamedTuple):
    mass: Ref[Quantity]
    Q: Mapping[int, Ref[Point]]
    """The principal points, with the bars counted."""


class FigureEdge(NamedTuple):
    """The edge of the figure that starts at Q1, by the last link that each corner belongs to."""

    bars: Mapping[int, Ref[Assembly]]
    pivots: Mapping[int, Ref[Point]]
    """The corner, if the chain ends there. Its length leaves one."""
    knees: Mapping[int, Ref[Point]]
    """The corner, if the chain goes on."""


def count_the_bars(
    draw: Construction, chain: MassChain, points: Mapping[int, PrincipalPoint], needs: Ref[object] | None = None
) -> CountedBars:
    """Half of each bar's mass is at each of its ends, and a corner counts where its links would."""
    n, Q = chain.n, {}
    with draw.step("Count the added bars"):
        mass = draw.value("bar_mass", 0.03, "Each added bar", "Masses", "kg")
        for k, point in points.items():
            before, after = point.before + (k - 1) * (k - 1.5) * mass, point.after + mass * (n - k) * (n - (k + 0.5))
            lumps = [chain.bodies[k], *at_joints(chain, k, before, after), *point.closing]
            centre = rules.given(chain.bodies[k], rules.together(lumps).centre)
            Q[k] = draw.let(f"Q{k}", rules.given(needs, centre) if needs else centre, f"P{k}′", "result")
        draw.tell(
            f"Each side becomes a bar of {mass}, half of it at either end, so find the principal points again. A "
            "corner that belongs to a link moves with its P, and does not shift it. Any other counts at the joint, as "
            "its links do. With j links beyond a joint, each pair of them has a corner with two whole bars: j·(j − 1) "
            f"bars. Another j bars have one end there. That makes j·(j − 1) + j/2. So J2, with j = {n - 1}, gets "
            f"{mass * (n - 1) * (n - 1.5)} more, which moves P1 by {rules.distance(points[1].P, Q[1])}, to P1′. Do "
            "the same at both joints of each link."
        )
    return CountedBars(mass, Q)


def bars(draw: Construction, chain: MassChain, counted: CountedBars) -> FigureEdge:
    """A corner that may be the last has another name when it is, for that is what the ground holds."""
    series, edge, pivots, knees = chain.series, {}, {}, {}
    corners = {(k, k): Q for k, Q in counted.Q.items()}
    pins = {run: [Q] for run, Q in corners.items()}

    def bar(name: str, start: Run, end: Run) -> Ref[Assembly]:
        inertia = counted.mass * rules.distance(corners[start], corners[end]) ** 2 / 12
        return draw.add_link(
            f"{name}{end[0]}{end[1]}", [*pins[end], pins[start][-1]], "", mass=counted.mass, inertia=inertia
        )

    for length in series.links[1:]:
        for run in series.runs(length):
            first, last = run
            may_end = first == 1 and last in series.counts
            N = corners[run] = draw.let(
                f"N{first}{last}", corner(chain, corners, *run), "", "hidden" if may_end else ""
            )
            pins[run] = [N]
            if may_end:
                pivots[last] = draw.let(f"O{last}", series.ending(last, N), "S′", "result")
                pins[run] = [pivots[last]]
            if may_end and last < series.most:
                knees[last] = draw.let(f"K{last}", series.having(last + 1, N), "")
                pins[run].append(knees[last])
            along = bar("bar", (first, last - 1), run)
            bar("tie", (first + 1, last), run)
            if first == 1:
                edge[last] = along
    return FigureEdge(edge, pivots, knees)
