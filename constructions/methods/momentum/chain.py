"""The principal points of links in series, and the parallelograms that lead from them to the common centre."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from constructions.expressions.units import Quantity
from constructions.methods.recipe import Construction, Shown
from constructions.methods.requirements import words_if
from constructions.notation import Ref, choose, rules
from constructions.rules.machines.momentum import Lump
from geodesign.geometry.figures import Segment
from geodesign.geometry.vectors import Point

T = TypeVar("T")
Run = tuple[int, int]
"""The first and last of some neighbouring links."""


@dataclass(frozen=True)
class LinkSeries:
    """Of `least` to `most` links, by the choice `count` if these differ."""

    least: int
    most: int
    count: Ref[str] | None = None
    has: dict[int, Ref[Quantity]] = field(default_factory=dict)
    """For each link that may be missing, an object that is then unused."""

    @property
    def links(self) -> range:
        return range(1, self.most + 1)

    @property
    def counts(self) -> range:
        return range(self.least, self.most + 1)

    def having(self, links: int, value: Ref[T]) -> Ref[T]:
        """Unused in a chain of fewer links."""
        return value if links <= self.least else rules.given(self.has[links], value)

    def ending(self, links: int, value: Ref[T]) -> Ref[T]:
        """Unused in a chain of any other length."""
        return value if self.count is None else choose(self.count, {str(links): value})

    def by_count(self, value: Callable[[int], Ref[T]]) -> Ref[T]:
        return value(self.most) if self.count is None else choose(self.count, {str(n): value(n) for n in self.counts})

    def runs(self, length: int) -> Iterator[Run]:
        return ((first, first + length - 1) for first in range(1, self.most - length + 2))


class ClosingLink(NamedTuple):
    """It joins the first joint to the chain's `tip`."""

    tip: Ref[Point]
    centre: Ref[Point]
    body: Ref[Lump]


class MassChain(NamedTuple):
    """Link k runs from the joint `J[k]` to the next, and has its body at `C[k]`."""

    series: LinkSeries
    n: Ref[Quantity]
    """How many links there are."""
    J: Mapping[int, Ref[Point]]
    C: Mapping[int, Ref[Point]]
    bodies: Mapping[int, Ref[Lump]]
    closing: ClosingLink | None = None


class PrincipalPoint(NamedTuple):
    P: Ref[Point]
    before: Ref[Quantity]
    after: Ref[Quantity]
    """The masses that the other links put at its link's two joints."""
    closing: list[Ref[Lump]]
    """And what a closing link puts on it."""
    scaffolding: Shown


def corner(chain: MassChain, corners: Mapping[Run, Ref[Point]], first: int, last: int) -> Ref[Point]:
    """The fourth corner of the parallelogram on the points of two overlapping runs of links."""
    shared = chain.J[last] if last == first + 1 else corners[first + 1, last - 1]
    return corners[first, last - 1] + corners[first + 1, last] - shared


def at_joints(chain: MassChain, k: int, before: Ref[Quantity], after: Ref[Quantity]) -> list[Ref[Lump]]:
    return [rules.lump(before, chain.J[k]), rules.lump(after, chain.J[k + 1])]


def principal_points(draw: Construction, chain: MassChain) -> dict[int, PrincipalPoint]:
    found: dict[int, PrincipalPoint] = {}
    for k in chain.series.links:
        with (
            draw.option(),
            draw.step(f"The principal point of link {k}", clears=found[k - 1].scaffolding if found else ()),
        ):
            found[k] = _principal_point(draw, chain, k)
    return found


