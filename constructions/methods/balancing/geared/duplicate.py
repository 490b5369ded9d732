"""Copies of the whole mechanism that move against it: one turned, one mirrored, or both with a second mirror image."""

import cmath
import math
from itertools import pairwise

import numpy as np

from constructions.document.entries import StyleEntry
from constructions.methods.balancing.discs import disc_sheet
from constructions.methods.balancing.geared.mirror_copy import COPIED, LEFT_OUT, MirrorCopy
from constructions.methods.balancing.geared.room import SHAFT, Room
from constructions.methods.balancing.recipe import Balancing, Unsuited
from constructions.methods.balancing.recognising import fixed_pivots, needs_shaking
from constructions.methods.balancing.settings import Setting
from constructions.methods.balancing.sizing import span_of
from constructions.notation import Ref, deg, link_named, mm, number, point_named, rules
from constructions.values import UNUSED, Assembly
from constructions.wording import literal
from geodesign.geometry.vectors import Point, dot, rotor
from geodesign.mechanism.model import GROUND, Link
from geodesign.mechanism.validation import MOST_LINKS

COPIES = Setting("copies", "Copies", "four", options=("four", "turned", "mirrored"))
DRIVEN = Setting("driven", "Driven by", "gears", options=("gears", "motors"))
PARTS = Setting("parts", "Their links are", "suited", options=("suited", "cut", "same"))
UNCUT: tuple[dict[str, float | str], ...] = ({"parts": "same"},)
"""For a crank whose copy, with its gear and its shaft, has more inertia than it should have in all."""
_GEAR = 0.025
"""About the radius of the gears on the cranks. The copies' count towards their inertia, so they are kept small."""
_TAILS = 0.1
"""The room that the discs of a cut link take beyond its pins."""
_BAR = 0.6
"""Generously, the kilograms in a metre of cut bar."""
_IMAGES: dict[str, list[tuple[str, str, tuple[int, ...]]]] = {
    "turned": [
        (
            "Turn a copy by 180°",
            "Each of its masses moves against its original. That cancels the force, and doubles the couple.",
            (0, 1),
        )
    ],
    "mirrored": [
        (
            "Mirror it",
            "The image cancels the force across the mirror, and the moment about any point on it. The force along "
            "the mirror is doubled.",
            (0,),
        )
    ],
    "four": [
        (
            "Mirror it",
            "The image cancels the force across the first mirror, and the moment about any point on it.",
            (0,),
        ),
        ("Mirror it the other way", "This image moves against the first one, and so cancels its force.", (1,)),
        ("Mirror it twice", "That is a copy turned by 180°. The four together have no force and no moment.", (0, 1)),
    ],
}
"""The title and text of each copy's step, and the mirrors that make it."""


