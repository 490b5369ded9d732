"""Refuses a mechanism that makes no sense, before any motion is sought."""

import math
from collections import Counter
from collections.abc import Iterable

import numpy as np

from geodesign.arguments import is_point
from geodesign.errors import GeoDesignError
from geodesign.geometry.figures import Line
from geodesign.geometry.tolerances import CLOSURE, COINCIDENT, REDUNDANT
from geodesign.geometry.vectors import FARTHEST
from geodesign.mechanism import fits
from geodesign.mechanism.fields import check_fields
from geodesign.mechanism.laws import LAWS
from geodesign.mechanism.model import (
    GIVEN,
    GROUND,
    Cable,
    Drive,
    Gears,
    Link,
    Mechanism,
    NonCircular,
    Rack,
    Slot,
    Wheels,
)

MOST_LINKS = 500
MOST_TURNS = 100
FASTEST, LONGEST = 1e9, 1e12
"""In rad/s, and in seconds."""


_NAMED = ("links", "sliders", "slots", "gears", "belts", "racks", "noncircular", "cables", "cams", "steered")
"""The tables whose entries are told apart by their names."""


def check(mechanism: Mechanism) -> None:
    check_bodies(mechanism)
    _check_drives(mechanism)
    for slider in mechanism.sliders:
        _check_pair(mechanism, f"Slider {slider.name}", slider.link, slider.on)
        if slider.point not in mechanism.points:
            raise GeoDesignError(f"Slider {slider.name} runs through {slider.point}, which is not a point.")
    for slot in mechanism.slots:
        _check_slot(mechanism, slot)
    for wheels in (*mechanism.gears, *mechanism.belts):
        _check_wheels(mechanism, wheels)
    _check_transmissions(mechanism)


def check_bodies(mechanism: Mechanism) -> None:
    """The links and what acts on them, without the drives and joints."""
    check_fields(mechanism)
    if len(mechanism.links) > MOST_LINKS:
        raise GeoDesignError(f"The mechanism has {len(mechanism.links)} links; the limit is {MOST_LINKS}.")
    if GROUND not in mechanism.link:
        raise GeoDesignError("The mechanism has no link named ground. Give its fixed points to one.")
    for table in _NAMED:
        if (entries := getattr(mechanism, table)) and len({entry.name for entry in entries}) < len(entries):
            [(name, _)] = Counter(entry.name for entry in entries).most_common(1)
            raise GeoDesignError(f"Two of the mechanism's {table} are named {name}. Give each its own name.")
    for name, point in mechanism.points.items():
        if abs(point.real) > FARTHEST or abs(point.imag) > FARTHEST:
            raise GeoDesignError(f"{name} is more than {FARTHEST / 1e3:,.0f} km from the origin. Check the units.")
    for link in mechanism.links:
        _check_link(mechanism, link)
    _check_forces(mechanism)


def _check_forces(mechanism: Mechanism) -> None:
    for spring in mechanism.springs:
        _check_held(mechanism, f"Spring or damper {spring.name}", zip(spring.links, spring.points, strict=True))
        if min(spring.stiffness, spring.free_length, spring.damping) < 0:
            raise GeoDesignError(f"{spring.name} has a negative stiffness, length or damping.")
    for load in mechanism.loads:
        _check_held(mechanism, f"Load {load.name}", [(load.link, load.at)])
        if load.table and (len(load.table) < 2 or np.diff([row[0] for row in load.table]).min() <= 0):
            raise GeoDesignError(f"The table of load {load.name} needs two or more rows, by rising angle.")