def _principal_point(draw: Construction, chain: MassChain, k: int) -> PrincipalPoint:
    series, n, J, C, bodies, closing = chain
    before, after = (
        draw.define(f"{name}{k}", series.having(k, rules.total([bodies[link].mass for link in links])))
        for name, links in (("before", series.links[: k - 1]), ("after", series.links[k:]))
    )
    images, carried, aside = [], [], ""
    if closing:
        F = draw.let(f"F{k}", series.having(k, rules.similar(closing.centre, J[1], closing.tip, J[k], J[k + 1])))
        images, carried = [F], [rules.lump(closing.body.mass, F)]
        words = (
            f"The closing link's {closing.body.mass} moves as F{k} does, which lies to this link as C0 does to that "
            "one. "
        )
        aside = words_if(closing.centre, words)
    others = at_joints(chain, k, before, after) + carried
    rest = draw.define(f"rest{k}", series.having(k, rules.together(others)))
    E = draw.let(f"E{k}", rest.centre)
    lever = draw.let(f"lever{k}", rules.segment(E, C[k]), "", "dashed")
    draw.let(f"levers{k}", series.having(k, rules.levers([*others, bodies[k]])), "")
    P = draw.let(f"P{k}", series.having(k, rules.together([rest, bodies[k]]).centre), style="result")
    place = f"P{k}, {rules.distance(C[k], P)} from C{k}"
    if k == 1:
        draw.tell(
            "If link 1 alone turns, the others keeping their directions, they all move as J2 does: count their "
            f"{after} there. {aside}All but link 1 is thus at E1. Add its own {bodies[k].mass} at C1 by the lever "
            "rule: lay off each mass at the other's place, square to E1C1 and to opposite sides, and join the ends. "
            f"That gives the principal point {place}. It is fixed in the link, and the common centre moves just as it "
            "does."
        )
    else:
        both = (
            f", and those after it as J{k + 1}. So count {before} at J{k} and {after} at J{k + 1}, and join them by "
            "the lever rule. "
        )
        onward = words_if(series.having(k + 1, n), both) if k < series.most else ""
        last = words_if(series.ending(k, n), f", so count their {before} there. ") if k in series.counts else ""
        draw.tell(
            f"If link {k} alone turns, the links before it move as J{k} does{onward}{last}{aside}All but link {k} is "
            f"thus at E{k}. The lever rule, with the link's own {bodies[k].mass} at C{k}, gives the principal point "
            f"{place}."
        )
    return PrincipalPoint(P, before, after, carried, [*images, E, lever])


def parallelograms(draw: Construction, chain: MassChain, points: Mapping[int, PrincipalPoint]) -> Ref[Lump]:
    """Returns all the masses together."""
    series, J = chain.series, chain.J
    with draw.step(
        "Draw the principal vectors", clears=[each for point in points.values() for each in point.scaffolding]
    ):
        vectors = []
        for k in series.links[1:]:
            vectors.append(draw.let(f"to_next{k - 1}", series.having(k, rules.segment(points[k - 1].P, J[k])), ""))
            vectors.append(draw.let(f"to_last{k}", rules.segment(J[k], points[k].P), ""))
        draw.tell(
            "Join each principal point to the joints that its link shares with its neighbours. These are the "
            f"principal vectors: each is fixed in its link, and turns with it. P1 is {vectors[0]} from J2, and P2 is "
            f"{vectors[1]} from it."
        )
    corners = {(k, k): point.P for k, point in points.items()}
    for length in series.links[1:]:
        with draw.step(f"Join the links in {('pairs', 'threes', 'fours', 'fives', 'sixes')[length - 2]}"):
            sides = []
            for first, last in series.runs(length):
                S = corners[first, last] = draw.let(f"S{first}{last}", corner(chain, corners, first, last))
                draw.arcs(S, corners[first, last - 1], corners[first + 1, last])
                sides.append(draw.let(f"up{first}{last}", rules.segment(corners[first, last - 1], S), ""))
                sides.append(draw.let(f"down{first}{last}", rules.segment(corners[first + 1, last], S), ""))
            draw.tell(_parallelogram_text(length, *sides[:2]))
    with draw.step("The common centre", clears=[S for (first, last), S in corners.items() if first < last]):
        closing = [chain.closing.body] if chain.closing else []
        whole = draw.define("whole", rules.together(closing + [chain.bodies[k] for k in series.links]))
        S = draw.let("S", series.by_count(lambda links: corners[1, links]), style="result")
        draw.tell(
            "The last corner belongs to all the links: whichever turns, it moves as that link's principal point, and "
            f"so as the common centre does. It is that centre, S, at {S}. As a check, the lever rule on all the "
            f"masses, {whole.mass}, gives {whole.centre}. No side of the figure changes its length as the chain "
            "moves, so each can be a link."
        )
    return whole


def _parallelogram_text(length: int, *sides: Ref[Segment]) -> str:
    """How the first corner that belongs to so many links is found, from its two sides."""
    new, count = f"S1{length}", ("two", "three", "four", "five", "six")[length - 2]
    first, second = ("P1", "P2") if length == 2 else (f"S1{length - 1}", f"S2{length}")
    shared = {2: "J2", 3: "P2"}.get(length, f"S2{length - 1}")
    return (
        f"Open the compass from {shared} to {second}, {sides[0]}, and strike an arc about {first}. Open it from "
        f"{shared} to {first}, {sides[1]}, and strike one about {second}. The arcs cross in {new}, which completes a "
        f"parallelogram. Do the same for any other {count} neighbouring links. Opposite sides stay parallel, so "
        f"whichever of its {count} links turns, such a corner moves as that link's principal point does."
    )
