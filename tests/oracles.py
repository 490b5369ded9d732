"""Expected values, worked out with nothing from the product."""

import json
from collections import defaultdict

import ezdxf
import ezdxf.path
import numpy as np
import shapely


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


def rings_in(path):
    """The closed contours of a DXF file, in mm and in file order. Fails if one is open."""
    rings, chain = [], []
    for entity in ezdxf.readfile(path).modelspace():
        vertices = [entity.dxf.start, entity.dxf.end] if entity.dxftype() == "LINE" else entity.flattening(1e-6)
        points = [complex(vertex.x, vertex.y) for vertex in vertices]
        if chain and abs(chain[-1] - points[0]) > 1e-6:
            points.reverse()
        assert not chain or abs(chain[-1] - points[0]) < 1e-6, "the entities do not run end to end"
        chain += points[1:] if chain else points
        if abs(chain[0] - chain[-1]) < 1e-6:
            rings.append(np.array(chain[:-1]))
            chain = []
    assert not chain, "a contour is open"
    return rings


def shape_of(rings):
    """The last ring is the outline."""
    rings = [np.column_stack([ring.real, ring.imag]) for ring in rings]
    return shapely.Polygon(rings[-1], rings[:-1])


def links_as_cut(folder):
    """Each link's mass, first moment and inertia about its origin, in SI units, from an export's files alone."""
    listing = json.loads((folder / "parts.json").read_text())
    totals = defaultdict(lambda: np.zeros(3, dtype=complex))
    for part in listing["parts"]:
        *holes, outline = (polygon_integrals(ring / 1000) for ring in rings_in(folder / part["file"]))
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
