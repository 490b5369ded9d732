"""Bodies as flat faces, and where these are when the links have moved and the stack is pulled apart."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import numpy as np

from geodesign.geometry.planes import PAPER, Plane
from geodesign.geometry.vectors import Array
from geodesign.mechanism.link_poses import LinkPoses
from geodesign.parts.forms import Component, Prism, spun
from geodesign.parts.outlines.contours import Contour

_FACET_OF_ALL, _FACET_OF_OWN = 1 / 2500, 1 / 150
"""How far a facet may be from its arc, as shares of the machine's size and of its contour's."""
_CREASE, _SHORTEST_CREASED = math.radians(30), 1 / 200
"""A corner that is sharper gets a line, unless it is between sides that are shorter than this share of the machine."""
_SPREAD = 0.7
"""How much taller a stack is when it is pulled apart, as a share of the machine's size."""
_SWEPT_FRAMES, _SWEPT_POINTS = 16, 24


class Faces(NamedTuple):
    """Each face is what its edges enclose, in any order. So it may have holes, and needs no triangles."""

    points: Array
    edges: Array
    """Rows of two points and a face."""
    normals: Array
    surfaces: Array
    """For each face, a number that it shares with those that it joins smoothly."""


@dataclass(frozen=True, eq=False)
class Mesh:
    """In space, as drawn."""

    components: tuple[Component, ...]
    """Those of a link are together."""
    faces: Faces
    owners: Array
    """The component of each face."""
    apart: Array
    """Where each point goes from its place when the stack is pulled apart."""
    links: tuple[tuple[str, Plane, slice, slice], ...]
    """Each with the plane that it moves in, its points and its faces."""
    base: Plane
    """That the machine stands on."""
    outermost: Array
    """Some points of each component that show how far it reaches."""

    @classmethod
    def of(cls, components: Sequence[Component]) -> "Mesh":
        own = tuple(sorted(components, key=lambda each: each.solid.link))
        corners = np.array([at for each in own for at in each.form.prisms[0].shape.outline.flattened(1e-3)])
        size = math.hypot(np.ptp(corners.real), np.ptp(corners.imag))
        bodies = [_placed(_joined([_prism(p, size) for p in each.form.prisms]), each.solid.plane) for each in own]
        points, faces = (np.cumsum([0, *(len(body[field]) for body in bodies)]) for field in (0, 2))
        links = []
        for (link, plane), group in groupby(range(len(own)), lambda n: (own[n].solid.link, own[n].solid.moves_in)):
            first, *_, last = [*group] * 2
            links.append((link, plane, slice(points[first], points[last + 1]), slice(faces[first], faces[last + 1])))
        ways = np.exp(1j * math.tau * np.arange(_SWEPT_POINTS) / _SWEPT_POINTS)[:, None]
        outermost = []
        for start, body, each in zip(points, bodies, own, strict=False):
            drawn, z = each.solid.plane.local(body.points)
            outermost += [start + ((drawn * ways).real + side * z).argmax(axis=1) for side in (-1, 1)]
        return cls(
            own,
            _joined(bodies),
            np.repeat(np.arange(len(own)), np.diff(faces)),
            np.repeat(_apart(own, size), np.diff(points), axis=0),
            tuple(links),
            next((each.solid.plane for each in own if each.solid.piece.kind == "frame"), PAPER),
            np.unique(outermost),
        )

    def moved(self, poses: LinkPoses | None, frame: int, explode: float, eye: Plane) -> tuple[Array, Array]:
        """The points and the faces' normals, in the axes of `eye`. `explode` is from 0 to 1."""
        points, normals = self.faces.points + explode * self.apart, np.empty_like(self.faces.normals)
        for link, plane, own_points, own_faces in self.links:
            axes, offset = _placing(poses, link, frame, plane, eye)
            points[own_points] = points[own_points] @ axes + offset
            normals[own_faces] = self.faces.normals[own_faces] @ axes
        return points, normals

    def swept(self, poses: LinkPoses | None, explode: float) -> Array:
        """Points that show the room which it takes up over its motion, in the axes of its base."""
        frames = np.linspace(0, len(poses) - 1, _SWEPT_FRAMES).astype(int).tolist() if poses else [0]
        points, owners = (self.faces.points + explode * self.apart)[self.outermost], np.empty(len(self.apart), int)
        for index, (_, _, own_points, _) in enumerate(self.links):
            owners[own_points] = index
        swept, owners = np.empty((len(frames), *points.shape)), owners[self.outermost]
        for index, (link, plane, _, _) in enumerate(self.links):
            own = np.flatnonzero(owners == index)
            for row, frame in enumerate(frames):
                axes, offset = _placing(poses, link, frame, plane, self.base)
                swept[row, own] = points[own] @ axes + offset
        return swept.reshape(-1, 3)


