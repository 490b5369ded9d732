"""All six components of the momentum and the shaking of solids. The rocking couple is two of them."""

from collections.abc import Sequence

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.mass import MassProperties, combined
from geodesign.geometry.planes import PAPER, Plane
from geodesign.geometry.tolerances import LEAST_LEVER, PARALLEL, REDUNDANT
from geodesign.geometry.vectors import Array, cross
from geodesign.mechanism.model import Slider, Slot
from geodesign.mechanism.motion import Motion
from geodesign.mechanism.spatial import Screw, SpatialLoads, sizes_of
from geodesign.parts.solids import Fold, Solid, plane_of


def spatial_loads(motion: Motion, solids: Sequence[Solid]) -> SpatialLoads:
    """The motion is that of the unfolded drawing, which each link makes in its own plane."""
    screws = np.zeros((len(motion.links), 2, len(motion.time), 6))
    for index, link in enumerate(motion.links):
        if own := [solid for solid in solids if solid.link == link]:
            screws[index] = _of_link(motion, link, own)
    shares = np.array([sizes_of(screws[:, kind]) for kind in (0, 1)])
    shares[:, 1] = np.maximum(shares[:, 1], shares[:, 0] * motion.mechanism.size * LEAST_LEVER)
    totals = zip(screws.sum(axis=0), shares.tolist(), strict=True)
    return SpatialLoads(*(Screw(total, (vector, moment)) for total, (vector, moment) in totals))


def in_space(plane: Plane, vector: Array, moment: Array, tilt: Array) -> Array:
    """The six components of a vector in a plane, with its moment about the normal and, as `tilt`, about x and y."""
    own = np.stack([vector.real, vector.imag, np.zeros(vector.shape), tilt.real, tilt.imag, moment], axis=-1)
    if plane is PAPER:
        return own
    turned = own[..., :3] @ plane.axes
    return np.concatenate([turned, own[..., 3:] @ plane.axes + np.cross(plane.origin, turned)], axis=-1)


def _of_link(motion: Motion, link: str, solids: Sequence[Solid]) -> Array:
    """Its momentum and its share of the shaking. Its pieces are summed first, so that their number costs nothing."""
    turn = motion.state.turns[link]
    placed = [_in_link(solid, bool(solid.plane is not solid.moves_in and turns(motion, link))) for solid in solids]
    mass, centre, inertia = combined(body for body, _ in placed)
    lifted = sum(body.mass * height for body, height in placed)
    leaning = sum(body.moment_about(centre) * height for body, height in placed) * turn.rotor
    track = motion.state.carried(link, centre)
    screws = np.zeros((2, len(motion.time), 6))
    rates = (
        (track.velocity, turn.omega, 1j * turn.omega),
        (-track.acceleration, -turn.alpha, turn.omega**2 - 1j * turn.alpha),
    )
    for screw, (linear, angular, swing) in zip(screws, rates, strict=True):
        vector = mass * linear + np.zeros(len(screw))
        moment = cross(track.position, vector) + inertia * angular
        screw[:] = in_space(solids[0].moves_in, vector, moment, 1j * (lifted * linear + swing * leaning) + 0 * vector)
    return screws


def _in_link(solid: Solid, turning: bool) -> tuple[MassProperties, float]:
    """Its body and its height in its link's plane. The normal of a flat piece is a principal axis."""
    body = solid.piece.body
    if solid.plane is solid.moves_in:
        return body, solid.middle
    if turning and np.linalg.norm(np.cross(solid.plane.normal, solid.moves_in.normal)) > PARALLEL:
        raise GeoDesignError(
            f"A piece of {solid.link} is folded out of the plane in which {solid.link} turns. Fold all of it."
        )
    centre, height = solid.moves_in.local(solid.plane.place(body.centre, solid.middle))
    return body._replace(centre=complex(centre)), float(height)


def turns(motion: Motion, link: str) -> bool:
    return bool(np.abs(motion.state.turns[link].angle).max() > PARALLEL)


def check_folds(motion: Motion, folds: Sequence[Fold]) -> None:
    """Raises `GeoDesignError` if the joints do not hold once each link is in its plane."""
    mechanism = motion.mechanism

    def hold(name: str, point: str, first: str, second: str) -> None:
        one, other = plane_of(first, folds), plane_of(second, folds)
        path = motion.points[point].position
        if one is not other and np.abs(one.place(path) - other.place(path)).max() > REDUNDANT * mechanism.size:
            raise GeoDesignError(
                f"Folded, {first} and {second} come apart at {name}. A joint between two planes must stay on the "
                "line that they are folded about."
            )

    for point, (first, *others) in mechanism.holders.items():
        for other in others:
            hold(point, point, first, other)
    guides: list[Slider | Slot] = [*mechanism.sliders, *mechanism.slots]
    for guide in guides:
        point = guide.point if guide.point in motion.points else mechanism.link[guide.link].points[0]
        hold(guide.name, point, guide.link, guide.on)
    for rack in mechanism.racks:
        hold(rack.name, rack.centre, rack.link, rack.on)
    for wheels in (*mechanism.gears, *mechanism.belts):
        for centre in wheels.centres:
            hold(wheels.name, centre, *wheels.links)
