"""A design's flywheel: sizing it, and its place among the parts."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from constructions.analysis.power import friction_of, running_value
from constructions.analysis.spatial import folding_of
from constructions.arguments import as_instance, as_real
from constructions.design import Design
from constructions.document.running_entries import FlywheelEntry
from constructions.expressions.units import LENGTH
from constructions.graph.running_nodes import FlywheelSizes
from constructions.values import Assembly
from constructions.wording import digits
from geodesign.dynamics.flywheel import Flywheel, flywheel_for
from geodesign.dynamics.motor import Motor
from geodesign.dynamics.simulation import inertia_for
from geodesign.errors import GeoDesignError
from geodesign.geometry.vectors import rotor
from geodesign.mechanism.model import GROUND
from geodesign.parts import hardware
from geodesign.parts.catalogue import DENSITIES
from geodesign.parts.outlines import standard
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.pieces import Hardware, Part, Piece
from geodesign.strength.ratings import CUT_EDGE, GRAVITY, MATERIALS, PINS

NO_MOTOR = "The design has no motor. Give it a [motor] with a curve, such as: curve = [[0, 60], [700, 0]]"
_CLEARANCE, _COUPLING, _USUAL_BORE = 0.004, 0.02, 0.02
"""Between the flywheel and all else; the shaft's free end beyond it; and `[flywheel]`'s default."""


def motor_of(design: Design) -> Motor:
    """Without its flywheel."""
    motor: Motor | None = running_value(as_instance(design, Design), "motor")
    if motor is None:
        raise GeoDesignError(NO_MOTOR)
    return motor


def _drive_shaft(design: Design) -> Hardware | None:
    drives = design.mechanism.drives
    crank = design.assemblies.get(drives[0].link) if drives else None
    shafts = (piece for piece in (crank.pieces if crank else ()) if isinstance(piece, Hardware))
    return next((piece for piece in shafts if piece.kind == "drive shaft" and piece.drive_bore), None)


def flywheel_of(design: Design) -> Flywheel | None:
    """On the drive shaft among its parts, if it has one."""
    sizes: FlywheelSizes | None = running_value(design, "flywheel")
    if sizes is None:
        return None
    shaft = _drive_shaft(design)
    return Flywheel(sizes.diameter, sizes.stock, shaft.diameter if shaft else sizes.bore)


def with_flywheel(design: Design, swing: float) -> Design:
    """The design with the smallest `[flywheel]` for which (fastest − slowest) / mean speed is at most `swing`.

    One that it has keeps its material, and gets new sizes. It is left without one if its motor does without.
    """
    motor, swing = motor_of(design), as_real(swing, "The swing is a number, such as 0.02 for 2%")
    inertia = inertia_for(design.mechanism, motor, swing, friction_of(design)[0])
    if not inertia:
        return design.revised(design.document.edited({("flywheel",): None}))
    sizes: FlywheelSizes | None = running_value(design, "flywheel")
    material = sizes.stock.material if sizes else FlywheelEntry.model_fields["material"].default
    shaft = _drive_shaft(design)
    bore = shaft.diameter if shaft else sizes.bore if sizes else _USUAL_BORE
    disc = flywheel_for(inertia, material, DENSITIES[material], bore)
    lengths = {"diameter": disc.diameter, "thickness": disc.stock.thickness}
    in_mm = design.units.factor(LENGTH) == 1e-3
    written = {
        ("flywheel", key): round(size * 1e3) if in_mm else f"{size * 1e3:.0f} mm" for key, size in lengths.items()
    }
    return design.revised(design.document.edited(dict(written.items())))


def with_flywheel_part(design: Design) -> dict[str, Assembly]:
    """Its links as they are made: the crank has the flywheel behind all else, on a drive shaft that is longer by that.

    Only the pieces change. What the links weigh in the analysis is without the motor and its flywheel.
    """
    with suppress(GeoDesignError):  # `flywheel_cautions` says why
        return _fitted(design)
    return design.assemblies


def _fitted(design: Design) -> dict[str, Assembly]:
    links = design.assemblies
    if (flywheel := flywheel_of(design)) is None:
        return links
    mechanism = design.mechanism
    turning = [drive.link for drive in mechanism.drives[:1] if drive.TURNS and drive.on == GROUND]
    pivots = [point for link in turning for point in mechanism.link[link].points if GROUND in mechanism.holders[point]]
    if not pivots or folding_of(design):
        raise GeoDesignError("It needs a planar machine whose first drive turns a link about a fixed pivot.")
    crank, shaft, at = links[turning[0]], _drive_shaft(design), mechanism.points[pivots[0]]
    others = (piece.z for link in links.values() for piece in link.pieces if piece is not shaft)
    thickness, way = flywheel.stock.thickness, rotor(crank.frame.angle)
    low, seat = min([0.0, *others]) - _CLEARANCE - thickness, shaft.drive_bore if shaft else "keyed"
    bore = standard.DRIVE_BORES[seat](at, flywheel.bore, way)
    outline = Contour.round(at, flywheel.diameter / 2)
    added: list[Piece] = [Part("flywheel", outline, (bore,), flywheel.stock, low, kind="flywheel", point=pivots[0])]
    added += [hardware.key(at, flywheel.bore, side * way, low, thickness) for side in standard.KEY_SIDES.get(seat, ())]
    pieces = (_lengthened(piece, low - _COUPLING) if shaft and piece is shaft else piece for piece in crank.pieces)
    return links | {turning[0]: replace(crank, pieces=(*pieces, *added))}


def _lengthened(shaft: Hardware, bottom: float) -> Hardware:
    length = shaft.z + shaft.height - bottom
    name = shaft.name.replace(f"× {shaft.height * 1e3:.4g}", f"× {length * 1e3:.4g}")
    return replace(shaft, name=name, body=shaft.body.times(length / shaft.height), z=bottom, height=length)


def flywheel_cautions(design: Design) -> list[str]:
    """What whoever makes its flywheel must know, at the greatest speed that its drive or its motor names."""
    try:
        _fitted(design)
        flywheel, motor = flywheel_of(design), running_value(design, "motor")
    except GeoDesignError as error:
        return [f"The flywheel is left out. {error}"]
    if flywheel is None:
        return []
    drive = design.mechanism.drives[0]
    return list(flywheel_warnings(design, flywheel, max(drive.span / drive.duration, motor.top_speed if motor else 0)))


def flywheel_warnings(design: Design, flywheel: Flywheel, speed: float) -> Iterator[str]:
    """Of what the strength check does not see: that it bursts at `speed`, or that its weight bends the shaft."""
    required = design.document.strength.required
    disc, steel = MATERIALS[flywheel.stock.material].yields / required, CUT_EDGE * MATERIALS[PINS].endurance / required
    if (stress := flywheel.hoop_stress(speed)) > disc:
        yield (
            f"The flywheel could burst: its hoop stress is {digits(stress / 1e6, 3)} MPa, and "
            f"{digits(disc / 1e6, 3)} MPa is allowed. Make it smaller and thicker."
        )
    if not (shaft := _drive_shaft(design)):
        return
    parts = (piece for piece in with_flywheel_part(design)[shaft.links[0]].pieces if isinstance(piece, Part))
    base = min((piece.z for piece in design.assemblies[GROUND].pieces if isinstance(piece, Part)), default=0.0)
    overhang = max((base - part.z - part.height / 2 for part in parts if part.name == "flywheel"), default=0.0)
    bending = flywheel.body.mass * GRAVITY * overhang / (math.pi * shaft.diameter**3 / 32)
    if bending > steel:
        yield (
            f"The flywheel's weight bends a level drive shaft with {digits(bending / 1e6, 3)} MPa, and "
            f"{digits(steel / 1e6, 3)} MPa is allowed. Give it a bearing of its own, or make the shaft thicker."
        )
    if design.document.build and design.document.build.motor_flange.strip().lower() != "none":
        yield "The flywheel lies behind the base, where the motor's flange is. Mount the motor beyond it."
