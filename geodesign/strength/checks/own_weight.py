"""Discs and ballast weigh on their shaft whichever way the machine stands, also if the design has no gravity."""

import math
from collections.abc import Iterator

from geodesign.strength.checks.axles import core_of
from geodesign.strength.findings import Check, Size
from geodesign.strength.loads.structure import Axle, LinkMember, Structure
from geodesign.strength.ratings import GRAVITY, PINS, Criteria


def keyed_weights(axle: Axle) -> list[LinkMember]:
    """Those that only the shaft holds."""
    return [each for each in axle.members if each.piece.kind == "counterweight" and len(each.bores) == 1]


def own_weight_checks(structure: Structure, axle: Axle, criteria: Criteria) -> Iterator[Check]:
    """The bending at the last support, with gravity in the worst direction. It reverses as the shaft turns."""
    shaft, link = axle.piece, axle.links[0]
    supports = [member.z for member in structure.supports(axle) if member in axle.members]
    if not (shaft and supports and (weights := keyed_weights(axle))):
        return
    at, moments = structure.mechanism.frames[link].local(axle.at), []
    for way, end in ((1, max(supports)), (-1, min(supports))):
        beyond = [each for each in weights if way * (each.z - end) > 0]
        across = sum(each.piece.body.moment_about(at) for each in beyond)
        moments.append(math.hypot(abs(across), sum(each.piece.body.mass * (each.z - end) for each in beyond)))
    stress = GRAVITY * max(moments) / (math.pi * core_of(shaft) ** 3 / 32)
    size = Size("pin", axle.joint, shaft.diameter, 3)
    yield Check(link, shaft, "own weight", stress, criteria.materials[PINS].endurance, "MPa", size, where=axle.joint)
