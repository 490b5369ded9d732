"""The rocking couple and the room of an export's pieces, worked out from its files with nothing from the builder."""

import json

import numpy as np
import shapely

from tests import oracles


def masses_in(folder):
    """Each moving piece's link, mass, first moment in that link's frame, and height, in SI units."""
    listing, found = json.loads((folder / "parts.json").read_text()), []
    for part in listing["parts"]:
        rings = oracles.rings_in(folder / part["file"], 2e-5)
        *holes, outline = (oracles.polygon_integrals(ring / 1000) for ring in rings)
        height = part["thickness"] * part["quantity"] / 1000
        mass, moment, _ = (outline - sum(holes)) * height * part["density"]
        found.append((part["link"], mass.real, moment, part["z"] / 1000 + height / 2))
    for piece in listing["hardware"]:
        found.append(
            (piece["link"], piece["mass"], piece["mass"] * complex(*piece["at"]) / 1000, piece["centre_z"] / 1000)
        )
    return [each for each in found if each[0] != "ground"]


def couple_left(folder, motion):
    """The peak of the couple about the pieces' mean height, over that of the largest piece."""
    masses, couples = masses_in(folder), []
    mean = sum(mass * z for _, mass, _, z in masses) / sum(mass for _, mass, _, _ in masses)
    for link, mass, moment, z in masses:
        _, angle, omega, alpha = motion.links[link]
        push = motion.points[motion.mechanism.link[link].points[0]].acceleration
        couples.append((z - mean) * (mass * push + moment * np.exp(1j * angle) * (1j * alpha - omega**2)))
    return oracles.residual(np.array(couples))


def depth_in(wall, folder, motion):
    """The least distance in mm of any moving part from a polygon's boundary. It is negative if one is outside."""
    listing, least = json.loads((folder / "parts.json").read_text()), np.inf
    for part in (part for part in listing["parts"] if part["link"] != "ground"):
        origin, angle, *_ = motion.links[part["link"]]
        rim = oracles.rings_in(folder / part["file"], 2e-2)[-1]
        places = (np.outer(rim, np.exp(1j * angle)) + origin * 1000).ravel()
        sides = np.where(shapely.contains_xy(wall, places.real, places.imag), 1, -1)
        least = min(least, (sides * shapely.distance(wall.boundary, shapely.points(places.real, places.imag))).min())
    return least
