"""What a machine needs for its job: a tool that is bolted on, and a drive that stops where the tool is to work."""

import numpy as np

from constructions.errors import DesignError
from constructions.expressions.kinds import Inertia, Length, Mass, Radians, Seconds
from constructions.expressions.units import ANGLE, Quantity
from constructions.rules.machines.parts import real_body
from constructions.rules.registry import rule
from geodesign.errors import NoSolution
from geodesign.geometry.figures import Pose
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import Array, Point
from geodesign.mechanism.laws import CONSTANT, LAWS
from geodesign.parts.pieces import Hardware
from geodesign.parts.tools import BoltedTool
from geodesign.synthesis.burmester import Passage
from geodesign.synthesis.guidance.dyads import BodyPoses
from geodesign.synthesis.guidance.four_bars import crank_turns
from geodesign.synthesis.guidance.itinerary import Itinerary
from geodesign.synthesis.guidance.nearest import approach

JOURNEYS = ("there and back", "one way")
HALTS = ("at each pose", "at the last")


@rule("tool")
def tool(place: Pose, mass: Mass, inertia: Inertia, bolts: list[Length]) -> Hardware:
    body = real_body(mass, place.origin, inertia)
    return BoltedTool("tool", body, bolts=tuple(place.place(complex(along)) for along in bolts))


@rule("itinerary")
def itinerary(stops: list[Radians], travel: Seconds, dwell: Seconds, law: str, journey: str, halts: str) -> Itinerary:
    for word, options in ((law, [name for name in LAWS if name != CONSTANT]), (journey, JOURNEYS), (halts, HALTS)):
        if word not in options:
            raise DesignError(f"{word!r} is not an option. Choose from {', '.join(options)}.")
    halting = stops if halts == HALTS[0] else stops[-1:]
    return Itinerary(tuple(halting), travel, dwell, LAWS[law], journey == JOURNEYS[0])


@rule("sweep")
def sweep(planned: Itinerary) -> Radians:
    return planned.sweep


@rule("cycle_time")
def cycle_time(planned: Itinerary) -> Seconds:
    return planned.duration


@rule("stops")
def stops_of(passage: Passage) -> tuple[Quantity, ...]:
    return tuple(Quantity(turn, ANGLE) for turn in passage.stops)


@rule("stops")
def stops_of_chain(poses: list[Pose], fixed_pivot: Point, moving_pivot: Point) -> tuple[Quantity, ...]:
    if len(poses) < 2:
        raise NoSolution("this needs two or more poses.")
    turns = crank_turns(BodyPoses(poses).carried(np.array(moving_pivot)) - fixed_pivot)
    return tuple(Quantity(float(turn), ANGLE) for turn in turns[1:])


@rule("nearest_stops")
def nearest_stops(poses: list[Pose], pivots: list[Point]) -> tuple[Quantity, ...]:
    return tuple(Quantity(float(turn), ANGLE) for turn in _approach(poses, pivots)[0][1:])


@rule("place_miss")
def place_miss(poses: list[Pose], pivots: list[Point]) -> Length:
    return float(np.abs(_approach(poses, pivots)[1]).max())


@rule("angle_miss")
def angle_miss(poses: list[Pose], pivots: list[Point]) -> Radians:
    return float(np.abs(_approach(poses, pivots)[2]).max())


def _approach(poses: list[Pose], pivots: list[Point]) -> tuple[Array, Array, Array]:
    if len(poses) < 2 or len(pivots) != 4:
        raise DesignError("it needs two or more poses, and the four pins of a four-bar from the crank's pivot on.")
    if np.abs(np.diff(pivots)).min() < COINCIDENT:
        raise NoSolution("a link of the four-bar has no length. Move its pins apart.")
    found = approach(BodyPoses(poses), np.array(pivots))
    if not np.isfinite(found).all():
        raise NoSolution("the four-bar cannot be assembled near every pose. Move a pivot or a pose.")
    return found
