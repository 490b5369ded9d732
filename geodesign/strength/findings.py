"""What a check finds."""

import math
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from geodesign.geometry.vectors import Array
from geodesign.parts.pieces import Piece

Unit: TypeAlias = Literal["MPa", "N", "h", "MPa·m/s"]
UNITS: dict[Unit, float] = {"MPa": 1e6, "N": 1.0, "h": 3600.0, "MPa·m/s": 1e6}


class Size(NamedTuple):
    """The size that mends a check. With the same loads, its safety grows about as this size to the `power`."""

    name: Literal["thickness", "weight_thickness", "pin", "bearing", "bolt", "module", "belt", "spring"]
    of: str
    """The link of a thickness or a bolt, the joint of a pin or a bearing, or else the element's key."""
    value: float
    """In metres: a bearing's bore, a bolt's thread, a belt's width. A spring's is its rated force."""
    power: float


@dataclass(frozen=True)
class Check:
    link: str
    piece: Piece = field(repr=False)
    mode: str
    demand: float
    capacity: float
    """Both in SI units."""
    unit: Unit
    """In which they are told."""
    size: Size
    position: int = 0
    """The worst of the motion's."""
    where: str = ""
    """The joint or the element, where the piece has several."""

    @classmethod
    def worst(
        cls,
        link: str,
        piece: Piece,
        mode: str,
        demands: Array,
        capacity: float,
        unit: Unit,
        size: Size,
        where: str = "",
    ) -> "Check":
        """`demands` has an entry for each position. If one is NaN, so is the check's."""
        position = int(np.argmax(demands))
        return cls(link, piece, mode, float(demands[position]), capacity, unit, size, position, where)

    @property
    def safety(self) -> float:
        return self.capacity / self.demand if self.demand > 0 else math.inf

    def needed(self, required: float) -> float:
        """The value of its size at which it would reach the required factor, were the loads to stay as they are."""
        return float(self.size.value * (required / self.safety) ** (1 / self.size.power))


class Unchecked(NamedTuple):
    what: str
    reason: str


Finding: TypeAlias = Check | Unchecked
