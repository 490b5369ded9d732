"""Points that a counterweight is to follow: on a coupler, or on a slider."""

import numpy as np

from constructions.errors import DesignError
from constructions.expressions.kinds import Length, Mass, Radians
from constructions.rules.machines.mechanisms import name_in
from constructions.rules.registry import rule
from constructions.values import Assembly
from geodesign.balancing import tracing
from geodesign.balancing.tracing import Tracer, share_at
from geodesign.errors import NoSolution
from geodesign.geometry.figures import Segment
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import Point
from geodesign.mechanism.loads import analyze
from geodesign.mechanism.model import Mechanism


@rule("tracer")
def tracer(crank: MassProperties, coupler: MassProperties, last: MassProperties, pins: list[Point]) -> Tracer:
    """Of crank, coupler and rocker with their four pins in order; or of crank, rod and ram with their three."""
    if len(pins) not in (3, 4):
        raise DesignError("list the four pins of a four-bar or the three of a slider-crank.")
    pivot, first, second, *far = pins
    passed = share_at(coupler, first, second)
    at_second = passed + (share_at(last, far[0], second) if far else last.mass)
    return tracing.tracer(first, share_at(crank, pivot, first) + coupler.mass - passed, second, at_second)


@rule("point")
def point(tracer: Tracer) -> Point:
    return tracer.point


@rule("mass")
def mass(tracer: Tracer) -> Mass:
    return tracer.mass


@rule("angle")
def angle(tracer: Tracer) -> Radians:
    return tracer.angle


@rule("kept_off")
def kept_off(point: Point, pins: list[Point], distance: Length) -> Point:
    """The point, moved straight away from each pin that it is nearer to than `distance`."""
    for pin in pins:
        if (gap := abs(point - pin)) < distance:
            point = pin + distance * ((point - pin) / gap if gap > COINCIDENT else 1j)
    return point


@rule("travel")
def travel(machine: Mechanism, link: Assembly, point: Point) -> Segment:
    """From end to end of the straight path of a point of a link, with the end that is nearer the input first."""
    path = np.ravel(analyze(machine).motion.state.carried(name_in(machine, link), point).position)
    start = complex(path[np.argmax(np.abs(path - point))])
    end = complex(path[np.argmax(np.abs(path - start))])
    if abs(end - start) < COINCIDENT:
        raise NoSolution("that point stands still.")
    hub = machine.frames[machine.drives[0].link].origin
    return Segment(*sorted((start, end), key=lambda at: abs(at - hub)))
