"""Bought things, with the masses that their sizes give."""

import math
from dataclasses import replace
from functools import lru_cache

from geodesign.geometry.mass import MassProperties, combined
from geodesign.geometry.vectors import Point
from geodesign.parts.catalogue import (
    BEARINGS,
    BOLT,
    BUSHES,
    DENSITIES,
    SCREW,
    Bolt,
    Stock,
    bolt_length,
    bush_diameter,
    key_for,
    ring_for,
)
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.pieces import Hardware, HardwareKind, cylinder
from geodesign.parts.shapes import Shape
from geodesign.parts.wheels.pulleys import Wrap, belt_path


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
    plain = pin(f"{name}, with {flats}", at, diameter, bottom, top)
    return replace(plain, body=body, offset=at - body.centre, profile=Shape(section))


def spacer(name: str, at: Point, bore: float, diameter: float, bottom: float, top: float) -> Hardware:
    body = cylinder(at, diameter, top - bottom, DENSITIES["brass"], bore)
    label = f"{name}, brass, ⌀{_mm(diameter)} × ⌀{_mm(bore)} × {_mm(top - bottom)}"
    return Hardware(label, body, diameter, bottom, top - bottom, bore, kind="spacer")


def bearing(name: str, at: Point, middle: float) -> Hardware:
    """All of it is counted with its housing, as an even ring."""
    bore, diameter, width, mass, _ = BEARINGS[name]
    body = MassProperties(mass, at, mass * (diameter**2 + bore**2) / 8)
    label = f"ball bearing {name}, ⌀{_mm(diameter)} × ⌀{_mm(bore)} × {_mm(width)}"
    return Hardware(label, body, diameter, middle - width / 2, width, bore, kind="bearing", designation=name)


def bush(material: str, at: Point, bore: float, bottom: float, top: float) -> Hardware:
    (called, density, _), diameter = BUSHES[material], bush_diameter(material, bore)
    label = f"bush, {called}, ⌀{_mm(diameter)} × ⌀{_mm(bore)} × {_mm(top - bottom)}"
    body = cylinder(at, diameter, top - bottom, density, bore)
    return Hardware(label, body, diameter, bottom, top - bottom, bore, kind="bush", designation=material)


def hub(at: Point, diameter: float, shaft: float, bore: Contour, stock: Stock, length: float) -> Hardware:
    """On top of a part of that stock, and of its material."""
    profile = Shape(Contour.round(at, diameter / 2), (bore,))
    body = profile.section.times(stock.density * length)
    label = f"hub, {stock.material}, ⌀{_mm(diameter)} × {_mm(length)}, welded or bonded on, with the same bore"
    offset = at - body.centre
    return Hardware(label, body, diameter, stock.thickness, length, shaft, offset=offset, kind="hub", profile=profile)


def standoff(at: Point, size: Bolt, bottom: float, top: float) -> Hardware:
    diameter = min(3 * size.diameter, 2 * size.diameter + 0.006)
    label = f"standoff, steel, ⌀{_mm(diameter)} × ⌀{_mm(size.hole)} × {_mm(top - bottom)}"
    body = cylinder(at, diameter, top - bottom, DENSITIES["steel"], size.hole)
    return Hardware(label, body, diameter, bottom, top - bottom, size.hole, kind="standoff")


def foot(at: Point, size: Bolt, bottom: float, top: float) -> Hardware:
    """A standoff that lifts the frame's nuts and shafts clear of what it is bolted to."""
    piece = standoff(at, size, bottom, top)
    return replace(piece, name=piece.name.replace("standoff", "foot"), kind="foot")


def tension_roller(at: Point, diameter: float, size: Bolt, width: float, belt: str) -> Hardware:
    """Taken as a ring of steel."""
    label = f"tension roller on ball bearings, ⌀{_mm(diameter)} × {_mm(width)}, for {size.name}"
    body = cylinder(at, diameter, width, DENSITIES["steel"], size.hole)
    return Hardware(label, body, diameter, 0.0, width, size.hole, kind="roller", element=belt)


