"""Pins and shafts as beams, and the holes, flats, keys and bearings that they press on."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from geodesign.geometry.tolerances import TOUCHING
from geodesign.geometry.vectors import Array, dot
from geodesign.parts.catalogue import key_for
from geodesign.parts.outlines.standard import KEY_SIDES
from geodesign.parts.pieces import Hardware, Part
from geodesign.strength.checks.plates import thickness_of
from geodesign.strength.findings import Check, Finding, Size, Unchecked
from geodesign.strength.formulas import bearing_life, bearing_load, hole_pressure, reversing
from geodesign.strength.loads.paths import Bearer, LoadPaths
from geodesign.strength.loads.structure import Axle, LinkMember, overlap
from geodesign.strength.loads.wrenches import MemberWrench, resultant
from geodesign.strength.ratings import BALL_BEARINGS, BUSHES, PINS, TWO_KEYS, Criteria

_FLATS = {"flat": 1, "two flats": 2}
_FLAT_DEPTH = 1 / 16
"""Over the diameter."""
_FIBRES = np.exp(1j * math.tau * np.arange(24) / 24)


def axle_checks(paths: LoadPaths, axle: Axle, criteria: Criteria) -> Iterator[Finding]:
    if (piece := axle.piece) is None:
        yield Unchecked(f"the pin at {axle.joint}", "a pin that exists already, or is not listed, has no known size")
        return
    bearers = paths.bearers[axle]
    yield from _beam(paths, axle, piece, bearers, criteria)
    for member, wrench in bearers:
        yield from _seat(paths, axle, piece, member, wrench, criteria)
        if member.link == axle.links[0] and piece.drive_bore and member.piece.kind != "roller":
            yield from _driver(paths, axle, piece, member, np.abs(wrench.torque + paths.running.none), criteria)


def _beam(
    paths: LoadPaths, axle: Axle, pin: Hardware, bearers: Sequence[Bearer], criteria: Criteria
) -> Iterator[Check]:
    """Each member acts at its middle. A drive's torque comes in below them all."""
    owner, steel, none = axle.links[0], criteria.materials[PINS], paths.running.none
    bearers = sorted(bearers, key=lambda bearer: -bearer.member.z)
    sections = []
    for index, (member, _) in enumerate(bearers):
        above = bearers[: index + 1]
        torque = sum((wrench.torque for each, wrench in above if each.link == owner), none)
        for z in (member.z, *(below.member.z for below in bearers[index + 1 : index + 2])):
            whole = resultant((wrench.raised(each.z - z) for each, wrench in above), axle.at)
            sections.append((whole.force + none, (whole.couple + none) / paths.running.axes(owner), torque + 0j))
    shear, moment, torque = np.array(sections).transpose(1, 2, 0)
    core = core_of(pin)
    modulus = math.pi * core**3 / 32
    moment, torque = moment / modulus, torque.real / (2 * modulus)
    size, where = Size("pin", axle.joint, pin.diameter, 3), axle.joint
    stress = np.sqrt(np.abs(moment) ** 2 + 3 * torque**2).max(axis=1)
    yield Check.worst(owner, pin, "bending", stress, steel.yields, "MPa", size, where)
    fibres = dot(moment[..., None], _FIBRES)
    tensor = np.stack([fibres, 0 * fibres, torque[..., None] + 0 * fibres], axis=-2)
    fatigue = reversing(tensor, steel.endurance, steel.ultimate).max(axis=(1, 2))
    yield Check.worst(owner, pin, "pin fatigue", fatigue, steel.endurance, "MPa", size, where)
    across = np.abs(shear).max(axis=1) * 4 / 3 / (math.pi * core**2 / 4)
    yield Check.worst(owner, pin, "shear", across, steel.yields / math.sqrt(3), "MPa", size._replace(power=2), where)


def core_of(pin: Hardware) -> float:
    """The diameter of the largest circle within its flats or under its key."""
    if keys := len(KEY_SIDES.get(pin.drive_bore, ())):
        _, height, in_hub = key_for(pin.diameter)
        return pin.diameter - keys * (height - in_hub)
    return pin.diameter * (1 - _FLAT_DEPTH * _FLATS.get(pin.drive_bore, 0))


