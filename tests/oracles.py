"""Expected values, worked out with nothing from the product."""

import json
from collections import defaultdict
from functools import lru_cache
from itertools import combinations
from pathlib import Path

import ezdxf
import ezdxf.path
import numpy as np
import shapely
from shapely import affinity


def cross(a, b):
    return (np.conj(a) * b).imag


def pole(first, second, turn):
    return (second - np.exp(1j * turn) * first) / (1 - np.exp(1j * turn))


def design_equation(first, other, turn, k):
    """The coefficients of G and W1, and the right-hand side."""
    phi, beta = np.exp(1j * turn), np.exp(1j * k * turn)
    return 1 - beta, beta - phi, other - phi * first


def polygon_integrals(ring):
    """Area, first moment and polar moment about the origin, whichever way the ring runs."""
    a, b = np.asarray(ring), np.roll(ring, -1)
    twice = cross(a, b)
    sums = [twice.sum() / 2, (twice * (a + b)).sum() / 6]
    sums.append((twice * (abs(a) ** 2 + (np.conj(a) * b).real + abs(b) ** 2)).sum() / 12)
    return np.sign(sums[0]) * np.array(sums)


def drawing_in(path):
    return _read(path, Path(path).read_bytes())


@lru_cache(maxsize=64)
def _read(path, _content):
    return ezdxf.readfile(path)


def points_along(entity, flatness):
    kind, data = entity.dxftype(), entity.dxf
    if kind not in ("ARC", "CIRCLE"):
        return [
            complex(vertex.x, vertex.y)
            for vertex in ([data.start, data.end] if kind == "LINE" else entity.flattening(flatness))
        ]
    start, size = np.radians(
        [data.start_angle, (data.end_angle - data.start_angle) % 360] if kind == "ARC" else [0, 360]
    )
    angles = np.linspace(start, start + size, int(size / (8 * flatness / data.radius) ** 0.5) + 2)
    return (complex(data.center.x, data.center.y) + data.radius * np.exp(1j * angles)).tolist()


def rings_in(path, flatness=1e-6):
    """The closed contours of a DXF file, in mm and in file order. Fails if one is open."""
    rings, chain, first = [], [], False
    for entity in drawing_in(path).modelspace():
        points = points_along(entity, flatness)
        if first and min(abs(chain[-1] - points[0]), abs(chain[-1] - points[-1])) > 1e-6:
            chain.reverse()  # an arc is stored counter-clockwise, whichever way the contour runs
        first = not chain
        if chain and abs(chain[-1] - points[0]) > 1e-6:
            points.reverse()
        assert not chain or abs(chain[-1] - points[0]) < 1e-6, "the entities do not run end to end"
        chain += points[1:] if chain else points
        if abs(chain[0] - chain[-1]) < 1e-6:
            rings.append(np.array(chain[:-1]))
            chain, first = [], False
    assert not chain, "a contour is open"
    return rings


def shape_of(rings):
    """The last ring is the outline."""
    rings = [np.column_stack([ring.real, ring.imag]) for ring in rings]
    return shapely.Polygon(rings[-1], rings[:-1])


def links_as_cut(folder, flatness=1e-6):
    """Each link's mass, first moment and inertia about its origin, in SI units, from an export's files alone."""
    listing = json.loads((folder / "parts.json").read_text())
    totals = defaultdict(lambda: np.zeros(3, dtype=complex))
    for part in listing["parts"]:
        *holes, outline = (polygon_integrals(ring / 1000) for ring in rings_in(folder / part["file"], flatness))
        totals[part["link"]] += (outline - sum(holes)) * part["thickness"] / 1000 * part["density"] * part["quantity"]
    for piece in listing["hardware"]:
        at = complex(*piece["at"]) / 1000
        totals[piece["link"]] += piece["mass"] * np.array([1, at, abs(at) ** 2]) + [0, 0, piece["inertia"]]
    return {link: (mass.real, moment, inertia.real) for link, (mass, moment, inertia) in totals.items()}


def rr_shares(links, fixed, moving, tip, k, turn, duration=0.25, count=181):
    """Each link's share of the shaking force and moment, the chain moving in the ratio k by a cycloidal law."""
    time = np.linspace(0, 1, count)
    angle = turn * (time - np.sin(2 * np.pi * time) / (2 * np.pi))
    omega = turn / duration * (1 - np.cos(2 * np.pi * time))
    alpha = turn / duration**2 * 2 * np.pi * np.sin(2 * np.pi * time)
    crank = (moving - fixed) * np.exp(1j * angle)
    frames = {
        "link1": (fixed + 0 * crank, 0 * crank, moving - fixed, 1),
        "link2": (fixed + crank, crank * (1j * alpha - omega**2), tip - moving, 1 / k),
    }
    forces, moments = [], []
    for link, (origin, push, axis, rate) in frames.items():
        mass, moment, inertia = links[link]
        moment = moment * axis / abs(axis) * np.exp(1j * rate * angle)
        force = mass * push + moment * (1j * rate * alpha - (rate * omega) ** 2)
        forces.append(-force)
        moments.append(-(cross(origin, force) + cross(moment, push) + inertia * rate * alpha))
    return np.array(forces), np.array(moments)


