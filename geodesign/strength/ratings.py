"""What the catalogue's materials and stock bear, by its names. The values are typical, and not guaranteed."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

MPA = 1e6
GRAVITY = 9.81


class Material(NamedTuple):
    """In Pa."""

    yields: float
    """For what creeps or is brittle, the stress that it bears under a lasting load."""
    ultimate: float
    endurance: float
    """Of a polished bar under a stress that reverses."""
    modulus: float
    poisson: float = 0.3


PINS, BANDS = "pins", "bands"
"""The steels of pins, shafts, keys and rollers, and of steel bands."""
MATERIALS = {
    name: Material(yields * MPA, ultimate * MPA, endurance * MPA, modulus * 1e9, poisson)
    for name, yields, ultimate, endurance, modulus, poisson in (
        ("aluminium", 250, 295, 95, 70, 0.33),  # 6082-T6
        ("steel", 235, 360, 160, 210, 0.3),  # S235
        ("stainless", 205, 520, 200, 200, 0.3),  # 304
        ("brass", 200, 340, 100, 100, 0.34),
        ("acrylic", 10, 61, 10, 3.2, 0.37),
        ("acetal", 65, 65, 25, 2.5, 0.35),
        ("plywood", 25, 40, 10, 8, 0.3),
        (PINS, 355, 470, 210, 210, 0.3),  # S355
        (BANDS, 1100, 1300, 500, 200, 0.3),
    )
}
CUT_EDGE = 0.7
"""The share of the endurance limit that is left at a cut edge."""
HERTZ = 1.7
"""The contact pressure that an unhardened metal bears, over its yield stress."""

BALL_BEARINGS = {
    name: (dynamic * 1e3, static * 1e3)
    for name, dynamic, static in (
        ("623", 0.63, 0.22),
        ("624", 1.3, 0.49),
        ("625", 1.7, 0.67),
        ("626", 2.3, 0.89),
        ("688", 1.25, 0.59),
        ("608", 3.3, 1.4),
        ("6000", 4.6, 2.0),
        ("6001", 5.1, 2.4),
        ("6002", 5.6, 2.8),
        ("6003", 6.0, 3.3),
        ("6004", 9.4, 5.0),
        ("6005", 10.1, 5.8),
        ("6006", 13.2, 8.3),
        ("6007", 15.9, 10.2),
        ("6008", 16.8, 11.5),
        ("6009", 21.0, 14.6),
        ("6010", 21.8, 16.0),
        ("6200", 5.1, 2.3),
        ("6201", 6.8, 3.0),
        ("6202", 7.6, 3.7),
        ("6203", 9.5, 4.7),
        ("6204", 12.8, 6.5),
        ("6205", 14.0, 7.8),
        ("6206", 19.5, 11.2),
        ("6207", 25.7, 15.3),
        ("6208", 29.1, 17.8),
        ("6209", 31.5, 20.4),
        ("6210", 35.0, 23.2),
        ("6300", 7.6, 3.4),
        ("6301", 9.7, 4.1),
        ("6302", 11.4, 5.4),
        ("6303", 13.5, 6.5),
        ("6304", 15.9, 7.8),
        ("6305", 20.6, 11.2),
        ("6306", 26.7, 15.0),
        ("6307", 33.2, 19.0),
        ("6308", 40.7, 24.0),
        ("6309", 52.8, 31.5),
        ("6310", 61.8, 38.0),
    )
}
"""C and C0, in N."""
BUSHES = {"bronze": (14 * MPA, 1.75 * MPA), "ptfe": (140 * MPA, 1.75 * MPA), "nylon": (14 * MPA, 0.1 * MPA)}
"""The pressure, and the pressure times the speed of sliding."""

PROOF_LOADS = {3: 2.92e3, 4: 5.1e3, 5: 8.23e3, 6: 11.6e3, 8: 21.2e3, 10: 33.7e3, 12: 48.9e3, 16: 91e3, 20: 147e3}
"""Of class 8.8 after ISO 898-1, in N, by the thread in mm."""
PRELOAD, FRICTION = 0.7, 0.15
"""The share of its proof load to which a bolt is tightened, and the friction between what it clamps."""
TWO_KEYS = 1.5
"""Times what one bears, since they never share a torque evenly."""

RATED_WIDTH = 0.0254
BELT_TENSIONS = {2: 111.0, 3: 285.0, 5: 454.0, 8: 792.0}
"""The working tension in N at the rated width, by the pitch in mm: GT for 2, and HTD for the others."""

LEWIS = {12: 0.245, 15: 0.289, 20: 0.322, 30: 0.358, 50: 0.408, 100: 0.446, 400: 0.478}
"""The form factor Y at a pressure angle of 20°, by the number of teeth."""


@dataclass(frozen=True)
class Criteria:
    """What a machine is held to."""

    required: float = 2.0
    """The least safety factor."""
    materials: Mapping[str, Material] = field(default_factory=lambda: MATERIALS)
    life: float = 1000 * 3600.0
    """Of ball bearings, in seconds."""
    corner_radius: float = 5e-4
    """That the cutter leaves in an inner corner."""
    springs: Mapping[str, float] = field(default_factory=dict)
    """The force that each spring or damper is rated for, by its name."""
    coarseness: float = 1.0
    """Of the meshes, over the usual. A search uses coarser ones."""