def _placing(poses: LinkPoses | None, link: str, frame: int, plane: Plane, eye: Plane) -> tuple[Array, Array]:
    """The axes and the offset that take a link's points to where the eye sees them."""
    known = poses is not None and link in poses.rotors
    turn, shift = (poses.rotors[link][frame], poses.shifts[link][frame]) if poses and known else (1 + 0j, 0j)
    axes = plane.axes.T @ spun(turn) @ plane.axes @ eye.axes.T
    return axes, (plane.place(complex(shift)) - eye.origin) @ eye.axes.T - plane.origin @ axes


def _apart(components: Sequence[Component], size: float) -> Array:
    """Each moves along its own pin, away from z = 0. What was level stays level, and every other gap opens."""
    middles = np.round([(each.form.low + each.form.high) / 2 for each in components], 6)
    levels, ranks = np.unique(middles, return_inverse=True)
    lifts = (ranks - np.abs(levels).argmin()) * _SPREAD * size / len(levels)
    return np.asarray(lifts[:, None] * np.array([each.solid.plane.normal for each in components]))


def _prism(prism: Prism, size: float) -> Faces:
    """Its underside, its top, and a side for each facet."""
    rings = list(_rings(prism.shape.outline, prism.shape.holes, size))
    corners, ends = np.concatenate(rings), np.cumsum([len(ring) for ring in rings])
    count, here = len(corners), np.arange(len(corners))
    after, starts = here + 1, np.append(0, ends[:-1])
    after[ends - 1] = starts
    steps = corners[after] - corners
    outwards = -1j * np.exp(1j * np.angle(steps))
    creased = np.zeros(count, dtype=bool)
    long = np.maximum(np.abs(steps), np.abs(steps[after])) > _SHORTEST_CREASED * size
    creased[after] = (np.abs(np.angle(outwards[after] / outwards)) > _CREASE) & long
    surfaces = np.cumsum(creased | np.isin(here, starts))
    for start, end in zip(starts, ends, strict=True):
        if not creased[start]:  # its last stretch runs on into its first
            surfaces[surfaces == surfaces[end - 1]] = surfaces[start]
    low, high = np.column_stack([here, after]), np.column_stack([here, after]) + count
    sides = (low, high, np.column_stack([here, here + count]), np.column_stack([after, after + count]))
    edges = [np.column_stack([pairs, here + 2]) for pairs in sides]
    edges += [np.column_stack([pairs, np.full(count, face)]) for face, pairs in enumerate((low, high))]
    return Faces(
        np.concatenate([PAPER.place(corners, prism.low), PAPER.place(corners, prism.high)]),
        np.concatenate(edges),
        np.concatenate([[[0, 0, -1], [0, 0, 1]], PAPER.place(outwards)]),
        np.append([0, 1], surfaces + 1),
    )


def _rings(outline: Contour, holes: Sequence[Contour], size: float) -> Iterator[Array]:
    """With the material on their left."""
    for contour, sense in ((outline, 1), *((hole, -1) for hole in holes)):
        tolerance = min(_FACET_OF_ALL * size, _FACET_OF_OWN * math.sqrt(abs(contour.section.mass)))
        yield np.array(contour.flattened(tolerance), dtype=complex)[::sense]


def _placed(faces: Faces, plane: Plane) -> Faces:
    return faces._replace(points=plane.origin + faces.points @ plane.axes, normals=faces.normals @ plane.axes)


def _joined(bodies: Sequence[Faces]) -> Faces:
    points = faces = surfaces = 0
    renumbered = []
    for body in bodies:
        edges = body.edges + np.array([points, points, faces])
        renumbered.append(body._replace(edges=edges, surfaces=body.surfaces + surfaces))
        points, faces = points + len(body.points), faces + len(body.normals)
        surfaces += int(body.surfaces.max()) + 1
    return Faces(*map(np.concatenate, zip(*renumbered, strict=True)))
