"""A link's body as its entry gives it: with the centre in the link's own frame."""

from constructions.expressions.units import Quantity
from constructions.methods.recipe import Construction
from constructions.notation import Ref, rules
from geodesign.geometry.figures import Pose
from geodesign.geometry.vectors import Point


def in_frame(point: Ref[Point], frame: Ref[Pose]) -> Ref[Point]:
    return rules.carried(point, frame, rules.pose(0, 0, 0))


def link_centre(draw: Construction, name: str, centre: Ref[Point], frame: Ref[Pose]) -> list[Ref[Quantity]]:
    local = draw.define(name, in_frame(centre, frame))
    return [local.x, local.y]


def body_along(mass: Ref[Quantity], centre: Ref[Quantity], inertia: Ref[Quantity]) -> rules.LinkFields:
    """Of a link whose centre is on its line."""
    return {"mass": mass, "centre": [centre, 0], "inertia": inertia}
