"""Bought things, with the masses that their sizes give."""

import math

from geodesign.geometry.mass import MassProperties, combined
from geodesign.geometry.vectors import Point, dot
from geodesign.parts.pieces import DENSITIES, Hardware, cylinder

BOLT = 0.005
BOLT_HOLE = 0.0053
_HEAD, _NUT = 0.0035, 0.004
"""An M5 bolt, which comes in lengths of whole diameters: its size, its hole, and the heights of its head and nut."""
_HEXAGON = 0.008 * math.sqrt(2 * math.sqrt(3) / math.pi)
"""The diameter of a circle with the area of a hexagon 8 mm across its flats."""


def _mm(length: float) -> str:
    return f"{length * 1e3:.4g}"


def pin(name: str, at: Point, diameter: float, bottom: float, top: float) -> Hardware:
    body = cylinder(at, diameter, top - bottom, DENSITIES["steel"])
    return Hardware(f"{name}, steel, ⌀{_mm(diameter)} × {_mm(top - bottom)}", body, diameter, bottom, top - bottom)


def spacer(name: str, at: Point, bore: float, diameter: float, bottom: float, top: float) -> Hardware:
    body = cylinder(at, diameter, top - bottom, DENSITIES["brass"], bore)
    label = f"{name}, brass, ⌀{_mm(diameter)} × ⌀{_mm(bore)} × {_mm(top - bottom)}"
    return Hardware(label, body, diameter, bottom, top - bottom)


def bolt(at: Point, bottom: float, top: float, head_on_top: bool) -> Hardware:
    """An M5 bolt and nut that clamp what lies between two heights."""
    steel, grip = DENSITIES["steel"], top - bottom
    length = BOLT * math.ceil((grip + _NUT) / BOLT + 0.1)
    body = combined([cylinder(at, BOLT, length - _NUT, steel), cylinder(at, _HEXAGON, _HEAD + _NUT, steel)])
    z = top - length if head_on_top else bottom - _HEAD
    return Hardware(f"bolt M5 × {_mm(length)} with nut", body, _HEXAGON, z, length + _HEAD)


def pulley(at: Point, teeth: int, pitch: float, bore: float, bottom: float, top: float) -> Hardware:
    """Taken as an aluminium disc of its pitch diameter."""
    diameter = teeth * pitch / math.pi
    body = cylinder(at, diameter, top - bottom, DENSITIES["aluminium"], bore)
    return Hardware(
        f"pulley, {teeth} teeth, pitch {_mm(pitch)}, bore ⌀{_mm(bore)}", body, diameter, bottom, top - bottom
    )


def anchored_belt(fixed: Point, moving: Point, radii: tuple[float, float], mass_per_length: float) -> Hardware:
    """A belt round a fixed pulley, as a rigid body on the arm that carries the other pulley.

    The loop keeps its shape on the arm, so its centre is fixed there. It also runs backwards round that shape, which
    takes twice the enclosed area times the fixed radius, times the mass per length, from its inertia.
    """
    distance, (first, second) = abs(moving - fixed), radii
    lean = math.asin((first - second) / distance)
    strand = distance * math.cos(lean)
    middle = complex(distance + (first + second) * math.sin(lean), (first + second) * math.cos(lean)) / 2
    pieces = [MassProperties(strand, centre, strand**3 / 12) for centre in (middle, middle.conjugate())]
    area = strand * (first + second)
    for centre, radius, half, way in ((0.0, first, math.pi / 2 + lean, -1), (distance, second, math.pi / 2 - lean, 1)):
        arm = radius * math.sin(half) / half
        pieces.append(MassProperties(2 * half * radius, centre + way * arm, 2 * half * radius * (radius**2 - arm**2)))
        area += half * radius**2
    loop = combined(pieces)
    centre_of_mass = fixed + (moving - fixed) * dot(1 + 0j, loop.centre) / distance
    body = MassProperties(loop.mass, centre_of_mass, loop.inertia - 2 * area * first).times(mass_per_length)
    return Hardware(f"toothed belt, {_mm(loop.mass)} long, its ends clamped to the fixed pulley", body)
