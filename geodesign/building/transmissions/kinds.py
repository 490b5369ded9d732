"""Gives each of a mechanism's transmissions its plane of parts."""

from geodesign.building.joints.holes import Joints
from geodesign.building.transmissions.belts import belt_plane
from geodesign.building.transmissions.cables import cable_plane
from geodesign.building.transmissions.cams import cam_plane
from geodesign.building.transmissions.gears import gear_plane, trains
from geodesign.building.transmissions.noncircular import noncircular_plane
from geodesign.building.transmissions.planes import WheelLayer
from geodesign.mechanism.model import Belt, Rack


def planes_of(joints: Joints) -> tuple[list[WheelLayer], list[Belt], list[str]]:
    """The planes, which follow the blanks as layers; the belts as they are built; and what does not fit."""
    mechanism, first = joints.motion.mechanism, len(joints.blanks)
    planes: list[WheelLayer] = []
    belts, misfits = [], []
    for train in trains(mechanism):
        links = (link for mesh in train for link in ((mesh.link, mesh.on) if isinstance(mesh, Rack) else mesh.links))
        if joints.is_new(*links):
            planes.append(gear_plane(joints, train, first + len(planes)))
    for belt in mechanism.belts:
        if joints.is_new(*belt.links):
            plane, belt, misfit = belt_plane(joints, belt, first + len(planes))
            planes.append(plane)
            misfits += [misfit] if misfit else []
        belts.append(belt)
    for cable in mechanism.cables:
        if joints.is_new(*cable.links, *cable.pulleys):
            planes.append(cable_plane(joints, cable, first + len(planes)))
    for cam in mechanism.cams:
        if joints.is_new(cam.link, cam.follower):
            planes.append(cam_plane(joints, cam, first + len(planes)))
    for gears in mechanism.noncircular:
        if joints.is_new(*gears.links):
            planes.append(noncircular_plane(joints, gears, first + len(planes)))
    return planes, belts, misfits
