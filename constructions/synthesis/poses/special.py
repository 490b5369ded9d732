"""Poses that no four-bar meets: those about one pole, and pure translations along a line or far round a circle."""

import cmath
from collections.abc import Iterator
from itertools import islice, pairwise

import numpy as np

from constructions.design import drafted
from constructions.methods.chains.pole import pole
from constructions.methods.cognates import estimated_link
from constructions.notation import listed, mm, require, rules, summed
from constructions.synthesis.candidate import TOOL, Candidate
from constructions.synthesis.poses.drafts import belted_links, in_mm, linkage, placed
from constructions.synthesis.search import Search
from geodesign.geometry.tolerances import POSE_MET
from geodesign.geometry.vectors import Point, cross, dot
from geodesign.synthesis.guidance.dyads import BodyPoses, circle_centres, stands
from geodesign.synthesis.guidance.four_bars import LONGEST_LINK, SHORTEST_LINK, unlike
from geodesign.synthesis.guidance.nearest import LEVER
from geodesign.synthesis.limits import Limit

_OFFERED, _STANDS = 3, 400
_NOSE = 0.07
"""From the tool to the nearest pin of its link."""


def arms(search: Search) -> Iterator[Candidate]:
    """One link, for poses that all turn about one pole."""
    body = BodyPoses(search.task.poses)
    if _translates(body) or abs(body.rotors[1] - 1) * LEVER < POSE_MET:
        return
    centre = (body.origins[1] - body.rotors[1] * body.origins[0]) / (1 - body.rotors[1])
    length = abs(centre - body.origins[0])
    if np.abs(body.carried(np.array(centre)) - centre).max() > POSE_MET or length > LONGEST_LINK * body.size:
        return
    draw, each, _ = placed(search.task, "They all turn about one point.")
    found = pole(draw, each[0], each[1]) if length > POSE_MET / 2 else None
    with draw.step("Pivot an arm there", "One link carries the body.", clears=found.scaffolding if found else ()):
        E = draw.let(TOOL, each[0].origin)
        G = found.point if found else E
        draw.add_link("ground", [G])
        arm = estimated_link(draw, "arm", G, E) if found else draw.add_link("arm", [E], inertia=1e-4, masses="replace")
        draw.add_drive(arm, rpm=1)
    turns = [rules.turn(first, second) for first, second in pairwise(each)]
    stops = listed([summed(turns[: n + 1]) for n in range(len(turns))])
    yield from linkage(search, drafted(draw.document()), "arm", "arm", stops)