def _check_transmissions(mechanism: Mechanism) -> None:
    """That what they name is there, and then that they fit."""
    for rack in mechanism.racks:
        _check_pair(mechanism, what := f"Rack {rack.name}", rack.link, rack.on)
        _check_held(mechanism, what, [(rack.link, rack.centre)])
        if not rack.radius > 0:
            raise GeoDesignError(f"{what} needs a pinion whose radius is above zero.")
        _check_pressure_angle(what, rack)
    for gears in mechanism.noncircular:
        _check_pair(mechanism, what := f"Gear pair {gears.name}", *gears.links)
        _check_held(mechanism, what, zip(gears.links, gears.centres, strict=True))
        _check_carrier(mechanism, what, gears)
        _check_pressure_angle(what, gears)
        fits.check_pitch(mechanism, gears)
    for cable in mechanism.cables:
        what, links = f"Cable {cable.name}", (*cable.links, *cable.pulleys)
        _check_held(mechanism, what, zip(links, (*cable.points, *cable.centres), strict=True))
        if len({*links, _check_carrier(mechanism, what, cable)}) < 5:
            raise GeoDesignError(f"{what} needs five different links: two that slide, two pulleys and their frame.")
        fits.check_cable(mechanism, cable)
    for cam in mechanism.cams:
        _check_pair(mechanism, what := f"Cam {cam.name}", cam.link, cam.follower)
        _check_held(mechanism, what, [(cam.link, cam.centre), (cam.follower, cam.point)])
        if cam.roller < 0:
            raise GeoDesignError(f"{what} needs a roller whose radius is above zero, or zero for none.")
        fits.check_cam(mechanism, cam)
    for steered in mechanism.steered:
        _check_held(mechanism, what := f"Steering {steered.name}", [(steered.link, steered.point)])
        others = {GROUND, *(other.link for other in mechanism.steered if other is not steered)}
        for point in mechanism.link[steered.link].points:
            for link in others.intersection(mechanism.holders[point]):
                raise GeoDesignError(f"{what} cannot move {point}, which {link} holds already. Leave {point} free.")


def _check_carrier(mechanism: Mechanism, what: str, wheels: Wheels | NonCircular | Cable) -> str:
    first, second = wheels.centres
    if abs(mechanism.points[first] - mechanism.points[second]) < COINCIDENT:
        raise GeoDesignError(f"{what} needs two separate centres.")
    if (carrier := mechanism.carrier(wheels)) is None:
        raise GeoDesignError(f"{what} needs a link that holds both {first} and {second} at their distance.")
    return carrier


def _check_pressure_angle(what: str, teeth: Gears | Rack | NonCircular) -> None:
    if not 0 <= teeth.pressure_angle < math.pi / 2:
        raise GeoDesignError(
            f"{what} needs a pressure angle from 0° to below 90°, not {math.degrees(teeth.pressure_angle):.4g}°."
        )


def _check_link(mechanism: Mechanism, link: Link) -> None:
    for point in link.points:
        if point not in mechanism.points:
            raise GeoDesignError(f"Link {link.name} holds {point}, which is not a point.")
    if len(set(link.points)) < len(link.points):
        raise GeoDesignError(f"Link {link.name} names a point twice. Name each once.")
    if link.name == GROUND:
        return
    if not link.points:
        raise GeoDesignError(f"Link {link.name} has no points. Give it at least one.")
    if link.mass < 0 or link.inertia < 0:
        raise GeoDesignError(f"Link {link.name} has a negative mass or inertia. Make both zero or more.")
    if len(link.points) > 1:
        first, second = link.points[:2]
        if abs(mechanism.points[first] - mechanism.points[second]) < COINCIDENT:
            raise GeoDesignError(f"Link {link.name} has no length: {first} and {second} coincide. Move one.")


def _check_drives(mechanism: Mechanism) -> None:
    if not mechanism.drives:
        raise GeoDesignError("The mechanism has no drive. Add one to the link that the motor turns.")
    for drive in mechanism.drives:
        _check_pair(mechanism, "The drive", drive.link, drive.on)
        if drive.link == GROUND:
            raise GeoDesignError("The drive cannot turn the ground. Put it on a moving link.")
        if (drive.law == GIVEN) != (drive.profile is not None):
            raise GeoDesignError(f"The drive of {drive.link} needs both a profile and the law {GIVEN!r}, or neither.")
        if drive.law not in LAWS and drive.law != GIVEN:
            raise GeoDesignError(f"There is no motion law {drive.law!r}. Choose from {', '.join(LAWS)}.")
        if not abs(drive.sweep) <= MOST_TURNS * math.tau:
            raise GeoDesignError(f"The drive of {drive.link} sweeps more than the limit of {MOST_TURNS} turns.")
        if drive.duration <= 0:
            raise GeoDesignError(f"The drive of {drive.link} needs a duration above zero.")
        if not (abs(drive.sweep) / drive.duration < FASTEST and drive.duration < LONGEST):
            raise GeoDesignError(f"The drive of {drive.link} is far too fast or too slow. Check its speed and units.")
        if not math.isclose(drive.duration, mechanism.drives[0].duration, rel_tol=CLOSURE):
            raise GeoDesignError(
                f"All drives run over the same time, but {mechanism.drives[0].link} takes "
                f"{mechanism.drives[0].duration:g} s and {drive.link} {drive.duration:g} s. Change a sweep or speed."
            )
        _check_profile(drive)
    if not any(drive.sweep for drive in mechanism.drives):
        raise GeoDesignError("The drive's sweep is zero, so nothing moves. Give it an angle.")


