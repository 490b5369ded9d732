"""Bought things, with the masses that their sizes give."""

import math
from dataclasses import replace

from geodesign.geometry.mass import MassProperties, combined
from geodesign.geometry.vectors import Point
from geodesign.parts.catalogue import BEARINGS, BOLT, DENSITIES, SCREW, Bolt, bolt_length, key_for
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.pieces import Hardware, PartKind, cylinder


def _mm(length: float) -> str:
    return f"{length * 1e3:.4g}"


def pin(name: str, at: Point, diameter: float, bottom: float, top: float) -> Hardware:
    body = cylinder(at, diameter, top - bottom, DENSITIES["steel"])
    label = f"{name}, steel, ⌀{_mm(diameter)} × {_mm(top - bottom)}"
    return Hardware(label, body, diameter, bottom, top - bottom, kind="pin")


def flatted_shaft(name: str, at: Point, diameter: float, section: Contour, bottom: float, top: float) -> Hardware:
    """Its flats run its whole length, so that hubs can slide on."""
    body = section.section.times(DENSITIES["steel"] * (top - bottom))
    flats = "a flat" if section.bulges.count(0.0) == 1 else "two flats"
    return replace(pin(f"{name}, with {flats}", at, diameter, bottom, top), body=body, offset=at - body.centre)


def spacer(name: str, at: Point, bore: float, diameter: float, bottom: float, top: float) -> Hardware:
    body = cylinder(at, diameter, top - bottom, DENSITIES["brass"], bore)
    label = f"{name}, brass, ⌀{_mm(diameter)} × ⌀{_mm(bore)} × {_mm(top - bottom)}"
    return Hardware(label, body, diameter, bottom, top - bottom, bore, kind="spacer")


def bearing(name: str, at: Point, middle: float) -> Hardware:
    """All of it is counted with its housing, as an even ring."""
    bore, diameter, width, mass = BEARINGS[name]
    body = MassProperties(mass, at, mass * (diameter**2 + bore**2) / 8)
    label = f"ball bearing {name}, ⌀{_mm(diameter)} × ⌀{_mm(bore)} × {_mm(width)}"
    return Hardware(label, body, diameter, middle - width / 2, width, bore, kind="bearing", designation=name)


def key(at: Point, diameter: float, way: complex, z: float, length: float) -> Hardware:
    """Its mass is that of the piece which stands out of the shaft; the rest fills the shaft's own groove."""
    width, height, depth = key_for(diameter)
    mass = DENSITIES["steel"] * width * depth * length
    body = MassProperties(mass, at + way * (diameter + depth) / 2, mass * (width**2 + depth**2) / 12)
    return Hardware(f"key {_mm(width)} × {_mm(height)} × {_mm(length)}", body, 0.0, z, length, kind="key")


def ring_name(diameter: float) -> str:
    return f"retaining ring, DIN 471, for ⌀{_mm(diameter)}"


def _as_sold(what: str, size: Bolt, length: float, more: str) -> str:
    if (sold := bolt_length(length)) is None:
        return f"threaded rod {size.name} × {_mm(length)} with two nuts"
    return f"{what} {size.name} × {_mm(sold)}{more}" + f", shortened to {_mm(length)}" * (_mm(sold) != _mm(length))


def bolt(at: Point, bottom: float, top: float, head_on_top: bool, holds: PartKind | None = "counterweight") -> Hardware:
    """A bolt and nut that clamp what lies between two heights."""
    steel, grip = DENSITIES["steel"], top - bottom
    length = BOLT.diameter * math.ceil((grip + BOLT.nut) / BOLT.diameter + 0.1)
    shank, ends = length - BOLT.nut, BOLT.head + BOLT.nut
    body = combined([cylinder(at, BOLT.diameter, shank, steel), cylinder(at, BOLT.size, ends, steel)])
    z = top - length if head_on_top else bottom - BOLT.head
    label = _as_sold("bolt", BOLT, length, " with nut")
    return Hardware(
        label, body, BOLT.size, z, length + BOLT.head, kind="bolt", thread=BOLT.diameter, length=length, holds=holds
    )


def screw(at: Point, bottom: float, top: float, head_on_top: bool, holds: PartKind | None) -> Hardware:
    """It is shortened to end flush with the part that is tapped for it."""
    steel, length = DENSITIES["steel"], top - bottom
    body = combined([cylinder(at, SCREW.diameter, length, steel), cylinder(at, SCREW.size, SCREW.head, steel)])
    z = bottom if head_on_top else bottom - SCREW.head
    label = _as_sold("screw", SCREW, length, ", in a tapped hole")
    return Hardware(
        label, body, SCREW.size, z, length + SCREW.head, kind="screw", thread=SCREW.diameter, length=length, holds=holds
    )


def pulley(at: Point, teeth: int, pitch: float, bore: float, bottom: float, top: float) -> Hardware:
    """Taken as an aluminium disc of its pitch diameter."""
    diameter = teeth * pitch / math.pi
    body = cylinder(at, diameter, top - bottom, DENSITIES["aluminium"], bore)
    name = f"pulley, {teeth} teeth, pitch {_mm(pitch)}, bore ⌀{_mm(bore)}"
    return Hardware(name, body, diameter, bottom, top - bottom, bore, kind="pulley")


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
    centre_of_mass = fixed + (moving - fixed) * loop.centre.real / distance
    body = MassProperties(loop.mass, centre_of_mass, loop.inertia - 2 * area * first).times(mass_per_length)
    return Hardware(
        f"toothed belt, {_mm(loop.mass)} long, its ends clamped to the fixed pulley",
        body,
        kind="other",
        length=loop.mass,
    )
