"""Gives a cam its disc, and its follower a roller, a flat shoe or a knife, all in one plane."""

import math
from dataclasses import replace

import numpy as np

from geodesign.building.joints.bolt_places import EDGE, first_free
from geodesign.building.joints.holes import Joints
from geodesign.building.transmissions.wheel_layers import WheelLayer
from geodesign.errors import NoSolution
from geodesign.geometry.vectors import Array, Point, dot
from geodesign.mechanism.elements.cam import Contact
from geodesign.mechanism.equations import stance_of
from geodesign.mechanism.model import Cam
from geodesign.parts.catalogue import DENSITIES
from geodesign.parts.outlines.arcs import fewest_arcs
from geodesign.parts.outlines.contours import Contour
from geodesign.parts.pieces import Hardware, Part, Piece, cylinder
from geodesign.parts.plates import WALL

LARGEST = 2.5
_WEDGE = math.radians(20)
"""Half the angle of a knife's edge."""
_STEPS = np.arange(0, 0.06, 0.002).tolist()
"""By which a tip's bolts may be set back."""


def cam_layer(joints: Joints, cam: Cam, index: int) -> WheelLayer:
    mechanism, layer = joints.motion.mechanism, WheelLayer(index)
    contact, centre = Contact.of(mechanism, cam), mechanism.points[cam.centre]
    radii = np.abs(cam.profile.sample(721) - centre)
    if radii.max() > LARGEST:
        raise NoSolution(f"cams are cut up to a radius of {LARGEST:g} m, and {cam.name} is larger. Check the units.")
    outline = Contour.of(fewest_arcs(cam.profile, cam.tolerance))
    layer.add_wheel(
        joints, cam.name, cam.link, cam.centre, outline, (radii.min(), radii.max()), "its lowest place needs"
    )
    layer.label("cam", cam.key)
    layer.mark_timing(centre, contact.drawn, cam.name)
    # Where it touches, and the normal there, as the follower sees them.
    stance = stance_of(joints.motion.steady, contact.links)
    follower, (places, normals, _) = stance.bodies[cam.follower], contact.touch(stance)
    places, normals = (places - follower.origin) / follower.rotor + follower.drawn, normals / follower.rotor
    tip: Piece
    if contact.face is not None:
        tip = _shoe(joints, cam, index, contact.face, places)
    else:
        tip = _roller(joints, cam, index, layer.thickness) if cam.roller else _knife(joints, cam, index, normals)
    layer.add(cam.follower, replace(tip, cam=cam.name))
    return layer


def _roller(joints: Joints, cam: Cam, index: int, width: float) -> Hardware:
    """It spins freely, so none of its own inertia turns with the follower."""
    pin = joints.pins[cam.point]
    if cam.roller < (pin.diameter + WALL) / 2:
        raise NoSolution(
            f"the roller of {cam.name} has no room for its pin: it needs a radius of "
            f"{(pin.diameter + WALL) * 500:.3g} mm. Make it larger, or use thinner pins."
        )
    pin.layers.append(index)
    body = cylinder(pin.at, 2 * cam.roller, width, DENSITIES["steel"], pin.diameter)._replace(inertia=0.0)
    name = f"roller, steel, ⌀{cam.roller * 2e3:.4g} × ⌀{pin.diameter * 1e3:.4g} × {width * 1e3:.4g}"
    return Hardware(
        name, body, 2 * cam.roller, 0.0, width, pin.diameter, kind="roller", joint=cam.point, element=cam.key
    )


def _shoe(joints: Joints, cam: Cam, index: int, normal: complex, places: Array) -> Part:
    """Its face is a little longer than the stretch that the cam touches."""
    point = joints.motion.mechanism.points[cam.point]
    along = dot(1j * normal, places - point)
    middle, half = float(along.max() + along.min()) / 2, max(float(np.ptp(along)) / 2 + WALL, 3.5 * EDGE)
    options = (
        [point + normal * complex(EDGE + back, middle + end) for end in (EDGE - half, half - EDGE)] for back in _STEPS
    )
    bolts = first_free(joints, cam.follower, options, "its flat face")
    depth = dot(normal, bolts[0] - point) + EDGE
    corners = [complex(x, middle + y) for x, y in ((0, half), (0, -half), (depth, -half), (depth, half))]
    return _bolted(joints, cam, index, "flat face", [point + normal * corner for corner in corners], list(bolts))


def _knife(joints: Joints, cam: Cam, index: int, normals: Array) -> Part:
    """It points along the middle of the normals that it meets."""
    point, first = joints.motion.mechanism.points[cam.point], complex(np.ravel(normals)[0])
    leans = np.angle(normals / first)
    if np.ptp(leans) / 2 + _WEDGE >= math.pi / 2:
        raise NoSolution(f"{cam.name} is so steep that it would hit the flank of its knife. Make the cam larger.")
    axis, shoulder = first * complex(np.exp(0.5j * (leans.max() + leans.min()))), EDGE / math.tan(_WEDGE)
    options = ([point + axis * (shoulder + back + end) for end in (0, 2.2 * EDGE)] for back in _STEPS)
    bolts = first_free(joints, cam.follower, options, "its knife")
    length = abs(bolts[1] - point) + EDGE
    corners = [0j, shoulder - 1j * EDGE, length - 1j * EDGE, length + 1j * EDGE, shoulder + 1j * EDGE]
    return _bolted(joints, cam, index, "knife", [point + axis * corner for corner in corners], list(bolts))


def _bolted(joints: Joints, cam: Cam, index: int, name: str, corners: list[Point], bolts: list[Point]) -> Part:
    """Of the cam's own stock, so that the two are level."""
    holes = tuple(joints.bolt(cam.follower, at, index, f"its {name}") for at in bolts)
    outline, stock = Contour(tuple(corners), (0.0,) * len(corners)), joints.plates[cam.link].order.style.stock
    return Part(name, outline, holes, stock, kind="follower", elements=(cam.key,))
