"""Splits a mechanism into steps, each of which needs only the ones before it."""

import math
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, combinations
from typing import TypeAlias

from geodesign.geometry.tolerances import COINCIDENT, TANGENT
from geodesign.geometry.vectors import Point, cross, dot
from geodesign.mechanism.elements.element import Placement
from geodesign.mechanism.elements.linear_drive import Stroke
from geodesign.mechanism.elements.pin import pins
from geodesign.mechanism.equations import Constraint, Rail, Ratio
from geodesign.mechanism.model import GROUND, Mechanism
from geodesign.mechanism.solver.dyads import (
    Follow,
    Fork,
    Locus,
    Meet,
    Place,
    Reach,
    Round,
    Shift,
    Span,
    Straight,
    Swing,
)
from geodesign.mechanism.solver.elbow import Elbow
from geodesign.mechanism.solver.freedoms import FreedomError, check_freedoms, needs_of, smallest_group
from geodesign.mechanism.solver.newton import Group
from geodesign.mechanism.state import input_name
from geodesign.mechanism.validation import check

Step: TypeAlias = Follow | Span | Place | Shift | Placement | Fork | Group


@dataclass(frozen=True)
class Plan:
    mechanism: Mechanism
    steps: tuple[Step, ...]
    order: dict[str, int]
    """The links, by the order in which they are solved."""
    equations: Sequence[Sequence[Constraint]]
    """Those of each of the mechanism's elements."""
    redundant: bool
    """Whether there are more equations than unknowns, so that the steps leave some unused."""

    def constraints(self) -> list[Constraint]:
        return [*chain(*self.equations), *pins(self.mechanism, self.order.__getitem__)]


_LAST: deque[tuple[Plan, dict[str, Point]]] = deque(maxlen=1)
"""With the points that it was made for. One mechanism is often solved again at other positions."""


def make_plan(mechanism: Mechanism) -> Plan:
    for plan, points in tuple(_LAST):
        if plan.mechanism is mechanism and points == mechanism.points:
            return plan
    plan = _planned(mechanism)
    _LAST.append((plan, dict(mechanism.points)))
    return plan


def _planned(mechanism: Mechanism) -> Plan:
    check(mechanism)
    planner = _Planner(mechanism)
    taken = 2 * sum(len(holders) - 1 for holders in mechanism.holders.values())
    spare = taken + sum(guide.takes for guide in planner.guides) - 3 * len(mechanism.moving_links)
    if spare:
        check_freedoms(mechanism, planner.constraints())
    planner.run()
    return Plan(mechanism, tuple(planner.steps), planner.placed, planner.equations, spare > 0)


