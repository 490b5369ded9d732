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
from geodesign.mechanism.spatial import Screw, SpatialLoads
from geodesign.parts.solids import Fold, Solid, plane_of


def spatial_loads(motion: Motion, solids: Sequence[Solid]) -> SpatialLoads:
    """The motion is that of the unfolded drawing, which each link makes in its own plane."""
    links = {link: [solid for solid in solids if solid.link == link] for link in motion.links}
    screws = np.zeros((2, len(links), 6, len(motion.time)))
    for index, own in enumerate(links.values()):
        if own:
            _add_link(screws[:, index], motion, own)
            screws[:, index] = in_space(own[0].moves_in, screws[:, index])
    shares = np.sqrt(np.square(screws).reshape(2, len(links), 2, 3, -1).sum(axis=3).max(axis=(1, 3)))
    shares[:, 1] = np.maximum(shares[:, 1], shares[:, 0] * motion.mechanism.size * LEAST_LEVER)
    totals = zip(screws.sum(axis=1), shares.tolist(), strict=True)
    return SpatialLoads(*(Screw(total.T, (vector, moment)) for total, (vector, moment) in totals))


def in_space(plane: Plane, screws: Array) -> Array:
    """From a plane's own axes and origin. The six components are along the last axis but one."""
    if plane is PAPER:
        return screws
    vector, moment = plane.axes.T @ screws[..., :3, :], plane.axes.T @ screws[..., 3:, :]
    return np.concatenate([vector, moment + np.cross(plane.origin, vector, axisb=-2, axisc=-2)], axis=-2)


def _add_link(screws: Array, motion: Motion, solids: Sequence[Solid]) -> None:
    """Its momentum and its share of the shaking, in its own plane. Its pieces are summed first, which is quick."""
    link = solids[0].link
    placed = [_in_link(solid, solid.plane is not solid.moves_in and turns(motion, link)) for solid in solids]
    mass, centre, inertia = combined(body for body, _ in placed)
    turn, track = motion.state.turns[link], motion.state.carried(link, centre)
    lifted = sum(body.mass * height for body, height in placed)
    leaning = sum(body.moment_about(centre) * height for body, height in placed) * turn.rotor
    rates = (
        (track.velocity, turn.omega, 1j * turn.omega),
        (-track.acceleration, -turn.alpha, turn.omega**2 - 1j * turn.alpha),
    )
    for screw, (linear, angular, swing) in zip(screws, rates, strict=True):
        vector, raised = mass * linear, lifted * linear + swing * leaning
        screw[0], screw[1], screw[3], screw[4] = vector.real, vector.imag, -raised.imag, raised.real
        screw[5] = cross(track.position, vector) + inertia * angular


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
