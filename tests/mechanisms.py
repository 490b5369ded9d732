"""Small mechanisms for the solver's tests, in metres."""

import cmath
import math

from geodesign.geometry.curves import CircularArc, Spline
from geodesign.geometry.figures import Line
from geodesign.mechanism.model import Belt, Drive, Gears, Link, Mechanism, Rack, Slider, Slot

TURN = math.tau


def build(points, links, drives=None, **more):
    """`links` is like "ground:AD crank:AB". Each moving link has its own mass, off its line."""
    bodies = [
        Link(name, tuple(held), 1 + 0.3 * index, complex(0.03 + 0.01 * index, 0.02), 0.002 * (index + 1))
        for index, (name, held) in enumerate(entry.split(":") for entry in links.split())
    ]
    points = {name: complex(point) for name, point in points.items()}
    return Mechanism(points, tuple(bodies), tuple(drives or [Drive("crank", TURN, 1.0)]), **more)


def apex(first, one, second, two, side=1):
    """By the cosine rule."""
    span = second - first
    return first + cmath.rect(
        one, cmath.phase(span) + side * math.acos((one**2 + abs(span) ** 2 - two**2) / (2 * one * abs(span)))
    )


def four_bar(crank, coupler, rocker, ground, degrees=60, side=1, **more):
    pin = cmath.rect(crank, math.radians(degrees))
    points = {"A": 0, "B": pin, "C": apex(pin, coupler, ground, rocker, side), "D": ground}
    return build(points, "ground:AD crank:AB coupler:BC rocker:DC", **more)


def slider_crank(crank, rod, offset=0.0, degrees=30, **more):
    pin = cmath.rect(crank, math.radians(degrees))
    points = {"O": 0, "A": pin, "B": complex(pin.real + math.sqrt(rod**2 - (offset - pin.imag) ** 2), offset)}
    return build(points, "ground:O crank:OA rod:AB ram:B", sliders=(Slider("guide", "ram", "ground", "B", 0),), **more)


def slider(link, on, point, degrees):
    return Slider(f"{link} on {on}", link, on, point, math.radians(degrees))


CRANK = {"O": 0, "A": 0.03 + 0.04j}
ROCKING = [Drive("crank", 0.8, 0.5, "3-4-5")]

