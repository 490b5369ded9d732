"""What a cam's follower does, measured on the solved motion."""

import math
from typing import NamedTuple

import numpy as np

from geodesign.geometry.tolerances import COINCIDENT
from geodesign.geometry.vectors import Array, cross, dot, rotor
from geodesign.mechanism.elements.cam import Contact
from geodesign.mechanism.equations import stance_of
from geodesign.mechanism.model import GROUND, Cam, Mechanism, Slider
from geodesign.mechanism.motion import Motion
from geodesign.mechanism.reactions import joint_forces
from geodesign.mechanism.state import State


class FollowerMotion(NamedTuple):
    """One entry for each instant."""

    turn: Array
    """Of the cam, against what guides the follower."""
    lift: Array
    """From where it is drawn, away from the cam: along its guide or its arc, or else along the ray from the centre."""
    velocity: Array
    acceleration: Array
    pressure_angle: Array
    """Its size."""
    curvature: Array
    """Of the profile at the contact: positive where it is convex."""
    contact: Array
    pitch: Array
    """The contact and the follower's point, on the cam as drawn."""


def following(cam: Cam, state: State) -> FollowerMotion:
    mechanism, every = state.mechanism, np.zeros(len(state.time))
    contact, frames = Contact.of(mechanism, cam), mechanism.holders[cam.centre]
    slider = next((each for each in mechanism.every(Slider) if cam.follower in (each.link, each.on)), None)
    pivots = [
        (link, mechanism.points[point])
        for point in mechanism.link[cam.follower].points
        for link in mechanism.holders[point]
        if link in frames and link != cam.follower and abs(mechanism.points[point] - contact.drawn) > COINCIDENT
    ]
    if slider:
        frame = slider.on if slider.link == cam.follower else slider.link
    else:
        frame = pivots[0][0] if pivots else next((link for link in frames if link != cam.link), GROUND)
    stance = stance_of(state, [cam.link, cam.follower, frame])
    disc, follower, base = (stance.bodies[link] for link in (cam.link, cam.follower, frame))
    touch, normal, curvature = contact.touch(stance)

    # From here on, as the frame sees it.
    track = state.points[cam.point]
    arm = track.position - base.origin
    velocity = track.velocity - base.velocity - 1j * base.omega * arm
    push = track.acceleration - base.acceleration - (1j * base.alpha - base.omega**2) * arm - 2j * base.omega * velocity
    place, velocity, push = arm / base.rotor + base.drawn + every, velocity / base.rotor, push / base.rotor
    normal, inward = normal / base.rotor + every, every
    if slider:
        heading = acting = rotor(slider.angle) + every
        lift = dot(heading, place - contact.drawn)
    elif pivots:
        pivot, length = pivots[0][1], abs(contact.drawn - pivots[0][1])
        heading, lift = 1j * (place - pivot) / length, length * (follower.angle - base.angle) + every
        acting = heading if cam.face is None else 1j * ((touch - base.origin) / base.rotor + base.drawn - pivot)
    else:
        radius = np.abs(place - contact.centre)
        heading = acting = (place - contact.centre) / radius
        lift, inward = radius - abs(contact.drawn - contact.centre), cross(heading, velocity) ** 2 / radius
    way = math.copysign(1, dot(heading, normal)[0])
    return FollowerMotion(
        disc.angle - base.angle + every,
        way * lift,
        way * dot(heading, velocity),
        way * (dot(heading, push) + inward),
        np.arctan2(np.abs(cross(acting, normal)), np.abs(dot(acting, normal))),
        curvature + every,
        *((point - disc.origin) / disc.rotor + disc.drawn + every for point in (touch, track.position)),
    )


def contact_forces(mechanism: Mechanism, motion: Motion) -> dict[str, Array]:
    """By each cam's name. Below zero the cam would have to pull."""
    guides = joint_forces(mechanism, motion).guides if mechanism.cams else {}
    return {cam.name: guides[cam.key, "force"] for cam in mechanism.cams}
