"""Links as point masses and pure inertias, and the wheels and copies that cancel them."""

from constructions.expressions.kinds import Inertia, Length, Mass, Number, Radians
from constructions.rules.machines.mechanisms import name_in
from constructions.rules.registry import rule
from constructions.values import Assembly
from geodesign.balancing import substitution
from geodesign.errors import NoSolution
from geodesign.geometry.curves import Curve
from geodesign.geometry.figures import Line, Segment
from geodesign.geometry.mass import MassProperties, combined
from geodesign.geometry.mirroring import MirroredCurve, mirror_image
from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import Point, dot
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.mechanism.loads import analyze
from geodesign.mechanism.model import Cam, Mechanism
from geodesign.parts.catalogue import THICKNESSES, at_least, steel_disc_thickness
from geodesign.parts.pieces import body_of


@rule("body")
def own_body(link: Assembly) -> MassProperties:
    """Without its ideal weights."""
    return body_of(link.pieces) if link.pieces else link.typed


@rule("point_mass")
def point_mass(mass: Mass, at: Point) -> MassProperties:
    return MassProperties(mass, at)


@rule("+")
def joined(body: MassProperties, other: MassProperties) -> MassProperties:
    if body.mass == -other.mass and body.moment_about(other.centre):
        raise NoSolution(
            "a negative point mass cancels the link's own, so they have no centre. Change either a little."
        )
    return combined([body, other])


@rule("counterweight")
def counterweight(body: MassProperties, pivot: Point, reach: Length) -> MassProperties:
    return substitution.counterweight(body, pivot, reach)


@rule("aligning_weight")
def aligning_weight(body: MassProperties, line: Line, reach: Length) -> MassProperties:
    return substitution.aligning_weight(body, line, reach)


@rule("mass_at")
def mass_at(body: MassProperties, pin: Point, other: Point) -> MassProperties:
    return substitution.share_at(body, pin, other)


@rule("spare_inertia")
def spare_inertia(body: MassProperties, first: Point, second: Point) -> Inertia:
    return substitution.spare_inertia(body, first, second)


@rule("levelling_weight")
def levelling_weight(spare: Inertia, first: Point, second: Point, reach: Length) -> MassProperties:
    return substitution.levelling_weight(spare, first, second, reach)


@rule("counter_inertia")
def counter_inertia(spare: Inertia, ratio: Number) -> Inertia:
    if not ratio > 0:
        raise NoSolution("the wheels need a ratio above zero.")
    if spare < 0:
        raise NoSolution("K has changed its sign, so this wheel turns the wrong way. Balance the machine again.")
    return spare / ratio


@rule("stroke_of")
def stroke_of(machine: Mechanism, link: Assembly, point: Point, along: Line) -> Segment:
    """Between the two places of the point that are furthest apart along the line."""
    path = LinkPoses.of(analyze(machine).motion).path(name_in(machine, link), point)
    travel = dot(along.direction, path)
    return Segment(complex(path[travel.argmin()]), complex(path[travel.argmax()]))


@rule("roller_radius")
def roller_radius(cam: Cam) -> Length:
    return cam.roller


@rule("face_angle")
def face_angle(cam: Cam) -> Radians:
    if cam.face is None:
        raise NoSolution("the follower has no flat face.")
    return cam.face


@rule("mirrored")
def mirrored_body(body: MassProperties, mirror: Line) -> MassProperties:
    return body._replace(centre=mirror_image(body.centre, mirror))


@rule("mirrored")
def mirrored_curve(curve: Curve, mirror: Line) -> Curve:
    return MirroredCurve(curve, mirror)


@rule("disc_sheet")
def disc_sheet(mass: Mass, radius: Length) -> Length:
    """The thinnest sheet of steel in which that mass is a disc of that radius at most."""
    if radius < COINCIDENT:
        raise NoSolution("the disc needs a radius above zero.")
    return at_least(steel_disc_thickness(mass, radius), THICKNESSES) / 1e3
