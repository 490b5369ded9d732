"""What is bolted on is held by friction. The bolts' shear is the last defence."""

import math
from collections.abc import Iterator

import numpy as np

from geodesign.geometry.vectors import Point
from geodesign.parts.pieces import Part
from geodesign.strength.findings import Check, Finding, Size, Unchecked
from geodesign.strength.loads.paths import LoadPaths
from geodesign.strength.loads.structure import LinkMember
from geodesign.strength.loads.wrenches import resultant, shared
from geodesign.strength.ratings import FRICTION, PRELOAD, PROOF_LOADS


def bolt_checks(paths: LoadPaths, member: LinkMember) -> Iterator[Finding]:
    if not (member.bolts and member.parent):
        return
    link, piece, parent, none = member.link, member.piece, member.parent, paths.running.none
    thread = min(bolt.thread for bolt in member.bolts)
    if (proof := PROOF_LOADS.get(round(thread * 1e3))) is None:
        yield Unchecked(f"the bolts of the {piece.name} of {link}", "their proof load is not known")
        return
    held = [paths.burdens[member].bores[index] for at in member.fixings if (index := member.bore(at)) is not None]
    count, size = len(held), Size("bolt", link, thread, 2)
    sideways = np.max([np.abs(each.force + none) for each in held], axis=0)
    yield Check.worst(link, piece, "grip", count * sideways, count * PRELOAD * proof * FRICTION, "N", size)
    yield Check.worst(link, piece, "bolt shear", sideways, proof / math.sqrt(3), "N", size)
    # A high centre of mass tips it over the nearest edge of what it stands on.
    face = parent.z + math.copysign(parent.piece.height / 2, member.z - parent.z)
    tipping = shared(resultant(held, member.fixings[0]).raised(member.z - face), member.fixings)
    touching = abs(member.z - face) < piece.height / 2 + thread / 100
    lever = max(min(_margin(each, at) for each in (member, parent) for at in member.fixings) * touching, thread)
    pull = np.max([np.abs(each.lift + none) + np.abs(each.couple) / lever for each in tipping], axis=0)
    yield Check.worst(link, piece, "bolt tension", pull, PRELOAD * proof, "N", size)


def _margin(member: LinkMember, at: Point) -> float:
    import shapely

    if not isinstance(member.piece, Part):
        return math.inf
    return float(member.piece.shape.polygon().exterior.distance(shapely.Point(at.real, at.imag)))