class _Planner:
    """Looks again only at links whose neighbours changed, so that planning takes linear time."""

    def __init__(self, mechanism: Mechanism) -> None:
        self.mechanism = mechanism
        self.equations = [element.equations(mechanism) for element in mechanism.elements]
        self.guides = list(chain(*self.equations))
        self.steps: list[Step] = []
        self.points = set(mechanism.link[GROUND].points)
        self.turned = {GROUND, *map(input_name, range(len(mechanism.drives)))}
        self.needs: dict[str, set[str]] = {}
        self.placed = {GROUND: 0}
        self.waiting = deque(link.name for link in mechanism.moving_links)
        self.guides_of: dict[str, list[Constraint]] = {link: [] for link in mechanism.link}
        for guide in self.guides:
            for link in guide.links:
                self.guides_of.get(link, []).append(guide)

    def constraints(self) -> list[Constraint]:
        return [*self.guides, *pins(self.mechanism, lambda link: self.placed.get(link, math.inf))]

    def run(self) -> None:
        later: deque[str] = deque()
        for joint in self.mechanism.joints:
            for step in joint.placements(self.mechanism):
                self.steps.append(step)
                self.turned.add(step.link)
                self._learn([step.point])
                self._place(step.link, step.point)
        while len(self.placed) < len(self.mechanism.links):
            # Steps that need no square root go first: they have no singular positions.
            if self.waiting:
                link = self.waiting.popleft()
                if link not in self.placed and not self._settle(link):
                    later.append(link)
            elif later:
                link = later.popleft()
                if link not in self.placed and not self._meet(link):
                    self._swing(link)
            else:
                self._group()

    def _wake(self, link: str) -> None:
        self.waiting.append(link)
        for guide in self.guides_of[link]:
            self.waiting.extend(other for other in guide.links if other in self.guides_of)

    def _learn(self, points: list[str]) -> None:
        self.points.update(points)
        for point in points:
            for link in self.mechanism.holders[point]:
                self._wake(link)

    def _known(self, link: str) -> list[str]:
        return [point for point in self.mechanism.link[link].points if point in self.points]

    def _settle(self, link: str) -> bool:
        """Places the link if its turn and one of its points can be had."""
        known, drawn = self._known(link), self.mechanism.points
        if link not in self.turned:
            step: Follow | Span | None = self._follow(link)
            if step is None and len(known) > 1:
                far = max(known, key=lambda point: abs(drawn[point] - drawn[known[0]]))
                step = Span(link, known[0], far) if abs(drawn[far] - drawn[known[0]]) > COINCIDENT else None
            if step is None:
                return False
            self.steps.append(step)
            self.turned.add(link)
            self._wake(link)
        if not (known := known or self._shift(link)):
            return False
        self._place(link, known[0])
        return True

    def _strokes(self, link: str) -> Iterator[tuple[str, complex, str]]:
        """Of each linear drive that moves a link: the other link, the way that it moves on that one, and the input."""
        for stroke in self.guides_of[link]:
            if isinstance(stroke, Stroke):
                first, second, travel = stroke.links
                yield (second, stroke.along.normal, travel) if link == first else (first, -stroke.along.normal, travel)

    def _shift(self, link: str) -> list[str]:
        for other, along, travel in self._strokes(link):
            if other in self.placed:
                point = self.mechanism.link[link].points[0]
                self.steps.append(Shift(point, other, along, travel))
                self._learn([point])
                return [point]
        return []

    def _place(self, link: str, anchor: str) -> None:
        rest = [point for point in self.mechanism.link[link].points if point not in self.points]
        if rest:
            self.steps.append(Place(link, anchor, tuple(rest)))
        self.placed[link] = len(self.placed)
        self._learn(rest)
        self._wake(link)

    def _follow(self, link: str) -> Follow | None:
        for ratio in self.guides_of[link]:
            if isinstance(ratio, Ratio) and all(other == link or other in self.turned for other in ratio.links):
                weights = dict(zip(ratio.links, ratio.weights, strict=True))
                own = weights.pop(link)
                return Follow(link, tuple((other, -weight / own) for other, weight in weights.items()))
        return None

    def _rails(self, link: str) -> list[Rail]:
        return [guide for guide in self.guides_of[link] if isinstance(guide, Rail) and not guide.radius]

    def _loci(self, point: str) -> list[tuple[Locus, complex]]:
        """What is known to hold a point, circles first, each with its unit normal as drawn."""
        drawn = self.mechanism.points
        circles: list[tuple[Locus, complex]] = []
        lines: list[tuple[Locus, complex]] = []
        for link in self.mechanism.holders[point]:
            for centre in self._known(link)[:1]:
                spoke = drawn[point] - drawn[centre]
                if abs(spoke) > COINCIDENT:
                    circles.append((Round(centre, abs(spoke), link), spoke / abs(spoke)))
            for other, along, travel in self._strokes(link):
                for centre in self._known(other)[:1]:
                    if abs(spoke := drawn[point] - drawn[centre]) > COINCIDENT:
                        circles.append((Reach(centre, spoke / along, travel), spoke / abs(spoke)))
            for rail in self._rails(link):
                other = rail.links[1] if rail.links[0] == link else rail.links[0]
                through = drawn[point] if rail.prismatic else rail.drawn
                is_the_pin = rail.links[0] == link and through == drawn[point]
                if other in self.placed and (link in self.turned or is_the_pin):
                    line = Straight(other, through, link, drawn[point] - through, rail.links[1], rail.normal)
                    lines.append((line, rail.normal))
        return circles + lines

    def _meet(self, link: str) -> bool:
        for point in self.mechanism.link[link].points:
            if point in self.points:
                continue
            for (first, one), (second, two) in combinations(self._loci(point), 2):
                sine = cross(one, two)
                if sine**2 > TANGENT:
                    sign = math.copysign(1, sine)
                    if isinstance(first, Round) and isinstance(second, Round):
                        self.steps.append(Elbow(point, first, second, sign, True))
                        self.turned |= {first.link, second.link}
                    else:
                        self.steps.append(Meet(point, first, second, sign, not isinstance(first, Straight)))
                    self._learn([point])
                    return True
        return False

    def _swing(self, link: str) -> None:
        drawn = self.mechanism.points
        if link in self.turned or not (pivots := self._known(link)):
            return
        for rail in self._rails(link):
            other = rail.links[1] if rail.links[0] == link else rail.links[0]
            ends = self._known(other)
            if not rail.prismatic:
                ends = [end for end in ends if rail.links[1] == link and drawn[end] == rail.drawn]
            direction = -1j * rail.normal
            for end in ends:
                span = drawn[end] - drawn[pivots[0]]
                along = dot(direction, span)
                if abs(along) > COINCIDENT and along**2 > TANGENT * abs(span) ** 2:
                    sign = math.copysign(1, along)
                    self.steps.append(Swing(link, pivots[0], end, direction, cross(direction, span), sign))
                    self.turned.add(link)
                    self._wake(link)
                    return

    def _group(self) -> None:
        everything = self.constraints()
        unsolved = [link for link in self.mechanism.link if link not in self.placed]
        left = set(unsolved)
        open_ = [constraint for constraint in everything if not left.isdisjoint(constraint.links)]
        self.needs = self.needs or needs_of(self.mechanism, open_, unsolved)
        if not self.needs:
            check_freedoms(self.mechanism, everything)
            raise FreedomError("The mechanism is drawn at a dead point. Draw it in another position.", locked=unsolved)
        links = smallest_group(self.needs, unsolved)
        others = set(unsolved) - set(links)
        self.steps.append(Group(self.mechanism, links, [c for c in open_ if others.isdisjoint(c.links)]))
        self.turned.update(links)
        self.points.update(self.mechanism.link[link].points[0] for link in links)
        for link in links:
            self._place(link, self.mechanism.link[link].points[0])
            self._learn([self.mechanism.link[link].points[0]])