CLOSED_FORM = {
    "RRR": four_bar(0.1, 0.35, 0.25, 0.3),
    "RRP": slider_crank(0.1, 0.3, 0.05),
    "RRP on a turning link": build(
        CRANK | {"P": 0.02 - 0.01j, "B": 0.12 + 0.16j},
        "ground:OP crank:OA rod:PB block:B",
        sliders=(slider("block", "crank", "B", 50),),
    ),
    "RPR with an offset": build(
        CRANK | {"P": -0.2j, "T": 0.2j},
        "ground:OP crank:OA block:A lever:PT",
        sliders=(slider("block", "lever", "A", 70),),
    ),
    "PRP": build(
        CRANK | {"B": 0.1 + 0.2j},
        "ground:O crank:OA block:B ram:B",
        ROCKING,
        sliders=(slider("block", "crank", "B", 60), slider("ram", "ground", "B", 5)),
    ),
    "RPP": build(
        CRANK | {"Y": 0.2},
        "ground:O crank:OA block:A yoke:Y",
        sliders=(slider("block", "yoke", "A", 75), slider("yoke", "ground", "Y", 10)),
    ),
    "pin in a fixed slot": build(
        CRANK | {"B": 0.3}, "ground:O crank:OA rod:AB", slots=(Slot("s", "rod", "ground", "B", Line(0.3, 1)),)
    ),
    "pin in a lever": build(
        CRANK | {"P": 0.03 - 0.2j, "T": 0.2j},
        "ground:OP crank:OA lever:PT",
        slots=(Slot("s", "crank", "lever", "A", Line(CRANK["A"], 1j)),),
    ),
    "pin in a yoke": build(
        CRANK | {"Y": 0.2},
        "ground:O crank:OA yoke:Y",
        sliders=(slider("yoke", "ground", "Y", 0),),
        slots=(Slot("s", "crank", "yoke", "A", Line(CRANK["A"], 1j)),),
    ),
    "three links on a pin": build(
        {"A": 0, "B": 0.05j, "C": 0.25 + 0.2j, "D": 0.3, "E": 0.55 + 0.2j, "F": 0.55},
        "ground:ADF crank:AB coupler:BC rocker:DC rod:CE output:FE",
    ),
    "geared five-bar": build(
        CRANK | {"P": 0.15, "Q": 0.15 + 0.03j, "C": 0.08 + 0.25j},
        "ground:OP crank:OA wheel:PQ left:AC right:QC",
        gears=(Gears("g", ("crank", "wheel"), ("O", "P"), (0.1, 0.05)),),
    ),
    "planet in a ring": build(
        CRANK | {"E": 0.1},
        "ground:O crank:OA planet:AE",
        gears=(Gears("g", ("ground", "planet"), ("O", "A"), (0.075, 0.025), True),),
    ),
    "belts": build(
        CRANK | {"E": 0.1, "P": -0.2},
        "ground:OP crank:OA arm:AE wheel:P",
        belts=(
            Belt("open", ("ground", "arm"), ("O", "A"), (0.02, 0.01)),
            Belt("crossed", ("crank", "wheel"), ("O", "P"), (0.06, 0.03), True),
        ),
    ),
    "two on one frame": build(
        CRANK | {"P": 0.5, "Q": 0.6},
        "ground:OP crank:OA other:PQ",
        [Drive("crank", TURN, 1.0), Drive("other", -2 * TURN, 1.0)],
    ),
    "five-bar with two laws": build(
        CRANK | {"P": 0.15, "Q": 0.15 + 0.03j, "C": 0.08 + 0.25j},
        "ground:OP crank:OA other:PQ left:AC right:QC",
        [Drive("crank", 3.0, 1.0, "cycloidal"), Drive("other", -2.0, 1.0)],
    ),
    "arm with a motor at its elbow": build(
        CRANK | {"E": 0.2},
        "ground:O crank:OA forearm:AE",
        [Drive("crank", 2.0, 1.0, "harmonic"), Drive("forearm", -3.0, 1.0, "harmonic", "crank")],
    ),
}

BY_NEWTON = {
    "triad": build(
        {
            "O": 0,
            "A": 0.02,
            "B": 0.15 + 0.04j,
            "C": 0.23 + 0.11j,
            "D": 0.25 + 0.02j,
            "E": 0.2 + 0.26j,
            "F": 0.33 + 0.15j,
        },
        "ground:OEF crank:OA rod:AB plate:BCD upper:EC lower:FD",
    ),
    "rack": build(
        CRANK | {"R": -0.1j},
        "ground:O crank:OA bar:R",
        ROCKING,
        sliders=(slider("bar", "ground", "R", 20),),
        racks=(Rack("r", "crank", "bar", "O", 0.04, math.radians(20)),),
    ),
    "pin in a round slot of a lever": build(
        CRANK | {"P": -0.2j, "T": 0.2j},
        "ground:OP crank:OA lever:PT",
        slots=(Slot("s", "crank", "lever", "A", CircularArc(0.43 + 0.04j, 0.4, 0, TURN, True)),),
    ),
    "geared coupler": build(
        {"A": 0, "B": 0.05j, "C": 0.25 + 0.2j, "D": 0.25},
        "ground:AD first:AB coupler:BC rocker:DC crank:A",
        [Drive("crank", 6.0, 1.0)],
        gears=(Gears("g", ("crank", "coupler"), ("A", "B"), (0.025, 0.025)),),
    ),
}

ALL = CLOSED_FORM | BY_NEWTON


def in_a_spline(points):
    return build(
        CRANK | {"B": 0.3}, "ground:O crank:OA rod:AB", slots=(Slot("s", "rod", "ground", "B", Spline(points)),)
    )
