"""Copies of the whole mechanism that move against it: one turned, one mirrored, or both with a second mirror image."""

import cmath
import math
from typing import Any

import numpy as np

from constructions.expressions.syntax import quoted
from constructions.methods.balancing.discs import disc_sheet
from constructions.methods.balancing.draft import Balancing
from constructions.methods.balancing.geared.images import COPIED, LEFT_OUT, Image, own_style
from constructions.methods.balancing.geared.notes import Notes
from constructions.methods.balancing.geared.room import SHAFT
from constructions.methods.balancing.kinds import fixed_pivots
from constructions.methods.balancing.method import Setting, Unsuited
from constructions.methods.balancing.sizing import span_of
from constructions.values import UNUSED
from constructions.wording import literal
from geodesign.geometry.vectors import dot, rotor
from geodesign.mechanism.model import GROUND, Link
from geodesign.mechanism.soundness import MOST_LINKS

COPIES = Setting("copies", "Copies", "four", options=("four", "turned", "mirrored"))
DRIVEN = Setting("driven", "Driven by", "gears", options=("gears", "motors"))
PARTS = Setting("parts", "Their links are", "suited", options=("suited", "cut", "same"))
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
    notes, copies = Notes(draw), draw.given("copies")
    _check(notes)
    drive, mechanism = draw.mechanism.drives[0], draw.mechanism
    pivots = fixed_pivots(mechanism, drive.link)
    geared = draw.given("driven") == "gears" and len(mechanism.drives) == 1 and drive.on == GROUND and bool(pivots)
    pivot = (pivots or mechanism.link[GROUND].points or list(mechanism.holders))[0]
    cut = _is_cut(notes)
    turn, distances = _layout(notes, pivot, copies, geared, _TAILS * cut)
    with draw.step(
        {"four": "Place two mirrors", "turned": "Place the centre", "mirrored": "Place the mirror"}[copies], ""
    ):
        angle = notes.angle("mirror_angle", "Copy: direction", turn)
        ways = [angle, f"{angle} + 90°"][: len(distances)]
        gaps = [notes.length("mirror_distance", f"Mirror {n}: from {pivot}", d) for n, d in enumerate(distances, 1)]
        feet = [f"polar({quoted(pivot)}, {gap}, {way})" for gap, way in zip(gaps, ways, strict=True)]
        style = "hidden" if copies == "turned" else "dashed"
        mirrors = [
            notes.drawn("mirror", f"line({foot}, {way} + 90°)", "", style) for foot, way in zip(feet, ways, strict=True)
        ]
        centre = notes.drawn("S", f"intersection({', '.join(mirrors)})" if mirrors[1:] else feet[0], style="result")
        if copies == "turned":
            mirrors.append(notes.named("mirror", f"line({centre}, {angle})"))
    away = " and ".join(f"{{{gap}}}" for gap in gaps)
    draw.tell(f"{'They are' if copies == 'four' else 'It is'} clear of all that moves, {away} from {literal(pivot)}.")
    images = []
    for number, (title, text, used) in enumerate(_IMAGES[copies], 2):
        with draw.step(title, text):
            images.append(image := Image(notes, number, [mirrors[index] for index in used]))
            image.write(lambda link: _cut_style(notes, link) if cut else _same_style(notes, link))
            if not geared:
                image.drive()
    if geared:
        _gear(
            notes, [(drive.link, pivot), *((each.links[drive.link], each.points[pivot]) for each in images)], distances
        )
    made = draw.old_build is not None
    goal = {"four": "full", "turned": "force"}.get(copies, "none") if geared and made else "none"
    text = "are cut to the mass, centre and inertia of yours" if cut else "are made just as yours are"
    draw.finish(goal, f"The links of the {'copies' if copies == 'four' else 'copy'} {text}.", notes.scaffolding)


def _check(notes: Notes) -> None:
    design = notes.design
    for name, value in design.elements.items():
        if value is not UNUSED and (table := design.graph.nodes[name].key[0]) not in (*COPIED, *LEFT_OUT):
            raise Unsuited(f"it cannot copy the machine's [{table}].")
    if 4 * len(notes.mechanism.links) > MOST_LINKS:
        raise Unsuited(f"with its copies the machine could pass the limit of {MOST_LINKS} links.")


