"""Gives a pair of non-circular gears its layer of parts."""

from functools import lru_cache

from geodesign.building.joints.holes import Joints
from geodesign.building.transmissions.wheel_layers import WheelLayer
from geodesign.errors import NoSolution
from geodesign.geometry.vectors import Point
from geodesign.mechanism.model import NonCircular
from geodesign.parts.wheels.noncircular import Toothed, rims, toothed


def noncircular_layer(joints: Joints, gears: NonCircular, index: int) -> WheelLayer:
    points, settings, layer = joints.motion.mechanism.points, joints.settings, WheelLayer(index)
    centres = points[gears.centres[0]], points[gears.centres[1]]
    try:
        wheels = _cut(gears, centres, settings.module, settings.backlash)
    except NoSolution as reason:
        raise NoSolution(f"{gears.name}: {reason}") from None
    for wheel, link, centre in zip(wheels, gears.links, gears.centres, strict=True):
        radii = [abs(corner - points[centre]) for corner in wheel.outline.vertices]
        name = f"non-circular gear of {wheel.teeth} teeth"
        layer.add_wheel(joints, name, link, centre, wheel.outline, (min(radii), max(radii)))
        layer.label("gear", gears.key, wheel.teeth, wheel.module)
        # The wheels mesh rightly only with these two holes facing each other.
        layer.mark_timing(points[centre], sum(centres) - points[centre])
    return layer


@lru_cache(maxsize=4)
def _cut(gears: NonCircular, centres: tuple[Point, Point], module: float, backlash: float) -> tuple[Toothed, Toothed]:
    return toothed(rims(gears.pitch, centres), module, gears.pressure_angle, backlash, gears.teeth)
