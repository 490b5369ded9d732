"""The ruler-and-compass construction of a self-balanced four-bar's bodies, for one alone or one of a stack.

A link's K = I + m c (c − l) is its mass times a power: that of the point R, one radius of gyration to the side of its
centre, with respect to the circle that has the link as its diameter.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from constructions.expressions.units import Quantity
from constructions.methods.link_bodies import body_along, in_frame
from constructions.methods.recipe import Construction, Shown
from constructions.notation import NumberLike, Ref, rules
from geodesign.balancing.self_balanced import KINDS
from geodesign.geometry.figures import Circle
from geodesign.geometry.vectors import Point

K_TEXT = (
    "Take a link of length L, mass m and inertia I, with its centre a distance c along it. Shared between its pins, "
    "its mass would have the inertia m·c·(L − c), and at each moving pin such shares now cancel. So its angular "
    "momentum is just the rest, K = I − m·c·(L − c), times its rate of turning. By Pythagoras K/m is NR² − L²/4, with "
    "N the link's middle and R one radius of gyration beside its centre. "
)


class FreeBodies(NamedTuple):
    """What may be chosen. The names of these inputs, and of all that is constructed from them, end in `tag`."""

    tag: str
    m: Mapping[int, Ref[Quantity]]
    c2: Ref[Quantity]
    I2: Ref[Quantity]


class CrankLoad(NamedTuple):
    mass: Ref[Quantity]
    along: Ref[Quantity]
    inertia: NumberLike


def free_bodies(
    draw: Construction, group: str, masses: tuple[float, float, float], centre: float, inertia: float, tag: str = ""
) -> FreeBodies:
    links = {1: "Crank", 3: "Rocker", 2: "Coupler"}
    return FreeBodies(
        tag,
        {n: draw.value(f"m{n}{tag}", masses[n - 1], link, group, "kg") for n, link in links.items()},
        draw.value(f"c2{tag}", centre, "Its centre", group, "mm"),
        draw.value(f"I2{tag}", inertia, "Its inertia", group, "kg·m²"),
    )


class FourBarBodies:
    """Each method writes into the current step, and fills in the tables, by link: 1 crank, 2 coupler, 3 rocker.

    `pins` are the crank's pivot and pin, then the rocker's pin and pivot. Making one draws the chart and the coupler.
    """

    def __init__(
        self,
        draw: Construction,
        kind: str,
        pins: Sequence[Ref[Point]],
        short: Ref[Quantity],
        long: Ref[Quantity],
        free: FreeBodies,
        load: CrankLoad | None = None,
    ) -> None:
        (A, B, C, D), (t, m, c2, I2) = pins, free
        self._draw, self._tag, self._load, self._short = draw, t, load, short
        self._long_link = KINDS[kind].long_link + 1
        self._ends = {1: (A, B), 2: (B, C), 3: (D, C)}
        self._length = {link: long if link == self._long_link else short for link in self._ends}
        bars = draw.define(f"bars{t}", rules.self_balancing(kind, short, long, m[1], m[2], m[3], *load or ()))
        self.chart = draw.let(f"chart{t}", rules.pick(draw.define(f"region{t}", rules.real_region(bars)), c2, I2))
        self.m, self.c, self.I = m, {2: c2}, {2: draw.define(f"choice{t}", rules.real_inertia(bars, c2, I2))}
        S2 = draw.let(f"S2{t}", rules.on(rules.line(B, C), c2), "S2", "result")
        R2 = self._R2 = draw.let(f"R2{t}", self._beside(2, S2, rules.sqrt(self.I[2] / m[2])), "R2")
        tail = draw.let(f"tail2{t}", rules.segment(B, S2), "")
        self.coupler_marks: Shown = [S2, R2, tail, draw.let(f"gyration2{t}", rules.segment(S2, R2), "")]
        self.mC = draw.define(f"mC{t}", m[2] * c2 / self._length[2])
        self.mB = draw.define(f"mB{t}", m[2] - self.mC)
        """The shares of the coupler's mass at its pins."""
        self.held: dict[int, Ref[Quantity]] = {}
        """All the mass that counts at a link's pin."""
        self.K: dict[int, Ref[Quantity]] = {}
        self.rings: dict[int, Ref[Circle]] = {}
        self._S: dict[int, Ref[Point]] = {}

    def _beside(self, link: int, point: Ref[Point], distance: Ref[Quantity]) -> Ref[Point]:
        return rules.polar(point, distance, rules.line(*self._ends[link]).angle + 90)

    def centres(self) -> Shown:
        """S1 and S3, by similar triangles that lay each mass off at the other's place. Returns the scaffolding."""
        share = self.mB + self._load.mass * self._load.along / self._length[1] if self._load else self.mB
        return [*self._centre(1, share), *self._centre(3, self.mC)]

    def _centre(self, link: int, share: Ref[Quantity]) -> Shown:
        draw, n, m, (pivot, pin) = self._draw, f"{link}{self._tag}", self.m[link], self._ends[link]
        along = rules.line(pivot, pin)
        held = self.held[link] = draw.define(f"held{n}", share)
        scale = draw.define(f"scale{n}", 0.7 * self._short / rules.max(m, rules.abs(held)))
        T = draw.define(f"T{n}", self._beside(link, pin, m * scale))
        level = draw.define(f"level{n}", rules.parallel(along, self._beside(link, pivot, -held * scale)))
        V = draw.define(f"V{n}", rules.intersection(rules.line(T, pivot), level))
        own = draw.let(f"own{n}", rules.segment(pin, T), f"{m}")
        ray = draw.let(f"ray{n}", rules.segment(T, pivot), "", "dashed")
        onward = draw.let(f"onward{n}", rules.segment(pivot, V), "", "dashed")
        S = self._S[link] = draw.let(
            f"S{n}", rules.intersection(along, rules.perpendicular(along, V)), f"S{link}", "result"
        )
        other = draw.let(f"other{n}", rules.segment(S, V), f"{held}")
        draw.let(f"tail{n}", rules.segment(pivot, S), "")
        self.c[link] = draw.define(f"c{n}", in_frame(S, rules.pose(pivot, pin)).x)
        return [own, ray, onward, other]

    def power(self) -> Shown:
        """The coupler's K, read from R2 and the circle on the coupler. Returns the scaffolding."""
        draw, t, (B, C) = self._draw, self._tag, self._ends[2]
        N = draw.let(f"N2{t}", rules.midpoint(B, C), "N2")
        ring = draw.let(f"ring2{t}", rules.circle(N, B), "", "dashed")
        spoke = draw.let(f"spoke2{t}", rules.segment(N, self._R2), "")
        self.K[2] = draw.define(f"K2{t}", self.m[2] * (spoke.length**2 - ring.radius**2))
        return [N, ring, spoke]

    def inertias(self) -> None:
        """R1 and R3, each on the circle of all points with the power that its link needs."""
        for link in (1, 3):
            draw, n, m, (pivot, pin) = self._draw, f"{link}{self._tag}", self.m[link], self._ends[link]
            wanted = -self.K[2] if self._long_link in (link, 2) else self.K[2]
            if link == 1 and self._load:
                mass, along, inertia = self._load
                wanted = wanted - inertia - mass * along * (along - self._length[1])
            K = self.K[link] = draw.define(f"K{n}", wanted)
            N = draw.let(f"N{n}", rules.midpoint(pivot, pin), f"N{link}")
            radius = rules.sqrt(self._length[link] ** 2 / 4 + K / m)
            ring = self.rings[link] = draw.let(f"ring{n}", rules.circle(N, radius), "", "dashed")
            upright = rules.perpendicular(rules.line(pivot, pin), self._S[link])
            R = draw.let(f"R{n}", rules.intersection(upright, ring, 1), f"R{link}")
            gyration = draw.let(f"gyration{n}", rules.segment(self._S[link], R), "")
            self.I[link] = draw.define(f"I{n}", m * gyration.length**2)

    def of(self, link: int) -> rules.LinkFields:
        return body_along(self.m[link], self.c[link], self.I[link])
