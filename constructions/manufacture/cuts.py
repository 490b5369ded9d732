"""What there is to cut and to buy for a design, and how the parts lie on their sheets."""

import math
import re
import sys
from dataclasses import dataclass
from functools import cached_property

from constructions.design import Design
from constructions.manufacture.stack import NO_PARTS
from constructions.running.flywheel import with_flywheel_part
from constructions.wording import digits
from geodesign.errors import GeoDesignError
from geodesign.mechanism.model import GROUND, frame_of
from geodesign.parts.catalogue import Stock
from geodesign.parts.kerf import compensated
from geodesign.parts.nesting import Placed, lying, nest, sheet_for
from geodesign.parts.pieces import Hardware, Part
from geodesign.parts.shapes import Shape
from geodesign.parts.sheets import Sheet

WIDEST_KERF = 0.02
LARGEST_SHEET = 100.0
_SPARE = 0.05
"""Millimetres over a whole number that do not count towards a size."""
_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)[\d¹²³]")
"""What Windows takes for a device, whatever the ending."""


@dataclass(frozen=True)
class Cut:
    name: str
    """Its own among the design's parts, and safe as a file's name."""
    link: str
    part: Part
    """In its link's frame."""

    @property
    def file(self) -> str:
        return f"{self.name}.dxf"

    @cached_property
    def lying(self) -> tuple[Shape, complex]:
        """Its shape with its smallest rectangle lying at the origin, and that rectangle's far corner."""
        shape, length, width = lying(self.part.shape)
        return shape, complex(length, width)

    @property
    def size(self) -> str:
        """Of the blank that it can be cut from, in mm."""
        corner = self.lying[1] * 1e3
        sides = (math.ceil(side - _SPARE) for side in (corner.real, corner.imag))
        return " × ".join([*map(str, sides), digits(self.part.stock.thickness * 1e3)])

    def path(self, kerf: float) -> Shape:
        """Where the middle of a cut of this width must go."""
        if not 0 <= kerf <= WIDEST_KERF:
            raise GeoDesignError(
                f"The kerf is the full width of the cut, from 0 to {WIDEST_KERF * 1e3:g} mm, not {kerf * 1e3:g} mm."
            )
        try:
            if not self.part.shape.polygon().is_valid:
                raise GeoDesignError("its contours cross. Move the holes apart or make the part larger.")
            return compensated(self.part.shape, kerf)
        except GeoDesignError as error:
            raise GeoDesignError(f"The {self.part.name} of {self.link} cannot be cut: {error}") from None


def safe_name(text: str, taken: set[str]) -> str:
    """One that is not `taken` yet, and does no harm on any file system whatever the user's text holds."""
    encoding = sys.getfilesystemencoding()
    writable = text.lower().encode(encoding, "replace").decode(encoding)
    stem = re.sub(r"\W+", "-", writable).strip("-")[:60] or "part"
    stem += "-part" if _DEVICE.fullmatch(stem) else ""
    name = next(name for n in range(1, len(taken) + 2) if (name := stem + f"-{n}" * (n > 1)) not in taken)
    taken.add(name)
    return name


def cut_list(design: Design) -> tuple[list[Cut], list[tuple[str, Hardware]]]:
    """What is cut, and what is bought with its link, for the links that are defined."""
    cuts: list[Cut] = []
    hardware: list[tuple[str, Hardware]] = []
    taken = {"assembly"}
    for link, assembly in with_flywheel_part(design).items():
        frame = frame_of(list(assembly.points.values()))
        for piece in (piece for piece in assembly.pieces if not piece.estimate):
            if isinstance(piece, Part):
                name = safe_name(piece.name if link == GROUND else f"{link} {piece.name}", taken)
                cuts.append(Cut(name, link, piece.seen_from(frame)))
            else:
                hardware.append((link, piece.seen_from(frame)))
    return cuts, hardware


def parts_to_cut(design: Design) -> list[Cut]:
    """Raises `GeoDesignError` if the mechanism is not whole or has no parts."""
    if design.mechanism and (cuts := cut_list(design)[0]):
        return cuts
    raise GeoDesignError(NO_PARTS)


def misfits(design: Design) -> list[str]:
    """A warning for each pin that is not in a hole of a link that has parts."""
    return design.machine.misfits if design.machine else []


def warnings_for(design: Design) -> list[str]:
    """Why its parts would not go together, where that does not stop an export."""
    return design.machine.warnings if design.machine else []


def sheets_of(cuts: list[Cut], kerf: float = 0.0, size: tuple[float, float] | None = None) -> list[Sheet]:
    """One set for each material and thickness. Without a `size`, the smallest usual one that its parts fit on."""
    if size and not all(0 < side <= LARGEST_SHEET for side in size):
        raise GeoDesignError(
            f"A sheet's sides are above zero and at most {LARGEST_SHEET:g} m, not {size[0]:g} by {size[1]:g} m."
        )
    groups: dict[Stock, list[Placed]] = {}
    for cut in cuts:
        groups.setdefault(cut.part.stock, []).extend([Placed(cut.name, cut.path(kerf))] * cut.part.quantity)
    sheets = []
    for stock, parts in groups.items():
        width, height = size or sheet_for([part.shape for part in parts])
        sheets += [Sheet(stock, width, height, tuple(placed)) for placed in nest(parts, width, height)]
    return sheets
