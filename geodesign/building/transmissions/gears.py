"""Gives a mechanism's gears and racks whole teeth, in phase."""

import cmath
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from geodesign.building.joints.holes import Joints
from geodesign.building.layers.sweeps import seen_from
from geodesign.building.transmissions.wheel_layers import WheelLayer
from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import REDUNDANT
from geodesign.geometry.vectors import dot, rotor
from geodesign.mechanism.model import Gears, Mechanism, Rack
from geodesign.parts.catalogue import BOLT
from geodesign.parts.pieces import Part
from geodesign.parts.wheels import gears
from geodesign.parts.wheels.gears import DEDENDUM, FEWEST_TEETH, MOST_TEETH, Gear


class _Wheel(NamedTuple):
    """One that is in two meshes is the same wheel."""

    link: str
    centre: str
    radius: float
    internal: bool = False


def _wheels(mesh: Gears | Rack) -> list[_Wheel]:
    if isinstance(mesh, Rack):
        return [_Wheel(mesh.link, mesh.centre, round(mesh.radius, 12))]
    return [
        _Wheel(link, centre, round(radius, 12), mesh.internal and radius == max(mesh.radii))
        for link, centre, radius in zip(mesh.links, mesh.centres, mesh.radii, strict=True)
    ]


def trains(mechanism: Mechanism) -> Iterator[list[Gears | Rack]]:
    """The meshes that share wheels, in an order in which each touches one before it."""
    left: list[Gears | Rack] = [*mechanism.gears, *mechanism.racks]
    while left:
        train = [left.pop(0)]
        for mesh in train:
            touching = [other for other in left if set(_wheels(other)) & set(_wheels(mesh))]
            train += touching
            left = [other for other in left if other not in touching]
        yield train


def gear_layer(joints: Joints, train: Sequence[Gears | Rack], index: int) -> WheelLayer:
    points, layer = joints.motion.mechanism.points, WheelLayer(index)
    cut = _with_teeth(train, joints.settings.module, joints.settings.backlash)
    phases, addenda = {_wheels(train[0])[0]: 0.0}, dict.fromkeys(cut, math.inf)
    for mesh in train:
        first, *others = sorted(_wheels(mesh), key=lambda wheel: wheel.internal)
        heights = gears.addenda(cut[first], cut[others[0]] if others else None)
        for wheel, height in zip((first, *others), heights, strict=False):
            addenda[wheel] = min(addenda[wheel], height)
        if isinstance(mesh, Rack):
            _rack(joints, layer, mesh, cut[first], phases[first], heights[1])
        else:
            known, new = (first, others[0]) if first in phases else (others[0], first)
            towards = cmath.phase(points[new.centre] - points[known.centre])
            phases.setdefault(new, gears.meshing_phase(cut[known], phases[known], cut[new], towards))
    for wheel, gear in cut.items():
        outline = gear.outline(points[wheel.centre], phases[wheel], addenda[wheel])
        radii = gear.root, gear.radius + addenda[wheel] * (-1 if gear.internal else 1)
        add = layer.add_ring if gear.internal else layer.add_wheel
        name = f"{'ring' if gear.internal else 'gear'} of {gear.teeth} teeth"
        add(joints, name, wheel.link, wheel.centre, outline, radii)
    return layer


def _with_teeth(train: Sequence[Gears | Rack], module: float, backlash: float) -> dict[_Wheel, Gear]:
    """The teeth that the design gives, or else the whole numbers that keep the ratios and come nearest to `module`."""
    wheels = list(dict.fromkeys(wheel for mesh in train for wheel in _wheels(mesh)))
    radii, name = np.array([wheel.radius for wheel in wheels]), train[0].name
    given = [2 * mesh.radii[0] / mesh.teeth[0] for mesh in train if isinstance(mesh, Gears) and mesh.teeth]
    if (given and max(given) - min(given) > REDUNDANT * max(given)) or len({m.pressure_angle for m in train}) > 1:
        raise NoSolution(f"the wheels that mesh with those of {name} need the same size of tooth and pressure angle.")
    modules = given[:1] or [2 * radii.min() / teeth for teeth in range(FEWEST_TEETH, MOST_TEETH + 1)]
    trouble = None
    for size in sorted(modules, key=lambda size: abs(math.log(size / module))):
        teeth = 2 * radii / size
        if np.abs(teeth / teeth.round() - 1).max() < REDUNDANT:
            try:
                cut = {
                    wheel: Gear(round(count), wheel.radius, train[0].pressure_angle, backlash, wheel.internal)
                    for wheel, count in zip(wheels, teeth.tolist(), strict=True)
                }
                for first, *others in (sorted(_wheels(mesh), key=lambda wheel: wheel.internal) for mesh in train):
                    gears.addenda(cut[first], cut[others[0]] if others else None)
                return cut
            except NoSolution as reason:
                trouble = trouble or reason
    near = " and ".join(str(max(round(2 * radius / module), FEWEST_TEETH)) for radius in radii[:2])
    raise NoSolution(
        f"{name}: {trouble or f'no whole teeth give its ratio. Give it teeth instead of radii, such as {near}.'}"
    )


def _rack(joints: Joints, layer: WheelLayer, rack: Rack, pinion: Gear, phase: float, addendum: float) -> None:
    """As long as the pinion's travel along it, and bolted to its link near both ends."""
    centre, along = joints.motion.mechanism.points[rack.centre], rotor(rack.angle)
    travel = dot(along, seen_from(joints.poses, rack.on, rack.link, np.array([centre])) - centre)
    spare = max(math.pi * pinion.module, 2 * BOLT.size)
    span = float(travel.min()) - spare, float(travel.max()) + spare
    row = DEDENDUM * pinion.module + BOLT.size + joints.settings.gap
    outline = gears.rack_outline(pinion, centre, phase, along, span, addendum, row + BOLT.size * 0.75)
    bolts = [centre + along * complex(end, -pinion.radius - row) for end in span]
    holes = tuple(joints.bolt(rack.on, at, layer.index, "its rack") for at in bolts)
    part = Part("rack", outline, holes, joints.plates[rack.on].order.style.stock)
    layer.add(rack.on, part)
