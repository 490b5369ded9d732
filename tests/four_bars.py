"""A four-bar by the law of cosines, apart from the solver and the search. Lengths are in metres."""

from pathlib import Path

import numpy as np

TASKS = Path(__file__).parent / "cases" / "tasks"


def moved(pins, turns):
    """The places of B, C and E when the crank has turned by `turns`."""
    A, B, C, D, E = (pins[name] for name in "ABCDE")
    coupler, rocker, side = abs(C - B), abs(C - D), np.sign(((C - B) / (D - B)).imag)
    b = A + (B - A) * np.exp(1j * np.asarray(turns))
    span = np.abs(D - b)
    angle = side * np.arccos((span**2 + coupler**2 - rocker**2) / (2 * span * coupler))
    c = b + (D - b) / span * coupler * np.exp(1j * angle)
    return b, c, b + (c - b) * (E - B) / (C - B)


def least_transmission(pins, turns):
    b, c, _ = moved(pins, turns)
    return np.degrees(np.arcsin(np.abs(np.sin(np.angle((c - b) / (c - pins["D"])))).min()))


def passages(design, points):
    """For each point: how near the curve comes, and at which share of the drive's sweep."""
    shares = np.linspace(0, 1, 20_001)
    curve = moved(design.values, shares * design.mechanism.drives[0].sweep)[2]
    steps, to_points = np.diff(curve), np.array(points)[:, None] - curve[:-1]
    gaps = np.abs(to_points - steps * np.clip((to_points / steps).real, 0, 1))
    return gaps.min(axis=1), shares[gaps.argmin(axis=1)]


def random_crank_rocker(random, least=10):
    """With no link over 10 cranks, and a transmission angle of `least` degrees or more."""
    while True:
        ground, coupler, rocker = np.exp(random.uniform(0.1, np.log(10), 3))
        cosines = (coupler**2 + rocker**2 - (ground + np.array([-1, 1])) ** 2) / (2 * coupler * rocker)
        if np.abs(cosines).max() < np.cos(np.radians(least)):
            break
    C = ground - rocker * np.exp(
        1j
        * random.choice([-1, 1])
        * np.arccos(((ground - 1) ** 2 + rocker**2 - coupler**2) / (2 * (ground - 1) * rocker))
    )
    E = 1 + (C - 1) * complex(random.uniform(-1, 2), random.uniform(-1.5, 1.5))
    size = 0.04 * np.exp(1j * random.uniform(0, 7))
    return {name: 0.1j + size * at for name, at in zip("ABCDE", (0, 1, C, ground, E), strict=True)}
