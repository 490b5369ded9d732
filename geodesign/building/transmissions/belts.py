"""Gives a mechanism's belts toothed pulleys and a whole number of teeth."""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from geodesign.building.joints.holes import Joints
from geodesign.building.transmissions.tensioners import LEAST_SLACK, tensioner
from geodesign.building.transmissions.wheel_layers import WheelLayer
from geodesign.errors import NoSolution
from geodesign.geometry.tolerances import BELT_FIT, REDUNDANT
from geodesign.mechanism.model import Belt, carrier_of
from geodesign.parts.catalogue import FINE_PITCHES, USUAL_PITCH
from geodesign.parts.plates import WALL
from geodesign.parts.wheels.gears import FEWEST_TEETH, MOST_TEETH
from geodesign.parts.wheels.pulleys import belt_distance, belt_kind, belt_length, belt_name, pulley_outline

_SIZES = 0.7, 1.25
"""How much smaller or larger than their radii pulleys may be made, where the design leaves the teeth open."""
_CLAMP = 0.6
"""Radians of a pulley that the clamp of an open belt takes up."""


def belt_layer(joints: Joints, belt: Belt, index: int) -> tuple[WheelLayer, Belt]:
    """Also the belt as it is built."""
    if belt.crossed:
        raise NoSolution(f"{belt.name} is crossed, which a toothed belt cannot be in one plane. Use gears.")
    mechanism, layer = joints.motion.mechanism, WheelLayer(index)
    centres, carrier = [mechanism.points[centre] for centre in belt.centres], carrier_of(mechanism, belt)
    distance, turns = abs(centres[1] - centres[0]), joints.motion.steady.turns
    rolled = float(np.ptp(turns[belt.links[0]].angle - turns[carrier].angle + np.zeros(1)))
    wrap = math.pi + 2 * math.asin(abs(belt.radii[0] - belt.radii[1]) / distance)
    endless = rolled * belt.radii[0] / max(belt.radii) > min(wrap, math.pi) - _CLAMP
    settings = joints.settings
    pitches = [settings.belt_pitch] if settings.belt_pitch else FINE_PITCHES
    belt = belt if belt.teeth else _with_teeth(belt, distance, endless and not settings.tensioner, pitches)
    assert belt.teeth is not None
    pitch = math.tau * belt.radii[0] / belt.teeth[0]
    kind = belt_kind(pitch)
    layer.suit_belt(joints, belt.name, kind, belt.links, settings.flanges)
    if settings.flanges and sum(belt.radii) + 2 * (kind.back + layer.lip) + settings.gap > distance:
        raise NoSolution(f"the flanges of {belt.name} would touch. Make its pulleys smaller, or leave the flanges out.")
    for link, centre, at, teeth, radius in zip(belt.links, belt.centres, centres, belt.teeth, belt.radii, strict=True):
        radii = radius - kind.cord - kind.depth, radius + kind.back
        layer.add_wheel(joints, f"pulley of {teeth} teeth", link, centre, pulley_outline(at, teeth, pitch), radii)
        layer.label("pulley", belt.key, teeth)
    length = belt_length(belt.radii, distance)
    misfit, count = _misfit(belt, length, pitch) if endless else "", round(length / pitch)
    tensioned = None
    if settings.tensioner:
        count = math.ceil((length + LEAST_SLACK) / pitch)
        length = count * pitch if endless else length + 2 * LEAST_SLACK
        tensioned = tensioner(joints, layer, belt, kind, length)
    elif misfit and (slack := -length % pitch) <= settings.belt_slack:
        count = math.ceil(length / pitch)
        layer.caution = f"{misfit} As it is, its {slack * 1e3:.1f} mm of slack need a tensioner, which is not made."
    else:
        layer.misfit = misfit
    what = f"{count} teeth" if endless else f"{length * 1e3:.0f} long, clamped to the larger pulley"
    name = belt_name(kind, layer.width, what)
    mass = kind.mass_per_area if settings.belt_mass is None else settings.belt_mass / layer.width
    layer.add_loop(mechanism, belt, name, mass, kind.back, tensioned)
    return layer, belt


def _with_teeth(belt: Belt, distance: float, endless: bool, pitches: Sequence[float]) -> Belt:
    """Of the pulleys that keep the ratio, the nearest in size for which a belt of whole teeth fits."""
    ratio = Fraction(belt.radii[0] / belt.radii[1]).limit_denominator(MOST_TEETH)
    options = [
        replace(belt, radii=(first * pitch / math.tau, second * pitch / math.tau), teeth=(first, second))
        for pitch in pitches
        for times in range(1, MOST_TEETH // max(ratio.numerator, ratio.denominator) + 1)
        for first, second in [(times * ratio.numerator, times * ratio.denominator)]
        if min(first, second) >= max(FEWEST_TEETH, belt_kind(pitch).fewest_teeth)
        and _SIZES[0] <= first * pitch / math.tau / belt.radii[0] <= _SIZES[1]
        and (first + second) * pitch / math.tau + 2 * WALL < distance
    ]
    if not options or abs(ratio * belt.radii[1] / belt.radii[0] - 1) > REDUNDANT:
        pitch = USUAL_PITCH if len(pitches) > 1 else pitches[0]
        fewest = max(FEWEST_TEETH, belt_kind(pitch).fewest_teeth)
        near = " and ".join(str(max(round(math.tau * radius / pitch), fewest)) for radius in belt.radii)
        raise NoSolution(f"{belt.name}: no whole teeth give its ratio at its size. Give it teeth, such as {near}.")

    def merit(option: Belt) -> tuple[bool, float, float]:
        assert option.teeth is not None
        pitch = math.tau * option.radii[0] / option.teeth[0]
        misfit = endless and bool(_misfit(option, belt_length(option.radii, distance), pitch))
        return misfit, round(abs(math.log(option.radii[0] / belt.radii[0])), 9), abs(pitch - USUAL_PITCH)

    return min(options, key=merit)


def _misfit(belt: Belt, length: float, pitch: float) -> str:
    if abs(math.remainder(length, pitch)) <= BELT_FIT:
        return ""
    teeth = math.ceil(length / pitch)
    return (
        f"The belt {belt.name} would have {length / pitch:.2f} teeth. For {teeth}, put {' and '.join(belt.centres)} "
        f"{belt_distance(belt.radii, teeth * pitch) * 1e3:.3f} mm apart."
    )
