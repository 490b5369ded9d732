"""Mechanisms that are within the rounding of their points of having a change point, and what would make them exact."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from geodesign.geometry.tolerances import CHANGE_POINT, FAR_MISS, NEAR_MISS
from geodesign.geometry.vectors import Point
from geodesign.mechanism.linkage import GROUND, Linkage
from geodesign.mechanism.state import State
from geodesign.wording import listed

_STEPS = sorted((unit / 10**places for unit, most in ((1e-3, 7), (0.0254, 6)) for places in range(most)), reverse=True)
"""To which people round a coordinate, in metres."""
_ON_A_STEP = 1e-5
_SPREAD = 3
"""By how many such steps two lengths can differ that were meant to be equal."""
_PLAIN = 0.05
"""Lengths that differ by more than this share are not meant to be equal, however coarse the points."""
_IN_LINE = 0.1
"""The sine of an angle at which a link counts as lying along the next."""
_MOST_LINKS = 100
_SHAPES = {"parallelogram": ((0, 2), (1, 3)), "kite": ((0, 1), (2, 3)), "mirrored kite": ((0, 3), (1, 2))}
"""The sides that are equal."""


def rounding_of(mechanism: Linkage) -> float:
    """By how many metres two lengths can differ through the rounding of its points alone."""
    coordinates = np.array(list(mechanism.points.values()), complex).view(float)
    shares = coordinates[:, None] / _STEPS
    whole = np.abs(shares - np.rint(shares)) < _ON_A_STEP
    typed = whole.any(axis=1)
    step = next((step for step, fits in zip(_STEPS, whole[typed].all(axis=0), strict=True) if fits), 0.0)
    # Beside constructed points, whole millimetres are exact.
    return _SPREAD * min(step, 1e-3) if typed.all() or step < 1e-3 else 0.0


def near_miss_of(mechanism: Linkage) -> float:
    """The fraction of its length by which a dyad may have been meant to come into line."""
    return min(max(2 * rounding_of(mechanism) / mechanism.size, NEAR_MISS), FAR_MISS)


@dataclass(frozen=True)
class RoundedLoop:
    """Four links whose sides are all but equal in pairs."""

    shape: str
    links: tuple[str, ...]
    pins: tuple[str, ...]
    """Each is shared by a link and the one before it."""
    miss: float
    exact: dict[str, Point]
    """The places of the pins that would have to move."""

    def __str__(self) -> str:
        def mm(metres: float) -> str:
            return f"{metres * 1e3:z.9f}".rstrip("0").rstrip(".")

        places = listed(f"{pin} at [{mm(at.real)}, {mm(at.imag)}] mm" for pin, at in self.exact.items())
        return (
            f"{listed(self.links)} miss being a {self.shape} by {self.miss * 1e3:.2g} mm, which is within the rounding "
            f"of the points. To make it exact, put {places}."
        )

    def lines_up(self, state: State) -> bool:
        """Whether the motion brings it near its change point."""
        first, second, *_, last = (state.points[pin].position for pin in self.pins)
        turn = (last - first) / (second - first)
        return bool((np.abs(turn.imag) < _IN_LINE * np.abs(turn)).any())


def rounded_loops(mechanism: Linkage) -> list[RoundedLoop]:
    loops = list(_loops(mechanism)) if 4 <= len(mechanism.links) <= _MOST_LINKS else []
    slack = max(rounding_of(mechanism), NEAR_MISS * mechanism.size) if loops else 0.0
    return [loop for links, pins in loops if (loop := _nearly_equal(mechanism, links, pins, slack))]


def _loops(mechanism: Linkage) -> Iterator[tuple[tuple[str, ...], tuple[str, ...]]]:
    """Each once, from the ground if that is in it."""
    shared = {(a, b): pin for pin, links in mechanism.holders.items() for a in links for b in links if a != b}
    names = sorted(mechanism.link, key=lambda name: name != GROUND)
    for index, first in enumerate(names):
        later = names[index + 1 :]
        for second, last in combinations([name for name in later if (first, name) in shared], 2):
            if shared[first, second] == shared[last, first]:
                continue
            for third in later:
                if (second, third) in shared and (third, last) in shared:
                    pins = shared[last, first], shared[first, second], shared[second, third], shared[third, last]
                    if len(set(pins)) == 4:
                        yield (first, second, third, last), pins


def _nearly_equal(
    mechanism: Linkage, links: tuple[str, ...], pins: tuple[str, ...], slack: float
) -> RoundedLoop | None:
    a, b, c, d = (mechanism.points[pin] for pin in pins)
    sides = abs(b - a), abs(c - b), abs(d - c), abs(a - d)
    misses = {shape: max(abs(sides[i] - sides[j]) for i, j in pairs) for shape, pairs in _SHAPES.items()}
    shape = min(misses, key=misses.__getitem__)
    if not CHANGE_POINT * max(sides) < (miss := float(misses[shape])) <= min(slack, _PLAIN * min(sides)):
        return None
    # The first link stays as it is, and so does the next one's far pin where it can.
    if shape == "parallelogram":
        straight = a + c - b
        crossed = _mirrored(straight, a, c)
        exact = min(straight, crossed, key=lambda place: abs(place - d))
        shape, places = "parallelogram" if exact == straight else "crossed four-bar", {pins[3]: exact}
    elif shape == "mirrored kite":
        places = {pins[3]: _mirrored(b, a, c)}
    else:
        far = b + (c - b) * abs(b - a) / abs(c - b)
        middle, across = (a + far) / 2, 1j * (far - a)
        places = {pins[2]: far, pins[3]: middle + across * ((d - middle) / across).real}
    moved = max(abs(place - mechanism.points[pin]) for pin, place in places.items())
    near = moved < _PLAIN * max(sides)
    return RoundedLoop(shape.removeprefix("mirrored "), links, pins, miss, places) if near else None


def _mirrored(point: Point, first: Point, second: Point) -> Point:
    return first + (second - first) * ((point - first) / (second - first)).conjugate() if first != second else point