def _check_profile(drive: Drive) -> None:
    if drive.profile is None:
        return
    what, time = f"The profile of the drive of {drive.link}", np.linspace(0, 1, 3)
    values = drive.profile(time)
    if [np.shape(each) for each in values] != [time.shape] * 3 or not np.isfinite(values).all():
        raise GeoDesignError(f"{what} must give the travel and two derivatives, as finite arrays shaped like the time.")
    if abs(values[0][0] * drive.sweep) > REDUNDANT:
        raise GeoDesignError(f"{what} must start at a travel of 0, where the mechanism is drawn.")


def _check_slot(mechanism: Mechanism, slot: Slot) -> None:
    _check_pair(mechanism, f"Slot {slot.name}", slot.link, slot.on)
    _check_held(mechanism, f"Slot {slot.name}", [(slot.link, slot.point)])
    pin, path = mechanism.points[slot.point], slot.path
    if isinstance(path, Line) and not (is_point(path.point) and abs(abs(path.direction) - 1) < REDUNDANT):
        raise GeoDesignError(f"The line of slot {slot.name} needs a finite point, and a direction of length 1.")
    foot = path.foot(pin) if isinstance(path, Line) else complex(path.at(np.asarray(path.nearest(pin)))[0])
    if not abs(foot - pin) <= CLOSURE * mechanism.size:
        raise GeoDesignError(
            f"The pin {slot.point} is drawn {abs(foot - pin) * 1e3:.3g} mm off slot {slot.name}. "
            "Draw the slot through it."
        )


def _check_wheels(mechanism: Mechanism, wheels: Wheels) -> None:
    what = f"{'Gear pair' if isinstance(wheels, Gears) else 'Belt'} {wheels.name}"
    _check_pair(mechanism, what, *wheels.links)
    _check_held(mechanism, what, zip(wheels.links, wheels.centres, strict=True))
    first, second = wheels.centres
    distance = abs(mechanism.points[first] - mechanism.points[second])
    if distance < COINCIDENT or not min(wheels.radii) > 0:
        raise GeoDesignError(f"{what} needs two separate centres and two radii above zero.")
    _check_carrier(mechanism, what, wheels)
    if not isinstance(wheels, Gears):
        if sum(wheels.radii) >= distance:
            raise GeoDesignError(f"The pulleys of belt {wheels.name} overlap. Make them smaller.")
        return
    _check_pressure_angle(what, wheels)
    meshing = abs(wheels.radii[0] - wheels.radii[1]) if wheels.internal else sum(wheels.radii)
    if not math.isclose(meshing, distance, rel_tol=CLOSURE):
        raise GeoDesignError(
            f"{what} meshes at {meshing * 1e3:.6g} mm, but its centres are {distance * 1e3:.6g} mm apart."
        )


def _check_pair(mechanism: Mechanism, what: str, first: str, second: str) -> None:
    for link in (first, second):
        if link not in mechanism.link:
            raise GeoDesignError(f"{what} names {link}, which is not a link.")
    if first == second != GROUND:
        raise GeoDesignError(f"{what} joins {first} to itself. Name two different links.")


def _check_held(mechanism: Mechanism, what: str, places: Iterable[tuple[str, str]]) -> None:
    for link, point in places:
        if link not in mechanism.holders.get(point, ()):
            raise GeoDesignError(f"{what} acts at {point} on {link}, but {point} is not a point of {link}.")