def _fitted(paths: LoadPaths, axle: Axle, member: LinkMember) -> list[Hardware]:
    """The bearings or bushes in the member's hole."""
    at = paths.mechanism.frames[member.link].local(axle.at)
    coaxial = paths.structure.hardware(member.link, at, "bearing", "bush")
    return [piece for piece in coaxial if overlap(piece, member.piece) > TOUCHING]


def _softer(member: LinkMember, criteria: Criteria) -> float:
    """The yield stress of the member or of its pin. What is not known of the member is told where it is checked."""
    steel = criteria.materials[PINS]
    own = criteria.materials.get(member.piece.stock.material, steel) if isinstance(member.piece, Part) else steel
    return min(own.yields, steel.yields)


def _seat(
    paths: LoadPaths, axle: Axle, pin: Hardware, member: LinkMember, wrench: MemberWrench, criteria: Criteria
) -> Iterator[Finding]:
    link, running, joint = member.link, paths.running, axle.joint
    force, couple = np.abs(wrench.force + running.none), np.abs(wrench.couple + running.none)
    speed = np.abs(running.omega(link) - running.omega(axle.links[0]))
    size = Size("pin", joint, pin.diameter, 1)
    pressure = partial(hole_pressure, force, couple)
    fitted = _fitted(paths, axle, member)
    if member.piece.kind != "mass":
        length = member.piece.height
        demands = pressure(fitted[0].diameter if fitted else pin.diameter, length)
        if isinstance(member.piece, Part):
            size = thickness_of(link, member.piece, 1.5 if couple.max() > force.max() * length / 3 else 1)
        yield Check.worst(link, member.piece, "hole pressure", demands, _softer(member, criteria), "MPa", size, joint)
    if not fitted:
        if link != axle.links[0] or member.piece.kind == "roller":
            yield Unchecked(
                f"the joint {joint}", "the wear of a pin that runs without a bush or a bearing has no rating"
            )
        return
    first, size = fitted[0], Size("bearing", joint, pin.diameter, 1)
    if first.kind == "bush" and first.designation in BUSHES:
        length, (most, most_pv) = sum(bush.height for bush in fitted), BUSHES[first.designation]
        yield Check.worst(link, first, "bush pressure", pressure(pin.diameter, length), most, "MPa", size, joint)
        heat = float(np.mean(force * speed)) / (2 * length)
        thicker = Size("thickness", link, length, 1)
        yield Check(link, first, "bush pv", heat, most_pv, "MPa·m/s", thicker, int((force * speed).argmax()), joint)
    elif first.kind == "bearing" and first.designation in BALL_BEARINGS:
        dynamic, static = BALL_BEARINGS[first.designation]
        load = bearing_load(force, couple, first.bore, first.diameter) / len(fitted)
        yield (worst := Check.worst(link, first, "bearing load", load, static, "N", size._replace(power=1.5), joint))
        life, size = bearing_life(dynamic, load[1:], speed[1:]), size._replace(power=3.5)
        yield Check(link, first, "bearing life", criteria.life, life, "h", size, worst.position, joint)
    else:
        yield Unchecked(f"the {first.kind} at {joint}", "its rating is not known")


def _driver(
    paths: LoadPaths, axle: Axle, pin: Hardware, member: LinkMember, torque: Array, criteria: Criteria
) -> Iterator[Check]:
    """The flat or the key by which a torque passes between a shaft and a member."""
    link, joint, diameter = member.link, axle.joint, pin.diameter
    if not (length := member.piece.height):
        return
    size, capacity = Size("pin", joint, diameter, 2), _softer(member, criteria)
    if flats := _FLATS.get(pin.drive_bore):
        # The pressure rises from the middle of a flat to one of its edges.
        width = 2 * diameter * math.sqrt(_FLAT_DEPTH * (1 - _FLAT_DEPTH))
        demands = 12 * torque / (flats * length * width**2)
        yield Check.worst(link, member.piece, "flat pressure", demands, capacity, "MPa", size, joint)
        return
    width, height, in_hub = key_for(diameter)
    keys = TWO_KEYS if pin.drive_bore == "two keys" else 1.0
    force, shears = 2 * torque / diameter / keys, criteria.materials[PINS].yields / math.sqrt(3)
    demands = force / (length * min(in_hub, height / 2))
    yield Check.worst(link, member.piece, "key pressure", demands, capacity, "MPa", size, joint)
    yield Check.worst(link, member.piece, "key shear", force / (length * width), shears, "MPa", size, joint)
