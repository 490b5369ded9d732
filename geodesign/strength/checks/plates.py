"""A part's stress, fatigue and buckling."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from geodesign.errors import NoSolution
from geodesign.geometry.vectors import Array, Point, as_xy, dot
from geodesign.mechanism.model import GROUND
from geodesign.parts.pieces import Part
from geodesign.strength.findings import Check, Finding, Size, Unchecked
from geodesign.strength.formulas import buckling_load
from geodesign.strength.loads.paths import LoadPaths
from geodesign.strength.loads.structure import LinkMember
from geodesign.strength.plates.elasticity import elastic_plate
from geodesign.strength.plates.stresses import PlateStress, toothless
from geodesign.strength.ratings import CUT_EDGE, Criteria, Material

_SECTIONS = 24
UNDETERMINED = "redundant joints leave the forces undetermined"


def thickness_of(link: str, part: Part, power: float) -> Size:
    heavy = part.kind in ("counterweight", "flywheel")
    return Size("weight_thickness" if heavy else "thickness", link, part.height, power)


def stress_in(paths: LoadPaths, member: LinkMember, criteria: Criteria) -> PlateStress:
    """Raises `NoSolution` with the reason why it cannot be known."""
    part, link, burden = member.piece, member.link, paths.burdens[member]
    if not isinstance(part, Part):
        raise NoSolution("what exists already, or is bought, has no known outline")
    if (material := criteria.materials.get(part.stock.material)) is None:
        raise NoSolution(f"the strength of {part.stock.material} is not known")
    if not (member.fixings if member.parent else link != GROUND or paths.anchors()):
        raise NoSolution("no bolt or pin shows how it is held")
    if not all(np.isfinite(each.force + each.torque + each.couple).all() for each in burden.wrenches):
        raise NoSolution(UNDETERMINED)
    wheel = part.teeth and part.point and part.kind in ("gear", "pulley")
    shape = toothless(part, paths.structure.local(link, part.point)) if wheel else part.shape
    plate = elastic_plate(shape, part.stock.thickness, material.poisson, criteria.corner_radius, criteria.coarseness)
    return PlateStress.of(part, plate, burden, paths.running.omega(link))


def plate_checks(paths: LoadPaths, member: LinkMember, criteria: Criteria) -> Iterator[Finding]:
    link = member.link
    if member.piece.kind == "roller":  # a cam's has its contact and its hole checked
        if not member.piece.cam:
            yield Unchecked(f"the tensioner on {link}", "its load depends on how tight the belt is set")
        return
    if member.piece.kind == "flange":  # it carries only itself
        return
    try:
        stress = stress_in(paths, member, criteria)
    except NoSolution as reason:
        bare = not (member.parent or isinstance(member.piece, Part))
        owner = f" of {link}" * (link != GROUND)
        yield Unchecked(f"the link {link}" if bare else f"the {member.piece.name}{owner}", str(reason))
        return
    part, material = stress.part, criteria.materials[stress.part.stock.material]
    endurance = CUT_EDGE * material.endurance
    greatest, reversing = stress.peaks(endurance, material.ultimate)
    # A link's offsets grow with its thickness. That of a weight on a plate which only carries it hardly does.
    burdened = member.parent is not None
    size = thickness_of(link, part, 1 + stress.bent_share(int(greatest.argmax())) * (1 if burdened else 0.5))
    yield Check.worst(link, part, "stress", greatest, material.yields, "MPa", size)
    yield Check.worst(link, part, "fatigue", reversing, endurance, "MPa", size)
    if link != GROUND and not member.parent:
        pins = [
            at for point in paths.mechanism.link[link].points if member.has(at := paths.structure.local(link, point))
        ]
        struts = [_buckling(paths, member, part, material, *ends) for ends in combinations(dict.fromkeys(pins), 2)]
        yield from sorted(struts, key=lambda check: check.safety)[:1]


def _buckling(paths: LoadPaths, member: LinkMember, part: Part, material: Material, start: Point, end: Point) -> Check:
    """Between two pins, under the greater of the thrusts at the two ends."""
    import shapely

    length, thrusts = abs(end - start), list[Array]()
    along = (end - start) / length
    for pin, inward in ((start, along), (end, -along)):
        pushes = (
            dot(each.force + paths.running.none, inward) * (dot(np.asarray(each.at - pin), inward) < length / _SECTIONS)
            for each in paths.burdens[member].wrenches
        )
        thrusts.append(sum(pushes, paths.running.none))
    polygon, middles = part.shape.polygon(), start + (end - start) * (np.arange(_SECTIONS) + 0.5) / _SECTIONS
    cuts = np.stack([as_xy(middles + side * along * polygon.length) for side in (1j, -1j)], axis=1)
    widths = shapely.length(shapely.intersection(shapely.linestrings(cuts), polygon))
    inertias = np.maximum(widths, part.stock.thickness / 100) * part.height * part.stock.thickness**2 / 12
    capacity, size = buckling_load(material.modulus, inertias, length), thickness_of(member.link, part, 3)
    return Check.worst(member.link, part, "buckling", np.maximum(*thrusts), capacity, "N", size)