def duplicate(draw: Balancing) -> None:
    needs_shaking(draw)
    copies = draw.chosen("copies")
    _check(draw)
    drive, mechanism = draw.mechanism.drives[0], draw.mechanism
    pivots = fixed_pivots(mechanism, drive.link)
    geared = (
        draw.chosen("driven") == "gears"
        and len(mechanism.drives) == 1
        and drive.TURNS
        and drive.on == GROUND
        and bool(pivots)
    )
    pivot = (pivots or mechanism.link[GROUND].points or list(mechanism.holders))[0]
    cut = _is_cut(draw)
    turn, distances = _layout(draw, pivot, copies, geared, _TAILS * cut)
    with draw.step({"four": "Place two mirrors", "turned": "Place the centre", "mirrored": "Place the mirror"}[copies]):
        angle = draw.free_angle("mirror_angle", turn, "Copy: direction")
        ways = [angle, angle + deg(90)][: len(distances)]
        gaps = [draw.free_length("mirror_distance", d, f"Mirror {n}: from {pivot}") for n, d in enumerate(distances, 1)]
        feet = [rules.polar(point_named(pivot), gap, way) for gap, way in zip(gaps, ways, strict=True)]
        mirrors = [
            draw.scaffold("mirror", rules.line(foot, way + deg(90)), style="hidden" if copies == "turned" else "dashed")
            for foot, way in zip(feet, ways, strict=True)
        ]
        S = draw.scaffold("S", rules.intersection(mirrors[0], mirrors[1]) if mirrors[1:] else feet[0], None, "result")
        if copies == "turned":
            mirrors.append(draw.define("mirror", rules.line(S, angle)))
    away = " and ".join(map(str, gaps))
    subject = {"four": f"They cross in {S.name}, and are", "turned": f"{S.name} is"}.get(
        copies, f"It runs through {S.name},"
    )
    draw.tell(f"{subject} clear of all that moves, {away} from {literal(pivot)}.")
    cranks = [(link_named(drive.link), point_named(pivot))]
    for index, (title, text, used) in enumerate(_IMAGES[copies], 2):
        with draw.step(title, text):
            copy = MirrorCopy(draw, index, [mirrors[each] for each in used])
            for link in mechanism.moving_links:
                (_cut_to_match if cut else _make_alike)(draw, link, copy.links[link.name])
            if geared:
                cranks.append((copy.links[drive.link], copy.points[pivot]))
            else:
                copy.drive()
    if geared:
        _gear(draw, cranks, distances)
    made = draw.old_build is not None
    goal = {"four": "full", "turned": "force"}.get(copies, "none") if geared and made else "none"
    text = "are cut to the mass, centre and inertia of yours" if cut else "are made just as yours are"
    draw.finish(goal, f"The links of the {'copies' if copies == 'four' else 'copy'} {text}.")


def _check(draw: Balancing) -> None:
    design = draw.start
    for name, value in design.elements.items():
        if value is not UNUSED and (table := design.graph.nodes[name].key[0]) not in (*COPIED, *LEFT_OUT):
            raise Unsuited(f"it cannot copy the machine's [{table}].")
    if 4 * len(draw.mechanism.links) > MOST_LINKS:
        raise Unsuited(f"with its copies the machine could pass the limit of {MOST_LINKS} links.")


def _layout(draw: Balancing, pivot: str, copies: str, geared: bool, spare: float) -> tuple[float, list[float]]:
    """The direction of the first mirror from the pivot, in degrees, and the distance of each."""
    mechanism, origin, room = draw.mechanism, draw.mechanism.points[pivot], Room(draw.mechanism)
    spots, pivots = room.outline(draw.start.elements.values()) - origin, room.pivots - origin
    pivots = pivots[np.abs(pivots) > SHAFT]
    margin, turns = 2 * SHAFT + mechanism.size / 20 + spare, [*range(0, 360, 90), *range(-165, 180, 15)]
    if copies == "mirrored":  # across the strongest force
        strongest = round(math.degrees(cmath.phase(complex((draw.loads.shaking_force**2).sum()))) / 2)
        turns = [strongest, strongest + 180]

    def distances(turn: float) -> list[float]:
        ways = [rotor(math.radians(turn + 90 * index)) for index in range(2 if copies == "four" else 1)]
        return [max(math.ceil((float(dot(way, spots).max()) + margin) * 200) / 200, 3 * _GEAR) for way in ways]

    def cost(turn: float) -> tuple[bool, float]:
        """An idler must not lie over another shaft."""
        found, blocked = distances(turn), False
        for index, distance in enumerate(found if geared else ()):
            radius = (distance - _GEAR) / (1 if copies == "turned" else 2)
            centre = (_GEAR + radius) * rotor(math.radians(turn + 90 * index))
            blocked |= bool((np.abs(pivots - centre) < radius + SHAFT).any())
        return blocked, sum(found) * (1.2 if turn % 90 else 1)

    best = min(turns, key=cost)
    found = distances(best)
    # Gears of one size on one shaft would be the same wheel, and their two idlers would run into each other.
    return best, [found[0], found[1] + 0.005] if found[1:] == found[:1] else found