def key(at: Point, diameter: float, way: complex, z: float, length: float) -> Hardware:
    """Its mass is that of the piece which stands out of the shaft; the rest fills the shaft's own groove."""
    width, height, depth = key_for(diameter)
    mass = DENSITIES["steel"] * width * depth * length
    body = MassProperties(mass, at + way * (diameter + depth) / 2, mass * (width**2 + depth**2) / 12)
    top, side = diameter / 2 + depth, 0.5j * width
    corners = tuple(at + way * corner for corner in (top - height - side, top - side, top + side, top - height + side))
    label, profile = f"key {_mm(width)} × {_mm(height)} × {_mm(length)}", Shape(Contour(corners, (0.0,) * 4))
    return Hardware(label, body, 0.0, z, length, kind="key", profile=profile)


def ring_name(diameter: float) -> str:
    return f"retaining ring, DIN 471, for ⌀{_mm(diameter)}"


def ring(at: Point, bore: float, z: float) -> Hardware:
    """Taken as an even ring, as large as its lugs."""
    diameter, thickness, mass = ring_for(bore)
    body = MassProperties(mass, at, mass * (diameter**2 + bore**2) / 8)
    return Hardware(ring_name(bore), body, diameter, z, thickness, bore, kind="ring")


@lru_cache(maxsize=256)
def _as_sold(what: str, size: Bolt, length: float, more: str) -> str:
    if (sold := bolt_length(length)) is None:
        return f"threaded rod {size.name} × {_mm(length)} with two nuts"
    return f"{what} {size.name} × {_mm(sold)}{more}" + f", shortened to {_mm(length)}" * (_mm(sold) != _mm(length))


def bolt(at: Point, bottom: float, top: float, head_on_top: bool, size: Bolt = BOLT) -> Hardware:
    """A bolt and nut that clamp what lies between two heights. It stands out of its nut by 1.1 diameters at most."""
    needed = top - bottom + size.nut
    if size is BOLT:
        length = size.diameter * math.ceil(needed / size.diameter + 0.1)
    else:
        longest = math.floor((needed + 1.1 * size.diameter) * 1e3) / 1e3
        length = min(bolt_length(needed + 0.1 * size.diameter) or longest, longest)
    return _fastener("bolt", at, bottom, top, head_on_top, size, length)


def screw(at: Point, bottom: float, top: float, head_on_top: bool) -> Hardware:
    """It is shortened to end flush with the part that is tapped for it."""
    return _fastener("screw", at, bottom, top, head_on_top, SCREW, top - bottom)


def _fastener(
    kind: HardwareKind, at: Point, bottom: float, top: float, head_on_top: bool, size: Bolt, length: float
) -> Hardware:
    steel, grip, nut = DENSITIES["steel"], top - bottom, size.nut * (kind == "bolt")
    body = combined([cylinder(at, size.diameter, length - nut, steel), cylinder(at, size.size, size.head + nut, steel)])
    # The shank is even from end to end. The head and the nut are rings round it, and only they move the centre.
    ring, height = steel * math.pi * (size.size**2 - size.diameter**2) / 4, length + size.head
    towards_head = ring * (size.head * length + nut * (length - size.head - 2 * grip - nut)) / 2 / body.mass
    return Hardware(
        _as_sold(kind, size, length, " with nut" if nut else ", in a tapped hole"),
        body,
        size.size,
        top - length if head_on_top else bottom - size.head,
        height,
        kind=kind,
        thread=size.diameter,
        length=length,
        grip=grip,
        head_on_top=head_on_top,
        rise=towards_head if head_on_top else -towards_head,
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
    path = belt_path([Wrap(fixed, radii[0]), Wrap(moving, radii[1])])
    loop = loop_body(path)
    body = loop._replace(inertia=loop.inertia - 2 * path.section.mass * radii[0]).times(mass_per_length)
    name = f"toothed belt, {_mm(loop.mass)} long, its ends clamped to the fixed pulley"
    return Hardware(name, body, kind="other", length=loop.mass)


def loop_body(path: Contour) -> MassProperties:
    """Of a wire along it, whose mass is its length."""
    pieces = []
    for edge in path.edges():
        chord, middle = abs(edge.end - edge.start), (edge.start + edge.end) / 2
        if not edge.bulge:
            pieces.append(MassProperties(chord, middle, chord**3 / 12))
            continue
        (centre, radius), half = (edge.circle.centre, edge.circle.radius), edge.angle / 2
        arm, length = radius * math.sin(half) / half, 2 * abs(half) * radius
        way = -1j * (edge.end - edge.start) / chord * math.copysign(1, half)
        pieces.append(MassProperties(length, centre + way * arm, length * (radius**2 - arm**2)))
    return combined(pieces)
