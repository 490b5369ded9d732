"""Point masses that have a body's mass, centre and inertia."""

import math

from geodesign.errors import NoSolution
from geodesign.geometry.mass import MassProperties
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import Point, rotor


def gyration_radius(body: MassProperties) -> float:
    if body.mass <= 0 or body.inertia < 0:
        raise NoSolution("a body needs a mass above zero, and an inertia that is not below zero.")
    return math.sqrt(body.inertia / body.mass)


def point_masses(body: MassProperties, chosen: Point, count: int = 2) -> tuple[MassProperties, ...]:
    """Two, the first being at `chosen`; or three equal ones on the circle of gyration, the first towards `chosen`.

    A body without inertia is one point mass. With `chosen` on its centre, the first is put on that circle along x.
    """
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
