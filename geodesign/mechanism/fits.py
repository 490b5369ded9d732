"""Refuses cams, cables and non-circular gears that do not fit together as they are drawn."""

import math

import numpy as np

from geodesign.errors import GeoDesignError
from geodesign.geometry.roots import root_between
from geodesign.geometry.tolerances import CLOSURE, PITCH_CLOSES, REDUNDANT
from geodesign.geometry.vectors import cross, rotor
from geodesign.mechanism.cables import run_of, sides_of
from geodesign.mechanism.contacts import Contact
from geodesign.mechanism.model import Cable, Cam, Mechanism, NonCircular
from geodesign.mechanism.rolling import pitch_pair
from geodesign.mechanism.solver.constraints import drawn_stance

_ROUND = np.linspace(0, math.tau, 360, endpoint=False)


def check_cam(mechanism: Mechanism, cam: Cam) -> None:
    contact = Contact.of(mechanism, cam)
    if not (cam.profile.closed and contact.compass.sound):
        if cam.face is not None:
            raise GeoDesignError(f"A flat face cannot follow cam {cam.name}, which is not convex. Use a roller.")
        raise GeoDesignError(
            f"{cam.point} cannot follow cam {cam.name}: its path must go once round {cam.centre} without turning back. "
            f"Put {cam.centre} inside the profile, and use a roller that is smaller than its hollows."
        )
    gap = float(contact.rows(drawn_stance(mechanism, ()))[0].gap[0])
    if not abs(gap) <= CLOSURE * mechanism.size:
        raise GeoDesignError(
            f"The follower {cam.follower} is drawn {abs(gap) * 1e3:.3g} mm {'off' if gap > 0 else 'into'} cam "
            f"{cam.name}. Draw it touching the profile."
        )


def check_cable(mechanism: Mechanism, cable: Cable) -> None:
    first, second = (mechanism.points[centre] for centre in cable.centres)
    if not 0 < 2 * cable.radius < abs(second - first):
        raise GeoDesignError(f"The pulleys of cable {cable.name} need a radius above zero, and must not overlap.")
    along, carrier, line = run_of(mechanism, cable), mechanism.carrier(cable), "–".join(cable.centres)
    for link in cable.links:
        guides = (slider for slider in mechanism.sliders if {slider.link, slider.on} == {link, carrier})
        if not any(abs(cross(along, rotor(slider.angle))) < REDUNDANT for slider in guides):
            raise GeoDesignError(f"Cable {cable.name} needs {link} to slide on {carrier}, parallel to {line}.")
    if sum(sides_of(mechanism, cable)):
        raise GeoDesignError(
            f"{' and '.join(cable.points)} are on the same strand of cable {cable.name}. "
            f"Put one on each side of {line}."
        )


def check_pitch(mechanism: Mechanism, gears: NonCircular) -> None:
    pair, (first, second) = pitch_pair(mechanism, gears), gears.centres
    if not (gears.pitch.closed and pair.compass.sound):
        raise GeoDesignError(f"The pitch curve of {gears.name} must go once round {first} without turning back.")
    radii = pair.radius(_ROUND)[0]
    if not radii.max() < pair.distance:
        raise GeoDesignError(f"The pitch curve of {gears.name} would sweep over {second}. Move {second} further away.")
    if np.abs(pair.radius(_ROUND + math.tau / pair.mean_ratio)[0] - radii).max() > PITCH_CLOSES * pair.distance:
        closing = root_between(
            lambda distance: float((radii / (distance - radii)).mean()) - 1, 1.0001 * radii.max(), 2.1 * radii.max()
        )
        raise GeoDesignError(
            f"The second wheel of {gears.name} would not close: it makes {pair.mean_ratio:.6g} turns for one of the "
            f"first. For one turn each, put {first} and {second} {closing * 1e3:.7g} mm apart."
        )
