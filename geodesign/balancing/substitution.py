"""Reduces a linkage's angular momentum to a sum of K·ω, one term for each link.

A link that hangs by one pin is balanced about it, and its K is its inertia there. One that spans two pins is a point
mass at each and a pure inertia K = I + m c (c − l), once its centre is on their line. Either way the links further in
carry only point masses. All bodies are in fixed coordinates as drawn.
"""

from geodesign.errors import NoSolution
from geodesign.geometry.figures import Line
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import CENTRED, COINCIDENT
from geodesign.geometry.vectors import Point, direction, dot
from geodesign.mechanism.model import GROUND, Mechanism


def holds_of(mechanism: Mechanism) -> dict[str, dict[str, str]]:
    """For each link, nearest to the ground first: its one or two pins on links before it, and those links."""
    order = [GROUND]
    for link in order:
        for point in mechanism.link[link].points:
            order += [other for other in mechanism.holders[point] if other not in order]
    for loose in (link.name for link in mechanism.moving_links if link.name not in order):
        raise NoSolution(f"{loose} has no path of pins to the ground, so no counterweight can follow its motion.")
    holds: dict[str, dict[str, str]] = {}
    for index, link in enumerate(order[1:], 1):
        firsts = {point: min(mechanism.holders[point], key=order.index) for point in mechanism.link[link].points}
        pins = sorted((p for p in firsts if order.index(firsts[p]) < index), key=lambda p: order.index(firsts[p]))
        apart = [pin for pin in pins if abs(mechanism.points[pin] - mechanism.points[pins[0]]) > COINCIDENT]
        holds[link] = {pin: firsts[pin] for pin in (pins[0], *apart[:1])}
    return holds


def counterweight(body: MassProperties, pivot: Point, reach: float, spare: complex = -1) -> MassProperties:
    """The point mass that brings the centre on to `pivot`. If none is needed it lies along `spare`."""
    if not reach > 0:
        raise NoSolution("the counterweights need a reach above zero.")
    moment = body.moment_about(pivot)
    if abs(moment) <= CENTRED * abs(body.mass):
        return MassProperties(0.0, pivot + reach * spare)
    return MassProperties(abs(moment) / reach, pivot - reach * moment / abs(moment))


def aligning_weight(body: MassProperties, line: Line, reach: float) -> MassProperties:
    """The point mass, straight across the line, that brings the centre on to it."""
    return counterweight(body, line.foot(body.centre), reach, 1j * line.direction)


def share_at(body: MassProperties, pin: Point, other: Point) -> MassProperties:
    """The point mass at `pin`. It is negative if the centre lies beyond `other`."""
    return MassProperties(dot(body.moment_about(other), direction(other, pin)) / abs(pin - other), pin)


def spare_inertia(body: MassProperties, first: Point, second: Point) -> float:
    """K: what the body has beyond the inertia of its two point masses."""
    return body.inertia_about(first) - share_at(body, second, first).mass * abs(second - first) ** 2


def levelling_weight(spare: float, first: Point, second: Point, reach: float) -> MassProperties:
    """The point mass on the line that makes K zero: at s from the first pin it adds m s (s − l)."""
    if not reach > 0:
        raise NoSolution("the counterweights need a reach above zero.")
    way, length = direction(first, second), abs(second - first)
    along = length / 2 if spare > 0 else length + reach
    return MassProperties(abs(spare / (along * (along - length))), first + along * way)