def _gear(draw: Balancing, cranks: list[tuple[Ref[Assembly], Ref[Point]]], distances: list[float]) -> None:
    """Two idlers reverse the turn and cancel each other's momentum. A turned copy needs one."""
    count = 1 if draw.chosen("copies") == "turned" else 2
    trains = [(0, 1, 0), (0, 2, 1), (2, 3, 0)][: len(cranks) - 1]
    text = (
        "Two idlers between neighbouring cranks turn them opposite ways"
        if count == 2
        else "An idler turns both cranks the same way"
    )
    with draw.step("Gear them together", f"{text}, so that one motor drives all."):
        for first, second, way in trains:
            ratio = min(max(round((distances[way] / _GEAR - 1) / count), 1), 8)
            start, end = cranks[first][1], cranks[second][1]
            parts, train = 2 + 2 * count * ratio, [cranks[first]]
            for index in range(count):
                fraction = number(1 + ratio + 2 * ratio * index) / parts
                centre = draw.let("V", rules.on(rules.segment(start, end), fraction), "")
                draw.anchor(centre)
                train.append((draw.add_link("idler", [centre], "", masses="replace", weights="none"), centre))
            train.append(cranks[second])
            radii = [rules.distance(start, end) * size / parts for size in (1, *[ratio] * count, 1)]
            for ((driver, here), (driven, there)), pair in zip(pairwise(train), pairwise(radii), strict=True):
                draw.add_gears("coupling", links=[driver, driven], centres=[here, there], radii=pair)


def _is_cut(draw: Balancing) -> bool:
    """Bars and discs can match a link that is a good deal heavier than its bar, and no point mass."""
    if draw.chosen("parts") != "suited":
        return draw.chosen("parts") == "cut"

    def matchable(link: Link) -> bool:
        length = 2 * span_of(draw.mechanism, link.name)
        gyration = math.sqrt(link.inertia / link.mass) if link.mass else 0.0
        return link.mass > 0.3 + _BAR * length and (_slides(draw, link.name) or gyration > max(length / 10, 0.03))

    return draw.old_build is None and all(map(matchable, draw.mechanism.moving_links))


def _slides(draw: Balancing, link: str) -> bool:
    return any({slider.link, slider.on} == {link, GROUND} for slider in draw.mechanism.sliders)


def _cut_to_match(draw: Balancing, link: Link, copy: Ref[Assembly]) -> None:
    """A link's mass counts for nothing at a fixed pivot, nor its inertia if it does not turn."""
    pivoted, slides = fixed_pivots(draw.mechanism, link.name), _slides(draw, link.name)
    masses = "match moment and mass" if slides else "match moment and inertia" if pivoted else "match all"
    radius = 0.04 if slides else min(max(math.sqrt(link.inertia / (link.mass or 1)) / 2.5, 0.02), 0.08)
    draw.style(copy, masses=masses, weight_thickness=disc_sheet(link.mass / 2, radius, least=6))
    # A crank or rocker whose mass lies between its pins needs no tail, which would only get in the way.
    length, centre = span_of(draw.mechanism, link.name), link.centre
    within = abs(centre.imag) < SHAFT and link.inertia < link.mass * centre.real * (length - centre.real)
    if pivoted and within and len(link.points) == 2:
        draw.style(copy, reach=mm(25))


def _make_alike(draw: Balancing, link: Link, copy: Ref[Assembly]) -> None:
    value, entry = draw.start.links[link.name], draw.start.document.links[link.name]
    masses = entry.masses or (draw.old_build or {}).get("masses", "add")
    carries = value.weighed and masses == "add" and bool(value.typed.mass or value.typed.inertia)
    if draw.old_build is None or value.own or carries:
        draw.style(copy, shape="existing", masses="add")
        return
    draw.style(copy, **entry.model_dump(include=set(StyleEntry.model_fields)))
    if value.weighed:
        draw.style(copy, masses="replace")
