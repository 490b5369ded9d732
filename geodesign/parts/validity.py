"""Whether a part can be cut."""

from typing import TYPE_CHECKING

from geodesign.errors import GeoDesignError
from geodesign.parts.contours import Contour
from geodesign.parts.pieces import Part

if TYPE_CHECKING:
    from shapely import Polygon

_FLATNESS = 1e-5


def polygon(part: Part) -> "Polygon":
    from shapely import Polygon

    def ring(contour: Contour) -> list[tuple[float, float]]:
        return [(point.real, point.imag) for point in contour.flattened(_FLATNESS)]

    return Polygon(ring(part.outline), [ring(hole) for hole in part.holes])


def check_cuttable(part: Part, name: str) -> None:
    if not polygon(part).is_valid:
        raise GeoDesignError(
            f"{name} cannot be cut: its contours cross, or a hole lies outside it or in another hole. "
            "Move the holes apart or make the part larger."
        )
