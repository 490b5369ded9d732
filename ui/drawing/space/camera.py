"""From where a machine is seen, and its picture from there."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from PySide6.QtGui import QImage

from geodesign.geometry.planes import Plane
from geodesign.geometry.vectors import Array
from geodesign.mechanism.link_poses import LinkPoses
from ui.drawing.space.mesh import Mesh
from ui.drawing.space.raster import NOTHING, nearest_faces

_FILL = 0.98
"""Of the picture, by the room that the machine sweeps."""
_ZOOMS = 0.3, 40.0
_LIGHT = np.array([-0.35, -0.6, 0.72])
"""Towards it, in the picture's axes: from above the left shoulder."""
_AMBIENT = 0.5
_OPAQUE = 0xFF000000


class Room(NamedTuple):
    """What a machine sweeps as it moves and is turned about its upright, in the axes of its base."""

    centre: Array
    radii: Array
    heights: Array
    """Both of some points, as distances from the centre."""

    @classmethod
    def round(cls, points: Array) -> "Room":
        centre = (points.min(axis=0) + points.max(axis=0)) / 2
        return cls(centre, np.hypot(*(points - centre).T[:2]), np.abs(points - centre)[:, 2])


@dataclass(frozen=True)
class Camera:
    """It goes round the machine as round a turntable, and sees it without perspective."""

    azimuth: float = math.radians(-20)
    elevation: float = math.radians(32)
    zoom: float = 1.0
    shift: complex = 0j
    """Of the machine's middle from the picture's, in pixels."""

    def turned(self, right: float, down: float) -> "Camera":
        elevation = min(max(self.elevation + down, -math.pi / 2), math.pi / 2)
        return replace(self, azimuth=self.azimuth - right, elevation=elevation)

    def zoomed(self, factor: float, about: complex = 0j) -> "Camera":
        """`about` is in pixels from the picture's middle."""
        zoom = min(max(self.zoom * factor, _ZOOMS[0]), _ZOOMS[1])
        return replace(self, zoom=zoom, shift=about + (self.shift - about) * zoom / self.zoom)

    def eye(self, base: Plane, room: Room) -> Plane:
        """Its axes point to the right, down, and towards the eye."""
        (cos, sin), (level, rise) = ((math.cos(each), math.sin(each)) for each in (self.azimuth, self.elevation))
        axes = np.array([[cos, sin, 0], [sin * rise, -cos * rise, -level], [sin * level, -cos * level, rise]])
        return Plane(base.origin + room.centre @ base.axes, axes @ base.axes)

    def scale(self, room: Room, size: complex) -> float:
        """In pixels to a metre."""
        tall = room.radii * abs(math.sin(self.elevation)) + room.heights * math.cos(self.elevation)
        return self.zoom * _FILL / 2 * float(min(size.real / room.radii.max(), size.imag / tall.max()))


class Sight(NamedTuple):
    mesh: Mesh
    faces: Array
    """That are seen, for each pixel."""
    light: Array
    """How bright each face is."""

    @classmethod
    def of(
        cls,
        mesh: Mesh,
        placing: tuple[LinkPoses | None, int, float],
        camera: Camera,
        room: Room,
        size: complex,
        fineness: float = 1.0,
    ) -> "Sight":
        """`placing` is the poses, the frame and the explosion. It has `fineness` pixels for each of `size`."""
        points, normals = mesh.moved(*placing, camera.eye(mesh.base, room))
        middle = (size / 2 + camera.shift) * fineness
        points = points * (camera.scale(room, size) * fineness) + np.array([middle.real, middle.imag, 0])
        width, height = (max(round(side * fineness), 1) for side in (size.real, size.imag))
        light = _AMBIENT + (1 - _AMBIENT) * np.maximum(normals @ _LIGHT, 0)
        return cls(mesh, nearest_faces(points, normals, mesh.faces.edges, width, height), light)

    def component_at(self, across: float, down: float) -> int | None:
        """Both are shares of the picture."""
        if not (0 <= across < 1 and 0 <= down < 1):
            return None
        face = self.faces[int(down * self.faces.shape[0]), int(across * self.faces.shape[1])]
        return None if face == NOTHING else int(self.mesh.owners[face])

    def image(self, colours: Sequence[str], paper: str) -> QImage:
        """With a colour for each component, and a darker line where two surfaces meet."""
        rgb = np.array([list(bytes.fromhex(colour[-6:])) for colour in colours])[self.mesh.owners]
        shades = (rgb * self.light[:, None]).astype(np.int64) @ [1 << 16, 1 << 8, 1]
        pixels = (np.append(shades, int(paper[-6:], 16)) | _OPAQUE).astype(np.uint32).take(self.faces)
        surfaces = np.append(self.mesh.faces.surfaces, NOTHING).astype(np.int32).take(self.faces)
        lined = np.zeros(surfaces.shape, dtype=bool)
        lined[1:] = surfaces[1:] != surfaces[:-1]
        lined[:, 1:] |= surfaces[:, 1:] != surfaces[:, :-1]
        at, flat = np.flatnonzero(lined), pixels.reshape(-1)
        flat[at] = (flat[at] >> 1) & 0x7F7F7F | _OPAQUE
        height, width = pixels.shape
        return QImage(pixels.data, width, height, 4 * width, QImage.Format.Format_RGB32).copy()
