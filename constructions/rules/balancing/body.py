"""One controlled body that cancels a mechanism's loads, and its actuators."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated

import numpy as np

from constructions.diagrams.charts import Axis, Chart, Plot
from constructions.errors import DesignError
from constructions.expressions.kinds import Force, Inertia, Length, Mass, Number, Radians, Speed, Torque
from constructions.expressions.units import ANGLE, FORCE, LENGTH, Dimension
from constructions.rules.registry import rule
from constructions.values import Assembly, Masses
from constructions.values.assembling import raised
from geodesign.balancing.body.second_plane import CoupleBody
from geodesign.balancing.body.steering import BalancingBody
from geodesign.balancing.body.struts import Struts
from geodesign.balancing.shafts.planes import MassPlanes
from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.link_poses import frames_for
from geodesign.mechanism.loads import Loads, analyze, peak
from geodesign.mechanism.model import Mechanism
from geodesign.mechanism.spatial import mean_height
from geodesign.mechanism.state import input_name


@dataclass(frozen=True, eq=False)
class Actuators:
    link: str
    struts: Struts
    inputs: Array
    strokes: Array
    forces: Array


class _Known:
    """A mechanism as a key. Dragging the body does not change it, and need not solve it again."""

    def __init__(self, machine: Mechanism) -> None:
        self.machine = machine

    def __hash__(self) -> int:
        return id(self.machine)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Known) and other.machine is self.machine


@lru_cache(maxsize=2)
def _loads(known: _Known) -> Loads:
    return analyze(known.machine, frames_for(known.machine, 180))


@rule("balancing_body")
def balancing_body(machine: Mechanism, centre: Point, mass: Mass, inertia: Inertia) -> BalancingBody:
    return BalancingBody(_loads(_Known(machine)), machine.bodies, MassProperties(mass, centre, inertia), centre)


@rule("balancing_flywheel")
def balancing_flywheel(machine: Mechanism, centre: Point, inertia: Inertia) -> BalancingBody:
    body = MassProperties(0.0, centre, inertia)
    return BalancingBody(_loads(_Known(machine)), machine.bodies, body, centre, flywheel=True)


@rule("couple_body")
def couple_body(planes: MassPlanes, link: Assembly, built: Masses, centre: Point, about: Length) -> BalancingBody:
    """Moves the link, as it is finally built, so that no couple is left about that height."""
    own = raised(link, built)
    body = MassProperties(sum(each.mass for each in own), centre, link.link.inertia)
    loads = _loads(_Known(planes.loads.mechanism))
    return CoupleBody.of(loads, planes.rocking.masses, body, centre, (about, mean_height(own)))


@lru_cache(maxsize=2)
def _in_time(body: BalancingBody) -> tuple[Array, Array, Array, Array, Array]:
    """The place, the turn, its speed, and the force and the moment that the body needs."""
    angle, _, speed, push = body.loads.motion.state.turns[input_name(0)]
    (place, slope, bend), (turn, rate, twist) = body.at(angle)
    force = body.body.mass * (bend * speed**2 + slope * push - body.loads.mechanism.gravity)
    return place, turn, rate * speed, force, body.body.inertia * (twist * speed**2 + rate * push)


@rule("x_travel")
def x_travel(body: BalancingBody) -> Length:
    return float(np.ptp(_in_time(body)[0].real))


@rule("y_travel")
def y_travel(body: BalancingBody) -> Length:
    return float(np.ptp(_in_time(body)[0].imag))


@rule("swing")
def swing(body: BalancingBody) -> Radians:
    return float(np.ptp(_in_time(body)[1]))


@rule("top_speed")
def top_speed(body: BalancingBody) -> Speed:
    return peak(_in_time(body)[2])


@rule("peak_torque")
def peak_torque(body: BalancingBody) -> Torque:
    return peak(_in_time(body)[4])


@rule("momentum_left")
def momentum_left(body: BalancingBody) -> Annotated[float, Dimension(length=2, mass=1, time=-1)]:
    return body.momentum_left


@rule("actuators")
def actuators(body: BalancingBody, link: Assembly, ends: list[Point]) -> Actuators:
    """`ends` lists the foot of an actuator, its head on the link, the next foot, and so on."""
    if len(ends) != 6:
        raise DesignError("list the foot and the head of each of three actuators.")
    struts, (place, turn, _, force, moment) = Struts(tuple(ends[::2]), tuple(ends[1::2]), body.point), _in_time(body)
    return Actuators(link.link.name, struts, body.loads.motion.inputs[0], *struts.demands(place, turn, force, moment))


def _row(rows: Array, number: float) -> Array:
    if number not in (1, 2, 3):
        raise NoSolution("the actuators are numbered 1, 2 and 3.")
    return np.asarray(rows[int(number) - 1])


@rule("stroke")
def stroke(actuators: Actuators, number: Number) -> Length:
    return float(np.ptp(_row(actuators.strokes, number)))


@rule("peak_force")
def peak_force(actuators: Actuators, number: Number) -> Force:
    return peak(_row(actuators.forces, number))


@rule("stroke_chart")
def stroke_chart(actuators: Actuators) -> Chart:
    return _chart("The actuators' strokes", "stroke", LENGTH, actuators.inputs, actuators.strokes)


@rule("force_chart")
def force_chart(actuators: Actuators) -> Chart:
    return _chart("The actuators' forces", "push", FORCE, actuators.inputs, actuators.forces)


def _chart(title: str, what: str, dimension: Dimension, inputs: Array, rows: Array) -> Chart:
    return Chart(
        title,
        Axis("input", float(inputs.min()), float(inputs.max()), ANGLE),
        Axis.spanning(what, rows, dimension),
        tuple(Plot(inputs + 1j * row, str(number), number == 2) for number, row in enumerate(rows, 1)),
    )
