"""Gives each of a mechanism's transmissions its layer of parts."""

from geodesign.building.joints.holes import Joints
from geodesign.building.transmissions.belts import belt_layer
from geodesign.building.transmissions.cables import cable_layer
from geodesign.building.transmissions.cams import cam_layer
from geodesign.building.transmissions.gears import gear_layer, trains
from geodesign.building.transmissions.noncircular import noncircular_layer
from geodesign.building.transmissions.wheel_layers import WheelLayer
from geodesign.errors import NoSolution
from geodesign.mechanism.model import Belt, Rack


def wheel_layers(joints: Joints) -> tuple[list[WheelLayer], list[Belt]]:
    """The layers, which follow those of the links' plates, and the belts as they are built."""
    mechanism, first = joints.motion.mechanism, len(joints.plates)
    layers: list[WheelLayer] = []
    belts = []
    for train in trains(mechanism):
        links = (link for mesh in train for link in ((mesh.link, mesh.on) if isinstance(mesh, Rack) else mesh.links))
        if joints.is_new(*links):
            layers.append(gear_layer(joints, train, first + len(layers)))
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
