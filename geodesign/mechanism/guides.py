"""Turns a mechanism's drives, sliders, slots and transmissions into equations."""

from geodesign.geometry.figures import Line
from geodesign.geometry.vectors import rotor
from geodesign.mechanism.cables import spans
from geodesign.mechanism.contacts import Contact
from geodesign.mechanism.model import Belt, Gears, Mechanism, carrier_of
from geodesign.mechanism.rolling import Rolling, pitch_pair
from geodesign.mechanism.solver.constraints import Constraint, OnCurve, Rail, Ratio
from geodesign.mechanism.state import input_name
from geodesign.mechanism.steering import AXES, Steer, SteeredAxis


def _ratio(name: str, *weights: tuple[str, float]) -> Ratio:
    total: dict[str, float] = {}
    for link, weight in weights:
        total[link] = total.get(link, 0.0) + weight
    kept = {link: weight for link, weight in total.items() if weight}
    return Ratio(name, tuple(kept), tuple(kept.values()))


def _mesh(mechanism: Mechanism, name: str, wheels: Gears | Belt) -> Ratio:
    opposed = not wheels.internal if isinstance(wheels, Gears) else wheels.crossed
    first, second = wheels.radii[0], wheels.radii[1] if opposed else -wheels.radii[1]
    carrier = carrier_of(mechanism, wheels)
    return _ratio(name, (wheels.links[0], first), (wheels.links[1], second), (carrier, -first - second))


def guides(mechanism: Mechanism) -> list[Constraint]:
    """Every constraint but the pins. Each is named by its table and entry in a design file."""
    points, size = mechanism.points, mechanism.size
    found: list[Constraint] = []
    for index, drive in enumerate(mechanism.drives):
        found.append(_ratio(f"drive.{index}", (drive.link, size), (drive.on, -size), (input_name(index), -size)))
    for slider in mechanism.sliders:
        name = f"sliders.{slider.name}"
        found.append(Rail(name, (slider.link, slider.on), points[slider.point], 1j * rotor(slider.angle)))
        found.append(_ratio(name, (slider.link, size), (slider.on, -size)))
    for slot in mechanism.slots:
        name, links, pin = f"slots.{slot.name}", (slot.link, slot.on), points[slot.point]
        if isinstance(slot.path, Line):
            found.append(Rail(name, links, pin, 1j * slot.path.direction))
        else:
            found.append(OnCurve(name, links, pin, slot.path, slot.path.nearest(pin)))
    found += [_mesh(mechanism, f"gears.{gears.name}", gears) for gears in mechanism.gears]
    found += [_mesh(mechanism, f"belts.{belt.name}", belt) for belt in mechanism.belts]
    for rack in mechanism.racks:
        links = (rack.link, rack.on)
        found.append(Rail(f"racks.{rack.name}", links, points[rack.centre], rotor(rack.angle), rack.radius))
    for gears in mechanism.noncircular:
        wheels = (*gears.links, carrier_of(mechanism, gears))
        found.append(Rolling(f"noncircular.{gears.name}", wheels, pitch_pair(mechanism, gears)))
    found += [span for cable in mechanism.cables for span in spans(mechanism, cable)]
    found += [Contact.of(mechanism, cam) for cam in mechanism.cams]
    for steered in mechanism.steered:
        steer = Steer(steered, points[steered.point])
        found += [SteeredAxis(f"steered.{steered.name}", steer, axis, size) for axis in AXES]
    return found
