"""Gives each of a mechanism's transmissions its layer of parts."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geodesign.building.joints.holes import Joints
from geodesign.building.transmissions.belts import belt_layer
from geodesign.building.transmissions.cables import cable_layer
from geodesign.building.transmissions.cams import cam_layer
from geodesign.building.transmissions.gears import gear_layer, trains
from geodesign.building.transmissions.noncircular import noncircular_layer
from geodesign.building.transmissions.wheel_layers import WheelLayer
from geodesign.errors import NoSolution
from geodesign.geometry.figures import Circle
from geodesign.mechanism.model import Belt, Gears, Mechanism, Rack
from geodesign.parts.pieces import Part


def wheel_layers(joints: Joints) -> tuple[list[WheelLayer], list[Belt]]:
    """The layers, which follow those of the links' plates, and the belts as they are built."""
    mechanism, first = joints.motion.mechanism, len(joints.plates)
    layers: list[WheelLayer] = []
    belts = []
    for train in trains(mechanism):
        links = (link for mesh in train for link in ((mesh.link, mesh.on) if isinstance(mesh, Rack) else mesh.links))
        if joints.is_new(*links):
            layers.append(gear_layer(joints, train, first + len(layers)))
            _label_gears(layers[-1], train, mechanism)
    for belt in mechanism.belts:
        if joints.is_new(*belt.links):
            layer, belt = belt_layer(joints, belt, first + len(layers))
            layers.append(layer)
        belts.append(belt)
    for cable in mechanism.cables:
        if joints.is_new(*cable.links, *cable.pulleys):
            layers.append(cable_layer(joints, cable, first + len(layers)))
    for cam in mechanism.cams:
        if joints.is_new(cam.link, cam.follower):
            layers.append(cam_layer(joints, cam, first + len(layers)))
    for gears in mechanism.noncircular:
        if joints.is_new(*gears.links):
            layers.append(noncircular_layer(joints, gears, first + len(layers)))
    for layer in layers:
        if len({joints.sides.plane(link) for link, _ in layer.pieces}) > 1:
            link, wheel = layer.pieces[0]
            raise NoSolution(f"the {wheel.name} of {link} works across a fold. Fold its links together.")
    return layers, belts


def _label_gears(layer: WheelLayer, train: Sequence[Gears | Rack], mechanism: Mechanism) -> None:
    """All the wheels of a train have one module."""
    wheels = [(mesh.key, mesh.link, mesh.centre, mesh.radius) for mesh in train if isinstance(mesh, Rack)]
    for pair in (mesh for mesh in train if isinstance(mesh, Gears)):
        wheels += [(pair.key, *wheel) for wheel in zip(pair.links, pair.centres, pair.radii, strict=True)]
    parts, module = [], 0.0
    for link, part in layer.pieces:
        assert isinstance(part, Part)
        racks = tuple(mesh.key for mesh in train if isinstance(mesh, Rack) and mesh.on == link and not part.point)
        part = replace(part, kind="gear" if part.point else "rack", elements=racks)
        for key, _, centre, radius in (wheel for wheel in wheels if wheel[1:3] == (link, part.point)):
            if teeth := _teeth_through(part, Circle(mechanism.points[centre], radius)):
                part, module = replace(part, elements=(*part.elements, key), teeth=teeth), 2 * radius / teeth
        parts.append((link, part))
    layer.pieces = [(link, replace(part, module=module)) for link, part in parts]


def _teeth_through(wheel: Part, pitch: Circle) -> int:
    cut = max((wheel.outline, *wheel.holes), key=lambda contour: len(contour.vertices))
    outside = np.abs(np.array(cut.vertices) - pitch.centre) > pitch.radius
    return int(np.count_nonzero(outside & ~np.roll(outside, 1)))