def _layout(notes: Notes, pivot: str, copies: str, geared: bool, spare: float) -> tuple[float, list[float]]:
    """The direction of the first mirror from the pivot, in degrees, and the distance of each."""
    mechanism, origin = notes.mechanism, notes.mechanism.points[pivot]
    spots, posts = notes.room.outline(notes.design.elements.values()) - origin, notes.room.posts - origin
    posts = posts[np.abs(posts) > SHAFT]
    margin, turns = 2 * SHAFT + mechanism.size / 20 + spare, [*range(0, 360, 90), *range(-165, 180, 15)]
    if copies == "mirrored":  # across the strongest force
        strongest = round(math.degrees(cmath.phase(complex((notes.loads.shaking_force**2).sum()))) / 2)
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
            blocked |= bool((np.abs(posts - centre) < radius + SHAFT).any())
        return blocked, sum(found) * (1.2 if turn % 90 else 1)

    best = min(turns, key=cost)
    found = distances(best)
    # Gears of one size on one shaft would be the same wheel, and their two idlers would run into each other.
    return best, [found[0], found[1] + 0.005] if found[1:] == found[:1] else found


def _gear(notes: Notes, cranks: list[tuple[str, str]], distances: list[float]) -> None:
    """Two idlers reverse the turn and cancel each other's momentum. A turned copy needs one."""
    draw, count = notes.draw, 1 if notes.draw.given("copies") == "turned" else 2
    trains = [(0, 1, 0), (0, 2, 1), (2, 3, 0)][: len(cranks) - 1]
    text = (
        "Two idlers between neighbouring cranks turn them opposite ways"
        if count == 2
        else "An idler turns both cranks the same way"
    )
    with draw.step("Gear them together", f"{text}, so that one motor drives all."):
        for first, second, way in trains:
            ratio = min(max(round((distances[way] / _GEAR - 1) / count), 1), 8)
            start, end = (quoted(cranks[index][1]) for index in (first, second))
            parts, train = 2 + 2 * count * ratio, [cranks[first]]
            for index in range(count):
                centre = notes.drawn("V", f"on(segment({start}, {end}), {1 + ratio + 2 * ratio * index}/{parts})", "")
                draw.anchor(centre)
                train.append((draw.fresh("idler"), centre))
                draw.link(train[-1][0], [centre], "", masses="replace", weights="none")
            train.append(cranks[second])
            sizes = [1, *[ratio] * count, 1]
            for index in range(count + 1):
                links, centres = map(list, zip(*train[index : index + 2], strict=True))
                radii = [f"distance({start}, {end})*{size}/{parts}" for size in sizes[index : index + 2]]
                draw.element("gears", draw.fresh("coupling"), links=links, centres=centres, radii=radii)


def _is_cut(notes: Notes) -> bool:
    """Bars and discs can match a link that is a good deal heavier than its bar, and no point mass."""
    if notes.draw.given("parts") != "suited":
        return bool(notes.draw.given("parts") == "cut")

    def matchable(link: Link) -> bool:
        length = 2 * span_of(notes.mechanism, link.name)
        gyration = math.sqrt(link.inertia / link.mass) if link.mass else 0.0
        return link.mass > 0.3 + _BAR * length and (_slides(notes, link.name) or gyration > max(length / 10, 0.03))

    return notes.draw.old_build is None and all(map(matchable, notes.mechanism.moving_links))


def _slides(notes: Notes, link: str) -> bool:
    return any({slider.link, slider.on} == {link, GROUND} for slider in notes.mechanism.sliders)


def _cut_style(notes: Notes, name: str) -> dict[str, Any]:
    """A link's mass counts for nothing at a fixed pivot, nor its inertia if it does not turn."""
    link, pivoted = notes.mechanism.link[name], fixed_pivots(notes.mechanism, name)
    masses = "match moment and mass" if _slides(notes, name) else "match moment and inertia" if pivoted else "match all"
    radius = 0.04 if _slides(notes, name) else min(max(math.sqrt(link.inertia / (link.mass or 1)) / 2.5, 0.02), 0.08)
    style = {"masses": masses, "weight_thickness": disc_sheet(link.mass / 2, radius, least=6)}
    # A crank or rocker whose mass lies between its pins needs no tail, which would only get in the way.
    length, centre = span_of(notes.mechanism, link.name), link.centre
    within = abs(centre.imag) < SHAFT and link.inertia < link.mass * centre.real * (length - centre.real)
    return style | {"reach": "25 mm"} if pivoted and within and len(link.points) == 2 else style


def _same_style(notes: Notes, link: str) -> dict[str, Any]:
    value, style = notes.design.links[link], own_style(notes, link)
    masses = style.get("masses") or (notes.draw.old_build or {}).get("masses", "add")
    carries = value.weighed and masses == "add" and bool(value.typed.mass or value.typed.inertia)
    if notes.draw.old_build is None or value.own or carries:
        return {"shape": "existing", "masses": "add"}
    return style | ({"masses": "replace"} if value.weighed else {})
