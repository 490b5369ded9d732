"""Where, and which way, teeth and belts push. The equations of motion know only their ratios."""

import math

import numpy as np

from geodesign.geometry.vectors import Array, cross, rotor
from geodesign.mechanism.model import GROUND, Belt, Gears, Mechanism, NonCircular, Rack
from geodesign.mechanism.rolling import Rolling
from geodesign.mechanism.solver.constraints import Constraint, JacobianRow, Stance
from geodesign.mechanism.state import ZERO, State


def real_rows(
    mechanism: Mechanism, constraint: Constraint, stance: Stance, state: State, sign: Array
) -> list[JacobianRow]:
    """The rows of a constraint, with teeth and belts pushing where they really do. The multiplier stays the same.

    Its `sign` says which flank or strand carries the load.
    """
    table, _, name = getattr(constraint, "name", "").partition(".")
    if table not in ("gears", "belts", "racks", "noncircular"):
        return constraint.rows(stance)
    entry: Gears | Belt | Rack | NonCircular = next(each for each in getattr(mechanism, table) if each.name == name)
    if isinstance(entry, NonCircular):
        assert isinstance(constraint, Rolling)
        links, (contact, push) = entry.links, _on_noncircular(entry, constraint, state, sign)
    elif isinstance(entry, Rack):
        links, (contact, push) = (entry.link, entry.on), _on_pinion(entry, state, sign)
    else:
        links, (contact, push) = entry.links, _on_wheel(entry, state, sign)
    terms = [
        (link, way * push, way * cross(contact - stance.bodies[link].origin, push))
        for link, way in zip(links, (1, -1), strict=True)
        if link != GROUND
    ]
    return [JacobianRow(ZERO, terms)]


def _on_wheel(wheels: Gears | Belt, state: State, sign: Array) -> tuple[Array, Array]:
    """Where the first wheel is pushed, and the force there for a multiplier of 1."""
    one, two = wheels.radii
    first, second = (state.points[centre].position for centre in wheels.centres)
    distance = np.abs(second - first)
    towards = (second - first) / distance
    if isinstance(wheels, Gears):
        spoke = -towards if wheels.internal and one < two else towards
        ring = -1 if wheels.internal and one > two else 1
        return first + one * spoke, spoke * (1j - ring * sign * math.tan(wheels.pressure_angle))
    cosine = (one + two if wheels.crossed else one - two) / distance
    spoke = towards * (cosine + 1j * np.where(sign > 0, -1, 1) * np.sqrt(1 - cosine**2))
    return first + one * spoke, 1j * spoke


def _on_pinion(rack: Rack, state: State, sign: Array) -> tuple[Array, Array]:
    along = state.turns[rack.on].rotor * rotor(rack.angle)
    contact = state.points[rack.centre].position - 1j * along * rack.radius
    return contact, along * (1 + 1j * sign * math.tan(rack.pressure_angle))


def _on_noncircular(gears: NonCircular, rolling: Rolling, state: State, sign: Array) -> tuple[Array, Array]:
    first, second = (state.points[centre].position for centre in gears.centres)
    wheel, _, carrier = (state.turns[link].angle for link in rolling.links)
    radius, slope = rolling.pair.radius(wheel - carrier)
    spoke = (second - first) / rolling.pair.distance
    normal = (1j - slope / radius) * (1 + 1j * sign * math.tan(gears.pressure_angle))
    return first + radius * spoke, spoke * normal / normal.imag
