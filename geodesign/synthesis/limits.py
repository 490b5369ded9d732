"""What a designer allows a machine: where its fixed pivots stand, the room that it sweeps, its transmission angle."""

import math
from dataclasses import dataclass
from enum import Enum
from typing import Self

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.vectors import FARTHEST, Array, Point

USUAL_TRANSMISSION = math.radians(30)
MOST_BOXES = 20


class Limit(Enum):
    PIVOTS = "pivots"
    ROOM = "room"
    TRANSMISSION = "transmission"


@dataclass(frozen=True)
class Box:
    """An upright rectangle, in metres. It may shrink to a line or a point."""

    left: float
    bottom: float
    right: float
    top: float

    def __post_init__(self) -> None:
        sides = self.left, self.bottom, self.right, self.top
        if not all(isinstance(side, int | float) and abs(side) < FARTHEST for side in sides):
            raise GeoDesignError("A box is four numbers within 1,000 km of zero: left, bottom, right and top.")
        if self.left > self.right or self.bottom > self.top:
            raise GeoDesignError("A box's left and bottom must not lie beyond its right and top.")

    @classmethod
    def round(cls, points: Array | list[Point]) -> Self:
        x, y = np.real(points), np.imag(points)
        return cls(float(x.min()), float(y.min()), float(x.max()), float(y.max()))

    @property
    def size(self) -> tuple[float, float]:
        return self.right - self.left, self.top - self.bottom

    @property
    def centre(self) -> Point:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[Point, Point, Point, Point]:
        """Counter-clockwise from the bottom left."""
        low, high = complex(self.left, self.bottom), complex(self.right, self.top)
        return low, complex(self.right, self.bottom), high, complex(self.left, self.top)

    def nearest(self, points: Array | Point) -> Array:
        at = np.asarray(points)
        x, y = np.clip(at.real, self.left, self.right), np.clip(at.imag, self.bottom, self.top)
        return np.asarray(x + 1j * y)

    def outside(self, points: Array | Point) -> Array:
        """How far each point lies outside."""
        return np.asarray(np.abs(points - self.nearest(points)))

    def inset(self, margin: float) -> "Box":
        """Smaller all round, down to its middle."""
        x, y = (min(margin, side / 2) for side in self.size)
        return Box.round([complex(self.left + x, self.bottom + y), complex(self.right - x, self.top - y)])


@dataclass(frozen=True)
class Limits:
    """In metres and radians."""

    pivots: tuple[Box, ...] = ()
    """Each fixed pivot stands in one of these. Without any it may stand anywhere."""
    room: Box | None = None
    """Nothing that moves leaves it."""
    transmission: float = USUAL_TRANSMISSION
    """No two links of a dyad come nearer than this to being in line."""

    def __post_init__(self) -> None:
        boxes = (self.pivots,) if isinstance(self.pivots, Box) else self.pivots
        if not isinstance(boxes, tuple | list) or not all(isinstance(box, Box) for box in boxes):
            raise GeoDesignError("The places for the fixed pivots are a list of Box.")
        if len(boxes) > MOST_BOXES:
            raise GeoDesignError(f"Give at most {MOST_BOXES} boxes for the fixed pivots.")
        object.__setattr__(self, "pivots", tuple(boxes))
        if not isinstance(self.room, Box | None):
            raise GeoDesignError("The room is a Box, or None.")
        if not (isinstance(self.transmission, int | float) and 0 <= self.transmission < math.pi / 2):
            raise GeoDesignError(
                "The least transmission angle is at least 0° and below 90°. In Python it is in radians."
            )

    def nearest_stand(self, points: Array | Point) -> Array:
        """For each point the nearest place where a fixed pivot may stand."""
        if not self.pivots:
            return np.asarray(points)
        places = np.array([box.nearest(points) for box in self.pivots])
        return np.asarray(np.take_along_axis(places, np.abs(places - points).argmin(axis=0)[None], axis=0)[0])

    def pivot_miss(self, points: Array | Point) -> Array:
        """How far each point is from there."""
        return np.asarray(np.abs(points - self.nearest_stand(points)))

    def room_miss(self, points: Array | Point) -> Array:
        return self.room.outside(points) if self.room else np.zeros(np.shape(points))

    def seen_from(self, origin: Point, unit: float) -> "Limits":
        """Measured from `origin`, in lengths of `unit`."""

        def seen(box: Box) -> Box:
            return Box.round([(corner - origin) / unit for corner in box.corners])

        return Limits(tuple(map(seen, self.pivots)), self.room and seen(self.room), self.transmission)

    @property
    def in_force(self) -> tuple[Limit, ...]:
        given = bool(self.pivots), bool(self.room), bool(self.transmission)
        return tuple(limit for limit, is_given in zip(Limit, given, strict=True) if is_given)

    def without(self, limit: Limit) -> "Limits":
        return Limits(
            () if limit is Limit.PIVOTS else self.pivots,
            None if limit is Limit.ROOM else self.room,
            0.0 if limit is Limit.TRANSMISSION else self.transmission,
        )
