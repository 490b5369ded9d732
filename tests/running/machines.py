"""Small machines as design files' tables, in mm."""

import math

from constructions import Design, Document

MOTOR = {"curve": [[0, 60], [700, 0]], "inertia": 0.05}


def design(data, **more):
    return Design(Document.of(data | more))


def rotor(mass=0.0, centre=0.0, inertia=0.1, torque=0.0, sweep=360, **link):
    """One link on a pivot at the origin."""
    return {
        "points": {"O": [0, 0], "A": [100, 0]},
        "links": {
            "ground": {"points": ["O"]},
            "crank": {"points": ["O", "A"], "mass": mass, "centre": [centre, 0], "inertia": inertia, **link},
        },
        "loads": {"work": {"link": "crank", "torque": torque}},
        "drive": {"link": "crank", "rpm": 600, "sweep": sweep},
    }


def slider_crank(rod=350.0, angle=60.0, masses=1.0, **drive):
    """A crank of 100 mm, in line with its slider."""
    pin = [100 * math.cos(math.radians(angle)), 100 * math.sin(math.radians(angle))]
    return {
        "points": {"O": [0, 0], "A": pin, "B": [pin[0] + math.sqrt(rod**2 - pin[1] ** 2), 0]},
        "links": {
            "ground": {"points": ["O"]},
            "crank": {"points": ["O", "A"], "mass": masses, "inertia": 0.002 * masses},
            "rod": {"points": ["A", "B"], "mass": 2 * masses, "inertia": 0.02 * masses},
            "ram": {"points": ["B"], "mass": 3 * masses, "inertia": 0.001 * masses},
        },
        "sliders": {"guide": {"link": "ram", "point": "B"}},
        "drive": drive or {"link": "crank", "rpm": 300},
    }


def pushed(stroke=-90, law="cycloidal", **sizes):
    return slider_crank(slider="guide", stroke=stroke, duration=0.5, law=law, **sizes)