def residual(shares):
    return np.abs(shares.sum(axis=0)).max() / np.abs(shares).max()


def derivative(values, step):
    """Five-point differences, for all but two samples at each end."""
    return (values[:-4] - 8 * values[1:-3] + 8 * values[3:-1] - values[4:]) / (12 * step)


def shares_as_cut(links, motion):
    """Each link's share of the shaking force and moment, from `links_as_cut` and the motion of the links' frames."""
    forces, moments = [], []
    for name, (origin, angle, omega, alpha) in motion.links.items():
        mass, moment, inertia = links.get(name, (0, 0, 0))
        push, moment = motion.points[motion.mechanism.link[name].points[0]].acceleration, moment * np.exp(1j * angle)
        force = mass * push + moment * (1j * alpha - omega**2)
        forces.append(-force)
        moments.append(-(cross(origin, force) + cross(moment, push) + inertia * alpha))
    return np.array(forces), np.array(moments)


def links_as_typed(mechanism):
    """As `links_as_cut`, from the numbers that a mechanism's links hold."""
    return {
        link.name: (link.mass, link.mass * link.centre, link.inertia + link.mass * abs(link.centre) ** 2)
        for link in mechanism.moving_links
    }


def momenta_and_energies(links, motion):
    """Each link's angular momentum about the origin; and the energy of each link, its weight's included, and spring."""
    mechanism, momenta, energies = motion.mechanism, [], []
    for name, (origin, angle, omega, _) in motion.links.items():
        mass, moment, inertia = links.get(name, (0, 0, 0))
        pace, moment = motion.points[mechanism.link[name].points[0]].velocity, moment * np.exp(1j * angle)
        momenta.append(cross(origin, mass * pace + 1j * omega * moment) + cross(moment, pace) + inertia * omega)
        kinetic = mass * abs(pace) ** 2 / 2 + omega * cross(moment, pace) + inertia * omega**2 / 2
        energies.append(kinetic - (np.conj(mechanism.gravity) * (mass * origin + moment)).real)
    for spring in mechanism.springs:
        first, second = (motion.points[name].position for name in spring.points)
        energies.append(spring.stiffness * (abs(second - first) - spring.free_length) ** 2 / 2)
    return np.array(momenta), np.array(energies)


def solids_in(folder):
    """Each part and each round piece of hardware of an export: its link, name, shape in mm, and heights."""
    listing, solids = json.loads((folder / "parts.json").read_text()), []
    for part in listing["parts"]:
        shape = shape_of(rings_in(folder / part["file"], 2e-3))
        solids.append((part["link"], part["file"], shape, part["z"], part["z"] + part["thickness"] * part["quantity"]))
    for piece in (piece for piece in listing["hardware"] if piece.get("diameter")):
        axis = shapely.Point(piece.get("axis", piece["at"]))
        shape = axis.buffer(piece.get("head", piece["diameter"]) / 2, 48) - axis.buffer(piece.get("bore", 0) / 2, 48)
        solids.append((piece["link"], piece["name"], shape, piece["z"], piece["z"] + piece["height"]))
    return solids


def overlaps(solids, motion):
    """The names of solids of different links that overlap by more than 0.02 mm at some position, and how many pairs
    share a height."""
    fixed = motion.mechanism.frames["ground"]
    frames = {name: (link.origin * 1000, np.exp(1j * link.angle)) for name, link in motion.links.items()}
    frames["ground"] = fixed.origin * 1000 + 0 * motion.time, np.exp(1j * fixed.angle) + 0 * motion.time
    shrunk = [(link, name, shape.buffer(-0.01), low, high) for link, name, shape, low, high in solids]
    found, compared = set(), 0
    for (link, name, shape, low, high), (other, second, moved, low2, high2) in combinations(shrunk, 2):
        if link != other and min(high, high2) - max(low, low2) > 1e-6:
            compared += 1
            turns = frames[other][1] / frames[link][1]
            shifts = (frames[other][0] - frames[link][0]) / frames[link][1]
            shapely.prepare(shape)
            (x, y), radius = moved.envelope.centroid.coords[0], moved.envelope.length / 2
            places = turns * complex(x, y) + shifts
            near = shapely.dwithin(shape, shapely.points(places.real, places.imag), radius)
            for turn, shift in zip(turns[near], shifts[near], strict=True):
                matrix = [turn.real, -turn.imag, turn.imag, turn.real, shift.real, shift.imag]
                if shape.intersects(affinity.affine_transform(moved, matrix)):
                    found.add((name, second))
                    break
    return found, compared
