"""Gives a design a motor, a frame on mounts, or friction, with values that suit it; and the rows that edit those."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from constructions.analysis.analysis import Analysis
from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.grids.motor import MotorGrid
from constructions.editing.rows import GridRow, Row, SizeRow
from constructions.expressions.units import LENGTH
from constructions.graph.running_nodes import RUNNING
from geodesign.dynamics.crankshaft import one_period
from geodesign.dynamics.motor import RPM
from geodesign.mechanism.loads import analyze, peak
from geodesign.mechanism.measures import kinetic_energy
from geodesign.mechanism.model import GROUND
from geodesign.parts.catalogue import DENSITIES

_HEAVIER, _SOFTER, _DAMPING = 30, 4, 0.1
"""Of a new frame: its mass over the moving mass, the speed over its frequency, and its damping ratio."""
_RUN_UP = 10
"""In radians: about the most that a new motor takes."""
_FRICTION = 0.1


def _round(value: float, figures: int = 2) -> float:
    rounded = float(f"{value:.{figures}g}")
    return int(rounded) if rounded.is_integer() else rounded


def with_motor(design: Design) -> Document:
    """One that starts the machine and runs it at about its drive's speed, with a rotor as heavy as the machine."""
    slowly, analysis, drive = analyze(one_period(design.mechanism)), Analysis(design), design.mechanism.drives[0]
    speed, torque = drive.span / drive.duration, analysis.loads.torque * math.copysign(1, drive.sweep)
    inertia = 2 * peak(kinetic_energy(slowly.mechanism, slowly.motion))
    at_rest = _round(max(2 * peak(torque), 2 * peak(slowly.torque), inertia * speed**2 / _RUN_UP)) or 1
    free = speed / (1 - float(torque[:-1].mean()) / at_rest)
    motor = {"curve": [[0, at_rest], [_round(free / RPM, 3), 0]], "inertia": _round(inertia or at_rest / speed**2)}
    return design.document.edited({("motor",): motor})


def with_frame(design: Design) -> Document:
    """A heavy slab behind the machine, on four soft mounts. A frame or mounts that it has already stay."""
    mechanism, unit, motion = design.mechanism, design.units.factor(LENGTH), Analysis(design).motion
    places, margin = np.concatenate([track.position for track in motion.points.values()]), mechanism.size / 8
    xs, ys = ((each.min() - margin, each.max() + margin) for each in (places.real, places.imag))
    sides = np.array([xs[1] - xs[0], ys[1] - ys[0], margin])
    mass = _round(_HEAVIER * (mechanism.moving_mass or 1.0) + mechanism.link[GROUND].mass)
    rate = math.tau / max(motion.sweep.course.radian * math.tau, 1e-3) / _SOFTER

    def place(*at: float) -> list[float]:
        return [_round(round(each / mechanism.size, 6) * mechanism.size / unit, 3) for each in at]

    inertia = [_round(mass * (sides @ sides - side**2) / 12, 3) for side in sides]
    frame = {"mass": mass, "centre": place(sum(xs) / 2, sum(ys) / 2, -margin / 2), "inertia": inertia}
    rates = {"stiffness": [_round(mass * rate**2 / 4)] * 3, "damping": [_round(_DAMPING * mass * rate / 2)] * 3}
    mounts = {
        f"{row}-{column}": {"at": place(x, y, -margin)} | rates
        for row, y in zip(("front", "back"), ys, strict=True)
        for column, x in zip(("left", "right"), xs, strict=True)
    }
    document, new = design.document, {"frame": frame, "mounts": mounts}
    return document.edited({(table,): content for table, content in new.items() if not getattr(document, table)})


def with_usual_friction(design: Design) -> Document:
    """That of greased plain joints."""
    return design.document.edited({("friction", "pins"): _FRICTION, ("friction", "sliders"): _FRICTION})


def without_tables(document: Document, *tables: str) -> Document:
    return Document.of({table: content for table, content in document.data().items() if table not in tables})


class _EveryMountRow(Row):
    def written(self, design: Design, value: Any) -> Document:
        return design.document.edited({("mounts", name, self.key[2]): value for name in design.document.mounts})


def running_rows(design: Design) -> Iterator[Row]:
    document, length = design.document, design.units.length
    if document.motor:
        yield GridRow("Motor", MotorGrid.OFFER, ("table", RUNNING["motor"]), name=RUNNING["motor"])
        yield Row("Motor", "Inertia", ("motor", "inertia"), ("kg·m²",))
    if document.flywheel:
        for field in ("diameter", "thickness", *["bore"] * (document.build is None)):
            yield SizeRow("Flywheel", field.capitalize(), ("flywheel", field), (length,))
        yield Row("Flywheel", "Material", ("flywheel", "material"), options=tuple(DENSITIES))
    if document.friction.model_fields_set:
        yield Row("Friction", "In pins", ("friction", "pins"))
        yield from [Row("Friction", "In sliders", ("friction", "sliders"))] * bool(document.sliders or document.slots)
        yield from (Row("Friction", f"At {name}", ("friction", "joints", name)) for name in document.friction.joints)
        if document.build is None:
            yield SizeRow("Friction", "Pins' diameter", ("friction", "diameter"), (length,))
            yield from [SizeRow("Friction", "Sliders' length", ("friction", "length"), (length,))] * bool(
                document.sliders
            )
    if document.frame:
        yield Row("Frame", "Mass", ("frame", "mass"), ("kg",))
        yield Row("Frame", "Centre", ("frame", "centre"), (length,) * 3)
        yield Row("Frame", "Inertia", ("frame", "inertia"), ("kg·m²",) * 3)
    yield from _mount_rows(document, length)


def _mount_rows(document: Document, length: str) -> Iterator[Row]:
    """Mounts that are alike are changed together."""
    mounts, rates = document.mounts, {"stiffness": ("N/m",) * 3, "damping": ("N·s/m",) * 3}
    first = next(iter(mounts), "")
    alike = [each for each in rates if all(getattr(m, each) == getattr(mounts[first], each) for m in mounts.values())]
    for field in alike if mounts else ():
        yield _EveryMountRow("Mounts", field.capitalize(), ("mounts", first, field), rates[field])
    for name in mounts:
        yield Row("Mounts", name, ("mounts", name, "at"), (length,) * 3)
        for field in (each for each in rates if each not in alike):
            yield Row("Mounts", f"Its {field}", ("mounts", name, field), rates[field])
