"""Point masses that have a body's mass, centre and inertia."""

import math

from geodesign.arguments import is_number, is_point, require
from geodesign.errors import GeoDesignError, NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import Point, rotor


def gyration_radius(body: MassProperties) -> float:
    if body.mass <= 0 or body.inertia < 0:
        raise NoSolution("a body needs a mass above zero, and an inertia that is not below zero.")
    return math.sqrt(body.inertia / body.mass)


def point_masses(body: MassProperties, chosen: Point, count: int = 2) -> tuple[MassProperties, ...]:
    """Point masses, in kg and metres, that together have the mass, centre and inertia of `body`.

    With a `count` of 2 the first is at `chosen`, which is in the same frame as the body's centre. With 3 they are equal
    and on the circle of gyration, the first towards `chosen`. A body without inertia is one point mass. With `chosen`
    on its centre, the first is put on that circle along x. `Mechanism.bodies` has each link's body as drawn.
    """
    require(body, MassProperties)
    if not (is_number(body.mass) and is_point(body.centre) and is_number(body.inertia) and is_point(chosen)):
        raise GeoDesignError("The body's mass and inertia must be finite numbers, and both points finite x + y*1j.")
    if count not in (2, 3):
        raise GeoDesignError(f"A body is split into 2 or 3 point masses, not {count!r}.")
    radius = gyration_radius(body)
    if radius < COINCIDENT:
        return (body,)
    arm = chosen - body.centre if abs(chosen - body.centre) > COINCIDENT else complex(radius)
    near, way = abs(arm), arm / abs(arm)
    if count == 3:
        return tuple(
            MassProperties(body.mass / 3, body.centre + radius * way * rotor(math.tau * n / 3)) for n in range(3)
        )
    far = radius**2 / near
    return (
        MassProperties(body.mass * far / (near + far), body.centre + arm),
        MassProperties(body.mass * near / (near + far), body.centre - far * way),
    )