def translating_chains(search: Search) -> Iterator[Candidate]:
    """A belt on equal pulleys keeps the end link parallel to itself, and has no dead points as a parallelogram has."""
    body = BodyPoses(search.task.poses)
    if len(body.poses) < 3 or not _translates(body):
        return
    spoke = body.origins[0] - circle_centres(body.origins, np.zeros(()))
    if not SHORTEST_LINK < abs(spoke) < LONGEST_LINK * body.size:
        return
    for G in _stands_near(search, body, complex(body.origins[0] - spoke), _NOSE):
        draw, each, poses = placed(search.task, "It does not turn, so all its points move on equal circles.")
        with draw.step("Find the circle's centre"):
            W = draw.point("W", *in_mm(G + spoke), "Moving pivot W", "Chain")
            chain = rules.chain([each[0], each[len(each) // 2], each[-1]], W)
            pivot, E = draw.let("G", chain.fixed, style="result"), draw.let(TOOL, each[0].origin)
            draw.let("orbit", rules.circle(pivot, W), "", "dashed")
            draw.tell(f"Drag W to any point of the body. Its places lie on a circle about G, at {pivot}.")
        with draw.step("Keep the end link parallel"):
            second = belted_links(draw, [pivot, W, E], [1, 1], 1, abs(spoke))
            draw.let("path", rules.trace(E, second), "", "result")
        stops = rules.stops(poses, pivot, W)
        yield from linkage(search, drafted(draw.document()), "link2", "parallel belted chain", stops)


def carriages(search: Search) -> Iterator[Candidate]:
    """A slider-crank, for translations along one line."""
    body = BodyPoses(search.task.poses)
    shifts = body.origins - body.origins[0]
    furthest = int(np.abs(shifts).argmax())
    if not _translates(body) or np.abs(cross(shifts[furthest], shifts)).max() > POSE_MET * abs(shifts[furthest]):
        return
    way = complex(shifts[furthest] / abs(shifts[furthest]))
    along = dot(way, shifts)
    crank = round(max(0.65 * float(np.ptp(along)), 0.06), 3)
    rod, middle = 2.5 * crank, float(along.max() + along.min()) / 2
    for side in (1, -1):
        # In the middle of the stroke the crank is square to the line, and the rod nearly along it.
        offset = way * (middle - side * rod - 0.85j * crank)
        for stand in _stands_near(search, body, complex(body.origins[0] + offset), _NOSE, 2):
            draw, each, _ = placed(search.task, "It moves along a straight line without turning.")
            with draw.step("Lay a guide along the line", "Drag B, the carriage's pin, to any point of the body."):
                E, B = (
                    draw.let(TOOL, each[0].origin),
                    draw.point("B", *in_mm(stand - offset), "Carriage's pin B", "Pins"),
                )
                guide = draw.let("guide_line", rules.line(B, rules.carried(B, each[0], each[furthest])), "", "dashed")
            with draw.step("Find the crank's places"):
                pivot = draw.point("G", *in_mm(stand), "Fixed pivot G", "Pins")
                r = draw.value("crank_length", round(crank * 1e3), "Crank", "Pins", "mm")
                length = draw.value("rod_length", round(rod * 1e3, 1), "Rod", "Pins", "mm")
                orbit, pins = draw.let("orbit", rules.circle(pivot, r), "", "dashed"), []
                for n, pose in enumerate(each, 1):
                    at = rules.carried(B, each[0], pose)
                    reason = f"M{n} is off the guide's line or turned, so no carriage meets it. Move it back."
                    on_line = require(rules.distance(at, guide) < mm(0.02), at, reason)
                    pins.append(draw.let(f"A{n}", rules.intersection(orbit, rules.circle(on_line, length), side)))
                draw.tell(f"In each pose the crank's pin is {r} from G and {length} from that place of B.")
            with draw.step("Join them into a slider-crank", clears=[orbit, guide]):
                ground, driven = draw.add_link("ground", [pivot]), estimated_link(draw, "crank", pivot, pins[0])
                estimated_link(draw, "rod", pins[0], B)
                carriage = estimated_link(draw, "carriage", B, E)
                draw.add_slider("guide", link=carriage, on=ground, point=B, angle=guide.angle)
                draw.add_drive(driven, rpm=1)
                draw.tell("The carriage slides in a slot of the base, and carries E.")
            stops = listed([1 * rules.angle(pins[0], pivot, pin) for pin in pins[1:]])
            yield from linkage(search, drafted(draw.document()), "carriage", "slider-crank", stops)


def _translates(body: BodyPoses) -> bool:
    return bool(np.abs(body.rotors - 1).max() * LEVER <= POSE_MET)


def _stands_near(search: Search, body: BodyPoses, natural: Point, clear: float, count: int = _OFFERED) -> list[Point]:
    """The pivot would be at `natural` if the tool were the pin. The nearest allowed places that are `clear` of it."""
    ring = natural + 1.01 * clear * np.exp(1j * cmath.pi * np.arange(4) / 2)
    places = np.append(ring, stands(body, search.limits, _STANDS))
    apart = np.abs(places - natural)
    usable = (apart > clear) & (apart < LONGEST_LINK * body.size)
    allowed = usable & (search.limits.pivot_miss(places) == 0)
    search.refused[Limit.PIVOTS] += not allowed.any()
    costs = np.where(allowed, apart + 10 * search.limits.room_miss(places), np.inf)
    return [complex(places[index]) for index in islice(unlike(costs, places[None], clear), count)]
